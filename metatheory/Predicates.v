(** A predicate takes names and booleans, and gives a boolean. It lets no name out, so it does not matter when it
    makes its own: M ≈ λx. M x even if M is not a value. *)
From NuProof Require Export Alike SpanRelations.

Lemma plain_fixed θ σ : plain σ = true -> subst_ty θ σ = σ.
Proof. induction σ; try easy. intros []%andb_prop. cbn. f_equal; auto. Qed.

Lemma predicate_fixed θ π : predicate π = true -> subst_ty θ π = π.
Proof. induction π; try easy. intros []%andb_prop. cbn. f_equal; auto using plain_fixed. Qed.

(** The terms give one boolean for all related arguments. *)
Fixpoint agree (π : ty) (W : span_world) (M N : term) : Prop :=
  match π with
  | TArrow σ τ => forall W' A B, grows W W' -> related_values span_model σ W' A B -> agree τ W' (App M A) (App N B)
  | _ => equal TBool M N
  end.

Lemma related_agree π : predicate π = true -> forall W M N, related span_model π W M N -> agree π W M N.
Proof.
  induction π as [| |σ _ τ IH| | |]; try easy; intros P W M N R; [now apply (related_booleans false W)|].
  apply andb_prop in P as [_ P]. intros W' A B G V. apply (IH P), (related_app _ span_lawful) with σ.
  - now apply (related_later _ span_lawful _ W).
  - now apply (related_return _ span_lawful).
Qed.

(** [M'] is what is left of [M] once that has made the names [l]. *)
Definition resumes (l : list atom) (M M' : term) : Prop :=
  new_names (names M) l /\ forall l' C, run M' l' C -> run M (l ++ l') C.

Lemma resumes_boolean l M M' : closed M TBool -> closed M' TBool -> resumes l M M' -> equal TBool M M'.
Proof.
  intros T T' [New Runs].
  destruct (termination _ _ (names M ++ names M' ++ l) T') as (l' & C & R & New' & [b ->]%value_shape).
  apply equal_trans with (Bool b); [apply (equal_of_run (names M) _ (l ++ l')) | apply equal_sym, (equal_of_run (names M') _ l')];
    auto using incl_refl; counting.
Qed.

Lemma resumes_applied l M M' A : (forall n, In n (names A) -> ~ In n l) -> resumes l M M' -> resumes l (App M A) (App M' A).
Proof.
  intros Apart [[Once New] Runs]. split.
  - split; [easy|]. intros n I [|]%in_app_or; firstorder.
  - intros l' C R. inv R; [easy|]. rewrite app_assoc. eauto.
Qed.

Lemma names_of_plain σ W : plain σ = true -> forall A B, related_values span_model σ W A B ->
  (forall a, In a (names A) -> exists b, links W a b) /\ (forall b, In b (names B) -> exists a, links W a b).
Proof.
  induction σ as [| | | |σ IHσ τ IHτ|]; try easy; intros P A B.
  - now intros (b & -> & ->).
  - intros (a & b & -> & -> & L). split; intros n [<-|[]]; eauto.
  - now intros [-> ->].
  - apply andb_prop in P as [Pσ Pτ]. intros (A1 & A2 & B1 & B2 & -> & -> & []%(IHσ Pσ) & []%(IHτ Pτ)).
    split; intros n []%in_app_or; auto.
Qed.

(** No later world pairs any of these names. *)
Definition kept_private (W : span_world) (l1 l2 : list atom) : Prop :=
  forall W' a b, grows W W' -> links W' a b -> ~ In a l1 /\ ~ In b l2.

Lemma hiding W l1 l2 : new_names (on_left W) l1 -> new_names (on_right W) l2 ->
  exists W', grows W W' /\ kept_private W' l1 l2.
Proof.
  intros [_ New1] [_ New2].
  assert (Listed : forall a b, links W a b -> In a (on_left W ++ l1) /\ In b (on_right W ++ l2))
    by (intros a b []%links_in; auto using in_or_app).
  exists (Build_span_world _ _ _ Listed (links_bijective W)). split.
  - unfold grows. cbn. auto using incl_appl, incl_refl.
  - intros W' a b (_ & _ & _ & Old) L. cbn in Old.
    split; intros I; [apply (New1 _ I) | apply (New2 _ I)]; apply (links_in W a b), Old; auto using in_or_app.
Qed.

Lemma agree_resumed l1 l2 π : predicate π = true -> forall W M N M' N',
  closed M' π -> closed N' π -> resumes l1 M M' -> resumes l2 N N' -> kept_private W l1 l2 ->
  agree π W M N -> agree π W M' N'.
Proof.
  induction π as [| |σ _ τ IH| | |]; try easy; intros P W M N M' N' TM TN RM RN Private Same.
  - destruct (related_closed _ _ _ _ _ Same). apply (equal_around _ _ M N); eauto using resumes_boolean.
  - apply andb_prop in P as [Pσ Pτ]. intros W' A B G V. destruct (names_of_plain _ _ Pσ _ _ V) as [NA NB].
    destruct (related_values_value _ _ _ _ _ V) as [[_ ?] [_ ?]].
    apply (IH Pτ W' (App M A) (App N B)); [eauto | eauto | | | | now apply Same].
    + apply resumes_applied, RM. intros a [b L]%NA. apply (Private _ _ _ G L).
    + apply resumes_applied, RN. intros b [a L]%NB. apply (Private _ _ _ G L).
    + intros W2 a b G2. apply Private. now apply grows_trans with W'.
Qed.

Lemma resumes_result s M l C : run M l C -> new_names (names M ++ s) l -> resumes l M C.
Proof.
  intros R New. split; [counting|]. intros l' D [-> ->]%run_canonical; [now rewrite app_nil_r | eauto using run_result].
Qed.

Lemma agree_related π : predicate π = true -> forall W M N,
  closed M π -> closed N π -> agree π W M N -> related span_model π W M N.
Proof.
  induction π as [| |σ _ τ IH| | |]; try easy; intros P W M N TM TN Same; repeat apply conj; auto; intros W1 s G1.
  - apply equal_iff in Same as (_ & _ & Runs). destruct (Runs s) as (l1 & l2 & C & D & ?). exists W1, l1, l2, C, D. auto.
  - destruct (termination _ _ (names M ++ s ++ on_left W1) TM) as (l1 & C & RM & New1 & VC).
    destruct (termination _ _ (names N ++ s ++ on_right W1) TN) as (l2 & D & RN & New2 & VD).
    destruct (hiding W1 l1 l2) as (W2 & G2 & Private); [counting..|].
    assert (Values : agree (TArrow σ τ) W2 C D).
    { apply (agree_resumed l1 l2 _ P W2 M N); eauto using resumes_result; try (apply VC || apply VD).
      intros W' A B G. apply Same. eauto using grows_trans. }
    exists W2, l1, l2, C, D. do 3 (split; [easy|]). do 2 (split; [counting|]). do 3 (split; [easy|]).
    intros W' A B G V. apply andb_prop in P as [_ P]. destruct VC, VD, (related_values_value _ _ _ _ _ V) as [[] []].
    apply (IH P); eauto.
Qed.

Theorem alike_eta_predicate σ τ M :
  predicate (TArrow σ τ) = true -> closed M (TArrow σ τ) -> alike (TArrow σ τ) M (Lam σ (App M (Bound 0))).
Proof.
  intros P T. assert (T' : closed (Lam σ (App M (Bound 0))) (TArrow σ τ)) by (repeat econstructor; auto using closed_anywhere).
  repeat apply conj; auto. intros K TK. set (W := identity_world (names K ++ names M)).
  assert (Itself : forall X π, closed X π -> incl (names X) (names K ++ names M) -> related span_model π W X X).
  { intros X π TX I. apply (related_refl _ span_lawful (model_definable false)); auto. intros n ?. cbn. auto. }
  apply (related_booleans false W), (related_app _ span_lawful) with (TArrow σ τ); auto using incl_appl, incl_refl.
  apply agree_related; auto. intros W' A B G V. apply andb_prop in P as [_ P]. apply (related_agree _ P).
  destruct (related_values_value _ _ _ _ _ V) as [[_ ?] [? ?]].
  apply (related_expand _ span_lawful) with (App M A) (App M B); [|easy| |eauto..].
  - apply (related_app _ span_lawful) with σ; [|now apply (related_return _ span_lawful)].
    apply (related_later _ span_lawful _ W); auto using incl_appr, incl_refl.
  - replace (App M B) with (open (App M (Bound 0)) B); [now apply expands_beta|].
    apply (open_fill (AppRight M) B τ). cbn. eauto.
Qed.
