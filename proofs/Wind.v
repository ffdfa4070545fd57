(** The shortest length changes no faster than the goal moves, so it meets the clock just once. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement WindStatement LongStatement Calculus Angles Arcs.
From Trochoid Require Import Window Classes LowerBound Cells Shortest.

Section Move.
  Variables psi0 psi1 lo hi : R.
  Hypothesis Width : 0 < hi - lo < 2 * PI.

  (** A window whose edges are taken from +x, so that it can serve while the goal moves. *)
  Definition fixed_window d bearing :=
    sway psi0 psi1 lo < d * cos (lo + PI / 2 - bearing) /\
    sway psi0 psi1 hi < d * cos (hi - PI / 2 - bearing).

  Lemma window_about_the_bearing d bearing :
    0 < d -> fixed_window d bearing ->
    exists n, let centre := bearing + 2 * PI * IZR n in
      window d (psi0 - bearing) (psi1 - bearing) (lo - centre) (hi - centre).
  Proof.
    intros Ahead [Right Left]. destruct (principal_angle ((lo + hi) / 2 - bearing)) as [n Middle].
    exists n. intro centre.
    assert (Turned : forall u, same_direction (u - bearing) (u - centre))
      by (intro; exists n; unfold centre; ring).
    assert (Sway : forall u,
              sway (psi0 - bearing) (psi1 - bearing) (u - centre) = sway psi0 psi1 u).
    { intro u. unfold sway. f_equal; [apply f_equal |]; symmetry;
        apply same_direction_trig; exists n; unfold centre; ring. }
    rewrite (proj1 (same_direction_trig _ _ (Turned _))) in Right.
    rewrite (proj1 (same_direction_trig _ _ (Turned _))) in Left.
    replace (lo + PI / 2 - centre) with (PI / 2 - - (lo - centre)) in Right by ring.
    replace (hi - PI / 2 - centre) with (- (PI / 2 - (hi - centre))) in Left by ring.
    rewrite cos_shift, sin_neg in Right. rewrite cos_neg, cos_shift in Left.
    unfold window. rewrite !Sway.
    assert (sin (lo - centre) < 0)
      by (generalize (sway_bounds psi0 psi1 lo); clear - Ahead Right; nra).
    assert (0 < sin (hi - centre))
      by (generalize (sway_bounds psi0 psi1 hi); clear - Ahead Left; nra).
    generalize (sin_ge_0 (lo - centre)) (sin_ge_0 (lo - centre + 2 * PI))
      (sin_le_0 (hi - centre)) (sin_le_0 (hi - centre + 2 * PI)).
    rewrite !(proj2 (same_direction_trig _ _ (same_direction_plus_turn _))).
    unfold centre in *. lra.
  Qed.

  (** The goal moves by at most [move] along any direction. If one window serves before and after,
      the old class bounds the new aim too. *)
  Lemma short_move d d' bearing bearing' move :
    apart d (psi0 - bearing) (psi1 - bearing) -> apart d' (psi0 - bearing') (psi1 - bearing') ->
    fixed_window d bearing -> fixed_window d' bearing' ->
    (forall phi, d' * cos (phi - bearing') - d * cos (phi - bearing) <= move) ->
    shortest d' (psi0 - bearing') (psi1 - bearing') - shortest d (psi0 - bearing) (psi1 - bearing)
    <= move.
  Proof.
    intros Apart Apart' [n Before]%window_about_the_bearing
           [m After]%window_about_the_bearing Moves; eauto using apart_positive.
    set (len := shortest d _ _).
    enough (shortest d' (psi0 - bearing') (psi1 - bearing') <= len + move) by lra.
    destruct (proj2 (shortest_spec d _ _ len Apart) (Rle_refl _)) as (a & b & Sa & Sb & Within).
    set (swing := bearing' + 2 * PI * IZR m - (bearing + 2 * PI * IZR n)).
    assert (Swung : forall u psi, same_direction u (psi - bearing) ->
                                  same_direction (u - swing) (psi - bearing')).
    { intros u psi [k ->]. exists (k + n - m)%Z. rewrite minus_IZR, plus_IZR. unfold swing. ring. }
    apply (window_turned _ _ _ _ _ _ _ Sa Sb) in Before. apply Swung in Sa, Sb.
    apply (window_turned _ _ _ _ _ _ _ Sa Sb) in After. destruct (aim_in_window After) as [phi Aim].
    apply shortest_spec; [easy |]. exists (a - swing), (b - swing). repeat split; trivial.
    exists phi. split; [easy |]. apply (aim_inside After) in Aim.
    apply (aim_is_maximum Before _ (phi + swing)) in Within; [| unfold swing; lra].
    specialize (Moves (phi + bearing')). replace (_ - bearing') with phi in Moves by ring.
    destruct (same_direction_trig (phi + bearing' - bearing) (phi + swing)) as [E _].
    { exists (n - m)%Z. rewrite minus_IZR. unfold swing. ring. }
    rewrite E in Moves. unfold bound in *.
    replace (phi - (a - swing)) with (phi + swing - a) by ring.
    replace (phi - (b - swing)) with (phi + swing - b) by ring. lra.
  Qed.
End Move.

(** A window still serves after any move that is short enough. *)
Lemma window_lasts psi0 psi1 d bearing :
  apart d (psi0 - bearing) (psi1 - bearing) ->
  exists lo hi margin, 0 < hi - lo < 2 * PI /\ 0 < margin /\ forall d' bearing',
    (forall phi, d * cos (phi - bearing) - d' * cos (phi - bearing') <= margin) ->
    fixed_window psi0 psi1 lo hi d' bearing'.
Proof.
  intros (edge & (_ & Edge & Right & Left) & _)%apart_window.
  assert (Sway : forall u, sway (psi0 - bearing) (psi1 - bearing) u = sway psi0 psi1 (bearing + u)).
  { intro. unfold sway. f_equal; [apply f_equal |]; apply f_equal; ring. }
  rewrite Sway in Right, Left. rewrite sin_neg in Right.
  set (lo := bearing + - edge) in *. set (hi := bearing + edge) in *.
  set (most := Rmax (sway psi0 psi1 lo) (sway psi0 psi1 hi)).
  assert (most < d * sin edge) by (apply Rmax_lub_lt; lra).
  assert (sway psi0 psi1 lo <= most /\ sway psi0 psi1 hi <= most)
    by (split; [apply Rmax_l | apply Rmax_r]).
  exists lo, hi, ((d * sin edge - most) / 2). split; [unfold lo, hi; lra | split; [lra |]].
  intros d' bearing' Moves. generalize (Moves (lo + PI / 2)) (Moves (hi - PI / 2)).
  replace (lo + PI / 2 - bearing) with (PI / 2 - edge) by (unfold lo; ring).
  replace (hi - PI / 2 - bearing) with (- (PI / 2 - edge)) by (unfold hi; ring).
  rewrite cos_neg, cos_shift. unfold fixed_window. lra.
Qed.

Section Drift.
  Variables (d bearing : R -> R) (psi0 psi1 : R).
  Hypothesis Drifts : drifts_slower_than_airspeed d bearing.

  (** The length of the shortest path to where the goal is at the time t. *)
  Let len t := shortest (d t) (psi0 - bearing t) (psi1 - bearing t).
  Let long t := apart (d t) (psi0 - bearing t) (psi1 - bearing t).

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

  Lemma length_changes_slowly :
    exists speed, 0 <= speed < 1 /\ forall to, (forall t, 0 <= t <= to -> long t) ->
      forall s t, 0 <= s <= to -> 0 <= t <= to -> len t - len s <= speed * Rabs (t - s).
  Proof.
    destruct drift_speed as (speed & Slow & Moves). exists speed. split; [easy |].
    intros to Long. apply rate_by_steps. intros m Hm%Long.
    destruct (window_lasts _ _ _ _ Hm) as (lo & hi & margin & Width & Positive & Lasts).
    assert (Serves : forall t, Rabs (t - m) <= margin ->
              fixed_window psi0 psi1 lo hi (d t) (bearing t)).
    { intros t Near. apply Lasts. intro phi. generalize (Moves t m phi) (Rabs_pos (t - m)).
      rewrite (Rabs_minus_sym m). nra. }
    exists margin. split; [easy |]. intros s t Hs%Long Ht%Long ? ?.
    apply (short_move psi0 psi1 lo hi); auto.
  Qed.

  Lemma in_reach_iff t : long t -> in_reach d bearing psi0 psi1 t <-> len t <= t.
  Proof. intro Long. unfold in_reach. now rewrite matched_by_class, shortest_spec. Qed.

  Lemma rendezvous to :
    0 <= to -> (forall t, 0 <= t <= to -> long t) -> len to <= to ->
    exists t, 0 <= t <= to /\ len t = t.
  Proof.
    intros Order Long Late. destruct length_changes_slowly as (speed & Slow & Rate).
    specialize (Rate to Long).
    assert (0 <= len 0)
      by now destruct (shortest_is_flight _ _ _ (Long 0 ltac:(lra))) as (_ & _ & ? & _).
    (* The intermediate value theorem wants a function that is continuous for all time. *)
    set (clamp t := Rmax 0 (Rmin to t)).
    assert (Clamp : forall s t, 0 <= clamp t <= to /\ (0 <= t <= to -> clamp t = t) /\
                                Rabs (clamp t - clamp s) <= Rabs (t - s)).
    { intros. unfold clamp, Rmax, Rmin. destruct (Rle_dec to t), (Rle_dec to s);
        repeat destruct Rle_dec; abs_lra. }
    destruct (intermediate_value (fun t => clamp t - len (clamp t)) 0 to 0 to 0)
      as (t & Ht & Meet); try lra.
    - apply (lipschitz_continuity _ 2); [lra |]. intros s t.
      destruct (Clamp s t) as (? & _ & ?), (Clamp t s) as (? & _).
      assert (speed * Rabs (clamp t - clamp s) <= Rabs (clamp t - clamp s))
        by (pose proof (Rabs_pos (clamp t - clamp s)); nra).
      generalize (Rate (clamp s) (clamp t)) (Rate (clamp t) (clamp s)).
      rewrite (Rabs_minus_sym (clamp s)). intros. abs_lra.
    - destruct (Clamp 0 0) as (_ & -> & _); [| lra]. destruct (Clamp 0 to) as (_ & -> & _); lra.
    - destruct (Clamp 0 t) as (_ & E & _). rewrite (E Ht) in Meet. exists t. lra.
  Qed.

  Lemma comes_into_reach from :
    0 <= from -> (forall t, 0 <= t -> long t) -> exists to, from <= to /\ len to <= to.
  Proof.
    intros Hfrom Long. destruct length_changes_slowly as (speed & Slow & Rate).
    set (to := Rmax from (len 0 / (1 - speed))).
    assert (from <= to) by apply Rmax_l. assert (len 0 / (1 - speed) <= to) by apply Rmax_r.
    assert (len 0 / (1 - speed) * (1 - speed) = len 0) by (field; lra).
    specialize (Rate to (fun t Ht => Long t (proj1 Ht)) 0 to ltac:(lra) ltac:(lra)).
    rewrite Rabs_pos_eq in Rate by lra. exists to. split; nra.
  Qed.

  Lemma first_meeting to :
    0 <= to -> in_reach d bearing psi0 psi1 to -> (forall t, 0 <= t <= to -> long t) ->
    exists t, 0 <= t <= to /\ len t = t /\
      (forall other, flight (d other) (psi0 - bearing other) (psi1 - bearing other) other ->
                     t <= other) /\
      forall s, 0 <= s <= to -> in_reach d bearing psi0 psi1 s <-> t <= s.
  Proof.
    intros Hto Reach Long. destruct (rendezvous to) as (t & Ht & Meet); trivial.
    { apply in_reach_iff; [apply Long; lra | easy]. }
    destruct length_changes_slowly as (speed & Slow & Rate).
    assert (Once : forall s, 0 <= s <= to -> len s <= s <-> t <= s).
    { intros s Hs. generalize (Rate to Long s t Hs Ht) (Rate to Long t s Ht Hs).
      rewrite Meet, (Rabs_minus_sym s). clear - Slow. unfold Rabs. destruct Rcase_abs; split; nra. }
    exists t. do 2 (split; [easy |]). split.
    - intros other Flight. destruct (Rle_dec other to); [| lra].
      assert (0 <= other) by now destruct Flight as (_ & _ & ? & _).
      now apply Once, shortest_le_flight; [| apply Long |].
    - intros s Hs. rewrite in_reach_iff; auto.
  Qed.
End Drift.

Theorem winners_are_earliest words : includes_winners words -> right_in_wind_while apart words.
Proof.
  intros Includes d bearing psi0 psi1 Drifts to Hto Reach Long.
  destruct (first_meeting d bearing psi0 psi1 Drifts to) as (t & Ht & Meet & First & Test); trivial.
  exists t. split; [easy | split; [| easy]]. intros q1 q2 [Start Goal]. split; [| easy].
  apply shortest_in_cell; auto using winners_match_every_flight.
Qed.

Theorem cell_holds_the_earliest words : right_for_all_flights words -> right_in_wind words.
Proof.
  intros Right d bearing psi0 psi1 Drifts q1 q2 from Start.
  assert (Bounded : forall to, from <= to -> in_reach d bearing psi0 psi1 to ->
            (forall t, 0 <= t <= to -> 4 < d t) ->
            (forall t, from <= t <= to -> in_cell bearing psi0 psi1 q1 q2 t) ->
            exists t, from <= t <= to /\ earliest_arrival d bearing psi0 psi1 (words q1 q2) t).
  { intros to Order Reach Far Cell.
    destruct (first_meeting d bearing psi0 psi1 Drifts to) as (t & Ht & Meet & First & Test);
      auto using far_is_apart; [lra |].
    assert (Stretch : from <= t <= to).
    { destruct Start as [-> | [? Out]]; [easy |]. rewrite Test in Out; lra. }
    exists t. split; [easy | split; [| easy]]. destruct (Cell t Stretch).
    apply shortest_in_cell; auto using far_is_apart. }
  split; [exact Bounded |]. intros Far Cell.
  destruct (comes_into_reach d bearing psi0 psi1 Drifts from) as (to & Order & Late);
    auto using far_is_apart; [lra |].
  destruct (Bounded to) as (t & [] & ?); trivial; [| intros t []; auto .. | now exists t].
  apply in_reach_iff; [apply far_is_apart, Far; lra | easy].
Qed.
