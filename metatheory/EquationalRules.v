(** Soundness of the rules that conclude ≡ or ≈. *)
From NuProof Require Export Validity Answers Equivariance.

(** What ≡ and ≈ have in common. *)
Record congruence (X : ty -> term -> term -> Prop) : Prop := {
  congruence_closed σ M N : X σ M N -> closed M σ /\ closed N σ;
  congruence_sym σ M N : X σ M N -> X σ N M;
  congruence_trans σ L M N : X σ L M -> X σ M N -> X σ L N;
  congruence_fill U σ τ M N : X σ M N -> closed (fill U M) τ -> X τ (fill U M) (fill U N);
  congruence_lam σ τ M N :
    has_type [] [σ] M τ -> has_type [] [σ] N τ -> (forall C, value C σ -> X τ (open M C) (open N C)) ->
    X (TArrow σ τ) (Lam σ M) (Lam σ N);
  congruence_nu s σ M N :
    closed (Nu M) σ -> closed (Nu N) σ -> (forall n, ~ In n s -> X σ (open M (Name n)) (open N (Name n))) ->
    X σ (Nu M) (Nu N);
}.

Lemma equal_congruence : congruence (fun σ => equal σ).
Proof.
  split; [intros σ; apply related_closed | apply equal_sym | apply equal_trans | apply equal_fill | apply equal_lam
         | apply equal_nu].
Qed.

Lemma alike_congruence : congruence alike.
Proof.
  split; [now intros σ M N (? & ? & _) | apply alike_sym | apply alike_trans | apply alike_fill | apply alike_lam
         | apply alike_nu].
Qed.

(** The conclusion's sides are closed, and of one type, in every instance. *)
Lemma valid_by_intro (X : ty -> term -> term -> Prop) s Γ H M N : sides s s Γ H M N ->
  (forall ρ σ, admits Γ H ρ -> injective_on s (on_names ρ) -> closed (subst ρ M) σ -> closed (subst ρ N) σ ->
     X σ (subst ρ M) (subst ρ N)) ->
  valid_by X s Γ H M N.
Proof. intros [(σ & TM & TN) _ _ _ _] Each ρ A I. eauto 6 using admits_closed. Qed.
Arguments valid_by_intro [X s Γ H M N].

Section Congruence.
  Variables (X : ty -> term -> term -> Prop) (s : list atom) (Γ : variables) (H : list hypothesis).
  Hypothesis Congruence : congruence X.

  Lemma at_type σ M N : (exists τ, X τ M N) -> closed M σ -> X σ M N.
  Proof.
    intros [τ R] T. destruct (congruence_closed _ Congruence _ _ _ R) as [T' _].
    now rewrite (type_unique _ _ _ _ _ T T').
  Qed.

  Lemma sound_sym M N : valid_by X s Γ H N M -> valid_by X s Γ H M N.
  Proof. intros V ρ A I. destruct (V ρ A I). eauto using (congruence_sym _ Congruence). Qed.

  Lemma sound_trans L M N : valid_by X s Γ H L M -> valid_by X s Γ H M N -> valid_by X s Γ H L N.
  Proof.
    intros V1 V2 ρ A I. destruct (V1 ρ A I) as [σ R]. exists σ. apply (congruence_trans _ Congruence _ _ _ _ R).
    apply at_type; [auto | apply (congruence_closed _ Congruence _ _ _ R)].
  Qed.

  Lemma sound_cong_u U M N :
    sides s s Γ H (fill U M) (fill U N) -> valid_by X s Γ H M N -> valid_by X s Γ H (fill U M) (fill U N).
  Proof.
    intros S V. apply (valid_by_intro S). intros ρ σ A I. rewrite !subst_fill. destruct (V ρ A I).
    eauto using (congruence_fill _ Congruence).
  Qed.

  Lemma sound_cong_lam x σ M N :
    sides s s Γ H (Lam σ M) (Lam σ N) -> lookup Γ x = None ->
    valid_by X s ((x, σ) :: Γ) H (open M (Var x)) (open N (Var x)) -> valid_by X s Γ H (Lam σ M) (Lam σ N).
  Proof.
    intros S New V. apply (valid_by_intro S). destruct S. intros ρ τ A I TM TN. cbn in *. invert_typing.
    apply (congruence_lam _ Congruence); auto. intros C VC. apply at_type; [|destruct VC; eauto].
    assert (A' : admits ((x, σ) :: Γ) H (with_value ρ x C)) by eauto using admits_with_value.
    specialize (V _ A' I). now rewrite !(subst_under_lam s Γ) in V by eauto.
  Qed.

  Lemma sound_cong_nu n M N :
    sides s s Γ H (Nu M) (Nu N) -> ~ In n s ->
    valid_by X (n :: s) Γ H (open M (Name n)) (open N (Name n)) -> valid_by X s Γ H (Nu M) (Nu N).
  Proof.
    intros S New V. apply (valid_by_intro S). destruct S. intros ρ τ A I TM TN. cbn in *.
    apply (congruence_nu _ Congruence (map (on_names ρ) s)); auto. intros a Fresh. apply at_type; [|inv TM; eauto].
    pose proof (update_other s (on_names ρ) n a New) as Same.
    assert (A' : admits Γ H (with_names ρ (update (on_names ρ) n a))) by eauto using admits_with_names.
    specialize (V _ A' (injective_on_update _ _ n _ I Fresh)). rewrite !subst_open in V by eauto.
    cbn [subst on_names with_names] in V. now rewrite update_same, !(subst_with_names s Γ) in V.
  Qed.
End Congruence.

(** * Cases, and the rules that carry a judgement to another context *)

Section Structure.
  Variable X : ty -> term -> term -> Prop.

  Definition valid_case s Γ H M N x C : Prop :=
    valid_by X s (without x Γ) (map (subst_hypothesis (values [(x, C)])) H) (replace x C M) (replace x C N).

  Lemma use_case s Γ H M N x C ρ :
    valid_case s Γ H M N x C -> admits Γ H ρ -> injective_on s (on_names ρ) -> subst ρ C = on_variables ρ x ->
    exists σ, X σ (subst ρ M) (subst ρ N).
  Proof. intros V A I E. rewrite <- (subst_replace ρ x C M), <- (subst_replace ρ x C N); auto using admits_case. Qed.
  Arguments use_case [s Γ H M N x C ρ].

  Lemma sound_bool_cases s Γ H M N x :
    lookup Γ x = Some TBool -> (forall b, valid_case s Γ H M N x (Bool b)) -> valid_by X s Γ H M N.
  Proof. intros L V ρ A I. destruct (value_shape _ _ (admits_value A L)) as [b E]. eapply (use_case (V b)); auto. Qed.

  Lemma sound_unit_case s Γ H M N x : lookup Γ x = Some TUnit -> valid_case s Γ H M N x Unit -> valid_by X s Γ H M N.
  Proof. intros L V ρ A I. apply (use_case V); auto. symmetry. apply (value_shape _ _ (admits_value A L)). Qed.

  Lemma sound_name_cases s Γ H M N x n :
    sides s s Γ H M N -> lookup Γ x = Some TName -> (forall m, In m s -> valid_case s Γ H M N x (Name m)) ->
    ~ In n s -> valid_case (n :: s) Γ H M N x (Name n) -> valid_by X s Γ H M N.
  Proof.
    intros [] L Old New V ρ A I. destruct (value_shape _ _ (admits_value A L)) as [a E].
    destruct (in_dec Pos.eq_dec a (map (on_names ρ) s)) as [(m & <- & Im)%in_map_iff|Fresh].
    { apply (use_case (Old m Im)); auto. }
    pose proof (update_other s (on_names ρ) n a New) as Same.
    rewrite <- (subst_with_names s Γ ρ _ M Same), <- (subst_with_names s Γ ρ _ N Same) by easy.
    apply (use_case V); [eauto using admits_with_names | now apply injective_on_update |].
    cbn. now rewrite update_same.
  Qed.

  Lemma sound_pair_case s Γ H M N x y z σ τ :
    sides s s Γ H M N -> lookup Γ x = Some (TProd σ τ) -> lookup Γ y = None -> lookup Γ z = None -> y <> z ->
    valid_case s ((z, τ) :: (y, σ) :: Γ) H M N x (Pair (Var y) (Var z)) -> valid_by X s Γ H M N.
  Proof.
    intros S L Ny Nz Apart V ρ A I. destruct (value_shape _ _ (admits_value A L)) as (C & D & E & VC & VD).
    pose proof (still_unlisted Γ y z σ Apart Nz) as Nz'. destruct (sides_with_variable _ _ _ _ _ _ y σ Ny S), S.
    rewrite <- (subst_with_value s Γ ρ y C M), <- (subst_with_value s Γ ρ y C N) by easy.
    rewrite <- (subst_with_value s _ _ z D M Nz'), <- (subst_with_value s _ _ z D N Nz') by easy.
    apply (use_case V); [eauto 7 using admits_with_value | easy |].
    apply (pair_of_parts Γ); congruence.
  Qed.

  Lemma sound_instance γ s₀ Γ₀ H₀ s Γ H M N :
    valid_by X s₀ Γ₀ H₀ M N -> proper γ -> injective_on s₀ (on_names γ) -> incl (map (on_names γ) s₀) s ->
    (forall x σ, lookup Γ₀ x = Some σ -> has_type Γ [] (on_variables γ x) (type_at γ σ)) -> carried γ γ H₀ H ->
    valid_by X s Γ H (subst γ M) (subst γ N).
  Proof.
    intros V P Iγ S T Carried ρ A I. rewrite !subst_compose. apply V.
    - apply (admits_compose Γ _ H); eauto using admits_closed. apply Carried.
    - now apply (injective_on_compose s₀ s (on_names γ) (on_names ρ)).
  Qed.
End Structure.

(** * The axioms *)

Notation valid_equal := (valid_by (fun σ => equal σ)).

(** Both sides evaluate, as far as they can, to one term. *)
Lemma sound_reduces s Γ H M N R t1 t2 :
  sides s s Γ H M N -> new_names s t1 -> new_names s t2 -> reduces M t1 R -> reduces N t2 R -> valid_equal s Γ H M N.
Proof.
  intros S New1 New2 RM RN. apply (valid_by_intro S). destruct S as [_ SM SN _ _]. intros ρ σ A I.
  destruct (refresh s (names (subst ρ M) ++ names (subst ρ N)) _ I) as [f F].
  apply (refreshed_names _ _ _ _ _ F) in New1, New2. destruct F as [Inj Same _]. revert New1 New2.
  rewrite <- (subst_with_names s Γ ρ f M), <- (subst_with_names s Γ ρ f N) by easy. intros New1 New2 TM TN.
  assert (P : proper (with_names ρ f)) by apply A.
  destruct (reduces_continues _ _ _ _ P Inj RM _ TM), (reduces_continues _ _ _ _ P Inj RN _ TN).
  eapply equal_continues with (t1 := map f t1) (t2 := map f t2); eauto.
Qed.

Section Axioms.
  Variables (s : list atom) (Γ : variables) (H : list hypothesis).
  Let axiom M N := sides s s Γ H M N -> valid_equal s Γ H M N.

  Local Ltac closed_instance :=
    intros S; apply (valid_by_intro S); intros ρ τ P%admits_proper _; clear S;
    repeat (rewrite ?subst_fill, ?subst_open, ?subst_exchange by exact P; progress cbn [subst new]);
    rewrite ?subst_fill, ?subst_open, ?subst_exchange by exact P; intros TM TN.

  (** β, the two rules for [if], the two for tests of names, [beta_pair] and reflexivity. *)
  Lemma sound_step M N : reduces M [] N -> axiom M N.
  Proof. intros R S. apply (sound_reduces _ _ _ _ _ N [] []); auto using new_names_nil, reduces_refl. Qed.

  Lemma sound_eta σ C : canonical C = true -> axiom C (Lam σ (App C (Bound 0))).
  Proof. intros V. closed_instance. inv TN. apply equal_eta. split; auto using canonical_subst. Qed.

  Lemma sound_beta_id σ M : axiom (App (Lam σ (Bound 0)) M) M.
  Proof. closed_instance. auto using equal_simulated, simulated_beta_id. Qed.

  Lemma sound_beta_u σ U M N : axiom (App (Lam σ (fill U M)) N) (fill U (App (Lam σ M) N)).
  Proof. closed_instance. eauto using equal_simulated, simulated_beta_u. Qed.

  Lemma sound_nu_drop M : axiom M (Nu M).
  Proof. closed_instance. eauto using equal_sym, equal_simulated, simulated_nu_drop, has_type_bound_ok. Qed.

  Lemma sound_nu_lift U M : axiom (fill U (Nu M)) (Nu (fill U M)).
  Proof. closed_instance. now apply equal_nu_lift. Qed.

  Lemma sound_eta_pair C : canonical C = true -> axiom C (Pair (Fst C) (Snd C)).
  Proof. intros V. closed_instance. auto using equal_sym, equal_simulated, simulated_eta_pair, canonical_subst. Qed.

  Lemma sound_eta_unit M : axiom M Unit.
  Proof. closed_instance. inv TN. auto using equal_simulated, simulated_unit. Qed.

  Lemma sound_beta_bool M B : axiom (App (Lam TBool M) B) (open M B).
  Proof. closed_instance. now apply equal_beta_bool. Qed.

  Lemma sound_bool_lift σ L B M :
    axiom (let_in σ L (let_in TBool B M)) (let_in TBool (let_in σ L B) (let_in σ L (exchange M))).
  Proof. closed_instance. now apply equal_bool_lift. Qed.

  Lemma sound_name_new N : axiom N (If (Test N N) N new).
  Proof.
    closed_instance. assert (τ = TName) as -> by (invert_typing; cbn in *; congruence). now apply equal_name_new.
  Qed.

  Lemma sound_name_lift σ L F N1 N2 :
    axiom (let_in σ L (App (App F N1) N2))
      (If (let_in σ L (Test N1 N2)) (let_in σ L (let_in TName N1 (App (App F (Bound 0)) (Bound 0))))
          (App (App F (let_in σ L N1)) (let_in σ L N2))).
  Proof.
    closed_instance. clear TM. invert_typing. apply equal_name_lift; auto.
    repeat match goal with T : has_type _ _ ?N TName, T' : has_type _ _ ?N ?σ |- _ =>
             is_var σ; pose proof (type_unique _ _ _ _ _ T' T); subst σ end. easy.
  Qed.

  Lemma sound_equivariance σ τ F G M : ground σ = true -> indices_below 0 M = true ->
    axiom (Nu (App F (Lam τ (Nu (App G M))))) (Nu (App F (Lam τ (Nu (App G (call3 (swapper σ) (Bound 2) (Bound 0) M)))))).
  Proof.
    intros Ground B%indices_below_bound_ok S. apply (valid_by_intro S). intros ρ π P%admits_proper _.
    cbn [subst]. rewrite subst_swapper by easy. apply equal_equivariance. now apply bound_ok_subst.
  Qed.
End Axioms.
