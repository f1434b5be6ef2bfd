(** Logical relations in general, and their fundamental theorem (Proposition 3.1). Four relations are instances:
    applicative equivalence, Definition 3.2, its predicated form, and the relation behind the context lemma. *)
From NuProof Require Export Runs.

(** A world says which names on the left stand for which on the right. *)
Record worlds := {
  world :> Type;
  later : world -> world -> Prop;
  paired : world -> atom -> atom -> Prop;
  later_refl W : later W W;
  later_trans W1 W2 W3 : later W1 W2 -> later W2 W3 -> later W1 W3;
  paired_later W W' a b : later W W' -> paired W a b -> paired W' a b;
  paired_eqb W a b a' b' : paired W a b -> paired W a' b' -> Pos.eqb a a' = Pos.eqb b b';
}.
Arguments later {_}.
Arguments paired {_}.
#[export] Hint Resolve later_refl : core.

Record model := {
  model_worlds :> worlds;
  (** What is asked of the left one of two related functions. *)
  invariant : model_worlds -> ty -> term -> Prop;
  (** How a relation on the values of a type gives one on its expressions. *)
  lift : model_worlds -> ty -> (model_worlds -> term -> term -> Prop) -> term -> term -> Prop;
}.

Definition lifted (m : model) (W : m) σ X M N : Prop := closed M σ /\ closed N σ /\ lift m W σ X M N.

Fixpoint related_values (m : model) (σ : ty) (W : m) (C D : term) : Prop :=
  match σ with
  | TBool => exists b, C = Bool b /\ D = Bool b
  | TName => exists a b, C = Name a /\ D = Name b /\ paired W a b
  | TArrow σ τ =>
      value C (TArrow σ τ) /\ value D (TArrow σ τ) /\ invariant m W (TArrow σ τ) C /\
      forall W' A B, later W W' -> related_values m σ W' A B ->
        lifted m W' τ (related_values m τ) (App C A) (App D B)
  | TUnit => C = Unit /\ D = Unit
  | TProd σ τ =>
      exists C1 C2 D1 D2, C = Pair C1 C2 /\ D = Pair D1 D2 /\
        related_values m σ W C1 D1 /\ related_values m τ W C2 D2
  | TVar _ => False
  end.

Definition related (m : model) (σ : ty) (W : m) : term -> term -> Prop := lifted m W σ (related_values m σ).

Lemma related_closed m σ W M N : related m σ W M N -> closed M σ /\ closed N σ.
Proof. intros (? & ? & _). easy. Qed.

Lemma related_values_value m σ W C D : related_values m σ W C D -> value C σ /\ value D σ.
Proof.
  revert C D. induction σ; intros C D; cbn; unfold value in *.
  - intros (b & -> & ->). auto.
  - intros (a & b & -> & -> & _). auto.
  - tauto.
  - intros [-> ->]. auto.
  - intros (C1 & C2 & D1 & D2 & -> & -> & ?%IHσ1 & ?%IHσ2). cbn. rewrite !andb_true_iff. intuition.
  - easy.
Qed.

(** Records the types of everything that is known to be related. *)
Ltac note_types :=
  repeat match goal with
         | H : related _ ?σ _ ?M ?N |- _ =>
             lazymatch goal with
             | _ : closed M σ, _ : closed N σ |- _ => fail
             | _ => destruct (related_closed _ _ _ _ _ H)
             end
         | H : related_values _ ?σ _ ?C ?D |- _ =>
             lazymatch goal with
             | _ : closed C σ, _ : closed D σ, _ : canonical C = true, _ : canonical D = true |- _ => fail
             | _ => destruct (related_values_value _ _ _ _ _ H) as [[? ?] [? ?]]
             end
         end.

Definition invariant_lasts (m : model) : Prop :=
  forall (W W' : m) σ C, later W W' -> invariant m W σ C -> invariant m W' σ C.

Lemma related_values_later m σ (W W' : model_worlds m) C D :
  invariant_lasts m -> later W W' -> related_values m σ W C D -> related_values m σ W' C D.
Proof.
  intros Lasts L. revert C D. induction σ; intros C D; cbn; auto.
  - intros (a & b & ? & ? & ?). eauto 6 using paired_later.
  - intros (? & ? & ? & ?). eauto 9 using later_trans.
  - intros (C1 & C2 & D1 & D2 & ? & ? & ? & ?). eauto 10.
Qed.

(** [M] can do whatever [M'] can. *)
Definition expands (M M' : term) : Prop := forall l C, run M' l C -> run M l C.

Record lawful (m : model) : Prop := {
  lasts : invariant_lasts m;
  related_later σ (W W' : m) M N : later W W' -> related m σ W M N -> related m σ W' M N;
  related_return σ W C D : related_values m σ W C D -> related m σ W C D;
  related_bind U1 U2 σ τ (W : m) M N :
    related m σ W M N -> evaluating U1 = true -> evaluating U2 = true ->
    closed (fill U1 M) τ -> closed (fill U2 N) τ ->
    (forall W' C D, later W W' -> related_values m σ W' C D -> related m τ W' (fill U1 C) (fill U2 D)) ->
    related m τ W (fill U1 M) (fill U2 N);
  related_expand σ W M N M' N' :
    related m σ W M' N' -> expands M M' -> expands N N' -> closed M σ -> closed N σ -> related m σ W M N;
  related_nu σ (W : m) M N :
    closed (Nu M) σ -> closed (Nu N) σ ->
    (forall W' a b, later W W' -> paired W' a b -> related m σ W' (open M (Name a)) (open N (Name b))) ->
    related m σ W (Nu M) (Nu N);
}.

Lemma expands_beta σ M C : canonical C = true -> expands (App (Lam σ M) C) (open M C).
Proof. intros V l D R. eapply (run_app _ _ _ _ [] []); eauto. Qed.

Lemma expands_if (b : bool) M N : expands (If (Bool b) M N) (if b then M else N).
Proof. intros l C R. apply (run_if _ _ _ b []); auto. Qed.

Lemma expands_test a b : expands (Test (Name a) (Name b)) (Bool (Pos.eqb a b)).
Proof. intros l C R. inv R. apply (run_test _ _ _ _ [] []); auto. Qed.

Lemma expands_fst C D : canonical C = true -> canonical D = true -> expands (Fst (Pair C D)) C.
Proof. intros VC VD l E R. invert_runs. apply run_fst with D, (run_pair _ _ [] []); auto. Qed.

Lemma expands_snd C D : canonical C = true -> canonical D = true -> expands (Snd (Pair C D)) D.
Proof. intros VC VD l E R. invert_runs. apply run_snd with C, (run_pair _ _ [] []); auto. Qed.

(** * Proposition 3.1 (1): each way of forming expressions preserves the relations *)

Section Compatibility.
  Variable m : model.
  Hypothesis Laws : lawful m.
  Implicit Type W : m.

  Local Ltac bind U1 U2 H :=
    note_types; apply (related_bind m Laws U1 U2 _ _ _ _ _ H); cbn [fill evaluating]; eauto.

  Lemma related_bool W b : related m TBool W (Bool b) (Bool b).
  Proof. apply Laws. cbn. eauto. Qed.

  Lemma related_name W a b : paired W a b -> related m TName W (Name a) (Name b).
  Proof. intros. apply Laws. cbn. eauto. Qed.

  Lemma related_unit W : related m TUnit W Unit Unit.
  Proof. now apply Laws. Qed.

  Lemma related_app W σ τ F G M N :
    related m (TArrow σ τ) W F G -> related m σ W M N -> related m τ W (App F M) (App G N).
  Proof.
    intros RF RM. bind (AppLeft M) (AppLeft N) RF. intros W1 C D L1 V.
    apply (related_later m Laws _ _ _ _ _ L1) in RM. bind (AppRight C) (AppRight D) RM. apply V.
  Qed.

  Lemma related_test W M1 M2 N1 N2 :
    related m TName W M1 N1 -> related m TName W M2 N2 -> related m TBool W (Test M1 M2) (Test N1 N2).
  Proof.
    intros R1 R2. bind (TestLeft M2) (TestLeft N2) R1. intros W1 C D L1 (a & b & -> & -> & P).
    apply (related_later m Laws _ _ _ _ _ L1) in R2. bind (TestRight (Name a)) (TestRight (Name b)) R2.
    intros W2 C D L2 (a' & b' & -> & -> & P').
    eapply (related_expand m Laws); eauto using expands_test.
    rewrite (paired_eqb _ W2 a b a' b'); eauto using paired_later, related_bool.
  Qed.

  Lemma related_if W σ M1 M2 M3 N1 N2 N3 :
    related m TBool W M1 N1 -> related m σ W M2 N2 -> related m σ W M3 N3 ->
    related m σ W (If M1 M2 M3) (If N1 N2 N3).
  Proof.
    intros R1 R2 R3. bind (IfCondition M2 M3) (IfCondition N2 N3) R1. intros W1 C D L1 (b & -> & ->).
    eapply (related_expand m Laws); eauto using expands_if. destruct b; eapply (related_later m Laws); eauto.
  Qed.

  Lemma related_pair W σ τ M1 M2 N1 N2 :
    related m σ W M1 N1 -> related m τ W M2 N2 -> related m (TProd σ τ) W (Pair M1 M2) (Pair N1 N2).
  Proof.
    intros R1 R2. bind (PairLeft M2) (PairLeft N2) R1. intros W1 C D L1 V.
    apply (related_later m Laws _ _ _ _ _ L1) in R2. bind (PairRight C) (PairRight D) R2.
    intros W2 C' D' L2 V'. apply Laws. exists C, C', D, D'. eauto 6 using related_values_later, lasts.
  Qed.

  Lemma related_fst W σ τ M N : related m (TProd σ τ) W M N -> related m σ W (Fst M) (Fst N).
  Proof.
    intros R. bind InFst InFst R. intros W1 C D _ (C1 & C2 & D1 & D2 & -> & -> & V1 & V2). note_types.
    apply (related_expand m Laws) with C1 D1; eauto using expands_fst, related_return.
  Qed.

  Lemma related_snd W σ τ M N : related m (TProd σ τ) W M N -> related m τ W (Snd M) (Snd N).
  Proof.
    intros R. bind InSnd InSnd R. intros W1 C D _ (C1 & C2 & D1 & D2 & -> & -> & V1 & V2). note_types.
    apply (related_expand m Laws) with C2 D2; eauto using expands_snd, related_return.
  Qed.

  Lemma related_lam W σ τ M N :
    has_type [] [σ] M τ -> has_type [] [σ] N τ -> invariant m W (TArrow σ τ) (Lam σ M) ->
    (forall W' C D, later W W' -> related_values m σ W' C D -> related m τ W' (open M C) (open N D)) ->
    related m (TArrow σ τ) W (Lam σ M) (Lam σ N).
  Proof.
    intros TM TN I Bodies. apply Laws. cbn. unfold value. repeat apply conj; auto.
    intros W' C D L V. note_types. eapply (related_expand m Laws); eauto using expands_beta.
  Qed.

  Lemma related_functions W σ τ F G :
    related m (TArrow σ τ) W F G -> value F (TArrow σ τ) -> value G (TArrow σ τ) -> invariant m W (TArrow σ τ) F ->
    related_values m (TArrow σ τ) W F G.
  Proof.
    intros R VF VG I. cbn. conjuncts; auto. intros W' A B L V.
    apply related_app with σ; eauto using related_later, related_return.
  Qed.

  (** * Proposition 3.1 (2): the fundamental theorem *)

  Inductive related_lists W : list ty -> list term -> list term -> Prop :=
  | related_nil : related_lists W [] [] []
  | related_cons σ M N Δ env1 env2 :
      related m σ W M N -> related_lists W Δ env1 env2 -> related_lists W (σ :: Δ) (M :: env1) (N :: env2).

  Lemma related_lists_later W W' Δ env1 env2 :
    later W W' -> related_lists W Δ env1 env2 -> related_lists W' Δ env1 env2.
  Proof. induction 2; constructor; eauto using related_later. Qed.

  Lemma related_lists_closed W Δ env1 env2 : related_lists W Δ env1 env2 ->
    Forall2 (fun C σ => closed C σ) env1 Δ /\ Forall2 (fun C σ => closed C σ) env2 Δ.
  Proof. induction 1; note_types; intuition. Qed.

  Lemma related_lists_nth W Δ env1 env2 σ X : related_lists W Δ env1 env2 ->
    forall i, nth_error Δ i = Some σ -> related m σ W (nth i env1 X) (nth i env2 X).
  Proof. induction 1; intros [|i] E; cbn in *; try easy; [congruence | auto]. Qed.

  Definition public W (s : list atom) : Prop := forall n, In n s -> paired W n n.

  Lemma public_later W W' s : later W W' -> public W s -> public W' s.
  Proof. intros L P n I. eauto using paired_later. Qed.

  (** The invariant holds of every term that is made from public names and related parts. *)
  Definition invariant_definable : Prop :=
    forall W Δ env1 env2 M σ, has_type [] Δ M σ -> public W (names M) -> related_lists W Δ env1 env2 ->
      invariant m W σ (open_all 0 env1 M).

  Hypothesis Definable : invariant_definable.

  Theorem fundamental Δ M σ : has_type [] Δ M σ -> forall W env1 env2,
    public W (names M) -> related_lists W Δ env1 env2 -> related m σ W (open_all 0 env1 M) (open_all 0 env2 M).
  Proof.
    assert (Parts : forall W s t, public W (s ++ t) -> public W s /\ public W t)
      by (unfold public; auto using in_or_app).
    induction 1; intros W env1 env2 P E; cbn in P |- *;
      repeat match goal with P : public _ (_ ++ _) |- _ => apply Parts in P as [] end;
      destruct (related_lists_closed _ _ _ _ E) as [T1 T2];
      eauto using related_bool, related_unit, related_if, related_test, related_app, related_pair,
        related_fst, related_snd.
    - easy.
    - apply related_name, P. now left.
    - rewrite Nat.sub_0_r. eauto using related_lists_nth.
    - apply (related_nu m Laws); try (constructor; eapply (has_type_open_all _ Δ) with (Δ₀ := [_]); eassumption).
      intros W' a b L Pab. unfold open. rewrite !open_all_cons by eauto using closed_bound_ok.
      apply IHhas_type; [|constructor]; eauto using public_later, related_name, related_lists_later.
    - apply related_lam; try (eapply (has_type_open_all _ Δ) with (Δ₀ := [_]); eassumption).
      { apply (Definable W Δ env1 env2 (Lam σ M)); auto. }
      intros W' C D L V. unfold open. rewrite !open_all_cons by eauto using closed_bound_ok.
      apply IHhas_type; [|constructor]; eauto using public_later, related_return, related_lists_later.
  Qed.

  Corollary related_refl W M σ : closed M σ -> public W (names M) -> related m σ W M M.
  Proof. intros T P. rewrite <- (open_all_nil 0 M). eauto using fundamental, related_nil. Qed.

  Corollary related_values_refl W σ : forall C, value C σ -> public W (names C) -> related_values m σ W C C.
  Proof.
    induction σ; intros C V P; pose proof (value_shape _ _ V) as Shape; cbn in Shape; try easy.
    - destruct Shape as [b ->]. now exists b.
    - destruct Shape as [n ->]. exists n, n. conjuncts; auto. apply P. now left.
    - pose proof V as [_ T]. apply related_functions; auto using related_refl.
      rewrite <- (open_all_nil 0 C). eapply Definable; eauto using related_nil.
    - destruct Shape as (A & B & -> & ? & ?). exists A, B, A, B. unfold public in *. cbn in P.
      conjuncts; auto using in_or_app.
  Qed.

  Corollary related_open W σ τ M A B :
    has_type [] [σ] M τ -> public W (names M) -> related m σ W A B -> related m τ W (open M A) (open M B).
  Proof. intros T P R. rewrite <- !open_all_one. eauto using fundamental, related_nil, related_cons. Qed.
End Compatibility.
