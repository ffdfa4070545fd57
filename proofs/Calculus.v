(** The calculus that the proof needs, in the form in which it needs it. *)
From Coq Require Import Reals Lra.
Open Scope R_scope.

(** Linear arithmetic with absolute values. *)
Ltac abs_lra := unfold Rabs in *; repeat destruct Rcase_abs; lra.

Definition derivative (f f' : R -> R) := forall t, derivable_pt_lim f t (f' t).

Lemma derivative_ext f f' g' : derivative f g' -> (forall t, g' t = f' t) -> derivative f f'.
Proof. intros H E t. rewrite <- E. apply H. Qed.

Section Rules.
  Variables f f' g g' : R -> R.
  Hypotheses (Df : derivative f f') (Dg : derivative g g').

  Lemma derivative_plus : derivative (fun t => f t + g t) (fun t => f' t + g' t).
  Proof. intro t. now apply (derivable_pt_lim_plus f g). Qed.

  Lemma derivative_minus : derivative (fun t => f t - g t) (fun t => f' t - g' t).
  Proof. intro t. now apply (derivable_pt_lim_minus f g). Qed.

  Lemma derivative_mult : derivative (fun t => f t * g t) (fun t => f' t * g t + f t * g' t).
  Proof. intro t. now apply (derivable_pt_lim_mult f g). Qed.

  Lemma derivative_opp : derivative (fun t => - f t) (fun t => - f' t).
  Proof. intro t. now apply (derivable_pt_lim_opp f). Qed.

  Lemma derivative_chain : derivative (fun t => f (g t)) (fun t => f' (g t) * g' t).
  Proof. intro t. now apply (derivable_pt_lim_comp g f). Qed.
End Rules.

Lemma derivative_const c : derivative (fun _ => c) (fun _ => 0).
Proof. intro t. apply derivable_pt_lim_const. Qed.
Lemma derivative_id : derivative (fun t => t) (fun _ => 1).
Proof. exact derivable_pt_lim_id. Qed.
Lemma derivative_sin : derivative sin cos.
Proof. exact derivable_pt_lim_sin. Qed.
Lemma derivative_cos : derivative cos (fun t => - sin t).
Proof. exact derivable_pt_lim_cos. Qed.

Create HintDb derivatives.
#[export] Hint Resolve derivative_sin derivative_cos : derivatives.

Ltac apply_rules :=
  lazymatch goal with
  | |- derivative (fun _ => ?c) _ => apply derivative_const
  | |- derivative (fun t => t) _ => apply derivative_id
  | |- derivative (fun t => @?f t + @?g t) _ => eapply (derivative_plus f _ g); apply_rules
  | |- derivative (fun t => @?f t - @?g t) _ => eapply (derivative_minus f _ g); apply_rules
  | |- derivative (fun t => @?f t * @?g t) _ => eapply (derivative_mult f _ g); apply_rules
  | |- derivative (fun t => - @?f t) _ => eapply (derivative_opp f); apply_rules
  | |- derivative (fun t => ?f (@?g t)) _ =>
      eapply (derivative_chain f _ g); [solve [eauto with derivatives] | apply_rules]
  end.

(** Differentiates, and leaves the result to be compared with the derivative claimed. *)
Ltac differentiate := eapply derivative_ext; [apply_rules | intro; cbv beta; try ring].

(** Two functions that meet at [c] with the same slope join into a differentiable one. *)
Lemma derivative_join c f f' g g' h h' :
  derivative f f' -> derivative g g' ->
  (forall t, t <= c -> h t = f t /\ h' t = f' t) ->
  (forall t, c <= t -> h t = g t /\ h' t = g' t) ->
  derivative h h'.
Proof.
  intros Df Dg Before After t eps Heps.
  destruct (Df t eps Heps) as [[df Hdf] Near_f], (Dg t eps Heps) as [[dg Hdg] Near_g].
  assert (exists r, 0 < r /\ forall u, Rabs u < r -> t <= c /\ t + u <= c \/ c <= t /\ c <= t + u)
    as (r & Hr & Same_side).
  { destruct (Req_dec t c); [exists 1 | exists (Rabs (t - c))]; split; intros; abs_lra. }
  assert (Hmin : 0 < Rmin r (Rmin df dg)) by (repeat apply Rmin_glb_lt; assumption).
  exists (mkposreal _ Hmin). cbn in *. intros u Hu [Hur [Huf Hug]%Rmin_Rgt]%Rmin_Rgt.
  destruct (Same_side u Hur) as [[H1 H2] | [H1 H2]].
  - destruct (Before _ H1) as [-> ->], (Before _ H2) as [-> _]. auto.
  - destruct (After _ H1) as [-> ->], (After _ H2) as [-> _]. auto.
Qed.

Lemma mean_value f f' s t :
  derivative f f' -> s <= t -> exists u, s <= u <= t /\ f t - f s = f' u * (t - s).
Proof.
  intros Df [Hst | <-]; [| exists s; lra].
  destruct (MVT_cor2 f f' s t Hst) as (u & E & Hu); [auto | exists u; lra].
Qed.

Lemma derivative_continuity f f' : derivative f f' -> continuity f.
Proof. intros Df t. apply derivable_continuous_pt. exists (f' t). apply Df. Qed.

Lemma intermediate_value f lo hi s t v :
  continuity f -> lo <= s <= hi -> lo <= t <= hi -> f s <= v <= f t ->
  exists u, lo <= u <= hi /\ f u = v.
Proof.
  intros Cf Hs Ht Hv.
  assert (C : continuity (fun u => f u - v)).
  { apply (continuity_minus f (fun _ => v) Cf), continuity_const. now intros ? ?. }
  destruct (Rle_dec s t).
  - destruct (IVT_cor _ s t C) as [u Hu]; [lra | nra | exists u; lra].
  - destruct (IVT_cor _ t s C) as [u Hu]; [lra | nra | exists u; lra].
Qed.

Lemma doubling_exceeds base v : 0 < base -> exists n, v < base * 2 ^ n.
Proof.
  intro Positive. destruct (Pow_x_infinity 2) with (b := v / base + 1) as [n Large]; [abs_lra |].
  exists n. specialize (Large n (le_n n)). rewrite Rabs_pos_eq in Large by (apply pow_le; lra).
  assert (v / base * base = v) by (field; lra). nra.
Qed.

(** A function that loses only to second order never falls: halving the steps halves the loss. *)
Lemma never_falls f lo hi :
  (forall s t, lo <= s -> s <= t -> t <= hi -> f s - f t <= (t - s) ^ 2) ->
  lo <= hi -> f lo <= f hi.
Proof.
  intros Step Hle.
  assert (Halved : forall n s t, lo <= s -> s <= t -> t <= hi ->
                     (f s - f t) * 2 ^ n <= (t - s) ^ 2).
  { induction n as [| n IH]; intros s t Hs Hst Ht.
    - specialize (Step s t). lra.
    - generalize (IH s ((s + t) / 2)) (IH ((s + t) / 2) t). cbn [pow]. lra. }
  apply Rnot_lt_le. intro.
  destruct (doubling_exceeds (f lo - f hi) ((hi - lo) ^ 2)) as [n ?]; [lra |].
  generalize (Halved n lo hi). lra.
Qed.

(** A rate that holds near each point holds throughout. *)
Lemma rate_by_steps f lo hi rate :
  (forall m, lo <= m <= hi -> exists step, 0 < step /\
     forall s t, lo <= s <= hi -> lo <= t <= hi -> Rabs (s - m) <= step -> Rabs (t - m) <= step ->
                 f t - f s <= rate * Rabs (t - s)) ->
  forall s t, lo <= s <= hi -> lo <= t <= hi -> f t - f s <= rate * Rabs (t - s).
Proof.
  intro Near.
  enough (Both : forall s t, lo <= s -> s <= t <= hi -> Rabs (f t - f s) <= rate * (t - s)).
  { intros s t Hs Ht. generalize (Both s t) (Both t s). clear Near Both. intros. abs_lra. }
  intros s t Hs Ht. set (holds u := s <= u <= t /\ Rabs (f u - f s) <= rate * (u - s)).
  assert (Start : holds s) by (split; abs_lra).
  destruct (completeness holds) as (m & Upper & Least);
    [exists t; now intros u [] | now exists s |].
  assert (s <= m <= t) by (split; [now apply Upper | apply Least; now intros u []]).
  destruct (Near m) as (step & Positive & Short); [lra |]. apply Rnot_lt_le. intro Fails.
  enough (m <= m - step) by lra. apply Least. intros u Holds. apply Rnot_lt_le. intro Close.
  pose proof (Upper u Holds). destruct Holds as [Hu Holds].
  assert (Further : forall v, m <= v <= t -> v <= m + step -> holds v).
  { intros v ? ?. split; [lra |].
    assert (Rabs (u - m) <= step /\ Rabs (v - m) <= step) as [] by (split; apply Rabs_le; lra).
    generalize (Short u v) (Short v u). rewrite (Rabs_minus_sym u v), (Rabs_pos_eq (v - u)) by lra.
    intros. assert (Rabs (f v - f u) <= rate * (v - u)) by (apply Rabs_le; lra).
    generalize (Rabs_triang (f v - f u) (f u - f s)).
    replace (f v - f u + (f u - f s)) with (f v - f s) by ring. lra. }
  destruct (Rle_dec t (m + step)); [destruct (Further t); lra |].
  enough (m + step <= m) by lra. apply Upper, Further; lra.
Qed.

Lemma lipschitz_continuity f k :
  0 < k -> (forall s t, Rabs (f t - f s) <= k * Rabs (t - s)) -> continuity f.
Proof.
  intros Hk Lipschitz s eps Heps. exists (eps / k). split; [now apply Rdiv_lt_0_compat |].
  intros t [_ Near]. change (Rabs (t - s) < eps / k) in Near. change (Rabs (f t - f s) < eps).
  specialize (Lipschitz s t). assert (eps / k * k = eps) by (field; lra). nra.
Qed.
