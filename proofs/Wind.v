(** The shortest length changes no faster than the goal moves, so it meets the clock just once. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement WindStatement Calculus Angles Arcs Classes.
From Trochoid Require Import LowerBound Shortest.

(** The goal moves by at most [move] along any direction. A short move keeps the new aim forward of
    the old bearing too, where the old class bounds it. *)
Lemma short_move d d' bearing bearing' psi0 psi1 move :
  4 < d -> 4 < d' -> 16 + move ^ 2 <= d' ^ 2 ->
  (forall phi, d' * cos (phi - bearing') - d * cos (phi - bearing) <= move) ->
  shortest d' (psi0 - bearing') (psi1 - bearing') - shortest d (psi0 - bearing) (psi1 - bearing)
  <= move.
Proof.
  intros Far Far' Short Moves. set (len := shortest d _ _).
  enough (shortest d' (psi0 - bearing') (psi1 - bearing') <= len + move) by lra.
  destruct (proj2 (shortest_spec d _ _ len Far) (Rle_refl _)) as (a & b & [i Sa] & [j Sb] & Within).
  destruct (principal_angle (bearing' - bearing)) as [n Small].
  set (swing := bearing' - bearing - 2 * PI * IZR n) in Small.
  apply shortest_spec; [easy |]. exists (a - swing), (b - swing). repeat split.
  1: exists (i + n)%Z. 2: exists (j + n)%Z. 1, 2: rewrite plus_IZR; unfold swing; lra.
  destruct (aim_exists d' (a - swing) (b - swing) Far') as [phi Aim].
  apply (aim_is_maximum _ _ _ Far' phi _ Aim). destruct Aim as [Forward Zero].
  assert (Moved : d' * cos phi - d * cos (phi + swing) <= move).
  { destruct (same_direction_trig (phi + bearing' - bearing) (phi + swing)) as [<- _].
    - exists n. unfold swing. ring.
    - specialize (Moves (phi + bearing')). now replace (_ - bearing') with phi in Moves by ring. }
  assert (move <= d' * cos phi).
  { assert (Ahead : 0 < d' * cos phi) by (apply Rmult_lt_0_compat; [lra | now apply cos_gt_0]).
    assert (Across : -4 <= d' * sin phi <= 4).
    { generalize (two_offsets (phi - (a - swing)) (phi - (b - swing))). unfold miss in Zero. lra. }
    assert (Square : move ^ 2 <= (d' * cos phi) ^ 2).
    { generalize (f_equal (Rmult (d' ^ 2)) (on_circle phi)). clear - Short Across. nra. }
    clear - Ahead Square. nra. }
  assert (Still_forward : forward (phi + swing)).
  { assert (0 <= cos (phi + swing)) by nra. unfold forward.
    generalize (cos_lt_0 (phi + swing)) (cos_lt_0 (- (phi + swing))). rewrite cos_neg. lra. }
  apply Within in Still_forward. unfold bound in *.
  replace (phi - (a - swing)) with (phi + swing - a) by ring.
  replace (phi - (b - swing)) with (phi + swing - b) by ring. lra.
Qed.

Section Drift.
  Variables (d bearing : R -> R) (psi0 psi1 : R).
  Hypothesis Drifts : drifts_slower_than_airspeed d bearing.

  (** The length of the shortest path to where the goal is at the time t. *)
  Let len t := shortest (d t) (psi0 - bearing t) (psi1 - bearing t).

  Lemma drift_speed :
    exists speed, 0 <= speed < 1 /\ forall s t phi,
      d t * cos (phi - bearing t) - d s * cos (phi - bearing s) <= speed * Rabs (t - s).
  Proof.
    destruct Drifts as (gx & gy & wx & wy & Slow & Goal).
    set (speed := (1 + wx ^ 2 + wy ^ 2) / 2).
    exists speed. split; [unfold speed; nra |]. intros s t phi.
    assert (Along : forall t, d t * cos (phi - bearing t)
                              = (gx - wx * t) * cos phi + (gy - wy * t) * sin phi).
    { intro u. destruct (Goal u) as [<- <-]. rewrite cos_minus. ring. }
    assert (- speed <= wx * cos phi + wy * sin phi <= speed).
    { generalize (on_circle phi) (pow2_ge_0 (wx + cos phi)) (pow2_ge_0 (wx - cos phi))
        (pow2_ge_0 (wy + sin phi)) (pow2_ge_0 (wy - sin phi)). unfold speed. lra. }
    rewrite !Along. unfold Rabs. destruct Rcase_abs; nra.
  Qed.

  Lemma clearance to :
    0 <= to -> (forall t, 0 <= t <= to -> 4 < d t) ->
    exists margin, 0 < margin /\ forall t, 0 <= t <= to -> 16 + margin ^ 2 <= d t ^ 2.
  Proof.
    intros Hto Far. destruct Drifts as (gx & gy & wx & wy & _ & Goal).
    set (square t := (gx - wx * t) * (gx - wx * t) + (gy - wy * t) * (gy - wy * t)).
    assert (Square : forall t, square t = d t ^ 2).
    { intro t. unfold square. destruct (Goal t) as [<- <-].
      generalize (f_equal (Rmult (d t ^ 2)) (on_circle (bearing t))). lra. }
    destruct (continuity_ab_min square 0 to Hto) as (nearest & Nearest & Beyond%Far).
    { intros t _. unfold square. reg. }
    exists (d nearest - 4). split; [lra |].
    intros t Ht%Nearest. rewrite !Square in Ht. lra.
  Qed.

  Lemma length_changes_slowly :
    exists speed, 0 <= speed < 1 /\ forall to, (forall t, 0 <= t <= to -> 4 < d t) ->
      forall s t, 0 <= s <= to -> 0 <= t <= to -> len t - len s <= speed * Rabs (t - s).
  Proof.
    destruct drift_speed as (speed & Slow & Moves). exists speed. split; [easy |].
    intros to Far s t Hs. destruct (clearance to ltac:(lra) Far) as (margin & Positive & Clear).
    revert s t Hs. apply (rate_by_steps len 0 to speed margin Positive).
    intros s t Hs Ht Near. apply short_move; auto.
    assert (Move : 0 <= speed * Rabs (t - s) <= margin) by (pose proof (Rabs_pos (t - s)); nra).
    specialize (Clear t Ht). revert Move. generalize (speed * Rabs (t - s)). intros. nra.
  Qed.

  Lemma in_reach_iff t : 4 < d t -> in_reach d bearing psi0 psi1 t <-> len t <= t.
  Proof. intro Far. unfold in_reach. now rewrite matched_by_class, shortest_spec. Qed.

  Lemma rendezvous from to :
    0 <= from <= to -> (forall t, 0 <= t <= to -> 4 < d t) -> from <= len from -> len to <= to ->
    exists t, from <= t <= to /\ len t = t /\ forall sooner, 0 <= sooner < t -> sooner < len sooner.
  Proof.
    intros Order Far Early Late. destruct length_changes_slowly as (speed & Slow & Rate).
    specialize (Rate to Far).
    (* The intermediate value theorem wants a function that is continuous for all time. *)
    set (clamp t := Rmax from (Rmin to t)).
    assert (Clamp : forall s t, from <= clamp t <= to /\ (from <= t <= to -> clamp t = t) /\
                                Rabs (clamp t - clamp s) <= Rabs (t - s)).
    { intros. unfold clamp, Rmax, Rmin. destruct (Rle_dec to t), (Rle_dec to s);
        repeat destruct Rle_dec; abs_lra. }
    destruct (intermediate_value (fun t => clamp t - len (clamp t)) from to from to 0)
      as (t & Ht & Meet); try lra.
    - apply (lipschitz_continuity _ 2); [lra |]. intros s t.
      destruct (Clamp s t) as (? & _ & ?), (Clamp t s) as (? & _).
      assert (speed * Rabs (clamp t - clamp s) <= Rabs (clamp t - clamp s))
        by (pose proof (Rabs_pos (clamp t - clamp s)); nra).
      generalize (Rate (clamp s) (clamp t)) (Rate (clamp t) (clamp s)).
      rewrite (Rabs_minus_sym (clamp s)). intros. abs_lra.
    - destruct (Clamp 0 from) as (_ & -> & _); [| lra]. destruct (Clamp 0 to) as (_ & -> & _); lra.
    - destruct (Clamp 0 t) as (_ & E & _). rewrite (E Ht) in Meet.
      exists t. split; [easy | split; [lra |]]. intros sooner Hsooner.
      specialize (Rate sooner t ltac:(lra) ltac:(lra)). rewrite Rabs_pos_eq in Rate by lra. nra.
  Qed.

  Lemma comes_into_reach from :
    0 <= from -> (forall t, 0 <= t -> 4 < d t) -> exists to, from <= to /\ len to <= to.
  Proof.
    intros Hfrom Far. destruct length_changes_slowly as (speed & Slow & Rate).
    set (to := Rmax from (len 0 / (1 - speed))).
    assert (from <= to) by apply Rmax_l. assert (len 0 / (1 - speed) <= to) by apply Rmax_r.
    assert (len 0 / (1 - speed) * (1 - speed) = len 0) by (field; lra).
    specialize (Rate to (fun t Ht => Far t (proj1 Ht)) 0 to ltac:(lra) ltac:(lra)).
    rewrite Rabs_pos_eq in Rate by lra. exists to. split; nra.
  Qed.

  Lemma earliest_in_stretch words q1 q2 from to :
    right_for_all_flights words ->
    from = 0 \/ 0 < from /\ ~ in_reach d bearing psi0 psi1 from -> from <= to -> len to <= to ->
    (forall t, 0 <= t <= to -> 4 < d t) ->
    (forall t, from <= t <= to -> in_cell bearing psi0 psi1 q1 q2 t) ->
    exists t, from <= t <= to /\ earliest_arrival d bearing psi0 psi1 (words q1 q2) t.
  Proof.
    intros Right Start Order Late Far Cell. assert (Hfrom : 0 <= from <= to) by lra.
    destruct (rendezvous from to) as (t & Ht & Meet & Sooner); trivial.
    { destruct Start as [-> | [_ Out]].
      - now destruct (shortest_is_flight (d 0) (psi0 - bearing 0) (psi1 - bearing 0) (Far 0 Hfrom))
          as (_ & _ & ? & _).
      - rewrite in_reach_iff in Out by auto. lra. }
    exists t. split; [easy | split].
    - destruct (shortest_in_cell words (d t) (psi0 - bearing t) (psi1 - bearing t) q1 q2 Right)
        as [w Path]; [apply Far; lra | now apply Cell .. |].
      exists w. fold (len t) in Path. now rewrite Meet in Path.
    - intros other Flight. apply Rnot_lt_le. intro Before.
      assert (0 <= other) by now destruct Flight as (_ & _ & ? & _).
      apply shortest_le_flight in Flight; [| apply Far; lra].
      specialize (Sooner other). unfold len in Sooner. lra.
  Qed.
End Drift.

Theorem cell_holds_the_earliest words : right_for_all_flights words -> right_in_wind words.
Proof.
  intros Right d bearing psi0 psi1 Drifts q1 q2 from Start. split.
  - intros to Order Reach Far Cell. apply earliest_in_stretch; trivial.
    apply in_reach_iff; [apply Far; lra | easy].
  - intros Far Cell.
    destruct (comes_into_reach d bearing psi0 psi1 Drifts from) as (to & Order & Late);
      [lra | easy |].
    destruct (earliest_in_stretch d bearing psi0 psi1 Drifts words q1 q2 from to) as (t & [] & ?);
      trivial; [intros t []; auto .. | now exists t].
Qed.
