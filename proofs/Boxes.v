(** The inequality for a box, and so that each rule of [earliest] gives a true bound. *)
From Coq Require Import Reals Lra Classical.
From Trochoid Require Import Statement CertificateStatement Calculus Angles Progress Frames.

Lemma dot_along a b : dot (along a) (along b) = cos (b - a).
Proof. unfold dot. cbn. rewrite cos_minus. ring. Qed.

Lemma hypot_le a b size : hypot a b <= size <-> 0 <= size /\ a ^ 2 + b ^ 2 <= size ^ 2.
Proof.
  unfold hypot. generalize (sqrt_pos (a ^ 2 + b ^ 2)) (sqrt_sqrt (a ^ 2 + b ^ 2) ltac:(nra)).
  generalize (sqrt (a ^ 2 + b ^ 2)). intros s ? <-. split; [split | intros []]; nra.
Qed.

Lemma wide_range_between b s t u :
  in_wide_range b s -> in_wide_range b t -> s <= u <= t -> in_wide_range b u.
Proof. unfold in_wide_range, if_set. destruct (lowest b), (highest b); intuition lra. Qed.

(** Let passing a band of headings cost at least the rise of [cost] across it. A flight of the box
    passes the band from 0 to [once] once, and the rest of [low, high] twice. *)
Lemma sweep_costs last b track time (cost spent : R -> R) :
  heading (track 0) = 0 -> in_box last b track time ->
  (forall s t, in_wide_range b s -> in_wide_range b t -> s <= t -> cost s <= cost t) ->
  (forall s t, 0 <= s -> s <= t -> t <= time ->
     Rabs (cost (heading (track t)) - cost (heading (track s))) <= spent t - spent s) ->
  2 * (cost (high b) - cost (low b)) - (cost (once last b) - cost 0) <= spent time - spent 0.
Proof.
  intros Start (Order & (s & Hs & Low) & (t & Ht & High) & Wide & Left & Last) Rises Pays.
  set (final := heading (track time)) in *.
  assert (Once : 0 <= once last b <= high b /\ (final <= once last b \/ once last b = high b)).
  { unfold once, Rmin. destruct last; cbn in Last; [destruct Rle_dec |]; lra. }
  pose proof (fun u => wide_range_between b _ _ u (Wide s Hs) (Wide t Ht)) as Swept.
  assert (Final : in_wide_range b final) by (apply Wide; lra).
  assert (cost (heading (track s)) <= cost (low b)) by (apply Rises; try apply Swept; lra).
  assert (cost (high b) <= cost (heading (track t))) by (apply Rises; try apply Swept; lra).
  assert (cost 0 <= cost (once last b)) by (apply Rises; try apply Swept; lra).
  assert (cost 0 <= cost final) by (apply Rises; trivial; apply Swept; lra).
  assert (cost final <= cost (once last b) \/ cost (once last b) = cost (high b)).
  { destruct Once as (? & [| ->]); [left | now right]. apply Rises; trivial. apply Swept. lra. }
  destruct (Rle_or_lt s t) as [Hst | Hst%Rlt_le].
  - generalize (Pays 0 s (Rle_refl 0) (proj1 Hs) (proj2 Hs)) (Pays s t (proj1 Hs) Hst (proj2 Ht))
      (Pays t time (proj1 Ht) (proj2 Ht) (Rle_refl _)).
    rewrite Start. fold final. intros. abs_lra.
  - generalize (Pays 0 t (Rle_refl 0) (proj1 Ht) (proj2 Ht)) (Pays t s (proj1 Ht) Hst (proj2 Hs))
      (Pays s time (proj1 Hs) (proj2 Hs) (Rle_refl _)).
    rewrite Start. fold final. intros. abs_lra.
Qed.

Theorem inequality_holds : box_inequality.
Proof.
  intros c last b track time ((X & Y & Rate) & Start & Later & Near) Inside.
  assert (Straight : heading (track 0) = 0) by now rewrite Start. split.
  { assert (Sweep := sweep_costs last b track time id id Straight Inside).
    unfold sweep_time, id in *. lapply Sweep; [intro Pays; lapply Pays; [lra | auto] | auto]. }
  intros [ux uy] speed Unit Fastest. destruct (polar_angle ux uy) as (phi & Ux & Uy).
  replace (ux ^ 2 + uy ^ 2) with 1 in Ux, Uy by (unfold dot in Unit; cbn in Unit; lra).
  rewrite sqrt_1, Rmult_1_l in Ux, Uy. subst ux uy. fold (along phi) in *.
  assert (Top : forall h, in_wide_range b h -> cos (h - phi) <= speed).
  { intro. rewrite <- dot_along. auto. }
  set (px t := x (track t)) in X. set (py t := y (track t)) in Y.
  change (derivative px (fun t => cos (heading (track t)))) in X.
  change (derivative py (fun t => sin (heading (track t)))) in Y.
  set (progress t := px t * cos phi + py t * sin phi).
  assert (Dp : derivative progress (fun t => cos (heading (track t) - phi))).
  { unfold progress. differentiate. rewrite cos_minus. ring. }
  assert (Sweep : 2 * (loss speed (high b - phi) - loss speed (low b - phi))
                  - (loss speed (once last b - phi) - loss speed (0 - phi))
                  <= (speed * time - progress time) - (speed * 0 - progress 0)).
  { apply (sweep_costs last b track time (fun h => loss speed (h - phi))
             (fun t => speed * t - progress t) Straight Inside).
    - intros s t Hs Ht Hst.
      destruct (mean_value (fun h => loss speed (h - phi)) (fun h => speed - cos (h - phi)) s t)
        as (u & Hu & Mean); [unfold loss; differentiate | easy |].
      specialize (Top u (wide_range_between b s t u Hs Ht Hu)). clear - Top Mean Hst. nra.
    - intros s t Hs Hst Ht. eapply Rle_trans; [apply (loss_between _ _ _ _ s t Rate Dp Hst) | lra].
      intros u Hu. apply Top, Inside. lra. }
  assert (Short : forall a b, a * cos phi + b * sin phi <= hypot a b).
  { intros a b'. generalize (sqrt_cauchy a b' (cos phi) (sin phi)).
    now rewrite !Rsqr_pow2, on_circle, sqrt_1, Rmult_1_r. }
  apply (Rle_trans _ _ _ (Short _ _)) in Near.
  unfold loss, progress, px, py in Sweep. rewrite Start, !sin_minus, sin_0, cos_0 in Sweep.
  unfold distance, sweep_time, dot. cbn in *. lra.
Qed.

Lemma top_speed_is_top b angle speed h :
  top_speed b angle speed -> in_wide_range b h -> dot (along angle) (along h) <= speed.
Proof.
  intros [l g speed' Lowest Highest ? ? Edges |] Wide; rewrite !dot_along in *; [| apply COS_bound].
  unfold in_wide_range in Wide. rewrite Lowest, Highest in Wide. cbn in Wide.
  rewrite <- (cos_neg (l - _)), <- (cos_neg (g - _)) in Edges. rewrite <- cos_neg.
  refine (Rle_trans _ _ _ _ Edges). apply Rmax_Rle.
  destruct (Rle_dec (angle - h) PI); [right; apply cos_decr_1 | left; apply cos_incr_1]; lra.
Qed.

Section Rules.
  Variables (c : checker) (last : option R) (track : R -> pose) (time : R).
  Hypotheses (Arrives : arrives_for c track time) (Waits : wait c <= time).
  Hypothesis Outruns : wind_outruns_aircraft c -> 1 <= dot (seen_wind c) (seen_wind c).

  Lemma projection_is_sound b u speed gain :
    projection c b u speed gain -> in_box last b track time ->
    distance c last b u speed <= gain * time.
  Proof.
    intros Step Inside. destruct (inequality_holds c last b track time Arrives Inside) as [_ Holds].
    assert (Later : 0 <= time) by apply Arrives.
    enough (dot u u = 1 /\ (forall h, in_wide_range b h -> dot u (along h) <= speed) /\
            speed + dot u (seen_wind c) <= gain) as (Unit & Top & Gain).
    { specialize (Holds u speed Unit Top). clear - Holds Gain Later. nra. }
    destruct Step as [angle speed gain Top Gain | gain Windy Gain].
    - repeat split; eauto using top_speed_is_top.
      rewrite dot_along, Rminus_diag_eq; auto using cos_0.
    - revert Windy Gain Outruns. unfold upwind_direction, hypot. destruct (seen_wind c) as [wx wy].
      cbn [vx vy]. destruct (polar_angle wx wy) as (theta & Wx & Wy).
      pose proof (sqrt_pos (wx ^ 2 + wy ^ 2)) as Size. revert Wx Wy Size.
      generalize (sqrt (wx ^ 2 + wy ^ 2)). intros size -> -> Size. set (w := Vector (size * _) _).
      assert (dot w w = size ^ 2) as -> by (unfold dot; cbn; ring [(sin_squared theta)]).
      intro Windy. assert (0 < size) by nra.
      replace (Vector _ _) with (along (theta + PI))
        by (unfold along; rewrite neg_cos, neg_sin; f_equal; field; lra).
      replace (dot _ w) with (- size)
        by (unfold dot; cbn; rewrite neg_cos, neg_sin; ring [(sin_squared theta)]).
      intros Gain Outruns'. repeat split.
      + rewrite dot_along, Rminus_diag_eq; auto using cos_0.
      + intros. rewrite dot_along. apply COS_bound.
      + destruct Gain as [[Strong%Outruns' ->] |]; nra.
  Qed.

  Theorem earliest_is_sound b bound :
    earliest c last b bound -> in_box last b track time -> bound <= time.
  Proof.
    induction 1 as [b bound Bound | b u speed gain bound Step ? Bound
                    | b u speed gain bound never Step ? _ IH ?
                    | lowest low high highest angle bound _ ? _ Staying _ Beyond
                    | lowest low high highest angle bound ? _ _ Staying _ Beyond | b bound ?];
      intro Inside.
    - apply (Rle_trans _ _ _ Bound), Rmax_lub; [easy |]. now apply (inequality_holds c _ _ track).
    - apply projection_is_sound in Step; trivial. apply (Rle_trans _ _ _ Bound).
      apply (Rmult_le_reg_l gain); [easy |]. field_simplify; lra.
    - apply projection_is_sound in Step; trivial. specialize (IH Inside). nra.
    - destruct Inside as (Order & Low & High & Wide & Ends). cbn in *.
      destruct (classic (exists t, 0 <= t <= time /\ heading (track t) <= angle)) as [| Stays];
        [apply Beyond | apply Staying]; (split; [cbn; lra |]); do 2 (split; [easy |]);
        (split; [| easy]); [exact Wide |].
      intros t Ht. split; [| now apply Wide].
      apply Rnot_lt_le. intro. apply Stays. exists t. lra.
    - destruct Inside as (Order & Low & High & Wide & Ends). cbn in *.
      destruct (classic (exists t, 0 <= t <= time /\ angle <= heading (track t))) as [| Stays];
        [apply Beyond | apply Staying]; (split; [cbn; lra |]); do 2 (split; [easy |]);
        (split; [| easy]); [exact Wide |].
      intros t Ht. split; [now apply Wide |].
      apply Rnot_lt_le. intro. apply Stays. exists t. lra.
    - destruct Arrives as (_ & _ & ? & _). lra.
  Qed.
End Rules.
