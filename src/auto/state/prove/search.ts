// The driver, with guesses for what takes insight. A guess starts as strong as it can be, and its proof is tried
// again for as long as that meets goals which the guess must be weakened to admit.
import { concluded, openStep, refined } from "../../../derive/state/steps.ts";
import { integer, type Term, type Variable } from "../../../kernel/index.ts";
import {
  all,
  binary,
  BOTH,
  expressionOf,
  Instance,
  isAvailable,
  opposite,
} from "../../../kernel/state/index.ts";
import type { Island, Move, Sequent, Side, Sides, StateStep } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { closedAmong, ownedCell, pairToPublish, reachableAddresses } from "./cells.ts";
import { describeInvariant, describeSpec, FOUND, type Wordings } from "./describe.ts";
import { Driver, START, type Escape, type Path, type Waits } from "./drive.ts";
import { instanceAt, type Actuals, type Guess } from "./guess.ts";
import { InvariantGuess, type InvariantDetail } from "./invariants.ts";
import { LoopGuess } from "./loops.ts";
import { giveUp, Stuck } from "./reasoner.ts";
import { FLAGS } from "./shapes.ts";
import type { Call, TermsGoal, Wait } from "./sides.ts";
import { asksAtOnce } from "./sides.ts";

export interface Mode extends InvariantDetail {
  /** If set, no spec is guessed, and a side may enter so many recursive calls. */
  readonly unrolling: number | undefined;
  /** How many of those may ask about an unknown at once. */
  readonly asking: number;
  /** Whether cells that a function may hand out are taken to be public from the start. */
  readonly publishing: boolean;
}

/** How many calls each side enters between two uses of a spec. A side with none waits. */
type Strides = Readonly<Record<Side, number>>;

/** A spec that has been guessed on the way to a goal. */
interface Loop {
  readonly guess: LoopGuess;
  /** Its place among the goal's specs. While it is being proved, the copy with a measure is next. */
  readonly index: number;
  /** Set within its own proof. */
  readonly body?: {
    readonly atCall: Actuals;
    readonly shared: number;
    readonly strides: Strides;
    readonly measure: Term | undefined;
  };
}

interface SearchPath extends Path {
  readonly loops?: readonly Loop[];
  readonly unrolling?: number | undefined;
  /** The strides to try first, after a call has been peeled off. */
  readonly planned?: Strides | undefined;
  /** How many calls have been unrolled that asked about an unknown at once. */
  readonly asked?: number;
  readonly isDying?: boolean;
  /** Set once both sides have ended, while the islands close. */
  readonly isEnding?: boolean;
}

const IN_STEP: Strides = { left: 1, right: 1 };
const alone = (side: Side): Strides => ({ left: Number(side === "left"), right: Number(side === "right") });
/** How far one side is unrolled where the other has left a loop. */
const STRAGGLING = 3;
const MAX_NESTED_LOOPS = 3;
/** The part of what remains that one way of treating a loop may use. */
const SHARE = 2 / 3;

/** The variables that a premise has and its goal has not, the oldest first. */
function introducedBy(goal: Sequent, premise: Sequent): Variable[] {
  const fresh: Variable[] = [];
  for (let at = premise.scope.order; at !== undefined && at !== goal.scope.order; at = at.earlier)
    fresh.push(at.atom as Variable);
  return fresh.reverse();
}

export class Search extends Driver {
  /** What the search has had to deal with. A finer mode is worth trying only if it treats one of these differently. */
  readonly met = new Set<"island" | "recursion" | "loop" | "divergence">();
  readonly #mode: Mode;
  readonly #islands = new WeakMap<Variable, InvariantGuess>();
  /** For a variable of a goal, the variable of a guess that it stands for. */
  readonly #origins = new WeakMap<Term, { readonly guess: Guess; readonly variable: Variable }>();

  constructor(budget: Budget, mode: Mode) {
    super({ budget, leave: giveUp, reach: "all" });
    this.#mode = mode;
  }

  #standFor(guess: Guess, own: readonly Variable[], fresh: readonly Variable[]): Map<Variable, Term> {
    const pairs = own.map((variable, index) => [variable, fresh[index] as Variable] as const);
    for (const [variable, actual] of pairs) {
      this.#origins.set(actual, { guess, variable });
      if (FLAGS.has(variable)) FLAGS.add(actual);
    }
    return new Map(pairs);
  }

  override split(goal: Sequent, formula: Term, path: SearchPath): StateStep {
    // What a side tests while it is unrolled is the same condition again, a few calls on.
    if (path.unrolling !== undefined) return super.split(goal, formula, path);
    const origins = formula.variables.toArray().flatMap((x) => {
      const origin = this.#origins.get(x);
      return origin ? [{ x, ...origin }] : [];
    });
    for (const guess of new Set(origins.map((origin) => origin.guess))) {
      const own = origins.filter((origin) => origin.guess === guess);
      const variables = own.map((origin) => origin.variable);
      if (new Set(variables).size < own.length || variables.some((z) => FLAGS.has(z))) continue;
      guess.learn(
        Instance.ofExpressions(
          own.map(({ x }) => x),
          variables,
        ).left.expression(formula),
        variables,
      );
    }
    return super.split(goal, formula, path);
  }

  override open(goal: Sequent, island: Island, path: Path): StateStep {
    const guess = this.#islands.get(island.name);
    if (guess === undefined) return super.open(goal, island, path);
    return this.by(goal, { rule: "open", island: island.name }, (premise, choice) => {
      const own = [...guess.state, ...(island.invariant.cases[choice]?.variables ?? [])];
      this.#standFor(guess, own, introducedBy(goal, premise));
      return this.arithmetic(premise, () => this.prove(premise, path));
    });
  }

  /** Tries a proof until its guess has stopped changing. */
  #settle(guess: Guess, describe: () => Wordings, prove: () => StateStep): StateStep {
    for (;;) {
      guess.beginPass();
      const result = this.attempt(prove);
      const { isStale, hasLearnt } = guess;
      if (isStale || (hasLearnt && result instanceof Stuck)) continue;
      if (result instanceof Stuck) {
        result.guesses.push(() => describe()[0]);
        throw result;
      }
      FOUND.set(result, describe);
      return result;
    }
  }

  #decider(goal: Sequent): (formula: Term) => boolean | undefined {
    return (formula) => this.decide(goal, formula);
  }

  protected override invariant(goal: TermsGoal, escape: Escape): StateStep {
    const { cells, values } = escape;
    const path: SearchPath = escape.path;
    this.met.add("island");
    const pair = this.#mode.publishing ? pairToPublish(cells, values) : undefined;
    if (pair !== undefined) return this.move(goal, { rule: "share", ...pair }, path);
    const guess = new InvariantGuess(
      goal,
      cells,
      values.flatMap(({ left, right }) => [left, right]),
      this.#mode,
    );
    const atFirst = { isMade: path.isEnding === true, isDying: false };
    const first = guess.closing(goal, atFirst, this.budget, this.#decider(goal));
    if (first === undefined) return super.invariant(goal, escape);
    if ("kind" in first) return this.split(goal, first, path);
    return this.#settle(
      guess,
      () => describeInvariant(guess, goal),
      () => {
        // A condition that has been learnt may have made the guess stronger.
        guess.closing(goal, atFirst, this.budget, this.#decider(goal));
        guess.beginPass();
        const made = refined(goal, { rule: "invariant", invariant: guess.invariant, state: first.state });
        const [laws, rest] = made.premises as [Sequent, Sequent];
        this.#islands.set((rest.islands.at(-1) as Island).name, guess);
        const proof = this.prove(rest, path);
        // The laws hold by construction, so they are worth proving only for the last guess.
        return concluded(made, [guess.isStale ? openStep(laws) : this.prove(laws, path), proof]);
      },
    );
  }

  protected override close(goal: TermsGoal, island: Island, path: SearchPath): StateStep {
    const guess = this.#islands.get(island.name);
    if (guess === undefined) return super.close(goal, island, path);
    const isMade = path.isEnding === true && island.entry === undefined;
    const moment = { isMade, isDying: path.isDying === true, state: island.state };
    const closing = guess.closing(goal, moment, this.budget, this.#decider(goal));
    if (closing !== undefined && "kind" in closing) return this.split(goal, closing, path);
    if (closing === undefined || !guess.allow(goal, "later", island.state, closing.state, this.budget))
      return this.mismatch(goal, "no invariant that is simple enough describes the cells");
    return guess.isStale ? openStep(goal) : this.closeAt(goal, island, closing, path);
  }

  protected override leaveCall(goal: TermsGoal, move: Move<"exit">, path: Path): StateStep {
    for (const { name, status, entry, state } of goal.islands) {
      const guess = this.#islands.get(name);
      if (status === "closed" && entry !== undefined)
        guess?.allow(goal, "returns", entry, state, this.budget);
      if (guess?.isStale === true) return openStep(goal);
    }
    return super.leaveCall(goal, move, path);
  }

  protected override haunt(goal: TermsGoal, side: Side, wait: Wait, path: SearchPath): StateStep {
    this.met.add("divergence");
    const island = goal.islands.findLast(({ name }) => this.#islands.has(name));
    if (!this.#mode.doom || island === undefined || this.isDoomed(goal))
      return super.haunt(goal, side, wait, path);
    const dying: SearchPath = { ...path, isDying: true };
    return island.status === "open" ? this.close(goal, island, dying) : this.open(goal, island, path);
  }

  protected override exit(goal: TermsGoal, path: SearchPath): StateStep {
    const loop = path.loops?.findLast(({ body }) => body !== undefined);
    if (loop?.body === undefined) return super.exit(goal, { ...path, isEnding: true } as SearchPath);
    const closed = closedAmong(goal, loop.guess.kept);
    if (closed !== undefined) return this.open(goal, closed, path);
    const outcome = loop.guess.returning(goal, loop.body, this.budget, this.#decider(goal));
    if (outcome === undefined)
      return this.mismatch(goal, "no spec that is simple enough describes the results");
    if ("kind" in outcome) return this.split(goal, outcome, path);
    return loop.guess.isStale ? openStep(goal) : this.finish(goal, { rule: "exit", ...outcome }, path);
  }

  protected override recursion(goal: TermsGoal, waits: Waits, path: SearchPath): StateStep {
    this.met.add("recursion");
    const { loops = [], unrolling = this.#mode.unrolling } = path;
    const strides = loops.findLast(({ body }) => body !== undefined)?.body?.strides;
    const behind = BOTH.find(
      (side) => waits[side].kind === "recursion" && path.unfolded[side] < (strides?.[side] ?? 0),
    );
    if (behind !== undefined) return this.unfold(goal, behind, path);
    for (const loop of loops.toReversed()) {
      const proof = this.#again(goal, waits, loop, path);
      if (proof !== undefined) return proof;
    }
    const isGiven = loops.length === 0 && goal.specs.length > 0;
    const known =
      (isGiven ? this.recursionBySpec(goal, waits, path) : undefined) ?? this.finishCall(goal, waits, path);
    if (known !== undefined) return known;
    if (unrolling === undefined) return this.#newLoop(goal, waits, path);
    const side = this.laggard(waits, path, unrolling);
    if (side === undefined) return this.leave(goal, { kind: "recursion" });
    const asked = (path.asked ?? 0) + Number(asksAtOnce(goal, side));
    if (asked > this.#mode.asking) return this.leave(goal, { kind: "recursion" });
    return this.unfold(goal, side, { ...path, asked } as SearchPath);
  }

  /** Uses a spec that has been guessed, if these are its calls. */
  #again(
    goal: TermsGoal,
    waits: Waits,
    { guess, index, body }: Loop,
    path: SearchPath,
  ): StateStep | undefined {
    if (!guess.sides.every((side) => waits[side].kind === "recursion")) return undefined;
    const closed = closedAmong(goal, guess.kept);
    if (closed !== undefined) return this.open(goal, closed, path);
    const [calls, depths] = callsOn(waits, guess.sides);
    if (!guess.hasCells(goal) || !guess.fits(goal, calls, this.#decider(goal))) return undefined;
    const values = guess.calling(goal, calls, this.budget, this.#decider(goal));
    if (values === undefined) return this.mismatch(goal, "no spec that is simple enough describes the calls");
    if (!Array.isArray(values)) return this.split(goal, values, path);
    if (guess.isStale) return openStep(goal);
    const [guarded, measured] = goal.specs.slice(index);
    if (body === undefined || (guarded && isAvailable(guarded, goal)))
      return this.use(goal, { rule: "use", index, values, depths }, path);
    const before = body.measure && measured?.spec.before;
    if (before && this.implies(goal, new Instance(before.variables, values).left.expression(before.fact)))
      return this.use(goal, { rule: "use", index: index + 1, values, depths }, path);
    const next = instanceAt(
      new Map(guess.varying.map((z, at) => [z, expressionOf((values[at] as Sides).left)])),
    );
    const falls = (measure: Term): boolean => {
      const now = instanceAt(body.atCall).left.expression(measure);
      return this.implies(
        goal,
        all([binary("lt", next.left.expression(measure), now), binary("lt", integer(0n), now)]),
      );
    };
    return guess.nextMeasure(falls)
      ? openStep(goal)
      : this.mismatch(goal, "no measure was found that falls at each call");
  }

  #newLoop(goal: TermsGoal, waits: Waits, { planned, ...path }: SearchPath): StateStep {
    const sides = BOTH.filter((side) => waits[side].kind === "recursion");
    for (const side of sides) {
      const needed = reachableAddresses(goal, side, [(waits[side] as Call).call]).filter(
        (address) => !ownedCell(goal, side, address),
      );
      for (const address of needed) {
        const proof = this.acquire(goal, side, address, { ...path, planned } as SearchPath);
        if (proof !== undefined) return proof;
      }
    }
    const looping =
      (strides: Strides, keepsIslands = true) =>
      () =>
        this.#loop(goal, waits, strides, keepsIslands, path);
    const hasOpen = goal.islands.some(({ status }) => status === "open");
    const peeling = (side: Side, strides: Strides) => () =>
      this.unfold(goal, side, { ...path, planned: strides } as SearchPath);
    const unrolling = Math.max(...Object.values(path.unfolded)) + STRAGGLING;
    const straggling = (): StateStep => this.prove(goal, { ...path, unrolling } as SearchPath);
    const [first = "left", second] = sides;
    // The other side may be a call ahead in the same loop.
    const isAhead = waits[opposite(first)].kind === "unknown" && path.unfolded[first] === 0;
    const catchingUp = (): StateStep => this.unfold(goal, first, path);
    const depth = (path.loops ?? []).filter(({ body }) => body !== undefined).length;
    // Most often the strides are wrong, so a coarse search does not follow the side that is left over.
    const isLeftOver =
      second === undefined &&
      !this.#mode.cases &&
      path.loops?.at(-1)?.guess.sides.length === 2 &&
      path.loops.at(-1)?.body !== undefined;
    if (depth >= MAX_NESTED_LOOPS || isLeftOver) return straggling();
    if (planned !== undefined && BOTH.every((side) => planned[side] === 0 || sides.includes(side)))
      return looping(planned)();
    return this.#firstOf(
      goal,
      second === undefined
        ? [straggling, ...(isAhead ? [catchingUp] : []), looping(alone(first)), peeling(first, alone(first))]
        : [
            () => this.sameCall(goal, waits, path) ?? this.leave(goal, { kind: "recursion" }),
            ...(hasOpen ? [looping(IN_STEP, false)] : []),
            looping(IN_STEP),
            ...BOTH.map((side) => peeling(side, IN_STEP)),
            looping({ left: 2, right: 1 }),
            looping({ left: 1, right: 2 }),
            looping(alone("left")),
          ],
    );
  }

  /** The first way that works. If none does, what stopped the first that guessed anything. */
  #firstOf(goal: Sequent, ways: readonly (() => StateStep)[]): StateStep {
    const { budget } = this;
    const failures: Stuck[] = [];
    for (const way of ways) {
      try {
        const result = budget.lend(budget.remaining * SHARE, (share) => {
          this.budget = share;
          return this.attempt(way);
        });
        if (result instanceof Stuck) failures.push(result);
        else if (result !== "exhausted") return result;
      } finally {
        this.budget = budget;
      }
    }
    throw failures.find(({ guesses }) => guesses.length > 0) ?? new Stuck(goal, { kind: "recursion" });
  }

  #loop(goal: TermsGoal, waits: Waits, strides: Strides, keepsIslands: boolean, path: SearchPath): StateStep {
    this.met.add("loop");
    const sides = BOTH.filter((side) => strides[side] > 0);
    const [calls, depths] = callsOn(waits, sides);
    const guess = new LoopGuess(
      goal,
      calls,
      keepsIslands,
      { ...this.#mode, products: this.#mode.products && sides.length === 1 },
      this.#decider(goal),
    );
    const { loops = [] } = path;
    const index = goal.specs.length;
    const proveSpec = (claim: Sequent): StateStep =>
      this.by(claim, { rule: "enter", measure: guess.measure }, (inside) => {
        const atCall = this.#standFor(guess, guess.varying, introducedBy(claim, inside));
        const body = { atCall, shared: claim.related.length, strides, measure: guess.measure };
        return this.prove(inside, { ...START, loops: [...loops, { guess, index, body }] } as SearchPath);
      });
    return this.#settle(
      guess,
      () => describeSpec(guess, goal),
      () => {
        const values = guess.calling(goal, calls, this.budget, this.#decider(goal));
        if (values === undefined)
          return this.mismatch(goal, "no spec that is simple enough describes the calls");
        if (!Array.isArray(values)) return this.split(goal, values, { ...path, planned: strides });
        guess.beginPass();
        const after: SearchPath = { ...path, loops: [...loops, { guess, index }] };
        return this.by(goal, { rule: "have", spec: guess.spec }, (premise, at) => {
          if (at === 0) return proveSpec(premise);
          return guess.isStale
            ? openStep(premise)
            : this.use(premise as TermsGoal, { rule: "use", index, values, depths }, after);
        });
      },
    );
  }
}

function callsOn(
  waits: Waits,
  sides: readonly Side[],
): [Partial<Record<Side, Term>>, Partial<Record<Side, number>>] {
  const calls = sides.map((side) => [side, waits[side] as Call] as const);
  return [
    Object.fromEntries(calls.map(([side, { call }]) => [side, call])),
    Object.fromEntries(calls.map(([side, { depth }]) => [side, depth])),
  ];
}
