(** Beyond 4 radii there is a shortest flight. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement Angles Classes Paths Flights LowerBound Cells.

Lemma quadrant_exists alpha : exists q, in_quadrant q alpha.
Proof.
  destruct (principal_angle (alpha - PI)) as [n Range]. set (a := alpha - 2 * PI * IZR n).
  assert (exists q, border q <= a <= border q + PI / 2) as [q Inside].
  { destruct (Rle_dec a PI); [destruct (Rle_dec a (PI / 2)) | destruct (Rle_dec a (3 * PI / 2))];
      [exists Q1 | exists Q2 | exists Q3 | exists Q4]; cbn; unfold a in *; lra. }
  exists q, a. split; [exists n; unfold a; ring | easy].
Qed.

Lemma matched_by_class d alpha beta len :
  4 < d -> matched_by four_words d alpha beta len <-> some_class_within d alpha beta len.
Proof.
  intro Far. split.
  - intros (w & len' & Four & Path & Shorter).
    apply path_has_class in Path as (a & b & phi & Sa & Sb & Aim & _ & ->); trivial.
    exists a, b. eauto using aim_is_maximum.
  - intros (a & b & Sa & Sb & Within).
    destruct (aim_exists d a b Far) as [phi Aim], (some_word_spells a phi b) as (w & Four & Spells).
    exists w, (bound d a b phi). eauto using class_has_path, within_at_aim.
Qed.

Lemma least_of_classes d classes :
  4 < d -> classes <> nil ->
  exists least, forall len, Exists (fun '(a, b) => class_within d a b len) classes <-> least <= len.
Proof.
  intro Far. induction classes as [| [a b] rest IH]; [easy | intros _].
  destruct (aim_exists d a b Far) as [phi Aim].
  assert (This : forall len, class_within d a b len <-> bound d a b phi <= len).
  { split; eauto using aim_is_maximum, within_at_aim. }
  destruct rest as [| next rest]; [exists (bound d a b phi) | destruct IH as [least Rest]];
    [| easy | exists (Rmin (bound d a b phi) least)]; intro len; rewrite Exists_cons, This.
  - rewrite Exists_nil. tauto.
  - rewrite Rest. unfold Rmin. destruct Rle_dec; lra.
Qed.

Lemma least_class d alpha beta :
  4 < d -> exists least, forall len, some_class_within d alpha beta len <-> least <= len.
Proof.
  intro Far.
  destruct (quadrant_exists alpha) as (q1 & (a & Sa & Ha)%in_quadrant_inside).
  destruct (quadrant_exists beta) as (q2 & (b & Sb & Hb)%in_quadrant_inside).
  destruct (least_of_classes d (contenders q1 q2 a b) Far) as [least Least]; [easy |].
  exists least. intro len. rewrite <- Least. split.
  - intros (a' & b' & ? & ? & ?).
    apply (a_contender_wins d len q1 q2 a b a' b');
      eauto using same_direction_trans, same_direction_sym.
  - intros ([a' b'] & []%contenders_same_direction & ?)%Exists_exists.
    exists a', b'. eauto using same_direction_trans.
Qed.

(** The length of the shortest path, as a function. It means nothing within 4 radii. *)
Lemma shortest_length d alpha beta :
  {least | 4 < d -> forall len, some_class_within d alpha beta len <-> least <= len}.
Proof.
  destruct (Rlt_dec 4 d) as [Far |]; [| now exists 0].
  pose proof (least_class d alpha beta Far) as Attained.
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
  4 < d -> some_class_within d alpha beta len <-> shortest d alpha beta <= len.
Proof. intro Far. exact (proj2_sig (shortest_length d alpha beta) Far len). Qed.

Lemma shortest_le_flight d alpha beta len :
  4 < d -> flight d alpha beta len -> shortest d alpha beta <= len.
Proof. intros. now apply shortest_spec, no_flight_beats_every_class. Qed.

Lemma shortest_is_flight d alpha beta : 4 < d -> flight d alpha beta (shortest d alpha beta).
Proof.
  intro Far. pose proof (Rle_refl (shortest d alpha beta)) as Matched.
  apply shortest_spec, matched_by_class in Matched as (w & len & _ & Flight%path_is_flight & ?);
    trivial.
  now replace (shortest d alpha beta) with len by (apply shortest_le_flight in Flight; lra).
Qed.

Lemma shortest_in_cell words d alpha beta q1 q2 :
  right_for_all_flights words -> 4 < d -> in_quadrant q1 alpha -> in_quadrant q2 beta ->
  exists w, In w (words q1 q2) /\ path w d alpha beta (shortest d alpha beta).
Proof.
  intros Right Far Start Goal.
  destruct (Right _ _ _ _ _ Far Start Goal _ (shortest_is_flight d alpha beta Far))
    as (w & len & Listed & Path & ?).
  exists w. replace (shortest d alpha beta) with len; [easy |].
  apply path_is_flight, shortest_le_flight in Path; lra.
Qed.

Theorem cell_holds_the_shortest words : right_for_all_flights words -> holds_the_shortest words.
Proof.
  intros Right d alpha beta q1 q2 Far Start Goal.
  destruct (shortest_in_cell words d alpha beta q1 q2) as (w & Listed & Path); trivial.
  exists w, (shortest d alpha beta). auto using shortest_le_flight.
Qed.
