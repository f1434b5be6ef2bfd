(** The checker: a derivation is a tree of moves, and each move takes a goal to its premises. *)
From NuProof.State Require Export Arithmetic CaseRules RunningRules IslandRules SpecRules ValueRules Relating Refutation.

(** The moves of src/kernel/state/moves.ts. *)
Inductive move :=
| move_refl
| move_sym
| move_trans (middle : program)
| move_cong (p : place)
| move_beta
| move_lemma (i : nat) (types : list (atom * ty))
| move_relate
| move_distinguish (K : program) (endless : option side)
| move_arithmetic (w : witness)
| move_split (p : prop)
| move_cases (x : nat)
| move_alias (x : nat)
| move_directions
| move_run (s : side) (count : positive)
| move_allocate (s : side)
| move_diverge
| move_ghost (c : code)
| move_share (l : link)
| move_invariant (v : invariant) (x : list num)
| move_open (n : num)
| move_advance (n : num) (x : list num)
| move_close (n : num) (choice : nat) (vs : list (two code))
| move_have (sp : spec)
| move_enter (measure : option num)
| move_use (i : nat) (vs : list (two code)) (depths : two (option nat))
| move_call (Γ : variables) (template : program) (vs : list (two code)) (depths : two (option nat))
| move_exit (choice : nat) (vs : list (two code))
| move_parts
| move_known (i : nat)
| move_function.

Definition on_equivalence (r : equational) (g : goal) : option (list goal) :=
  match g with Equivalent st => let? (σ, M, N) := read st in r st σ M N | _ => None end.

Definition on_sequent (r : sequent -> option (list sequent)) (g : goal) : option (list goal) :=
  match g with Sequent J => let? ps := r J in Some (map Sequent ps) | _ => None end.

(** [known] are the theorems that may be used as lemmas. *)
Definition premises (known : list statement) (m : move) : goal -> option (list goal) :=
  match m with
  | move_refl => on_equivalence by_refl
  | move_sym => on_equivalence by_sym
  | move_trans middle => on_equivalence (by_trans middle)
  | move_cong p => on_equivalence (by_cong p)
  | move_beta => on_equivalence by_beta
  | move_lemma i types => on_equivalence (by_lemma known i types)
  | move_relate => on_equivalence by_relate
  | move_distinguish K endless => fun g => match g with Distinct st => by_distinguish K endless st | _ => None end
  | move_arithmetic w => on_sequent (by_arithmetic (fun ps => refutes ps w))
  | move_split p => on_sequent (by_split p)
  | move_cases x => on_sequent (by_cases x)
  | move_alias x => on_sequent (by_alias x)
  | move_directions => on_sequent by_directions
  | move_run s count => on_sequent (by_run s count)
  | move_allocate s => on_sequent (by_allocate s)
  | move_diverge => on_sequent by_diverge
  | move_ghost c => on_sequent (by_ghost c)
  | move_share l => on_sequent (by_share l)
  | move_invariant v x => on_sequent (by_invariant v x)
  | move_open n => on_sequent (by_open n)
  | move_advance n x => on_sequent (by_advance n x)
  | move_close n choice vs => on_sequent (by_close n choice vs)
  | move_have sp => on_sequent (by_have sp)
  | move_enter measure => on_sequent (by_enter measure)
  | move_use i vs depths => on_sequent (by_use i vs depths)
  | move_call Γ template vs depths => on_sequent (by_call Γ template vs depths)
  | move_exit choice vs => on_sequent (by_exit choice vs)
  | move_parts => on_sequent by_parts
  | move_known i => on_sequent (by_known i)
  | move_function => on_sequent by_function
  end.

Definition preserves_truth (r : goal -> option (list goal)) : Prop :=
  forall g ps, r g = Some ps -> Forall true_goal ps -> true_goal g.

Lemma equivalence_rule r : sound_equational r -> preserves_truth (on_equivalence r).
Proof. intros Sound [st| |] ps X All; try discriminate X. got X [[σ M] N] Read. exists σ, M, N. eauto. Qed.

Lemma sequent_rule r : (forall (o : observer) (θ : instantiation), sound r) -> preserves_truth (on_sequent r).
Proof.
  intros Sound [| |[G c]] ps X All; try discriminate X. got X Js R. gave X. intros o θ. apply (Sound o θ _ _ _ R).
  rewrite Forall_map in All. revert All. apply Forall_impl. intros J Valid. apply Valid.
Qed.

Theorem premises_sound known m : all_true known -> preserves_truth (premises known m).
Proof.
  intros Known. destruct m; cbn [premises]; try apply equivalence_rule; try (apply sequent_rule; intros o θ).
  - apply sound_refl.
  - apply sound_sym.
  - apply sound_trans.
  - apply sound_cong.
  - apply sound_beta.
  - now apply sound_lemma.
  - apply sound_relate.
  - intros [|st|]; try discriminate. apply sound_distinguish.
  - apply sound_arithmetic. intros ps v R. exact (refutes_sound _ _ R v).
  - apply sound_split.
  - apply sound_cases.
  - apply sound_alias.
  - apply sound_directions.
  - apply sound_run.
  - apply sound_allocate.
  - apply sound_diverge.
  - apply sound_ghost.
  - apply sound_share.
  - apply sound_invariant.
  - apply sound_open.
  - apply sound_advance.
  - apply sound_close.
  - apply sound_have.
  - apply sound_enter.
  - apply sound_use.
  - apply sound_call.
  - apply sound_exit.
  - apply sound_parts.
  - apply sound_known.
  - apply sound_function.
Qed.

Inductive derivation := By (m : move) (above : list derivation).

Definition pairwise {A B} (f : A -> B -> bool) : list A -> list B -> bool :=
  fix pairwise l m := match l, m with [], [] => true | a :: l, b :: m => f a b &&& pairwise l m | _, _ => false end.

Fixpoint check (known : list statement) (d : derivation) (g : goal) {struct d} : bool :=
  let '(By m above) := d in
  match premises known m g with Some ps => pairwise (check known) above ps | None => false end.

Theorem check_sound known : all_true known -> forall d g, check known d g = true -> true_goal g.
Proof.
  intros Known. fix IH 1. intros [m above] g. cbn [check].
  destruct (premises known m g) as [ps|] eqn:X; [|discriminate].
  intros All. apply (premises_sound known m Known g ps X). clear X. revert ps All.
  induction above as [|d above Rest]; intros [|p ps]; try discriminate; [constructor|].
  intros [A B]%both. constructor; [exact (IH d p A) | exact (Rest ps B)].
Qed.
