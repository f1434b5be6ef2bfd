(** Each rule takes valid premises to a valid conclusion, so every derivable judgement is valid. *)
From NuProof Require Export Predicates RelationalRules Refutation.

(** * The rules that several kinds of judgement share *)

Lemma sound_within j j' : universal (kind j) = true -> within j j' -> valid j -> valid j'.
Proof.
  destruct j as [k Γ H M N], j' as [k' Γ' H' M' N']. intros Universal (Sub & SubΓ & SubH & EM & EN). cbn in * |-. subst.
  assert (Relational : forall p R L R' L', sub_setting (setting_for p R L) (setting_for p R' L') ->
            forall M N, valid_related p R L Γ H M N -> valid_related p R' L' Γ' H' M N).
  { intros p R L R' L' S M N V W ρ1 ρ2 []. apply V. split; eauto using admits_less, shown_incl. }
  destruct k, k'; try easy; try now apply Relational. all: intros V ρ A I; eauto using admits_less, injective_on_incl.
Qed.

Section Shared.
  Variables (Γ : variables) (H : list hypothesis).
  Notation holds_here k M N := (valid (Judge k Γ H M N)).
  Notation ok k M N := (well_formed (Judge k Γ H M N)).

  Lemma sound_weaken j k M N : ok k M N -> valid j -> within j (Judge k Γ H M N) -> holds_here k M N.
  Proof.
    intros Ok V Within. destruct (universal (kind j)) eqn:Universal; [now apply (sound_within j)|].
    destruct j as [[] Γ₀ H₀ M₀ N₀], Within as (Sub & SubΓ & _ & EM & EN); try easy. destruct k; try easy.
    cbn [kind vars lhs rhs] in *. subst. rewrite <- (subst_id M), <- (subst_id N) in Ok |- *.
    eapply sound_distinct_rename; eauto; [easy | now rewrite map_id].
  Qed.

  Lemma sound_rename f g k₀ Γ₀ H₀ k M N :
    ok k (rename f M) (rename g N) -> valid (Judge k₀ Γ₀ H₀ M N) -> renames f g k₀ k -> sub_variables Γ₀ Γ ->
    carried (renaming f) (renaming g) H₀ H -> holds_here k (rename f M) (rename g N).
  Proof.
    intros Ok V Renames Sub Carried. pose proof (well_formed_sides Ok) as S. pose proof Renames as (F & _ & Names).
    assert (Types : forall x σ, lookup Γ₀ x = Some σ -> has_type Γ [] (Var x) (subst_ty TVar σ))
      by (intros; rewrite subst_ty_id; auto).
    destruct k₀, k; try easy.
    1, 2: destruct Names as [-> Names]; eapply sound_instance; eauto using renaming_proper.
    1: destruct Names as [-> Names]; eapply sound_distinct_rename; eauto.
    all: apply (sound_rel_instance _ _ _ _ _ _ _ _ _ _ _ _ _ S V); cbn [on_variables renaming];
      eauto 6 using renaming_proper;
      intros f' g' W; now apply shown_renamed.
  Qed.

  Lemma sound_substitute γ1 γ2 Γ₀ H₀ k M N :
    ok k (subst (values γ1) M) (subst (values γ2) N) -> universal k = true -> valid (Judge k Γ₀ H₀ M N) ->
    values_over Γ γ1 -> values_over Γ γ2 ->
    (forall x σ, lookup Γ₀ x = Some σ ->
       has_type Γ [] (subst (values γ1) (Var x)) σ /\
       if relational k
       then lookup γ1 x = None /\ lookup γ2 x = None \/
            holds_here k (subst (values γ1) (Var x)) (subst (values γ2) (Var x))
       else True) ->
    (relational k = false -> γ2 = γ1) -> carried (values γ1) (values γ2) H₀ H ->
    holds_here k (subst (values γ1) M) (subst (values γ2) N).
  Proof.
    intros S%well_formed_sides Universal V P1%values_proper P2%values_proper Values Same Carried. destruct k; try easy.
    1, 2: rewrite Same in * by easy; apply (sound_instance _ _ _ _ _ _ _ _ _ _ V); cbn [on_names on_types values];
      rewrite ?map_id; try easy; intros x σ []%Values; now rewrite subst_ty_id.
    all: apply (sound_rel_instance _ _ _ _ _ _ _ _ _ _ _ _ _ S V); auto; intros x σ [T [[E1 E2]|Related]]%Values;
      rewrite subst_ty_id; split; auto; left; exists x; cbn; now rewrite E1, E2.
  Qed.

  Lemma sound_instantiate θ successor Γ₀ H₀ k M N :
    let γ := retyping θ successor in
    ok k (subst γ M) (subst γ N) -> universal k = true -> valid (Judge k Γ₀ H₀ M N) ->
    (forall x σ, lookup Γ₀ x = Some σ -> lookup Γ (successor x) = Some (subst_ty θ σ)) -> carried γ γ H₀ H ->
    holds_here k (subst γ M) (subst γ N).
  Proof.
    intros γ S%well_formed_sides Universal V Types Carried. destruct k; try easy.
    1, 2: apply (sound_instance _ _ _ _ _ _ _ _ _ _ V); cbn; rewrite ?map_id; auto; easy.
    all: apply (sound_rel_instance _ _ _ _ _ _ _ _ _ _ _ _ _ S V); try easy; cbn; intros x σ ?; split; eauto.
  Qed.

  Lemma sound_assume s h : In h H -> valid (claim s Γ H h).
  Proof. intros I. destruct h; intros ρ A _; apply (admits_hypotheses _ _ _ A _ I). Qed.

  Lemma sound_discharge H₀ k M N :
    universal k = true -> valid (Judge k Γ H₀ M N) ->
    (forall h, In h H₀ -> In h H \/ valid (claim (shared_names k) Γ H h)) -> holds_here k M N.
  Proof.
    intros Universal V Proved. destruct (shared_incl k) as [Left Right].
    assert (More : forall s ρ, incl (shared_names k) s -> injective_on s (on_names ρ) -> admits Γ H ρ -> admits Γ H₀ ρ).
    { intros s ρ S I%(injective_on_incl _ _ _ S) A. split; try apply A. intros h [|Claim]%Proved; [now apply A|].
      destruct h; now apply Claim. }
    destruct k; try easy.
    1, 2: intros ρ A I; eauto.
    all: intros W ρ1 ρ2 [A1 A2 ? Shown ?]; destruct (shown_injective _ _ _ _ _ _ Shown); apply V; split; eauto.
  Qed.

  Lemma sound_unit_cases k x M N :
    universal k = true -> lookup Γ x = Some TUnit -> valid (case_of k Γ H M N x Unit) -> holds_here k M N.
  Proof. destruct k; try easy; intros _; apply sound_unit_case || apply sound_rel_unit_case. Qed.

  Lemma sound_pair_cases k x y z σ τ M N :
    ok k M N -> universal k = true ->
    lookup Γ x = Some (TProd σ τ) -> lookup Γ y = None -> lookup Γ z = None -> y <> z ->
    valid (case_of k ((z, τ) :: (y, σ) :: Γ) H M N x (Pair (Var y) (Var z))) -> holds_here k M N.
  Proof.
    intros S%well_formed_sides. destruct k; try easy; intros _;
      (apply sound_pair_case || apply sound_rel_pair_case); exact S.
  Qed.

  Lemma sound_equiv_eq s M N : holds_here (Equal s) M N -> holds_here (Equivalent s) M N.
  Proof. intros V ρ A I. destruct (V ρ A I). eauto using alike_equal. Qed.

  Lemma sound_eta_predicate s σ τ M : has_type Γ [] M (TArrow σ τ) -> predicate (TArrow σ τ) = true ->
    holds_here (Equivalent s) M (Lam σ (App M (Bound 0))).
  Proof.
    intros T P ρ A _. apply (admits_closed _ _ _ _ _ A) in T. rewrite (predicate_fixed _ _ P) in T.
    exists (TArrow σ τ). cbn. rewrite plain_fixed by now apply andb_prop in P. now apply alike_eta_predicate.
  Qed.

  (** The three rules of Figure 4 for ν add one entry to the span. *)
  Lemma sound_rel_nu_entry R e M N M' N' :
    ok (Related R) M N -> new_names (lefts R) (lefts [e]) -> new_names (rights R) (rights [e]) ->
    strip (lefts [e]) M = Some M' -> strip (rights [e]) N = Some N' ->
    holds_here (Related (e :: R)) M' N' -> holds_here (Related R) M N.
  Proof.
    intros Ok New1 New2. pose proof (wf_setting _ Ok) as Span.
    apply (sound_rel_nu false R [] Γ H (e :: R) []); auto; [apply (well_formed_sides Ok) | | now right].
    destruct Span, New1 as [_ ?], New2 as [_ ?], e; split; cbn in *; auto using NoDup_cons.
  Qed.
End Shared.

(** * One case for each rule, in the order of Rules.v *)

Theorem rule_sound (D : judgement -> Prop) Γ H k M N :
  (forall j, D j -> valid j) -> well_formed (Judge k Γ H M N) -> follows D Γ H k M N -> valid (Judge k Γ H M N).
Proof.
  intros Valid Ok Rule. pose proof (well_formed_sides Ok) as S. pose proof (wf_setting _ Ok) as Setting.
  pose proof equal_congruence as Eq. pose proof alike_congruence as Equiv.
  destruct Rule; cbn [kind left_names right_names] in S, Setting;
    repeat match goal with
           | P : under_lam _ _ _ _ _ _ _ _ |- _ => destruct P
           | P : in_bool_cases _ _ _ _ _ _ _ |- _ => destruct P
           | P : in_name_cases _ _ _ _ _ _ _ _ _ |- _ => destruct P as (? & ? & ? & ?)
           | P : in_pair_cases _ _ _ _ _ _ _ _ _ _ |- _ => destruct P as (? & ? & ? & ? & ?)
           | P : D _ |- _ => apply Valid in P
           | P : forall b, D _ |- _ => pose proof (fun b => Valid _ (P b)); clear P
           | P : forall m, _ -> D _ |- _ => pose proof (fun m I => Valid _ (P m I)); clear P
           end.
  - (* refl *) now apply sound_step; [constructor|].
  - (* sym *) now apply sound_sym.
  - (* trans *) now apply sound_trans with M.
  - (* cong_u *) now apply sound_cong_u.
  - (* cong_lam *) now apply sound_cong_lam with x.
  - (* cong_nu *) now apply sound_cong_nu with n.
  - (* beta *) now apply sound_step; [apply reduces_beta|].
  - (* eta *) now apply sound_eta.
  - (* beta_id *) now apply sound_beta_id.
  - (* beta_u *) now apply sound_beta_u.
  - (* if_true *) apply (sound_step _ _ _ _ _ (reduces_if true M N) S).
  - (* if_false *) apply (sound_step _ _ _ _ _ (reduces_if false M N) S).
  - (* bool_cases *) now apply sound_bool_cases with x.
  - (* name_same *) apply sound_step; [|easy]. rewrite <- (Pos.eqb_refl n). apply reduces_names.
  - (* name_apart *) apply sound_step; [|easy]. rewrite <- (proj2 (Pos.eqb_neq m n)) by easy. apply reduces_names.
  - (* name_cases *) now apply sound_name_cases with x n.
  - (* nu_drop *) now apply sound_nu_drop.
  - (* nu_swap *) apply (sound_reduces s Γ H M N B [m; n] [n; m]); auto using strip_reduces. counting.
  - (* nu_lift *) now apply sound_nu_lift.
  - (* evaluate *) apply (sound_reduces s Γ H M N R t t); auto using strip_reduces.
  - (* nu_reorder *) apply (sound_reduces s Γ H M N B t1 t2); auto using strip_reduces.
  - (* rel_eq *) now apply sound_rel_eq with M2 M3.
  - (* rel_var *) now apply sound_rel_var.
  - (* rel_true *) apply sound_rel_bool.
  - (* rel_false *) apply sound_rel_bool.
  - (* rel_app *) now apply sound_rel_app.
  - (* rel_lam *) now apply sound_rel_lam with x.
  - (* rel_test *) now apply sound_rel_test.
  - (* rel_if *) now apply sound_rel_if.
  - (* rel_bool_cases *) now apply sound_rel_bool_cases with x.
  - (* rel_name *) now apply sound_rel_name.
  - (* rel_name_cases *) apply sound_rel_name_cases with x n; auto. repeat apply conj; auto.
  - (* rel_nu_left *) eapply (sound_rel_nu_entry Γ H R (LeftOnly a)); eauto using new_names_nil;
      now apply new_names_one || easy.
  - (* rel_nu_right *) eapply (sound_rel_nu_entry Γ H R (RightOnly b)); eauto using new_names_nil;
      now apply new_names_one || easy.
  - (* rel_nu_both *) eapply (sound_rel_nu_entry Γ H R (Both a b)); eauto; now apply new_names_one || easy.
  - (* equiv_eq *) now apply sound_equiv_eq.
  - (* equiv_rel *) now apply (sound_identity false), valid_setting_for.
  - (* equiv_sym *) now apply sound_sym.
  - (* equiv_trans *) now apply sound_trans with M.
  - (* equiv_cong_u *) now apply sound_cong_u.
  - (* equiv_cong_lam *) now apply sound_cong_lam with x.
  - (* equiv_cong_nu *) now apply sound_cong_nu with n.
  - (* distinguish *) now apply sound_distinguish with K t1 t2 b.
  - (* lemma *) assumption.
  - (* weaken *) now apply sound_weaken with j.
  - (* rename *) now apply sound_rename with k₀ Γ₀ H₀.
  - (* substitute *) apply sound_substitute with Γ₀ H₀; auto. intros x σ Lx.
    match goal with Each : forall x σ, _ -> _ /\ _ |- _ => apply Each in Lx end. destruct (relational k); intuition.
  - (* instantiate *) now apply sound_instantiate with Γ₀ H₀.
  - (* assume *) match goal with Either : _ \/ _ |- _ => destruct Either as [[-> I]|[-> I]] end;
      apply (sound_assume Γ H s _ I).
  - (* discharge *) apply sound_discharge with H₀; auto. intros h I.
    match goal with Each : forall h, _ -> _ \/ _ |- _ => destruct (Each h I) end; auto.
  - (* equiv_bool_cases *) now apply sound_bool_cases with x.
  - (* equiv_name_cases *) now apply sound_name_cases with x n.
  - (* beta_pair *) apply sound_step; [|easy]. intuition subst; constructor.
  - (* eta_pair *) now apply sound_eta_pair.
  - (* eta_unit *) now apply sound_eta_unit.
  - (* tuple_cases *) match goal with Either : _ \/ _ |- _ => destruct Either
      as [[]|(y & z & σ & τ & ? & ? & ? & ? & ?)] end;
    [apply sound_unit_cases with x | apply sound_pair_cases with x y z σ τ]; auto.
  - (* rel_unit *) destruct k; try discriminate; apply sound_rel_unit.
  - (* rel_pair *) destruct k; try discriminate; now apply sound_rel_pair.
  - (* rel_fst *) destruct k; try discriminate; now apply sound_rel_fst.
  - (* rel_snd *) destruct k; try discriminate; now apply sound_rel_snd.
  - (* beta_bool *) now apply sound_beta_bool.
  - (* pred_eq *) now apply sound_rel_eq with M2 M3.
  - (* pred_var *) now apply sound_rel_var.
  - (* pred_true *) apply sound_rel_bool.
  - (* pred_false *) apply sound_rel_bool.
  - (* pred_app *) now apply sound_rel_app.
  - (* pred_lam *) now apply sound_pred_lam with x.
  - (* pred_test *) now apply sound_rel_test.
  - (* pred_if *) now apply sound_rel_if.
  - (* pred_bool_cases *) now apply sound_rel_bool_cases with x.
  - (* pred_name *) now apply sound_rel_name.
  - (* pred_name_cases *) apply sound_rel_name_cases with x n; auto. repeat apply conj; auto.
  - (* pred_nu *) now apply (sound_rel_nu true R L Γ H R' L' t1 t2 M N M' N').
  - (* transport *) now apply sound_transport with σ B'.
  - (* equiv_pred *) now apply (sound_identity true).
  - (* bool_lift *) now apply sound_bool_lift.
  - (* name_new *) now apply sound_name_new.
  - (* name_lift *) now apply sound_name_lift.
  - (* rel_if_left *) now apply sound_rel_if_left.
  - (* rel_if_right *) now apply sound_rel_if_right.
  - (* eta_predicate *) now apply sound_eta_predicate with τ.
  - (* equivariance *) now apply sound_equivariance.
Qed.

Theorem soundness j : derivable j -> valid j.
Proof. induction 1; eauto using rule_sound, sound_within. Qed.
