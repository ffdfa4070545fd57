(** A problem as a user poses it, and its flights, seen from the ground in any consistent units. *)
From Coq Require Import Reals.
From Trochoid Require Import Statement.

Record problem := Problem {
  start : pose; goal : pose; wind_x : R; wind_y : R; airspeed : R; radius : R }.

Section Problem.
  Variable p : problem.

  Definition valid := 0 < airspeed p /\ 0 < radius p.
  Definition wind_below_airspeed := wind_x p ^ 2 + wind_y p ^ 2 < airspeed p ^ 2.
  Definition turn_rate := airspeed p / radius p.

  (** Any motion from the start that obeys the equations of flight, whatever its controls. *)
  Definition flies (track : R -> pose) :=
    track 0 = start p /\
    (forall t, derivable_pt_lim (fun t => x (track t)) t
                 (airspeed p * cos (heading (track t)) + wind_x p)) /\
    (forall t, derivable_pt_lim (fun t => y (track t)) t
                 (airspeed p * sin (heading (track t)) + wind_y p)) /\
    (forall s t, s <= t -> Rabs (heading (track t) - heading (track s)) <= turn_rate * (t - s)).

  Definition at_goal (q : pose) :=
    x q = x (goal p) /\ y q = y (goal p) /\ same_direction (heading q) (heading (goal p)).

  Definition arrives time := exists track, flies track /\ 0 <= time /\ at_goal (track time).

  Definition least_time time := arrives time /\ forall other, arrives other -> time <= other.

  (** Each segment takes a duration and a pose, and gives the pose at its end. *)
  Definition left_trochoid (t : R) '(Pose x y h) :=
    let h' := h + turn_rate * t in
    Pose (x + radius p * (sin h' - sin h) + wind_x p * t)
         (y - radius p * (cos h' - cos h) + wind_y p * t) h'.
  Definition right_trochoid (t : R) '(Pose x y h) :=
    let h' := h - turn_rate * t in
    Pose (x - radius p * (sin h' - sin h) + wind_x p * t)
         (y + radius p * (cos h' - cos h) + wind_y p * t) h'.
  Definition line (t : R) '(Pose x y h) :=
    Pose (x + (airspeed p * cos h + wind_x p) * t) (y + (airspeed p * sin h + wind_y p) * t) h.

  Definition fly_in_wind (w : word) (t1 t2 t3 : R) :=
    match w with
    | LSL => left_trochoid t3 (line t2 (left_trochoid t1 (start p)))
    | LSR => right_trochoid t3 (line t2 (left_trochoid t1 (start p)))
    | RSL => left_trochoid t3 (line t2 (right_trochoid t1 (start p)))
    | RSR => right_trochoid t3 (line t2 (right_trochoid t1 (start p)))
    | LRL => left_trochoid t3 (right_trochoid t2 (left_trochoid t1 (start p)))
    | RLR => right_trochoid t3 (left_trochoid t2 (right_trochoid t1 (start p)))
    end.

  Definition word_arrives w time :=
    exists t1 t2 t3, 0 <= t1 /\ 0 <= t2 /\ 0 <= t3 /\ time = t1 + t2 + t3 /\
      at_goal (fly_in_wind w t1 t2 t3).
End Problem.
