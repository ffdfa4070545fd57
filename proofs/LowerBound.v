(** Between circles that are apart, no flight is shorter than the path of some class.

    Progress.v makes a flight pay, along any direction, for each turn that it makes. Let the flight
    sweep the headings from low to top, with whole turns counted so that it points forward at some
    time. Let (a, b) be its first and last heading, and phi the aim of that class. Mirror the flight
    if need be, so that phi is not below low.

    1. The flight passes through phi. What it pays along phi is the class's length.
    2. Phi lies between top and low + 2 pi. Along the direction halfway from top to phi, the flight
       is so slow that it pays at least as much.
    3. Phi lies beyond both. Then the flight sweeps over half a turn, which pays for reaching one of
       its ends the other way round, along any direction from low + pi to top + pi. That class aims
       less than pi from phi, so not below this range. If it aims above, case 1 or 2 applies to the
       flight counted a whole turn on. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Statement LongStatement Calculus Angles Arcs Window Classes.
From Trochoid Require Import Progress.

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

Section Flight.
  Context {h : R -> R} {d len : R} (Steers : steers h d len).

  Let cost phi := turning_costs Steers phi 1 (fun t _ => proj2 (COS_bound (h t - phi))).

  (** A flight that takes its class's aim as a heading wastes at least what the class's arcs do. *)
  Lemma through_the_aim phi t : 0 <= t <= len -> h t = phi -> bound d (h 0) (h len) phi <= len.
  Proof.
    intros [H0 Hlen] At. pose proof (cost phi t t H0 (Rle_refl t) Hlen) as Cost.
    replace (loss 1 (h t - phi)) with 0 in Cost.
    - unfold bound. rewrite !waste_is_loss. abs_lra.
    - replace (h t - phi) with 0 by lra. unfold loss. rewrite sin_0. ring.
  Qed.

  (** A flight that leaves a gap between its headings and the aim makes slow progress towards the
      middle of that gap. *)
  Lemma short_of_the_aim phi top :
    aims d (h 0) (h len) phi -> 0 <= top <= len -> h top <= phi < h top + PI ->
    (forall t, 0 <= t <= len -> phi - 2 * PI <= h t <= h top) ->
    bound d (h 0) (h len) phi <= len.
  Proof.
    intros (_ & Zero & _) Htop Short Range. pose proof (duration _ _ _ Steers) as Hlen.
    set (gap := (phi - h top) / 2). assert (Gap : h top = phi - 2 * gap) by (unfold gap; lra).
    clearbody gap. assert (Positive : 0 < cos gap) by (apply cos_gt_0; lra).
    assert (Fastest : forall t, 0 <= t <= len -> cos (h t - (phi - gap)) <= cos gap).
    { intros t Ht%Range. destruct (Rle_dec (phi - gap - h t) PI).
      - rewrite <- cos_neg. apply cos_decr_1; lra.
      - rewrite <- (proj1 (same_direction_trig _ _ (same_direction_plus_turn _))).
        apply cos_decr_1; lra. }
    pose proof (turning_costs Steers _ _ Fastest top top (proj1 Htop) (Rle_refl _) (proj2 Htop))
      as Cost.
    assert (Loss : forall t, loss (cos gap) (h t - (phi - gap))
              = cos gap * (gap - (phi - h t) + sin (phi - h t)) - sin gap * cos (phi - h t)).
    { intro. unfold loss. replace (h t - (phi - gap)) with (gap - (phi - h t)) by ring.
      rewrite (sin_minus gap). ring. }
    assert (Top : 0 <= loss (cos gap) (h top - (phi - gap))).
    { replace (h top - (phi - gap)) with (- gap) by lra. unfold loss. rewrite sin_neg.
      generalize (angle_le_tan gap). lra. }
    assert (Sum : d * cos (phi - gap) - loss (cos gap) (h 0 - (phi - gap))
                  - loss (cos gap) (h len - (phi - gap))
                  + 2 * loss (cos gap) (h top - (phi - gap)) <= cos gap * len) by abs_lra.
    rewrite (Loss 0), (Loss len), (cos_minus phi gap) in Sum. unfold bound, waste, miss in *.
    destruct (arc_nonneg (phi - h 0)) as [-> E0]; [generalize (Range 0); lra |].
    destruct (arc_nonneg (phi - h len)) as [-> E1]; [generalize (Range len); lra |].
    rewrite E0, E1 in Zero. apply (f_equal (Rmult (sin gap))) in Zero.
    apply (Rmult_le_reg_l _ _ _ Positive). replace (h top - (phi - gap)) with (- gap) in * by lra.
    unfold loss in Sum, Top. rewrite sin_neg in *. lra.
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

  (** A flight whose headings all lie to the right of the goal must sweep over half a turn. *)
  Lemma swings_wide low top :
    0 < d -> (forall t, 0 <= t <= len -> h low <= h t <= h top) -> - PI < h top < 0 ->
    h low + PI < h top.
  Proof.
    intros Ahead Range Right.
    destruct (heads_towards Steers (h top + PI / 2)) as (t & Ht%Range & Cos).
    { apply Rmult_lt_0_compat; [| apply cos_gt_0]; lra. }
    rewrite <- cos_neg in Cos. generalize (cos_le_0 (- (h t - (h top + PI / 2)))). lra.
  Qed.
End Flight.

(** The aim is among the flight's headings, or in the gap that they leave on either side. *)
Lemma near_the_aim h d len phi low top :
  steers h d len -> aims d (h 0) (h len) phi -> 0 <= low <= len -> 0 <= top <= len ->
  (forall t, 0 <= t <= len -> h low <= h t <= h top) -> h low - PI < phi < h top + PI ->
  h low <= phi <= h top \/ h top - 2 * PI <= phi <= h low + 2 * PI ->
  class_within d (h 0) (h len) len.
Proof.
  intros Steers Aim Hlow Htop Range Near Gap. exists phi. split; [easy |].
  destruct (Rlt_dec (h top) phi); [| destruct (Rlt_dec phi (h low))].
  - apply (short_of_the_aim Steers phi top); trivial; [| intros t Ht%Range]; lra.
  - rewrite <- bound_mirror. apply (short_of_the_aim (steers_mirror _ _ _ Steers) (- phi) low);
      [now apply aims_mirror | easy | | intros t Ht%Range]; lra.
  - destruct (intermediate_value h 0 len low top phi) as (t & Ht & At); trivial;
      [exact (heading_continuous Steers) | lra | now apply (through_the_aim Steers phi t)].
Qed.

Lemma some_heading_right_of_the_aim h d len phi start :
  steers h d len -> apart d (h 0) (h len) -> aims d (h 0) (h len) phi ->
  0 <= start <= len -> - (PI / 2) < h start <= phi -> some_class_within d (h 0) (h len) len.
Proof.
  intros Steers Apart Aim Hstart Start. pose proof (heading_continuous Steers) as Continuous.
  destruct (continuity_ab_maj h 0 len) as (top & Highest & Htop); [lra | auto |].
  destruct (continuity_ab_min h 0 len) as (low & Lowest & Hlow); [lra | auto |].
  assert (Range : forall t, 0 <= t <= len -> h low <= h t <= h top) by auto.
  pose proof (swings_wide Steers low top (apart_positive _ _ _ Apart) Range) as Wide.
  pose proof (Range start Hstart). pose proof PI_RGT_0.
  assert (phi < PI).
  { destruct (apart_window _ _ _ Apart) as (edge & Window & _).
    generalize (aim_inside Window _ Aim). red in Window. lra. }
  pose proof same_direction_refl as Same. pose proof same_direction_plus_turn as Turn.
  destruct (Rle_dec phi (h top)) as [| Above]; [| destruct (Rle_dec phi (h low + 2 * PI))].
  1, 2: exists (h 0), (h len); repeat split; trivial;
    apply (near_the_aim h d len phi low top); trivial; lra.
  (* The flight swings more than a whole turn to the right of the aim. Give one end a whole turn. *)
  assert (exists a b, (a = h 0 /\ b = h len \/ a = h len /\ b = h 0) /\
            forall aim, h low + PI <= aim <= h top + PI -> bound d a (b + 2 * PI) aim <= len)
    as (a & b & Ends & Paid).
  { destruct (Rle_or_lt top low); [exists (h 0), (h len) | exists (h len), (h 0)];
      (split; [tauto |]); intros aim Between; destruct (Rle_dec aim (h top)).
    1, 3: apply (half_turn Steers aim aim top low); lra.
    all: apply (half_turn Steers (h top) aim top low); lra. }
  assert (apart d a b /\ aims d a b phi) as [Apart' First]
    by (destruct Ends as [[-> ->] | [-> ->]]; auto using apart_swap, aims_swap).
  pose proof (apart_turned _ _ _ _ _ (Same a) (Turn b) Apart') as Once.
  destruct (aim_exists _ _ _ Once) as [second Second].
  pose proof (aims_are_close _ _ _ _ _ _ Apart' (Turn b) First Second).
  destruct (Rle_dec second (h top + PI)).
  { assert (class_within d a (b + 2 * PI) len)
      by (exists second; split; [| apply Paid]; easy || lra).
    destruct Ends as [[-> ->] | [-> ->]];
      [exists (h 0), (h len + 2 * PI) | exists (h 0 + 2 * PI), (h len)]; auto using within_swap. }
  (* That class aims too far left as well. Then the flight, a whole turn on, is near its own aim. *)
  destruct (aim_exists _ _ _ (apart_turned _ _ _ _ _ (Turn (h 0)) (Turn (h len)) Apart))
    as [third Third].
  assert (second - third < PI).
  { apply (aims_are_close d (b + 2 * PI) a (a + 2 * PI)); auto using apart_swap, aims_swap.
    destruct Ends as [[-> ->] | [-> ->]]; auto using aims_swap. }
  exists (h 0 + 2 * PI), (h len + 2 * PI). repeat split; trivial. pose proof (proj1 Third).
  assert (Lift : forall u, u + 2 * PI = u - 2 * PI * -1) by (intro; ring).
  rewrite !Lift in Third |- *.
  apply (near_the_aim _ d len third low top (steers_turned _ _ _ (-1) Steers)); trivial;
    [intros t Ht%Range | ..]; lra.
Qed.

Theorem no_flight_beats_every_class d alpha beta len :
  apart d alpha beta -> flight d alpha beta len -> some_class_within d alpha beta len.
Proof.
  intros Apart (raw & Raw & <- & End)%flight_steers. pose proof (apart_positive _ _ _ Apart).
  (* Count whole turns so that the flight has a heading within a right angle of zero. *)
  destruct (heads_towards Raw 0) as (start & Hstart & Cos); [rewrite cos_0; lra |].
  rewrite Rminus_0_r in Cos. destruct (forward_angle _ Cos) as [n Start].
  pose proof (steers_turned _ _ _ n Raw) as Steers. set (h t := raw t - 2 * PI * IZR n) in Steers.
  change (- (PI / 2) < h start < PI / 2) in Start.
  assert (Same : forall t, same_direction (h t) (raw t)).
  { intro. apply same_direction_sym. exists n. unfold h. ring. }
  apply (apart_turned _ _ _ (h 0) (h len)) in Apart; eauto using same_direction_trans.
  assert (some_class_within d (h 0) (h len) len) as (a & b & Ha & Hb & Within).
  { destruct (aim_exists _ _ _ Apart) as [phi Aim], (Rle_dec (h start) phi).
    - apply (some_heading_right_of_the_aim h d len phi start); trivial. lra.
    - destruct (some_heading_right_of_the_aim _ d len (- phi) start (steers_mirror _ _ _ Steers))
        as (a & b & Ha & Hb & Within); auto using apart_mirror, aims_mirror; [lra |].
      exists (- a), (- b). repeat split; [.. | now apply within_mirror];
        now apply same_direction_sym, same_direction_opp, same_direction_sym. }
  exists a, b. eauto 6 using same_direction_trans.
Qed.
