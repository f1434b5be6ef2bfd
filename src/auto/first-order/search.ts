// Grows the least span: names start private, and are paired when the two sides give them out together.
import { ALLOCATION, BOOL, FALSE, isRelational, spend, TRUE } from "../../kernel/index.ts";
import type { Equation, Name, Related, Variable } from "../../kernel/index.ts";
import { SIDES, type Side } from "../../derive/steps.ts";
import { pairRemaining } from "./pairing.ts";
import type { Parameters } from "./parameters.ts";
import type { Shape, Shapes, Successor } from "./shapes.ts";
import { choose, failed, knownPair, lateSplit, link, slot } from "./trail.ts";
import type { Clash, Failure, Level, Link, Path, Plan, Slot } from "./trail.ts";

interface Located {
  readonly shape: Shape;
  /** One for each of the shape's names. */
  readonly slots: readonly Slot[];
}

interface Subgoal extends Readonly<Record<Side, Located>> {
  /** How many parameters have been supplied. */
  readonly calls: number;
}

const ALIKE: Plan = { kind: "alike", premises: [], weight: 1 };

function follow({ slots }: Located, { shape, sources }: Successor, added: readonly Slot[] = []): Located {
  return { shape, slots: sources.map((at) => slots[at] ?? (added[at - slots.length] as Slot)) };
}

function number(slots: readonly Slot[]): void {
  spend(slots.length);
  for (let index = 0; index < slots.length; index++) (slots[index] as Slot).index = index;
}

/** Where a slot is among those just numbered, or else their count. */
function indexAmong(slots: readonly Slot[], wanted: Slot): number {
  return slots[wanted.index] === wanted ? wanted.index : slots.length;
}

/** Equal for two subgoals exactly when they are the same up to renaming, and to names that do not occur. */
function keyOf({ left, right }: Subgoal): string {
  number(right.slots);
  spend(left.slots.length);
  const partners = left.slots.map((n) => (n.link === undefined ? -1 : indexAmong(right.slots, n.link.right)));
  const linked = right.slots.map((n) => (n.link === undefined ? 0 : 1));
  return `${left.shape.id} ${right.shape.id} ${partners.join()} ${linked.join("")}`;
}

function isAlike({ left, right }: Subgoal): boolean {
  return left.shape === right.shape && left.slots.every((n, index) => n.link?.right === right.slots[index]);
}

function privateCount({ left, right }: Subgoal): number {
  let count = 0;
  for (const n of left.slots) if (n.link === undefined) count++;
  for (const n of right.slots) if (n.link === undefined) count++;
  return count;
}

/** A variable that a side waits on, or else one that is a side's result. */
function neededVariable({ left, right }: Subgoal): Variable | undefined {
  const results = [left.shape.body, right.shape.body];
  return left.shape.awaited ?? right.shape.awaited ?? results.find((body) => body.kind === "variable");
}

function weightOf(premises: readonly Plan[]): number {
  return premises.reduce((sum, { weight }) => sum + weight, 1);
}

/** Both sides are booleans or names, and not yet alike. */
function compare(goal: Subgoal, path: Path): Plan | Failure {
  if (goal.left.shape.body.type === BOOL) {
    const left = goal.left.shape.body === TRUE;
    return path?.doubt ?? { kind: "clash", path, results: { left, right: !left } };
  }
  const [left, right] = SIDES.map((side) => {
    const { slots, shape } = goal[side];
    return slots[0] ?? slot((shape.body as Name).label, { calls: goal.calls, path, links: [] });
  }) as [Slot, Slot];
  const known = knownPair({ left, right });
  const { level } = left;
  if (known !== undefined || level === undefined || level !== right.level) {
    return path?.doubt ?? known?.doubt ?? { kind: "clash", path, results: { left, right } };
  }
  // A doubt from above the level covers everything below it already.
  if (path?.doubt !== undefined && path.doubt !== level.path?.doubt) return path.doubt;
  link({ left, right, level, leak: path, doubt: lateSplit(level, path) });
  return ALIKE;
}

/** The search for one goal. For `≡` every name must become public; otherwise as few as possible do. */
export class Search {
  readonly shapes: Shapes;
  readonly #parameters: Parameters;
  readonly #goal: Equation | Related;
  readonly #plans = new Map<string, Plan>();

  constructor(goal: Equation | Related, shapes: Shapes, parameters: Parameters) {
    this.#goal = goal;
    this.shapes = shapes;
    this.#parameters = parameters;
  }

  run(): Plan | Clash {
    const { left, right } = this.#goal;
    const { settler } = this.shapes;
    const { subgoal } = this.#locate({ ...this.#goal, left: settler.term(left), right: settler.term(right) });
    // A hoist stops at its level, and every level lies below the start.
    return this.#solve(subgoal, undefined) as Plan | Clash;
  }

  /** The plan that `run` found for a settled subgoal, and the subgoal's names in an order that ignores renaming. */
  planFor(goal: Equation | Related): { plan: Plan; names: Record<Side, readonly Name[]> } {
    const { subgoal, names } = this.#locate(goal);
    const plan = isAlike(subgoal) ? ALIKE : this.#plans.get(keyOf(subgoal));
    if (plan === undefined) throw new Error("the derivation reached a subgoal that the search did not");
    return { plan, names };
  }

  #locate(goal: Equation | Related): { subgoal: Subgoal; names: Record<Side, readonly Name[]> } {
    const [left, right] = [this.shapes.of(goal.left), this.shapes.of(goal.right)];
    const onRight = new Map(right.names.map((n) => [n, slot(n.label)]));
    const onLeft = left.names.map((n) => {
      const own = slot(n.label);
      const partner = isRelational(goal) ? goal.span.rightOf(n) : n;
      if (partner !== undefined)
        link({ left: own, right: onRight.get(partner) ?? slot(partner.label), given: n });
      return own;
    });
    for (const [n, own] of onRight) {
      const given = isRelational(goal) ? goal.span.leftOf(n) : n;
      if (own.link === undefined && given !== undefined) link({ left: slot(given.label), right: own, given });
    }
    const subgoal = {
      left: { shape: left.shape, slots: onLeft },
      right: { shape: right.shape, slots: [...onRight.values()] },
      calls: goal.variables.size,
    };
    return { subgoal, names: { left: left.names, right: right.names } };
  }

  /** Pairs the names that must be paired. A plan holds for the span as this leaves it. */
  #solve(goal: Subgoal, path: Path): Plan | Failure {
    spend(ALLOCATION);
    if (isAlike(goal)) return ALIKE;
    const needed = neededVariable(goal);
    if (needed === undefined && goal.left.shape.body.kind !== "lam") return compare(goal, path);
    const known = this.#plans.get(keyOf(goal));
    if (known !== undefined) return known;
    let outcome: Plan | Failure;
    if (needed !== undefined) outcome = this.#split(goal, needed, path);
    else if (goal.left.shape.made.length + goal.right.shape.made.length > 0) outcome = this.#open(goal, path);
    else outcome = this.#call(goal, path);
    if (failed(outcome)) return outcome;
    spend(4 * ALLOCATION + outcome.premises.length);
    // The first plan for a subgoal stays, since other plans count on it.
    const key = keyOf(goal);
    if (!this.#plans.has(key)) this.#plans.set(key, outcome);
    return this.#plans.get(key) as Plan;
  }

  #call({ left, right, calls }: Subgoal, path: Path): Plan | Failure {
    const variables = this.#parameters.next(calls, left.shape.term, right.shape.term);
    const apply = (side: Located): Located => follow(side, this.shapes.applied(side.shape, variables));
    const inner = this.#solve(
      { left: apply(left), right: apply(right), calls: calls + variables.length },
      path,
    );
    return failed(inner) ? inner : { kind: "call", variables, premises: [inner], weight: inner.weight + 1 };
  }

  #open(goal: Subgoal, path: Path): Plan | Failure {
    const { calls } = goal;
    const level: Level = { calls, path, links: [] };
    const local = (side: Side): Slot[] => goal[side].shape.made.map(({ label }) => slot(label, level));
    const made = { left: local("left"), right: local("right") };
    const open = (side: Side): Located =>
      follow(goal[side], this.shapes.opened(goal[side].shape), made[side]);
    const body = { left: open("left"), right: open("right"), calls };
    let inner = this.#solve(body, path);
    // While an outer name is undecided, only what is forced counts: a guess here must not force anything there.
    if (!failed(inner) && this.#goal.relation === "equal" && privateCount(goal) === 0) {
      inner = pairRemaining(level, made, inner, () => this.#solve(body, path));
    }
    if (inner.kind === "hoist" && inner.level === level) {
      return this.#split(goal, this.#parameters.at(inner.position), path);
    }
    if (failed(inner)) return inner;
    number(made.right);
    const partners = made.left.map((n) => (n.link?.right.level === level ? n.link.right.index : undefined));
    return { kind: "open", partners, premises: [inner], weight: inner.weight + 1 };
  }

  /** A case can make names public that earlier cases took as private, so the cases repeat until none does. */
  #split(goal: Subgoal, variable: Variable, path: Path): Plan | Failure {
    for (;;) {
      const before = privateCount(goal);
      const premises: Plan[] = [];
      const tried = new Set<Link>();
      for (
        let cases = firstCases(goal, variable);
        cases.length > 0;
        cases = pairCases(goal, variable, tried)
      ) {
        for (const { value, left, right } of cases) {
          const at = (side: Side, index: number): Located => {
            const { shape } = goal[side];
            if (typeof value !== "boolean") {
              return follow(goal[side], this.shapes.withValue(shape, variable, index), [value[side]]);
            }
            return follow(goal[side], this.shapes.withValue(shape, variable, value ? TRUE : FALSE));
          };
          const instance = { left: at("left", left), right: at("right", right), calls: goal.calls };
          const outcome = this.#solve(instance, choose(path, this.#parameters.positionOf(variable), value));
          if (failed(outcome)) return outcome;
          premises.push(outcome);
        }
      }
      if (privateCount(goal) === before)
        return { kind: "split", variable, premises, weight: weightOf(premises) };
    }
  }
}

/** A value for a variable. For a pair, where its names are among each side's. */
interface Case extends Readonly<Record<Side, number>> {
  readonly value: Link | boolean;
}

/** Both booleans, or a fresh name. That also stands for every public name that occurs on neither side. */
function firstCases(goal: Subgoal, { type, label }: Variable): Case[] {
  const values = type === BOOL ? [true, false] : [link({ left: slot(label), right: slot(label) })];
  return values.map((value) => ({ value, left: goal.left.slots.length, right: goal.right.slots.length }));
}

/** The public pairs that occur and are not yet in `tried`, which they join. */
function pairCases({ left, right }: Subgoal, { type }: Variable, tried: Set<Link>): Case[] {
  if (type === BOOL) return [];
  number(left.slots);
  number(right.slots);
  const cases: Case[] = [];
  for (const { slots } of [left, right]) {
    for (const { link: value } of slots) {
      if (value === undefined || tried.has(value)) continue;
      tried.add(value);
      cases.push({
        value,
        left: indexAmong(left.slots, value.left),
        right: indexAmong(right.slots, value.right),
      });
    }
  }
  return cases;
}
