(** The sequents of src/kernel/state/sequents.ts, and substitution in them.

    A list of values for variables, or a state, has the newest variable first. *)
From NuProof.State Require Export Code.

(** A side, an address and what it holds. *)
Definition owned : Type := side * code * code.
(** Two values, and the type at which they are related. *)
Definition link : Type := ty * two code.

(** Each field is under the binder of [arity] variables. *)
Record clause := Clause {
  arity : nat; condition : prop; shared : list link; cells : list owned; states : list (list num); terms : two code }.

(** The outcomes are under the binder of [before], and each one's further spec under its own too. *)
Inductive spec := Spec (kept : list num) (before : clause) (after : list (clause * option spec)).
Definition outcome : Type := clause * option spec.

(** The state is [width] variables. The two relations are under as many more, for the next state. *)
Record invariant := Invariant {
  width : nat; choices : list clause; is_later : prop; is_return : prop; is_doomed : prop; is_safe : prop }.

Inductive openness := Open | Closed | Unseen.

(** An island, as a sequent knows it. Its name stands for its number in the world. *)
Record known_island := Island {
  name : num; rule : invariant; pairing : option link; status : openness; current : list num;
    entry : option (list num) }.

Record assumptions := Assumptions {
  directions : list side; facts : list prop; links : list (list side * link);
  islands : list known_island; specs : list (list side * spec) }.

(** The islands that stay open, and the outcomes. *)
Definition finish : Type := list num * list outcome.

Inductive claim :=
| Terms (cs : list owned) (M : two code) (f : finish) | Values (l : link) | Formula (p : prop) | Meets (sp : spec).

Definition sequent : Type := assumptions * claim.

Lemma spec_induction (P : spec -> Prop) :
  (forall kept before after, (forall c sp, In (c, Some sp) after -> P sp) -> P (Spec kept before after)) ->
  forall sp, P sp.
Proof.
  intros Step. fix IH 1. intros [kept before after]. apply Step.
  induction after as [|[c0 [sp0|]] after Rest]; intros c sp I; [destruct I | pose proof (IH sp0) as Here |];
    (destruct I as [E|I]; [|exact (Rest c sp I)]); [injection E as _ <-; exact Here | discriminate].
Qed.

(** * Substitution *)

Definition sub_owned (σ : substitution) (c : owned) : owned := let '(s, a, v) :=
  c in (s, sub_code s σ a, sub_code s σ v).
Definition sub_link (σ : substitution) (l : link) : link := (fst l, sub_two σ (snd l)).

(** Applies [σ] to the clause's own variables too. *)
Definition sub_body (σ : substitution) (c : clause) : clause :=
  Clause (arity c) (sub_prop σ (condition c)) (map (sub_link σ) (shared c)) (map (sub_owned σ) (cells c))
    (map (map (sub_num σ)) (states c)) (sub_two σ (terms c)).
Definition sub_clause (σ : substitution) (c : clause) : clause := sub_body (up (arity c) σ) c.

Definition sub_outcome_by (f : substitution -> spec -> spec) (σ : substitution) (o : outcome) : outcome :=
  let '(c, also) := o in (sub_clause σ c, match also with Some sp => Some (f (up (arity c) σ) sp) | None => None end).

Fixpoint sub_spec (σ : substitution) (sp : spec) {struct sp} : spec :=
  let '(Spec kept before after) := sp in
  Spec (map (sub_num σ) kept) (sub_clause σ before) (map (sub_outcome_by sub_spec (up (arity before) σ)) after).
Notation sub_outcome := (sub_outcome_by sub_spec).

Definition sub_invariant (σ : substitution) (v : invariant) : invariant :=
  let n := width v in
  Invariant n (map (sub_clause (up n σ)) (choices v))
    (sub_prop (up (n + n) σ) (is_later v)) (sub_prop (up (n + n) σ) (is_return v))
    (sub_prop (up n σ) (is_doomed v)) (sub_prop (up n σ) (is_safe v)).

Definition sub_island (σ : substitution) (I : known_island) : known_island :=
  Island (sub_num σ (name I)) (sub_invariant σ (rule I)) (option_map (sub_link σ) (pairing I)) (status I)
    (map (sub_num σ) (current I)) (option_map (map (sub_num σ)) (entry I)).

Definition sub_assumptions (σ : substitution) (G : assumptions) : assumptions :=
  Assumptions (directions G) (map (sub_prop σ) (facts G)) (map (fun a => (fst a, sub_link σ (snd a))) (links G))
    (map (sub_island σ) (islands G)) (map (fun a => (fst a, sub_spec σ (snd a))) (specs G)).

Definition sub_finish (σ : substitution) (f : finish) : finish :=
  (map (sub_num σ) (fst f), map (sub_outcome σ) (snd f)).

Definition sub_claim (σ : substitution) (c : claim) : claim :=
  match c with
  | Terms cs M f => Terms (map (sub_owned σ) cs) (sub_two σ M) (sub_finish σ f)
  | Values l => Values (sub_link σ l)
  | Formula p => Formula (sub_prop σ p)
  | Meets sp => Meets (sub_spec σ sp)
  end.

Definition sub_sequent (σ : substitution) (J : sequent) : sequent := (sub_assumptions σ (fst J), sub_claim σ (snd J)).
