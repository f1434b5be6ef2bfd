(** Finding, changing and adding an island of a sequent. *)
From NuProof.State Require Export Invariants.

Definition island_called (n : num) (G : assumptions) : option known_island :=
  find (fun I => num_eqb (name I) n) (islands G).
Definition open_island (n : num) (G : assumptions) : option known_island :=
  let? J := island_called n G in ensure is_open J; Some J.

Definition changed (I : known_island) (s : openness) (x : list num) (e : option (list num)) : known_island :=
  Island (name I) (rule I) (pairing I) s x e.
Definition with_island (I : known_island) (G : assumptions) : assumptions :=
  with_islands (map (fun J => if num_eqb (name J) (name I) then I else J) (islands G)) G.

(** The new island is called by a new variable. *)
Definition with_new_island (v : invariant) (p : option link) (s : openness) (x : list num) (G : assumptions) :=
  let G := sub_assumptions (skip 1) G in
  let I := sub_island (skip 1) (Island (NLit 0) v p s x None) in
  with_islands (islands G ++ [Island (NVar 0) (rule I) (pairing I) s (current I) None]) G.
Definition with_pair (l : link) (s : openness) : assumptions -> assumptions :=
  with_new_island (pair_invariant l) (Some l) s [].

(** Each kept island is open, in a state that is later than it was. *)
Fixpoint with_states (kept : list num) (xs : list (list num)) (G : assumptions) : option assumptions :=
  match kept, xs with
  | [], [] => Some G
  | n :: kept, x :: xs =>
      let? J := island_called n G in
      ensure length x =? length (current J);
      with_states kept xs (with_island (changed J Open x (entry J)) (with_facts [later_at (rule J) (current J) x] G))
  | _, _ => None
  end.

Lemma island_called_some {n G I} : island_called n G = Some I -> In I (islands G) /\ name I = n.
Proof. now intros [? ?%num_eqb_eq]%find_some. Qed.

Lemma open_island_some {n G I} : open_island n G = Some I -> In I (islands G) /\ name I = n /\ status I = Open.
Proof. intros X. got X J []%island_called_some. passed X A. gave X. unfold is_open in A. now destruct (status J). Qed.

Lemma in_opened ρ Is i : In i (opened ρ Is) <-> exists I, In I Is /\ status I = Open /\ number ρ I = i.
Proof.
  unfold opened, is_open. rewrite in_map_iff.
  split; intros [I X]; exists I; rewrite filter_In in *; now destruct (status I).
Qed.

Lemma in_debts ρ Is d : In d (debts ρ Is) <-> exists I, In I Is /\ status I <> Unseen /\ debt_of ρ I = d.
Proof.
  unfold debts, is_seen. rewrite in_map_iff.
  split; intros [I X]; exists I; rewrite filter_In in *; now destruct (status I).
Qed.

Lemma opened_seen ρ Is : incl (opened ρ Is) (map fst (debts ρ Is)).
Proof.
  intros i (I & ? & ? & <-)%in_opened. apply (in_map fst _ (debt_of ρ I)), in_debts. exists I. intuition congruence.
Qed.

Section Bookkeeping.
Context `{observer} `{instantiation}.

Lemma island_exists {k W ρ G I} : lasting k W ρ G -> In I (islands G) -> exists_in W ρ I.
Proof. intros L. apply Forall_forall, L. Qed.

Lemma island_unique {k W ρ G I J} :
  lasting k W ρ G -> In I (islands G) -> In J (islands G) -> number ρ J = number ρ I -> J = I.
Proof.
  intros N%islands_differ. induction (islands G) as [|K Is IH]; [easy|]. apply NoDup_cons_iff in N as [New N].
  intros [->|A] [->|B] Same; auto; destruct New; apply in_map_iff; eauto.
Qed.

(** * Changing one *)

Section Change.
Context {k W ρ G I} (L : lasting k W ρ G) (Here : In I (islands G)) (s : openness) (x : list num) (e : option (list num)).
Notation I' := (changed I s x e).
Notation Is' := (islands (with_island I' G)).

Lemma in_changed J : In J Is' <-> J = I' \/ In J (islands G) /\ number ρ J <> number ρ I.
Proof.
  assert (Test : forall K, In K (islands G) -> num_eqb (name K) (name I) = true <-> number ρ K = number ρ I).
  { intros K A. split; [now intros ->%num_eqb_eq | intros ->%(island_unique L Here A); apply num_eqb_refl]. }
  cbn. rewrite in_map_iff. split.
  - intros (K & <- & A). specialize (Test K A). destruct (num_eqb _ _); [auto | right; now rewrite <- Test].
  - intros [->|[A B]]; [exists I; now rewrite num_eqb_refl | exists J]. rewrite <- (Test J A) in B.
    now destruct (num_eqb _ _).
Qed.

Lemma lasting_changed :
  length x = width (rule I) -> (forall y, e = Some y -> length y = width (rule I)) ->
  later (isle W (number ρ I)) (amounts ρ x) (now W (number ρ I)) -> lasting k W ρ (with_island I' G).
Proof.
  intros A B C. split; try apply L.
  - apply Forall_forall. intros J [->|[X _]]%in_changed; [|apply (island_exists L X)].
    now destruct (island_exists L Here).
  - cbn. rewrite map_map. erewrite map_ext; [apply L|]. intros J. cbn.
    destruct (num_eqb _ _) eqn:X; [now apply num_eqb_eq in X as -> | easy].
Qed.

Lemma placed_changed :
  placed W ρ I' -> (forall J, In J (islands G) -> number ρ J <> number ρ I -> placed W ρ J) -> Forall (placed W ρ) Is'.
Proof. intros A B. apply Forall_forall. intros J [->|[]]%in_changed; auto. Qed.

Lemma opened_changed i : In i (opened ρ Is') <-> i = number ρ I /\ s = Open \/ i <> number ρ I /\ In i (opened ρ (islands G)).
Proof.
  rewrite !in_opened. setoid_rewrite in_changed. split.
  - intros (J & [->|[]] & ? & <-); eauto 7.
  - intros [[-> ?]|(? & J & ? & ? & <-)]; [exists I' | exists J]; auto.
Qed.

Lemma debts_changed d :
  s <> Unseen -> In d (debts ρ Is') <-> d = debt_of ρ I' \/ fst d <> number ρ I /\ In d (debts ρ (islands G)).
Proof.
  intros Seen. rewrite !in_debts. setoid_rewrite in_changed. split.
  - intros (J & [->|[]] & ? & <-); eauto 7.
  - intros [->|(? & J & ? & ? & <-)]; [exists I' | exists J]; auto.
Qed.

Lemma opened_here : In (number ρ I) (opened ρ (islands G)) <-> status I = Open.
Proof. rewrite in_opened. split; [|eauto]. now intros (J & A & ? & <-%(island_unique L Here A)). Qed.

Lemma debts_here d : fst d = number ρ I -> In d (debts ρ (islands G)) <-> status I <> Unseen /\ d = debt_of ρ I.
Proof.
  intros Same. rewrite in_debts. split; [|intros [? ->]; eauto]. intros (J & A & ? & <-).
  now rewrite <- (island_unique L Here A Same).
Qed.

(** The debts stay, if the island keeps its entry or had not been seen. *)
Lemma debts_grow :
  s <> Unseen -> (status I <> Unseen -> e = entry I) ->
  incl (debts ρ (islands G)) (debts ρ Is') /\
  forall d, In d (debts ρ Is') -> In d (debts ρ (islands G)) \/ status I = Unseen /\ d = debt_of ρ I'.
Proof.
  intros Seen Same. split; intros d; rewrite (debts_changed d Seen).
  - destruct (Nat.eq_dec (fst d) (number ρ I)) as [X|]; [|auto]. intros [A ->]%(debts_here d X). left.
    now rewrite (Same A).
  - intros [->|[]]; [|auto]. destruct (status I) eqn:S; auto; left; rewrite Same by easy; apply debts_here;
      now rewrite ?S.
Qed.
End Change.

Lemma with_states_some {k W ρ kept} : forall {xs G G'},
  with_states kept xs G = Some G' -> lasting k W ρ G -> map (now W) (map (index ρ) kept) = map (amounts ρ) xs ->
  (forall I, In I (islands G) -> ~ In (number ρ I) (map (index ρ) kept) -> placed W ρ I) ->
  lasting k W ρ G' /\ Forall (placed W ρ) (islands G') /\
  incl (map (index ρ) kept ++ opened ρ (islands G)) (opened ρ (islands G')) /\
  incl (debts ρ (islands G)) (debts ρ (islands G')) /\
  forall d, In d (debts ρ (islands G')) ->
    In d (debts ρ (islands G)) \/ In (fst d) (map (index ρ) kept) /\ ~ In (fst d) (opened ρ (islands G)).
Proof.
  induction kept as [|n kept IH]; intros [|x xs] G G' X L Now P; try discriminate X; cbn [with_states] in X.
  { gave X. rewrite Forall_forall. auto 8 using incl_refl. }
  got X I [Here <-]%island_called_some. passed X Len%Nat.eqb_eq. injection Now as Now Rest.
  destruct (island_exists L Here) as [_ D _ Width Entry Later]. rewrite Width in Len. rewrite Now in Later.
  apply (later_iff D Width x Len) in Later.
  pose proof (lasting_facts _ _ _ _ [_] L (Forall_cons _ Later (Forall_nil _))) as L1.
  apply IH in X as (L' & P' & O & D1 & D2); [| |easy|].
  - pose proof (opened_changed L1 Here Open x (entry I)) as Opened.
    destruct (debts_grow L1 Here Open x (entry I)) as [E1 E2]; [easy ..|].
    assert (More : incl (number ρ I :: opened ρ (islands G)) (opened ρ (islands (with_island (changed I Open x (entry I)) G)))).
    { intros i A. apply Opened. destruct (Nat.eq_dec i (number ρ I)), A; auto; congruence. }
    do 2 (split; [easy|]). split; [|split; [eapply incl_tran; eauto|]].
    + intros i A. apply O. cbn [map app In] in A. rewrite in_app_iff in *. specialize (More i). cbn [In] in More. tauto.
    + intros d [[A|[S ->]]%E2|[A B]]%D2; [auto | right ..].
      * split; [now left|]. cbn [fst debt_of name changed]. rewrite (opened_here L Here). congruence.
      * split; [now right | auto using in_cons].
  - apply (lasting_changed L1 Here); auto. rewrite Now. auto using returns_later, returns_refl.
  - intros J [->|[A B]]%(in_changed L1 Here) N; [easy|]. apply P; [easy|]. intros []; [congruence | easy].
Qed.

(** * Adding one *)

Lemma placed_grow {k W ρ G} I x :
  lasting k W ρ G -> Forall (placed W ρ) (islands G) -> Forall (placed (grow W I x) ρ) (islands G).
Proof.
  rewrite !Forall_forall. intros L P J A. unfold placed.
  destruct (grow_old W I x _ (island_number _ _ _ (island_exists L A))) as [-> ->]. now apply P.
Qed.

Lemma with_new_island_holds {k W ρ G} i v p s x :
  let ρ' := prepend (numbers [Z.of_nat i]) ρ in
  let G' := with_new_island v p s x G in
  lasting k W ρ G -> Forall (placed W ρ) (islands G) -> ~ In i (map (fun I => number ρ I) (islands G)) ->
  i < size W -> describes ρ v (isle W i) -> pairs ρ p (isle W i) -> length x = width v -> now W i = amounts ρ x ->
  lasting k W ρ' G' /\ Forall (placed W ρ') (islands G') /\
  opened ρ' (islands G') = opened ρ (islands G) ++ match s with Open => [i] | _ => [] end /\
  debts ρ' (islands G') = debts ρ (islands G) ++ match s with Unseen => [] | _ => [(i, None)] end.
Proof.
  intros ρ' G' L P New Size D Pairs Len Now. pose proof (numbers_for [Z.of_nat i]) as For.
  pose proof (maps_skip ρ (proj1 For)) as M. pose proof (lasting_skip For L) as L'. fold ρ' in M, L'.
  cbn [length] in M, L'.
  assert (N : index ρ' (NVar 0) = i) by apply Nat2Z.id. clearbody ρ'. split; [|split; [|split]].
  - split; try apply L'; cbn [G' with_new_island with_islands islands].
    + apply Forall_app. split; [apply L'|]. constructor; [|easy].
      split; cbn [name rule pairing current entry sub_island]; rewrite ?N, ?(amounts_sub M), ?Now, ?map_length;
        auto using (describes_sub M), returns_later, returns_refl; [|easy].
      destruct p as [[τ p]|]; [|easy]. cbn. now rewrite (dens_sub M).
    + rewrite <- Permutation_cons_append. cbn [map name islands sub_assumptions]. constructor; [|apply L'].
      rewrite N, map_map.
      erewrite map_ext; [exact New|]. intros I. apply (index_sub M).
  - apply Forall_app. split; [now apply (all_placed_sub M)|]. constructor; [|easy].
    unfold placed. cbn [name status current sub_island]. rewrite N, (amounts_sub M), Now.
    destruct s; auto using returns_refl.
  - rewrite <- (opened_sub M), <- N. unfold opened. cbn [G' with_new_island with_islands islands].
    rewrite filter_app, map_app. now destruct s.
  - rewrite <- (debts_sub M), <- N. unfold debts. cbn [G' with_new_island with_islands islands].
    rewrite filter_app, map_app. now destruct s.
Qed.
End Bookkeeping.
