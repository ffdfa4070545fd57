(** A problem that is long by Shkel and Lumelsky's test, where LRL beats all four words.

    The goal heads opposite to the start, less than 2 away. So the circles of LSR and RSL overlap,
    and LSL and RSR must go round one and a half times, as half a turn moves the aircraft by 2. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement LongStatement Calculus Angles Flights.

Lemma four_words_go_round w d a len :
  0 < d < 2 -> In w four_words -> path w d a (a + PI) len -> 3 * PI <= len.
Proof.
  intros Near Four (t1 & s & t3 & H1 & Hs & H3 & -> & X & Y & Heading).
  destruct (same_direction_trig _ _ Heading) as [Cos Sin]. rewrite neg_cos in Cos.
  rewrite neg_sin in Sin. pose proof PI_RGT_0. pose proof (same_direction_cases _ _ Heading).
  assert (Turn : same_direction (a + PI) (a - PI)) by (exists 1%Z; ring).
  pose proof (same_direction_cases _ _ (same_direction_trans _ _ _ Heading Turn)).
  assert (-2 < d * sin a < 2) by (generalize (SIN_bound a); nra).
  assert (Same_way : forall phi side,
            s * cos phi = d + side * sin a -> s * sin phi = - side * cos a ->
            s * sin (phi - a) = - side - d * sin a).
  { intros phi side Along%(f_equal (Rmult (sin a))) Across%(f_equal (Rmult (cos a))).
    generalize (f_equal (Rmult side) (on_circle a)). rewrite sin_minus. lra. }
  assert (Both_ways : forall phi side, side ^ 2 = 4 ->
            d = s * cos phi + side * sin phi -> s * sin phi - side * cos phi <> 0).
  { intros phi side Side Along Across. assert (d ^ 2 < 4) by (clear - Near; nra).
    assert (E : d ^ 2 + 0 ^ 2 = (s ^ 2 + side ^ 2) * (cos phi ^ 2 + sin phi ^ 2))
      by (rewrite <- Across, Along; ring).
    rewrite on_circle in E. generalize (pow2_ge_0 s). lra. }
  assert (Half : t1 <= PI -> 0 <= s * sin t1) by (intro; now apply Rmult_le_pos, sin_ge_0).
  destruct Four as [<- | [<- | [<- | [<- | []]]]]; cbn in *; rewrite Sin in X; rewrite Cos in Y.
  - generalize (Same_way (a + t1) 2). replace (a + t1 - a) with t1 by ring. lra.
  - destruct (Both_ways (a + t1) 2); lra.
  - destruct (Both_ways (a - t1) (-2)); lra.
  - generalize (Same_way (a - t1) (-2)). replace (a - t1 - a) with (- t1) by ring.
    rewrite sin_neg. lra.
Qed.

Lemma three_turns a : 0 <= a <= PI / 2 -> path LRL (2 - 4 * sin a) a (a + PI) (2 * PI + 2 * a).
Proof.
  intro Ha. exists (PI / 2 - a), (3 * PI / 2 + a), (2 * a). do 4 (split; [lra |]).
  unfold meets. cbn. replace (a + (PI / 2 - a)) with (PI / 2) by ring.
  replace (PI / 2 - (3 * PI / 2 + a)) with (- (a + PI)) by field.
  replace (- (a + PI) + 2 * a) with (a - PI) by ring.
  rewrite sin_neg, cos_neg, neg_sin, neg_cos, sin_minus, cos_minus,
    sin_PI, cos_PI, sin_PI2, cos_PI2.
  repeat split; [ring .. | exists (-1)%Z; ring].
Qed.

Theorem counterexample a :
  0 < a <= 1 / 4 ->
  let d := 2 - 4 * sin a in
  shkel_long d a (a + PI) /\ strictly_in_quadrant Q1 a /\ strictly_in_quadrant Q3 (a + PI) /\
  path LRL d a (a + PI) (2 * PI + 2 * a) /\
  forall w len, In w four_words -> path w d a (a + PI) len -> 3 * PI <= len.
Proof.
  intros Ha d. pose proof PI_bounds.
  assert (0 < sin a < a) by (split; [apply sin_gt_0 | apply sin_lt_x]; lra). repeat split.
  - unfold shkel_long. rewrite neg_sin, neg_cos, !Rabs_Ropp.
    rewrite !Rabs_pos_eq by (lra || apply cos_ge_0; lra).
    replace (4 - _) with ((2 * sin a) ^ 2) by (generalize (on_circle a); lra).
    rewrite sqrt_pow2; unfold d; lra.
  - exists a. split; [apply same_direction_refl | cbn; lra].
  - exists (a + PI). split; [apply same_direction_refl | cbn; lra].
  - apply three_turns. lra.
  - intros w len. apply four_words_go_round. unfold d. lra.
Qed.

Theorem no_table_is_right (words : table) :
  incl (words Q1 Q3) four_words -> ~ right_when shkel_long words.
Proof.
  intros Four Right.
  destruct (counterexample (1 / 4))
    as (Long & Start & Goal & Flight%path_is_flight & Slow); [lra |].
  assert (Weaken : forall q a, strictly_in_quadrant q a -> in_quadrant q a).
  { intros q a (u & ? & ?). exists u. split; [easy | lra]. }
  destruct (Right _ _ _ Q1 Q3 Long) as (w & len & Listed%Four & Path & Least); auto.
  generalize (Slow w len Listed Path) (Least _ Flight). pi_lra.
Qed.
