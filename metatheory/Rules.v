(** The kernel's rules, under the names that they have in src/kernel. A rule may take its conclusion to be well
    formed, so a part of the conclusion that also stands outside a binder cannot mention what that binds. *)
From NuProof Require Export Judgements.

(** * Side conditions, and the premises of the case rules *)

Definition without (x : atom) : variables -> variables := filter (fun '(y, _) => negb (Pos.eqb y x)).

(** The judgement without [x], and with [C] in its place everywhere. *)
Definition case_of (k : setting) Γ H M N (x : atom) (C : term) : judgement :=
  Judge k (without x Γ) (map (subst_hypothesis (values [(x, C)])) H) (replace x C M) (replace x C N).

(** The case of a pair a^b of a span. If the names differ, the hypotheses about [x] are lost. *)
Definition case_of_pair (k : setting) Γ H M N (x a b : atom) : judgement :=
  if Pos.eqb a b then case_of k Γ H M N x (Name a)
  else Judge k (without x Γ)
         (filter (fun h => negb (free_in x (assumed_left h) || free_in x (assumed_right h))) H)
         (replace x (Name a) M) (replace x (Name b) N).

(** Each hypothesis of [H₀] becomes one of [H], by either substitution. *)
Definition carried (ρ1 ρ2 : substitution) (H₀ H : list hypothesis) : Prop :=
  forall h, In h H₀ -> In (subst_hypothesis ρ1 h) H /\ In (subst_hypothesis ρ2 h) H.

(** [k] has the names of [k₀], renamed by [f] on the left and by [g] on the right. *)
Definition renames (f g : atom -> atom) (k₀ k : setting) : Prop :=
  injective_on (left_names k₀) f /\ injective_on (right_names k₀) g /\
  match k₀ with
  | Equal s => g = f /\ sub_setting (Equal (map f s)) k
  | Equivalent s => g = f /\ sub_setting (Equivalent (map f s)) k
  | Distinct s => g = f /\ sub_setting (Distinct (map f s)) k
  | Related R => sub_setting (Related (rename_span f g R)) k
  | Predicated R L => sub_setting (Predicated (rename_span f g R) (rename_span f f L)) k
  end.

Definition values_over (Γ : variables) (γ : list (atom * term)) : Prop :=
  forall x C, In (x, C) γ -> canonical C = true /\ exists σ, has_type Γ [] C σ.

(** [reduces M t R]: some steps of evaluation, in any order and with variables as opaque values, take [M] to [R]
    and make the names [t]. *)
Inductive reduces : term -> list atom -> term -> Prop :=
| reduces_refl M : reduces M [] M
| reduces_trans L M N t1 t2 : reduces L t1 M -> reduces M t2 N -> reduces L (t1 ++ t2) N
| reduces_frame U M N t : reduces M t N -> reduces (fill U M) t (fill U N)
| reduces_nu M n : reduces (Nu M) [n] (open M (Name n))
| reduces_beta σ M C : canonical C = true -> reduces (App (Lam σ M) C) [] (open M C)
| reduces_if b M N : reduces (If (Bool b) M N) [] (if b then M else N)
| reduces_names m n : reduces (Test (Name m) (Name n)) [] (Bool (Pos.eqb m n))
| reduces_variable x : reduces (Test (Var x) (Var x)) [] (Bool true)
| reduces_fst M N : reduces (Fst (Pair M N)) [] M
| reduces_snd M N : reduces (Snd (Pair M N)) [] N.

(** * The rules *)

Section Step.
  (** The judgements that may be used as premises. *)
  Variable D : judgement -> Prop.
  Variables (Γ : variables) (H : list hypothesis).

  Let premise (k : setting) (M N : term) : Prop := D (Judge k Γ H M N).

  Definition under_lam (k : setting) (x : atom) (σ : ty) (M N : term) : Prop :=
    lookup Γ x = None /\ D (Judge k ((x, σ) :: Γ) H (open M (Var x)) (open N (Var x))).

  Definition in_bool_cases (k : setting) (x : atom) (M N : term) : Prop :=
    lookup Γ x = Some TBool /\ forall b, D (case_of k Γ H M N x (Bool b)).

  Definition in_name_cases (k : list atom -> setting) (s : list atom) (x n : atom) (M N : term) : Prop :=
    lookup Γ x = Some TName /\ (forall m, In m s -> D (case_of (k s) Γ H M N x (Name m))) /\
    ~ In n s /\ D (case_of (k (n :: s)) Γ H M N x (Name n)).

  (** [k] has the span [R], and [k'] is [k] with ^n. *)
  Definition in_pair_cases (k k' : setting) (R : span) (x n : atom) (M N : term) : Prop :=
    lookup Γ x = Some TName /\ (forall a b, In (Both a b) R -> D (case_of_pair k Γ H M N x a b)) /\
    ~ In n (lefts R) /\ ~ In n (rights R) /\ D (case_of k' Γ H M N x (Name n)).

  (** [follows k M N]: one rule gives the judgement [Judge k Γ H M N]. *)
  Inductive follows : setting -> term -> term -> Prop :=
  (* Figure 3 *)
  | by_refl s M : follows (Equal s) M M
  | by_sym s M N : premise (Equal s) N M -> follows (Equal s) M N
  | by_trans s L M N : premise (Equal s) L M -> premise (Equal s) M N -> follows (Equal s) L N
  | by_cong_u s U M N : premise (Equal s) M N -> follows (Equal s) (fill U M) (fill U N)
  | by_cong_lam s x σ M N : under_lam (Equal s) x σ M N -> follows (Equal s) (Lam σ M) (Lam σ N)
  | by_cong_nu s n M N :
      ~ In n s -> premise (Equal (n :: s)) (open M (Name n)) (open N (Name n)) -> follows (Equal s) (Nu M) (Nu N)
  | by_beta s σ M C : canonical C = true -> follows (Equal s) (App (Lam σ M) C) (open M C)
  | by_eta s σ C : canonical C = true -> follows (Equal s) C (Lam σ (App C (Bound 0)))
  | by_beta_id s σ M : follows (Equal s) (App (Lam σ (Bound 0)) M) M
  | by_beta_u s σ U M N : follows (Equal s) (App (Lam σ (fill U M)) N) (fill U (App (Lam σ M) N))
  | by_if_true s M N : follows (Equal s) (If (Bool true) M N) M
  | by_if_false s M N : follows (Equal s) (If (Bool false) M N) N
  | by_bool_cases s x M N : in_bool_cases (Equal s) x M N -> follows (Equal s) M N
  | by_name_same s n : follows (Equal s) (Test (Name n) (Name n)) (Bool true)
  | by_name_apart s m n : m <> n -> follows (Equal s) (Test (Name m) (Name n)) (Bool false)
  | by_name_cases s x n M N : in_name_cases Equal s x n M N -> follows (Equal s) M N
  | by_nu_drop s M : follows (Equal s) M (Nu M)
  | by_nu_swap s m n M N B :
      new_names s [m; n] -> strip [m; n] M = Some B -> strip [n; m] N = Some B -> follows (Equal s) M N
  | by_nu_lift s U M : follows (Equal s) (fill U (Nu M)) (Nu (fill U M))

  (* Proposition 4.1, and [nu_drop] and [nu_swap] repeated, each as one step *)
  | by_evaluate s t M N R : new_names s t -> reduces M t R -> strip t N = Some R -> follows (Equal s) M N
  | by_nu_reorder s t1 t2 M N B :
      new_names s t1 -> new_names s t2 -> strip t1 M = Some B -> strip t2 N = Some B -> follows (Equal s) M N

  (* Figure 4 *)
  | by_rel_eq R M1 M2 M3 M4 :
      premise (Equal (lefts R)) M1 M2 -> premise (Related R) M2 M3 -> premise (Equal (rights R)) M3 M4 ->
      follows (Related R) M1 M4
  | by_rel_var R x : follows (Related R) (Var x) (Var x)
  | by_rel_true R : follows (Related R) (Bool true) (Bool true)
  | by_rel_false R : follows (Related R) (Bool false) (Bool false)
  | by_rel_app R F G M N :
      premise (Related R) F G -> premise (Related R) M N -> follows (Related R) (App F M) (App G N)
  | by_rel_lam R x σ M N : under_lam (Related R) x σ M N -> follows (Related R) (Lam σ M) (Lam σ N)
  | by_rel_test R M1 M2 N1 N2 :
      premise (Related R) M1 N1 -> premise (Related R) M2 N2 -> follows (Related R) (Test M1 M2) (Test N1 N2)
  | by_rel_if R M1 M2 M3 N1 N2 N3 :
      premise (Related R) M1 N1 -> premise (Related R) M2 N2 -> premise (Related R) M3 N3 ->
      follows (Related R) (If M1 M2 M3) (If N1 N2 N3)
  | by_rel_bool_cases R x M N : in_bool_cases (Related R) x M N -> follows (Related R) M N
  | by_rel_name R a b : In (Both a b) R -> follows (Related R) (Name a) (Name b)
  | by_rel_name_cases R x n M N :
      in_pair_cases (Related R) (Related (Both n n :: R)) R x n M N -> follows (Related R) M N
  | by_rel_nu_left R a M N :
      ~ In a (lefts R) -> premise (Related (LeftOnly a :: R)) (open M (Name a)) N -> follows (Related R) (Nu M) N
  | by_rel_nu_right R b M N :
      ~ In b (rights R) -> premise (Related (RightOnly b :: R)) M (open N (Name b)) -> follows (Related R) M (Nu N)
  | by_rel_nu_both R a b M N :
      ~ In a (lefts R) -> ~ In b (rights R) ->
      premise (Related (Both a b :: R)) (open M (Name a)) (open N (Name b)) -> follows (Related R) (Nu M) (Nu N)

  (* ≈ and ≉ *)
  | by_equiv_eq s M N : premise (Equal s) M N -> follows (Equivalent s) M N
  | by_equiv_rel s M N : premise (Related (identity s)) M N -> follows (Equivalent s) M N
  | by_equiv_sym s M N : premise (Equivalent s) N M -> follows (Equivalent s) M N
  | by_equiv_trans s L M N : premise (Equivalent s) L M -> premise (Equivalent s) M N -> follows (Equivalent s) L N
  | by_equiv_cong_u s U M N : premise (Equivalent s) M N -> follows (Equivalent s) (fill U M) (fill U N)
  | by_equiv_cong_lam s x σ M N : under_lam (Equivalent s) x σ M N -> follows (Equivalent s) (Lam σ M) (Lam σ N)
  | by_equiv_cong_nu s n M N :
      ~ In n s -> premise (Equivalent (n :: s)) (open M (Name n)) (open N (Name n)) ->
      follows (Equivalent s) (Nu M) (Nu N)
  | by_distinguish s K M N t1 t2 b :
      typed s [] [] (App K (abstract Γ M)) TBool -> new_names s t1 -> new_names s t2 ->
      reduces (App K (abstract Γ M)) t1 (Bool b) -> reduces (App K (abstract Γ N)) t2 (Bool (negb b)) ->
      follows (Distinct s) M N

  (* Using a lemma *)
  | by_lemma k M N : premise k M N -> follows k M N
  | by_weaken j k M N : D j -> within j (Judge k Γ H M N) -> follows k M N
  | by_rename f g k₀ Γ₀ H₀ k M N :
      D (Judge k₀ Γ₀ H₀ M N) -> renames f g k₀ k -> sub_variables Γ₀ Γ -> carried (renaming f) (renaming g) H₀ H ->
      follows k (subst (renaming f) M) (subst (renaming g) N)
  | by_substitute γ1 γ2 Γ₀ H₀ k M N :
      universal k = true -> D (Judge k Γ₀ H₀ M N) -> values_over Γ γ1 -> values_over Γ γ2 ->
      (forall x σ, lookup Γ₀ x = Some σ ->
         has_type Γ [] (subst (values γ1) (Var x)) σ /\
         if relational k
         then lookup γ1 x = None /\ lookup γ2 x = None \/
              premise k (subst (values γ1) (Var x)) (subst (values γ2) (Var x))
         else True) ->
      (relational k = false -> γ2 = γ1) -> carried (values γ1) (values γ2) H₀ H ->
      follows k (subst (values γ1) M) (subst (values γ2) N)
  | by_instantiate θ successor Γ₀ H₀ k M N :
      universal k = true -> D (Judge k Γ₀ H₀ M N) ->
      (forall x σ, lookup Γ₀ x = Some σ -> lookup Γ (successor x) = Some (subst_ty θ σ)) ->
      carried (retyping θ successor) (retyping θ successor) H₀ H ->
      follows k (subst (retyping θ successor) M) (subst (retyping θ successor) N)

  (* Hypotheses *)
  | by_assume s k M N :
      k = Equal s /\ In (AssumeEqual M N) H \/ k = Equivalent s /\ In (AssumeEquivalent M N) H -> follows k M N
  | by_discharge H₀ k M N :
      universal k = true -> D (Judge k Γ H₀ M N) ->
      (forall h, In h H₀ -> In h H \/ D (claim (shared_names k) Γ H h)) -> follows k M N
  | by_equiv_bool_cases s x M N : in_bool_cases (Equivalent s) x M N -> follows (Equivalent s) M N
  | by_equiv_name_cases s x n M N : in_name_cases Equivalent s x n M N -> follows (Equivalent s) M N

  (* Products *)
  | by_beta_pair s P M N : P = Fst (Pair M N) \/ P = Snd (Pair N M) -> follows (Equal s) P M
  | by_eta_pair s C : canonical C = true -> follows (Equal s) C (Pair (Fst C) (Snd C))
  | by_eta_unit s M : follows (Equal s) M Unit
  | by_tuple_cases k x M N :
      universal k = true ->
      (lookup Γ x = Some TUnit /\ D (case_of k Γ H M N x Unit)) \/
      (exists y z σ τ, lookup Γ x = Some (TProd σ τ) /\ lookup Γ y = None /\ lookup Γ z = None /\ y <> z /\
         D (case_of k ((z, τ) :: (y, σ) :: Γ) H M N x (Pair (Var y) (Var z)))) ->
      follows k M N
  | by_rel_unit k : relational k = true -> follows k Unit Unit
  | by_rel_pair k M1 M2 N1 N2 :
      relational k = true -> premise k M1 N1 -> premise k M2 N2 -> follows k (Pair M1 M2) (Pair N1 N2)
  | by_rel_fst k M N : relational k = true -> premise k M N -> follows k (Fst M) (Fst N)
  | by_rel_snd k M N : relational k = true -> premise k M N -> follows k (Snd M) (Snd N)

  (* The [predicated] extension *)
  | by_beta_bool s M B : follows (Equal s) (App (Lam TBool M) B) (open M B)
  | by_pred_eq R L M1 M2 M3 M4 :
      premise (Equal (lefts R)) M1 M2 -> premise (Predicated R L) M2 M3 -> premise (Equal (rights R)) M3 M4 ->
      follows (Predicated R L) M1 M4
  | by_pred_var R L x : follows (Predicated R L) (Var x) (Var x)
  | by_pred_true R L : follows (Predicated R L) (Bool true) (Bool true)
  | by_pred_false R L : follows (Predicated R L) (Bool false) (Bool false)
  | by_pred_app R L F G M N :
      premise (Predicated R L) F G -> premise (Predicated R L) M N -> follows (Predicated R L) (App F M) (App G N)
  | by_pred_lam R L x σ M N :
      under_lam (Predicated R L) x σ M N -> premise (Related L) (Lam σ M) (Lam σ M) ->
      follows (Predicated R L) (Lam σ M) (Lam σ N)
  | by_pred_test R L M1 M2 N1 N2 :
      premise (Predicated R L) M1 N1 -> premise (Predicated R L) M2 N2 ->
      follows (Predicated R L) (Test M1 M2) (Test N1 N2)
  | by_pred_if R L M1 M2 M3 N1 N2 N3 :
      premise (Predicated R L) M1 N1 -> premise (Predicated R L) M2 N2 -> premise (Predicated R L) M3 N3 ->
      follows (Predicated R L) (If M1 M2 M3) (If N1 N2 N3)
  | by_pred_bool_cases R L x M N : in_bool_cases (Predicated R L) x M N -> follows (Predicated R L) M N
  | by_pred_name R L a b : In (Both a b) R -> follows (Predicated R L) (Name a) (Name b)
  | by_pred_name_cases R L x n M N :
      in_pair_cases (Predicated R L) (Predicated (Both n n :: R) (Both n n :: L)) R x n M N ->
      follows (Predicated R L) M N
  | by_pred_nu R L R' L' t1 t2 M N M' N' :
      setting_ok (Predicated R' L') -> incl R R' -> incl L L' ->
      new_names (lefts R) t1 -> new_names (rights R) t2 -> strip t1 M = Some M' -> strip t2 N = Some N' ->
      premise (Predicated R' L') M' N' -> follows (Predicated R L) M N
  | by_transport R L σ B B' M N :
      has_type Γ [] B TBool -> has_type Γ [TBool] M σ ->
      premise (Related L) B B' -> premise (Predicated R L) (open M B') N -> follows (Predicated R L) (open M B) N
  | by_equiv_pred s M N : premise (Predicated (identity s) (identity s)) M N -> follows (Equivalent s) M N
  | by_bool_lift s σ L B M :
      follows (Equal s) (let_in σ L (let_in TBool B M)) (let_in TBool (let_in σ L B) (let_in σ L (exchange M)))
  | by_name_new s N : follows (Equal s) N (If (Test N N) N new)
  | by_name_lift s σ L F N1 N2 :
      follows (Equal s)
        (let_in σ L (App (App F N1) N2))
        (If (let_in σ L (Test N1 N2))
            (let_in σ L (let_in TName N1 (App (App F (Bound 0)) (Bound 0))))
            (App (App F (let_in σ L N1)) (let_in σ L N2)))
  | by_rel_if_left R B M1 M2 N :
      premise (Related R) M1 N -> premise (Related R) M2 N -> follows (Related R) (If B M1 M2) N
  | by_rel_if_right R B M N1 N2 :
      premise (Related R) M N1 -> premise (Related R) M N2 -> follows (Related R) M (If B N1 N2)
  | by_eta_predicate s σ τ M :
      has_type Γ [] M (TArrow σ τ) -> predicate (TArrow σ τ) = true -> follows (Equivalent s) M (Lam σ (App M (Bound 0)))
  | by_equivariance s σ τ F G M :
      ground σ = true -> indices_below 0 M = true ->
      follows (Equal s)
        (Nu (App F (Lam τ (Nu (App G M)))))
        (Nu (App F (Lam τ (Nu (App G (call3 (swapper σ) (Bound 2) (Bound 0) M)))))).
End Step.

(** The kernel reads a context as a set, and lets a premise have fewer hypotheses than its goal. [by_inclusion]
    stands for both. *)
Inductive derivable : judgement -> Prop :=
| by_rule (D : judgement -> Prop) k Γ H M N :
    (forall j, D j -> derivable j) -> well_formed (Judge k Γ H M N) -> follows D Γ H k M N ->
    derivable (Judge k Γ H M N)
| by_inclusion j j' : derivable j -> universal (kind j) = true -> within j j' -> derivable j'.
