// Matching the calls of the two sides. Calls commute and an unused one may be added, so a call that waits for no
// other can be brought to the front of both sides, and its result becomes a variable of the goal.
import {
  app,
  atomSet,
  FALSE,
  isRelational,
  lam,
  occursFree,
  sameTerm,
  variable,
} from "../../kernel/index.ts";
import type { App, Entry, Judgement, Name, Step, Term, Test } from "../../kernel/index.ts";
import { betaZero, type Redex } from "../../derive/axioms.ts";
import { partGoals } from "../../derive/backwards.ts";
import { congBinder, congPart, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { contextOf, equation, extend, SIDES, withSides, type Side } from "../../derive/steps.ts";
import { bodyAt } from "../../derive/terms.ts";
import { andThen, atomFor } from "../normalise/bindings.ts";
import { nameCondition } from "../normalise/conditions.ts";
import { HERE, hoist, sitesOf } from "../normalise/hoist.ts";
import { contains } from "../normalise/occurrences.ts";
import { bySide, failed, failure, opposite, partnerOf, via, whenProved } from "./attempt.ts";
import type { Attempt, Effort, Solver } from "./attempt.ts";
import { distinctTerms, type Block, type Call } from "./block.ts";
import { areCongruent, byCongruence, fromBodies, fromParts } from "./congruence.ts";
import { erase, mirror } from "./erase.ts";
import { SpanSearch, type Opened } from "./spans.ts";

export type Blocks = Readonly<Record<Side, Block>>;

/** The call to find a match for. */
export interface Leader {
  readonly side: Side;
  readonly call: App;
  /** The test or `let` that has the call, where equal calls must not be taken for it. */
  readonly user?: Test | Redex;
}

/** The names of a call that its side has yet to open. */
function unopened(goal: Judgement, side: Side, call: Term | undefined): Name[] {
  return call?.names.minus(contextOf(goal, side).names).toArray() ?? [];
}

function countByFunction(calls: readonly Call[]): Map<Term, number> {
  const counts = new Map<Term, number>();
  for (const { term } of calls) counts.set(term.fn, (counts.get(term.fn) ?? 0) + 1);
  return counts;
}

/**
 * A call that is given fewer new names comes first: its result cannot be one of those opened after it. Then one
 * whose side has more calls of that function, as it may need no match, and then one whose matches are all ready.
 */
export function chooseLeader(goal: Judgement, blocks: Blocks): Leader | undefined {
  const counts = { left: countByFunction(blocks.left.calls), right: countByFunction(blocks.right.calls) };
  let best: (Leader & { readonly cost: number }) | undefined;
  for (const side of SIDES) {
    const awaited = countByFunction(blocks[opposite(side)].calls.filter(({ ready }) => !ready));
    for (const { term: call, ready, certain } of blocks[side].calls) {
      if (!ready || !certain) continue;
      const isOutnumbered = (counts[side].get(call.fn) ?? 0) < (counts[opposite(side)].get(call.fn) ?? 0);
      const cost =
        4 * unopened(goal, side, call).length + 2 * Number(isOutnumbered) + Number(awaited.has(call.fn));
      if (best === undefined || cost < best.cost) best = { side, call, cost };
    }
  }
  return best;
}

/** The ways to prove a side equal to `let x = call in …`, each made when it is asked for. */
function waysToFront(solver: Solver, goal: Judgement, side: Side, call: Term): (() => EquationProof)[] {
  const { budget, normaliser } = solver;
  const [context, term] = [contextOf(goal, side), goal[side]];
  if (normaliser.isCopyable(call) && contains(term, call, budget))
    return [() => nameCondition(context, term, call, budget)];
  const sites = sitesOf(term, call, (part) => sameTerm(part, call), budget);
  return sites.map((site) => () => hoist(context, term, site, budget));
}

function addUnused({ budget, normaliser }: Solver, goal: Judgement, side: Side, call: Term): EquationProof {
  // With the extension, the side may have copies of a boolean call under a `λ`.
  if (normaliser.isCopyable(call)) return nameCondition(contextOf(goal, side), goal[side], call, budget);
  const unused = app(lam(variable("r", call.type), goal[side]), call);
  return sym(betaZero(contextOf(goal, side), unused) as EquationProof);
}

/** Proves a side equal to a term without a boolean that it computes, if `≡` shows that its value makes no difference. */
export function dropBoolean(
  solver: Solver,
  goal: Judgement,
  side: Side,
  call: Term,
  effort: Effort,
): EquationProof | undefined {
  const front = waysToFront(solver, goal, side, call)[0]?.();
  if (front === undefined) return undefined;
  const context = contextOf(goal, side);
  const named = front.conclusion.right as Redex;
  const b = atomFor(context, named.fn);
  const same = solver.solve(
    equation(extend(context, b), bodyAt(named.fn, b), bodyAt(named.fn, FALSE)),
    effort,
  );
  if (failed(same)) return undefined;
  return andThen(
    trans(front, congPart(named, 0, congBinder(b, same as EquationProof, context, named.fn))),
    betaZero,
  );
}

class Matching {
  readonly #solver: Solver;
  readonly #leader: Leader;
  readonly #effort: Effort;
  /** How many calls of the other side were found related to the leader. */
  related = 0;

  constructor(solver: Solver, leader: Leader, effort: Effort) {
    this.#solver = solver;
    this.#leader = leader;
    this.#effort = effort;
  }

  /** Matches the leader with a call of the other side, or else with one that is added there for the purpose. */
  attempt(goal: Judgement, candidate: App | undefined): Attempt {
    const { side, call } = this.#leader;
    const next: Opened = (opened, onRight) => {
      const own = side === "right" ? onRight(call) : call;
      if (candidate === undefined) return this.#withUnused(opened, own);
      const other = side === "left" ? onRight(candidate) : candidate;
      return this.#match(opened, own, other, () => waysToFront(this.#solver, opened, opposite(side), other));
    };
    const required = bySide(side, unopened(goal, side, call), unopened(goal, opposite(side), candidate));
    if (required.left.length + required.right.length === 0) return next(goal, (term) => term);
    return new SpanSearch(this.#solver, goal, required).run(this.#effort, next);
  }

  #withUnused(goal: Judgement, call: Term): Attempt {
    const { side } = this.#leader;
    const other = mirror(goal, side, call, this.#solver.budget);
    if (other.kind !== "leak")
      return this.#match(goal, call, other, () => [
        () => addUnused(this.#solver, goal, opposite(side), other),
      ]);
    const wanted = [bySide(side, other.name, undefined)];
    const dropped =
      call.type.kind === "bool" ? dropBoolean(this.#solver, goal, side, call, this.#effort) : undefined;
    if (dropped === undefined) return failure(goal, wanted);
    return via(goal, { [side]: dropped }, (rest) => this.#solver.solve(rest, this.#effort));
  }

  #match(goal: Judgement, call: Term, other: Term, ways: () => (() => EquationProof)[]): Attempt {
    const [solver, effort, { side }] = [this.#solver, this.#effort, this.#leader];
    const { left, right } = bySide(side, call, other);
    const pair = withSides(goal, left, right);
    const calls = areCongruent(pair) ? byCongruence(solver, pair, effort) : solver.solve(pair, effort);
    if (failed(calls)) return calls;
    const own = this.#toFront(goal, call);
    const choices = ways();
    this.related += choices.length;
    const wanted: Entry[] = [];
    for (const way of effort === "thorough" ? choices : choices.slice(0, 1)) {
      const attempt = via(goal, bySide(side, own, way()), (lets) => this.#continuations(lets, calls));
      if (!failed(attempt)) return attempt;
      wanted.push(...attempt.wanted);
    }
    return failure(goal, wanted);
  }

  #toFront(goal: Judgement, call: Term): EquationProof | undefined {
    const { side, user } = this.#leader;
    if (user === undefined) return waysToFront(this.#solver, goal, side, call)[0]?.();
    const { budget } = this.#solver;
    const within = { at: user.kind === "test" ? 0 : 1, rest: HERE };
    const [site] = sitesOf(goal[side], call, (part) => part === user, budget, within);
    return site && hoist(contextOf(goal, side), goal[side], site, budget);
  }

  #continuations(lets: Judgement, calls: Step): Attempt {
    const rest = fromBodies(partGoals(lets)[0] as Judgement, (bodies) =>
      this.#solver.solve(bodies, this.#effort),
    );
    return whenProved(rest, (proof) => fromParts(lets, [proof, calls]));
  }
}

/** Whether all that happens to the result of the call is that it is compared with private names. */
function isWrongGuess(solver: Solver, goal: Judgement, side: Side, user: Test | Redex): boolean {
  if (user.kind === "test") return partnerOf(goal, side, user.right as Name) === undefined;
  const isPrivate = (n: Name): boolean => contextOf(goal, side).names.has(n) && !partnerOf(goal, side, n);
  const rest = erase(user.fn.body, atomSet(user.fn.names.toArray().filter(isPrivate)), false, solver.budget);
  return rest.kind !== "leak" && !occursFree(user.fn.binder, rest);
}

/** A call whose result makes no difference needs no match on the other side, and must not take one up. */
export function byWrongGuess(
  solver: Solver,
  goal: Judgement,
  blocks: Blocks,
  effort: Effort,
): Attempt | undefined {
  for (const side of SIDES) {
    for (const user of blocks[side].users.filter((user) => isWrongGuess(solver, goal, side, user))) {
      const call = (user.kind === "test" ? user.left : user.arg) as App;
      const other = mirror(goal, side, call, solver.budget);
      // A name that the call is given may be the one that it returns, or one that a symmetry takes care of.
      const isGiven =
        other.kind === "leak" &&
        (goal.relation === "predicated" || (user.kind === "test" && other.name === user.right));
      if (!isGiven) return new Matching(solver, { side, call, user }, effort).attempt(goal, undefined);
    }
  }
  return undefined;
}

export function byCall(
  solver: Solver,
  goal: Judgement,
  blocks: Blocks,
  leader: Leader,
  effort: Effort,
): Attempt {
  const { side, call } = leader;
  const [own, others] = [side, opposite(side)].map((at) =>
    blocks[at].calls.filter(({ term }) => term.fn === call.fn),
  ) as [Block["calls"], Block["calls"]];
  const candidates = distinctTerms(
    others.filter(({ ready }) => ready).map(({ term }) => term),
    solver.budget,
  );
  candidates.sort((one, other) => Math.abs(one.size - call.size) - Math.abs(other.size - call.size));
  const matching = new Matching(solver, leader, effort);
  const wanted: Entry[] = [];
  for (const candidate of candidates) {
    const attempt = matching.attempt(goal, candidate);
    if (!failed(attempt)) return attempt;
    if (effort !== "thorough" && matching.related > 0) return failure(goal, attempt.wanted);
    wanted.push(...attempt.wanted);
  }
  // Going without a match doubles the search, so it is tried only when this side has a call to spare.
  const copies = own.filter(({ term }) => sameTerm(term, call)).length;
  const isSpare = copies > matching.related || own.length > others.length;
  if (
    !isSpare ||
    (effort !== "thorough" && wanted.length > 0 && isRelational(goal) && own.length <= others.length)
  )
    return failure(goal, wanted);
  const alone = matching.attempt(goal, undefined);
  return failed(alone) ? failure(goal, [...wanted, ...alone.wanted]) : alone;
}
