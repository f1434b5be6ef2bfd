(** The rule [relate], which proves an equivalence from a sequent. *)
From NuProof.State Require Export ContextualRules.

Definition names_differ (sc : scope) (s : nat) : list prop :=
  flat_map (fun n => map (fun m =>
    match leaf sc (Loc m), leaf sc (Loc n) with
    | Some a, Some b => negation (PCompare Eq (num_of a) (num_of b))
    | _, _ => PLit true
    end) (seq 0 n)) (seq 0 s).

Definition by_relate : equational := fun st τ M N =>
  let (s, Γ) := (length (names st), context_of st) in
  let sc := scope_of Γ ++ map (fun l => (Loc l, TName)) (rev (seq 0 s)) in
  ensure forallb (has Γ) Γ;
  let? l := embed sc 0 M in
  let? r := embed sc 0 N in
  let G := with_links [] (sharing_from 0 (map snd sc)) (Assumptions [Left; Right] (names_differ sc s) [] [] []) in
  let? J := entered G (relatedness_spec [] τ (l, r)) in Some [Sequent J].

Lemma prepend_nth {A} (vs : list A) ρ i v : nth_error vs i = Some v -> prepend vs ρ i = v.
Proof. revert i. induction vs; intros [|i]; cbn; auto; congruence. Qed.

Lemma sound_relate : sound_equational by_relate.
Proof.
  intros st τ M N ps [TM TN]%read_typed X All. unfold by_relate in X. set (sc := _ ++ _) in X.
  passed X Has. got X l Left'. got X r Right'. got X J Entered. gave X. apply Forall_inv in All.
  apply chained_step. do 2 (split; [easy|]). intros θ o k W γ δ Closes.
  set (vs := map (fun b : term * ty => (subst γ (fst b), subst δ (fst b))) sc).
  set (ρ := prepend vs (fun _ => twice Unit)).
  assert (Related : forall b, In b sc -> V k W (inst (snd b)) (subst γ (fst b)) (subst δ (fst b))).
  { intros ? [([x σ] & <- & In)%in_map_iff|(n & <- & In%in_rev%in_seq)%in_map_iff]%in_app_iff.
    - apply Closes. rewrite lookup_inst. apply (proj1 (forallb_forall _ _) Has) in In. unfold has in In. cbn in *.
      destruct (lookup _ x); [now apply ty_eqb_eq in In as -> | easy].
    - exists n, n. do 2 (split; [easy|]). apply Closes. lia. }
  assert (Value : forall i b, nth_error sc i = Some b -> ρ i = (subst γ (fst b), subst δ (fst b))).
  { intros i b Nth. apply prepend_nth. now apply (map_nth_error (fun b : term * ty => (subst γ (fst b), subst δ (fst b)))). }
  assert (Leaves : forall A c, leaf sc A = Some c -> den Left ρ c = subst γ A /\ den Right ρ c = subst δ A).
  { intros A c L. got L [i [B σ]] [Nth <-%term_eqb_eq]%position_some. gave L. apply pair_equal_spec. rewrite <- (Value _ _ Nth).
    apply (var_at_den k W). rewrite (Value _ _ Nth). apply (Related _ (nth_error_In _ _ Nth)). }
  rewrite <- (embed_den Left ρ γ sc M) with (c := l),
    <- (embed_den Right ρ δ sc N) with (c := r) by (easy || apply Leaves).
  refine (relatedness_elim (ρ := ρ) (τs := []) (M := (l, r)) [] (entered_meets Entered (All o θ) _) _ _);
    [|now split | constructor].
  apply lasting_links; [split; [| | |constructor ..]|].
  - apply (good_prepend (length vs)); [|easy]. split; [easy|]. apply Forall_map, Forall_forall. intros b Y%Related.
    apply (V_closed Y).
  - destruct watched; cbn; auto.
  - apply Forall_forall. intros ? (n & _ & (m & <- & Less%in_seq)%in_map_iff)%in_flat_map.
    destruct (leaf sc (Loc m)) as [a|] eqn:A, (leaf sc (Loc n)) as [b|] eqn:B; try easy. apply true_negation.
    unfold true_at. cbn [holds compare]. rewrite !num_of_den, (proj1 (Leaves _ _ A)), (proj1 (Leaves _ _ B)), Z.eqb_eq.
    cbn. lia.
  - apply sharing_intro. intros i σ. rewrite nth_error_map, Nat.add_0_r.
    destruct (nth_error sc i) as [b|] eqn:Nth; [|easy].
    intros [= <-]. rewrite (Value _ _ Nth). apply (Related _ (nth_error_In _ _ Nth)).
Qed.
