(** The four turn-straight-turn words as one function.

    A class is a pair of headings (a, b), taken as they are and not modulo whole turns. Its path
    turns from a to some heading phi, flies straight, and turns from phi to b. Call the derivative
    of [bound] the miss, and minus the second derivative the run. The path meets the goal exactly
    if the miss is zero and the run, which is its straight, is not negative. Then phi is the class's
    aim, and [bound] is the length.

    For each word the miss is a sinusoid plus a constant, positive at the right edge of a window and
    negative at the left. Divided by the sinusoid that vanishes at both edges, it falls throughout.
    So each class has one aim, which lies in the window and is the maximum of [bound] there. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Statement LongStatement Calculus Angles Arcs Window.

Definition bound d a b phi := d * cos phi + waste (phi - a) + waste (phi - b).

(** By how much that path misses the goal sideways, and the straight that draws it level. *)
Definition miss d a b phi := offset (phi - a) + offset (phi - b) - d * sin phi.
Definition run d a b phi := d * cos phi - sin (Rabs (phi - a)) - sin (Rabs (phi - b)).

Definition aims d a b phi := - PI <= phi <= PI /\ miss d a b phi = 0 /\ 0 <= run d a b phi.

(** The class has a path no longer than [len]. *)
Definition class_within d a b len := exists phi, aims d a b phi /\ bound d a b phi <= len.

(** By [within_iff_bounded], this says the same if there is a window from - edge to edge. *)
Definition bounded edge d a b len := forall phi, - edge <= phi <= edge -> bound d a b phi <= len.

Lemma derivative_bound d a b : derivative (bound d a b) (miss d a b).
Proof. unfold bound, miss. differentiate. Qed.

Lemma derivative_miss d a b : derivative (miss d a b) (fun phi => - run d a b phi).
Proof. unfold miss, run. differentiate. Qed.

Lemma bound_mirror d a b phi : bound d (- a) (- b) (- phi) = bound d a b phi.
Proof.
  unfold bound. rewrite cos_neg, <- (waste_opp (phi - a)), <- (waste_opp (phi - b)).
  repeat f_equal; ring.
Qed.

Lemma bound_swap d a b phi : bound d b a phi = bound d a b phi.
Proof. unfold bound. ring. Qed.

Lemma aims_mirror d a b phi : aims d a b phi -> aims d (- a) (- b) (- phi).
Proof.
  unfold aims, miss, run. replace (- phi - - a) with (- (phi - a)) by ring.
  replace (- phi - - b) with (- (phi - b)) by ring.
  rewrite !offset_opp, !Rabs_Ropp, sin_neg, cos_neg. lra.
Qed.

Lemma aims_swap d a b phi : aims d a b phi -> aims d b a phi.
Proof. unfold aims, miss, run. lra. Qed.

Lemma within_mirror d a b len : class_within d a b len -> class_within d (- a) (- b) len.
Proof. intros (phi & Aim%aims_mirror & ?). exists (- phi). now rewrite bound_mirror. Qed.

Lemma within_swap d a b len : class_within d b a len -> class_within d a b len.
Proof. intros (phi & Aim%aims_swap & ?). exists phi. now rewrite bound_swap. Qed.

Lemma bounded_mirror edge d a b len : bounded edge d (- a) (- b) len -> bounded edge d a b len.
Proof. intros H phi Hphi. rewrite <- bound_mirror. apply H. lra. Qed.

Lemma bounded_swap edge d a b len : bounded edge d b a len -> bounded edge d a b len.
Proof. intros H phi Hphi. rewrite bound_swap. now apply H. Qed.

Lemma miss_by_sway d a b phi : - sway a b phi <= miss d a b phi + d * sin phi <= sway a b phi.
Proof.
  unfold sway, miss. pose proof (COS_bound (phi - a)). pose proof (COS_bound (phi - b)).
  by_sign (phi - a); by_sign (phi - b); lra.
Qed.

Section Window.
  Context {d a b lo hi : R} (Window : window d a b lo hi).

  Lemma miss_at_edges : miss d a b hi < 0 < miss d a b lo.
  Proof. generalize Window (miss_by_sway d a b lo) (miss_by_sway d a b hi). unfold window. lra. Qed.

  (** The miss divided by the weight falls throughout the window. *)
  Lemma quotient_falls phi :
    0 < run d a b phi * weight lo hi phi - miss d a b phi * weight_fall lo hi phi.
  Proof.
    destruct Window as (Hlo & Hhi & Right & Left).
    destruct (slope_from_edges lo hi phi) as (p & q & Hp & Hq & Some & Constant & Wave); [lra |].
    assert (Arc : forall z,
      sin (Rabs (phi - z)) * weight lo hi phi + offset (phi - z) * weight_fall lo hi phi
      <= p * (1 - cos (lo - z)) + q * (1 - cos (hi - z))).
    { intro z. specialize (Wave z).
      assert (0 <= p * (1 - cos (lo - z)) /\ 0 <= q * (1 - cos (hi - z)))
        by (split; apply Rmult_le_pos; generalize (COS_bound (lo - z)) (COS_bound (hi - z)); lra).
      by_sign (phi - z); lra. }
    assert (0 < p * (- d * sin lo - sway a b lo) + q * (d * sin hi - sway a b hi)).
    { clear - Hp Hq Some Right Left. destruct Hp as [| <-]; nra. }
    generalize (Arc a) (Arc b) (f_equal (Rmult d) (Wave (- (PI / 2)))).
    rewrite !(cos_minus _ (- _)), (sin_minus _ (- _)), cos_neg, sin_neg, cos_PI2, sin_PI2.
    unfold run, miss, sway in *. lra.
  Qed.

  Let weight_positive phi : - PI <= phi <= PI -> 0 < weight lo hi phi <-> lo < phi < hi.
  Proof. red in Window. apply weight_sign; lra. Qed.

  Lemma aim_inside aim : aims d a b aim -> lo < aim < hi.
  Proof.
    intros (Range & Zero & Run). apply (weight_positive _ Range).
    generalize (quotient_falls aim). rewrite Zero. nra.
  Qed.

  Lemma aim_in_window : exists aim, aims d a b aim.
  Proof.
    pose proof miss_at_edges. pose proof Window as (Hlo & Hhi & _).
    destruct (intermediate_value (miss d a b) lo hi hi lo 0) as (aim & Range & Zero); try lra.
    { exact (derivative_continuity _ _ (derivative_miss d a b)). }
    assert (0 < weight lo hi aim).
    { apply weight_positive; [lra |]. destruct Range as [[| ->] [| ->]]; lra. }
    exists aim. repeat split; try lra. generalize (quotient_falls aim). rewrite Zero. nra.
  Qed.

  Lemma miss_falls s t :
    lo < s < t -> t < hi -> miss d a b t * weight lo hi s < miss d a b s * weight lo hi t.
  Proof.
    intros Hs Ht. pose proof Window as (Hlo & Hhi & _).
    assert (Positive : forall u, s <= u <= t -> 0 < weight lo hi u)
      by (intros; apply weight_positive; lra).
    assert (Weight : derivative (weight lo hi) (fun u => - weight_fall lo hi u))
      by (unfold weight, weight_fall; differentiate).
    edestruct (MVT_cor2 (miss d a b / weight lo hi)%F) with (a := s) (b := t) as (u & Mean & Hu).
    - easy.
    - intros u Hu%Positive. apply derivable_pt_lim_div;
        [apply derivative_miss | apply Weight | lra].
    - assert (Falls : miss d a b t / weight lo hi t < miss d a b s / weight lo hi s).
      { apply Rminus_lt. unfold div_fct in Mean. rewrite Mean.
        assert (Scale : 0 < / (weight lo hi u)²).
        { apply Rinv_0_lt_compat, Rlt_0_sqr, Rgt_not_eq, Positive. lra. }
        generalize (Rmult_lt_0_compat _ (t - s) (Rmult_lt_0_compat _ _ (quotient_falls u) Scale)).
        unfold Rdiv. lra. }
      pose proof (Positive s ltac:(lra)) as Ws. pose proof (Positive t ltac:(lra)) as Wt.
      apply (Rmult_lt_compat_r _ _ _ (Rmult_lt_0_compat _ _ Ws Wt)) in Falls.
      field_simplify in Falls; lra.
  Qed.

  (** The miss changes sign once. So one value of it tells on which side the aim lies. *)
  Lemma miss_sign aim phi :
    aims d a b aim -> lo <= phi <= hi ->
    (phi < aim -> 0 < miss d a b phi) /\ (aim < phi -> miss d a b phi < 0) /\
    (phi = aim -> miss d a b phi = 0).
  Proof.
    intros Aim Hphi. pose proof (aim_inside _ Aim) as Inside. destruct Aim as (Range & Zero & _).
    pose proof miss_at_edges. pose proof (proj2 (weight_positive _ Range) Inside).
    repeat split; intro Side; [| | now subst].
    - destruct Hphi as [[Above | <-] _]; [| lra].
      generalize (miss_falls phi aim ltac:(lra) ltac:(lra)). rewrite Zero. nra.
    - destruct Hphi as [_ [Below | ->]]; [| lra].
      generalize (miss_falls aim phi ltac:(lra) Below). rewrite Zero. nra.
  Qed.

  Lemma aim_unique phi psi : aims d a b phi -> aims d a b psi -> phi = psi.
  Proof.
    intros First Second. generalize (miss_sign phi psi First) (aim_inside _ Second).
    red in Second. lra.
  Qed.

  Lemma aim_is_maximum len phi :
    class_within d a b len -> lo <= phi <= hi -> bound d a b phi <= len.
  Proof.
    intros (aim & Aim & Hlen) Hphi. pose proof (aim_inside _ Aim).
    destruct (Rle_or_lt phi aim) as [Side | Side%Rlt_le];
      destruct (mean_value _ _ _ _ (derivative_bound d a b) Side) as (u & Hu & E);
      pose proof (miss_sign aim u Aim) as Sign.
    - assert (0 <= miss d a b u) by lra. clear Sign. nra.
    - assert (miss d a b u <= 0) by lra. clear Sign. nra.
  Qed.
End Window.

Lemma within_iff_bounded {d a b edge} len :
  window d a b (- edge) edge -> class_within d a b len <-> bounded edge d a b len.
Proof.
  intro Window. split; [intros Within phi; now apply aim_is_maximum |].
  intro Bounded. destruct (aim_in_window Window) as [aim Aim]. exists aim.
  split; [easy |]. apply Bounded. generalize (aim_inside Window _ Aim). lra.
Qed.

Lemma aim_exists d a b : apart d a b -> exists aim, aims d a b aim.
Proof. intros (edge & Window & _)%apart_window. exact (aim_in_window Window). Qed.

Lemma aim_opposes_headings d a b aim :
  apart d a b -> aims d a b aim -> 0 <= a -> 0 <= b -> aim <= 0.
Proof.
  intros (edge & Window & _)%apart_window Aim Ha Hb. generalize (miss_sign Window aim 0 Aim).
  destruct Window as (_ & ? & _). unfold miss. rewrite sin_0.
  destruct (arc_nonpos (0 - a) ltac:(lra)) as [_ ->], (arc_nonpos (0 - b) ltac:(lra)) as [_ ->].
  generalize (COS_bound (0 - a)) (COS_bound (0 - b)). lra.
Qed.

(** A heading a >= 0 keeps the aim within half a turn of the window's right edge. Once the window is
    wider than half a turn, this does what a forward aim does beyond 4 radii. *)
Lemma aim_held_back d a b edge aim :
  window d a b (- edge) edge -> (PI / 2 < edge -> cos a + cos b < 0) ->
  0 <= a -> aims d a b aim -> aim < PI - edge.
Proof.
  intros Window Backward Ha Aim. pose proof (aim_inside Window _ Aim).
  destruct (Rle_or_lt edge (PI / 2)) as [| Wide]; [lra |]. specialize (Backward Wide).
  pose proof Window as (_ & Edge & Right & _).
  enough (miss d a b (PI - edge) < 0) by (generalize (miss_sign Window aim (PI - edge) Aim); lra).
  assert (Opposite : forall z, cos (- edge - z) = - cos (PI - edge - z)).
  { intro z. rewrite <- neg_cos. apply same_direction_trig. exists (-1)%Z. ring. }
  unfold sway in Right. rewrite !Opposite, sin_neg, <- sin_PI_x in Right. clear Opposite Aim Window.
  assert (Acute : 0 < PI - edge < PI / 2) by lra. revert Right Acute. generalize (PI - edge).
  clear - Backward Ha. intros phi Right Acute. unfold miss.
  pose proof (offset_le (phi - b)). pose proof (COS_bound (phi - b)). by_sign (phi - a); [| lra].
  (* As a is nearer to phi than b + pi is, the two arcs sway by at most 2. *)
  enough (0 <= cos (phi - a) + cos (phi - b)) by lra.
  assert (Cos : 0 < cos phi <= cos a) by (split; [apply cos_gt_0 | apply cos_decr_1]; lra).
  assert (Sin : 0 <= sin a <= sin phi) by (split; [apply sin_ge_0 | apply sin_incr_1]; lra).
  assert (Near : 0 <= sin (phi - a)) by (apply sin_ge_0; lra).
  rewrite sin_minus in Near. rewrite !cos_minus.
  clear - Backward Near Cos Sin. pose proof (on_circle a) as A. pose proof (on_circle b) as B.
  assert (sin b ^ 2 < sin a ^ 2) as Flatter by nra.
  assert (- sin a < sin b < sin a) by (clear - Flatter Sin; split; nra).
  assert (0 <= cos phi * sin b - sin phi * cos b) by (clear A B Flatter; nra).
  apply (Rmult_le_reg_l (sin a - sin b)); [lra |].
  apply (f_equal (Rmult (sin phi))) in A, B.
  assert (0 <= - (cos a + cos b) *
               (sin phi * cos a - cos phi * sin a + (cos phi * sin b - sin phi * cos b)))
    by (apply Rmult_le_pos; lra).
  lra.
Qed.

Lemma aim_is_forward d a b aim : apart d a b -> aims d a b aim -> 0 <= a -> aim < PI / 2.
Proof.
  intros (edge & Window & Backward)%apart_window Aim Ha.
  generalize (aim_held_back _ _ _ _ _ Window Backward Ha Aim) (aim_inside Window _ Aim). lra.
Qed.

(** Two classes that differ only in the whole turns of b aim less than half a turn apart. *)
Lemma aims_are_close d a b b' first second :
  apart d a b -> same_direction b' b -> aims d a b first -> aims d a b' second ->
  first - second < PI.
Proof.
  assert (Left : forall a b b' first second, 0 <= a -> apart d a b -> same_direction b' b ->
            aims d a b first -> aims d a b' second -> first - second < PI).
  { clear. intros a b b' first second Ha (edge & Window & Backward)%apart_window Same First Second.
    generalize (aim_held_back _ _ _ _ _ Window Backward Ha First)
      (aim_inside (window_turned _ _ _ _ _ _ _ (same_direction_refl a) Same Window) _ Second).
    lra. }
  intros Apart Same First Second. destruct (Rle_dec 0 a); [eauto |].
  enough (- second - - first < PI) by lra.
  apply (Left (- a) (- b') (- b)); auto using aims_mirror; [lra | |].
  - apply apart_mirror, (apart_turned _ a b); auto using same_direction_refl.
  - apply same_direction_opp. rewrite Ropp_involutive. now apply same_direction_sym.
Qed.
