(** The relations of Section 3, in which expressions are related if they evaluate to related values. *)
From NuProof Require Export LogicalRelations.

(** Whatever names are in use, both terms can be run, and [X] holds of the results in some later world. *)
Definition run_alike {w : worlds} (W : w) (X : w -> term -> term -> Prop) (M N : term) : Prop :=
  forall W1 s, later W W1 -> exists W2 l1 l2 C D,
    later W1 W2 /\ run M l1 C /\ run N l2 D /\ new_names s l1 /\ new_names s l2 /\ X W2 C D.

Definition operational (w : worlds) (I : w -> ty -> term -> Prop) : model :=
  {| model_worlds := w; invariant := I; lift W _ := run_alike W |}.

(** Any world can go on to pair two new names. *)
Definition has_new_pairs (w : worlds) : Prop :=
  forall (W : w) s, exists W' a b, later W W' /\ paired W' a b /\ ~ In a s /\ ~ In b s.

Section Operational.
  Variables (w : worlds) (I : w -> ty -> term -> Prop).
  Let m := operational w I.

  (** It is enough that some names, made first, lead to related terms in some later world. *)
  Lemma related_after σ (W : w) M N :
    closed M σ -> closed N σ ->
    (forall W1 s, later W W1 -> exists W2 t1 t2 M' N',
       later W1 W2 /\ new_names s t1 /\ new_names s t2 /\ related m σ W2 M' N' /\
       (forall l C, run M' l C -> run M (t1 ++ l) C) /\ (forall l D, run N' l D -> run N (t2 ++ l) D)) ->
    related m σ W M N.
  Proof.
    intros TM TN Start. repeat apply conj; auto. intros W1 s L1.
    destruct (Start W1 s L1) as (W2 & t1 & t2 & M' & N' & L2 & ? & ? & (_ & _ & Rest) & ? & ?).
    destruct (Rest W2 (s ++ t1 ++ t2)) as (W3 & l1 & l2 & C & D & ? & ? & ? & ? & ? & ?); auto.
    exists W3, (t1 ++ l1), (t2 ++ l2), C, D. conjuncts; eauto using later_trans; counting.
  Qed.

  Theorem operational_lawful : invariant_lasts m -> has_new_pairs w -> lawful m.
  Proof.
    intros Lasts New. split; [easy|..].
    - intros σ W W' M N L (TM & TN & R). repeat apply conj; auto. intros W1 s L1. eauto using later_trans.
    - intros σ W C D V. note_types. repeat apply conj; auto. intros W1 s L1.
      exists W1, [], [], C, D. conjuncts; auto using new_names_nil. now apply (related_values_later m σ W).
    - intros U1 U2 σ τ W M N (_ & _ & R) E1 E2 T1 T2 Next. apply related_after; auto. intros W1 s L1.
      destruct (R W1 s L1) as (W2 & l1 & l2 & C & D & ? & ? & ? & ? & ? & V).
      exists W2, l1, l2, (fill U1 C), (fill U2 D). conjuncts; eauto using later_trans, run_bind.
    - intros σ W M N M' N' (_ & _ & R) E1 E2 TM TN. repeat apply conj; auto. intros W1 s L1.
      destruct (R W1 s L1) as (W2 & l1 & l2 & C & D & ? & ? & ? & ?). eauto 12.
    - intros σ W M N TM TN Bodies. apply related_after; auto. intros W1 s L1.
      destruct (New W1 s) as (W2 & a & b & L2 & P & ?%new_names_one & ?%new_names_one).
      exists W2, [a], [b], (open M (Name a)), (open N (Name b)). cbn. conjuncts; eauto using later_trans.
  Qed.
End Operational.
