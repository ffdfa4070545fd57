(** The four turn-straight-turn words as one function.

    A class is a pair of headings (a, b), taken as they are and not modulo whole turns. Its path
    turns from a to some heading phi, flies straight, and turns from phi to b. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Calculus Angles Arcs.

Definition bound d a b phi := d * cos phi + waste (phi - a) + waste (phi - b).

(** By how much that path misses the goal sideways, and the straight that draws it level. *)
Definition miss d a b phi := offset (phi - a) + offset (phi - b) - d * sin phi.
Definition run d a b phi := d * cos phi - sin (Rabs (phi - a)) - sin (Rabs (phi - b)).

Definition forward phi := - (PI / 2) <= phi <= PI / 2.
Definition aims d a b phi := - (PI / 2) < phi < PI / 2 /\ miss d a b phi = 0.

(** By [aim_is_maximum], this says that the class's path is no longer than [len]. *)
Definition class_within d a b len := forall phi, forward phi -> bound d a b phi <= len.

Lemma derivative_bound d a b : derivative (bound d a b) (miss d a b).
Proof. unfold bound, miss. differentiate. Qed.

Lemma bound_mirror d a b phi : bound d (- a) (- b) (- phi) = bound d a b phi.
Proof.
  unfold bound. rewrite cos_neg, <- (waste_opp (phi - a)), <- (waste_opp (phi - b)).
  repeat f_equal; ring.
Qed.

Lemma bound_swap d a b phi : bound d b a phi = bound d a b phi.
Proof. unfold bound. ring. Qed.

Lemma aims_mirror d a b phi : aims d a b phi -> aims d (- a) (- b) (- phi).
Proof.
  unfold aims, miss. replace (- phi - - a) with (- (phi - a)) by ring.
  replace (- phi - - b) with (- (phi - b)) by ring. rewrite !offset_opp, sin_neg. lra.
Qed.

Lemma aims_swap d a b phi : aims d a b phi -> aims d b a phi.
Proof. unfold aims, miss. lra. Qed.

Lemma within_at_aim d a b phi len :
  aims d a b phi -> class_within d a b len -> bound d a b phi <= len.
Proof. intros [? _] Within. apply Within. unfold forward. lra. Qed.

Lemma within_mirror d a b len : class_within d (- a) (- b) len -> class_within d a b len.
Proof. intros H phi Hphi. rewrite <- bound_mirror. apply H. unfold forward in *. lra. Qed.

Lemma within_swap d a b len : class_within d b a len -> class_within d a b len.
Proof. intros H phi Hphi. rewrite bound_swap. now apply H. Qed.

Section Far.
  Variables d a b : R.
  Hypothesis far : 4 < d.

  Let across phi := offset (phi - a) + offset (phi - b).
  Let along phi := sin (Rabs (phi - a)) + sin (Rabs (phi - b)).

  Lemma across_small phi : -1 < across phi * / d < 1.
  Proof.
    pose proof (two_offsets (phi - a) (phi - b) : -4 <= across phi <= 4).
    assert (across phi * / d * d = across phi) by (field; lra). nra.
  Qed.

  (** The heading that would make up for the arcs' offsets. It changes more slowly than phi. *)
  Let wanted phi := asin (across phi * / d).

  Lemma wanted_is_slow : exists rate, derivative wanted rate /\ forall phi, rate phi < 1.
  Proof.
    exists (fun phi => 1 / sqrt (1 - (across phi * / d)²) * (along phi * / d)). split; intro phi.
    - apply (derivable_pt_lim_comp (fun phi => across phi * / d) asin).
      + revert phi. change (derivative (fun phi => across phi * / d) (fun phi => along phi * / d)).
        unfold across, along. differentiate.
      + apply (derive_pt_eq_1 _ _ _ (derivable_pt_asin _ (across_small phi))), derive_pt_asin.
    - pose proof (two_chords (phi - a) (phi - b) : along phi ^ 2 + across phi ^ 2 <= 16) as Chords.
      pose proof (across_small phi).
      set (p := along phi * / d). set (q := across phi * / d) in *.
      replace (along phi) with (p * d) in Chords by (unfold p; field; lra).
      replace (across phi) with (q * d) in Chords by (unfold q; field; lra).
      assert (16 < d ^ 2) by nra. assert (p ^ 2 + q ^ 2 < 1) by nra.
      assert (Pos : 0 < 1 - q²) by (unfold Rsqr; nra).
      pose proof (sqrt_lt_R0 _ Pos). pose proof (sqrt_sqrt _ (Rlt_le _ _ Pos)).
      set (r := sqrt _) in *. unfold Rsqr in *. assert (p < r) by nra.
      assert (1 / r * p * r = p) by (field; lra). nra.
  Qed.

  Lemma miss_by_wanted phi : miss d a b phi = d * (sin (wanted phi) - sin phi).
  Proof.
    unfold wanted. rewrite sin_asin by (generalize (across_small phi); lra).
    unfold miss, across. field. lra.
  Qed.

  Lemma aim_exists : exists phi, aims d a b phi.
  Proof.
    destruct wanted_is_slow as (rate & Rate & _).
    pose proof (fun phi => asin_bound_lt _ (across_small phi) : _ < wanted phi < _) as Range.
    destruct (intermediate_value (fun phi => phi - wanted phi) (- PI) PI (- PI) PI 0)
      as (phi & _ & E); try (generalize (Range PI) (Range (- PI)); pi_lra).
    - apply (derivative_continuity _ (fun phi => 1 - rate phi)). differentiate.
    - exists phi. split; [generalize (Range phi); lra |].
      rewrite miss_by_wanted. replace (wanted phi) with phi by lra. ring.
  Qed.

  (** The miss changes sign once. So one value of it tells on which side the aim lies. *)
  Lemma miss_sign aim phi :
    aims d a b aim -> forward phi ->
    (phi < aim -> 0 < miss d a b phi) /\ (aim < phi -> miss d a b phi < 0) /\
    (phi = aim -> miss d a b phi = 0).
  Proof.
    unfold forward. intros [Haim Zero] Hphi. destruct wanted_is_slow as (rate & Rate & Slow).
    pose proof (fun phi => asin_bound_lt _ (across_small phi) : _ < wanted phi < _) as Range.
    assert (Fixed : wanted aim = aim).
    { rewrite miss_by_wanted in Zero. apply sin_inj; [generalize (Range aim); lra | lra | nra]. }
    specialize (Range phi). repeat split; intro Side; [| | now subst]; rewrite miss_by_wanted.
    - destruct (mean_value _ _ phi aim Rate) as (u & _ & E); [lra |]. specialize (Slow u).
      assert (sin phi < sin (wanted phi)) by (apply sin_increasing_1; nra). nra.
    - destruct (mean_value _ _ aim phi Rate) as (u & _ & E); [lra |]. specialize (Slow u).
      assert (sin (wanted phi) < sin phi) by (apply sin_increasing_1; nra). nra.
  Qed.

  Lemma aim_unique phi psi : aims d a b phi -> aims d a b psi -> phi = psi.
  Proof. intros Aim [Hpsi Zero]. generalize (miss_sign phi psi Aim). unfold forward. lra. Qed.

  Lemma aim_is_maximum aim len : aims d a b aim -> bound d a b aim <= len -> class_within d a b len.
  Proof.
    intros Aim Hlen phi Hphi. pose proof (proj1 Aim). unfold forward in Hphi.
    destruct (Rle_or_lt phi aim) as [Side | Side%Rlt_le];
      destruct (mean_value _ _ _ _ (derivative_bound d a b) Side) as (u & Hu & E);
      pose proof (miss_sign aim u Aim) as Sign; unfold forward in Sign.
    - assert (0 <= miss d a b u) by lra. nra.
    - assert (miss d a b u <= 0) by lra. nra.
  Qed.

  (** A heading that does not miss points forward exactly if its straight is not negative. *)
  Lemma run_sign phi : miss d a b phi = 0 -> (0 < cos phi <-> 0 <= run d a b phi).
  Proof.
    unfold miss, run. intro Zero.
    pose proof (two_chords (phi - a) (phi - b) : along phi ^ 2 + across phi ^ 2 <= 16) as Chords.
    replace (across phi) with (d * sin phi) in Chords by (unfold across; lra).
    assert (Short : along phi ^ 2 < (d * cos phi) ^ 2) by (pose proof (on_circle phi); nra).
    replace (d * cos phi - _ - _) with (d * cos phi - along phi) by (unfold along; ring).
    split; intro.
    - assert (0 < d * cos phi) by nra. nra.
    - assert (0 < d * cos phi) by nra. nra.
  Qed.

  Lemma aim_opposes_headings aim : aims d a b aim -> 0 <= a -> 0 <= b -> aim <= 0.
  Proof.
    intros Aim Ha Hb. generalize (miss_sign aim 0 Aim). unfold miss, forward. rewrite sin_0.
    destruct (arc_nonpos (0 - a) ltac:(lra)) as [_ ->], (arc_nonpos (0 - b) ltac:(lra)) as [_ ->].
    generalize (COS_bound (0 - a)) (COS_bound (0 - b)). pi_lra.
  Qed.
End Far.
