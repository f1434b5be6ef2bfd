(** When two values are related: src/kernel/state/values.ts. *)
From NuProof.State Require Export Entering.

Definition by_parts (J : sequent) : option (list sequent) :=
  match J with
  | (G, Values l) =>
      match l with
      | (TInt, (KNum a, KNum b)) => Some [fact_goal G [PCompare Eq a b]]
      | (TBool, (KProp p, KProp q)) => Some [fact_goal G [PSame p q]]
      | (TProd σ τ, (KPair a b, KPair c d)) => Some (values_goals G [(σ, (a, c)); (τ, (b, d))])
      | (TList σ, (KOp Cons p, KOp Cons q)) => Some (values_goals G [(TProd σ (TList σ), (p, q))])
      | (TList _, (KNil, KNil)) | (TUnit, (KUnit, KUnit)) => Some []
      | _ => None
      end
  | _ => None
  end.

(** Values of the type are related in the same way however many steps remain. *)
Fixpoint is_data (τ : ty) : bool :=
  match τ with TArrow _ _ | TVar _ => false | TProd σ τ => is_data σ &&& is_data τ | TList σ => is_data σ | _ =>
    true end.

Definition by_known (i : nat) (J : sequent) : option (list sequent) :=
  match J with
  | (G, Values (τ, M)) =>
      let? (waits, (σ, N)) := nth_error (links G) i in
      ensure ty_eqb σ τ &&& (available waits G || is_data τ);
      let? eqs := both_alike M N in Some [fact_goal G eqs]
  | _ => None
  end.

Definition by_function (J : sequent) : option (list sequent) :=
  match J with
  | (G, Values (TArrow σ τ, M)) =>
      ensure are_values M;
      let '(f, g) := sub_two (skip 1) M in
      let? J := entered (with_links [Left; Right] [(TArrow σ τ, M)] G)
                  (relatedness_spec [σ] τ (KApp f (var_at σ 0), KApp g (var_at σ 0))) in
      Some [J]
  | _ => None
  end.

Section Soundness.
Context `{observer} `{instantiation}.

Lemma sound_parts : sound by_parts.
Proof.
  intros G [|l| |] ps X All k W ρ L P; try discriminate X. cbn [by_parts] in X. each_case X; gave X.
  - pose proof (Forall_inv (fact_goal_holds (Forall_inv All) L P)) as Same%eqb_prop. eexists. split; [easy|]. cbn.
    now f_equal.
  - pose proof (Forall_inv (fact_goal_holds (Forall_inv All) L P)) as Same%Z.eqb_eq. eexists. split; [easy|]. cbn.
    now f_equal.
  - easy.
  - pose proof (values_goals_hold All L P) as [A B%Forall_inv]%Forall_cons_iff. now apply V_pair.
  - constructor.
  - destruct (Forall_inv (values_goals_hold All L P)) as (a & l & b & r & A & B & ? & ?).
    cbn in A, B |- *. rewrite A, B. now constructor.
Qed.

Lemma data_related j k W τ : is_data τ = true -> forall a b, V j W (inst τ) a b -> V k W (inst τ) a b.
Proof.
  induction τ; try easy.
  - intros [A B]%both a b (a1 & a2 & b1 & b2 & -> & -> & X & Y). apply V_pair; auto.
  - intros A a b. apply listed_mono. now apply IHτ.
Qed.

Lemma sound_known i : sound (by_known i).
Proof.
  intros G [|[τ M]| |] ps X All k W ρ L P; try discriminate X. got X [waits [σ N]] In%nth_error_In.
  passed X [->%ty_eqb_eq Usable%orb_true_iff]%both. got X eqs Alike. gave X.
  pose proof (proj1 (Forall_forall _ _) (links_hold _ _ _ _ L) _ In) as Known. cbn [claim_holds fst snd] in *.
  unfold linked in *.
  cbn [fst snd] in *. rewrite (both_alike_same _ _ _ _ Alike (fact_goal_holds (Forall_inv All) L P)).
  destruct Usable as [A|A]; [now rewrite (available_level L A) in Known | eauto using data_related].
Qed.

Lemma sound_function : sound by_function.
Proof.
  intros G [|[[| | | |σ τ| | | |] M]| |] ps X All k W ρ L _; try discriminate X.
  passed X [A B]%(dens_closed ρ _ (env_good _ _ _ _ L)). got X J Entered. gave X. apply Forall_inv in All.
  cbn [fst snd] in *.
  induction k as [|k IH]; apply V_arrow; do 2 (split; [easy|]); intros j W' a b Less Fut Y.
  { apply Nat.le_0_r in Less as ->. intros K F h _ _ _. apply obs_zero. }
  assert (L' : lasting (S k) W ρ (with_links [Left; Right] [(TArrow σ τ, M)] G)).
  { apply lasting_links; [easy|]. rewrite level_both. constructor; [|easy]. apply IH. eauto using lasting_mono. }
  pose proof (meets_mono _ _ _ _ _ _ (entered_meets Entered All L') Less Fut) as Calls.
  apply (relatedness_elim [(a, b)]) in Calls.
  - pose proof (var_at_den j W' (prepend [(a, b)] ρ) σ 0 Y) as [= Ea Eb]. cbn [den fst snd] in Calls.
    rewrite !(den_sub (maps_skip (vs := [_]) ρ eq_refl)) in Calls. now rewrite <- Ea, <- Eb at 1.
  - split; [|constructor; [apply (V_closed Y)|]]; easy.
  - apply sharing_intro. now intros [|[]] ? [= <-].
Qed.
End Soundness.
