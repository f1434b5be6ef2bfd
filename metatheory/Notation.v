(** Writes terms much as a script does. This is only a way of writing: after [Unset Printing Notations], [Check] shows
    a theorem in the terms of Language.v. *)
From NuProof Require Export Conditional.

(** An atom stands for itself in a term, as a name or as a variable. *)
Definition name := atom.
Definition variable := atom.
Definition of_name (n : name) : term := Name n.
Definition of_variable (x : variable) : term := Var x.
Coercion of_name : name >-> term.
Coercion of_variable : variable >-> term.

Declare Custom Entry type.
Notation "<[ σ ]>" := σ (σ custom type at level 99).
Notation "( σ )" := σ (in custom type, σ at level 99).
Notation "a" := a (in custom type at level 0, a ident).
Notation "'o'" := TBool (in custom type at level 0).
Notation "'ν'" := TName (in custom type at level 0).
Notation "'unit'" := TUnit (in custom type at level 0).
Notation "σ × τ" := (TProd σ τ) (in custom type at level 40, right associativity).
Notation "σ → τ" := (TArrow σ τ) (in custom type at level 50, right associativity).

Declare Custom Entry term.
Notation "<{ M }>" := M (M custom term at level 99).
Notation "( M )" := M (in custom term, M at level 99).
Notation "a" := a (in custom term at level 0, a global).
Notation "'true'" := (Bool true) (in custom term at level 0).
Notation "'false'" := (Bool false) (in custom term at level 0).
Notation "'new'" := (Nu (Bound 0)) (in custom term at level 0).
Notation "()" := Unit (in custom term at level 0).
Notation "( M , N )" := (Pair M N) (in custom term at level 0, M at level 99, N at level 99).
Notation "'fst' M" := (Fst M) (in custom term at level 1, M at level 0).
Notation "'snd' M" := (Snd M) (in custom term at level 1, M at level 0).
Notation "F M" := (App F M) (in custom term at level 2, left associativity).
Notation "M = N" := (Test M N) (in custom term at level 70, no associativity).
Notation "'if' B 'then' M 'else' N" := (If B M N)
  (in custom term at level 90, B at level 99, M at level 99, N at level 99).
Notation "'λ' x : σ , M" := (lam x σ M)
  (in custom term at level 90, x global, σ custom type at level 99, M at level 99).
Notation "'ν' n , M" := (nu n M) (in custom term at level 90, n global, M at level 99).
Notation "'let' x : σ := L 'in' M" := (App (lam x σ M) L)
  (in custom term at level 90, x global, σ custom type at level 99, L at level 99, M at level 99).
