(** How near the goal may be for the table to be right. LongStatement.v defines the terms. *)
From Coq Require Import Reals List.
From Trochoid Require Window Cells Shortest Wind Algorithm LongCounterexample.
From Trochoid Require Import Statement LongStatement Theorems.

(** Each test lets through every problem that the one before does. *)
Theorem beyond_4_radii_is_lim_long : implies beyond_4_radii lim_long.
Proof. exact Window.far_is_lim. Qed.

Theorem lim_long_is_apart : implies lim_long apart.
Proof. exact Window.lim_is_apart. Qed.

(** The theorems below speak of goals at every distance. *)
Theorem straight_ahead_is_lim_long : forall d, 0 < d -> lim_long d 0 0.
Proof. exact Window.straight_ahead. Qed.

Theorem corrected_is_right_when_apart : right_when apart corrected.
Proof. apply Shortest.winners_hold_the_shortest. intros [] [] w; cbn; tauto. Qed.

Theorem corrected_is_right_when_lim_long : right_when lim_long corrected.
Proof.
  intros d alpha beta q1 q2 ?%lim_long_is_apart. now apply corrected_is_right_when_apart.
Qed.

Theorem corrected_is_right_in_wind_while_apart : right_in_wind_while apart corrected.
Proof. apply Wind.winners_are_earliest. intros [] [] w; cbn; tauto. Qed.

Theorem corrected_is_right_in_wind_while_lim_long : right_in_wind_while lim_long corrected.
Proof.
  intros d bearing psi0 psi1 Drifts to Later Reach Long.
  apply corrected_is_right_in_wind_while_apart; trivial.
  intros s ?%Long. now apply lim_long_is_apart.
Qed.

Theorem corrected_is_right_until_met_while_apart : right_until_met apart corrected.
Proof. apply Algorithm.winners_are_right_until_met. intros [] [] w; cbn; tauto. Qed.

Theorem corrected_is_right_until_met_while_lim_long : right_until_met lim_long corrected.
Proof.
  intros p Valid Slow time Least Long. apply corrected_is_right_until_met_while_apart; trivial.
  intros. now apply lim_long_is_apart, Long.
Qed.

(** Inside the cell a13, LRL takes less than 6.8, and each of the four words at least 9.4. *)
Theorem shkel_long_misses_three_turns :
  forall alpha, 0 < alpha <= 1 / 4 ->
  let beta := alpha + PI in
  let d := 2 - 4 * sin alpha in
  shkel_long d alpha beta /\ strictly_in_quadrant Q1 alpha /\ strictly_in_quadrant Q3 beta /\
  path LRL d alpha beta (2 * PI + 2 * alpha) /\
  forall w len, In w four_words -> path w d alpha beta len -> 3 * PI <= len.
Proof. exact LongCounterexample.counterexample. Qed.

(** So no table of the four words is right under that test. *)
Theorem shkel_long_is_wrong :
  forall words : table, incl (words Q1 Q3) four_words -> ~ right_when shkel_long words.
Proof. exact LongCounterexample.no_table_is_right. Qed.

Theorem shkel_long_fails_both_tables :
  ~ right_when shkel_long shkel /\ ~ right_when shkel_long corrected.
Proof. split; apply shkel_long_is_wrong; intro w; cbn; tauto. Qed.
