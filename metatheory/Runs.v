(** Figure 2 without its conditions on names. A run uses whatever names it is given, so runs can be put together in
    any order, and whether their names are new is a separate matter of counting. *)
From NuProof Require Export Substitution.

Definition leaf (M : term) : bool :=
  match M with Var _ | Name _ | Bool _ | Lam _ _ | Unit => true | _ => false end.

Inductive run : term -> list atom -> term -> Prop :=
| run_leaf C : leaf C = true -> run C [] C
| run_if B M N b l1 l2 C : run B l1 (Bool b) -> run (if b then M else N) l2 C -> run (If B M N) (l1 ++ l2) C
| run_test M N m n l1 l2 :
    run M l1 (Name m) -> run N l2 (Name n) -> run (Test M N) (l1 ++ l2) (Bool (Pos.eqb m n))
| run_nu M n l C : run (open M (Name n)) l C -> run (Nu M) (n :: l) C
| run_app F M σ B l1 l2 l3 C D :
    run F l1 (Lam σ B) -> run M l2 C -> run (open B C) l3 D -> run (App F M) (l1 ++ l2 ++ l3) D
| run_pair M N l1 l2 C D : run M l1 C -> run N l2 D -> run (Pair M N) (l1 ++ l2) (Pair C D)
| run_fst M l C D : run M l (Pair C D) -> run (Fst M) l C
| run_snd M l C D : run M l (Pair C D) -> run (Snd M) l D.
#[export] Hint Constructors run : core.

Lemma run_self C : canonical C = true -> run C [] C.
Proof. induction C; cbn; auto; try easy. intros []%andb_prop. apply (run_pair _ _ [] []); auto. Qed.
#[export] Hint Resolve run_self : core.

Lemma run_result M l C : run M l C -> canonical C = true.
Proof.
  induction 1; cbn in *; rewrite ?andb_true_iff in *; try tauto. now destruct C.
Qed.

Lemma run_canonical C l D : run C l D -> canonical C = true -> l = [] /\ D = C.
Proof.
  induction 1; cbn; try easy. intros [[-> ->]%IHrun1 [-> ->]%IHrun2]%andb_prop. easy.
Qed.

(** Inverts each run of a term whose form is known. *)
Ltac invert_runs :=
  repeat match goal with
         | H : run ?C _ _, V : canonical ?C = true |- _ => apply run_canonical in H as [? ?]; [subst|exact V]
         | H : run ?M _ _ |- _ =>
             lazymatch M with
             | Name _ => inv H | Bool _ => inv H | If _ _ _ => inv H | Test _ _ => inv H | Nu _ => inv H
             | Lam _ _ => inv H | App _ _ => inv H | Unit => inv H | Pair _ _ => inv H
             | Fst _ => inv H | Snd _ => inv H
             end; try discriminate
         end.

Theorem eval_iff s M l C : eval s M l C <-> run M l C /\ new_names s l.
Proof.
  split.
  - induction 1; repeat match goal with H : _ /\ _ |- _ => destruct H end; rewrite ?new_names_one in *;
      (split; [eauto | counting]).
  - intros [R N]. revert s N. induction R; intros s New.
    1: constructor; now destruct C.
    all: econstructor; rewrite ?new_names_one;
      try match goal with IH : forall s, _ -> eval s ?M _ _ |- eval _ ?M _ _ => apply IH end; counting.
Qed.

Lemma run_type M l C σ : run M l C -> closed M σ -> value C σ.
Proof.
  intros R T. split; [eauto using run_result|]. revert σ T.
  induction R; intros τ T; try easy; inv T; eauto.
  - destruct b; auto.
  - apply IHR1 in H1. inv H1. eauto.
  - apply IHR in H0. now inv H0.
  - apply IHR in H0. now inv H0.
Qed.

Lemma run_names M l C : run M l C -> incl (names C) (names M ++ l).
Proof.
  induction 1; cbn in *; try destruct b.
  all: try pose proof (names_open 0 (Name n) M) as Opened; try pose proof (names_open 0 C B) as Opened.
  all: unfold open in *; cbn in *; sets.
Qed.

Lemma run_subst ρ M l C :
  proper ρ -> injective (on_names ρ) -> run M l C -> run (subst ρ M) (map (on_names ρ) l) (subst ρ C).
Proof.
  intros P I. induction 1; cbn [subst map] in *; rewrite ?map_app, ?subst_open in * by easy; eauto.
  - apply run_self, canonical_subst; [easy | now destruct C].
  - destruct b; eauto.
  - rewrite <- (injective_eqb _ m n I). auto.
Qed.

Lemma run_rename f M l C : injective f -> run M l C -> run (rename f M) (map f l) (rename f C).
Proof. now apply (run_subst (renaming f)). Qed.

Lemma run_strip t M B l C : strip t M = Some B -> run B l C -> run M (t ++ l) C.
Proof. revert M. induction t; intros M S R; cbn in *; [congruence|]. destruct M; try easy. auto. Qed.

(** * Evaluation is deterministic, up to the choice of names *)

Lemma run_same_supply M l C : run M l C -> forall l' C' r r',
  run M l' C' -> l ++ r = l' ++ r' -> l = l' /\ C = C' /\ r = r'.
Proof.
  induction 1; intros l' C' r r' R' E; inv R'; try discriminate; auto;
    rewrite <- ?app_assoc in E; cbn in E; try (injection E as <- E);
    repeat match goal with
           | IH : forall _ _ _ _, run ?M _ _ -> _, R : run ?M _ _, E : _ ++ _ = _ ++ _ |- _ =>
               let Same := fresh in
               destruct (IH _ _ _ _ R E) as (? & Same & ?); clear IH E; inversion Same; subst
           end; auto.
Qed.

Theorem run_unique s M l C l' C' :
  incl (names M) s -> run M l C -> new_names s l -> run M l' C' -> new_names s l' ->
  exists π π', permutes s π π' /\ C' = rename π C.
Proof.
  intros S R N R' N'. destruct (align _ _ _ N N') as (π & π' & r & r' & P & E). exists π, π'. split; [easy|].
  apply (run_rename π) in R; [|eauto using permutes_injective]. rewrite rename_fixed in R by (intros; apply P; auto).
  symmetry. apply (run_same_supply _ _ _ R _ _ _ _ R' E).
Qed.

(** * Runs of frames *)

(** The frames whose hole is evaluated first. *)
Definition evaluating (U : frame) : bool :=
  match U with
  | AppRight C | TestRight C | PairRight C => canonical C
  | IfThen _ _ | IfElse _ _ => false
  | _ => true
  end.

Lemma run_bind U M l1 l2 C D :
  evaluating U = true -> run M l1 C -> run (fill U C) l2 D -> run (fill U M) (l1 ++ l2) D.
Proof.
  intros E R1 R2. pose proof (run_result _ _ _ R1) as V.
  destruct U; cbn in *; try easy; invert_runs; cbn; rewrite ?app_nil_r; eauto.
  - eapply (run_app _ _ _ _ []); eauto.
  - apply (run_test _ _ _ _ []); auto.
  - apply (run_pair _ _ []); auto.
Qed.

(** A frame runs its hole once or not at all. *)
Lemma run_fill U M l C : run (fill U M) l C ->
  (forall M', run (fill U M') l C) \/
  exists before inner after D, l = before ++ inner ++ after /\ run M inner D /\
    forall M' inner', run M' inner' D -> run (fill U M') (before ++ inner' ++ after) C.
Proof.
  destruct U; cbn; intros R; inv R; try discriminate.
  all: try match goal with H : run (if ?b then _ else _) _ _ |- _ => destruct b end.
  all: try solve [left; eauto]; right.
  all: match goal with
       | R : run _ ?l ?D |- context [?l ++ ?r = _] => solve [exists [], l, r, D; cbn; eauto 6]
       | R : run _ ?l ?D |- context [?b ++ ?l ++ ?r = _] => solve [exists b, l, r, D; eauto 6]
       | R : run _ ?l ?D |- context [?b ++ ?l = _] =>
           solve [exists b, l, [], D; setoid_rewrite app_nil_r; eauto 6]
       | R : run _ ?l ?D |- _ => solve [exists [], l, [], D; setoid_rewrite app_nil_r; cbn; eauto 6]
       end.
Qed.
