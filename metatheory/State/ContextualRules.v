(** Contextual equivalence and its refutation: src/kernel/state/contextual.ts. *)
From NuProof.State Require Export Equivalence Entering.

(** The oldest name comes first, and the newest variable. *)
Record statement := Statement { names : list atom; context_of : variables; lhs : program; rhs : program }.

Inductive goal := Equivalent (st : statement) | Distinct (st : statement) | Sequent (J : sequent).

Definition read_in (st : statement) : program -> option (term * ty) := elaborate (names st) (context_of st) [].

Definition read (st : statement) : option (ty * term * term) :=
  let? (M, σ) := read_in st (lhs st) in let? (N, τ) := read_in st (rhs st) in ensure ty_eqb σ τ; Some (τ, M, N).

Definition true_goal (g : goal) : Prop :=
  match g with
  | Equivalent st => exists σ M N, read st = Some (σ, M, N) /\ chained (length (names st)) (context_of st) σ M N
  | Distinct st => exists σ M N, read st = Some (σ, M, N) /\ inequivalent (length (names st)) (context_of st) σ M N
  | Sequent J => forall (o : observer) (θ : instantiation), valid J
  end.

Lemma read_some {st σ M N} : read st = Some (σ, M, N) -> read_in st (lhs st) = Some (M, σ) /\ read_in st (rhs st) = Some (N, σ).
Proof. intros X. got X [M' α] A. got X [N' β] B. passed X ->%ty_eqb_eq. now injection X as <- <- <-. Qed.

Lemma read_in_typed {st e M σ} : read_in st e = Some (M, σ) -> typed (length (names st)) (context_of st) [] M σ.
Proof. apply elaborate_typed. Qed.

Lemma read_typed {st σ M N} :
  read st = Some (σ, M, N) ->
  typed (length (names st)) (context_of st) [] M σ /\ typed (length (names st)) (context_of st) [] N σ.
Proof. now intros [?%read_in_typed ?%read_in_typed]%read_some. Qed.

Definition between (st : statement) (d e : program) : statement := Statement (names st) (context_of st) d e.

(** A rule for [≈] is given the goal with its type and its two terms. *)
Definition equational := statement -> ty -> term -> term -> option (list goal).

Definition sound_equational (r : equational) : Prop :=
  forall st σ M N ps, read st = Some (σ, M, N) -> r st σ M N = Some ps -> Forall true_goal ps ->
    chained (length (names st)) (context_of st) σ M N.

Definition by_refl : equational := fun _ _ M N => ensure term_eqb M N; Some [].

Lemma sound_refl : sound_equational by_refl.
Proof. intros st σ M N ps _ X _. passed X ->%term_eqb_eq. apply chained_refl. Qed.

Lemma between_chained {st d e σ M N} :
  true_goal (Equivalent (between st d e)) -> read_in st d = Some (M, σ) -> read_in st e = Some (N, σ) ->
  chained (length (names st)) (context_of st) σ M N.
Proof. intros (τ & M' & N' & [A B]%read_some & X) A' B'. unfold read_in in *. cbn in *. congruence. Qed.

Definition by_sym : equational := fun st _ _ _ => Some [Equivalent (between st (rhs st) (lhs st))].

Lemma sound_sym : sound_equational by_sym.
Proof. intros st σ M N ps [A B]%read_some [= <-] X%Forall_inv. apply chained_sym, (between_chained X B A). Qed.

Definition by_trans (middle : program) : equational := fun st σ _ _ =>
  let? (_, τ) := read_in st middle in
  ensure ty_eqb τ σ; Some [Equivalent (between st (lhs st) middle); Equivalent (between st middle (rhs st))].

Lemma sound_trans middle : sound_equational (by_trans middle).
Proof.
  intros st σ M N ps [A B]%read_some X. got X [L τ] C. passed X ->%ty_eqb_eq. gave X.
  intros [P Q%Forall_inv]%Forall_cons_iff.
  apply (chained_trans _ _ _ _ _ _ (between_chained P A C) (between_chained Q C B)).
Qed.

(** * Congruence *)

(** A part by its number, or the bodies of two binders with a new variable for what they bind. The variables of that
    premise are given too, since the kernel keeps them in an order of its own. *)
Inductive place := At (part : nat) | Under (x : atom) (Γ : variables) (d e : program).

(** A part of a program, and the context of that part. *)
Definition frame_at (st : statement) (i : nat) (e : program) : option (context * program) :=
  let plain e := let? (M, _) := read_in st e in Some (Plain M) in
  match e, i with
  | EApp a b, 0 => let? Q := plain b in Some (CApp Hole Q, a)
  | EApp a b, 1 => let? P := plain a in Some (CApp P Hole, b)
  | EPair a b, 0 => let? Q := plain b in Some (CPair Hole Q, a)
  | EPair a b, 1 => let? P := plain a in Some (CPair P Hole, b)
  | EIf a b c, 0 => let? Q := plain b in let? R := plain c in Some (CIf Hole Q R, a)
  | EIf a b c, 1 => let? P := plain a in let? R := plain c in Some (CIf P Hole R, b)
  | EIf a b c, 2 => let? P := plain a in let? Q := plain b in Some (CIf P Q Hole, c)
  | EOp o a, 0 => Some (COp o Hole, a)
  | EDiverge _ a, 0 => Some (COp Diverge Hole, a)
  | _, _ => None
  end.

Lemma frame_fits {st i e P a M τ A σ} :
  frame_at st i e = Some (P, a) -> read_in st e = Some (M, τ) -> read_in st a = Some (A, σ) ->
  fits (context_of st) σ (length (names st)) (context_of st) P τ.
Proof.
  unfold frame_at, read_in. intros X Whole Part. each_case X; cbn [elaborate] in Whole;
    repeat (let R := fresh "R" in apply bind_some in Whole; destruct Whole as ([? ?] & R & Whole);
            rewrite ?R in X; cbn [bind] in X);
    each_case Whole; try (apply ensure_some in Whole as [Same Whole];
                          try apply both in Same as [Same ->%ty_eqb_eq]; apply ty_eqb_eq in Same);
    injection Whole as <- <-; injection X as <- <-; subst.
  all: try match goal with R : ?r = Some _, R' : ?r = Some _ |- _ => rewrite R in R'; injection R' as ? ?; subst end;
    repeat match goal with R : elaborate _ _ _ _ = _ |- _ => apply elaborate_typed in R end;
    eauto 6 using fits, signature_takes, takes_diverge.
Qed.

Definition has (Γ : variables) (b : atom * ty) : bool :=
  match lookup Γ (fst b) with Some τ => ty_eqb τ (snd b) | None => false end.

Lemma has_all Γ Γ' : forallb (has Γ) Γ' = true -> forall x σ, lookup Γ' x = Some σ -> lookup Γ x = Some σ.
Proof.
  intros All x σ. induction Γ' as [|[y τ] Γ' IH]; [easy|]. apply andb_true_iff in All as [A B]. cbn.
  destruct (Pos.eqb_spec x y) as [->|]; [|auto]. unfold has in A. cbn in A. destruct (lookup Γ y); [|easy].
  now apply ty_eqb_eq in A as ->.
Qed.

Definition premise_at (p : place) (st : statement) (τ : ty) : option (context * statement) :=
  match p with
  | At i => let? (P, d) := frame_at st i (lhs st) in let? (_, e) := frame_at st i (rhs st) in Some (P, between st d e)
  | Under x Γ d e =>
      let premise := Statement (names st) Γ d e in
      let? (P, α, β) := match lhs st, τ with
                        | ELam _ _ _, TArrow α β => Some (CLam x Hole, α, β)
                        | ENu _ _, _ => Some (CNu x Hole, TName, τ)
                        | _, _ => None
                        end in
      let? (_, σ) := read_in premise d in
      ensure ty_eqb σ β &&& forallb (has ((x, α) :: context_of st)) Γ; Some (P, premise)
  end.

Definition by_cong (p : place) : equational := fun st τ M N =>
  let? (P, premise) := premise_at p st τ in
  let? (_, A, B) := read premise in
  ensure term_eqb (plug P A) M &&& term_eqb (plug P B) N; Some [Equivalent premise].

Lemma sound_cong p : sound_equational (by_cong p).
Proof.
  intros st τ M N ps [Whole _]%read_some X. got X [P premise] Premise. got X [[σ A] B] Read.
  passed X [<-%term_eqb_eq <-%term_eqb_eq]%both. gave X. intros (? & ? & ? & Read' & Chain)%Forall_inv.
  rewrite Read in Read'. injection Read' as <- <- <-. apply read_some in Read as [Part _].
  destruct p; cbn [premise_at] in Premise.
  - got Premise [Q d] Frame. got Premise [? e] _. injection Premise as -> <-.
    apply (chained_plug _ _ _ _ _ _ _ _ (frame_fits Frame Whole Part) Chain).
  - got Premise [[Q α] β] Binder. got Premise [A' σ'] Part'. passed Premise [->%ty_eqb_eq Sub]%both.
    injection Premise as -> <-.
    cbn [lhs] in Part. rewrite Part in Part'. injection Part' as <- <-. revert Chain. apply chained_plug.
    destruct (lhs st); each_case Binder; try discriminate; injection Binder as <- <- <-; do 2 constructor;
      now apply has_all.
Qed.

Definition by_beta : equational := fun _ _ M N =>
  match M with App (Lam B) A => ensure open_value A &&& term_eqb (open B A) N; Some [] | _ => None end.

Lemma sound_beta : sound_equational by_beta.
Proof.
  intros st σ M N ps [A B]%read_typed X _. unfold by_beta in X. each_case X. passed X [Value <-%term_eqb_eq]%both.
  now apply chained_step, adjacent_beta.
Qed.

Definition by_lemma (known : list statement) (i : nat) (types : list (atom * ty)) : equational := fun _ τ M N =>
  let? st := nth_error known i in
  let? (σ, A, B) := read st in
  let P := abstraction (context_of st) in
  let θ a := match lookup types a with Some τ => τ | None => TVar a end in
  ensure (length (names st) =? 0) &&& ty_eqb (@inst θ (arrows (context_of st) σ)) τ &&&
         term_eqb (plug P A) M &&& term_eqb (plug P B) N;
  Some [].

Definition all_true (known : list statement) : Prop := Forall (fun st => true_goal (Equivalent st)) known.

Lemma sound_lemma known i types : all_true known -> sound_equational (by_lemma known i types).
Proof.
  intros Known st τ M N ps _ X _. got X used In%nth_error_In. got X [[σ A] B] Read.
  passed X [[[NoNames%Nat.eqb_eq <-%ty_eqb_eq]%both <-%term_eqb_eq]%both <-%term_eqb_eq]%both.
  destruct (proj1 (Forall_forall _ _) Known _ In) as (? & ? & ? & Read' & Chain). rewrite Read in Read'.
  injection Read' as <- <- <-.
  rewrite NoNames in Chain. eapply chained_anywhere, chained_plug, Chain. apply abstraction_fits.
Qed.
