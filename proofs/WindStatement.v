(** What it means for a table to be right in wind, as Algorithm 1 of Moon et al. uses it.

    Seen from the air, the flight is in still air, and the goal drifts against the wind. *)
From Coq Require Import Reals List.
From Trochoid Require Import Statement.

Section Rendezvous.
  (** The distance and direction from the start to the goal, as functions of time. *)
  Variables (d bearing : R -> R) (start_heading goal_heading : R).

  Definition drifts_slower_than_airspeed :=
    exists goal_x goal_y wind_x wind_y, wind_x ^ 2 + wind_y ^ 2 < 1 /\ forall t,
      d t * cos (bearing t) = goal_x - wind_x * t /\ d t * sin (bearing t) = goal_y - wind_y * t.

  Let alpha t := start_heading - bearing t.
  Let beta t := goal_heading - bearing t.

  Definition in_cell q1 q2 t := in_quadrant q1 (alpha t) /\ in_quadrant q2 (beta t).

  (** The rendezvous test: some path to where the goal is at the time t takes no longer than t. *)
  Definition in_reach t := matched_by four_words (d t) (alpha t) (beta t) t.

  (** A word of the cell meets the goal at the time t, and no flight meets it sooner. *)
  Definition earliest_arrival (cell : list word) t :=
    (exists w, In w cell /\ path w (d t) (alpha t) (beta t) t) /\
    forall other, flight (d other) (alpha other) (beta other) other -> t <= other.

  (** Algorithm 1 settles on a stretch of time that the goal spends in one cell, having stayed
      beyond 4 radii from the outset. It is the first stretch, or the one before failed the test. *)
  Definition right_in_stretch (words : table) q1 q2 from :=
    from = 0 \/ 0 < from /\ ~ in_reach from ->

    (* The stretch ends with the goal in reach. *)
    (forall to, from <= to -> in_reach to ->
     (forall t, 0 <= t <= to -> 4 < d t) -> (forall t, from <= t <= to -> in_cell q1 q2 t) ->
     exists t, from <= t <= to /\ earliest_arrival (words q1 q2) t) /\

    (* Or it is the last, and has no end. *)
    ((forall t, 0 <= t -> 4 < d t) -> (forall t, from <= t -> in_cell q1 q2 t) ->
     exists t, from <= t /\ earliest_arrival (words q1 q2) t).
End Rendezvous.

Definition right_in_wind (words : table) :=
  forall d bearing start_heading goal_heading, drifts_slower_than_airspeed d bearing ->
  forall q1 q2 from, right_in_stretch d bearing start_heading goal_heading words q1 q2 from.
