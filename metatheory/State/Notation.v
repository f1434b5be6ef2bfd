(** Writes terms much as a script does. Whoever reads a theorem in this notation trusts this file. It has no proofs. *)
From NuProof.State Require Export Language.

Declare Custom Entry state_type.
Notation "<[ σ ]>" := σ (σ custom state_type at level 99).
Notation "( σ )" := σ (in custom state_type, σ at level 99).
Notation "a" := a (in custom state_type at level 0, a global).
Notation "'o'" := TBool (in custom state_type at level 0).
Notation "'ν'" := TName (in custom state_type at level 0).
Notation "'unit'" := TUnit (in custom state_type at level 0).
Notation "'int'" := TInt (in custom state_type at level 0).
(** An abbreviation, given a type for its parameter. *)
Notation "T σ" := (T σ) (in custom state_type at level 10, left associativity, only parsing).
Notation "σ 'ref'" := (TRef σ) (in custom state_type at level 10, left associativity).
Notation "σ 'list'" := (TList σ) (in custom state_type at level 10, left associativity).
Notation "σ × τ" := (TProd σ τ) (in custom state_type at level 40, right associativity).
Notation "σ → τ" := (TArrow σ τ) (in custom state_type at level 50, right associativity).

(** What stands between <{ and }>: it gives a term, once it is told under how many binders it lies. *)
Record phrase := Phrase { beneath : nat -> term }.

(** A definition, an integer, a free name and a free variable are the same under any binders. *)
Definition name := nat.
Definition variable := atom.
Coercion of_term (M : term) : phrase := Phrase (fun _ => M).
Coercion of_integer (z : Z) : phrase := of_term (Int z).
Coercion of_name (l : name) : phrase := of_term (Loc l).
Coercion of_variable (x : variable) : phrase := of_term (Var x).

Definition of_one (op : operation) (M : phrase) := Phrase (fun k => Op op (beneath M k)).
Definition of_two (former : term -> term -> term) (M N : phrase) :=
  Phrase (fun k => former (beneath M k) (beneath N k)).
Definition of_both (op : operation) (M N : phrase) := of_one op (of_two Pair M N).
Definition of_if (B M N : phrase) := Phrase (fun k => If (beneath B k) (beneath M k) (beneath N k)).

(** The identifier of a λ or a ν is bound by Coq. Each use of it counts the binders that lie in between. *)
Definition binding (former : term -> term) (body : phrase -> phrase) :=
  Phrase (fun k => former (beneath (body (Phrase (fun j => Bound (j - S k)))) (S k))).

(** The type of a binder is only for the reader. *)
Definition lambda (_ : ty) := binding Lam.

Declare Custom Entry state_term.
Notation "<{ M }>" := (beneath M 0) (M custom state_term at level 99).
Notation "a" := a (in custom state_term at level 0, a constr at level 0).
Notation "( M )" := M (in custom state_term, M at level 99).
Notation "'true'" := (of_term (Bool true)) (in custom state_term at level 0).
Notation "'false'" := (of_term (Bool false)) (in custom state_term at level 0).
Notation "'new'" := (of_term (Nu (Bound 0))) (in custom state_term at level 0).
Notation "()" := (of_term Unit) (in custom state_term at level 0).
Notation "'nil'" := (of_term Nil) (in custom state_term at level 0).
Notation "⊥" := (of_term (Op Diverge Unit)) (in custom state_term at level 0).
Notation "( M , N )" := (of_two Pair M N) (in custom state_term at level 0, M at level 99, N at level 99).
(** A definition, given a type for its type variable. *)
Notation "D [ σ ]" := (D σ)
  (in custom state_term at level 1, left associativity, σ custom state_type at level 99, only parsing).
Notation "! M" := (of_one Get M) (in custom state_term at level 2, M at level 2).
(** Anything of Language.v that has no notation. *)
Notation "⟨ M ⟩" := (of_term M) (in custom state_term at level 0, M constr at level 200, only parsing).
Notation "⟪ op ⟫ M" := (of_one op M)
  (in custom state_term at level 3, op constr at level 200, M at level 2, only parsing).
Notation "'fst' M" := (of_one Fst M) (in custom state_term at level 3, M at level 2).
Notation "'snd' M" := (of_one Snd M) (in custom state_term at level 3, M at level 2).
Notation "'ref' M" := (of_one Ref M) (in custom state_term at level 3, M at level 2).
Notation "'fix' M" := (of_one Fix M) (in custom state_term at level 3, M at level 2).
Notation "F M" := (of_two App F M) (in custom state_term at level 4, left associativity).
Notation "- M" := (of_one Neg M) (in custom state_term at level 35, M at level 4).
Notation "M * N" := (of_both (Arith Mul) M N) (in custom state_term at level 40, left associativity).
Notation "M / N" := (of_both (Arith Div) M N) (in custom state_term at level 40, left associativity).
Notation "M 'mod' N" := (of_both (Arith Mod) M N) (in custom state_term at level 40, left associativity).
Notation "M + N" := (of_both (Arith Add) M N) (in custom state_term at level 50, left associativity).
Notation "M - N" := (of_both (Arith Sub) M N) (in custom state_term at level 50, left associativity).
Notation "M :: N" := (of_both Cons M N) (in custom state_term at level 60, right associativity).
Notation "M = N" := (of_both (Compare Eq) M N) (in custom state_term at level 70, no associativity).
Notation "M < N" := (of_both (Compare Lt) M N) (in custom state_term at level 70, no associativity).
Notation "M ≤ N" := (of_both (Compare Le) M N) (in custom state_term at level 70, no associativity).
Notation "M > N" := (of_both (Compare Gt) M N) (in custom state_term at level 70, no associativity).
Notation "M ≥ N" := (of_both (Compare Ge) M N) (in custom state_term at level 70, no associativity).
Notation "M := N" := (of_both Assign M N) (in custom state_term at level 80, no associativity).
Notation "M ; N" := (of_two App (binding Lam (fun _ => N)) M) (in custom state_term at level 95, right associativity).
Notation "'if' B 'then' M 'else' N" := (of_if B M N)
  (in custom state_term at level 90, B at level 99, M at level 99, N at level 99).
Notation "'λ' x : σ , M" := (lambda σ (fun x => M))
  (in custom state_term at level 90, x name, σ custom state_type at level 99, M at level 99).
Notation "'ν' n , M" := (binding Nu (fun n => M)) (in custom state_term at level 90, n name, M at level 99).
Notation "'let' x : σ := L 'in' M" := (of_two App (lambda σ (fun x => M)) L)
  (in custom state_term at level 90, x name, σ custom state_type at level 99, L at level 99, M at level 99).
(** [p] is the pair of the head and the tail. *)
Notation "'match' L 'with' 'nil' → M | 'cons' p → N 'end'" :=
  (of_both Match L (of_two Pair (binding Lam (fun _ => M)) (binding Lam (fun p => N))))
  (in custom state_term at level 0, L at level 99, M at level 99, p name, N at level 99).
