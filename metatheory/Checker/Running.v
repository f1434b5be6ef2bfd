(** The rules that run a term or reorder its names. Each is given [fresh], from which on no atom is in use. *)
From NuProof.Checker Require Export Premises.

(** The names made so far, the latest first. *)
Definition next_name (fresh : atom) (made : list atom) : atom :=
  match made with [] => fresh | n :: _ => Pos.succ n end.

(** Figure 2, with variables as values of which nothing is known. Out of fuel, it leaves the term as it is. *)
Fixpoint execute (fresh : atom) (fuel : nat) (made : list atom) (M : term) : list atom * term :=
  match fuel with
  | O => (made, M)
  | S fuel =>
      let go := execute fresh fuel in
      match M with
      | Nu B => let n := next_name fresh made in go (n :: made) (open B (Name n))
      | If B M N =>
          let (made, B) := go made B in
          match B with Bool b => go made (if b then M else N) | _ => (made, If B M N) end
      | Test M N =>
          let (made, M) := go made M in
          let (made, N) := go made N in
          (made, match M, N with
                 | Name m, Name n => Bool (Pos.eqb m n)
                 | Var x, Var y => if Pos.eqb x y then Bool true else Test M N
                 | _, _ => Test M N
                 end)
      | App F M =>
          let (made, F) := go made F in
          let (made, M) := go made M in
          match F with
          | Lam _ B => if canonical M then go made (open B M) else (made, App F M)
          | _ => (made, App F M)
          end
      | Pair M N => let (made, M) := go made M in let (made, N) := go made N in (made, Pair M N)
      | Fst M => let (made, M) := go made M in (made, match M with Pair A _ => A | _ => Fst M end)
      | Snd M => let (made, M) := go made M in (made, match M with Pair _ B => B | _ => Snd M end)
      | _ => (made, M)
      end
  end.

Definition leads_to (before after : list atom * term) : Prop :=
  exists t, rev (fst after) = rev (fst before) ++ t /\ reduces (snd before) t (snd after).

Lemma leads_refl state : leads_to state state.
Proof. exists []. rewrite app_nil_r. split; constructor. Qed.

Lemma leads_trans a b c : leads_to a b -> leads_to b c -> leads_to a c.
Proof.
  intros (t & E & R) (t' & E' & R'). exists (t ++ t'). rewrite E', E, app_assoc. eauto using reduces_trans.
Qed.

Lemma leads_inside U made M made' N c :
  leads_to (made, M) (made', N) -> leads_to (made', fill U N) c -> leads_to (made, fill U M) c.
Proof. intros (t & E & R). apply leads_trans. exists t. split; [easy | now apply reduces_frame]. Qed.

Lemma leads_step made M N c : reduces M [] N -> leads_to (made, N) c -> leads_to (made, M) c.
Proof. intros R. apply leads_trans. exists []. now rewrite app_nil_r. Qed.

Lemma execute_sound fresh fuel : forall made M, leads_to (made, M) (execute fresh fuel made M).
Proof.
  induction fuel as [|fuel IH]; intros made M; [apply leads_refl|].
  destruct M as [| | | |B M N|M N|B| |M N| |M N|M|M]; cbn [execute]; try apply leads_refl.
  all: try (first [pose proof (IH made B) as First; destruct (execute _ _ made B) as [made1 M']
                  |pose proof (IH made M) as First; destruct (execute _ _ made M) as [made1 M']]).
  - apply (leads_inside (IfCondition M N) _ _ _ _ _ First). destruct M'; try apply leads_refl.
    eapply leads_step; [apply reduces_if | apply IH].
  - pose proof (IH made1 N) as Second. destruct (execute _ _ made1 N) as [made2 N'].
    apply (leads_inside (TestLeft N) _ _ _ _ _ First), (leads_inside (TestRight M') _ _ _ _ _ Second).
    destruct M' as [x| | | | | | | | | | | |], N' as [y| | | | | | | | | | | |]; try apply leads_refl.
    + destruct (Pos.eqb_spec x y) as [->|]; [eapply leads_step; [apply reduces_variable|]|]; apply leads_refl.
    + eapply leads_step; [apply reduces_names | apply leads_refl].
  - eapply leads_trans, IH. eexists. split; [reflexivity | apply reduces_nu].
  - pose proof (IH made1 N) as Second. destruct (execute _ _ made1 N) as [made2 N'].
    apply (leads_inside (AppLeft N) _ _ _ _ _ First), (leads_inside (AppRight M') _ _ _ _ _ Second).
    destruct M'; try apply leads_refl. destruct (canonical N') eqn:C; [|apply leads_refl].
    eapply leads_step; [now apply reduces_beta | apply IH].
  - pose proof (IH made1 N) as Second. destruct (execute _ _ made1 N) as [made2 N'].
    apply (leads_inside (PairLeft N) _ _ _ _ _ First), (leads_inside (PairRight M') _ _ _ _ _ Second), leads_refl.
  - apply (leads_inside InFst _ _ _ _ _ First). destruct M'; try apply leads_refl.
    eapply leads_step; [apply reduces_fst | apply leads_refl].
  - apply (leads_inside InSnd _ _ _ _ _ First). destruct M'; try apply leads_refl.
    eapply leads_step; [apply reduces_snd | apply leads_refl].
Qed.

(** How deeply the steps of one run may be nested. *)
Definition fuel : nat := Pos.to_nat 1000000.

Definition result (fresh : atom) (M : term) : list atom * term :=
  let (made, R) := execute fresh fuel [] M in (rev' made, R).

Lemma result_sound fresh M t R : result fresh M = (t, R) -> reduces M t R.
Proof.
  unfold result. generalize fuel. intros n. destruct (execute_sound fresh n [] M) as (t' & E & Red).
  destruct (execute _ _ _ _). intros [= <- <-]. unfold rev'. rewrite <- rev_alt. cbn in E. now rewrite E.
Qed.

Global Opaque result.

Definition strips_to (t : list atom) (M B : term) : bool :=
  match strip t M with Some B' => equal_terms B' B | None => false end.

Lemma strips_to_sound t M B : strips_to t M B = true -> strip t M = Some B.
Proof. unfold strips_to. intros T. follow_tests. f_equal. now apply equal_terms_sound. Qed.

(** A new name for each ν that [M] starts with. *)
Fixpoint leading (fresh : atom) (M : term) : list atom :=
  match M with Nu B => fresh :: leading (Pos.succ fresh) B | _ => [] end.

Fixpoint names_onto (M : term) (rest : list atom) : list atom :=
  match M with
  | Name n => n :: rest
  | Var _ | Bound _ | Bool _ | Unit => rest
  | Nu M | Lam _ M | Fst M | Snd M => names_onto M rest
  | Test M N | App M N | Pair M N => names_onto M (names_onto N rest)
  | If B M N => names_onto B (names_onto M (names_onto N rest))
  end.

(** A guess at the names to put for the νs of [N], so that its body becomes [B]. It is checked afterwards. *)
Definition aligned (fresh : atom) (N B : term) : list atom :=
  let t := leading fresh N in
  match strip t N with
  | Some B' =>
      let partner := fold_left (fun T '(n, m) => Table.add n m T)
                               (combine (names_onto B' []) (names_onto B [])) (Table.empty atom) in
      map (fun n => match Table.find n partner with Some m => m | None => n end) t
  | None => t
  end.

Section Running.
  Context {types : typing} {trees : numbering} {places : placing}.

  Definition is_axiom_over (test : atoms -> tree -> tree -> bool) : Prop :=
    forall s l r, test s l r = true -> good l -> good r -> forall D Γ H, follows D Γ H (Equal (members s)) ⟦l⟧ ⟦r⟧.

  Lemma new_for s t : all_new s t = true -> new_names (members s) t.
  Proof. intros T. apply (all_new_names _ _ _ T). intros n. apply in_members. Qed.

  Definition check_evaluate (fresh : atom) (s : atoms) (l r : tree) : bool :=
    let (t, R) := result fresh ⟦l⟧ in all_new s t &&& strips_to t ⟦r⟧ R.

  Lemma evaluate_sound fresh : is_axiom_over (check_evaluate fresh).
  Proof.
    unfold check_evaluate. intros s l r T _ _ D Γ H. follow_tests.
    eapply by_evaluate; eauto using new_for, result_sound, strips_to_sound.
  Qed.

  (** The names of at most [count] leading νs, as the tree has them, and what is under those. *)
  Fixpoint unbind (count : nat) (t : tree) : list atom * tree :=
    match count, t with
    | S count, Bind _ (AName n) body => let (rest, inner) := unbind count body in (n :: rest, inner)
    | _, _ => ([], t)
    end.

  Lemma unbind_sound count : forall t names body,
    unbind count t = (names, body) -> good t -> strip names ⟦t⟧ = Some ⟦body⟧ /\ good body.
  Proof.
    induction count as [|count IH]; intros t names body E G; [now injection E as <- <-|].
    destruct t as [| | |? [|n] inner| | |]; try now injection E as <- <-.
    cbn [unbind] in E. destruct (unbind count inner) eqn:U. injection E as <- <-. good_parts.
    cbn [denote close strip]. erewrite open_bind by eassumption. change (Name n) with (leaf (AName n)).
    rewrite assign_self. auto.
  Qed.

  (** The usual case, which needs nothing opened: the same body, under binders that hide no name. *)
  Definition literal_reordering (count : nat) (s : atoms) (l r : tree) : bool :=
    let (t1, b1) := unbind count l in
    let (t2, b2) := unbind count r in
    one_record b1 b2 &&& all_new s t1 &&& all_new s t2.

  Lemma literal_reordering_sound count : is_axiom_over (literal_reordering count).
  Proof.
    unfold literal_reordering. intros s l r T Gl Gr D Γ H.
    destruct (unbind count l) as [t1 b1] eqn:L, (unbind count r) as [t2 b2] eqn:R.
    apply unbind_sound in L as [L G1], R as [R G2]; trivial.
    apply andb_prop in T as [[E N1]%andb_prop N2]. rewrite (one_record_sound _ _ G1 G2 E) in L.
    eapply by_nu_reorder with (t1 := t1) (t2 := t2); eauto using new_for.
  Qed.

  Definition reorders (s : atoms) (t1 : list atom) (choose : term -> list atom) (M N : term) : bool :=
    match strip t1 M with
    | Some B => let t2 := choose B in all_new s t1 &&& all_new s t2 &&& strips_to t2 N B
    | None => false
    end.

  Lemma reorders_sound s t1 choose M N D Γ H :
    reorders s t1 choose M N = true -> follows D Γ H (Equal (members s)) M N.
  Proof.
    unfold reorders. intros T. follow_tests.
    eapply by_nu_reorder with (t1 := t1) (t2 := choose _); eauto using new_for, strips_to_sound.
  Qed.

  Definition check_nu_swap (fresh : atom) (s : atoms) (l r : tree) : bool :=
    match fst (unbind 2 l), fst (unbind 2 r) with
    | [m; n], [n'; m'] =>
        (Pos.eqb m m' &&& Pos.eqb n n' &&& literal_reordering 2 s l r) |||
        reorders s [fresh; Pos.succ fresh] (fun _ => [Pos.succ fresh; fresh]) ⟦l⟧ ⟦r⟧
    | _, _ => false
    end.

  Lemma nu_swap_sound fresh : is_axiom_over (check_nu_swap fresh).
  Proof.
    unfold check_nu_swap. intros s l r T Gl Gr D Γ H.
    follow_tests; solve [eapply literal_reordering_sound; eauto | eapply reorders_sound; eauto].
  Qed.

  Definition check_nu_reorder (fresh : atom) (s : atoms) (l r : tree) : bool :=
    literal_reordering fuel s l r |||
    let M := ⟦l⟧ in
    let N := ⟦r⟧ in
    let t1 := leading fresh M in
    reorders s t1 (aligned (Pos.succ (last t1 fresh)) N) M N.

  Lemma nu_reorder_sound fresh : is_axiom_over (check_nu_reorder fresh).
  Proof.
    unfold check_nu_reorder. generalize fuel. intros count s l r [T|T]%orb_prop Gl Gr D Γ H.
    - now apply (literal_reordering_sound count).
    - eapply reorders_sound, T.
  Qed.

  (** The kernel refutes nothing that has a type variable, though the rule would allow one inside a term. *)
  Fixpoint is_ground (M : term) : bool :=
    match M with
    | Var _ | Name _ | Bound _ | Bool _ | Unit => true
    | Lam σ M => ground σ &&& is_ground M
    | Nu M | Fst M | Snd M => is_ground M
    | Test M N | App M N | Pair M N => is_ground M &&& is_ground N
    | If B M N => is_ground B &&& is_ground M &&& is_ground N
    end.

  Definition abstracted (xs : list atom) (t : tree) : tree := fold_right (fun x => make_bind unnumbered (AVar x)) t xs.

  Lemma abstracted_sound xs t : good t ->
    good (abstracted xs t) /\ ⟦abstracted xs t⟧ = abstract (map (fun x => (x, type_of x)) xs) ⟦t⟧.
  Proof.
    intros G. induction xs as [|x xs [G' E]]; [easy|]. split; [now apply unnumbered_bind|].
    cbn [map abstract fold_right]. unfold abstract in E. now rewrite <- E.
  Qed.

  Definition check_distinguish (fresh : atom) (S : situation) (l r K : tree) : bool :=
    match scope_of S, make_binary unnumbered Applying K (abstracted (members (variables_of S)) l) with
    | InDistinct s, Some program =>
        equal_types (type program) TBool &&& is_ground ⟦program⟧ &&& is_ground ⟦r⟧ &&&
        Atoms.subset (free_names program) s &&& Atoms.subset (free_variables program) Atoms.empty &&&
        match result fresh (App ⟦K⟧ (abstract (Γ_of S) ⟦l⟧)), result fresh (App ⟦K⟧ (abstract (Γ_of S) ⟦r⟧)) with
        | (t1, Bool b), (t2, Bool c) => Bool.eqb c (negb b) &&& all_new s t1 &&& all_new s t2
        | _, _ => false
        end
    | _, _ => false
    end.

  Lemma distinguish_sound fresh S l r K : check_distinguish fresh S l r K = true -> good l -> good K -> concluded S l r.
  Proof.
    unfold check_distinguish. intros T Gl GK. each_kind S.
    destruct (abstracted_sound (members (variables_of S)) l Gl) as [GA A].
    destruct (make_binary _ _ _ _) as [program|] eqn:B; [|easy].
    assert (good program /\ ⟦program⟧ = App ⟦K⟧ (abstract (Γ_of S) ⟦l⟧)) as [G E].
    { split; [apply (make_binary_good _ _ _ _ _ GK GA B); left|]; unfold make_binary in B; clear T; follow_tests; trivial.
      cbn [denote]. now rewrite A. }
    clear B. apply andb_prop in T as [[[[[Bo _]%andb_prop _]%andb_prop N]%andb_prop V]%andb_prop T]. follow_tests.
    repeat match goal with R : result _ _ = _ |- _ => apply result_sound in R end.
    eapply by_distinguish with (K := ⟦K⟧); [| | |eassumption..]; auto using new_for.
    rewrite <- E, <- (equal_types_sound _ _ Bo). apply (good_typed _ G).
    - intros n I. now apply in_members, (subset_sound _ _ N).
    - now intros x ?%(subset_sound _ _ V)%in_empty.
  Qed.
End Running.
