// Reading and printing the terms of `calculus state`.
import * as assert from "uvu/assert";
import { close, mapParts } from "../../src/derive/terms.ts";
import { printAsWritten, printGoal } from "../../src/elaborate/as-written.ts";
import * as K from "../../src/kernel/index.ts";
import { binary, lengthOf, Machine, statement, valueOf, bodyWith } from "../../src/kernel/state/index.ts";
import { nested, parseFrom } from "../../src/syntax/combinators.ts";
import { STATE_LEXER, term } from "../../src/syntax/grammar.ts";
import { goalLines, layOut } from "../../src/syntax/layout/index.ts";
import { printJudgement, printTerm, printType } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { check } from "../scripts.ts";
import { randomStateTerm } from "../syntax/state-terms.ts";
import { readProgram, readStatement } from "./reading.ts";

const test = suite("the language of calculus state");

const CONTEXT =
  "a : o, b : o, x : int, y : int, c : int ref, d : unit ref, l : int list, f : int → int, g : (int → int) ref, p : int ref × o";
const closed = (text: string) => {
  const goal = readStatement(`${CONTEXT} ⊢ ${text} ≈ ⊥`);
  return K.abstracted(goal, goal.left);
};

test("precedence is OCaml's", () => {
  const SAME = {
    "x + y * 2 - 1": "(x + (y * 2)) - 1",
    "x / y mod 2 * 3": "((x / y) mod 2) * 3",
    "-x * y": "(-x) * y",
    "-f x": "-(f x)",
    "x -1": "x - 1",
    "x - -1": "x - (-1)",
    "f !c": "f (!c)",
    "!g x": "(!g) x",
    "!p.1": "!(p.1)",
    "ref p.1": "ref (p.1)",
    "x + 1 :: y :: l": "(x + 1) :: (y :: l)",
    "[x, y]": "x :: y :: []",
    "x < y = a": "(x < y) = a",
    "¬x < y ∧ a ∨ b ⇔ a": "(((¬(x < y)) ∧ a) ∨ b) ⇔ a",
    "d := c := 1": "d := (c := 1)",
    "if a then c := 1; x": "(if a then (c := 1) else ()); x",
    "if a then c := 1 else c := 2; x": "(if a then (c := 1) else (c := 2)); x",
    "if a then if b then () else c := 1": "if a then (if b then () else c := 1)",
    "if a then let z = 1 in (); ()": "if a then (let z = 1 in ((); ()))",
    "c := if a then 1 else 2; x": "(c := (if a then 1 else 2)); x",
    "1 + if a then 1 else 2 + 3": "1 + (if a then 1 else (2 + 3))",
    "x; y; a": "let _ = x in let _ = y in a",
    "(λz:int. z; a, b)": "((λz:int. (z; a)), b)",
    "match l with | h :: t -> h | [] -> x; y": "match l with [] → (x; y) | h :: t → h",
    "match l with [] → match l with [] → 0 | _ :: _ → 1 | _ :: _ → 2":
      "match l with [] → (match l with [] → 0 | _ :: _ → 1) | _ :: _ → 2",
    "while a do x; y done; b": "(while a do (x; y) done); b",
    "not (x <= y) && x >= y || x <> y || x != y || diverge": "¬(x ≤ y) ∧ x ≥ y ∨ x ≠ y ∨ x ≠ y ∨ ⊥",
    "c:=!c+1": "c := (!c) + 1",
    "let rec h (m, n) k : int = h (n, m) k + m + k in h":
      "let rec h : int × int → int → int = λ(m, n) k. h (n, m) k + m + k in h",
  };
  for (const [bare, grouped] of Object.entries(SAME))
    assert.ok(K.sameTerm(closed(bare), closed(grouped)), bare);
  assert.is(printType(readProgram("λx:int ref list * int list. x").type.parts[0]), "int ref list × int list");
});

test("a term is shown as it was written", () => {
  for (const text of [
    "while !c < 10 do c := !c + 1; d := () done",
    "if a then c := -1; let _ = f (-1) in -x - -(1)",
    "if a then () else ()",
    "let rec h m n = if m = 0 then n else h (m - 1) (n * 2) in h x y",
    "let rec h = λm. m + h m in h",
    "match l with h :: t → [h, 2] | [] → x :: y :: l",
    "match [(1, a)] with [] → ⊥ | (m, _) :: _ → m",
    "(!(ref p)).2 ∧ ¬!(ref a)",
  ])
    assert.match(
      printAsWritten(readStatement(`${CONTEXT} ⊢ ${text} ≈ ${text}`), () => undefined),
      ` ⊢ ${text} ≈ ${text}`,
    );
});

test("the logic's own constants are shown as expressions", () => {
  const [x, l] = [K.variable("x", K.INT), K.variable("l", K.formed("list", [K.INT]))];
  assert.is(printTerm(binary("mul", valueOf(binary("add", x, lengthOf(l))), x)), "(x + length l) * x");
});

/** The same term with binders that the kernel has made, and that have no style. */
function renamed(term: K.Term): K.Term {
  if (term.kind !== "lam") return mapParts(term, renamed);
  const binder = K.variable(term.binder.label, term.binder.type);
  return close(binder, renamed(bodyWith(term, binder)));
}

test("and so is one whose binders the kernel has renamed", () => {
  const text =
    "λ(). let c = ref [1] in let rec f (n : int) = f n + 1 in while true do f 0; c := [] done; match !c with [] → 0 | x :: r → x";
  assert.is(printTerm(renamed(readProgram(text))), text);
});

function assertReadsBack(program: K.Term, width: number) {
  const goal = statement("equivalent", program, program, program);
  const whole = K.abstracted(goal, program);
  const explicit = printJudgement(goal, undefined, false, true);
  for (const text of [explicit, layOut(explicit, width), printAsWritten(goal, () => undefined)]) {
    const read = readStatement(text);
    const names = read.names.toArray();
    const closing = (body: K.Term, bound: readonly K.Name[]) =>
      bound.reduce((inner, n) => K.nu(n, inner), body);
    assert.ok(
      K.sameTerm(closing(K.abstracted(read, read.left), names), closing(whole, goal.names.toArray())),
      text,
    );
  }
}

test("random terms read back from print and from layout, also part of the way through a run", () => {
  const random = new Random(24);
  for (let round = 0; round < 300; round++) {
    const program = readProgram(randomStateTerm(random, 4));
    const machine = new Machine(program, { cells: [] });
    machine.run(random.below(25));
    for (const each of [program, renamed(program), machine.term])
      assertReadsBack(each, 20 + random.below(80));
  }
});

test("a long goal has one step on each line, and marks where its sides differ", () => {
  const side = (step: number) =>
    `let c = ref 0 in while !c < 10 do c := !c + ${step}; f () done; match l with [] → !c | x :: r → x`;
  const goal = printGoal(
    readStatement(`f : unit → unit, l : int list ⊢ ${side(1)} ≈ ${side(2)}`),
    () => undefined,
  );
  assert.equal(
    goalLines(goal, 30)
      .map(({ text }) => text)
      .slice(1, 11),
    [
      "⊢ let c = ref 0 in",
      "  while !c < 10 do",
      "    c := !c + 1; f ()",
      "--            ^",
      "  done;",
      "  match l with",
      "    [] → !c",
      "  | x :: r → x",
      "≈ let c = ref 0 in",
      "  while !c < 10 do",
    ],
  );
});

test("in a tactic, `;` ends the argument unless something closes it", () => {
  const taken = (text: string) =>
    text.slice(
      0,
      parseFrom(
        nested(() => term, "tactic"),
        STATE_LEXER,
        text,
        0,
      ).index,
    );
  for (const argument of ["λf. f ()", "(a; b)", "let x = a; b in x", "while a do b; c done", "if a then b"])
    assert.is(taken(`${argument}; auto`), argument);
});

test("a type that nothing decides", () => {
  const typeOf = (text: string) => printType(readStatement(text).left.type);
  assert.is(typeOf("[] ≈ ⊥"), "'a list");
  assert.is(typeOf("λx y. x = y ≈ λx y. true"), "ν → ν → o");
  assert.is(typeOf("(ref []; ⊥; λx. x); 1 ≉ let rec f x = f x in f []; 2"), "int");
});

test("definitions and abbreviations, also at several types", async () => {
  const script = `calculus state
type Stack 'a = 'a list ref
type Count = int
def push (s : Stack 'a) x : unit = s := x :: !s
def twice type x = type * x
def len = let rec len l : Count = match l with [] → 0 | _ :: r → 1 + len r in len
def idle = (λx:'a. x); 0
`;
  const theorems =
    "theorem t : s : Stack o ⊢ push s true; len !s ≈ len [1] by sorry\ntheorem u : idle ≉ 1 by sorry";
  const { diagnostics } = await check(script + theorems);
  assert.equal(
    diagnostics.map(({ code }) => code),
    ["sorry", "sorry"],
  );
});

test.run();
