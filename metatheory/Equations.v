(** The axioms of Figure 3, and those added to it, for closed terms. *)
From NuProof Require Export Applicative Rules.

(** [N] can reach each value that [M] can, with no other names. *)
Definition simulated (M N : term) : Prop := forall l C, run M l C -> exists l', run N l' C /\ thinner l' l.

Lemma equal_simulated σ M N : closed M σ -> closed N σ -> simulated M N -> equal σ M N.
Proof.
  intros TM TN Sim. destruct (termination _ _ (names M ++ names N) TM) as (l & C & R & New & _).
  destruct (Sim _ _ R) as (l' & R' & Thin).
  apply (equal_by_runs _ _ _ (names M ++ names N) l l' C); auto using incl_refl. counting.
Qed.

Lemma equal_expands σ M N : closed M σ -> closed N σ -> expands M N -> equal σ M N.
Proof.
  intros TM TN E. apply equal_sym, equal_simulated; auto. intros l C R. exists l. split; [auto | counting].
Qed.

Local Ltac same_value := eexists; split; [solve [eauto] | counting].

Lemma equal_beta σ τ M C : canonical C = true -> closed (App (Lam σ M) C) τ -> equal τ (App (Lam σ M) C) (open M C).
Proof. intros V T. apply equal_expands; auto using expands_beta. invert_typing. eauto. Qed.

Lemma equal_if σ (b : bool) M N : closed (If (Bool b) M N) σ -> equal σ (If (Bool b) M N) (if b then M else N).
Proof. intros T. apply equal_expands; auto using expands_if. inv T. now destruct b. Qed.

Lemma equal_test a b : equal TBool (Test (Name a) (Name b)) (Bool (Pos.eqb a b)).
Proof. apply equal_expands; auto using expands_test. Qed.

Lemma equal_eta σ τ C : value C (TArrow σ τ) -> equal (TArrow σ τ) C (Lam σ (App C (Bound 0))).
Proof.
  intros V. pose proof V as [_ T]. apply value_shape in V as [M ->].
  apply equal_lam; [now inv T | eauto using closed_anywhere |]. intros A [].
  change (open (App ?F (Bound 0)) A) with (App (open_at 0 A F) A). rewrite (has_type_bound_ok _ _ _ T).
  apply equal_sym, equal_beta; eauto.
Qed.

Lemma simulated_beta_id σ M : simulated (App (Lam σ (Bound 0)) M) M.
Proof.
  intros l C R. invert_runs. match goal with R : run M _ _ |- _ => pose proof (run_result _ _ _ R) end.
  cbn in *. invert_runs. same_value.
Qed.

Lemma simulated_beta_u σ τ U X M N :
  closed (fill U X) τ -> simulated (App (Lam σ (fill U M)) N) (fill U (App (Lam σ M) N)).
Proof.
  intros T l C R. invert_runs.
  match goal with R : run (open _ _) _ _ |- _ =>
    rewrite (open_fill _ _ _ _ _ T) in R; apply run_fill in R as [Unused | (l & l' & l'' & D & -> & R & Used)] end.
  - same_value.
  - eexists. split; [eapply Used, run_app; eauto | counting].
Qed.

Lemma simulated_nu_lift τ U X M : closed (fill U X) τ -> simulated (Nu (fill U M)) (fill U (Nu M)).
Proof.
  intros T l C R. inv R; [easy|].
  match goal with R : run (open _ _) _ _ |- _ =>
    rewrite (open_fill _ _ _ _ _ T) in R; apply run_fill in R as [Unused | (l & l' & l'' & D & -> & R & Used)] end.
  - same_value.
  - same_value.
Qed.

Lemma simulated_nu_drop M : bound_ok M -> simulated (Nu M) M.
Proof. intros B l C R. inv R; [easy|]. unfold open in *. rewrite B in *. same_value. Qed.

Lemma simulated_unit M : closed M TUnit -> simulated M Unit.
Proof. intros T l C R. rewrite (value_shape C TUnit) by eauto using run_type. same_value. Qed.

Lemma simulated_eta_pair C : canonical C = true -> simulated (Pair (Fst C) (Snd C)) C.
Proof.
  intros V l D R. inv R; [easy|]. do 2 match goal with R : run (_ C) _ _ |- _ => inv R; [easy|] end.
  repeat match goal with R : run C _ _ |- _ => apply run_canonical in R as [-> ?]; [|easy] end.
  exists []. split; [|counting]. replace (Pair _ _) with C by congruence. auto.
Qed.

(** Equation (13). *)
Lemma equal_beta_one σ τ U M :
  closed M σ -> closed (fill U M) τ -> equal τ (App (Lam σ (fill U (Bound 0))) M) (fill U M).
Proof.
  intros TM T. pose proof (frame_type_of _ _ _ _ _ T TM) as TU.
  assert (Id : closed (App (Lam σ (Bound 0)) M) σ) by eauto.
  apply equal_trans with (fill U (App (Lam σ (Bound 0)) M)).
  - apply equal_simulated; eauto 6 using simulated_beta_u.
  - apply equal_fill with σ; auto using equal_simulated, simulated_beta_id.
Qed.

Lemma equal_nu_lift τ U M : closed (fill U (Nu M)) τ -> equal τ (fill U (Nu M)) (Nu (fill U M)).
Proof.
  intros T. destruct (has_type_fill _ _ _ _ T) as (σ & TM & TU). inv TM.
  apply equal_sym, equal_simulated; eauto using simulated_nu_lift.
Qed.

(** * Proposition 4.1, for open terms *)

(** After making the names [t], [M] goes on as [R] does, except that it may make garbage as well. *)
Definition continues (M : term) (t : list atom) (R : term) : Prop :=
  forall l C s, run R l C -> exists l' garbage, run M l' C /\ new_names s garbage /\ thinner l' (t ++ l ++ garbage).

Lemma continues_exactly M t R : (forall l C, run R l C -> run M (t ++ l) C) -> continues M t R.
Proof. intros E l C s ?. exists (t ++ l), []. conjuncts; auto; counting. Qed.

Lemma continues_trans L M N t1 t2 : continues L t1 M -> continues M t2 N -> continues L (t1 ++ t2) N.
Proof.
  intros C1 C2 l C s R. destruct (C2 l C s R) as (l2 & g2 & R2 & ? & ?).
  destruct (C1 l2 C (s ++ g2) R2) as (l1 & g1 & ? & ? & ?). exists l1, (g1 ++ g2). conjuncts; auto; counting.
Qed.

Lemma continues_fill U M t N : continues M t N -> continues (fill U M) t (fill U N).
Proof.
  intros Inner l C s [Unused | (before & inner & after & D & -> & R & Used)]%run_fill.
  - exists l, []. conjuncts; auto; counting.
  - destruct (Inner _ _ s R) as (l' & g & ? & ? & ?). exists (before ++ l' ++ after), g. conjuncts; auto. counting.
Qed.

Lemma continues_fst M N τ : closed N τ -> continues (Fst (Pair M N)) [] M.
Proof.
  intros T l C s R. destruct (termination _ _ s T) as (g & D & ? & ? & _).
  exists (l ++ g), g. conjuncts; eauto. counting.
Qed.

Lemma continues_snd M N σ : closed M σ -> continues (Snd (Pair M N)) [] N.
Proof.
  intros T l C s R. destruct (termination _ _ s T) as (g & D & ? & ? & _).
  exists (g ++ l), g. conjuncts; eauto. counting.
Qed.

Lemma reduces_continues ρ M t R : proper ρ -> injective (on_names ρ) -> reduces M t R ->
  forall σ, closed (subst ρ M) σ -> closed (subst ρ R) σ /\ continues (subst ρ M) (map (on_names ρ) t) (subst ρ R).
Proof.
  intros P I. induction 1; intros τ T; rewrite ?subst_open, ?subst_fill, ?map_app in * by easy; cbn [subst map] in *.
  - auto using continues_exactly.
  - destruct (IHreduces1 _ T) as [T1 ?], (IHreduces2 _ T1). eauto using continues_trans.
  - apply has_type_fill in T as (σ & []%IHreduces & ?). auto using continues_fill.
  - inv T. split; [eauto|]. apply continues_exactly. cbn. auto.
  - invert_typing. split; [eauto|]. now apply continues_exactly, expands_beta, canonical_subst.
  - inv T. split; [now destruct b|]. apply continues_exactly.
    destruct b; [apply (expands_if true) | apply (expands_if false)].
  - inv T. rewrite <- (injective_eqb _ m n I). split; [auto|]. apply continues_exactly, expands_test.
  - inv T. destruct (value_shape (on_variables ρ x) TName) as [n ->]; [split; [apply P | easy]|].
    rewrite <- (Pos.eqb_refl n). split; [auto|]. apply continues_exactly, expands_test.
  - invert_typing. eauto using continues_fst.
  - invert_typing. eauto using continues_snd.
Qed.

(** [M] and [N] are equal if each goes on as [R] after making names that are new to both. *)
Lemma equal_continues σ M N R t1 t2 :
  closed M σ -> closed N σ -> closed R σ -> new_names (names M ++ names N) t1 -> new_names (names M ++ names N) t2 ->
  continues M t1 R -> continues N t2 R -> equal σ M N.
Proof.
  intros TM TN TR. set (s := names M ++ names N). intros New1 New2 CM CN.
  destruct (termination _ _ (s ++ t1 ++ t2) TR) as (l & C & Run & ? & _).
  destruct (CM _ _ (s ++ t1 ++ l) Run) as (l1 & g1 & ? & ? & ?), (CN _ _ (s ++ t2 ++ l) Run) as (l2 & g2 & ? & ? & ?).
  apply (equal_by_runs _ _ _ s l1 l2 C); auto using incl_refl; counting.
Qed.

Lemma strip_reduces t : forall M B, strip t M = Some B -> reduces M t B.
Proof.
  induction t as [|n t IH]; intros M B S; cbn in S; [inv S; constructor|]. destruct M; try easy.
  apply (reduces_trans _ _ _ [n] t (reduces_nu M n)). auto.
Qed.
