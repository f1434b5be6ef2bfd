// Finds integers for the caller that take a play down another path.
import { INT, integer, test, variable, type Term, type Variable } from "../../../kernel/index.ts";
import { binary, not, quotient } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { findModel } from "../arithmetic/index.ts";
import { bearingOn, holdsAt, valueAt, type Condition, type Int } from "./symbols.ts";

export type Inputs = ReadonlyMap<number, bigint>;
export type Solution = Inputs | "impossible" | "unknown";

const SOLVER_STEPS = 1500;
const TESTS_PER_STEP = 24;
/** Changing one input is tried for only so many of them. */
const MOST_INPUTS = 4;
const FARTHEST = 2n ** 24n;

export class Solver {
  readonly #solved = new Map<string, Solution>();

  /** New values for some inputs, under which a path holds. All but its last condition hold at `current`. */
  solve(path: Condition, current: Inputs, budget: Budget): Solution {
    const inputs = new Set(path.inputs);
    const conditions = bearingOn(inputs, path);
    budget.spend(1 + Math.floor((path.count + 4 * conditions.length) / TESTS_PER_STEP));
    const text = conditions.map((condition) => condition.text).join();
    let solution = this.#solved.get(text);
    if (solution !== undefined) return solution;
    solution = byOneChange(
      conditions,
      new Map([...inputs].map((key) => [key, current.get(key) ?? 0n])),
      budget,
    );
    const wasComplete = inputs.size === 1 && conditions.every(isLinear);
    solution ??= wasComplete ? "impossible" : bySolver(conditions, inputs, budget);
    this.#solved.set(text, solution);
    return solution;
  }
}

function isLinear({ sum }: Condition): boolean {
  return sum.summands.every(([unknown]) => unknown.kind === "input");
}

/** Moves one input to where some condition turns. For linear conditions on a single input, that misses nothing. */
function byOneChange(conditions: readonly Condition[], current: Inputs, budget: Budget): Inputs | undefined {
  for (const changing of (conditions[0] as Condition).inputs.slice(-MOST_INPUTS).reverse()) {
    const at = (value: bigint) => (key: number) => (key === changing ? value : (current.get(key) as bigint));
    const affected = conditions.filter(({ inputs }) => inputs.includes(changing));
    const candidates = new Set<bigint>();
    for (const { sum } of affected) {
      const start = valueAt(sum, at(0n));
      const root = quotient(-start, valueAt(sum, at(1n)) - start);
      for (const offset of [0n, 1n, -1n]) candidates.add(root + offset);
    }
    let tests = 2 * affected.length;
    const last = conditions[0] as Condition;
    for (const direction of isLinear(last) ? [] : [1n, -1n]) {
      const root = turningPoint((value) => ++tests > 0 && valueAt(last.sum, at(direction * value)) >= 0n);
      for (const offset of [0n, -1n]) candidates.add(direction * (root + offset));
    }
    const found = [...candidates].find((value) =>
      affected.every((condition) => ++tests > 0 && holdsAt(condition, at(value))),
    );
    budget.spend(Math.floor(tests / TESTS_PER_STEP));
    if (found !== undefined) return new Map(current).set(changing, found);
  }
  return undefined;
}

/** A positive number at which a test has just changed its answer, if doubling finds one. */
function turningPoint(holds: (value: bigint) => boolean): bigint {
  const atZero = holds(0n);
  let [low, high] = [0n, 1n];
  for (; holds(high) === atZero; high *= 2n) {
    if (high > FARTHEST) return 0n;
    low = high;
  }
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (holds(middle) === atZero) low = middle;
    else high = middle;
  }
  return high;
}

function bySolver(conditions: readonly Condition[], inputs: ReadonlySet<number>, budget: Budget): Solution {
  const variables = new Map([...inputs].map((key) => [key, variable("x", INT)]));
  function expression(int: Int): Term {
    if (typeof int === "bigint") return integer(int);
    budget.spend(int.summands.length);
    return int.summands.reduce<Term>((total, [unknown, times]) => {
      const factor =
        unknown.kind === "input"
          ? (variables.get(unknown.input) as Variable)
          : binary(unknown.kind, expression(unknown.left), expression(unknown.right));
      return binary("add", total, times === 1n ? factor : binary("mul", integer(times), factor));
    }, integer(int.constant));
  }
  const facts = conditions.map(({ sum, relation }) => {
    const [left, zero] = [expression(sum), integer(0n)];
    if (relation === "≥") return binary("ge", left, zero);
    return relation === "=" ? test(left, zero) : not(test(left, zero));
  });
  const answer = budget.lend(Math.min(SOLVER_STEPS, budget.remaining), (share) => findModel(facts, share));
  if (answer === "exhausted" || answer.kind === "unknown") return "unknown";
  if (answer.kind !== "satisfied") return "impossible";
  return new Map([...variables].map(([key, x]) => [key, BigInt(answer.model.get(x) ?? 0n)]));
}
