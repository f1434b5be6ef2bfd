(** The named binders [lam] and [nu], and the programs that are built with them. *)
From NuProof Require Export Validity.

#[local] Hint Constructors typed : core.

Lemma typed_weaken s s' Γ Γ' M σ : typed s Γ [] M σ -> incl s s' -> sub_variables Γ Γ' -> typed s' Γ' [] M σ.
Proof.
  rewrite !typed_iff. intros [T ?] ? ?. split; [now apply (has_type_weaken Γ Γ' [] []) | eauto using incl_tran].
Qed.
Arguments typed_weaken [s s' Γ Γ' M σ].

Lemma typed_has_type s Γ Δ M σ : typed s Γ Δ M σ -> has_type Γ Δ M σ.
Proof. now intros []%typed_iff. Qed.

Lemma typed_subst ρ s s' Γ Γ' Δ M σ :
  typed s Γ Δ M σ -> incl (map (on_names ρ) s) s' ->
  (forall x τ, lookup Γ x = Some τ -> typed s' Γ' [] (on_variables ρ x) (type_at ρ τ)) ->
  typed s' Γ' (map (subst_ty (on_types ρ)) Δ) (subst ρ M) (type_at ρ σ).
Proof.
  intros T S V. induction T as [? x σ L| | | | | | | | | | | |]; cbn in *; eauto using map_nth_error, in_map.
  apply V, typed_iff in L as []. apply typed_iff. auto using has_type_under.
Qed.

(** * Typing *)

Lemma typed_last s Γ Δ σ : typed s Γ (Δ ++ [σ]) (Bound (length Δ)) σ.
Proof. constructor. now rewrite nth_error_app2, Nat.sub_diag. Qed.

Lemma typed_earlier s Γ Δ σ i τ : nth_error Δ i = Some τ -> typed s Γ (Δ ++ [σ]) (Bound i) τ.
Proof. intros E. constructor. rewrite nth_error_app1; [easy|]. apply nth_error_Some. congruence. Qed.

Lemma lam_typed s Γ x σ M τ : typed s ((x, σ) :: Γ) [] M τ -> typed s Γ [] (lam x σ M) (TArrow σ τ).
Proof.
  intros T. constructor.
  enough (G : forall Δ, typed s ((x, σ) :: Γ) Δ M τ ->
            typed s Γ (Δ ++ [σ]) (map_leaves (capture (Var x)) (length Δ) M) τ)
    by apply (G _ T).
  clear T. induction 1 as [Δ y τ L| | | | | | | | | | | |]; cbn in *; eauto using typed_earlier.
  rewrite Pos.eqb_sym. destruct (Pos.eqb y x); [inv L; apply typed_last | auto].
Qed.
Arguments lam_typed [s Γ x σ M τ].

Lemma nu_typed s Γ n M τ : typed (n :: s) Γ [] M τ -> typed s Γ [] (nu n M) τ.
Proof.
  intros T. constructor.
  enough (G : forall Δ, typed (n :: s) Γ Δ M τ ->
            typed s Γ (Δ ++ [TName]) (map_leaves (capture (Name n)) (length Δ) M) τ)
    by apply (G _ T).
  clear T. induction 1 as [|Δ m I| | | | | | | | | | |]; cbn in *; eauto using typed_earlier.
  destruct (Pos.eqb_spec n m); [apply typed_last | constructor; tauto].
Qed.

Lemma plug_typed Γ₀ σ₀ s Γ P τ M : fits Γ₀ σ₀ s Γ P τ -> typed s Γ₀ [] M σ₀ -> typed s Γ [] (plug P M) τ.
Proof.
  induction 1; intros T; cbn; eauto using lam_typed, typed_weaken, incl_refl.
  apply nu_typed, IHfits, (typed_weaken T); [auto using incl_tl, incl_refl | easy].
Qed.
Arguments plug_typed [Γ₀ σ₀ s Γ P τ M].

(** * Opening a named binder *)

Lemma open_lam ρ x M C : proper ρ -> bound_ok M ->
  open (subst ρ (map_leaves (capture (Var x)) 0 M)) C = subst (with_value ρ x C) M.
Proof.
  intros P B. specialize (B 0 Unit). unfold open. revert B. generalize 0.
  induction M as [y| | | | | | | | | | | |]; intros k B; cbn in *; try (injection B; intros); f_equal; auto.
  - unfold update. rewrite Pos.eqb_sym. destruct (Pos.eqb y x); cbn; [now rewrite Nat.eqb_refl | apply P].
  - now destruct (i =? k).
Qed.

Lemma open_nu ρ n M a : proper ρ -> bound_ok M ->
  open (subst ρ (map_leaves (capture (Name n)) 0 M)) (Name a) = subst (with_names ρ (update (on_names ρ) n a)) M.
Proof.
  intros P B. specialize (B 0 Unit). unfold open. revert B. generalize 0.
  induction M as [|m| | | | | | | | | | |]; intros k B; cbn in *; try (injection B; intros); try solve [f_equal; auto].
  - apply P.
  - unfold update. rewrite Pos.eqb_sym. destruct (Pos.eqb m n); cbn; now rewrite ?Nat.eqb_refl.
  - now destruct (i =? k).
Qed.

Lemma run_nu_named n M l C : bound_ok M -> run M l C -> run (nu n M) (n :: l) C.
Proof.
  intros B R. constructor. rewrite <- (subst_id (map_leaves _ _ _)), open_nu by easy.
  change (run (rename (update (fun m => m) n n) M) l C). rewrite rename_fixed; [easy|].
  intros m _. unfold update. now destruct (Pos.eqb_spec m n).
Qed.

(** * λΓ. M *)

Lemma abstract_innermost x σ Γ M : abstract (rev ((x, σ) :: Γ)) M = abstract (rev Γ) (lam x σ M).
Proof. apply fold_right_app. Qed.

Lemma abstract_context Γ₀ σ₀ Γ : forall P σ, (forall s, fits Γ₀ σ₀ s Γ P σ) ->
  exists Q τ, (forall s, fits Γ₀ σ₀ s [] Q τ) /\ forall M, plug Q M = abstract (rev Γ) (plug P M).
Proof.
  induction Γ as [|[x σ'] Γ IH]; intros P σ Fits; [now exists P, σ|].
  destruct (IH (CLam x σ' P) (TArrow σ' σ)) as (Q & τ & ? & E); [now constructor|].
  exists Q, τ. split; [easy|]. intros M. now rewrite abstract_innermost, E.
Qed.

Lemma abstract_is_context Γ σ :
  exists Q τ, (forall s, fits Γ σ s [] Q τ) /\ forall M, plug Q M = abstract (rev Γ) M.
Proof. apply (abstract_context Γ σ Γ Hole σ). now constructor. Qed.

Lemma In_lookup (Γ : variables) x σ : NoDup (map fst Γ) -> In (x, σ) Γ -> lookup Γ x = Some σ.
Proof.
  induction Γ as [|[y τ] Γ IH]; [easy|]. cbn. intros [New Rest]%NoDup_cons_iff [[= -> ->]|I].
  - now rewrite Pos.eqb_refl.
  - destruct (Pos.eqb_spec x y) as [->|]; auto. destruct New. apply (in_map fst _ _ I).
Qed.

Lemma sub_variables_rev Γ : NoDup (map fst Γ) -> sub_variables Γ (rev Γ).
Proof.
  intros Once x σ I%lookup_In. apply In_lookup; [rewrite map_rev; now apply NoDup_rev | now apply -> in_rev].
Qed.

Lemma sub_variables_cons Γ x σ : NoDup (map fst ((x, σ) :: Γ)) -> sub_variables Γ ((x, σ) :: Γ).
Proof. intros Once y τ I%lookup_In. apply In_lookup; auto using in_cons. Qed.
