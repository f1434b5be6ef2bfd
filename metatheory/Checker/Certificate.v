(** The checker. A certificate is a list of records, each of which builds a type, a term, a context or a step from
    earlier ones: see docs/reference/certificates.md. A record that fails builds nothing, nor does any that uses it. *)
From NuProof.Checker Require Export Step.

Inductive tag :=
| NewType (σ : ty) | NewTypeVariable | NewArrow | NewProduct
| NewName | NewVariable | NewBoolean (b : bool) | NewUnit | NewLam | NewNu
| NewUnary (op : unary) | NewBinary (op : binary) | NewIf
| NewSet | NewSpan | NewPair | NewLeftOnly | NewRightOnly
| NewHypothesis (r : relation) | NewSituation (r : relation) | NewAssuming
| NewStep (r : rule) | NewTheorem.

(** Up to three groups of references. Each says how many records up to look. *)
Definition record : Type := tag * list (list positive).

(** A hypothesis has its sides as trees too, so that their atoms are known. *)
Record assumption := Assumption { assumed_as : hypothesis; assumed_sides : tree * tree }.

Inductive item :=
| AType (σ : ty) | ATree (t : tree) | ASet (names variables : atoms) | ASpan (R : indexed)
| AnAssumption (h : assumption) | ASituation (here : situation) | AStep (p : statement).

Definition types_in := flat_map (fun i => match i with AType σ => [σ] | _ => [] end).
Definition trees_in := flat_map (fun i => match i with ATree t => [t] | _ => [] end).
Definition spans_in := flat_map (fun i => match i with ASpan R => [R] | _ => [] end).
Definition sets_in := flat_map (fun i => match i with ASet s xs => [(s, xs)] | _ => [] end).
Definition assumptions_in := flat_map (fun i => match i with AnAssumption h => [h] | _ => [] end).
Definition situations_in := flat_map (fun i => match i with ASituation here => [here] | _ => [] end).
Definition steps_in := flat_map (fun i => match i with AStep p => [p] | _ => [] end).

Notation table := (Table.t item).

Fixpoint resolve (T : table) (i : positive) (group : list positive) : option (list item) :=
  match group with
  | [] => Some []
  | up :: group =>
      match Table.find (Pos.sub i up) T, resolve T i group with Some a, Some rest => Some (a :: rest) | _, _ => None end
  end.

(** A table of what each record builds, if [build] says how. The first record has the number [i]. *)
Section Reading.
  Variable build : positive -> tag -> list item -> list item -> list item -> option item.

  Definition read_record (T : table) (i : positive) (r : record) : option item :=
    let (what, groups) := r in
    match resolve T i (nth 0 groups []), resolve T i (nth 1 groups []), resolve T i (nth 2 groups []) with
    | Some main, Some first, Some second => build i what main first second
    | _, _, _ => None
    end.

  Definition store (T : table) (i : positive) (r : record) : table :=
    match read_record T i r with Some a => Table.add i a T | None => T end.

  Fixpoint read (T : table) (i : positive) (records : list record) : table :=
    match records with [] => T | r :: records => read (store T i r) (Pos.succ i) records end.

  Lemma read_keeps records : forall T i j, (j < i)%positive -> Table.find j (read T i records) = Table.find j T.
  Proof.
    induction records as [|r records IH]; intros T i j L; cbn [read]; trivial. rewrite IH by now apply Pos.lt_lt_succ.
    unfold store. destruct (read_record T i r); trivial. apply Table.gso. intros ->. now apply Pos.lt_irrefl in L.
  Qed.

  Definition all_of (P : item -> Prop) (T : table) : Prop := forall j a, Table.find j T = Some a -> P a.

  Lemma resolve_all P T i group : all_of P T -> forall items, resolve T i group = Some items -> Forall P items.
  Proof. intros A. induction group; cbn; intros items E; follow_tests; eauto. Qed.

  (** To show [P] of an item, one may use where it stands in the finished table. *)
  Lemma read_all (P : item -> Prop) (finished : table) :
    (forall i what main first second a, build i what main first second = Some a -> Table.find i finished = Some a ->
       Forall P main -> Forall P first -> P a) ->
    forall records T i, read T i records = finished -> all_of P T -> all_of P finished.
  Proof.
    intros Built. induction records as [|[what groups] records IH]; cbn [read]; intros T i E A; [now subst|].
    apply (IH _ _ E). pose proof (read_keeps records (store T i (what, groups)) _ _ (Pos.lt_succ_diag_r i)) as Stands.
    rewrite E in Stands. clear E IH. unfold store in *. destruct (read_record T i _) as [a|] eqn:R; trivial.
    rewrite Table.gss in Stands. intros j b [[_ <-]|?]%find_added; [|eauto]. cbn in R. follow_tests.
    eapply Built; eauto using resolve_all.
  Qed.
End Reading.

(** Number 1 stands for no record. *)
Notation read_from_start build := (read build (Table.empty item) 2%positive).

Definition build_type (i : positive) (what : tag) (main : list item) : option ty :=
  match what, types_in main with
  | NewType σ, [] => Some σ
  | NewTypeVariable, [] => Some (TVar i)
  | NewArrow, [σ; τ] => Some (TArrow σ τ)
  | NewProduct, [σ; τ] => Some (TProd σ τ)
  | _, _ => None
  end.

(** A first reading finds the type of each variable. *)
Definition declared_types (records : list record) : typing :=
  let T := read_from_start
             (fun i what main _ _ =>
                match what with NewVariable => hd_error main | _ => option_map AType (build_type i what main) end)
             records in
  fun x => match Table.find x T with Some (AType σ) => σ | _ => TUnit end.

Section Building.
  Context {types : typing}.

  Definition build_tree (i : positive) (what : tag) (ts : list tree) : option tree :=
    match what, ts with
    | NewName, [] => Some (make_atom i (AName i))
    | NewVariable, [] => Some (make_atom i (AVar i))
    | NewBoolean b, [] => Some (make_boolean i b)
    | NewUnit, [] => Some (make_unit i)
    | NewLam, [a; t] => option_map (fun x => make_bind i (AVar x) t) (as_variable a)
    | NewNu, [a; t] => option_map (fun n => make_bind i (AName n) t) (as_name a)
    | NewUnary op, [t] => make_unary i op t
    | NewBinary op, [t; u] => make_binary i op t u
    | NewIf, [b; t; u] => make_conditional i b t u
    | _, _ => None
    end.

  Definition change (how : atom -> atoms -> atoms) (sets : atoms * atoms) (t : tree) : atoms * atoms :=
    let (s, xs) := sets in
    match t with Atom _ (AName n) => (how n s, xs) | Atom _ (AVar x) => (s, how x xs) | _ => sets end.

  Definition build_set (base added removed : list item) : item :=
    let sets := hd (Atoms.empty, Atoms.empty) (sets_in base) in
    let (s, xs) := fold_left (change Atoms.remove) (trees_in removed) (fold_left (change Atoms.add) (trees_in added) sets) in
    ASet s xs.

  Definition build_span (what : tag) (main : list item) : option indexed :=
    match what, spans_in main, atoms_by as_name (trees_in main) with
    | NewSpan, [], _ => Some no_entries
    | NewPair, [R], Some [a; b] => extend R (Both a b)
    | NewLeftOnly, [R], Some [a] => extend R (LeftOnly a)
    | NewRightOnly, [R], Some [b] => extend R (RightOnly b)
    | _, _, _ => None
    end.

  Definition build_assumption (kind : relation) (ts : list tree) : option assumption :=
    match kind, ts with
    | IsEqual, [l; r] => Some (Assumption (AssumeEqual ⟦l⟧ ⟦r⟧) (l, r))
    | IsEquivalent, [l; r] => Some (Assumption (AssumeEquivalent ⟦l⟧ ⟦r⟧) (l, r))
    | _, _ => None
    end.

  Definition build_scope (kind : relation) (sets : list (atoms * atoms)) (spans : list indexed) : option scope :=
    let over (make : atoms -> scope) :=
      match sets with [(s, xs)] => if Atoms.is_empty xs then Some (make s) else None | _ => None end in
    match kind, spans with
    | IsEqual, [] => over InEqual
    | IsEquivalent, [] => over InEquivalent
    | IsDistinct, [] => over InDistinct
    | IsRelated, [R] => Some (InRelated R)
    | IsPredicated, [R; L] => Some (InPredicated R L)
    | _, _ => None
    end.

  Definition build_situation (i : positive) (kind : relation) (main : list item) : option situation :=
    match sets_in main with
    | (s, xs) :: sets =>
        match build_scope kind sets (spans_in main) with
        | Some c => if Atoms.is_empty s &&& symmetry_fits c then Some (Situation i c xs []) else None
        | None => None
        end
    | [] => None
    end.

  Definition can_assume (here : situation) (h : assumption) : bool :=
    let fits (t : tree) := in_scope here (free_names t) t &&& are_shared (scope_of here) (free_names t) in
    let (l, r) := assumed_sides h in equal_types (type l) (type r) &&& fits l &&& fits r.

  Definition build_assuming (i : positive) (main : list item) : option situation :=
    match situations_in main with
    | [here] =>
        if all (can_assume here) (assumptions_in main)
        then Some (Situation i (scope_of here) (variables_of here) (map assumed_as (assumptions_in main))) else None
    | _ => None
    end.

  Definition build_step (i : positive) (applied : rule) (main first second : list item) : option statement :=
    match situations_in main, trees_in main with
    | [here], [l; r] =>
        let d := Details (steps_in first) (types_in first) (trees_in first) (trees_in second) in
        if check_step i here d applied l r (steps_in main) then Some (Statement here l r) else None
    | _, _ => None
    end.

  Definition build (i : positive) (what : tag) (main first second : list item) : option item :=
    match what with
    | NewType _ | NewTypeVariable | NewArrow | NewProduct => option_map AType (build_type i what main)
    | NewSet => Some (build_set main first second)
    | NewSpan | NewPair | NewLeftOnly | NewRightOnly => option_map ASpan (build_span what main)
    | NewHypothesis kind => option_map AnAssumption (build_assumption kind (trees_in main))
    | NewSituation kind => option_map ASituation (build_situation i kind main)
    | NewAssuming => option_map ASituation (build_assuming i main)
    | NewStep applied => option_map AStep (build_step i applied main first second)
    | NewTheorem => option_map AStep (hd_error (steps_in main))
    | _ => option_map ATree (build_tree i what (trees_in main))
    end.

  (** * Soundness *)

  Variable finished : table.

  Local Instance trees : numbering := fun i => match Table.find i finished with Some (ATree t) => Some t | _ => None end.
  Local Instance places : placing := fun i => match Table.find i finished with Some (ASituation here) => Some here | _ => None end.

  Definition assumption_ok (h : assumption) : Prop :=
    let (l, r) := assumed_sides h in
    good l /\ good r /\ assumed_left (assumed_as h) = ⟦l⟧ /\ assumed_right (assumed_as h) = ⟦r⟧.

  Definition item_ok (a : item) : Prop :=
    match a with
    | AType _ | ASet _ _ => True
    | ATree t => good t
    | ASpan R => indexed_ok R
    | AnAssumption h => assumption_ok h
    | ASituation here => situation_ok here
    | AStep p => proved p
    end.

  Lemma sorted_ok items : Forall item_ok items ->
    Forall good (trees_in items) /\ Forall indexed_ok (spans_in items) /\ Forall assumption_ok (assumptions_in items) /\
    Forall situation_ok (situations_in items) /\ Forall proved (steps_in items).
  Proof. induction 1 as [|[] ? O _ (? & ? & ? & ? & ?)]; cbn in *; auto 8. Qed.

  Lemma build_tree_sound i what ts t : build_tree i what ts = Some t -> tree_at i = Some t -> Forall good ts -> good t.
  Proof.
    intros B At G. unfold build_tree, option_map in B.
    assert (N : numbered t).
    { right. replace (number t) with i; trivial. unfold make_unary, make_binary, make_conditional in B. now follow_tests. }
    follow_tests; each_premise.
    all: first [ now apply make_atom_good | now apply make_boolean_good | now apply make_unit_good
               | now apply make_bind_good | eapply make_unary_good; [|exact B|]; easy
               | eapply make_binary_good; [| |exact B|]; easy | eapply make_conditional_good; [| | |exact B|]; easy ].
  Qed.

  Lemma build_span_sound what main R : build_span what main = Some R -> Forall indexed_ok (spans_in main) -> indexed_ok R.
  Proof.
    unfold build_span. intros B O. follow_tests; each_premise; try apply no_entries_ok; now apply (extend_sound _ _ _ B).
  Qed.

  Lemma build_situation_sound i kind main here :
    build_situation i kind main = Some here -> situation_at i = Some here -> Forall indexed_ok (spans_in main) -> situation_ok here.
  Proof.
    unfold build_situation. intros B At O. destruct (sets_in main) as [|[s xs] sets]; [easy|].
    destruct (build_scope _ _ _) as [c|] eqn:C; [|easy]. destruct (Atoms.is_empty s); [|easy].
    destruct (symmetry_fits c) eqn:Fits; [injection B as <- | easy].
    assert (scope_ok c) by (unfold build_scope in C; follow_tests; each_premise; cbn; auto).
    split; try easy. now apply symmetry_fits_sound.
  Qed.

  Lemma build_assuming_sound i main here : build_assuming i main = Some here -> situation_at i = Some here ->
    Forall situation_ok (situations_in main) -> Forall assumption_ok (assumptions_in main) -> situation_ok here.
  Proof.
    unfold build_assuming. intros B At O Hs. destruct (situations_in main) as [|plain_one []]; try easy.
    destruct (all _ _) eqn:Can; [injection B as <- | easy]. apply Forall_inv in O. split; trivial; try apply O.
    intros h ([g [l r]] & <- & I)%in_map_iff. rewrite Forall_forall in Hs. destruct (Hs _ I) as (Gl & Gr & -> & ->).
    apply (all_sound _ _ Can), andb_prop in I as [[E%equal_types_sound [Vl Nl]%andb_prop]%andb_prop [Vr Nr]%andb_prop].
    exists (type l). split; [|rewrite E]; eapply (in_scope_sound plain_one); eauto; apply are_shared_sound; trivial; apply O.
  Qed.

  Lemma build_sound i what main first second a : build i what main first second = Some a ->
    Table.find i finished = Some a -> Forall item_ok main -> Forall item_ok first -> item_ok a.
  Proof.
    intros B At (Trees & Spans & Assumptions & Situations & Steps)%sorted_ok (Terms & _ & _ & _ & Cited)%sorted_ok.
    assert (Found : forall A (make : A -> item) found, option_map make found = Some a -> exists x, found = Some x /\ a = make x).
    { intros A make [x|] [= <-]. eauto. }
    destruct what; cbn [build] in B; try (apply Found in B as (x & B & ->)); clear Found; cbn [item_ok]; trivial.
    all: try (apply (build_tree_sound _ _ _ _ B); trivial; unfold tree_at, trees; now rewrite At).
    all: try (now apply (build_span_sound _ _ _ B)).
    - unfold build_set in B. destruct (fold_left _ _ _). now injection B as <-.
    - unfold build_assumption in B. follow_tests; each_premise; now cbn.
    - apply (build_situation_sound _ _ _ _ B); trivial. unfold situation_at, places. now rewrite At.
    - apply (build_assuming_sound _ _ _ B); trivial. unfold situation_at, places. now rewrite At.
    - unfold build_step in B. follow_tests. each_premise. eapply check_step_sound; try eassumption; assumption.
    - destruct Steps; cbn in B; congruence.
  Qed.
End Building.

(** For the number of each step that is accepted, its judgement and the type of the two sides. *)
Definition check (records : list record) : positive -> option (judgement * ty) :=
  let types := declared_types records in
  let T := read_from_start (@build types) records in
  fun i => match Table.find i T with
           | Some (AStep p) => Some (@judgement_of types p, type (left_of p))
           | _ => None
           end.

Theorem check_sound records i j σ :
  check records i = Some (j, σ) -> derivable j /\ both_typed j σ.
Proof.
  unfold check. generalize (declared_types records). intros types. set (T := read _ _ _ _).
  assert (A : all_of (item_ok T) T).
  { eapply read_all; [apply build_sound | reflexivity |]. intros k a. now rewrite Table.gempty. }
  destruct (Table.find i T) as [[| | | | | |p]|] eqn:F; try easy. intros [= <- <-]. apply A in F. now destruct F.
Qed.
