(** The context lemma: [alike], at all values of the variables, is Definition 2.1. *)
From NuProof Require Export Binding EquationalRules.

(** * The answer of a program *)

Lemma answer_iff s B b : typed s [] [] B TBool -> (exists l, eval s B l (Bool b)) <-> equal TBool B (Bool b).
Proof.
  intros [T S]%typed_iff. setoid_rewrite eval_iff. split.
  - intros (l & R & New). eauto using equal_of_run.
  - intros (_ & _ & Runs)%equal_iff. destruct (Runs s) as (l & l' & C & D & R & R' & New & _ & c & -> & ->).
    inv R'. eauto.
Qed.

Lemma equal_nu_named n B : closed B TBool -> equal TBool (nu n B) B.
Proof.
  intros T. set (s := remove Pos.eq_dec n (names B)).
  assert (TB : typed (n :: s) [] [] B TBool).
  { apply typed_iff. split; [easy|]. intros m I.
    destruct (Pos.eq_dec n m); [now left | right; apply in_in_remove; auto]. }
  destruct (boolean_has_answer _ T) as [b E]. apply equal_trans with (Bool b); [|now apply equal_sym].
  apply (answer_iff _ _ _ TB) in E as (l & [R New]%eval_iff). apply (answer_iff s); [now apply nu_typed|].
  exists (n :: l). apply eval_iff. split; [eauto using run_nu_named, has_type_bound_ok|].
  assert (new_names s [n]) by apply new_names_one, remove_In. counting.
Qed.

Definition programs_agree s Γ σ M N : Prop := forall P, fits Γ σ s [] P TBool -> equal TBool (plug P M) (plug P N).

Lemma same_answers_iff s Γ σ M N :
  typed s Γ [] M σ -> typed s Γ [] N σ -> same_answers s Γ σ M N <-> programs_agree s Γ σ M N.
Proof.
  intros TM TN. split.
  - intros Same P Fits. destruct (boolean_has_answer (plug P M)) as [b E]; [eauto using typed_has_type, plug_typed|].
    specialize (Same P b Fits). rewrite !answer_iff in Same by eauto using plug_typed.
    now apply (equal_trans _ _ _ _ E), equal_sym, Same.
  - intros Agree P b Fits. rewrite !answer_iff by eauto using plug_typed. pose proof (Agree P Fits) as E.
    split; apply equal_trans; auto using equal_sym.
Qed.

(** * Terms that are alike give the same answers *)

Section Compatibility.
  Local Ltac in_frame U E := apply (alike_fill U _ _ _ _ E); destruct E as (? & ? & _); cbn [fill].

  Lemma alike_app σ τ F G M N : alike (TArrow σ τ) F G -> alike σ M N -> alike τ (App F M) (App G N).
  Proof.
    intros E1 E2. apply alike_trans with (App G M); [in_frame (AppLeft M) E1; destruct E2 | in_frame (AppRight G) E2];
      firstorder eauto.
  Qed.

  Lemma alike_test M1 M2 N1 N2 : alike TName M1 N1 -> alike TName M2 N2 -> alike TBool (Test M1 M2) (Test N1 N2).
  Proof.
    intros E1 E2. apply alike_trans with (Test N1 M2); [in_frame (TestLeft M2) E1 | in_frame (TestRight N1) E2];
      firstorder.
  Qed.

  Lemma alike_pair σ τ M1 M2 N1 N2 : alike σ M1 N1 -> alike τ M2 N2 -> alike (TProd σ τ) (Pair M1 M2) (Pair N1 N2).
  Proof.
    intros E1 E2. apply alike_trans with (Pair N1 M2); [in_frame (PairLeft M2) E1 | in_frame (PairRight N1) E2];
      firstorder.
  Qed.

  Lemma alike_if σ M1 M2 M3 N1 N2 N3 :
    alike TBool M1 N1 -> alike σ M2 N2 -> alike σ M3 N3 -> alike σ (If M1 M2 M3) (If N1 N2 N3).
  Proof.
    intros E1 E2 E3. apply alike_trans with (If N1 M2 M3); [|apply alike_trans with (If N1 N2 M3)];
      [in_frame (IfCondition M2 M3) E1 | in_frame (IfThen N1 M3) E2 | in_frame (IfElse N1 N2) E3];
      constructor; auto; apply E1 || apply E2 || apply E3.
  Qed.

  Lemma alike_fst σ τ M N : alike (TProd σ τ) M N -> alike σ (Fst M) (Fst N).
  Proof. intros E. in_frame InFst E. eauto. Qed.

  Lemma alike_snd σ τ M N : alike (TProd σ τ) M N -> alike τ (Snd M) (Snd N).
  Proof. intros E. in_frame InSnd E. eauto. Qed.
End Compatibility.

Lemma typed_instance s Γ ρ M σ : admits Γ [] ρ -> typed s Γ [] M σ -> closed (subst ρ M) (type_at ρ σ).
Proof. eauto using admits_closed, typed_has_type. Qed.
Arguments typed_instance [s Γ ρ M σ].

Lemma typed_bound_ok s Γ M σ : typed s Γ [] M σ -> bound_ok M.
Proof. eauto using has_type_bound_ok, typed_has_type. Qed.

Lemma alike_lam_named s Γ ρ x σ τ M N :
  typed s ((x, σ) :: Γ) [] M τ -> typed s ((x, σ) :: Γ) [] N τ -> admits Γ [] ρ ->
  (forall C, admits ((x, σ) :: Γ) [] (with_value ρ x C) ->
     alike (type_at ρ τ) (subst (with_value ρ x C) M) (subst (with_value ρ x C) N)) ->
  alike (type_at ρ (TArrow σ τ)) (subst ρ (lam x σ M)) (subst ρ (lam x σ N)).
Proof.
  intros TM TN A Bodies.
  pose proof (typed_instance A (lam_typed TM)) as CM.
  pose proof (typed_instance A (lam_typed TN)) as CN.
  apply alike_lam; [now inv CM | now inv CN |]. intros C V. rewrite !open_lam by eauto using typed_bound_ok.
  apply Bodies, (admits_with_value s); auto.
Qed.

Lemma alike_plug s₀ Γ₀ σ₀ M N s Γ P τ :
  typed s₀ Γ₀ [] M σ₀ -> typed s₀ Γ₀ [] N σ₀ -> (forall f, injective_on s₀ f -> alike_for_all_values f Γ₀ M N) ->
  fits Γ₀ σ₀ s Γ P τ -> incl s₀ s -> forall ρ, on_types ρ = TVar -> admits Γ [] ρ -> injective_on s (on_names ρ) ->
  alike (type_at ρ τ) (subst ρ (plug P M)) (subst ρ (plug P N)).
Proof.
  intros TM TN Alike.
  assert (Plugged : forall s Γ P τ X,
    fits Γ₀ σ₀ s Γ P τ -> incl s₀ s -> typed s₀ Γ₀ [] X σ₀ -> typed s Γ [] (plug P X) τ).
  { intros ? ? ? ? X Fits S T. now apply (plug_typed Fits), (typed_weaken T). }
  induction 1 as [s Γ Sub | | | | s Γ n P τ Fits IH | s Γ x P σ τ Fits IH | | | |]; intros S ρ Types A Inj;
    cbn [plug subst subst_ty] in *.
  - apply (admits_less _ _ [] _ _ Sub (incl_refl _)) in A.
    apply (at_type _ alike_congruence); [|eauto using typed_instance].
    destruct ρ. cbn in Types. subst. apply Alike; eauto using injective_on_incl.
  - eauto using alike_refl, typed_instance.
  - apply alike_if; auto.
  - apply alike_test; auto.
  - assert (incl s₀ (n :: s)) by now apply incl_tl.
    apply (alike_nu (map (on_names ρ) s)); try (apply (@typed_instance s Γ ρ (nu n _)); eauto using nu_typed).
    intros a New. rewrite !open_nu by eauto using typed_bound_ok.
    apply (IH ltac:(easy) (with_names ρ _)); [easy | destruct A; now split | now apply injective_on_update].
  - apply (alike_lam_named s Γ); eauto. intros C A'. now apply (IH S (with_value ρ x C)).
  - eapply alike_app; auto.
  - apply alike_pair; auto.
  - eapply alike_fst; auto.
  - eapply alike_snd; auto.
Qed.
Arguments alike_plug [s₀ Γ₀ σ₀ M N s Γ P τ].

Lemma admits_renaming f : admits [] [] (renaming f).
Proof. easy. Qed.

Theorem alike_equivalent s Γ σ M N :
  typed s Γ [] M σ -> typed s Γ [] N σ -> (forall f, injective_on s f -> alike_for_all_values f Γ M N) ->
  equivalent s Γ σ M N.
Proof.
  intros TM TN Alike. repeat apply conj; auto. apply same_answers_iff; auto. intros P Fits. apply alike_booleans.
  rewrite <- (subst_id (plug P M)), <- (subst_id (plug P N)).
  now apply (alike_plug TM TN Alike Fits (incl_refl _) (renaming (fun n => n))).
Qed.

(** * Terms that give the same answers are alike *)

Section Converse.
  Variables (s : list atom) (Γ : variables) (σ : ty) (M N : term).
  Hypothesis Equiv : equivalent s Γ σ M N.

  Let more_names t X : typed s Γ [] X σ -> typed (t ++ s) Γ [] X σ.
  Proof. intros T. apply (typed_weaken T); [auto using incl_appr, incl_refl | easy]. Qed.

  (** A program may use other names too, since it could have made them itself. *)
  Lemma agree_with_more_names t : programs_agree (t ++ s) Γ σ M N.
  Proof.
    destruct Equiv as (TM & TN & Same). induction t as [|n t IH]; [now apply same_answers_iff|]. intros P Fits.
    apply equal_around with (nu n (plug P M)) (nu n (plug P N)); [..|apply (IH (CNu n P)); now constructor];
      eauto using equal_nu_named, typed_has_type, plug_typed.
  Qed.

  Lemma equivalent_in_context Q τ : (forall s, fits Γ σ s [] Q τ) -> alike τ (plug Q M) (plug Q N).
  Proof.
    intros Fits. destruct Equiv as (TM & TN & _).
    repeat apply conj; try (eapply (typed_has_type s), plug_typed; eauto). intros K TK.
    apply (agree_with_more_names (names K) (CApp (Plain K) Q)). apply fits_app with τ; [|easy].
    apply fits_plain, typed_iff. auto using incl_appl, incl_refl.
  Qed.
End Converse.

(** * Closed terms *)

Lemma subst_closed f γ M σ : closed M σ -> subst (Subst TVar f γ) M = rename f M.
Proof. intros T. apply subst_ext; auto. intros x Free. now destruct (free_in_context _ _ _ _ _ T Free). Qed.

Lemma equal_rename_booleans f M N : injective f -> equal TBool M N -> equal TBool (rename f M) (rename f N).
Proof.
  intros Inj (TM & TN & Runs)%equal_iff.
  enough (Answer : forall B l b, closed B TBool -> run B l (Bool b) -> new_names (names B) l ->
                   equal TBool (rename f B) (Bool b)).
  { destruct (Runs (names M ++ names N)) as (l1 & l2 & C & D & R1 & R2 & ? & ? & b & -> & ->).
    apply equal_trans with (Bool b); [|apply equal_sym]; eapply Answer; eauto; counting. }
  intros B l b T R [Once Apart]. apply (equal_of_run (map f (names B)) _ (map f l)); auto using closed_rename.
  - apply (typed_iff _ [] [] _ TBool), (typed_subst (renaming f) (names B) _ [] [] [] B TBool); try easy.
    now apply typed_iff.
  - apply (run_rename f _ _ _ Inj R).
  - split; [now apply NoDup_image|]. intros ? (n & <- & I)%in_map_iff (m & ->%Inj & ?)%in_map_iff. now apply Apart in I.
Qed.

Lemma alike_rename s f σ M N :
  incl (names M ++ names N) s -> injective_on s f -> alike σ M N -> alike σ (rename f M) (rename f N).
Proof.
  intros [SM SN]%incl_app_iff (π & π' & P & Same)%permutation_extending (TM & TN & Tests).
  repeat apply conj; auto using closed_rename. intros K TK. rewrite <- (rename_inverse _ _ _ K P).
  rewrite !(subst_ext (renaming f) (renaming π)) by (cbn; auto using eq_sym).
  apply (equal_rename_booleans π (App _ M) (App _ N)); eauto using permutes_injective, closed_rename.
Qed.

(** * Open terms are alike just if their abstractions are *)

Lemma alike_lam_iff f s Γ x σ τ M N :
  NoDup (map fst ((x, σ) :: Γ)) -> typed s ((x, σ) :: Γ) [] M τ -> typed s ((x, σ) :: Γ) [] N τ ->
  alike_for_all_values f ((x, σ) :: Γ) M N <-> alike_for_all_values f Γ (lam x σ M) (lam x σ N).
Proof.
  intros Once TM TN. split; intros Alike γ ρ A.
  - eexists. apply (alike_lam_named s Γ ρ x σ τ); auto. intros C A'.
    apply (at_type _ alike_congruence); [apply (Alike _ A') | apply (typed_instance A' TM)].
  - assert (A₀ : admits Γ [] ρ) by eauto using admits_less, sub_variables_cons, incl_refl.
    destruct (admits_value (x := x) (σ := σ) A) as [V TV]; [cbn; now rewrite Pos.eqb_refl|].
    assert (Beta : forall X, typed s ((x, σ) :: Γ) [] X τ ->
      alike (type_at ρ τ) (App (subst ρ (lam x σ X)) (γ x)) (subst ρ X)).
    { intros X T. rewrite (subst_ext ρ (with_value ρ x (γ x)) X), <- open_lam; eauto using typed_bound_ok.
      - apply alike_equal, equal_beta; [easy|]. apply type_app with (type_at ρ σ); [|easy].
        apply (typed_instance A₀ (lam_typed T)).
      - intros y _. cbn. unfold update. now destruct (Pos.eqb_spec y x) as [->|]. }
    eexists. eapply alike_trans; [apply alike_sym, Beta, TM|]. eapply alike_trans; [|apply Beta, TN].
    apply alike_app with (type_at ρ σ); [|now apply alike_refl].
    apply (at_type _ alike_congruence); [apply (Alike _ A₀) | apply (typed_instance A₀ (lam_typed TM))].
Qed.

Lemma alike_abstract_iff f s Γ : NoDup (map fst Γ) -> forall σ M N, typed s Γ [] M σ -> typed s Γ [] N σ ->
  alike_for_all_values f Γ M N <-> alike_for_all_values f [] (abstract (rev Γ) M) (abstract (rev Γ) N).
Proof.
  induction Γ as [|[x τ] Γ IH]; intros Once σ M N TM TN; [easy|].
  rewrite !abstract_innermost, (alike_lam_iff f s Γ x τ σ) by easy. inv Once. eauto using lam_typed.
Qed.

Theorem context_lemma s Γ σ M N :
  NoDup (map fst Γ) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  equivalent s Γ σ M N <-> alike_for_all_values (fun n => n) Γ M N.
Proof.
  intros Once TM TN. destruct (abstract_is_context Γ σ) as (Q & τ & Fits & Plug).
  pose proof (plug_typed (Fits s) TM) as [CM SM]%typed_iff.
  pose proof (plug_typed (Fits s) TN) as [CN SN]%typed_iff.
  assert (Abstracts : forall f, alike_for_all_values f Γ M N <-> alike τ (rename f (plug Q M)) (rename f (plug Q N))).
  { intros f. rewrite (alike_abstract_iff f s Γ Once σ), <- !Plug by easy. split.
    - intros Alike. apply (at_type _ alike_congruence); [apply (Alike Var), admits_renaming | now apply closed_rename].
    - intros Alike γ ρ _. exists τ. unfold ρ. now rewrite !(subst_closed f γ _ τ). }
  rewrite Abstracts, !subst_id. split; intros E.
  - now apply (equivalent_in_context _ _ _ _ _ E).
  - apply alike_equivalent; auto. intros f Inj. apply Abstracts, (alike_rename s); auto using incl_app.
Qed.

Corollary closed_context_lemma s σ M N :
  typed s [] [] M σ -> typed s [] [] N σ -> equivalent s [] σ M N <-> alike σ M N.
Proof.
  intros TM TN. rewrite context_lemma by (easy || constructor). apply typed_has_type in TM, TN. split.
  - intros Alike. apply (at_type _ alike_congruence); [|easy]. rewrite <- (subst_id M), <- (subst_id N).
    apply (Alike Var), admits_renaming.
  - intros Alike γ ρ _. exists σ. unfold ρ. now rewrite !(subst_closed _ γ _ σ), !subst_id.
Qed.
