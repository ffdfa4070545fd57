(** What it means for a table of eight sectors to be right. Statement.v defines the other terms. *)
From Coq Require Import Reals List.
From Trochoid Require Import Statement.

(** Octants include both borders, as quadrants do. *)
Inductive octant := O1 | O2 | O3 | O4 | O5 | O6 | O7 | O8.

Definition eighths_before o :=
  match o with O1 => 0 | O2 => 1 | O3 => 2 | O4 => 3 | O5 => 4 | O6 => 5 | O7 => 6 | O8 => 7 end.

Definition in_octant (o : octant) (angle : R) :=
  exists a, same_direction angle a /\ eighths_before o * PI / 4 <= a <= (eighths_before o + 1) * PI / 4.

Definition octant_table := octant -> octant -> list word.

(** In still air beyond 4 radii, a word of the cell has a path, and no flight is shorter. *)
Definition octants_hold_the_shortest (words : octant_table) :=
  forall d alpha beta o1 o2, 4 < d -> in_octant o1 alpha -> in_octant o2 beta ->
  exists w len, In w (words o1 o2) /\ path w d alpha beta len /\
    forall other, flight d alpha beta other -> len <= other.
