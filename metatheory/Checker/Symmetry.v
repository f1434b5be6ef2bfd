(** The rules for ~[R | L] that Figure 4 has nothing like, and η for predicates. *)
From NuProof.Checker Require Export Congruence Running.
From NuProof Require Import Substitution.

Section Symmetry.
  Context {types : typing} {trees : numbering} {places : placing}.
  Variable S : situation.
  Hypothesis OK : situation_ok S.

  Definition check_pred_lam (l r : tree) (ps : list statement) : bool :=
    match scope_of S, ps with
    | InPredicated _ L, [p; q] => opens_lambdas S l r p &&& gives_over (InRelated L) S q l l
    | _, _ => false
    end.

  Lemma pred_lam_sound : is_rule S [IsPredicated] check_pred_lam.
  Proof.
    unfold check_pred_lam. intros l r ps T Kind Gl Gr Ps. pose proof (ok_scope _ OK) as O.
    pose proof (opens_lambdas_sound S OK l r) as Opens. each_kind S.
    destruct ps as [|p [|q []]]; try easy. each_premise. apply andb_prop in T as [Lambdas Symmetric].
    eapply gives_over_sound with (k := Related (entries L)) in Symmetric; eauto with checker; [|apply O].
    destruct (Opens p) as (x & σ & M & N & E & -> & U); trivial. rewrite E in *. now apply by_pred_lam with x.
  Qed.

  (** The larger set is the smaller and the names [t], which are new. *)
  Definition grows_by (smaller larger : atoms) (t : list atom) : bool :=
    all_new smaller t &&& Atoms.equal larger (Atoms.union smaller (set_of t)).

  Definition check_pred_nu (t1 t2 : list atom) (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p] =>
        inside (scope_of S) (scope_of p) &&& Atoms.equal (variables_of p) (variables_of S) &&&
        grows_by (on_left (scope_of S)) (on_left (scope_of p)) t1 &&&
        grows_by (on_right (scope_of S)) (on_right (scope_of p)) t2 &&&
        strips_to t1 ⟦l⟧ ⟦left_of p⟧ &&& strips_to t2 ⟦r⟧ ⟦right_of p⟧
    | _ => false
    end.

  Lemma pred_nu_sound t1 t2 : is_rule S [IsPredicated] (check_pred_nu t1 t2).
  Proof.
    intros l r [|p []] T Kind Gl Gr Ps; try easy. apply Forall_inv in Ps as [P I].
    apply andb_prop in T as [[[[[Inside V]%andb_prop [N1 _]%andb_prop]%andb_prop [N2 _]%andb_prop]%andb_prop
                               S1%strips_to_sound]%andb_prop S2%strips_to_sound].
    apply inside_sound in Inside; eauto with checker.
    assert (D : universal (kind_of p) = true ->
                derivable (Judge (kind_of p) (Γ_of S) (hypotheses_of S) ⟦left_of p⟧ ⟦right_of p⟧)).
    { intros U. apply widened; auto with checker. intros x X. now apply context_covers, (equal_sound _ _ V). }
    pose proof (ok_setting _ (proved_situation _ P)) as Setting. pose proof (ok_scope _ OK) as O.
    each_kind S. destruct (scope_of p); try easy. destruct Inside, O as [O _].
    eapply by_pred_nu with (t1 := t1) (t2 := t2); try exact Setting; eauto.
    - apply (all_new_names _ _ _ N1), O.
    - apply (all_new_names _ _ _ N2), O.
  Qed.

  Definition check_transport (b : atom) (template l r : tree) (ps : list statement) : bool :=
    match scope_of S, ps with
    | InPredicated _ L, [p; q] =>
        is_over (InRelated L) (variables_of S) p &&& is_beside S q &&&
        equal_types (type_of b) TBool &&& equal_types (type (left_of p)) TBool &&& negb (Atoms.mem b (variables_of S)) &&&
        Atoms.subset (free_variables (left_of p)) (variables_of S) &&&
        Atoms.subset (free_variables (make_bind unnumbered (AVar b) template)) (variables_of S) &&&
        replaces (AVar b) (left_of p) template l &&& replaces (AVar b) (right_of p) template (left_of q) &&&
        same (right_of q) r
    | _, _ => false
    end.

  Lemma typed_here (t : tree) : Atoms.subset (free_variables t) (variables_of S) = true -> good t ->
    has_type (Γ_of S) [] ⟦t⟧ (type t).
  Proof.
    intros V G. apply (typed_iff (members (free_names t))), (good_typed t G); [intros n; apply in_members|].
    intros x I. now apply context_covers, (subset_sound _ _ V).
  Qed.

  Lemma transport_sound b template : good template -> is_rule S [IsPredicated] (check_transport b template).
  Proof.
    unfold check_transport. intros G l r ps T Kind Gl Gr Ps. pose proof (ok_scope _ OK) as O.
    pose proof (fun q => is_beside_sound S q (hypotheses_of S)) as Beside. each_kind S.
    destruct ps as [|p [|q []]]; try easy. each_premise. follow_tests. comparisons.
    repeat match goal with V : Atoms.subset _ _ = true |- _ => apply typed_here in V; [|now eauto with checker] end.
    match goal with V : has_type _ _ ⟦make_bind _ _ _⟧ _ |- _ => inversion V end.
    match goal with E : assign _ _ _ = ⟦l⟧ |- _ => rewrite <- E, <- T, <- open_bind by assumption end.
    eapply by_transport with (B' := ⟦right_of p⟧).
    - congruence.
    - replace TBool with (type_of b). eassumption.
    - eapply is_over_sound; eauto with checker; apply O || apply incl_refl.
    - rewrite open_bind by assumption. replace (assign _ _ _) with ⟦left_of q⟧. apply Beside; eauto with checker.
  Qed.

  Definition check_eta_predicate (l r : tree) (ps : list statement) : bool :=
    match type l, ps with
    | TArrow σ _, [] =>
        predicate (type l) &&& Atoms.subset (free_variables l) (variables_of S) &&&
        equal_terms ⟦r⟧ (Lam σ (App ⟦l⟧ (Bound 0)))
    | _, _ => false
    end.

  Lemma eta_predicate_sound : is_rule S [IsEquivalent] check_eta_predicate.
  Proof.
    unfold check_eta_predicate. intros l r ps T Kind Gl _ _. pose proof (typed_here l) as Typed.
    destruct (type l) as [| |σ τ| | |], ps; try easy. apply andb_prop in T as [[P V]%andb_prop E%equal_terms_sound].
    each_kind S. rewrite E. apply by_eta_predicate with τ; auto.
  Qed.
End Symmetry.
