// The search for a proof about state. docs/internals/state-search.md describes it.
import { subtermsOf } from "../../../derive/terms.ts";
import { FEATURES, type Term } from "../../../kernel/index.ts";
import { isOperation, type StateJudgement, type StateStep } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { describeFailure, guessesIn } from "./describe.ts";
import { START } from "./drive.ts";
import { Stuck } from "./reasoner.ts";
import { Search, type Mode } from "./search.ts";

export type StateProof =
  | { readonly kind: "proved"; readonly proof: StateStep; readonly invariants: string[] }
  | { readonly kind: "unknown"; readonly reasons: string[] };

interface Strategy {
  readonly name: string;
  readonly mode: Partial<Mode>;
  /** It is tried only if an earlier one met one of these. */
  readonly after: readonly (Search["met"] extends Set<infer Met> ? Met : never)[];
  /** Its part of what remains of the budget. */
  readonly share: number;
}

const PLAIN = {
  cases: false,
  tables: false,
  products: false,
  relations: false,
  doom: false,
  unrolling: undefined,
  publishing: false,
  asking: Infinity,
};
const FINE = { cases: true, relations: true };

export const STRATEGIES: readonly Strategy[] = [
  { name: "short runs", mode: { unrolling: 200, asking: 24 }, after: [], share: 1 / 2 },
  { name: "loops", mode: {}, after: ["recursion"], share: 1 / 3 },
  { name: "cases", mode: { cases: true }, after: ["island", "loop"], share: 1 / 3 },
  { name: "relations", mode: FINE, after: ["island"], share: 1 / 2 },
  { name: "public cells", mode: { cases: true, publishing: true }, after: ["island"], share: 1 / 4 },
  { name: "tables", mode: { tables: true, unrolling: 16 }, after: ["island"], share: 1 / 2 },
  { name: "doom", mode: { ...FINE, doom: true }, after: ["divergence"], share: 1 / 2 },
  { name: "products", mode: { products: true }, after: ["loop"], share: 1 / 4 },
  { name: "long runs", mode: { cases: true, unrolling: 2_000 }, after: ["recursion"], share: 1 },
];

const MAX_MODULI = 3;

function moduliIn(terms: readonly Term[]): bigint[] {
  const seen = new Set(terms);
  const moduli = new Set<bigint>();
  for (const term of seen) {
    if ((term.features & FEATURES.state) !== 0) for (const part of subtermsOf(term)) seen.add(part);
    const divisor = isOperation(term, "mod") && term.arg.kind === "pair" ? term.arg.right : undefined;
    if (divisor?.kind === "constant" && typeof divisor.label === "bigint" && divisor.label > 1n)
      moduli.add(divisor.label);
  }
  return [...moduli].slice(0, MAX_MODULI);
}

function codeOf(goal: StateJudgement): Term[] {
  const sides = goal.relation === "sequent" ? goal.claim : goal;
  if ("spec" in sides) return [sides.spec.before.left, sides.spec.before.right];
  return "left" in sides ? [sides.left, sides.right] : [];
}

/** Where one side may be doomed, each direction needs invariants of its own. */
function byDirections(search: Search, goal: StateJudgement): StateStep {
  if (goal.relation === "sequent") return search.move(goal, { rule: "directions" }, START);
  return search.by(goal, { rule: "relate" }, (premise) => byDirections(search, premise));
}

export function proveState(
  goal: StateJudgement,
  budget: Budget,
  strategies: readonly Strategy[] = STRATEGIES,
): StateProof {
  const moduli = moduliIn(codeOf(goal));
  const met = new Set<Strategy["after"][number]>();
  let failure: Stuck | undefined;
  for (const { mode, after, share } of strategies) {
    if (after.length > 0 && !after.some((kind) => met.has(kind))) continue;
    let search: Search | undefined;
    const result = budget.lend(budget.remaining * share, (allowed) => {
      const started = (search = new Search(allowed, { ...PLAIN, moduli, ...mode }));
      return started.attempt(() => (mode.doom === true ? byDirections(started, goal) : started.start(goal)));
    });
    for (const kind of search?.met ?? []) met.add(kind);
    if (result instanceof Stuck)
      failure = result.guesses.length > 0 || !failure?.guesses.length ? result : failure;
    else if (result === "exhausted") met.add("recursion");
    else return { kind: "proved", proof: result, invariants: guessesIn(result).map(([tactic]) => tactic) };
  }
  return {
    kind: "unknown",
    reasons: failure === undefined ? ["The search for a proof ran out of budget."] : describeFailure(failure),
  };
}
