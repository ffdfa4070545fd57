(** Beyond 4 radii, no flight is shorter than the path of some class. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Statement Calculus Angles Arcs Classes Progress.

Definition some_class_within d alpha beta len :=
  exists a b, same_direction a alpha /\ same_direction b beta /\ class_within d a b len.

Lemma waste_is_loss phi a : waste (phi - a) = Rabs (loss 1 (a - phi)).
Proof.
  replace (phi - a) with (- (a - phi)) by ring. rewrite waste_opp. unfold waste, loss.
  generalize (a - phi). intro u. generalize (sin_le_angle u) (sin_le_angle (- u)).
  by_sign u; intros; abs_lra.
Qed.

Lemma loss_le u v : u <= v -> loss 1 u <= loss 1 v.
Proof. intros [H _]%sin_cos_rise. unfold loss. abs_lra. Qed.

Lemma loss_plus_turn a phi : loss 1 (a + 2 * PI - phi) = loss 1 (a - phi) + 2 * PI.
Proof.
  unfold loss. destruct (same_direction_trig (a + 2 * PI - phi) (a - phi)) as [_ ->]; [| ring].
  exists 1%Z. ring.
Qed.

(** If the class (a, b) aims more than a right angle to the left of psi, the class (a, b + 2 pi)
    does not aim to the right of psi. The two misses would add up to more than two chords. *)
Lemma aims_are_close d a b psi first second :
  4 < d -> - (PI / 2) <= psi <= 0 -> aims d a b first -> aims d a (b + 2 * PI) second ->
  psi + PI / 2 < first -> psi <= second.
Proof.
  intros Far Hpsi First Second Left. apply Rnot_lt_le. intro Right.
  apply (miss_sign d _ _ Far _ _ First) in Left; [| unfold forward; lra].
  apply (miss_sign d _ _ Far _ _ Second) in Right; [| unfold forward; lra].
  unfold miss in *. set (u := psi - a) in *. set (v := psi - b).
  assert (Quarter : forall w, cos (w + PI / 2) = - sin w /\ sin (w + PI / 2) = cos w).
  { intro. rewrite cos_plus, sin_plus, cos_PI2, sin_PI2. lra. }
  assert (B1 : offset (psi + PI / 2 - b) <= 1 + sin v).
  { replace (psi + PI / 2 - b) with (v + PI / 2) by (unfold v; ring).
    generalize (offset_le (v + PI / 2)) (Quarter v). lra. }
  assert (B2 : - offset (psi - (b + 2 * PI)) <= 1 - cos v).
  { rewrite <- offset_opp. eapply Rle_trans; [apply offset_le |]. rewrite cos_neg.
    destruct (same_direction_trig v (psi - (b + 2 * PI))); [exists 1%Z; unfold v; ring | lra]. }
  replace (psi + PI / 2 - a) with (u + PI / 2) in Left by (unfold u; ring).
  rewrite (proj2 (Quarter psi)) in Left.
  assert (Cos_psi : 0 <= cos psi) by (apply cos_ge_0; lra).
  assert (Sin_psi : 0 <= - sin psi) by (rewrite <- sin_neg; apply sin_ge_0; lra).
  pose proof (on_circle psi) as Circle.
  assert (Sum : d <= cos psi * (offset (u + PI / 2) + 1 + sin v)
                     - sin psi * (1 - cos v - offset u)).
  { apply (f_equal (Rmult d)) in Circle. nra. }
  generalize (SIN_bound (v + psi)) (SIN_bound (u - psi)) (COS_bound psi) (SIN_bound psi).
  rewrite sin_plus, sin_minus. clear - Far Sum Cos_psi Sin_psi Quarter.
  pose proof (proj1 (Quarter u)) as Cos.
  pose proof PI_RGT_0. by_sign u; by_sign (u + PI / 2); rewrite ?Cos in Sum; intros; try lra.
  (* The case that remains has a between psi and psi + pi/2. *)
  assert (0 <= cos u) by (apply cos_ge_0; lra).
  assert (0 <= - sin u) by (rewrite <- sin_neg; apply sin_ge_0; lra).
  assert (1 <= cos u - sin u) by (generalize (on_circle u); nra).
  assert (cos psi * (1 + sin u) - sin psi * (1 - cos u) <= 1); [| lra].
  generalize (COS_bound u) (SIN_bound u). nra.
Qed.

Section Flight.
  Context {h : R -> R} {d len : R} (Far : 4 < d) (Steers : steers h d len).

  Let cost phi := turning_costs Steers phi 1 (fun t _ => proj2 (COS_bound (h t - phi))).

  (** A flight that takes its class's aim as a heading wastes at least what the class's arcs do. *)
  Lemma through_the_aim phi t : 0 <= t <= len -> h t = phi -> bound d (h 0) (h len) phi <= len.
  Proof.
    intros [H0 Hlen] At. pose proof (cost phi t t H0 (Rle_refl t) Hlen) as Cost.
    replace (loss 1 (h t - phi)) with 0 in Cost.
    - unfold bound. rewrite !waste_is_loss. abs_lra.
    - replace (h t - phi) with 0 by lra. unfold loss. rewrite sin_0. ring.
  Qed.

  (** A flight that stays to the right of the aim makes slower progress along it. *)
  Lemma short_of_the_aim phi top :
    aims d (h 0) (h len) phi -> 0 <= top <= len -> h top <= phi ->
    (forall t, 0 <= t <= len -> phi - 3 * (PI / 2) <= h t <= h top) ->
    bound d (h 0) (h len) phi <= len.
  Proof.
    intros [Forward Zero] Htop Short Range. pose proof (duration _ _ _ Steers) as Hlen.
    assert (Ahead : 0 < cos phi) by now apply cos_gt_0.
    assert (Flip : forall t, cos (h t - phi) = cos (phi - h t)).
    { intro. rewrite <- cos_neg. f_equal. ring. }
    assert (Near : phi - h top < PI / 2).
    { destruct (heads_towards Steers phi) as (t & Ht%Range & Cos); [nra |].
      rewrite Flip in Cos. generalize (cos_le_0 (phi - h t)). lra. }
    set (c := cos (phi - h top)). assert (0 < c) by (apply cos_gt_0; lra).
    assert (Fastest : forall t, 0 <= t <= len -> cos (h t - phi) <= c).
    { intros t Ht%Range. rewrite Flip. destruct (Rle_dec (phi - h t) (PI / 2)).
      - apply cos_decr_1; lra.
      - generalize (cos_le_0 (phi - h t)). lra. }
    pose proof (turning_costs Steers phi c Fastest top top (proj1 Htop) (Rle_refl _) (proj2 Htop))
      as Cost.
    assert (Loss : forall t, loss c (h t - phi) = sin (phi - h t) - c * (phi - h t)).
    { intro. unfold loss. replace (h t - phi) with (- (phi - h t)) by ring. rewrite sin_neg. ring. }
    assert (Tan : c * (phi - h top) <= sin (phi - h top)) by (apply angle_le_tan; lra).
    apply (run_sign d _ _ Far phi Zero) in Ahead. unfold bound, waste. unfold run in Ahead.
    rewrite !(Rabs_pos_eq (phi - _)) in * by (generalize (Range 0) (Range len); lra).
    assert (Sum : d * cos phi - loss c (h 0 - phi) - loss c (h len - phi) <= c * len).
    { pose proof (Loss top). abs_lra. }
    rewrite !Loss in Sum. assert (c <= 1) by apply COS_bound. clear Cost. nra.
  Qed.

  (** A flight that swings through half a turn has paid for going round the other way. *)
  Lemma half_turn psi phi s t :
    0 <= s <= len -> 0 <= t <= len -> psi <= h s -> h t <= psi - PI -> psi <= phi <= psi + PI ->
    (s <= t -> bound d (h 0) (h len + 2 * PI) phi <= len) /\
    (t <= s -> bound d (h len) (h 0 + 2 * PI) phi <= len).
  Proof.
    intros [? ?] [? ?] High Low Between.
    assert (loss 1 (psi - phi) <= loss 1 (h s - phi)) by (apply loss_le; lra).
    assert (loss 1 (h t - phi) <= loss 1 (psi - phi - PI)) by (apply loss_le; lra).
    assert (- PI <= loss 1 (psi - phi) <= 0 /\ loss 1 (psi - phi - PI) <= loss 1 (psi - phi) - PI).
    { generalize (sin_le_angle (phi - psi)) (sin_ge_0 (phi - psi)). unfold loss.
      rewrite (sin_minus _ PI), sin_PI, cos_PI.
      replace (psi - phi) with (- (phi - psi)) by ring. rewrite sin_neg. lra. }
    unfold bound. rewrite !waste_is_loss, !loss_plus_turn. split; intro Order.
    - pose proof (cost phi s t ltac:(easy) Order ltac:(easy)). abs_lra.
    - pose proof (cost phi t s ltac:(easy) Order ltac:(easy)). abs_lra.
  Qed.

  (** A flight that swings far round to the right of its class's aim. *)
  Lemma far_from_the_aim phi start low :
    aims d (h 0) (h len) phi -> 0 <= start <= len -> - (PI / 2) < h start ->
    0 <= low <= len -> (forall t, 0 <= t <= len -> h low <= h t) -> h low < phi - 3 * (PI / 2) ->
    some_class_within d (h 0) (h len) len.
  Proof.
    intros Aim Hstart Start Hlow Lowest Low. pose proof (proj1 Aim) as Forward.
    assert (exists psi s, 0 <= s <= len /\ psi <= h s /\ h low <= psi - PI /\
              - (PI / 2) <= psi <= 0 /\ (psi = - (PI / 2) \/ psi + PI / 2 < phi))
      as (psi & s & Hs & High & Opposite & Hpsi & Apart).
    { destruct (Rle_dec (h low + PI) (- (PI / 2))); [exists (- (PI / 2)), start; lra |].
      (* The goal lies to the left of the heading opposite the lowest, so the flight passes that. *)
      destruct (heads_towards Steers (h low + 3 * (PI / 2))) as (s & Hs & Cos).
      { apply Rmult_lt_0_compat; [| apply cos_gt_0]; lra. }
      rewrite <- cos_neg in Cos. exists (h low + PI), s.
      generalize (Lowest s Hs) (cos_le_0 (- (h s - (h low + 3 * (PI / 2))))). lra. }
    assert (Wins : forall a b, aims d a b phi ->
              (forall aim, psi <= aim <= psi + PI -> bound d a (b + 2 * PI) aim <= len) ->
              class_within d a (b + 2 * PI) len).
    { intros a b First Bound. destruct (aim_exists d a (b + 2 * PI) Far) as [aim Second].
      apply (aim_is_maximum d _ _ Far aim _ Second), Bound.
      generalize (proj1 Second) (aims_are_close d a b psi phi aim Far Hpsi First Second). lra. }
    destruct (Rle_or_lt s low) as [Order | Order%Rlt_le].
    - exists (h 0), (h len + 2 * PI).
      split; [apply same_direction_refl | split; [apply same_direction_plus_turn |]].
      apply (Wins _ _ Aim). intros aim Between. now apply (half_turn psi aim s low).
    - exists (h 0 + 2 * PI), (h len).
      split; [apply same_direction_plus_turn | split; [apply same_direction_refl |]].
      apply within_swap, (Wins _ _ (aims_swap _ _ _ _ Aim)).
      intros aim Between. now apply (half_turn psi aim s low).
  Qed.

  Lemma some_heading_right_of_the_aim phi start :
    aims d (h 0) (h len) phi -> 0 <= start <= len -> - (PI / 2) < h start <= phi ->
    some_class_within d (h 0) (h len) len.
  Proof.
    intros Aim Hstart Start. pose proof (heading_continuous Steers) as Continuous.
    destruct (continuity_ab_maj h 0 len) as (top & Highest & Htop); [lra | auto |].
    destruct (continuity_ab_min h 0 len) as (low & Lowest & Hlow); [lra | auto |].
    destruct (Rlt_or_le (h low) (phi - 3 * (PI / 2)));
      [now apply (far_from_the_aim phi start low) |].
    exists (h 0), (h len). do 2 (split; [apply same_direction_refl |]).
    apply (aim_is_maximum d _ _ Far phi _ Aim). destruct (Rle_dec (h top) phi).
    - apply (short_of_the_aim phi top); trivial.
      intros t Ht. generalize (Highest t Ht) (Lowest t Ht). lra.
    - destruct (intermediate_value h 0 len start top phi) as (t & Ht & At); trivial; [lra |].
      now apply (through_the_aim phi t).
  Qed.
End Flight.

Theorem no_flight_beats_every_class d alpha beta len :
  4 < d -> flight d alpha beta len -> some_class_within d alpha beta len.
Proof.
  intros Far (raw & Raw & <- & End)%flight_steers.
  (* Count whole turns so that the flight has a heading within a right angle of zero. *)
  destruct (heads_towards Raw 0) as (start & Hstart & Cos); [rewrite cos_0; lra |].
  rewrite Rminus_0_r in Cos. destruct (forward_angle _ Cos) as [n Start].
  pose proof (steers_turned _ _ _ n Raw) as Steers. set (h t := raw t - 2 * PI * IZR n) in Steers.
  change (- (PI / 2) < h start < PI / 2) in Start.
  assert (Same : forall t, same_direction (h t) (raw t)).
  { intro. apply same_direction_sym. exists n. unfold h. ring. }
  assert (some_class_within d (h 0) (h len) len) as (a & b & Ha & Hb & Within).
  { destruct (aim_exists d (h 0) (h len) Far) as [phi Aim], (Rle_dec (h start) phi).
    - apply (some_heading_right_of_the_aim Far Steers phi start); trivial. lra.
    - destruct (some_heading_right_of_the_aim Far (steers_mirror _ _ _ Steers) (- phi) start)
        as (a & b & Ha & Hb & Within); [now apply aims_mirror | easy | lra |].
      exists (- a), (- b). repeat split.
      1, 2: now apply same_direction_sym, same_direction_opp, same_direction_sym.
      apply within_mirror. now rewrite !Ropp_involutive. }
  exists a, b. eauto 6 using same_direction_trans.
Qed.
