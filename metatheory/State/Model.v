(** The logical relation. It is step-indexed, and says of two terms how they behave in related continuations. *)
From NuProof.State Require Export Worlds.

(** One side is watched, for one answer. Equivalence needs all four choices. *)
Class observer := { watched : side; answer : bool }.

Inductive listed (R : term -> term -> Prop) : term -> term -> Prop :=
| listed_nil : listed R Nil Nil
| listed_cons a b l r : R a b -> listed R l r -> listed R (Op Cons (Pair a l)) (Op Cons (Pair b r)).

Lemma listed_mono (R S : term -> term -> Prop) l r : (forall a b, R a b -> S a b) -> listed R l r -> listed S l r.
Proof. induction 2; auto using listed. Qed.

Definition closed_value (V : term) : Prop := value V = true /\ closed V.

Section Model.
Context `{observer}.

(** If the watched side answers within [k] steps, then so does the other in time, and no island was doomed. *)
Definition obs (k : nat) (W : world) (h : heaps) (M : side -> term) : Prop :=
  ends answer k (h watched) (M watched) -> alive W /\ gives answer (h (other watched)) (M (other watched)).

Lemma obs_zero W h M : obs 0 W h M.
Proof. now intros (n & _ & L & _). Qed.

Section Layer.
(** What relates the values in the stores. It is used at smaller indices only. *)
Variable below : nat -> world -> relatedness.

(** The continuations [K], which own the cells [F], agree on any related results of a call made in [W]. *)
Definition accepts_over (R : nat -> world -> term -> term -> Prop) k W (K : side -> term -> term) F : Prop :=
  forall j W' a b h, j <= k -> settled W W' -> R j W' a b -> satisfies (below (pred j) W') W' [] F h ->
    obs j W' h (fun s => K s (sides a b s)).

Definition terms_over R k W (M N : term) : Prop :=
  forall K F h, (forall s, evctx (K s)) -> accepts_over R k W K F -> satisfies (below (pred k) W) W [] F h ->
    obs k W h (fun s => K s (sides M N s)).

Fixpoint values_over (τ : ty) (k : nat) (W : world) (a b : term) : Prop :=
  match τ with
  | TBool => exists x, a = Bool x /\ b = Bool x
  | TInt => exists x, a = Int x /\ b = Int x
  | TUnit => a = Unit /\ b = Unit
  | TName | TRef _ => exists l r, a = Loc l /\ b = Loc r /\ paired W τ l r
  | TProd σ τ => exists a1 a2 b1 b2,
      a = Pair a1 a2 /\ b = Pair b1 b2 /\ values_over σ k W a1 b1 /\ values_over τ k W a2 b2
  | TList σ => listed (values_over σ k W) a b
  | TArrow σ τ => closed_value a /\ closed_value b /\
      forall j W' x y, j <= k -> future W W' -> values_over σ j W' x y ->
        terms_over (values_over τ) j W' (App a x) (App b y)
  | TVar _ => False
  end.
End Layer.

(** * Tying the knot *)

Definition agree (k : nat) (A B : nat -> world -> relatedness) : Prop :=
  forall j W τ a b, j < k -> A j W τ a b <-> B j W τ a b.

Lemma values_agree τ : forall A B k W a b, agree k A B -> values_over A τ k W a b -> values_over B τ k W a b.
Proof.
  induction τ as [| | | |σ IHσ τ IHτ|σ IHσ τ IHτ| |σ IH|α]; intros A B k W a b Same; cbn; auto.
  - assert (Less : forall j, j <= k -> agree j A B /\ agree j B A).
    { split; intros i **; [|symmetry]; apply Same; lia. }
    intros (Ca & Cb & Calls). do 2 (split; [easy|]). intros j W' x y J Fut X K F h Ev Acc Sat.
    destruct j as [|j]; [apply obs_zero|]. apply (Calls _ W' x y J Fut) with (F := F); [|easy| |].
    + apply (IHσ B); [now apply Less | easy].
    + intros [|i] W2 u v h' I Set' U Sat'; [apply obs_zero|]. apply Acc; try easy.
      * apply (IHτ A); [apply Less; lia | easy].
      * revert Sat'. apply sat_change; [|easy]. intros ? ? ?. apply Same. cbn. lia.
    + revert Sat. apply sat_change; [|easy]. intros ? ? ?. apply Same. cbn. lia.
  - intros (a1 & a2 & b1 & b2 & ? & ? & ? & ?). exists a1, a2, b1, b2. eauto 6.
  - apply listed_mono. eauto.
Qed.

Fixpoint layers (n : nat) : nat -> world -> relatedness :=
  match n with 0 => fun _ _ _ _ _ => False | S n => fun k W τ => values_over (layers n) τ k W end.

Lemma layers_agree k : forall m n, k <= m -> k <= n -> agree k (layers m) (layers n).
Proof.
  induction k as [k IH] using lt_wf_ind. intros [|m] [|n] M N j W τ a b J; try lia.
  split; apply values_agree, IH; lia.
Qed.

Definition stored_values : nat -> world -> relatedness := fun k => layers (S k) k.

(** [V k W τ a b]: the values [a] and [b] are related. *)
Definition V (k : nat) (W : world) : relatedness := fun τ => values_over stored_values τ k W.

Lemma stored_values_V k W τ a b : stored_values k W τ a b <-> V k W τ a b.
Proof.
  split; apply values_agree; intros j **; apply (layers_agree (S j)); lia.
Qed.

Definition sat (k : nat) (W : world) := satisfies (V (pred k) W) W.

Lemma sat_stored k W O cs h : satisfies (stored_values (pred k) W) W O cs h <-> sat k W O cs h.
Proof. split; apply sat_change; try easy; apply stored_values_V. Qed.

Definition accepts (k : nat) (W : world) (τ : ty) (K : side -> term -> term) (F : list cell) : Prop :=
  forall j W' a b h, j <= k -> settled W W' -> V j W' τ a b -> sat j W' [] F h ->
    obs j W' h (fun s => K s (sides a b s)).

(** [E k W τ M N]: the closed terms [M] and [N] are related. *)
Definition E (k : nat) (W : world) (τ : ty) (M N : term) : Prop :=
  forall K F h, (forall s, evctx (K s)) -> accepts k W τ K F -> sat k W [] F h ->
    obs k W h (fun s => K s (sides M N s)).

Lemma V_arrow k W σ τ f g :
  V k W (TArrow σ τ) f g <->
  closed_value f /\ closed_value g /\
  forall j W' a b, j <= k -> future W W' -> V j W' σ a b -> E j W' τ (App f a) (App g b).
Proof.
  split; intros (A & B & Calls); do 2 (split; [easy|]); intros j W' a b J Fut X K F h Ev Acc Sat%sat_stored;
    apply (Calls j W' a b J Fut X K F h Ev); try easy; intros i W2 u v h' ? ? ? ?%sat_stored; now apply Acc.
Qed.

Lemma V_prod k W σ τ a b :
  V k W (TProd σ τ) a b <->
  exists a1 a2 b1 b2, a = Pair a1 a2 /\ b = Pair b1 b2 /\ V k W σ a1 b1 /\ V k W τ a2 b2.
Proof. reflexivity. Qed.

Lemma V_pair k W σ τ a1 a2 b1 b2 : V k W σ a1 b1 -> V k W τ a2 b2 -> V k W (TProd σ τ) (Pair a1 a2) (Pair b1 b2).
Proof. intros. exists a1, a2, b1, b2. auto. Qed.

Lemma V_closed {k W τ a b} : V k W τ a b -> closed_value a /\ closed_value b.
Proof.
  revert a b. induction τ; intros u v; cbn; try easy.
  1-4, 6: intros X; decompose [ex and] X; now subst.
  - intros (a1 & a2 & b1 & b2 & -> & -> & [[A ?] [B ?]]%IHτ1 & [[C ?] [D ?]]%IHτ2).
    unfold closed_value. cbn. now rewrite A, B, C, D.
  - induction 1 as [|a b l r [[A ?] [B ?]]%IHτ _ [[C ?] [D ?]]]; [easy|].
    unfold closed_value. cbn. now rewrite A, B, C, D.
Qed.

Lemma V_mono k W j W' τ a b : V k W τ a b -> j <= k -> future W W' -> V j W' τ a b.
Proof.
  intros X J Fut. revert a b X. induction τ; intros u v; cbn; auto.
  1, 4: intros (l & r & ? & ? & ?); eauto 6 using paired_future.
  - intros (A & B & Calls). do 2 (split; [easy|]). intros. apply Calls; [lia | eauto using future_trans | easy].
  - intros (a1 & a2 & b1 & b2 & ? & ? & ?%IHτ1 & ?%IHτ2). now exists a1, a2, b1, b2.
  - now apply listed_mono.
Qed.

Lemma sat_less k j W O cs h : sat k W O cs h -> j <= k -> sat j W O cs h.
Proof. intros S J. revert S. apply sat_change; [|easy]. intros. eapply V_mono; eauto. lia. Qed.

Lemma sat_grow k W O cs h I x : sat k W O cs h -> sat k (grow W I x) (size W :: O) cs h.
Proof.
  apply sat_change; [eauto using V_mono, future_grow|]. intros i L N. cbn in L, N.
  assert (i < size W) by lia. auto 6 using grow_old.
Qed.

Lemma sat_share k W O cs h τ l r a b :
  V (pred k) (grow W (Shared τ l r) []) (contents τ) a b ->
  sat k W O ((Left, l, a) :: (Right, r, b) :: cs) h -> sat k (grow W (Shared τ l r) []) O cs h.
Proof.
  intros X S. eapply (sat_close (size W) O (c := [_; _])); [apply incl_refl | | apply sat_grow, S].
  destruct (grow_new W (Shared τ l r) []) as [-> _]. now exists a, b.
Qed.

Lemma accepts_mono k W j W' τ K F : accepts k W τ K F -> j <= k -> settled W W' -> accepts j W' τ K F.
Proof. intros A J S i W2 **. apply A; eauto using settled_trans. lia. Qed.

(** * Observations *)

Lemma obs_same k W h M N : obs k W h M -> (forall s, M s = N s) -> obs k W h N.
Proof. unfold obs. intros O Same. now rewrite <- !Same. Qed.

Lemma obs_past k W W' h M : future W W' -> obs k W' h M -> obs k W h M.
Proof. intros F O [A G]%O. eauto using alive_past. Qed.

(** Each side runs for some steps. Those of the watched side are taken from the index. *)
Lemma obs_steps (n : side -> nat) j k W h M h' M' :
  (forall s, steps (n s) (h s) (M s) (h' s) (M' s)) -> k - n watched <= j -> obs j W h' M' -> obs k W h M.
Proof. intros R J O X. destruct O; eauto using ends_more, ends_forward, gives_back. Qed.

Lemma obs_step k W h M h' M' :
  (forall s, step (h s) (M s) = Some (h' s, M' s)) -> obs (pred k) W h' M' -> obs k W h M.
Proof. intros R. apply (obs_steps (fun _ => 1)); [auto using steps_one | lia]. Qed.

Lemma obs_bottom k W h M K : evctx K -> M watched = K bottom -> obs k W h M.
Proof. unfold obs. intros A -> X. edestruct bottom_never_ends; [apply A | apply gives_ends; eauto]. Qed.
End Model.
