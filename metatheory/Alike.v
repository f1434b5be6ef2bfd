(** Closed terms that no function to booleans tells apart. This relation is the meaning of ≈. The hard part of the
    context lemma is that it is preserved by λ, and that follows because it is also a logical relation. *)
From NuProof Require Export Equations.

Definition alike (σ : ty) (M N : term) : Prop :=
  closed M σ /\ closed N σ /\ forall K, closed K (TArrow σ TBool) -> equal TBool (App K M) (App K N).

Lemma equal_argument σ τ K M N : closed K (TArrow σ τ) -> equal σ M N -> equal τ (App K M) (App K N).
Proof. intros T E. eauto using (related_app _ equal_lawful), equal_refl. Qed.

Lemma alike_equal σ M N : equal σ M N -> alike σ M N.
Proof. intros E. note_types. repeat apply conj; eauto using equal_argument. Qed.

Lemma alike_refl σ M : closed M σ -> alike σ M M.
Proof. auto using alike_equal, equal_refl. Qed.

Lemma alike_sym σ M N : alike σ M N -> alike σ N M.
Proof. intros (? & ? & ?). repeat apply conj; auto using equal_sym. Qed.

Lemma alike_trans σ L M N : alike σ L M -> alike σ M N -> alike σ L N.
Proof. intros (? & ? & ?) (? & ? & ?). repeat apply conj; eauto using equal_trans. Qed.

Lemma alike_booleans M N : alike TBool M N -> equal TBool M N.
Proof.
  intros (TM & TN & Tests).
  assert (Id : forall X, closed X TBool -> equal TBool (App (Lam TBool (Bound 0)) X) X)
    by eauto 6 using equal_simulated, simulated_beta_id.
  eapply equal_trans; [apply equal_sym, Id, TM|]. eapply equal_trans; [apply Tests|]; auto.
Qed.

(** The test [K] of U⟨-⟩, as a test of what fills the hole. *)
Definition test_inside (σ : ty) (K : term) (U : frame) : term := Lam σ (App K (fill U (Bound 0))).

Lemma test_inside_closed σ τ K U :
  closed K (TArrow τ TBool) -> frame_type [] U σ τ -> closed (test_inside σ K U) (TArrow σ TBool).
Proof. intros TK TU. repeat econstructor; eauto using closed_anywhere. Qed.

Lemma test_inside_equal σ τ K U M : closed K (TArrow τ TBool) -> frame_type [] U σ τ -> closed M σ ->
  equal TBool (App (test_inside σ K U) M) (App K (fill U M)).
Proof.
  intros TK TU TM. apply equal_trans with (App K (App (Lam σ (fill U (Bound 0))) M)).
  - apply equal_simulated; eauto 7 using test_inside_closed.
    apply (simulated_beta_u σ TBool (AppRight K) (fill U M)). cbn. eauto.
  - eauto using equal_argument, equal_beta_one.
Qed.

Lemma equal_around σ M M' N' N : equal σ M' M -> equal σ N' N -> equal σ M' N' -> equal σ M N.
Proof. intros ?%equal_sym ? ?. eauto using equal_trans. Qed.

Lemma alike_fill U σ τ M N : alike σ M N -> closed (fill U M) τ -> alike τ (fill U M) (fill U N).
Proof.
  intros (TM & TN & Tests) T. pose proof (frame_type_of _ _ _ _ _ T TM) as TU. repeat apply conj; auto. intros K TK.
  eapply equal_around; eauto using test_inside_equal, test_inside_closed.
Qed.

Lemma tests_nu s σ K K' M N :
  closed K (TArrow σ TBool) -> closed K' (TArrow σ TBool) -> closed (Nu M) σ -> closed (Nu N) σ ->
  (forall n, ~ In n s -> equal TBool (App K (open M (Name n))) (App K' (open N (Name n)))) ->
  equal TBool (App K (Nu M)) (App K' (Nu N)).
Proof.
  intros TK TK' TM TN Bodies.
  assert (T : closed (fill (AppRight K) (Nu M)) TBool) by (cbn; eauto).
  assert (T' : closed (fill (AppRight K') (Nu N)) TBool) by (cbn; eauto).
  pose proof (equal_sym _ _ _ (equal_nu_lift _ _ _ T)) as E.
  pose proof (equal_sym _ _ _ (equal_nu_lift _ _ _ T')) as E'.
  apply (equal_around _ _ _ _ _ E E'). note_types. apply (equal_nu s); auto. intros n New.
  rewrite (open_fill _ _ _ _ _ T), (open_fill _ _ _ _ _ T'). now apply Bodies.
Qed.

Lemma alike_nu s σ M N :
  closed (Nu M) σ -> closed (Nu N) σ -> (forall n, ~ In n s -> alike σ (open M (Name n)) (open N (Name n))) ->
  alike σ (Nu M) (Nu N).
Proof.
  intros TM TN Bodies. repeat apply conj; auto. intros K TK. apply (tests_nu s σ); auto. intros n New. now apply Bodies.
Qed.

(** * As a logical relation: expressions pass any two tests that agree on related values *)

Definition tested_model : model := {|
  model_worlds := one_world;
  invariant _ _ _ := True;
  lift _ σ X M N := forall K K', closed K (TArrow σ TBool) -> closed K' (TArrow σ TBool) ->
    (forall C D, X tt C D -> equal TBool (App K C) (App K' D)) -> equal TBool (App K M) (App K' N);
|}.

Lemma tested_lawful : lawful tested_model.
Proof.
  split; try easy.
  - intros σ [] C D V. note_types. repeat apply conj; auto. intros K K' _ _ Agree. auto.
  - intros U1 U2 σ τ W M N (TM & TN & Tests) _ _ T1 T2 Next. repeat apply conj; auto. intros K K' TK TK' Agree.
    pose proof (frame_type_of _ _ _ _ _ T1 TM) as TU1. pose proof (frame_type_of _ _ _ _ _ T2 TN) as TU2.
    eapply equal_around; eauto using test_inside_equal. apply Tests; eauto using test_inside_closed.
    intros C D V. note_types. eapply equal_around; try (apply equal_sym; eapply test_inside_equal; eassumption).
    now apply (Next tt C D).
  - intros σ W M N M' N' (TM' & TN' & Tests) EM EN TM TN. repeat apply conj; auto. intros K K' TK TK' Agree.
    apply equal_around with (App K M') (App K' N'); [..|now apply Tests];
      eauto using equal_argument, equal_sym, equal_expands.
  - intros σ W M N TM TN Bodies. repeat apply conj; auto. intros K K' TK TK' Agree.
    apply (tests_nu [] σ); auto. intros n _. now apply (Bodies tt n n).
Qed.

Lemma tested_alike σ M N : related tested_model σ tt M N -> alike σ M N.
Proof.
  intros R. note_types. repeat apply conj; auto. intros K TK.
  assert (related tested_model TBool tt (App K M) (App K N)) as (TKM & TKN & Tests).
  { apply (related_app _ tested_lawful) with σ; [|easy]. now apply (related_refl _ tested_lawful). }
  apply alike_booleans. repeat apply conj; auto. intros K' TK'. apply Tests; auto.
  intros C D (b & -> & ->). eauto using equal_refl.
Qed.

Theorem alike_lam σ τ M N :
  has_type [] [σ] M τ -> has_type [] [σ] N τ -> (forall C, value C σ -> alike τ (open M C) (open N C)) ->
  alike (TArrow σ τ) (Lam σ M) (Lam σ N).
Proof.
  intros TM TN Bodies. apply tested_alike, (related_lam _ tested_lawful); try easy. intros [] C D _ V.
  destruct (Bodies D) as (_ & TND & Same); [apply (related_values_value _ _ _ _ _ V)|].
  apply (related_return _ tested_lawful), (related_open _ tested_lawful) with (M := M) (τ := τ) in V; try easy.
  destruct V as (TMC & _ & Tests). repeat apply conj; auto. intros K K' TK TK' Agree.
  apply equal_trans with (App K' (open M D)); auto.
Qed.
