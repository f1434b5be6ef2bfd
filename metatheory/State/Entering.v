(** The goal that a spec amounts to, and the spec that says that two terms are related. *)
From NuProof.State Require Export Bookkeeping.

Definition unseen (G : assumptions) : assumptions :=
  with_islands (map (fun I => changed I Unseen (current I) None) (islands G)) G.

Definition entered (G : assumptions) '(Spec names before outcomes) : option sequent :=
  let kept := map (sub_num (skip (arity before))) names in
  let? G := with_states kept (states before) (assume [] before (unseen G)) in
  Some (G, Terms (cells before) (terms before) (kept, outcomes)).

(** The spec where a positive measure has fallen below what it is at the newest variables. *)
Definition smaller '(Spec names before outcomes) (measure : num) : spec :=
  let n := arity before in
  let σ := up n (skip n) in
  let c := sub_body σ before in
  let present := sub_num (skip n) measure in
  Spec (map (sub_num (skip n)) names)
    (Clause n (all_of [condition c; PCompare Lt (sub_num σ measure) present; PCompare Lt (NLit 0) present])
       (shared c) (cells c) (states c) (terms c))
    (map (sub_outcome σ) outcomes).

Definition any_related (τs : list ty) (M : two code) : clause :=
  Clause (length τs) (PLit true) (sharing_from 0 τs) [] [] M.
Definition relatedness_spec (τs : list ty) (τ : ty) (M : two code) : spec :=
  Spec [] (any_related τs M) [(any_related [τ] (twice (var_at τ 0)), None)].

Section Entering.
Context `{observer} `{instantiation}.

(** A spec at one moment, for one choice of its variables. *)
Definition meets_at names before outcomes k W ρ vs : Prop :=
  let kept := map (index ρ) names in
  forall cs, clause_holds (V k W) (prepend vs ρ) before cs -> states_hold W kept (prepend vs ρ) before ->
    triple k W kept [] kept (ends_in kept (prepend vs ρ) outcomes) cs (dens (prepend vs ρ) (terms before)).

Lemma lasting_unseen k W ρ G : lasting k W ρ G -> lasting k W ρ (unseen G).
Proof.
  intros [? ? ? ? ? A B]. split; auto; cbn; [|now rewrite map_map].
  apply Forall_map. revert A. apply Forall_impl. now intros I [].
Qed.

Lemma entered_holds {k W ρ G names before outcomes G' c vs} :
  entered G (Spec names before outcomes) = Some (G', c) -> lasting k W ρ G -> values_for (arity before) vs ->
  (lasting k W (prepend vs ρ) G' -> Forall (placed W (prepend vs ρ)) (islands G') ->
   claim_holds k W (prepend vs ρ) (islands G') c) ->
  meets_at names before outcomes k W ρ vs.
Proof.
  intros X L%lasting_unseen For Next cs Holds States. got X G1 Kept. injection X as -> <-.
  pose proof (maps_skip ρ (proj1 For)) as Maps. pose proof (lasting_assume (waits := []) L For Holds) as L1.
  assert (Unseen : forall I, In I (islands (assume [] before (unseen G))) -> status I = Unseen).
  { now intros ? (? & <- & (I & <- & _)%in_map_iff)%in_map_iff. }
  destruct (with_states_some Kept L1) as (L' & P' & O & _ & D); rewrite ?(indices_sub Maps) in *; [easy | |].
  { intros I A%Unseen _. unfold placed. now rewrite A. }
  specialize (Next L' P' cs (proj2 (proj2 Holds))). unfold finishes in Next. cbn [fst snd] in Next.
  rewrite (indices_sub Maps) in Next.
  apply (triple_loosen _ _ _ _ _ _ _ _ _ _ Next); [now apply incl_app_inv in O|].
  apply repays_here; [easy|]. intros i e [(I & A%Unseen & ? & _)%in_debts|[]]%D; [easy | auto].
Qed.

Lemma entered_meets {k W ρ G sp J} : entered G sp = Some J -> valid J -> lasting k W ρ G -> meets sp k W ρ.
Proof.
  destruct sp, J. intros X Valid L j W' vs cs J Fut For.
  apply (entered_holds X (lasting_mono _ _ _ _ _ _ L J Fut) For), Valid.
Qed.

Lemma measured_meets {k W ρ G sp measure G' c} :
  entered G sp = Some (G', c) -> valid (with_spec [] (smaller sp measure) G', c) -> lasting k W ρ G -> meets sp k W ρ.
Proof.
  destruct sp as [names before outcomes]. intros X Valid L j W' vs cs J Fut For. revert cs.
  pose proof (lasting_mono _ _ _ _ _ _ L J Fut) as L'. clear k W L J Fut.
  remember (Z.to_nat (amount (reading (prepend vs ρ)) measure)) as n eqn:N. revert j W' vs For L' N.
  induction n as [n IH] using lt_wf_ind. intros k W vs For L N. apply (entered_holds X L For). intros L' P'.
  apply (Valid k W _); [|easy]. apply lasting_spec; [easy|]. intros j W' us cs J Fut For' (Facts%true_all & Rest).
  pose proof (maps_skip ρ (proj1 For)) as Outer. pose proof (maps_up (n := arity before) (proj1 For') Outer) as Inner.
  rewrite !Forall_cons_iff in Facts. destruct Facts as (Fact & Less%Z.ltb_lt & Positive%Z.ltb_lt & _).
  fold (amount (reading (prepend us (prepend vs ρ)))) in Less, Positive.
  rewrite (amount_sub Inner), (amount_sub (maps_skip (n := arity before) _ (proj1 For'))) in *.
  rewrite (indices_sub Outer). intros States. cbn [terms sub_body]. rewrite (dens_sub Inner).
  eapply triple_results; [intros i W2 ds R; apply (ends_sub Inner)|].
  refine (IH _ _ j W' us For' (lasting_mono _ _ _ _ _ _ L J Fut) eq_refl cs _ _).
  - cbn [amount] in Positive. lia.
  - now apply (clause_sub Inner).
  - now apply (states_sub Inner).
Qed.

Lemma meets_zero sp W ρ : meets sp 0 W ρ.
Proof. destruct sp. intros j W' vs cs ->%Nat.le_0_r _ _ _ _ K F h _ _ _. apply obs_zero. Qed.

Lemma relatedness_intro k W ρ τs τ c :
  good ρ -> is_value c = false ->
  (forall j W' ρ', good ρ' -> Forall (linked (V j W') ρ') (sharing_from 0 τs) ->
     E j W' (inst τ) (den Left ρ' c) (den Right ρ' c)) ->
  meets (relatedness_spec τs τ (twice c)) k W ρ.
Proof.
  intros Good Runs X j W' vs cs _ _ For (_ & Shared & Cells) _. inversion Cells. apply (good_prepend _ _ _ For) in Good.
  apply E_triple with (inst τ); [intros []; cbn; now rewrite den_value | | now apply X].
  intros i W2 a b Y. left. exists [(a, b)]. split; [split; [|constructor; [apply (V_closed Y)|]]; easy|].
  split; [|split; [easy | split; [symmetry; apply (var_at_den i W2 (prepend [(a, b)] _) τ 0 Y) | easy]]].
  split; [easy|]. split; [|constructor]. apply sharing_intro. now intros [|[]] ? [= <-].
Qed.

Lemma relatedness_elim {k W ρ τs τ M} vs :
  meets (relatedness_spec τs τ M) k W ρ -> values_for (length τs) vs ->
  Forall (linked (V k W) (prepend vs ρ)) (sharing_from 0 τs) ->
  E k W (inst τ) (den Left (prepend vs ρ) (fst M)) (den Right (prepend vs ρ) (snd M)).
Proof.
  intros X For Shared. assert (Holds : clause_holds (V k W) (prepend vs ρ) (any_related τs M) [])
    by (split; [|split; [|constructor]]; easy).
  refine (triple_E _ _ _ (dens _ M) _ _ (X k W vs [] (le_n k) (future_refl W) For Holds eq_refl)).
  intros j W' ds R [(us & _ & (_ & Y & _) & _ & -> & _)|[]]. apply (sharing_elim _ _ _ _ 0 0 τ Y eq_refl).
Qed.
End Entering.
