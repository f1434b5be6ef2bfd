(** Where code is being evaluated, as in src/kernel/state/focus.ts. *)
From NuProof.State Require Export Triples.

(** The part that runs next, and what is around it. *)
Definition descend (c : code) : option ((code -> code) * code) :=
  match c with
  | KApp f c => if is_value f then ensure negb (is_value c); Some (KApp f, c) else Some (fun f => KApp f c, f)
  | KPair c d => if is_value c then ensure negb (is_value d); Some (KPair c, d) else Some (fun c => KPair c d, c)
  | KIf b c d => ensure negb (is_value b); Some (fun b => KIf b c d, b)
  | KOp o c => ensure negb (is_value c); Some (KOp o, c)
  | _ => None
  end.

Fixpoint focus (depth : nat) (c : code) : option ((code -> code) * code) :=
  match depth with
  | 0 => Some (fun c => c, c)
  | S depth => let? (K, c) := descend c in let? (L, c) := focus depth c in Some (fun c => K (L c), c)
  end.

Fixpoint redex_depth (c : code) : nat :=
  match c with
  | KApp c d | KPair c d => if is_value c then if is_value d then 0 else S (redex_depth d) else S (redex_depth c)
  | KIf c _ _ | KOp _ c => if is_value c then 0 else S (redex_depth c)
  | _ => 0
  end.

Definition redex (c : code) : option ((code -> code) * code) := focus (redex_depth c) c.

(** The evaluation context at that depth of a term. *)
Fixpoint frames (depth : nat) (M X : term) : term :=
  match depth, M with
  | S depth, App F M => if value F then App F (frames depth M X) else App (frames depth F X) M
  | S depth, Pair M N => if value M then Pair M (frames depth N X) else Pair (frames depth M X) N
  | S depth, If B M N => If (frames depth B X) M N
  | S depth, Op o M => Op o (frames depth M X)
  | _, _ => X
  end.

Lemma frames_evctx depth : forall M, evctx (frames depth M).
Proof.
  induction depth as [|depth IH]; intros M; [exact evctx_hole|]. destruct M; try exact evctx_hole; cbn.
  - destruct (value M1) eqn:V; [apply (evctx_compose (App M1)) | apply (evctx_compose (fun F => App F M2))]; auto.
  - destruct (value M1) eqn:V; [apply (evctx_compose (Pair M1)) | apply (evctx_compose (fun F => Pair F M2))]; auto.
  - apply (evctx_compose (fun B => If B M2 M3)); auto.
  - apply (evctx_compose (Op o)); auto.
Qed.

Lemma focus_frames s {ρ depth} : good ρ -> forall {c K x}, focus depth c = Some (K, x) ->
  c = K x /\ forall y, den s ρ (K y) = frames depth (den s ρ c) (den s ρ y).
Proof.
  intros G. induction depth as [|depth IH]; intros c K x X; [now injection X as <- <-|].
  cbn in X. got X [K1 c1] D. got X [K2 c2] [Same Den]%IH. injection X as <- ->. rewrite <- Same. clear Same.
  destruct c; try discriminate; cbn in *; rewrite ?den_value by easy;
    repeat (destruct (is_value _); try discriminate); injection D as <- <-; split; try easy; intros y; cbn;
      now rewrite Den.
Qed.

(** The redex takes the step of the whole. *)
Lemma redex_step s {ρ c K x} y h h' :
  good ρ -> redex c = Some (K, x) -> step h (den s ρ x) = Some (h', den s ρ y) ->
  step h (den s ρ c) = Some (h', den s ρ (K y)).
Proof.
  intros G [Same Den]%(focus_frames s G) X. rewrite Same at 1. rewrite !Den. auto using step_inside, frames_evctx.
Qed.
