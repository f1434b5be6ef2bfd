(** Definition 3.2, and its predicated form. A judgement's span speaks of the names written in it; a world holds
    the names that they stand for, among any others. *)
From NuProof Require Export Applicative Judgements.

(** * Spans as worlds *)

Record span_world := {
  on_left : list atom;
  on_right : list atom;
  links : atom -> atom -> Prop;
  links_in a b : links a b -> In a on_left /\ In b on_right;
  links_bijective a b a' b' : links a b -> links a' b' -> a = a' <-> b = b';
}.

(** [W'] is W ⊕ S for some span S. *)
Definition grows (W W' : span_world) : Prop :=
  incl (on_left W) (on_left W') /\ incl (on_right W) (on_right W') /\
  (forall a b, links W a b -> links W' a b) /\
  (forall a b, links W' a b -> In a (on_left W) \/ In b (on_right W) -> links W a b).

Lemma grows_refl W : grows W W.
Proof. unfold grows. auto using incl_refl. Qed.

Lemma grows_trans W1 W2 W3 : grows W1 W2 -> grows W2 W3 -> grows W1 W3.
Proof. intros (? & ? & ? & ?) (? & ? & ? & ?). unfold grows, incl in *. intuition. Qed.

Lemma links_eqb W a b a' b' : links W a b -> links W a' b' -> Pos.eqb a a' = Pos.eqb b b'.
Proof. intros. apply eq_true_iff_eq. rewrite !Pos.eqb_eq. now apply (links_bijective W). Qed.

Definition span_worlds : worlds.
Proof.
  refine {| world := span_world; later := grows; paired := links; later_refl := grows_refl;
            later_trans := grows_trans; paired_eqb := links_eqb |}.
  intros W W' a b G. apply G.
Defined.

Definition identity_world (s : list atom) : span_world.
Proof. refine {| on_left := s; on_right := s; links a b := a = b /\ In a s |}; intuition congruence. Defined.

(** * A span in a world *)

Definition shows_entry (W : span_world) (f g : atom -> atom) (e : entry) : Prop :=
  match e with
  | Both a b => links W (f a) (g b)
  | LeftOnly a => In (f a) (on_left W) /\ forall q, ~ links W (f a) q
  | RightOnly b => In (g b) (on_right W) /\ forall p, ~ links W p (g b)
  end.

(** [W] contains [R], with its left names read through [f] and its right names through [g]. *)
Record shows (W : span_world) (R : span) (f g : atom -> atom) : Prop := {
  shows_left : injective_on (lefts R) f;
  shows_right : injective_on (rights R) g;
  shows_entries : forall e, In e R -> shows_entry W f g e;
}.

Lemma in_lefts R a : In a (lefts R) <-> In (LeftOnly a) R \/ exists b, In (Both a b) R.
Proof.
  unfold lefts. rewrite in_flat_map. split.
  - intros ([] & ? & I); cbn in I; intuition subst; eauto.
  - intros [|[]]; eexists; (split; [eassumption | now left]).
Qed.

Lemma in_rights R b : In b (rights R) <-> In (RightOnly b) R \/ exists a, In (Both a b) R.
Proof.
  unfold rights. rewrite in_flat_map. split.
  - intros ([] & ? & I); cbn in I; intuition subst; eauto.
  - intros [|[]]; eexists; (split; [eassumption | now left]).
Qed.

Lemma entry_names R e : In e R ->
  match e with
  | Both a b => In a (lefts R) /\ In b (rights R) | LeftOnly a => In a (lefts R) | RightOnly b => In b (rights R)
  end.
Proof. destruct e; rewrite ?in_lefts, ?in_rights; eauto 6. Qed.

Lemma shows_entry_grows W W' f g e : grows W W' -> shows_entry W f g e -> shows_entry W' f g e.
Proof. intros (? & ? & ? & ?). destruct e; cbn; [auto | intros [? No]; split; [|intros ? ?; eapply No]; eauto ..]. Qed.

Lemma shows_grows W W' R f g : grows W W' -> shows W R f g -> shows W' R f g.
Proof. intros G []. split; eauto using shows_entry_grows. Qed.

Lemma shows_entry_ext W R f g f' g' e :
  (forall a, In a (lefts R) -> f' a = f a) -> (forall b, In b (rights R) -> g' b = g b) ->
  In e R -> shows_entry W f g e -> shows_entry W f' g' e.
Proof. intros F G I%entry_names. destruct e; cbn; rewrite ?F, ?G; tauto. Qed.

Lemma injective_on_incl s s' f : incl s s' -> injective_on s' f -> injective_on s f.
Proof. firstorder. Qed.

Lemma injective_on_compose s s' f g :
  injective_on s f -> incl (map f s) s' -> injective_on s' g -> injective_on s (fun n => g (f n)).
Proof. intros F S G m n Im In E. auto 6 using in_map. Qed.

Lemma lefts_incl R R' : incl R R' -> incl (lefts R) (lefts R').
Proof. intros S a. rewrite !in_lefts. firstorder. Qed.

Lemma rights_incl R R' : incl R R' -> incl (rights R) (rights R').
Proof. intros S a. rewrite !in_rights. firstorder. Qed.

Lemma shows_incl W R R' f g : incl R R' -> shows W R' f g -> shows W R f g.
Proof. intros S []. split; eauto using injective_on_incl, lefts_incl, rights_incl. Qed.

Lemma shows_renamed W R R' f g f₀ g₀ :
  injective_on (lefts R) f₀ -> injective_on (rights R) g₀ -> incl (rename_span f₀ g₀ R) R' ->
  shows W R' f g -> shows W R (fun n => f (f₀ n)) (fun n => g (g₀ n)).
Proof.
  intros F G S [SL SR SE]%(shows_incl _ _ _ _ _ S). split.
  - eapply injective_on_compose; eauto. clear.
    induction R as [|[] R]; cbn; auto using incl_refl, incl_cons, incl_tl, in_eq.
  - eapply injective_on_compose; eauto. clear.
    induction R as [|[] R]; cbn; auto using incl_refl, incl_cons, incl_tl, in_eq.
  - intros e I. specialize (SE _ (in_map _ _ _ I)). now destruct e.
Qed.

Lemma identity_sides s : lefts (identity s) = s /\ rights (identity s) = s.
Proof. induction s as [|n s [EL ER]]; cbn; split; now f_equal. Qed.

Lemma shows_identity s u f : injective_on s f -> incl (map f s) u -> shows (identity_world u) (identity s) f f.
Proof.
  intros F S. destruct (identity_sides s) as [EL ER].
  split; rewrite ?EL, ?ER; auto. intros e (n & <- & I)%in_map_iff. cbn. auto using in_map.
Qed.

(** * A pair of a world is a pair of the span, or new to both its sides *)

Lemma linked_cases W R f g p q : shows W R f g -> links W p q ->
  (exists a b, In (Both a b) R /\ p = f a /\ q = g b) \/ ~ In p (map f (lefts R)) /\ ~ In q (map g (rights R)).
Proof.
  intros [_ _ Entries] L.
  destruct (in_dec Pos.eq_dec p (map f (lefts R))) as [(a & <- & [I|[b I]]%in_lefts)%in_map_iff|];
    [| |destruct (in_dec Pos.eq_dec q (map g (rights R))) as [(b & <- & [I|[a I]]%in_rights)%in_map_iff|]];
    auto; pose proof (Entries _ I) as E; cbn in E; try (exfalso; eapply E; eassumption).
  all: left; exists a, b; pose proof (links_bijective _ _ _ _ _ L E); tauto.
Qed.

Definition update {A} (f : atom -> A) (n : atom) (a : A) (m : atom) : A := if Pos.eqb m n then a else f m.

Lemma update_same {A} (f : atom -> A) n a : update f n a n = a.
Proof. unfold update. now rewrite Pos.eqb_refl. Qed.

Lemma update_other {A} s (f : atom -> A) n a : ~ In n s -> forall m, In m s -> update f n a m = f m.
Proof. unfold update. intros N m I. destruct (Pos.eqb_spec m n); congruence. Qed.

Lemma injective_on_update s f n a : injective_on s f -> ~ In a (map f s) -> injective_on (n :: s) (update f n a).
Proof.
  intros F New x y Ix Iy. unfold update.
  destruct (Pos.eqb_spec x n), (Pos.eqb_spec y n), Ix, Iy; try congruence; auto; intros E; destruct New;
    rewrite ?E, <- ?E; auto using in_map; rewrite E; auto using in_map.
Qed.

Lemma shows_new_pair W R f g n p q :
  shows W R f g -> links W p q -> ~ In n (lefts R) -> ~ In n (rights R) ->
  ~ In p (map f (lefts R)) -> ~ In q (map g (rights R)) -> shows W (Both n n :: R) (update f n p) (update g n q).
Proof.
  intros [] L NL NR Np Nq. split; try now apply injective_on_update. intros e [<-|I].
  - cbn. now rewrite !update_same.
  - apply (shows_entry_ext W R f g); auto; now apply update_other.
Qed.

(** * A world grows with the span *)

Lemma listed_once {A B} (side : A -> list B) l x y b :
  NoDup (flat_map side l) -> In x l -> In y l -> In b (side x) -> In b (side y) -> x = y.
Proof.
  induction l as [|z l IH]; [easy|]. cbn. intros N Ix Iy Bx By.
  assert (Once : forall w, In b (side z) -> In w l -> In b (side w) -> False).
  { intros w (l1 & l2 & E)%in_split ? ?. rewrite E, <- app_assoc in N. apply NoDup_remove_2 in N. apply N.
    rewrite !in_app_iff, in_flat_map. eauto. }
  destruct Ix as [<-|], Iy as [<-|]; auto; try solve [exfalso; eauto].
  apply IH; auto. clear -N. induction (side z); [easy|]. inv N. auto.
Qed.

Lemma entry_eq_dec (e e' : entry) : {e = e'} + {e <> e'}.
Proof. decide equality; apply Pos.eq_dec. Qed.

Lemma entry_old_or_new R R' e : span_ok R' -> incl R R' -> In e R' ->
  In e R \/ (forall a, In a (lefts [e]) -> ~ In a (lefts R)) /\ (forall b, In b (rights [e]) -> ~ In b (rights R)).
Proof.
  intros [NL NR] S I. destruct (in_dec entry_eq_dec e R) as [|New]; [now left|right].
  cbn. rewrite !app_nil_r. split; intros a Ia (e' & I' & Ia')%in_flat_map; apply New.
  - now rewrite (listed_once _ _ e e' a NL I (S _ I')).
  - now rewrite (listed_once _ _ e e' a NR I (S _ I')).
Qed.

Section Growth.
  Variables (W : span_world) (R R' : span) (f g f' g' : atom -> atom).
  Hypotheses (Shows : shows W R f g) (Ok : span_ok R') (Sub : incl R R').
  Hypotheses (F : refreshes (lefts R) (on_left W) f f') (G : refreshes (rights R) (on_right W) g g').

  Let linked p q := links W p q \/ exists a b, In (Both a b) R' /\ p = f' a /\ q = g' b.

  Let old_or_new e : In e R' -> shows_entry W f' g' e \/
    match e with
    | Both a b => ~ In (f' a) (on_left W) /\ ~ In (g' b) (on_right W)
    | LeftOnly a => ~ In (f' a) (on_left W)
    | RightOnly b => ~ In (g' b) (on_right W)
    end.
  Proof.
    destruct F, G. intros [Old|[NL NR]]%(entry_old_or_new _ _ _ Ok Sub); [left|right].
    - apply (shows_entry_ext W R f g); auto. now apply Shows.
    - destruct e; cbn in *; auto 6.
  Qed.

  Let linked_old p q : linked p q -> In p (on_left W) \/ In q (on_right W) -> links W p q.
  Proof. intros [|(a & b & [|]%old_or_new & -> & ->)]; tauto. Qed.

  Let same_left e a b : In e R' -> In (Both a b) R' -> In a (lefts [e]) -> e = Both a b.
  Proof. cbn. rewrite app_nil_r. intros. eapply (listed_once _ _ _ _ a (proj1 Ok)); auto. now left. Qed.

  Let same_right e a b : In e R' -> In (Both a b) R' -> In b (rights [e]) -> e = Both a b.
  Proof. cbn. rewrite app_nil_r. intros. eapply (listed_once _ _ _ _ b (proj2 Ok)); auto. now left. Qed.

  Let linked_bijective p q p' q' : linked p q -> linked p' q' -> p = p' <-> q = q'.
  Proof.
    assert (Mixed : forall p q p' q', links W p q -> linked p' q' -> p = p' <-> q = q').
    { intros a b a' b' L L'. destruct (links_in _ _ _ L).
      split; intros E; apply (links_bijective W a b a' b'); auto; apply linked_old; subst; auto. }
    intros L L'. pose proof L as [Old|(a & b & I & -> & ->)]; [auto|].
    destruct L' as [Old|(a' & b' & I' & -> & ->)]; [split; intros E%eq_sym; symmetry; now apply (Mixed _ _ _ _ Old L)|].
    split; [intros <-%F | intros <-%G].
    - now pose proof (same_left _ _ _ I I' (in_eq _ _)) as [= ->].
    - now pose proof (same_right _ _ _ I I' (in_eq _ _)) as [= ->].
  Qed.

  Let linked_in p q : linked p q -> In p (on_left W ++ map f' (lefts R')) /\ In q (on_right W ++ map g' (rights R')).
  Proof. rewrite !in_app_iff. intros [[]%links_in|(a & b & []%entry_names & -> & ->)]; auto using in_map. Qed.

  Lemma shows_extend : exists W', grows W W' /\ shows W' R' f' g' /\
    forall p q, links W' p q -> links W p q \/ exists a b, In (Both a b) R' /\ p = f' a /\ q = g' b.
  Proof.
    set (W' := Build_span_world _ _ linked linked_in linked_bijective). exists W'.
    assert (Grows : grows W W') by (repeat split; cbn; auto using incl_appl, incl_refl; now left).
    conjuncts; auto. split; [intros ? ? _ _; apply F | intros ? ? _ _; apply G |]. intros e I.
    destruct (old_or_new _ I) as [|New]; [eauto using shows_entry_grows|]. pose proof (entry_names _ _ I).
    destruct e; cbn; [right; eauto | split; [auto using in_or_app, in_map|] ..].
    - intros q [[]%links_in|(a' & b & I' & <-%F & _)]; [easy|]. now pose proof (same_left _ _ _ I I' (in_eq _ _)).
    - intros p [[]%links_in|(a & b' & I' & _ & <-%G)]; [easy|]. now pose proof (same_right _ _ _ I I' (in_eq _ _)).
  Qed.
End Growth.

Lemma refreshes_incl s s' avoid avoid' f g :
  refreshes s avoid f g -> (forall n, In n s' <-> In n s) -> incl avoid' avoid -> refreshes s' avoid' f g.
Proof. intros [] Same S. split; auto; intros n; rewrite Same; firstorder. Qed.
