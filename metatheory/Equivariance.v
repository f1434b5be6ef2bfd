(** The program [swapper σ] does to a closed term what exchanging two names in its text does. So it does nothing to
    a term that mentions neither. *)
From NuProof Require Export Equations.

Lemma indices_below_bound_ok M : indices_below 0 M = true -> bound_ok M.
Proof.
  enough (G : forall j k C, indices_below j M = true -> j <= k -> open_at k C M = M) by (intros B k C; apply (G 0); auto with arith).
  induction M; intros j k C B L; cbn [indices_below map_leaves put] in *; rewrite ?andb_true_iff in B; f_equal;
    try solve [intuition eauto with arith].
  apply Nat.ltb_lt in B. destruct (Nat.eqb_spec i k); [lia|easy].
Qed.

Lemma ground_fixed θ σ : ground σ = true -> subst_ty θ σ = σ.
Proof. induction σ; try easy; intros []%andb_prop; cbn; f_equal; auto. Qed.

Lemma subst_swapper ρ σ : ground σ = true -> subst ρ (swapper σ) = swapper σ.
Proof.
  induction σ; try easy; intros []%andb_prop; cbn; now rewrite IHσ1, IHσ2, !ground_fixed.
Qed.

Lemma swapper_type σ : forall Γ Δ, has_type Γ Δ (swapper σ) (TArrow TName (TArrow TName (TArrow σ σ))).
Proof. induction σ; intros Γ Δ; cbn; repeat first [apply IHσ1 | apply IHσ2 | econstructor]. Qed.

Lemma open_swapper σ k C : open_at k C (swapper σ) = swapper σ.
Proof. apply (has_type_bound_ok _ _ _ (swapper_type σ [] [])). Qed.

Lemma expands_call3 σ1 σ2 σ3 M A B C :
  canonical A = true -> canonical B = true -> canonical C = true ->
  expands (call3 (Lam σ1 (Lam σ2 (Lam σ3 M))) A B C) (open (open_at 1 B (open_at 2 A M)) C).
Proof.
  intros VA VB VC l D R. eapply (run_app _ _ _ _ [] []); eauto.
  eapply (run_app _ _ _ _ [] [] []); [apply expands_beta; [easy|] | |]; eauto; now apply run_leaf.
Qed.

Section Swapping.
  Variables a b : atom.
  Notation swapped σ M := (call3 (swapper σ) (Name a) (Name b) M).
  Notation renamed M := (rename (swap a b) M).

  Lemma swapped_type σ Δ M : has_type [] Δ M σ -> has_type [] Δ (swapped σ M) σ.
  Proof. intros T. repeat first [eassumption | apply swapper_type | econstructor]. Qed.
  Local Hint Resolve swapped_type closed_rename : core.

  Let permutation : permutes [] (swap a b) (swap a b).
  Proof. now apply swap_permutes. Qed.

  Lemma swapped_congruent σ M N : equal σ M N -> equal σ (swapped σ M) (swapped σ N).
  Proof. intros E. note_types. apply (equal_fill (AppRight _) σ); cbn [fill]; auto. Qed.

  (** From values to all terms: the names that a run makes are neither of the two. *)
  Lemma swaps_terms σ :
    (forall C, value C σ -> equal σ (swapped σ C) (renamed C)) ->
    forall M, closed M σ -> equal σ (swapped σ M) (renamed M).
  Proof.
    intros Values M T. apply related_after; auto. intros W s _.
    destruct (termination _ _ (s ++ [a; b]) T) as (l & C & R & New & V).
    assert (Fixed : map (swap a b) l = l).
    { rewrite <- (map_id l) at 2. apply map_ext_in. intros n I%New. rewrite in_app_iff in I. cbn in I.
      unfold swap. repeat destruct Pos.eq_dec; intuition congruence. }
    exists tt, l, l, (swapped σ C), (renamed C). conjuncts; [easy | counting | counting | now apply Values | |].
    - intros l' D R'. inv R'; [easy|].
      match goal with R : run C _ _ |- _ => apply run_canonical in R as [-> ->]; [|apply V] end.
      assert (l1 = []) as ->; [|eapply (run_app _ _ _ _ []); eauto].
      match goal with R : run (App _ _) l1 _ |- _ => revert R end. clear.
      destruct σ; cbn [swapper]; intros R; repeat (invert_runs; unfold open in *; cbn [map_leaves] in * ); easy.
    - intros l' D [-> ->]%run_canonical; [|now apply (value_rename _ _ _ V)].
      rewrite app_nil_r, <- Fixed. eauto using run_rename, permutes_injective.
  Qed.

  Local Ltac unfold_swapper :=
    eapply equal_trans; [apply equal_expands; [auto | | now apply expands_call3] |];
    unfold open; cbn [map_leaves put Nat.eqb]; fold swapper; rewrite ?open_swapper.

  Lemma swaps_values σ : forall C, value C σ -> equal σ (swapped σ C) (renamed C).
  Proof.
    induction σ as [| |σ IHσ τ IHτ| |σ IHσ τ IHτ|]; intros C V; pose proof V as [VC T]; pose proof (value_shape _ _ V) as Shape;
      try easy; unfold_swapper.
    - easy.
    - destruct Shape as [c ->]. now apply equal_refl.
    - eauto 8.
    - destruct Shape as [n ->]. apply equal_expands; [eauto 8 | auto |]. intros l D R. cbn in R. inv R.
      assert (Choice : forall m M N D, run (if Pos.eqb n m then M else N) [] D -> run (If (Test (Name n) (Name m)) M N) [] D).
      { intros m M N D R. eapply (run_if _ _ _ _ []); [apply expands_test; auto | exact R]. }
      unfold swap. apply Choice. destruct (Pos.eqb_spec n a), (Pos.eq_dec n a); try easy; auto.
      apply Choice. destruct (Pos.eqb_spec n b), (Pos.eq_dec n b); try easy; auto.
    - eauto 8 using closed_anywhere.
    - eapply equal_trans; [|apply equal_sym, equal_eta, value_rename, V].
      apply equal_lam; [eauto 8 using closed_anywhere.. |]. intros A VA. pose proof VA as [_ TA].
      unfold open. cbn [map_leaves put Nat.eqb]. rewrite !open_swapper, (has_type_bound_ok _ _ _ T).
      rewrite (has_type_bound_ok _ _ _ (closed_rename _ _ _ T)).
      rewrite <- (rename_inverse _ _ _ A permutation) at 2.
      apply equal_trans with (swapped τ (App C (renamed A))); [|apply (swaps_terms _ IHτ (App C _)); eauto].
      apply swapped_congruent, (equal_fill (AppRight C) σ); cbn [fill]; eauto.
    - easy.
    - rewrite Shape. now apply equal_refl.
    - eauto 8.
    - destruct Shape as (A & B & -> & VA & VB). pose proof VA as []. pose proof VB as [].
      apply (related_pair _ equal_lawful).
      + apply equal_trans with (swapped σ A); [|now apply IHσ].
        apply swapped_congruent, equal_expands; eauto using expands_fst.
      + apply equal_trans with (swapped τ B); [|now apply IHτ].
        apply swapped_congruent, equal_expands; eauto using expands_snd.
  Qed.

  Theorem swaps_nothing σ M : closed M σ -> ~ In a (names M) -> ~ In b (names M) -> equal σ (swapped σ M) M.
  Proof.
    intros T Na Nb. rewrite <- (rename_fixed (swap a b) M) at 2 by apply (swap_permutes _ _ _ Na Nb).
    now apply swaps_terms; [apply swaps_values|].
  Qed.
End Swapping.

Lemma equal_operand π F M N : closed (App F M) π -> closed (App F N) π ->
  (forall σ, closed M σ -> closed N σ -> equal σ M N) -> equal π (App F M) (App F N).
Proof.
  intros T1 T2 Operands. inversion T1 as [| | | | | | | |? ? σ ? TF TM| | | |]. inversion T2 as [| | | | | | | |? ? σ' ? TF' TN| | | |].
  injection (type_unique _ _ _ _ _ TF' TF) as ->. apply (equal_fill (AppRight F) σ); auto.
Qed.

Theorem equal_equivariance π σ τ F G M :
  let before := Nu (App F (Lam τ (Nu (App G M)))) in
  let after := Nu (App F (Lam τ (Nu (App G (call3 (swapper σ) (Bound 2) (Bound 0) M))))) in
  bound_ok M -> closed before π -> closed after π -> equal π before after.
Proof.
  intros before after B. subst before after.
  assert (Names : forall π X Y, (forall n, ~ In n (names M) -> closed (open X (Name n)) π -> closed (open Y (Name n)) π ->
                    equal π (open X (Name n)) (open Y (Name n))) -> closed (Nu X) π -> closed (Nu Y) π -> equal π (Nu X) (Nu Y)).
  { intros ρ X Y Bodies T1 T2. apply (equal_nu (names M)); auto. inv T1. inv T2. eauto. }
  apply Names. intros a Na. unfold open. cbn [map_leaves put Nat.eqb]. rewrite open_swapper, B.
  intros T1 T2. apply equal_operand; auto. clear T1 T2. intros ρ T1 T2.
  inversion T1 as [| | | | | | |? ? ρ' TB1| | | | |]; subst. inversion T2 as [| | | | | | |? ? ? TB2| | | | |]; subst.
  apply equal_lam; auto. intros X [_ TX].
  generalize (has_type_open _ _ _ _ _ TB1 TX) (has_type_open _ _ _ _ _ TB2 TX). clear T1 T2 TB1 TB2.
  unfold open. cbn [map_leaves put Nat.eqb]. rewrite open_swapper, B.
  apply Names. intros b Nb. unfold open. cbn [map_leaves put Nat.eqb]. rewrite open_swapper, B.
  intros T1 T2. apply equal_operand; auto. intros σ' TM TS.
  enough (σ' = σ) as -> by now apply equal_sym, swaps_nothing.
  clear - TS. invert_typing.
  match goal with S : closed (swapper σ) _ |- _ => injection (type_unique _ _ _ _ _ S (swapper_type σ [] [])) end.
  congruence.
Qed.
