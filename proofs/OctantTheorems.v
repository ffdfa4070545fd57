(** What is proved of the table of eight sectors. scripts/prove holds [eight_sectors] to the
    file results/sectors/8-beyond-4.csv. *)
From Coq Require Import Reals List.
From Trochoid Require Flights Octants Theorems.
From Trochoid Require Import Statement OctantStatement.

Definition eight_sectors := Octants.octant_winners.

Theorem eight_sectors_hold_the_shortest : octants_hold_the_shortest eight_sectors.
Proof.
  intros d alpha beta o1 o2 Far Start Goal.
  destruct (Theorems.corrected_holds_the_shortest d alpha beta _ _ Far
              (Octants.in_its_quadrant _ _ Start) (Octants.in_its_quadrant _ _ Goal))
    as (? & least & _ & Flight%Flights.path_is_flight & Least).
  destruct (Octants.octant_winners_match_every_flight d alpha beta o1 o2 least Far Start Goal Flight)
    as (w & len & Listed & Path & Short).
  exists w, len. repeat split; trivial. intros other Longer%Least. exact (Rle_trans _ _ _ Short Longer).
Qed.
