(** The logical relation on open terms. It is a congruence, so each typed term is related to itself. *)
From NuProof.State Require Export Compatibility.

Record closes `{observer} (s : nat) (Γ : variables) (Δ : list ty) k W (γ δ : closing) : Prop := {
  left_closed : all_closed γ;
  right_closed : all_closed δ;
  names_paired l : l < s -> paired W TName l l;
  vars_related x σ : lookup Γ x = Some σ -> V k W σ (vars γ x) (vars δ x);
  bounds_related i σ : nth_error Δ i = Some σ -> V k W σ (bounds γ i) (bounds δ i) }.

Definition logical (s : nat) (Γ : variables) (Δ : list ty) (σ : ty) (M N : term) : Prop :=
  forall (o : observer) k W γ δ, closes s Γ Δ k W γ δ -> E k W σ (subst γ M) (subst δ N).

Lemma closes_mono `{observer} s Γ Δ k W j W' γ δ :
  closes s Γ Δ k W γ δ -> j <= k -> future W W' -> closes s Γ Δ j W' γ δ.
Proof. intros [] J F. split; eauto using paired_future, V_mono. Qed.

Lemma closes_push `{observer} s Γ Δ k W γ δ σ a b :
  closes s Γ Δ k W γ δ -> V k W σ a b -> closes s Γ (σ :: Δ) k W (push a γ) (push b δ).
Proof.
  intros [] X. destruct (V_closed X) as [[] []]. split; auto using push_closed. intros [|i] τ; cbn; auto.
  now intros [= <-].
Qed.

Section Congruence.
Variables (s : nat) (Γ : variables) (Δ : list ty).

Lemma logical_always `{observer} σ M N k W γ δ :
  logical s Γ Δ σ M N -> closes s Γ Δ k W γ δ -> always k W σ (subst γ M) (subst δ N).
Proof. intros X C j W' J F. eauto using closes_mono. Qed.

Lemma logical_app σ τ F G M N :
  logical s Γ Δ (TArrow σ τ) F G -> logical s Γ Δ σ M N -> logical s Γ Δ τ (App F M) (App G N).
Proof. intros X Y o k W γ δ C. eapply E_app; eauto using logical_always. Qed.

Lemma logical_pair σ τ M1 M2 N1 N2 :
  logical s Γ Δ σ M1 N1 -> logical s Γ Δ τ M2 N2 -> logical s Γ Δ (TProd σ τ) (Pair M1 M2) (Pair N1 N2).
Proof. intros X Y o k W γ δ C. apply E_pair; eauto using logical_always. Qed.

Lemma logical_if σ B C M1 M2 N1 N2 :
  logical s Γ Δ TBool B C -> logical s Γ Δ σ M1 N1 -> logical s Γ Δ σ M2 N2 ->
  logical s Γ Δ σ (If B M1 M2) (If C N1 N2).
Proof. intros X Y Z o k W γ δ ?. apply E_if; eauto using logical_always. Qed.

Lemma logical_op o σ τ M N : takes o σ τ -> logical s Γ Δ σ M N -> logical s Γ Δ τ (Op o M) (Op o N).
Proof. intros T X ? k W γ δ C. eapply E_op; eauto. Qed.

Lemma logical_lam σ τ M N : logical s Γ (σ :: Δ) τ M N -> logical s Γ Δ (TArrow σ τ) (Lam M) (Lam N).
Proof.
  intros X o k W γ δ C. apply E_value, V_lam; [apply fill_scoped, C ..|]. intros j W' a b J F Y.
  unfold open. rewrite !open_fill by apply C. eauto using closes_push, closes_mono.
Qed.

Lemma logical_nu τ M N : logical s Γ (TName :: Δ) τ M N -> logical s Γ Δ τ (Nu M) (Nu N).
Proof.
  intros X o k W γ δ C. apply E_nu. intros j W' a b J F Y.
  unfold open. rewrite !open_fill by apply C. eauto using closes_push, closes_mono.
Qed.

Lemma logical_capture x σ τ M N :
  logical s ((x, σ) :: Γ) [] τ M N ->
  logical s Γ (σ :: Δ) τ (map_leaves (capture x) 0 M) (map_leaves (capture x) 0 N).
Proof.
  intros X o k W γ δ [A B ? ? Bs]. rewrite !fill_capture. apply X. split; auto.
  - apply assign_closed; apply A.
  - apply assign_closed; apply B.
  - intros y ρ. cbn. destruct (y =? x)%positive; auto.
  - now intros [].
Qed.
End Congruence.

Lemma logical_weaken s s' Γ Γ' Δ σ M N :
  s <= s' -> (forall x τ, lookup Γ x = Some τ -> lookup Γ' x = Some τ) ->
  logical s Γ [] σ M N -> logical s' Γ' Δ σ M N.
Proof. intros L Sub X o k W γ δ [? ? P]. apply X. split; auto; [intros; apply P; lia | now intros []]. Qed.

Theorem fundamental s Γ Δ M σ : typed s Γ Δ M σ -> logical s Γ Δ σ M M.
Proof.
  induction 1; eauto using logical_app, logical_pair, logical_if, logical_op, logical_lam, logical_nu;
    intros o k W γ δ []; apply E_value; cbn [map_leaves fill Nat.ltb Nat.leb]; rewrite ?Nat.sub_0_r; auto;
    cbn; eauto 6 using listed.
Qed.

Theorem logical_plug Γ₀ σ₀ s Γ P τ M N :
  logical s Γ₀ [] σ₀ M N -> fits Γ₀ σ₀ s Γ P τ -> logical s Γ [] τ (plug P M) (plug P N).
Proof.
  intros X. induction 1; cbn; unfold lam, nu;
    eauto using logical_app, logical_pair, logical_if, logical_op, logical_lam, logical_nu, logical_capture,
      fundamental.
  now apply (logical_weaken s s Γ₀).
Qed.
