(** Binding an atom and replacing one, for names and variables alike. *)
From Coq Require Import Arith.
From NuProof.Checker Require Export Deciding.
From NuProof Require Import Substitution.

Inductive symbol := AVar (x : atom) | AName (n : atom).

Definition leaf (a : symbol) : term := match a with AVar x => Var x | AName n => Name n end.

Definition is_leaf (a : symbol) (A : term) : bool :=
  match a, A with
  | AVar x, Var y | AName x, Name y => Pos.eqb x y
  | _, _ => false
  end.

Definition equal_symbols (a b : symbol) : bool := is_leaf a (leaf b).

Lemma is_leaf_sound a A : is_leaf a A = true -> A = leaf a.
Proof. unfold is_leaf. intros T. now follow_tests. Qed.

Lemma equal_symbols_sound a b : equal_symbols a b = true -> a = b.
Proof. intros E%is_leaf_sound. destruct a, b; now inversion E. Qed.

Lemma capture_leaf a k A : capture (leaf a) k A = if is_leaf a A then Bound k else A.
Proof. now destruct a, A. Qed.

Notation bind_at a k M := (map_leaves (capture (leaf a)) k M).

(** M[C/a] *)
Fixpoint assign (a : symbol) (C M : term) : term :=
  match M with
  | Var _ | Name _ => if is_leaf a M then C else M
  | Bound _ | Bool _ | Unit => M
  | If B M N => If (assign a C B) (assign a C M) (assign a C N)
  | Test M N => Test (assign a C M) (assign a C N)
  | Nu M => Nu (assign a C M)
  | Lam σ M => Lam σ (assign a C M)
  | App M N => App (assign a C M) (assign a C N)
  | Pair M N => Pair (assign a C M) (assign a C N)
  | Fst M => Fst (assign a C M)
  | Snd M => Snd (assign a C M)
  end.

Fixpoint absent (a : symbol) (M : term) : Prop :=
  match M with
  | Var _ | Name _ => is_leaf a M = false
  | Bound _ | Bool _ | Unit => True
  | Nu M | Lam _ M | Fst M | Snd M => absent a M
  | Test M N | App M N | Pair M N => absent a M /\ absent a N
  | If B M N => absent a B /\ absent a M /\ absent a N
  end.

Lemma assign_absent a C M : absent a M -> assign a C M = M.
Proof. induction M; cbn; intros A; rewrite ?A; f_equal; tauto. Qed.

Lemma bind_absent a M : absent a M -> forall k, bind_at a k M = M.
Proof.
  induction M; cbn [absent map_leaves]; intros A k; rewrite ?capture_leaf, ?A; try (f_equal; now intuition).
  now destruct a.
Qed.

Lemma assign_self a M : assign a (leaf a) M = M.
Proof.
  induction M; cbn; try congruence; destruct (is_leaf _ _) eqn:E; trivial; now apply is_leaf_sound in E.
Qed.

Lemma assign_leaf a C b : assign a C (leaf b) = if equal_symbols a b then C else leaf b.
Proof. now destruct b. Qed.

Lemma replace_assign x C M : replace x C M = assign (AVar x) C M.
Proof.
  unfold replace. induction M; cbn in *; rewrite ?subst_ty_id; try congruence.
  rewrite Pos.eqb_sym. now destruct (Pos.eqb _ _).
Qed.

Lemma open_bind_at s Γ Δ a C M σ :
  typed s Γ Δ M σ -> map_leaves (put C) (length Δ) (bind_at a (length Δ) M) = assign a C M.
Proof.
  induction 1 as [| |Δ i σ I| | | | | | | | | |]; cbn [map_leaves assign length] in *; try congruence;
    rewrite capture_leaf.
  1, 2: destruct (is_leaf _ _); cbn; now rewrite ?Nat.eqb_refl.
  replace (is_leaf a (Bound i)) with false by now destruct a. cbn.
  destruct (Nat.eqb_spec i (length Δ)) as [->|]; trivial.
  now rewrite (proj2 (nth_error_None Δ _)) in I.
Qed.

Lemma assign_bind a b C M : equal_symbols a b = false -> absent b C ->
  forall k, assign a C (bind_at b k M) = bind_at b k (assign a C M).
Proof.
  intros D A.
  assert (Leaf : forall c k, assign a C (capture (leaf b) k (leaf c)) = bind_at b k (assign a C (leaf c))).
  { intros c k. rewrite capture_leaf, assign_leaf. destruct (is_leaf b (leaf c)) eqn:E.
    - pose proof E as <-%equal_symbols_sound. rewrite D. destruct b; cbn in *; now rewrite E.
    - rewrite assign_leaf. destruct (equal_symbols a c); [now rewrite bind_absent|].
      destruct c; cbn [leaf map_leaves] in *; now rewrite capture_leaf, E. }
  induction M; intros k; [apply (Leaf (AVar _)) | apply (Leaf (AName _)) | now destruct b | ..];
    cbn [map_leaves assign]; congruence.
Qed.

Lemma typed_absent s Γ Δ M σ a :
  typed s Γ Δ M σ -> match a with AVar x => lookup Γ x = None | AName n => ~ In n s end -> absent a M.
Proof.
  intros T N. induction T; cbn; auto; destruct a; cbn; trivial; apply Pos.eqb_neq; congruence.
Qed.

Lemma nth_error_snoc {A} (Δ : list A) σ : nth_error (Δ ++ [σ]) (length Δ) = Some σ.
Proof. now induction Δ. Qed.

Lemma nth_error_before {A} (Δ Δ' : list A) i σ : nth_error Δ i = Some σ -> nth_error (Δ ++ Δ') i = Some σ.
Proof. intros I. rewrite nth_error_app1; [easy | apply nth_error_Some; congruence]. Qed.

Lemma typed_bind_variable s Γ Δ x σ M τ :
  typed s ((x, σ) :: Γ) Δ M τ -> typed s Γ (Δ ++ [σ]) (bind_at (AVar x) (length Δ) M) τ.
Proof.
  induction 1 as [Δ y τ L| | | | | | | | | | | |]; cbn in *; eauto using typed, nth_error_before.
  rewrite Pos.eqb_sym. destruct (Pos.eqb y x); constructor; [now rewrite nth_error_snoc | easy].
Qed.

Lemma typed_bind_name s Γ Δ n M τ :
  typed (n :: s) Γ Δ M τ -> typed s Γ (Δ ++ [TName]) (bind_at (AName n) (length Δ) M) τ.
Proof.
  induction 1 as [|Δ m I| | | | | | | | | | |]; cbn in *; eauto using typed, nth_error_before.
  destruct (Pos.eqb_spec n m); constructor; [apply nth_error_snoc | tauto].
Qed.
