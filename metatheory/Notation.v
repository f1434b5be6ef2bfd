(** Writes terms much as a script does. Whoever reads a theorem in this notation trusts this file. It has no proofs. *)
From NuProof Require Export Language.

Declare Custom Entry type.
Notation "<[ σ ]>" := σ (σ custom type at level 99).
Notation "( σ )" := σ (in custom type, σ at level 99).
Notation "a" := a (in custom type at level 0, a global).
Notation "'o'" := TBool (in custom type at level 0).
Notation "'ν'" := TName (in custom type at level 0).
Notation "'unit'" := TUnit (in custom type at level 0).
(** An abbreviation, given a type for its parameter. *)
Notation "T σ" := (T σ) (in custom type at level 10, left associativity, only parsing).
Notation "σ × τ" := (TProd σ τ) (in custom type at level 40, right associativity).
Notation "σ → τ" := (TArrow σ τ) (in custom type at level 50, right associativity).

(** What stands between <{ and }>: it gives a term, once it is told under how many binders it lies. *)
Record phrase := Phrase { under : nat -> term }.

(** A definition, a free name and a free variable are the same under any binders. *)
Definition name := atom.
Definition variable := atom.
Coercion of_term (M : term) : phrase := Phrase (fun _ => M).
Coercion of_name (n : name) : phrase := of_term (Name n).
Coercion of_variable (x : variable) : phrase := of_term (Var x).

Definition of_one (former : term -> term) (M : phrase) := Phrase (fun k => former (under M k)).
Definition of_two (former : term -> term -> term) (M N : phrase) := Phrase (fun k => former (under M k) (under N k)).
Definition of_if (B M N : phrase) := Phrase (fun k => If (under B k) (under M k) (under N k)).

(** The identifier of a λ or a ν is bound by Coq. Each use of it counts the binders that lie in between. *)
Definition binding (former : term -> term) (body : phrase -> phrase) :=
  Phrase (fun k => former (under (body (Phrase (fun j => Bound (j - S k)))) (S k))).

Declare Custom Entry term.
Notation "<{ M }>" := (under M 0) (M custom term at level 99).
Notation "( M )" := M (in custom term, M at level 99).
Notation "a" := a (in custom term at level 0, a global).
Notation "'true'" := (of_term (Bool true)) (in custom term at level 0).
Notation "'false'" := (of_term (Bool false)) (in custom term at level 0).
Notation "'new'" := (of_term (Nu (Bound 0))) (in custom term at level 0).
Notation "()" := (of_term Unit) (in custom term at level 0).
Notation "( M , N )" := (of_two Pair M N) (in custom term at level 0, M at level 99, N at level 99).
(** A definition, given a type for its type variable. *)
Notation "D [ σ ]" := (D σ) (in custom term at level 1, left associativity, σ custom type at level 99, only parsing).
Notation "'fst' M" := (of_one Fst M) (in custom term at level 2, M at level 1).
Notation "'snd' M" := (of_one Snd M) (in custom term at level 2, M at level 1).
Notation "F M" := (of_two App F M) (in custom term at level 3, left associativity).
Notation "M = N" := (of_two Test M N) (in custom term at level 70, no associativity).
Notation "'if' B 'then' M 'else' N" := (of_if B M N)
  (in custom term at level 90, B at level 99, M at level 99, N at level 99).
Notation "'λ' x : σ , M" := (binding (Lam σ) (fun x => M))
  (in custom term at level 90, x name, σ custom type at level 99, M at level 99).
Notation "'ν' n , M" := (binding Nu (fun n => M)) (in custom term at level 90, n name, M at level 99).
Notation "'let' x : σ := L 'in' M" := (of_two App (binding (Lam σ) (fun x => M)) L)
  (in custom term at level 90, x name, σ custom type at level 99, L at level 99, M at level 99).
