(** Terms as a certificate has them: binders name their atoms, and each node knows its type and its free atoms.
    So a step costs what it changes, as in the kernel, and not the size of the terms around that. *)
From Coq Require Import BinNat.
From NuProof.Checker Require Export AtomSets Binders.

(** A variable has one type throughout a certificate. *)
Class typing := type_of : atom -> ty.

(** [number] is the record that a node came from, or [unnumbered] for one that the checker made. *)
Record facts := Facts { number : positive; size : N; type : ty; free_names : atoms; free_variables : atoms }.
Notation unnumbered := 1%positive.

Inductive unary := First | Second.
Inductive binary := Applying | Testing | Pairing.

Inductive tree :=
| Atom (f : facts) (a : symbol)
| Boolean (f : facts) (b : bool)
| Nothing (f : facts)
| Bind (f : facts) (a : symbol) (body : tree)
| Unary (f : facts) (op : unary) (t : tree)
| Binary (f : facts) (op : binary) (t u : tree)
| Conditional (f : facts) (b t u : tree).

Coercion facts_of (t : tree) : facts :=
  match t with
  | Atom f _ | Boolean f _ | Nothing f | Bind f _ _ | Unary f _ _ | Binary f _ _ _ | Conditional f _ _ _ => f
  end.

(** Which tree each record holds. Only proofs look at this. *)
Class numbering := tree_at : positive -> option tree.

Section Trees.
  Context {types : typing}.

  Definition close (a : symbol) (M : term) : term :=
    match a with
    | AVar x => Lam (type_of x) (bind_at a 0 M)
    | AName _ => Nu (bind_at a 0 M)
    end.

  Fixpoint denote (t : tree) : term :=
    match t with
    | Atom _ a => leaf a
    | Boolean _ b => Bool b
    | Nothing _ => Unit
    | Bind _ a body => close a (denote body)
    | Unary _ op t => match op with First => Fst | Second => Snd end (denote t)
    | Binary _ op t u => match op with Applying => App | Testing => Test | Pairing => Pair end (denote t) (denote u)
    | Conditional _ b t u => If (denote b) (denote t) (denote u)
    end.

  Definition has (t : tree) (a : symbol) : bool :=
    match a with AVar x => Atoms.mem x (free_variables t) | AName n => Atoms.mem n (free_names t) end.

  Fixpoint is_value (t : tree) : bool :=
    match t with
    | Atom _ _ | Boolean _ _ | Nothing _ | Bind _ (AVar _) _ => true
    | Binary _ Pairing t u => is_value t &&& is_value u
    | _ => false
    end.

  Lemma is_value_sound t : is_value t = true -> canonical (denote t) = true.
  Proof. induction t as [? []| | |? []| |? []|]; cbn; intros T; follow_tests; auto with bool. Qed.

  (** * Figure 1, as constructors *)

  Definition constant (i : positive) (σ : ty) : facts := Facts i 1 σ Atoms.empty Atoms.empty.

  Definition including (t : tree) (f : facts) : facts :=
    Facts (number f) (size t + size f) (type f) (Atoms.union (free_names t) (free_names f))
          (Atoms.union (free_variables t) (free_variables f)).

  Definition make_atom (i : positive) (a : symbol) : tree :=
    Atom match a with
         | AVar x => Facts i 1 (type_of x) Atoms.empty (Atoms.singleton x)
         | AName n => Facts i 1 TName (Atoms.singleton n) Atoms.empty
         end a.

  Definition make_boolean (i : positive) (b : bool) : tree := Boolean (constant i TBool) b.
  Definition make_unit (i : positive) : tree := Nothing (constant i TUnit).

  Definition make_bind (i : positive) (a : symbol) (t : tree) : tree :=
    let count := N.succ (size t) in
    Bind match a with
         | AVar x => Facts i count (TArrow (type_of x) (type t)) (free_names t) (Atoms.remove x (free_variables t))
         | AName n => Facts i count (type t) (Atoms.remove n (free_names t)) (free_variables t)
         end a t.

  Definition make_unary (i : positive) (op : unary) (t : tree) : option tree :=
    match type t with
    | TProd σ τ => Some (Unary (including t (constant i match op with First => σ | Second => τ end)) op t)
    | _ => None
    end.

  Definition make_binary (i : positive) (op : binary) (t u : tree) : option tree :=
    match match op, type t, type u with
          | Applying, TArrow σ τ, σ' => if equal_types σ σ' then Some τ else None
          | Testing, TName, TName => Some TBool
          | Pairing, σ, τ => Some (TProd σ τ)
          | _, _, _ => None
          end with
    | Some τ => Some (Binary (including t (including u (constant i τ))) op t u)
    | None => None
    end.

  Definition make_conditional (i : positive) (b t u : tree) : option tree :=
    if equal_types (type b) TBool &&& equal_types (type t) (type u)
    then Some (Conditional (including b (including t (including u (constant i (type t))))) b t u)
    else None.

  (** * What is known of a tree that those built *)

  Context {trees : numbering}.

  Definition covers (Γ : variables) (xs : atoms) : Prop := forall x, x ∈ xs -> lookup Γ x = Some (type_of x).
  Definition context_of (xs : atoms) : variables := map (fun x => (x, type_of x)) (members xs).

  Lemma lookup_context xs x : lookup (context_of xs) x = if Atoms.mem x xs then Some (type_of x) else None.
  Proof.
    pose proof (in_members x xs) as I. unfold context_of, Atoms.In in *.
    induction (members xs) as [|y l IH]; cbn in *; [destruct (Atoms.mem x xs); tauto|].
    destruct (Pos.eqb_spec x y) as [->|]; [now rewrite (proj1 I) by auto | apply IH; intuition congruence].
  Qed.

  Lemma context_covers xs : covers (context_of xs) xs.
  Proof. intros x I. now rewrite lookup_context, I. Qed.

  Lemma in_context xs x σ : lookup (context_of xs) x = Some σ -> x ∈ xs /\ σ = type_of x.
  Proof. rewrite lookup_context. intros T. now follow_tests. Qed.

  Lemma outside_context xs x : ~ x ∈ xs -> lookup (context_of xs) x = None.
  Proof. rewrite lookup_context. unfold Atoms.In. now destruct (Atoms.mem x xs). Qed.

  Definition typed_as_stated (t : tree) : Prop :=
    forall s Γ, (forall n, n ∈ free_names t -> In n s) -> covers Γ (free_variables t) -> typed s Γ [] (denote t) (type t).

  Definition numbered (t : tree) : Prop := number t = unnumbered \/ tree_at (number t) = Some t.

  Definition of_parts (P : tree -> Prop) (t : tree) : Prop :=
    match t with
    | Bind _ _ t | Unary _ _ t => P t
    | Binary _ _ t u => P t /\ P u
    | Conditional _ b t u => P b /\ P t /\ P u
    | _ => True
    end.

  Fixpoint good (t : tree) : Prop := typed_as_stated t /\ numbered t /\ of_parts good t.

  Lemma good_unfold t : good t <-> typed_as_stated t /\ numbered t /\ of_parts good t.
  Proof. now destruct t. Qed.

  Lemma good_typed t : good t -> typed_as_stated t.
  Proof. now intros [T _]%good_unfold. Qed.

  Lemma good_parts t : good t -> of_parts good t.
  Proof. now intros (_ & _ & P)%good_unfold. Qed.

  Lemma typed_alone t : good t -> typed (members (free_names t)) (context_of (free_variables t)) [] (denote t) (type t).
  Proof. intros G. apply good_typed; [easy | intros n; apply in_members | apply context_covers]. Qed.

  Lemma has_sound t a : good t -> has t a = false -> absent a (denote t).
  Proof.
    intros G N. apply (typed_absent _ _ _ _ _ _ (typed_alone t G)).
    destruct a; apply not_member in N; [now apply outside_context | now rewrite in_members].
  Qed.

  Lemma open_bind t a C : good t -> open (bind_at a 0 (denote t)) C = assign a C (denote t).
  Proof. intros G. apply (open_bind_at _ _ [] _ _ _ _ (typed_alone t G)). Qed.

  Ltac built :=
    apply good_unfold; split; [|cbn; tauto];
    intros s Γ Ns Vs; unfold covers in Vs; cbn [denote facts_of including constant type free_names free_variables] in *.

  (** The part's free atoms are among those of the whole. *)
  Ltac part :=
    match goal with
    | G : good ?t |- typed _ _ _ (denote ?t) _ =>
        try match goal with E : type (facts_of t) = _ |- _ => rewrite <- E | E : _ = type (facts_of t) |- _ => rewrite E end;
        apply (good_typed t G); intros ? ?;
        match goal with I : forall _, _ ∈ _ -> _ |- _ => apply I; autorewrite with atoms; tauto end
    end.

  Lemma make_atom_good i a : numbered (make_atom i a) -> good (make_atom i a).
  Proof.
    unfold make_atom. intros. built. destruct a; constructor; [apply Vs | apply Ns]; now apply Atoms.singleton_spec.
  Qed.

  Lemma make_boolean_good i b : numbered (make_boolean i b) -> good (make_boolean i b).
  Proof. intros. built. constructor. Qed.

  Lemma make_unit_good i : numbered (make_unit i) -> good (make_unit i).
  Proof. intros. built. constructor. Qed.

  Lemma make_bind_good i a t : good t -> numbered (make_bind i a t) -> good (make_bind i a t).
  Proof.
    unfold make_bind. intros G ?. built. destruct a as [x|n]; constructor; cbn [type free_names free_variables] in *.
    - apply (typed_bind_variable _ _ []), (good_typed t G); trivial. intros y I. cbn.
      destruct (Pos.eqb_spec y x) as [->|]; trivial. now apply Vs, Atoms.remove_spec.
    - apply (typed_bind_name _ _ []), (good_typed t G); trivial. intros m I.
      destruct (Pos.eq_dec m n); [now left | right]. now apply Ns, Atoms.remove_spec.
  Qed.

  Lemma make_unary_good i op t r : good t -> make_unary i op t = Some r -> numbered r -> good r.
  Proof.
    unfold make_unary. intros G T ?. destruct (type t) as [| | | |σ τ|] eqn:E; follow_tests; try easy. built.
    destruct op; cbv beta iota; [apply typed_fst with τ | apply typed_snd with σ]; part.
  Qed.

  Lemma make_binary_good i op t u r : good t -> good u -> make_binary i op t u = Some r -> numbered r -> good r.
  Proof.
    unfold make_binary. intros Gt Gu T ?. follow_tests; built.
    - match goal with E : equal_types _ _ = true |- _ => apply equal_types_sound in E; subst end.
      apply typed_app with (type u); part.
    - constructor; part.
    - constructor; part.
  Qed.

  Lemma make_conditional_good i b t u r :
    good b -> good t -> good u -> make_conditional i b t u = Some r -> numbered r -> good r.
  Proof.
    unfold make_conditional. intros Gb Gt Gu T ?.
    destruct (equal_types (type b) _) eqn:B; [|easy]. destruct (equal_types (type t) _) eqn:E; [|easy].
    injection T as <-.
    apply equal_types_sound in B, E. built. constructor; [part | clear E; part | part].
  Qed.

  Lemma unnumbered_atom a : good (make_atom unnumbered a).
  Proof. apply make_atom_good. left. now destruct a. Qed.

  Lemma unnumbered_boolean b : good (make_boolean unnumbered b).
  Proof. apply make_boolean_good. now left. Qed.

  Lemma unnumbered_unit : good (make_unit unnumbered).
  Proof. apply make_unit_good. now left. Qed.

  Lemma unnumbered_bind a t : good t -> good (make_bind unnumbered a t).
  Proof. intros G. apply make_bind_good; trivial. left. now destruct a. Qed.
End Trees.

Arguments good : simpl never.
Notation "⟦ t ⟧" := (denote t).

#[export] Hint Resolve unnumbered_atom unnumbered_boolean unnumbered_unit unnumbered_bind context_covers : checker.

(** Notes that the parts of each good tree are good. *)
Ltac good_parts :=
  repeat match goal with
         | G : good ?t |- _ =>
             let note part := (assert_fails (assert (good part) by assumption);
                               assert (good part) by (apply (good_parts _ G))) in
             match t with
             | Bind _ _ ?u => note u
             | Unary _ _ ?u => note u
             | Binary _ _ ?u _ => note u
             | Binary _ _ _ ?u => note u
             | Conditional _ ?u _ _ => note u
             | Conditional _ _ ?u _ => note u
             | Conditional _ _ _ ?u => note u
             end
         end.
