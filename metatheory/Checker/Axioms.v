(** The rules for ≡ that have no premise. *)
From NuProof.Checker Require Export Comparing.

Section Axioms.
  Context {types : typing} {trees : numbering}.

  Definition is_axiom (test : tree -> tree -> bool) : Prop :=
    forall l r, test l r = true -> good l -> good r -> forall D Γ H s, follows D Γ H (Equal s) ⟦l⟧ ⟦r⟧.

  Ltac axiom test :=
    unfold is_axiom, test; intros l r T Gl Gr D Γ H s; follow_tests; comparisons; cbn [denote close leaf] in *.

  Lemma refl_sound : is_axiom same.
  Proof. intros l r T Gl Gr D Γ H s. comparisons. rewrite T. apply by_refl. Qed.

  (** (λx. M) N ≡ M[N/x], if [admits x N]. *)
  Definition contracts (admits : atom -> tree -> bool) (l r : tree) : bool :=
    match l with
    | Binary _ Applying (Bind _ (AVar x) body) argument => admits x argument &&& replaces (AVar x) argument body r
    | _ => false
    end.

  Definition check_beta := contracts (fun _ => is_value).
  Definition check_beta_bool := contracts (fun x _ => equal_types (type_of x) TBool).

  Lemma beta_sound : is_axiom check_beta.
  Proof. unfold check_beta. axiom contracts. rewrite <- T, <- open_bind by easy. now apply by_beta. Qed.

  Lemma beta_bool_sound : is_axiom check_beta_bool.
  Proof.
    unfold check_beta_bool. axiom contracts. rewrite <- T, <- open_bind by easy.
    replace (type_of x) with TBool. apply by_beta_bool.
  Qed.

  Definition check_beta_id (l r : tree) : bool :=
    match l with
    | Binary _ Applying (Bind _ (AVar x) (Atom _ (AVar y))) argument => Pos.eqb x y &&& same argument r
    | _ => false
    end.

  Lemma beta_id_sound : is_axiom check_beta_id.
  Proof. axiom check_beta_id. cbn. rewrite Pos.eqb_refl, T. apply by_beta_id. Qed.

  Definition check_beta_u (l r : tree) : bool :=
    match l with
    | Binary _ Applying (Bind _ (AVar x) body) argument =>
        same_frame (fun U inner moved =>
                      match moved with
                      | Binary _ Applying f argument' =>
                          same f (make_bind unnumbered (AVar x) inner) &&& same argument' argument &&& avoids U (AVar x)
                      | _ => false
                      end) body r
    | _ => false
    end.

  Lemma beta_u_sound : is_axiom check_beta_u.
  Proof.
    axiom check_beta_u. eapply same_frame_sound in T as (U & m & n & T & -> & -> & ? & ? & ?); [|eassumption..].
    follow_tests. comparisons. erewrite (bind_fill U (AVar x)) by eassumption. cbn [denote].
    repeat match goal with E : ⟦_⟧ = _ |- _ => rewrite E; clear E end. apply by_beta_u.
  Qed.

  Definition check_if (b : bool) (l r : tree) : bool :=
    match l with
    | Conditional _ (Boolean _ c) t u => Bool.eqb b c &&& if b then same t r else same u r
    | _ => false
    end.

  Lemma if_sound b : is_axiom (check_if b).
  Proof. axiom check_if; rewrite <- T; [apply by_if_true | apply by_if_false]. Qed.

  Definition check_name_test (b : bool) (l r : tree) : bool :=
    match l, r with
    | Binary _ Testing (Atom _ (AName m)) (Atom _ (AName n)), Boolean _ c =>
        Bool.eqb b c &&& if b then Pos.eqb m n else negb (Pos.eqb m n)
    | _, _ => false
    end.

  Lemma name_test_sound b : is_axiom (check_name_test b).
  Proof. axiom check_name_test; [apply by_name_same | now apply by_name_apart]. Qed.

  Definition check_nu_drop (l r : tree) : bool :=
    match r with
    | Bind _ (AName n) body => negb (has body (AName n)) &&& same l body
    | _ => false
    end.

  Lemma nu_drop_sound : is_axiom check_nu_drop.
  Proof.
    axiom check_nu_drop. rewrite T, (bind_absent (AName n)) by (eapply has_sound; eassumption). apply by_nu_drop.
  Qed.

  Definition check_nu_lift (l r : tree) : bool :=
    match r with
    | Bind _ (AName n) body =>
        same_frame (fun U inner bound => same bound (make_bind unnumbered (AName n) inner) &&& avoids U (AName n)) body l
    | _ => false
    end.

  Lemma nu_lift_sound : is_axiom check_nu_lift.
  Proof.
    axiom check_nu_lift. eapply same_frame_sound in T as (U & m & b & T & -> & -> & ? & ? & ?); [|eassumption..].
    apply andb_prop in T as [E A]. comparisons. erewrite (bind_fill U (AName n)), E by eassumption. apply by_nu_lift.
  Qed.

  Definition check_beta_pair (l r : tree) : bool :=
    match l with
    | Unary _ op (Binary _ Pairing t u) => match op with First => same t r | Second => same u r end
    | _ => false
    end.

  Lemma beta_pair_sound : is_axiom check_beta_pair.
  Proof. axiom check_beta_pair; rewrite <- T; eapply by_beta_pair; [left | right]; reflexivity. Qed.

  (** * Rules whose right side is computed from the left *)

  Definition rewrites_by (law : term -> option term) (l r : tree) : bool :=
    match law ⟦l⟧ with Some N => equal_terms ⟦r⟧ N | None => false end.

  Lemma rewrites_by_sound law :
    (forall M N, law M = Some N -> forall D Γ H s, follows D Γ H (Equal s) M N) -> is_axiom (rewrites_by law).
  Proof. intros L. axiom rewrites_by. subst. auto. Qed.

  Definition check_eta (l r : tree) : bool :=
    match type l with TArrow σ _ => is_value l &&& equal_terms ⟦r⟧ (Lam σ (App ⟦l⟧ (Bound 0))) | _ => false end.

  Lemma eta_sound : is_axiom check_eta.
  Proof. axiom check_eta. rewrite T. now apply by_eta. Qed.

  Definition eta_pair_law (C : term) : option term := if canonical C then Some (Pair (Fst C) (Snd C)) else None.
  Definition eta_unit_law (M : term) : option term := Some Unit.
  Definition name_new_law (N : term) : option term := Some (If (Test N N) N new).

  Definition bool_lift_law (M : term) : option term :=
    match M with
    | let_in σ L (let_in TBool B M) => Some (let_in TBool (let_in σ L B) (let_in σ L (exchange M)))
    | _ => None
    end.

  Definition name_lift_law (M : term) : option term :=
    match M with
    | let_in σ L (App (App F N1) N2) =>
        Some (If (let_in σ L (Test N1 N2))
                 (let_in σ L (let_in TName N1 (App (App F (Bound 0)) (Bound 0))))
                 (App (App F (let_in σ L N1)) (let_in σ L N2)))
    | _ => None
    end.

  Ltac law definition rule := apply rewrites_by_sound; unfold definition; intros; follow_tests; now apply rule.

  Lemma eta_pair_sound : is_axiom (rewrites_by eta_pair_law).
  Proof. law eta_pair_law by_eta_pair. Qed.

  Lemma eta_unit_sound : is_axiom (rewrites_by eta_unit_law).
  Proof. law eta_unit_law by_eta_unit. Qed.

  Lemma name_new_sound : is_axiom (rewrites_by name_new_law).
  Proof. law name_new_law by_name_new. Qed.

  Lemma bool_lift_sound : is_axiom (rewrites_by bool_lift_law).
  Proof. law bool_lift_law by_bool_lift. Qed.

  Lemma name_lift_sound : is_axiom (rewrites_by name_lift_law).
  Proof. law name_lift_law by_name_lift. Qed.

  Definition equivariance_law (σ : ty) (M : term) : option term :=
    match M with
    | Nu (App F (Lam τ (Nu (App G M)))) =>
        if ground σ &&& indices_below 0 M
        then Some (Nu (App F (Lam τ (Nu (App G (call3 (swapper σ) (Bound 2) (Bound 0) M))))))
        else None
    | _ => None
    end.

  Definition check_equivariance (l r : tree) : bool :=
    match l with
    | Bind _ _ (Binary _ _ _ (Bind _ _ (Bind _ _ (Binary _ _ _ older)))) => rewrites_by (equivariance_law (type older)) l r
    | _ => false
    end.

  Lemma equivariance_sound : is_axiom check_equivariance.
  Proof.
    assert (Sound : forall σ, is_axiom (rewrites_by (equivariance_law σ))) by (intros σ; law equivariance_law by_equivariance).
    unfold check_equivariance. intros l r T. follow_tests. exact (Sound _ _ _ T).
  Qed.
End Axioms.
