(** The change of frame and units. The air's frame drifts with the wind from the start, is turned by
    theta, and counts lengths in radii and times in radians of turn. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Statement ProblemStatement Calculus Angles Flights.

Lemma turn_rate_positive p : valid p -> 0 < turn_rate p.
Proof. intros []. now apply Rdiv_lt_0_compat. Qed.

Lemma derivative_scaled f f' k :
  derivative f f' -> derivative (fun t => f (k * t)) (fun t => f' (k * t) * k).
Proof. intro Df. apply (derivative_chain _ _ (fun t => k * t) (fun _ => k) Df). differentiate. Qed.

Section Frame.
  Variables (p : problem) (theta : R).
  Hypothesis Valid : valid p.

  Let rate := turn_rate p.

  Definition to_ground t (q : pose) :=
    Pose (x (start p) + radius p * (x q * cos theta - y q * sin theta) + wind_x p * t)
         (y (start p) + radius p * (x q * sin theta + y q * cos theta) + wind_y p * t)
         (heading q + theta).

  Definition to_air t (q : pose) :=
    let dx := x q - x (start p) - wind_x p * t in
    let dy := y q - y (start p) - wind_y p * t in
    Pose ((dx * cos theta + dy * sin theta) * / radius p)
         ((dy * cos theta - dx * sin theta) * / radius p) (heading q - theta).

  Let origin := Pose 0 0 (heading (start p) - theta).

  Lemma sin_squared : sin theta ^ 2 = 1 - cos theta ^ 2.
  Proof. generalize (on_circle theta). lra. Qed.

  Lemma to_ground_to_air t q : to_ground t (to_air t q) = q.
  Proof.
    destruct Valid, q. unfold to_ground. cbn. f_equal; field [sin_squared]; lra.
  Qed.

  Lemma to_air_to_ground t q : to_air t (to_ground t q) = q.
  Proof.
    destruct Valid, q. unfold to_air. cbn. f_equal; field [sin_squared]; lra.
  Qed.

  Lemma origin_is_start : to_ground 0 origin = start p.
  Proof. unfold to_ground, origin. destruct (start p). cbn. f_equal; ring. Qed.

  Lemma flies_in_air track :
    flies p track ->
    exists seen, flyable seen /\ seen 0 = origin /\ forall t, seen (rate * t) = to_air t (track t).
  Proof.
    intros (Start & X & Y & Turns). pose proof (turn_rate_positive p Valid : 0 < rate) as Positive.
    apply (derivative_scaled _ _ (/ rate)) in X, Y.
    set (px s := x (track (/ rate * s))) in X. set (py s := y (track (/ rate * s))) in Y.
    exists (fun s => to_air (/ rate * s) (track (/ rate * s))). repeat split; cbn.
    - change (derivative (fun s => ((px s - x (start p) - wind_x p * (/ rate * s)) * cos theta +
                                    (py s - y (start p) - wind_y p * (/ rate * s)) * sin theta)
                                   * / radius p)
                         (fun s => cos (heading (track (/ rate * s)) - theta))).
      differentiate. rewrite cos_minus. destruct Valid. unfold rate, turn_rate. field. lra.
    - change (derivative (fun s => ((py s - y (start p) - wind_y p * (/ rate * s)) * cos theta -
                                    (px s - x (start p) - wind_x p * (/ rate * s)) * sin theta)
                                   * / radius p)
                         (fun s => sin (heading (track (/ rate * s)) - theta))).
      differentiate. rewrite sin_minus. destruct Valid. unfold rate, turn_rate. field. lra.
    - intros s t Order. pose proof (Rinv_0_lt_compat _ Positive).
      specialize (Turns (/ rate * s) (/ rate * t) ltac:(nra)). fold rate in Turns.
      replace (rate * _) with (t - s) in Turns by (field; lra). abs_lra.
    - now rewrite Rmult_0_r, Start, <- origin_is_start, to_air_to_ground.
    - intro t. now replace (/ rate * (rate * t)) with t by (field; lra).
  Qed.

  Lemma flies_over_ground track :
    flyable track -> track 0 = origin -> flies p (fun t => to_ground t (track (rate * t))).
  Proof.
    intros (X & Y & Turns) Start. pose proof (turn_rate_positive p Valid : 0 < rate) as Positive.
    apply (derivative_scaled _ _ rate) in X, Y.
    set (px t := x (track (rate * t))) in X. set (py t := y (track (rate * t))) in Y.
    repeat split; cbn.
    - now rewrite Rmult_0_r, Start, origin_is_start.
    - change (derivative
        (fun t => x (start p) + radius p * (px t * cos theta - py t * sin theta) + wind_x p * t)
        (fun t => airspeed p * cos (heading (track (rate * t)) + theta) + wind_x p)).
      differentiate. rewrite cos_plus. destruct Valid. unfold rate, turn_rate. field. lra.
    - change (derivative
        (fun t => y (start p) + radius p * (px t * sin theta + py t * cos theta) + wind_y p * t)
        (fun t => airspeed p * sin (heading (track (rate * t)) + theta) + wind_y p)).
      differentiate. rewrite sin_plus. destruct Valid. unfold rate, turn_rate. field. lra.
    - intros s t Order. specialize (Turns (rate * s) (rate * t) ltac:(nra)). fold rate. abs_lra.
  Qed.

  Lemma segments_over_ground s t q :
    left_trochoid p t (to_ground s q) = to_ground (s + t) (left_arc (rate * t) q) /\
    right_trochoid p t (to_ground s q) = to_ground (s + t) (right_arc (rate * t) q) /\
    line p t (to_ground s q) = to_ground (s + t) (straight (rate * t) q).
  Proof.
    destruct Valid, q as [qx qy h]. unfold to_ground. cbn. fold rate.
    replace (h + theta + rate * t) with (h + rate * t + theta) by ring.
    replace (h + theta - rate * t) with (h - rate * t + theta) by ring.
    rewrite !(sin_plus _ theta), !(cos_plus _ theta).
    repeat split; f_equal; unfold rate, turn_rate; field; lra.
  Qed.

  Lemma word_over_ground w t1 t2 t3 :
    fly_in_wind p w t1 t2 t3
    = to_ground (t1 + t2 + t3) (fly w (rate * t1) (rate * t2) (rate * t3) origin).
  Proof.
    unfold fly_in_wind, fly. rewrite <- origin_is_start.
    destruct w; repeat rewrite ?(proj1 (segments_over_ground _ _ _)),
      ?(proj1 (proj2 (segments_over_ground _ _ _))), ?(proj2 (proj2 (segments_over_ground _ _ _)));
      now rewrite Rplus_0_l.
  Qed.

  (** At [time] the drifting goal is [d] radii away, in the direction theta. *)
  Variables d time : R.
  Hypothesis Goal_x : x (goal p) - x (start p) - wind_x p * time = radius p * d * cos theta.
  Hypothesis Goal_y : y (goal p) - y (start p) - wind_y p * time = radius p * d * sin theta.

  Let alpha := heading (start p) - theta.
  Let beta := heading (goal p) - theta.

  Lemma at_goal_iff q : at_goal p (to_ground time q) <-> meets q d beta.
  Proof.
    split; intros (X & Y & [n H]); (repeat split; [| | exists n; unfold beta in *; cbn in *; lra]).
    1, 2: rewrite <- (to_air_to_ground time q); unfold to_air; rewrite X, Y, Goal_x, Goal_y;
      destruct Valid; cbn; field [sin_squared]; lra.
    all: cbn; rewrite X, Y; lra.
  Qed.

  Theorem arrives_iff : arrives p time <-> flight d alpha beta (rate * time).
  Proof.
    pose proof (turn_rate_positive p Valid : 0 < rate). split.
    - intros (track & (seen & Flyable & Start & Later)%flies_in_air & ? & Arrives).
      exists seen. split; [exact Flyable | split; [nra | split; [exact Start |]]].
      rewrite Later. apply at_goal_iff. now rewrite to_ground_to_air.
    - intros (track & Flyable & ? & Start & Meets%at_goal_iff).
      eexists. split; [exact (flies_over_ground _ Flyable Start) | split; [nra | exact Meets]].
  Qed.

  Theorem word_arrives_iff w : word_arrives p w time <-> path w d alpha beta (rate * time).
  Proof.
    pose proof (turn_rate_positive p Valid : 0 < rate) as Positive.
    split; intros (t1 & t2 & t3 & ? & ? & ? & Sum & Arrives).
    - rewrite word_over_ground, <- Sum, at_goal_iff in Arrives.
      exists (rate * t1), (rate * t2), (rate * t3). now repeat (split; [nra |]).
    - assert (Scale : forall s, exists t, s = rate * t) by (intro s; exists (s / rate); field; lra).
      destruct (Scale t1) as [u1 ->], (Scale t2) as [u2 ->], (Scale t3) as [u3 ->].
      assert (Total : time = u1 + u2 + u3) by nra.
      exists u1, u2, u3. repeat (split; [nra |]).
      now rewrite word_over_ground, <- Total, at_goal_iff.
  Qed.
End Frame.

Lemma polar_angle a b :
  {theta | a = sqrt (a ^ 2 + b ^ 2) * cos theta /\ b = sqrt (a ^ 2 + b ^ 2) * sin theta}.
Proof.
  pose proof (sqrt_pos (a ^ 2 + b ^ 2)) as Size.
  pose proof (sqrt_sqrt (a ^ 2 + b ^ 2) ltac:(nra)) as Square. set (r := sqrt _) in *.
  destruct (Rlt_dec 0 r); [| exists 0; replace r with 0 in * by lra; split; nra].
  assert (Along : a = r * (a / r)) by (field; lra). set (c := a / r) in Along.
  assert (Range : -1 <= c <= 1) by (assert (- r <= a <= r) by (split; nra); split; nra).
  assert (Up : 0 <= r * sin (acos c)) by (apply Rmult_le_pos, sin_ge_0; trivial; apply acos_bound).
  assert (Across : (r * sin (acos c)) ^ 2 = b ^ 2).
  { rewrite Rpow_mult_distr, sin_squared, cos_acos by easy. rewrite Along in Square. lra. }
  destruct (Rle_dec 0 b); [exists (acos c) | exists (- acos c); rewrite cos_neg, sin_neg];
    rewrite cos_acos by easy; split; trivial; nra.
Qed.

Theorem word_is_flight p w time : valid p -> word_arrives p w time -> arrives p time.
Proof.
  intros Valid. set (a := x (goal p) - x (start p) - wind_x p * time).
  set (b := y (goal p) - y (start p) - wind_y p * time).
  destruct (polar_angle a b) as (theta & X & Y).
  replace (sqrt _) with (radius p * (sqrt (a ^ 2 + b ^ 2) / radius p)) in X, Y
    by (destruct Valid; field; lra).
  rewrite (word_arrives_iff p theta Valid _ _ X Y), (arrives_iff p theta Valid _ _ X Y).
  apply path_is_flight.
Qed.
