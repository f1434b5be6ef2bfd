(** Every way of forming closed terms preserves the logical relation. *)
From NuProof.State Require Export Model.

Section Compatibility.
Context `{observer}.

Lemma V_left {k W τ a b} : V k W τ a b -> value a = true.
Proof. intros X. apply (V_closed X). Qed.
Lemma V_right {k W τ a b} : V k W τ a b -> value b = true.
Proof. intros X. apply (V_closed X). Qed.

Lemma E_value k W τ a b : V k W τ a b -> E k W τ a b.
Proof. intros X K F h _ A S. apply A; auto using settled_refl. Qed.

Lemma E_zero W τ M N : E 0 W τ M N.
Proof. intros K F h _ _ _. apply obs_zero. Qed.

Lemma E_bind (K1 K2 : term -> term) k W σ τ M N :
  evctx K1 -> evctx K2 -> E k W σ M N ->
  (forall j W' a b, j <= k -> future W W' -> V j W' σ a b -> E j W' τ (K1 a) (K2 b)) ->
  E k W τ (K1 M) (K2 N).
Proof.
  intros A B X Rest K F h Ev Acc Sat.
  eapply obs_same; [apply (X (fun s M => K s (sides K1 K2 s M)) F h); [| |easy] | now intros []].
  - intros []; now apply evctx_compose.
  - intros j W' a b h' J Set' Y Sat'.
    eapply obs_same; [apply (Rest j W' a b J (proj1 Set') Y K F h'); eauto using accepts_mono | now intros []].
Qed.

(** Both sides take a step, which may change the stores and the world. *)
Lemma E_effect k W τ M N :
  (forall F h, sat (S k) W [] F h -> exists W' h' M' N',
     step (h Left) M = Some (h' Left, M') /\ step (h Right) N = Some (h' Right, N') /\
     settled W W' /\ sat (S k) W' [] F h' /\ E k W' τ M' N') ->
  E (S k) W τ M N.
Proof.
  intros X K F h Ev Acc (W' & h' & M' & N' & L & R & Set' & Sat & Y)%X.
  apply (obs_past _ _ W'); [apply Set'|].
  apply (obs_step _ _ _ _ h' (fun s => K s (sides M' N' s))); [intros []; now apply step_inside|].
  apply (Y K F); eauto using accepts_mono, sat_less.
Qed.

Definition pure (M M' : term) : Prop := forall h, step h M = Some (h, M').

Lemma E_pure M' N' k W τ M N : pure M M' -> pure N N' -> (forall j, j < k -> E j W τ M' N') -> E k W τ M N.
Proof.
  intros L R X. destruct k; [apply E_zero|]. apply E_effect. intros F h S.
  exists W, h, M', N'. auto 8 using settled_refl.
Qed.

Lemma E_result a b k W τ M N : pure M a -> pure N b -> V k W τ a b -> E k W τ M N.
Proof. intros L R X. apply (E_pure a b); eauto using E_value, V_mono with arith. Qed.

Lemma pure_beta B a : value a = true -> pure (App (Lam B) a) (open B a).
Proof. intros A h. cbn. now rewrite A. Qed.

Lemma V_call k W σ τ f g a b : V k W (TArrow σ τ) f g -> V k W σ a b -> E k W τ (App f a) (App g b).
Proof. intros (_ & _ & Calls)%V_arrow. now apply Calls. Qed.

(** Terms related at every smaller index and in every future. *)
Definition always (k : nat) (W : world) (τ : ty) (M N : term) : Prop :=
  forall j W', j <= k -> future W W' -> E j W' τ M N.

Lemma E_app k W σ τ F G M N : E k W (TArrow σ τ) F G -> always k W σ M N -> E k W τ (App F M) (App G N).
Proof.
  intros X Y. eapply (E_bind (fun F => App F M) (fun G => App G N)); eauto. intros j W' f g J Fut Z.
  eapply (E_bind (App f) (App g)); eauto using V_left, V_right, V_call, V_mono.
Qed.

Lemma E_pair k W σ τ M1 M2 N1 N2 :
  E k W σ M1 N1 -> always k W τ M2 N2 -> E k W (TProd σ τ) (Pair M1 M2) (Pair N1 N2).
Proof.
  intros X Y. eapply (E_bind (fun M => Pair M M2) (fun N => Pair N N2)); eauto. intros j W' a b J Fut Z.
  eapply (E_bind (Pair a) (Pair b)); eauto using V_left, V_right, E_value, V_pair, V_mono.
Qed.

Lemma E_if k W τ B C M1 M2 N1 N2 :
  E k W TBool B C -> always k W τ M1 N1 -> always k W τ M2 N2 -> E k W τ (If B M1 M2) (If C N1 N2).
Proof.
  intros X Y Z. eapply (E_bind (fun B => If B M1 M2) (fun C => If C N1 N2)); eauto.
  intros j W' a b J Fut (x & -> & ->). eapply E_pure; [now intros h ..|].
  intros i I. destruct x; [apply Y | apply Z]; auto; lia.
Qed.

Lemma V_lam k W σ τ M N :
  scoped 1 M -> scoped 1 N ->
  (forall j W' a b, j <= k -> future W W' -> V j W' σ a b -> E j W' τ (open M a) (open N b)) ->
  V k W (TArrow σ τ) (Lam M) (Lam N).
Proof.
  intros A B X. apply V_arrow. do 2 (split; [easy|]). intros j W' a b J Fut Y.
  eapply E_pure; [eauto using pure_beta, V_left, V_right ..|].
  intros i I. apply X; [lia | easy | eauto using V_mono with arith].
Qed.

(** Both sides make a cell or a name, and the two are paired. *)
Lemma E_allocate k W τ σ a b M N (M' N' : nat -> term) :
  (forall h, step h M = Some (h ++ [a], M' (length h))) -> (forall h, step h N = Some (h ++ [b], N' (length h))) ->
  V k W (contents σ) a b ->
  (forall j W' l r, j <= k -> future W W' -> paired W' σ l r -> E j W' τ (M' l) (N' r)) -> E k W τ M N.
Proof.
  intros L R X Y. destruct k; [apply E_zero|]. apply E_effect. intros F h S.
  apply (sat_allocate Right b), (sat_allocate Left a), (sat_share _ _ _ _ _ σ) in S;
    [|eapply V_mono; eauto using future_grow; lia].
  do 4 eexists. split; [|split; [|split; [|split; [exact S|]]]]; [apply L | apply R | now apply settled_grow |].
  apply Y; auto using future_grow, paired_grow.
Qed.

Lemma E_nu k W τ M N :
  (forall j W' a b, j <= k -> future W W' -> V j W' TName a b -> E j W' τ (open M a) (open N b)) ->
  E k W τ (Nu M) (Nu N).
Proof.
  intros X. apply (E_allocate _ _ _ TName Unit Unit _ _ (fun l => open M (Loc l)) (fun l => open N (Loc l))); try easy.
  intros j W' l r **. apply X; auto. now exists l, r.
Qed.

Lemma open_shared {k W O cs h τ l r} i :
  i < size W -> isle W i = Shared τ l r -> ~ In i O -> sat k W O cs h ->
  exists a b, V (pred k) W (contents τ) a b /\ sat k W (i :: O) ((Left, l, a) :: (Right, r, b) :: cs) h.
Proof.
  intros I Is N (c & X & S)%(sat_open i); [|easy ..]. rewrite Is in X. destruct X as (a & b & -> & X). eauto.
Qed.

(** The pairing of names and cells is one to one. *)
Lemma paired_same k W F h τ l r l' r' :
  sat k W [] F h -> paired W τ l r -> paired W τ l' r' -> (l =? l') = (r =? r').
Proof.
  intros S (i & I & A & _) (j & J & B & _). destruct (Nat.eq_dec i j) as [<-|N].
  - rewrite A in B. injection B as <- <-. now rewrite !Nat.eqb_refl.
  - destruct (open_shared i I A (@in_nil _ _) S) as (a & b & _ & S1).
    eapply (open_shared j J B) in S1 as (a' & b' & _ & S2%sat_owns); [|cbn; tauto].
    rewrite 2 owns_cons in S2. cbn in S2.
    destruct (Nat.eqb_spec l l'), (Nat.eqb_spec r r'); subst; tauto.
Qed.

Lemma E_equal k W σ a b :
  comparable σ = true -> V k W (TProd σ σ) a b -> E k W TBool (Op (Compare Eq) a) (Op (Compare Eq) b).
Proof.
  intros C (a1 & a2 & b1 & b2 & -> & -> & X & Y). destruct σ; try easy; cbn in X, Y;
    decompose [ex and] X; decompose [ex and] Y; subst.
  1, 3, 4: eapply E_result; [now intros h ..|now eexists].
  all: destruct k; [apply E_zero|]; apply E_effect; intros F h S; exists W, h; do 2 eexists.
  all: do 2 (split; [reflexivity|]); split; [apply settled_refl|]; split; [easy|].
  all: apply E_value; eexists; split; [reflexivity|]; f_equal; symmetry; eauto using paired_same.
Qed.

Lemma E_get k W σ a b : V k W (TRef σ) a b -> E k W σ (Op Get a) (Op Get b).
Proof.
  intros (l & r & -> & -> & i & I & Is & _). destruct k; [apply E_zero|]. apply E_effect. intros F h S.
  destruct (open_shared i I Is (@in_nil _ _) S) as (a & b & X & O%sat_owns).
  rewrite 2 owns_cons in O. destruct O as (L & _ & R & _).
  exists W, h, a, b. cbn [step value operate]. rewrite L, R. auto 6 using settled_refl, E_value.
Qed.

Lemma E_assign k W σ a b : V k W (TProd (TRef σ) σ) a b -> E k W TUnit (Op Assign a) (Op Assign b).
Proof.
  intros (a1 & u & b1 & v & -> & -> & (l & r & -> & -> & i & I & Is & _) & X)%V_prod.
  destruct k; [apply E_zero|]. apply E_effect. intros F h S.
  destruct (open_shared i I Is (@in_nil _ _) S) as (a & b & _ & S').
  apply (sat_write u), (sat_permute (perm_swap _ _ _)), (sat_write v), (sat_permute (perm_swap _ _ _)) in S'.
  apply (sat_close i [] (c := [_; _])) in S'; [|easy|].
  - eexists W, _, Unit, Unit. split; [|split; [|split; [apply settled_refl | split; [exact S' | now apply E_value]]]];
      cbn; now rewrite ?(V_left X), ?(V_right X).
  - rewrite Is. exists u, v. eauto using V_mono with arith.
Qed.

Lemma V_fix σ τ f g k : forall W,
  V k W (TArrow (TArrow σ τ) (TArrow σ τ)) f g -> V k W (TArrow σ τ) (Op Fix f) (Op Fix g).
Proof.
  induction k as [k IH] using lt_wf_ind. intros W X. apply V_arrow. do 2 (split; [apply (V_closed X)|]).
  intros j W' a b J Fut Y. apply (E_pure (App (App f (Op Fix f)) a) (App (App g (Op Fix g)) b)).
  1, 2: intros h; cbn; now rewrite ?(V_left X), ?(V_right X), ?(V_left Y), ?(V_right Y).
  intros i I. assert (Z : V i W' (TArrow (TArrow σ τ) (TArrow σ τ)) f g) by (eapply V_mono; eauto; lia).
  apply E_app with σ; [eapply V_call; [exact Z | apply IH; [lia | easy]]|].
  intros n W2 N Fut2. apply E_value. eapply V_mono; eauto. lia.
Qed.

Lemma E_operate k W o σ τ a b : takes o σ τ -> V k W σ a b -> E k W τ (Op o a) (Op o b).
Proof.
  intros T X. pose proof (V_left X) as A. pose proof (V_right X) as B.
  assert (Pure : forall u u', value u = true -> (forall h, operate h o u = Some (h, u')) -> pure (Op o u) u').
  { intros u u' U R h. cbn. now rewrite U. }
  destruct T; eauto using E_equal, E_get, E_assign.
  - destruct X as (? & ? & ? & ? & -> & -> & (x & -> & ->) & (y & -> & ->)).
    eapply E_result; [now intros h .. | now eexists].
  - destruct X as (x & -> & ->). eapply E_result; [now intros h .. | now eexists].
  - destruct X as (? & ? & ? & ? & -> & -> & (x & -> & ->) & (y & -> & ->)).
    apply (E_result (Bool (compare r x y)) (Bool (compare r x y))); [now destruct r .. | now eexists].
  - destruct X as (a1 & a2 & b1 & b2 & -> & -> & X & Y). apply (E_result a1 b1); auto.
  - destruct X as (a1 & a2 & b1 & b2 & -> & -> & X & Y). apply (E_result a2 b2); auto.
  - apply (E_allocate _ _ _ (TRef σ) a b _ _ Loc Loc); try easy; cbn [step]; rewrite ?A, ?B; try easy.
    intros j W' l r **. apply E_value. now exists l, r.
  - destruct X as (a1 & a2 & b1 & b2 & -> & -> & X & Y). apply E_value. now constructor.
  - apply V_prod in X as (l & ? & r & ? & -> & -> & X & (n1 & c1 & n2 & c2 & -> & -> & N & C)%V_prod).
    destruct X as [|x y l r X Y]; (eapply E_pure; [apply Pure; [easy | reflexivity] ..|]); intros j J.
    + apply V_call with TUnit; [eauto using V_mono with arith | easy].
    + apply V_call with (TProd σ (TList σ)); apply (V_mono k W); auto using V_pair with arith.
  - now apply E_value, V_fix.
  - destruct X as [-> ->]. intros K F h Ev _ _. apply (obs_bottom _ _ _ _ (K watched)); [easy | now destruct watched].
Qed.

Lemma E_op k W o σ τ M N : takes o σ τ -> E k W σ M N -> E k W τ (Op o M) (Op o N).
Proof. intros T X. eapply (E_bind (Op o) (Op o)); eauto using E_operate. Qed.
End Compatibility.
