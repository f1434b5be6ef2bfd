// Grows the least span: names start private, and are paired when the two sides give them out together.
import { ALLOCATION, BOOL, isRelational, NAME, spend, TRUE } from "../../kernel/index.ts";
import type { Equation, Name, Related, Variable } from "../../kernel/index.ts";
import { SIDES, type Side } from "../../derive/steps.ts";
import { pairRemaining } from "./pairing.ts";
import type { Parameters } from "./parameters.ts";
import type { Shapes } from "./shapes.ts";
import {
  after,
  caseOf,
  follow,
  generalised,
  isAlike,
  keyOf,
  neededVariable,
  number,
  privateCount,
} from "./subgoal.ts";
import { sameSubgoal, untriedPairs, type Located, type Subgoal } from "./subgoal.ts";
import { choose, choosePart, failed, knownPair, lateSplit, link, slot } from "./trail.ts";
import type { Clash, Failure, Level, Link, Path, Plan, Slot } from "./trail.ts";

const ALIKE: Plan = { kind: "alike", premises: [], weight: 1 };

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
    return slots[0] ?? slot((shape.body as Name).label, { type: NAME, path, links: [] });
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

/** A case can make names public that earlier cases took as private, so the cases repeat until none does. */
function untilStable(goal: Subgoal, solveCases: () => Plan | Failure): Plan | Failure {
  for (;;) {
    const before = privateCount(goal);
    const outcome = solveCases();
    if (failed(outcome) || privateCount(goal) === before) return outcome;
  }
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
    };
    return { subgoal, names: { left: left.names, right: right.names } };
  }

  /** Pairs the names that must be paired. A plan holds for the span as this leaves it. */
  #solve(goal: Subgoal, path: Path): Plan | Failure {
    spend(ALLOCATION);
    if (isAlike(goal)) return ALIKE;
    const needed = neededVariable(goal);
    const { type } = goal.left.shape.term;
    if (needed === undefined && (type === BOOL || type === NAME)) return compare(goal, path);
    const known = this.#plans.get(keyOf(goal));
    if (known !== undefined) return known;
    let outcome: Plan | Failure;
    if (needed?.tupled === true) outcome = this.#unpack(goal, needed, path);
    else if (needed !== undefined) outcome = this.#split(goal, needed, path);
    else if (goal.left.shape.made.length + goal.right.shape.made.length > 0) outcome = this.#open(goal, path);
    else if (type.kind === "product") outcome = untilStable(goal, () => this.#parts(goal, path));
    else outcome = this.#call(goal, path);
    if (failed(outcome)) return outcome;
    spend(4 * ALLOCATION + outcome.premises.length);
    // The first plan for a subgoal stays, since other plans count on it.
    const key = keyOf(goal);
    if (!this.#plans.has(key)) this.#plans.set(key, outcome);
    return this.#plans.get(key) as Plan;
  }

  #unpack(goal: Subgoal, variable: Variable, path: Path): Plan | Failure {
    const tuple = this.#parameters.tupleOf(variable);
    const inner = this.#solve(
      after(goal, (shape) => this.shapes.unpacked(shape, variable, tuple)),
      path,
    );
    return failed(inner)
      ? inner
      : { kind: "unpack", variable, tuple, premises: [inner], weight: inner.weight + 1 };
  }

  /** A context can use both parts of a pair, so a name that one gives away is public in the other. */
  #parts(goal: Subgoal, path: Path): Plan | Failure {
    const premises: Plan[] = [];
    for (const position of [0, 1]) {
      const part = after(goal, (shape) => this.shapes.part(shape, position));
      const outcome = this.#solve(part, choosePart(path, goal.left.shape.term.type, position === 0));
      if (failed(outcome)) return outcome;
      premises.push(outcome);
    }
    return { kind: "parts", premises, weight: weightOf(premises) };
  }

  #call(goal: Subgoal, path: Path): Plan | Failure {
    const variables = this.#parameters.next(goal.left.shape.term, goal.right.shape.term);
    const inner = this.#solve(
      after(goal, (shape) => this.shapes.applied(shape, variables)),
      path,
    );
    return failed(inner) ? inner : { kind: "call", variables, premises: [inner], weight: inner.weight + 1 };
  }

  #open(goal: Subgoal, path: Path): Plan | Failure {
    const level: Level = { type: goal.left.shape.term.type, path, links: [] };
    const local = (side: Side): Slot[] => goal[side].shape.made.map(({ label }) => slot(label, level));
    const made = { left: local("left"), right: local("right") };
    const open = (side: Side): Located =>
      follow(goal[side], this.shapes.opened(goal[side].shape), made[side]);
    const body = { left: open("left"), right: open("right") };
    let inner = this.#solve(body, path);
    // While an outer name is undecided, only what is forced counts: a guess here must not force anything there.
    if (!failed(inner) && this.#goal.relation === "equal" && privateCount(goal) === 0) {
      inner = pairRemaining(level, made, inner, () => this.#solve(body, path));
    }
    if (inner.kind === "hoist" && inner.level === level) {
      return this.#split(goal, inner.variable, path);
    }
    if (failed(inner)) return inner;
    number(made.right);
    const partners = made.left.map((n) => (n.link?.right.level === level ? n.link.right.index : undefined));
    return { kind: "open", partners, premises: [inner], weight: inner.weight + 1 };
  }

  #split(goal: Subgoal, variable: Variable, path: Path): Plan | Failure {
    return untilStable(goal, () => this.#cases(goal, variable, path));
  }

  /** A fresh name comes first. It also stands for every public name that occurs on neither side. */
  #cases(goal: Subgoal, variable: Variable, path: Path): Plan | Failure {
    const { shapes } = this;
    const position = this.#parameters.positionOf(variable);
    const fresh =
      variable.type === BOOL ? undefined : link({ left: slot(variable.label), right: slot(variable.label) });
    const general =
      fresh && shapes.settler.simplifies ? generalised(goal, variable, fresh, shapes) : undefined;
    const premises: Plan[] = [];
    const tried = new Set<Link>();
    for (
      let values = fresh ? [fresh] : [true, false];
      values.length > 0;
      values = fresh ? untriedPairs(goal, tried) : []
    ) {
      for (const value of values) {
        const instance = caseOf(goal, variable, value, shapes);
        const covered =
          general !== undefined && sameSubgoal(instance, caseOf(general, variable, value, shapes));
        if (covered && value !== fresh) continue;
        const outcome = this.#solve(covered ? general : instance, choose(path, variable, position, value));
        if (failed(outcome)) return outcome;
        premises.push(outcome);
      }
    }
    return {
      kind: "split",
      variable,
      generalises: general !== undefined,
      premises,
      weight: weightOf(premises),
    };
  }
}
