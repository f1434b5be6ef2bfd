(** Records written as bytes. Coq reads these many times faster than it reads numerals. Nothing here needs a proof:
    whatever records come out, the checker is sound for them. *)
From Coq Require Export Init.Byte.
From Coq Require Import BinNat Strings.Byte.
From NuProof.Checker Require Export Certificate.

Inductive rows := End | Row (b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15 : byte) (rest : rows).

(** A number is written in base 128, with 128 added to each digit but the last. 0 ends a record, 1 ends a group, and
    any other n stands for n - 1. A record starts with the place of its tag in a list. *)
Record progress := Progress {
  pending : N; group : list positive; groups : list (list positive); finished : list (list (list positive))
}.

Definition read_digit (p : progress) (b : byte) : progress :=
  let '(Progress n group groups finished) := p in
  let digit := Byte.to_N b in
  let n := N.add (N.shiftl n 7) (N.land digit 127) in
  if N.leb 128 digit then Progress n group groups finished
  else match n with
       | 0%N => Progress 0 [] [] (rev' (rev' group :: groups) :: finished)
       | 1%N => Progress 0 [] (rev' group :: groups) finished
       | Npos n => Progress 0 (Pos.pred n :: group) groups finished
       end.

Fixpoint read_rows (p : progress) (text : rows) : progress :=
  match text with
  | End => p
  | Row b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15 rest =>
      read_rows (fold_left read_digit [b0; b1; b2; b3; b4; b5; b6; b7; b8; b9; b10; b11; b12; b13; b14; b15] p) rest
  end.

Definition decode (tags : list tag) (text : list rows) : list record :=
  let known := snd (fold_left (fun '(i, T) what => (Pos.succ i, Table.add i what T)) tags (1%positive, Table.empty tag)) in
  fold_left (fun records fields =>
               match fields with
               | (i :: main) :: others =>
                   match Table.find i known with Some what => (what, main :: others) :: records | None => records end
               | _ => records
               end)
            (finished (fold_left read_rows text (Progress 0 [] [] []))) [].
