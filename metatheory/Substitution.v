(** How substitution, the opening of binders and typing commute. *)
From NuProof Require Export Names.

#[export] Hint Constructors has_type : core.

Notation open_at k C M := (map_leaves (put C) k M).

(** [M] has no index without a binder. *)
Definition bound_ok (M : term) : Prop := forall k C, open_at k C M = M.

Notation closed M σ := (has_type [] [] M σ).
Definition value (C : term) (σ : ty) : Prop := canonical C = true /\ closed C σ.

(** Inverts each typing of a term whose form is known. *)
Ltac invert_typing :=
  repeat match goal with
         | H : has_type _ _ ?M _ |- _ =>
             lazymatch M with
             | Var _ => inv H | Name _ => inv H | Bound _ => inv H | Bool _ => inv H | If _ _ _ => inv H
             | Test _ _ => inv H | Nu _ => inv H | Lam _ _ => inv H | App _ _ => inv H | Unit => inv H
             | Pair _ _ => inv H | Fst _ => inv H | Snd _ => inv H
             end
         end.

(** * Typing *)

Lemma lookup_In {A} (Γ : list (atom * A)) x a : lookup Γ x = Some a -> In (x, a) Γ.
Proof. induction Γ as [|[y b] Γ]; cbn; [easy|]. destruct (Pos.eqb_spec x y); [intros [= ->]; subst|]; auto. Qed.

Lemma typed_iff s Γ Δ M σ : typed s Γ Δ M σ <-> has_type Γ Δ M σ /\ incl (names M) s.
Proof.
  split.
  - induction 1; cbn; rewrite ?incl_app_iff; intuition eauto using incl_nil_l, incl_cons.
  - intros [T N]. induction T; cbn in N; rewrite ?incl_app_iff in N; econstructor; intuition eauto using in_eq.
Qed.

Lemma type_unique Γ Δ M σ τ : has_type Γ Δ M σ -> has_type Γ Δ M τ -> σ = τ.
Proof.
  intros T. revert τ. induction T; intros τ' T'; inv T';
    repeat match goal with IH : forall τ, has_type _ _ ?M τ -> _, T : has_type _ _ ?M _ |- _ =>
             apply IH in T; clear IH end; congruence.
Qed.

Lemma has_type_weaken Γ Γ' Δ Δ' M σ : has_type Γ Δ M σ -> sub_variables Γ Γ' -> has_type Γ' (Δ ++ Δ') M σ.
Proof.
  intros T S. induction T; eauto. constructor. rewrite nth_error_app1; [easy|]. apply nth_error_Some. congruence.
Qed.

Lemma has_type_under Γ Δ M σ : has_type Γ [] M σ -> has_type Γ Δ M σ.
Proof. intros T. now apply (has_type_weaken Γ Γ [] Δ). Qed.

Lemma closed_anywhere Γ Δ M σ : closed M σ -> has_type Γ Δ M σ.
Proof. intros T. now apply (has_type_weaken [] Γ [] Δ). Qed.

Lemma has_type_bound_ok Γ M σ : has_type Γ [] M σ -> bound_ok M.
Proof.
  enough (G : forall Δ, has_type Γ Δ M σ -> forall k C, length Δ <= k -> open_at k C M = M)
    by (intros T k C; apply (G [] T); cbn; lia).
  induction 1; intros k C L; cbn in *; f_equal; auto with arith.
  assert (i < length Δ) by (apply nth_error_Some; congruence). destruct (Nat.eqb_spec i k); [lia|easy].
Qed.

Lemma has_type_open_at Γ Δ M C σ τ :
  has_type Γ (Δ ++ [σ]) M τ -> has_type Γ [] C σ -> has_type Γ Δ (open_at (length Δ) C M) τ.
Proof.
  intros T TC. revert Δ τ T. induction M; intros Δ τ T; inv T; cbn; eauto.
  - destruct (Nat.eqb_spec i (length Δ)) as [->|].
    + rewrite nth_error_app2, Nat.sub_diag in H0 by easy. inv H0. now apply has_type_under.
    + assert (L : i < length (Δ ++ [σ])) by (apply nth_error_Some; congruence).
      rewrite app_length in L. cbn in L. rewrite nth_error_app1 in H0 by lia. auto.
  - constructor. now apply (IHM (_ :: Δ)).
  - constructor. now apply (IHM (_ :: Δ)).
Qed.

Lemma has_type_open Γ M C σ τ : has_type Γ [σ] M τ -> has_type Γ [] C σ -> has_type Γ [] (open M C) τ.
Proof. apply (has_type_open_at Γ []). Qed.
#[export] Hint Resolve has_type_open : core.

Lemma free_in_context Γ Δ M σ x : has_type Γ Δ M σ -> free_in x M = true -> lookup Γ x <> None.
Proof. induction 1; cbn; rewrite ?orb_true_iff, ?Pos.eqb_eq; intuition congruence. Qed.

Lemma value_shape C σ : value C σ ->
  match σ with
  | TBool => exists b, C = Bool b
  | TName => exists n, C = Name n
  | TArrow σ _ => exists M, C = Lam σ M
  | TUnit => C = Unit
  | TProd σ τ => exists A B, C = Pair A B /\ value A σ /\ value B τ
  | TVar _ => False
  end.
Proof.
  intros [V T]. inv T; try easy; eauto. apply andb_prop in V as []. unfold value. eauto 7.
Qed.

Lemma names_open k C M : incl (names (open_at k C M)) (names M ++ names C).
Proof.
  intros a. rewrite in_app_iff. revert k.
  induction M; intros k; cbn; try destruct (i =? k); cbn; rewrite ?in_app_iff; firstorder.
Qed.

(** * Substitution *)

Definition compose (ρ ρ' : substitution) : substitution :=
  Subst (fun a => subst_ty (on_types ρ) (on_types ρ' a)) (fun n => on_names ρ (on_names ρ' n))
        (fun x => subst ρ (on_variables ρ' x)).

Lemma subst_ty_id σ : subst_ty TVar σ = σ.
Proof. induction σ; cbn; congruence. Qed.

Lemma subst_ty_ext θ θ' σ : (forall a, θ a = θ' a) -> subst_ty θ σ = subst_ty θ' σ.
Proof. intros E. induction σ; cbn; congruence. Qed.

Lemma subst_ty_compose θ θ' σ : subst_ty θ (subst_ty θ' σ) = subst_ty (fun a => subst_ty θ (θ' a)) σ.
Proof. induction σ; cbn; congruence. Qed.

Lemma subst_compose ρ ρ' M : subst ρ (subst ρ' M) = subst (compose ρ ρ') M.
Proof. induction M; cbn; rewrite ?subst_ty_compose; congruence. Qed.

Lemma subst_ext ρ ρ' M :
  (forall a, on_types ρ a = on_types ρ' a) ->
  (forall n, In n (names M) -> on_names ρ n = on_names ρ' n) ->
  (forall x, free_in x M = true -> on_variables ρ x = on_variables ρ' x) ->
  subst ρ M = subst ρ' M.
Proof.
  intros T. induction M; cbn; intros N V; auto using Pos.eqb_refl; f_equal; auto using subst_ty_ext;
    match goal with IH : _ -> _ -> ?goal |- ?goal => apply IH end;
    (intros a H; apply N; rewrite ?in_app_iff; tauto) || (intros a H; apply V; rewrite ?orb_true_iff; tauto).
Qed.

Lemma subst_id M : subst (renaming (fun n => n)) M = M.
Proof. induction M; cbn; rewrite ?subst_ty_id; congruence. Qed.

Notation rename f M := (subst (renaming f) M).

Lemma rename_fixed f M : (forall n, In n (names M) -> f n = n) -> rename f M = M.
Proof. intros F. rewrite <- (subst_id M) at 2. now apply subst_ext. Qed.

Lemma rename_inverse s π π' M : permutes s π π' -> rename π (rename π' M) = M.
Proof. intros P. rewrite subst_compose. apply (rename_fixed (fun n => π (π' n))). intros. apply P. Qed.

Lemma has_type_subst ρ Γ Γ' Δ M σ :
  has_type Γ Δ M σ ->
  (forall x τ, lookup Γ x = Some τ -> has_type Γ' [] (on_variables ρ x) (subst_ty (on_types ρ) τ)) ->
  has_type Γ' (map (subst_ty (on_types ρ)) Δ) (subst ρ M) (subst_ty (on_types ρ) σ).
Proof. intros T V. induction T; cbn in *; eauto using has_type_under, map_nth_error. Qed.

Lemma closed_rename f M σ : closed M σ -> closed (rename f M) σ.
Proof. intros T. rewrite <- (subst_ty_id σ). now apply (has_type_subst (renaming f) [] [] []). Qed.

(** What is put for a variable is canonical, and no binder can change it. *)
Definition proper (ρ : substitution) : Prop :=
  forall x, canonical (on_variables ρ x) = true /\ bound_ok (on_variables ρ x).

Lemma renaming_proper f : proper (renaming f).
Proof. easy. Qed.

Lemma canonical_subst ρ C : proper ρ -> canonical C = true -> canonical (subst ρ C) = true.
Proof. intros P. induction C; cbn; rewrite ?andb_true_iff; try tauto. intros _. apply P. Qed.

Lemma subst_open_at ρ k C M : proper ρ -> subst ρ (open_at k C M) = open_at k (subst ρ C) (subst ρ M).
Proof.
  intros P. revert k. induction M; intros k; cbn; f_equal; auto; [symmetry; apply P | now destruct (i =? k)].
Qed.

Lemma subst_open ρ M C : proper ρ -> subst ρ (open M C) = open (subst ρ M) (subst ρ C).
Proof. apply subst_open_at. Qed.

Lemma bound_ok_subst ρ M : proper ρ -> bound_ok M -> bound_ok (subst ρ M).
Proof.
  intros P B k C. specialize (B k Unit). revert k B.
  induction M; intros k B; cbn in *; try (injection B; intros); f_equal; auto; [apply P | now destruct (i =? k)].
Qed.

Lemma subst_strip ρ t M B :
  proper ρ -> strip t M = Some B -> strip (map (on_names ρ) t) (subst ρ M) = Some (subst ρ B).
Proof.
  intros P. revert M. induction t as [|n t IH]; intros M S; cbn in *; [congruence|].
  destruct M; try easy. apply IH in S. now rewrite subst_open in S.
Qed.

Lemma has_type_strip Γ t M B σ : strip t M = Some B -> has_type Γ [] M σ -> has_type Γ [] B σ.
Proof.
  revert M. induction t; intros M S T; cbn in S; [congruence|]. destruct M; try easy. inv T. eauto.
Qed.

(** * Frames *)

Definition map_frame (f : term -> term) (U : frame) : frame :=
  match U with
  | AppLeft M => AppLeft (f M) | AppRight F => AppRight (f F)
  | TestLeft N => TestLeft (f N) | TestRight M => TestRight (f M)
  | IfCondition M N => IfCondition (f M) (f N)
  | IfThen B N => IfThen (f B) (f N) | IfElse B M => IfElse (f B) (f M)
  | PairLeft N => PairLeft (f N) | PairRight M => PairRight (f M)
  | InFst => InFst | InSnd => InSnd
  end.

Lemma subst_fill ρ U M : subst ρ (fill U M) = fill (map_frame (subst ρ) U) (subst ρ M).
Proof. now destruct U. Qed.

(** [U] takes a term of type [σ], under any binders, to one of type [τ]. *)
Definition frame_type (Γ : variables) (U : frame) (σ τ : ty) : Prop :=
  forall Δ X, has_type Γ Δ X σ -> has_type Γ Δ (fill U X) τ.

Lemma has_type_fill Γ U M τ :
  has_type Γ [] (fill U M) τ -> exists σ, has_type Γ [] M σ /\ frame_type Γ U σ τ.
Proof.
  destruct U; cbn; intros T; inv T; eexists; (split; [eassumption|]); intros Δ X TX; cbn;
    eauto using has_type_under.
Qed.

Lemma frame_type_of Γ U M σ τ : has_type Γ [] (fill U M) τ -> has_type Γ [] M σ -> frame_type Γ U σ τ.
Proof. intros (σ' & T' & F)%has_type_fill T. now rewrite (type_unique _ _ _ _ _ T T'). Qed.

Lemma open_fill U X τ M C : closed (fill U X) τ -> open (fill U M) C = fill U (open M C).
Proof.
  unfold open. destruct U; cbn; intros T; inv T; f_equal; eapply has_type_bound_ok; eassumption.
Qed.

(** * Opening several binders at once *)

Definition put_all (env : list term) (k : nat) (A : term) : term :=
  match A with Bound i => if i <? k then A else nth (i - k) env A | _ => A end.
Notation open_all k env M := (map_leaves (put_all env) k M).

Lemma open_all_nil k M : open_all k [] M = M.
Proof.
  revert k. induction M; intros k; cbn [map_leaves put_all]; f_equal; auto. now destruct (i <? k), (i - k).
Qed.

Lemma open_all_cons k C env M :
  Forall bound_ok env -> open_at k C (open_all (S k) env M) = open_all k (C :: env) M.
Proof.
  intros B. revert k. induction M; intros k; cbn [map_leaves put_all put]; f_equal; auto.
  destruct (Nat.ltb_spec i (S k)), (Nat.ltb_spec i k); try lia.
  - cbn. destruct (Nat.eqb_spec i k); [lia|easy].
  - replace i with k by lia. cbn. now rewrite Nat.eqb_refl, Nat.sub_diag.
  - replace (i - k) with (S (i - S k)) by lia. cbn [nth].
    destruct (nth_in_or_default (i - S k) env (Bound i)) as [I| ->].
    + rewrite Forall_forall in B. now apply B.
    + cbn. destruct (Nat.eqb_spec i k); [lia|easy].
Qed.

Lemma open_all_one M C : open_all 0 [C] M = open M C.
Proof. now rewrite <- open_all_cons, open_all_nil. Qed.

Lemma closed_bound_ok env Δ : Forall2 (fun C σ => closed C σ) env Δ -> Forall bound_ok env.
Proof. induction 1; eauto using has_type_bound_ok. Qed.

Lemma has_type_open_all env Δ : Forall2 (fun C σ => closed C σ) env Δ ->
  forall Δ₀ M τ, has_type [] (Δ₀ ++ Δ) M τ -> has_type [] Δ₀ (open_all (length Δ₀) env M) τ.
Proof.
  induction 1 as [|C σ env Δ TC Rest IH]; intros Δ₀ M τ T.
  - now rewrite open_all_nil, <- (app_nil_r Δ₀).
  - rewrite <- open_all_cons by eauto using closed_bound_ok. apply has_type_open_at with σ; [|easy].
    specialize (IH (Δ₀ ++ [σ]) M τ). rewrite <- app_assoc, app_length, Nat.add_1_r in IH. auto.
Qed.
