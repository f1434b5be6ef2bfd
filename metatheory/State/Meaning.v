(** What a sequent means. *)
From NuProof.State Require Export Sequents Triples.

Definition index (ρ : env) (n : num) : nat := Z.to_nat (amount (reading ρ) n).
Notation number ρ I := (index ρ (name I)).

Definition numbers (x : state) : list (two term) := map (fun z => twice (Int z)) x.
Definition in_state (ρ : env) (p : prop) (x : state) : Prop := true_at (prepend (numbers x) ρ) p.

Definition cell_is (ρ : env) (c : owned) (d : cell) : Prop :=
  let '(s, a, v) := c in exists l, den s ρ a = Loc l /\ d = (s, l, den s ρ v).
Notation cells_are ρ := (Forall2 (cell_is ρ)).

Definition states_hold (W : world) (kept : list nat) (ρ : env) (c : clause) : Prop :=
  map (now W) kept = map (amounts ρ) (states c).

Definition some {A} (P : A -> Prop) : list A -> Prop :=
  fix some l := match l with [] => False | a :: l => P a \/ some l end.

Lemma some_iff {A} (P : A -> Prop) l : some P l <-> exists a, In a l /\ P a.
Proof. rewrite <- Exists_exists. induction l; cbn; [now rewrite Exists_nil | now rewrite Exists_cons, IHl]. Qed.

Definition is_open (I : known_island) : bool := match status I with Open => true | _ => false end.
Definition is_seen (I : known_island) : bool := match status I with Unseen => false | _ => true end.
Definition debt_of (ρ : env) (I : known_island) : debt := (number ρ I, option_map (amounts ρ) (entry I)).
Definition opened (ρ : env) (Is : list known_island) : list nat := map (fun I => number ρ I) (filter is_open Is).
Definition debts (ρ : env) (Is : list known_island) : list debt := map (debt_of ρ) (filter is_seen Is).

(** What is known of an island's state until the world next changes. *)
Definition placed (W : world) (ρ : env) (I : known_island) : Prop :=
  match status I with
  | Open => now W (number ρ I) = amounts ρ (current I)
  | Closed => returns (isle W (number ρ I)) (amounts ρ (current I)) (now W (number ρ I))
  | Unseen => True
  end.

Section Meaning.
Context `{observer} `{instantiation}.

Definition linked (R : relatedness) (ρ : env) (l : link) : Prop :=
  R (inst (fst l)) (fst (dens ρ (snd l))) (snd (dens ρ (snd l))).

Definition clause_holds (R : relatedness) (ρ : env) (c : clause) (cs : list cell) : Prop :=
  true_at ρ (condition c) /\ Forall (linked R ρ) (shared c) /\ cells_are ρ (cells c) cs.

Definition outcome_by (meets : spec -> nat -> world -> env -> Prop) kept ρ k W ds R (o : outcome) : Prop :=
  let '(c, also) := o in
  exists vs, values_for (arity c) vs /\ clause_holds (V k W) (prepend vs ρ) c ds /\
    states_hold W kept (prepend vs ρ) c /\ R = dens (prepend vs ρ) (terms c) /\
    match also with Some sp => meets sp k W (prepend vs ρ) | None => True end.

Fixpoint meets (sp : spec) (k : nat) (W : world) (ρ : env) {struct sp} : Prop :=
  let '(Spec names before outcomes) := sp in
  let kept := map (index ρ) names in
  forall j W' vs cs, j <= k -> future W W' -> values_for (arity before) vs ->
    clause_holds (V j W') (prepend vs ρ) before cs -> states_hold W' kept (prepend vs ρ) before ->
    triple j W' kept [] kept (fun i W2 ds R => some (outcome_by meets kept (prepend vs ρ) i W2 ds R) outcomes)
      cs (dens (prepend vs ρ) (terms before)).

Definition ends_in (kept : list nat) (ρ : env) (outcomes : list outcome) : results :=
  fun k W ds R => some (outcome_by meets kept ρ k W ds R) outcomes.

(** * Islands *)

Definition keeps (R : relatedness) (ρ : env) (v : invariant) (x : state) (cs : list cell) : Prop :=
  exists c vs, In c (choices v) /\ values_for (arity c) vs /\ clause_holds R (prepend vs (prepend (numbers x) ρ)) c cs.

Definition describes (ρ : env) (v : invariant) (P : protocol) : Prop :=
  forall x, length x = width v ->
    (forall k W cs, inside P (V k W) x cs <-> keeps (V k W) ρ v x cs) /\
    (forall y, later P x y <-> length y = width v /\ in_state ρ (is_later v) (y ++ x)) /\
    (forall y, returns P x y <-> later P x y /\ in_state ρ (is_return v) (y ++ x)) /\
    (doomed P x <-> in_state ρ (is_doomed v) x) /\ (safe P x <-> in_state ρ (is_safe v) x).

Definition pairs (ρ : env) (p : option link) (I : island) : Prop :=
  match p, I with
  | Some (τ, p), Shared τ' l r => τ' = inst τ /\ dens ρ p = (Loc l, Loc r)
  | None, Private _ => True
  | _, _ => False
  end.

(** What is known of an island from now on. *)
Record exists_in (W : world) (ρ : env) (I : known_island) : Prop := {
  island_number : number ρ I < size W;
  island_rule : describes ρ (rule I) (isle W (number ρ I));
  island_pairing : pairs ρ (pairing I) (isle W (number ρ I));
  island_width : length (current I) = width (rule I);
  island_entry e : entry I = Some e -> length e = width (rule I);
  island_later : later (isle W (number ρ I)) (amounts ρ (current I)) (now W (number ρ I)) }.

(** * Sequents *)

(** What waits for a step of the watched side holds at the index below. *)
Definition level (waits : list side) (k : nat) : nat := if existsb (side_eqb watched) waits then pred k else k.

(** The part of the assumptions that holds at all smaller indices and in all future worlds. *)
Record lasting (k : nat) (W : world) (ρ : env) (G : assumptions) : Prop := {
  env_good : good ρ;
  direction_watched : In watched (directions G);
  facts_hold : Forall (true_at ρ) (facts G);
  links_hold : Forall (fun a => linked (V (level (fst a) k) W) ρ (snd a)) (links G);
  specs_hold : Forall (fun a => meets (snd a) (level (fst a) k) W ρ) (specs G);
  islands_exist : Forall (exists_in W ρ) (islands G);
  islands_differ : NoDup (map (fun I => number ρ I) (islands G)) }.

Definition finishes k W O D (ρ : env) (f : finish) : list cell -> two term -> Prop :=
  triple k W O D (map (index ρ) (fst f)) (ends_in (map (index ρ) (fst f)) ρ (snd f)).

Definition claim_holds (k : nat) (W : world) (ρ : env) (Is : list known_island) (c : claim) : Prop :=
  match c with
  | Terms own M f => forall cs, cells_are ρ own cs -> finishes k W (opened ρ Is) (debts ρ Is) ρ f cs (dens ρ M)
  | Values l => linked (V k W) ρ l
  | Formula p => true_at ρ p
  | Meets sp => meets sp k W ρ
  end.

Definition valid (J : sequent) : Prop :=
  forall k W ρ, lasting k W ρ (fst J) -> Forall (placed W ρ) (islands (fst J)) ->
    claim_holds k W ρ (islands (fst J)) (snd J).

(** A rule takes a goal to its premises. *)
Definition sound (r : sequent -> option (list sequent)) : Prop :=
  forall G c ps, r (G, c) = Some ps -> Forall valid ps -> valid (G, c).

(** * Smaller indices and future worlds *)

Lemma linked_mono k W j W' ρ l : linked (V k W) ρ l -> j <= k -> future W W' -> linked (V j W') ρ l.
Proof. apply V_mono. Qed.

Lemma meets_mono k W j W' ρ sp : meets sp k W ρ -> j <= k -> future W W' -> meets sp j W' ρ.
Proof. destruct sp. intros X J F i W2 vs cs I F'. apply X; [lia | eauto using future_trans]. Qed.

Lemma exists_mono W W' ρ I : future W W' -> exists_in W ρ I -> exists_in W' ρ I.
Proof. intros [L F] [N ? ? ? ? ?]. destruct (F _ N) as [E ?]. split; rewrite ?E; eauto using later_trans. lia. Qed.

Lemma level_mono waits j k : j <= k -> level waits j <= level waits k.
Proof. unfold level. destruct (existsb _ _); lia. Qed.

Lemma level_both k : level [Left; Right] k = pred k.
Proof. unfold level. now destruct watched. Qed.

Lemma lasting_mono k W j W' ρ G : lasting k W ρ G -> j <= k -> future W W' -> lasting j W' ρ G.
Proof.
  intros [? ? ? A B C ?] J F. split; auto; [revert A | revert B | revert C]; apply Forall_impl;
    eauto using linked_mono, meets_mono, exists_mono, level_mono.
Qed.
End Meaning.
