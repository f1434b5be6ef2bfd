(** Applicative equivalence of closed terms, the meaning of ≡. It is set up as a logical relation, so that it is a
    congruence by the fundamental theorem; [applicative_iff] shows that this is Definition 3.1. *)
From NuProof Require Export Operational.

(** Every name is public. *)
Definition one_world : worlds.
Proof. refine {| world := unit; later _ _ := True; paired _ a b := a = b |}; intros; now subst. Defined.

Definition equal_model : model := operational one_world (fun _ _ _ => True).

Notation equal σ := (related equal_model σ tt).
Notation equal_values σ := (related_values equal_model σ tt).

Lemma equal_lawful : lawful equal_model.
Proof.
  apply operational_lawful; [easy|]. intros W s. exists W, (beyond s), (beyond s). cbn. auto using beyond_new.
Qed.

Lemma equal_iff σ M N : equal σ M N <->
  closed M σ /\ closed N σ /\ forall s, exists l1 l2 C D,
    run M l1 C /\ run N l2 D /\ new_names s l1 /\ new_names s l2 /\ equal_values σ C D.
Proof.
  split; intros (TM & TN & R); repeat apply conj; auto.
  - intros s. destruct (R tt s I) as ([] & l1 & l2 & C & D & _ & ?). eauto 6.
  - intros W s _. destruct (R s) as (l1 & l2 & C & D & ?). now exists tt, l1, l2, C, D.
Qed.

Lemma equal_functions σ τ F G : equal_values (TArrow σ τ) F G <->
  value F (TArrow σ τ) /\ value G (TArrow σ τ) /\ forall A B, equal_values σ A B -> equal τ (App F A) (App G B).
Proof.
  split.
  - intros (? & ? & _ & R). conjuncts; auto. intros A B. now apply R.
  - intros (? & ? & R). cbn [related_values]. conjuncts; try easy. intros [] A B _. apply R.
Qed.

Lemma equal_refl σ M : closed M σ -> equal σ M M.
Proof. intros T. now apply (related_refl _ equal_lawful). Qed.

Lemma equal_open σ τ M A B : has_type [] [σ] M τ -> equal σ A B -> equal τ (open M A) (open M B).
Proof. intros T. now apply (related_open _ equal_lawful). Qed.

Theorem termination σ M s : closed M σ -> exists l C, run M l C /\ new_names s l /\ value C σ.
Proof.
  intros (_ & _ & R)%equal_refl%equal_iff.
  destruct (R s) as (l & ? & C & ? & ? & _ & ? & _ & V%related_values_value).
  exists l, C. tauto.
Qed.

Lemma equal_of_values σ C D : equal σ C D -> canonical C = true -> canonical D = true -> equal_values σ C D.
Proof.
  intros (_ & _ & R)%equal_iff VC VD. destruct (R []) as (l1 & l2 & C' & D' & R1 & R2 & _ & _ & V). now invert_runs.
Qed.

Lemma equal_values_refl σ C : value C σ -> equal_values σ C C.
Proof. intros []. auto using equal_of_values, equal_refl. Qed.

Lemma equal_bool_inj a b : equal TBool (Bool a) (Bool b) -> a = b.
Proof. intros (c & ? & ?)%equal_of_values; congruence || reflexivity. Qed.

(** * Symmetry *)

Lemma equal_sym_from σ M N :
  (forall C D, equal_values σ C D -> equal_values σ D C) -> equal σ M N -> equal σ N M.
Proof.
  intros Sym (? & ? & R)%equal_iff. apply equal_iff. conjuncts; auto. intros s.
  destruct (R s) as (l1 & l2 & C & D & ? & ? & ? & ? & ?). exists l2, l1, D, C. auto 6.
Qed.

Lemma equal_values_sym σ : forall C D, equal_values σ C D -> equal_values σ D C.
Proof.
  induction σ; intros C D; try (cbn; tauto).
  - intros (b & ? & ?). now exists b.
  - intros (a & b & ? & ? & E). now exists b, a.
  - rewrite !equal_functions. intros (? & ? & ?). auto 7 using equal_sym_from.
  - intros (C1 & C2 & D1 & D2 & ? & ? & ? & ?). exists D1, D2, C1, C2. auto.
Qed.

Lemma equal_sym σ M N : equal σ M N -> equal σ N M.
Proof. apply equal_sym_from, equal_values_sym. Qed.

(** * The choice of names does not matter *)

Lemma value_rename f C σ : value C σ -> value (rename f C) σ.
Proof. intros []. split; auto using canonical_subst, renaming_proper, closed_rename. Qed.

Lemma equal_values_permute s σ : forall π π' C D,
  permutes s π π' -> equal_values σ C D -> equal_values σ (rename π C) (rename π D).
Proof.
  induction σ; intros π π' C D P; try easy.
  - intros (b & -> & ->). now exists b.
  - intros (a & b & -> & -> & ->). now exists (π b), (π b).
  - rewrite !equal_functions. intros (VC & VD & R). conjuncts; auto using value_rename. intros A B V.
    apply (IHσ1 π' π), R, equal_iff in V as (T1 & T2 & Runs); [|now apply permutes_inverse].
    rewrite <- (rename_inverse s π π' A P), <- (rename_inverse s π π' B P).
    apply equal_iff. conjuncts; try now apply (closed_rename π (App _ _)). intros t.
    pose proof (permutes_injective _ _ _ P) as Inj.
    assert (Moved : forall l, new_names (map π' t) l -> new_names t (map π l)).
    { intros l [? Apart]. split; [now apply NoDup_image|]. intros n (a & <- & Ha)%in_map_iff Ht.
      apply (Apart a Ha). rewrite <- (permutes_left _ _ _ P a). now apply in_map. }
    destruct (Runs (map π' t)) as (l1 & l2 & C' & D' & R1%(run_rename π) & R2%(run_rename π) & ? & ? & ?); auto.
    exists (map π l1), (map π l2), (rename π C'), (rename π D'). conjuncts; eauto.
  - now intros [-> ->].
  - intros (C1 & C2 & D1 & D2 & -> & -> & ? & ?). cbn. eauto 12.
Qed.

(** Each run of one side, with new names, is matched by the other. *)
Lemma equal_matches σ M N s l C :
  equal σ M N -> incl (names M ++ names N) s -> run M l C -> new_names s l ->
  exists l' D, run N l' D /\ new_names s l' /\ equal_values σ C D.
Proof.
  intros (_ & _ & Runs)%equal_iff [SM SN]%incl_app_iff R New.
  destruct (Runs s) as (l1 & l2 & C0 & D0 & R1 & R2 & New1 & New2 & V).
  destruct (run_unique _ _ _ _ _ _ SM R1 New1 R New) as (π & π' & P & ->).
  exists (map π l2), (rename π D0). conjuncts; eauto using permuted_names, equal_values_permute.
  rewrite <- (rename_fixed π N) by (intros; apply P; auto). eauto using run_rename, permutes_injective.
Qed.

(** To prove an equation, one pair of runs to the same value is enough. *)
Lemma equal_by_runs σ M N s l1 l2 C :
  closed M σ -> closed N σ -> incl (names M ++ names N) s ->
  run M l1 C -> run N l2 C -> new_names s l1 -> new_names s l2 -> equal σ M N.
Proof.
  intros TM TN [SM SN]%incl_app_iff R1 R2 New1 New2. apply equal_iff. conjuncts; auto. intros t.
  destruct (refresh s t (fun n => n)) as [f F]; [easy|].
  exists (map f l1), (map f l2), (rename f C), (rename f C).
  rewrite <- (rename_fixed f M), <- (rename_fixed f N) by (intros; apply (refreshed_old _ _ _ _ F); auto).
  conjuncts; eauto using run_rename, refreshed_injective, refreshed_names.
  eauto using equal_values_refl, value_rename, run_type.
Qed.

Lemma equal_of_run s B l b :
  closed B TBool -> incl (names B) s -> run B l (Bool b) -> new_names s l -> equal TBool B (Bool b).
Proof. intros T S R New. apply (equal_by_runs _ _ _ s l [] (Bool b)); auto using new_names_nil. sets. Qed.

Lemma boolean_has_answer B : closed B TBool -> exists b, equal TBool B (Bool b).
Proof.
  intros T. destruct (termination _ _ (names B) T) as (l & C & R & New & [b ->]%value_shape).
  eauto using equal_of_run, incl_refl.
Qed.

(** * Proposition 3.1 (3), and with it transitivity *)

Section Closure.
  Variables (w : worlds) (I : w -> ty -> term -> Prop).
  Let m := operational w I.
  Hypothesis Respects : forall W σ C C', equal_values σ C C' -> I W σ C' -> I W σ C.

  Let values_closed (σ : ty) : Prop := forall W C C' D' D,
    equal_values σ C C' -> related_values m σ W C' D' -> equal_values σ D' D -> related_values m σ W C D.

  Lemma related_equal_from σ W M M' N' N :
    values_closed σ -> equal σ M M' -> related m σ W M' N' -> equal σ N' N -> related m σ W M N.
  Proof.
    intros Values EM%equal_sym (_ & _ & R) EN. note_types. repeat apply conj; auto. intros W1 s L.
    set (s' := s ++ (names M' ++ names M) ++ (names N' ++ names N)).
    destruct (R W1 s' L) as (W2 & l1 & l2 & C' & D' & ? & R1 & R2 & New1 & New2 & V).
    destruct (equal_matches _ _ _ s' l1 C' EM) as (l1' & C & ? & ? & ?%equal_values_sym); auto; [unfold s'; sets|].
    destruct (equal_matches _ _ _ s' l2 D' EN) as (l2' & D & ? & ? & ?); auto; [unfold s'; sets|].
    exists W2, l1', l2', C, D. unfold s' in *. conjuncts; eauto; counting.
  Qed.

  Lemma related_values_equal σ : values_closed σ.
  Proof.
    induction σ; intros W C C' D' D; try easy.
    - intros (a & -> & ->) (b & [= ->] & ->) (c & [= ->] & ->). now exists c.
    - intros (? & ? & -> & -> & ->) (a & b & [= ->] & -> & P) (? & ? & [= ->] & -> & ->). cbn. eauto.
    - intros EC (_ & _ & Inv & R) (_ & ? & ED)%equal_functions. apply (Respects _ _ _ _ EC) in Inv.
      apply equal_functions in EC as (? & _ & EC). cbn [related_values]. conjuncts; auto. intros W' A B L V.
      destruct (related_values_value _ _ _ _ _ V).
      apply related_equal_from with (App C' A) (App D' B); auto using equal_values_refl. now apply R.
    - cbn. tauto.
    - intros (? & ? & ? & ? & -> & -> & ? & ?) (? & ? & ? & ? & [= <- <-] & -> & ? & ?)
        (? & ? & ? & ? & [= <- <-] & -> & ? & ?). cbn [related_values]. eauto 12.
  Qed.

  Theorem related_equal σ W M M' N' N : equal σ M M' -> related m σ W M' N' -> equal σ N' N -> related m σ W M N.
  Proof. apply related_equal_from, related_values_equal. Qed.
End Closure.

Lemma equal_trans σ L M N : equal σ L M -> equal σ M N -> equal σ L N.
Proof.
  intros E1 E2. note_types. apply (related_equal one_world) with M N; auto. now apply equal_refl.
Qed.

(** * Congruence *)

Lemma equal_fill U σ τ M N : equal σ M N -> closed (fill U M) τ -> equal τ (fill U M) (fill U N).
Proof.
  intros E T. pose proof equal_lawful as Laws. destruct (related_closed _ _ _ _ _ E) as [TM _].
  destruct U; inv T;
    match goal with T : closed M _ |- _ => pose proof (type_unique _ _ _ _ _ TM T); subst end; cbn [fill];
    first [eapply related_app | eapply related_test | eapply related_if | eapply related_pair
          | eapply related_fst | eapply related_snd]; eauto using equal_refl.
Qed.

Lemma equal_lam σ τ M N :
  has_type [] [σ] M τ -> has_type [] [σ] N τ -> (forall C, value C σ -> equal τ (open M C) (open N C)) ->
  equal (TArrow σ τ) (Lam σ M) (Lam σ N).
Proof.
  intros TM TN Bodies. apply (related_lam _ equal_lawful); try easy. intros [] C D _ V.
  apply equal_trans with (open N C); [apply Bodies, (related_values_value _ _ _ _ _ V)|].
  eauto using equal_open, (related_return _ equal_lawful).
Qed.

Lemma equal_nu s σ M N :
  closed (Nu M) σ -> closed (Nu N) σ -> (forall n, ~ In n s -> equal σ (open M (Name n)) (open N (Name n))) ->
  equal σ (Nu M) (Nu N).
Proof.
  intros TM TN Bodies. apply related_after; auto. intros W t _.
  pose proof (beyond_new (s ++ t)) as New. set (n := beyond (s ++ t)) in *.
  exists tt, [n], [n], (open M (Name n)), (open N (Name n)). rewrite <- new_names_one.
  conjuncts; cbn [app]; auto using in_or_app; [easy | apply Bodies; auto using in_or_app].
Qed.

(** * This is Definition 3.1 *)

Lemma equal_evaluate_alike σ M N :
  (forall C D, value C σ -> value D σ -> equal_values σ C D <-> applicative_values σ C D) ->
  closed M σ -> closed N σ -> equal σ M N <-> evaluate_alike (applicative_values σ) M N.
Proof.
  intros Values TM TN. rewrite equal_iff. unfold evaluate_alike. setoid_rewrite eval_iff. split.
  - intros (_ & _ & R) s. destruct (R s) as (l1 & l2 & C & D & ? & ? & ? & ? & V).
    exists l1, l2, C, D. apply Values in V; eauto using run_type.
  - intros R. conjuncts; auto. intros s. destruct (R s) as (l1 & l2 & C & D & [] & [] & V).
    exists l1, l2, C, D. apply Values in V; eauto using run_type.
Qed.

Lemma applicative_values_iff σ : forall C D,
  value C σ -> value D σ -> equal_values σ C D <-> applicative_values σ C D.
Proof.
  induction σ; intros C D VC VD.
  1, 2, 4, 6: split; [cbn; firstorder congruence | intros <-; now apply equal_values_refl].
  - rewrite equal_functions. pose proof VC as [_ TC]. pose proof VD as [_ TD]. split.
    + intros (_ & _ & R) s A VA [TA _]%typed_iff. apply equal_evaluate_alike; eauto.
      now apply R, equal_values_refl.
    + intros R. conjuncts; auto. intros A B V. note_types. apply equal_trans with (App D A).
      * apply equal_evaluate_alike; eauto. apply (R (names A)), typed_iff; auto using incl_refl.
      * apply (equal_fill (AppRight D) σ1); cbn [fill]; eauto using (related_return _ equal_lawful).
  - apply value_shape in VC as (C1 & C2 & -> & ? & ?), VD as (D1 & D2 & -> & ? & ?).
    split; intros (? & ? & ? & ? & [= <- <-] & [= <- <-] & V1 & V2); exists C1, C2, D1, D2;
      apply IHσ1 in V1; apply IHσ2 in V2 || idtac; auto.
Qed.

Theorem applicative_iff s σ M N : applicative s σ M N <-> equal σ M N /\ incl (names M ++ names N) s.
Proof.
  unfold applicative. rewrite !typed_iff, incl_app_iff.
  pose proof (equal_evaluate_alike σ M N (applicative_values_iff σ)). pose proof (related_closed equal_model σ tt M N).
  tauto.
Qed.
