(** Logically related terms are contextually equivalent. *)
From NuProof.State Require Export Fundamental.

(** The world in which a program starts pairs each of its names with itself. *)
Definition start (s : nat) : world := {| size := s; isle l := Shared TName l l; now _ := [] |}.

Lemma start_sat `{observer} k s : sat k (start s) [] [] (fun _ => repeat Unit s).
Proof.
  set (part := fun l : nat => (l, [(Left, l, Unit); (Right, l, Unit)])). exists (map part (seq 0 s)). split.
  - cbn. assert (Below : forall l, In l (seq 0 s) -> l < s) by (intros l ?%in_seq; lia).
    induction (seq_NoDup s 0) as [|l ls New _ IH]; [split; constructor|]. cbn in *.
    assert (forall t, ~ In (t, l) (map fst (flat_map snd (map part ls)))).
    { clear - New. intros t. induction ls; cbn in *; intuition congruence. }
    rewrite !owns_cons. cbn. rewrite nth_error_repeat by auto. intuition (eauto; congruence).
  - intros l L _. exists (snd (part l)). split; [|now exists Unit, Unit].
    apply (in_map part), in_seq. cbn in L. lia.
Qed.

Definition nothing : closing := {| vars _ := Unit; bounds _ := Unit |}.

Lemma logical_answers s M N b :
  closed M -> closed N -> logical s [] [] TBool M N -> gives b (repeat Unit s) M <-> gives b (repeat Unit s) N.
Proof.
  intros A B X.
  enough (Y : forall d, gives b (repeat Unit s) (sides M N d) -> gives b (repeat Unit s) (sides M N (other d)))
    by (split; [apply (Y Left) | apply (Y Right)]).
  intros d [k Ends]%gives_ends. set (o := {| watched := d; answer := b |}).
  specialize (X o k (start s) nothing nothing). rewrite !fill_closed in X by easy.
  refine (proj2 (X _ (fun _ M => M) [] (fun _ => repeat Unit s) _ _ (start_sat k s) Ends)); auto.
  - split; try easy; [intros l L; now exists l | now intros []].
  - intros j W ? ? h _ [[_ Fut] Set'] (x & -> & ->) _ Ends'. split.
    + intros i I. destruct (le_lt_dec s i) as [L|L]; [now apply safe_alive, Set'|].
      now destruct (Fut i L) as [-> _].
    + assert (G : gives b (h d) (Bool x)) by (apply gives_ends; exists j; now destruct d).
      apply gives_answer in G as <-. destruct d; constructor.
Qed.

Lemma typed_weaken s s' Γ Γ' Δ Δ' M σ :
  s <= s' -> (forall x τ, lookup Γ x = Some τ -> lookup Γ' x = Some τ) ->
  typed s Γ Δ M σ -> typed s' Γ' (Δ ++ Δ') M σ.
Proof.
  intros L Sub. induction 1; try (econstructor; eauto; lia).
  constructor. rewrite nth_error_app1; [easy|]. apply nth_error_Some. congruence.
Qed.

Lemma typed_capture s Γ Δ x σ M τ :
  typed s ((x, σ) :: Γ) Δ M τ -> typed s Γ (Δ ++ [σ]) (map_leaves (capture x) (length Δ) M) τ.
Proof.
  induction 1 as [Δ y ρ L| | | | | | | | | | | |]; cbn; try (econstructor; eauto; fail).
  - cbn in L. rewrite Pos.eqb_sym. destruct (y =? x)%positive; constructor; [|easy].
    now rewrite nth_error_app2, Nat.sub_diag.
  - constructor. rewrite nth_error_app1; [easy|]. apply nth_error_Some. congruence.
Qed.

Lemma typed_plug Γ₀ σ₀ s Γ P τ M : typed s Γ₀ [] M σ₀ -> fits Γ₀ σ₀ s Γ P τ -> typed s Γ [] (plug P M) τ.
Proof.
  intros T. induction 1; cbn; eauto using typed; [now apply (typed_weaken s s Γ₀ Γ [] []) | ..];
    constructor; now apply (typed_capture s Γ []).
Qed.

Theorem adequacy s Γ σ M N : typed s Γ [] M σ -> typed s Γ [] N σ -> logical s Γ [] σ M N -> equivalent s Γ σ M N.
Proof.
  intros A B X. do 2 (split; [easy|]). intros P b Fits.
  apply logical_answers; [eapply (typed_scoped s []), typed_plug .. | eapply logical_plug]; eauto.
Qed.
