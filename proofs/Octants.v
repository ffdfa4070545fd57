(** The argument of Cells.v, for eight sectors and goals beyond 4 radii. It takes two more facts.

    Going the other way round suits only a heading within pi/4 of straight back. And if either heading
    is pi/4 or more, the aim is less than that, so that its arc turns towards the aim from outside. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement OctantStatement Calculus Angles Arcs Window Classes.
From Trochoid Require Import Paths LowerBound Cells.
Import ListNotations.

Lemma eighth_turn : 7 / 10 < sin (PI / 4) /\ PI / 4 < 9 / 10.
Proof.
  pose proof PI_bounds. destruct (taylor_bounds (PI / 4)) as [[Lower _] _]; [lra |].
  assert (Square : 2 * sin (PI / 4) ^ 2 = 1).
  { generalize (on_circle (PI / 4)). rewrite cos_PI4, <- sin_PI4. lra. }
  assert (0 < sin (PI / 4)) by (apply sin_gt_0; lra).
  assert (7 / 10 < sin (PI / 4) < 71 / 100) by (split; nra).
  assert ((PI / 4) ^ 3 <= 1) by (rewrite <- (pow1 3); apply pow_incr; lra). lra.
Qed.

Lemma waste_rises_slowly u phi : waste (phi - u) <= waste u + 2 * Rabs phi.
Proof.
  apply (Rle_trans _ (waste (Rabs u + Rabs phi))); [apply waste_le; abs_lra |].
  pose proof (Rabs_pos u). pose proof (Rabs_pos phi).
  unfold waste. rewrite (Rabs_pos_eq (_ + _)) by lra.
  destruct (sin_cos_rise (Rabs u) (Rabs u + Rabs phi)) as [Rise _]; [lra |].
  revert Rise. generalize (sin (Rabs u + Rabs phi)) (sin (Rabs u)) (Rabs u) (Rabs phi). intros. abs_lra.
Qed.

(** Aiming aside gains the class (a, b) at most 2 pi - 4, and the other way round costs more. *)
Lemma no_other_way d a b len :
  4 < d -> 0 <= b <= 3 * PI / 4 -> class_within d a (b - 2 * PI) len -> class_within d a b len.
Proof.
  intros Far Hb Within. pose proof PI_bounds. pose proof eighth_turn.
  apply (within_iff_bounded len (far_window _ _ _ Far)) in Within.
  apply (within_iff_bounded len (far_window _ _ _ Far)). intros phi Hphi.
  specialize (Within 0 ltac:(lra)). unfold bound in *. rewrite cos_0, Rminus_0_l, waste_opp in Within.
  assert (Round : waste (0 - (b - 2 * PI)) = 2 * PI - waste b).
  { unfold waste. rewrite !Rabs_pos_eq by lra. replace (0 - _) with (2 * PI - b) by ring.
    rewrite sin_minus, sin_2PI, cos_2PI. ring. }
  assert (Small : waste b <= 2).
  { apply (Rle_trans _ (waste (PI - PI / 4))); [apply waste_le; abs_lra |].
    unfold waste. rewrite Rabs_pos_eq, sin_PI_x; lra. }
  assert (Aside : cos phi <= PI / 2 - Rabs phi).
  { replace (cos phi) with (sin (PI / 2 - Rabs phi)); [apply sin_le_angle; abs_lra |].
    rewrite sin_shift. unfold Rabs. destruct Rcase_abs; auto using cos_neg. }
  assert (0 <= (d - 4) * (1 - cos phi)) by (apply Rmult_le_pos; generalize (COS_bound phi); lra).
  generalize (waste_rises_slowly a phi) (waste_rises_slowly b phi). lra.
Qed.

Lemma no_other_way_below d a b len :
  4 < d -> - (3 * PI / 4) <= b <= 0 -> class_within d a (b + 2 * PI) len -> class_within d a b len.
Proof.
  intros Far Hb Within%within_mirror. rewrite Ropp_plus_distr in Within.
  apply no_other_way, within_mirror in Within; [| lra ..]. now rewrite !Ropp_involutive in Within.
Qed.

Lemma aim_is_narrow d a b aim : 4 < d -> aims d a b aim -> PI / 4 <= a -> aim < PI / 4.
Proof.
  intros Far Aim Ha. pose proof PI_RGT_0. destruct eighth_turn as [Sine _].
  enough (miss d a b (PI / 4) < 0)
    by (generalize (miss_sign (far_window d a b Far) aim (PI / 4) Aim); lra).
  unfold miss. destruct (arc_nonpos (PI / 4 - a) ltac:(lra)) as [_ ->].
  assert (2 < d * sin (PI / 4)) by nra.
  generalize (offset_le (PI / 4 - b)) (COS_bound (PI / 4 - a)) (COS_bound (PI / 4 - b)). lra.
Qed.

(** All that is needed of an aim, on one side. *)
Lemma aim_limits d a b phi :
  4 < d -> aims d a b phi ->
  phi < PI / 2 /\ (a < PI / 4 /\ b < PI / 4 \/ phi < PI / 4) /\ (a < 0 \/ b < 0 \/ phi <= 0).
Proof.
  intros Far Aim.
  generalize (aim_inside (far_window d a b Far) _ Aim)
    (aim_opposes_headings _ _ _ _ (far_is_apart d a b Far) Aim)
    (aim_is_narrow _ _ _ _ Far Aim) (aim_is_narrow _ _ _ _ Far (aims_swap _ _ _ _ Aim)). lra.
Qed.

Definition quadrant_of o :=
  match o with O1 | O2 => Q1 | O3 | O4 => Q2 | O5 | O6 => Q3 | O7 | O8 => Q4 end.

(** The octants, with headings taken between -pi and pi. *)
Definition inside_octant o a :=
  let first := match o with O1 | O2 | O3 | O4 => eighths_before o | _ => eighths_before o - 8 end in
  first * PI / 4 <= a <= (first + 1) * PI / 4.

Lemma in_octant_inside o alpha :
  in_octant o alpha -> exists a, same_direction a alpha /\ inside_octant o a.
Proof.
  intros (a & Same%same_direction_sym & Range).
  pose proof (same_direction_trans _ _ _ (same_direction_minus_turn a) Same).
  destruct o; [exists a .. | exists (a - 2 * PI) | exists (a - 2 * PI) | exists (a - 2 * PI)
               | exists (a - 2 * PI)]; unfold inside_octant; cbn in *; split; trivial; lra.
Qed.

Lemma inside_its_quadrant o a : inside_octant o a -> inside (quadrant_of o) a.
Proof. pose proof PI_RGT_0. destruct o; unfold inside_octant; cbn; lra. Qed.

Lemma in_its_quadrant o alpha : in_octant o alpha -> in_quadrant (quadrant_of o) alpha.
Proof.
  intros (a & Same & Range). exists a. split; trivial. pose proof PI_RGT_0. destruct o; cbn in *; lra.
Qed.

(** Of a quadrant's contenders, those that are left in an octant. *)
Definition is_left o1 o2 a b a' b' :=
  (a' = a :> R \/ o1 = O4 \/ o1 = O5) /\ (b' = b :> R \/ o2 = O4 \/ o2 = O5).

Lemma one_that_is_left_wins d len o1 o2 a b a' b' :
  4 < d -> inside_octant o1 a -> inside_octant o2 b ->
  In (a', b') (contenders (quadrant_of o1) (quadrant_of o2) a b) -> class_within d a' b' len ->
  is_left o1 o2 a b a' b' \/ class_within d a b len.
Proof.
  intros Far Ha Hb Among Within. pose proof PI_RGT_0. unfold inside_octant, is_left in *.
  destruct o1, o2; cbn in Ha, Hb, Among; repeat destruct Among as [[= <- <-] | Among]; try easy;
    first [ left; tauto
          | right; apply no_other_way; (assumption || lra)
          | right; apply no_other_way_below; (assumption || lra)
          | right; apply within_swap, no_other_way; [| | apply within_swap]; (assumption || lra)
          | right; apply within_swap, no_other_way_below; [| | apply within_swap]; (assumption || lra) ].
Qed.

Definition octant_winners : octant_table := fun o1 o2 =>
  match o1, o2 with
  | (O1 | O2 | O3), (O1 | O2 | O3) => [RSL]
  | O1, (O4 | O8) | O5, O8 => [RSR; RSL; LSR]
  | O1, (O5 | O6 | O7) | O5, (O6 | O7) => [RSR; LSR]
  | (O2 | O3), O4 | (O2 | O3 | O4), O8 => [RSR; RSL]
  | (O2 | O3 | O4), (O5 | O6 | O7) => [RSR]
  | O4, O4 => [RSR; RSL; LSL]
  | O5, O5 => [RSR; LSR; LSL]
  | (O5 | O6 | O7), (O2 | O3 | O4) => [LSL]
  | O4, (O2 | O3) | O8, (O2 | O3 | O4) => [RSL; LSL]
  | (O5 | O6 | O7), O1 | (O6 | O7), O5 => [LSR; LSL]
  | O4, O1 | O8, (O1 | O5) => [RSL; LSR; LSL]
  | (O6 | O7 | O8), (O6 | O7 | O8) => [LSR]
  end.

Lemma those_left_spell_winners d o1 o2 a b a' b' phi :
  4 < d -> inside_octant o1 a -> inside_octant o2 b ->
  In (a', b') (contenders (quadrant_of o1) (quadrant_of o2) a b) -> is_left o1 o2 a b a' b' ->
  aims d a' b' phi -> Exists (fun w => spells w a' phi b') (octant_winners o1 o2).
Proof.
  intros Far Ha Hb Among Left Aim. pose proof PI_RGT_0.
  pose proof (aim_limits _ _ _ _ Far Aim) as Above.
  pose proof (aim_limits _ _ _ _ Far (aims_mirror _ _ _ _ Aim)) as Below.
  clear Aim Far. unfold inside_octant, is_left in *.
  destruct o1, o2; cbn in *; repeat destruct Among as [[= <- <-] | Among]; try contradiction;
    destruct Left as [[? | [[=] | [=]]] [? | [[=] | [=]]]]; rewrite !Exists_cons, Exists_nil; cbn; lra.
Qed.

Lemma octant_winners_match_every_flight d alpha beta o1 o2 len :
  4 < d -> in_octant o1 alpha -> in_octant o2 beta ->
  flight d alpha beta len -> matched_by (octant_winners o1 o2) d alpha beta len.
Proof.
  intros Far (a & Sa & Ha)%in_octant_inside (b & Sb & Hb)%in_octant_inside
         (a0 & b0 & Sa0 & Sb0 & Within)%(no_flight_beats_every_class _ _ _ _ (far_is_apart _ _ _ Far)).
  apply (a_contender_wins d len (quadrant_of o1) (quadrant_of o2) a b), Exists_exists in Within
    as ([u v] & Contends & Within);
    eauto using same_direction_trans, same_direction_sym, far_is_apart, inside_its_quadrant.
  assert (exists a' b', In (a', b') (contenders (quadrant_of o1) (quadrant_of o2) a b) /\
            is_left o1 o2 a b a' b' /\ class_within d a' b' len)
    as (a' & b' & Among & Left & phi & Aim & Short).
  { destruct (one_that_is_left_wins d len o1 o2 a b u v Far Ha Hb Contends Within); [eauto |].
    exists a, b. unfold is_left. cbn. tauto. }
  destruct (contenders_same_direction _ _ _ _ _ _ Among) as [Sa' Sb'].
  pose proof (those_left_spell_winners d o1 o2 a b a' b' phi Far Ha Hb Among Left Aim)
    as (w & Winner & Spells)%Exists_exists.
  exists w, (bound d a' b' phi). repeat split; auto.
  apply class_has_path; eauto using same_direction_trans.
Qed.
