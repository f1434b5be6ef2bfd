(** The check of a witness that some formulas cannot all hold, as in src/kernel/state/arithmetic.ts.
    The formulas are the first lines. Each deduction adds lines, and the last of all must be absurd. *)
From Coq Require Import Lia ZifyBool.
From NuProof.State Require Export Formulas.
From NuProof.State Require Import Polynomials.
Local Open Scope Z_scope.

Inductive law :=
| law_either (p : prop) | law_length (a : num) | law_quotient (a b : num) | law_congruence (a b c d : num).

Inductive witness :=
| by_absurdity
| by_sum (summands : list (num * list N)) (divisor : Z) (rest : witness)
| by_squeeze (i j : N) (rest : witness)
| by_clash (i j : N) (rest : witness)
| by_cases (i : N) (first : bool) (otherwise rest : witness)
| by_law (l : law) (rest : witness).

Definition in_turn (deductions : list (witness -> witness)) : witness :=
  fold_right (fun deduction => deduction) by_absurdity deductions.

(** The rest is in a module, so that its names stay out of the way. *)
Module Argument.

Definition instance (l : law) : prop :=
  let zero := NLit 0 in
  match l with
  | law_either p => PCond p (PLit true) (PLit true)
  | law_length a => match a with NLength _ => PCompare Le zero a | _ => PLit true end
  | law_quotient a b =>
      let rest := NBin Mod a b in
      PCond (PCompare Lt zero b) (PCond (PCompare Le zero rest) (PCompare Lt rest b) (PLit false))
        (PCond (PCompare Lt b zero) (PCond (PCompare Le rest zero) (PCompare Lt b rest) (PLit false))
           (PCompare Eq (NBin Div a b) zero))
  | law_congruence a b c d =>
      PCond (PCompare Eq a c)
        (PCond (PCompare Eq b d) (PCompare Eq (NBin Div a b) (NBin Div c d)) (PLit true)) (PLit true)
  end.

(** [P = 0] if the flag is set, and otherwise [P >= 0]. *)
Definition bound := (polynomial * bool)%type.

Inductive line := Verdict (p : prop) (b : bool) | Bounded (B : bound).

Local Notation "'let?' x := a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern).

(** [high - low - gap] *)
Definition apart (low high : num) (gap : Z) : polynomial :=
  poly_plus (poly_plus (polynomial_of high) (-1) (polynomial_of low)) (-1) (constantly gap).

Definition bound_of (l : line) : option bound :=
  match l with
  | Bounded B => Some B
  | Verdict (PLit a) b => Some (constantly (if Bool.eqb a b then 0 else -1), false)
  | Verdict (PCompare r x y) b =>
      match r, b with
      | Lt, true | Ge, false => Some (apart x y 1, false)
      | Le, true | Gt, false => Some (apart x y 0, false)
      | Gt, true | Le, false => Some (apart y x 1, false)
      | Ge, true | Lt, false => Some (apart y x 0, false)
      | Eq, true => Some (apart y x 0, true)
      | Eq, false => None
      end
  | _ => None
  end.

Definition cases_of (l : line) : option (list line * list line) :=
  match l with
  | Verdict (PCond p q r) b => Some ([Verdict p true; Verdict q b], [Verdict p false; Verdict r b])
  | Verdict (PSame p q) b => Some ([Verdict p true; Verdict q b], [Verdict p false; Verdict q (negb b)])
  | Verdict (PCompare Eq x y) false => Some ([Bounded (apart x y 1, false)], [Bounded (apart y x 1, false)])
  | _ => None
  end.

Definition line_at (ls : list line) (i : N) := nth_error ls (N.to_nat i).
Definition bound_at (ls : list line) (i : N) := let? l := line_at ls i in bound_of l.

Fixpoint product (ls : list line) (factors : list N) : option bound :=
  match factors with
  | [] => Some (constantly 1, false)
  | i :: rest => let? (P, a) := bound_at ls i in let? (Q, b) := product ls rest in Some (poly_times Q P, a || b)
  end.

Definition is_constant (test : Z -> bool) (P : polynomial) : bool :=
  match constant_in P with Some c => test c | None => false end.

Fixpoint total (ls : list line) (summands : list (num * list N)) : option bound :=
  match summands with
  | [] => Some ([], true)
  | (factor, factors) :: rest =>
      let? (P, a) := product ls factors in
      let? (Q, b) := total ls rest in
      let F := polynomial_of factor in
      if a || is_constant (Z.leb 0) F then Some (add_product Q F P, a && b) else None
  end.

Definition divided (B : bound) (d : Z) : option bound :=
  let rest := match fst B with ([], c) :: _ => c | _ => 0 end mod d in
  let P := poly_plus (fst B) (-1) (constantly rest) in
  if (0 <? d) && all_divisible d P then Some (each_divided d P, snd B && (rest =? 0)) else None.

Definition summed ls summands d : option line :=
  let? B := total ls summands in let? C := divided B d in Some (Bounded C).

Definition squeezed ls i j : option line :=
  let? (P, _) := bound_at ls i in
  let? (Q, _) := bound_at ls j in
  match poly_plus P 1 Q with [] => Some (Bounded (P, true)) | _ => None end.

Definition clashed ls i j : option line :=
  match line_at ls i, line_at ls j with
  | Some (Verdict p a), Some (Verdict q b) =>
      if xorb a b &&& prop_eqb p q then Some (Verdict (PLit false) true) else None
  | _, _ => None
  end.

Fixpoint refuted (ls : list line) (w : witness) : bool :=
  let next l rest := match l with Some l => rest (ls ++ [l]) | None => false end in
  match w with
  | by_absurdity =>
      match bound_at ls (N.of_nat (pred (length ls))) with
      | Some (P, _) => is_constant (Z.gtb 0) P
      | None => false
      end
  | by_sum summands d rest => next (summed ls summands d) (fun ls => refuted ls rest)
  | by_squeeze i j rest => next (squeezed ls i j) (fun ls => refuted ls rest)
  | by_clash i j rest => next (clashed ls i j) (fun ls => refuted ls rest)
  | by_law l rest => refuted (ls ++ [Verdict (instance l) true]) rest
  | by_cases i first otherwise rest =>
      match (let? l := line_at ls i in cases_of l) with
      | Some (one, other) =>
          refuted (ls ++ if first then other else one) otherwise &&& refuted (ls ++ if first then one else other) rest
      | None => false
      end
  end.

(** * Soundness *)

Section Soundness.
Variable env : valuation.

Definition met (B : bound) : Prop :=
  0 <= poly_value env (fst B) /\ (snd B = true -> poly_value env (fst B) = 0).

Definition true_line (l : line) : Prop :=
  match l with Verdict p b => holds env p = b | Bounded B => met B end.

Lemma instance_holds l : holds env (instance l) = true.
Proof.
  destruct l as [p|a|a b|a b c d]; cbn [instance holds compare amount calculate].
  - now destruct (holds env p).
  - destruct a; try easy. apply Z.leb_le, Nat2Z.is_nonneg.
  - generalize (amount env a) (amount env b). intros x y.
    pose proof (Z.mod_pos_bound x y). pose proof (Z.mod_neg_bound x y).
    destruct (Z.ltb_spec 0 y); [destruct (Z.leb_spec 0 (x mod y)); lia|].
    destruct (Z.ltb_spec y 0); [destruct (Z.leb_spec (x mod y) 0); lia|].
    replace y with 0 by lia. now rewrite Zdiv_0_r.
  - destruct (Z.eqb_spec (amount env a) (amount env c)) as [->|]; [|easy].
    destruct (Z.eqb_spec (amount env b) (amount env d)) as [->|]; [apply Z.eqb_refl|easy].
Qed.

Lemma apart_value x y gap : poly_value env (apart x y gap) = amount env y - amount env x - gap.
Proof. unfold apart. rewrite !poly_plus_value, !polynomial_of_value, constantly_value. ring. Qed.

Lemma bound_of_met l B : true_line l -> bound_of l = Some B -> met B.
Proof.
  destruct l as [[|a|r x y| |] b|]; try discriminate; cbn [true_line bound_of holds].
  - intros -> [= <-]. now rewrite eqb_reflx.
  - destruct r, b; cbn [compare]; intros H [= <-]; unfold met; cbn [fst snd]; rewrite apart_value; lia.
  - now intros H [= <-].
Qed.

Lemma cases_of_true l one other :
  true_line l -> cases_of l = Some (one, other) -> Forall true_line one \/ Forall true_line other.
Proof.
  destruct l as [[| |[] x y|p q|p q r] b|]; try discriminate; cbn [true_line cases_of holds compare].
  - destruct b; intros H [= <- <-]. destruct (Z.ltb_spec (amount env x) (amount env y)); [left|right];
      repeat constructor; cbn [fst snd]; rewrite apart_value; lia.
  - intros <- [= <- <-]. destruct (holds env p) eqn:E; [left|right]; repeat constructor; cbn;
      now destruct (holds env q).
  - intros <- [= <- <-]. destruct (holds env p) eqn:E; [left|right]; now repeat constructor.
Qed.

Lemma is_constant_value test P : is_constant test P = true -> test (poly_value env P) = true.
Proof. unfold is_constant. destruct (constant_in P) eqn:E; [|easy]. now rewrite (constant_in_value _ _ _ E). Qed.

Lemma divided_met B d C : met B -> divided B d = Some C -> met C.
Proof.
  unfold divided. set (c := match fst B with ([], c) :: _ => c | _ => 0 end).
  set (P := poly_plus _ _ _). destruct (Z.ltb_spec 0 d) as [D|]; [|easy].
  destruct (all_divisible d P) eqn:A; [|easy]. intros [L E] [= <-].
  apply (each_divided_value env) in A. unfold P in A at 1. rewrite poly_plus_value, constantly_value in A.
  pose proof (Z.mod_pos_bound c d D). split; cbn [fst snd]; [nia|].
  intros [Z0%E R%Z.eqb_eq]%andb_prop. nia.
Qed.

Section Lines.
Variable ls : list line.
Hypothesis all_true : Forall true_line ls.

Lemma line_at_true i l : line_at ls i = Some l -> true_line l.
Proof. intros I%nth_error_In. revert I. now apply Forall_forall. Qed.

Lemma bound_at_met i B : bound_at ls i = Some B -> met B.
Proof. unfold bound_at. destruct (line_at ls i) eqn:E; [|easy]. eapply bound_of_met, line_at_true, E. Qed.

Lemma product_met factors B : product ls factors = Some B -> met B.
Proof.
  revert B. induction factors as [|i rest IH]; cbn [product]; intros B; [now intros [= <-]|].
  destruct (bound_at ls i) as [[P a]|] eqn:E; [|easy]. destruct (product ls rest) as [[Q b]|]; [|easy].
  intros [= <-]. apply bound_at_met in E as [P0 PE]. destruct (IH _ eq_refl) as [Q0 QE].
  unfold met. cbn [fst snd] in *. rewrite poly_times_value. split; [nia|].
  intros [->%PE| ->%QE]%orb_prop; ring.
Qed.

Lemma total_met summands B : total ls summands = Some B -> met B.
Proof.
  revert B. induction summands as [|[factor factors] rest IH]; cbn [total]; intros B; [now intros [= <-]|].
  destruct (product ls factors) as [[P a]|] eqn:E; [|easy]. destruct (total ls rest) as [[Q b]|]; [|easy].
  apply product_met in E as [P0 PE]. destruct (IH _ eq_refl) as [Q0 QE]. cbn [fst snd] in *. destruct a; cbn [orb andb].
  - intros [= <-]. unfold met. cbn [fst snd]. now rewrite add_product_value, PE, Z.mul_0_r, Z.add_0_r.
  - destruct (is_constant _ _) eqn:C; [|easy]. intros [= <-]. apply is_constant_value, Z.leb_le in C.
    split; [|easy]. cbn [fst]. rewrite add_product_value. nia.
Qed.

Lemma summed_true summands d l : summed ls summands d = Some l -> true_line l.
Proof.
  unfold summed. destruct (total ls summands) as [B|] eqn:T; [|easy]. destruct (divided B d) eqn:D; [|easy].
  intros [= <-]. exact (divided_met _ _ _ (total_met _ _ T) D).
Qed.

Lemma squeezed_true i j l : squeezed ls i j = Some l -> true_line l.
Proof.
  unfold squeezed. destruct (bound_at ls i) as [[P a]|] eqn:I; [|easy].
  destruct (bound_at ls j) as [[Q b]|] eqn:J; [|easy]. pose proof (poly_plus_value env P 1 Q) as S.
  destruct (poly_plus P 1 Q); intros [= <-]. apply bound_at_met in I as [I _], J as [J _].
  split; cbn [fst poly_value] in *; lia.
Qed.

Lemma clashed_true i j l : clashed ls i j = Some l -> true_line l.
Proof.
  unfold clashed. destruct (line_at ls i) as [[p a|]|] eqn:I; try easy.
  destruct (line_at ls j) as [[q b|]|] eqn:J; try easy. apply line_at_true in I, J. cbn in I, J. subst.
  destruct (prop_eqb p q) eqn:E; [|now destruct xorb]. apply prop_eqb_eq in E as ->. now rewrite xorb_nilpotent.
Qed.

End Lines.

Lemma refuted_sound w : forall ls, Forall true_line ls -> refuted ls w = true -> False.
Proof.
  assert (more : forall ls l, Forall true_line ls -> true_line l -> Forall true_line (ls ++ [l]))
    by (intros; apply Forall_app; auto).
  induction w as [|summands d w IH|i j w IH|i j w IH|i first v IV w IH|l w IH]; intros ls T; cbn [refuted].
  - destruct (bound_at _ _) as [[P a]|] eqn:E; [|easy]. apply (bound_at_met _ T) in E as [E _].
    intros C%is_constant_value. cbn [fst] in E. lia.
  - destruct (summed _ _ _) eqn:E; [|easy]. eauto using summed_true.
  - destruct (squeezed _ _ _) eqn:E; [|easy]. eauto using squeezed_true.
  - destruct (clashed _ _ _) eqn:E; [|easy]. eauto using clashed_true.
  - destruct (line_at ls i) as [l|] eqn:L; [|easy]. destruct (cases_of l) as [[one other]|] eqn:C; [|easy].
    intros [V W]%both. apply cases_of_true in C; [|eauto using line_at_true].
    destruct first, C; solve [eapply IV; [|exact V]; now apply Forall_app|eapply IH; [|exact W]; now apply Forall_app].
  - apply IH, more, instance_holds. exact T.
Qed.

End Soundness.
End Argument.

Definition refutes (ps : list prop) (w : witness) : bool :=
  Argument.refuted (map (fun p => Argument.Verdict p true) ps) w.

Theorem refutes_sound ps w :
  refutes ps w = true -> forall env, Forall (fun p => holds env p = true) ps -> False.
Proof. intros R env H. eapply (Argument.refuted_sound env); [|exact R]. now apply Forall_map. Qed.
