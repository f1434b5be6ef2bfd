import * as assert from "uvu/assert";
import { Budget } from "../../src/auto/budget.ts";
import { RIGOURS, writeContext } from "../../src/auto/state/refute/context.ts";
import { Game } from "../../src/auto/state/refute/game.ts";
import { refuteState, tellStory, type Refuted } from "../../src/auto/state/refute/index.ts";
import { Labels } from "../../src/auto/state/refute/labels.ts";
import { Script } from "../../src/auto/state/refute/script.ts";
import { isDoubtful } from "../../src/auto/state/refute/shrinking.ts";
import { Survey } from "../../src/auto/state/refute/survey.ts";
import { settleState } from "../../src/auto/state/settle.ts";
import { checkState, premisesOf, statement } from "../../src/kernel/state/index.ts";
import { printTerm } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { ROWS } from "./mutants.ts";
import { readContext, readStatement } from "./reading.ts";
import { DEEP_ATTACKS } from "./refute-families.ts";

const test = suite("refuting claims about state");
const BROKEN = ROWS.filter(({ equivalent }) => !equivalent);

const textOf = ({ context }: Refuted) => printTerm(context, { asWritten: true });

/** The kernel accepts the derivation, and also the context as it is printed. */
function checked(outcome: { kind: string }, judgement: string): Refuted {
  assert.is(outcome.kind, "refuted", judgement);
  const refuted = outcome as Refuted;
  assert.is(checkState(refuted.proof).statement.relation, "distinct");
  const context = readContext(textOf(refuted), refuted.claim);
  const again = premisesOf(refuted.claim, { ...refuted.proof.move, rule: "distinguish", context });
  assert.is(again.length, refuted.proof.premises.length);
  return refuted;
}

const refuted = (judgement: string) =>
  checked(refuteState(readStatement(judgement), new Budget(400_000)), judgement);

function ruledOut(judgement: string, steps: number = 5000): string {
  const outcome = refuteState(readStatement(judgement), new Budget(steps));
  assert.is(outcome.kind, "unknown", judgement);
  return outcome.kind === "unknown" ? outcome.ruledOut.join(" ") : "";
}

test("every broken row is refuted at the default budget, by a short context", () => {
  assert.is(BROKEN.length, 36);
  for (const { id, judgement } of BROKEN) {
    const text = textOf(checked(settleState(readStatement(judgement)), id));
    assert.ok(text.length < 400, `${id}: ${text}`);
  }
});

test("a context reads like a test", () => {
  const contexts = {
    "λx. x * 3 = 123456 ≈ λx. false": "λprogram. program 41152",
    "λa b. a := 1; b := 2; !a ≈ λa b. a := 1; b := 2; 1": "λprogram. let a = ref 0 in program a a = 2",
    "λf. f (); f (); () ≈ λ(f : unit → unit). f ()":
      "λprogram. let calls = ref 0 in program (λ(). calls := !calls + 1); !calls = 1",
    "λb. if b then ⊥ ≈ λb. ()": "λprogram. program true; true",
  };
  for (const [judgement, context] of Object.entries(contexts)) assert.is(textOf(refuted(judgement)), context);
});

test("the story says who called what, and where the sides part", () => {
  const outcome = refuted(
    `λ(send : unit → unit). let funds = ref 1 in let pay () = if !funds > 0 then (send (); funds := !funds - 1) in pay
     ≈ λsend. let funds = ref 1 in let pay () = if !funds > 0 then (funds := !funds - 1; send ()) in pay`,
  );
  assert.is(
    textOf(outcome),
    "λprogram. let calls = ref 0 in let saved_pay = ref (λ(). ()) in saved_pay := program (λ(). calls := !calls + 1; if !calls = 1 then !saved_pay ()); !saved_pay (); !calls = 1",
  );
  assert.equal(tellStory(outcome.story), [
    "Each side gives `program`.",
    "The caller calls `program send`.",
    "Each side returns `pay`.",
    "The caller calls `pay ()`.",
    "Each side calls `send ()`.",
    "  The caller calls `pay ()`.",
    "  Here the sides part.",
    "  The left side calls `send ()`.",
    "  The right side returns `()`.",
    "  The story goes on with the right side.",
    "  The caller returns `()`.",
    "The right side returns `()`.",
    "So the context gives `false` with the left side, and gives `true` with the right.",
  ]);
});

test("the caller has every kind of move and value", () => {
  for (const judgement of [
    "1 ≈ 2",
    "(⊥ : unit) ≈ ()",
    "ref 1 ≈ ref 2",
    "let c = ref 0 in (c, c) ≈ (ref 0, ref 0)",
    "let c = ref 0 in (c, λ(). !c) ≈ (ref 0, λ(). 0)",
    "νn. λ(). n ≈ λ(). νn. n",
    "λ(a : ν) b. a = b ≈ λa b. false",
    "{m, n} ⊢ λx. x = m ≈ λx. x = n",
    "f : unit → unit ⊢ f () ≈ ()",
    "f : unit → unit, g : unit → unit ⊢ (f (); g ()) ≈ (g (); f ())",
    "λ(x : 'a) (y : 'a). x ≈ λx y. y",
    "[λx. x + 1, λx. x] ≈ [λx. x + 1, λx. 0]",
    "[[1], [2, 3]] ≈ [[1], [2]]",
    "λ(l : (unit → int) list). match l with [] → 0 | f :: _ → f () ≈ λl. 0",
    "let rec size l = (match l with [] → 0 | _ :: r → 1 + size r) in λ(l : o list). size l < 12 ≈ λl. true",
    "λ(c : (int → int) ref). c := (λx. x) ≈ λc. c := (λx. 0)",
    "λc (f : unit → unit). let x = !c in f (); x + 0 ≈ λc f. f (); !c",
    "λx y. 3 * x + 5 * y = 1001 ∧ x - y = 91 ≈ λx y. false",
    "λx. x * x = 1522756 ≈ λx. false",
    "λx. x mod 1009 = 700 ∧ x / 1009 = 55 ≈ λx. false",
    `λ(). let c = ref 0 in while !c < 30000 do c := !c + 2 done; !c
     ≈ λ(). let c = ref 1 in while !c < 30000 do c := !c + 2 done; !c`,
    // The difference counts only if the caller can then bring a side to an end.
    "λ(f : int → int). if f 0 ≠ 4242 then ⊥ ≈ λf. if f 1 ≠ 4242 then ⊥",
    // The side that leaves the play would loop, unless the context stops it at once.
    "λ(f : int → unit). f 0 ≈ λf. f 1; let c = ref 0 in while true do c := !c + 1 done",
  ])
    refuted(judgement);
});

test("an attack of many calls is found, and written once", () => {
  for (const [family, judgement] of Object.entries(DEEP_ATTACKS)) {
    const outcome = refuted(judgement(40));
    if (family.includes("lock")) continue;
    assert.ok(textOf(outcome).length < 350, textOf(outcome));
    assert.ok(tellStory(outcome.story).length < 25, family);
  }
});

test("calls that need not be inside each other are not", () => {
  const bank = (result: string) =>
    `let funds = ref 100 in λ(send : unit → unit). if !funds ≥ 1 then (send (); funds := !funds - 1); ${result}`;
  const outcome = refuted(`${bank("!funds ≥ 0")} ≈ ${bank("true")}`);
  assert.ok(outcome.story.events.every(({ depth }) => depth <= 3));
  assert.ok(textOf(outcome).length < 250, textOf(outcome));
});

test("a side that loops is proved to, and one that is only slow is not taken for it", () => {
  const { proof, story } = refuted("λn. let c = ref n in while !c ≠ 0 do c := !c - 1 done ≈ λn. ()");
  assert.equal([proof.premises.length, story.answers], [1, { left: "none", right: "true" }]);
  ruledOut("λ(). let c = ref 200000 in while !c ≠ 0 do c := !c - 1 done ≈ λ(). ()", 100_000);
});

test("the strict context, which is the last resort, tells the sides apart by itself", () => {
  let tried = 0;
  for (const { judgement } of BROKEN) {
    const goal = readStatement(judgement);
    const claim = statement("distinct", goal, goal.left, goal.right);
    const survey = new Survey(new Game(claim, new Budget(Infinity)));
    const agendas = Object.values(survey.agendas);
    let won = survey.start();
    for (let turn = 0; turn < 200 && won === undefined; turn++)
      if (agendas[turn % 2].size > 0) won = survey.next(agendas[turn % 2]);
    if (won === undefined || isDoubtful(won)) continue;
    const script = new Script(won);
    const context = writeContext(script, new Labels(script, []), RIGOURS.at(-1));
    assert.equal(premisesOf(claim, { rule: "distinguish", context }), []);
    tried++;
  }
  assert.ok(tried > 20, String(tried));
});

test("unknown says what was ruled out, and no more", () => {
  assert.match(
    ruledOut("let b = ref true in λ(). b := ¬!b ≈ λ(). ()"),
    /^No caller tells the sides apart\.$/,
  );
  assert.match(
    ruledOut("λ(f : int → unit). f 0; (⊥ : o) ≈ λf. f 1; ⊥"),
    /^No caller that makes up to \d+ moves/,
  );
  assert.match(
    ruledOut("λ(l : o list). l ≈ λl. let k = l in k"),
    /^No caller with lists of up to 3 elements/,
  );
  const moves = /up to (\d+) moves tells/.exec(ruledOut(DEEP_ATTACKS["one call, repeated"](3000)))?.[1];
  assert.ok(Number(moves) > 10 && Number(moves) < 3000, moves);
  assert.not.match(
    ruledOut("λx y z. x * x * x + y * y * y + z * z * z = 33 ≈ λx y z. false"),
    /No caller tells/,
  );
});

test("the search stays within its budget, and goes the same way each time", () => {
  const judgement = DEEP_ATTACKS["objects, until two collide"](15);
  for (const steps of [0, 1, 30]) ruledOut(judgement, steps);
  assert.is(textOf(refuted(judgement)), textOf(refuted(judgement)));
});

test("settling speaks of the sides, and a derivation of the goal concludes the goal itself", () => {
  const kinds = ["1 + 1 ≈ 2", "1 + 1 ≉ 2", "1 ≈ 2", "1 ≉ 2"].map((judgement) => {
    const goal = readStatement(judgement);
    const outcome = settleState(goal);
    return outcome.kind === "unknown"
      ? "unknown"
      : [outcome.kind, checkState(outcome.proof).statement === goal];
  });
  assert.equal(kinds, [
    ["proved", true],
    ["proved", false],
    ["refuted", false],
    ["refuted", true],
  ]);
  assert.is(settleState(readStatement("λx. x + 1 ≈ λx. 1 + x"), 0).kind, "unknown");
});

test.run();
