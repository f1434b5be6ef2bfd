(** Soundness of the rules that conclude ~[R] or ~[R | L], and of the way from them to ≈. *)
From NuProof Require Export EquationalRules.

Lemma related_at_type m σ W M N : (exists τ, related m τ W M N) -> closed M σ -> related m σ W M N.
Proof. intros [τ R] T. destruct (related_closed _ _ _ _ _ R) as [T' _]. now rewrite (type_unique _ _ _ _ _ T T'). Qed.

Section Relational.
  Variable p : bool.
  Let m := model_for p.
  Let Laws : lawful m := model_lawful p.

  Notation span_sides R := (sides (lefts R) (rights R)).

  Lemma valid_related_intro s1 s2 R L Γ H M N : sides s1 s2 Γ H M N ->
    (forall W ρ1 ρ2 σ, related_instances p R L Γ H W ρ1 ρ2 -> closed (subst ρ1 M) σ -> closed (subst ρ2 N) σ ->
       related m σ W (subst ρ1 M) (subst ρ2 N)) ->
    valid_related p R L Γ H M N.
  Proof.
    intros [(σ & TM & TN) _ _ _ _] Each W ρ1 ρ2 I. exists (type_at ρ1 σ). pose proof I as [A1 A2 Types _ _].
    apply Each; [..|rewrite <- Types]; eauto using admits_closed.
  Qed.
  Arguments valid_related_intro [s1 s2 R L Γ H M N].

  (** * Changing related instances *)

  Lemma instances_later R L Γ H (W W' : m) ρ1 ρ2 :
    later W W' -> related_instances p R L Γ H W ρ1 ρ2 -> related_instances p R L Γ H W' ρ1 ρ2.
  Proof. intros Later []. split; eauto using shown_later, related_values_later, (lasts _ Laws). Qed.
  Arguments instances_later [R L Γ H W W' ρ1 ρ2].

  Lemma instances_with_names R L R' L' Γ H M N W ρ1 ρ2 f g :
    span_sides R Γ H M N -> related_instances p R L Γ H W ρ1 ρ2 -> shown p R' L' f g W ->
    (forall n, In n (lefts R) -> f n = on_names ρ1 n) -> (forall n, In n (rights R) -> g n = on_names ρ2 n) ->
    related_instances p R' L' Γ H W (with_names ρ1 f) (with_names ρ2 g) /\
    subst (with_names ρ1 f) M = subst ρ1 M /\ subst (with_names ρ2 g) N = subst ρ2 N.
  Proof. intros [] [] Shown F G. conjuncts; [split|..]; eauto using admits_with_names, subst_with_names. Qed.
  Arguments instances_with_names [R L R' L' Γ H M N W ρ1 ρ2 f g].

  Lemma instances_with_value R L Γ H M N W ρ1 ρ2 x σ C D :
    span_sides R Γ H M N -> lookup Γ x = None -> related_instances p R L Γ H W ρ1 ρ2 ->
    related_values m (type_at ρ1 σ) W C D ->
    related_instances p R L ((x, σ) :: Γ) H W (with_value ρ1 x C) (with_value ρ2 x D).
  Proof.
    intros [] New [A1 A2 Types Shown Values] V. destruct (related_values_value _ _ _ _ _ V) as [VC VD].
    rewrite <- Types in VD. split; eauto using admits_with_value.
    intros y τ. cbn. unfold update. destruct (Pos.eqb y x); [now intros [= <-] | auto].
  Qed.
  Arguments instances_with_value [R L Γ H M N W ρ1 ρ2].

  (** * Figure 4 *)

  Section OneSetting.
    Variables (R L : span) (Γ : variables) (H : list hypothesis).
    Notation relates := (valid_related p R L Γ H).

    Lemma sound_rel_eq M1 M2 M3 M4 :
      valid_equal (lefts R) Γ H M1 M2 -> relates M2 M3 -> valid_equal (rights R) Γ H M3 M4 -> relates M1 M4.
    Proof.
      intros V1%(sound_sym _ _ _ _ equal_congruence) V V2 W ρ1 ρ2 I. destruct (V _ _ _ I) as [σ Rel]. exists σ.
      destruct I as [A1 A2 _ []%shown_injective _]. note_types.
      eapply related_up_to_equal; [apply equal_sym|exact Rel|];
        apply related_at_type; auto.
    Qed.

    Lemma sound_rel_var x : span_sides R Γ H (Var x) (Var x) -> relates (Var x) (Var x).
    Proof.
      intros [(σ & T & _) _ _ _ _] W ρ1 ρ2 I. inv T. exists (type_at ρ1 σ). now apply (related_return _ Laws), I.
    Qed.

    Lemma sound_rel_bool b : relates (Bool b) (Bool b).
    Proof. intros W ρ1 ρ2 _. eexists. apply (related_bool _ Laws). Qed.

    Lemma sound_rel_unit : relates Unit Unit.
    Proof. intros W ρ1 ρ2 _. eexists. apply (related_unit _ Laws). Qed.

    Lemma sound_rel_name a b : In (Both a b) R -> relates (Name a) (Name b).
    Proof. intros Pair W ρ1 ρ2 []. eexists. apply (related_name _ Laws). eauto using shown_pair. Qed.

    Local Ltac by_parts compatibility :=
      intros S **; apply (valid_related_intro S); intros W ρ1 ρ2 σ I T _; cbn [subst] in *; inv T;
      eapply (compatibility _ Laws); (apply related_at_type; [auto | eassumption]).

    Lemma sound_rel_app F G M N :
      span_sides R Γ H (App F M) (App G N) -> relates F G -> relates M N -> relates (App F M) (App G N).
    Proof. by_parts related_app. Qed.

    Lemma sound_rel_test M1 M2 N1 N2 :
      span_sides R Γ H (Test M1 M2) (Test N1 N2) -> relates M1 N1 -> relates M2 N2 -> relates (Test M1 M2) (Test N1 N2).
    Proof. by_parts related_test. Qed.

    Lemma sound_rel_if M1 M2 M3 N1 N2 N3 :
      span_sides R Γ H (If M1 M2 M3) (If N1 N2 N3) -> relates M1 N1 -> relates M2 N2 -> relates M3 N3 ->
      relates (If M1 M2 M3) (If N1 N2 N3).
    Proof. by_parts related_if. Qed.

    Lemma sound_rel_pair M1 M2 N1 N2 :
      span_sides R Γ H (Pair M1 M2) (Pair N1 N2) -> relates M1 N1 -> relates M2 N2 -> relates (Pair M1 M2) (Pair N1 N2).
    Proof. by_parts related_pair. Qed.

    Lemma sound_rel_fst M N : span_sides R Γ H (Fst M) (Fst N) -> relates M N -> relates (Fst M) (Fst N).
    Proof. by_parts related_fst. Qed.

    Lemma sound_rel_snd M N : span_sides R Γ H (Snd M) (Snd N) -> relates M N -> relates (Snd M) (Snd N).
    Proof. by_parts related_snd. Qed.

    Lemma sound_rel_lam x σ M N :
      span_sides R Γ H (Lam σ M) (Lam σ N) -> lookup Γ x = None ->
      valid_related p R L ((x, σ) :: Γ) H (open M (Var x)) (open N (Var x)) ->
      (forall W ρ1 ρ2 τ, related_instances p R L Γ H W ρ1 ρ2 -> closed (subst ρ1 (Lam σ M)) τ ->
         invariant m W τ (subst ρ1 (Lam σ M))) ->
      relates (Lam σ M) (Lam σ N).
    Proof.
      intros S New V Inv. apply (valid_related_intro S). intros W ρ1 ρ2 τ I TM.
      specialize (Inv _ _ _ _ I TM). cbn [subst] in *. rewrite (instance_types I). intros TN.
      invert_typing. apply (related_lam _ Laws); auto. intros W' C D Later VC.
      apply related_at_type; [|note_types; eauto].
      apply (instances_later Later) in I. pose proof (instances_with_value x σ _ _ S New I VC) as I'.
      specialize (V _ _ _ I'). destruct S, I'.
      now rewrite (subst_under_lam (lefts R) Γ ρ1), (subst_under_lam (rights R) Γ ρ2) in V by eauto.
    Qed.

    (** Rule (15), of which the other rules for ν are cases. *)
    Lemma sound_rel_nu R' L' t1 t2 M N M' N' :
      span_sides R Γ H M N -> setting_ok (setting_for p R L) -> setting_ok (setting_for p R' L') ->
      sub_setting (setting_for p R L) (setting_for p R' L') -> new_names (lefts R) t1 -> new_names (rights R) t2 ->
      strip t1 M = Some M' -> strip t2 N = Some N' -> valid_related p R' L' Γ H M' N' -> relates M N.
    Proof.
      intros S Ok Ok' Sub New1 New2 SM SN V. apply (valid_related_intro S). intros W ρ1 ρ2 σ I TM TN.
      apply related_after; auto. intros W1 s Later. apply (instances_later Later) in I.
      destruct (shown_extend _ _ _ R' L' _ _ _ s (instance_names I)) as (W2 & f & g & Later2 & F & G & Shown); auto.
      apply (instances_later Later2) in I.
      destruct (instances_with_names S I Shown) as (I' & EM & EN); [apply F | apply G |].
      apply (subst_strip (with_names ρ1 f)) in SM; [|apply I]. apply (subst_strip (with_names ρ2 g)) in SN; [|apply I].
      rewrite EM in SM. rewrite EN in SN.
      exists W2, (map f t1), (map g t2), (subst (with_names ρ1 f) M'), (subst (with_names ρ2 g) N').
      conjuncts; eauto using refreshed_names, run_strip. apply related_at_type; eauto using has_type_strip.
    Qed.

    Lemma sound_rel_if_left B M1 M2 N :
      span_sides R Γ H (If B M1 M2) N -> relates M1 N -> relates M2 N -> relates (If B M1 M2) N.
    Proof.
      intros S V1 V2. apply (valid_related_intro S). intros W ρ1 ρ2 σ I TM TN. cbn [subst] in *. inv TM.
      destruct (boolean_has_answer (subst ρ1 B)) as [b Answer]; auto.
      eapply related_up_to_equal; [eauto using equal_if_answer | | now apply equal_refl].
      destruct b; apply related_at_type; auto.
    Qed.

    Lemma sound_rel_if_right B M N1 N2 :
      span_sides R Γ H M (If B N1 N2) -> relates M N1 -> relates M N2 -> relates M (If B N1 N2).
    Proof.
      intros S V1 V2. apply (valid_related_intro S). intros W ρ1 ρ2 σ I TM TN. cbn [subst] in *. inv TN.
      destruct (boolean_has_answer (subst ρ2 B)) as [b Answer]; auto.
      eapply related_up_to_equal; [now apply equal_refl | | apply equal_sym; eauto using equal_if_answer].
      destruct b; apply related_at_type; auto.
    Qed.
  End OneSetting.

  (** * Cases *)

  Definition valid_related_case R L Γ H M N x C : Prop :=
    valid_related p R L (without x Γ) (map (subst_hypothesis (values [(x, C)])) H) (replace x C M) (replace x C N).

  Lemma use_related_case {R L Γ H M N x C} W ρ1 ρ2 :
    valid_related_case R L Γ H M N x C -> related_instances p R L Γ H W ρ1 ρ2 ->
    subst ρ1 C = on_variables ρ1 x -> subst ρ2 C = on_variables ρ2 x ->
    exists σ, related m σ W (subst ρ1 M) (subst ρ2 N).
  Proof.
    intros V [] E1 E2. rewrite <- (subst_replace ρ1 x C M), <- (subst_replace ρ2 x C N) by easy.
    apply V. split; auto using admits_case. intros y σ ?%without_sub. auto.
  Qed.

  Lemma sound_rel_bool_cases R L Γ H M N x :
    lookup Γ x = Some TBool -> (forall b, valid_related_case R L Γ H M N x (Bool b)) -> valid_related p R L Γ H M N.
  Proof. intros Lx V W ρ1 ρ2 I. apply I in Lx as (b & ? & ?). now apply (use_related_case _ _ _ (V b)). Qed.

  Lemma sound_rel_unit_case R L Γ H M N x :
    lookup Γ x = Some TUnit -> valid_related_case R L Γ H M N x Unit -> valid_related p R L Γ H M N.
  Proof. intros Lx V W ρ1 ρ2 I. apply (instance_values I) in Lx as []. now apply (use_related_case _ _ _ V). Qed.

  Lemma sound_rel_pair_case R L Γ H M N x y z σ τ :
    span_sides R Γ H M N -> lookup Γ x = Some (TProd σ τ) -> lookup Γ y = None -> lookup Γ z = None -> y <> z ->
    valid_related_case R L ((z, τ) :: (y, σ) :: Γ) H M N x (Pair (Var y) (Var z)) -> valid_related p R L Γ H M N.
  Proof.
    intros S Lx Ny Nz Apart V W ρ1 ρ2 I.
    destruct (instance_values I _ _ Lx) as (C1 & D1 & C2 & D2 & E1 & E2 & VC & VD).
    pose proof (still_unlisted Γ y z σ Apart Nz) as Nz'. pose proof (sides_with_variable _ _ _ _ _ _ y σ Ny S) as S'.
    rewrite <- (subst_with_value (lefts R) Γ ρ1 y C1 M), <- (subst_with_value (rights R) Γ ρ2 y C2 N)
      by (easy || apply S).
    rewrite <- (subst_with_value (lefts R) _ _ z D1 M Nz'), <- (subst_with_value (rights R) _ _ z D2 N Nz') by apply S'.
    apply (use_related_case _ _ _ V); [eauto using instances_with_value | apply (pair_of_parts Γ); congruence ..].
  Qed.

  Lemma valid_setting_for R L Γ H M N : valid (Judge (setting_for p R L) Γ H M N) <-> valid_related p R L Γ H M N.
  Proof. clear. destruct p; [easy|]. split; intros V W ρ1 ρ2 []; apply V; now split. Qed.

  Lemma sound_rel_name_cases R L Γ H M N x n :
    span_sides R Γ H M N -> setting_ok (setting_for p R L) ->
    in_pair_cases valid Γ H (setting_for p R L) (setting_for p (Both n n :: R) (Both n n :: L)) R x n M N ->
    valid_related p R L Γ H M N.
  Proof.
    intros S Ok (Lx & Old & NL & NR & New%valid_setting_for) W ρ1 ρ2 I. apply I in Lx as (u & v & E1 & E2 & Paired).
    destruct (shown_cases _ _ _ _ _ _ n _ _ (instance_names I) Ok NL NR Paired)
      as [(a & b & V%Old & -> & ->)|Shown].
    - unfold case_of_pair in V. destruct (Pos.eqb_spec a b) as [<-|]; apply valid_setting_for in V.
      { now apply (use_related_case _ _ _ V). }
      rewrite <- (subst_replace ρ1 x (Name a) M), <- (subst_replace ρ2 x (Name b) N) by easy.
      apply V. destruct I. split; eauto using admits_less, without_sub, incl_filter. intros y σ ?%without_sub. auto.
    - destruct (instances_with_names S I Shown) as (I' & <- & <-); try now apply update_other.
      apply (use_related_case _ _ _ New I'); cbn; now rewrite update_same.
  Qed.

  (** * Instances *)

  (** Related values may need some names to be made first, as garbage, before they are related as values. *)
  Lemma eventually_values (θ : ty -> ty) (γ1 γ2 : atom -> term) (Γ : variables) (W : m) :
    (forall x, canonical (γ1 x) = true /\ canonical (γ2 x) = true) ->
    (forall x σ, lookup Γ x = Some σ -> related m (θ σ) W (γ1 x) (γ2 x)) ->
    forall W1, later W W1 -> exists W2, later W1 W2 /\
      forall x σ, lookup Γ x = Some σ -> related_values m (θ σ) W2 (γ1 x) (γ2 x).
  Proof.
    intros Canonical Rel W1 Later.
    enough (G : forall xs, exists W2, later W1 W2 /\
              forall x σ, In x xs -> lookup Γ x = Some σ -> related_values m (θ σ) W2 (γ1 x) (γ2 x)).
    { destruct (G (map fst Γ)) as (W2 & ? & V). exists W2. split; auto. intros x σ Lx.
      apply V; auto. apply (in_map fst _ _ (lookup_In _ _ _ Lx)). }
    induction xs as [|x xs (W2 & Later2 & IH)]; [now exists W1|]. destruct (lookup Γ x) as [σ|] eqn:Lx.
    - destruct (Rel _ _ Lx) as (_ & _ & Runs), (Canonical x).
      destruct (Runs W2 []) as (W3 & l1 & l2 & C & D & ? & ? & ? & _ & _ & V); eauto using later_trans. invert_runs.
      exists W3. split; eauto using later_trans. intros y τ [<-|] Ly; [now replace τ with σ by congruence|].
      eauto using related_values_later, (lasts _ Laws).
    - exists W2. split; auto. intros y τ [<-|] Ly; [congruence | auto].
  Qed.

  Lemma sound_rel_instance γ1 γ2 R₀ L₀ Γ₀ H₀ R L Γ H M N :
    span_sides R Γ H (subst γ1 M) (subst γ2 N) -> valid_related p R₀ L₀ Γ₀ H₀ M N ->
    proper γ1 -> proper γ2 -> on_types γ2 = on_types γ1 -> carried γ1 γ2 H₀ H ->
    (forall f g W, shown p R L f g W -> shown p R₀ L₀ (fun n => f (on_names γ1 n)) (fun n => g (on_names γ2 n)) W) ->
    (forall x σ, lookup Γ₀ x = Some σ ->
       has_type Γ [] (on_variables γ1 x) (type_at γ1 σ) /\
       ((exists y, on_variables γ1 x = Var y /\ on_variables γ2 x = Var y) \/
        valid_related p R L Γ H (on_variables γ1 x) (on_variables γ2 x))) ->
    valid_related p R L Γ H (subst γ1 M) (subst γ2 N).
  Proof.
    intros S V P1 P2 Same Carried Names Values. apply (valid_related_intro S). intros W ρ1 ρ2 τ I TM TN.
    pose proof I as [A1 A2 Types Shown Related].
    assert (Rel : forall x σ, lookup Γ₀ x = Some σ ->
      related m (type_at ρ1 (type_at γ1 σ)) W (subst ρ1 (on_variables γ1 x)) (subst ρ2 (on_variables γ2 x))).
    { intros x σ [T [(y & E1 & ->)|Vx]]%Values; [|apply related_at_type; eauto using admits_closed].
      rewrite E1 in *. inv T. now apply Laws, Related. }
    apply related_after; auto. intros W1 s Later.
    assert (Canonical : forall x,
      canonical (subst ρ1 (on_variables γ1 x)) = true /\ canonical (subst ρ2 (on_variables γ2 x)) = true)
      by (intros x; destruct (P1 x), (P2 x); split; eauto using canonical_subst).
    destruct (eventually_values _ _ _ _ _ Canonical Rel W1 Later) as (W2 & Later2 & Ready).
    exists W2, [], [], (subst ρ1 (subst γ1 M)), (subst ρ2 (subst γ2 N)). conjuncts; auto using new_names_nil.
    apply related_at_type; auto. rewrite !subst_compose. apply V. split.
    - apply (admits_compose Γ _ H); auto; [apply Carried|]. now intros x σ [[] _]%Ready%related_values_value.
    - apply (admits_compose Γ _ H); auto; [apply Carried|]. rewrite Types, Same.
      now intros x σ [_ []]%Ready%related_values_value.
    - cbn. now rewrite Types, Same.
    - apply Names. eauto using shown_later.
    - intros x σ. cbn [compose on_types on_variables]. rewrite <- subst_ty_compose. apply Ready.
  Qed.

  (** * Theorem 3.2 (7) *)

  Lemma sound_identity s Γ H M N :
    sides s s Γ H M N -> valid_related p (identity s) (identity s) Γ H M N -> valid_by alike s Γ H M N.
  Proof.
    intros S V. apply (valid_by_intro S). intros ρ σ A I TM TN. repeat apply conj; auto. intros K TK.
    destruct (identity_shown p s _ (names K ++ names_of_values (on_variables ρ) Γ) I) as (W & Shown & Public).
    apply (related_booleans p W), (related_app _ Laws) with σ.
    - apply (related_refl _ Laws (model_definable p)); auto. intros n ?. auto using in_or_app.
    - apply related_at_type; auto. apply V. split; auto. intros x τ Lx.
      apply (related_values_refl _ Laws (model_definable p)); eauto using admits_value.
      intros n ?. apply Public, in_or_app. right. eapply in_names_of_values; eauto using lookup_In.
  Qed.
End Relational.

(** * The rules that use the symmetry *)

Lemma symmetric_instances R L Γ H W ρ1 ρ2 :
  setting_ok (Predicated R L) -> related_instances true R L Γ H W ρ1 ρ2 ->
  related_instances false L [] Γ H (symmetry W) ρ1 ρ1.
Proof.
  intros Ok [A _ _ Shown%(shown_symmetry Ok) Values]. split; auto.
  intros x σ V%Values. apply (symmetric_values _ _ _ _ V).
Qed.
Arguments symmetric_instances [R L Γ H W ρ1 ρ2].

Lemma sound_pred_lam R L Γ H x σ M N :
  setting_ok (Predicated R L) -> sides (lefts R) (rights R) Γ H (Lam σ M) (Lam σ N) -> lookup Γ x = None ->
  valid_related true R L ((x, σ) :: Γ) H (open M (Var x)) (open N (Var x)) ->
  valid_related false L [] Γ H (Lam σ M) (Lam σ M) -> valid_related true R L Γ H (Lam σ M) (Lam σ N).
Proof.
  intros Ok S New V Symmetric. apply (sound_rel_lam true _ _ _ _ x); auto. intros W ρ1 ρ2 τ I%(symmetric_instances Ok).
  now apply (related_at_type (model_for false)), Symmetric.
Qed.

Lemma sound_transport R L Γ H σ B B' M N :
  setting_ok (Predicated R L) -> has_type Γ [] B TBool -> has_type Γ [TBool] M σ -> valid_related false L [] Γ H B B' ->
  valid_related true R L Γ H (open M B') N -> valid_related true R L Γ H (open M B) N.
Proof.
  intros Ok TB TM Same V W ρ1 ρ2 I. pose proof (instance_left I) as A. exists (type_at ρ1 σ).
  assert (E : equal TBool (subst ρ1 B) (subst ρ1 B')).
  { apply (related_booleans false (symmetry W)), related_at_type; [eauto using symmetric_instances|].
    apply (admits_closed _ _ _ _ _ A TB). }
  apply (equal_open _ (type_at ρ1 σ) (subst ρ1 M)) in E; [|apply (has_type_subst ρ1 Γ [] _ _ _ TM), A].
  rewrite <- !subst_open in E by eauto. note_types. specialize (V _ _ _ I). eapply related_at_type in V; eauto.
  note_types. eapply related_up_to_equal; eauto using equal_refl.
Qed.
