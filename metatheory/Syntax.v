(** Operations on terms that the rules mention. *)
From NuProof Require Export Language Conditional.

(** * Free atoms *)

Fixpoint names (M : term) : list atom :=
  match M with
  | Name n => [n]
  | Var _ | Bound _ | Bool _ | Unit => []
  | Nu M | Lam _ M | Fst M | Snd M => names M
  | Test M N | App M N | Pair M N => names M ++ names N
  | If B M N => names B ++ names M ++ names N
  end.

Fixpoint free_in (x : atom) (M : term) : bool :=
  match M with
  | Var y => Pos.eqb y x
  | Name _ | Bound _ | Bool _ | Unit => false
  | Nu M | Lam _ M | Fst M | Snd M => free_in x M
  | Test M N | App M N | Pair M N => free_in x M || free_in x N
  | If B M N => free_in x B || free_in x M || free_in x N
  end.

Definition new_names (s t : list atom) : Prop := NoDup t /\ forall n, In n t -> ~ In n s.
Definition injective_on (s : list atom) (f : atom -> atom) : Prop :=
  forall m n, In m s -> In n s -> f m = f n -> m = n.

Definition sub_variables (Γ Γ' : variables) : Prop := forall x σ, lookup Γ x = Some σ -> lookup Γ' x = Some σ.

Fixpoint ground (σ : ty) : bool :=
  match σ with
  | TVar _ => false
  | TArrow σ τ | TProd σ τ => ground σ && ground τ
  | _ => true
  end.

(** Built from [o], [ν] and [unit] by [×]. *)
Fixpoint plain (σ : ty) : bool :=
  match σ with
  | TBool | TName | TUnit => true
  | TProd σ τ => plain σ && plain τ
  | _ => false
  end.

(** Takes plain arguments, one after another, and gives a boolean. *)
Fixpoint predicate (π : ty) : bool :=
  match π with TBool => true | TArrow σ τ => plain σ && predicate τ | _ => false end.

(** * Figure 1 without its set of names: see [typed_iff] *)

Inductive has_type (Γ : variables) (Δ : list ty) : term -> ty -> Prop :=
| type_var x σ : lookup Γ x = Some σ -> has_type Γ Δ (Var x) σ
| type_name n : has_type Γ Δ (Name n) TName
| type_bound i σ : nth_error Δ i = Some σ -> has_type Γ Δ (Bound i) σ
| type_bool b : has_type Γ Δ (Bool b) TBool
| type_if B M N σ : has_type Γ Δ B TBool -> has_type Γ Δ M σ -> has_type Γ Δ N σ -> has_type Γ Δ (If B M N) σ
| type_test M N : has_type Γ Δ M TName -> has_type Γ Δ N TName -> has_type Γ Δ (Test M N) TBool
| type_nu M σ : has_type Γ (TName :: Δ) M σ -> has_type Γ Δ (Nu M) σ
| type_lam M σ τ : has_type Γ (σ :: Δ) M τ -> has_type Γ Δ (Lam σ M) (TArrow σ τ)
| type_app F M σ τ : has_type Γ Δ F (TArrow σ τ) -> has_type Γ Δ M σ -> has_type Γ Δ (App F M) τ
| type_unit : has_type Γ Δ Unit TUnit
| type_pair M N σ τ : has_type Γ Δ M σ -> has_type Γ Δ N τ -> has_type Γ Δ (Pair M N) (TProd σ τ)
| type_fst M σ τ : has_type Γ Δ M (TProd σ τ) -> has_type Γ Δ (Fst M) σ
| type_snd M σ τ : has_type Γ Δ M (TProd σ τ) -> has_type Γ Δ (Snd M) τ.

(** * Substitution of types, names and values, all at once *)

Fixpoint subst_ty (θ : atom -> ty) (σ : ty) : ty :=
  match σ with
  | TVar a => θ a
  | TArrow σ τ => TArrow (subst_ty θ σ) (subst_ty θ τ)
  | TProd σ τ => TProd (subst_ty θ σ) (subst_ty θ τ)
  | _ => σ
  end.

Record substitution := Subst { on_types : atom -> ty; on_names : atom -> atom; on_variables : atom -> term }.

Fixpoint subst (ρ : substitution) (M : term) : term :=
  match M with
  | Var x => on_variables ρ x
  | Name n => Name (on_names ρ n)
  | Bound _ | Bool _ | Unit => M
  | If B M N => If (subst ρ B) (subst ρ M) (subst ρ N)
  | Test M N => Test (subst ρ M) (subst ρ N)
  | Nu M => Nu (subst ρ M)
  | Lam σ M => Lam (subst_ty (on_types ρ) σ) (subst ρ M)
  | App F M => App (subst ρ F) (subst ρ M)
  | Pair M N => Pair (subst ρ M) (subst ρ N)
  | Fst M => Fst (subst ρ M)
  | Snd M => Snd (subst ρ M)
  end.

Definition subst_hypothesis (ρ : substitution) (h : hypothesis) : hypothesis :=
  match h with
  | AssumeEqual M N => AssumeEqual (subst ρ M) (subst ρ N)
  | AssumeEquivalent M N => AssumeEquivalent (subst ρ M) (subst ρ N)
  end.

Definition renaming (f : atom -> atom) : substitution := Subst TVar f Var.

(** Variables that are not listed stay. *)
Definition values (γ : list (atom * term)) : substitution :=
  Subst TVar (fun n => n) (fun x => match lookup γ x with Some C => C | None => Var x end).

(** Types for type variables, and for each variable its successor. *)
Definition retyping (θ : atom -> ty) (successor : atom -> atom) : substitution :=
  Subst θ (fun n => n) (fun x => Var (successor x)).

Definition retype (θ : atom -> ty) : term -> term := subst (retyping θ (fun x => x)).
Definition retype_variables (θ : atom -> ty) : variables -> variables :=
  map (fun '(x, σ) => (x, subst_ty θ σ)).

(** M[C/x] *)
Definition replace (x : atom) (C M : term) : term := subst (values [(x, C)]) M.

(** * Binders *)

(** [strip t M = Some B] says that [M] is νt. B, if the names [t] are distinct and not free in [M]. *)
Fixpoint strip (t : list atom) (M : term) : option term :=
  match t, M with
  | [], _ => Some M
  | n :: t, Nu B => strip t (open B (Name n))
  | _, _ => None
  end.

(** The body of two binders, with their order exchanged. *)
Definition exchange_leaf (k : nat) (A : term) : term :=
  match A with
  | Bound i => if Nat.eqb i k then Bound (S k) else if Nat.eqb i (S k) then Bound k else A
  | _ => A
  end.
Definition exchange : term -> term := map_leaves exchange_leaf 0.

Definition new : term := Nu (Bound 0).

(** let x : σ = L in M *)
Notation let_in σ L M := (App (Lam σ M) L) (only parsing).

(** λΓ. M, with the first variable outermost. *)
Definition abstract (Γ : variables) (M : term) : term := fold_right (fun '(x, σ) => lam x σ) M Γ.

(** Each index in [M] refers to a binder in [M], or to one of the [k] nearest around it. *)
Fixpoint indices_below (k : nat) (M : term) : bool :=
  match M with
  | Bound i => Nat.ltb i k
  | Var _ | Name _ | Bool _ | Unit => true
  | Nu M | Lam _ M => indices_below (S k) M
  | Fst M | Snd M => indices_below k M
  | Test M N | App M N | Pair M N => indices_below k M && indices_below k N
  | If B M N => indices_below k B && indices_below k M && indices_below k N
  end.

(** * Swapping two names, as a program *)

Notation call3 F A B M := (App (App (App F A) B) M) (only parsing).

(** λa b v. the value [v] of type [σ], with the names a and b exchanged. *)
Fixpoint swapper (σ : ty) : term :=
  Lam TName (Lam TName (Lam σ
    match σ with
    | TName => If (Test (Bound 0) (Bound 2)) (Bound 1) (If (Test (Bound 0) (Bound 1)) (Bound 2) (Bound 0))
    | TArrow σ τ =>
        Lam σ (call3 (swapper τ) (Bound 3) (Bound 2) (App (Bound 1) (call3 (swapper σ) (Bound 3) (Bound 2) (Bound 0))))
    | TProd σ τ =>
        Pair (call3 (swapper σ) (Bound 2) (Bound 1) (Fst (Bound 0))) (call3 (swapper τ) (Bound 2) (Bound 1) (Snd (Bound 0)))
    | TBool | TUnit | TVar _ => Bound 0
    end)).

(** * The univalent contexts U⟨-⟩ of Section 4 *)

Inductive frame :=
| AppLeft (M : term) | AppRight (F : term) | TestLeft (N : term) | TestRight (M : term)
| IfCondition (M N : term) | IfThen (B N : term) | IfElse (B M : term)
| PairLeft (N : term) | PairRight (M : term) | InFst | InSnd.

Definition fill (U : frame) (X : term) : term :=
  match U with
  | AppLeft M => App X M
  | AppRight F => App F X
  | TestLeft N => Test X N
  | TestRight M => Test M X
  | IfCondition M N => If X M N
  | IfThen B N => If B X N
  | IfElse B M => If B M X
  | PairLeft N => Pair X N
  | PairRight M => Pair M X
  | InFst => Fst X
  | InSnd => Snd X
  end.
