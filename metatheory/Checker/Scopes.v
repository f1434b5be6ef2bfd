(** The names of a judgement: a set, or spans in which an entry is found in logarithmic time. *)
From NuProof.Checker Require Export AtomSets.

(** * Spans *)

Record indexed := Indexed {
  entries : span; left_set : atoms; right_set : atoms; by_left : Table.t entry; by_right : Table.t entry
}.

Record indexed_ok (R : indexed) : Prop := {
  entries_ok : span_ok (entries R);
  in_left_set : forall a, a ∈ left_set R <-> In a (lefts (entries R));
  in_right_set : forall b, b ∈ right_set R <-> In b (rights (entries R));
  by_left_ok : forall a e, Table.find a (by_left R) = Some e -> In e (entries R);
  by_right_ok : forall b e, Table.find b (by_right R) = Some e -> In e (entries R);
}.

Definition no_entries : indexed := Indexed [] Atoms.empty Atoms.empty (Table.empty _) (Table.empty _).

Lemma no_entries_ok : indexed_ok no_entries.
Proof.
  split; cbn [entries left_set right_set by_left by_right no_entries]; intros *; rewrite ?Table.gempty, ?in_empty;
    try easy. repeat constructor.
Qed.

Definition extend (R : indexed) (e : entry) : option indexed :=
  let '(Indexed l ls rs bl br) := R in
  match e with
  | Both a b =>
      if Atoms.mem a ls ||| Atoms.mem b rs then None
      else Some (Indexed (e :: l) (Atoms.add a ls) (Atoms.add b rs) (Table.add a e bl) br)
  | LeftOnly a => if Atoms.mem a ls then None else Some (Indexed (e :: l) (Atoms.add a ls) rs (Table.add a e bl) br)
  | RightOnly b => if Atoms.mem b rs then None else Some (Indexed (e :: l) ls (Atoms.add b rs) bl (Table.add b e br))
  end.

Lemma find_added {A} i j (a b : A) T :
  Table.find i (Table.add j a T) = Some b -> i = j /\ a = b \/ Table.find i T = Some b.
Proof.
  destruct (Pos.eq_dec i j) as [->|]; [rewrite Table.gss | rewrite Table.gso]; intuition congruence.
Qed.

Lemma extend_sound R e R' : extend R e = Some R' -> indexed_ok R ->
  indexed_ok R' /\ entries R' = e :: entries R.
Proof.
  destruct R as [l ls rs bl br]. intros T [[Dl Dr] Ls Rs Bl Br]. cbn in *.
  destruct e as [a b|a|b]; try destruct (Atoms.mem a ls) eqn:A; try destruct (Atoms.mem b rs) eqn:B; try easy;
    try (apply not_member in A; rewrite Ls in A); try (apply not_member in B; rewrite Rs in B);
    injection T as <-; (split; [|easy]); split; cbn; trivial.
  all: try (split; cbn; trivial; now constructor).
  all: try (intros c; rewrite Atoms.add_spec, ?Ls, ?Rs; now intuition).
  all: intros c e F; try (apply find_added in F as [[_ ?]|F]); eauto.
Qed.

Lemma extend_new R e R' : extend R e = Some R' -> indexed_ok R ->
  (forall a, In a (lefts [e]) -> ~ In a (lefts (entries R))) /\
  (forall b, In b (rights [e]) -> ~ In b (rights (entries R))).
Proof.
  intros T O. destruct (extend_sound _ _ _ T O) as [[[Dl Dr] _ _ _ _] E]. rewrite E in *.
  destruct e; cbn in *; rewrite ?NoDup_cons_iff in *; intuition congruence.
Qed.

Definition has_entry (R : indexed) (e : entry) : bool :=
  match e, match e with
           | Both a _ | LeftOnly a => Table.find a (by_left R)
           | RightOnly b => Table.find b (by_right R)
           end with
  | Both a b, Some (Both a' b') => Pos.eqb a a' &&& Pos.eqb b b'
  | LeftOnly a, Some (LeftOnly a') | RightOnly a, Some (RightOnly a') => Pos.eqb a a'
  | _, _ => false
  end.

Lemma has_entry_sound R e : has_entry R e = true -> indexed_ok R -> In e (entries R).
Proof. unfold has_entry. intros T []. follow_tests; eauto. Qed.

Lemma has_entries R l : all (has_entry R) l = true -> indexed_ok R -> incl l (entries R).
Proof. intros T O e I. now apply has_entry_sound, O; apply (all_sound _ _ T). Qed.

(** The pairs of a span, in the order in which they were added. *)
Definition pairs (R : indexed) : list (atom * atom) :=
  flat_map (fun e => match e with Both a b => [(a, b)] | _ => [] end) (rev' (entries R)).

Lemma in_pairs R a b : In (Both a b) (entries R) -> In (a, b) (pairs R).
Proof.
  intros I. apply in_flat_map. exists (Both a b). unfold rev'. rewrite <- rev_alt, <- in_rev. cbn. auto.
Qed.

(** * The five kinds of judgement *)

Inductive relation := IsEqual | IsEquivalent | IsDistinct | IsRelated | IsPredicated.

Inductive scope :=
| InEqual (s : atoms) | InEquivalent (s : atoms) | InDistinct (s : atoms)
| InRelated (R : indexed) | InPredicated (R L : indexed).

Definition is_among (allowed : list relation) (c : scope) : bool :=
  any (fun r => match r, c with
                | IsEqual, InEqual _ | IsEquivalent, InEquivalent _ | IsDistinct, InDistinct _
                | IsRelated, InRelated _ | IsPredicated, InPredicated _ _ => true
                | _, _ => false
                end) allowed.

Notation equational := [IsEqual; IsEquivalent].
Notation spanned := [IsRelated; IsPredicated].
Notation about_all_values := [IsEqual; IsEquivalent; IsRelated; IsPredicated].

Definition setting_of (c : scope) : setting :=
  match c with
  | InEqual s => Equal (members s)
  | InEquivalent s => Equivalent (members s)
  | InDistinct s => Distinct (members s)
  | InRelated R => Related (entries R)
  | InPredicated R L => Predicated (entries R) (entries L)
  end.

Definition on_left (c : scope) : atoms :=
  match c with InEqual s | InEquivalent s | InDistinct s => s | InRelated R | InPredicated R _ => left_set R end.
Definition on_right (c : scope) : atoms :=
  match c with InEqual s | InEquivalent s | InDistinct s => s | InRelated R | InPredicated R _ => right_set R end.

Definition scope_ok (c : scope) : Prop :=
  match c with
  | InRelated R => indexed_ok R
  | InPredicated R L => indexed_ok R /\ indexed_ok L
  | _ => True
  end.

Lemma in_on_left c n : scope_ok c -> n ∈ on_left c <-> In n (left_names (setting_of c)).
Proof. destruct c; cbn; intros O; rewrite ?in_members; try easy; apply O. Qed.

Lemma in_on_right c n : scope_ok c -> n ∈ on_right c <-> In n (right_names (setting_of c)).
Proof. destruct c; cbn; intros O; rewrite ?in_members; try easy; apply O. Qed.

(** L is on the left names of R, and fixes those that R pairs. *)
Definition symmetry_fits (c : scope) : bool :=
  match c with
  | InPredicated R L =>
      Atoms.equal (left_set L) (left_set R) &&& Atoms.equal (right_set L) (left_set R) &&&
      all (fun '(a, _) => has_entry L (Both a a)) (pairs R)
  | _ => true
  end.

Lemma symmetry_fits_sound c : symmetry_fits c = true -> scope_ok c -> setting_ok (setting_of c).
Proof.
  destruct c as [| | |R|R L]; cbn; trivial; [intros _ O; apply O|].
  intros [[A B]%andb_prop T]%andb_prop [OR OL]. split; [apply OR|]. split; [apply OL|]. split; [|split].
  - intros n. rewrite <- !in_left_set by easy. now apply equal_sound.
  - intros n. rewrite <- in_right_set, <- in_left_set by easy. now apply equal_sound.
  - intros a b I%in_pairs%(all_sound _ _ T). now apply has_entry_sound.
Qed.

Definition is_shared (c : scope) (n : atom) : bool :=
  match c with
  | InEqual s | InEquivalent s | InDistinct s => Atoms.mem n s
  | InRelated R | InPredicated R _ => has_entry R (Both n n)
  end.

Definition are_shared (c : scope) (s : atoms) : bool := all (is_shared c) (Atoms.elements s).

Lemma are_shared_sound c s : are_shared c s = true -> scope_ok c ->
  forall n, n ∈ s -> In n (shared_names (setting_of c)).
Proof.
  intros T O n I%in_elements%(all_sound _ _ T). destruct c; cbn [is_shared setting_of shared_names] in *;
    try (now apply in_members); apply in_flat_map; exists (Both n n); rewrite Pos.eqb_refl;
    (split; [apply has_entry_sound, O | left]; easy).
Qed.

(** [d] has all the names of [c], and every entry of its spans. *)
Definition inside (c d : scope) : bool :=
  match c, d with
  | InEqual s, InEqual t | InEquivalent s, InEquivalent t | InDistinct s, InDistinct t => Atoms.subset s t
  | InRelated R, InRelated R' => all (has_entry R') (entries R)
  | InPredicated R L, InPredicated R' L' => all (has_entry R') (entries R) &&& all (has_entry L') (entries L)
  | _, _ => false
  end.

Definition same_scope (c d : scope) : bool := inside c d &&& inside d c.

Lemma inside_sound c d : inside c d = true -> scope_ok d -> sub_setting (setting_of c) (setting_of d).
Proof.
  unfold inside. intros T O. follow_tests; cbn in *; try (intros n; rewrite !in_members; now apply subset_sound);
    [|split]; now apply has_entries.
Qed.

Lemma same_scope_sound c d : same_scope c d = true -> scope_ok d -> sub_setting (setting_of c) (setting_of d).
Proof. intros [T _]%andb_prop. now apply inside_sound. Qed.

Lemma sub_setting_refl k : sub_setting k k.
Proof. destruct k; cbn; auto using incl_refl. Qed.

Lemma sub_setting_trans k1 k2 k3 : sub_setting k1 k2 -> sub_setting k2 k3 -> sub_setting k1 k3.
Proof. destruct k1, k2, k3; cbn; intuition eauto using incl_tran. Qed.

Lemma sub_setting_universal k k' : sub_setting k k' -> universal k = universal k'.
Proof. now destruct k, k'. Qed.
