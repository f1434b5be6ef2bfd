(** Contextual equivalence is not vacuous. These proofs use its definition, and none of the kernel's rules. *)
From NuProof Require Export Runs.

Lemma answer_unique s B l l' a b :
  incl (names B) s -> eval s B l (Bool a) -> eval s B l' (Bool b) -> a = b.
Proof.
  intros S [R New]%eval_iff [R' New']%eval_iff.
  now destruct (run_unique _ _ _ _ _ _ S R New R' New') as (? & ? & _ & [= ->]).
Qed.

Lemma told_apart P s Γ σ M N l1 l2 :
  fits Γ σ s [] P TBool -> incl (names (plug P N)) s ->
  eval s (plug P M) l1 (Bool true) -> eval s (plug P N) l2 (Bool false) -> ~ same_answers s Γ σ M N.
Proof.
  intros Fits S True False Same. destruct (proj1 (Same P true Fits)) as [l Both]; eauto.
  now pose proof (answer_unique _ _ _ _ _ _ S Both False).
Qed.

Theorem true_is_not_false : inequivalent [] [] TBool (Bool true) (Bool false).
Proof. repeat apply conj; try constructor. apply (told_apart Hole _ _ _ _ _ [] []); try easy; now constructor. Qed.

(** νn. λb. n and λb. new, which (λf. f true = f true) ⟨⟨-⟩⟩ tells apart. *)
Theorem one_name_is_not_many :
  inequivalent [] [] (TArrow TBool TName) (Nu (Lam TBool (Bound 1))) (Lam TBool (Nu (Bound 0))).
Proof.
  repeat apply conj; [repeat constructor ..|]. set (call := App (Bound 0) (Bool true)).
  apply (told_apart (CApp (Plain (Lam (TArrow TBool TName) (Test call call))) Hole) _ _ _ _ _ [1] [1; 2])%positive.
  - repeat econstructor. easy.
  - easy.
  - apply eval_iff. split; [|now apply new_names_one].
    eapply (run_app _ _ _ _ [] [1%positive] []); [now constructor | now repeat constructor |].
    apply (run_test _ _ 1 1 [] [])%positive; eapply (run_app _ _ _ _ [] [] []); now constructor.
  - apply eval_iff. split; [|split; [repeat constructor; cbn; intuition discriminate | easy]].
    eapply (run_app _ _ _ _ [] []); [now constructor ..|].
    apply (run_test _ _ 1 2 [1] [2])%positive; eapply (run_app _ _ _ _ [] []); now repeat constructor.
Qed.
