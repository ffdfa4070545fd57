(** Algorithm 1, put into the air's frame and units, meets the hypotheses of the theorem in wind.
    It stops at the first transition point that the aircraft reaches before the goal, or after the last. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement WindStatement ProblemStatement AlgorithmStatement.
From Trochoid Require Import LongStatement Window Cells Shortest Wind Frames Stretches.

Section Scaled.
  Variables (words : table) (p : problem).
  Hypotheses (Right : right_for_all_flights words) (Valid : valid p) (Slow : wind_below_airspeed p).

  (** The time t is [rate * t] in the air's units, of which these two are functions. *)
  Let rate := turn_rate p.
  Let d s := goal_distance p (s / rate) / radius p.
  Let theta s := bearing p (s / rate).

  Let psi0 := heading (start p).
  Let psi1 := heading (goal p).
  Let Positive : 0 < rate := turn_rate_positive p Valid.

  Lemma unscale s : exists t, s = rate * t.
  Proof. exists (s / rate). field. lra. Qed.

  Lemma scaled t :
    goal_distance p t = radius p * d (rate * t) /\ bearing p t = theta (rate * t).
  Proof.
    unfold d, theta. replace (rate * t / rate) with t by (field; lra).
    split; [pose proof Valid as []; field; lra | easy].
  Qed.

  Lemma goal_place t :
    goal_x p t = radius p * d (rate * t) * cos (theta (rate * t)) /\
    goal_y p t = radius p * d (rate * t) * sin (theta (rate * t)).
  Proof. destruct (scaled t) as [<- <-]. apply bears_bearing. Qed.

  Lemma far_iff t : far p t <-> 4 < d (rate * t).
  Proof. unfold far. destruct (scaled t) as [-> _]. pose proof Valid as []. split; nra. Qed.

  Lemma drifts : drifts_slower_than_airspeed d theta.
  Proof.
    pose proof Valid as [Speed Radius].
    exists (goal_x p 0 / radius p), (goal_y p 0 / radius p),
      (wind_x p / airspeed p), (wind_y p / airspeed p). split.
    - apply (Rmult_lt_reg_r (airspeed p ^ 2)); [nra |]. red in Slow. field_simplify; lra.
    - intro s. destruct (unscale s) as [t ->], (goal_place t) as [X Y].
      split; apply (Rmult_eq_reg_l (radius p)); try lra; rewrite <- Rmult_assoc, <- ?X, <- ?Y;
        unfold goal_x, goal_y, rate, turn_rate; field; lra.
  Qed.

  Lemma word_in_air t w :
    let s := rate * t in word_arrives p w t <-> path w (d s) (psi0 - theta s) (psi1 - theta s) s.
  Proof. apply word_arrives_iff; trivial; apply goal_place. Qed.

  Lemma flight_in_air t :
    let s := rate * t in arrives p t <-> flight (d s) (psi0 - theta s) (psi1 - theta s) s.
  Proof. apply arrives_iff; trivial; apply goal_place. Qed.

  Lemma reached_by_iff t : reached_by p t <-> in_reach d theta psi0 psi1 (rate * t).
  Proof.
    assert (Frozen : forall w time, word_arrives (frozen p t) w time <->
      path w (d (rate * t)) (psi0 - theta (rate * t)) (psi1 - theta (rate * t)) (rate * time)).
    { intros w time. destruct (goal_place t).
      apply (word_arrives_iff (frozen p t) _ Valid); cbn; lra. }
    split; intros (w & time & Four & Path & Sooner).
    - exists w, (rate * time). rewrite <- Frozen. repeat split; trivial. nra.
    - destruct (unscale time) as [u ->]. exists w, u. rewrite Frozen. repeat split; trivial. nra.
  Qed.

  Lemma in_cell_throughout from t q1 q2 s :
    0 <= from -> inside_stretch p from t -> cell_at p t q1 q2 -> in_stretch p from s -> far p s ->
    in_cell theta psi0 psi1 q1 q2 (rate * s).
  Proof.
    intros ? ? ? ? Far. unfold in_cell. destruct (scaled s) as [_ <-].
    apply (keeps_its_cell p from t); trivial. pose proof Valid as []. red in Far. lra.
  Qed.

  Definition optimal cell := exists w time, In w cell /\ word_arrives p w time /\ least_time p time.

  Lemma earliest_is_optimal cell s : earliest_arrival d theta psi0 psi1 cell s -> optimal cell.
  Proof.
    destruct (unscale s) as [t ->]. intros [(w & Listed & Path%word_in_air) First].
    exists w, t. repeat split; eauto using word_is_flight.
    intros other Flight%flight_in_air%First. nra.
  Qed.

  Lemma walk_is_optimal from result :
    picks p from result ->
    from = 0 \/ 0 < from /\ ~ reached_by p from -> (forall t, 0 <= t < from -> far p t) ->
    forall q1 q2, result = Some (q1, q2) -> optimal (words q1 q2).
  Proof.
    induction 1 as [| from to result Far (Later & _ & _ & First) Missed _ IH
                    | from t q1 q2 Far Reached Inside Cell]; intros Start Before; [easy | |].
    { apply IH; [right; split; [lra | easy] |]. intros t Ht.
      destruct (Rlt_dec t from); [apply Before; lra | apply Far].
      split; [lra |]. intros r Hr After. specialize (First r Hr After). lra. }
    intros ? ? [= <- <-]. assert (From : 0 <= from) by lra.
    destruct (cell_holds_the_earliest words Right d theta psi0 psi1 drifts q1 q2 (rate * from))
      as [Bounded Endless].
    { destruct Start as [-> | []]; [left; ring | right].
      rewrite <- reached_by_iff. split; [nra | easy]. }
    assert (Stretch : forall s, 0 <= s -> (forall r, transition p r -> from < r -> s <= rate * r) ->
              4 < d s /\ (rate * from <= s -> in_cell theta psi0 psi1 q1 q2 s)).
    { intros s. destruct (unscale s) as [u ->]. intros ? Next. rewrite <- far_iff.
      destruct (Rlt_dec u from); [split; [apply Before; split |]; nra |].
      assert (in_stretch p from u).
      { split; [lra |]. intros r Hr After. specialize (Next r Hr After). nra. }
      eauto using in_cell_throughout. }
    assert (0 <= rate * from) by nra.
    destruct (ends_or_is_last p from) as [[to Ends] | Last].
    - pose proof Ends as (Later & _ & _ & First).
      destruct (Bounded (rate * to)) as (s & _ & Earliest%earliest_is_optimal); trivial.
      + nra.
      + now apply reached_by_iff, Reached.
      + intros s []. apply Stretch; trivial. intros r Hr After. specialize (First r Hr After). nra.
      + intros s []. apply Stretch; try lra. intros r Hr After. specialize (First r Hr After). nra.
    - destruct Endless as (s & _ & Earliest%earliest_is_optimal); trivial;
        intros s ?; apply Stretch; try lra; now intros r ?%Last.
  Qed.

  Let long s := apart (d s) (psi0 - theta s) (psi1 - theta s).

  Lemma least_time_is_shortest time :
    least_time p time -> (forall t, 0 <= t <= time -> long (rate * t)) ->
    let s := rate * time in shortest (d s) (psi0 - theta s) (psi1 - theta s) = s.
  Proof.
    intros [Arrives Least] Long. assert (0 <= time) by now destruct Arrives as (_ & _ & ? & _).
    assert (Long' : forall s, 0 <= s <= rate * time -> long s).
    { intro s. destruct (unscale s) as [t ->]. intro. apply Long. split; nra. }
    destruct (rendezvous d theta psi0 psi1 drifts (rate * time)) as (s & Hs & Meet);
      [nra | easy | |].
    - apply shortest_le_flight; [apply Long; lra | now apply flight_in_air].
    - pose proof (shortest_is_flight _ _ _ (Long' s Hs)) as Flight.
      rewrite Meet in Flight. destruct (unscale s) as [t ->].
      apply flight_in_air, Least in Flight. now replace time with t by nra.
  Qed.

  Lemma least_time_in_cell time from t q1 q2 :
    least_time p time -> (forall t, 0 <= t <= time -> far p t) ->
    0 <= from -> in_stretch p from time -> inside_stretch p from t -> cell_at p t q1 q2 ->
    exists w, In w (words q1 q2) /\ word_arrives p w time.
  Proof.
    intros Least Far From Within Inside Cell.
    assert (Far_then : far p time) by (apply Far; destruct Within; lra).
    destruct (in_cell_throughout from t q1 q2 time) as [Start Goal]; trivial.
    apply far_iff in Far_then.
    assert (Long : forall t, 0 <= t <= time -> long (rate * t))
      by (intros; now apply far_is_apart, far_iff, Far).
    destruct (shortest_in_cell (words q1 q2) _ _ _ _ (far_is_apart _ _ _ Far_then)
                 (Right _ _ _ _ _ Far_then Start Goal) (least_time_is_shortest _ Least Long))
      as (w & Listed & Path).
    exists w. split; [| apply word_in_air]; easy.
  Qed.

  Lemma least_time_while_apart :
    includes_winners words -> forall time, least_time p time ->
    (forall t angle, 0 <= t <= time -> bears p t angle ->
       apart (goal_distance p t / radius p) (psi0 - angle) (psi1 - angle)) ->
    forall q1 q2, cell_at p time q1 q2 -> exists w, In w (words q1 q2) /\ word_arrives p w time.
  Proof.
    intros Includes time Least Apart q1 q2 Cell.
    assert (0 <= time) by now destruct Least as [(_ & _ & ? & _) _].
    assert (Long : forall t, 0 <= t <= time -> long (rate * t)).
    { intros t Ht. unfold long, d, theta. replace (rate * t / rate) with t by (field; lra).
      apply Apart, bears_bearing. easy. }
    pose proof (Long time ltac:(lra)) as Then. destruct (scaled time) as [Distance Bearing].
    apply cell_by_bearing in Cell as [Start Goal].
    2: { rewrite Distance.
         apply Rmult_lt_0_compat; [apply Valid | exact (apart_positive _ _ _ Then)]. }
    rewrite Bearing in Start, Goal.
    destruct (shortest_in_cell (words q1 q2) _ _ _ (rate * time) Then) as (w & Listed & Path).
    - auto using winners_match_every_flight.
    - now apply least_time_is_shortest.
    - exists w. split; [| apply word_in_air]; easy.
  Qed.
End Scaled.

Theorem proposition_holds words : right_for_all_flights words -> proposition_1 words.
Proof. red. eauto using least_time_in_cell. Qed.

Theorem promise_holds words : right_for_all_flights words -> algorithm_1_is_optimal words.
Proof.
  intros Right p Valid Slow q1 q2 Picks.
  apply (walk_is_optimal words p Right Valid Slow 0 _ Picks); auto. intros. lra.
Qed.

Theorem winners_are_right_until_met words : includes_winners words -> right_until_met apart words.
Proof. red. eauto using least_time_while_apart, winners_suffice. Qed.

Lemma hypotheses_are_met words :
  right_for_all_flights words ->
  let p := Problem (Pose 0 0 0) (Pose 100 300 2) 5 0 20 50 in
  valid p /\ wind_below_airspeed p /\ transition p 20 /\ (forall t, far p t) /\
  (exists cell, picks p 0 (Some cell)) /\
  exists time from t q1 q2, least_time p time /\ 0 <= from /\ in_stretch p from time /\
    inside_stretch p from t /\ cell_at p t q1 q2.
Proof.
  intros Right p. assert (Valid : valid p) by (red; cbn; lra).
  assert (Slow : wind_below_airspeed p) by (red; cbn; lra).
  assert (Crosses : transition p 20).
  { split; [lra |]. exists (0 + PI / 2). split; [cbn; tauto |].
    unfold left_of, goal_x. rewrite Rplus_0_l, cos_PI2, sin_PI2. cbn. lra. }
  assert (Far : forall t, far p t).
  { intro t. unfold far. rewrite <- (sqrt_pow2 (4 * _)) by (cbn; lra). apply sqrt_lt_1_alt.
    generalize (pow2_ge_0 (goal_x p t)). unfold goal_y. cbn. lra. }
  destruct (every_walk_ends p) as [[[q1 q2] Picks] | (_ & t & _ & [])]; [| easy].
  do 4 (split; [easy |]). split; [eauto |].
  destruct (promise_holds words Right p Valid Slow q1 q2 Picks) as (_ & time & _ & _ & Least).
  destruct (some_cell p time) as (t & q3 & q4 & Cell). exists time, time, t, q3, q4.
  split; [easy |]. split; [now destruct Least as [(_ & _ & ? & _) _] |].
  split; [split; intros; lra | easy].
Qed.
