(** Runs of several steps, and evaluation contexts. *)
From NuProof.State Require Export Substitution.

Lemma value_stops h M : value M = true -> step h M = None.
Proof.
  induction M; try easy; cbn.
  - intros [A B]%andb_true_iff. now rewrite A, IHM2.
  - destruct o; try easy; now intros ->.
Qed.

Lemma step_not_value h M next : step h M = Some next -> value M = false.
Proof. destruct (value M) eqn:V; [now rewrite value_stops | easy]. Qed.

(** An evaluation context runs the term in it, for as long as that is not a value. *)
Definition evctx (K : term -> term) : Prop :=
  forall M, value M = false -> value (K M) = false /\ forall h, step h (K M) = under K (step h M).

Lemma evctx_hole : evctx (fun M => M).
Proof. split; [easy|]. intros h. now destruct (step h M) as [[]|]. Qed.

Lemma evctx_compose K L : evctx K -> evctx L -> evctx (fun M => K (L M)).
Proof.
  intros A B M V. destruct (B M V) as [V' S], (A _ V') as [V'' S']. split; [easy|].
  intros h. rewrite S', S. now destruct (step h M) as [[]|].
Qed.

Lemma evctx_function N : evctx (fun M => App M N).
Proof. intros M V. cbn. now rewrite V. Qed.
Lemma evctx_argument F : value F = true -> evctx (App F).
Proof. intros A M V. cbn. now rewrite A, V. Qed.
Lemma evctx_first N : evctx (fun M => Pair M N).
Proof. intros M V. cbn. now rewrite V. Qed.
Lemma evctx_second U : value U = true -> evctx (Pair U).
Proof. intros A M V. cbn. now rewrite A, V. Qed.
Lemma evctx_if M N : evctx (fun B => If B M N).
Proof. intros B V. now destruct B. Qed.
Lemma evctx_op o : evctx (Op o).
Proof. intros M V. cbn. rewrite V. now destruct o. Qed.
#[export] Hint Resolve evctx_hole evctx_function evctx_argument evctx_first evctx_second evctx_if evctx_op : core.

Lemma step_inside K h M h' M' : evctx K -> step h M = Some (h', M') -> step h (K M) = Some (h', K M').
Proof. intros A S. destruct (A M) as [_ ->]; [eauto using step_not_value | now rewrite S]. Qed.

(** [steps n h M h' M']: exactly [n] steps lead from the one to the other. *)
Inductive steps : nat -> store -> term -> store -> term -> Prop :=
| steps_none h M : steps 0 h M h M
| steps_more n h M h1 M1 h' M' : step h M = Some (h1, M1) -> steps n h1 M1 h' M' -> steps (S n) h M h' M'.

Lemma steps_one h M h' M' : step h M = Some (h', M') -> steps 1 h M h' M'.
Proof. eauto using steps. Qed.

(** The program gives [b] in fewer than [k] steps. *)
Definition ends (b : bool) (k : nat) (h : store) (M : term) : Prop :=
  exists n h', n < k /\ steps n h M h' (Bool b).

Lemma gives_back b n h M h' M' : steps n h M h' M' -> gives b h' M' -> gives b h M.
Proof. induction 1; eauto using gives. Qed.

Lemma gives_ends b h M : gives b h M <-> exists k, ends b k h M.
Proof.
  split.
  - induction 1 as [h | h M h1 M1 S _ (k & n & h' & L & R)].
    + exists 1, 0, h. auto using steps_none.
    + exists (1 + k), (1 + n), h'. split; [lia | econstructor; eauto].
  - intros (k & n & h' & _ & R). eauto using gives_back, gives.
Qed.

Lemma ends_more b j k h M : ends b j h M -> j <= k -> ends b k h M.
Proof. intros (n & h' & L & R) ?. exists n, h'. split; [lia | easy]. Qed.

Lemma ends_forward b n h M h' M' : steps n h M h' M' -> forall k, ends b k h M -> ends b (k - n) h' M'.
Proof.
  induction 1 as [|n h M h1 M1 h' M' S _ IH]; intros k; [now rewrite Nat.sub_0_r|].
  intros (m & h2 & L & R). inversion R as [|m' ? ? ? ? ? ? S' R']; subst; [easy|].
  rewrite S in S'. injection S' as <- <-. replace (k - _) with (k - 1 - n) by lia.
  apply IH. exists m', h2. split; [lia | easy].
Qed.

Lemma gives_forward b n h M h' M' : steps n h M h' M' -> gives b h M -> gives b h' M'.
Proof. rewrite !gives_ends. intros R [k E]. eauto using ends_forward. Qed.

Lemma gives_answer a b h : gives a h (Bool b) -> a = b.
Proof. now inversion 1. Qed.

Lemma gives_unique a b h M : gives a h M -> gives b h M -> a = b.
Proof. intros A (k & n & h' & _ & R)%gives_ends. eauto using gives_answer, gives_forward. Qed.

Lemma loop_never_ends b h M : step h M = Some (h, M) -> ~ gives b h M.
Proof. intros Loop G. induction G as [|h M h' M' S _ IH]; [easy|]. apply IH. congruence. Qed.

Definition bottom : term := Op Diverge Unit.

Lemma bottom_never_ends K b h : evctx K -> ~ gives b h (K bottom).
Proof. intros A. now apply loop_never_ends, step_inside. Qed.

(** Runs for at most [n] steps. *)
Fixpoint run (n : nat) (h : store) (M : term) : store * term :=
  match n with
  | 0 => (h, M)
  | S n => match step h M with Some (h, M) => run n h M | None => (h, M) end
  end.

Lemma run_steps n h M : exists m, steps m h M (fst (run n h M)) (snd (run n h M)).
Proof.
  revert h M. induction n as [|n IH]; intros h M; cbn; [eauto using steps|].
  destruct (step h M) as [[h' M']|] eqn:S; [destruct (IH h' M')|]; eauto using steps.
Qed.

Lemma run_gives n b h M : snd (run n h M) = Bool b -> gives b h M.
Proof. intros E. destruct (run_steps n h M) as [m R]. rewrite E in R. eauto using gives_back, gives. Qed.
