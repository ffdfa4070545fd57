(** Turning costs progress. This is all that the proof uses about a flight. *)
From Coq Require Import Reals Lra.
From Trochoid Require Import Statement Calculus Angles.

(** Steering by the heading [h] for the time [len] moves the aircraft by (d, 0). *)
Record steers (h : R -> R) (d len : R) : Prop := {
  duration : 0 <= len;
  turn_rate : forall s t, s <= t -> Rabs (h t - h s) <= t - s;
  progress : forall phi,
    exists p, derivative p (fun t => cos (h t - phi)) /\ p len - p 0 = d * cos phi }.

Lemma flight_steers d alpha beta len :
  flight d alpha beta len -> exists h, steers h d len /\ h 0 = alpha /\ same_direction (h len) beta.
Proof.
  intros (track & (X & Y & Rate) & Hlen & Start & Ex & Ey & Eh).
  exists (fun t => heading (track t)). repeat split; trivial; [| now rewrite Start].
  intro phi. set (px t := x (track t)) in X. set (py t := y (track t)) in Y.
  change (derivative px (fun t => cos (heading (track t)))) in X.
  change (derivative py (fun t => sin (heading (track t)))) in Y.
  exists (fun t => px t * cos phi + py t * sin phi). split.
  - differentiate. rewrite cos_minus. ring.
  - unfold px, py. rewrite Start, Ex, Ey. cbn. ring.
Qed.

Lemma steers_mirror h d len : steers h d len -> steers (fun t => - h t) d len.
Proof.
  intros [Hlen Rate Progress]. split; [easy | intros s t Hst%Rate; abs_lra |].
  intro phi. destruct (Progress (- phi)) as (p & Dp & E). rewrite cos_neg in E.
  exists p. split; [| easy]. apply (derivative_ext _ _ _ Dp).
  intro. rewrite <- cos_neg. f_equal. ring.
Qed.

Lemma steers_turned h d len n : steers h d len -> steers (fun t => h t - 2 * PI * IZR n) d len.
Proof.
  intros [Hlen Rate Progress]. split; [easy | intros s t Hst%Rate; abs_lra |].
  intro phi. destruct (Progress phi) as (p & Dp & E).
  exists p. split; [| easy]. apply (derivative_ext _ _ _ Dp).
  intro. apply same_direction_trig. exists n. ring.
Qed.

(** Turning from phi to phi + u at the full rate loses this much against a progress of [c]. *)
Definition loss c u := c * u - sin u.

(** While the progress [p] along phi is no faster than [c], it loses at least what its turns do. *)
Lemma loss_between h phi c p s t :
  (forall s t, s <= t -> Rabs (h t - h s) <= t - s) -> derivative p (fun t => cos (h t - phi)) ->
  s <= t -> (forall u, s <= u <= t -> cos (h u - phi) <= c) ->
  Rabs (loss c (h t - phi) - loss c (h s - phi)) <= c * (t - s) - (p t - p s).
Proof.
  intros Rate Dp Hst fastest. pose (lost t := loss c (h t - phi)). fold (lost s) (lost t).
  assert (Dloss : derivative (loss c) (fun u => c - cos u)) by (unfold loss; differentiate).
  assert (Short : forall u v, s <= u -> u <= v -> v <= t ->
                    Rabs (lost v - lost u) <= c * (v - u) - (p v - p u) + (v - u) ^ 2).
  { intros u v Hu Huv Hv. destruct (mean_value _ _ u v Dp Huv) as (m & Hm & ->).
    assert (exists k, Rabs (k - (h m - phi)) <= v - u /\
                      lost v - lost u = (c - cos k) * (h v - h u)) as (k & Near & ->).
    { generalize (Rate u m (proj1 Hm)) (Rate m v (proj2 Hm)). intros. unfold lost.
      destruct (Rle_or_lt (h u - phi) (h v - phi)) as [Side | Side%Rlt_le];
        destruct (mean_value _ _ _ _ Dloss Side) as (k & Hk & E); exists k; split; abs_lra. }
    assert (Rabs (c - cos k) <= c - cos (h m - phi) + (v - u)).
    { generalize (cos_lipschitz k (h m - phi)) (fastest m). intros. abs_lra. }
    rewrite Rabs_mult. specialize (Rate u v Huv).
    generalize (Rabs_pos (c - cos k)) (Rabs_pos (h v - h u)). nra. }
  assert (c * s - p s + lost s <= c * t - p t + lost t).
  { apply (never_falls (fun t => c * t - p t + lost t)); [| easy].
    intros u v Hu Huv Hv. specialize (Short u v Hu Huv Hv). abs_lra. }
  assert (c * s - p s - lost s <= c * t - p t - lost t).
  { apply (never_falls (fun t => c * t - p t - lost t)); [| easy].
    intros u v Hu Huv Hv. specialize (Short u v Hu Huv Hv). abs_lra. }
  abs_lra.
Qed.

Section Steering.
  Context {h : R -> R} {d len : R} (Steers : steers h d len).

  Lemma heading_continuous : continuity h.
  Proof.
    apply (lipschitz_continuity h 1); [lra |]. intros s t.
    destruct (Rle_or_lt s t) as [H | H%Rlt_le]; apply (turn_rate _ _ _ Steers) in H; abs_lra.
  Qed.

  Lemma heads_towards phi : 0 < d * cos phi -> exists t, 0 <= t <= len /\ 0 < cos (h t - phi).
  Proof.
    intro Ahead. destruct Steers as [Hlen _ Progress], (Progress phi) as (p & Dp & E).
    destruct (mean_value _ _ 0 len Dp Hlen) as (t & Ht & Mean). exists t. split; [easy | nra].
  Qed.

  Section Direction.
    (** The progress along phi is never faster than [c]. *)
    Variables phi c : R.
    Hypothesis fastest : forall t, 0 <= t <= len -> cos (h t - phi) <= c.

    (** A flight pays for turning from its first heading, through any two others, to its last. *)
    Theorem turning_costs s t :
      0 <= s -> s <= t -> t <= len ->
      d * cos phi + Rabs (loss c (h s - phi) - loss c (h 0 - phi))
                  + Rabs (loss c (h t - phi) - loss c (h s - phi))
                  + Rabs (loss c (h len - phi) - loss c (h t - phi)) <= c * len.
    Proof.
      intros Hs Hst Ht. destruct (progress _ _ _ Steers phi) as (p & Dp & E).
      assert (Between : forall u v, 0 <= u -> u <= v -> v <= len ->
        Rabs (loss c (h v - phi) - loss c (h u - phi)) <= c * (v - u) - (p v - p u)).
      { intros. apply loss_between; trivial; [apply Steers | intros; apply fastest; lra]. }
      generalize (Between 0 s) (Between s t) (Between t len). lra.
    Qed.
  End Direction.
End Steering.
