(** The nu-calculus and its contextual equivalence, after Section 2 of Ian Stark's
    "Names, Equations, Relations", with products and unit added.

    This file must be trusted: it says what an exported theorem means. It has no proofs. *)
From Coq Require Export List BinPos.
Export ListNotations.

(** * Types and terms *)

(** Names, variables and type variables each come from their own supply of these. *)
Definition atom := positive.

(** [TVar] is a type about which nothing is known. No rule below mentions it. *)
Inductive ty :=
| TBool | TName | TArrow (σ τ : ty) | TUnit | TProd (σ τ : ty) | TVar (a : atom).

(** So that terms are identified up to α-conversion, what a [Lam] or a [Nu] binds has no identifier:
    [Bound i] refers to the binder that lies [i] binders further out than the nearest one. *)
Inductive term :=
| Var (x : atom) | Name (n : atom) | Bound (i : nat)
| Bool (b : bool) | If (B M N : term)
| Test (M N : term) | Nu (M : term)
| Lam (σ : ty) (M : term) | App (F M : term)
| Unit | Pair (M N : term) | Fst (M : term) | Snd (M : term).

(** Replaces each variable, name and index [A] that lies under [k] binders by [f k A]. *)
Fixpoint map_leaves (f : nat -> term -> term) (k : nat) (M : term) : term :=
  match M with
  | Var _ | Name _ | Bound _ => f k M
  | Bool _ | Unit => M
  | If B M N => If (map_leaves f k B) (map_leaves f k M) (map_leaves f k N)
  | Test M N => Test (map_leaves f k M) (map_leaves f k N)
  | Nu M => Nu (map_leaves f (S k) M)
  | Lam σ M => Lam σ (map_leaves f (S k) M)
  | App F M => App (map_leaves f k F) (map_leaves f k M)
  | Pair M N => Pair (map_leaves f k M) (map_leaves f k N)
  | Fst M => Fst (map_leaves f k M)
  | Snd M => Snd (map_leaves f k M)
  end.

Definition put (C : term) (k : nat) (A : term) : term :=
  match A with Bound i => if Nat.eqb i k then C else A | _ => A end.

(** [open M C] is M[C/x], where [M] is the body of a binder of x. Nothing can be captured. *)
Definition open (M C : term) : term := map_leaves (put C) 0 M.

Definition capture (binder : term) (k : nat) (A : term) : term :=
  match binder, A with
  | Var x, Var y | Name x, Name y => if Pos.eqb x y then Bound k else A
  | _, _ => A
  end.

(** λx:σ. M and νn. M as the paper writes them: they bind the free [x] or [n] of [M]. *)
Definition lam (x : atom) (σ : ty) (M : term) : term := Lam σ (map_leaves (capture (Var x)) 0 M).
Definition nu (n : atom) (M : term) : term := Nu (map_leaves (capture (Name n)) 0 M).

Fixpoint canonical (M : term) : bool :=
  match M with
  | Var _ | Name _ | Bool _ | Lam _ _ | Unit => true
  | Pair M N => canonical M && canonical N
  | _ => false
  end.

(** * Figure 1: typing *)

Definition variables := list (atom * ty).

Fixpoint lookup {A} (Γ : list (atom * A)) (x : atom) : option A :=
  match Γ with
  | [] => None
  | (y, a) :: Γ => if Pos.eqb x y then Some a else lookup Γ x
  end.

(** [typed s Γ [] M σ] is s, Γ ⊢ M : σ. Inside [M], the list [Δ] has the types of the binders passed. *)
Inductive typed (s : list atom) (Γ : variables) (Δ : list ty) : term -> ty -> Prop :=
| typed_var x σ : lookup Γ x = Some σ -> typed s Γ Δ (Var x) σ
| typed_name n : In n s -> typed s Γ Δ (Name n) TName
| typed_bound i σ : nth_error Δ i = Some σ -> typed s Γ Δ (Bound i) σ
| typed_bool b : typed s Γ Δ (Bool b) TBool
| typed_if B M N σ :
    typed s Γ Δ B TBool -> typed s Γ Δ M σ -> typed s Γ Δ N σ -> typed s Γ Δ (If B M N) σ
| typed_test M N : typed s Γ Δ M TName -> typed s Γ Δ N TName -> typed s Γ Δ (Test M N) TBool
| typed_nu M σ : typed s Γ (TName :: Δ) M σ -> typed s Γ Δ (Nu M) σ
| typed_lam M σ τ : typed s Γ (σ :: Δ) M τ -> typed s Γ Δ (Lam σ M) (TArrow σ τ)
| typed_app F M σ τ : typed s Γ Δ F (TArrow σ τ) -> typed s Γ Δ M σ -> typed s Γ Δ (App F M) τ
| typed_unit : typed s Γ Δ Unit TUnit
| typed_pair M N σ τ : typed s Γ Δ M σ -> typed s Γ Δ N τ -> typed s Γ Δ (Pair M N) (TProd σ τ)
| typed_fst M σ τ : typed s Γ Δ M (TProd σ τ) -> typed s Γ Δ (Fst M) σ
| typed_snd M σ τ : typed s Γ Δ M (TProd σ τ) -> typed s Γ Δ (Snd M) τ.

(** * Figure 2: evaluation *)

(** [eval s M s' C] is s ⊢ M ⇓ (s') C. *)
Inductive eval (s : list atom) : term -> list atom -> term -> Prop :=
| eval_can C : canonical C = true -> eval s C [] C
| eval_cond B M N b s1 s2 C : (* COND1 and COND2 *)
    eval s B s1 (Bool b) -> eval (s ++ s1) (if b then M else N) s2 C ->
    eval s (If B M N) (s1 ++ s2) C
| eval_eq M N m n s1 s2 : (* EQ1 and EQ2 *)
    eval s M s1 (Name m) -> eval (s ++ s1) N s2 (Name n) ->
    eval s (Test M N) (s1 ++ s2) (Bool (Pos.eqb m n))
| eval_local M n s1 C :
    ~ In n s -> eval (s ++ [n]) (open M (Name n)) s1 C ->
    eval s (Nu M) (n :: s1) C
| eval_app F M σ B s1 s2 s3 C D :
    eval s F s1 (Lam σ B) -> eval (s ++ s1) M s2 C -> eval (s ++ s1 ++ s2) (open B C) s3 D ->
    eval s (App F M) (s1 ++ s2 ++ s3) D
| eval_pair M N s1 s2 C D :
    eval s M s1 C -> eval (s ++ s1) N s2 D ->
    eval s (Pair M N) (s1 ++ s2) (Pair C D)
| eval_fst M s1 C D : eval s M s1 (Pair C D) -> eval s (Fst M) s1 C
| eval_snd M s1 C D : eval s M s1 (Pair C D) -> eval s (Snd M) s1 D.

(** * Definition 2.1: contextual equivalence *)

(** A term with any number of holes. *)
Inductive context :=
| Hole | Plain (M : term)
| CIf (B P Q : context) | CTest (P Q : context) | CNu (n : atom) (P : context)
| CLam (x : atom) (σ : ty) (P : context) | CApp (P Q : context)
| CPair (P Q : context) | CFst (P : context) | CSnd (P : context).

(** P⟨⟨M⟩⟩. The binders of [P] capture the free variables and names of [M]. *)
Fixpoint plug (P : context) (M : term) : term :=
  match P with
  | Hole => M
  | Plain N => N
  | CIf B P Q => If (plug B M) (plug P M) (plug Q M)
  | CTest P Q => Test (plug P M) (plug Q M)
  | CNu n P => nu n (plug P M)
  | CLam x σ P => lam x σ (plug P M)
  | CApp P Q => App (plug P M) (plug Q M)
  | CPair P Q => Pair (plug P M) (plug Q M)
  | CFst P => Fst (plug P M)
  | CSnd P => Snd (plug P M)
  end.

(** Figure 1 again, for s, Γ ⊢ P : τ where each hole takes a term of type [σ₀] over the variables [Γ₀]. *)
Inductive fits (Γ₀ : variables) (σ₀ : ty) (s : list atom) (Γ : variables) : context -> ty -> Prop :=
| fits_hole : (forall x σ, lookup Γ₀ x = Some σ -> lookup Γ x = Some σ) -> fits Γ₀ σ₀ s Γ Hole σ₀
| fits_plain M σ : typed s Γ [] M σ -> fits Γ₀ σ₀ s Γ (Plain M) σ
| fits_if B P Q σ :
    fits Γ₀ σ₀ s Γ B TBool -> fits Γ₀ σ₀ s Γ P σ -> fits Γ₀ σ₀ s Γ Q σ -> fits Γ₀ σ₀ s Γ (CIf B P Q) σ
| fits_test P Q : fits Γ₀ σ₀ s Γ P TName -> fits Γ₀ σ₀ s Γ Q TName -> fits Γ₀ σ₀ s Γ (CTest P Q) TBool
| fits_nu n P σ : fits Γ₀ σ₀ (n :: s) Γ P σ -> fits Γ₀ σ₀ s Γ (CNu n P) σ
| fits_lam x P σ τ : fits Γ₀ σ₀ s ((x, σ) :: Γ) P τ -> fits Γ₀ σ₀ s Γ (CLam x σ P) (TArrow σ τ)
| fits_app P Q σ τ : fits Γ₀ σ₀ s Γ P (TArrow σ τ) -> fits Γ₀ σ₀ s Γ Q σ -> fits Γ₀ σ₀ s Γ (CApp P Q) τ
| fits_pair P Q σ τ : fits Γ₀ σ₀ s Γ P σ -> fits Γ₀ σ₀ s Γ Q τ -> fits Γ₀ σ₀ s Γ (CPair P Q) (TProd σ τ)
| fits_fst P σ τ : fits Γ₀ σ₀ s Γ P (TProd σ τ) -> fits Γ₀ σ₀ s Γ (CFst P) σ
| fits_snd P σ τ : fits Γ₀ σ₀ s Γ P (TProd σ τ) -> fits Γ₀ σ₀ s Γ (CSnd P) τ.

(** Every closed boolean program gives the same answer with [M] in its holes as with [N]. *)
Definition same_answers (s : list atom) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  forall P b, fits Γ σ s [] P TBool ->
    (exists s1, eval s (plug P M) s1 (Bool b)) <-> (exists s2, eval s (plug P N) s2 (Bool b)).

(** s, Γ ⊢ M ≈ N : σ *)
Definition equivalent (s : list atom) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  typed s Γ [] M σ /\ typed s Γ [] N σ /\ same_answers s Γ σ M N.

(** s, Γ ⊢ M ≉ N : σ *)
Definition inequivalent (s : list atom) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  typed s Γ [] M σ /\ typed s Γ [] N σ /\ ~ same_answers s Γ σ M N.
