(** What a judgement means: it speaks of closed instances, at all types, names and values. *)
From NuProof Require Export Alike SpanRelations.

(** * Closed instances *)

Definition holds (ρ : substitution) (h : hypothesis) : Prop :=
  match h with
  | AssumeEqual M N => exists σ, equal σ (subst ρ M) (subst ρ N)
  | AssumeEquivalent M N => exists σ, alike σ (subst ρ M) (subst ρ N)
  end.

Notation type_at ρ σ := (subst_ty (on_types ρ) σ).

(** [ρ] gives the variables closed values of which the hypotheses hold. *)
Record admits (Γ : variables) (H : list hypothesis) (ρ : substitution) : Prop := {
  admits_proper : proper ρ;
  admits_types : forall x σ, lookup Γ x = Some σ -> closed (on_variables ρ x) (type_at ρ σ);
  admits_hypotheses : forall h, In h H -> holds ρ h;
}.
#[export] Hint Resolve admits_proper : core.

(** The meaning of ≡ and of ≈, where [X] is [equal] or [alike]. *)
Definition valid_by (X : ty -> term -> term -> Prop) s Γ H M N : Prop :=
  forall ρ, admits Γ H ρ -> injective_on s (on_names ρ) -> exists σ, X σ (subst ρ M) (subst ρ N).

Record related_instances (p : bool) R L Γ H (W : model_for p) (ρ1 ρ2 : substitution) : Prop := {
  instance_left : admits Γ H ρ1;
  instance_right : admits Γ H ρ2;
  instance_types : on_types ρ2 = on_types ρ1;
  instance_names : shown p R L (on_names ρ1) (on_names ρ2) W;
  instance_values : forall x σ, lookup Γ x = Some σ ->
    related_values (model_for p) (type_at ρ1 σ) W (on_variables ρ1 x) (on_variables ρ2 x);
}.
Arguments instance_left [p R L Γ H W ρ1 ρ2].
Arguments instance_types [p R L Γ H W ρ1 ρ2].
Arguments instance_names [p R L Γ H W ρ1 ρ2].
Arguments instance_values [p R L Γ H W ρ1 ρ2].

(** The meaning of ~[R], and if [p] then of ~[R | L]. *)
Definition valid_related (p : bool) R L Γ H M N : Prop :=
  forall W ρ1 ρ2, related_instances p R L Γ H W ρ1 ρ2 ->
    exists σ, related (model_for p) σ W (subst ρ1 M) (subst ρ2 N).

(** What ≉ denies. The names are read through [f], and the types are as written. *)
Definition alike_for_all_values (f : atom -> atom) Γ M N : Prop :=
  forall γ, let ρ := Subst TVar f γ in admits Γ [] ρ -> exists σ, alike σ (subst ρ M) (subst ρ N).

Definition valid (j : judgement) : Prop :=
  let '(Judge k Γ H M N) := j in
  match k with
  | Equal s => valid_by (fun σ => equal σ) s Γ H M N
  | Equivalent s => valid_by alike s Γ H M N
  | Distinct s => well_formed j /\ forall f, injective_on s f -> ~ alike_for_all_values f Γ M N
  | Related R => valid_related false R [] Γ H M N
  | Predicated R L => valid_related true R L Γ H M N
  end.

(** * Only the atoms in scope matter *)

Definition variables_within (Γ : variables) (M : term) : Prop := forall x, free_in x M = true -> lookup Γ x <> None.
Definition scoped (s : list atom) (Γ : variables) (M : term) : Prop := incl (names M) s /\ variables_within Γ M.

Definition scoped_hypotheses s Γ (H : list hypothesis) : Prop :=
  forall h, In h H -> scoped s Γ (assumed_left h) /\ scoped s Γ (assumed_right h).

Lemma typed_scoped s Γ Δ M σ : typed s Γ Δ M σ -> scoped s Γ M.
Proof. intros []%typed_iff. split; [easy|]. intros x. eauto using free_in_context. Qed.

(** What the proofs need of a well-formed conclusion. *)
Record sides (s1 s2 : list atom) Γ H (M N : term) : Prop := {
  sides_type : exists σ, has_type Γ [] M σ /\ has_type Γ [] N σ;
  left_scoped : scoped s1 Γ M;
  right_scoped : scoped s2 Γ N;
  assumed_scoped_left : scoped_hypotheses s1 Γ H;
  assumed_scoped_right : scoped_hypotheses s2 Γ H;
}.

Lemma shared_incl k : incl (shared_names k) (left_names k) /\ incl (shared_names k) (right_names k).
Proof.
  destruct k; cbn; auto using incl_refl;
    split; intros n ([a b| |] & I%entry_names & Shared)%in_flat_map; try easy;
    destruct (Pos.eqb_spec a b); cbn in Shared; intuition congruence.
Qed.

Lemma well_formed_sides k Γ H M N : well_formed (Judge k Γ H M N) -> sides (left_names k) (right_names k) Γ H M N.
Proof.
  intros [_ (σ & TM & TN) Assumed _]. cbn in *. destruct (shared_incl k). split; eauto using typed_scoped.
  1: exists σ; apply typed_iff in TM, TN; tauto.
  all: intros h (τ & []%typed_scoped & []%typed_scoped)%Assumed; repeat split; eauto using incl_tran.
Qed.
Arguments well_formed_sides [k Γ H M N].

Lemma admits_closed Γ H ρ M σ : admits Γ H ρ -> has_type Γ [] M σ -> closed (subst ρ M) (type_at ρ σ).
Proof. intros A T. apply (has_type_subst ρ Γ [] [] _ _ T), A. Qed.

Lemma admits_value Γ H ρ x σ : admits Γ H ρ -> lookup Γ x = Some σ -> value (on_variables ρ x) (type_at ρ σ).
Proof. intros [P T _] L. split; [apply P | auto]. Qed.
Arguments admits_value [Γ H ρ x σ].

Lemma admits_less Γ Γ' H H' ρ : sub_variables Γ Γ' -> incl H H' -> admits Γ' H' ρ -> admits Γ H ρ.
Proof. intros ? ? []. split; auto. Qed.

Lemma holds_same ρ ρ' h h' :
  match h, h' with
  | AssumeEqual M N, AssumeEqual M' N' | AssumeEquivalent M N, AssumeEquivalent M' N' =>
      subst ρ' M' = subst ρ M /\ subst ρ' N' = subst ρ N
  | _, _ => False
  end -> holds ρ h -> holds ρ' h'.
Proof. destruct h, h'; try easy; cbn; now intros [-> ->]. Qed.

(** * Changing the names of an instance *)

Definition with_names (ρ : substitution) (f : atom -> atom) : substitution := Subst (on_types ρ) f (on_variables ρ).

Lemma subst_with_names s Γ ρ f M :
  (forall n, In n s -> f n = on_names ρ n) -> scoped s Γ M -> subst (with_names ρ f) M = subst ρ M.
Proof. intros F [S _]. apply subst_ext; cbn; auto. Qed.

Lemma admits_with_names s Γ H ρ f :
  (forall n, In n s -> f n = on_names ρ n) -> scoped_hypotheses s Γ H -> admits Γ H ρ -> admits Γ H (with_names ρ f).
Proof.
  intros F S [P T Holds]. split; auto. intros h I. apply (holds_same ρ _ h); auto.
  destruct (S _ I), h; split; eapply subst_with_names; eauto.
Qed.

(** * Giving a value to one more variable *)

Definition with_value (ρ : substitution) (x : atom) (C : term) : substitution :=
  Subst (on_types ρ) (on_names ρ) (update (on_variables ρ) x C).

Lemma update_unlisted {A} (Γ : variables) (γ : atom -> A) x y C :
  lookup Γ x = None -> lookup Γ y <> None -> update γ x C y = γ y.
Proof. unfold update. destruct (Pos.eqb_spec y x); congruence. Qed.

Lemma subst_with_value s Γ ρ x C M : lookup Γ x = None -> scoped s Γ M -> subst (with_value ρ x C) M = subst ρ M.
Proof. intros New [_ S]. apply subst_ext; cbn; eauto using update_unlisted. Qed.

Lemma admits_with_value s Γ H ρ x σ C :
  H = [] \/ lookup Γ x = None /\ scoped_hypotheses s Γ H ->
  admits Γ H ρ -> value C (type_at ρ σ) -> admits ((x, σ) :: Γ) H (with_value ρ x C).
Proof.
  intros Apart [P T Holds] []. split.
  - intros y. cbn. unfold update. destruct (Pos.eqb y x); eauto using has_type_bound_ok.
  - intros y τ. cbn. unfold update. destruct (Pos.eqb y x); [now intros [= <-] | auto].
  - destruct Apart as [->|[New S]]; [easy|]. intros h I. apply (holds_same ρ _ h); auto.
    destruct (S _ I), h; split; eapply subst_with_value; eauto.
Qed.

Lemma subst_under_lam s Γ ρ x C M : proper (with_value ρ x C) -> lookup Γ x = None -> scoped s Γ M ->
  subst (with_value ρ x C) (open M (Var x)) = open (subst ρ M) C.
Proof. intros P New S. rewrite subst_open, (subst_with_value s Γ) by easy. cbn. now rewrite update_same. Qed.

Lemma still_unlisted (Γ : variables) y z σ : y <> z -> lookup Γ z = None -> lookup ((y, σ) :: Γ) z = None.
Proof. cbn. destruct (Pos.eqb_spec z y); congruence. Qed.

Lemma pair_of_parts (Γ : variables) ρ x y z C D :
  on_variables ρ x = Pair C D -> lookup Γ x <> None -> lookup Γ y = None -> lookup Γ z = None -> y <> z ->
  let ρ' := with_value (with_value ρ y C) z D in subst ρ' (Pair (Var y) (Var z)) = on_variables ρ' x.
Proof.
  intros E Lx Ny Nz Apart%Pos.eqb_neq. cbn. rewrite !(update_unlisted Γ _ _ x), E, update_same by easy.
  unfold update. now rewrite Apart, Pos.eqb_refl.
Qed.

Lemma sides_with_variable s1 s2 Γ H M N x σ :
  lookup Γ x = None -> sides s1 s2 Γ H M N -> sides s1 s2 ((x, σ) :: Γ) H M N.
Proof.
  intros New [(τ & TM & TN) SM SN S1 S2].
  assert (Sub : sub_variables Γ ((x, σ) :: Γ)) by (intros y ? ?; cbn; destruct (Pos.eqb_spec y x); congruence).
  assert (forall s X, scoped s Γ X -> scoped s ((x, σ) :: Γ) X).
  { intros s X [? Free]. split; auto. intros y ?%Free. cbn. now destruct (Pos.eqb y x). }
  split; auto; [|intros h []%S1; auto | intros h []%S2; auto].
  exists τ. split; now apply (has_type_weaken Γ _ [] []).
Qed.

(** * Instances of a case, and of an instance *)

Lemma subst_replace ρ x C M : subst ρ C = on_variables ρ x -> subst ρ (replace x C M) = subst ρ M.
Proof.
  intros E. unfold replace. rewrite subst_compose. apply subst_ext; auto. intros y _. cbn.
  destruct (Pos.eqb_spec y x); now subst.
Qed.

Lemma without_sub x Γ : sub_variables (without x Γ) Γ.
Proof.
  intros y τ. enough (E : lookup (without x Γ) y = if Pos.eqb y x then None else lookup Γ y)
    by (rewrite E; now destruct (Pos.eqb y x)).
  unfold without. induction Γ as [|[z σ] Γ IH]; cbn; [now destruct (Pos.eqb y x)|].
  destruct (Pos.eqb_spec z x); cbn; rewrite IH; destruct (Pos.eqb_spec y x), (Pos.eqb_spec y z); congruence.
Qed.

Lemma admits_case Γ H ρ x C : subst ρ C = on_variables ρ x -> admits Γ H ρ ->
  admits (without x Γ) (map (subst_hypothesis (values [(x, C)])) H) ρ.
Proof.
  intros E [P T Holds]. split; auto; [intros y σ ?%without_sub; auto|]. intros h' (h & <- & I)%in_map_iff.
  apply (holds_same ρ _ h); auto. destruct h; split; now apply subst_replace.
Qed.

Lemma admits_compose Γ Γ₀ H H₀ ρ γ :
  admits Γ H ρ -> proper γ -> (forall h, In h H₀ -> In (subst_hypothesis γ h) H) ->
  (forall x σ, lookup Γ₀ x = Some σ -> closed (subst ρ (on_variables γ x)) (type_at ρ (type_at γ σ))) ->
  admits Γ₀ H₀ (compose ρ γ).
Proof.
  intros [P _ Holds] Pγ Carried T. split.
  - intros x. destruct (Pγ x). cbn. auto using canonical_subst, bound_ok_subst.
  - intros x σ. cbn. rewrite <- subst_ty_compose. apply T.
  - intros h I%Carried%Holds. destruct h; cbn in *; now rewrite <- !subst_compose.
Qed.

Definition names_of_values (γ : atom -> term) : variables -> list atom := flat_map (fun '(x, _) => names (γ x)).

Lemma in_names_of_values γ Γ x σ : In (x, σ) Γ -> incl (names (γ x)) (names_of_values γ Γ).
Proof. intros I n ?. apply in_flat_map. now exists (x, σ). Qed.

Lemma values_proper Γ γ : values_over Γ γ -> proper (values γ).
Proof.
  intros V x. cbn. destruct (lookup γ x) eqn:L; [|easy]. apply lookup_In, V in L as (? & σ & ?).
  eauto using has_type_bound_ok.
Qed.
