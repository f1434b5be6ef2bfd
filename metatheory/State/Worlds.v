(** Worlds, after Dreyer, Neis and Birkedal: islands of cells, each with an invariant and a state that moves. *)
From NuProof.State Require Export Heaps.

Definition state := list Z.
Definition relatedness := ty -> term -> term -> Prop.

(** A protocol is told which values are related, and so need not mention worlds. *)
Record protocol := {
  inside : relatedness -> state -> list cell -> Prop;
  later : state -> state -> Prop; (** from any moment to any later one *)
  returns : state -> state -> Prop; (** from a call to its return *)
  doomed : state -> Prop; (** the watched side can no longer end *)
  safe : state -> Prop; (** where the call that made the island may leave it *)
  inside_mono (R S : relatedness) x cs : (forall τ a b, R τ a b -> S τ a b) -> inside R x cs -> inside S x cs;
  later_trans x y z : later x y -> later y z -> later x z;
  returns_refl x : returns x x;
  returns_trans x y z : returns x y -> returns y z -> returns x z;
  returns_later x y : returns x y -> later x y;
  doomed_later x y : doomed x -> later x y -> doomed y;
  safe_returns x y : safe x -> returns x y -> safe y;
  safe_alive x : safe x -> ~ doomed x }.

(** [Shared τ l r] pairs two names or cells of type [τ], which the context may know. *)
Inductive island := Shared (τ : ty) (l r : nat) | Private (P : protocol).

Definition contents (τ : ty) : ty := match τ with TRef σ => σ | _ => TUnit end.

Definition sharing (τ : ty) (l r : nat) : protocol.
Proof.
  refine {| inside R _ cs := exists a b, cs = [(Left, l, a); (Right, r, b)] /\ R (contents τ) a b;
            later := eq; returns := eq; doomed _ := False; safe _ := True |}; auto; try congruence.
  intros R S _ cs Sub (a & b & E & H). eauto.
Defined.

Definition rules (I : island) : protocol := match I with Shared τ l r => sharing τ l r | Private P => P end.
Coercion rules : island >-> protocol.

Record world := { size : nat; isle : nat -> island; now : nat -> state }.

Definition future (W W' : world) : Prop :=
  size W <= size W' /\ forall i, i < size W -> isle W' i = isle W i /\ later (isle W i) (now W i) (now W' i).

Definition alive (W : world) : Prop := forall i, i < size W -> ~ doomed (isle W i) (now W i).

(** Island [i] is in [W'] as a call made in [W] must leave it. *)
Definition settles (W W' : world) (i : nat) : Prop :=
  (i < size W -> returns (isle W' i) (now W i) (now W' i)) /\ (size W <= i -> safe (isle W' i) (now W' i)).

Definition settled (W W' : world) : Prop := future W W' /\ forall i, i < size W' -> settles W W' i.

Lemma future_refl W : future W W.
Proof. split; auto using returns_later, returns_refl. Qed.
#[export] Hint Resolve future_refl : core.

Lemma future_trans W1 W2 W3 : future W1 W2 -> future W2 W3 -> future W1 W3.
Proof.
  intros [L A] [L' B]. split; [lia|]. intros i I. destruct (A i I) as [E X], (B i) as [E' Y]; [lia|].
  rewrite E in *. eauto using later_trans.
Qed.

Lemma alive_past W W' : future W W' -> alive W' -> alive W.
Proof. intros [L F] A i I D. destruct (F i I) as [E X]. apply (A i); [lia|]. rewrite E. eauto using doomed_later. Qed.

Lemma settles_refl W i : i < size W -> settles W W i.
Proof. split; [auto using returns_refl | lia]. Qed.

Lemma settles_trans W1 W2 W3 i :
  future W1 W2 -> future W2 W3 -> (i < size W2 -> settles W1 W2 i) -> settles W2 W3 i -> settles W1 W3 i.
Proof.
  intros [L _] [_ F] A [B B']. destruct (le_lt_dec (size W2) i) as [I|I]; [split; [lia | auto]|].
  destruct (A I), (F i I) as [E _]. unfold settles. rewrite E in *. split; eauto using returns_trans, safe_returns.
Qed.

Lemma settled_refl W : settled W W.
Proof. split; auto using settles_refl. Qed.

Lemma settled_trans W1 W2 W3 : settled W1 W2 -> settled W2 W3 -> settled W1 W3.
Proof. intros [F A] [G B]. split; eauto using future_trans, settles_trans. Qed.

(** * New islands and new states *)

Definition grow (W : world) (I : island) (x : state) : world :=
  {| size := S (size W); isle i := if i =? size W then I else isle W i; now i := if i =? size W then x else now W i |}.

Definition moved_to (W : world) (j : nat) (x : state) : world :=
  {| size := size W; isle := isle W; now i := if i =? j then x else now W i |}.

Lemma grow_old W I x i : i < size W -> isle (grow W I x) i = isle W i /\ now (grow W I x) i = now W i.
Proof. cbn. destruct (Nat.eqb_spec i (size W)); [lia | easy]. Qed.

Lemma grow_new W I x : isle (grow W I x) (size W) = I /\ now (grow W I x) (size W) = x.
Proof. cbn. now rewrite Nat.eqb_refl. Qed.

Lemma future_grow W I x : future W (grow W I x).
Proof.
  split; [cbn; lia|]. intros i [-> ->]%(grow_old W I x). auto using returns_later, returns_refl.
Qed.

Lemma settled_grow W (I : island) x : safe I x -> settled W (grow W I x).
Proof.
  split; [apply future_grow|]. unfold settles. cbn. intros i L.
  destruct (Nat.eqb_spec i (size W)); split; auto using returns_refl; lia.
Qed.

Lemma future_moved W j x : later (isle W j) (now W j) x -> future W (moved_to W j x).
Proof.
  split; [easy|]. cbn. intros i _. destruct (Nat.eqb_spec i j) as [->|]; auto using returns_later, returns_refl.
Qed.

Definition paired (W : world) (τ : ty) (l r : nat) : Prop :=
  exists i, i < size W /\ isle W i = Shared τ l r /\ now W i = [].

Lemma paired_future W W' τ l r : future W W' -> paired W τ l r -> paired W' τ l r.
Proof.
  intros [L F] (i & I & E & N). exists i. destruct (F i I) as [-> X]. rewrite E, N in X. split; [lia | easy].
Qed.

Lemma paired_grow W τ l r : paired (grow W (Shared τ l r) []) τ l r.
Proof. exists (size W). split; [cbn; lia | apply grow_new]. Qed.

(** * The stores of a world *)

(** The stores have the cells [cs] and, apart from those, cells for each island that is not among the open [O]. *)
Definition satisfies (R : relatedness) (W : world) (O : list nat) (cs : list cell) (h : heaps) : Prop :=
  exists parts : list (nat * list cell),
    owns h (cs ++ flat_map snd parts) /\
    forall i, i < size W -> ~ In i O -> exists c, In (i, c) parts /\ inside (isle W i) R (now W i) c.

Section Satisfaction.
Context {R : relatedness} {W : world} {O : list nat} {h : heaps}.

Lemma sat_owns {cs} : satisfies R W O cs h -> owns h cs.
Proof. intros (parts & A & _). eapply owns_drop, owns_permute, A. apply Permutation_app_comm. Qed.

Lemma sat_frame {cs cs' h'} :
  (forall rest, owns h (cs ++ rest) -> owns h' (cs' ++ rest)) -> satisfies R W O cs h -> satisfies R W O cs' h'.
Proof. intros F (parts & A & B). exists parts. auto. Qed.

Lemma sat_permute {cs cs'} : Permutation cs cs' -> satisfies R W O cs h -> satisfies R W O cs' h.
Proof. intros P. apply sat_frame. intros rest. apply owns_permute. now rewrite P. Qed.

Lemma sat_drop cs {cs'} : satisfies R W O (cs ++ cs') h -> satisfies R W O cs' h.
Proof. apply sat_frame. intros rest. rewrite <- app_assoc. apply owns_drop. Qed.

Lemma sat_allocate s V {cs} :
  satisfies R W O cs h -> satisfies R W O ((s, length (h s), V) :: cs) (update h s (h s ++ [V])).
Proof. apply sat_frame. intros rest. apply owns_allocate. Qed.

Lemma sat_write V {s l U cs} :
  satisfies R W O ((s, l, U) :: cs) h -> satisfies R W O ((s, l, V) :: cs) (update h s (write (h s) l V)).
Proof. apply sat_frame. intros rest. apply owns_write. Qed.

Lemma sat_change (R' : relatedness) W' O' {cs} :
  (forall τ a b, R τ a b -> R' τ a b) ->
  (forall i, i < size W' -> ~ In i O' -> i < size W /\ ~ In i O /\ isle W' i = isle W i /\ now W' i = now W i) ->
  satisfies R W O cs h -> satisfies R' W' O' cs h.
Proof.
  intros Sub Same (parts & A & B). exists parts. split; [easy|]. intros i I N.
  destruct (Same i I N) as (I' & N' & -> & ->), (B i I' N') as (c & ? & ?). eauto using inside_mono.
Qed.

Lemma sat_open i {cs} :
  i < size W -> ~ In i O -> satisfies R W O cs h ->
  exists c, inside (isle W i) R (now W i) c /\ satisfies R W (i :: O) (c ++ cs) h.
Proof.
  intros I N (parts & A & B). destruct (B i I N) as (c & (p & q & ->)%in_split & H).
  exists c. split; [easy|]. exists (p ++ q). split.
  - revert A. apply owns_permute. rewrite <- Permutation_middle, <- app_assoc. apply Permutation_app_swap_app.
  - intros j J M. cbn in M. destruct (B j J) as (c' & X & ?); [tauto|]. exists c'.
    rewrite in_app_iff in *. cbn in X. intuition congruence.
Qed.

Lemma sat_close i O' {c cs} :
  incl O (i :: O') -> inside (isle W i) R (now W i) c -> satisfies R W O (c ++ cs) h -> satisfies R W O' cs h.
Proof.
  intros Sub H (parts & A & B). exists ((i, c) :: parts). split.
  - revert A. apply owns_permute. rewrite <- app_assoc. apply Permutation_app_swap_app.
  - intros j J N. destruct (Nat.eq_dec i j) as [<-|]; [exists c; cbn; auto|].
    destruct (B j J) as (c' & ? & ?); [now intros []%Sub | exists c'; cbn; auto].
Qed.
End Satisfaction.
