(** What it means for a decision table to be right. Theorems.v says which tables are.

    The turn radius and the speed are 1, so time is length. The start is at the origin and the goal
    at (d, 0). Headings are in radians, counter-clockwise from +x, and may be any real number. *)
From Coq Require Import Reals List.
Import ListNotations.
Open Scope R_scope.

Record pose := Pose { x : R; y : R; heading : R }.

Definition same_direction (a b : R) := exists turns : Z, a = b + 2 * PI * IZR turns.

Definition meets (p : pose) (d beta : R) := x p = d /\ y p = 0 /\ same_direction (heading p) beta.

(** Each segment takes a length and a pose, and gives the pose at its end. *)
Definition left_arc (t : R) '(Pose x y h) :=
  Pose (x + sin (h + t) - sin h) (y - cos (h + t) + cos h) (h + t).
Definition right_arc (t : R) '(Pose x y h) :=
  Pose (x - sin (h - t) + sin h) (y + cos (h - t) - cos h) (h - t).
Definition straight (t : R) '(Pose x y h) :=
  Pose (x + t * cos h) (y + t * sin h) h.

Inductive word := LSL | LSR | RSL | RSR | LRL | RLR.
Definition four_words := [LSL; LSR; RSL; RSR].

Definition fly (w : word) (t1 t2 t3 : R) (p : pose) :=
  match w with
  | LSL => left_arc t3 (straight t2 (left_arc t1 p))
  | LSR => right_arc t3 (straight t2 (left_arc t1 p))
  | RSL => left_arc t3 (straight t2 (right_arc t1 p))
  | RSR => right_arc t3 (straight t2 (right_arc t1 p))
  | LRL => left_arc t3 (right_arc t2 (left_arc t1 p))
  | RLR => right_arc t3 (left_arc t2 (right_arc t1 p))
  end.

(** A path of the word [w] and length [len] leaves with heading [alpha] and meets the goal.
    A segment may vanish, and an arc may go round any number of times. *)
Definition path (w : word) (d alpha beta len : R) :=
  exists t1 t2 t3, 0 <= t1 /\ 0 <= t2 /\ 0 <= t3 /\ len = t1 + t2 + t3 /\
    meets (fly w t1 t2 t3 (Pose 0 0 alpha)) d beta.

(** Any motion at all that goes along its heading at speed 1, and turns at a rate of at most 1.
    [derivable_pt_lim f t v] says that the derivative of f at t is v. *)
Definition flyable (track : R -> pose) :=
  (forall t, derivable_pt_lim (fun t => x (track t)) t (cos (heading (track t)))) /\
  (forall t, derivable_pt_lim (fun t => y (track t)) t (sin (heading (track t)))) /\
  (forall s t, s <= t -> Rabs (heading (track t) - heading (track s)) <= t - s).

Definition flight (d alpha beta len : R) :=
  exists track, flyable track /\ 0 <= len /\ track 0 = Pose 0 0 alpha /\ meets (track len) d beta.

(** Quadrants include both borders, so a heading on a border may be given either one. *)
Inductive quadrant := Q1 | Q2 | Q3 | Q4.

Definition border q := match q with Q1 => 0 | Q2 => PI / 2 | Q3 => PI | Q4 => 3 * PI / 2 end.

Definition in_quadrant (q : quadrant) (angle : R) :=
  exists a, same_direction angle a /\ border q <= a <= border q + PI / 2.

(** The words for a start quadrant and a goal quadrant. *)
Definition table := quadrant -> quadrant -> list word.

Definition matched_by (cell : list word) (d alpha beta len : R) :=
  exists w len', In w cell /\ path w d alpha beta len' /\ len' <= len.

(** Beyond 4 radii, for every path of the six words, a word in the cell has one no longer. *)
Definition right_for_six_words (words : table) :=
  forall d alpha beta q1 q2, 4 < d -> in_quadrant q1 alpha -> in_quadrant q2 beta ->
  forall w len, path w d alpha beta len -> matched_by (words q1 q2) d alpha beta len.

(** The same for every flight, whatever its shape. *)
Definition right_for_all_flights (words : table) :=
  forall d alpha beta q1 q2, 4 < d -> in_quadrant q1 alpha -> in_quadrant q2 beta ->
  forall len, flight d alpha beta len -> matched_by (words q1 q2) d alpha beta len.

(** The cell holds a shortest flight. So the two claims above are not true for want of a path. *)
Definition holds_the_shortest (words : table) :=
  forall d alpha beta q1 q2, 4 < d -> in_quadrant q1 alpha -> in_quadrant q2 beta ->
  exists w len, In w (words q1 q2) /\ path w d alpha beta len /\
    forall other, flight d alpha beta other -> len <= other.

(** The word [w] has a path that none of the other turn-straight-turn words can match. *)
Definition wins_outright (w : word) (d alpha beta : R) :=
  exists len, path w d alpha beta len /\
    forall other, In other four_words -> matched_by [other] d alpha beta len -> other = w.

Definition strictly_in_quadrant (q : quadrant) (angle : R) :=
  exists a, same_direction angle a /\ border q < a < border q + PI / 2.

(** Each word of each cell wins outright somewhere in that cell, away from its borders. *)
Definition needs_every_word (words : table) :=
  forall q1 q2 w, In w (words q1 q2) ->
  exists d alpha beta, 4 < d /\ strictly_in_quadrant q1 alpha /\ strictly_in_quadrant q2 beta /\
    wins_outright w d alpha beta.
