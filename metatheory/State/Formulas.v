(** Formulas over integers, booleans and the lengths of lists, and what they mean.

    The operators are those of the language. Its [Lt], [Gt] and [Eq] hide the results of [Z.compare],
    which are written [Datatypes.Lt] and so on. *)
From Coq Require Export Bool.
From NuProof.State Require Export Language.

Inductive num :=
| NVar (i : nat) | NLength (i : nat) | NLit (z : Z) | NBin (o : arithmetic) (a b : num).

Inductive prop :=
| PVar (i : nat) | PLit (b : bool) | PCompare (r : relation) (a b : num)
| PSame (p q : prop) | PCond (p q r : prop).

Record valuation := { ints : nat -> Z; lengths : nat -> nat; bools : nat -> bool }.

Fixpoint amount (env : valuation) (a : num) : Z :=
  match a with
  | NVar i => ints env i
  | NLength i => Z.of_nat (lengths env i)
  | NLit z => z
  | NBin o a b => calculate o (amount env a) (amount env b)
  end.

Fixpoint holds (env : valuation) (p : prop) : bool :=
  match p with
  | PVar i => bools env i
  | PLit b => b
  | PCompare r a b => compare r (amount env a) (amount env b)
  | PSame p q => Bool.eqb (holds env p) (holds env q)
  | PCond p q r => if holds env p then holds env q else holds env r
  end.

(** * Equality *)

(** Unlike [&&], this does not run its second test under [vm_compute] if the first fails. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).

Lemma both (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Definition arithmetic_eqb (a b : arithmetic) : bool :=
  match a, b with Add, Add | Sub, Sub | Mul, Mul | Div, Div | Mod, Mod => true | _, _ => false end.

Definition relation_eqb (a b : relation) : bool :=
  match a, b with Lt, Lt | Le, Le | Gt, Gt | Ge, Ge | Eq, Eq => true | _, _ => false end.

Fixpoint num_eqb (a b : num) : bool :=
  match a, b with
  | NVar i, NVar j | NLength i, NLength j => Nat.eqb i j
  | NLit x, NLit y => Z.eqb x y
  | NBin o a b, NBin o' a' b' => arithmetic_eqb o o' &&& num_eqb a a' &&& num_eqb b b'
  | _, _ => false
  end.

Fixpoint prop_eqb (p q : prop) : bool :=
  match p, q with
  | PVar i, PVar j => Nat.eqb i j
  | PLit a, PLit b => Bool.eqb a b
  | PCompare r a b, PCompare r' a' b' => relation_eqb r r' &&& num_eqb a a' &&& num_eqb b b'
  | PSame p q, PSame p' q' => prop_eqb p p' &&& prop_eqb q q'
  | PCond p q r, PCond p' q' r' => prop_eqb p p' &&& prop_eqb q q' &&& prop_eqb r r'
  | _, _ => false
  end.

Lemma arithmetic_eqb_eq a b : arithmetic_eqb a b = true -> a = b.
Proof. now destruct a, b. Qed.

Lemma relation_eqb_eq a b : relation_eqb a b = true -> a = b.
Proof. now destruct a, b. Qed.

Lemma num_eqb_eq a b : num_eqb a b = true -> a = b.
Proof.
  revert b. induction a; intros []; try discriminate; cbn; rewrite ?both, ?Nat.eqb_eq, ?Z.eqb_eq;
    intuition (f_equal; auto using arithmetic_eqb_eq).
Qed.

Lemma prop_eqb_eq p q : prop_eqb p q = true -> p = q.
Proof.
  revert q. induction p; intros []; try discriminate; cbn; rewrite ?both, ?Nat.eqb_eq;
    intuition (f_equal; auto using relation_eqb_eq, num_eqb_eq, eqb_prop).
Qed.
