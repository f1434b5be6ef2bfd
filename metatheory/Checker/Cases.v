(** The rules that split a variable. *)
From NuProof.Checker Require Export Congruence.

Section Cases.
  Context {types : typing} {trees : numbering} {places : placing}.
  Variable S : situation.
  Hypothesis OK : situation_ok S.

  (** As [is_rule], for a test that accounts for the hypotheses of the premises itself. *)
  Definition is_moving_rule (allowed : list relation) (test : tree -> tree -> list statement -> bool) : Prop :=
    forall l r ps, test l r ps = true -> is_among allowed (scope_of S) = true -> good l -> good r ->
      Forall proved ps -> concluded S l r.

  Definition specialised (x : atom) (C : term) : list hypothesis :=
    map (subst_hypothesis (values [(x, C)])) (hypotheses_of S).

  (** The premise is the goal over [c] and [xs] without [x], with [u] and [v] for [x] on the two sides. *)
  Definition is_case (c : scope) (xs : atoms) (H : list hypothesis) (x : atom) (u v l r : tree) (p : statement) : bool :=
    is_over c (Atoms.remove x xs) p &&&
    replaces (AVar x) u l (left_of p) &&& replaces (AVar x) v r (right_of p) &&& all (listed H) (hypotheses_of p).

  Lemma is_case_sound c xs H x u v l r p k Γ :
    is_case c xs H x u v l r p = true -> proved p -> scope_ok c -> sub_setting (setting_of c) k -> universal k = true ->
    covers Γ xs -> good u -> good v -> good l -> good r ->
    derivable (Judge k (without x Γ) H (replace x ⟦u⟧ ⟦l⟧) (replace x ⟦v⟧ ⟦r⟧)).
  Proof.
    intros [[[Over L]%andb_prop R]%andb_prop I%all_listed]%andb_prop P O K U V Gu Gv Gl Gr. comparisons.
    rewrite !replace_assign, L, R. eapply is_over_sound; eauto with checker.
  Qed.

  (** Both sides get the same value. *)
  Definition is_case_at (c : scope) (xs : atoms) (x : atom) (v : tree) : tree -> tree -> statement -> bool :=
    is_case c xs (specialised x ⟦v⟧) x v v.

  Lemma is_case_at_sound c xs x v l r p k Γ :
    is_case_at c xs x v l r p = true -> proved p -> scope_ok c -> sub_setting (setting_of c) k -> universal k = true ->
    covers Γ xs -> good v -> good l -> good r -> derivable (case_of k Γ (hypotheses_of S) ⟦l⟧ ⟦r⟧ x ⟦v⟧).
  Proof. intros. eapply is_case_sound; eassumption. Qed.

  (** The variable of the goal that the premise lacks, if it has the type. *)
  Definition split_variable (σ : ty) (p : statement) : option atom :=
    match added (variables_of p) (variables_of S) with
    | Some x => if equal_types (type_of x) σ then Some x else None
    | None => None
    end.

  Lemma split_variable_sound σ p x : split_variable σ p = Some x -> lookup (Γ_of S) x = Some σ.
  Proof.
    unfold split_variable. intros T. destruct (added _ _) eqn:A; follow_tests; try easy. equalities. subst.
    now apply context_covers, (added_sound _ _ _ A).
  Qed.

  Notation is_plain_case := (is_case_at (scope_of S) (variables_of S)).

  Lemma plain_case_sound x v l r p :
    is_plain_case x v l r p = true -> proved p -> universal (kind_of S) = true -> good v -> good l -> good r ->
    derivable (case_of (kind_of S) (Γ_of S) (hypotheses_of S) ⟦l⟧ ⟦r⟧ x ⟦v⟧).
  Proof. intros. eapply is_case_at_sound; eauto with checker. Qed.

  Definition check_bool_cases (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p; q] =>
        match split_variable TBool p with
        | Some x =>
            is_plain_case x (make_boolean unnumbered true) l r p &&& is_plain_case x (make_boolean unnumbered false) l r q
        | None => false
        end
    | _ => false
    end.

  Lemma bool_cases_sound : is_moving_rule about_all_values check_bool_cases.
  Proof.
    intros l r [|p [|q []]] T Kind Gl Gr Ps; try easy. each_premise. cbn [check_bool_cases] in T.
    destruct (split_variable _ _) as [x|] eqn:X; [|easy]. apply andb_prop in T as [True False].
    apply plain_case_sound in True, False; auto with checker.
    assert (in_bool_cases derivable (Γ_of S) (hypotheses_of S) (kind_of S) x ⟦l⟧ ⟦r⟧).
    { split; [eapply split_variable_sound, X | now intros []]. }
    each_kind S; [eapply by_bool_cases | eapply by_equiv_bool_cases | eapply by_rel_bool_cases | eapply by_pred_bool_cases];
      eassumption.
  Qed.

  Definition name_tree (n : atom) : tree := make_atom unnumbered (AName n).

  (** The split variable, the fresh name, the premises for the old names and the one for the fresh name. *)
  Definition name_split (ps : list statement) : option (atom * atom * list statement * statement) :=
    match rev' ps with
    | last :: others =>
        match split_variable TName last, added (on_left (scope_of S)) (on_left (scope_of last)) with
        | Some x, Some n => Some (x, n, rev' others, last)
        | _, _ => None
        end
    | [] => None
    end.

  Lemma name_split_sound ps x n old last : name_split ps = Some (x, n, old, last) -> Forall proved ps ->
    lookup (Γ_of S) x = Some TName /\ ~ n ∈ on_left (scope_of S) /\ proved last /\ forall p, In p old -> proved p.
  Proof.
    unfold name_split, rev'. rewrite <- rev_alt. intros T Ps%Forall_rev. destruct (rev ps) as [|p others]; [easy|].
    destruct (split_variable _ _) eqn:X; [|easy]. destruct (added _ _) eqn:A; [|easy].
    injection T as <- <- <- <-. each_premise.
    rewrite <- rev_alt. apply Forall_rev in Ps. rewrite Forall_forall in Ps.
    split; [eapply split_variable_sound, X|]. split; [apply (added_sound _ _ _ A) | easy].
  Qed.

  Definition check_name_cases (l r : tree) (ps : list statement) : bool :=
    match name_split ps with
    | Some (x, n, old, last) =>
        pairwise (fun m => is_plain_case x (name_tree m) l r) (members (on_left (scope_of S))) old &&&
        is_case_at (with_name n (scope_of S)) (variables_of S) x (name_tree n) l r last
    | None => false
    end.

  Lemma name_cases_sound : is_moving_rule equational check_name_cases.
  Proof.
    unfold check_name_cases. intros l r ps T Kind Gl Gr Ps. destruct (name_split ps) as [[[[x n] old] last]|] eqn:Split; [|easy].
    apply name_split_sound in Split as (X & New & P & Old); trivial. apply andb_prop in T as [Each Last].
    rewrite <- in_members in New.
    assert (Cases : forall m, In m (members (on_left (scope_of S))) ->
                      derivable (case_of (kind_of S) (Γ_of S) (hypotheses_of S) ⟦l⟧ ⟦r⟧ x (Name m))).
    { intros m (p & I & C)%(pairwise_sound _ _ _ _ Each). apply plain_case_sound in C; unfold name_tree; auto with checker. }
    each_kind S; [eapply by_name_cases | eapply by_equiv_name_cases]; repeat split; eauto;
      apply (is_case_at_sound _ _ _ _ _ _ _ _ _ Last); unfold name_tree; cbn; auto with checker.
  Qed.

  (** At a^b the two sides get different names, so the hypotheses about [x] are lost. *)
  Definition is_pair_case (x : atom) (l r : tree) (ab : atom * atom) : statement -> bool :=
    let (a, b) := ab in
    if Pos.eqb a b then is_plain_case x (name_tree a) l r
    else is_case (scope_of S) (variables_of S)
           (filter (fun h => negb (free_in x (assumed_left h) || free_in x (assumed_right h))) (hypotheses_of S))
           x (name_tree a) (name_tree b) l r.

  Definition with_shared (n : atom) (c : scope) : option scope :=
    match c with
    | InRelated R => option_map InRelated (extend R (Both n n))
    | InPredicated R L =>
        match extend R (Both n n), extend L (Both n n) with Some R, Some L => Some (InPredicated R L) | _, _ => None end
    | _ => None
    end.

  Definition check_rel_name_cases (l r : tree) (ps : list statement) : bool :=
    match scope_of S, name_split ps with
    | (InRelated R | InPredicated R _), Some (x, n, old, last) =>
        pairwise (is_pair_case x l r) (pairs R) old &&&
        match with_shared n (scope_of S) with
        | Some c => is_case_at c (variables_of S) x (name_tree n) l r last
        | None => false
        end
    | _, _ => false
    end.

  Lemma pair_cases_sound x l r R old :
    pairwise (is_pair_case x l r) (pairs R) old = true -> (forall p, In p old -> proved p) ->
    universal (kind_of S) = true -> good l -> good r -> forall a b, In (Both a b) (entries R) ->
    derivable (case_of_pair (kind_of S) (Γ_of S) (hypotheses_of S) ⟦l⟧ ⟦r⟧ x a b).
  Proof.
    intros Each Old U Gl Gr a b (p & I & C)%in_pairs%(pairwise_sound _ _ _ _ Each).
    unfold case_of_pair, is_pair_case, name_tree in *. destruct (Pos.eqb a b).
    - apply plain_case_sound in C; auto with checker.
    - apply (is_case_sound _ _ _ _ _ _ _ _ _ _ _ C); auto with checker; apply OK.
  Qed.

  Lemma rel_name_cases_sound : is_moving_rule spanned check_rel_name_cases.
  Proof.
    unfold check_rel_name_cases. intros l r ps T Kind Gl Gr Ps.
    destruct (name_split ps) as [[[[x n] old] last]|] eqn:Split; [|now destruct (scope_of S)].
    apply name_split_sound in Split as (X & _ & P & Old); trivial.
    pose proof (fun R T => pair_cases_sound x l r R old T Old) as Pairs. pose proof (ok_scope _ OK) as O.
    each_kind S; apply andb_prop in T as [Each Last]; cbn [with_shared scope_ok] in *; try (apply and_comm in O as [OL O]);
      (destruct (extend R _) as [R'|] eqn:XR; [|easy]);
      destruct (extend_sound _ _ _ XR O) as [O' E], (extend_new _ _ _ XR O) as [NewL NewR].
    - apply by_rel_name_cases with x n.
      repeat split; [easy | now apply Pairs | apply NewL; now left | apply NewR; now left |].
      apply (is_case_at_sound _ _ _ _ _ _ _ _ _ Last); unfold name_tree; cbn; rewrite ?E; auto with checker.
    - destruct (extend L _) as [L'|] eqn:XL; [|easy]. destruct (extend_sound _ _ _ XL OL) as [OL' EL].
      apply by_pred_name_cases with x n.
      repeat split; [easy | now apply Pairs | apply NewL; now left | apply NewR; now left |].
      apply (is_case_at_sound _ _ _ _ _ _ _ _ _ Last); unfold name_tree; cbn; rewrite ?E, ?EL; auto with checker.
  Qed.

  Definition check_tuple_cases (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p] =>
        match members (Atoms.diff (variables_of p) (variables_of S)) with
        | [] =>
            match split_variable TUnit p with
            | Some x => is_plain_case x (make_unit unnumbered) l r p
            | None => false
            end
        | [y; z] =>
            match split_variable (TProd (type_of y) (type_of z)) p,
                  make_binary unnumbered Pairing (make_atom unnumbered (AVar y)) (make_atom unnumbered (AVar z)) with
            | Some x, Some v =>
                all_new (variables_of S) [y; z] &&&
                is_case_at (scope_of S) (Atoms.add z (Atoms.add y (variables_of S))) x v l r p
            | _, _ => false
            end
        | _ => false
        end
    | _ => false
    end.

  Lemma tuple_cases_sound : is_moving_rule about_all_values check_tuple_cases.
  Proof.
    intros l r [|p []] T Kind Gl Gr Ps; try easy. each_premise. cbn [check_tuple_cases] in T.
    destruct (members _) as [|y [|z []]]; try easy; (destruct (split_variable _ _) as [x|] eqn:X; [|easy]);
      apply split_variable_sound in X; apply by_tuple_cases with x; auto with checker.
    - left. apply plain_case_sound in T; auto with checker.
    - right. destruct (make_binary _ _ _ _) as [v|] eqn:V; [|easy].
      apply andb_prop in T as [[[Apart _]%NoDup_cons_iff New]%all_new_sound T].
      assert (G : good v).
      { eapply make_binary_good; [| |exact V|]; auto with checker. left. now injection V as <-. }
      exists y, z, (type_of y), (type_of z). cbn [In] in *.
      repeat split; try apply outside_context; auto. injection V as <-.
      apply (is_case_at_sound _ _ _ _ _ _ _ _ _ T); auto with checker. apply OK.
  Qed.
End Cases.
