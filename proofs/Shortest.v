(** Between circles that are apart, there is a shortest flight. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement LongStatement Angles Window Classes Paths Flights.
From Trochoid Require Import LowerBound Cells.

Lemma quadrant_exists alpha : exists q, in_quadrant q alpha.
Proof.
  destruct (principal_angle (alpha - PI)) as [n Range]. set (a := alpha - 2 * PI * IZR n).
  assert (exists q, border q <= a <= border q + PI / 2) as [q Inside].
  { destruct (Rle_dec a PI); [destruct (Rle_dec a (PI / 2)) | destruct (Rle_dec a (3 * PI / 2))];
      [exists Q1 | exists Q2 | exists Q3 | exists Q4]; cbn; unfold a in *; lra. }
  exists q, a. split; [exists n; unfold a; ring | easy].
Qed.

Lemma matched_by_class d alpha beta len :
  matched_by four_words d alpha beta len <-> some_class_within d alpha beta len.
Proof.
  split.
  - intros (w & len' & Four & Path & Shorter).
    apply path_has_class in Path as (a & b & phi & Sa & Sb & Aim & _ & ->); trivial.
    exists a, b. repeat split; trivial. now exists phi.
  - intros (a & b & Sa & Sb & phi & Aim & Within).
    destruct (some_word_spells a phi b) as (w & Four & Spells).
    exists w, (bound d a b phi). eauto using class_has_path.
Qed.

Lemma least_of_classes d classes :
  (forall a b, In (a, b) classes -> apart d a b) -> classes <> nil ->
  exists least, forall len, Exists (fun '(a, b) => class_within d a b len) classes <-> least <= len.
Proof.
  induction classes as [| [a b] rest IH]; [easy | intros Apart _].
  destruct (apart_window d a b) as (edge & Window & _); [apply Apart, in_eq |].
  destruct (aim_in_window Window) as [phi Aim].
  assert (This : forall len, class_within d a b len <-> bound d a b phi <= len).
  { split; [intros (psi & Other & ?) | now exists phi]. now rewrite (aim_unique Window phi psi). }
  destruct rest as [| next rest]; [exists (bound d a b phi) | destruct IH as [least Rest]];
    [| auto using in_cons | easy | exists (Rmin (bound d a b phi) least)];
    intro len; rewrite Exists_cons, This.
  - rewrite Exists_nil. tauto.
  - rewrite Rest. unfold Rmin. destruct Rle_dec; lra.
Qed.

Lemma least_class d alpha beta :
  apart d alpha beta ->
  exists least, forall len, some_class_within d alpha beta len <-> least <= len.
Proof.
  intro Apart.
  destruct (quadrant_exists alpha) as (q1 & (a & Sa & Ha)%in_quadrant_inside).
  destruct (quadrant_exists beta) as (q2 & (b & Sb & Hb)%in_quadrant_inside).
  apply (apart_turned _ _ _ _ _ Sa Sb) in Apart.
  destruct (least_of_classes d (contenders q1 q2 a b)) as [least Least]; [| easy |].
  { intros a' b' []%contenders_same_direction. now apply (apart_turned d a b). }
  exists least. intro len. rewrite <- Least. split.
  - intros (a' & b' & ? & ? & ?).
    apply (a_contender_wins d len q1 q2 a b a' b');
      eauto using same_direction_trans, same_direction_sym.
  - intros ([a' b'] & []%contenders_same_direction & ?)%Exists_exists.
    exists a', b'. eauto using same_direction_trans.
Qed.

(** The length of the shortest path, as a function. It means nothing unless the circles
    are apart. *)
Lemma shortest_length d alpha beta :
  {least | apart d alpha beta -> forall len, some_class_within d alpha beta len <-> least <= len}.
Proof.
  assert ({apart d alpha beta} + {~ apart d alpha beta}) as [Apart |] by apply Rlt_dec;
    [| now exists 0].
  pose proof (least_class d alpha beta Apart) as Attained.
  destruct (completeness (fun v => forall len, some_class_within d alpha beta len -> v <= len))
    as (greatest & Upper & Least).
  - destruct Attained as [least E]. exists least. intros v Below. apply Below, E, Rle_refl.
  - destruct Attained as [least E]. exists least. apply E.
  - exists greatest. intros _. destruct Attained as [least E].
    replace greatest with least; [easy |]. apply Rle_antisym; [apply Upper, E |].
    apply Least. intros v Below. apply Below, E, Rle_refl.
Qed.

Definition shortest d alpha beta := proj1_sig (shortest_length d alpha beta).

Lemma shortest_spec d alpha beta len :
  apart d alpha beta -> some_class_within d alpha beta len <-> shortest d alpha beta <= len.
Proof. intro Apart. exact (proj2_sig (shortest_length d alpha beta) Apart len). Qed.

Lemma shortest_le_flight d alpha beta len :
  apart d alpha beta -> flight d alpha beta len -> shortest d alpha beta <= len.
Proof. intros. now apply shortest_spec, no_flight_beats_every_class. Qed.

Lemma shortest_is_flight d alpha beta :
  apart d alpha beta -> flight d alpha beta (shortest d alpha beta).
Proof.
  intro Apart. pose proof (Rle_refl (shortest d alpha beta)) as Matched.
  apply shortest_spec, matched_by_class in Matched as (w & len & _ & Flight%path_is_flight & ?);
    trivial.
  now replace (shortest d alpha beta) with len by (apply shortest_le_flight in Flight; easy || lra).
Qed.

Lemma shortest_in_cell cell d alpha beta least :
  apart d alpha beta -> (forall len, flight d alpha beta len -> matched_by cell d alpha beta len) ->
  shortest d alpha beta = least -> exists w, In w cell /\ path w d alpha beta least.
Proof.
  intros Apart Right <-.
  destruct (Right _ (shortest_is_flight d alpha beta Apart)) as (w & len & Listed & Path & ?).
  exists w. replace (shortest d alpha beta) with len; [easy |].
  apply path_is_flight, shortest_le_flight in Path; trivial. lra.
Qed.

Theorem cell_holds_the_shortest words : right_for_all_flights words -> holds_the_shortest words.
Proof.
  intros Right d alpha beta q1 q2 Far Start Goal.
  destruct (shortest_in_cell (words q1 q2) d alpha beta (shortest d alpha beta))
    as (w & Listed & Path); auto using far_is_apart.
  exists w, (shortest d alpha beta). auto using shortest_le_flight, far_is_apart.
Qed.

Theorem winners_hold_the_shortest words : includes_winners words -> right_when apart words.
Proof.
  intros Includes d alpha beta q1 q2 Apart Start Goal.
  destruct (shortest_in_cell (words q1 q2) d alpha beta (shortest d alpha beta))
    as (w & Listed & Path); auto using winners_match_every_flight.
  exists w, (shortest d alpha beta). auto using shortest_le_flight.
Qed.
