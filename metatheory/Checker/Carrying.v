(** The steps that carry a judgement to another context, and those that bring in and remove hypotheses. *)
From NuProof.Checker Require Export Cases Symmetry.
From NuProof Require Import Substitution.

(** Of two entries for one atom, the first counts. *)
Definition image (l : list (atom * atom)) : atom -> atom :=
  let T := fold_right (fun '(a, b) => Table.add a b) (Table.empty atom) l in
  fun a => match Table.find a T with Some b => b | None => a end.

Lemma NoDup_injective (f : atom -> atom) l : NoDup (map f l) -> injective_on l f.
Proof.
  induction l as [|a l IH]; cbn; [easy|]. intros [N D]%NoDup_cons_iff m n [<-|M] [<-|I] E; trivial.
  - destruct N. rewrite E. now apply in_map.
  - destruct N. rewrite <- E. now apply in_map.
  - now apply IH.
Qed.

(** A variable, and its values on the two sides. *)
Notation assignment := (atom * (tree * tree))%type.

Section Carrying.
  Context {types : typing} {trees : numbering} {places : placing}.
  Variable S : situation.
  Hypothesis OK : situation_ok S.

  Definition check_weaken (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p] => inside (scope_of p) (scope_of S) &&& Atoms.subset (variables_of p) (variables_of S) &&& has_sides p l r
    | _ => false
    end.

  Lemma variables_inside p : Atoms.subset (variables_of p) (variables_of S) = true -> sub_variables (Γ_of p) (Γ_of S).
  Proof. intros V x σ [I ->]%in_context. now apply context_covers, (subset_sound _ _ V). Qed.

  Lemma weaken_sound allowed : is_rule S allowed check_weaken.
  Proof.
    intros l r [|p []] T _ Gl Gr Ps; try easy. apply Forall_inv in Ps as [P I].
    apply andb_prop in T as [[C V]%andb_prop T]. destruct (has_sides_sound _ _ _ T P Gl Gr).
    apply by_weaken with (judgement_of p); [apply P|]. repeat split; cbn; auto using variables_inside.
    apply inside_sound, OK. easy.
  Qed.

  (** A lemma is an earlier theorem, restated exactly. *)
  Definition check_lemma (theorem : statement) (l r : tree) : bool :=
    is_over (scope_of S) (variables_of S) theorem &&& check_weaken l r [theorem] &&&
    all (listed (hypotheses_of S)) (hypotheses_of theorem) &&& all (listed (hypotheses_of theorem)) (hypotheses_of S).

  Lemma lemma_sound theorem l r : check_lemma theorem l r = true -> proved theorem -> good l -> good r -> concluded S l r.
  Proof.
    intros [[[_ W]%andb_prop I%all_listed]%andb_prop _]%andb_prop P Gl Gr.
    apply (weaken_sound (IsDistinct :: about_all_values) l r [theorem]); trivial; [now destruct (scope_of S)|].
    now apply Forall_cons.
  Qed.

  (** The goal is the premise under two substitutions, one for each side. Its hypotheses go by both. *)
  Definition is_instance (ρ1 ρ2 : substitution) (p : statement) (l r : tree) : bool :=
    equal_terms ⟦l⟧ (subst ρ1 ⟦left_of p⟧) &&& equal_terms ⟦r⟧ (subst ρ2 ⟦right_of p⟧) &&&
    all (fun h => equal_hypotheses (subst_hypothesis ρ2 h) (subst_hypothesis ρ1 h) &&&
                  listed (hypotheses_of S) (subst_hypothesis ρ1 h)) (hypotheses_of p).

  Lemma is_instance_sound ρ1 ρ2 p l r : is_instance ρ1 ρ2 p l r = true ->
    ⟦l⟧ = subst ρ1 ⟦left_of p⟧ /\ ⟦r⟧ = subst ρ2 ⟦right_of p⟧ /\ carried ρ1 ρ2 (hypotheses_of p) (hypotheses_of S).
  Proof.
    intros [[L%equal_terms_sound R%equal_terms_sound]%andb_prop T]%andb_prop. do 2 (split; trivial).
    now intros h [->%equal_hypotheses_sound I%listed_sound]%(all_sound _ _ T)%andb_prop.
  Qed.

  Definition becomes_set (f : atom -> atom) (s t : atoms) : bool :=
    let l := map f (Atoms.elements s) in all (fun n => Atoms.mem n t) l &&& Atoms.subset t (set_of l).

  Lemma becomes_set_sound f s t : becomes_set f s t = true -> incl (map f (members s)) (members t).
  Proof.
    intros [T _]%andb_prop n (m & <- & I%in_members%in_elements)%in_map_iff.
    now apply in_members, (all_sound _ _ T), in_map.
  Qed.

  Definition becomes_span (f g : atom -> atom) (R R' : indexed) : bool :=
    all (has_entry R') (rename_span f g (entries R)) &&& Nat.eqb (length (entries R)) (length (entries R')).

  Lemma becomes_span_sound f g R R' :
    becomes_span f g R R' = true -> indexed_ok R' -> incl (rename_span f g (entries R)) (entries R').
  Proof. intros [T _]%andb_prop. now apply has_entries. Qed.

  Definition is_injective (f : atom -> atom) (s : atoms) : bool := distinct (map f (Atoms.elements s)).

  Lemma is_injective_sound f s l : is_injective f s = true -> (forall n, In n l -> n ∈ s) -> injective_on l f.
  Proof. intros J%distinct_sound%NoDup_injective I m n M N. apply J; now apply in_elements, I. Qed.

  Definition check_rename (on_lefts on_rights : list (atom * atom)) (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p] =>
        let f := image on_lefts in
        let g := match scope_of p with InRelated _ | InPredicated _ _ => image on_rights | _ => f end in
        is_injective f (on_left (scope_of p)) &&& is_injective g (on_right (scope_of p)) &&&
        Atoms.subset (variables_of p) (variables_of S) &&& Atoms.subset (variables_of S) (variables_of p) &&&
        is_instance (renaming f) (renaming g) p l r &&&
        match scope_of p, scope_of S with
        | InEqual s, InEqual t | InEquivalent s, InEquivalent t | InDistinct s, InDistinct t => becomes_set f s t
        | InRelated R, InRelated R' => becomes_span f g R R'
        | InPredicated R L, InPredicated R' L' => becomes_span f g R R' &&& becomes_span f f L L'
        | _, _ => false
        end
    | _ => false
    end.

  Lemma rename_sound on_lefts on_rights allowed : is_moving_rule S allowed (check_rename on_lefts on_rights).
  Proof.
    intros l r [|p []] T _ Gl Gr Ps; try easy. apply Forall_inv in Ps. unfold concluded.
    apply andb_prop in T as [[[[[F G]%andb_prop V]%andb_prop _]%andb_prop (-> & -> & C)%is_instance_sound]%andb_prop T].
    assert (Op : scope_ok (scope_of p)) by eauto with checker. pose proof (ok_scope _ OK) as O.
    eapply by_rename; [apply Ps | | now apply variables_inside | exact C]. split; [|split].
    - apply (is_injective_sound _ _ _ F). intros n. now apply in_on_left.
    - apply (is_injective_sound _ _ _ G). intros n. now apply in_on_right.
    - unfold kind_of. clear - T O. follow_tests; cbn in *; intuition auto using becomes_set_sound, becomes_span_sound.
  Qed.

  Definition values_on (side : tree * tree -> tree) (vs : list assignment) : list (atom * term) :=
    map (fun v => (fst v, ⟦side (snd v)⟧)) vs.

  Lemma lookup_values side vs x : lookup (values_on side vs) x = option_map (fun v => ⟦side v⟧) (lookup vs x).
  Proof. induction vs as [|[y v] vs IH]; cbn; [|destruct (Pos.eqb x y)]; easy. Qed.

  Definition fits_variable (x : atom) (v : tree) : bool :=
    is_value v &&& equal_types (type v) (type_of x) &&& Atoms.subset (free_variables v) (variables_of S).

  Lemma fits_variable_sound x v : fits_variable x v = true -> good v ->
    canonical ⟦v⟧ = true /\ has_type (Γ_of S) [] ⟦v⟧ (type_of x).
  Proof.
    intros [[V%is_value_sound <-%equal_types_sound]%andb_prop T]%andb_prop G. split; [easy | now apply typed_here].
  Qed.

  (** The assignments are given in the order of their premises, and the last for a variable counts. *)
  Definition check_substitute (vs : list assignment) (l r : tree) (ps : list statement) : bool :=
    match ps with
    | p :: others =>
        let spanned := is_among spanned (scope_of S) in
        same_scope (scope_of p) (scope_of S) &&&
        all (fun '(x, (u, v)) => fits_variable x u &&& fits_variable x v) vs &&&
        (if spanned
         then pairwise (fun '(_, (u, v)) q => gives S q u v &&& all (listed (hypotheses_of S)) (hypotheses_of q)) vs others
         else all (fun '(_, (u, v)) => same u v) vs &&& match others with [] => true | _ => false end) &&&
        all (fun x => match lookup (rev vs) x with Some _ => true | None => Atoms.mem x (variables_of S) end)
            (Atoms.elements (variables_of p)) &&&
        is_instance (values (values_on fst (rev vs))) (values (values_on (if spanned then snd else fst) (rev vs))) p l r
    | [] => false
    end.

  Lemma at_own_scope (p : statement) :
    same_scope (scope_of p) (scope_of S) = true -> proved p -> universal (kind_of S) = true ->
    derivable (Judge (kind_of S) (Γ_of p) (hypotheses_of p) ⟦left_of p⟧ ⟦right_of p⟧).
  Proof. intros C P U. apply widened; auto with checker. apply same_scope_sound, OK. easy. Qed.

  Lemma substitute_sound vs : (forall x u v, In (x, (u, v)) vs -> good u /\ good v) ->
    is_moving_rule S about_all_values (check_substitute vs).
  Proof.
    intros Gs l r [|p others] T Kind Gl Gr Ps; try easy. each_premise. unfold concluded.
    apply andb_prop in T as [[[[C Fit]%andb_prop Related]%andb_prop Kept]%andb_prop (-> & -> & Carried)%is_instance_sound].
    assert (Values : forall side, side = fst \/ side = snd -> forall x uv, In (x, uv) (rev vs) ->
                       canonical ⟦side uv⟧ = true /\ has_type (Γ_of S) [] ⟦side uv⟧ (type_of x)).
    { intros side E x [u v] I%in_rev. destruct (Gs _ _ _ I), (andb_prop _ _ (all_sound _ _ Fit _ I)).
      destruct E as [->| ->]; now apply fits_variable_sound. }
    assert (Over : forall side, side = fst \/ side = snd -> values_over (Γ_of S) (values_on side (rev vs))).
    { intros side E x V ([y uv] & [= <- <-] & I)%in_map_iff. destruct (Values side E _ _ I). eauto. }
    replace (is_among spanned (scope_of S)) with (relational (kind_of S)) in * by (unfold kind_of; now destruct (scope_of S)).
    eapply by_substitute; [auto with checker | apply at_own_scope; auto with checker | | | | | exact Carried].
    - auto.
    - apply Over. destruct (relational _); auto.
    - intros x σ [I%in_elements%(all_sound _ _ Kept) ->]%in_context. cbn [subst values on_variables].
      rewrite !lookup_values. destruct (lookup (rev vs) x) as [[u v]|] eqn:L; cbn [option_map].
      + apply lookup_In in L. split; [apply (Values fst (or_introl eq_refl) _ _ L)|].
        destruct (relational _); [right | easy]. apply in_rev in L. destruct (Gs _ _ _ L).
        apply (pairwise_sound _ _ _ _ Related) in L as (q & Q & [G I'%all_listed]%andb_prop).
        rewrite Forall_forall in Ps. apply (gives_sound _ _ _ _ G); auto with checker. split; auto.
      + split; [constructor; now apply context_covers | destruct (relational _); auto].
    - now intros ->.
  Qed.

  (** Of two entries for one type variable, the first counts. *)
  Definition check_instantiate (θs : list (atom * ty)) (xs : list (atom * atom)) (l r : tree) (ps : list statement) : bool :=
    match ps with
    | [p] =>
        let θ := fun a => match lookup θs a with Some σ => σ | None => TVar a end in
        let successor := image xs in
        same_scope (scope_of p) (scope_of S) &&&
        all (fun x => equal_types (type_of (successor x)) (subst_ty θ (type_of x))) (Atoms.elements (variables_of p)) &&&
        becomes_set successor (variables_of p) (variables_of S) &&&
        is_instance (retyping θ successor) (retyping θ successor) p l r
    | _ => false
    end.

  Lemma instantiate_sound θs xs : is_moving_rule S about_all_values (check_instantiate θs xs).
  Proof.
    intros l r [|p []] T Kind Gl Gr Ps; try easy. each_premise. unfold concluded.
    apply andb_prop in T as [[[C Types]%andb_prop B%becomes_set_sound]%andb_prop (-> & -> & Carried)%is_instance_sound].
    eapply by_instantiate; [auto with checker | apply at_own_scope; auto with checker | | exact Carried].
    intros x σ [I ->]%in_context. rewrite <- (equal_types_sound _ _ (all_sound _ _ Types x (proj2 (in_elements _ _) I))).
    now apply context_covers, in_members, B, in_map, in_members.
  Qed.

  (** * Hypotheses *)

  Definition as_hypothesis (c : scope) (l r : tree) : option hypothesis :=
    match c with
    | InEqual _ => Some (AssumeEqual ⟦l⟧ ⟦r⟧)
    | InEquivalent _ => Some (AssumeEquivalent ⟦l⟧ ⟦r⟧)
    | _ => None
    end.

  Definition check_assume (l r : tree) (ps : list statement) : bool :=
    match ps, as_hypothesis (scope_of S) l r with [], Some h => listed (hypotheses_of S) h | _, _ => false end.

  Lemma assume_sound : is_rule S equational check_assume.
  Proof.
    unfold check_assume. intros l r [|] T Kind Gl Gr Ps; try easy.
    each_kind S; apply listed_sound in T; eapply by_assume; eauto.
  Qed.

  Definition is_fact (q : statement) : bool :=
    is_among equational (scope_of q) &&& Atoms.subset (variables_of q) (variables_of S) &&&
    are_shared (scope_of S) (on_left (scope_of q)) &&& all (listed (hypotheses_of S)) (hypotheses_of q).

  Definition states (h : hypothesis) (q : statement) : bool :=
    match as_hypothesis (scope_of q) (left_of q) (right_of q) with Some g => equal_hypotheses h g | None => false end.

  Lemma fact_sound q h : is_fact q = true -> states h q = true -> proved q ->
    derivable (claim (shared_names (kind_of S)) (Γ_of S) (hypotheses_of S) h).
  Proof.
    unfold states. intros [[[_ V]%andb_prop N]%andb_prop I%all_listed]%andb_prop T P.
    pose proof (are_shared_sound _ _ N (ok_scope _ OK)) as Shared. pose proof (fun k Γ H => widened q k Γ H P) as W.
    unfold kind_of at 1 in W. destruct (scope_of q); try easy; apply equal_hypotheses_sound in T as ->; apply W; trivial.
    all: try (intros x X; now apply context_covers, (subset_sound _ _ V)).
    all: now intros n ?%in_members%Shared.
  Qed.

  Definition check_discharge (l r : tree) (ps : list statement) : bool :=
    match ps with
    | p :: facts =>
        gives S p l r &&& all is_fact facts &&&
        all (fun h => listed (hypotheses_of S) h ||| any (states h) facts) (hypotheses_of p)
    | [] => false
    end.

  Lemma discharge_sound : is_moving_rule S about_all_values check_discharge.
  Proof.
    intros l r [|p facts] T Kind Gl Gr Ps; try easy. each_premise. rewrite Forall_forall in Ps. unfold concluded.
    apply andb_prop in T as [[[B Sides]%andb_prop Facts]%andb_prop T].
    eapply has_sides_sound in Sides as [<- <-]; trivial.
    apply by_discharge with (hypotheses_of p); [|apply is_beside_sound|]; auto with checker.
    intros h [I%listed_sound|(q & I & Q)%any_sound]%(all_sound _ _ T)%orb_prop; [now left | right].
    apply (fact_sound q); auto. now apply (all_sound _ _ Facts).
  Qed.
End Carrying.
