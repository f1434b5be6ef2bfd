(** One step: the kernel's table of rules, and the test for each. *)
From NuProof.Checker Require Export Axioms Carrying.

(** The names are the kernel's. *)
Inductive rule :=
| refl | sym | trans | cong_u | cong_lam | cong_nu | beta | eta | beta_id | beta_u | if_true | if_false | bool_cases
| name_same | name_apart | name_cases | nu_drop | nu_swap | nu_lift
| rel_eq | rel_var | rel_true | rel_false | rel_app | rel_lam | rel_test | rel_if | rel_bool_cases | rel_name
| rel_name_cases | rel_nu_left | rel_nu_right | rel_nu_both
| equiv_eq | equiv_rel | equiv_sym | equiv_trans | equiv_cong_u | equiv_cong_lam | equiv_cong_nu | distinguish
| weaken | rename | substitute | instantiate | lemma
| evaluate | nu_reorder
| assume | discharge | equiv_bool_cases | equiv_name_cases
| beta_pair | eta_pair | eta_unit | tuple_cases | rel_unit | rel_pair | rel_fst | rel_snd
| beta_bool | pred_eq | pred_var | pred_true | pred_false | pred_app | pred_lam | pred_test | pred_if | pred_bool_cases
| pred_name | pred_name_cases | pred_nu | transport | equiv_pred
| bool_lift | name_new | name_lift | rel_if_left | rel_if_right | eta_predicate | equivariance.

(** What a step gives beside its premises. A rule reads only what it needs. *)
Record details := Details {
  cited : list statement; given_types : list ty; first_terms : list tree; second_terms : list tree
}.

Definition as_name (t : tree) : option atom := match t with Atom _ (AName n) => Some n | _ => None end.
Definition as_variable (t : tree) : option atom := match t with Atom _ (AVar x) => Some x | _ => None end.

Fixpoint atoms_by (kind : tree -> option atom) (ts : list tree) : option (list atom) :=
  match ts with
  | [] => Some []
  | t :: ts => match kind t, atoms_by kind ts with Some a, Some rest => Some (a :: rest) | _, _ => None end
  end.

(** Consecutive members as pairs, the last pair first. *)
Fixpoint paired {A} (l : list A) (done : list (A * A)) : list (A * A) :=
  match l with a :: b :: l => paired l ((a, b) :: done) | _ => done end.

Fixpoint type_instance (l : list (ty * ty)) : option (list (atom * ty)) :=
  match l with
  | [] => Some []
  | (TVar a, σ) :: l => option_map (cons (a, σ)) (type_instance l)
  | _ => None
  end.

Fixpoint assignments (ts : list tree) : option (list assignment) :=
  match ts with
  | [] => Some []
  | Atom _ (AVar x) :: u :: v :: ts => option_map (cons (x, (u, v))) (assignments ts)
  | _ => None
  end.

Definition test : Type := tree -> tree -> list statement -> bool.
Definition never : test := fun _ _ _ => false.
Definition reading {A} (found : option A) (check : A -> test) : test :=
  match found with Some a => check a | None => never end.

Section Step.
  Context {types : typing} {trees : numbering} {places : placing}.

  (** No atom from [fresh] on is in use. *)
  Variables (fresh : atom) (S : situation) (d : details).

  Definition alone (check : tree -> tree -> bool) : test := fun l r ps => match ps with [] => check l r | _ => false end.

  Definition assumes_all (p : statement) : bool :=
    Pos.eqb (place p) (place S) ||| all (listed (hypotheses_of S)) (hypotheses_of p).

  (** Each hypothesis of a premise must be one of the goal's. *)
  Definition unmoved (check : test) : test := fun l r ps => all assumes_all ps &&& check l r ps.

  Definition axiom (check : tree -> tree -> bool) : list relation * test := ([IsEqual], alone check).
  Definition axiom_over (check : atoms -> tree -> tree -> bool) := axiom (check (on_left (scope_of S))).

  Notation every_kind := (IsDistinct :: about_all_values).

  (** What a rule can conclude, and its test. *)
  Definition meaning_of (r : rule) : list relation * test :=
    let first_names := atoms_by as_name (first_terms d) in
    let second_names := atoms_by as_name (second_terms d) in
    match r with
    (* Figure 3 *)
    | refl => axiom same
    | sym => ([IsEqual], unmoved (check_sym S))
    | trans => ([IsEqual], unmoved (check_trans S))
    | cong_u => ([IsEqual], unmoved (check_cong_u S))
    | cong_lam => ([IsEqual], unmoved (check_lam S))
    | cong_nu => ([IsEqual], unmoved (check_cong_nu S))
    | beta => axiom check_beta
    | eta => axiom check_eta
    | beta_id => axiom check_beta_id
    | beta_u => axiom check_beta_u
    | if_true => axiom (check_if true)
    | if_false => axiom (check_if false)
    | bool_cases => ([IsEqual], check_bool_cases S)
    | name_same => axiom (check_name_test true)
    | name_apart => axiom (check_name_test false)
    | name_cases => ([IsEqual], check_name_cases S)
    | nu_drop => axiom check_nu_drop
    | nu_swap => axiom_over (check_nu_swap fresh)
    | nu_lift => axiom check_nu_lift
    (* Figure 4 *)
    | rel_eq => ([IsRelated], unmoved (check_rel_eq S))
    | rel_var => ([IsRelated], unmoved (check_form S FVariable))
    | rel_true => ([IsRelated], unmoved (check_form S (FBool true)))
    | rel_false => ([IsRelated], unmoved (check_form S (FBool false)))
    | rel_app => ([IsRelated], unmoved (check_form S (FBinary Applying)))
    | rel_lam => ([IsRelated], unmoved (check_lam S))
    | rel_test => ([IsRelated], unmoved (check_form S (FBinary Testing)))
    | rel_if => ([IsRelated], unmoved (check_form S FIf))
    | rel_bool_cases => ([IsRelated], check_bool_cases S)
    | rel_name => ([IsRelated], unmoved (check_form S FName))
    | rel_name_cases => ([IsRelated], check_rel_name_cases S)
    | rel_nu_left => ([IsRelated], unmoved (check_rel_nu S true false))
    | rel_nu_right => ([IsRelated], unmoved (check_rel_nu S false true))
    | rel_nu_both => ([IsRelated], unmoved (check_rel_nu S true true))
    (* ≈ and ≉ *)
    | equiv_eq => ([IsEquivalent], unmoved (check_equiv_eq S))
    | equiv_rel => ([IsEquivalent], unmoved (check_from_identity S IsRelated))
    | equiv_sym => ([IsEquivalent], unmoved (check_sym S))
    | equiv_trans => ([IsEquivalent], unmoved (check_trans S))
    | equiv_cong_u => ([IsEquivalent], unmoved (check_cong_u S))
    | equiv_cong_lam => ([IsEquivalent], unmoved (check_lam S))
    | equiv_cong_nu => ([IsEquivalent], unmoved (check_cong_nu S))
    | distinguish =>
        ([IsDistinct], reading (hd_error (first_terms d)) (fun K => alone (fun l r => check_distinguish fresh S l r K)))
    (* Using a lemma *)
    | weaken => (every_kind, unmoved (check_weaken S))
    | rename =>
        (every_kind,
         reading first_names (fun f => reading second_names (fun g => check_rename S (paired f []) (paired g []))))
    | substitute => (about_all_values, reading (assignments (first_terms d)) (check_substitute S))
    | instantiate =>
        (about_all_values,
         reading (type_instance (paired (given_types d) []))
           (fun θ => reading (atoms_by as_variable (second_terms d)) (fun xs => check_instantiate S θ (paired xs []))))
    | lemma => (every_kind, reading (hd_error (cited d)) (fun theorem => alone (check_lemma S theorem)))
    (* Large steps *)
    | evaluate => axiom_over (check_evaluate fresh)
    | nu_reorder => axiom_over (check_nu_reorder fresh)
    (* Hypotheses *)
    | assume => (equational, unmoved (check_assume S))
    | discharge => (about_all_values, check_discharge S)
    | equiv_bool_cases => ([IsEquivalent], check_bool_cases S)
    | equiv_name_cases => ([IsEquivalent], check_name_cases S)
    (* Products *)
    | beta_pair => axiom check_beta_pair
    | eta_pair => axiom (rewrites_by eta_pair_law)
    | eta_unit => axiom (rewrites_by eta_unit_law)
    | tuple_cases => (about_all_values, check_tuple_cases S)
    | rel_unit => (spanned, unmoved (check_form S FUnit))
    | rel_pair => (spanned, unmoved (check_form S (FBinary Pairing)))
    | rel_fst => (spanned, unmoved (check_form S (FUnary First)))
    | rel_snd => (spanned, unmoved (check_form S (FUnary Second)))
    (* The [predicated] extension *)
    | beta_bool => axiom check_beta_bool
    | pred_eq => ([IsPredicated], unmoved (check_rel_eq S))
    | pred_var => ([IsPredicated], unmoved (check_form S FVariable))
    | pred_true => ([IsPredicated], unmoved (check_form S (FBool true)))
    | pred_false => ([IsPredicated], unmoved (check_form S (FBool false)))
    | pred_app => ([IsPredicated], unmoved (check_form S (FBinary Applying)))
    | pred_lam => ([IsPredicated], unmoved (check_pred_lam S))
    | pred_test => ([IsPredicated], unmoved (check_form S (FBinary Testing)))
    | pred_if => ([IsPredicated], unmoved (check_form S FIf))
    | pred_bool_cases => ([IsPredicated], check_bool_cases S)
    | pred_name => ([IsPredicated], unmoved (check_form S FName))
    | pred_name_cases => ([IsPredicated], check_rel_name_cases S)
    | pred_nu =>
        ([IsPredicated], reading first_names (fun t1 => reading second_names (fun t2 => unmoved (check_pred_nu S t1 t2))))
    | transport =>
        ([IsPredicated],
         match first_terms d with [Atom _ (AVar b); M] => unmoved (check_transport S b M) | _ => never end)
    | equiv_pred => ([IsEquivalent], unmoved (check_from_identity S IsPredicated))
    | bool_lift => axiom (rewrites_by bool_lift_law)
    | name_new => axiom (rewrites_by name_new_law)
    | name_lift => axiom (rewrites_by name_lift_law)
    | rel_if_left => ([IsRelated], unmoved (check_rel_if_left S))
    | rel_if_right => ([IsRelated], unmoved (check_rel_if_right S))
    | eta_predicate => ([IsEquivalent], unmoved (check_eta_predicate S))
    | equivariance => axiom check_equivariance
    end.

  Definition check_step (applied : rule) (l r : tree) (ps : list statement) : bool :=
    let (allowed, check) := meaning_of applied in is_among allowed (scope_of S) &&& sides_fit S l r &&& check l r ps.

  Hypothesis OK : situation_ok S.
  Hypothesis Cited : Forall proved (cited d).
  Hypothesis Terms : Forall good (first_terms d).

  Notation is_sound := (is_moving_rule S).

  Lemma for_fewer allowed more check : is_sound more check -> incl allowed more -> is_sound allowed check.
  Proof.
    intros Sound I l r ps T (k & K%I & Is)%any_sound. apply (Sound l r ps T), existsb_exists. now exists k.
  Qed.

  Lemma unmoved_sound allowed check : is_rule S allowed check -> is_sound allowed (unmoved check).
  Proof.
    intros Sound l r ps [A T]%andb_prop Kind Gl Gr Ps. apply (Sound l r ps); trivial. rewrite Forall_forall in *.
    intros p I. split; auto. apply (all_sound _ _ A) in I as E. apply orb_prop in E as [E%Pos.eqb_eq|?%all_listed]; trivial.
    pose proof (ok_place _ OK). pose proof (ok_place _ (proved_situation _ (Ps _ I))).
    replace S with (situation_of p) by congruence. apply incl_refl.
  Qed.

  Lemma axiom_over_sound check : is_axiom_over check -> is_sound [IsEqual] (alone (check (on_left (scope_of S)))).
  Proof. intros Sound l r [|] T Kind Gl Gr _; [|easy]. each_kind S. now apply Sound. Qed.

  Lemma axiom_sound check : is_axiom check -> is_sound [IsEqual] (alone check).
  Proof. intros Sound. apply (axiom_over_sound (fun _ => check)). intros s l r T Gl Gr D Γ H. now apply Sound. Qed.

  Lemma reading_sound {A} allowed (found : option A) check :
    (forall a, found = Some a -> is_sound allowed (check a)) -> is_sound allowed (reading found check).
  Proof. destruct found; cbn; [auto | easy]. Qed.

  Lemma assignments_good : forall ts vs, assignments ts = Some vs -> Forall good ts ->
    forall x u v, In (x, (u, v)) vs -> good u /\ good v.
  Proof.
    intros ts vs. revert ts. induction vs as [|a vs IH]; [easy|]. intros [|t ts] T G x u v I; [easy|].
    cbn [assignments] in T. unfold option_map in T. follow_tests. each_premise.
    destruct I as [[= <- <- <-]|I]; eauto.
  Qed.

  Local Hint Resolve refl_sound beta_sound eta_sound beta_id_sound beta_u_sound if_sound name_test_sound nu_drop_sound
    nu_lift_sound beta_pair_sound eta_pair_sound eta_unit_sound beta_bool_sound bool_lift_sound name_new_sound
    name_lift_sound equivariance_sound : axioms.

  Ltac by_lemma sound := eapply for_fewer; [now (apply sound || apply unmoved_sound, sound) | intros ?; cbn; tauto].

  Lemma meaning_sound r : is_sound (fst (meaning_of r)) (snd (meaning_of r)).
  Proof.
    destruct r; cbn [meaning_of axiom axiom_over fst snd]; repeat (apply reading_sound; intros ? ?).
    all: try lazymatch goal with
             | |- context [check_nu_swap] => apply axiom_over_sound, nu_swap_sound
             | |- context [check_evaluate] => apply axiom_over_sound, evaluate_sound
             | |- context [check_nu_reorder] => apply axiom_over_sound, nu_reorder_sound
             | |- context [check_sym] => by_lemma sym_sound
             | |- context [check_trans] => by_lemma trans_sound
             | |- context [check_cong_u] => by_lemma cong_u_sound
             | |- context [check_lam] => by_lemma lam_sound
             | |- context [check_cong_nu] => by_lemma cong_nu_sound
             | |- context [check_bool_cases] => by_lemma bool_cases_sound
             | |- context [check_name_cases] => by_lemma name_cases_sound
             | |- context [check_rel_eq] => by_lemma rel_eq_sound
             | |- context [check_form] => by_lemma form_sound
             | |- context [check_rel_name_cases] => by_lemma rel_name_cases_sound
             | |- context [check_rel_nu] => by_lemma rel_nu_sound
             | |- context [check_equiv_eq] => by_lemma equiv_eq_sound
             | |- context [check_from_identity] => by_lemma from_identity_sound
             | |- context [check_weaken] => now apply unmoved_sound, weaken_sound
             | |- context [check_rename] => now apply rename_sound
             | |- context [check_instantiate] => by_lemma instantiate_sound
             | |- context [check_assume] => by_lemma assume_sound
             | |- context [check_discharge] => by_lemma discharge_sound
             | |- context [check_tuple_cases] => by_lemma tuple_cases_sound
             | |- context [check_pred_lam] => by_lemma pred_lam_sound
             | |- context [check_pred_nu] => by_lemma pred_nu_sound
             | |- context [check_rel_if_left] => by_lemma rel_if_left_sound
             | |- context [check_rel_if_right] => by_lemma rel_if_right_sound
             | |- context [check_eta_predicate] => by_lemma eta_predicate_sound
             | |- is_sound [IsEqual] (alone _) => apply axiom_sound; now auto with axioms nocore
             end.
    - intros l r [|] T _ Gl Gr _; [|easy]. apply (distinguish_sound _ _ _ _ _ T Gl).
      destruct Terms; cbn in *; congruence.
    - apply substitute_sound; trivial. eapply assignments_good; eassumption.
    - intros l r [|] T _ Gl Gr _; [|easy]. eapply lemma_sound; try eassumption.
      destruct Cited; cbn in *; congruence.
    - destruct (first_terms d) as [|[? []| | | | | |] [|M []]]; try easy. each_premise.
      now apply unmoved_sound, transport_sound.
  Qed.

  Theorem check_step_sound applied l r ps :
    check_step applied l r ps = true -> good l -> good r -> Forall proved ps -> proved (Statement S l r).
  Proof.
    unfold check_step. pose proof (meaning_sound applied) as Sound. destruct (meaning_of applied) as [allowed check].
    intros [[Kind Fit]%andb_prop T]%andb_prop Gl Gr Ps. split; trivial.
    - now apply sides_typed.
    - apply by_rule with derivable; [easy | now apply sides_fit_sound | now apply (Sound l r ps)].
  Qed.
End Step.
