(** Running one side by itself: src/kernel/state/running.ts. *)
From NuProof.State Require Export Machine Bookkeeping.

Definition by_run (s : side) (count : positive) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own M f) =>
      let? (own, c) := Pos.iter (fun x => bind x (machine_step (facts G) s)) (Some (own, on s M)) count in
      Some [(after_step [s] G, Terms own (replace s c M) f)]
  | _ => None
  end.

(** What a redex that makes the cell [KVar 0] goes on with, and what the cell holds. *)
Definition allocation (c : code) : option (code * code) :=
  match c with
  | KNu b => Some (put_code (KVar 0) 0 b, KUnit)
  | KOp Ref v => ensure is_value v; Some (KVar 0, v)
  | _ => None
  end.

Definition by_allocate (s : side) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms own M f) =>
      let M := sub_two (skip 1) M in
      let? (K, c) := redex (on s M) in
      let? (c, v) := allocation c in
      Some [(sub_assumptions (skip 1) (after_step [s] G),
             Terms (map (sub_owned (skip 1)) own ++ [(s, KVar 0, v)]) (replace s (K c) M) (sub_finish (skip 1) f))]
  | _ => None
  end.

Definition diverges (c : code) : bool := match redex c with Some (_, KOp Diverge v) => is_value v | _ => false end.

Definition by_diverge (J : sequent) : option (list sequent) :=
  match J with
  | (G, Terms _ M _) => ensure forallb (fun s => diverges (on s M)) (directions G); Some []
  | _ => None
  end.

Definition by_ghost (c : code) (J : sequent) : option (list sequent) :=
  match J, directions (fst J) with
  | (G, Terms own M f), [d] =>
      ensure negb (is_value (on (other d) M));
      Some [fact_goal G [any_of (map (fun I => doomed_at (rule I) (current I)) (islands G))];
            (G, Terms own (replace (other d) c M) f)]
  | _, _ => None
  end.

Section Soundness.
Context `{observer} `{instantiation}.

Lemma level_one s k : level [s] k = after s k.
Proof. unfold level, after. cbn. now rewrite orb_false_r. Qed.

Lemma machine_step_back {k W ρ G s own c own' c' M f} :
  lasting k W ρ G -> machine_step (facts G) s (own, c) = Some (own', c') -> forall j,
  claim_holds (after s j) W ρ (islands G) (Terms own' (replace s c' M) f) ->
  claim_holds j W ρ (islands G) (Terms own (replace s c M) f).
Proof.
  intros L Step j Next cs Own. apply (triple_step s). intros h rest O.
  destruct (machine_step_acts (env_good _ _ _ _ L) (facts_hold _ _ _ _ L) _ _ _ _ _ _ Step Own h rest O)
    as (h' & cs' & ? & ? & ? & Own').
  exists h', cs', (den s ρ c'). specialize (Next _ Own'). now destruct s.
Qed.

Lemma sound_run s count : sound (by_run s count).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. got X [own' c'] Run. gave X. apply Forall_inv in All.
  assert (Next : forall j, j <= after s k -> claim_holds j W ρ (islands G) (Terms own' (replace s c' M) f)).
  { intros j J. apply (All j W ρ); [|easy]. apply (lasting_after k); [easy | now rewrite level_one]. }
  clear All. revert own' c' Run Next. induction count as [|count IH] using Pos.peano_ind; intros own' c' Run Next.
  - replace M with (replace s (on s M) M) by now destruct s, M. apply (machine_step_back L Run). auto.
  - rewrite Pos.iter_succ in Run. got Run [own1 c1] Before. apply (IH _ _ Before). intros j J.
    apply (machine_step_back L Run), Next. pose proof (after_le s j). lia.
Qed.

Lemma sound_allocate s : sound (by_allocate s).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. got X [K x] Redex. got X [y v] Made. gave X.
  apply Forall_inv in All. intros cs Own. apply (triple_step s). intros h rest O.
  set (vs := [twice (Loc (length (h s)))]). assert (For : values_for 1 vs) by (split; [|constructor]; easy).
  pose proof (maps_skip ρ (proj1 For)) as Maps. pose proof (good_prepend _ _ _ For (env_good _ _ _ _ L)) as Good.
  assert (New : den s (prepend vs ρ) (KVar 0) = Loc (length (h s))) by now destruct s.
  set (u := den s (prepend vs ρ) v).
  exists (update h s (h s ++ [u])), (cs ++ [(s, length (h s), u)]), (den s (prepend vs ρ) (K y)).
  rewrite <- (dens_sub Maps), <- dens_replace, on_dens, update_same. split; [|split; [now destruct s | split]].
  - apply (redex_step s y _ _ Good Redex). unfold allocation in Made. each_case Made.
    + injection Made as <- <-. now rewrite den_put, New.
    + passed Made A. injection Made as <- <-. rewrite New. cbn [den step]. now rewrite den_value, A.
  - apply (owns_allocate _ s u) in O. revert O. apply owns_permute. rewrite <- app_assoc. apply Permutation_middle.
  - rewrite <- (opened_sub Maps), <- (debts_sub Maps). apply (resume All Maps).
    + apply lasting_skip, (lasting_after k); try easy. now rewrite level_one.
    + now apply (all_placed_sub Maps).
    + apply Forall2_app; [now apply (cells_sub Maps)|]. constructor; [|easy]. now exists (length (h s)).
Qed.

Lemma sound_diverge : sound by_diverge.
Proof.
  intros G [own M f| | |] ps X _ k W ρ L P; try discriminate X. passed X A. intros cs _. apply triple_loop. intros h.
  eapply forallb_forall in A; [|apply L]. unfold diverges in A. destruct (redex _) as [[K x]|] eqn:Redex; [|easy].
  pose proof (env_good _ _ _ _ L) as Good. rewrite on_dens. destruct (focus_frames watched Good Redex) as [Same _].
  rewrite Same at 2. apply (redex_step _ _ _ _ Good Redex). each_case A. cbn. now rewrite den_value, A.
Qed.

Lemma sound_ghost c : sound (by_ghost c).
Proof.
  intros G [own M f| | |] ps X All k W ρ L P; try discriminate X. cbn [by_ghost fst] in *.
  pose proof (direction_watched _ _ _ _ L) as Watched. cbn [fst] in Watched.
  destruct (directions G) as [|d []]; try discriminate X. destruct Watched as [->|[]]. passed X Runs%negb_true_iff.
  gave X.
  apply Forall_cons_iff in All as [Doomed Next%Forall_inv]. intros cs Own.
  apply (triple_doomed _ _ _ _ _ _ _ _ (den (other watched) ρ c)).
  - destruct (true_any _ _ (Forall_inv (fact_goal_holds Doomed L P))) as (? & (I & <- & In)%in_map_iff & D).
    destruct (island_exists L In) as [Size Rule _ Width _ Later]. apply (doomed_iff Rule Width) in D.
    intros Alive. apply (Alive _ Size). eauto using doomed_later.
  - rewrite on_dens, den_value; [easy | apply L].
  - rewrite <- dens_replace. now apply (Next k W ρ).
Qed.
End Soundness.
