(** What is proved of certificates. CertificateStatement.v defines the terms. *)
From Coq Require Import Reals.
From Trochoid Require Boxes Families.
From Trochoid Require Import Statement ProblemStatement CertificateStatement.

Theorem every_box_has_its_inequality : box_inequality.
Proof. exact Boxes.inequality_holds. Qed.

Theorem families_cover_all_flights : families_cover.
Proof. exact Families.every_flight_has_a_family. Qed.

Theorem no_flight_beats_a_certificate : checker_is_sound.
Proof. exact Families.every_bound_holds. Qed.

(** The rest show that those do not hold for want of a family, a bound or a flight. *)
Theorem every_request_has_families : forall r, exists all, families r all.
Proof. exact Families.families_exist. Qed.

Definition dead_ahead tailwind :=
  Request (Problem (Pose 0 0 0) (Pose 300 0 0) tailwind 0 20 50) 0 false 0 None None 0.

Theorem a_bound_is_attained :
  let r := dead_ahead 10 in
  valid_request r /\ proved_bound r 10 /\ exists track, meets_request r track 10.
Proof.
  split; [apply Families.ahead_is_valid | split; [apply Families.ahead_is_bounded; auto |]].
  eexists. now apply Families.ahead_is_met.
Qed.

Theorem a_bound_is_infinite :
  let r := dead_ahead (-20) in valid_request r /\ forall seconds, proved_bound r seconds.
Proof. split; [apply Families.ahead_is_valid | intro; apply Families.ahead_is_bounded; auto]. Qed.
