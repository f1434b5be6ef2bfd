import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { check } from "../scripts.ts";

const test = suite("the goals of the logic for state");

async function shows(goal: string, tactics: string, ...rows: string[]) {
  const { diagnostics } = await check(`calculus state\ntheorem t : ${goal} by { ${tactics}; all sorry }`);
  assert.is(diagnostics[0].code, "sorry", diagnostics[0].message);
  assert.fixture(diagnostics[0].goal, rows.join("\n"));
}

test("both stores, with what is known and the user's identifiers", () =>
  shows(
    "x : int, f : int → unit ⊢ let c = ref x in c := !c + !c + 1; if x > 0 then f !c ≈ let c = ref 0 in νn. f x",
    "run",
    "for all    x : int, f : int → unit",
    "known      x > 0",
    "left       {c ↦ 2 * x + 1} f (2 * x + 1)",
    "right      {c' ↦ 0, n} f x",
  ));

test("an invariant as it was written, and a cell of the caller's", () =>
  shows(
    "a : int ref ⊢ let c = ref 0 in λ(). !c ≈ λ(). 0",
    "invariant !c = 0, later old !c ≤ !c; open a",
    "for all    v : int",
    "invariant  !c = 0, later old !c ≤ !c  (open)",
    "           the caller has a  (open)",
    "left       {c ↦ 0, a ↦ v} λ(). !c",
    "right      {a ↦ v} λ(). 0",
  ));

test("what an induction assumes, and what it must show", () =>
  shows(
    "xs : int list ⊢ let rec count l n = match l with [] → n | _ :: r → count r (n + 1) in count xs 0 ≥ 0 ≈ true",
    "induction ensures result = n + length l, measure length l",
    "for all    l : int list, n : int",
    "assumed    on the left, for all l1 n1: count l1 n1",
    "           where length l1 < length l",
    "           and length l > 0",
    "           ends in result",
    "           where result = n1 + length l1",
    "left       {} count l n",
    "right      {} ()",
    "must end   in result",
    "           where result = n + length l",
  ));

test("one direction", () =>
  shows(
    "f : unit → int ⊢ f () ≈ ⊥",
    "directions",
    "for all    f : unit → int",
    "direction  if the left ends, so must the other",
    "left       {} f ()",
    "right      {} ⊥",
  ));

test.run();
