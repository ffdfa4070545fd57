(** Problems, 5 radii away, that one word wins outright. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement Calculus Angles Arcs Window Classes Paths.

Lemma five_is_far : 4 < 5.
Proof. lra. Qed.

Definition wide {a b} := far_window 5 a b five_is_far.

(** Every other class with the same directions is longer than (a, b). *)
Definition alone a b phi :=
  forall a' b', same_direction a' a -> same_direction b' b ->
                bounded (PI / 2) 5 a' b' (bound 5 a b phi) -> a' = a /\ b' = b.

(** And neither of its arcs vanishes, so it spells no word but [w]. *)
Definition witness w a b :=
  exists phi, aims 5 a b phi /\ alone a b phi /\ spells w a phi b /\ phi <> a /\ phi <> b.

Theorem witness_wins w a b alpha beta :
  same_direction a alpha -> same_direction b beta -> witness w a b -> wins_outright w 5 alpha beta.
Proof.
  intros Sa Sb (phi & Aim & Alone & Spells & ? & ?).
  exists (bound 5 a b phi). split; [now apply class_has_path |].
  intros other Four (? & len & [<- | []] & Path & Shorter).
  apply path_has_class in Path as (a' & b' & phi' & Sa' & Sb' & Aim' & Spells' & ->); trivial.
  destruct (Alone a' b') as [-> ->]; eauto using same_direction_trans, same_direction_sym.
  { apply (within_iff_bounded _ wide). now exists phi'. }
  rewrite (aim_unique wide phi' phi Aim' Aim) in Spells'.
  destruct w, other; trivial; cbn in *; exfalso; lra.
Qed.

Lemma aim_below_one a b phi : aims 5 a b phi -> -1 < phi < 1.
Proof.
  assert (Upper : forall a b phi, aims 5 a b phi -> phi < 1).
  { clear. intros a b phi Aim. generalize (miss_sign wide phi 1 Aim).
    generalize (miss_by_sway 5 a b 1) (sway_bounds a b 1) (taylor_bounds 1). pi_lra. }
  intro Aim. generalize (Upper _ _ _ Aim) (Upper _ _ _ (aims_mirror _ _ _ _ Aim)). lra.
Qed.

Lemma aim_above a b phi low : aims 5 a b phi -> 0 <= low <= 1 -> 0 < miss 5 a b low -> low < phi.
Proof. intro Aim. generalize (miss_sign wide phi low Aim). pi_lra. Qed.

(** Up to 2 radians, a heading is nearer to the aim and to its mirror image as it is. *)
Lemma nearest_as_it_is a a' phi :
  -2 <= a <= 2 -> -1 < phi < 1 -> same_direction a' a ->
  a' = a \/ waste (phi - a) < waste (phi - a').
Proof.
  intros Ha Hphi [? | [? | ?]]%same_direction_cases; auto; right; apply waste_lt;
    pose proof PI_bounds; abs_lra.
Qed.

Lemma alone_ahead a b phi : -2 <= a <= 2 -> -2 <= b <= 2 -> aims 5 a b phi -> alone a b phi.
Proof.
  intros Ha Hb Hphi%aim_below_one a' b' Sa Sb Within. specialize (Within phi).
  unfold bound in Within.
  destruct (nearest_as_it_is a a' phi Ha Hphi Sa) as [-> | ?],
           (nearest_as_it_is b b' phi Hb Hphi Sb) as [-> | ?]; pi_lra.
Qed.

Lemma witness_above a b : 0 < a <= 2 -> 0 < b <= 2 -> witness RSL a b.
Proof.
  intros Ha Hb. destruct (aim_in_window (@wide a b)) as [phi Aim]. exists phi.
  pose proof (aim_opposes_headings _ _ _ _ (far_is_apart 5 a b five_is_far) Aim).
  split; [easy | split; [apply alone_ahead; trivial |]]; cbn; lra.
Qed.

Lemma witness_steep a b : 1 <= a <= 2 -> -2 <= b <= -1 -> witness RSR a b.
Proof.
  intros Ha Hb. destruct (aim_in_window (@wide a b)) as [phi Aim]. exists phi.
  pose proof (aim_below_one _ _ _ Aim).
  split; [easy | split; [apply alone_ahead; trivial |]]; cbn; lra.
Qed.

Lemma witness_shallow b : -2 <= b <= -1 -> witness LSR (1 / 20) b.
Proof.
  intro Hb. destruct (aim_in_window (@wide (1 / 20) b)) as [phi Aim]. exists phi.
  assert (1 / 20 < phi).
  { apply (aim_above _ _ _ _ Aim); [lra |]. unfold miss.
    destruct (arc_nonneg (1 / 20 - 1 / 20) ltac:(lra)) as [_ ->].
    destruct (arc_nonneg (1 / 20 - b) ltac:(lra)) as [_ ->].
    assert (cos (1 / 20 - b) <= cos 1) by (apply cos_decr_1; pi_lra).
    generalize (taylor_bounds 1) (sin_le_angle (1 / 20)) (COS_bound (1 / 20 - 1 / 20)). lra. }
  split; [easy | split; [apply alone_ahead; trivial |]]; cbn; lra.
Qed.

(** The heading pi - 1/100, reached by turning right: the long way round. *)
Definition behind := - PI - 1 / 100.

(** The long way costs at most 4/100 more than the short way from the mirrored aim. It wins if the
    first arc saves more than that. *)
Lemma alone_behind a phi :
  0 <= a <= 2 -> 0 < phi < 1 -> waste (phi - a) + 4 / 100 < waste (- phi - a) -> alone a behind phi.
Proof.
  intros Ha Hphi Saving a' b' Sa Cases%same_direction_cases Within. pose proof PI_bounds.
  generalize (Within phi) (Within (- phi)). unfold bound, behind in *. rewrite cos_neg.
  destruct Cases as [Lower | [-> | Higher]].
  - assert (waste (phi - (- PI - 1 / 100)) < waste (phi - b')) by (apply waste_lt; abs_lra).
    destruct (nearest_as_it_is a a' phi) as [-> | ?]; trivial; lra.
  - destruct (nearest_as_it_is a a' phi) as [-> | ?]; trivial; lra.
  - assert (waste (phi + PI - 1 / 100) <= waste (- phi - b')) by (apply waste_le; abs_lra).
    assert (waste (phi - (- PI - 1 / 100)) <= waste (phi + PI - 1 / 100) + 4 / 100).
    { unfold waste. rewrite !Rabs_pos_eq by lra.
      destruct (sin_cos_rise (phi + PI - 1 / 100) (phi - (- PI - 1 / 100))) as [? _]; abs_lra. }
    destruct (nearest_as_it_is a a' (- phi)) as [-> | ?]; trivial; lra.
Qed.

Lemma offset_behind phi : 0 <= phi <= 1 -> 2 - (phi + 1 / 100) ^ 2 / 2 <= offset (phi - behind).
Proof.
  intro Hphi. replace (phi - behind) with (phi + 1 / 100 + PI) by (unfold behind; ring).
  destruct (arc_nonneg (phi + 1 / 100 + PI) ltac:(pi_lra)) as [_ ->]. rewrite neg_cos.
  destruct (taylor_bounds (phi + 1 / 100)); lra.
Qed.

Lemma witness_steep_behind a : 1 <= a <= 2 -> witness RSR a behind.
Proof.
  intro Ha. destruct (aim_in_window (@wide a behind)) as [phi Aim]. exists phi.
  pose proof (aim_below_one _ _ _ Aim). pose proof PI_bounds.
  assert (1 / 10 < phi).
  { apply (aim_above _ _ _ _ Aim); [lra |]. unfold miss.
    destruct (arc_nonpos (1 / 10 - a) ltac:(lra)) as [_ ->]. rewrite <- cos_neg.
    assert (cos (19 / 10) <= cos (- (1 / 10 - a))) by (apply cos_decr_1; lra).
    assert (0 <= cos (3 / 2)) by (apply cos_ge_0; lra).
    generalize (cos_lipschitz (19 / 10) (3 / 2)) (offset_behind (1 / 10)) (sin_le_angle (1 / 10)).
    intros. abs_lra. }
  split; [easy | split; [apply alone_behind |]]; try (cbn; unfold behind; lra).
  unfold waste. rewrite !Rabs_left by lra.
  replace (- (phi - a)) with (a - phi) by ring. replace (- (- phi - a)) with (a + phi) by ring.
  rewrite sin_plus, sin_minus.
  assert (cos a <= cos 1) by (apply cos_decr_1; lra).
  assert (cos a <= 6 / 10) by (destruct (taylor_bounds 1); lra).
  assert (0 <= sin phi <= phi) by (split; [apply sin_ge_0 | apply sin_le_angle]; lra). nra.
Qed.

Lemma witness_shallow_behind : witness LSR (1 / 3) behind.
Proof.
  destruct (aim_in_window (@wide (1 / 3) behind)) as [phi Aim]. exists phi.
  pose proof (aim_below_one _ _ _ Aim). pose proof PI_bounds.
  destruct (taylor_bounds (1 / 3) ltac:(lra)).
  assert (1 / 3 < phi).
  { apply (aim_above _ _ _ _ Aim); [lra |]. unfold miss.
    destruct (arc_nonneg (1 / 3 - 1 / 3) ltac:(lra)) as [_ ->].
    generalize (offset_behind (1 / 3)) (COS_bound (1 / 3 - 1 / 3)). lra. }
  split; [easy | split; [apply alone_behind |]]; try (cbn; unfold behind; lra).
  unfold waste. rewrite Rabs_pos_eq, Rabs_left by lra.
  replace (- (- phi - 1 / 3)) with (phi + 1 / 3) by ring. rewrite sin_plus, sin_minus.
  assert (cos phi <= cos (1 / 3)) by (apply cos_decr_1; lra). nra.
Qed.
