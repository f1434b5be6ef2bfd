(** What a theorem with hypotheses means. Only such a theorem needs this file trusted as well. It has no proofs. *)
From NuProof Require Export Language.

(** * Definition 3.1: applicative equivalence, the meaning of a hypothesis M ≡ N *)

(** Whatever names are already in use, [M] and [N] can be evaluated to values that [R] relates. *)
Definition evaluate_alike (R : term -> term -> Prop) (M N : term) : Prop :=
  forall s, exists s1 s2 C D, eval s M s1 C /\ eval s N s2 D /\ R C D.

Fixpoint applicative_values (σ : ty) (C D : term) : Prop :=
  match σ with
  | TArrow σ τ =>
      forall s A, canonical A = true -> typed s [] [] A σ ->
        evaluate_alike (applicative_values τ) (App C A) (App D A)
  | TProd σ τ =>
      exists C1 C2 D1 D2, C = Pair C1 C2 /\ D = Pair D1 D2 /\
        applicative_values σ C1 D1 /\ applicative_values τ C2 D2
  | _ => C = D
  end.

Definition applicative (s : list atom) (σ : ty) (M N : term) : Prop :=
  typed s [] [] M σ /\ typed s [] [] N σ /\ evaluate_alike (applicative_values σ) M N.

(** * Hypotheses *)

Inductive hypothesis := AssumeEqual (M N : term) | AssumeEquivalent (M N : term).

(** [M] with [γ x] for each free variable [x]. *)
Definition with_values (γ : atom -> term) (M : term) : term :=
  map_leaves (fun _ A => match A with Var x => γ x | _ => A end) 0 M.

Definition holds_of (s : list atom) (γ : atom -> term) (h : hypothesis) : Prop :=
  match h with
  | AssumeEqual M N => exists σ, applicative s σ (with_values γ M) (with_values γ N)
  | AssumeEquivalent M N => exists σ, equivalent s [] σ (with_values γ M) (with_values γ N)
  end.

(** s, Γ, H ⊢ M ≈ N : σ. For all further names and all closed values of the variables, if the hypotheses hold
    then so does the conclusion. *)
Definition equivalent_given (s : list atom) (Γ : variables) (H : list hypothesis) (σ : ty) (M N : term) : Prop :=
  forall s' γ, incl s s' ->
    (forall x τ, lookup Γ x = Some τ -> canonical (γ x) = true /\ typed s' [] [] (γ x) τ) ->
    (forall h, In h H -> holds_of s' γ h) ->
    equivalent s' [] σ (with_values γ M) (with_values γ N).
