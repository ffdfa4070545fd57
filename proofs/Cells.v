(** Which classes can win in each cell, and which words they spell.

    An arc wastes more the further it turns, so classes can be compared arc by arc. Take alpha and
    beta between -pi and pi. If their signs differ, (alpha, beta) is a shortest class. If both are
    positive, its only rivals take 2 pi from one heading, and only from one that exceeds pi/2.
    The aim is below pi/2 if either heading is positive, and at most 0 if both are. So:

      a11   (alpha, beta): RSL
      a12   (alpha, beta): RSL   (alpha, beta - 2 pi): RSR or LSR
      a22   (alpha, beta): RSL   (alpha, beta - 2 pi): RSR   (alpha - 2 pi, beta): LSL
      a13   (alpha, beta): RSR or LSR
      a14   (alpha, beta): RSR, LSR or RSL
      a23   (alpha, beta): RSR

    The other ten cells are these mirrored, or with alpha and beta exchanged. Shkel and Lumelsky
    lack the LSR of a12: when alpha is small, the aim of (alpha, beta - 2 pi) lies to its left. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement LongStatement Calculus Angles Arcs Window Classes.
From Trochoid Require Import Paths LowerBound.
Import ListNotations.

(** The table that the proof arrives at, each cell beside its mirror image. Theorems.v compares it
    with the published one. *)
Definition winners : table := fun q1 q2 =>
  match q1, q2 with
  | Q1, Q1 => [RSL]           | Q4, Q4 => [LSR]
  | Q1, Q2 => [LSR; RSL; RSR] | Q4, Q3 => [LSL; LSR; RSL]
  | Q1, Q3 => [LSR; RSR]      | Q4, Q2 => [LSL; RSL]
  | Q1, Q4 => [LSR; RSL; RSR] | Q4, Q1 => [LSL; LSR; RSL]
  | Q2, Q1 => [LSL; LSR; RSL] | Q3, Q4 => [LSR; RSL; RSR]
  | Q2, Q2 => [LSL; RSL; RSR] | Q3, Q3 => [LSL; LSR; RSR]
  | Q2, Q3 => [RSR]           | Q3, Q2 => [LSL]
  | Q2, Q4 => [RSL; RSR]      | Q3, Q1 => [LSL; LSR]
  end.

(** The quadrants, with headings taken between -pi and pi. *)
Definition inside q a :=
  match q with
  | Q1 => 0 <= a <= PI / 2
  | Q2 => PI / 2 <= a <= PI
  | Q3 => - PI <= a <= - (PI / 2)
  | Q4 => - (PI / 2) <= a <= 0
  end.

Lemma in_quadrant_inside q alpha :
  in_quadrant q alpha -> exists a, same_direction a alpha /\ inside q a.
Proof.
  intros (a & Same%same_direction_sym & Range).
  pose proof (same_direction_trans _ _ _ (same_direction_minus_turn a) Same).
  destruct q; [exists a | exists a | exists (a - 2 * PI) | exists (a - 2 * PI)];
    cbn in *; split; trivial; lra.
Qed.

Section Comparisons.
  Variables edge d len : R.
  Hypothesis Edge : edge < PI.
  Let within a b := bounded edge d a b len.

  (** One class beats another if at each heading its arcs are shorter than the other's are at that
      heading, or at its mirror image. *)
  Lemma shorter_arcs a b a' b' :
    within a' b' ->
    (forall phi, - edge <= phi <= edge ->
       Rabs (phi - a) <= Rabs (phi - a') /\ Rabs (phi - b) <= Rabs (phi - b') \/
       Rabs (phi - a) <= Rabs (- phi - a') /\ Rabs (phi - b) <= Rabs (- phi - b')) ->
    within a b.
  Proof.
    intros Within Shorter phi Hphi.
    destruct (Shorter phi Hphi) as [[?%waste_le ?%waste_le] | [?%waste_le ?%waste_le]].
    - specialize (Within phi Hphi). unfold bound in *. lra.
    - specialize (Within (- phi)). unfold bound in *. rewrite cos_neg in Within. lra.
  Qed.

  Ltac compare_with Within :=
    apply (shorter_arcs _ _ _ _ Within); intros; pose proof PI_RGT_0; abs_lra.

  (** A heading is best taken as it is, or the other way round. *)
  Lemma two_ways a a' b :
    0 <= a <= PI -> same_direction a' a -> within a' b -> within a b \/ within (a - 2 * PI) b.
  Proof.
    intros Ha Cases%same_direction_cases Within.
    destruct (Rle_dec a a'); [left | right]; compare_with Within.
  Qed.

  (** The other way round suits only a heading that points backwards. *)
  Lemma other_way a b :
    0 <= a <= PI -> 0 <= b <= PI -> (PI / 2 < edge -> PI / 2 < a \/ PI / 2 < b) ->
    within (a - 2 * PI) b ->
    within a b \/ PI / 2 < b /\ within a (b - 2 * PI) \/ PI / 2 < a /\ within (a - 2 * PI) b.
  Proof.
    intros Ha Hb Backward Within. destruct (Rlt_dec (PI / 2) a); [tauto |].
    destruct (Rlt_dec (PI / 2) b); [right; left; split; [easy |] | left].
    - intros phi Hphi%Within. unfold bound in *. rewrite !waste_is_loss in *.
      generalize (loss_plus_turn (a - 2 * PI) phi) (loss_plus_turn (b - 2 * PI) phi)
        (loss_le (a - phi) (b - phi) ltac:(lra)) PI_RGT_0.
      unfold Rminus in *. rewrite !(Rplus_assoc _ (- (2 * PI)) (2 * PI)), Rplus_opp_l, !Rplus_0_r.
      intros. abs_lra.
    - assert (edge <= PI / 2) by lra. clear Backward. compare_with Within.
  Qed.

  Lemma same_side a b a' b' :
    0 <= a <= PI -> 0 <= b <= PI -> (PI / 2 < edge -> cos a + cos b < 0) ->
    same_direction a' a -> same_direction b' b -> within a' b' ->
    within a b \/ PI / 2 < b /\ within a (b - 2 * PI) \/ PI / 2 < a /\ within (a - 2 * PI) b.
  Proof.
    intros Ha Hb Wide Sa Sb Within.
    assert (Backward : PI / 2 < edge -> PI / 2 < a \/ PI / 2 < b).
    { generalize (cos_ge_0 a) (cos_ge_0 b). lra. }
    destruct (two_ways _ _ _ Ha Sa Within) as [W%bounded_swap | W%bounded_swap];
      destruct (two_ways _ _ _ Hb Sb W) as [V | V].
    - left. now apply bounded_swap.
    - destruct (other_way b a) as [? | [[] | []]]; try easy; [lra | ..];
        unfold within; auto using bounded_swap.
    - apply other_way; [easy .. | lra | now apply bounded_swap].
    - left. clear Wide Backward. compare_with V.
  Qed.

  Lemma opposite_sides a b a' b' :
    0 <= a <= PI -> - PI <= b <= 0 -> same_direction a' a -> same_direction b' b -> within a' b' ->
    within a b.
  Proof.
    intros Ha Hb Sa Sb%same_direction_cases Within.
    destruct (two_ways _ _ _ Ha Sa Within) as [W | W]; compare_with W.
  Qed.
End Comparisons.

(** The classes that can win in a cell. *)
Definition contenders q1 q2 a b :=
  (a, b) :: match q1, q2 with
            | Q1, Q2 => [(a, b - 2 * PI)]
            | Q2, Q1 => [(a - 2 * PI, b)]
            | Q2, Q2 => [(a, b - 2 * PI); (a - 2 * PI, b)]
            | Q4, Q3 => [(a, b + 2 * PI)]
            | Q3, Q4 => [(a + 2 * PI, b)]
            | Q3, Q3 => [(a, b + 2 * PI); (a + 2 * PI, b)]
            | _, _ => []
            end.

Lemma contenders_same_direction q1 q2 a b a' b' :
  In (a', b') (contenders q1 q2 a b) -> same_direction a' a /\ same_direction b' b.
Proof.
  destruct q1, q2; cbn; intro Among; repeat destruct Among as [[= <- <-] | Among]; try easy;
    auto using same_direction_refl, same_direction_plus_turn, same_direction_minus_turn.
Qed.

Lemma a_contender_wins d len q1 q2 a b a' b' :
  apart d a b -> inside q1 a -> inside q2 b -> same_direction a' a -> same_direction b' b ->
  class_within d a' b' len ->
  Exists (fun '(a, b) => class_within d a b len) (contenders q1 q2 a b).
Proof.
  intros (edge & Window & Wide)%apart_window Ha Hb Sa Sb Within. pose proof PI_RGT_0.
  enough (Exists (fun '(a, b) => bounded edge d a b len) (contenders q1 q2 a b))
    as ([u v] & Among & Bounded)%Exists_exists.
  { apply Exists_exists. exists (u, v).
    destruct (contenders_same_direction _ _ _ _ _ _ Among) as [Su Sv].
    now rewrite (within_iff_bounded len (window_turned _ _ _ _ _ _ _ Su Sv Window)). }
  apply (within_iff_bounded len (window_turned _ _ _ _ _ _ _ Sa Sb Window)) in Within.
  destruct Window as (_ & [_ Edge] & _).
  assert (Mirror : forall u v, same_direction u v -> same_direction (- u) (- v)).
  { intros u v ?. apply same_direction_opp. now rewrite Ropp_involutive. }
  assert (Mirrored : bounded edge d (- a') (- b') len).
  { apply bounded_mirror. now rewrite !Ropp_involutive. }
  pose proof (fun Ha Hb => same_side edge d len Edge a b a' b' Ha Hb Wide Sa Sb Within) as Above.
  pose proof (fun Ha Hb => opposite_sides edge d len Edge a b a' b' Ha Hb Sa Sb Within) as Falling.
  apply Mirror in Sa, Sb. rewrite <- (cos_neg a), <- (cos_neg b) in Wide.
  pose proof (fun Ha Hb => same_side edge d len Edge _ _ _ _ Ha Hb Wide Sa Sb Mirrored) as Below.
  pose proof (fun Ha Hb => opposite_sides edge d len Edge _ _ _ _ Ha Hb Sa Sb Mirrored) as Rising.
  cbv beta in *. unfold Rminus in Below. rewrite <- !Ropp_plus_distr in Below. clear Wide.
  destruct q1, q2; cbn in Ha, Hb; unfold contenders; rewrite !Exists_cons;
    first [ left; apply Falling; lra
          | left; apply bounded_mirror, Rising; lra
          | destruct Above as [? | [[] | []]]; (lra || tauto)
          | destruct Below as [?%bounded_mirror | [[? ?%bounded_mirror] | [? ?%bounded_mirror]]];
            (lra || tauto) ].
Qed.

Lemma contenders_spell_winners d q1 q2 a b a' b' phi :
  apart d a' b' -> inside q1 a -> inside q2 b -> In (a', b') (contenders q1 q2 a b) ->
  aims d a' b' phi -> Exists (fun w => spells w a' phi b') (winners q1 q2).
Proof.
  intros Apart Ha Hb Among Aim. pose proof (proj1 Aim) as Range.
  assert (Limits : forall a b phi, apart d a b -> aims d a b phi ->
            (a < 0 /\ b < 0 \/ phi < PI / 2) /\ (a < 0 \/ b < 0 \/ phi <= 0)).
  { clear. intros a b phi Apart Aim.
    generalize (aim_opposes_headings _ _ _ _ Apart Aim) (aim_is_forward _ _ _ _ Apart Aim)
      (aim_is_forward _ _ _ _ (apart_swap _ _ _ Apart) (aims_swap _ _ _ _ Aim)). lra. }
  pose proof (Limits _ _ _ Apart Aim) as Above.
  pose proof (Limits _ _ _ (apart_mirror _ _ _ Apart) (aims_mirror _ _ _ _ Aim)) as Below.
  clear Limits Apart Aim.
  destruct q1, q2; cbn in *; repeat destruct Among as [[= <- <-] | Among]; try easy;
    rewrite !Exists_cons, Exists_nil; cbn; lra.
Qed.

Definition includes_winners (words : table) :=
  forall q1 q2 w, In w (winners q1 q2) -> In w (words q1 q2).

Lemma winners_match_every_flight words d alpha beta q1 q2 len :
  includes_winners words -> apart d alpha beta -> in_quadrant q1 alpha -> in_quadrant q2 beta ->
  flight d alpha beta len -> matched_by (words q1 q2) d alpha beta len.
Proof.
  intros Includes Apart (a & Sa & Ha)%in_quadrant_inside (b & Sb & Hb)%in_quadrant_inside
         (a0 & b0 & Sa0 & Sb0 & Within)%(no_flight_beats_every_class _ _ _ _ Apart).
  apply (apart_turned _ _ _ _ _ Sa Sb) in Apart.
  apply (a_contender_wins d len q1 q2 a b), Exists_exists in Within
    as ([a' b'] & Among & phi & Aim & Within); eauto using same_direction_trans, same_direction_sym.
  destruct (contenders_same_direction _ _ _ _ _ _ Among) as [Sa' Sb'].
  apply (apart_turned _ _ _ _ _ Sa' Sb') in Apart.
  pose proof (contenders_spell_winners d q1 q2 a b a' b' phi Apart Ha Hb Among Aim)
    as (w & Winner & Spells)%Exists_exists.
  exists w, (bound d a' b' phi). repeat split; auto.
  apply class_has_path; eauto using same_direction_trans.
Qed.

Theorem winners_suffice words : includes_winners words -> right_for_all_flights words.
Proof. red. auto using winners_match_every_flight, far_is_apart. Qed.
