(** To substitute in a sequent is to read it in another environment. *)
From NuProof.State Require Export Meaning.

Lemma Forall_map_iff {A B} (f : A -> B) (P : B -> Prop) (Q : A -> Prop) l :
  (forall a, P (f a) <-> Q a) -> Forall P (map f l) <-> Forall Q l.
Proof. intros X. rewrite Forall_map. split; apply Forall_impl; apply X. Qed.

Lemma numbers_length x : length (numbers x) = length x.
Proof. apply map_length. Qed.

Lemma amounts_length ρ es : length (amounts ρ es) = length es.
Proof. apply map_length. Qed.

Lemma numbers_for x : values_for (length x) (numbers x).
Proof. split; [apply numbers_length|]. now apply Forall_map, Forall_forall. Qed.

Section Instances.
Context `{observer} `{instantiation}.

Section Parts.
Context {σ : substitution} {ρ ρ' : env} (M : maps σ ρ ρ').

Lemma index_sub n : index ρ (sub_num σ n) = index ρ' n.
Proof. unfold index. now rewrite (amount_sub M). Qed.

Lemma indices_sub ns : map (index ρ) (map (sub_num σ) ns) = map (index ρ') ns.
Proof. rewrite map_map. apply map_ext, index_sub. Qed.

Lemma linked_sub R l : linked R ρ (sub_link σ l) <-> linked R ρ' l.
Proof. unfold linked. cbn [sub_link fst snd]. now rewrite (dens_sub M). Qed.

Lemma cells_sub own cs : cells_are ρ (map (sub_owned σ) own) cs <-> cells_are ρ' own cs.
Proof.
  revert cs. induction own as [|[[s a] v] own IH]; split; inversion 1; constructor; try (now apply IH);
    cbn in *; now rewrite !(den_sub M) in *.
Qed.

Lemma clause_sub R c cs : clause_holds R ρ (sub_body σ c) cs <-> clause_holds R ρ' c cs.
Proof. unfold clause_holds. cbn. now rewrite (true_sub M), cells_sub, (Forall_map_iff _ _ _ _ (linked_sub R)). Qed.

Lemma states_sub W kept c : states_hold W kept ρ (sub_body σ c) <-> states_hold W kept ρ' c.
Proof. unfold states_hold. cbn. now rewrite map_map, (map_ext _ _ (amounts_sub M)). Qed.

Lemma in_state_sub n p x : length x = n -> in_state ρ (sub_prop (up n σ) p) x <-> in_state ρ' p x.
Proof. intros L. apply true_sub, maps_up, M. now rewrite numbers_length. Qed.

Lemma opened_sub Is : opened ρ (map (sub_island σ) Is) = opened ρ' Is.
Proof.
  unfold opened, is_open. induction Is as [|I Is IH]; cbn; [easy|].
  destruct (status I); cbn; now rewrite ?index_sub, IH.
Qed.

Lemma debts_sub Is : debts ρ (map (sub_island σ) Is) = debts ρ' Is.
Proof.
  assert (X : forall I, debt_of ρ (sub_island σ I) = debt_of ρ' I).
  { intros I. unfold debt_of. cbn. rewrite index_sub. destruct (entry I); cbn; now rewrite ?(amounts_sub M). }
  unfold debts, is_seen. induction Is as [|I Is IH]; cbn; [easy|]. destruct (status I); cbn; now rewrite ?X, IH.
Qed.

Lemma placed_sub W I : placed W ρ (sub_island σ I) <-> placed W ρ' I.
Proof. unfold placed. cbn. now rewrite index_sub, (amounts_sub M). Qed.

Lemma all_placed_sub W Is : Forall (placed W ρ') Is -> Forall (placed W ρ) (map (sub_island σ) Is).
Proof. apply Forall_map_iff, placed_sub. Qed.
End Parts.

Definition commutes (sp : spec) : Prop :=
  forall σ ρ ρ' k W, maps σ ρ ρ' -> meets (sub_spec σ sp) k W ρ <-> meets sp k W ρ'.

Lemma ends_sub_by σ ρ ρ' kept outcomes k W ds R :
  (forall c sp, In (c, Some sp) outcomes -> commutes sp) -> maps σ ρ ρ' ->
  ends_in kept ρ (map (sub_outcome σ) outcomes) k W ds R <-> ends_in kept ρ' outcomes k W ds R.
Proof.
  intros IH M. unfold ends_in. induction outcomes as [|[c also] outcomes Rest]; [easy|]. cbn [map some].
  rewrite Rest by eauto using in_cons. apply or_iff_compat_r.
  split; intros (vs & For & X); exists vs; (split; [easy|]); revert X;
    pose proof (maps_up (n := arity c) (proj1 For) M) as M';
    unfold sub_clause; rewrite (clause_sub M'), (states_sub M'); cbn [terms sub_body]; rewrite (dens_sub M');
    destruct also as [sp|]; try easy; now rewrite (IH c sp (in_eq _ _) _ _ _ _ _ M').
Qed.

Lemma meets_sub sp : commutes sp.
Proof.
  induction sp as [names before outcomes IH] using spec_induction. intros σ ρ ρ' k W M.
  cbn [sub_spec meets]. rewrite (indices_sub M).
  split; intros X j W' vs cs J F For; specialize (X j W' vs cs J F For); revert X;
    pose proof (maps_up (n := arity before) (proj1 For) M) as M';
    unfold sub_clause; rewrite (clause_sub M'), (states_sub M'); cbn [terms sub_body]; rewrite (dens_sub M');
    intros X A B; generalize (X A B); apply triple_results; intros i W2 ds R;
      now apply (ends_sub_by _ _ _ _ _ _ _ _ _ IH M').
Qed.

Context {σ : substitution} {ρ ρ' : env} (M : maps σ ρ ρ').

Lemma ends_sub kept outcomes k W ds R :
  ends_in kept ρ (map (sub_outcome σ) outcomes) k W ds R <-> ends_in kept ρ' outcomes k W ds R.
Proof. apply ends_sub_by; auto using meets_sub. Qed.

Lemma finishes_sub k W O D f cs N : finishes k W O D ρ (sub_finish σ f) cs N -> finishes k W O D ρ' f cs N.
Proof. unfold finishes. cbn. rewrite (indices_sub M). apply triple_results. intros j W' ds R. apply ends_sub. Qed.

Lemma keeps_sub R v x cs : length x = width v -> keeps R ρ (sub_invariant σ v) x cs <-> keeps R ρ' v x cs.
Proof.
  intros L. rewrite <- numbers_length in L. split.
  - intros (? & vs & (c & <- & I)%in_map_iff & For & X). exists c, vs.
    now apply (clause_sub (maps_up (proj1 For) (maps_up L M))) in X.
  - intros (c & vs & I & For & X%(clause_sub (maps_up (proj1 For) (maps_up L M)))).
    exists (sub_clause (up (width v) σ) c), vs. split; [now apply in_map | easy].
Qed.

Lemma describes_sub v P : describes ρ' v P -> describes ρ (sub_invariant σ v) P.
Proof.
  intros X x L. destruct (X x L) as (A & B & C & D & F). cbn in L.
  assert (Y : forall y p, length y = width v ->
    in_state ρ (sub_prop (up (width v + width v) σ) p) (y ++ x) <-> in_state ρ' p (y ++ x)).
  { intros. apply (in_state_sub M). rewrite app_length. lia. }
  cbn [sub_invariant width is_later is_return is_doomed is_safe]. rewrite !(in_state_sub M _ _ _ L).
  split; [intros; now rewrite keeps_sub|]. split; [|split; [|easy]]; intros y;
    generalize (B y) (C y) (Y y (is_later v)) (Y y (is_return v)); clear; tauto.
Qed.

Lemma exists_sub W I : exists_in W ρ' I -> exists_in W ρ (sub_island σ I).
Proof.
  intros [? ? P ? En ?]. split; cbn; rewrite ?(index_sub M), ?(amounts_sub M), ?map_length; auto using describes_sub.
  - destruct (pairing I) as [[τ p]|]; [|easy]. cbn. now rewrite (dens_sub M).
  - destruct (entry I); [|easy]. intros e [= <-]. rewrite map_length. auto.
Qed.

Lemma lasting_sub k W G : good ρ -> lasting k W ρ' G -> lasting k W ρ (sub_assumptions σ G).
Proof.
  intros Good [_ ? A B C D N]. split; auto; cbn; rewrite ?Forall_map.
  - revert A. apply Forall_impl. intros p. apply (true_sub M).
  - revert B. apply Forall_impl. intros a. apply (linked_sub M).
  - revert C. apply Forall_impl. intros a. now apply meets_sub.
  - revert D. apply Forall_impl, exists_sub.
  - rewrite map_map. erewrite map_ext; [exact N|]. intros I. apply (index_sub M).
Qed.

Lemma claim_sub k W Is c : claim_holds k W ρ (map (sub_island σ) Is) (sub_claim σ c) -> claim_holds k W ρ' Is c.
Proof.
  destruct c; cbn [claim_holds sub_claim]; [|apply (linked_sub M) | apply (true_sub M) | now apply meets_sub].
  rewrite (opened_sub M), (debts_sub M), (dens_sub M). intros X ds Y%(cells_sub M). auto using finishes_sub.
Qed.

Lemma valid_sub k W G c :
  valid (sub_sequent σ (G, c)) -> good ρ -> lasting k W ρ' G -> Forall (placed W ρ') (islands G) ->
  claim_holds k W ρ' (islands G) c.
Proof. intros X Good L P. apply claim_sub, X; [now apply lasting_sub | now apply (all_placed_sub M)]. Qed.
End Instances.
