(** The rules that serve every sequent: src/kernel/state/cases.ts. *)
From NuProof.State Require Export Bookkeeping.

Definition facts_against (J : sequent) : list prop :=
  match snd J with Formula p => facts (fst J) ++ [negation p] | _ => facts (fst J) end.

Definition by_arithmetic (refuted : list prop -> bool) (J : sequent) : option (list sequent) :=
  ensure refuted (facts_against J); Some [].

Definition by_split (p : prop) '((G, c) : sequent) : option (list sequent) :=
  Some [(with_facts [p] G, c); (with_facts [negation p] G, c)].

(** The first assumption that a variable stands for related values: its waits and its type. *)
Definition assumption_on (x : nat) (G : assumptions) : option (list side * ty) :=
  let? (waits, (τ, _)) :=
    find (fun a : list side * link =>
            let '(l, r) := snd (snd a) in same_variable l (KVar x) &&& same_variable r (KVar x)) (links G)
  in Some (waits, τ).

Definition setting (x : nat) (v : two code) : sequent -> sequent :=
  sub_sequent (fun i => if i =? x then v else twice (KVar i)).

Definition at_parts (x : nat) waits (σ τ : ty) (build : code -> code) '((G, c) : sequent) : sequent :=
  setting (2 + x) (twice (build (KPair (var_at σ 1) (var_at τ 0))))
    (with_links waits (sharing_from 0 [τ; σ]) (sub_assumptions (skip 2) G), sub_claim (skip 2) c).

Definition by_cases (x : nat) (J : sequent) : option (list sequent) :=
  let? (waits, τ) := assumption_on x (fst J) in
  match τ with
  | TUnit => Some [setting x (twice KUnit) J]
  | TProd σ τ => Some [at_parts x waits σ τ (fun p => p) J]
  | TList σ => Some [setting x (twice KNil) J; at_parts x waits σ τ (KOp Cons) J]
  | _ => None
  end.

(** Two types differ whatever their type variables stand for. *)
Fixpoint apart (σ τ : ty) : bool :=
  match σ, τ with
  | TVar _, _ | _, TVar _ | TBool, TBool | TName, TName | TInt, TInt | TUnit, TUnit => false
  | TArrow a b, TArrow c d | TProd a b, TProd c d => apart a c || apart b d
  | TRef a, TRef b | TList a, TList b => apart a b
  | _, _ => true
  end.

Definition by_alias (x : nat) '((G, c) : sequent) : option (list sequent) :=
  let? (_, τ) := assumption_on x G in
  ensure is_address τ;
  let candidate J := match pairing J with Some l => if apart (fst l) τ then [] else [l] | None => [] end in
  let known := flat_map candidate (islands G) in
  ensure forallb (fun l : link => ty_eqb (fst l) τ) known;
  Some (map (fun l : link => setting x (snd l) (G, c)) known ++
        [(with_pair (τ, twice (KVar x)) Unseen G, sub_claim (skip 1) c)]).

Definition by_directions '((G, c) : sequent) : option (list sequent) :=
  Some (map (fun s => (Assumptions [s] (facts G) (links G) (islands G) (specs G), c))
            (filter (among (directions G)) [Left; Right])).

Section Soundness.
Context `{observer} `{instantiation}.

Lemma sound_arithmetic refuted :
  (forall ps v, refuted ps = true -> Forall (fun p => holds v p = true) ps -> False) -> sound (by_arithmetic refuted).
Proof.
  intros Sound G c ps X _ k W ρ L%facts_hold _. passed X R. specialize (Sound _ (reading ρ) R).
  destruct c; try now destruct Sound. apply not_false_is_true. intros F. apply Sound, Forall_app.
  split; [easy|]. constructor; [|easy]. cbn. now rewrite F.
Qed.

Lemma sound_split p : sound (by_split p).
Proof.
  intros G c ps [= <-] [A B%Forall_inv]%Forall_cons_iff k W ρ L P.
  destruct (holds (reading ρ) p) eqn:X; [apply (A k W ρ) | apply (B k W ρ)]; try easy; apply lasting_facts; auto.
  constructor; [|easy]. apply true_negation. congruence.
Qed.

Lemma assumption_holds {k W ρ G x waits τ} :
  assumption_on x G = Some (waits, τ) -> lasting k W ρ G -> V (level waits k) W (inst τ) (fst (ρ x)) (snd (ρ x)).
Proof.
  intros X L. got X [ws [σ [l r]]] [I [A%same_variable_eq B%same_variable_eq]%both]%find_some. injection X as -> ->.
  subst.
  apply (proj1 (Forall_forall _ _) (links_hold _ _ _ _ L) _ I).
Qed.

Lemma setting_holds {k W ρ G c x v} :
  valid (setting x v (G, c)) -> dens ρ v = ρ x -> lasting k W ρ G -> Forall (placed W ρ) (islands G) ->
  claim_holds k W ρ (islands G) c.
Proof.
  intros X Same L. refine (valid_sub _ k W G c X (env_good _ _ _ _ L) L).
  intros i. destruct (Nat.eqb_spec i x) as [->|]; [easy | apply dens_var].
Qed.

Lemma at_parts_holds {k W ρ G c x waits σ τ build} (wrap : term -> term) a1 a2 b1 b2 :
  valid (at_parts x waits σ τ build (G, c)) -> (forall s ρ p, den s ρ (build p) = wrap (den s ρ p)) ->
  fst (ρ x) = wrap (Pair a1 a2) -> snd (ρ x) = wrap (Pair b1 b2) ->
  V (level waits k) W (inst σ) a1 b1 -> V (level waits k) W (inst τ) a2 b2 ->
  lasting k W ρ G -> Forall (placed W ρ) (islands G) -> claim_holds k W ρ (islands G) c.
Proof.
  intros X Build Ea Eb A B L P. set (vs := [(a2, b2); (a1, b1)]).
  assert (For : values_for 2 vs)
    by (split; [easy|]; repeat apply Forall_cons; [apply (V_closed B) | apply (V_closed A) | easy]).
  pose proof (maps_skip ρ (proj1 For)) as M. apply (claim_sub M), (setting_holds X).
  - pose proof (var_at_den _ _ (prepend vs ρ) σ 1 A) as [= A1 A2].
    pose proof (var_at_den _ _ (prepend vs ρ) τ 0 B) as [= B1 B2].
    unfold dens. cbn [twice fst snd]. rewrite !Build. change (prepend vs ρ (2 + x)) with (ρ x).
    rewrite (surjective_pairing (ρ x)), Ea, Eb. cbn [den]. now repeat f_equal.
  - apply lasting_links; [now apply lasting_skip|]. apply sharing_intro. now intros [|[|[]]] ? [= <-].
  - now apply (all_placed_sub M).
Qed.

Lemma sound_cases x : sound (by_cases x).
Proof.
  intros G c ps X All k W ρ L P. got X [waits τ] A. pose proof (assumption_holds A L) as R.
  destruct τ; try discriminate; gave X; apply Forall_cons_iff in All as [First Rest].
  - apply (setting_holds First); try easy. destruct (ρ x), R. cbn in *. now subst.
  - destruct R as (a1 & a2 & b1 & b2 & ? & ? & ? & ?). now apply (at_parts_holds (fun p => p) a1 a2 b1 b2 First).
  - inversion R as [Ea Eb|a b l r].
    + apply (setting_holds First); try easy. now rewrite (surjective_pairing (ρ x)), <- Ea, <- Eb.
    + now apply (at_parts_holds (Op Cons) a l b r (Forall_inv Rest)).
Qed.

Lemma apart_differ σ : forall τ, inst σ = inst τ -> apart σ τ = false.
Proof. induction σ; intros []; cbn; try easy; intros [=]; rewrite ?IHσ1, ?IHσ2; auto. Qed.

Lemma sound_alias x : sound (by_alias x).
Proof.
  intros G c ps X All k W ρ L P. got X [waits τ] A. passed X Address. passed X _. gave X.
  apply Forall_app in All as [Known New%Forall_inv]. cbn [fst snd] in *.
  assert (exists l r, ρ x = (Loc l, Loc r) /\ paired W (inst τ) l r) as (l & r & Here & i & Size & Is & Now).
  { pose proof (assumption_holds A L) as R.
    destruct (ρ x), τ; try easy; destruct R as (l & r & ? & ? & ?); exists l, r; cbn in *; now subst. }
  destruct (in_dec Nat.eq_dec i (map (fun I => number ρ I) (islands G))) as [(I & <- & In)%in_map_iff|Out].
  - pose proof (island_pairing _ _ _ (island_exists L In)) as Pairs. rewrite Is in Pairs.
    destruct (pairing I) as [[σ p]|] eqn:Pairing; [destruct Pairs as [Same Values] | easy].
    rewrite Forall_map, Forall_forall in Known. refine (setting_holds (Known (σ, p) _) _ L P); [|now rewrite Here].
    apply in_flat_map. exists I. rewrite Pairing, apart_differ; cbn; auto.
  - rewrite <- dens_var in Here.
    destruct (with_new_island_holds i (pair_invariant (τ, twice (KVar x))) (Some (τ, twice (KVar x))) Unseen [] L P Out Size)
      as (L' & P' & O & D); rewrite ?Is; try easy; [now apply pair_described|].
    pose proof (maps_skip (vs := numbers [Z.of_nat i]) ρ eq_refl) as M. apply (claim_sub M).
    generalize (New _ _ _ L' P'). destruct c; try easy. cbn [claim_holds sub_claim fst snd].
    unfold with_pair, link in *.
    now rewrite O, D, !app_nil_r, (opened_sub M), (debts_sub M).
Qed.

Lemma sound_directions : sound by_directions.
Proof.
  intros G c ps X All k W ρ L P. gave X. rewrite Forall_map, Forall_forall in All. destruct L.
  apply (All watched); [| |easy].
  - apply filter_In. split; [destruct watched; cbn; auto | now apply among_in].
  - split; cbn; auto.
Qed.
End Soundness.
