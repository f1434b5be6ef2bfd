(** Programs as the kernel has them, with named binders and types. The checker reads one as a typed term, or as code. *)
From NuProof.State Require Export Clauses Adequacy.

Inductive program :=
| EVar (x : atom) | EBool (b : bool) | EInt (z : Z) | EUnit | ENil (σ : ty)
| ELam (x : atom) (σ : ty) (e : program) | ENu (x : atom) (e : program)
| EApp (f e : program) | EPair (d e : program) | EIf (b d e : program)
| EOp (o : operation) (e : program) | EDiverge (τ : ty) (e : program).

(** The one way in which an operation could take an argument like [σ]. *)
Definition signature (o : operation) (σ : ty) : option (ty * ty) :=
  match o, σ with
  | Arith _, _ => Some (TProd TInt TInt, TInt)
  | Neg, _ => Some (TInt, TInt)
  | Compare Eq, TProd a _ => ensure comparable a; Some (TProd a a, TBool)
  | Compare _, _ => Some (TProd TInt TInt, TBool)
  | Fst, TProd a _ | Snd, TProd _ a | Get, TRef a => Some (σ, a)
  | Ref, _ => Some (σ, TRef σ)
  | Assign, TProd _ a => Some (TProd (TRef a) a, TUnit)
  | Cons, TProd a _ => Some (TProd a (TList a), TList a)
  | Match, TProd (TList a) (TProd (TArrow _ b) _) =>
      Some (TProd (TList a) (TProd (TArrow TUnit b) (TArrow (TProd a (TList a)) b)), b)
  | Fix, TArrow (TArrow a b) _ => Some (TArrow (TArrow a b) (TArrow a b), TArrow a b)
  | _, _ => None
  end.

Lemma signature_takes o σ α τ : signature o σ = Some (α, τ) -> takes o α τ.
Proof. unfold signature. intros X. each_case X; try passed X A; injection X as <- <-; now constructor. Qed.

Section Reading.
(** The first name is [Loc 0]. *)
Variables (names : list atom) (Γ : variables).

Fixpoint elaborate (Δ : variables) (e : program) : option (term * ty) :=
  match e with
  | EVar x =>
      match position (fun b : atom * ty => Pos.eqb x (fst b)) Δ, lookup Γ x with
      | Some (i, (_, τ)), _ => Some (Bound i, τ)
      | None, Some τ => Some (Var x, τ)
      | None, None => let? (l, _) := position (Pos.eqb x) names in Some (Loc l, TName)
      end
  | EBool b => Some (Bool b, TBool)
  | EInt z => Some (Int z, TInt)
  | EUnit => Some (Unit, TUnit)
  | ENil σ => Some (Nil, TList σ)
  | ELam x σ e => let? (M, τ) := elaborate ((x, σ) :: Δ) e in Some (Lam M, TArrow σ τ)
  | ENu x e => let? (M, τ) := elaborate ((x, TName) :: Δ) e in Some (Nu M, τ)
  | EApp f e =>
      let? (F, φ) := elaborate Δ f in let? (M, σ) := elaborate Δ e in
      match φ with TArrow α τ => ensure ty_eqb α σ; Some (App F M, τ) | _ => None end
  | EPair d e => let? (M, σ) := elaborate Δ d in let? (N, τ) := elaborate Δ e in Some (Pair M N, TProd σ τ)
  | EIf b d e =>
      let? (B, β) := elaborate Δ b in let? (M, σ) := elaborate Δ d in let? (N, τ) := elaborate Δ e in
      ensure ty_eqb β TBool &&& ty_eqb σ τ; Some (If B M N, τ)
  | EOp o e => let? (M, σ) := elaborate Δ e in let? (α, τ) := signature o σ in ensure ty_eqb α σ; Some (Op o M, τ)
  | EDiverge τ e => let? (M, σ) := elaborate Δ e in ensure ty_eqb σ TUnit; Some (Op Diverge M, τ)
  end.

Lemma elaborate_typed e : forall Δ M τ, elaborate Δ e = Some (M, τ) -> typed (length names) Γ (map snd Δ) M τ.
Proof.
  induction e; intros Δ M' τ' X; cbn in X; try (injection X as <- <-; now constructor).
  - destruct (position _ Δ) as [[i [y σ]]|] eqn:A; [|destruct (lookup Γ x) eqn:B; [|got X [l y] [C _]%position_some]];
      injection X as <- <-; constructor; [|easy|].
    + apply position_some in A as [A _]. apply (map_nth_error snd _ _ A).
    + apply nth_error_Some. unfold atom in *. congruence.
  - got X [M τ] A%IHe. injection X as <- <-. now constructor.
  - got X [M τ] A%IHe. injection X as <- <-. now constructor.
  - got X [F []] A%IHe1; got X [M α] B%IHe2; try discriminate. passed X ->%ty_eqb_eq. injection X as <- <-.
    eauto using typed.
  - got X [M σ] A%IHe1. got X [N τ] B%IHe2. injection X as <- <-. now constructor.
  - got X [B β] A%IHe1. got X [M σ] C%IHe2. got X [N τ] D%IHe3. passed X [->%ty_eqb_eq ->%ty_eqb_eq]%both.
    injection X as <- <-. now constructor.
  - got X [M σ] A%IHe. got X [α τ] B%signature_takes. passed X ->%ty_eqb_eq. injection X as <- <-. eauto using typed.
  - got X [M σ] A%IHe. passed X ->%ty_eqb_eq. injection X as <- <-. eauto using typed, takes.
Qed.
End Reading.

(** * Types for type variables *)

Definition inst_variables {θ : instantiation} : variables -> variables := map (fun b => (fst b, inst (snd b))).

Section Instantiation.
Context {θ : instantiation}.

Lemma lookup_inst Γ x : lookup (inst_variables Γ) x = option_map inst (lookup Γ x).
Proof. induction Γ as [|[y σ] Γ]; cbn; [easy|]. now destruct (x =? y)%positive. Qed.

Lemma takes_inst o σ τ : takes o σ τ -> takes o (inst σ) (inst τ).
Proof. destruct 1; cbn; constructor. now destruct σ. Qed.

Lemma typed_inst s Γ Δ M σ : typed s Γ Δ M σ -> typed s (inst_variables Γ) (map inst Δ) M (inst σ).
Proof.
  induction 1 as [Δ x σ L| | | | | | | | | | | |]; cbn in *; econstructor; eauto using takes_inst, map_nth_error.
  now rewrite lookup_inst, L.
Qed.

Lemma fits_inst Γ₀ σ₀ s Γ P τ :
  fits Γ₀ σ₀ s Γ P τ -> fits (inst_variables Γ₀) (inst σ₀) s (inst_variables Γ) P (inst τ).
Proof.
  induction 1 as [Γ Sub| | | | | | |]; cbn in *; econstructor; eauto using takes_inst; [|now apply (typed_inst s Γ [])].
  intros x σ. rewrite !lookup_inst. destruct (lookup Γ₀ x) eqn:L; [now rewrite (Sub _ _ L) | easy].
Qed.
End Instantiation.

(** * A term as code *)

(** The variable or name that each logical variable stands for, with its type. *)
Definition scope := list (term * ty).

Definition scope_of (Γ : variables) : scope := map (fun b => (Var (fst b), snd b)) Γ.

Definition leaf (sc : scope) (A : term) : option code :=
  let? (i, (_, τ)) := position (fun b : term * ty => term_eqb (fst b) A) sc in Some (var_at τ i).

Fixpoint embed (sc : scope) (k : nat) (M : term) : option code :=
  match M with
  | Var _ | Loc _ => leaf sc M
  | Bound i => ensure i <? k; Some (KBound i)
  | Bool b => Some (KProp (PLit b))
  | Int z => Some (KNum (NLit z))
  | Unit => Some KUnit
  | Nil => Some KNil
  | Lam M => let? c := embed sc (S k) M in Some (KLam c)
  | Nu M => let? c := embed sc (S k) M in Some (KNu c)
  | App M N => let? c := embed sc k M in let? d := embed sc k N in Some (KApp c d)
  | Pair M N => let? c := embed sc k M in let? d := embed sc k N in Some (KPair c d)
  | If B M N => let? b := embed sc k B in let? c := embed sc k M in let? d := embed sc k N in Some (KIf b c d)
  | Op o M => let? c := embed sc k M in Some (KOp o c)
  end.

Lemma embed_den s ρ γ sc M :
  (forall A c, leaf sc A = Some c -> den s ρ c = subst γ A) ->
  forall k c, embed sc k M = Some c -> den s ρ c = map_leaves (fill γ) k M.
Proof.
  intros Leaves. induction M; intros k c' X; cbn [embed] in X; try exact (Leaves _ _ X);
    [passed X A; gave X; cbn -[Nat.ltb]; now rewrite A | ..];
    repeat (apply bind_some in X as (? & ? & X)); gave X; cbn; f_equal; auto.
Qed.

Lemma leaf_variable Γ x :
  match lookup Γ x with
  | Some τ => exists i, position (fun b : term * ty => term_eqb (fst b) (Var x)) (scope_of Γ) = Some (i, (Var x, τ))
  | None => True
  end.
Proof.
  induction Γ as [|[y σ] Γ IH]; cbn; [easy|]. rewrite (Pos.eqb_sym y). destruct (Pos.eqb_spec x y) as [<-|]; [eauto|].
  destruct (lookup Γ x); [|easy]. destruct IH as [i IH]. unfold scope_of in IH. rewrite IH. now eexists.
Qed.

(** The values that an environment gives to the variables of a scope. *)
Definition closing_from (s : side) (ρ : env) (sc : scope) : closing :=
  {| vars x := match leaf sc (Var x) with Some c => den s ρ c | None => Unit end; bounds _ := Unit |}.

Lemma closing_from_closed s ρ sc : good ρ -> all_closed (closing_from s ρ sc).
Proof.
  intros G. split; [|easy]. intros x. cbn [vars closing_from]. destruct (leaf _ _) eqn:X; [|easy].
  got X [i [A τ]] _. gave X. apply den_scoped; [easy | now destruct τ].
Qed.

(** Any program is related to itself, at related values of its variables. *)
Lemma embed_related `{observer} `{instantiation} k W ρ Γ M τ c :
  typed 0 Γ [] M τ -> embed (scope_of Γ) 0 M = Some c -> good ρ ->
  Forall (linked (V k W) ρ) (sharing_from 0 (map snd Γ)) -> E k W (inst τ) (den Left ρ c) (den Right ρ c).
Proof.
  intros T X G Shared.
  assert (Den : forall s, den s ρ c = subst (closing_from s ρ (scope_of Γ)) M).
  { intros s. apply (embed_den _ _ _ (scope_of Γ)); [|easy]. intros A d L. pose proof L as Y.
    got Y [i [B σ]] [(b & [= <- _] & _)%nth_error_In%in_map_iff <-%term_eqb_eq]%position_some. cbn -[leaf] in *.
    now rewrite L. }
  rewrite !Den. apply (fundamental _ _ _ _ _ (typed_inst _ _ _ _ _ T)).
  split; auto using closing_from_closed; [easy | | now intros []]. intros x σ'. rewrite lookup_inst.
  generalize (leaf_variable Γ x). destruct (lookup Γ x) as [σ|]; [|easy]. intros [i Found] [= <-].
  cbn [vars closing_from]. unfold leaf. rewrite Found. cbn [bind]. rewrite <- (Nat.add_0_r i).
  apply (sharing_elim _ _ _ _ _ _ _ Shared).
  apply position_some in Found as [Found%(map_nth_error snd) _]. unfold scope_of in Found. now rewrite map_map in Found.
Qed.
