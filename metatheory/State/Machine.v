(** Runs code on the cells that it owns, step for step as src/kernel/state/machine.ts does. *)
From NuProof.State Require Export Clauses Focus.

(** A condition that is no literal is decided by the oldest fact that states it or its negation. *)
Fixpoint stated (known : list prop) (p : prop) : option bool :=
  match known with
  | [] => None
  | q :: known => if prop_eqb q p then Some true else if prop_eqb q (negation p) then Some false else stated known p
  end.
Definition decided (known : list prop) (p : prop) : option bool :=
  match p with PLit b => Some b | _ => stated known p end.

Lemma decided_holds ρ known p b : Forall (true_at ρ) known -> decided known p = Some b -> holds (reading ρ) p = b.
Proof.
  intros A. assert (stated known p = Some b -> holds (reading ρ) p = b); [|destruct p; auto; now intros [= <-]].
  induction A as [|q known Q _ IH]; [easy|]. cbn.
  destruct (prop_eqb q p) eqn:X; [|destruct (prop_eqb q (negation p)) eqn:Y; [|easy]].
  - apply prop_eqb_eq in X as ->. now intros [= <-].
  - apply prop_eqb_eq in Y as ->. intros [= <-]. now apply not_true_is_false, true_negation.
Qed.

Definition calculated (o : arithmetic) (a b : num) : num :=
  match a, b with NLit x, NLit y => NLit (calculate o x y) | _, _ => NBin o a b end.
Definition compared (r : relation) (a b : num) : prop :=
  match a, b with NLit x, NLit y => PLit (compare r x y) | _, _ => PCompare r a b end.
Definition agreed (p q : prop) : prop := match p, q with PLit x, PLit y => PLit (Bool.eqb x y) | _, _ => PSame p q end.

Lemma calculated_amount v o a b : amount v (calculated o a b) = calculate o (amount v a) (amount v b).
Proof. now destruct a, b. Qed.
Lemma compared_holds v r a b : holds v (compared r a b) = compare r (amount v a) (amount v b).
Proof. now destruct a, b. Qed.
Lemma agreed_holds v p q : holds v (agreed p q) = Bool.eqb (holds v p) (holds v q).
Proof. now destruct p, q. Qed.

(** The operations that need no cell. *)
Definition operate_pure (o : operation) (v : code) : option code :=
  match o, v with
  | Arith o, KPair (KNum a) (KNum b) => Some (KNum (calculated o a b))
  | Neg, KNum a => Some (KNum (calculated Sub (NLit 0) a))
  | Compare r, KPair (KNum a) (KNum b) => Some (KProp (compared r a b))
  | Compare Eq, KPair (KProp p) (KProp q) => Some (KProp (agreed p q))
  | Compare Eq, KPair KUnit KUnit => Some (KProp (PLit true))
  | Fst, KPair c _ | Snd, KPair _ c => Some c
  | Match, KPair KNil (KPair n _) => Some (KApp n KUnit)
  | Match, KPair (KOp Cons p) (KPair _ c) => Some (KApp c p)
  | _, _ => None
  end.

Lemma operate_pure_step s ρ o v c h : operate_pure o v = Some c -> operate h o (den s ρ v) = Some (h, den s ρ c).
Proof.
  unfold operate_pure. intros X. each_case X; gave X; cbn [den];
    now rewrite ?calculated_amount, ?compared_holds, ?agreed_holds.
Qed.

Definition operate_cells (s : side) (own : list owned) (o : operation) (v : code) : option (list owned * code) :=
  match o, v with
  | Get, a => let? (_, u, _) := find_cell s a own in Some (own, u)
  | Assign, KPair a u => let? (p, _, q) := find_cell s a own in Some (p ++ (s, a, u) :: q, KUnit)
  | Compare Eq, KPair a b =>
      let? (p, _, q) := find_cell s a own in
      if same_variable a b then Some (own, KProp (PLit true))
      else let? _ := find_cell s b (p ++ q) in Some (own, KProp (PLit false))
  | _, _ => None
  end.

(** One side goes from the cells [cs] to [cs'], whatever else the stores have. *)
Definition acts (s : side) (ρ : env) (run : store -> option (store * term)) (cs : list cell) own' (c : code) : Prop :=
  forall h rest, owns h (cs ++ rest) -> exists h' cs',
    run (h s) = Some (h' s, den s ρ c) /\ h' (other s) = h (other s) /\ owns h' (cs' ++ rest) /\ cells_are ρ own' cs'.

Lemma owns_middle h ps c qs rest : owns h ((ps ++ c :: qs) ++ rest) <-> owns h (c :: (ps ++ qs) ++ rest).
Proof. split; apply owns_permute; now rewrite <- Permutation_middle. Qed.

Lemma operate_cells_step s ρ own o v own' c cs :
  operate_cells s own o v = Some (own', c) -> cells_are ρ own cs ->
    acts s ρ (fun h => operate h o (den s ρ v)) cs own' c.
Proof.
  unfold operate_cells. intros X Own h rest O. each_case X; got X [[p u] q] Found;
    destruct (find_cell_some Found Own) as (ps & l & qs & -> & L & P & Q); cbn [den]; rewrite L;
    pose proof O as O'%owns_middle.
  - exists h, (ps ++ (s, l, den s ρ u) :: qs). destruct (same_variable v1 v2) eqn:Same.
    + apply same_variable_eq in Same as <-. injection X as <- <-. rewrite L. cbn. now rewrite Nat.eqb_refl.
    + got X [[p' u'] q'] Second. injection X as <- <-.
      destruct (find_cell_some Second (Forall2_app P Q)) as (ps' & m & qs' & Split & -> & _). cbn.
      destruct (Nat.eqb_spec l m) as [<-|]; [|easy]. rewrite Split in O'. apply owns_cons in O' as (_ & [] & _).
      rewrite !map_app, !in_app_iff. cbn. auto.
  - injection X as <- <-. exists h, (ps ++ (s, l, den s ρ u) :: qs). apply owns_cons in O' as [S _]. cbn in *.
    now rewrite S.
  - injection X as <- <-. apply (owns_write _ _ _ _ (den s ρ v2)), owns_middle in O'. do 2 eexists.
    split; [|split; [|split; [exact O'|]]]; [now rewrite update_same | now destruct s |].
    apply Forall2_app; [|constructor]; cbn; eauto.
Qed.

Definition reduce (known : list prop) (s : side) (own : list owned) (c : code) : option (list owned * code) :=
  match c with
  | KApp (KLam b) v => ensure is_value v; Some (own, put_code v 0 b)
  | KApp (KOp Fix g) v => ensure is_value g &&& is_value v; Some (own, KApp (KApp g (KOp Fix g)) v)
  | KIf (KProp p) c d => let? b := decided known p in Some (own, if b then c else d)
  | KOp o v => ensure is_value v; match operate_pure o v with Some c => Some (own, c) | None =>
    operate_cells s own o v end
  | _ => None
  end.

Definition machine_step known (s : side) (x : list owned * code) : option (list owned * code) :=
  let? (K, c) := redex (snd x) in let? (own, c) := reduce known s (fst x) c in Some (own, K c).

Section Soundness.
Context {ρ : env} {known : list prop} (Good : good ρ) (Known : Forall (true_at ρ) known).

Lemma reduce_step s own c own' c' cs :
  reduce known s own c = Some (own', c') -> cells_are ρ own cs -> acts s ρ (fun h => step h (den s ρ c)) cs own' c'.
Proof.
  unfold reduce. intros X Own.
  assert (Pure : forall run, (forall h, run h = Some (h, den s ρ c')) -> acts s ρ run cs own c').
  { intros run R h rest O. now exists h, cs. }
  each_case X.
  - passed X A. injection X as <- <-. apply Pure. intros h. cbn. now rewrite den_value, A, den_put.
  - passed X [A B]%both. injection X as <- <-. apply Pure. intros h. cbn. now rewrite !den_value, A, B.
  - got X b D%(decided_holds ρ _ _ _ Known). injection X as <- <-. apply Pure. intros h. cbn. rewrite D. now destruct b.
  - passed X A. cbn. rewrite den_value, A by easy.
    destruct (operate_pure o c) eqn:P; [|now apply (operate_cells_step _ _ own)].
    injection X as <- <-. apply Pure. auto using operate_pure_step.
Qed.

Lemma machine_step_acts s own c own' c' cs :
  machine_step known s (own, c) = Some (own', c') -> cells_are ρ own cs ->
  acts s ρ (fun h => step h (den s ρ c)) cs own' c'.
Proof.
  intros X Own h rest O. got X [K x] R. got X [own1 y] Y. injection X as -> <-.
  destruct (reduce_step _ _ _ _ _ _ Y Own h rest O) as (h' & cs' & S & Rest). exists h', cs'. eauto using redex_step.
Qed.
End Soundness.
