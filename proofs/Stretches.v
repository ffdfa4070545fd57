(** Between transitions the goal keeps to one side of each line, and those sides name its cell. *)
From Coq Require Import Reals Lra List Classical Wf_nat.
From Trochoid Require Import Statement ProblemStatement AlgorithmStatement.
From Trochoid Require Import Angles Shortest Frames.

Lemma in_quadrant_iff q angle :
  in_quadrant q angle <-> 0 <= cos (angle - border q) /\ 0 <= sin (angle - border q).
Proof.
  split.
  - intros (a & [n Same] & Inside).
    destruct (same_direction_trig (angle - border q) (a - border q)) as [-> ->]; [exists n; lra |].
    split; [apply cos_ge_0 | apply sin_ge_0]; pi_lra.
  - destruct (principal_angle (angle - border q)) as [n Range]. remember (_ - 2 * PI * _) as b.
    destruct (same_direction_trig (angle - border q) b) as [-> ->]; [exists n; lra |].
    intro Signs. exists (b + border q). split; [exists n; lra |].
    generalize (sin_lt_0_var b) (cos_lt_0 b) (cos_lt_0 (- b)). rewrite cos_neg. pi_lra.
Qed.

Lemma border_on_axis q : cos (border q) = 0 \/ sin (border q) = 0.
Proof.
  destruct q; cbn; auto using sin_0, cos_PI2, sin_PI.
  left. rewrite <- cos_3PI2. f_equal. lra.
Qed.

Lemma least_of_list (P : R -> Prop) l :
  (forall t, In t l -> ~ P t) \/ exists first, P first /\ forall t, In t l -> P t -> first <= t.
Proof.
  induction l as [| a l [Empty | (first & Holds & Least)]]; [now left | |].
  - destruct (classic (P a)); [right; exists a; split; [easy |] | left];
      intros t [<- | ?%Empty]; now try lra.
  - right. destruct (classic (P a /\ a < first)) as [[] | Other]; [exists a | exists first];
      (split; [easy |]); intros t [<- | Listed] Pt; try specialize (Least t Listed Pt); try lra.
    apply Rnot_lt_le. tauto.
Qed.

Section Stretches.
  Variable p : problem.

  Definition bearing t := proj1_sig (polar_angle (goal_x p t) (goal_y p t)).

  Lemma bears_bearing t : bears p t (bearing t).
  Proof. exact (proj2_sig (polar_angle _ _)). Qed.

  Lemma left_of_linear direction t :
    left_of p direction t
    = left_of p direction 0 - (left_of p direction 0 - left_of p direction 1) * t.
  Proof. unfold left_of, goal_x, goal_y. ring. Qed.

  Lemma keeps_its_side direction side from t s :
    In direction (lines p) -> 0 <= from -> inside_stretch p from t -> in_stretch p from s ->
    0 <= side * left_of p direction t -> 0 <= side * left_of p direction s.
  Proof.
    intros Line ? [? Before_t] [? Before_s] At_t. apply Rnot_lt_le. intro At_s.
    (* Otherwise the goal would be on the line some share of the way from t to s. *)
    set (share := side * left_of p direction t
                  / (side * left_of p direction t - side * left_of p direction s)).
    assert (Share : share * (side * left_of p direction t - side * left_of p direction s)
                    = side * left_of p direction t) by (unfold share; field; lra).
    assert (0 <= share < 1) by (split; nra). clearbody share.
    set (r := t + share * (s - t)). assert (After : from < r) by (unfold r; nra).
    assert (On : left_of p direction r = 0).
    { apply (Rmult_eq_reg_l side); [| intros ->; lra]. revert Share.
      rewrite (left_of_linear _ r), (left_of_linear _ s), (left_of_linear _ t). unfold r. lra. }
    assert (Crosses : transition p r).
    { split; [lra |]. exists direction. repeat split; trivial. intro Zero.
      rewrite left_of_linear, Zero in On, At_s.
      replace (left_of p direction 1) with 0 in At_s by (clear - On After H; nra). lra. }
    specialize (Before_t r Crosses After). specialize (Before_s r Crosses After).
    unfold r in Before_t, Before_s. nra.
  Qed.

  Lemma left_of_polar t theta h :
    bears p t theta ->
    left_of p h t = - goal_distance p t * sin (h - theta) /\
    left_of p (h + PI / 2) t = - goal_distance p t * cos (h - theta).
  Proof.
    unfold left_of. intros [-> ->].
    rewrite sin_minus, cos_minus, sin_plus, cos_plus, sin_PI2, cos_PI2. split; ring.
  Qed.

  Lemma keeps_its_quadrant h q from t s theta theta' :
    In h (lines p) -> In (h + PI / 2) (lines p) ->
    0 <= from -> inside_stretch p from t -> in_stretch p from s -> 0 < goal_distance p s ->
    bears p t theta -> bears p s theta' -> in_quadrant q (h - theta) -> in_quadrant q (h - theta').
  Proof.
    intros Along Across From Inside Within Away At_t At_s.
    pose proof (fun side => keeps_its_side _ (- side) from t s Along From Inside Within) as Sin.
    pose proof (fun side => keeps_its_side _ (- side) from t s Across From Inside Within) as Cos.
    destruct (left_of_polar _ _ h At_t) as [Et Ft], (left_of_polar _ _ h At_s) as [Es Fs].
    rewrite Et, Es in Sin. rewrite Ft, Fs in Cos. pose proof (sqrt_pos _ : 0 <= goal_distance p t).
    assert (Keeps : forall side u v,
      (0 <= - side * (- goal_distance p t * u) -> 0 <= - side * (- goal_distance p s * v)) ->
      0 <= u * side -> 0 <= v * side).
    { intros side u v Kept ?. lapply Kept; [intro |]; nra. }
    rewrite !in_quadrant_iff, !(cos_minus _ (border q)), !(sin_minus _ (border q)).
    destruct (border_on_axis q) as [-> | ->].
    - generalize (Keeps _ _ _ (Sin (sin (border q)))) (Keeps _ _ _ (Cos (- sin (border q)))). lra.
    - generalize (Keeps _ _ _ (Sin (cos (border q)))) (Keeps _ _ _ (Cos (cos (border q)))). lra.
  Qed.

  Lemma keeps_its_cell from t s q1 q2 :
    0 <= from -> inside_stretch p from t -> cell_at p t q1 q2 ->
    in_stretch p from s -> 0 < goal_distance p s ->
    in_quadrant q1 (heading (start p) - bearing s) /\ in_quadrant q2 (heading (goal p) - bearing s).
  Proof.
    intros ? ? (theta & ? & ? & ?) ? ?. pose proof (bears_bearing s).
    split; apply (keeps_its_quadrant _ _ from t s theta); cbn; tauto.
  Qed.

  Lemma cell_by_bearing t q1 q2 :
    0 < goal_distance p t -> cell_at p t q1 q2 ->
    in_quadrant q1 (heading (start p) - bearing t) /\ in_quadrant q2 (heading (goal p) - bearing t).
  Proof.
    intros Away (theta & [X Y] & Cell). destruct (bears_bearing t) as [X' Y'].
    assert (cos theta = cos (bearing t) /\ sin theta = sin (bearing t)) as [Cos Sin]
      by (split; apply (Rmult_eq_reg_l (goal_distance p t)); lra).
    revert Cell. rewrite !in_quadrant_iff. repeat rewrite ?cos_minus, ?sin_minus.
    now rewrite Cos, Sin.
  Qed.

  (** Each of the four lines is crossed at most once. *)
  Definition crossings :=
    map (fun h => left_of p h 0 / (left_of p h 0 - left_of p h 1)) (lines p).

  Lemma transition_is_crossing t : transition p t -> In t crossings.
  Proof.
    intros (_ & h & Line & On & Off). apply in_map_iff. exists h. split; [| easy].
    rewrite left_of_linear in On. set (speed := _ - left_of p h 1) in *.
    replace (left_of p h 0) with (speed * t) by lra. field. intros Zero. rewrite Zero in On. lra.
  Qed.

  Lemma ends_or_is_last from :
    (exists to, stretch_ends p from to) \/ forall r, transition p r -> ~ from < r.
  Proof.
    destruct (least_of_list (fun r => transition p r /\ from < r) crossings)
      as [Empty | (to & [] & Least)].
    - right. intros r Crosses ?. now apply (Empty r (transition_is_crossing r Crosses)).
    - left. exists to. do 2 (split; [easy |]). split; [lra | auto using transition_is_crossing].
  Qed.

  Lemma some_cell from : exists t q1 q2, inside_stretch p from t /\ cell_at p t q1 q2.
  Proof.
    assert (exists t, inside_stretch p from t) as [t ?].
    { destruct (ends_or_is_last from) as [(to & Later & _ & _ & First) | Last].
      - exists ((from + to) / 2). split; [lra |]. intros r Hr After%(First r Hr). lra.
      - exists (from + 1). split; [lra |]. now intros r ?%Last. }
    destruct (quadrant_exists (heading (start p) - bearing t)) as [q1 ?].
    destruct (quadrant_exists (heading (goal p) - bearing t)) as [q2 ?].
    exists t, q1, q2. split; [easy |]. exists (bearing t). auto using bears_bearing.
  Qed.

  Lemma walk_ends ahead from :
    (forall r, transition p r -> from < r -> In r ahead) ->
    (exists cell, picks p from (Some cell)) \/
    picks p from None /\ exists t, from <= t /\ ~ far p t.
  Proof.
    revert from. induction ahead as [ahead IH] using (induction_ltof1 _ (@length R)).
    intros from Ahead. destruct (classic (stays_far p from)) as [Far | Near].
    2: { right. split; [now apply gives_up |].
         apply not_all_ex_not in Near as (t & [[] ?]%imply_to_and). now exists t. }
    destruct (classic (exists to, stretch_ends p from to /\ ~ reached_by p to))
      as [(to & Ends & Missed) | Reached].
    - pose proof Ends as (Later & Crosses & _).
      destruct (IH (remove Req_EM_T to ahead)) with (from := to) as [[cell ?] | (? & t & ? & ?)].
      + apply remove_length_lt. auto.
      + intros r ? ?. apply in_in_remove; [| apply Ahead; trivial]; lra.
      + left. exists cell. now apply (goes_on p from to).
      + right. split; [now apply (goes_on p from to) | exists t; split; [lra | easy]].
    - left. destruct (some_cell from) as (t & q1 & q2 & Inside & Cell). exists (q1, q2).
      apply (stops p from t); trivial. intros to Ends. apply NNPP. eauto.
  Qed.
End Stretches.

Theorem every_stretch_keeps_its_cell : cell_is_constant.
Proof.
  intros p from t q1 q2 From Inside Cell s Within. pose proof (bears_bearing p s) as Bears.
  destruct (sqrt_pos _ : 0 <= goal_distance p s) as [Away | At_start].
  - exists (bearing p s). eauto using keeps_its_cell.
  - destruct Cell as (theta & _ & Quadrants). exists theta. split; [| easy].
    unfold bears in *. rewrite <- At_start in *. lra.
Qed.

Theorem every_walk_ends : algorithm_1_ends.
Proof. intro p. apply (walk_ends p (crossings p)). auto using transition_is_crossing. Qed.
