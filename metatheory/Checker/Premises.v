(** What a step states, and how a rule uses the steps above it. *)
From NuProof.Checker Require Export Comparing Scopes.

(** A judgement without its two sides. [place] is the record that holds it. *)
Record situation := Situation {
  place : positive; scope_of : scope; variables_of : atoms; hypotheses_of : list hypothesis
}.

Record statement := Statement { situation_of :> situation; left_of : tree; right_of : tree }.

(** Which situation each record holds. Only proofs look at this. *)
Class placing := situation_at : positive -> option situation.

Definition both_typed (j : judgement) (σ : ty) : Prop :=
  typed (left_names (kind j)) (vars j) [] (lhs j) σ /\ typed (right_names (kind j)) (vars j) [] (rhs j) σ.

Section Premises.
  Context {types : typing} {trees : numbering} {places : placing}.

  Definition kind_of (S : situation) : setting := setting_of (scope_of S).
  Definition Γ_of (S : situation) : variables := context_of (variables_of S).

  Definition judgement_of (p : statement) : judgement :=
    Judge (kind_of p) (Γ_of p) (hypotheses_of p) ⟦left_of p⟧ ⟦right_of p⟧.

  (** The part of [well_formed] that is checked once for a situation, however many steps have it. *)
  Record situation_ok (S : situation) : Prop := {
    ok_place : situation_at (place S) = Some S;
    ok_scope : scope_ok (scope_of S);
    ok_setting : setting_ok (kind_of S);
    ok_hypotheses : forall h, In h (hypotheses_of S) ->
      same_type (shared_names (kind_of S)) (shared_names (kind_of S)) (Γ_of S) (assumed_left h) (assumed_right h);
  }.

  Record proved (p : statement) : Prop := {
    proved_situation : situation_ok p;
    proved_left : good (left_of p);
    proved_right : good (right_of p);
    proved_typed : both_typed (judgement_of p) (type (left_of p));
    proved_derivable : derivable (judgement_of p);
  }.

  Definition in_scope (S : situation) (names : atoms) (t : tree) : bool :=
    Atoms.subset (free_names t) names &&& Atoms.subset (free_variables t) (variables_of S).

  Lemma in_scope_sound S names s t :
    in_scope S names t = true -> good t -> (forall n, n ∈ names -> In n s) -> typed s (Γ_of S) [] ⟦t⟧ (type t).
  Proof.
    intros [N V]%andb_prop G I. apply (good_typed t G); intros a A; [apply I | apply context_covers];
      eapply subset_sound; eauto.
  Qed.

  (** The rest of [well_formed]. *)
  Definition sides_fit (S : situation) (l r : tree) : bool :=
    equal_types (type l) (type r) &&& in_scope S (on_left (scope_of S)) l &&& in_scope S (on_right (scope_of S)) r &&&
    match scope_of S with
    | InDistinct _ =>
        match hypotheses_of S with [] => true | _ => false end &&&
        distinct (map fst (Γ_of S)) &&& all (fun '(_, σ) => ground σ) (Γ_of S)
    | _ => true
    end.

  Lemma sides_typed S l r : sides_fit S l r = true -> situation_ok S -> good l -> good r ->
    both_typed (judgement_of (Statement S l r)) (type l).
  Proof.
    intros [[[E%equal_types_sound L]%andb_prop R]%andb_prop _]%andb_prop [_ O _ _] Gl Gr.
    split; cbn; [|rewrite E]; eapply in_scope_sound; eauto; intros n; [apply in_on_left | apply in_on_right]; easy.
  Qed.

  Lemma sides_fit_sound S l r : sides_fit S l r = true -> situation_ok S -> good l -> good r ->
    well_formed (judgement_of (Statement S l r)).
  Proof.
    intros T O Gl Gr. split; cbn; [apply O | exists (type l); now apply sides_typed | apply O |].
    apply andb_prop in T as [_ T]. unfold kind_of. destruct (scope_of S); try easy. intros _.
    follow_tests. repeat split; [now apply distinct_sound|]. intros x σ I. exact (all_sound _ _ T _ I).
  Qed.

  (** One rule gives the statement from judgements that are derivable. *)
  Definition concluded (S : situation) (l r : tree) : Prop :=
    follows derivable (Γ_of S) (hypotheses_of S) (kind_of S) ⟦l⟧ ⟦r⟧.

  (** A premise that has no hypotheses but the goal's. *)
  Definition usable (S : situation) (p : statement) : Prop := proved p /\ incl (hypotheses_of p) (hypotheses_of S).

  Lemma widened p k Γ H :
    proved p -> sub_setting (kind_of p) k -> universal k = true -> covers Γ (variables_of p) ->
    incl (hypotheses_of p) H -> derivable (Judge k Γ H ⟦left_of p⟧ ⟦right_of p⟧).
  Proof.
    intros P K U V I. apply by_inclusion with (judgement_of p); [apply P | now rewrite <- U; apply sub_setting_universal |].
    repeat split; trivial. now intros x σ [?%V ->]%in_context.
  Qed.

  (** The premise is over just these names and variables. *)
  Definition is_over (c : scope) (xs : atoms) (p : statement) : bool :=
    same_scope (scope_of p) c &&& Atoms.equal (variables_of p) xs.

  Lemma is_over_sound c xs p k Γ H :
    is_over c xs p = true -> proved p -> scope_ok c -> sub_setting (setting_of c) k -> universal k = true ->
    covers Γ xs -> incl (hypotheses_of p) H -> derivable (Judge k Γ H ⟦left_of p⟧ ⟦right_of p⟧).
  Proof.
    intros [C V]%andb_prop P O K U Cov I. apply widened; trivial.
    - eauto using sub_setting_trans, same_scope_sound.
    - intros x X. now apply Cov, (equal_sound _ _ V).
  Qed.

  Definition is_beside (S : situation) (p : statement) : bool :=
    Pos.eqb (place p) (place S) ||| is_over (scope_of S) (variables_of S) p.

  Lemma is_beside_sound S p H :
    is_beside S p = true -> proved p -> situation_ok S -> universal (kind_of S) = true -> incl (hypotheses_of p) H ->
    derivable (Judge (kind_of S) (Γ_of S) H ⟦left_of p⟧ ⟦right_of p⟧).
  Proof.
    intros [E%Pos.eqb_eq|T]%orb_prop P O U I.
    - assert (situation_of p = S) as <-.
      { pose proof (ok_place _ O). pose proof (ok_place _ (proved_situation _ P)). congruence. }
      apply widened; trivial; [apply sub_setting_refl | apply context_covers].
    - apply (is_over_sound _ _ _ _ _ _ T); trivial; [apply O | apply sub_setting_refl | apply context_covers].
  Qed.

  Definition has_sides (p : statement) (l r : tree) : bool := same (left_of p) l &&& same (right_of p) r.

  Lemma has_sides_sound p l r :
    has_sides p l r = true -> proved p -> good l -> good r -> ⟦left_of p⟧ = ⟦l⟧ /\ ⟦right_of p⟧ = ⟦r⟧.
  Proof. intros [L R]%andb_prop [] Gl Gr. split; now apply same_sound. Qed.

  (** The commonest premise: about these sides, in the goal's own situation. *)
  Definition gives (S : situation) (p : statement) (l r : tree) : bool := is_beside S p &&& has_sides p l r.

  Lemma gives_sound S p l r :
    gives S p l r = true -> usable S p -> situation_ok S -> universal (kind_of S) = true -> good l -> good r ->
    derivable (Judge (kind_of S) (Γ_of S) (hypotheses_of S) ⟦l⟧ ⟦r⟧).
  Proof.
    intros [B T]%andb_prop [P I] O U Gl Gr. destruct (has_sides_sound _ _ _ T P Gl Gr) as [<- <-].
    now apply is_beside_sound.
  Qed.

  (** The same over other names. *)
  Definition gives_over (c : scope) (S : situation) (p : statement) (l r : tree) : bool :=
    is_over c (variables_of S) p &&& has_sides p l r.

  Lemma gives_over_sound c S p l r k :
    gives_over c S p l r = true -> usable S p -> scope_ok c -> sub_setting (setting_of c) k -> universal k = true ->
    good l -> good r -> derivable (Judge k (Γ_of S) (hypotheses_of S) ⟦l⟧ ⟦r⟧).
  Proof.
    intros [B T]%andb_prop [P I] O K U Gl Gr. destruct (has_sides_sound _ _ _ T P Gl Gr) as [<- <-].
    apply (is_over_sound _ _ _ _ _ _ B); trivial. apply context_covers.
  Qed.

  Lemma covers_added Γ xs x : covers Γ xs -> covers ((x, type_of x) :: Γ) (Atoms.add x xs).
  Proof.
    intros C y I%Atoms.add_spec. cbn. destruct (Pos.eqb_spec y x) as [->|]; [easy | apply C; tauto].
  Qed.

  Lemma covers_removed Γ xs x : covers Γ xs -> covers (without x Γ) (Atoms.remove x xs).
  Proof.
    intros C y [I%C D]%Atoms.remove_spec. rewrite <- I. clear I C. induction Γ as [|[z σ] Γ IH]; cbn; trivial.
    destruct (Pos.eqb_spec z x) as [->|]; cbn; [|now destruct (Pos.eqb y z)].
    now destruct (Pos.eqb_spec y x).
  Qed.

  Lemma members_added n s : incl (members (Atoms.add n s)) (n :: members s).
  Proof. intros m. cbn. autorewrite with atoms. intuition. Qed.

  Lemma among_universal allowed S :
    is_among allowed (scope_of S) = true -> ~ In IsDistinct allowed -> universal (kind_of S) = true.
  Proof. unfold kind_of. intros (r & I & T)%any_sound N. now destruct (scope_of S), r. Qed.

  Lemma usable_proved S p : usable S p -> proved p.
  Proof. now intros []. Qed.

  Lemma usable_hypotheses S p : usable S p -> incl (hypotheses_of p) (hypotheses_of S).
  Proof. now intros []. Qed.
End Premises.

#[export] Hint Resolve usable_proved usable_hypotheses proved_left proved_right proved_situation ok_scope
  covers_added covers_removed members_added sub_setting_refl incl_refl : checker.
#[export] Hint Extern 1 (covers (Γ_of _) _) => apply context_covers : checker.
#[export] Hint Extern 1 (universal (kind_of _) = true) =>
  eapply among_universal; [eassumption | cbn; intuition discriminate] : checker.

(** Turns each test of a premise that succeeded into the judgement that it gives. *)
Ltac premises :=
  good_parts;
  repeat match goal with
         | H : gives _ _ _ _ = true |- _ => eapply gives_sound in H; [|now eauto with checker..]
         end.

(** One goal for each kind of judgement that the goal's situation [S] can have. *)
Ltac each_kind S := unfold concluded, kind_of in *; destruct (scope_of S); try discriminate; cbn [setting_of] in *.

Ltac each_premise := repeat match goal with H : Forall _ (_ :: _) |- _ => apply Forall_cons_iff in H as [? H] end.
