(** The two tables, and what is proved of them. The statement files define the terms. *)
From Coq Require Import Reals List.
From Trochoid Require Flights Cells Shortest Wind Witnesses Needed Stretches Algorithm.
From Trochoid Require Import Statement WindStatement ProblemStatement AlgorithmStatement.
Import ListNotations.

(** Table I of Moon et al. 2023. *)
Definition corrected : table := fun start goal =>
  match start, goal with
  | Q1, Q1 => [RSL]
  | Q1, Q2 => [RSR; RSL; LSR]
  | Q1, Q3 => [RSR; LSR]
  | Q1, Q4 => [LSR; RSL; RSR]
  | Q2, Q1 => [LSL; RSL; LSR]
  | Q2, Q2 => [LSL; RSL; RSR]
  | Q2, Q3 => [RSR]
  | Q2, Q4 => [RSR; RSL]
  | Q3, Q1 => [LSL; LSR]
  | Q3, Q2 => [LSL]
  | Q3, Q3 => [RSR; LSR; LSL]
  | Q3, Q4 => [RSR; LSR; RSL]
  | Q4, Q1 => [RSL; LSR; LSL]
  | Q4, Q2 => [LSL; RSL]
  | Q4, Q3 => [LSL; LSR; RSL]
  | Q4, Q4 => [LSR]
  end.

(** The table of Shkel and Lumelsky 2001. *)
Definition shkel : table := fun start goal =>
  match start, goal with
  | Q1, Q2 => [RSR; RSL]
  | Q2, Q1 => [LSL; RSL]
  | Q3, Q4 => [RSR; LSR]
  | Q4, Q3 => [LSL; LSR]
  | _, _ => corrected start goal
  end.

Theorem corrected_is_right_for_all_flights : right_for_all_flights corrected.
Proof. apply Cells.winners_suffice. intros [] [] w; cbn; tauto. Qed.

Theorem corrected_is_right_for_six_words : right_for_six_words corrected.
Proof.
  intros d alpha beta q1 q2 Far Start Goal w len Path%Flights.path_is_flight.
  now apply corrected_is_right_for_all_flights.
Qed.

Theorem corrected_holds_the_shortest : holds_the_shortest corrected.
Proof. exact (Shortest.cell_holds_the_shortest _ corrected_is_right_for_all_flights). Qed.

Theorem corrected_is_right_in_wind : right_in_wind corrected.
Proof. exact (Wind.cell_holds_the_earliest _ corrected_is_right_for_all_flights). Qed.

Theorem stretches_keep_their_cells : cell_is_constant.
Proof. exact Stretches.every_stretch_keeps_its_cell. Qed.

Theorem corrected_meets_proposition_1 : proposition_1 corrected.
Proof. exact (Algorithm.proposition_holds _ corrected_is_right_for_all_flights). Qed.

Theorem corrected_makes_algorithm_1_optimal : algorithm_1_is_optimal corrected.
Proof. exact (Algorithm.promise_holds _ corrected_is_right_for_all_flights). Qed.

Theorem algorithm_1_always_ends : algorithm_1_ends.
Proof. exact Stretches.every_walk_ends. Qed.

(** A problem in metres and seconds meets the hypotheses of the promise and of the proposition. *)
Theorem algorithm_1_has_an_example :
  let p := Problem (Pose 0 0 0) (Pose 100 300 2) 5 0 20 50 in
  valid p /\ wind_below_airspeed p /\ transition p 20 /\ (forall t, far p t) /\
  (exists cell, picks p 0 (Some cell)) /\
  exists time from t q1 q2, least_time p time /\ 0 <= from /\ in_stretch p from time /\
    inside_stretch p from t /\ cell_at p t q1 q2.
Proof. exact (Algorithm.hypotheses_are_met _ corrected_is_right_for_all_flights). Qed.

Theorem corrected_needs_every_word : needs_every_word corrected.
Proof. apply Needed.winners_are_needed. intros [] [] w; cbn; tauto. Qed.

Theorem shkel_misses_a_path :
  let alpha := 1 / 3 in
  let beta := PI - 1 / 100 in
  in_quadrant Q1 alpha /\ in_quadrant Q2 beta /\
  exists len, path LSR 5 alpha beta len /\ ~ matched_by (shkel Q1 Q2) 5 alpha beta len.
Proof.
  destruct Needed.lsr_wins_in_a12 as (Start & Goal & len & Path & Only).
  repeat split; trivial. exists len. split; trivial. intros (w & len' & Listed & Matches).
  assert (w = LSR) as -> by (apply Only; [| exists w, len']; cbn in *; tauto).
  now destruct Listed as [| [|]].
Qed.

Theorem shkel_is_wrong : ~ right_for_six_words shkel.
Proof.
  destruct shkel_misses_a_path as (Start & Goal & len & Path & Missed).
  intro Right. exact (Missed (Right _ _ _ _ _ Witnesses.five_is_far Start Goal _ _ Path)).
Qed.
