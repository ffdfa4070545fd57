(** harness/certify/checker.cpp as rules of inference, in its order and with its names, and what is
    claimed of them. Read the two side by side.

    A ball is the exact number that it holds. Where the checker takes [lower()] or [upper()], a rule
    takes any number on that side, so every rounding is covered. A rule says that a function may
    return at least some time, and [never] is at least every time. The rules may be used in any
    order, so every list of steps is covered too. *)
From Coq Require Import Reals List.
From Trochoid Require Import Statement ProblemStatement.
Import ListNotations.

Record vector := Vector { vx : R; vy : R }.

Definition along angle := Vector (cos angle) (sin angle).
Definition dot a b := vx a * vx b + vy a * vy b.
Definition cross a b := vx a * vy b - vy a * vx b.
Definition hypot a b := sqrt (a ^ 2 + b ^ 2).

(** A limit that is [None] is infinite, or not given, and asks nothing. Any other must satisfy P. *)
Definition if_set (limit : option R) (P : R -> Prop) :=
  match limit with Some value => P value | None => True end.

(** * Requests, as in trochoid/flight.hpp. The wind may be of any speed. *)

Record request := Request {
  posed : problem; rise : R; free_heading : bool; not_before : R;
  climb_rate : option R; sink_rate : option R; within : R }.

Definition valid_request r :=
  valid (posed r) /\
  if_set (climb_rate r) (fun rate => 0 < rate) /\ if_set (sink_rate r) (fun rate => 0 < rate).

Definition meets_request r track time :=
  let p := posed r in
  flies p track /\ 0 <= time /\ not_before r <= time /\
  if_set (climb_rate r) (fun rate => rise r <= rate * time) /\
  if_set (sink_rate r) (fun rate => - rise r <= rate * time) /\
  hypot (x (goal p) - x (track time)) (y (goal p) - y (track time)) <= within r /\
  (free_heading r = false ->
   exists h, same_direction h (heading (goal p)) /\
             Rabs (heading (track time) - h) <= within r / radius p).

(** * struct Box and struct Checker *)

Record box := Box { lowest : option R; low : R; high : R; highest : option R }.

Record checker := Checker {
  seen_goal : vector; seen_wind : vector; seen_within : R; wind_outruns_aircraft : Prop; wait : R }.

Inductive top_speed (b : box) (angle : R) : R -> Prop :=
| in_gap l h speed :
    lowest b = Some l -> highest b = Some h -> h < angle -> angle - 2 * PI < l ->
    Rmax (dot (along angle) (along l)) (dot (along angle) (along h)) <= speed ->
    top_speed b angle speed
| not_in_gap : top_speed b angle 1.

Section Earliest.
  Variables (c : checker) (last : option R).

  Definition once b := match last with Some angle => Rmin angle (high b) | None => high b end.
  Definition sweep_time b := 2 * (high b - low b) - once b.
  Definition rest b :=
    Vector (vx (seen_goal c) - 2 * (sin (high b) - sin (low b)) + sin (once b))
           (vy (seen_goal c) + 2 * (cos (high b) - cos (low b)) + (1 - cos (once b))).

  Definition upwind_direction :=
    let backwards := -1 * hypot (vx (seen_wind c)) (vy (seen_wind c)) in
    Vector (vx (seen_wind c) / backwards) (vy (seen_wind c) / backwards).

  (** The [u], [speed] and [gain] of a step. In still air, the ball of [upwind_direction] is
      unbounded, and the step changes nothing. *)
  Inductive projection (b : box) : vector -> R -> R -> Prop :=
  | project angle speed gain :
      top_speed b angle speed -> speed + dot (along angle) (seen_wind c) <= gain ->
      projection b (along angle) speed gain
  | project_upwind gain :
      0 < dot (seen_wind c) (seen_wind c) ->
      wind_outruns_aircraft c /\ gain = 0 \/ 1 + dot upwind_direction (seen_wind c) <= gain ->
      projection b upwind_direction 1 gain.

  Definition distance b u speed := dot u (rest b) - seen_within c + speed * sweep_time b.

  Inductive earliest : box -> R -> Prop :=
  | at_first b time : time <= Rmax (wait c) (sweep_time b) -> earliest b time
  | with_gain b u speed gain time :
      projection b u speed gain -> gain > 0 -> time <= distance b u speed / gain -> earliest b time
  | without_gain b u speed gain time never :
      projection b u speed gain -> gain <= 0 ->
      earliest b time -> distance b u speed - gain * time > 0 -> earliest b never
  | split_low lowest low high highest angle time :
      if_set lowest (fun l => l < angle) -> angle < low ->
      earliest (Box (Some angle) low high highest) time ->
      earliest (Box lowest angle high highest) time ->
      earliest (Box lowest low high highest) time
  | split_high lowest low high highest angle time :
      high < angle -> if_set highest (fun h => angle < h) ->
      earliest (Box lowest low high (Some angle)) time ->
      earliest (Box lowest low angle highest) time ->
      earliest (Box lowest low high highest) time
  | bad_split b time : time <= 0 -> earliest b time.
End Earliest.

(** * families, proved_wait and proved_bound *)

Record family := Family { side : R; least_turn : R; most_turn : option R }.

Section Request.
  Variable r : request.
  Let p := posed r.

  Inductive families_of_side (side : R) : list family -> Prop :=
  | two_families (circles : Z) least most next :
      let leeway := within r / radius p in
      let circle := 2 * PI in
      let turn := side * (heading (goal p) - heading (start p)) in
      let first := turn - circle * IZR circles in
      (turn + leeway) / circle < IZR circles + 1 ->
      least <= first - leeway -> first + leeway <= most -> next <= first + circle - leeway ->
      families_of_side side
        [Family side (Rmax 0 least) (Some (Rmax 0 most)); Family side (Rmax 0 next) None].

  Inductive families : list family -> Prop :=
  | any_heading : free_heading r = true -> families [Family 1 0 None; Family (-1) 0 None]
  | both_sides lefts rights :
      free_heading r = false -> families_of_side 1 lefts -> families_of_side (-1) rights ->
      families (lefts ++ rights).

  Definition proved_wait :=
    Rmax (not_before r)
         (Rmax (match climb_rate r with Some rate => rise r / rate | None => 0 end)
               (match sink_rate r with Some rate => rise r / - rate | None => 0 end)).

  Definition unit_time := radius p / airspeed p.

  Definition checker_for side :=
    let ahead := along (heading (start p)) in
    let offset := Vector (x (goal p) - x (start p)) (y (goal p) - y (start p)) in
    let air := Vector (wind_x p) (wind_y p) in
    Checker (Vector (dot ahead offset / radius p) (side * (cross ahead offset / radius p)))
            (Vector (dot ahead air / airspeed p) (side * (cross ahead air / airspeed p)))
            (within r / radius p)
            (wind_x p ^ 2 + wind_y p ^ 2 - airspeed p ^ 2 >= 0)
            (proved_wait / unit_time).

  Definition first_box f := Box None 0 (least_turn f) None.

  Definition proved_bound seconds :=
    exists all time, families all /\
      (forall f, In f all -> earliest (checker_for (side f)) (most_turn f) (first_box f) time) /\
      seconds <= Rmax proved_wait (time * unit_time).
End Request.

(** * What is claimed *)

(** A flight in the checker's frame and units. Its track is the one through the air. *)
Definition arrives_for c track time :=
  flyable track /\ track 0 = Pose 0 0 0 /\ 0 <= time /\
  hypot (vx (seen_goal c) - vx (seen_wind c) * time - x (track time))
        (vy (seen_goal c) - vy (seen_wind c) * time - y (track time)) <= seen_within c.

Definition in_wide_range b h :=
  if_set (lowest b) (fun lowest => lowest <= h) /\ if_set (highest b) (fun highest => h <= highest).

(** It sweeps all of [low, high], never leaves [lowest, highest], and ends from 0 to [last]. *)
Definition in_box last b track time :=
  low b <= 0 <= high b /\
  (exists t, 0 <= t <= time /\ heading (track t) <= low b) /\
  (exists t, 0 <= t <= time /\ high b <= heading (track t)) /\
  (forall t, 0 <= t <= time -> in_wide_range b (heading (track t))) /\
  0 <= heading (track time) /\ if_set last (fun last => heading (track time) <= last).

(** The inequality for a box, in any wind: gain * T >= distance. *)
Definition box_inequality :=
  forall c last b track time, arrives_for c track time -> in_box last b track time ->
  sweep_time last b <= time /\
  forall u speed, dot u u = 1 -> (forall h, in_wide_range b h -> dot u (along h) <= speed) ->
    (speed + dot u (seen_wind c)) * time >= distance c last b u speed.

Definition families_cover :=
  forall r all track time, families r all -> meets_request r track time ->
  exists f, In f all /\
    let net_turn := side f * (heading (track time) - heading (start (posed r))) in
    least_turn f <= net_turn /\ if_set (most_turn f) (fun most => net_turn <= most).

(** No flight meets a request before a bound that the checker returns. *)
Definition checker_is_sound :=
  forall r seconds, valid_request r -> proved_bound r seconds ->
  forall track time, meets_request r track time -> seconds <= time.
