(** The rules whose premises are about the parts of the goal, and those that lead from one judgement to another. *)
From NuProof.Checker Require Export Premises.

Section Congruence.
  Context {types : typing} {trees : numbering} {places : placing}.
  Variable S : situation.
  Hypothesis OK : situation_ok S.

  (** A test of the goal's sides and of its premises, for judgements of the [allowed] kinds. *)
  Definition is_rule (allowed : list relation) (test : tree -> tree -> list statement -> bool) : Prop :=
    forall l r ps, test l r ps = true -> is_among allowed (scope_of S) = true -> good l -> good r ->
      Forall (usable S) ps -> concluded S l r.

  Ltac rule test := unfold is_rule, test; intros l r ps T Kind Gl Gr Ps; follow_tests; each_premise; premises.

  Definition check_sym (l r : tree) (ps : list statement) : bool :=
    match ps with [p] => gives S p r l | _ => false end.

  Lemma sym_sound : is_rule equational check_sym.
  Proof. rule check_sym. each_kind S; [now apply by_sym | now apply by_equiv_sym]. Qed.

  Definition check_trans (l r : tree) (ps : list statement) : bool :=
    match ps with [p; q] => gives S p l (right_of p) &&& gives S q (right_of p) r | _ => false end.

  Lemma trans_sound : is_rule equational check_trans.
  Proof. rule check_trans. each_kind S; [eapply by_trans | eapply by_equiv_trans]; eassumption. Qed.

  Definition check_cong_u (l r : tree) (ps : list statement) : bool :=
    match ps with [p] => same_frame (fun _ => gives S p) l r | _ => false end.

  Lemma cong_u_sound : is_rule equational check_cong_u.
  Proof.
    rule check_cong_u. unfold concluded.
    eapply same_frame_sound in T as (U & m & n & T & -> & -> & ? & ? & _); [|eassumption..]. premises.
    each_kind S; [now apply by_cong_u | now apply by_equiv_cong_u].
  Qed.

  (** * Binders *)

  Definition opens_lambdas (l r : tree) (p : statement) : bool :=
    match added (variables_of S) (variables_of p) with
    | Some x =>
        is_over (scope_of S) (Atoms.add x (variables_of S)) p &&&
        opens_to l (AVar x) (left_of p) &&& opens_to r (AVar x) (right_of p)
    | None => false
    end.

  Lemma opens_lambdas_sound l r p :
    opens_lambdas l r p = true -> usable S p -> universal (kind_of S) = true -> good l -> good r ->
    exists x σ M N, ⟦l⟧ = Lam σ M /\ ⟦r⟧ = Lam σ N /\ under_lam derivable (Γ_of S) (hypotheses_of S) (kind_of S) x σ M N.
  Proof.
    unfold opens_lambdas. intros T P U Gl Gr. destruct (added _ _) as [x|] eqn:A; [|easy].
    apply andb_prop in T as [[O L]%andb_prop R].
    eapply opens_to_sound in L as (M & EM & OM), R as (N & EN & ON); eauto with checker.
    exists x, (type_of x), M, N. repeat split; trivial.
    - now apply outside_context, (added_sound _ _ _ A).
    - cbn [leaf] in *. rewrite OM, ON. eapply is_over_sound; eauto with checker.
  Qed.

  Definition check_lam (l r : tree) (ps : list statement) : bool :=
    match ps with [p] => opens_lambdas l r p | _ => false end.

  Lemma lam_sound : is_rule [IsEqual; IsEquivalent; IsRelated] check_lam.
  Proof.
    rule check_lam. unfold concluded.
    eapply opens_lambdas_sound in T as (x & σ & M & N & -> & -> & U); eauto with checker.
    each_kind S; [eapply by_cong_lam | eapply by_equiv_cong_lam | eapply by_rel_lam]; eassumption.
  Qed.

  (** The same kind of equation, over one more name. *)
  Definition with_name (n : atom) (c : scope) : scope :=
    match c with InEqual s => InEqual (Atoms.add n s) | InEquivalent s => InEquivalent (Atoms.add n s) | _ => c end.

  Definition check_cong_nu (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p] =>
        match added (on_left (scope_of S)) (on_left (scope_of p)) with
        | Some n =>
            is_over (with_name n (scope_of S)) (variables_of S) p &&&
            opens_to l (AName n) (left_of p) &&& opens_to r (AName n) (right_of p)
        | None => false
        end
    | _ => false
    end.

  Lemma cong_nu_sound : is_rule equational check_cong_nu.
  Proof.
    rule check_cong_nu. match goal with A : added _ _ = Some ?a |- _ => apply added_sound in A as [_ New]; rename a into n end.
    comparisons. cbn [leaf] in *. each_kind S; cbn [on_left with_name] in *; rewrite <- in_members in New;
      repeat match goal with E : ⟦_⟧ = Nu _ |- _ => rewrite E; clear E end;
      [apply by_cong_nu with n | apply by_equiv_cong_nu with n]; trivial;
      repeat match goal with E : open _ _ = _ |- _ => rewrite E; clear E end;
      eapply is_over_sound; eauto with checker; cbn; auto with checker.
  Qed.

  (** The entry that a premise has beyond [R], on the sides that bind a name. *)
  Definition new_entry (binds_left binds_right : bool) (R : indexed) (p : statement) : option entry :=
    match binds_left, added (left_set R) (on_left (scope_of p)),
          binds_right, added (right_set R) (on_right (scope_of p)) with
    | true, Some a, true, Some b => Some (Both a b)
    | true, Some a, false, _ => Some (LeftOnly a)
    | false, _, true, Some b => Some (RightOnly b)
    | _, _, _, _ => None
    end.

  Definition check_rel_nu (binds_left binds_right : bool) (l r : tree) (ps : list statement) : bool :=
    match scope_of S, ps with
    | InRelated R, [p] =>
        match new_entry binds_left binds_right R p with
        | Some e =>
            match extend R e with
            | Some R' =>
                is_over (InRelated R') (variables_of S) p &&&
                match e with
                | Both a b => opens_to l (AName a) (left_of p) &&& opens_to r (AName b) (right_of p)
                | LeftOnly a => opens_to l (AName a) (left_of p) &&& same r (right_of p)
                | RightOnly b => same l (left_of p) &&& opens_to r (AName b) (right_of p)
                end
            | None => false
            end
        | None => false
        end
    | _, _ => false
    end.

  Lemma rel_nu_sound binds_left binds_right : is_rule [IsRelated] (check_rel_nu binds_left binds_right).
  Proof.
    unfold is_rule, check_rel_nu. intros l r ps T Kind Gl Gr Ps. pose proof (ok_scope _ OK) as O. each_kind S.
    destruct ps as [|p []]; try easy. destruct (new_entry _ _ _ _) as [e|]; [|easy].
    destruct (extend R e) as [R'|] eqn:X; [|easy]. each_premise. apply andb_prop in T as [Over T].
    destruct (extend_sound _ _ _ X O) as [O' E], (extend_new _ _ _ X O) as [NewL NewR].
    eapply is_over_sound with (k := Related (entries R')) (Γ := Γ_of S) (H := hypotheses_of S) in Over;
      eauto with checker. rewrite E in Over.
    follow_tests; comparisons; cbn [leaf lefts rights flat_map app In] in *;
      repeat match goal with
             | E : ⟦l⟧ = _ |- _ => rewrite E; clear E
             | E : ⟦r⟧ = _ |- _ => rewrite E; clear E
             | E : open _ _ = _ |- _ => rewrite <- E in Over; clear E
             end; [eapply by_rel_nu_both | eapply by_rel_nu_left | eapply by_rel_nu_right]; try exact Over; auto.
  Qed.

  (** * Figure 4, under a span alone or with a symmetry *)

  Definition check_rel_eq (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [before; middle; after] =>
        gives_over (InEqual (on_left (scope_of S))) S before l (left_of middle) &&& is_beside S middle &&&
        gives_over (InEqual (on_right (scope_of S))) S after (right_of middle) r
    | _ => false
    end.

  Lemma rel_eq_sound : is_rule spanned check_rel_eq.
  Proof.
    rule check_rel_eq.
    match goal with B : is_beside _ _ = true |- _ => 
      apply (is_beside_sound _ _ (hypotheses_of S)) in B; eauto with checker end.
    eapply gives_over_sound with (k := Equal (right_names (kind_of S))) in T; eauto with checker;
      [|easy | intros n; rewrite in_members; apply in_on_right, OK].
    match goal with B : gives_over _ _ _ _ _ = true |- _ => rename B into Before end.
    eapply gives_over_sound with (k := Equal (left_names (kind_of S))) in Before; eauto with checker;
      [|easy | intros n; rewrite in_members; apply in_on_left, OK].
    each_kind S; [eapply by_rel_eq | eapply by_pred_eq]; eassumption.
  Qed.

  (** The head of a term, by which [rel_var], [rel_app] and the like differ. *)
  Inductive form := FVariable | FName | FBool (b : bool) | FUnit | FUnary (op : unary) | FBinary (op : binary) | FIf.

  Definition has_form (f : form) (t : tree) : bool :=
    match f, t with
    | FVariable, Atom _ (AVar _) | FName, Atom _ (AName _) | FUnit, Nothing _ | FIf, Conditional _ _ _ _ => true
    | FBool b, Boolean _ c => Bool.eqb b c
    | FUnary op, Unary _ op' _ => equal_unary op op'
    | FBinary op, Binary _ op' _ _ => equal_binary op op'
    | _, _ => false
    end.

  Definition are_paired (c : scope) (a b : atom) : bool :=
    match c with InRelated R | InPredicated R _ => has_entry R (Both a b) | _ => false end.

  Definition parts_related (l r : tree) (ps : list statement) : bool :=
    match l, r, ps with
    | Atom _ (AVar x), Atom _ (AVar y), [] => Pos.eqb x y
    | Atom _ (AName a), Atom _ (AName b), [] => are_paired (scope_of S) a b
    | Boolean _ b, Boolean _ c, [] => Bool.eqb b c
    | Nothing _, Nothing _, [] => true
    | Unary _ op t, Unary _ op' u, [p] => equal_unary op op' &&& gives S p t u
    | Binary _ op t t', Binary _ op' u u', [p; q] => equal_binary op op' &&& gives S p t u &&& gives S q t' u'
    | Conditional _ b t t', Conditional _ c u u', [o; p; q] => gives S o b c &&& gives S p t u &&& gives S q t' u'
    | _, _, _ => false
    end.

  Definition check_form (f : form) (l r : tree) (ps : list statement) : bool := has_form f l &&& parts_related l r ps.

  Lemma form_sound f : is_rule spanned (check_form f).
  Proof.
    intros l r ps [_ T]%andb_prop Kind Gl Gr Ps. pose proof (ok_scope _ OK) as O. unfold parts_related in T.
    follow_tests; each_premise; equalities; premises; each_kind S; cbn [denote leaf scope_ok are_paired] in *;
      repeat match goal with
             | b : bool |- _ => destruct b | op : unary |- _ => destruct op | op : binary |- _ => destruct op
             end.
    all: try (apply has_entry_sound in T; [|easy]).
    all: solve [ now apply by_rel_var | now apply by_pred_var | now apply by_rel_name | now apply by_pred_name
               | apply by_rel_true | apply by_pred_true | apply by_rel_false | apply by_pred_false
               | now apply by_rel_unit | now apply by_rel_fst | now apply by_rel_snd | now apply by_rel_pair
               | now apply by_rel_app | now apply by_pred_app | now apply by_rel_test | now apply by_pred_test
               | now apply by_rel_if | now apply by_pred_if ].
  Qed.

  Definition check_rel_if_left (l r : tree) (ps : list statement) : bool :=
    match l, ps with Conditional _ _ t u, [p; q] => gives S p t r &&& gives S q u r | _, _ => false end.

  Definition check_rel_if_right (l r : tree) (ps : list statement) : bool :=
    match r, ps with Conditional _ _ t u, [p; q] => gives S p l t &&& gives S q l u | _, _ => false end.

  Lemma rel_if_left_sound : is_rule [IsRelated] check_rel_if_left.
  Proof. rule check_rel_if_left. each_kind S. now apply by_rel_if_left. Qed.

  Lemma rel_if_right_sound : is_rule [IsRelated] check_rel_if_right.
  Proof. rule check_rel_if_right. each_kind S. now apply by_rel_if_right. Qed.

  (** * Towards ≈ *)

  Definition check_equiv_eq (l r : tree) (ps : list statement) : bool :=
    match ps with [p] => gives_over (InEqual (on_left (scope_of S))) S p l r | _ => false end.

  Lemma equiv_eq_sound : is_rule [IsEquivalent] check_equiv_eq.
  Proof. rule check_equiv_eq. each_kind S. apply by_equiv_eq. eapply gives_over_sound; now eauto with checker. Qed.

  Definition is_identity (s : atoms) (R : indexed) : bool :=
    Atoms.subset s (left_set R) &&&
    all (fun e => match e with Both a b => Pos.eqb a b &&& Atoms.mem a s | _ => false end) (entries R).

  Lemma is_identity_sound s R : is_identity s R = true -> incl (entries R) (identity (members s)).
  Proof.
    intros [_ T]%andb_prop e I%(all_sound _ _ T). follow_tests. now apply (in_map (fun n => Both n n)), in_members.
  Qed.

  Definition check_from_identity (from : relation) (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p] =>
        is_among [from] (scope_of p) &&& gives_over (scope_of p) S p l r &&&
        match scope_of p with
        | InRelated R => is_identity (on_left (scope_of S)) R
        | InPredicated R L => is_identity (on_left (scope_of S)) R &&& is_identity (on_left (scope_of S)) L
        | _ => false
        end
    | _ => false
    end.

  Lemma from_identity_sound from : is_rule [IsEquivalent] (check_from_identity from).
  Proof.
    intros l r [|p []] T Kind Gl Gr Ps; try easy. each_premise. apply andb_prop in T as [[_ G]%andb_prop T].
    assert (O : scope_ok (scope_of p)) by eauto with checker.
    each_kind S. follow_tests; [apply by_equiv_rel | apply by_equiv_pred]; eapply gives_over_sound; eauto; cbn;
      auto using is_identity_sound.
  Qed.
End Congruence.
