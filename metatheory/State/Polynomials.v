(** Polynomials with integer coefficients, as in src/kernel/state/polynomials.ts. An unknown is a variable,
    a length or a quotient, as it is written.

    The operations keep a polynomial sorted and without zeros, so that one that is always 0 comes out empty.
    Soundness does not rest on that, and it is not proved. *)
From Coq Require Import Lia.
From NuProof.State Require Export Formulas.
Local Open Scope Z_scope.

Definition monomial := list num.
Definition polynomial := list (monomial * Z).

Local Notation "a 'or_else' b" := (match a with Datatypes.Eq => b | order => order end)
  (at level 60, right associativity).

Definition rank (a : num) : nat :=
  match a with
  | NVar _ => 0 | NLength _ => 1 | NLit _ => 2
  | NBin Add _ _ => 3 | NBin Sub _ _ => 4 | NBin Mul _ _ => 5 | NBin Div _ _ => 6 | NBin Mod _ _ => 7
  end.

Fixpoint num_order (a b : num) : comparison :=
  Nat.compare (rank a) (rank b) or_else
  match a, b with
  | NVar i, NVar j | NLength i, NLength j => Nat.compare i j
  | NLit x, NLit y => x ?= y
  | NBin _ a b, NBin _ a' b' => num_order a a' or_else num_order b b'
  | _, _ => Datatypes.Lt
  end.

Fixpoint monomial_order (m n : monomial) : comparison :=
  match m, n with
  | [], [] => Datatypes.Eq
  | [], _ => Datatypes.Lt
  | _, [] => Datatypes.Gt
  | a :: m, b :: n => num_order a b or_else monomial_order m n
  end.

Fixpoint with_factor (a : num) (m : monomial) : monomial :=
  match m with
  | b :: n => match num_order a b with Datatypes.Gt => b :: with_factor a n | _ => a :: m end
  | [] => [a]
  end.

Definition nonzero (m : monomial) (c : Z) (P : polynomial) : polynomial := if c =? 0 then P else (m, c) :: P.

Fixpoint with_summand (m : monomial) (c : Z) (P : polynomial) : polynomial :=
  match P with
  | (n, d) :: Q =>
      match monomial_order m n with
      | Datatypes.Lt => nonzero m c P
      | Datatypes.Eq => nonzero n (c + d) Q
      | Datatypes.Gt => (n, d) :: with_summand m c Q
      end
  | [] => nonzero m c []
  end.

Definition constantly (c : Z) : polynomial := nonzero [] c [].

Definition constant_in (P : polynomial) : option Z :=
  match P with [] => Some 0 | [([], c)] => Some c | _ => None end.

(** [R + c m Q] *)
Definition add_multiple (m : monomial) (c : Z) (Q R : polynomial) : polynomial :=
  fold_right (fun s => with_summand (fold_right with_factor (fst s) m) (c * snd s)) R Q.

(** [R + P Q] *)
Definition add_product (R P Q : polynomial) : polynomial :=
  fold_right (fun s => add_multiple (fst s) (snd s) Q) R P.

Definition poly_times := add_product [].
Definition poly_plus (P : polynomial) (c : Z) (Q : polynomial) := add_multiple [] c Q P.

Fixpoint polynomial_of (e : num) : polynomial :=
  match e with
  | NLit c => constantly c
  | NBin Add a b => poly_plus (polynomial_of a) 1 (polynomial_of b)
  | NBin Sub a b => poly_plus (polynomial_of a) (-1) (polynomial_of b)
  | NBin Mul a b => poly_times (polynomial_of a) (polynomial_of b)
  | NBin Mod a b => poly_plus (polynomial_of a) (-1) (poly_times (polynomial_of b) [([NBin Div a b], 1)])
  | _ => [([e], 1)]
  end.

Definition all_divisible (d : Z) : polynomial -> bool := forallb (fun s => snd s mod d =? 0).
Definition each_divided (d : Z) : polynomial -> polynomial := map (fun s => (fst s, snd s / d)).

(** * Their values *)

Lemma num_order_eq a b : num_order a b = Datatypes.Eq -> a = b.
Proof.
  revert b. induction a as [i|i|x|o a A a' A']; intros [j|j|y|p b b']; cbn [num_order];
    destruct (Nat.compare (rank _) (rank _)) eqn:R; try discriminate.
  - now intros ->%Nat.compare_eq.
  - now intros ->%Nat.compare_eq.
  - now intros ->%Z.compare_eq.
  - destruct (num_order a b) eqn:E; try discriminate. intros ->%A'. apply A in E as ->. now destruct o, p.
Qed.

Lemma monomial_order_eq m n : monomial_order m n = Datatypes.Eq -> m = n.
Proof.
  revert n. induction m as [|a m IH]; intros [|b n]; try easy. cbn [monomial_order].
  destruct (num_order a b) eqn:E; try discriminate. intros ->%IH. now apply num_order_eq in E as ->.
Qed.

Section Values.
Variable env : valuation.

Fixpoint monomial_value (m : monomial) : Z :=
  match m with [] => 1 | a :: m => amount env a * monomial_value m end.

Fixpoint poly_value (P : polynomial) : Z :=
  match P with [] => 0 | (m, c) :: P => c * monomial_value m + poly_value P end.

Lemma with_factor_value a m : monomial_value (with_factor a m) = amount env a * monomial_value m.
Proof.
  induction m as [|b m IH]; [easy|]. cbn [with_factor]. destruct (num_order a b); try easy.
  cbn [monomial_value]. rewrite IH. ring.
Qed.

Lemma with_factors_value n m : monomial_value (fold_right with_factor n m) = monomial_value m * monomial_value n.
Proof. induction m as [|a m IH]; cbn [fold_right monomial_value]; rewrite ?with_factor_value, ?IH; ring. Qed.

Lemma nonzero_value m c P : poly_value (nonzero m c P) = c * monomial_value m + poly_value P.
Proof. unfold nonzero. now destruct (Z.eqb_spec c 0) as [->|]. Qed.

Lemma with_summand_value m c P : poly_value (with_summand m c P) = c * monomial_value m + poly_value P.
Proof.
  induction P as [|[n d] P IH]; [apply nonzero_value|]. cbn [with_summand].
  destruct (monomial_order m n) eqn:E; [apply monomial_order_eq in E as ->|..];
    rewrite ?nonzero_value; cbn [poly_value]; rewrite ?IH; ring.
Qed.

Lemma constantly_value c : poly_value (constantly c) = c.
Proof. unfold constantly. rewrite nonzero_value. cbn [poly_value monomial_value]. ring. Qed.

Lemma constant_in_value P c : constant_in P = Some c -> poly_value P = c.
Proof. destruct P as [|[[] d] []]; intros [= <-]; cbn [poly_value monomial_value]; ring. Qed.

Lemma add_multiple_value m c Q R :
  poly_value (add_multiple m c Q R) = poly_value R + c * monomial_value m * poly_value Q.
Proof.
  unfold add_multiple. induction Q as [|[n d] Q IH]; cbn [fold_right poly_value fst snd];
    rewrite ?with_summand_value, ?with_factors_value, ?IH; ring.
Qed.

Lemma add_product_value R P Q : poly_value (add_product R P Q) = poly_value R + poly_value P * poly_value Q.
Proof.
  unfold add_product. induction P as [|[m c] P IH]; cbn [fold_right poly_value fst snd];
    rewrite ?add_multiple_value, ?IH; ring.
Qed.

Lemma poly_times_value P Q : poly_value (poly_times P Q) = poly_value P * poly_value Q.
Proof. apply add_product_value. Qed.

Lemma poly_plus_value P c Q : poly_value (poly_plus P c Q) = poly_value P + c * poly_value Q.
Proof. unfold poly_plus. rewrite add_multiple_value. cbn [monomial_value]. ring. Qed.

Lemma polynomial_of_value e : poly_value (polynomial_of e) = amount env e.
Proof.
  induction e as [| | |[] a A b B]; cbn [polynomial_of];
    rewrite ?constantly_value, ?poly_plus_value, ?poly_times_value, ?A, ?B;
    cbn [poly_value monomial_value amount calculate]; try ring.
  pose proof (Z_div_mod_eq_full (amount env a) (amount env b)). lia.
Qed.

Lemma each_divided_value d P : all_divisible d P = true -> poly_value P = d * poly_value (each_divided d P).
Proof.
  induction P as [|[m c] P IH]; [cbn; lia|]. intros [E%Z.eqb_eq A%IH]%andb_prop.
  cbn [each_divided map poly_value fst snd] in *. fold (each_divided d P).
  rewrite A, (Z_div_mod_eq_full c d), E at 1. ring.
Qed.

End Values.
