(** The equations of the [predicated] extension, for closed terms. A term of type o always gives the same answer,
    and a term of type ν always gives the same old name, or always a new one. *)
From NuProof Require Export Equations.

Lemma equal_beta_bool τ M B : closed (App (Lam TBool M) B) τ -> equal τ (App (Lam TBool M) B) (open M B).
Proof.
  intros T. assert (has_type [] [TBool] M τ /\ closed B TBool) as [TM [b E]%boolean_has_answer] by now invert_typing.
  apply equal_trans with (App (Lam TBool M) (Bool b)); [now apply (equal_fill (AppRight _) TBool)|].
  apply equal_trans with (open M (Bool b)); [apply equal_beta; eauto|]. eauto using equal_open, equal_sym.
Qed.

Lemma equal_if_answer σ (b : bool) B M N :
  equal TBool B (Bool b) -> closed M σ -> closed N σ -> equal σ (If B M N) (if b then M else N).
Proof.
  intros E TM TN. note_types. apply equal_trans with (If (Bool b) M N); [|auto using equal_if].
  apply (equal_fill (IfCondition M N) TBool); cbn [fill]; auto.
Qed.

Lemma run_let σ L M l1 l2 C D : run L l1 C -> run (open M C) l2 D -> run (let_in σ L M) (l1 ++ l2) D.
Proof. intros. eapply (run_app _ _ _ _ []); eauto. Qed.

Lemma closed_new : closed new TName.
Proof. repeat constructor. Qed.

Lemma run_new n : run new [n] (Name n).
Proof. repeat constructor. Qed.

(** A term that gave the name [n] equals one that can give it with no garbage: [n] itself, or [new]. *)
Lemma name_old_or_new s N l n : closed N TName -> incl (names N) s -> run N l (Name n) -> new_names s l ->
  In n s /\ equal TName N (Name n) \/ ~ In n s /\ equal TName N new.
Proof.
  intros T S R New. destruct (in_dec Pos.eq_dec n s) as [Old|Made]; [left|right]; split; auto.
  - apply (equal_by_runs _ _ _ s l [] (Name n)); auto using new_names_nil. apply incl_app; auto. now intros ? [<-|[]].
  - apply (equal_by_runs _ _ _ s l [n] (Name n)); auto using closed_new, run_new; [sets | now apply new_names_one].
Qed.

Lemma equal_name_new N : closed N TName -> equal TName N (If (Test N N) N new).
Proof.
  intros T. pose proof closed_new. apply equal_sym.
  destruct (termination _ _ (names N) T) as (l & C & R & New & [n ->]%value_shape).
  destruct (name_old_or_new _ _ _ _ T (incl_refl _) R New) as [[_ E]|[_ E]].
  - apply (equal_if_answer _ true); auto. rewrite <- (Pos.eqb_refl n).
    eauto using equal_trans, (related_test _ equal_lawful), equal_test.
  - destruct (boolean_has_answer (Test N N)) as [b Answer]; auto.
    eapply equal_trans; [eauto using equal_if_answer|]. destruct b; auto using equal_refl, equal_sym.
Qed.

Lemma open_exchange M X Y :
  bound_ok X -> bound_ok Y -> open (open_at 1 Y (exchange M)) X = open (open_at 1 X M) Y.
Proof.
  intros BX BY. unfold open, exchange. generalize 0. induction M; intros k; [easy | easy | | cbn; f_equal; auto ..].
  unfold exchange_leaf. repeat (cbn [map_leaves put]; match goal with |- context [?a =? ?b] =>
    destruct (Nat.eqb_spec a b); try lia end); now rewrite ?BX, ?BY.
Qed.

Lemma subst_exchange ρ M : proper ρ -> subst ρ (exchange M) = exchange (subst ρ M).
Proof.
  assert (Fixed : forall X, bound_ok X -> forall k, map_leaves exchange_leaf k X = X).
  { intros X B k. generalize (B k Unit) (B (S k) Unit). clear B. revert k.
    induction X; intros k B1 B2; cbn [map_leaves put exchange_leaf] in *; try (injection B1; injection B2; intros);
      f_equal; auto. now destruct (i =? k), (i =? S k). }
  intros P. unfold exchange. generalize 0. induction M; intros k; cbn [map_leaves subst exchange_leaf]; f_equal; auto.
  - symmetry. apply Fixed, P.
  - now destruct (i =? k), (i =? S k).
Qed.

Lemma equal_bool_lift σ τ L B M :
  closed (let_in σ L (let_in TBool B M)) τ -> closed (let_in TBool (let_in σ L B) (let_in σ L (exchange M))) τ ->
  equal τ (let_in σ L (let_in TBool B M)) (let_in TBool (let_in σ L B) (let_in σ L (exchange M))).
Proof.
  intros T1 T2. set (Rest := Lam TBool (let_in σ L (exchange M))) in *.
  assert (closed L σ /\ has_type [] [σ] B TBool) as [TL TB] by (clear T2; now invert_typing).
  assert (TRest : closed Rest (TArrow TBool τ)).
  { inv T2. unfold Rest in *. match goal with T : closed (Lam TBool _) _ |- _ => inv T end. auto. }
  set (s := names (let_in σ L (let_in TBool B M)) ++ names Rest).
  destruct (termination _ _ s T1) as (l & D & R & New & _).
  inversion R as [| | | |? ? ? ? l0 l1 l2 C ? R0 RL R1| | |]; subst; [easy|]. inv R0. unfold open in R1.
  cbn [map_leaves] in R1.
  inversion R1 as [| | | |? ? ? ? l0 l3 l4 V ? R0 RB RM| | |]; subst; [easy|]. inv R0.
  destruct (run_type _ _ _ _ RL TL) as [_ TC].
  destruct (value_shape V TBool) as [b ->]; [apply (run_type _ _ _ _ RB), (has_type_open _ _ _ _ _ TB TC)|].
  apply equal_trans with (App Rest (Bool b)).
  - eapply (equal_by_runs _ _ _ s _ (l1 ++ l4) D); eauto; [unfold s; cbn; sets | | counting].
    apply expands_beta; [easy|]. unfold open. cbn [map_leaves]. rewrite (has_type_bound_ok _ _ _ TL).
    eapply run_let; eauto. now rewrite open_exchange by (easy || apply (has_type_bound_ok _ _ _ TC)).
  - apply equal_sym, (equal_fill (AppRight Rest) TBool); auto.
    apply (equal_of_run s _ (l1 ++ l3)); eauto using run_let; [unfold s; cbn; sets | counting].
Qed.

Lemma equal_name_lift σ τ L F N1 N2 :
  closed L σ -> closed F (TArrow TName (TArrow TName τ)) -> has_type [] [σ] N1 TName -> has_type [] [σ] N2 TName ->
  equal τ (let_in σ L (App (App F N1) N2))
    (If (let_in σ L (Test N1 N2)) (let_in σ L (let_in TName N1 (App (App F (Bound 0)) (Bound 0))))
        (App (App F (let_in σ L N1)) (let_in σ L N2))).
Proof.
  intros TL TF T1 T2. pose proof (has_type_bound_ok _ _ _ TF) as BF. pose proof (fun Δ => closed_anywhere [] Δ _ _ TF).
  assert (T : closed (let_in σ L (App (App F N1) N2)) τ) by eauto 6.
  set (s := names L ++ names F ++ names N1 ++ names N2).
  destruct (termination _ _ s T) as (l & D & R & New & _).
  assert (exists lL C lF G l1 n1 lG B l2 n2 lB σ1 σ2,
    l = lL ++ (lF ++ l1 ++ lG) ++ l2 ++ lB /\ run L lL C /\ run F lF (Lam σ1 G) /\ run (open N1 C) l1 (Name n1) /\
    run (open G (Name n1)) lG (Lam σ2 B) /\ run (open N2 C) l2 (Name n2) /\ run (open B (Name n2)) lB D)
    as (lL & C & lF & G & l1 & n1 & lG & B & l2 & n2 & lB & σ1 & σ2 & -> & RL & RF & R1 & RG & R2 & RB).
  { invert_runs.
    match goal with R : run (open _ _) _ _ |- _ => unfold open in R; cbn [map_leaves] in R; rewrite BF in R end.
    invert_runs. match goal with R : run L _ _ |- _ => destruct (run_type _ _ _ _ R TL) end.
    repeat match goal with R : run (open_at 0 ?C ?N) _ ?V |- _ =>
      is_var V; destruct (value_shape V TName) as [? ->]; [apply (run_type _ _ _ _ R); eapply has_type_open;
        eassumption|] end.
    repeat eexists; eauto. }
  assert (Answer : equal TBool (let_in σ L (Test N1 N2)) (Bool (Pos.eqb n1 n2))).
  { apply (equal_of_run s _ (lL ++ l1 ++ l2)); [eauto | unfold s; cbn; sets | | counting].
    eapply run_let; eauto. now apply run_test. }
  eapply equal_trans; [|apply equal_sym, (equal_if_answer _ _ _ _ _ Answer); repeat econstructor; eauto].
  destruct (Pos.eqb_spec n1 n2) as [<-|Apart].
  - eapply (equal_by_runs _ _ _ s _ (lL ++ l1 ++ (lF ++ [] ++ lG) ++ [] ++ lB) D); eauto;
      [repeat econstructor; eauto | unfold s; cbn; sets | | counting].
    eapply run_let; eauto. unfold open. cbn [map_leaves put Nat.eqb]. rewrite BF.
    eapply run_let; eauto. unfold open. cbn [map_leaves put Nat.eqb]. rewrite BF. eauto.
  - assert (Tidy : forall N l n, has_type [] [σ] N TName -> incl (names N) s -> run (open N C) l (Name n) ->
      new_names s (lL ++ l) -> exists X t, equal TName X (let_in σ L N) /\ incl (names X) s /\ run X t (Name n) /\
        (t = [] \/ t = [n] /\ In n (lL ++ l))).
    { intros N l n TN SN RN NewN. pose proof (run_let σ _ _ _ _ _ _ RL RN) as Run.
      assert (Scope : incl (names (let_in σ L N)) s) by (apply incl_app; [easy | unfold s; sets]).
      destruct (name_old_or_new s (let_in σ L N) (lL ++ l) n) as [[Old E%equal_sym]|[Made E%equal_sym]]; eauto.
      - exists (Name n), []. conjuncts; auto. now intros ? [<-|[]].
      - exists new, [n]. conjuncts; auto using run_new; [easy|]. right. split; [easy|].
        destruct (in_app_or _ _ _ (run_names _ _ _ Run n (in_eq _ _))); [exfalso|]; auto. }
    destruct (Tidy N1 l1 n1) as (X1 & t1 & E1 & S1 & RX1 & Made1); auto; [unfold s; sets | counting |].
    destruct (Tidy N2 l2 n2) as (X2 & t2 & E2 & S2 & RX2 & Made2); auto; [unfold s; sets | counting |].
    apply equal_trans with (App (App F X1) X2);
      [|repeat eapply (related_app _ equal_lawful); eauto using equal_refl].
    assert (Thin : thinner (t1 ++ t2) (lL ++ l1 ++ l2)).
    { intros a.
      destruct Made1 as [->|[-> M1%(count_occ_In Pos.eq_dec)]], Made2 as [->|[-> M2%(count_occ_In Pos.eq_dec)]];
        unfold count; cbn; rewrite ?count_occ_app in *; repeat destruct Pos.eq_dec; subst; unfold atom in *; try easy;
          lia. }
    note_types. eapply (equal_by_runs _ _ _ s _ ((lF ++ t1 ++ lG) ++ t2 ++ lB) D); eauto; [|counting].
    cbn. repeat apply incl_app; auto; unfold s; sets.
Qed.
