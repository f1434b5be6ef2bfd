(** Soundness of the rules that conclude ≉. *)
From NuProof Require Export ContextLemma.

Lemma sides_without_hypotheses s Γ σ M N : typed s Γ [] M σ -> typed s Γ [] N σ -> sides s s Γ [] M N.
Proof. intros TM TN. split; try easy; eauto using typed_scoped, typed_has_type. Qed.

Lemma reduces_to_answer s f B t b :
  typed s [] [] B TBool -> injective_on s f -> new_names s t -> reduces B t (Bool b) ->
  equal TBool (rename f B) (Bool b).
Proof.
  intros T Inj New R. apply (at_type _ equal_congruence); [|eauto using closed_rename, typed_has_type].
  apply (sound_reduces s [] [] B (Bool b) (Bool b) t []); auto using new_names_nil, reduces_refl, admits_renaming.
  apply sides_without_hypotheses with TBool; [easy | constructor].
Qed.

Lemma sound_distinguish s Γ H K M N t1 t2 b :
  well_formed (Judge (Distinct s) Γ H M N) ->
  typed s [] [] (App K (abstract Γ M)) TBool -> new_names s t1 -> new_names s t2 ->
  reduces (App K (abstract Γ M)) t1 (Bool b) -> reduces (App K (abstract Γ N)) t2 (Bool (negb b)) ->
  valid (Judge (Distinct s) Γ H M N).
Proof.
  intros Ok T1 New1 New2 R1 R2. split; [easy|]. intros f Inj Alike.
  destruct Ok as [_ (σ & TM & TN) _ (_ & Once & _)]; [easy|]. cbn in *.
  pose proof (sub_variables_rev _ Once) as Sub.
  apply (fun T => typed_weaken T (incl_refl s) Sub) in TM, TN.
  assert (Abstracts : alike_for_all_values f [] (abstract Γ M) (abstract Γ N)).
  { rewrite <- (rev_involutive Γ). apply NoDup_rev in Once. rewrite <- map_rev in Once.
    apply (alike_abstract_iff f s _ Once _ _ _ TM TN).
    intros γ ρ A. apply Alike. now apply (admits_less _ _ _ _ _ Sub (incl_refl _)). }
  destruct (abstract_is_context (rev Γ) σ) as (Q & τ & Fits & Plug). rewrite rev_involutive in Plug.
  apply (plug_typed (Fits s)) in TM, TN. rewrite Plug in TM, TN.
  assert (TK : typed s [] [] K (TArrow τ TBool)).
  { inversion T1 as [| | | | | | | |? ? τ'| | | |].
    now rewrite (type_unique [] [] (abstract Γ M) τ τ') by eauto using typed_has_type. }
  apply (reduces_to_answer s f) in R1, R2; eauto using typed_app.
  apply (no_fixpoint_negb b), equal_bool_inj, equal_sym, (equal_around _ _ _ _ _ R1 R2).
  specialize (Abstracts Var (admits_renaming f)). apply (at_type _ alike_congruence τ) in Abstracts;
    [apply Abstracts|]; apply closed_rename; eauto using typed_has_type.
Qed.

(** * More variables. Each has a value, since its type has no type variable. *)

Fixpoint inhabitant (σ : ty) : term :=
  match σ with
  | TBool => Bool true
  | TName => Name 1%positive
  | TArrow σ τ => Lam σ (inhabitant τ)
  | TProd σ τ => Pair (inhabitant σ) (inhabitant τ)
  | TUnit | TVar _ => Unit
  end.

Lemma inhabitant_value σ : ground σ = true -> value (inhabitant σ) σ.
Proof.
  unfold value. induction σ; cbn; auto; try easy; intros [[V1 ?]%IHσ1 [V2 ?]%IHσ2]%andb_prop;
    rewrite ?V1, ?V2; auto using closed_anywhere.
Qed.

Lemma alike_fewer_variables f s Γ₀ Γ M N :
  sub_variables Γ₀ Γ -> (forall x σ, In (x, σ) Γ -> ground σ = true) -> scoped s Γ₀ M -> scoped s Γ₀ N ->
  alike_for_all_values f Γ M N -> alike_for_all_values f Γ₀ M N.
Proof.
  intros Sub Ground SM SN Alike γ ρ [Proper Types _].
  set (γ' x := match lookup Γ₀ x, lookup Γ x with None, Some σ => inhabitant σ | _, _ => γ x end).
  assert (Same : forall X, scoped s Γ₀ X -> subst ρ X = subst (Subst TVar f γ') X).
  { intros X [_ Free]. apply subst_ext; auto. intros x ?%Free. cbn. unfold γ'. now destruct (lookup Γ₀ x). }
  rewrite !Same by easy. apply Alike. split; [intros x | intros x σ L | easy]; cbn; unfold γ'.
  - destruct (lookup Γ₀ x); [apply Proper|]. destruct (lookup Γ x) eqn:L; [|apply Proper].
    apply lookup_In, Ground, inhabitant_value in L as []. eauto using has_type_bound_ok.
  - destruct (lookup Γ₀ x) eqn:L₀; [apply Types; apply Sub in L₀ as ?; congruence|].
    rewrite L, subst_ty_id. eapply inhabitant_value, Ground, lookup_In, L.
Qed.

(** [rename], and [weaken] as its case in which no name moves. *)
Lemma sound_distinct_rename f s₀ Γ₀ H₀ s Γ H M N :
  well_formed (Judge (Distinct s) Γ H (rename f M) (rename f N)) -> valid (Judge (Distinct s₀) Γ₀ H₀ M N) ->
  injective_on s₀ f -> incl (map f s₀) s -> sub_variables Γ₀ Γ ->
  valid (Judge (Distinct s) Γ H (rename f M) (rename f N)).
Proof.
  intros Ok [[]%well_formed_sides Differ] Inj S Sub. split; [easy|]. intros g InjG Alike.
  apply (Differ (fun n => g (f n))); [now apply injective_on_compose with s|].
  apply (alike_fewer_variables _ s₀ _ Γ); auto; [now apply Ok|]. intros γ ρ [Proper Types _].
  specialize (Alike γ). cbn zeta in Alike. rewrite !subst_compose in Alike. now apply Alike.
Qed.
