(** Every class has a path, and every turn-straight-turn path is that of a class. *)
From Coq Require Import Reals Lra List.
From Trochoid Require Import Statement Calculus Angles Arcs Classes.

(** The word [w] turns the right ways to get from a to phi and on to b. *)
Definition spells w (a phi b : R) :=
  match w with
  | LSL => a <= phi <= b
  | LSR => a <= phi /\ b <= phi
  | RSL => phi <= a /\ phi <= b
  | RSR => b <= phi <= a
  | LRL | RLR => False
  end.

(** Where such a path ends, after a straight of length [s]. *)
Definition landing a phi b s :=
  let along := s + sin (Rabs (phi - a)) + sin (Rabs (phi - b)) in
  let across := - offset (phi - a) - offset (phi - b) in
  (along * cos phi - across * sin phi, along * sin phi + across * cos phi).

Lemma fly_lands w a phi b s :
  spells w a phi b ->
  fly w (Rabs (phi - a)) s (Rabs (phi - b)) (Pose 0 0 a)
  = Pose (fst (landing a phi b s)) (snd (landing a phi b s)) b.
Proof.
  unfold landing. remember (phi - a) as u eqn:Eu. remember (phi - b) as v eqn:Ev.
  assert (a = phi - u /\ b = phi - v) as [-> ->] by lra. clear Eu Ev.
  destruct w; cbn; intros [];
    (destruct (arc_nonneg u) as [-> ->]; [lra |]) || (destruct (arc_nonpos u) as [-> ->]; [lra |]);
    (destruct (arc_nonneg v) as [-> ->]; [lra |]) || (destruct (arc_nonpos v) as [-> ->]; [lra |]);
    replace (phi - u + u) with phi by ring; replace (phi - u - - u) with phi by ring;
    f_equal; rewrite ?sin_plus, ?cos_plus, ?sin_minus, ?cos_minus, ?sin_neg, ?cos_neg; ring.
Qed.

Lemma lands_on_goal d a phi b s :
  landing a phi b s = (d, 0) <-> miss d a b phi = 0 /\ s = run d a b phi.
Proof.
  unfold landing, miss, run. pose proof (on_circle phi) as Circle.
  set (along := s + _ + _). set (across := - _ - _). split.
  - intros [= <- Y]. assert (Yc := f_equal (Rmult (cos phi)) Y).
    assert (Ys := f_equal (Rmult (sin phi)) Y). assert (Al := f_equal (Rmult along) Circle).
    assert (Ac := f_equal (Rmult across) Circle). unfold along, across in *. lra.
  - intros [Zero Run]. replace along with (d * cos phi) by (unfold along; lra).
    replace across with (- d * sin phi) by (unfold across; lra).
    apply (f_equal (Rmult d)) in Circle. f_equal; lra.
Qed.

Lemma bound_is_length d a b phi :
  bound d a b phi = Rabs (phi - a) + run d a b phi + Rabs (phi - b).
Proof. unfold bound, run, waste. ring. Qed.

(** Whole turns added to the first heading change nothing but the last. *)
Lemma fly_turned w t1 t2 t3 a alpha d beta :
  same_direction alpha a ->
  meets (fly w t1 t2 t3 (Pose 0 0 a)) d beta -> meets (fly w t1 t2 t3 (Pose 0 0 alpha)) d beta.
Proof.
  intros Same (X & Y & [m H]). destruct (same_direction_trig _ _ Same) as [C S], Same as [n E].
  repeat split; [| | exists (m + n)%Z; rewrite plus_IZR; destruct w; cbn in *; lra];
    destruct w; cbn in *; unfold Rminus in *;
    repeat rewrite ?sin_plus, ?cos_plus in *; now rewrite C, S.
Qed.

Theorem class_has_path w d alpha beta a b phi :
  same_direction a alpha -> same_direction b beta ->
  aims d a b phi -> spells w a phi b -> path w d alpha beta (bound d a b phi).
Proof.
  intros Ha Hb (_ & Zero & Run) Spells.
  exists (Rabs (phi - a)), (run d a b phi), (Rabs (phi - b)).
  split; [apply Rabs_pos |]. split; [easy |].
  split; [apply Rabs_pos |]. split; [apply bound_is_length |].
  apply (fly_turned _ _ _ _ a); [now apply same_direction_sym |].
  rewrite fly_lands, (proj2 (lands_on_goal d a phi b _)) by auto. now repeat split.
Qed.

Lemma some_word_spells a phi b : exists w, In w four_words /\ spells w a phi b.
Proof.
  destruct (Rle_dec a phi), (Rle_dec b phi); [exists LSR | exists LSL | exists RSR | exists RSL];
    cbn; (split; [tauto | lra]).
Qed.

Theorem path_has_class w d alpha beta len :
  In w four_words -> path w d alpha beta len ->
  exists a b phi, same_direction a alpha /\ same_direction b beta /\
                  aims d a b phi /\ spells w a phi b /\ len = bound d a b phi.
Proof.
  intros Four (t1 & s & t3 & H1 & Hs & H3 & -> & Meets).
  (* Count whole turns so that the straight's heading lies within half a turn of zero. *)
  set (first := match w with LSL | LSR => t1 | _ => - t1 end).
  set (last := match w with LSL | RSL => t3 | _ => - t3 end).
  destruct (principal_angle (alpha + first)) as [n Principal].
  set (a := alpha - 2 * PI * IZR n). set (phi := a + first). set (b := phi + last).
  assert (Ha : same_direction a alpha) by (apply same_direction_sym; exists n; unfold a; ring).
  assert (spells w a phi b /\ t1 = Rabs (phi - a) /\ t3 = Rabs (phi - b)) as (Spells & E1 & E3).
  { subst b phi first last. destruct Four as [<- | [<- | [<- | [<- | []]]]]; cbn; abs_lra. }
  apply (fly_turned _ _ _ _ _ a _ _ Ha) in Meets. rewrite E1, E3, fly_lands in Meets by assumption.
  destruct Meets as (X & Y & Hb), (proj1 (lands_on_goal d a phi b s)) as [Zero ->].
  { now apply injective_projections. }
  assert (- PI <= phi <= PI) by (subst phi a; lra).
  exists a, b, phi. rewrite bound_is_length, <- E1, <- E3. now repeat split.
Qed.
