(** The rule [distinguish], which runs a context on both sides. *)
From NuProof.State Require Export ContextualRules.

Fixpoint at_bottom (M : term) : bool :=
  match M with
  | App M N | Pair M N => if value M then at_bottom N else at_bottom M
  | If M _ _ => at_bottom M
  | Op o M => if value M then operation_eqb o Diverge else at_bottom M
  | _ => false
  end.

Lemma at_bottom_loops h M : at_bottom M = true -> step h M = Some (h, M).
Proof.
  induction M; try easy; cbn [at_bottom].
  - destruct (value M1) eqn:V; intros X; [apply (step_inside (App M1)) | apply (step_inside (fun F => App F M2))]; auto.
  - destruct (value M1) eqn:V; intros X; [apply (step_inside (Pair M1)) | apply (step_inside (fun F => Pair F M2))];
      auto.
  - intros X. apply (step_inside (fun B => If B M2 M3)); auto.
  - cbn. destruct (value M); [now intros ->%operation_eqb_eq | now intros ->%IHM].
Qed.

(** The answer of a program, or [None] if it reaches [⊥]. *)
Definition verdict := option bool.

Definition has_verdict (v : verdict) (h : store) (M : term) : Prop := forall b, gives b h M <-> v = Some b.

(** Runs for up to [2 ^ n] steps. *)
Fixpoint decide (n : nat) (h : store) (M : term) : store * term + verdict :=
  match n with
  | 0 => match step h M, M with Some next, _ => inl next | None, Bool b => inr (Some b) | _, _ => inl (h, M) end
  | S n =>
      if (n =? 4) &&& at_bottom M then inr None (* looked for once in 32 steps *)
      else match decide n h M with inl (h, M) => decide n h M | v => v end
  end.

Lemma decide_sound n : forall h M,
  match decide n h M with inl (h', M') => forall b, gives b h M <-> gives b h' M' | inr v => has_verdict v h M end.
Proof.
  induction n as [|n IH]; intros h M; cbn [decide].
  - destruct (step h M) as [[h' M']|] eqn:S; [split; eauto using gives_forward, steps_one, gives_later|].
    destruct M; try easy. split; [now intros ->%gives_answer | intros [= ->]; constructor].
  - destruct ((n =? 4) &&& at_bottom M) eqn:B.
    + apply both in B as [_ Loop%(at_bottom_loops h)]. split; [now intros G%loop_never_ends | easy].
    + generalize (IH h M). destruct (decide n h M) as [[h1 M1]|]; [|easy]. intros A. generalize (IH h1 M1).
      destruct (decide n h1 M1) as [[h2 M2]|]; intros C b; now rewrite A.
Qed.

(** The kernel allows fewer than [2 ^ 25] steps. *)
Definition verdict_of (s : nat) (M : term) : option verdict :=
  match decide 25 (repeat Unit s) M with inr v => Some v | inl _ => None end.

Lemma verdict_of_some s M v : verdict_of s M = Some v -> has_verdict v (repeat Unit s) M.
Proof.
  unfold verdict_of. generalize (decide_sound 25 (repeat Unit s) M).
  destruct (decide _ _ _); [easy | now intros ? [= <-]].
Qed.

Definition differ (a b : verdict) : bool :=
  match a, b with Some x, Some y => xorb x y | None, None => false | _, _ => true end.

Definition by_distinguish (K : program) (endless : option side) (st : statement) : option (list goal) :=
  let? (σ, M, N) := read st in
  let (s, Γ) := (length (names st), context_of st) in
  let? (F, φ) := elaborate (names st) [] [] K in
  ensure ty_eqb φ (TArrow (arrows Γ σ) TBool);
  let P := CApp (Plain F) (abstraction Γ) in
  match endless with
  | None => let? a := verdict_of s (plug P M) in let? b := verdict_of s (plug P N) in ensure differ a b; Some []
  | Some d =>
      let? a := verdict_of s (plug P (on (other d) (M, N))) in
      let closure := fold_left (fun e b => ELam (fst b) (snd b) e) Γ (on d (lhs st, rhs st)) in
      let premise := Statement (names st) [] (EApp K closure) (EDiverge TBool EUnit) in
      let? (_, L, _) := read premise in
      ensure differ a None &&& term_eqb L (plug P (on d (M, N))); Some [Equivalent premise]
  end.

Lemma sound_distinguish K endless st ps :
  by_distinguish K endless st = Some ps -> Forall true_goal ps -> true_goal (Distinct st).
Proof.
  intros X All. got X [[σ M] N] Read. got X [F φ] Typed%elaborate_typed. passed X ->%ty_eqb_eq.
  exists σ, M, N. split; [easy|]. destruct (read_typed Read). do 2 (split; [easy|]). intros Same.
  specialize (fun b => Same _ b (fits_app _ _ _ _ _ _ _ _ (fits_plain _ _ _ _ _ _ Typed) (abstraction_fits _ _ _))).
  destruct endless as [d|]; got X a A%verdict_of_some.
  - got X [[τ L] R] Premise. passed X [Ends ->%term_eqb_eq]%both. gave X. destruct a as [b|]; [|easy].
    destruct (Forall_inv All) as (? & ? & ? & Premise' & Chain). rewrite Premise in Premise'.
    injection Premise' as <- <- <-.
    apply read_some in Premise as [_ [= <- <-]].
    apply (bottom_never_ends (fun M => M) b (repeat Unit (length (names st)))); [easy|].
    apply (@chained_answers TVar _ _ _ _ _ Chain Hole b); [now constructor|].
    pose proof (proj2 (A b) eq_refl) as Gives. destruct d; now apply Same.
  - got X b B%verdict_of_some. passed X Differ.
    assert (Agree : forall x, a = Some x <-> b = Some x) by (intros x; now rewrite <- (A x), <- (B x)).
    generalize (Agree true) (Agree false). clear - Differ. destruct a as [[]|], b as [[]|]; intuition easy.
Qed.
