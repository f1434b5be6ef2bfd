// The mechanical part of a proof about state: run both sides, split where they branch, open an island when one of
// its cells is needed, and close it again before the caller has control. What takes insight is left to `leave`.
import { freeAtoms } from "../../../derive/terms.ts";
import { app, integer, isAtom, isValue, variable, type Term, type Variable } from "../../../kernel/index.ts";
import {
  all,
  any,
  BOTH,
  equationsBetween,
  expressionOf,
  focusPath,
  formulaAt,
  Instance,
  isKnown,
} from "../../../kernel/state/index.ts";
import { isAvailable, isOperation, isScalar, opposite, valueOf } from "../../../kernel/state/index.ts";
import type {
  Cell,
  Claim,
  Clause,
  Depths,
  Island,
  Move,
  Sequent,
  Side,
  Sides,
  Spec,
} from "../../../kernel/state/index.ts";
import type { StateJudgement, StateStep, Supply } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import {
  closedAmong,
  escapingCells,
  isAddress,
  islandOwning,
  isShared,
  pairToShare,
  withPublicContents,
} from "./cells.ts";
import { DOOM, ghostOf } from "./ghost.ts";
import { binderOfResult, labelled, labelledParts, parameterOf } from "./labels.ts";
import { matchClause, type Matched } from "./matching.ts";
import { Reasoner, Stuck, type Leave } from "./reasoner.ts";
import { stepsBeforeWaiting, stepsToFinish, waitOf, type TermsGoal, type Wait } from "./sides.ts";
import { templateOf } from "./templates.ts";

export type { Obstacle } from "./reasoner.ts";

export interface DriveOptions {
  readonly budget: Budget;
  readonly leave: Leave;
  /** "run" stops where the caller would get control. */
  readonly reach: "run" | "all";
}

/** What has happened on the way to a goal. */
export interface Path {
  /** The recursive calls that each side has entered, since a spec was last entered or used. */
  readonly unfolded: Readonly<Record<Side, number>>;
}

export const START: Path = { unfolded: { left: 0, right: 0 } };

export type Waits = Readonly<Record<Side, Wait>>;

/** Private cells that some values capture, as those are about to be handed out. */
export interface Escape {
  readonly cells: readonly Cell[];
  readonly values: readonly Sides[];
  readonly path: Path;
}

/** How an island is to be closed. */
export interface Closing {
  readonly state: readonly Term[];
  readonly choice: number;
  readonly values: readonly Sides[];
}

/** How many recursive calls a side may enter in the hope that a spec then applies. */
const UNFOLDINGS_TO_SPEC = 3;

export class Driver extends Reasoner {
  readonly #reach: DriveOptions["reach"];

  constructor({ budget, leave, reach }: DriveOptions) {
    super(budget, leave);
    this.#reach = reach;
  }

  start(goal: StateJudgement): StateStep {
    return goal.relation === "sequent" ? this.prove(goal, START) : this.move(goal, { rule: "relate" }, START);
  }

  move(goal: StateJudgement, move: Move, path: Path, supply?: Supply): StateStep {
    return this.by(goal, move, (premise) => this.prove(premise, path), supply);
  }

  prove(goal: Sequent, path: Path): StateStep {
    const { claim } = goal;
    if (claim.kind === "fact")
      return this.arithmetic(goal, (model) => this.leave(goal, { kind: "fact", model }));
    const tuple = goal.related.find(
      ({ left, right }) =>
        left === right && left.kind === "variable" && ["unit", "product"].includes(left.type.kind),
    );
    if (tuple !== undefined)
      return this.move(
        goal,
        { rule: "cases", variable: tuple.left as Variable },
        path,
        labelledParts(tuple.left as Variable),
      );
    if (claim.kind === "terms") return this.#terms(goal as TermsGoal, path);
    if (this.#reach === "run") return this.leave(goal, { kind: "control" });
    return claim.kind === "spec"
      ? this.move(goal, { rule: "enter" }, START)
      : this.#values(goal, claim, path);
  }

  /** A move whose premises have new facts, and may be impossible. */
  branch(goal: Sequent, move: Move, path: Path, supply?: Supply): StateStep {
    const prove = (premise: Sequent): StateStep =>
      premise.claim.kind === "fact" || premise.facts.length === goal.facts.length
        ? this.prove(premise, path)
        : this.arithmetic(premise, () => this.prove(premise, path));
    return this.by(goal, move, prove, supply);
  }

  split(goal: Sequent, formula: Term, path: Path): StateStep {
    return this.branch(goal, { rule: "split", formula }, path);
  }

  open(goal: Sequent, island: Island, path: Path): StateStep {
    return this.branch(goal, { rule: "open", island: island.name }, path);
  }

  #values(goal: Sequent, claim: Claim & Sides, path: Path): StateStep {
    const { left, right } = claim;
    if (isScalar(left.type)) return this.move(goal, { rule: "parts" }, path);
    const index = goal.related.findLastIndex((assumed) => {
      if (assumed.left.type !== left.type || !isKnown(assumed, goal)) return false;
      const [ones, others] = BOTH.map((side) => equationsBetween(claim[side], assumed[side]));
      return ones !== undefined && others !== undefined && this.implies(goal, all([...ones, ...others]));
    });
    const isBuilt =
      left.kind === right.kind &&
      (left.kind === "pair" || left.kind === "constant" || isOperation(left, "cons"));
    if (isBuilt) return this.move(goal, { rule: "parts" }, path);
    if (index >= 0) return this.move(goal, { rule: "known", index }, path);
    if (left.type.kind === "arrow" && !(isAtom(left) && isAtom(right)))
      return this.move(goal, { rule: "function" }, START, labelled(parameterOf([left, right])));
    const list = [left, right].find((value) => value.type.kind === "list" && isShared(goal, value));
    if (list !== undefined && !(isAtom(left) && isAtom(right)))
      return this.move(goal, { rule: "cases", variable: list as Variable }, path);
    const loose = BOTH.find((side) => isAddress(claim[side]) && this.#isUnresolved(goal, claim[side]));
    if (loose !== undefined)
      return this.branch(goal, { rule: "alias", variable: claim[loose] as Variable }, path);
    return this.mismatch(goal, "the two values are not known to be related");
  }

  /** A shared cell or name that has not been compared with the pairs that are known. */
  #isUnresolved(goal: Sequent, atom: Term): boolean {
    return isShared(goal, atom) && !goal.islands.some(({ pair }) => pair?.left === atom);
  }

  /** Makes a cell owned, if an island has it or the caller shares it. */
  acquire(goal: TermsGoal, side: Side, address: Term, path: Path): StateStep | undefined {
    const island = islandOwning(goal, side, address);
    if (island !== undefined) return island.status === "open" ? undefined : this.open(goal, island, path);
    if (!isShared(goal, address)) return undefined;
    return this.branch(goal, { rule: "alias", variable: address }, path, labelled(address.label));
  }

  run(goal: TermsGoal, side: Side, steps: number, path: Path): StateStep {
    this.budget.spend(steps / 4);
    return this.move(goal, { rule: "run", side, steps }, path);
  }

  /** Enters the recursive call at which a side waits. */
  unfold(goal: TermsGoal, side: Side, path: Path): StateStep {
    const unfolded = { ...path.unfolded, [side]: path.unfolded[side] + 1 };
    return this.run(goal, side, stepsBeforeWaiting(goal, side, 1), { ...path, unfolded });
  }

  #terms(goal: TermsGoal, path: Path): StateStep {
    for (const side of BOTH) {
      const steps = stepsBeforeWaiting(goal, side, 0);
      if (steps > 0) return this.run(goal, side, steps, path);
    }
    const waits = { left: waitOf(goal, "left"), right: waitOf(goal, "right") };
    if (goal.directions.every((side) => waits[side].kind === "diverges"))
      return this.move(goal, { rule: "diverge" }, path);
    for (const side of BOTH) {
      const proof = this.#unblock(goal, side, waits[side], path);
      if (proof !== undefined) return proof;
    }
    const endless = BOTH.find((side) => waits[side].kind === "diverges");
    if (endless !== undefined && goal.directions.length > 1) {
      if (this.#reach === "run") return this.leave(goal, { kind: "control" });
      return this.move(goal, { rule: "directions" }, path);
    }
    if (BOTH.some((side) => waits[side].kind === "recursion")) return this.recursion(goal, waits, path);
    if (this.#reach === "run") return this.leave(goal, { kind: "control" });
    if (endless !== undefined) return this.haunt(goal, opposite(endless), waits[opposite(endless)], path);
    const { left, right } = waits;
    if (left.kind === "value" && right.kind === "value") return this.exit(goal, path);
    const bySpec = this.#bySpec(goal, path, false);
    if (bySpec !== undefined) return bySpec;
    if (left.kind !== "unknown" || right.kind !== "unknown")
      return this.mismatch(goal, "one side calls an unknown function where the other returns");
    if (left.call.fn !== right.call.fn) return this.#neitherEnds(goal, waits, path);
    const variables = [variable("f", left.call.fn.type), variable("x", left.call.arg.type)] as const;
    const values = (["fn", "arg"] as const).map((part) => ({
      left: left.call[part],
      right: right.call[part],
    }));
    const depths = { left: left.depth, right: right.depth };
    return this.#call(goal, { rule: "call", variables, template: app(...variables), values, depths }, path);
  }

  /** The sides call different functions. They are still equivalent if neither can end afterwards. */
  #neitherEnds(goal: TermsGoal, waits: Waits, path: Path): StateStep {
    const [side, another] = goal.directions as [Side, Side?];
    const proof = this.attempt(() =>
      another ? this.move(goal, { rule: "directions" }, path) : this.haunt(goal, side, waits[side], path),
    );
    return proof instanceof Stuck ? this.mismatch(goal, "the sides call different functions") : proof;
  }

  #unblock(goal: TermsGoal, side: Side, wait: Wait, path: Path): StateStep | undefined {
    switch (wait.kind) {
      case "allocation":
        return this.move(goal, { rule: "allocate", side }, path, labelled(binderOfResult(goal.claim[side])));
      case "condition":
        return this.split(goal, wait.formula, path);
      case "cell":
        return (
          this.acquire(goal, side, wait.address, path) ??
          this.mismatch(
            goal,
            `the ${side} side needs \`${wait.address.label}\`, which no invariant in force describes`,
          )
        );
      case "form":
        if (isShared(goal, wait.variable))
          return this.move(
            goal,
            { rule: "cases", variable: wait.variable },
            path,
            labelledParts(wait.variable, goal.claim[side]),
          );
        return this.mismatch(goal, `nothing is known of \`${(wait.variable as Variable).label}\``);
      case "value":
      case "diverges":
      case "unknown":
      case "recursion":
        return undefined;
    }
  }

  #call(goal: TermsGoal, move: Move<"call">, path: Path): StateStep {
    const label = BOTH.map((side) => binderOfResult(goal.claim[side], move.depths[side])).find(Boolean);
    return this.prepare(goal, [], move.values, path) ?? this.move(goal, move, path, labelled(label));
  }

  /** Both sides are about to run the same recursive program, which can touch nothing private. */
  sameCall(goal: TermsGoal, { left, right }: Waits, path: Path): StateStep | undefined {
    if (left.kind !== "recursion" || right.kind !== "recursion" || this.#reach === "run") return undefined;
    const equations = equationsBetween(left.call, right.call);
    const isPublic = freeAtoms(left.call)
      .toArray()
      .every((atom) => isScalar(atom.type) || isShared(goal, atom));
    if (equations === undefined || !isPublic || !this.implies(goal, all(equations))) return undefined;
    return this.#call(
      goal,
      { rule: "call", ...templateOf(left.call), depths: { left: left.depth, right: right.depth } },
      path,
    );
  }

  /** Runs a recursive call that ends without a choice. */
  finishCall(goal: TermsGoal, waits: Waits, path: Path): StateStep | undefined {
    for (const side of BOTH) {
      const steps = waits[side].kind === "recursion" ? stepsToFinish(goal, side, waits[side]) : undefined;
      if (steps !== undefined) return this.run(goal, side, steps, path);
    }
    return undefined;
  }

  /** The side at a recursive call that has entered the fewest, if that is under the limit. */
  laggard(waits: Waits, { unfolded }: Path, limit: number): Side | undefined {
    const sides = BOTH.filter((side) => waits[side].kind === "recursion" && unfolded[side] < limit);
    return sides.toSorted((one, other) => unfolded[one] - unfolded[other])[0];
  }

  protected recursion(goal: TermsGoal, waits: Waits, path: Path): StateStep {
    return (
      this.recursionBySpec(goal, waits, path) ??
      this.finishCall(goal, waits, path) ??
      this.sameCall(goal, waits, path) ??
      this.leave(goal, { kind: "recursion" })
    );
  }

  /** Uses a spec that is assumed, if need be after entering a few calls. A spec that is being proved must be entered. */
  recursionBySpec(goal: TermsGoal, waits: Waits, path: Path): StateStep | undefined {
    const closed = closedAmong(goal, goal.specs.at(-1)?.spec.kept ?? []);
    if (closed !== undefined) return this.open(goal, closed, path);
    const exact = this.#bySpec(goal, path, false);
    if (exact !== undefined) return exact;
    const unentered = BOTH.find(
      (side) =>
        waits[side].kind === "recursion" &&
        path.unfolded[side] === 0 &&
        goal.specs.some((assumed) => assumed.waits.includes(side)),
    );
    if (unentered !== undefined) return this.unfold(goal, unentered, path);
    const side = goal.specs.length > 0 ? this.laggard(waits, path, UNFOLDINGS_TO_SPEC) : undefined;
    const further = side && this.attempt(() => this.unfold(goal, side, path));
    return further === undefined || further instanceof Stuck ? this.#bySpec(goal, path, true) : further;
  }

  /** The places where a spec's terms might be, the innermost first. */
  #depthsFor(goal: TermsGoal, { before }: Spec): Depths[] {
    const [lefts, rights] = BOTH.map((side): (number | undefined)[] => {
      if (isValue(before[side])) return [undefined];
      const fits = (part: Term): boolean =>
        !isValue(part) && part.type === before[side].type && part.kind === before[side].kind;
      return focusPath(goal.claim[side])
        .flatMap((part, depth) => (fits(part) ? [depth] : []))
        .reverse();
    }) as [(number | undefined)[], (number | undefined)[]];
    return lefts.flatMap((left) => rights.map((right) => ({ left, right })));
  }

  /** Uses the newest spec that matches. Unless `isForced`, its precondition must follow from the facts. */
  #bySpec(goal: TermsGoal, path: Path, isForced: boolean): StateStep | undefined {
    for (const [index, assumed] of [...goal.specs.entries()].reverse()) {
      const { spec } = assumed;
      if (!isAvailable(assumed, goal)) continue;
      for (const depths of this.#depthsFor(goal, spec)) {
        if (depths.left === undefined && depths.right === undefined) continue;
        const [left, right] = BOTH.map((side) =>
          depths[side] === undefined ? undefined : focusPath(goal.claim[side])[depths[side]],
        );
        const matched = this.#match(goal, spec.before, spec.kept, { left, right });
        if (
          matched === undefined ||
          (matched.kind === "values" && !isForced && !this.implies(goal, all(matched.formulas)))
        )
          continue;
        if (matched.kind !== "values") return this.#grant(goal, matched, path);
        return this.use(goal, { rule: "use", index, values: matched.values, depths }, path);
      }
    }
    return undefined;
  }

  use(goal: TermsGoal, move: Move<"use">, path: Path): StateStep {
    const { before, kept } = (goal.specs[move.index] as { spec: Spec }).spec;
    const { shared } = new Instance(before.variables, move.values).clause(before);
    const after = { ...path, unfolded: { left: UNFOLDINGS_TO_SPEC - 1, right: UNFOLDINGS_TO_SPEC - 1 } };
    return this.prepare(goal, kept, shared, path) ?? this.branch(goal, move, after);
  }

  #match(
    goal: TermsGoal,
    clause: Clause,
    kept: readonly Variable[],
    terms: Record<Side, Term | undefined>,
  ): Matched | undefined {
    const states = kept.map(
      (name) => goal.islands.find((island) => island.name === name && island.status === "open")?.state ?? [],
    );
    return matchClause(goal, clause.variables, clause, { terms, states }, (formula) =>
      this.decide(goal, formula),
    );
  }

  #grant(goal: TermsGoal, request: Exclude<Matched, { kind: "values" }>, path: Path): StateStep {
    if (request.kind === "split") return this.split(goal, request.formula, path);
    if (isShared(goal, request.variable))
      return this.move(goal, { rule: "cases", variable: request.variable }, path);
    return this.mismatch(goal, `nothing is known of \`${(request.variable as Variable).label}\``);
  }

  /** Of several clauses, the first that holds. If none does, cases on the first that might, or else the first that fits. */
  #choose(goal: TermsGoal, matches: readonly (Matched | undefined)[]): [number, Matched] | undefined {
    const fitting = matches.flatMap((matched, choice) =>
      matched?.kind === "values" ? [[choice, matched] as const] : [],
    );
    const request = matches.find((matched) => matched !== undefined && matched.kind !== "values");
    const isOnly = fitting.length === 1 && request === undefined;
    const verdicts = fitting.map(([, { formulas }]) => isOnly || this.decide(goal, all(formulas)));
    const [sure, possible] = [
      fitting[verdicts.indexOf(true)],
      fitting.filter((_, at) => verdicts[at] === undefined),
    ];
    if (sure !== undefined) return [...sure];
    if (request !== undefined) return [0, request];
    if (possible[0] !== undefined && possible.length > 1)
      return [0, { kind: "split", formula: all(possible[0][1].formulas) }];
    const last = possible[0] ?? fitting[0];
    return last && [...last];
  }

  protected exit(goal: TermsGoal, path: Path): StateStep {
    const { outcomes, kept } = goal.claim;
    const closed = closedAmong(goal, kept);
    if (closed !== undefined) return this.open(goal, closed, path);
    const chosen = this.#choose(
      goal,
      outcomes.map((outcome) => this.#match(goal, outcome, kept, goal.claim)),
    );
    if (chosen === undefined)
      return this.mismatch(
        goal,
        outcomes.length === 0
          ? "it ends, where it should not"
          : "the results and cells fit no outcome of the spec",
      );
    const [choice, matched] = chosen;
    return matched.kind === "values"
      ? this.finish(goal, { rule: "exit", choice, values: matched.values }, path)
      : this.#grant(goal, matched, path);
  }

  finish(goal: TermsGoal, move: Move<"exit">, path: Path): StateStep {
    const outcome = goal.claim.outcomes[move.choice] as Clause;
    const { shared } = new Instance(outcome.variables, move.values).clause(outcome);
    return this.prepare(goal, goal.claim.kept, shared, path) ?? this.leaveCall(goal, move, path);
  }

  protected leaveCall(goal: TermsGoal, move: Move<"exit">, path: Path): StateStep {
    return this.move(goal, move, path);
  }

  /** The next move towards handing out some values with only the kept islands open. `undefined` once that is so. */
  prepare(
    goal: TermsGoal,
    kept: readonly Variable[],
    given: readonly Sides[],
    path: Path,
  ): StateStep | undefined {
    const values = withPublicContents(goal, given, kept);
    const pair = values.map((sides) => pairToShare(goal, sides)).find(Boolean);
    if (pair !== undefined) {
      // An older cell is none that is shared from now on, and only now can that be seen.
      const older = goal.related.find(
        ({ left }) =>
          left.type === pair.left.type && this.#isUnresolved(goal, left) && isMentioned(goal, left),
      );
      if (older !== undefined)
        return this.branch(goal, { rule: "alias", variable: older.left as Variable }, path);
      return this.move(
        goal,
        { rule: "share", ...pair },
        path,
        labelled(isAtom(pair.left) ? pair.left.label : undefined),
      );
    }
    const cells = escapingCells(goal, values);
    if (cells.length > 0) return this.invariant(goal, { cells, values, path });
    const open = goal.islands.filter(({ name, status }) => status === "open" && !kept.includes(name));
    // A public cell may hold a function that relies on where the invariants have got to.
    const island = open.findLast((each) => each.pair === undefined) ?? open.at(-1);
    return island && this.close(goal, island, path);
  }

  protected invariant(goal: TermsGoal, { cells }: Escape): StateStep {
    return this.arithmetic(goal, () => this.leave(goal, { kind: "invariant", cells }));
  }

  protected close(goal: TermsGoal, island: Island, path: Path): StateStep {
    const { state: stateVariables, cases } = island.invariant;
    const defaults = new Map(
      stateVariables.map((z, index) => [z, valueOf(island.state[index] ?? integer(0n))]),
    );
    const matches = cases.map((clause) =>
      matchClause(goal, [...stateVariables, ...clause.variables], clause, { defaults }, (formula) =>
        this.decide(goal, formula),
      ),
    );
    const chosen = this.#choose(goal, matches);
    if (chosen === undefined) return this.mismatch(goal, "the cells fit no case of the invariant");
    const [choice, matched] = chosen;
    if (matched.kind !== "values") return this.#grant(goal, matched, path);
    const state = matched.values.slice(0, stateVariables.length).map(({ left }) => expressionOf(left));
    return this.closeAt(
      goal,
      island,
      { state, choice, values: matched.values.slice(stateVariables.length) },
      path,
    );
  }

  closeAt(
    goal: TermsGoal,
    { name, state: before }: Island,
    { state, choice, values }: Closing,
    path: Path,
  ): StateStep {
    const close = (moved: Sequent): StateStep =>
      this.move(moved, { rule: "close", island: name, choice, values }, path);
    if (state.every((part, index) => part === before[index])) return close(goal);
    return this.by(goal, { rule: "advance", island: name, state }, (premise, index) =>
      index === 0 ? this.prove(premise, path) : close(premise),
    );
  }

  isDoomed(goal: Sequent): boolean {
    return this.implies(
      goal,
      any(goal.islands.map(({ invariant, state }) => formulaAt(invariant, "doomed", state))),
    );
  }

  /** Only `side` can still end. It must be shown not to, and the other side follows it as a ghost. */
  protected haunt(goal: TermsGoal, side: Side, wait: Wait, path: Path): StateStep {
    const term = ghostOf(goal, side, wait);
    if (term !== undefined && this.isDoomed(goal)) return this.move(goal, { rule: "ghost", term }, path);
    const mayDoom = goal.islands.findLast(
      ({ status, invariant }) => status === "open" && invariant.doomed.kind !== "constant",
    );
    if (mayDoom !== undefined) return this.close(goal, mayDoom, path);
    if (term === undefined || wait.kind === "value")
      return this.mismatch(goal, `the ${side} side ends where the other never does`);
    return this.move(goal, { rule: "invariant", invariant: DOOM, state: [] }, path, labelled("doom"));
  }
}

function isMentioned({ claim, islands }: TermsGoal, atom: Term): boolean {
  const cells = [
    ...claim.cells,
    ...islands.flatMap(({ invariant }) => invariant.cases.flatMap((clause) => clause.cells)),
  ];
  return (
    isAtom(atom) &&
    [claim.left, claim.right, ...cells.map(({ contents }) => contents)].some((term) =>
      freeAtoms(term).has(atom),
    )
  );
}

/** Does all that takes no insight, and gives each goal that needs some to `leave`. */
export function drive(goal: StateJudgement, options: DriveOptions): StateStep {
  return new Driver(options).start(goal);
}
