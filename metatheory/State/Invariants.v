(** The formulas of an invariant, and the protocol that it describes. *)
From NuProof.State Require Export Clauses.

Definition at_state (es : list num) : substitution := instance (map (fun e => twice (KNum e)) es).

Definition doomed_at (v : invariant) (x : list num) : prop := sub_prop (at_state x) (is_doomed v).
Definition safe_at (v : invariant) (x : list num) : prop := sub_prop (at_state x) (is_safe v).
Definition later_at (v : invariant) (x y : list num) : prop := all_of [sub_prop (at_state (y ++ x)) (is_later v)].
Definition returns_at (v : invariant) (x y : list num) : prop :=
  all_of [sub_prop (at_state (y ++ x)) (is_later v); sub_prop (at_state (y ++ x)) (is_return v)].
Definition case_at (x : list num) : clause -> clause := sub_clause (at_state x).

Lemma maps_state ρ es : maps (at_state es) ρ (prepend (numbers (amounts ρ es)) ρ).
Proof.
  generalize (maps_instance ρ (map (fun e => twice (KNum e)) es)). unfold numbers, amounts. now rewrite !map_map.
Qed.

Lemma true_state ρ es p : true_at ρ (sub_prop (at_state es) p) <-> in_state ρ p (amounts ρ es).
Proof. apply true_sub, maps_state. Qed.

Lemma true_later ρ v x y : true_at ρ (later_at v x y) <-> in_state ρ (is_later v) (amounts ρ y ++ amounts ρ x).
Proof. unfold later_at, amounts. rewrite true_all, Forall_cons_iff, true_state, <- map_app. intuition. Qed.

Lemma true_returns ρ v x y :
  true_at ρ (returns_at v x y) <->
  in_state ρ (is_later v) (amounts ρ y ++ amounts ρ x) /\ in_state ρ (is_return v) (amounts ρ y ++ amounts ρ x).
Proof. unfold returns_at, amounts. rewrite true_all, !Forall_cons_iff, !true_state, <- map_app. intuition. Qed.

(** [n] variables, from the index [first] on. *)
Definition variables_from (first n : nat) : list num := map NVar (seq first n).

Lemma variables_length first n : length (variables_from first n) = n.
Proof. unfold variables_from. now rewrite map_length, seq_length. Qed.

Lemma variables_amounts ρ x : forall w z, amounts (prepend (numbers (w ++ x ++ z)) ρ) (variables_from (length w) (length x)) = x.
Proof.
  induction x as [|a x IH]; intros w z; [easy|]. unfold variables_from. cbn [length seq map amounts]. f_equal.
  - clear. now induction w.
  - specialize (IH (w ++ [a]) z). now rewrite <- app_assoc, app_length, Nat.add_1_r in IH.
Qed.

Lemma variables_new ρ x n : length x = n -> amounts (prepend (numbers x) ρ) (variables_from 0 n) = x.
Proof. intros <-. generalize (variables_amounts ρ x [] []). now rewrite app_nil_r. Qed.

(** Both relations are preorders, a doomed state stays so, and so does a safe one under returns. *)
Definition laws (G : assumptions) (v : invariant) : sequent :=
  let n := width v in
  let '(a, b, c) := (variables_from (n + n) n, variables_from n n, variables_from 0 n) in
  let v := sub_invariant (skip (n + (n + n))) v in
  let preorder R := [R a a; implies (all_of [R a b; R b c]) (R a c)] in
  fact_goal (sub_assumptions (skip (n + (n + n))) G)
    (preorder (later_at v) ++ preorder (returns_at v) ++
     [implies (all_of [doomed_at v a; later_at v a b]) (doomed_at v b);
      implies (all_of [safe_at v a; returns_at v a b]) (safe_at v b);
      implies (safe_at v a) (negation (doomed_at v a))]).

Section Protocols.
Context `{observer} `{instantiation}.

Definition lawful (ρ : env) (v : invariant) (x y z : state) : Prop :=
  let L x y := in_state ρ (is_later v) (y ++ x) in
  let R x y := L x y /\ in_state ρ (is_return v) (y ++ x) in
  let D := in_state ρ (is_doomed v) in
  let S := in_state ρ (is_safe v) in
  R x x /\ (L x y -> L y z -> L x z) /\ (R x y -> R y z -> R x z) /\
  (D x -> L x y -> D y) /\ (S x -> R x y -> S y) /\ (S x -> ~ D x).

Lemma laws_hold {k W ρ G v} :
  valid (laws G v) -> lasting k W ρ G -> Forall (placed W ρ) (islands G) ->
  forall x y z, length x = width v -> length y = width v -> length z = width v -> lawful ρ v x y z.
Proof.
  intros Laws L P x y z X Y Z. pose proof (numbers_for (z ++ y ++ x)) as For. rewrite !app_length, X, Y, Z in For.
  pose proof (maps_skip ρ (proj1 For)) as M.
  pose proof (fact_goal_holds Laws (lasting_skip For L) (all_placed_sub M _ _ P)) as All. revert All.
  pose proof (variables_amounts ρ x (z ++ y) []) as A. rewrite app_nil_r, <- app_assoc, app_length, X, Y, Z in A.
  pose proof (variables_amounts ρ y z x) as B. rewrite Y, Z in B.
  pose proof (variables_amounts ρ z [] (y ++ x)) as C. rewrite Z in C. cbn [app length] in C.
  cbn [app]. rewrite !Forall_cons_iff, !true_implies, true_negation, !true_all, !Forall_cons_iff, !true_returns,
    !true_later.
  unfold doomed_at, safe_at. rewrite !true_state, A, B, C. cbn [sub_invariant is_later is_return is_doomed is_safe].
  rewrite !(in_state_sub M) by (rewrite ?app_length; congruence).
  pose proof (Forall_nil (true_at (prepend (numbers (z ++ y ++ x)) ρ))) as N.
  intros (_ & L2 & L3 & L4 & L5 & L6 & L7 & _). refine (conj L3 (conj _ (conj _ (conj _ (conj _ L7))))); auto.
Qed.

Lemma protocol_exists ρ v :
  (forall x y z, length x = width v -> length y = width v -> length z = width v -> lawful ρ v x y z) ->
  exists P, describes ρ v P.
Proof.
  intros Laws. set (fits := fun x : state => length x = width v).
  set (L := fun x y => fits x /\ fits y /\ in_state ρ (is_later v) (y ++ x)).
  unshelve eexists {|
    inside R := keeps R ρ v;
    later x y := x = y \/ L x y;
    returns x y := x = y \/ L x y /\ in_state ρ (is_return v) (y ++ x);
    doomed x := in_state ρ (is_doomed v) x;
    safe x := fits x /\ in_state ρ (is_safe v) x |}; unfold L, fits; auto.
  - intros R S x cs Sub (c & vs & ? & ? & ? & A & ?). exists c, vs. repeat (split; [easy|]). split; [|easy].
    revert A. apply Forall_impl. intros l. apply Sub.
  - intros x y z [<-|(X & Y & A)]; [easy|]. intros [<-|(_ & Z & B)]; [auto|].
    destruct (Laws x y z X Y Z) as (_ & T & _). auto 6.
  - intros x y z [<-|[(X & Y & A) A']]; [easy|]. intros [<-|[(_ & Z & B) B']]; [auto 6|].
    destruct (Laws x y z X Y Z) as (_ & _ & [] & _); auto 6.
  - tauto.
  - intros x y D [<-|(X & Y & A)]; [easy|]. now apply (Laws x y y X Y Y).
  - intros x y [X S] [<-|[(_ & Y & A) B]]; [easy|]. split; [easy | now apply (Laws x y y X Y Y)].
  - intros x [X S]. now apply (Laws x x x X X X).
  - intros x X. destruct (Laws x x x X X X) as [[A B] _]. cbn. split; [easy|]. clear Laws.
    split; [|split; [|tauto]]; intros y; intuition (subst; auto).
Qed.

(** * What the formulas say of an island *)

Section Described.
Context {ρ : env} {v : invariant} {P : protocol} (D : describes ρ v P) {x : list num} (X : length x = width v).

Let Here := D (amounts ρ x) (eq_trans (amounts_length ρ x) X).

Lemma later_iff y : length y = width v -> true_at ρ (later_at v x y) <-> later P (amounts ρ x) (amounts ρ y).
Proof. destruct Here as (_ & A & _). rewrite true_later, A, amounts_length. tauto. Qed.

Lemma returns_iff y : length y = width v -> true_at ρ (returns_at v x y) <-> returns P (amounts ρ x) (amounts ρ y).
Proof. destruct Here as (_ & A & B & _). rewrite true_returns, B, A, amounts_length. tauto. Qed.

Lemma later_width y : later P (amounts ρ x) y -> length y = width v.
Proof. destruct Here as (_ & A & _). now rewrite A. Qed.

Lemma doomed_iff : true_at ρ (doomed_at v x) <-> doomed P (amounts ρ x).
Proof. destruct Here as (_ & _ & _ & -> & _). apply true_state. Qed.

Lemma safe_iff : true_at ρ (safe_at v x) <-> safe P (amounts ρ x).
Proof. destruct Here as (_ & _ & _ & _ & ->). apply true_state. Qed.

Lemma inside_iff k W cs :
  inside P (V k W) (amounts ρ x) cs <->
  exists c vs, In c (choices v) /\ values_for (arity c) vs /\ clause_holds (V k W) (prepend vs ρ) (case_at x c) cs.
Proof.
  destruct Here as [A _]. rewrite A.
  split; intros (c & vs & I & For & Y); exists c, vs; do 2 (split; [easy|]);
    now apply (clause_sub (maps_up (proj1 For) (maps_state ρ x))).
Qed.
End Described.

(** * The invariant of two names, or of two cells that hold related values *)

Definition pair_invariant (l : link) : invariant :=
  let '(τ, p) := l in
  let holding n τs v := let p := sub_two (skip n) p in
    Clause n (PLit true) (sharing_from 0 τs) [(Left, fst p, v); (Right, snd p, v)] [] (twice KUnit) in
  Invariant 0 [match τ with TRef σ => holding 1 [σ] (var_at σ 0) | _ => holding 0 [] KUnit end]
    (PLit true) (PLit true) (PLit false) (PLit true).

Definition is_address (τ : ty) : bool := match τ with TName | TRef _ => true | _ => false end.

Lemma pair_described ρ τ p l r :
  is_address τ = true -> dens ρ p = (Loc l, Loc r) -> describes ρ (pair_invariant (τ, p)) (sharing (inst τ) l r).
Proof.
  intros A [= L R] [|]; [intros _ | easy]. split; [|cbn; repeat split; try easy; now destruct y].
  intros k W cs. unfold keeps. cbn [numbers map]. split.
  - intros (a & b & -> & X). destruct τ; try easy.
    + destruct X as [-> ->]. eexists _, []. split; [now left|]. split; [now split|].
      split; [easy|]. split; [constructor|].
      repeat apply Forall2_cons; [..|constructor]; eexists; cbn [sub_two fst snd];
        rewrite (den_sub (maps_skip (vs := []) _ eq_refl)); (split; [eassumption | easy]).
    + eexists _, [(a, b)]. split; [now left|]. split; [split; [|constructor; [apply (V_closed X)|]]; easy|].
      split; [easy|]. split; [apply sharing_intro; intros [|[]] ? [= <-]; exact X|].
      pose proof (var_at_den k W (prepend [(a, b)] (prepend [] ρ)) τ 0 X) as [= Ea Eb].
      repeat apply Forall2_cons; [..|constructor]; eexists; cbn [sub_two fst snd];
        rewrite (den_sub (maps_skip (vs := [_]) _ eq_refl));
        (split; [eassumption | now f_equal]).
  - intros (c & vs & [<-|[]] & [N _] & _ & Sh & C). destruct τ; try easy; cbn [arity cells shared] in *;
      inversion C as [|? ? ? ? X C1]; inversion C1 as [|? ? ? ? Y C2]; inversion C2; subst;
      destruct X as (l' & L' & ->), Y as (r' & R' & ->);
      cbn [sub_two fst snd] in *; rewrite (den_sub (maps_skip _ N)) in L', R';
      change (prepend [] ρ) with ρ in *; replace l' with l by congruence; replace r' with r by congruence;
      do 2 eexists; (split; [reflexivity|]); [easy | apply (sharing_elim _ _ _ _ 0 0 τ Sh eq_refl)].
Qed.
End Protocols.
