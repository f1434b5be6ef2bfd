(** From a certificate that the checker accepts to theorems about contextual equivalence. *)
From NuProof Require Import Soundness.
From NuProof.Checker Require Export Digits.

(** A checked certificate. Coq computes it once, however many theorems are taken from it. *)
Record replayed := Replayed {
  accepted : positive -> option (judgement * ty);
  accepted_sound : forall i j σ, accepted i = Some (j, σ) -> derivable j /\ both_typed j σ;
}.

Definition replay (tags : list tag) (text : list rows) : replayed :=
  Replayed (check (decode tags text)) (check_sound (decode tags text)).

(** What can be said with the trusted definitions alone. *)
Inductive assertion :=
| Same (s : list atom) (Γ : variables) (σ : ty) (M N : term)
| Different (s : list atom) (Γ : variables) (σ : ty) (M N : term)
| SameGiven (s : list atom) (Γ : variables) (H : list hypothesis) (σ : ty) (M N : term).

Definition is_true (a : assertion) : Prop :=
  match a with
  | Same s Γ σ M N => equivalent s Γ σ M N
  | Different s Γ σ M N => inequivalent s Γ σ M N
  | SameGiven s Γ H σ M N => equivalent_given s Γ H σ M N
  end.

(** What step [i] asserts, with these types for its type variables. *)
Definition assertion_at (c : replayed) (i : positive) (types : list (atom * ty)) : option assertion :=
  let θ a := match lookup types a with Some σ => σ | None => TVar a end in
  match accepted c i with
  | Some (Judge (Equal s | Equivalent s) Γ [] M N, σ) =>
      Some (Same s (retype_variables θ Γ) (subst_ty θ σ) (retype θ M) (retype θ N))
  | Some (Judge (Equal s | Equivalent s) Γ H M N, σ) =>
      Some (SameGiven s (retype_variables θ Γ) (map (subst_hypothesis (retyping θ (fun x => x))) H)
                      (subst_ty θ σ) (retype θ M) (retype θ N))
  | Some (Judge (Distinct s) Γ [] M N, σ) => Some (Different s Γ σ M N)
  | _ => None
  end.

(** What the checker accepts is true. *)
Theorem accepted_is_true c i types a : assertion_at c i types = Some a -> is_true a.
Proof.
  unfold assertion_at. destruct (accepted c i) as [[[k Γ H M N] σ]|] eqn:A; [|easy].
  apply accepted_sound in A as (D & L & R). cbn in L, R. destruct k, H; try easy; intros [= <-]; cbn [is_true].
  - now apply derivable_equal.
  - now apply (derivable_equal_given _ _ _ _ _ _ D).
  - now apply derivable_equivalent.
  - now apply (derivable_equivalent_given _ _ _ _ _ _ D).
  - now apply derivable_inequivalent.
Qed.

Ltac by_checking :=
  vm_compute; first [exact eq_refl | fail 1 "The checker does not accept a derivation of this"].

Definition no_types : list (atom * ty) := [].

(** Proves the goal from step [i] of [c]. *)
Ltac by_step c i types :=
  intros;
  let a := lazymatch goal with
           | |- equivalent ?s ?Γ ?σ ?M ?N => constr:(Same s Γ σ M N)
           | |- inequivalent ?s ?Γ ?σ ?M ?N => constr:(Different s Γ σ M N)
           | |- equivalent_given ?s ?Γ ?H ?σ ?M ?N => constr:(SameGiven s Γ H σ M N)
           end in
  refine (accepted_is_true c i types a _); by_checking.

(** Under a span that is not the identity, a judgement says nothing in the trusted terms. This is all that is stated. *)
Definition is_derived (c : replayed) (i : positive) : Prop := (if accepted c i then true else false) = true.
