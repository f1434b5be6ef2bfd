(** Closed terms, and the substitution of closed terms for all variables at once. *)
From Coq Require Export Bool Lia.
From NuProof.State Require Export Language.

(** [M] has no variable, and no index beyond its own binders and [k] more. *)
Fixpoint scoped (k : nat) (M : term) : Prop :=
  match M with
  | Var _ => False
  | Bound i => i < k
  | Lam M | Nu M => scoped (S k) M
  | App M N | Pair M N => scoped k M /\ scoped k N
  | If B M N => scoped k B /\ scoped k M /\ scoped k N
  | Op _ M => scoped k M
  | _ => True
  end.
Notation closed := (scoped 0).

Lemma scoped_more M j k : scoped j M -> j <= k -> scoped k M.
Proof. revert j k. induction M; cbn; intuition eauto using le_n_S. lia. Qed.

Lemma map_scoped f M j k :
  (forall k i, i < k -> f k (Bound i) = Bound i) -> scoped j M -> j <= k -> map_leaves f k M = M.
Proof.
  intros Fixes. revert j k. induction M; cbn; intuition (f_equal; eauto using le_n_S). apply Fixes. lia.
Qed.

Lemma put_closed V k M : closed M -> map_leaves (put V) k M = M.
Proof.
  intros C. apply (map_scoped _ _ 0); auto with arith.
  intros j i L. cbn. destruct (Nat.eqb_spec i j); [lia | easy].
Qed.

(** What the variables and the dangling indices stand for. *)
Record closing := { vars : atom -> term; bounds : nat -> term }.

Definition all_closed (γ : closing) : Prop :=
  (forall x, closed (vars γ x)) /\ (forall i, closed (bounds γ i)).

Definition fill (γ : closing) (k : nat) (A : term) : term :=
  match A with Var x => vars γ x | Bound i => if i <? k then A else bounds γ (i - k) | _ => A end.
Notation subst γ := (map_leaves (fill γ) 0).

Definition push (V : term) (γ : closing) : closing :=
  {| vars := vars γ; bounds i := match i with 0 => V | S i => bounds γ i end |}.
Definition assign (x : atom) (V : term) (γ : closing) : closing :=
  {| vars y := if Pos.eqb y x then V else vars γ y; bounds := bounds γ |}.

Lemma push_closed V γ : closed V -> all_closed γ -> all_closed (push V γ).
Proof. intros C [A B]. split; [easy | now intros []; cbn]. Qed.

Lemma assign_closed x V γ : closed V -> all_closed γ -> all_closed (assign x V γ).
Proof. intros C [A B]. split; [|easy]. intros y. cbn. now destruct (y =? x)%positive. Qed.

Lemma fill_scoped γ M k : all_closed γ -> scoped k (map_leaves (fill γ) k M).
Proof.
  intros [A B]. revert k. induction M; intros k; cbn -[Nat.ltb]; auto.
  - eauto using scoped_more with arith.
  - destruct (Nat.ltb_spec i k); eauto using scoped_more with arith.
Qed.

Lemma open_fill γ V M k :
  all_closed γ -> map_leaves (put V) k (map_leaves (fill γ) (S k) M) = map_leaves (fill (push V γ)) k M.
Proof.
  intros [A B]. revert k. induction M; intros k; cbn -[Nat.ltb]; try congruence; [now apply put_closed|].
  destruct (Nat.ltb_spec i (S k)), (Nat.ltb_spec i k); try lia; cbn.
  - destruct (Nat.eqb_spec i k); [lia | easy].
  - replace i with k by lia. now rewrite Nat.eqb_refl, Nat.sub_diag.
  - replace (i - k) with (S (i - S k)) by lia. now apply put_closed.
Qed.

Lemma fill_capture γ x M k :
  map_leaves (fill γ) k (map_leaves (capture x) k M) = map_leaves (fill (assign x (bounds γ 0) γ)) k M.
Proof.
  revert k. induction M; intros k; cbn -[Nat.ltb]; try congruence.
  rewrite Pos.eqb_sym. destruct (x0 =? x)%positive; [|easy]. cbn -[Nat.ltb]. now rewrite Nat.ltb_irrefl, Nat.sub_diag.
Qed.

Lemma fill_closed γ k M : closed M -> map_leaves (fill γ) k M = M.
Proof.
  intros C. apply (map_scoped _ _ 0); auto with arith. intros j i L%Nat.ltb_lt. unfold fill. now rewrite L.
Qed.

Lemma typed_scoped s Δ M σ : typed s [] Δ M σ -> scoped (length Δ) M.
Proof. induction 1; cbn; auto; try easy. apply nth_error_Some. congruence. Qed.
