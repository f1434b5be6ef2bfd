// The ν rules, for any choice of the names that the two sides make outside every `λ`.
import { isRelational, nu, Span, TRUE } from "../../kernel/index.ts";
import type {
  Context,
  Entry,
  Judgement,
  Name,
  Predicated,
  RuleName,
  Step,
  Term,
} from "../../kernel/index.ts";
import { freshLike } from "../../derive/atoms.ts";
import { axiom } from "../../derive/axioms.ts";
import { relNuRule, underNu, underRelNu } from "../../derive/backwards.ts";
import { Calculation } from "../../derive/calculation.ts";
import type { EquationProof } from "../../derive/equations.ts";
import { contextOf, step, type Side } from "../../derive/steps.ts";
import type { Budget } from "../budget.ts";
import { hoist, sitesOf } from "../normalise/hoist.ts";
import { via, whenProved, type Attempt } from "./attempt.ts";

/** Where a symmetry sends each name that it moves. */
export type Permutation = ReadonlyMap<Name, Name>;

/** With this many names, a span or a symmetry is guessed whole, and not found by trying. */
export const MANY_NAMES = 6;

export const IDENTITY: Permutation = new Map();

/** M ≡ νnames. M′. A name that the term does not make is added, unused. */
export function bringToFront(
  context: Context,
  term: Term,
  names: readonly Name[],
  budget: Budget,
): EquationProof {
  const calculation = new Calculation(context, term);
  for (const n of names) {
    const { context: within, term: rest } = calculation;
    const [site] = sitesOf(rest, TRUE, (part) => part.kind === "nu" && part.binder === n, budget);
    if (site?.at !== "here")
      calculation.advance(
        site ? hoist(within, rest, site, budget) : axiom("nu_drop", within, rest, nu(n, rest)),
      );
    calculation.enter();
  }
  return calculation.finish();
}

/** The entry with an unused partner for its one name. */
export function withUnusedPartner({ left, right }: Entry): Entry {
  return { left: left ?? freshLike(right as Name), right: right ?? freshLike(left as Name) };
}

function namesOn(side: Side, entries: readonly Entry[]): Name[] {
  return entries.flatMap((entry) => entry[side] ?? []);
}

function openPredicated(
  goal: Predicated,
  entries: readonly Entry[],
  moves: Permutation,
  next: (goal: Judgement) => Attempt,
): Attempt {
  const opened = { left: namesOn("left", entries), right: namesOn("right", entries) };
  const premise = entries.reduce((outer, { left, right }) => underRelNu(outer, left, right), goal);
  const symmetry = opened.left.reduce((span: Span, n) => span.with(n, moves.get(n) ?? n), goal.symmetry);
  return whenProved(next({ ...premise, symmetry }), (proof) => ({
    ...step("pred_nu", goal, [proof]),
    opened,
  }));
}

function openInTurn(goal: Judgement, entries: readonly Entry[], next: (goal: Judgement) => Attempt): Attempt {
  const layers: { rule: RuleName; goal: Judgement }[] = [];
  let current = goal;
  for (const { left, right } of entries) {
    layers.push({ rule: isRelational(current) ? relNuRule(left, right) : "cong_nu", goal: current });
    current = isRelational(current) ? underRelNu(current, left, right) : underNu(current, left);
  }
  return whenProved(next(current), (proof) =>
    layers.reduceRight((inner: Step, layer) => step(layer.rule, layer.goal, [inner]), proof),
  );
}

/**
 * (15): opens the names of the entries, each of which its side binds once and is new to the goal. Under `≡` a pair
 * takes its left name, and a name on its own joins the context of both sides.
 */
export function openNames(
  goal: Judgement,
  given: readonly Entry[],
  moves: Permutation,
  budget: Budget,
  next: (goal: Judgement) => Attempt,
): Attempt {
  const entries = isRelational(goal)
    ? given
    : given.map(({ left, right }) => ({ left: left ?? right, right: right ?? left }));
  budget.spend(4 * entries.length);
  const front = (side: Side): EquationProof =>
    bringToFront(contextOf(goal, side), goal[side], namesOn(side, entries), budget);
  return via(goal, { left: front("left"), right: front("right") }, (fronted) =>
    fronted.relation === "predicated"
      ? openPredicated(fronted, entries, moves, next)
      : openInTurn(fronted, entries, next),
  );
}
