(** Choosing new names. *)
From Coq Require Export Lia Bool Arith.
From NuProof Require Export Syntax.

Ltac inv H := inversion H; subst; clear H.

(** Splits the conjunctions that are written out, and unfolds nothing. *)
Ltac conjuncts := repeat match goal with |- _ /\ _ => split end.

(** Proves a fact about membership that only needs lists to be taken apart. *)
Ltac sets :=
  unfold incl in *; cbn [names new] in *; intros;
  repeat match goal with
         | H : forall a : atom, _, n : atom |- _ =>
             lazymatch goal with |- context [n] => specialize (H n) end
         end;
  cbn [In] in *; repeat rewrite in_app_iff in *; cbn [In] in *; repeat rewrite in_app_iff in *; tauto.

Lemma incl_app_iff {A} (s t u : list A) : incl (s ++ t) u <-> incl s u /\ incl t u.
Proof. split; [apply incl_app_inv | intros []; now apply incl_app]. Qed.

(** * Lists of new names, by counting *)

Definition count (l : list atom) (a : atom) : nat := count_occ Pos.eq_dec l a.

Lemma count_app l l' a : count (l ++ l') a = count l a + count l' a.
Proof. apply count_occ_app. Qed.
Lemma count_cons b l a : count (b :: l) a = (if Pos.eq_dec b a then 1 else 0) + count l a.
Proof. unfold count. cbn. now destruct Pos.eq_dec. Qed.
Lemma count_nil a : count [] a = 0.
Proof. reflexivity. Qed.

(** [l] has some of the names of [l'], in any order. *)
Definition thinner (l l' : list atom) : Prop := forall a, count l a <= count l' a.

Lemma new_names_count s l : new_names s l <-> forall a, count l a = 0 \/ count l a = 1 /\ count s a = 0.
Proof.
  unfold new_names, count. rewrite (NoDup_count_occ Pos.eq_dec). split.
  - intros [Once Apart] a. specialize (Once a). specialize (Apart a).
    rewrite !(count_occ_In Pos.eq_dec) in Apart. unfold atom in *. lia.
  - intros H. split; intros a; specialize (H a); rewrite ?(count_occ_In Pos.eq_dec); unfold atom in *; lia.
Qed.

(** Proves [new_names] or [thinner] from other such facts. *)
Ltac counting :=
  let a := fresh "a" in
  try apply new_names_count; intros a;
  repeat match goal with
         | H : new_names _ _ |- _ => apply (fun N => proj1 (new_names_count _ _) N a) in H; revert H
         | H : thinner _ _ |- _ => specialize (H a); revert H
         end;
  clear; repeat first [rewrite !count_app | rewrite !count_cons | rewrite !count_nil]; lia.

Lemma new_names_nil s : new_names s [].
Proof. counting. Qed.

Lemma new_names_one s n : ~ In n s <-> new_names s [n].
Proof.
  split; [|intros [_ H]; apply H; now left].
  split; [repeat constructor; easy | now intros m [<-|[]]].
Qed.

(** * A name beyond all those in use *)

Definition beyond (s : list atom) : atom := fold_right Pos.add 1%positive s.

Lemma below_beyond s n : In n s -> (n < beyond s)%positive.
Proof. induction s; cbn; [easy|]. fold (beyond s). intros [->|H]; [|apply IHs in H]; lia. Qed.

Lemma beyond_new s : ~ In (beyond s) s.
Proof. intros H%below_beyond. lia. Qed.

Definition injective (f : atom -> atom) : Prop := forall m n, f m = f n -> m = n.

Lemma injective_eqb f m n : injective f -> Pos.eqb (f m) (f n) = Pos.eqb m n.
Proof. intros I. destruct (Pos.eqb_spec m n) as [->|]; [apply Pos.eqb_refl | apply Pos.eqb_neq; auto]. Qed.

(** [g] is [f] on [s], and takes all other names to distinct names outside [avoid]. *)
Record refreshes (s avoid : list atom) (f g : atom -> atom) : Prop := {
  refreshed_injective : injective g;
  refreshed_old : forall n, In n s -> g n = f n;
  refreshed_new : forall n, ~ In n s -> ~ In (g n) avoid;
}.

Lemma refresh s avoid f : injective_on s f -> exists g, refreshes s avoid f g.
Proof.
  intros I. set (used := map f s ++ avoid).
  assert (Old : forall n, In n s -> (f n < beyond used)%positive)
    by (intros; apply below_beyond, in_or_app; auto using in_map).
  exists (fun n => if in_dec Pos.eq_dec n s then f n else (n + beyond used)%positive). split.
  - intros m n. destruct (in_dec Pos.eq_dec m s) as [Hm|], (in_dec Pos.eq_dec n s) as [Hn|]; auto;
      try apply Old in Hm; try apply Old in Hn; lia.
  - intros n. now destruct in_dec.
  - intros n N H. destruct in_dec; [easy|].
    assert (In (n + beyond used)%positive used) as Low%below_beyond by (apply in_or_app; auto). lia.
Qed.

Lemma NoDup_image f l : injective f -> NoDup l -> NoDup (map f l).
Proof.
  intros I. induction 1; constructor; auto. now intros (y & <-%eq_sym%I & ?)%in_map_iff.
Qed.

Lemma refreshed_names s avoid f g l : refreshes s avoid f g -> new_names s l -> new_names avoid (map g l).
Proof.
  intros [I _ New] []. split; [now apply NoDup_image|]. intros n (m & <- & ?)%in_map_iff. auto.
Qed.

(** * Permutations *)

Record permutes (fixed : list atom) (π π' : atom -> atom) : Prop := {
  permutes_left : forall n, π' (π n) = n;
  permutes_right : forall n, π (π' n) = n;
  permutes_fixed : forall n, In n fixed -> π n = n;
}.

Lemma permutes_injective s π π' : permutes s π π' -> injective π.
Proof. intros [L _ _] m n E. now rewrite <- (L m), E, L. Qed.

Lemma permutes_inverse s π π' : permutes s π π' -> permutes s π' π.
Proof. intros [L R F]. split; auto. intros n H. now rewrite <- (F n H), L at 1. Qed.

Lemma permuted_names s π π' l : permutes s π π' -> new_names s l -> new_names s (map π l).
Proof.
  intros P. apply (refreshed_names s s (fun n => n)). pose proof (permutes_injective _ _ _ P) as I.
  split; [easy | apply P|]. intros n N H. now rewrite (I _ _ (permutes_fixed _ _ _ P _ H)) in H.
Qed.

Definition swap (a b n : atom) : atom := if Pos.eq_dec n a then b else if Pos.eq_dec n b then a else n.

Lemma swap_permutes s a b : ~ In a s -> ~ In b s -> permutes s (swap a b) (swap a b).
Proof.
  intros. split; intros n; unfold swap; destruct (Pos.eq_dec n a), (Pos.eq_dec n b);
    repeat destruct Pos.eq_dec; congruence.
Qed.

Lemma new_names_cons s a l : new_names s (a :: l) -> ~ In a s /\ new_names (a :: s) l.
Proof. intros H. split; [apply H; now left | counting]. Qed.

(** A permutation takes one list of new names to another, as far as both go. *)
Lemma align l' : forall s l, new_names s l -> new_names s l' ->
  exists π π' r r', permutes s π π' /\ map π l ++ r = l' ++ r'.
Proof.
  induction l' as [|b l' IH]; intros s l N N'.
  { exists (fun n => n), (fun n => n), [], l. now rewrite map_id, app_nil_r. }
  destruct l as [|a l].
  { exists (fun n => n), (fun n => n), (b :: l'), []. now rewrite app_nil_r. }
  apply new_names_cons in N' as [Hb N']. destruct (new_names_cons _ _ _ N) as [Ha _].
  pose proof (swap_permutes s a b Ha Hb) as S. apply (permuted_names _ _ _ _ S) in N.
  assert (E : swap a b a = b) by (unfold swap; now destruct Pos.eq_dec).
  cbn in N. rewrite E in N. apply new_names_cons in N as [_ N].
  destruct (IH _ _ N N') as (π & π' & r & r' & [L R F] & Same), S as [S _ SF].
  exists (fun n => π (swap a b n)), (fun n => swap a b (π' n)), r, r'. split.
  - split; intros n; [now rewrite L | now rewrite S | intros; rewrite SF; auto using in_cons].
  - cbn. rewrite E, F, <- Same, map_map by now left. reflexivity.
Qed.

Lemma permutation_extending s f : injective_on s f -> exists π π', permutes [] π π' /\ forall n, In n s -> π n = f n.
Proof.
  intros [g [Inj Same _]]%(refresh s []). set (l := nodup Pos.eq_dec s).
  destruct (align (map g l) [] l) as (π & π' & r & r' & P & E).
  1, 2: split; [try apply NoDup_image; auto; apply NoDup_nodup | easy].
  exists π, π'. split; [easy|]. intros n I. rewrite <- Same by easy. apply (nodup_In Pos.eq_dec) in I. fold l in I.
  clearbody l. induction l; [easy|]. injection E as ? ?. destruct I as [<-|]; auto.
Qed.
