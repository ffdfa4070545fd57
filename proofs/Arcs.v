(** An arc that turns through the angle [u], seen from the straight at one of its ends. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Calculus Angles.

(** How much longer the arc is than its progress along the straight. *)
Definition waste u := Rabs u - sin (Rabs u).

(** How far it moves across the straight. *)
Definition offset u := if Rle_dec 0 u then 1 - cos u else cos u - 1.

Lemma arc_nonneg u : 0 <= u -> Rabs u = u /\ offset u = 1 - cos u.
Proof. intro. unfold offset. destruct Rle_dec; split; abs_lra. Qed.

Lemma arc_nonpos u : u <= 0 -> Rabs u = - u /\ offset u = cos u - 1.
Proof.
  intro. unfold offset. destruct Rle_dec; [| split; abs_lra].
  replace u with 0 by lra. rewrite cos_0, Rabs_R0. lra.
Qed.

(** Splits on the direction of the turn [u]. *)
Ltac by_sign u :=
  let Sign := fresh "Sign" in
  destruct (Rle_or_lt 0 u) as [Sign | Sign];
  [destruct (arc_nonneg u Sign) as [?Eabs ?Eoff]
  | destruct (arc_nonpos u (Rlt_le _ _ Sign)) as [?Eabs ?Eoff]];
  repeat match goal with
         | E : Rabs u = _ |- _ => rewrite ?E in *; clear E
         | E : offset u = _ |- _ => rewrite ?E in *; clear E
         end;
  rewrite ?sin_neg in *.

Lemma waste_opp u : waste (- u) = waste u.
Proof. unfold waste. now rewrite Rabs_Ropp. Qed.

Lemma offset_opp u : offset (- u) = - offset u.
Proof.
  destruct (Rle_or_lt 0 u).
  - destruct (arc_nonneg u ltac:(lra)) as [_ ->], (arc_nonpos (- u) ltac:(lra)) as [_ ->].
    rewrite cos_neg. ring.
  - destruct (arc_nonpos u ltac:(lra)) as [_ ->], (arc_nonneg (- u) ltac:(lra)) as [_ ->].
    rewrite cos_neg. ring.
Qed.

Lemma offset_le u : offset u <= 1 - cos u.
Proof. pose proof (COS_bound u). by_sign u; lra. Qed.

Lemma derivative_waste : derivative waste offset.
Proof.
  apply (derivative_join 0 (fun u => sin u - u) (fun u => cos u - 1)
                           (fun u => u - sin u) (fun u => 1 - cos u)); try differentiate.
  - intros u [E ->]%arc_nonpos. unfold waste. rewrite E, sin_neg. lra.
  - intros u [E ->]%arc_nonneg. unfold waste. rewrite E. lra.
Qed.

Lemma derivative_offset : derivative offset (fun u => sin (Rabs u)).
Proof.
  apply (derivative_join 0 (fun u => cos u - 1) (fun u => - sin u) (fun u => 1 - cos u) sin);
    try differentiate.
  - intros u [-> ->]%arc_nonpos. rewrite sin_neg. lra.
  - intros u [-> ->]%arc_nonneg. lra.
Qed.

#[export] Hint Resolve derivative_waste derivative_offset : derivatives.

Lemma waste_le u v : Rabs u <= Rabs v -> waste u <= waste v.
Proof. unfold waste. generalize (Rabs u) (Rabs v). intros s t [H _]%sin_cos_rise. abs_lra. Qed.

Lemma waste_lt u v : Rabs u < Rabs v -> waste u < waste v.
Proof.
  unfold waste. generalize (Rabs u) (Rabs v). intros s t Hst.
  pose proof (form4 t s) as Difference. set (half := (t - s) / 2) in Difference.
  assert (t - s = 2 * half) by (unfold half; lra).
  assert (- half < sin half < half).
  { generalize (sin_lt_x half) (sin_ge_0 half) (SIN_bound half). pi_lra. }
  pose proof (COS_bound ((t + s) / 2)). destruct (Rle_dec 0 (sin half)); nra.
Qed.
