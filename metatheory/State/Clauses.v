(** What the rules share, as in src/kernel/state/clauses.ts: adding assumptions, and the two uses of a clause. *)
From NuProof.State Require Export Instances.

(** * Connectives *)

Definition negation (p : prop) : prop := PCond p (PLit false) (PLit true).
Definition implies (p q : prop) : prop := PCond p q (PLit true).
Definition without (b : bool) : list prop -> list prop := filter (fun p => negb (prop_eqb p (PLit b))).

Fixpoint joined (f : prop -> prop -> prop) (b : bool) (ps : list prop) : prop :=
  match ps with [] => PLit b | [p] => p | p :: ps => f p (joined f b ps) end.

Definition all_of (ps : list prop) : prop := joined (fun p q => PCond p q (PLit false)) true (without true ps).
Definition any_of (ps : list prop) : prop := joined (fun p q => PCond p (PLit true) q) false (without false ps).

Lemma true_negation ρ p : true_at ρ (negation p) <-> ~ true_at ρ p.
Proof. unfold true_at. cbn. now destruct (holds _ p). Qed.

Lemma true_implies ρ p q : true_at ρ (implies p q) <-> (true_at ρ p -> true_at ρ q).
Proof. unfold true_at. cbn. destruct (holds _ p); intuition easy. Qed.

Lemma true_without ρ ps : Forall (true_at ρ) (without true ps) <-> Forall (true_at ρ) ps.
Proof.
  induction ps as [|p ps IH]; cbn; [easy|]. fold (without true ps).
  destruct (prop_eqb p _) eqn:Same; cbn; rewrite !Forall_cons_iff, IH; [|easy]. now apply prop_eqb_eq in Same as ->.
Qed.

Lemma true_all ρ ps : true_at ρ (all_of ps) <-> Forall (true_at ρ) ps.
Proof.
  rewrite <- true_without. unfold all_of. induction (without true ps) as [|p [|q l] IH]; [easy | |];
    rewrite Forall_cons_iff, <- IH; unfold true_at; cbn; [easy | apply andb_true_iff].
Qed.

Lemma true_any ρ ps : true_at ρ (any_of ps) -> exists p, In p ps /\ true_at ρ p.
Proof.
  unfold any_of. assert (Sub : incl (without false ps) ps) by apply incl_filter.
  induction (without false ps) as [|p [|q l] IH]; [easy | |]; apply incl_cons_inv in Sub as [I Sub]; [eauto|].
  unfold true_at in *. cbn in *. destruct (holds _ p) eqn:P; eauto.
Qed.

(** * Comparing code, up to its integers and booleans *)

Fixpoint alike (c d : code) : option (list prop) :=
  match c, d with
  | KVar i, KVar j | KBound i, KBound j => ensure i =? j; Some []
  | KNum a, KNum b => Some (if num_eqb a b then [] else [PCompare Eq a b])
  | KProp p, KProp q => Some (if prop_eqb p q then [] else [PSame p q])
  | KUnit, KUnit | KNil, KNil => Some []
  | KLam c, KLam d | KNu c, KNu d => alike c d
  | KApp a b, KApp c d | KPair a b, KPair c d => let? e := alike a c in let? f := alike b d in Some (e ++ f)
  | KIf a b c, KIf a' b' c' =>
      let? e := alike a a' in let? f := alike b b' in let? g := alike c c' in Some (e ++ f ++ g)
  | KOp o c, KOp p d => ensure operation_eqb o p; alike c d
  | _, _ => None
  end.

Lemma alike_same s ρ c : forall d eqs, alike c d = Some eqs -> Forall (true_at ρ) eqs -> den s ρ c = den s ρ d.
Proof.
  induction c; intros [] eqs X; try discriminate X; cbn in *; try easy.
  1, 2: now passed X ->%Nat.eqb_eq.
  - gave X. destruct (num_eqb _ _) eqn:A; [now apply num_eqb_eq in A as -> | now intros ->%Forall_inv%Z.eqb_eq].
  - gave X. destruct (prop_eqb _ _) eqn:A;
      [now apply prop_eqb_eq in A as -> | now intros ?%Forall_inv%eqb_prop; f_equal].
  - intros. f_equal. eauto.
  - got X e A. got X g B. gave X. intros []%Forall_app. f_equal; eauto.
  - got X e A. got X g B. gave X. intros []%Forall_app. f_equal; eauto.
  - got X e A. got X f B. got X g C. gave X. intros [? []%Forall_app]%Forall_app. f_equal; eauto.
  - intros. f_equal. eauto.
  - passed X ->%operation_eqb_eq. intros. f_equal. eauto.
Qed.

Definition both_alike (M N : two code) : option (list prop) :=
  let? e := alike (fst M) (fst N) in let? f := alike (snd M) (snd N) in Some (e ++ f).

Lemma both_alike_same ρ M N eqs : both_alike M N = Some eqs -> Forall (true_at ρ) eqs -> dens ρ M = dens ρ N.
Proof. intros X. got X e A. got X f B. gave X. intros []%Forall_app. unfold dens. f_equal; eauto using alike_same. Qed.

(** * Owned cells *)

Definition same_variable (c d : code) : bool := match c, d with KVar i, KVar j => i =? j | _, _ => false end.

Lemma same_variable_eq c d : same_variable c d = true -> c = d.
Proof. destruct c, d; try discriminate. now intros ->%Nat.eqb_eq. Qed.

Definition find_cell (s : side) (a : code) (own : list owned) : option (list owned * code * list owned) :=
  let? (p, c, q) := pick (fun c : owned => side_eqb (fst (fst c)) s &&& same_variable (snd (fst c)) a) own in
  Some (p, snd c, q).

Lemma find_cell_some {ρ s a own p v q cs} :
  find_cell s a own = Some (p, v, q) -> cells_are ρ own cs ->
  exists ps l qs, cs = ps ++ (s, l, den s ρ v) :: qs /\ den s ρ a = Loc l /\ cells_are ρ p ps /\ cells_are ρ q qs.
Proof.
  intros X. got X [[p' [[t b] u]] q'] [-> [A B%same_variable_eq]%both]%pick_some. injection X as -> -> ->.
  cbn in A, B. destruct (side_eqb_spec t s); [subst | easy].
  intros (ps & ? & P & Q & ->)%Forall2_app_inv_l. inversion Q as [|? d ? qs X]. destruct X as (m & L & ->). eauto 8.
Qed.

(** The owned cells without those that are wanted, and the equations under which these hold what they should. *)
Fixpoint take_cells (own wanted : list owned) : option (list owned * list prop) :=
  match wanted with
  | [] => Some (own, [])
  | (s, a, v) :: wanted =>
      let? (p, u, q) := find_cell s a own in
      let? e := alike u v in
      let? (rest, f) := take_cells (p ++ q) wanted in Some (rest, e ++ f)
  end.

Lemma take_cells_some {ρ wanted} : forall {own rest eqs cs},
  take_cells own wanted = Some (rest, eqs) -> Forall (true_at ρ) eqs -> cells_are ρ own cs ->
  exists ws rs, Permutation cs (ws ++ rs) /\ cells_are ρ wanted ws /\ cells_are ρ rest rs.
Proof.
  induction wanted as [|[[s a] v] wanted IH]; cbn; intros own rest eqs cs X; [injection X as <- <-; now exists [], cs|].
  got X [[p u] q] Found. got X e A. got X [r f] T. injection X as -> <-. intros [He Hf]%Forall_app Own.
  destruct (find_cell_some Found Own) as (ps & l & qs & -> & L & P & Q).
  destruct (IH _ _ _ _ T Hf (Forall2_app P Q)) as (ws & rs & Perm & ? & ?).
  exists ((s, l, den s ρ u) :: ws), rs. split; [now rewrite <- Permutation_middle, Perm|].
  split; [|easy]. constructor; [|easy]. exists l. now rewrite (alike_same _ _ _ _ _ A He).
Qed.

(** * Adding assumptions *)

Definition with_facts (ps : list prop) (G : assumptions) : assumptions :=
  Assumptions (directions G) (facts G ++ without true ps) (links G) (islands G) (specs G).
Definition with_links (waits : list side) (ls : list link) (G : assumptions) : assumptions :=
  Assumptions (directions G) (facts G) (links G ++ map (pair waits) ls) (islands G) (specs G).
Definition with_islands (Is : list known_island) (G : assumptions) : assumptions :=
  Assumptions (directions G) (facts G) (links G) Is (specs G).
Definition with_spec (waits : list side) (sp : spec) (G : assumptions) : assumptions :=
  Assumptions (directions G) (facts G) (links G) (islands G) (specs G ++ [(waits, sp)]).

Definition among (ss : list side) (s : side) : bool := existsb (side_eqb s) ss.

Lemma among_in ss s : among ss s = true <-> In s ss.
Proof.
  unfold among. rewrite existsb_exists.
  split; [intros (t & I & X); now destruct (side_eqb_spec s t) as [->|] | exists s; now destruct s].
Qed.

Definition released {A} (ss : list side) (a : list side * A) := (filter (fun s => negb (among ss s)) (fst a), snd a).
Definition after_step (ss : list side) (G : assumptions) : assumptions :=
  Assumptions (directions G) (facts G) (map (released ss) (links G)) (islands G) (map (released ss) (specs G)).

Definition available (waits : list side) (G : assumptions) : bool :=
  forallb (fun s => negb (among waits s)) (directions G).

Definition assume (waits : list side) (c : clause) (G : assumptions) : assumptions :=
  with_links waits (shared c) (with_facts [condition c] (sub_assumptions (skip (arity c)) G)).

(** Values that a move gives. *)
Definition given (c : clause) (vs : list (two code)) : option substitution :=
  ensure (length vs =? arity c) &&& forallb are_values vs; Some (instance vs).

Lemma given_some {c vs σ ρ} :
  given c vs = Some σ -> good ρ -> exists us, values_for (arity c) us /\ maps σ ρ (prepend us ρ).
Proof.
  intros X G. passed X [L%Nat.eqb_eq A]%both. gave X. exists (map (dens ρ) vs). split; [|apply maps_instance].
  split; [now rewrite map_length|]. rewrite forallb_forall in A. apply Forall_map, Forall_forall.
  auto using dens_closed.
Qed.

Definition fact_goal (G : assumptions) (ps : list prop) : sequent := (G, Formula (all_of ps)).
Definition values_goals (G : assumptions) : list link -> list sequent := map (fun l => (G, Values l)).

(** * Variables that stand for related values *)

Definition var_at (τ : ty) (i : nat) : code :=
  match τ with TInt => KNum (NVar i) | TBool => KProp (PVar i) | _ => KVar i end.

(** What there is to assume of the variables from [i] on, the oldest first. *)
Fixpoint sharing_from (i : nat) (τs : list ty) : list link :=
  match τs with
  | [] => []
  | τ :: τs => sharing_from (S i) τs ++ match τ with TInt | TBool => [] | _ => [(τ, twice (KVar i))] end
  end.

Section Assumptions.
Context `{observer} `{instantiation}.

Lemma lasting_facts k W ρ G ps : lasting k W ρ G -> Forall (true_at ρ) ps -> lasting k W ρ (with_facts ps G).
Proof. intros [] X%true_without. split; auto. now apply Forall_app. Qed.

Lemma lasting_links k W ρ G waits ls :
  lasting k W ρ G -> Forall (linked (V (level waits k) W) ρ) ls -> lasting k W ρ (with_links waits ls G).
Proof. intros [] X. split; auto. apply Forall_app. now rewrite Forall_map. Qed.

Lemma lasting_spec k W ρ G waits sp :
  lasting k W ρ G -> meets sp (level waits k) W ρ -> lasting k W ρ (with_spec waits sp G).
Proof. intros [] X. split; auto. apply Forall_app. auto. Qed.

Lemma lasting_after k j W ρ G ss : lasting k W ρ G -> j <= level ss k -> lasting j W ρ (after_step ss G).
Proof.
  intros [? ? ? A B ? ?] J.
  assert (Less : forall waits, level (filter (fun s => negb (among ss s)) waits) j <= level waits k).
  { intros waits. revert J. unfold level. fold (among ss watched) (among waits watched).
    destruct (among waits watched) eqn:I, (among ss watched) eqn:S, (existsb _ _) eqn:X; try lia.
    apply not_true_iff_false in X as []. apply among_in, filter_In. now rewrite S, <- among_in. }
  split; auto; apply Forall_map; [revert A | revert B]; apply Forall_impl; cbn; eauto using linked_mono, meets_mono.
Qed.

Lemma available_level {k W ρ G waits} : lasting k W ρ G -> available waits G = true -> level waits k = k.
Proof.
  intros L A. eapply forallb_forall, negb_true_iff in A; [|apply L]. unfold level, among in *. now rewrite A.
Qed.

Lemma lasting_skip {k W ρ G n vs} :
  values_for n vs -> lasting k W ρ G -> lasting k W (prepend vs ρ) (sub_assumptions (skip n) G).
Proof. intros For L. apply (lasting_sub (maps_skip ρ (proj1 For))); [apply (good_prepend n), L|]; easy. Qed.

Lemma lasting_assume {k W ρ G waits c vs cs} :
  lasting k W ρ G -> values_for (arity c) vs -> clause_holds (V (level waits k) W) (prepend vs ρ) c cs ->
  lasting k W (prepend vs ρ) (assume waits c G).
Proof. intros L For (A & B & _). apply lasting_links; auto using lasting_facts, lasting_skip. Qed.

Lemma fact_goal_holds {k W ρ G ps} :
  valid (fact_goal G ps) -> lasting k W ρ G -> Forall (placed W ρ) (islands G) -> Forall (true_at ρ) ps.
Proof. intros X L P. apply true_all, (X k W ρ L P). Qed.

Lemma values_goals_hold {k W ρ G ls} :
  Forall valid (values_goals G ls) -> lasting k W ρ G -> Forall (placed W ρ) (islands G) ->
    Forall (linked (V k W) ρ) ls.
Proof.
  unfold values_goals. rewrite Forall_map. intros X L P. revert X. apply Forall_impl. intros l X. apply (X k W ρ L P).
Qed.

(** A premise about terms, whose outcomes were those of the goal before it had new variables. *)
Lemma resume {k W σ ρ' ρ G own M f cs} :
  valid (G, Terms own M (sub_finish σ f)) -> maps σ ρ' ρ -> lasting k W ρ' G -> Forall (placed W ρ') (islands G) ->
  cells_are ρ' own cs -> finishes k W (opened ρ' (islands G)) (debts ρ' (islands G)) ρ f cs (dens ρ' M).
Proof. intros X Maps L P C. apply (finishes_sub Maps), (X k W ρ' L P cs C). Qed.

Lemma var_at_den k W ρ τ i : V k W (inst τ) (fst (ρ i)) (snd (ρ i)) -> dens ρ (twice (var_at τ i)) = ρ i.
Proof.
  destruct τ; try (intros _; apply dens_var); unfold dens; cbn; destruct (ρ i); cbn; now intros (x & -> & ->).
Qed.

Lemma sharing_intro k W ρ τs : forall n,
  (forall i τ, nth_error τs i = Some τ -> V k W (inst τ) (fst (ρ (i + n))) (snd (ρ (i + n)))) ->
  Forall (linked (V k W) ρ) (sharing_from n τs).
Proof.
  induction τs as [|τ τs IH]; intros n X; [constructor|]. apply Forall_app. split.
  - apply IH. intros i. rewrite Nat.add_succ_r. apply (X (S i)).
  - specialize (X 0 τ eq_refl). destruct τ; auto.
Qed.

Lemma sharing_elim k W ρ τs : forall n i τ,
  Forall (linked (V k W) ρ) (sharing_from n τs) -> nth_error τs i = Some τ ->
  linked (V k W) ρ (τ, twice (var_at τ (i + n))).
Proof.
  induction τs as [|σ τs IH]; intros n [|i] τ; try easy; intros [A B]%Forall_app.
  - intros [= ->]. destruct τ; try apply (Forall_inv B); now eexists.
  - rewrite Nat.add_succ_comm. now apply IH.
Qed.
End Assumptions.
