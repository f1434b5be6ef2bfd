(** Code is a term with logical variables, each of which stands for a value on each side.

    The variables are de Bruijn indices, so a new one is made by shifting all the others, and nothing has to be
    proved fresh. An integer or a boolean is always an expression, and reads its variables on the left. *)
From NuProof.State Require Export Model Deciding.

Notation two A := (A * A)%type.
Definition on {A} (s : side) (p : two A) : A := match s with Left => fst p | Right => snd p end.
Definition replace {A} (s : side) (a : A) (p : two A) : two A :=
  match s with Left => (a, snd p) | Right => (fst p, a) end.
Definition twice {A} (a : A) : two A := (a, a).

Inductive code :=
| KVar (i : nat) | KBound (i : nat) | KNum (e : num) | KProp (p : prop) | KUnit | KNil
| KLam (c : code) | KApp (f c : code) | KPair (c d : code) | KIf (b c d : code) | KNu (c : code)
| KOp (o : operation) (c : code).

Fixpoint is_value (c : code) : bool :=
  match c with
  | KVar _ | KNum _ | KProp _ | KUnit | KNil | KLam _ => true
  | KPair c d => is_value c &&& is_value d
  | KOp (Cons | Fix) c => is_value c
  | _ => false
  end.

Fixpoint is_scoped (k : nat) (c : code) : bool :=
  match c with
  | KBound i => i <? k
  | KLam c | KNu c => is_scoped (S k) c
  | KApp c d | KPair c d => is_scoped k c &&& is_scoped k d
  | KIf b c d => is_scoped k b &&& is_scoped k c &&& is_scoped k d
  | KOp _ c => is_scoped k c
  | _ => true
  end.

Fixpoint put_code (v : code) (k : nat) (c : code) : code :=
  match c with
  | KBound i => if i =? k then v else c
  | KLam c => KLam (put_code v (S k) c)
  | KApp c d => KApp (put_code v k c) (put_code v k d)
  | KPair c d => KPair (put_code v k c) (put_code v k d)
  | KIf b c d => KIf (put_code v k b) (put_code v k c) (put_code v k d)
  | KNu c => KNu (put_code v (S k) c)
  | KOp o c => KOp o (put_code v k c)
  | _ => c
  end.

(** * What code denotes *)

Definition env := nat -> two term.

Fixpoint prepend {A} (vs : list A) (ρ : nat -> A) (i : nat) : A :=
  match vs, i with [], _ => ρ i | v :: _, 0 => v | _ :: vs, S i => prepend vs ρ i end.

(** A formula tells names apart by their numbers. *)
Definition int_of (V : term) : Z := match V with Int z => z | Loc l => Z.of_nat l | _ => 0%Z end.
Definition bool_of (V : term) : bool := match V with Bool b => b | _ => false end.
Fixpoint length_of (V : term) : nat :=
  match V with Op Cons P => S (length_of P) | Pair _ L => length_of L | _ => 0 end.

Definition reading (ρ : env) : valuation :=
  {| ints i := int_of (fst (ρ i)); lengths i := length_of (fst (ρ i)); bools i := bool_of (fst (ρ i)) |}.
Definition true_at (ρ : env) (p : prop) : Prop := holds (reading ρ) p = true.
Definition amounts (ρ : env) : list num -> state := map (amount (reading ρ)).

Fixpoint den (s : side) (ρ : env) (c : code) : term :=
  match c with
  | KVar i => on s (ρ i)
  | KBound i => Bound i
  | KNum e => Int (amount (reading ρ) e)
  | KProp p => Bool (holds (reading ρ) p)
  | KUnit => Unit
  | KNil => Nil
  | KLam c => Lam (den s ρ c)
  | KApp c d => App (den s ρ c) (den s ρ d)
  | KPair c d => Pair (den s ρ c) (den s ρ d)
  | KIf b c d => If (den s ρ b) (den s ρ c) (den s ρ d)
  | KNu c => Nu (den s ρ c)
  | KOp o c => Op o (den s ρ c)
  end.

Definition dens (ρ : env) (p : two code) : two term := (den Left ρ (fst p), den Right ρ (snd p)).

Lemma on_dens s ρ p : on s (dens ρ p) = den s ρ (on s p).
Proof. now destruct s. Qed.

Lemma dens_replace s ρ c p : dens ρ (replace s c p) = replace s (den s ρ c) (dens ρ p).
Proof. now destruct s. Qed.

Definition closed_values (v : two term) : Prop := closed_value (fst v) /\ closed_value (snd v).
Definition good (ρ : env) : Prop := forall i, closed_values (ρ i).
Definition values_for (n : nat) (vs : list (two term)) : Prop := length vs = n /\ Forall closed_values vs.

Lemma good_prepend n vs ρ : values_for n vs -> good ρ -> good (prepend vs ρ).
Proof. intros [_ A] G. induction A; [easy|]. intros [|i]; cbn; auto. Qed.

Lemma good_on s i {ρ} : good ρ -> closed_value (on s (ρ i)).
Proof. intros G. destruct s; apply G. Qed.

Lemma den_value s ρ c : good ρ -> value (den s ρ c) = is_value c.
Proof.
  intros G. induction c; cbn; try easy; [now apply good_on | now rewrite IHc1, IHc2 | now rewrite IHc].
Qed.

Lemma den_scoped s ρ c k : good ρ -> is_scoped k c = true -> scoped k (den s ρ c).
Proof.
  intros G. revert k. induction c; intros k; cbn -[Nat.ltb]; rewrite ?both, ?Nat.ltb_lt; intuition auto.
  apply (scoped_more _ 0); [now apply good_on | lia].
Qed.

Lemma den_put s ρ v c k : good ρ -> den s ρ (put_code v k c) = map_leaves (put (den s ρ v)) k (den s ρ c).
Proof.
  intros G. revert k. induction c; intros k; cbn; try congruence; [|now destruct (i =? k)].
  symmetry. now apply put_closed, good_on.
Qed.

Definition are_values (p : two code) : bool :=
  is_value (fst p) &&& is_value (snd p) &&& is_scoped 0 (fst p) &&& is_scoped 0 (snd p).

Lemma dens_closed ρ p : good ρ -> are_values p = true -> closed_values (dens ρ p).
Proof. unfold are_values. rewrite !both. repeat split; cbn; rewrite ?den_value; intuition auto using den_scoped. Qed.

(** * Substitution *)

Definition substitution := nat -> two code.

Definition num_of (c : code) : num := match c with KVar i => NVar i | KNum e => e | _ => NLit 0 end.
Definition prop_of (c : code) : prop := match c with KVar i => PVar i | KProp p => p | _ => PLit false end.
Fixpoint length_num (c : code) : num :=
  match c with
  | KVar i => NLength i
  | KOp Cons p => NBin Add (NLit 1) (length_num p)
  | KPair _ l => length_num l
  | _ => NLit 0
  end.

Fixpoint sub_num (σ : substitution) (e : num) : num :=
  match e with
  | NVar i => num_of (fst (σ i))
  | NLength i => length_num (fst (σ i))
  | NLit _ => e
  | NBin o a b => NBin o (sub_num σ a) (sub_num σ b)
  end.

Fixpoint sub_prop (σ : substitution) (p : prop) : prop :=
  match p with
  | PVar i => prop_of (fst (σ i))
  | PLit _ => p
  | PCompare r a b => PCompare r (sub_num σ a) (sub_num σ b)
  | PSame p q => PSame (sub_prop σ p) (sub_prop σ q)
  | PCond p q r => PCond (sub_prop σ p) (sub_prop σ q) (sub_prop σ r)
  end.

Fixpoint sub_code (s : side) (σ : substitution) (c : code) : code :=
  match c with
  | KVar i => on s (σ i)
  | KNum e => KNum (sub_num σ e)
  | KProp p => KProp (sub_prop σ p)
  | KLam c => KLam (sub_code s σ c)
  | KApp c d => KApp (sub_code s σ c) (sub_code s σ d)
  | KPair c d => KPair (sub_code s σ c) (sub_code s σ d)
  | KIf b c d => KIf (sub_code s σ b) (sub_code s σ c) (sub_code s σ d)
  | KNu c => KNu (sub_code s σ c)
  | KOp o c => KOp o (sub_code s σ c)
  | _ => c
  end.

Definition sub_two (σ : substitution) (p : two code) : two code := (sub_code Left σ (fst p), sub_code Right σ (snd p)).

(** Makes room for [n] new variables. *)
Definition skip (n : nat) : substitution := fun i => twice (KVar (n + i)).
(** Passes under the binder of [n] variables. *)
Definition up (n : nat) (σ : substitution) : substitution :=
  fun i => if i <? n then twice (KVar i) else sub_two (skip n) (σ (i - n)).
(** Takes away a binder, with these values for its variables. *)
Definition instance (vs : list (two code)) : substitution := prepend vs (skip 0).

(** To read in [ρ] what [σ] has been applied to is to read it in [ρ']. *)
Definition maps (σ : substitution) (ρ ρ' : env) : Prop := forall i, dens ρ (σ i) = ρ' i.

Lemma num_of_den ρ c : amount (reading ρ) (num_of c) = int_of (den Left ρ c).
Proof. now destruct c. Qed.

Lemma length_num_den ρ c : amount (reading ρ) (length_num c) = Z.of_nat (length_of (den Left ρ c)).
Proof. induction c; try easy. destruct o; try easy. cbn [length_num amount calculate den length_of]. lia. Qed.

Section Maps.
Context {σ : substitution} {ρ ρ' : env} (M : maps σ ρ ρ').

Lemma amount_sub e : amount (reading ρ) (sub_num σ e) = amount (reading ρ') e.
Proof. induction e; cbn; rewrite <- ?M, ?num_of_den, ?length_num_den; cbn; congruence. Qed.

Lemma holds_sub p : holds (reading ρ) (sub_prop σ p) = holds (reading ρ') p.
Proof.
  induction p; cbn; rewrite ?amount_sub, ?IHp1, ?IHp2, ?IHp3; try easy. rewrite <- M. cbn. now destruct (fst (σ i)).
Qed.

Lemma true_sub p : true_at ρ (sub_prop σ p) <-> true_at ρ' p.
Proof. unfold true_at. now rewrite holds_sub. Qed.

Lemma amounts_sub es : amounts ρ (map (sub_num σ) es) = amounts ρ' es.
Proof. unfold amounts. rewrite map_map. apply map_ext, amount_sub. Qed.

Lemma den_sub s c : den s ρ (sub_code s σ c) = den s ρ' c.
Proof. induction c; cbn; rewrite ?amount_sub, ?holds_sub; try congruence. now rewrite <- M, on_dens. Qed.

Lemma dens_sub p : dens ρ (sub_two σ p) = dens ρ' p.
Proof. unfold dens. cbn. now rewrite !den_sub. Qed.
End Maps.

Lemma dens_var ρ i : dens ρ (twice (KVar i)) = ρ i.
Proof. symmetry. apply surjective_pairing. Qed.

Lemma prepend_beyond {A} (vs : list A) ρ i : prepend vs ρ (length vs + i) = ρ i.
Proof. now induction vs. Qed.

Lemma prepend_within {A} (vs : list A) ρ ρ' i : i < length vs -> prepend vs ρ i = prepend vs ρ' i.
Proof. revert i. induction vs; intros [|i]; cbn; auto with arith; lia. Qed.

Lemma maps_skip {n vs} ρ : length vs = n -> maps (skip n) (prepend vs ρ) ρ.
Proof. intros <- i. unfold skip. now rewrite dens_var, prepend_beyond. Qed.

Lemma maps_up {n vs σ ρ ρ'} : length vs = n -> maps σ ρ ρ' -> maps (up n σ) (prepend vs ρ) (prepend vs ρ').
Proof.
  intros <- M i. unfold up. destruct (Nat.ltb_spec i (length vs)); [rewrite dens_var; now apply prepend_within|].
  rewrite (dens_sub (maps_skip ρ eq_refl)), M, <- (prepend_beyond vs ρ'). f_equal. lia.
Qed.

Lemma maps_instance ρ vs : maps (instance vs) ρ (prepend (map (dens ρ) vs) ρ).
Proof. induction vs; intros i; [apply dens_var|]. destruct i; [easy | apply IHvs]. Qed.
