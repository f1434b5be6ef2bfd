(** Stating a spec, proving it by induction, using it, and ending in one of its outcomes: src/kernel/state/specs.ts. *)
From NuProof.State Require Export Entering Focus Programs.

Definition by_have (sp : spec) '((G, c) : sequent) : option (list sequent) :=
  Some [(G, Meets sp); (with_spec [] sp G, c)].

Definition by_enter (measure : option num) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Meets sp) =>
      let? (G, c) := entered (with_spec [Left; Right] sp G) sp in
      Some [(match measure with Some m => with_spec [] (smaller sp m) G | None => G end, c)]
  | _ => None
  end.

Fixpoint same_state (x y : list num) : option (list prop) :=
  match x, y with
  | [], [] => Some []
  | a :: x, b :: y => let? eqs := same_state x y in Some (eqs ++ [PCompare Eq a b])
  | _, _ => None
  end.

Fixpoint in_states (G : assumptions) (kept : list num) (xs : list (list num)) : option (list prop) :=
  match kept, xs with
  | [], [] => Some []
  | n :: kept, x :: xs =>
      let? J := open_island n G in let? e := same_state (current J) x in let? f := in_states G kept xs in Some (e ++ f)
  | _, _ => None
  end.

(** Just the kept islands are open. Gives the equations under which they are in these states. *)
Definition kept_as (G : assumptions) (kept : list num) (xs : list (list num)) : option (list prop) :=
  ensure forallb (fun I => negb (is_open I) || existsb (num_eqb (name I)) kept) (islands G); in_states G kept xs.

(** A side without a depth waits. *)
Definition in_focus (depth : option nat) (M N : code) : option (list prop) :=
  match depth with
  | None => ensure is_value N; Some []
  | Some d => ensure negb (is_value M); let? (_, c) := focus d M in alike c N
  end.

Definition put_back (depth : option nat) (M R : code) : option code :=
  match depth with None => Some M | Some d => let? (K, _) := focus d M in Some (K R) end.

Definition after_outcome G frame (M : two code) f kept (depths : two (option nat)) '((c, also) : outcome) :
  option sequent :=
  let σ := skip (arity c) in
  let G := assume [] c G in
  let? G := with_states (map (sub_num σ) kept) (states c) (match also with Some sp => with_spec [] sp G | None => G end) in
  let? l := put_back (fst depths) (sub_code Left σ (fst M)) (fst (terms c)) in
  let? r := put_back (snd depths) (sub_code Right σ (snd M)) (snd (terms c)) in
  Some (G, Terms (map (sub_owned σ) frame ++ cells c) (l, r) (sub_finish σ f)).

Definition using_spec '(Spec kept before outcomes) (vs : list (two code)) depths G own (M : two code) f :
  option (list sequent) :=
  let? σ := given before vs in
  let before := sub_body σ before in
  let? left_eqs := in_focus (fst depths) (fst M) (fst (terms before)) in
  let? right_eqs := in_focus (snd depths) (snd M) (snd (terms before)) in
  let? (frame, cell_eqs) := take_cells own (cells before) in
  let? state_eqs := kept_as G kept (states before) in
  let? rest := each (after_outcome G frame M f kept depths) (map (sub_outcome σ) outcomes) in
  Some (fact_goal G (condition before :: left_eqs ++ right_eqs ++ cell_eqs ++ state_eqs) ::
        values_goals G (shared before) ++ rest).

Definition by_use (i : nat) vs depths (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own M f) =>
      let? (waits, sp) := nth_error (specs G) i in ensure available waits G; using_spec sp vs depths G own M f
  | _ => None
  end.

Definition by_call (Γ : variables) (template : program) vs depths (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own M f) =>
      let? (T, τ) := elaborate [] Γ [] template in
      let? c := embed (scope_of Γ) 0 T in
      ensure negb (is_value c);
      using_spec (relatedness_spec (map snd Γ) τ (twice c)) vs depths G own M f
  | _ => None
  end.

Definition owed (I : known_island) : prop :=
  match status I, entry I with
  | Closed, Some e => returns_at (rule I) e (current I)
  | Closed, None => safe_at (rule I) (current I)
  | _, _ => PLit true
  end.

Definition by_exit (choice : nat) (vs : list (two code)) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own M (kept, outcomes)) =>
      let? (c, also) := nth_error outcomes choice in
      let? σ := given c vs in
      let c := sub_body σ c in
      let? result_eqs := both_alike M (terms c) in
      let? (_, cell_eqs) := take_cells own (cells c) in
      let? state_eqs := kept_as G kept (states c) in
      Some (fact_goal G (condition c :: result_eqs ++ cell_eqs ++ state_eqs ++ map owed (islands G)) ::
            values_goals G (shared c) ++ match also with Some sp => [(G, Meets (sub_spec σ sp))] | None => [] end)
  | _ => None
  end.

Lemma same_state_some ρ x : forall y eqs, same_state x y = Some eqs -> Forall (true_at ρ) eqs -> amounts ρ x = amounts ρ y.
Proof.
  induction x as [|a x IH]; intros [|b y] eqs X; try easy. cbn in X. got X e A. gave X.
  intros [B C%Forall_inv%Z.eqb_eq]%Forall_app. cbn. f_equal; [easy | now apply (IH y e)].
Qed.

Lemma kept_as_some {W ρ G kept xs eqs} :
  kept_as G kept xs = Some eqs -> Forall (true_at ρ) eqs -> Forall (placed W ρ) (islands G) ->
  incl (opened ρ (islands G)) (map (index ρ) kept) /\ incl (map (index ρ) kept) (opened ρ (islands G)) /\
  map (now W) (map (index ρ) kept) = map (amounts ρ) xs.
Proof.
  intros X Eqs P. passed X Only. rewrite forallb_forall in Only. rewrite Forall_forall in P. split.
  - intros i (I & A%Only & Is & <-)%in_opened. unfold is_open in A. rewrite Is in A.
    apply existsb_exists in A as (n & A & ->%num_eqb_eq). now apply in_map.
  - clear Only. revert xs eqs X Eqs. induction kept as [|n kept IH]; intros [|x xs] eqs X; try easy.
    cbn [in_states] in X.
    got X I (Here & <- & Is)%open_island_some. got X e A. got X f B. gave X. intros [He Hf]%Forall_app.
    destruct (IH _ _ B Hf) as [Sub Same]. cbn [map]. split; [apply incl_cons; [apply in_opened; eauto | easy]|].
    specialize (P I Here). unfold placed in P. rewrite Is in P. now rewrite Same, P, (same_state_some _ _ _ _ A He).
Qed.

Definition surroundings (depth : option nat) (M : term) : term -> term :=
  match depth with Some d => frames d M | None => fun _ => M end.

Lemma in_focus_some s {ρ depth M N eqs} :
  good ρ -> in_focus depth M N = Some eqs -> Forall (true_at ρ) eqs ->
  around (surroundings depth (den s ρ M)) (den s ρ N) (den s ρ M).
Proof.
  intros G X Eqs. unfold around. rewrite !den_value by easy. destruct depth as [d|]; passed X A; [|auto].
  got X [K c] [Same Den]%(focus_frames s G). cbn. rewrite <- (alike_same s ρ _ _ _ X Eqs), <- Den, <- Same.
  apply negb_true_iff in A. auto using frames_evctx.
Qed.

Lemma put_back_some s {ρ depth M R c} :
  good ρ -> put_back depth M R = Some c -> den s ρ c = surroundings depth (den s ρ M) (den s ρ R).
Proof. intros G X. destruct depth; [got X [K x] [_ Den]%(focus_frames s G)|]; gave X; [apply Den | easy]. Qed.

Section Soundness.
Context `{observer} `{instantiation}.

Lemma sound_have sp : sound (by_have sp).
Proof.
  intros G c ps [= <-] [A B%Forall_inv]%Forall_cons_iff k W ρ L P.
  apply (B k W ρ); [|easy]. apply lasting_spec; [easy | now apply (A k W ρ)].
Qed.

Lemma sound_enter measure : sound (by_enter measure).
Proof.
  intros G [| | |sp] ps X All k W ρ L _; try discriminate X. got X [G' c] Entered. gave X. apply Forall_inv in All.
  cbn [fst snd claim_holds] in *. induction k as [|k IH]; [apply meets_zero|].
  assert (L' : lasting (S k) W ρ (with_spec [Left; Right] sp G)).
  { apply lasting_spec; [easy|]. rewrite level_both. eauto using lasting_mono. }
  destruct measure; [apply (measured_meets Entered All L') | apply (entered_meets Entered All L')].
Qed.

Lemma after_outcome_holds {k W ρ G frame M f kept depths o J rs ds R} :
  after_outcome G frame M f kept depths o = Some J -> valid J -> lasting k W ρ G ->
  (forall I, In I (islands G) -> ~ In (number ρ I) (map (index ρ) kept) -> placed W ρ I) ->
  incl (map (index ρ) kept) (opened ρ (islands G)) -> cells_are ρ frame rs ->
  outcome_by meets (map (index ρ) kept) ρ k W ds R o ->
  finishes k W (map (index ρ) kept) (debts ρ (islands G)) ρ f (rs ++ ds)
    (surroundings (fst depths) (den Left ρ (fst M)) (fst R), surroundings (snd depths) (den Right ρ (snd M)) (snd R)).
Proof.
  destruct o as [c also]. intros X Valid L P Open Frame (vs & For & Holds & States & -> & Also).
  pose proof (maps_skip ρ (proj1 For)) as Maps. pose proof (lasting_assume (waits := []) L For Holds) as L1.
  pose proof (env_good _ _ _ _ L1) as Good. got X G' Kept. got X l A%(put_back_some Left Good).
  got X r B%(put_back_some Right Good). gave X.
  set (G2 := match also with Some sp => _ | None => _ end) in Kept.
  assert (L2 : lasting k W (prepend vs ρ) G2) by (destruct also; [now apply lasting_spec | easy]).
  assert (Is : islands G2 = map (sub_island (skip (arity c))) (islands G)) by now destruct also.
  destruct (with_states_some Kept L2) as (L' & P' & O & D1 & D2);
    rewrite ?Is, ?(indices_sub Maps), ?(opened_sub Maps), ?(debts_sub Maps) in *; [easy | |].
  { intros ? (I & <- & In)%in_map_iff. rewrite (placed_sub Maps). cbn [name sub_island]. rewrite (index_sub Maps). auto. }
  rewrite (den_sub Maps) in A, B. cbn [dens fst snd]. rewrite <- A, <- B. eapply triple_loosen.
  - apply (resume Valid Maps L' P'), Forall2_app; [now apply (cells_sub Maps) | apply Holds].
  - now apply incl_app_inv in O.
  - apply repays_here; [easy|]. intros i e [|[? []]]%D2; auto.
Qed.

Lemma using_holds {k W ρ G sp vs depths own M f ps} :
  using_spec sp vs depths G own M f = Some ps -> Forall valid ps -> meets sp k W ρ ->
  lasting k W ρ G -> Forall (placed W ρ) (islands G) -> claim_holds k W ρ (islands G) (Terms own M f).
Proof.
  destruct sp as [kept before outcomes]. intros X All Meets L P cs Own. pose proof (env_good _ _ _ _ L) as Good.
  got X σ Given. got X e1 FocusL. got X e2 FocusR. got X [frame e3] Take. got X e4 Kept. got X rest Each. gave X.
  apply Forall_cons_iff in All as [Facts [Shared Rest]%Forall_app]. pose proof (fact_goal_holds Facts L P) as Eqs.
  rewrite Forall_cons_iff, !Forall_app in Eqs. destruct Eqs as (Fact & E1 & E2 & E3 & E4).
  destruct (given_some Given Good) as (us & For & Maps),
    (take_cells_some Take E3 Own) as (ws & rs & Perm & Wanted & Frame),
    (kept_as_some Kept E4 P) as (Only & Open & States). pose proof (values_goals_hold Shared L P) as Links.
  eapply triple_use with (L := fun s => surroundings (on s depths) (den s ρ (on s M))).
  - apply (Meets k W us ws); auto; [now apply (clause_sub Maps) | now apply (states_sub Maps)].
  - exact Perm.
  - exact Only.
  - eapply incl_tran; [exact Open | apply opened_seen].
  - rewrite <- (dens_sub Maps).
    intros []; [apply (in_focus_some Left Good FocusL E1) | apply (in_focus_some Right Good FocusR E2)].
  - intros j W' ds R J Fut Settles Ends. apply (ends_sub Maps), some_iff in Ends as (o & In & Outcome).
    destruct (each_in _ _ _ _ Each In) as (Next & After & In'). rewrite Forall_forall in Rest, P.
    refine (after_outcome_holds After (Rest _ In') (lasting_mono _ _ _ _ _ _ L J Fut) _ Open Frame Outcome).
    intros I Here Shut. specialize (P I Here). unfold placed in *. destruct (status I) eqn:Is; [| |easy].
    + destruct Shut. now apply Only, (opened_here L Here).
    + pose proof (island_number _ _ _ (island_exists L Here)) as Size.
      destruct Fut as [More Fut], (Fut _ Size) as [Same _].
      rewrite <- Same in P. apply (returns_trans _ _ _ _ P), Settles; auto; lia.
Qed.

Lemma sound_use i vs depths : sound (by_use i vs depths).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. got X [waits sp] In%nth_error_In. passed X A.
  apply (using_holds X All); try easy. rewrite <- (available_level L A).
  apply (proj1 (Forall_forall _ _) (specs_hold _ _ _ _ L) _ In).
Qed.

Lemma sound_call Γ template vs depths : sound (by_call Γ template vs depths).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X.
  got X [T τ] Typed%elaborate_typed. got X c Code. passed X Runs%negb_true_iff.
  apply (using_holds X All); try easy. apply relatedness_intro; [apply L | easy |]. eauto using embed_related.
Qed.

Lemma sound_exit choice vs : sound (by_exit choice vs).
Proof.
  intros G [own M [kept outcomes]| | |] ps X All k W ρ L P; try discriminate X. cbn [fst snd] in *.
  got X [c also] Choice%nth_error_In. got X σ Given. got X e1 Results. got X [rest e2] Take. got X e3 Kept. gave X.
  apply Forall_cons_iff in All as [Facts [Shared Also]%Forall_app]. pose proof (fact_goal_holds Facts L P) as Eqs.
  rewrite Forall_cons_iff, !Forall_app, Forall_map in Eqs. destruct Eqs as (Fact & E1 & E2 & E3 & Owed). intros cs Own.
  destruct (given_some Given (env_good _ _ _ _ L)) as (us & For & Maps),
    (take_cells_some Take E2 Own) as (ws & rs & Perm & Wanted & _),
    (kept_as_some Kept E3 P) as (Only & _ & States). pose proof (values_goals_hold Shared L P) as Links.
  apply triple_exit with ws rs; try easy.
  - apply some_iff. exists (c, also). split; [easy|]. exists us. split; [easy|].
    split; [now apply (clause_sub Maps)|]. split; [now apply (states_sub Maps)|].
    split; [rewrite <- (dens_sub Maps); apply (both_alike_same _ _ _ _ Results E1)|].
    destruct also as [sp|]; [|easy]. apply (meets_sub sp _ _ _ _ _ Maps), (Forall_inv Also k W ρ L P).
  - intros i e (I & Here & Seen & [= <- <-])%in_debts Shut. rewrite Forall_forall in P, Owed.
    specialize (P I Here). specialize (Owed I Here). unfold placed, owed in *. destruct (status I) eqn:Is; [| |easy].
    + destruct Shut. now apply Only, (opened_here L Here).
    + destruct (island_exists L Here) as [_ D _ Width Entry _], (entry I) as [e|]; cbn.
      * apply (returns_iff D (Entry e eq_refl) _ Width) in Owed. eauto using returns_trans.
      * apply (safe_iff D Width) in Owed. eauto using safe_returns.
Qed.
End Soundness.
