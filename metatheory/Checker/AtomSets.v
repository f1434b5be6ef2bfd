(** Sets of atoms, in which a member is found in logarithmic time. *)
From Coq Require MSetPositive FMapPositive SetoidList.
From NuProof.Checker Require Export Deciding.

Module Atoms := MSetPositive.PositiveSet.
Module Table := FMapPositive.PositiveMap.
Notation atoms := Atoms.t.
Notation "a ∈ s" := (Atoms.In a s) (at level 70).

Lemma in_elements a s : In a (Atoms.elements s) <-> a ∈ s.
Proof.
  rewrite <- Atoms.elements_spec1, SetoidList.InA_alt. split; [now exists a | now intros (b & -> & I)].
Qed.

Lemma not_member a s : Atoms.mem a s = false -> ~ a ∈ s.
Proof. unfold Atoms.In. congruence. Qed.

Lemma subset_sound s t : Atoms.subset s t = true -> forall a, a ∈ s -> a ∈ t.
Proof. apply Atoms.subset_spec. Qed.

Lemma equal_sound s t : Atoms.equal s t = true -> forall a, a ∈ s <-> a ∈ t.
Proof. apply Atoms.equal_spec. Qed.

Fixpoint insert (a : atom) (l : list atom) : list atom :=
  match l with
  | b :: rest => if Pos.ltb b a then b :: insert a rest else a :: l
  | [] => [a]
  end.

(** Oldest first, as the kernel lists them. *)
Definition members (s : atoms) : list atom := fold_right insert [] (Atoms.elements s).

Lemma in_insert a b l : In a (insert b l) <-> b = a \/ In a l.
Proof. induction l as [|c l IH]; cbn; [|destruct (Pos.ltb c b); cbn]; tauto. Qed.

Lemma in_members a s : In a (members s) <-> a ∈ s.
Proof.
  rewrite <- in_elements. unfold members. induction (Atoms.elements s); cbn; rewrite ?in_insert; tauto.
Qed.

Definition set_of (l : list atom) : atoms := fold_right Atoms.add Atoms.empty l.

(** The one atom that [larger] has beyond [smaller]. Its callers check that nothing else differs. *)
Definition added (smaller larger : atoms) : option atom :=
  match Atoms.elements (Atoms.diff larger smaller) with [a] => Some a | _ => None end.

Lemma added_sound s t a : added s t = Some a -> a ∈ t /\ ~ a ∈ s.
Proof.
  unfold added. intros T. follow_tests. apply Atoms.diff_spec, in_elements.
  match goal with E : Atoms.elements _ = _ |- _ => rewrite E end. now left.
Qed.

(** No atom of [l] is in [s], or in [l] twice. *)
Fixpoint all_new (s : atoms) (l : list atom) : bool :=
  match l with
  | [] => true
  | a :: l => negb (Atoms.mem a s) &&& all_new (Atoms.add a s) l
  end.

Lemma all_new_sound l : forall s, all_new s l = true -> NoDup l /\ forall a, In a l -> ~ a ∈ s.
Proof.
  induction l as [|a l IH]; intros s T; cbn in T; [split; [constructor | easy]|].
  follow_tests. destruct (IH _ T) as [D N]. setoid_rewrite Atoms.add_spec in N. split.
  - constructor; firstorder.
  - intros b [<-|I]; [now apply not_member | firstorder].
Qed.

Lemma all_new_names s l s' : all_new s l = true -> (forall a, In a s' -> a ∈ s) -> new_names s' l.
Proof. intros [D N]%all_new_sound I. split; firstorder. Qed.

Definition distinct : list atom -> bool := all_new Atoms.empty.

Lemma distinct_sound l : distinct l = true -> NoDup l.
Proof. now intros [D _]%all_new_sound. Qed.

Lemma in_empty a : a ∈ Atoms.empty <-> False.
Proof. split; [apply Atoms.empty_spec | easy]. Qed.

#[export] Hint Rewrite in_members in_elements in_empty Atoms.add_spec Atoms.remove_spec Atoms.union_spec
  Atoms.singleton_spec : atoms.

Global Opaque members.
