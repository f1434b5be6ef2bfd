(** What the rules for [≈] preserve: a chain of logically related terms, at all types for the type variables.
    That is a congruence and implies contextual equivalence, so the logical relation need not be shown transitive. *)
From Coq Require Import Relations.
From NuProof.State Require Export Programs.

Definition adjacent (s : nat) (Γ : variables) (σ : ty) (M N : term) : Prop :=
  typed s Γ [] M σ /\ typed s Γ [] N σ /\ forall θ : instantiation, logical s (inst_variables Γ) [] (inst σ) M N.

Definition chained (s : nat) (Γ : variables) (σ : ty) : term -> term -> Prop := clos_refl_sym_trans _ (adjacent s Γ σ).

Lemma chained_refl s Γ σ M : chained s Γ σ M M.
Proof. apply rst_refl. Qed.
Lemma chained_sym s Γ σ M N : chained s Γ σ M N -> chained s Γ σ N M.
Proof. apply rst_sym. Qed.
Lemma chained_trans s Γ σ L M N : chained s Γ σ L M -> chained s Γ σ M N -> chained s Γ σ L N.
Proof. apply rst_trans. Qed.
Lemma chained_step s Γ σ M N : adjacent s Γ σ M N -> chained s Γ σ M N.
Proof. apply rst_step. Qed.

Lemma chained_answers {θ : instantiation} s Γ σ M N :
  chained s Γ σ M N -> same_answers s (inst_variables Γ) (inst σ) M N.
Proof.
  intros X P b Fits. induction X as [M N (A & B & X)| | |]; try tauto.
  refine (proj2 (proj2 (adequacy _ _ _ _ _ _ _ (X θ))) P b Fits); now apply (typed_inst s Γ []).
Qed.

Lemma chained_plug Γ₀ σ₀ s Γ P τ M N :
  fits Γ₀ σ₀ s Γ P τ -> chained s Γ₀ σ₀ M N -> chained s Γ τ (plug P M) (plug P N).
Proof.
  intros Fits. induction 1 as [M N (A & B & X)| | |]; eauto using chained_refl, chained_sym, chained_trans.
  apply chained_step. do 2 (split; [eauto using typed_plug|]). intros θ.
  eapply logical_plug; [apply X | now apply fits_inst].
Qed.

Lemma inst_twice (θ θ' : instantiation) τ : @inst θ (@inst θ' τ) = @inst (fun a => @inst θ (θ' a)) τ.
Proof. induction τ; cbn; congruence. Qed.

Lemma chained_anywhere (θ' : instantiation) s Γ σ M N : chained 0 [] σ M N -> chained s Γ (inst σ) M N.
Proof.
  assert (Typed : forall M, typed 0 [] [] M σ -> typed s Γ [] M (inst σ)).
  { intros ? T%typed_inst. apply (typed_weaken 0 s [] Γ [] []); [lia | easy ..]. }
  induction 1 as [M N (A & B & X)| | |]; eauto using chained_refl, chained_sym, chained_trans.
  apply chained_step. do 2 (split; [auto|]). intros θ. rewrite inst_twice.
  apply (logical_weaken 0 s []); [lia | easy | apply X].
Qed.

(** * λΓ. ⟨⟨-⟩⟩, where [Γ] has the newest variable first *)

Definition abstraction (Γ : variables) : context := fold_left (fun P b => CLam (fst b) P) Γ Hole.
Definition arrows (Γ : variables) (σ : ty) : ty := fold_left (fun τ b => TArrow (snd b) τ) Γ σ.

Lemma abstraction_fits s Γ σ : fits Γ σ s [] (abstraction Γ) (arrows Γ σ).
Proof.
  enough (X : forall Γ' P τ, fits Γ σ s Γ' P τ -> fits Γ σ s [] (fold_left (fun P b => CLam (fst b) P) Γ' P) (arrows Γ' τ))
    by (apply X; now constructor).
  induction Γ' as [|[x α] Γ' IH]; [easy|]. intros P τ F. apply IH. now constructor.
Qed.

(** * β *)

Fixpoint open_value (M : term) : bool :=
  match M with
  | Var _ => true
  | Pair M N => open_value M &&& open_value N
  | Op (Cons | Fix) M => open_value M
  | _ => value M
  end.

Lemma fill_anywhere γ s Γ Δ M σ :
  typed s Γ Δ M σ -> forall k, length Δ <= k -> map_leaves (fill γ) k M = map_leaves (fill γ) (length Δ) M.
Proof.
  induction 1 as [|Δ i σ Nth| | | | | | | | | | |]; intros k K; cbn -[Nat.ltb] in *; f_equal; auto with arith.
  assert (i < length Δ) by (apply nth_error_Some; congruence).
  destruct (Nat.ltb_spec i k), (Nat.ltb_spec i (length Δ)); easy || lia.
Qed.

Lemma fill_open γ s Γ Δ B τ A A' :
  (forall k, map_leaves (fill γ) k A = A') -> typed s Γ Δ B τ -> forall k, length Δ = S k ->
  map_leaves (fill γ) k (map_leaves (put A) k B) = map_leaves (fill (push A' γ)) k B.
Proof.
  intros Same. induction 1 as [|Δ i σ Nth| | | | | | | | | | |]; intros k K; cbn -[Nat.ltb] in *;
    try (f_equal; auto; fail).
  assert (i < length Δ) by (apply nth_error_Some; congruence). destruct (Nat.eqb_spec i k) as [->|].
  - now rewrite Nat.ltb_irrefl, Nat.sub_diag.
  - cbn -[Nat.ltb]. destruct (Nat.ltb_spec i k); [easy | lia].
Qed.

Lemma subst_value γ s Γ Δ M σ :
  (forall x τ, lookup Γ x = Some τ -> value (vars γ x) = true) -> typed s Γ Δ M σ -> open_value M = true ->
  value (subst γ M) = true.
Proof.
  intros Vars. induction 1; cbn; try easy; eauto; [intros []%both; apply both; auto | now destruct o].
Qed.

Lemma adjacent_beta s Γ τ B A :
  typed s Γ [] (App (Lam B) A) τ -> typed s Γ [] (open B A) τ -> open_value A = true ->
  adjacent s Γ τ (App (Lam B) A) (open B A).
Proof.
  intros T T' Value. do 2 (split; [easy|]). inversion T as [| | | | | | | |? ? σ ? TF TA| | | |].
  inversion TF as [| | | | | | |? ? ? TB| | | | |]. subst.
  intros θ o k W γ δ Closes K F h Ev Acc Sat.
  pose proof (fundamental _ _ _ _ _ (typed_inst _ _ _ _ _ T') o k W γ δ Closes K F h Ev Acc Sat) as X. revert X.
  apply (obs_steps (sides 1 0)); [|lia]. intros []; [|constructor]. apply steps_one, step_inside; [easy|].
  cbn [sides map_leaves]. rewrite pure_beta.
  - unfold open. rewrite open_fill by apply Closes. do 2 f_equal. symmetry.
    apply (fill_open _ _ _ _ _ _ _ _ (fun k => fill_anywhere γ _ _ _ _ _ TA k (Nat.le_0_l k)) TB 0 eq_refl).
  - apply (subst_value _ _ _ _ _ _ (fun x τ L => V_left (vars_related _ _ _ _ _ _ _ Closes x τ L)) (typed_inst _ _ _ _ _ TA) Value).
Qed.
