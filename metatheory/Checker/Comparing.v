(** α-equivalence, substitution and frames, as tests on trees. Each follows the two trees while their binders agree,
    and otherwise compares what they denote. *)
From Coq Require Import BinNat.
From NuProof.Checker Require Export Trees.

Definition equal_unary (op op' : unary) : bool :=
  match op, op' with First, First | Second, Second => true | _, _ => false end.

Definition equal_binary (op op' : binary) : bool :=
  match op, op' with Applying, Applying | Testing, Testing | Pairing, Pairing => true | _, _ => false end.

Lemma equal_unary_sound op op' : equal_unary op op' = true -> op = op'.
Proof. now destruct op, op'. Qed.

Lemma equal_binary_sound op op' : equal_binary op op' = true -> op = op'.
Proof. now destruct op, op'. Qed.

Ltac equalities :=
  repeat match goal with
         | H : equal_unary _ _ = true |- _ => apply equal_unary_sound in H; try subst
         | H : equal_binary _ _ = true |- _ => apply equal_binary_sound in H; try subst
         | H : equal_symbols _ _ = true |- _ => apply equal_symbols_sound in H; try subst
         | H : equal_types _ _ = true |- _ => apply equal_types_sound in H
         | H : equal_terms _ _ = true |- _ => apply equal_terms_sound in H
         end.

Section Comparing.
  Context {types : typing} {trees : numbering}.

  Definition one_record (t u : tree) : bool := Pos.eqb (number t) (number u) &&& negb (Pos.eqb (number t) unnumbered).

  Lemma one_record_sound t u : good t -> good u -> one_record t u = true -> t = u.
  Proof.
    unfold one_record. intros (_ & Nt & _)%good_unfold (_ & Nu & _)%good_unfold T. follow_tests.
    destruct Nt, Nu; congruence.
  Qed.

  Fixpoint same (t u : tree) : bool :=
    one_record t u |||
    (N.eqb (size t) (size u) &&&
     match t, u with
     | Unary _ op t, Unary _ op' u => equal_unary op op' &&& same t u
     | Binary _ op t t', Binary _ op' u u' => equal_binary op op' &&& same t u &&& same t' u'
     | Conditional _ b t t', Conditional _ c u u' => same b c &&& same t u &&& same t' u'
     | Bind _ a t', Bind _ b u' => if equal_symbols a b then same t' u' else equal_terms ⟦t⟧ ⟦u⟧
     | Atom _ _, _ | Boolean _ _, _ | Nothing _, _ => equal_terms ⟦t⟧ ⟦u⟧
     | _, _ => false
     end).

  Lemma same_sound t : forall u, same t u = true -> good t -> good u -> ⟦t⟧ = ⟦u⟧.
  Proof.
    induction t; intros u T Gt Gu; cbn [same] in T;
      (destruct (one_record _ u) eqn:R; [now rewrite (one_record_sound _ _ Gt Gu R) | clear R]);
      follow_tests; equalities; trivial; good_parts; cbn [denote]; f_equal; auto.
  Qed.

  (** [target] is [pattern] with [v] for [a]. *)
  Fixpoint replaces (a : symbol) (v pattern target : tree) : bool :=
    if has pattern a then
      match pattern, target with
      | Atom _ b, _ => equal_symbols a b &&& same v target
      | Unary _ op t, Unary _ op' u => equal_unary op op' &&& replaces a v t u
      | Binary _ op t t', Binary _ op' u u' => equal_binary op op' &&& replaces a v t u &&& replaces a v t' u'
      | Conditional _ b t t', Conditional _ c u u' => replaces a v b c &&& replaces a v t u &&& replaces a v t' u'
      | Bind _ b t, Bind _ c u =>
          if equal_symbols b c &&& negb (equal_symbols a b) &&& negb (has v b) then replaces a v t u
          else equal_terms (assign a ⟦v⟧ ⟦pattern⟧) ⟦target⟧
      | _, _ => false
      end
    else same pattern target.

  Lemma assign_close a b C M : equal_symbols a b = false -> absent b C -> assign a C (close b M) = close b (assign a C M).
  Proof. intros D A. pose proof (assign_bind a b C M D A 0) as E. destruct b; cbn [close assign]; now rewrite E. Qed.

  Lemma replaces_sound a v t : forall u,
    replaces a v t u = true -> good v -> good t -> good u -> assign a ⟦v⟧ ⟦t⟧ = ⟦u⟧.
  Proof.
    induction t as [? b| | |? b t IH|? op ? IH|? op ? IH ? IH'|? ? IH ? IH' ? IH'']; intros u T Gv Gt Gu;
      cbn [replaces] in T;
      (destruct (has _ a) eqn:A; [clear A | rewrite assign_absent; auto using has_sound, same_sound]);
      try discriminate.
    - destruct (equal_symbols a b) eqn:E; [|easy]. cbn [denote]. rewrite assign_leaf, E. now apply same_sound.
    - follow_tests; equalities; trivial. good_parts. cbn [denote]. rewrite assign_close; auto using has_sound.
      f_equal. auto.
    - follow_tests; equalities. good_parts. cbn [denote]. rewrite <- (IH u) by assumption. now destruct op0.
    - follow_tests; equalities. good_parts. cbn [denote]. rewrite <- (IH u1), <- (IH' u2) by assumption. now destruct op0.
    - follow_tests. good_parts. cbn [denote assign]. f_equal; auto.
  Qed.

  (** [t] binds an atom like [a], and with [a] for that its body is [body]. *)
  Definition opens_to (t : tree) (a : symbol) (body : tree) : bool :=
    match t with
    | Bind _ b inner =>
        match a, b with
        | AVar x, AVar y => equal_types (type_of y) (type_of x)
        | AName _, AName _ => true
        | _, _ => false
        end &&&
        if equal_symbols a b then same inner body else replaces b (make_atom unnumbered a) inner body
    | _ => false
    end.

  Lemma opens_to_sound t a body : opens_to t a body = true -> good t -> good body ->
    exists M, ⟦t⟧ = match a with AVar x => Lam (type_of x) M | AName _ => Nu M end /\ open M (leaf a) = ⟦body⟧.
  Proof.
    destruct t as [| | |f b inner| | |]; try easy. cbn [opens_to]. intros [K T]%andb_prop Gt Gb. good_parts.
    exists (bind_at b 0 ⟦inner⟧). split; [follow_tests; equalities; cbn; congruence|].
    rewrite open_bind by easy. destruct (equal_symbols a b) eqn:E.
    - equalities. rewrite assign_self. now apply same_sound.
    - apply (replaces_sound _ _ _ _ T); auto with checker.
  Qed.

  (** * Frames *)

  Inductive surround :=
  | Under (op : unary) | Before (op : binary) (u : tree) | After (op : binary) (t : tree)
  | Choosing (t u : tree) | Then (b u : tree) | Else (b t : tree).

  Definition frame_of (U : surround) : frame :=
    match U with
    | Under op => match op with First => InFst | Second => InSnd end
    | Before op u => match op with Applying => AppLeft | Testing => TestLeft | Pairing => PairLeft end ⟦u⟧
    | After op t => match op with Applying => AppRight | Testing => TestRight | Pairing => PairRight end ⟦t⟧
    | Choosing t u => IfCondition ⟦t⟧ ⟦u⟧
    | Then b u => IfThen ⟦b⟧ ⟦u⟧
    | Else b t => IfElse ⟦b⟧ ⟦t⟧
    end.

  Definition around (U : surround) : list tree :=
    match U with
    | Under _ => []
    | Before _ t | After _ t => [t]
    | Choosing t u | Then t u | Else t u => [t; u]
    end.

  Definition holes (t : tree) : list (surround * tree) :=
    match t with
    | Unary _ op t => [(Under op, t)]
    | Binary _ op t u => [(Before op u, t); (After op t, u)]
    | Conditional _ b t u => [(Choosing t u, b); (Then b u, t); (Else b t, u)]
    | _ => []
    end.

  Lemma holes_sound t U m : In (U, m) (holes t) -> good t ->
    ⟦t⟧ = fill (frame_of U) ⟦m⟧ /\ good m /\ forall u, In u (around U) -> good u.
  Proof.
    intros I G. destruct t as [| | | |? []|? []|]; good_parts; cbn in I; decompose [or] I; try easy;
      match goal with E : (_, _) = (U, m) |- _ => injection E as <- <- end; cbn; intuition congruence.
  Qed.

  Definition same_surround (U V : surround) : bool :=
    match U, V with
    | Under op, Under op' => equal_unary op op'
    | Before op t, Before op' u | After op t, After op' u => equal_binary op op' &&& same t u
    | Choosing t t', Choosing u u' | Then t t', Then u u' | Else t t', Else u u' => same t u &&& same t' u'
    | _, _ => false
    end.

  Definition same_frame (fits : surround -> tree -> tree -> bool) (t u : tree) : bool :=
    any (fun '((U, m), (V, n)) => same_surround U V &&& fits U m n) (combine (holes t) (holes u)).

  Lemma same_frame_sound fits t u : same_frame fits t u = true -> good t -> good u ->
    exists U m n, fits U m n = true /\ ⟦t⟧ = fill (frame_of U) ⟦m⟧ /\ ⟦u⟧ = fill (frame_of U) ⟦n⟧ /\
                  good m /\ good n /\ forall v, In v (around U) -> good v.
  Proof.
    intros ([[U m] [V n]] & I & [S F]%andb_prop)%any_sound Gt Gu. exists U, m, n.
    destruct (holes_sound _ _ _ (in_combine_l _ _ _ _ I) Gt) as (-> & ? & GU).
    destruct (holes_sound _ _ _ (in_combine_r _ _ _ _ I) Gu) as (-> & ? & GV).
    replace (frame_of V) with (frame_of U); [tauto|]. clear I F. unfold same_surround in S.
    follow_tests; equalities; cbn in *; trivial; f_equal; apply same_sound; auto.
  Qed.

  Definition avoids (U : surround) (a : symbol) : bool := all (fun t => negb (has t a)) (around U).

  Lemma bind_fill U a M : avoids U a = true -> (forall v, In v (around U) -> good v) ->
    bind_at a 0 (fill (frame_of U) M) = fill (frame_of U) (bind_at a 0 M).
  Proof.
    intros A G.
    assert (B : forall v, In v (around U) -> bind_at a 0 ⟦v⟧ = ⟦v⟧).
    { intros v I. now apply bind_absent, has_sound, negb_true_iff, (all_sound _ _ A); auto. }
    destruct U as [[]|[]|[]| | |]; cbn in *; f_equal; auto.
  Qed.
End Comparing.

(** Turns each comparison that succeeded into an equation. *)
Ltac comparisons :=
  equalities; good_parts;
  repeat match goal with
         | H : same _ _ = true |- _ => eapply same_sound in H; [|now eauto with checker..]
         | H : replaces _ _ _ _ = true |- _ => eapply replaces_sound in H; [|now eauto with checker..]
         | H : opens_to _ _ _ = true |- _ => eapply opens_to_sound in H as (? & ? & ?); [|now eauto with checker..]
         | H : is_value _ = true |- _ => eapply is_value_sound in H
         end.
