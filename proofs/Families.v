(** A flight that meets a request lies in the first box of some family, so the least bound holds. *)
From Coq Require Import Reals Lra Lia List.
From Trochoid Require Import Statement ProblemStatement CertificateStatement.
From Trochoid Require Import Calculus Angles Frames Boxes.

Definition is_sign s := s = 1 \/ s = -1.

Lemma families_are_signed r all f :
  families r all -> In f all -> is_sign (side f) /\ 0 <= least_turn f.
Proof.
  unfold is_sign. intros [_ | ? ? _ [] []]; cbn; intuition subst; cbn; auto using Rmax_l, Rle_refl.
Qed.

Lemma side_is_covered r s all final h :
  is_sign s -> families_of_side r s all -> same_direction h (heading (goal (posed r))) ->
  Rabs (final - h) <= within r / radius (posed r) ->
  let net_turn := s * (final - heading (start (posed r))) in
  0 <= net_turn ->
  exists f, In f all /\ side f = s /\
            least_turn f <= net_turn /\ if_set (most_turn f) (Rle net_turn).
Proof.
  intros Sign [circles least most next leeway circle turn first Floor ? ? ?] [n Same].
  intros Near net_turn ?. fold leeway in Near. pose proof PI_RGT_0.
  assert (first + leeway < circle).
  { apply (Rmult_lt_compat_l circle) in Floor; unfold first, circle in *; [| lra].
    replace (2 * PI * (_ / _)) with (turn + leeway) in Floor by (field; lra). lra. }
  assert (exists k, - leeway <= net_turn - first - circle * IZR k <= leeway) as [k Close].
  { destruct Sign as [-> | ->]; [exists (circles + n)%Z | exists (circles - n)%Z];
      rewrite ?plus_IZR, ?minus_IZR; unfold net_turn, first, turn, circle; abs_lra. }
  assert (0 < circle) by (unfold circle; lra). clearbody net_turn first circle leeway.
  assert (k <= -1 \/ k = 0 \/ 1 <= k)%Z as [?%IZR_le | [-> | ?%IZR_le]] by lia.
  - nra.
  - eexists. split; [now left |]. cbn. repeat split; [apply Rmax_lub | apply Rmax_Rle]; lra.
  - eexists. split; [now right; left |]. cbn. repeat split. apply Rmax_lub; nra.
Qed.

Theorem every_flight_has_a_family : families_cover.
Proof.
  intros r all track time Families (_ & _ & _ & _ & _ & _ & Heading). cbv zeta. set (net := _ - _).
  destruct Families as [_ | lefts rights (h & Same & Near)%Heading Lefts Rights].
  - destruct (Rle_dec 0 net); [exists (Family 1 0 None) | exists (Family (-1) 0 None)]; cbn;
      intuition lra.
  - destruct (Rle_dec 0 net);
      [destruct (side_is_covered r 1 lefts _ h (or_introl eq_refl) Lefts Same Near)
         as (f & ? & S & ?)
      | destruct (side_is_covered r (-1) rights _ h (or_intror eq_refl) Rights Same Near)
          as (f & ? & S & ?)];
      try (fold net; lra); exists f; rewrite S, in_app_iff; auto.
Qed.

Lemma families_exist r : exists all, families r all.
Proof.
  assert (Side : forall s, exists all, families_of_side r s all).
  { intro s. eexists.
    apply (two_families r s (up ((s * (heading (goal (posed r)) - heading (start (posed r)))
                                  + within r / radius (posed r)) / (2 * PI)) - 1));
      try apply Rle_refl.
    rewrite minus_IZR. set (turns := _ / (2 * PI)). destruct (archimed turns). lra. }
  destruct (Side 1), (Side (-1)), (free_heading r) eqn:Free; eauto using families.
Qed.

Lemma proved_wait_is_sound r track time :
  valid_request r -> meets_request r track time -> proved_wait r <= time.
Proof.
  intros (_ & Climbs & Sinks) (_ & ? & ? & Climb & Sink & _). repeat apply Rmax_lub; trivial.
  - destruct (climb_rate r) as [rate |]; cbn in *; [| easy].
    apply (Rmult_le_reg_l rate); [easy |]. field_simplify; lra.
  - destruct (sink_rate r) as [rate |]; cbn in *; [| easy].
    apply (Rmult_le_reg_l rate); [easy |].
    now replace (rate * (_ / _)) with (- rise r) by (field; lra).
Qed.

Definition mirrored s (q : pose) := Pose (x q) (s * y q) (s * heading q).

Lemma flyable_mirrored s track :
  is_sign s -> flyable track -> flyable (fun t => mirrored s (track t)).
Proof.
  intros Sign (X & Y & Rate).
  assert (Trig : forall h, cos (s * h) = cos h /\ sin (s * h) = s * sin h).
  { intro h. destruct Sign as [-> | ->]; [now rewrite !Rmult_1_l |].
    replace (-1 * h) with (- h) by ring. rewrite cos_neg, sin_neg. lra. }
  repeat split; cbn.
  - intro t. now rewrite (proj1 (Trig _)).
  - intro t. rewrite (proj2 (Trig _)). apply (derivable_pt_lim_scal _ s _ _ (Y t)).
  - intros u v Turn%Rate. destruct Sign as [-> | ->]; abs_lra.
Qed.

(** The checker's frame is the air's, turned to the start's heading, and mirrored for the right. *)
Lemma seen_by_checker r s track time :
  valid (posed r) -> is_sign s -> meets_request r track time ->
  let scaled := turn_rate (posed r) * time in
  exists seen, arrives_for (checker_for r s) seen scaled /\
               heading (seen scaled) = s * (heading (track time) - heading (start (posed r))).
Proof.
  intros Valid Sign (Flies & Later & _ & _ & _ & [Within Near]%hypot_le & _) scaled.
  set (p := posed r) in *. set (theta := heading (start p)).
  pose proof (turn_rate_positive p Valid). pose proof Valid as [Speed Radius].
  apply (flies_in_air p theta Valid) in Flies as (air & Flyable & Start & Then).
  exists (fun t => mirrored s (air t)). unfold scaled. split; [| now rewrite Then].
  split; [now apply flyable_mirrored |]. rewrite Start, Then.
  split; [unfold mirrored, theta; cbn; f_equal; ring |]. split; [nra |].
  apply hypot_le. pose proof (Rinv_0_lt_compat _ Radius). split; [cbn; fold p; nra |].
  apply (Rmult_le_compat_r (/ radius p ^ 2)) in Near; [| apply Rlt_le, Rinv_0_lt_compat; nra].
  refine (Rle_trans _ _ _ (Req_le _ _ _) (Rle_trans _ _ _ Near (Req_le _ _ _)));
    cbn; fold p theta; unfold dot, cross, turn_rate; cbn;
    destruct Sign as [-> | ->]; field [(sin_squared theta)]; lra.
Qed.

Lemma outruns_when_said r s :
  valid (posed r) -> is_sign s -> let c := checker_for r s in
  wind_outruns_aircraft c -> 1 <= dot (seen_wind c) (seen_wind c).
Proof.
  intros [Speed _] Sign c. set (p := posed r) in *.
  replace (dot _ _) with ((wind_x p ^ 2 + wind_y p ^ 2) / airspeed p ^ 2).
  - cbn [c checker_for wind_outruns_aircraft]. fold p. intro.
    apply (Rmult_le_reg_l (airspeed p ^ 2)); [nra |]. field_simplify; lra.
  - unfold dot. cbn. fold p. unfold dot, cross. cbn.
    destruct Sign as [-> | ->]; field [(sin_squared (heading (start p)))]; lra.
Qed.

Theorem every_bound_holds : checker_is_sound.
Proof.
  intros r seconds Valid (all & bound & Families & Bounds & Seconds) track time Meets.
  pose proof (proved_wait_is_sound r track time Valid Meets) as Waits. destruct Valid as [Valid _].
  apply (Rle_trans _ _ _ Seconds), Rmax_lub; [easy |].
  destruct (every_flight_has_a_family r all track time Families Meets)
    as (f & Listed & Least & Most).
  destruct (families_are_signed r all f Families Listed) as [Sign Turns].
  destruct (seen_by_checker r (side f) track time Valid Sign Meets) as (seen & Arrives & Final).
  rewrite <- Final in Least, Most. pose proof (turn_rate_positive _ Valid).
  assert (Units : unit_time r = / turn_rate (posed r)).
  { destruct Valid. unfold unit_time, turn_rate. field. lra. }
  enough (bound <= turn_rate (posed r) * time).
  { rewrite Units. apply (Rmult_le_reg_l (turn_rate (posed r))); [easy |]. field_simplify; lra. }
  apply (earliest_is_sound _ (most_turn f) seen _ Arrives) with (b := first_box f); auto.
  - cbn. rewrite Units. unfold Rdiv. rewrite Rinv_inv. nra.
  - now apply outruns_when_said.
  - destruct Arrives as (_ & Start & Later & _). set (scaled := _ * time) in *.
    repeat split; cbn; trivial; try lra; [exists 0; rewrite Start; cbn | exists scaled]; lra.
Qed.

(** A goal 300 m dead ahead of an aircraft at 20 m/s, in a wind along its track. *)
Section Ahead.
  Variable tailwind : R.
  Let r := Request (Problem (Pose 0 0 0) (Pose 300 0 0) tailwind 0 20 50) 0 false 0 None None 0.

  Lemma ahead_is_valid : valid_request r.
  Proof. repeat split; cbn; lra. Qed.

  Lemma ahead_is_bounded seconds :
    tailwind = 10 /\ seconds = 10 \/ tailwind = -20 -> proved_bound r seconds.
  Proof.
    intro Case. destruct (families_exist r) as [all Families]. exists all, (seconds * 20 / 50).
    repeat split; [easy | | apply Rmax_Rle; right; unfold unit_time; cbn; lra].
    intros f [_ Turns]%(families_are_signed _ _ _ Families). set (c := checker_for r (side f)).
    assert (Step : projection c (first_box f) (along 0) 1 (1 + tailwind / 20)).
    { apply project; [apply not_in_gap |]. do 2 (unfold dot; cbn). rewrite cos_0, sin_0. lra. }
    assert (Distance : 6 <= distance c (most_turn f) (first_box f) (along 0) 1).
    { assert (Once : once (most_turn f) (first_box f) <= least_turn f).
      { unfold once. destruct (most_turn f); [apply Rmin_r | apply Rle_refl]. }
      apply sin_cos_rise, proj1 in Once. apply sin_le_angle in Turns.
      unfold distance, sweep_time, dot. cbn. unfold dot. cbn. rewrite cos_0, sin_0. abs_lra. }
    destruct Case as [[Wind ->] | Wind]; rewrite Wind in Step.
    - apply (with_gain _ _ _ _ _ _ _ Step); [lra |]. replace (1 + 10 / 20) with (3 / 2); lra.
    - apply (without_gain _ _ _ _ _ _ 0 _ Step); [| apply bad_split |]; lra.
  Qed.

  Lemma ahead_is_met : tailwind = 10 -> meets_request r (fun t => Pose (30 * t) 0 0) 10.
  Proof.
    intro Wind. repeat split; cbn; rewrite ?cos_0, ?sin_0, ?Wind; try lra.
    - f_equal. ring.
    - change (derivative (fun t => 30 * t) (fun _ => 20 * 1 + 10)). differentiate.
    - change (derivative (fun _ => 0) (fun _ => 20 * 0 + 0)). differentiate.
    - unfold turn_rate. cbn. intros. abs_lra.
    - apply hypot_le. lra.
    - exists 0. split; [apply same_direction_refl | abs_lra].
  Qed.
End Ahead.
