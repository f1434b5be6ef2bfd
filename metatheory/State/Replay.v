(** What an exported project needs: from a checked derivation to a theorem of Language.v. *)
From NuProof.State Require Export Checker.
(** Again, so that [by_cases] is the deduction of arithmetic. An export names no rule but by its move. *)
From NuProof.State Require Export Arithmetic.

(** * Variables by level

    An export numbers the [n] variables of a scope from the oldest, so that a term is written alike wherever it is. *)

Definition levels (n : nat) : substitution := fun l => twice (KVar (n - S l)).
Definition num_in (n : nat) : num -> num := sub_num (levels n).
Definition prop_in (n : nat) : prop -> prop := sub_prop (levels n).
Definition code_in (n : nat) : code -> code := sub_code Left (levels n).

(** * Running the checker *)

Lemma none_true : all_true [].
Proof. constructor. Qed.

Lemma and_true {st known} : true_goal (Equivalent st) -> all_true known -> all_true (st :: known).
Proof. now constructor. Qed.

(** The cast is checked by Coq's kernel, at [Qed]. *)
Ltac by_checking lemmas tree := refine (check_sound _ lemmas tree _ _); vm_cast_no_check (eq_refl true).

(** * From a true goal to a theorem of Language.v *)

Definition reads_as (st : statement) (θ : instantiation) (s : nat) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  match read st with
  | Some (τ, A, B) => (length (names st), inst_variables (context_of st), inst τ, A, B) = (s, Γ, σ, M, N)
  | None => False
  end.

Theorem true_equivalent st θ s Γ σ M N : true_goal (Equivalent st) -> reads_as st θ s Γ σ M N -> equivalent s Γ σ M N.
Proof.
  intros (τ & A & B & Read & Chain). unfold reads_as. rewrite Read. intros [= <- <- <- <- <-].
  destruct (read_typed Read) as [?%typed_inst ?%typed_inst]. do 2 (split; [easy|]). now apply chained_answers.
Qed.

Theorem true_inequivalent st s Γ σ M N :
  true_goal (Distinct st) -> (length (names st), context_of st, read st) = (s, Γ, Some (σ, M, N)) ->
    inequivalent s Γ σ M N.
Proof. intros (τ & A & B & -> & X). now intros [= <- <- <- <- <-]. Qed.

Definition giving (types : list (atom * ty)) : instantiation :=
  fun a => match lookup types a with Some τ => τ | None => TVar a end.

Ltac equivalent_by proof types := refine (true_equivalent _ (giving types) _ _ _ _ _ proof _); vm_compute; reflexivity.
Ltac inequivalent_by proof := refine (true_inequivalent _ _ _ _ _ _ proof _); vm_compute; reflexivity.
