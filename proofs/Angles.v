(** Facts about angles, sines and cosines. *)
From Coq Require Import Reals Lra Lia.
From Trochoid Require Import Statement Calculus.

Lemma PI_bounds : 3 < PI <= 4.
Proof. generalize PI2_3_2 PI_4. lra. Qed.

(** Linear arithmetic that knows roughly how large pi is. *)
Ltac pi_lra := pose proof PI_bounds; lra.

Lemma same_direction_refl a : same_direction a a.
Proof. exists 0%Z. ring. Qed.

Lemma same_direction_sym a b : same_direction a b -> same_direction b a.
Proof. intros [n ->]. exists (- n)%Z. rewrite opp_IZR. ring. Qed.

Lemma same_direction_trans a b c : same_direction a b -> same_direction b c -> same_direction a c.
Proof. intros [m ->] [n ->]. exists (m + n)%Z. rewrite plus_IZR. ring. Qed.

Lemma same_direction_opp a b : same_direction (- a) b -> same_direction a (- b).
Proof. intros [n E]. exists (- n)%Z. rewrite opp_IZR. lra. Qed.

Lemma same_direction_plus_turn a : same_direction (a + 2 * PI) a.
Proof. exists 1%Z. ring. Qed.

Lemma same_direction_minus_turn a : same_direction (a - 2 * PI) a.
Proof. exists (-1)%Z. ring. Qed.

Lemma same_direction_cases a b :
  same_direction a b -> a <= b - 2 * PI \/ a = b \/ b + 2 * PI <= a.
Proof.
  intros [n ->]. pose proof PI_RGT_0.
  assert (n <= -1 \/ n = 0 \/ 1 <= n)%Z as [?%IZR_le | [-> | ?%IZR_le]] by lia; nra.
Qed.

Lemma same_direction_trig a b : same_direction a b -> cos a = cos b /\ sin a = sin b.
Proof.
  intros [n ->]. replace (2 * PI * IZR n) with (2 * (IZR n * PI)) by ring.
  rewrite cos_plus, sin_plus, cos_2a_sin, sin_2a, (sin_eq_0_1 (IZR n * PI)) by now exists n.
  split; ring.
Qed.

Lemma principal_angle a : exists n, - PI <= a - 2 * PI * IZR n <= PI.
Proof.
  pose proof PI_RGT_0. set (turns := a / (2 * PI)).
  exists (up (turns - 1 / 2)). destruct (archimed (turns - 1 / 2)).
  replace a with (turns * (2 * PI)) by (unfold turns; field; lra). nra.
Qed.

(** Whole turns bring a heading that makes progress within a right angle of zero. *)
Lemma forward_angle a : 0 < cos a -> exists n, - (PI / 2) < a - 2 * PI * IZR n < PI / 2.
Proof.
  intro Forward. destruct (principal_angle a) as [n Hn]. exists n.
  destruct (same_direction_trig a (a - 2 * PI * IZR n)) as [E _]; [exists n; ring |].
  rewrite E in Forward. set (b := a - _) in *.
  generalize (cos_le_0 b) (cos_le_0 (- b)). rewrite cos_neg. lra.
Qed.

Lemma on_circle a : cos a ^ 2 + sin a ^ 2 = 1.
Proof. generalize (sin2_cos2 a). unfold Rsqr. lra. Qed.

Lemma sin_cos_rise s t : s <= t -> Rabs (sin t - sin s) <= t - s /\ Rabs (cos t - cos s) <= t - s.
Proof.
  intro Hst.
  destruct (mean_value _ _ s t derivative_sin Hst) as (u & _ & ->).
  destruct (mean_value _ _ s t derivative_cos Hst) as (v & _ & ->).
  pose proof (COS_bound u). pose proof (SIN_bound v). split; apply Rabs_le; nra.
Qed.

Lemma sin_le_angle a : 0 <= a -> sin a <= a.
Proof. intros [H _]%sin_cos_rise. rewrite sin_0 in H. abs_lra. Qed.

Lemma cos_lipschitz a b : Rabs (cos a - cos b) <= Rabs (a - b).
Proof. destruct (Rle_or_lt a b) as [[_ H]%sin_cos_rise | [_ H]%Rlt_le%sin_cos_rise]; abs_lra. Qed.

Lemma angle_le_tan a : 0 <= a <= PI -> cos a * a <= sin a.
Proof.
  intro Ha. destruct (mean_value _ _ 0 a derivative_sin) as (u & Hu & E); [lra |].
  rewrite sin_0 in E. assert (cos a <= cos u) by (apply cos_decr_1; lra). nra.
Qed.

Lemma taylor_bounds a :
  0 <= a <= 2 ->
  a - a ^ 3 / 6 <= sin a <= a - a ^ 3 / 6 + a ^ 5 / 120 /\
  1 - a ^ 2 / 2 <= cos a <= 1 - a ^ 2 / 2 + a ^ 4 / 24.
Proof.
  intro Ha. generalize (pre_sin_bound a 0) (pre_cos_bound a 0).
  unfold sin_approx, cos_approx, sin_term, cos_term. cbn [sum_f_R0 Nat.mul Nat.add].
  rewrite !INR_IZR_INZ. cbn. lra.
Qed.
