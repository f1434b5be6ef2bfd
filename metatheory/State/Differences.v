(** Contextual equivalence is not vacuous. These proofs use its definition, and none of the kernel's rules. *)
From NuProof.State Require Export Runs.

Lemma told_apart P b s Γ σ M N :
  fits Γ σ s [] P TBool -> gives b (repeat Unit s) (plug P M) -> gives (negb b) (repeat Unit s) (plug P N) ->
  ~ same_answers s Γ σ M N.
Proof. intros Fits A B Same. apply (Same P b Fits) in A. pose proof (gives_unique _ _ _ _ A B). now destruct b. Qed.

Theorem true_is_not_false : inequivalent 0 [] TBool (Bool true) (Bool false).
Proof. repeat apply conj; try constructor. apply (told_apart Hole true); now constructor. Qed.

(** [f ()] and [()], which the nu-calculus equates. Here [f] may not return. *)
Theorem a_call_is_not_nothing : inequivalent 0 [(1%positive, TArrow TUnit TUnit)] TUnit (App (Var 1%positive) Unit) Unit.
Proof.
  repeat apply conj; [repeat econstructor ..|]. intros Same.
  set (P := CApp (CLam 1%positive (CApp (Plain (Lam (Bool true))) Hole)) (Plain (Lam bottom))).
  apply (bottom_never_ends (App (Lam (Bool true))) true []); [auto|].
  apply (gives_forward _ 2 [] (plug P (App (Var 1%positive) Unit))); [repeat econstructor|].
  apply (Same P true); [|now apply (run_gives 2)].
  apply fits_app with (σ := TArrow TUnit TUnit); repeat econstructor. easy.
Qed.

(** [let c = ref 0 in λ(). c := !c + 1; !c] and [λ(). 1], which [(λf. f () = f ()) ⟨⟨-⟩⟩] tells apart. *)
Theorem a_counter_is_not_a_constant :
  inequivalent 0 [] (TArrow TUnit TInt)
    (App (Lam (Lam (App (Lam (Op Get (Bound 2)))
                        (Op Assign (Pair (Bound 1) (Op (Arith Add) (Pair (Op Get (Bound 1)) (Int 1))))))))
         (Op Ref (Int 0)))
    (Lam (Int 1)).
Proof.
  repeat apply conj; [repeat econstructor ..|]. set (call := App (Bound 0) Unit).
  apply (told_apart (CApp (Plain (Lam (Op (Compare Eq) (Pair call call)))) Hole) false).
  - repeat econstructor. easy.
  - now apply (run_gives 20).
  - now apply (run_gives 20).
Qed.
