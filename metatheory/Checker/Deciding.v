(** Tests that stop as soon as their answer is known, and tests of equality. *)
From Coq Require Export Bool.
From Coq Require Import Arith.
From NuProof Require Export Rules.
Open Scope lazy_bool_scope.

(** [&&&] and [|||] are matches, so this follows a test that succeeded down each path by which it could. *)
Ltac follow_tests :=
  repeat match goal with
         | H : negb _ = true |- _ => apply negb_true_iff in H
         | H : negb _ = false |- _ => apply negb_false_iff in H
         | H : Pos.eqb _ _ = true |- _ => apply Pos.eqb_eq in H; try subst
         | H : Pos.eqb _ _ = false |- _ => apply Pos.eqb_neq in H
         | H : Bool.eqb _ _ = true |- _ => apply eqb_prop in H; try subst
         | H : true = true |- _ => clear H
         | H : Some _ = Some _ |- _ => injection H as H; try subst
         | H : match ?x with _ => _ end = ?answer |- _ =>
             lazymatch answer with true => idtac | Some _ => idtac end;
             (tryif is_var x then destruct x else destruct x eqn:?); try discriminate H
         end.

Section Lists.
  Context {A : Type} (test : A -> bool).

  Fixpoint any (l : list A) : bool := match l with [] => false | a :: l => test a ||| any l end.
  Fixpoint all (l : list A) : bool := match l with [] => true | a :: l => test a &&& all l end.

  Lemma any_sound l : any l = true -> exists a, In a l /\ test a = true.
  Proof. apply (existsb_exists test l). Qed.

  Lemma all_sound l : all l = true -> forall a, In a l -> test a = true.
  Proof. apply (forallb_forall test l). Qed.
End Lists.

(** The lists are equally long, and [test] holds of them place by place. *)
Fixpoint pairwise {A B} (test : A -> B -> bool) (l : list A) (l' : list B) : bool :=
  match l, l' with
  | [], [] => true
  | a :: l, b :: l' => test a b &&& pairwise test l l'
  | _, _ => false
  end.

Lemma pairwise_sound {A B} (test : A -> B -> bool) l : forall l' a,
  pairwise test l l' = true -> In a l -> exists b, In b l' /\ test a b = true.
Proof.
  induction l as [|a l IH]; intros [|b l'] c T I; cbn in T; try easy. follow_tests.
  destruct I as [<-|I]; [|destruct (IH _ _ T I) as (d & ? & ?)]; cbn; eauto.
Qed.

Fixpoint equal_types (σ τ : ty) : bool :=
  match σ, τ with
  | TBool, TBool | TName, TName | TUnit, TUnit => true
  | TVar a, TVar b => Pos.eqb a b
  | TArrow σ σ', TArrow τ τ' | TProd σ σ', TProd τ τ' => equal_types σ τ &&& equal_types σ' τ'
  | _, _ => false
  end.

Lemma equal_types_sound σ : forall τ, equal_types σ τ = true -> σ = τ.
Proof. induction σ; intros τ T; cbn in T; follow_tests; f_equal; auto. Qed.

Fixpoint equal_terms (M N : term) : bool :=
  match M, N with
  | Var a, Var b | Name a, Name b => Pos.eqb a b
  | Bound i, Bound j => Nat.eqb i j
  | Bool a, Bool b => Bool.eqb a b
  | Unit, Unit => true
  | Nu M, Nu N | Fst M, Fst N | Snd M, Snd N => equal_terms M N
  | Lam σ M, Lam τ N => equal_types σ τ &&& equal_terms M N
  | Test M M', Test N N' | App M M', App N N' | Pair M M', Pair N N' => equal_terms M N &&& equal_terms M' N'
  | If B M M', If C N N' => equal_terms B C &&& equal_terms M N &&& equal_terms M' N'
  | _, _ => false
  end.

Lemma equal_terms_sound M : forall N, equal_terms M N = true -> M = N.
Proof.
  induction M; intros N T; cbn in T; follow_tests; f_equal; auto using equal_types_sound. now apply Nat.eqb_eq.
Qed.

Definition equal_hypotheses (h g : hypothesis) : bool :=
  match h, g with
  | AssumeEqual M N, AssumeEqual M' N' | AssumeEquivalent M N, AssumeEquivalent M' N' =>
      equal_terms M M' &&& equal_terms N N'
  | _, _ => false
  end.

Lemma equal_hypotheses_sound h g : equal_hypotheses h g = true -> h = g.
Proof. unfold equal_hypotheses. intros T. follow_tests; f_equal; now apply equal_terms_sound. Qed.

Definition listed (H : list hypothesis) (h : hypothesis) : bool := any (equal_hypotheses h) H.

Lemma listed_sound H h : listed H h = true -> In h H.
Proof. now intros (g & I & ->%equal_hypotheses_sound)%any_sound. Qed.

Lemma all_listed H H' : all (listed H') H = true -> incl H H'.
Proof. intros T h I. now apply listed_sound, (all_sound _ _ T). Qed.
