(** The language of [calculus state] and its contextual equivalence: the nu-calculus with integers, cells,
    lists and recursion.

    This file must be trusted: it says what an exported theorem means. It has no proofs. *)
From Coq Require Export List ZArith.
Export ListNotations.

(** * Types and terms *)

(** Variables and type variables each come from their own supply of these. *)
Definition atom := positive.

(** [TVar] is a type about which nothing is known. No rule below mentions it. *)
Inductive ty :=
| TBool | TName | TInt | TUnit | TArrow (σ τ : ty) | TProd (σ τ : ty) | TRef (σ : ty) | TList (σ : ty)
| TVar (a : atom).

Inductive arithmetic := Add | Sub | Mul | Div | Mod.
Inductive relation := Lt | Le | Gt | Ge | Eq.

(** An operation takes one argument, which is a tuple if need be. *)
Inductive operation :=
| Arith (a : arithmetic) | Neg | Compare (r : relation) | Fst | Snd
| Ref | Get | Assign | Cons | Match | Fix | Diverge.

(** What a [Lam] or a [Nu] binds has no identifier: [Bound i] refers to the binder that lies [i] binders
    further out than the nearest one. [Loc l] is a name or a cell. Types have no effect on a run, so a
    term does not mention them. *)
Inductive term :=
| Var (x : atom) | Bound (i : nat) | Loc (l : nat)
| Bool (b : bool) | Int (z : Z) | Unit | Nil
| Lam (M : term) | App (F M : term) | Pair (M N : term) | If (B M N : term) | Nu (M : term)
| Op (o : operation) (M : term).

(** Replaces each variable and index [A] that lies under [k] binders by [f k A]. *)
Fixpoint map_leaves (f : nat -> term -> term) (k : nat) (M : term) : term :=
  match M with
  | Var _ | Bound _ => f k M
  | Loc _ | Bool _ | Int _ | Unit | Nil => M
  | Lam M => Lam (map_leaves f (S k) M)
  | App F M => App (map_leaves f k F) (map_leaves f k M)
  | Pair M N => Pair (map_leaves f k M) (map_leaves f k N)
  | If B M N => If (map_leaves f k B) (map_leaves f k M) (map_leaves f k N)
  | Nu M => Nu (map_leaves f (S k) M)
  | Op o M => Op o (map_leaves f k M)
  end.

Definition put (V : term) (k : nat) (A : term) : term :=
  match A with Bound i => if Nat.eqb i k then V else A | _ => A end.

(** [open M V] is M[V/x], where [M] is the body of a binder of x. Nothing can be captured. *)
Definition open (M V : term) : term := map_leaves (put V) 0 M.

Definition capture (x : atom) (k : nat) (A : term) : term :=
  match A with Var y => if Pos.eqb x y then Bound k else A | _ => A end.

(** λx. M and νx. M as they are written: they bind the free [x] of [M]. *)
Definition lam (x : atom) (M : term) : term := Lam (map_leaves (capture x) 0 M).
Definition nu (x : atom) (M : term) : term := Nu (map_leaves (capture x) 0 M).

(** * Typing *)

Definition comparable (σ : ty) : bool :=
  match σ with TBool | TName | TInt | TUnit | TRef _ => true | _ => false end.

(** [takes o σ τ] says that [o] takes a [σ] to a [τ]. *)
Inductive takes : operation -> ty -> ty -> Prop :=
| takes_arith a : takes (Arith a) (TProd TInt TInt) TInt
| takes_neg : takes Neg TInt TInt
| takes_compare r : takes (Compare r) (TProd TInt TInt) TBool
| takes_equal σ : comparable σ = true -> takes (Compare Eq) (TProd σ σ) TBool
| takes_fst σ τ : takes Fst (TProd σ τ) σ
| takes_snd σ τ : takes Snd (TProd σ τ) τ
| takes_ref σ : takes Ref σ (TRef σ)
| takes_get σ : takes Get (TRef σ) σ
| takes_assign σ : takes Assign (TProd (TRef σ) σ) TUnit
| takes_cons σ : takes Cons (TProd σ (TList σ)) (TList σ)
| takes_match σ τ : takes Match (TProd (TList σ) (TProd (TArrow TUnit τ) (TArrow (TProd σ (TList σ)) τ))) τ
| takes_fix σ τ : takes Fix (TArrow (TArrow σ τ) (TArrow σ τ)) (TArrow σ τ)
| takes_diverge σ : takes Diverge TUnit σ.

Definition variables := list (atom * ty).

Fixpoint lookup {A} (Γ : list (atom * A)) (x : atom) : option A :=
  match Γ with
  | [] => None
  | (y, a) :: Γ => if Pos.eqb x y then Some a else lookup Γ x
  end.

(** [typed s Γ [] M σ] is s, Γ ⊢ M : σ, where the names are [Loc 0] to [Loc (s - 1)].
    Inside [M], the list [Δ] has the types of the binders passed. *)
Inductive typed (s : nat) (Γ : variables) (Δ : list ty) : term -> ty -> Prop :=
| typed_var x σ : lookup Γ x = Some σ -> typed s Γ Δ (Var x) σ
| typed_bound i σ : nth_error Δ i = Some σ -> typed s Γ Δ (Bound i) σ
| typed_name l : l < s -> typed s Γ Δ (Loc l) TName
| typed_bool b : typed s Γ Δ (Bool b) TBool
| typed_int z : typed s Γ Δ (Int z) TInt
| typed_unit : typed s Γ Δ Unit TUnit
| typed_nil σ : typed s Γ Δ Nil (TList σ)
| typed_lam M σ τ : typed s Γ (σ :: Δ) M τ -> typed s Γ Δ (Lam M) (TArrow σ τ)
| typed_app F M σ τ : typed s Γ Δ F (TArrow σ τ) -> typed s Γ Δ M σ -> typed s Γ Δ (App F M) τ
| typed_pair M N σ τ : typed s Γ Δ M σ -> typed s Γ Δ N τ -> typed s Γ Δ (Pair M N) (TProd σ τ)
| typed_if B M N σ :
    typed s Γ Δ B TBool -> typed s Γ Δ M σ -> typed s Γ Δ N σ -> typed s Γ Δ (If B M N) σ
| typed_nu M σ : typed s Γ (TName :: Δ) M σ -> typed s Γ Δ (Nu M) σ
| typed_op o M σ τ : takes o σ τ -> typed s Γ Δ M σ -> typed s Γ Δ (Op o M) τ.

(** * Evaluation: by value, from left to right *)

Fixpoint value (M : term) : bool :=
  match M with
  | Loc _ | Bool _ | Int _ | Unit | Nil | Lam _ => true
  | Pair M N => value M && value N
  | Op (Cons | Fix) M => value M
  | _ => false
  end.

(** What each [Loc] holds. A name is a cell that holds [Unit], and whose type lets nobody read or write it. *)
Definition store := list term.

Fixpoint write (h : store) (l : nat) (V : term) : store :=
  match h, l with
  | [], _ => []
  | _ :: h, 0 => V :: h
  | U :: h, S l => U :: write h l V
  end.

(** Division rounds down. [x / 0] is [0], and [x mod 0] is [x]. *)
Definition calculate (a : arithmetic) : Z -> Z -> Z :=
  match a with Add => Z.add | Sub => Z.sub | Mul => Z.mul | Div => Z.div | Mod => Z.modulo end.

Definition compare (r : relation) : Z -> Z -> bool :=
  match r with Lt => Z.ltb | Le => Z.leb | Gt => Z.gtb | Ge => Z.geb | Eq => Z.eqb end.

Definition operate (h : store) (o : operation) (V : term) : option (store * term) :=
  match o, V with
  | Arith a, Pair (Int x) (Int y) => Some (h, Int (calculate a x y))
  | Neg, Int x => Some (h, Int (- x))
  | Compare r, Pair (Int x) (Int y) => Some (h, Bool (compare r x y))
  | Compare Eq, Pair (Bool a) (Bool b) => Some (h, Bool (Bool.eqb a b))
  | Compare Eq, Pair (Loc l) (Loc m) => Some (h, Bool (Nat.eqb l m))
  | Compare Eq, Pair Unit Unit => Some (h, Bool true)
  | Fst, Pair U _ | Snd, Pair _ U => Some (h, U)
  | Ref, _ => Some (h ++ [V], Loc (length h))
  | Get, Loc l => match nth_error h l with Some U => Some (h, U) | None => None end
  | Assign, Pair (Loc l) U => Some (write h l U, Unit)
  | Match, Pair Nil (Pair N _) => Some (h, App N Unit)
  | Match, Pair (Op Cons P) (Pair _ C) => Some (h, App C P)
  | Diverge, _ => Some (h, Op Diverge V)
  | _, _ => None
  end.

Definition under (K : term -> term) (next : option (store * term)) : option (store * term) :=
  match next with Some (h, M) => Some (h, K M) | None => None end.

(** The next store and term. A value has none. *)
Fixpoint step (h : store) (M : term) : option (store * term) :=
  match M with
  | App F M =>
      if negb (value F) then under (fun F => App F M) (step h F)
      else if negb (value M) then under (App F) (step h M)
      else match F with
           | Lam B => Some (h, open B M)
           | Op Fix G => Some (h, App (App G F) M)
           | _ => None
           end
  | Pair M N => if value M then under (Pair M) (step h N) else under (fun M => Pair M N) (step h M)
  | If (Bool b) M N => Some (h, if b then M else N)
  | If B M N => under (fun B => If B M N) (step h B)
  | Nu M => Some (h ++ [Unit], open M (Loc (length h)))
  | Op o M => if value M then operate h o M else under (Op o) (step h M)
  | _ => None
  end.

(** From the store [h], the program ends with this answer. *)
Inductive gives (b : bool) : store -> term -> Prop :=
| gives_now h : gives b h (Bool b)
| gives_later h M h' M' : step h M = Some (h', M') -> gives b h' M' -> gives b h M.

(** * Contextual equivalence *)

(** A term with any number of holes. *)
Inductive context :=
| Hole | Plain (M : term)
| CLam (x : atom) (P : context) | CApp (P Q : context) | CPair (P Q : context)
| CIf (B P Q : context) | CNu (x : atom) (P : context) | COp (o : operation) (P : context).

(** P⟨⟨M⟩⟩. The binders of [P] capture the free variables of [M]. *)
Fixpoint plug (P : context) (M : term) : term :=
  match P with
  | Hole => M
  | Plain N => N
  | CLam x P => lam x (plug P M)
  | CApp P Q => App (plug P M) (plug Q M)
  | CPair P Q => Pair (plug P M) (plug Q M)
  | CIf B P Q => If (plug B M) (plug P M) (plug Q M)
  | CNu x P => nu x (plug P M)
  | COp o P => Op o (plug P M)
  end.

(** Typing again, for s, Γ ⊢ P : τ where each hole takes a term of type [σ₀] over the variables [Γ₀]. *)
Inductive fits (Γ₀ : variables) (σ₀ : ty) (s : nat) (Γ : variables) : context -> ty -> Prop :=
| fits_hole : (forall x σ, lookup Γ₀ x = Some σ -> lookup Γ x = Some σ) -> fits Γ₀ σ₀ s Γ Hole σ₀
| fits_plain M σ : typed s Γ [] M σ -> fits Γ₀ σ₀ s Γ (Plain M) σ
| fits_lam x P σ τ : fits Γ₀ σ₀ s ((x, σ) :: Γ) P τ -> fits Γ₀ σ₀ s Γ (CLam x P) (TArrow σ τ)
| fits_app P Q σ τ : fits Γ₀ σ₀ s Γ P (TArrow σ τ) -> fits Γ₀ σ₀ s Γ Q σ -> fits Γ₀ σ₀ s Γ (CApp P Q) τ
| fits_pair P Q σ τ : fits Γ₀ σ₀ s Γ P σ -> fits Γ₀ σ₀ s Γ Q τ -> fits Γ₀ σ₀ s Γ (CPair P Q) (TProd σ τ)
| fits_if B P Q σ :
    fits Γ₀ σ₀ s Γ B TBool -> fits Γ₀ σ₀ s Γ P σ -> fits Γ₀ σ₀ s Γ Q σ -> fits Γ₀ σ₀ s Γ (CIf B P Q) σ
| fits_nu x P σ : fits Γ₀ σ₀ s ((x, TName) :: Γ) P σ -> fits Γ₀ σ₀ s Γ (CNu x P) σ
| fits_op o P σ τ : takes o σ τ -> fits Γ₀ σ₀ s Γ P σ -> fits Γ₀ σ₀ s Γ (COp o P) τ.

(** Every closed boolean program gives the same answer with [M] in its holes as with [N], or ends with
    neither. It starts from a store that has the [s] names and nothing else. *)
Definition same_answers (s : nat) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  forall P b, fits Γ σ s [] P TBool ->
    gives b (repeat Unit s) (plug P M) <-> gives b (repeat Unit s) (plug P N).

(** s, Γ ⊢ M ≈ N : σ *)
Definition equivalent (s : nat) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  typed s Γ [] M σ /\ typed s Γ [] N σ /\ same_answers s Γ σ M N.

(** s, Γ ⊢ M ≉ N : σ *)
Definition inequivalent (s : nat) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  typed s Γ [] M σ /\ typed s Γ [] N σ /\ ~ same_answers s Γ σ M N.
