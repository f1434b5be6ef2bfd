import * as assert from "uvu/assert";
import { Budget, OutOfBudget } from "../../../src/auto/budget.ts";
import { Arena } from "../../../src/auto/refute/machine/arena.ts";
import { Enumeration } from "../../../src/auto/refute/enumeration.ts";
import { ContextSearch } from "../../../src/auto/refute/index.ts";
import { Machine } from "../../../src/auto/refute/machine/machine.ts";
import { Trial } from "../../../src/auto/refute/witness/trial.ts";
import { Tuple, type Value } from "../../../src/auto/refute/machine/values.ts";
import { abstracted, type Equation, type Term, type Type } from "../../../src/kernel/index.ts";
import { decide } from "../../../src/script/decide.ts";
import { emptyScope } from "../../../src/script/scope.ts";
import { suite } from "../../harness.ts";
import { cases } from "../../scripts.ts";
import { mutatedPair, randomContext, TermGenerator } from "../pairs.ts";
import { goalOf } from "./support.ts";
import { searchContext } from "./searching.ts";

const test = suite("what is ruled out");

/** The calls in the longer of a context's two runs, counted as the manual defines them. */
function callsOf(context: Term, claim: Equation): number {
  const counts = [claim.left, claim.right].map((side) => {
    const machine = new Machine(new Budget(Infinity));
    const names = new Map(claim.names.toArray().map((name) => [name, machine.newName()]));
    let calls = 0;
    const crossing = (value: Value, type: Type, outwards: boolean): Value => {
      if (type.kind === "product")
        return new Tuple(
          (value as Tuple<Value>).parts.map((part, at) =>
            crossing(part, at === 0 ? type.left : type.right, outwards),
          ),
        );
      if (type.kind !== "arrow") return value;
      return (argument) => {
        if (outwards) calls++;
        return crossing(machine.apply(value, crossing(argument, type.from, !outwards)), type.to, outwards);
      };
    };
    const term = abstracted(claim, side);
    machine.apply(machine.load(context, names), crossing(machine.load(term, names), term.type, true));
    return calls;
  });
  return Math.max(...counts);
}

function enumerated(goal: Equation, steps: number): { ruledOut: number; found: boolean } {
  const enumeration = new Enumeration(new Arena(goal, new Budget(steps)));
  let found = false;
  try {
    while (!enumeration.isFinished) found = enumeration.next() !== undefined;
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
  }
  return { ruledOut: enumeration.ruledOut, found };
}

test("finds a context in the round of its number of calls", () => {
  const rounds: [string, number][] = [
    ["⊢ λf:o → o. f true ≈ λf:o → o. f false", 1],
    ["⊢ νn. λf:ν → o. f n ≈ λf:ν → o. f new", 2],
    // The callback's name is made outside it; then between its two arguments.
    ["⊢ λf:o → ν. f true = f true ≈ λf:o → ν. false", 1],
    [
      "⊢ λf:o → o → ν. let g = f true in if g true = g true then f true true = g true else true ≈ λf:o → o → ν. true",
      1,
    ],
    ["⊢ λp:(ν → o) × ν. p.1 p.2 ≈ λp:(ν → o) × ν. p.1 new", 1],
    ["⊢ νa b. λx:ν. λf:ν → o. if x = a then f b else f a ≈ νa. λx:ν. λf:ν → o. f a", 4],
  ];
  for (const [judgement, calls] of rounds)
    assert.equal(enumerated(goalOf(judgement), 200_000), { ruledOut: calls - 1, found: true }, judgement);
});

test("rules out no context that tells the sides apart", () => {
  const census = cases("census")
    .filter((_, index) => index % 3 === 0)
    .map(({ judgement }) => goalOf(judgement));
  const goals = [...census, ...Array.from({ length: 200 }, (_, seed) => mutatedPair(seed, 4))];
  let tight = 0;
  for (const [seed, goal] of goals.entries()) {
    const [generator, trial] = [new TermGenerator(seed), new Trial(goal, new Budget(1e9))];
    const searched = searchContext(goal, new Budget(2000))?.context;
    if (searched === undefined) continue;
    const blind = Array.from({ length: 20 }, () => randomContext(goal, generator));
    const contexts = [searched, ...blind.filter((context) => trial.distinguishes(context))];
    const fewest = Math.min(...contexts.map((context) => callsOf(context, goal)));
    const { ruledOut } = enumerated(goal, 20_000);
    assert.ok(ruledOut < fewest, `goal ${seed}`);
    if (ruledOut > 0 && ruledOut === fewest - 1) tight++;
  }
  assert.ok(tight >= 40);
});

test("knows when it has tried every context, and says nothing of a type variable", () => {
  const ruledOut = (judgement: string) => {
    const search = new ContextSearch(goalOf(judgement), new Budget(20_000));
    assert.is(search.run(), undefined);
    return search.ruledOut;
  };
  assert.is(ruledOut("⊢ νn. λf:ν → o. new = n ≈ λf:ν → o. false"), Infinity);
  assert.is(ruledOut("⊢ λf:'a → o. new = new ≈ λf:'a → o. false"), undefined);
});

test("is part of an unknown verdict", () => {
  // This needs the extension.
  const judgement = "⊢ νa b. λf:ν → o. f a ⇔ f b ≈ λf:ν → o. true";
  const { verdict, ruledOut, explanation } = decide(judgement, emptyScope({ budget: 20_000 }), {
    strict: true,
  });
  assert.is(verdict, "unknown");
  assert.ok(Number(ruledOut) >= 2);
  assert.is(explanation.at(-1), `No context that makes up to ${ruledOut} calls tells the sides apart.`);
});

test.run();
