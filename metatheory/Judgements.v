(** What a step of a derivation states, and the conditions that hold at every step. Lists are read as sets. *)
From NuProof Require Export Syntax.

(** * Spans *)

Inductive entry := Both (a b : atom) | LeftOnly (a : atom) | RightOnly (b : atom).
Definition span := list entry.

Definition lefts : span -> list atom :=
  flat_map (fun e => match e with Both a _ | LeftOnly a => [a] | RightOnly _ => [] end).
Definition rights : span -> list atom :=
  flat_map (fun e => match e with Both _ b | RightOnly b => [b] | LeftOnly _ => [] end).

Definition span_ok (R : span) : Prop := NoDup (lefts R) /\ NoDup (rights R).
Definition identity (s : list atom) : span := map (fun n => Both n n) s.

Definition rename_span (f g : atom -> atom) : span -> span :=
  map (fun e => match e with
                | Both a b => Both (f a) (g b)
                | LeftOnly a => LeftOnly (f a)
                | RightOnly b => RightOnly (g b)
                end).

(** * Judgements *)

(** ≡, ≈, ≉, ~[R] and ~[R | L], each with its names. *)
Inductive setting :=
| Equal (s : list atom) | Equivalent (s : list atom) | Distinct (s : list atom)
| Related (R : span) | Predicated (R L : span).

Record judgement :=
  Judge { kind : setting; vars : variables; assumed : list hypothesis; lhs : term; rhs : term }.

Definition left_names (k : setting) : list atom :=
  match k with Equal s | Equivalent s | Distinct s => s | Related R | Predicated R _ => lefts R end.
Definition right_names (k : setting) : list atom :=
  match k with Equal s | Equivalent s | Distinct s => s | Related R | Predicated R _ => rights R end.

(** The names that mean the same on both sides. *)
Definition shared_names (k : setting) : list atom :=
  match k with
  | Equal s | Equivalent s | Distinct s => s
  | Related R | Predicated R _ =>
      flat_map (fun e => match e with Both a b => if Pos.eqb a b then [a] else [] | _ => [] end) R
  end.

Definition relational (k : setting) : bool :=
  match k with Related _ | Predicated _ _ => true | _ => false end.
Definition universal (k : setting) : bool := match k with Distinct _ => false | _ => true end.

Definition assumed_left (h : hypothesis) : term := match h with AssumeEqual M _ | AssumeEquivalent M _ => M end.
Definition assumed_right (h : hypothesis) : term := match h with AssumeEqual _ N | AssumeEquivalent _ N => N end.

(** A hypothesis, as a judgement to be proved. *)
Definition claim (s : list atom) (Γ : variables) (H : list hypothesis) (h : hypothesis) : judgement :=
  match h with
  | AssumeEqual M N => Judge (Equal s) Γ H M N
  | AssumeEquivalent M N => Judge (Equivalent s) Γ H M N
  end.

(** * The conditions at every step *)

Definition setting_ok (k : setting) : Prop :=
  match k with
  | Related R => span_ok R
  | Predicated R L =>
      span_ok R /\ span_ok L /\
      (forall n, In n (lefts L) <-> In n (lefts R)) /\ (forall n, In n (rights L) <-> In n (lefts R)) /\
      (forall a b, In (Both a b) R -> In (Both a a) L)
  | _ => True
  end.

Definition same_type (s1 s2 : list atom) (Γ : variables) (M N : term) : Prop :=
  exists σ, typed s1 Γ [] M σ /\ typed s2 Γ [] N σ.

Record well_formed (j : judgement) : Prop := {
  wf_setting : setting_ok (kind j);
  wf_sides : same_type (left_names (kind j)) (right_names (kind j)) (vars j) (lhs j) (rhs j);
  wf_assumed : forall h, In h (assumed j) ->
    same_type (shared_names (kind j)) (shared_names (kind j)) (vars j) (assumed_left h) (assumed_right h);
  wf_refutation : universal (kind j) = false ->
    assumed j = [] /\ NoDup (map fst (vars j)) /\ forall x σ, In (x, σ) (vars j) -> ground σ = true;
}.

(** * One judgement inside another *)

Definition sub_setting (k k' : setting) : Prop :=
  match k, k' with
  | Equal s, Equal s' | Equivalent s, Equivalent s' | Distinct s, Distinct s' => incl s s'
  | Related R, Related R' => incl R R'
  | Predicated R L, Predicated R' L' => incl R R' /\ incl L L'
  | _, _ => False
  end.

(** [j'] is [j], perhaps with more names, variables and hypotheses. *)
Definition within (j j' : judgement) : Prop :=
  sub_setting (kind j) (kind j') /\ sub_variables (vars j) (vars j') /\ incl (assumed j) (assumed j') /\
  lhs j = lhs j' /\ rhs j = rhs j'.
