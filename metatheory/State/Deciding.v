(** What the checker's functions share: failure, searches, and tests of equality. *)
From NuProof.State Require Export Substitution Formulas.

Definition bind {A B} (a : option A) (f : A -> option B) : option B := match a with Some x => f x | None => None end.
Notation "'let?' p := a 'in' b" := (bind a (fun p => b)) (at level 200, p pattern, right associativity).
Notation "'ensure' c ; b" := (if c then b else None) (at level 200, right associativity).

Lemma bind_some {A B} a (f : A -> option B) y : bind a f = Some y -> exists x, a = Some x /\ f x = Some y.
Proof. destruct a; [eauto | easy]. Qed.

Lemma ensure_some {A} (c : bool) (b : option A) y : (ensure c; b) = Some y -> c = true /\ b = Some y.
Proof. now destruct c. Qed.

Lemma some_same {A} (a b : A) : Some a = Some b -> a = b.
Proof. congruence. Qed.

(** These take apart a hypothesis that a function did not fail, one line of the function at a time. *)
Tactic Notation "got" hyp(H) simple_intropattern(x) simple_intropattern(A) := apply bind_some in H as (x & A & H).
Tactic Notation "passed" hyp(H) simple_intropattern(A) := apply ensure_some in H as (A & H).
Tactic Notation "gave" hyp(H) := apply some_same in H as <-.
Ltac each_case H :=
  repeat match type of H with match ?x with _ => _ end = _ => is_var x; destruct x; try discriminate H end.

Fixpoint each {A B} (f : A -> option B) (l : list A) : option (list B) :=
  match l with [] => Some [] | a :: l => let? b := f a in let? bs := each f l in Some (b :: bs) end.

Lemma each_in {A B} (f : A -> option B) l bs a : each f l = Some bs -> In a l -> exists b, f a = Some b /\ In b bs.
Proof.
  revert bs. induction l as [|x l IH]; [easy|]. cbn. intros bs H. got H b X. got H rest Y. gave H.
  intros [<-|I]; [|destruct (IH _ Y I) as (? & ? & ?)]; eauto using in_eq, in_cons.
Qed.

(** The first item that passes a test, with those before and after it. *)
Fixpoint pick {A} (f : A -> bool) (l : list A) : option (list A * A * list A) :=
  match l with
  | [] => None
  | a :: l => if f a then Some ([], a, l) else let? (p, x, q) := pick f l in Some (a :: p, x, q)
  end.

Lemma pick_some {A} (f : A -> bool) l p x q : pick f l = Some (p, x, q) -> l = p ++ x :: q /\ f x = true.
Proof.
  revert p. induction l as [|a l IH]; [easy|]. cbn. intros p H. destruct (f a) eqn:F; [now injection H as <- <- <-|].
  got H [[p' y] q'] X. injection H as <- -> ->. now destruct (IH _ X) as [-> ?].
Qed.

Lemma num_eqb_refl e : num_eqb e e = true.
Proof. induction e; cbn; rewrite ?IHe1, ?IHe2; auto using Nat.eqb_refl, Z.eqb_refl. now destruct o. Qed.

Fixpoint position {A} (f : A -> bool) (l : list A) : option (nat * A) :=
  match l with [] => None | a :: l => if f a then Some (0, a) else let? (i, x) := position f l in Some (S i, x) end.

Lemma position_some {A} (f : A -> bool) l i x : position f l = Some (i, x) -> nth_error l i = Some x /\ f x = true.
Proof.
  revert i. induction l as [|a l IH]; [easy|]. cbn. intros i H. destruct (f a) eqn:F; [now injection H as <- <-|].
  got H [j y] X. injection H as <- ->. now apply IH.
Qed.

Fixpoint ty_eqb (σ τ : ty) : bool :=
  match σ, τ with
  | TBool, TBool | TName, TName | TInt, TInt | TUnit, TUnit => true
  | TArrow a b, TArrow c d | TProd a b, TProd c d => ty_eqb a c &&& ty_eqb b d
  | TRef a, TRef b | TList a, TList b => ty_eqb a b
  | TVar a, TVar b => Pos.eqb a b
  | _, _ => false
  end.

Lemma ty_eqb_eq σ τ : ty_eqb σ τ = true -> σ = τ.
Proof.
  revert τ. induction σ; intros []; try discriminate; cbn; rewrite ?both, ?Pos.eqb_eq; intuition (f_equal; auto).
Qed.

Definition operation_eqb (o p : operation) : bool :=
  match o, p with
  | Arith a, Arith b => arithmetic_eqb a b
  | Compare a, Compare b => relation_eqb a b
  | Neg, Neg | Fst, Fst | Snd, Snd | Ref, Ref | Get, Get | Assign, Assign
  | Cons, Cons | Match, Match | Fix, Fix | Diverge, Diverge => true
  | _, _ => false
  end.

Lemma operation_eqb_eq o p : operation_eqb o p = true -> o = p.
Proof. destruct o, p; try discriminate; intros; f_equal; auto using arithmetic_eqb_eq, relation_eqb_eq. Qed.

Fixpoint term_eqb (M N : term) : bool :=
  match M, N with
  | Var x, Var y => Pos.eqb x y
  | Bound i, Bound j | Loc i, Loc j => Nat.eqb i j
  | Bool a, Bool b => Bool.eqb a b
  | Int x, Int y => Z.eqb x y
  | Unit, Unit | Nil, Nil => true
  | Lam M, Lam N | Nu M, Nu N => term_eqb M N
  | App A B, App C D | Pair A B, Pair C D => term_eqb A C &&& term_eqb B D
  | If A B C, If A' B' C' => term_eqb A A' &&& term_eqb B B' &&& term_eqb C C'
  | Op o M, Op p N => operation_eqb o p &&& term_eqb M N
  | _, _ => false
  end.

Lemma term_eqb_eq M N : term_eqb M N = true -> M = N.
Proof.
  revert N. induction M; intros []; try discriminate; cbn; rewrite ?both, ?Pos.eqb_eq, ?Nat.eqb_eq, ?Z.eqb_eq;
    intuition (f_equal; auto using eqb_prop, operation_eqb_eq).
Qed.

(** * Types for type variables *)

Class instantiation := type_for : atom -> ty.

Fixpoint inst {θ : instantiation} (τ : ty) : ty :=
  match τ with
  | TArrow σ τ => TArrow (inst σ) (inst τ)
  | TProd σ τ => TProd (inst σ) (inst τ)
  | TRef σ => TRef (inst σ)
  | TList σ => TList (inst σ)
  | TVar a => θ a
  | _ => τ
  end.
