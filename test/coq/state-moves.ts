// A walk through the goals of `calculus state` that tries many moves on each, most of them without a purpose.
import { Budget } from "../../src/auto/budget.ts";
import { solve } from "../../src/auto/state/arithmetic/index.ts";
import { bottom } from "../../src/derive/state/sugar.ts";
import { refined } from "../../src/derive/state/steps.ts";
import {
  app,
  FALSE,
  INT,
  integer,
  Rejection,
  test,
  TRUE,
  UNIT_VALUE,
  variable,
} from "../../src/kernel/index.ts";
import type { Term, Type, Variable } from "../../src/kernel/index.ts";
import {
  binary,
  BOTH,
  expressionOf,
  factsAgainst,
  focusPath,
  machineFor,
  onBothSides,
  redexOf,
} from "../../src/kernel/state/index.ts";
import type {
  Clause,
  Invariant,
  Move,
  Running,
  Sequent,
  Sides,
  Spec,
  StateJudgement,
  Statement,
} from "../../src/kernel/state/index.ts";

/** A whole number below the limit. */
export type Random = (limit: number) => number;

export interface Attempt {
  readonly goal: StateJudgement;
  readonly move: Move;
  /** The premises, or the condition that was not met. */
  readonly verdict: readonly StateJudgement[] | string;
}

export function attempt(goal: StateJudgement, move: Move): Attempt {
  try {
    return { goal, move, verdict: refined(goal, move).premises };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return { goal, move, verdict: error.condition };
  }
}

const NOTHING: Clause = {
  variables: [],
  fact: TRUE,
  shared: [],
  cells: [],
  states: [],
  ...onBothSides(UNIT_VALUE),
};

class Proposals {
  readonly goal: Sequent;
  readonly random: Random;

  constructor(goal: Sequent, random: Random) {
    this.goal = goal;
    this.random = random;
  }

  one<T>(items: readonly T[]): T[] {
    return items.length === 0 ? [] : [items[this.random(items.length)]];
  }

  atoms(wanted: (type: Type) => boolean): Variable[] {
    return (this.goal.scope.atoms.toArray() as Variable[]).filter(({ type }) => wanted(type));
  }

  number(): Term {
    const atom = () => this.one([...this.atoms((type) => type === INT), integer(BigInt(this.random(3)))])[0];
    return this.random(3) === 0 ? binary("add", atom(), atom()) : atom();
  }

  /** Values of the right types, from what the goal has at hand. */
  values(variables: readonly Variable[]): Sides[] {
    const { claim, related } = this.goal;
    const cells = claim.kind === "terms" ? claim.cells : [];
    const held = cells.flatMap((left) =>
      cells.map((right) => ({ left: left.contents, right: right.contents })),
    );
    const atHand = [
      ...(claim.kind === "terms" ? [claim] : []),
      ...held,
      ...related,
      ...this.atoms(() => true).map(onBothSides),
    ];
    return variables.flatMap(({ type }) => {
      const fitting = atHand.filter(({ left, right }) => left.type === type && right.type === type);
      return (this.random(3) === 0 ? this.one(fitting) : fitting.slice(0, 1)).map(({ left, right }) => ({
        left,
        right,
      }));
    });
  }

  invariant({ cells }: Running): Invariant {
    const [x, y, x1, y1] = ["x", "y", "x'", "y'"].map((label) => variable(label, INT));
    const variables = cells.map(({ contents }) => variable("v", contents.type));
    const anything = {
      ...NOTHING,
      variables,
      cells: cells.map((cell, at) => ({ ...cell, contents: variables[at] })),
    };
    return {
      state: [x, y],
      next: [x1, y1],
      cases: [
        { ...anything, fact: binary("lt", x, this.number()), shared: this.one(variables).map(onBothSides) },
        { ...NOTHING, fact: test(x, y), cells },
      ],
      later: binary("le", x, x1),
      returns: this.one([TRUE, test(y, y1)])[0],
      doomed: this.one([FALSE, binary("gt", x, this.number())])[0],
      safe: binary("lt", y, this.number()),
    };
  }

  /** About the terms of the claim, or about one of them. */
  spec(claim: Running, also?: Spec): Spec {
    const open = this.goal.islands.filter(({ status }) => status === "open");
    const [n, m] = [variable("n", INT), variable("m", INT)];
    const states = (last: Term) => open.map(({ state }) => state.map((part, at) => (at === 0 ? last : part)));
    const terms = { left: claim.left, right: this.random(3) === 0 ? UNIT_VALUE : claim.right };
    const [left, right] = [variable("l", terms.left.type), variable("r", terms.right.type)];
    const before = {
      ...NOTHING,
      ...terms,
      variables: [n],
      fact: binary("ge", n, this.number()),
      cells: claim.cells,
      states: states(n),
    };
    const outcome = {
      ...NOTHING,
      variables: [m, left, right],
      left,
      right,
      fact: binary("gt", m, n),
      states: states(m),
      also,
    };
    return {
      kept: open.map(({ name }) => name),
      before,
      after: [outcome, { ...outcome, cells: claim.cells, also: undefined }],
    };
  }

  running(claim: Running): Move[] {
    const { goal } = this;
    const redexes = { left: redexOf(claim.left), right: redexOf(claim.right) };
    const deepest = { left: focusPath(claim.left).length - 1, right: focusPath(claim.right).length - 1 };
    const moves: Move[] = [{ rule: "diverge" }, { rule: "ghost", term: bottom(claim.left.type) }];
    for (const side of BOTH) {
      const [machine, redex] = [machineFor(goal as Sequent<Running>, side), redexes[side]];
      machine.run(40);
      for (const steps of [machine.steps, machine.steps + 1, 1 + this.random(4)])
        moves.push({ rule: "run", side, steps });
      moves.push({ rule: "allocate", side });
      if (redex.kind === "if") moves.push({ rule: "split", formula: expressionOf(redex.condition) });
    }
    const { left, right } = redexes;
    if (left.kind === "app" && right.kind === "app" && left.fn.type === right.fn.type) {
      const variables = [variable("f", left.fn.type), variable("x", left.arg.type)];
      const values = [
        { left: left.fn, right: right.fn },
        { left: left.arg, right: right.arg },
      ];
      const call = { rule: "call", variables, template: app(variables[0], variables[1]), values } as const;
      moves.push({ ...call, depths: deepest }, { ...call, depths: { left: deepest.left } });
    }
    const addresses = BOTH.flatMap((side) => this.one(claim.cells.filter((cell) => cell.side === side)));
    if (addresses.length === 2)
      moves.push({ rule: "share", left: addresses[0].address, right: addresses[1].address });
    if (goal.islands.length < 3 && claim.cells.length > 0)
      moves.push({
        rule: "invariant",
        invariant: this.invariant(claim),
        state: [this.number(), this.number()],
      });
    for (const { name: island, invariant } of this.one(goal.islands)) {
      moves.push(
        { rule: "open", island },
        { rule: "advance", island, state: invariant.state.map(() => this.number()) },
      );
      invariant.cases.forEach(({ variables }, choice) =>
        moves.push({ rule: "close", island, choice, values: this.values(variables) }),
      );
    }
    if (goal.specs.length < 2)
      moves.push({
        rule: "have",
        spec: this.spec(claim, this.random(2) === 0 ? this.spec(claim) : undefined),
      });
    goal.specs.forEach(({ spec }, index) => {
      const values = this.values(spec.before.variables);
      for (const depths of [{ left: 0, right: 0 }, { left: 0 }])
        moves.push({ rule: "use", index, values, depths });
    });
    claim.outcomes.forEach(({ variables }, choice) =>
      moves.push({ rule: "exit", choice, values: this.values(variables) }),
    );
    return moves;
  }

  all(): Move[] {
    const { claim, related, directions } = this.goal;
    const structured = this.atoms(({ kind }) => kind !== "int" && kind !== "bool");
    const moves: Move[] = [
      ...this.one(structured).flatMap(
        (x) =>
          [
            { rule: "cases", variable: x },
            { rule: "alias", variable: x },
          ] as const,
      ),
      ...(directions.length === 2 && this.random(4) === 0 ? [{ rule: "directions" } as const] : []),
    ];
    if (claim.kind === "terms") return [...moves, ...this.running(claim)];
    if (claim.kind === "spec") {
      const measure = binary("sub", this.number(), claim.spec.before.variables[0]);
      return [{ rule: "enter" }, { rule: "enter", measure }, { rule: "parts" }];
    }
    const known = related.map((_, index) => ({ rule: "known", index }) as const);
    return [...moves, { rule: "parts" }, { rule: "function" }, { rule: "enter" }, ...known.slice(-3)];
  }
}

function statementMoves({ left, right }: Statement): Move[] {
  const plain = (["refl", "sym", "beta", "relate"] as const).map((rule) => ({ rule }));
  const middles = [left, right, UNIT_VALUE].map((middle) => ({ rule: "trans", middle }) as const);
  return [...plain, ...middles, ...[0, 1, 2].map((position) => ({ rule: "cong", position }) as const)];
}

/** The solver's witness for a goal, if it has one, and the same without its last deduction. */
function refutations(goal: StateJudgement): Attempt[] {
  if (goal.relation !== "sequent" || goal.claim.kind !== "fact") return [];
  const solution = solve(factsAgainst(goal), new Budget(1_000_000));
  if (solution.kind !== "refuted") return [];
  const { witness } = solution;
  return [witness, witness.slice(0, -1)].map((each) => attempt(goal, { rule: "arithmetic", witness: each }));
}

/** Follows one of the premises of some accepted move, for up to `length` goals. */
export function* walk(start: Statement, length: number, random: Random): Generator<Attempt> {
  let goal: StateJudgement | undefined = start;
  for (let left = length; left > 0 && goal !== undefined; left--) {
    const at: StateJudgement = goal;
    const moves = at.relation === "sequent" ? new Proposals(at, random).all() : statementMoves(at);
    const attempts = moves.map((move) => attempt(at, move));
    yield* attempts;
    const premises = attempts.flatMap(({ verdict }) => (typeof verdict === "string" ? [] : verdict));
    if (random(4) === 0) yield* premises.flatMap(refutations);
    const onward = premises.filter(
      (premise) => premise.relation !== "sequent" || premise.claim.kind !== "fact",
    );
    goal = onward[random(onward.length)];
  }
}
