(** Algorithm 1 of Moon et al. and its promise. solvers/paper/classify.cpp takes the same steps. *)
From Coq Require Import Reals List.
From Trochoid Require Import Statement ProblemStatement.
Import ListNotations.

Section Algorithm.
  Variable p : problem.

  (** Seen from the air, the goal drifts. This is its place at the time t, from the start. *)
  Definition goal_x t := x (goal p) - x (start p) - wind_x p * t.
  Definition goal_y t := y (goal p) - y (start p) - wind_y p * t.
  Definition goal_distance t := sqrt (goal_x t ^ 2 + goal_y t ^ 2).

  Definition far t := 4 * radius p < goal_distance t.

  Definition bears t theta :=
    goal_x t = goal_distance t * cos theta /\ goal_y t = goal_distance t * sin theta.

  Definition cell_at t q1 q2 :=
    exists theta, bears t theta /\
      in_quadrant q1 (heading (start p) - theta) /\ in_quadrant q2 (heading (goal p) - theta).

  (** At a transition the goal crosses one of four lines through the start: along either heading, or
      at right angles to it. To drift along a line is not to cross it. *)
  Definition left_of direction t := goal_y t * cos direction - goal_x t * sin direction.
  Definition lines :=
    [heading (start p); heading (start p) + PI / 2; heading (goal p); heading (goal p) + PI / 2].
  Definition transition t :=
    0 < t /\ exists direction, In direction lines /\
                               left_of direction t = 0 /\ left_of direction 0 <> 0.

  (** The stretch of time that begins at [from] ends at the next transition, if there is one. *)
  Definition in_stretch from t := from <= t /\ forall r, transition r -> from < r -> t <= r.
  Definition inside_stretch from t := from < t /\ forall r, transition r -> from < r -> t < r.
  Definition stretch_ends from to := from < to /\ transition to /\ in_stretch from to.

  Definition stays_far from := forall t, in_stretch from t -> far t.

  (** The rendezvous test: in still air, a path to the goal's place at t takes no longer than t. *)
  Definition frozen t :=
    Problem (start p) (Pose (x (start p) + goal_x t) (y (start p) + goal_y t) (heading (goal p)))
            0 0 (airspeed p) (radius p).
  Definition reached_by t :=
    exists w time, In w four_words /\ word_arrives (frozen t) w time /\ time <= t.

  (** The walk along the stretches from the time [from]. It picks a cell, or gives up the table.
      Any time inside the stretch may be used to read the cell, and either quadrant on a border. *)
  Inductive picks (from : R) : option (quadrant * quadrant) -> Prop :=
  | gives_up : ~ stays_far from -> picks from None
  | goes_on to result :
      stays_far from -> stretch_ends from to -> ~ reached_by to -> picks to result ->
      picks from result
  | stops t q1 q2 :
      stays_far from -> (forall to, stretch_ends from to -> reached_by to) ->
      inside_stretch from t -> cell_at t q1 q2 -> picks from (Some (q1, q2)).
End Algorithm.

(** The cell read anywhere inside a stretch is a cell of the whole stretch, ends included. *)
Definition cell_is_constant :=
  forall p from t q1 q2, 0 <= from -> inside_stretch p from t -> cell_at p t q1 q2 ->
  forall s, in_stretch p from s -> cell_at p s q1 q2.

(** Proposition 1: if the least time lies in a stretch, a word of that cell takes it. The goal must
    stay beyond 4 radii until then, which Algorithm 1 checks but the proposition leaves unsaid. *)
Definition proposition_1 (words : table) :=
  forall p, valid p -> wind_below_airspeed p ->
  forall time, least_time p time -> (forall t, 0 <= t <= time -> far p t) ->
  forall from t q1 q2, 0 <= from -> in_stretch p from time ->
    inside_stretch p from t -> cell_at p t q1 q2 ->
  exists w, In w (words q1 q2) /\ word_arrives p w time.

(** The promise: a word of the cell that Algorithm 1 picks arrives, and no flight does so sooner. *)
Definition algorithm_1_is_optimal (words : table) :=
  forall p, valid p -> wind_below_airspeed p ->
  forall q1 q2, picks p 0 (Some (q1, q2)) ->
  exists w time, In w (words q1 q2) /\ word_arrives p w time /\ least_time p time.

(** The walk always ends, and gives up only if the goal comes within 4 radii. So the promise is not
    kept for want of a cell. *)
Definition algorithm_1_ends :=
  forall p, (exists cell, picks p 0 (Some cell)) \/ picks p 0 None /\ exists t, 0 <= t /\ ~ far p t.
