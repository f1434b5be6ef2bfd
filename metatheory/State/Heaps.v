(** The two stores, and the ownership of some of their cells. *)
From Coq Require Export Permutation.
From NuProof.State Require Export Runs.

Inductive side := Left | Right.
Definition other (s : side) : side := match s with Left => Right | Right => Left end.
Definition sides {A} (a b : A) (s : side) : A := match s with Left => a | Right => b end.
Definition side_eqb (s t : side) : bool := match s, t with Left, Left | Right, Right => true | _, _ => false end.
Definition update {A} (f : side -> A) (s : side) (a : A) (t : side) : A := if side_eqb t s then a else f t.

Lemma side_eqb_spec s t : reflect (s = t) (side_eqb s t).
Proof. destruct s, t; now constructor. Qed.

Lemma update_same {A} (f : side -> A) s a : update f s a s = a.
Proof. now destruct s. Qed.

Definition heaps := side -> store.
Definition cell : Type := side * nat * term.

Definition stored (h : heaps) (c : cell) : Prop := let '(s, l, V) := c in nth_error (h s) l = Some V.

(** The stores have these cells, which are all different. They may have others. *)
Definition owns (h : heaps) (cs : list cell) : Prop := NoDup (map fst cs) /\ Forall (stored h) cs.

Lemma owns_permute h cs cs' : Permutation cs cs' -> owns h cs -> owns h cs'.
Proof. unfold owns. now intros ->. Qed.

Lemma owns_cons h c cs : owns h (c :: cs) <-> stored h c /\ ~ In (fst c) (map fst cs) /\ owns h cs.
Proof. unfold owns. cbn. rewrite NoDup_cons_iff, Forall_cons_iff. tauto. Qed.

Lemma owns_drop h cs cs' : owns h (cs ++ cs') -> owns h cs'.
Proof. induction cs; cbn; [easy|]. rewrite owns_cons. tauto. Qed.

Lemma owns_allocate h s V cs : owns h cs -> owns (update h s (h s ++ [V])) ((s, length (h s), V) :: cs).
Proof.
  intros [D A]. rewrite Forall_forall in A. apply owns_cons. repeat split; [| |easy|]; cbn.
  - now rewrite update_same, nth_error_app2, Nat.sub_diag.
  - intros ([[t l] U] & [= -> ->] & I%A)%in_map_iff. cbn in I.
    now rewrite (proj2 (nth_error_None _ _)) in I.
  - apply Forall_forall. intros [[t l] U] I%A. cbn in *. unfold update.
    destruct (side_eqb_spec t s) as [->|]; [|easy]. rewrite nth_error_app1; [easy|].
    apply nth_error_Some. congruence.
Qed.

Lemma read_write h l V m U :
  nth_error h m = Some U -> nth_error (write h l V) m = Some (if m =? l then V else U).
Proof. revert l m. induction h; intros [|l] [|m]; cbn; auto; easy. Qed.

Lemma owns_write h s l U V cs : owns h ((s, l, U) :: cs) -> owns (update h s (write (h s) l V)) ((s, l, V) :: cs).
Proof.
  rewrite !owns_cons. cbn. intros (S & N & D & A). repeat split; try easy.
  - now rewrite update_same, (read_write _ _ _ _ _ S), Nat.eqb_refl.
  - rewrite Forall_forall in *. intros [[t m] X] I. specialize (A _ I). cbn in *. unfold update.
    destruct (side_eqb_spec t s) as [->|]; [|easy]. rewrite (read_write _ _ _ _ _ A).
    destruct (Nat.eqb_spec m l) as [->|]; [|easy]. destruct N. apply (in_map fst _ _ I).
Qed.
