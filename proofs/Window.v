(** Between circles that are apart, there is a window of headings that holds every straight.

    Two arcs that end and begin at the heading phi move the aircraft across phi by at most [sway].
    At either edge of a window the goal lies further across than that, towards the inside. Beyond
    4 radii the forward half turn is a window. Nearer in, it may have to be narrower or wider. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Statement LongStatement Calculus Angles.

Definition sway a b phi := 2 - cos (phi - a) - cos (phi - b).

Definition window d a b lo hi :=
  - PI < lo < 0 /\ 0 < hi < PI /\ sway a b lo < - d * sin lo /\ sway a b hi < d * sin hi.

Lemma sway_bounds a b phi : 0 <= sway a b phi <= 4.
Proof. unfold sway. generalize (COS_bound (phi - a)) (COS_bound (phi - b)). lra. Qed.

Lemma far_window d a b : 4 < d -> window d a b (- (PI / 2)) (PI / 2).
Proof.
  unfold window. rewrite sin_neg, sin_PI2.
  generalize (sway_bounds a b (PI / 2)) (sway_bounds a b (- (PI / 2))). pi_lra.
Qed.

Lemma window_turned d a b a' b' lo hi :
  same_direction a' a -> same_direction b' b -> window d a b lo hi -> window d a' b' lo hi.
Proof.
  intros [Ca Sa]%same_direction_trig [Cb Sb]%same_direction_trig. unfold window, sway.
  now rewrite !cos_minus, Ca, Sa, Cb, Sb.
Qed.

Lemma apart_turned d a b a' b' :
  same_direction a' a -> same_direction b' b -> apart d a b -> apart d a' b'.
Proof.
  intros [Ca Sa]%same_direction_trig [Cb Sb]%same_direction_trig. unfold apart.
  now rewrite Ca, Sa, Cb, Sb.
Qed.

Lemma apart_swap d a b : apart d a b -> apart d b a.
Proof. unfold apart. now rewrite (Rplus_comm (sin a)), (Rplus_comm (cos a)). Qed.

Lemma apart_mirror d a b : apart d a b -> apart d (- a) (- b).
Proof. unfold apart. now rewrite !sin_neg, !cos_neg, <- Ropp_plus_distr, Rabs_Ropp. Qed.

Lemma apart_positive d a b : apart d a b -> 0 < d.
Proof.
  unfold apart. generalize (Rabs_pos (sin a + sin b)) (sqrt_pos (4 - (cos a + cos b) ^ 2)). lra.
Qed.

(** The square root in the tests is real. *)
Lemma root_of_test a b :
  let root := sqrt (4 - (cos a + cos b) ^ 2) in 0 <= root /\ root ^ 2 = 4 - (cos a + cos b) ^ 2.
Proof.
  split; [apply sqrt_pos | apply pow2_sqrt].
  assert (-2 <= cos a + cos b <= 2) by (generalize (COS_bound a) (COS_bound b); lra). nra.
Qed.

Lemma lim_is_apart : implies lim_long apart.
Proof. intros d a b. unfold lim_long, apart. generalize (Rabs_triang (sin a) (sin b)). lra. Qed.

Lemma far_is_lim : implies beyond_4_radii lim_long.
Proof.
  intros d a b. unfold beyond_4_radii, lim_long. destruct (root_of_test a b) as [_ Root].
  assert (sqrt (4 - (cos a + cos b) ^ 2) <= 2) by (generalize (pow2_ge_0 (cos a + cos b)); nra).
  generalize (Rabs_le _ 1 (SIN_bound a)) (Rabs_le _ 1 (SIN_bound b)). lra.
Qed.

Lemma straight_ahead d : 0 < d -> lim_long d 0 0.
Proof.
  unfold lim_long. rewrite sin_0, cos_0, Rabs_R0. replace (4 - _) with 0 by ring.
  rewrite sqrt_0. lra.
Qed.

Lemma far_is_apart d a b : 4 < d -> apart d a b.
Proof. intro. now apply lim_is_apart, far_is_lim. Qed.

(** The edge is the direction of (cos a + cos b, d - |sin a + sin b|), a vector longer than 2. *)
Theorem apart_window d a b :
  apart d a b -> exists edge, window d a b (- edge) edge /\ (PI / 2 < edge -> cos a + cos b < 0).
Proof.
  unfold apart. intro Apart. destruct (root_of_test a b) as [Real Root].
  set (c := cos a + cos b) in *. set (gap := d - Rabs (sin a + sin b)).
  assert (sqrt (4 - c ^ 2) < gap) as Beyond by (unfold gap; lra).
  assert (0 < gap /\ 4 < gap ^ 2 + c ^ 2) as [Gap Long] by (clear Apart; split; nra).
  clear Apart Real Root Beyond.
  pose proof (atan_bound (c / gap)) as Range. pose proof (tan_atan (c / gap)) as Tan.
  set (edge := PI / 2 - atan (c / gap)).
  assert (Sin : 0 < sin edge) by (apply sin_gt_0; unfold edge; lra).
  assert (exists k, 0 < k /\ sin edge = k * gap /\ cos edge = k * c) as (k & Hk & S & C).
  { exists (sin edge / gap). split; [now apply Rdiv_lt_0_compat | split; [field; lra |]].
    replace (sin edge / gap * c) with (sin edge * (c / gap)) by (field; lra).
    rewrite <- Tan. unfold edge, tan in *. rewrite sin_shift, cos_shift in *. field. lra. }
  assert (Clear : 2 < gap * sin edge + c * cos edge).
  { generalize (on_circle edge). rewrite S, C. clear - Hk Long. intro Circle.
    assert (2 * k < 1) by (assert (0 < k ^ 2) by nra; assert (4 * k ^ 2 < 1) by nra; nra).
    apply (Rmult_lt_reg_l k); lra. }
  assert (0 < edge < PI) by (unfold edge; lra). clearbody edge. exists edge. split.
  - unfold window, sway. rewrite !cos_minus, cos_neg, sin_neg.
    assert (gap <= d + (sin a + sin b) /\ gap <= d - (sin a + sin b)) as [Left Right]
      by (unfold gap; clear; abs_lra).
    apply (Rmult_le_compat_r (sin edge)) in Left, Right; unfold c in *; lra.
  - intro. assert (cos edge < 0) by (apply cos_lt_0; lra).
    apply (Rmult_lt_reg_l k); lra.
Qed.

Section Weight.
  Variables lo hi : R.

  (** A sinusoid that vanishes at the edges of the window, and the rate at which it falls. *)
  Definition weight phi := cos (phi - (lo + hi) / 2) - cos ((hi - lo) / 2).
  Definition weight_fall phi := sin (phi - (lo + hi) / 2).

  Lemma weight_sign phi :
    - PI < lo < hi -> hi < PI -> - PI <= phi <= PI -> 0 < weight phi <-> lo < phi < hi.
  Proof.
    intros Hlo Hhi Hphi. unfold weight. rewrite form2.
    set (u := (_ - _) / 2). set (v := (_ + _) / 2).
    assert (2 * u = phi - hi /\ 2 * v = phi - lo) as [Eu Ev] by (unfold u, v; lra).
    assert (Sign : forall w, - PI < w < PI ->
              (0 < w -> 0 < sin w) /\ (w < 0 -> sin w < 0) /\ (w = 0 -> sin w = 0)).
    { intros w ?. generalize (sin_gt_0 w) (sin_lt_0_var w). repeat split; try lra.
      intros ->. apply sin_0. }
    generalize (Sign u ltac:(lra)) (Sign v ltac:(lra)). clear Sign. clearbody u v.
    intros Su Sv. split; intro.
    - generalize (Rmult_le_pos (sin u) (sin v)) (Rmult_le_pos (- sin u) (- sin v)). lra.
    - generalize (Rmult_lt_0_compat (- sin u) (sin v)). lra.
  Qed.

  (** The quotient of a sinusoid by the weight has a slope that depends only on its values at the
      two edges, each taken with a factor that is not negative. *)
  Lemma slope_from_edges phi :
    0 < hi - lo < 2 * PI ->
    exists p q, 0 <= p /\ 0 <= q /\ 0 < p + q /\ - weight_fall phi = p - q /\
      forall z, sin (phi - z) * weight phi - cos (phi - z) * weight_fall phi
                = p * cos (lo - z) - q * cos (hi - z).
  Proof.
    intro Width. unfold weight, weight_fall.
    set (mid := (lo + hi) / 2). set (half := (hi - lo) / 2). set (u := phi - mid).
    assert (Sin : 0 < sin half) by (apply sin_gt_0; unfold half; lra).
    assert (Share : forall v, 0 <= (1 - cos v) / (2 * sin half)).
    { intro v. pose proof (COS_bound v). apply Rmult_le_pos, Rlt_le, Rinv_0_lt_compat; lra. }
    exists ((1 - cos (half - u)) / (2 * sin half)), ((1 - cos (half + u)) / (2 * sin half)).
    do 2 (split; [easy |]). clear Share. rewrite cos_minus, cos_plus. repeat split.
    - rewrite <- Rdiv_plus_distr. apply Rdiv_lt_0_compat; [| lra].
      generalize (on_circle half) (on_circle u) (pow2_ge_0 (sin u)) (pow2_ge_0 (cos half - cos u))
        (pow_lt _ 2 Sin). lra.
    - field. lra.
    - intro z. replace (phi - z) with (mid - z + u) by (unfold u; ring).
      replace (lo - z) with (mid - z - half) by (unfold mid, half; field).
      replace (hi - z) with (mid - z + half) by (unfold mid, half; field).
      generalize (mid - z). intro v. rewrite sin_plus, !cos_plus, cos_minus.
      assert (Circle : sin u ^ 2 = 1 - cos u ^ 2) by (generalize (on_circle u); lra).
      field [Circle]. lra.
  Qed.
End Weight.
