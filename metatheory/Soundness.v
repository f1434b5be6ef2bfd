(** What a derivation proves, in the terms of Language.v and Conditional.v. *)
From NuProof Require Export Induction.

Lemma lookup_retyped θ Γ x : lookup (retype_variables θ Γ) x = option_map (subst_ty θ) (lookup Γ x).
Proof. induction Γ as [|[y σ] Γ]; cbn; [easy|]. now destruct (Pos.eqb x y). Qed.

Lemma retype_typed θ s Γ M σ : typed s Γ [] M σ -> typed s (retype_variables θ Γ) [] (retype θ M) (subst_ty θ σ).
Proof.
  intros T. apply (typed_subst (retyping θ (fun x => x)) _ _ _ _ _ _ _ T); cbn; [now rewrite map_id|].
  intros x τ L. constructor. now rewrite lookup_retyped, L.
Qed.

Lemma equal_valid_alike s Γ H M N : derivable (Judge (Equal s) Γ H M N) -> valid_by alike s Γ H M N.
Proof. now intros V%soundness%sound_equiv_eq. Qed.

(** * Without hypotheses *)

Lemma valid_equivalent s Γ σ M N :
  valid_by alike s Γ [] M N -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ, equivalent s (retype_variables θ Γ) (subst_ty θ σ) (retype θ M) (retype θ N).
Proof.
  intros V TM TN θ. apply alike_equivalent; auto using retype_typed. intros f Inj γ ρ A.
  apply (sound_instance _ (retyping θ (fun x => x)) s Γ [] s (retype_variables θ Γ) [] M N V); cbn; rewrite ?map_id;
    try easy.
  intros x τ L. constructor. now rewrite lookup_retyped, L.
Qed.

Theorem derivable_equivalent s Γ σ M N :
  derivable (Judge (Equivalent s) Γ [] M N) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ, equivalent s (retype_variables θ Γ) (subst_ty θ σ) (retype θ M) (retype θ N).
Proof. intros V%soundness. now apply valid_equivalent. Qed.

(** Theorem 4.1, (9) and (10) together. *)
Theorem derivable_equal s Γ σ M N :
  derivable (Judge (Equal s) Γ [] M N) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ, equivalent s (retype_variables θ Γ) (subst_ty θ σ) (retype θ M) (retype θ N).
Proof. intros V%equal_valid_alike. now apply valid_equivalent. Qed.

(** Theorem 5.1. *)
Theorem derivable_related s Γ σ M N :
  derivable (Judge (Related (identity s)) Γ [] M N) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ, equivalent s (retype_variables θ Γ) (subst_ty θ σ) (retype θ M) (retype θ N).
Proof.
  intros V%soundness TM TN. apply valid_equivalent; auto.
  apply (sound_identity false); [eauto using sides_without_hypotheses | now apply valid_setting_for].
Qed.

Theorem derivable_inequivalent s Γ σ M N :
  derivable (Judge (Distinct s) Γ [] M N) -> typed s Γ [] M σ -> typed s Γ [] N σ -> inequivalent s Γ σ M N.
Proof.
  intros [Ok Differ]%soundness TM TN. repeat apply conj; auto. intros Same. apply (Differ (fun n => n)); [easy|].
  apply (context_lemma s Γ σ); try easy. now apply Ok.
Qed.

(** * With hypotheses *)

(** [by_inclusion] can add hypotheses about variables that are not in scope, but no rule can have used those. *)
Lemma derivable_in_scope j : derivable j ->
  exists H, incl H (assumed j) /\ derivable (Judge (kind j) (vars j) H (lhs j) (rhs j)) /\
    forall h, In h H -> variables_within (vars j) (assumed_left h) /\ variables_within (vars j) (assumed_right h).
Proof.
  induction 1 as [D k Γ H M N Premises _ Ok Rule | j j' _ (H & S & Derivable & Scope) Universal (? & Sub & ? & ? & ?)];
    exists H; conjuncts; eauto using incl_refl, incl_tran, by_rule.
  - now intros h [[] []]%(assumed_scoped_left _ _ _ _ _ _ (well_formed_sides Ok)).
  - now apply (by_inclusion _ _ Derivable).
  - intros h [Left Right]%Scope. split; [intros x L%Left | intros x L%Right];
      (destruct (lookup (vars j) x) eqn:E; [now rewrite (Sub _ _ E) | easy]).
Qed.

Section Instance.
  Variables (Γ : variables) (θ : atom -> ty) (s' : list atom) (γ : atom -> term).
  Hypothesis Values :
    forall x τ, lookup (retype_variables θ Γ) x = Some τ -> canonical (γ x) = true /\ typed s' [] [] (γ x) τ.

  Definition closing : substitution := Subst θ (fun n => n) (fun x => if lookup Γ x then γ x else Unit).

  Let value_of x σ : lookup Γ x = Some σ -> canonical (γ x) = true /\ typed s' [] [] (γ x) (subst_ty θ σ).
  Proof. intros L. apply Values. now rewrite lookup_retyped, L. Qed.

  Lemma closing_eq M : variables_within Γ M -> with_values γ (retype θ M) = subst closing M.
  Proof.
    intros Scope. transitivity (subst (Subst θ (fun n => n) γ) M).
    - unfold with_values. generalize 0. clear. induction M; intros k; cbn; f_equal; auto.
    - apply subst_ext; auto. intros x ?%Scope. cbn. now destruct (lookup Γ x).
  Qed.

  Lemma closing_typed s M σ : typed s Γ [] M σ -> incl s s' ->
    with_values γ (retype θ M) = subst closing M /\ typed s' [] [] (subst closing M) (subst_ty θ σ).
  Proof.
    intros T S. split; [apply closing_eq; now destruct (typed_scoped _ _ _ _ _ T)|].
    apply (typed_subst closing _ _ _ _ _ _ _ T); cbn; [now rewrite map_id|]. intros x τ L. rewrite L.
    now apply value_of.
  Qed.

  Lemma closing_admitted H :
    (forall h, In h H -> variables_within Γ (assumed_left h) /\ variables_within Γ (assumed_right h)) ->
    (forall h, In h H -> holds_of s' γ (subst_hypothesis (retyping θ (fun x => x)) h)) -> admits Γ H closing.
  Proof.
    intros Scope Holds. split.
    - intros x. cbn. destruct (lookup Γ x) eqn:L; [|easy]. apply value_of in L as []. eauto using typed_bound_ok.
    - intros x σ L. cbn. rewrite L. apply value_of in L as []. eauto using typed_has_type.
    - intros h I. destruct (Scope _ I). apply Holds in I.
      destruct h, I as [σ E]; exists σ; rewrite <- !closing_eq by easy.
      + now apply applicative_iff in E.
      + apply (closed_context_lemma s'); [apply E .. | exact E].
  Qed.
End Instance.

Lemma valid_equivalent_given k s Γ H σ M N :
  (forall H, derivable (Judge k Γ H M N) -> valid_by alike s Γ H M N) ->
  derivable (Judge k Γ H M N) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ, equivalent_given s (retype_variables θ Γ) (map (subst_hypothesis (retyping θ (fun x => x))) H)
              (subst_ty θ σ) (retype θ M) (retype θ N).
Proof.
  intros Sound (H₀ & Sub & V%Sound & Scope)%derivable_in_scope TM TN θ s' γ S Values Holds.
  apply (closing_typed _ _ _ _ Values) in TM as [-> TM], TN as [-> TN]; auto.
  apply closed_context_lemma; auto. apply (at_type _ alike_congruence); [|eauto using typed_has_type].
  apply V; [|easy]. apply (closing_admitted _ _ _ _ Values); auto using in_map.
Qed.

Theorem derivable_equivalent_given s Γ H σ M N :
  derivable (Judge (Equivalent s) Γ H M N) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ, equivalent_given s (retype_variables θ Γ) (map (subst_hypothesis (retyping θ (fun x => x))) H)
              (subst_ty θ σ) (retype θ M) (retype θ N).
Proof. apply valid_equivalent_given. intros H'. apply soundness. Qed.

Theorem derivable_equal_given s Γ H σ M N :
  derivable (Judge (Equal s) Γ H M N) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ, equivalent_given s (retype_variables θ Γ) (map (subst_hypothesis (retyping θ (fun x => x))) H)
              (subst_ty θ σ) (retype θ M) (retype θ N).
Proof. apply valid_equivalent_given. intros H'. apply equal_valid_alike. Qed.

(** * The paper's other theorems *)

(** Theorem 4.1 (9): ≡ gives applicative equivalence, at all further names and all values of the variables. *)
Theorem derivable_applicative s Γ σ M N :
  derivable (Judge (Equal s) Γ [] M N) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  forall θ s' γ, incl s s' ->
    (forall x τ, lookup (retype_variables θ Γ) x = Some τ -> canonical (γ x) = true /\ typed s' [] [] (γ x) τ) ->
    applicative s' (subst_ty θ σ) (with_values γ (retype θ M)) (with_values γ (retype θ N)).
Proof.
  intros V%soundness TM TN θ s' γ S Values.
  apply (closing_typed _ _ _ _ Values) in TM as [-> []%typed_iff], TN as [-> []%typed_iff]; auto.
  apply applicative_iff. split; [|now apply incl_app]. apply related_at_type; [|easy].
  apply V; [|easy]. now apply (closing_admitted _ _ _ _ Values).
Qed.

(** Theorem 3.1, which is Theorem 4.1 (10). *)
Theorem applicative_equivalent s Γ σ M N :
  NoDup (map fst Γ) -> typed s Γ [] M σ -> typed s Γ [] N σ ->
  (forall s' γ, incl s s' ->
     (forall x τ, lookup Γ x = Some τ -> canonical (γ x) = true /\ typed s' [] [] (γ x) τ) ->
     applicative s' σ (with_values γ M) (with_values γ N)) ->
  equivalent s Γ σ M N.
Proof.
  intros Once TM TN Applicative. apply context_lemma; auto. intros γ ρ A. exists σ. apply alike_equal.
  assert (Same : forall X, subst ρ X = with_values γ X).
  { intros X. unfold with_values. generalize 0. induction X; intros k; cbn; f_equal; auto using subst_ty_id. }
  rewrite !Same. apply (applicative_iff (s ++ names_of_values γ Γ)), Applicative; [now apply incl_appl|].
  intros x τ L. destruct (admits_value A L) as [V T]. rewrite subst_ty_id in T. split; [easy|].
  apply typed_iff. eauto using incl_appr, in_names_of_values, lookup_In.
Qed.

(** Every closed, well-typed term has a value. *)
Theorem evaluation_terminates s M σ : typed s [] [] M σ -> exists s' C, eval s M s' C /\ typed (s ++ s') [] [] C σ.
Proof.
  intros [T S]%typed_iff. destruct (termination _ _ s T) as (l & C & R & ? & _ & ?). exists l, C.
  rewrite eval_iff, typed_iff. conjuncts; auto. apply (incl_tran (run_names _ _ _ R)), incl_app_app; easy.
Qed.
