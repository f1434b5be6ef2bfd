(** The meanings of ~[R] and ~[R | L]. Below, a boolean [p] chooses between them, so that the rules which they
    share are proved once. *)
From NuProof Require Export Spans Rules.

Definition span_model : model := operational span_worlds (fun _ _ _ => True).

(** A world R | L. *)
Record predicated_world := {
  between : span_world;
  symmetry : span_world;
  symmetry_fixes a b : links between a b -> links symmetry a a;
}.

Definition predicated_worlds : worlds.
Proof.
  refine {| world := predicated_world;
            later W W' := grows (between W) (between W') /\ grows (symmetry W) (symmetry W');
            paired W := links (between W) |}.
  - auto using grows_refl.
  - intros W1 W2 W3 [] []. eauto using grows_trans.
  - intros W W' a b [G _]. apply G.
  - intros W. apply links_eqb.
Defined.

(** The left function must be related to itself under L. *)
Definition predicated_model : model :=
  operational predicated_worlds (fun W σ C => related span_model σ (symmetry W) C C).

Definition worlds_for (p : bool) : worlds := if p then predicated_worlds else span_worlds.
Definition invariant_for (p : bool) : worlds_for p -> ty -> term -> Prop :=
  if p return worlds_for p -> _ then invariant predicated_model else invariant span_model.
Definition model_for (p : bool) : model := operational (worlds_for p) (invariant_for p).

Definition setting_for (p : bool) (R L : span) : setting := if p then Predicated R L else Related R.

Definition shown (p : bool) (R L : span) (f g : atom -> atom) : model_for p -> Prop :=
  if p return model_for p -> Prop
  then fun W => shows (between W) R f g /\ forall e, In e L -> shows_entry (symmetry W) f f e
  else fun W => shows W R f g.

Lemma shown_symmetry R L f g W : setting_ok (Predicated R L) -> shown true R L f g W -> shows (symmetry W) L f f.
Proof.
  intros (_ & _ & SameL & SameR & _) [[Inj _ _] Entries].
  split; auto; apply injective_on_incl with (lefts R); auto; intros n; [apply SameL | apply SameR].
Qed.
Arguments shown_symmetry [R L f g W].

Lemma shown_incl p R L R' L' f g W :
  sub_setting (setting_for p R L) (setting_for p R' L') -> shown p R' L' f g W -> shown p R L f g W.
Proof. destruct p; cbn; intuition eauto using shows_incl. Qed.

Lemma shown_renamed p R L R' L' f₀ g₀ f g W :
  renames f₀ g₀ (setting_for p R L) (setting_for p R' L') -> shown p R' L' f g W ->
  shown p R L (fun n => f (f₀ n)) (fun n => g (g₀ n)) W.
Proof.
  destruct p; intros (F & G & Sub); cbn in *; [|now apply shows_renamed].
  destruct Sub as [SubR SubL]. intros [Shows Entries]. split; [now apply shows_renamed with R'|].
  intros e I. specialize (Entries _ (SubL _ (in_map _ _ _ I))). now destruct e.
Qed.

Lemma shown_later p R L f g (W W' : model_for p) : later W W' -> shown p R L f g W -> shown p R L f g W'.
Proof. destruct p; cbn; intuition eauto using shows_grows, shows_entry_grows. Qed.

Lemma shown_injective p R L f g W : shown p R L f g W -> injective_on (lefts R) f /\ injective_on (rights R) g.
Proof. destruct p; [intros [[] _] | intros []]; auto. Qed.

Lemma shown_pair p R L f g W a b : shown p R L f g W -> In (Both a b) R -> paired W (f a) (g b).
Proof. destruct p; [intros [[_ _ E] _] | intros [_ _ E]]; apply E. Qed.

Lemma shown_extend p R L R' L' f g (W : model_for p) s :
  shown p R L f g W -> setting_ok (setting_for p R L) -> setting_ok (setting_for p R' L') ->
  sub_setting (setting_for p R L) (setting_for p R' L') ->
  exists W' f' g', later W W' /\ refreshes (lefts R) s f f' /\ refreshes (rights R) s g g' /\ shown p R' L' f' g' W'.
Proof.
  intros Shown. destruct (shown_injective _ _ _ _ _ _ Shown) as [IF IG]. destruct p; cbn in *.
  - intros Ok (OkR & OkL & _ & _ & Fixes) [SubR SubL]. pose proof (shown_symmetry Ok Shown) as SL.
    destruct Shown as [SR _], Ok as (_ & _ & SameL & SameR & _).
    destruct (refresh _ (s ++ on_left (between W) ++ on_left (symmetry W) ++ on_right (symmetry W)) _ IF) as [f' F].
    destruct (refresh _ (s ++ on_right (between W)) _ IG) as [g' G].
    destruct (shows_extend _ _ R' _ _ f' g' SR) as (WR & GR & SR' & Links); auto;
      [eapply refreshes_incl; [eassumption | easy | sets] ..|].
    destruct (shows_extend _ _ L' _ _ f' f' SL) as (WL & GL & SL' & _); auto;
      [eapply refreshes_incl; [eassumption | easy | clear; sets] ..|].
    assert (Fixed : forall a b, links WR a b -> links WL a a).
    { intros a b [Old%symmetry_fixes|(a' & b' & I%Fixes & -> & _)]%Links; [now apply GL | now apply SL' in I]. }
    exists (Build_predicated_world WR WL Fixed), f', g'. destruct SL'.
    conjuncts; auto; (eapply refreshes_incl; [eassumption | easy | clear; sets]).
  - intros _ Ok Sub.
    destruct (refresh _ (s ++ on_left W) _ IF) as [f' F], (refresh _ (s ++ on_right W) _ IG) as [g' G].
    destruct (shows_extend _ _ R' _ _ f' g' Shown) as (W' & ? & ? & _); auto;
      [eapply refreshes_incl; [eassumption | easy | sets] ..|].
    exists W', f', g'. conjuncts; auto; (eapply refreshes_incl; [eassumption | easy | sets]).
Qed.

Lemma shown_cases p R L f g (W : model_for p) n x y :
  shown p R L f g W -> setting_ok (setting_for p R L) -> ~ In n (lefts R) -> ~ In n (rights R) -> paired W x y ->
  (exists a b, In (Both a b) R /\ x = f a /\ y = g b) \/
  shown p (Both n n :: R) (Both n n :: L) (update f n x) (update g n y) W.
Proof.
  destruct p; cbn.
  - intros Shown Ok NL NR P. pose proof (shown_symmetry Ok Shown) as SL.
    destruct Shown as [SR _], Ok as (_ & _ & SameL & SameR & _).
    destruct (linked_cases _ _ _ _ _ _ SR P) as [|[Nx Ny]]; [now left|right].
    split; [now apply shows_new_pair|].
    refine (shows_entries _ _ _ _ (shows_new_pair _ _ _ _ n _ _ SL (symmetry_fixes _ _ _ P) _ _ _ _));
      rewrite ?SameL, ?SameR; auto;
      intros (a & <- & I)%in_map_iff; apply Nx, in_map; first [now apply SameL | now apply SameR].
  - intros S _ NL NR P. destruct (linked_cases _ _ _ _ _ _ S P) as [|[]]; auto using shows_new_pair.
Qed.

(** * Both are logical relations *)

Lemma identity_ok p s : NoDup s -> setting_ok (setting_for p (identity s) (identity s)).
Proof.
  intros Once. destruct (identity_sides s) as [EL ER].
  destruct p; cbn; unfold span_ok; rewrite EL, ER; conjuncts; try easy.
  intros a b (n & [= <- <-] & I)%in_map_iff. now apply (in_map (fun n => Both n n)).
Qed.

Lemma worlds_have_new_pairs p : has_new_pairs (worlds_for p).
Proof.
  intros W s. set (R := identity [1%positive]).
  destruct (shown_extend p [] [] R R (fun n => n) (fun n => n) W s) as (W' & f & g & ? & F & G & S).
  1: now destruct p.
  1: apply (identity_ok p []); constructor.
  1: apply identity_ok; now repeat constructor.
  1: now destruct p.
  exists W', (f 1%positive), (g 1%positive). conjuncts; [easy | | now apply F | now apply G].
  apply (shown_pair _ _ _ _ _ _ _ _ S). now left.
Qed.

Lemma span_lawful : lawful span_model.
Proof. apply operational_lawful; [easy | apply (worlds_have_new_pairs false)]. Qed.

Lemma model_lawful p : lawful (model_for p).
Proof.
  destruct p; [|apply span_lawful]. apply operational_lawful; [|apply (worlds_have_new_pairs true)].
  intros W W' σ C [_ G]. now apply (related_later _ span_lawful).
Qed.

(** Proposition 3.1 (3). *)
Lemma related_up_to_equal p σ W M M' N' N :
  equal σ M M' -> related (model_for p) σ W M' N' -> equal σ N' N -> related (model_for p) σ W M N.
Proof.
  apply related_equal. clear. destruct p; [|easy]. intros W σ C C' E%(related_return _ equal_lawful) R.
  apply (related_equal span_worlds) with C' C'; auto using equal_sym.
Qed.

(** * What is related under R | L is, on the left, related to itself under L *)

Lemma symmetric_values σ W : forall C D,
  related_values predicated_model σ W C D -> related_values span_model σ (symmetry W) C C.
Proof.
  induction σ; intros C D; try (cbn; tauto).
  - intros (b & ? & _). now exists b.
  - intros (a & b & ? & _ & ?%symmetry_fixes). now exists a, a.
  - intros (V & _ & Inv & _). now apply (related_functions _ span_lawful).
  - intros (C1 & C2 & D1 & D2 & ? & _ & ? & ?). exists C1, C2, C1, C2. eauto 6.
Qed.

Lemma symmetric_terms σ W M N : related predicated_model σ W M N -> related span_model σ (symmetry W) M M.
Proof.
  intros (T & _ & R). repeat apply conj; auto. intros L s G.
  assert (Fixed : forall a b, links (between W) a b -> links L a a) by (intros a b ?%symmetry_fixes; now apply G).
  destruct (R (Build_predicated_world _ L Fixed) s) as (W2 & l & l' & C & D & [_ ?] & ? & _ & ? & _ & V).
  { split; [apply grows_refl | exact G]. }
  exists (symmetry W2), l, l, C, C. conjuncts; eauto using symmetric_values.
Qed.

Lemma model_definable p : invariant_definable (model_for p).
Proof.
  destruct p; [|easy]. intros W Δ env1 env2 M σ T P E. apply (fundamental _ span_lawful) with Δ; try easy.
  - intros n I. apply (symmetry_fixes W n n), P, I.
  - clear T. induction E; constructor; eauto using symmetric_terms.
Qed.

Lemma identity_shown p s f u : injective_on s f ->
  exists W, shown p (identity s) (identity s) f f W /\ public (model_for p) W u.
Proof.
  intros F. set (I := identity_world (map f s ++ u)).
  assert (Shows : shows I (identity s) f f) by (apply shows_identity; auto using incl_appl, incl_refl).
  assert (public span_model I u) by (split; auto using in_or_app).
  assert (Fixed : forall a b, links I a b -> links I a a) by now intros a b [].
  pose proof (shows_entries _ _ _ _ Shows). destruct p; [now exists (Build_predicated_world I I Fixed) | now exists I].
Qed.

Lemma related_booleans p W M N : related (model_for p) TBool W M N -> equal TBool M N.
Proof.
  intros (TM & TN & R). apply equal_iff. conjuncts; auto. intros s.
  destruct (R W s) as (W' & l1 & l2 & C & D & _ & ?); auto. now exists l1, l2, C, D.
Qed.
