(** A path of any of the six words is a flight. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Statement Calculus.

Definition joins (p q : pose) len :=
  exists track, flyable track /\ 0 <= len /\ track 0 = p /\ track len = q.

Lemma joins_trans p q r first second :
  joins p q first -> joins q r second -> joins p r (first + second).
Proof.
  intros (f & (Xf & Yf & Hf) & ? & <- & <-) (g & (Xg & Yg & Hg) & ? & Meet & <-).
  set (track t := if Rle_dec t first then f t else g (t - first)).
  assert (Before : forall t, t <= first -> track t = f t).
  { intros. unfold track. now destruct Rle_dec. }
  assert (After : forall t, first <= t -> track t = g (t - first)).
  { intros. unfold track. destruct Rle_dec; [| easy].
    replace t with first by lra. now replace (first - first) with 0 by ring. }
  assert (Join : forall u v : pose -> R,
             derivative (fun t => u (f t)) (fun t => v (f t)) ->
             derivative (fun t => u (g t)) (fun t => v (g t)) ->
             derivative (fun t => u (track t)) (fun t => v (track t))).
  { intros u v Df Dg.
    apply (derivative_join first _ _
             (fun t => u (g (t - first))) (fun t => v (g (t - first))) _ _ Df).
    - eapply derivative_ext.
      + apply (derivative_chain _ _ (fun t => t - first) (fun _ => 1) Dg). differentiate.
      + intro. cbn. ring.
    - intros t ->%Before. easy.
    - intros t ->%After. easy. }
  exists track. repeat split.
  - exact (Join x (fun p => cos (heading p)) Xf Xg).
  - exact (Join y (fun p => sin (heading p)) Yf Yg).
  - intros s t Hst. destruct (Rle_dec t first); [| destruct (Rle_dec first s)].
    + rewrite !Before by lra. auto.
    + rewrite !After by lra. specialize (Hg (s - first) (t - first)). lra.
    + rewrite After, Before by lra. generalize (Hf s first) (Hg 0 (t - first)).
      rewrite Meet. intros. abs_lra.
  - lra.
  - now apply Before.
  - rewrite After by lra. f_equal. ring.
Qed.

Lemma segment_joins segment p len :
  segment = left_arc \/ segment = right_arc \/ segment = straight ->
  0 <= len -> joins p (segment len p) len.
Proof.
  intros Kind Hlen. exists (fun t => segment t p). destruct p as [px py h].
  split; [| repeat split; trivial].
  - destruct Kind as [-> | [-> | ->]]; repeat split; cbn; try (intros; abs_lra);
      match goal with |- forall t, derivable_pt_lim ?f t (@?f' t) => change (derivative f f') end;
      differentiate.
  - destruct Kind as [-> | [-> | ->]]; cbn; rewrite ?Rplus_0_r, ?Rminus_0_r; f_equal; ring.
Qed.

Theorem path_is_flight w d alpha beta len : path w d alpha beta len -> flight d alpha beta len.
Proof.
  intros (t1 & t2 & t3 & H1 & H2 & H3 & -> & Meets).
  assert (joins (Pose 0 0 alpha) (fly w t1 t2 t3 (Pose 0 0 alpha)) (t1 + t2 + t3))
    as (track & Flyable & Hlen & Start & End).
  { destruct w; unfold fly;
      repeat (eapply joins_trans; [| apply segment_joins; tauto]); apply segment_joins; tauto. }
  exists track. now rewrite End.
Qed.
