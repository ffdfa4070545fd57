(** Every entry of the table has a witness. Mirroring and reversing carry eleven to all 36. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement Angles Classes Paths Cells Witnesses.

Definition needed q1 q2 w :=
  exists a b, strictly_in_quadrant q1 a /\ strictly_in_quadrant q2 b /\ witness w a b.

Definition mirror_quadrant q := match q with Q1 => Q4 | Q2 => Q3 | Q3 => Q2 | Q4 => Q1 end.
Definition mirror_word w :=
  match w with LSL => RSR | RSR => LSL | LSR => RSL | RSL => LSR | LRL => RLR | RLR => LRL end.

(** The word of the path from the goal's heading to the start's. *)
Definition reverse_word w := match w with LSL => RSR | RSR => LSL | _ => w end.

Lemma needed_mirrored q1 q2 w :
  needed (mirror_quadrant q1) (mirror_quadrant q2) (mirror_word w) -> needed q1 q2 w.
Proof.
  assert (Mirror : forall q a,
             strictly_in_quadrant (mirror_quadrant q) a -> strictly_in_quadrant q (- a)).
  { intros q a (u & [n ->] & Range). exists (2 * PI - u). split; [| destruct q; cbn in *; lra].
    exists (- n - 1)%Z. rewrite minus_IZR, opp_IZR. ring. }
  intros (a & b & Ha%Mirror & Hb%Mirror & phi & Aim%aims_mirror & Alone & Spells).
  exists (- a), (- b). do 2 (split; [easy |]). exists (- phi).
  split; [easy | split; [| destruct w; cbn in *; lra]].
  intros a' b' Sa Sb Within. rewrite bound_mirror in Within.
  destruct (Alone (- a') (- b')); [| | apply bounded_mirror; now rewrite !Ropp_involutive | lra];
    now apply same_direction_sym, same_direction_opp, same_direction_sym.
Qed.

Lemma needed_reversed q1 q2 w : needed q2 q1 (reverse_word w) -> needed q1 q2 w.
Proof.
  intros (a & b & Ha & Hb & phi & Aim%aims_swap & Alone & Spells).
  exists b, a. do 2 (split; [easy |]). exists phi.
  split; [easy | split; [| destruct w; cbn in *; lra]].
  intros b' a' Sb Sa Within%bounded_swap. rewrite bound_swap in Within. now destruct (Alone a' b').
Qed.

Lemma ahead_left a : 0 < a <= 1 -> strictly_in_quadrant Q1 a.
Proof. exists a. split; [apply same_direction_refl | cbn; pi_lra]. Qed.

Lemma ahead_right : strictly_in_quadrant Q4 (-1).
Proof. exists (-1 + 2 * PI). split; [exists (-1)%Z | cbn]; pi_lra. Qed.

(** Pi is less than 4, as the cosine of 2 is negative. *)
Lemma two_is_obtuse : PI / 2 < 2.
Proof. generalize (taylor_bounds 2) (cos_ge_0 2). pi_lra. Qed.

Lemma back_left : strictly_in_quadrant Q2 2.
Proof. exists 2. split; [apply same_direction_refl | generalize two_is_obtuse; cbn; pi_lra]. Qed.

Lemma back_right : strictly_in_quadrant Q3 (-2).
Proof. exists (-2 + 2 * PI). split; [exists (-1)%Z | generalize two_is_obtuse; cbn]; pi_lra. Qed.

Lemma back_behind : strictly_in_quadrant Q2 behind.
Proof. exists (PI - 1 / 100). unfold behind. split; [exists (-1)%Z | cbn]; pi_lra. Qed.

Lemma eleven_entries :
  needed Q1 Q1 RSL /\
  needed Q1 Q2 RSL /\ needed Q1 Q2 RSR /\ needed Q1 Q2 LSR /\
  needed Q1 Q3 RSR /\ needed Q1 Q3 LSR /\
  needed Q1 Q4 RSR /\ needed Q1 Q4 LSR /\
  needed Q2 Q2 RSL /\ needed Q2 Q2 RSR /\
  needed Q2 Q3 RSR.
Proof.
  repeat split;
    [ exists 1, 1
    | exists 1, 2 | exists 1, behind | exists (1 / 3), behind
    | exists 1, (-2) | exists (1 / 20), (-2)
    | exists 1, (-1) | exists (1 / 20), (-1)
    | exists 2, 2 | exists 2, behind
    | exists 2, (-2) ];
    repeat split;
    auto using ahead_right, back_left, back_right, back_behind, witness_shallow_behind;
    first [ apply ahead_left | apply witness_above | apply witness_steep_behind
          | apply witness_steep | apply witness_shallow ]; lra.
Qed.

Theorem winners_are_needed (words : table) :
  (forall q1 q2 w, In w (words q1 q2) -> In w (winners q1 q2)) -> needs_every_word words.
Proof.
  intros Included q1 q2 w Winner%Included.
  assert (needed q1 q2 w) as (a & b & Ha & Hb & Witness).
  { pose proof eleven_entries as Eleven. decompose [and] Eleven.
    destruct q1, q2; cbn in Winner; repeat destruct Winner as [<- | Winner]; try contradiction;
      solve [ assumption | now apply needed_mirrored | now apply needed_reversed
            | now apply needed_mirrored, needed_reversed ]. }
  exists 5, a, b. eauto 7 using five_is_far, witness_wins, same_direction_refl.
Qed.

Theorem lsr_wins_in_a12 :
  in_quadrant Q1 (1 / 3) /\ in_quadrant Q2 (PI - 1 / 100) /\
  wins_outright LSR 5 (1 / 3) (PI - 1 / 100).
Proof.
  repeat split.
  1, 2: eexists; split; [apply same_direction_refl | cbn; pi_lra].
  apply (witness_wins _ (1 / 3) behind);
    [apply same_direction_refl | | apply witness_shallow_behind].
  exists (-1)%Z. unfold behind. ring.
Qed.
