(** Two terms in the middle of a call: they own some cells, have some islands open, and owe something to others. *)
From NuProof.State Require Export Code.

(** An island that this call has seen must return from the state in which it was found, or be safe if it is new. *)
Definition debt : Type := nat * option state.

Definition pays (W : world) (i : nat) (e : option state) : Prop :=
  match e with Some x => returns (isle W i) x (now W i) | None => safe (isle W i) (now W i) end.

Definition due (D : list debt) (W W' : world) (i : nat) : Prop :=
  (forall e, In (i, e) D -> pays W' i e) /\ (~ In i (map fst D) -> settles W W' i).

Lemma due_nothing W W' i : settles W W' i -> due [] W W' i.
Proof. unfold due. cbn. tauto. Qed.

(** Whoever pays the debts [D2] of the world [W2] has paid [D] of [W]. The islands [kept] owe nothing. *)
Definition repays (kept : list nat) (D : list debt) (W : world) (D2 : list debt) (W2 : world) : Prop :=
  future W W2 /\ incl D D2 /\
  (forall i e, In (i, e) D2 ->
     In (i, e) D \/ In i kept \/ e = Some (now W i) /\ i < size W \/ e = None /\ size W <= i) /\
  (forall i, i < size W2 -> ~ In i (map fst D2) -> settles W W2 i).

Lemma repays_here kept D W D2 :
  incl D D2 -> (forall i e, In (i, e) D2 -> In (i, e) D \/ In i kept \/ e = Some (now W i) /\ i < size W) ->
  repays kept D W D2 W.
Proof. intros A B. split; [|split; [|split]]; auto using settles_refl. intros i e X%B. tauto. Qed.

Lemma repays_due kept D W D2 W2 W' i :
  repays kept D W D2 W2 -> future W2 W' -> ~ In i kept -> due D2 W2 W' i -> due D W W' i.
Proof.
  intros (F & Sub & New & Rest) F' N [A B]. split; [auto|]. intros Unseen.
  destruct (in_dec Nat.eq_dec i (map fst D2)) as [([j e] & <- & X)%in_map_iff|]; [|eauto using settles_trans].
  specialize (A e X). destruct (New _ _ X) as [Y%(in_map fst)|[|[[-> ?]|[-> ?]]]]; try easy; split; cbn in *; auto; lia.
Qed.

Definition results := nat -> world -> list cell -> two term -> Prop.

Section Triples.
Context `{observer}.

Definition continues k W D (kept : list nat) (Q : results) (K : side -> term -> term) (F : list cell) : Prop :=
  forall j W' ds R h, j <= k -> future W W' -> (forall i, i < size W' -> ~ In i kept -> due D W W' i) ->
    Q j W' ds R -> sat j W' kept (ds ++ F) h -> obs j W' h (fun s => K s (on s R)).

(** A side that is a value need not be in an evaluation context. That lets it wait while the other runs. *)
Definition triple k W (O : list nat) D kept (Q : results) (cs : list cell) (M : two term) : Prop :=
  forall K F h, (forall s, value (on s M) = false -> evctx (K s)) -> continues k W D kept Q K F ->
    sat k W O (cs ++ F) h -> obs k W h (fun s => K s (on s M)).

Lemma continues_later k W D kept Q K F j W2 D2 :
  continues k W D kept Q K F -> j <= k -> repays kept D W D2 W2 -> continues j W2 D2 kept Q K F.
Proof.
  intros C J R i W' ds M h I Fut Due. apply C; [lia | eapply future_trans; [apply R | easy] | eauto using repays_due].
Qed.

Lemma sat_more_open k W O O' cs h : incl O O' -> sat k W O cs h -> sat k W O' cs h.
Proof. intros Sub. apply sat_change; auto 6. Qed.

Lemma triple_results k W O D kept (Q Q' : results) cs M :
  (forall j W' ds R, Q' j W' ds R -> Q j W' ds R) -> triple k W O D kept Q' cs M -> triple k W O D kept Q cs M.
Proof. intros Sub T K F h Ev C. apply T; [easy|]. intros j W' ds R h' **. eapply C; eauto. Qed.

(** The world and the ownership of cells may change while nothing runs. *)
Lemma triple_change k W O D kept Q cs M :
  (forall F h, sat k W O (cs ++ F) h -> exists W2 O2 D2 cs2,
     triple k W2 O2 D2 kept Q cs2 M /\ sat k W2 O2 (cs2 ++ F) h /\ repays kept D W D2 W2) ->
  triple k W O D kept Q cs M.
Proof.
  intros X K F h Ev C (W2 & O2 & D2 & cs2 & T & S & R)%X.
  apply (obs_past _ _ W2); [apply R|]. eauto using continues_later.
Qed.

Lemma triple_loosen k W O O2 D D2 kept Q cs M :
  triple k W O2 D2 kept Q cs M -> incl O O2 -> repays kept D W D2 W -> triple k W O D kept Q cs M.
Proof. intros T A B. apply triple_change. intros F h S. exists W, O2, D2, cs. eauto using sat_more_open. Qed.

(** The index after a step of one side. *)
Definition after (s : side) (k : nat) : nat := if side_eqb watched s then pred k else k.

Lemma after_le s k : after s k <= k.
Proof. unfold after. destruct (side_eqb watched s); lia. Qed.

Lemma triple_step s k W O D kept Q cs M :
  (forall h rest, owns h (cs ++ rest) -> exists h' cs' M',
     step (h s) (on s M) = Some (h' s, M') /\ h' (other s) = h (other s) /\ owns h' (cs' ++ rest) /\
     triple (after s k) W O D kept Q cs' (replace s M' M)) ->
  triple k W O D kept Q cs M.
Proof.
  intros X K F h Ev C (parts & Own & Parts). rewrite <- app_assoc in Own.
  destruct (X _ _ Own) as (h' & cs' & M' & Step & Same & Own' & T). rewrite app_assoc in Own'.
  pose proof (Ev s (step_not_value _ _ _ Step)) as Here.
  apply (obs_steps (fun t => if side_eqb t s then 1 else 0) (after s k) _ _ _ _ h' (fun t => K t (on t (replace s M' M)))).
  - intros t. destruct s, t; cbn in *; rewrite ?Same; auto using steps_none, steps_one, step_inside.
  - unfold after. destruct (side_eqb watched s); lia.
  - apply (T K F).
    + intros t. specialize (Ev t). now destruct s, t.
    + eapply continues_later; [exact C | apply after_le | apply repays_here; auto using incl_refl].
    + apply (sat_less k); [now exists parts | apply after_le].
Qed.

Lemma triple_loop k W O D kept Q cs M :
  (forall h, step h (on watched M) = Some (h, on watched M)) -> triple k W O D kept Q cs M.
Proof.
  intros Loop K F h Ev _ _ X. edestruct loop_never_ends; [|apply gives_ends; eauto].
  apply step_inside; [apply Ev, (step_not_value [] _ _ (Loop [])) | easy].
Qed.

Lemma triple_doomed k W O D kept Q cs M N :
  ~ alive W -> value (on (other watched) M) = false ->
  triple k W O D kept Q cs (replace (other watched) N M) -> triple k W O D kept Q cs M.
Proof.
  intros Dead Runs T K F h Ev C S X. destruct Dead. apply (T K F h); try easy.
  - intros s. specialize (Ev s). destruct watched, s; auto.
  - now destruct watched.
Qed.

Lemma triple_exit k W O D kept (Q : results) cs ds rest M :
  Q k W ds M -> Permutation cs (ds ++ rest) -> incl O kept ->
  (forall i e, In (i, e) D -> ~ In i kept -> pays W i e) -> triple k W O D kept Q cs M.
Proof.
  intros X P Sub Paid K F h _ C S. apply (C k W ds); auto.
  - split; auto using settles_refl.
  - apply (sat_drop rest), (sat_more_open _ _ O); [easy|]. revert S. apply sat_permute.
    rewrite P, <- app_assoc. apply Permutation_app_swap_app.
Qed.

(** [M] is [L N], where [N] runs next, or is a value that [L] ignores. *)
Definition around (L : term -> term) (N M : term) : Prop :=
  M = L N /\ (value M = false /\ evctx L \/ value N = true /\ forall X, L X = M).

Lemma triple_use k W O D kept Q cs M inner (P : results) ws rest N L :
  triple k W inner [] inner P ws N -> Permutation cs (ws ++ rest) -> incl O inner -> incl inner (map fst D) ->
  (forall s, around (L s) (on s N) (on s M)) ->
  (forall j W' ds R, j <= k -> future W W' -> (forall i, i < size W' -> ~ In i inner -> settles W W' i) ->
     P j W' ds R -> triple j W' inner D kept Q (rest ++ ds) (L Left (fst R), L Right (snd R))) ->
  triple k W O D kept Q cs M.
Proof.
  intros T Perm Sub Seen Ar Next K F h Ev C S.
  apply (obs_same _ _ _ (fun s => K s (L s (on s N)))); [|intros s; now destruct (Ar s) as [<- _]].
  apply (T (fun s X => K s (L s X)) (rest ++ F)).
  - intros s Runs. destruct (Ar s) as [_ [[]|[]]]; [auto using evctx_compose | congruence].
  - intros j W' ds R h' J Fut Due X S'.
    assert (Settles : forall i, i < size W' -> ~ In i inner -> settles W W' i)
      by (intros i A B; apply (proj2 (Due i A B)), in_nil).
    eapply obs_same; [apply (Next j W' ds R J Fut Settles X K F h') | now intros []].
    + intros s Runs. apply Ev. destruct (Ar s) as [_ [[]|[_ Same]]]; [easy|]. rewrite <- (Same (on s R)).
      now destruct s.
    + eapply continues_later; [exact C | easy |]. split; [easy|]. split; [apply incl_refl|]. split; [auto|].
      intros i I Unseen. apply Settles; auto.
    + revert S'. apply sat_permute. rewrite <- app_assoc. apply Permutation_app_swap_app.
  - apply (sat_more_open _ _ O); [easy|]. revert S. apply sat_permute. now rewrite Perm, app_assoc.
Qed.

(** * Related terms are a triple with nothing open, owed or owned *)

Lemma E_triple k W τ M (Q : results) :
  (forall s, value (on s M) = false) -> (forall j W' a b, V j W' τ a b -> Q j W' [] (a, b)) ->
  E k W τ (fst M) (snd M) -> triple k W [] [] [] Q [] M.
Proof.
  intros Runs Sub X K F h Ev C S. apply (X K F h); auto.
  intros j W' a b h' J [Fut Settles] Y S'. apply (C j W' [] (a, b)); auto. auto using due_nothing.
Qed.

Lemma triple_E k W τ M (Q : results) :
  (forall j W' ds R, Q j W' ds R -> V j W' τ (fst R) (snd R)) ->
  triple k W [] [] [] Q [] M -> E k W τ (fst M) (snd M).
Proof.
  intros Sub T K F h Ev A S. apply (T K F h); auto.
  intros j W' ds R h' J Fut Due Y%Sub S'%sat_drop. apply A; auto. split; [easy|]. intros i I.
  apply (proj2 (Due i I (@in_nil _ _))), in_nil.
Qed.
End Triples.
