(** Making an island, opening it, moving its state, and closing it again: src/kernel/state/islands.ts. *)
From NuProof.State Require Export Bookkeeping.

Definition by_share (l : link) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own _ _ as c) =>
      let? _ := find_cell Left (fst (snd l)) own in
      let? _ := find_cell Right (snd (snd l)) own in
      ensure is_address (fst l);
      Some [(with_links [] [sub_link (skip 1) l] (with_pair l Open G), sub_claim (skip 1) c)]
  | _ => None
  end.

Definition by_invariant (v : invariant) (x : list num) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms _ _ _ as c) =>
      ensure length x =? width v; Some [laws G v; (with_new_island v None Open x G, sub_claim (skip 1) c)]
  | _ => None
  end.

(** The cases of an island that is found in the state [x]. *)
Definition opening (I : known_island) (x : list num) (G : assumptions) own M f : list sequent :=
  let moved := (if is_seen I then returns_at else later_at) (rule I) (current I) x in
  let G := with_island (changed I Open x (if is_seen I then entry I else Some x)) (with_facts [moved] G) in
  map (fun c => let c := case_at x c in let σ := skip (arity c) in
         (assume [Left; Right] c G, Terms (map (sub_owned σ) own ++ cells c) (sub_two σ M) (sub_finish σ f)))
      (choices (rule I)).

Definition by_open (n : num) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own M f) =>
      let? J := island_called n G in
      ensure negb (is_open J);
      let σ := skip (width (rule J)) in
      Some (opening (sub_island σ J) (variables_from 0 (width (rule J))) (sub_assumptions σ G)
              (map (sub_owned σ) own) (sub_two σ M) (sub_finish σ f))
  | _ => None
  end.

Definition by_advance (n : num) (x : list num) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms _ _ _ as c) =>
      let? J := open_island n G in
      ensure length x =? width (rule J);
      Some [fact_goal G [later_at (rule J) (current J) x]; (with_island (changed J Open x (entry J)) G, c)]
  | _ => None
  end.

Definition by_close (n : num) (choice : nat) (vs : list (two code)) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own M f) =>
      let? J := open_island n G in
      let? c := nth_error (choices (rule J)) choice in
      let? σ := given c vs in
      let c := sub_body σ (case_at (current J) c) in
      let? (rest, eqs) := take_cells own (cells c) in
      Some (fact_goal G (condition c :: eqs) :: values_goals (after_step [Left; Right] G) (shared c) ++
            [(with_island (changed J Closed (current J) (entry J)) G, Terms rest M f)])
  | _ => None
  end.

Section Soundness.
Context `{observer} `{instantiation}.

Lemma new_island {k W ρ G own M f cs} (I : island) v p x :
  let W' := grow W I (amounts ρ x) in
  let ρ' := prepend (numbers [Z.of_nat (size W)]) ρ in
  let G' := with_new_island v p Open x G in
  lasting k W ρ G -> Forall (placed W ρ) (islands G) -> cells_are ρ own cs ->
  describes ρ v I -> pairs ρ p I -> length x = width v ->
  (lasting k W' ρ' G' -> Forall (placed W' ρ') (islands G') ->
   claim_holds k W' ρ' (islands G') (sub_claim (skip 1) (Terms own M f))) ->
  finishes k W (opened ρ (islands G)) (debts ρ (islands G)) ρ f cs (dens ρ M).
Proof.
  intros W' ρ' G' L P Own D Pairs Len Next. destruct (grow_new W I (amounts ρ x)) as [Is Now]. fold W' in Is, Now.
  pose proof (future_grow W I (amounts ρ x)) as Fut.
  pose proof (maps_skip (vs := numbers [Z.of_nat (size W)]) ρ eq_refl) as Maps.
  destruct (with_new_island_holds (W := W') (size W) v p Open x (lasting_mono _ _ _ _ _ _ L (le_n k) Fut) (placed_grow _ _ L P))
    as (L' & P' & O & Debts); rewrite ?Is; auto.
  { intros (J & Same & In)%in_map_iff. pose proof (island_number _ _ _ (island_exists L In)). lia. }
  specialize (Next L' P' cs (proj2 (cells_sub Maps _ _) Own)). apply (finishes_sub Maps) in Next.
  unfold G', ρ' in Next. rewrite O, Debts, (dens_sub Maps) in Next.
  apply triple_change. intros F h S. do 4 eexists. split; [exact Next|]. split.
  - eapply sat_more_open, sat_grow, S. intros i. rewrite in_app_iff. cbn. tauto.
  - split; [easy|]. split; [apply incl_appl, incl_refl|]. split.
    + intros i e [|[[= <- <-]|[]]]%in_app_iff; auto 6.
    + intros i Size. rewrite map_app, in_app_iff. cbn in Size |- *. intros N. assert (Old : i < size W) by lia.
      unfold settles, W'. destruct (grow_old W I (amounts ρ x) i Old) as [_ ->]. split; [auto using returns_refl | lia].
Qed.

Lemma sound_share l : sound (by_share l).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. destruct l as [τ p].
  got X [[? ?] ?] A. got X [[? ?] ?] B. passed X Address. gave X. apply Forall_inv in All. intros cs Own.
  destruct (find_cell_some A Own) as (_ & a & _ & _ & Ea & _), (find_cell_some B Own) as (_ & b & _ & _ & Eb & _).
  assert (Both : dens ρ p = (Loc a, Loc b)) by now rewrite <- Ea, <- Eb.
  apply (new_island (Shared (inst τ) a b) (pair_invariant (τ, p)) (Some (τ, p)) [] L P Own); try easy;
    [now apply pair_described|].
  intros L' P'. apply (All _ _ _); [|easy]. apply lasting_links; [easy|]. constructor; [|easy].
  apply (linked_sub (maps_skip (vs := [_]) ρ eq_refl)). unfold linked. cbn [fst snd]. rewrite Both.
  destruct τ; try easy; exists a, b; auto using paired_grow.
Qed.

Lemma sound_invariant v x : sound (by_invariant v x).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. passed X Len%Nat.eqb_eq. gave X.
  apply Forall_cons_iff in All as [Laws Next%Forall_inv]. destruct (protocol_exists _ _ (laws_hold Laws L P)) as [Q D].
  intros cs Own. apply (new_island (Private Q) v None x L P Own); try easy. apply Next.
Qed.

Lemma opening_holds {k W ρ G I x own M f} :
  Forall valid (opening I x G own M f) -> lasting k W ρ G -> Forall (placed W ρ) (islands G) ->
  In I (islands G) -> status I <> Open -> length x = width (rule I) -> amounts ρ x = now W (number ρ I) ->
  claim_holds k W ρ (islands G) (Terms own M f).
Proof.
  intros All L P Here Shut Len Now cs Own. unfold opening in All. rewrite Forall_map, Forall_forall in All.
  rewrite Forall_forall in P.
  destruct (island_exists L Here) as [Size D _ Width Entry Later].
  set (e := if is_seen I then entry I else Some x) in All. set (G1 := with_facts _ G) in All.
  assert (L1 : lasting k W ρ G1).
  { apply lasting_facts; [easy|]. constructor; [|easy]. specialize (P I Here). unfold is_seen, placed in *. rewrite <- Now in *.
    destruct (status I); [easy | now apply (returns_iff D Width) | now apply (later_iff D Width)]. }
  assert (L2 : lasting k W ρ (with_island (changed I Open x e) G1)).
  { apply (lasting_changed L1 Here); [easy | | rewrite Now; auto using returns_later, returns_refl].
    unfold e. destruct (is_seen I); [easy | now intros y [= <-]]. }
  apply triple_change. intros F h S.
  apply (sat_open (number ρ I)) in S as (ds & Inside & S); [|easy | now rewrite (opened_here L Here)].
  rewrite <- Now in Inside. apply (inside_iff D Len) in Inside as (c & vs & Choice & For & Holds).
  pose proof (maps_skip ρ (proj1 For)) as Maps. rewrite <- level_both in Holds.
  exists W. do 2 eexists. exists (cs ++ ds). split; [|split].
  - rewrite <- (dens_sub Maps). apply (resume (All c Choice) Maps).
    + apply (lasting_assume (c := case_at x c) L2 For Holds).
    + apply (all_placed_sub Maps), (placed_changed L1 Here); [now symmetry | auto].
    + apply Forall2_app; [now apply (cells_sub Maps) | apply Holds].
  - cbn [assume with_links with_facts islands sub_assumptions]. rewrite (opened_sub Maps).
    eapply sat_more_open, sat_permute, S; [|rewrite <- app_assoc; apply Permutation_app_swap_app].
    intros i A. apply (opened_changed L1 Here). destruct (Nat.eq_dec i (number ρ I)), A; auto; congruence.
  - cbn [assume with_links with_facts islands sub_assumptions]. rewrite (debts_sub Maps).
    destruct (debts_grow L1 Here Open x e) as [A B]; [easy | unfold e, is_seen; now destruct (status I) |].
    apply repays_here; [easy|]. intros i y [|[U [= -> ->]]]%B; [auto|]. unfold e, is_seen. rewrite U. cbn. rewrite Now.
    auto.
Qed.

Lemma sound_open n : sound (by_open n).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. got X I [Here _]%island_called_some. passed X Shut.
  gave X.
  destruct (island_exists L Here) as [_ D _ Width _ Len%(later_width D Width)].
  pose proof (numbers_for (now W (number ρ I))) as For. rewrite Len in For.
  pose proof (maps_skip ρ (proj1 For)) as Maps.
  apply (claim_sub Maps), (opening_holds All (lasting_skip For L) (all_placed_sub Maps _ _ P)).
  - now apply in_map.
  - unfold is_open in Shut. cbn. now destruct (status I).
  - apply variables_length.
  - cbn [name sub_island]. now rewrite (index_sub Maps), variables_new.
Qed.

Lemma sound_advance n x : sound (by_advance n x).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. got X I (Here & _ & Is)%open_island_some.
  passed X Len%Nat.eqb_eq. gave X. apply Forall_cons_iff in All as [Moves Next%Forall_inv]. cbn [fst snd] in *.
  destruct (island_exists L Here) as [Size D _ Width Entry _].
  pose proof (Forall_inv (fact_goal_holds Moves L P)) as Later%(later_iff D Width x Len). rewrite Forall_forall in P.
  pose proof (P I Here) as Now. unfold placed in Now. rewrite Is in Now. rewrite <- Now in Later.
  pose proof (future_moved _ _ _ Later) as Fut. set (W' := moved_to _ _ _) in Fut.
  assert (Moved : now W' (number ρ I) = amounts ρ x) by (cbn; now rewrite Nat.eqb_refl).
  assert (Stays : forall i, i <> number ρ I -> now W' i = now W i) by (intros i N%Nat.eqb_neq; cbn; now rewrite N).
  pose proof (lasting_mono _ _ _ _ _ _ L (le_n k) Fut) as L'.
  pose proof (opened_changed L Here Open x (entry I)) as Opened.
  intros cs Own. apply triple_change. intros F h S. exists W'. do 2 eexists. exists cs. split; [|split].
  - apply (Next k W' ρ); [| |easy].
    + apply (lasting_changed L' Here); auto. rewrite Moved. auto using returns_later, returns_refl.
    + apply (placed_changed L' Here); [easy|]. intros J In N. unfold placed. rewrite (Stays _ N). now apply P.
  - revert S. apply sat_change; [eauto using V_mono|]. intros i Small. cbn [fst]. rewrite Opened.
    destruct (Nat.eq_dec i (number ρ I)) as [|N]; [tauto|]. specialize (Stays i N). tauto.
  - destruct (debts_grow L Here Open x (entry I)) as [A B]; [easy ..|]. do 2 (split; [easy|]). split.
    + intros i e [|[]]%B; [auto | congruence].
    + intros i Small Unseen. unfold settles. rewrite Stays; [exact (settles_refl W i Small)|].
      intros ->. apply Unseen, opened_seen, Opened. auto.
Qed.

Lemma sound_close n choice vs : sound (by_close n choice vs).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. got X I (Here & _ & Is)%open_island_some.
  got X c Choice%nth_error_In. got X σ Given. got X [rest eqs] Take. gave X. cbn [fst snd] in *.
  apply Forall_cons_iff in All as [Facts [Shared Next%Forall_inv]%Forall_app].
  destruct (island_exists L Here) as [Size D _ Width Entry Later],
    (given_some Given (env_good _ _ _ _ L)) as (us & For & Maps).
  pose proof (fact_goal_holds Facts L P) as [Fact Eqs]%Forall_cons_iff.
  pose proof (values_goals_hold Shared (lasting_after k (pred k) _ _ _ _ L ltac:(now rewrite level_both)) P) as Links.
  rewrite Forall_forall in P. pose proof (P I Here) as Now. unfold placed in Now. rewrite Is in Now.
  intros cs Own. destruct (take_cells_some Take Eqs Own) as (ws & rs & Perm & Wanted & Rest).
  apply triple_change. intros F h S. exists W. do 2 eexists. exists rs. split; [|split].
  - apply (Next k W ρ); [now apply (lasting_changed L Here) | | easy]. apply (placed_changed L Here); [|auto].
    unfold placed. cbn. rewrite Now. apply returns_refl.
  - eapply (sat_close (number ρ I) _ (c := ws)); [| |eapply sat_permute, S; now rewrite Perm, app_assoc].
    + intros i A. destruct (Nat.eq_dec (number ρ I) i); [now left | right]. apply (opened_changed L Here). auto.
    + rewrite Now. apply (inside_iff D Width). exists c, us. do 2 (split; [easy|]). now apply (clause_sub Maps).
  - destruct (debts_grow L Here Closed (current I) (entry I)) as [A B]; [easy ..|].
    apply repays_here; [easy|]. intros i e [|[]]%B; [auto | congruence].
Qed.
End Soundness.
