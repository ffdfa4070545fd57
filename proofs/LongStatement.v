(** What it means for a test of "long path" to be sound. The other statement files define
    the other terms. *)
From Coq Require Import Reals List.
From Trochoid Require Import Statement WindStatement ProblemStatement AlgorithmStatement.

(** A test takes d, alpha and beta, and says whether the table may be consulted. *)
Definition test := R -> R -> R -> Prop.

Definition beyond_4_radii : test := fun d _ _ => 4 < d.

(** After Shkel and Lumelsky 2001. *)
Definition shkel_long : test := fun d alpha beta =>
  Rabs (sin alpha) + Rabs (sin beta) + sqrt (4 - (Rabs (cos alpha) + Rabs (cos beta)) ^ 2) < d.

(** After Lim et al. 2023, as OMPL has it. *)
Definition lim_long : test := fun d alpha beta =>
  Rabs (sin alpha) + Rabs (sin beta) + sqrt (4 - (cos alpha + cos beta) ^ 2) < d.

(** What the proof needs: each turning circle of the goal lies beyond, and clear of, the start's
    circle that turns the other way. *)
Definition apart : test := fun d alpha beta =>
  Rabs (sin alpha + sin beta) + sqrt (4 - (cos alpha + cos beta) ^ 2) < d.

(** Whatever is long by the first test is long by the second. *)
Definition implies (first second : test) :=
  forall d alpha beta, first d alpha beta -> second d alpha beta.

(** If the problem is long, a word of its cell has a path, and no flight of any shape is shorter. *)
Definition right_when (long : test) (words : table) :=
  forall d alpha beta q1 q2, long d alpha beta -> in_quadrant q1 alpha -> in_quadrant q2 beta ->
  exists w len, In w (words q1 q2) /\ path w d alpha beta len /\
    forall other, flight d alpha beta other -> len <= other.

(** In wind, let the goal stay long from the outset until some time [to] at which it is in reach.
    Then it is first met at a time t, by a word of the cell that it is in at t. The rendezvous test
    fails before t and passes from t on, so Algorithm 1's walk finds that cell. *)
Definition right_in_wind_while (long : test) (words : table) :=
  forall d bearing psi0 psi1, drifts_slower_than_airspeed d bearing ->
  forall to, 0 <= to -> in_reach d bearing psi0 psi1 to ->
  (forall s, 0 <= s <= to -> long (d s) (psi0 - bearing s) (psi1 - bearing s)) ->
  exists t, 0 <= t <= to /\
    (forall q1 q2, in_cell bearing psi0 psi1 q1 q2 t ->
                   earliest_arrival d bearing psi0 psi1 (words q1 q2) t) /\
    (forall s, 0 <= s <= to -> in_reach d bearing psi0 psi1 s <-> t <= s).

(** Proposition 1 under another test, for a problem as a user poses it. If the goal stays long until
    it is first met, a word of the cell that it is then in takes the least time. *)
Definition right_until_met (long : test) (words : table) :=
  forall p, valid p -> wind_below_airspeed p -> forall time, least_time p time ->
  (forall t theta, 0 <= t <= time -> bears p t theta ->
     long (goal_distance p t / radius p) (heading (start p) - theta) (heading (goal p) - theta)) ->
  forall q1 q2, cell_at p time q1 q2 -> exists w, In w (words q1 q2) /\ word_arrives p w time.
