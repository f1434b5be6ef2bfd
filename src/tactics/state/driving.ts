// How tactics use the driver, and what they say when it stops at something that is false.
import { findModel, type Model } from "../../auto/state/arithmetic/index.ts";
import { Driver, START, type Obstacle, type Path } from "../../auto/state/prove/drive.ts";
import { conjunctsOf } from "../../auto/state/prove/matching.ts";
import { Stuck } from "../../auto/state/prove/reasoner.ts";
import type { TermsGoal } from "../../auto/state/prove/sides.ts";
import { byMove } from "../../derive/state/steps.ts";
import type { Atom } from "../../kernel/index.ts";
import { factsAgainst, isScalar, not } from "../../kernel/state/index.ts";
import type { Move, Sequent, StateJudgement, StateRule } from "../../kernel/state/index.ts";
import type { StateStep, Supply } from "../../kernel/state/index.ts";
import { Problem } from "../../syntax/problem.ts";
import { solvePatiently } from "./arithmetic.ts";
import type { StateCall } from "./call.ts";
import { Display, factsAbout, showGoal } from "./display.ts";
import { StateGoal } from "./goal.ts";
import { atomsIn, atomsOf, liveAtoms } from "./naming.ts";

export type { TermsGoal };

/** The rule that asked for a goal. */
const origins = new WeakMap<Sequent, StateRule>();

/** What it means that a rule's fact fails, and what to do. */
const FAILURES: Partial<Record<StateRule, readonly [string, string]>> = {
  close: [
    "the invariant is not kept",
    "If these values cannot arise, add to the invariant what rules them out. Otherwise weaken it.",
  ],
  advance: ["`later` is not kept", "It must hold between the old and the new contents at each change."],
  invariant: [
    "the relations of the invariant break their laws",
    "`later` and `returns` must be reflexive and transitive, and a return from a `safe` state must lead to a safe one, which is not doomed.",
  ],
  have: [
    "the precondition does not hold at the start",
    "It must hold before the first round too. Weaken it, or split the goal with `cases` first.",
  ],
  use: [
    "the precondition does not hold at a call, or the measure does not fall",
    "The measure must be positive where a further call is made, and smaller at that call.",
  ],
  exit: [
    "what is promised does not hold at the end",
    "That is equal results, `ensures` for an induction, `returns` for an invariant, and `safe` for one that this call made. If these values cannot arise, say so in the invariant or the precondition.",
  ],
  parts: [
    "the sides give different values",
    "If these values cannot arise, say so in the invariant or the precondition.",
  ],
};

function valuesIn(goal: Sequent, display: Display, model: Model | undefined, about: Set<Atom>): string[] {
  factsAbout(goal, about);
  const values = atomsOf(goal).flatMap((atom) => {
    const value = about.has(atom) ? model?.get(atom) : undefined;
    if (value === undefined) return [];
    return `${isScalar(atom.type) ? "" : "length "}${display.code(atom)} = ${String(value)}`;
  });
  return values.length === 0 ? [] : [`For example with ${values.join(", ")}.`];
}

function whyFalse(call: StateCall, goal: Sequent, display: Display): string[] {
  for (const part of goal.claim.kind === "fact" ? conjunctsOf(goal.claim.formula) : []) {
    const answer = findModel([...goal.facts, not(part)], call.budget);
    if (answer.kind === "refuted") continue;
    if (answer.kind !== "satisfied")
      return [
        `Arithmetic can neither prove nor refute \`${display.formula(part)}\`.`,
        "Give it a step towards that with `have`, or split it with `cases`.",
      ];
    const values = valuesIn(goal, display, answer.model, new Set(atomsIn([part])));
    return [
      `It needs \`${display.code(part, false)}\`, which ${values.length === 0 ? "is false" : "can fail"}.`,
      ...values,
    ];
  }
  return ["Give arithmetic a step towards it with `have`, or split it with `cases`."];
}

function explained(
  call: StateCall,
  goal: Sequent,
  obstacle: Obstacle,
  origin: StateRule,
): [code: string, message: string, ...notes: string[]] {
  const display = new Display(goal, call.folding);
  switch (obstacle.kind) {
    case "fact": {
      const [message, advice] = FAILURES[origin] ?? ["this does not follow from what is known"];
      const notes = whyFalse(call, goal, display);
      return obstacle.model === undefined
        ? ["arithmetic", "arithmetic does not settle this", ...notes]
        : ["not-kept", message, ...notes, ...(advice === undefined ? [] : [advice])];
    }
    case "mismatch": {
      const advice = "If this cannot arise, say why in the invariant or the precondition.";
      return [
        "mismatch",
        obstacle.reason,
        ...valuesIn(goal, display, obstacle.model, liveAtoms(goal)),
        advice,
      ];
    }
    case "invariant": {
      const cells = obstacle.cells.map(({ address }) => `\`${display.code(address)}\``).join(", ");
      return ["needs-invariant", `no invariant is known for ${cells}`, "State one with `invariant`."];
    }
    case "recursion":
      return [
        "needs-induction",
        "no way is known through this loop or recursion",
        "Say what each round keeps with `induction`.",
      ];
    case "control":
    case "budget":
      return ["limit", `\`${call.name.text}\` did not finish`, call.outOfBudget];
  }
}

function shown(call: StateCall, goal: Sequent): string {
  return showGoal(new StateGoal(goal, undefined, call.surroundings), call.theory.folding);
}

/** The problem that an obstacle is, shown at its own goal. */
export function problemOf(
  call: StateCall,
  goal: Sequent,
  obstacle: Obstacle,
  origin: StateRule = origins.get(goal) ?? "arithmetic",
): Problem {
  const [code, message, ...notes] = explained(call, goal, obstacle, origin);
  return new Problem(code, message, call.at, { goal: shown(call, goal), notes });
}

type Leave = (goal: Sequent, obstacle: Obstacle) => StateStep;

/** Leaves each obstacle as a goal, but for a formula that is false: no later step could mend that. */
export function leaving(call: StateCall): Leave {
  return (goal, obstacle) => {
    if (obstacle.kind === "fact" && obstacle.model !== undefined) throw problemOf(call, goal, obstacle);
    return call.subgoal(goal);
  };
}

export class Guide extends Driver {
  constructor(call: StateCall, reach: "run" | "all", leave: Leave = leaving(call)) {
    super({ budget: call.budget, leave, reach });
  }

  override by(
    goal: StateJudgement,
    move: Move,
    prove: (premise: Sequent, index: number) => StateStep,
    supply?: Supply,
  ): StateStep {
    const noting = (premise: Sequent, index: number): StateStep => {
      origins.set(premise, move.rule);
      return prove(premise, index);
    };
    return super.by(goal, move, noting, supply);
  }

  override arithmetic(goal: Sequent, otherwise: (model: Model | undefined) => StateStep): StateStep {
    return goal.claim.kind === "fact" ? this.insist(goal, otherwise) : super.arithmetic(goal, otherwise);
  }

  /** As `arithmetic`, where the proof fails without it. */
  insist(goal: Sequent, otherwise: (model: Model | undefined) => StateStep): StateStep {
    const answer = solvePatiently(factsAgainst(goal), this.budget);
    if (answer.kind === "refuted") return byMove(goal, { rule: "arithmetic", witness: answer.witness });
    return otherwise(answer.kind === "satisfied" ? answer.model : undefined);
  }
}

/** Makes one move at a time. It settles the side conditions that it can, and leaves the rest as they are. */
export class Stepper extends Guide {
  readonly #call: StateCall;

  constructor(call: StateCall) {
    super(call, "all");
    this.#call = call;
  }

  override prove(goal: Sequent, path: Path): StateStep {
    if (goal.claim.kind === "fact") return super.prove(goal, path);
    const guide = new Guide(this.#call, "all");
    const proof = goal.claim.kind === "values" ? guide.attempt(() => guide.prove(goal, START)) : undefined;
    return proof === undefined || proof instanceof Stuck ? this.#call.subgoal(goal) : proof;
  }
}

/** Goes as far as the use of a spec, and leaves what comes after the calls. */
export class UntilUse extends Guide {
  readonly #call: StateCall;

  constructor(call: StateCall) {
    super(call, "all");
    this.#call = call;
  }

  override prove(goal: Sequent, path: Path): StateStep {
    return isTermsGoal(goal) && origins.get(goal) === "use"
      ? this.#call.subgoal(goal)
      : super.prove(goal, path);
  }
}

export function isTermsGoal(goal: StateJudgement): goal is TermsGoal {
  return goal.relation === "sequent" && goal.claim.kind === "terms";
}

function ensureNoRefutation(call: StateCall): void {
  if (call.goal.relation === "distinct") call.equivalence();
}

/** Acts on the goal as a sequent. A statement becomes one first. */
export function onSequent(call: StateCall, act: (goal: Sequent) => StateStep): StateStep {
  ensureNoRefutation(call);
  const { goal } = call;
  return goal.relation === "sequent" ? act(goal) : new Guide(call, "run").by(goal, { rule: "relate" }, act);
}

export function onTerms(call: StateCall, act: (goal: TermsGoal) => StateStep): StateStep {
  return onSequent(call, (goal) =>
    isTermsGoal(goal) ? act(goal) : call.needs("two sides with their stores", "`follow` goes on to those."),
  );
}

/** Follows the sides, and acts on the first goal at which that stops for this reason. What it leaves comes first. */
export function atFirst(
  call: StateCall,
  kind: Obstacle["kind"],
  act: (goal: TermsGoal) => StateStep,
  otherwise: () => never,
): StateStep {
  ensureNoRefutation(call);
  const found: TermsGoal[] = [];
  const leave: Leave = (goal, obstacle) => {
    if (found.length > 0 || obstacle.kind !== kind || !isTermsGoal(goal)) return call.subgoal(goal);
    found.push(goal);
    const earlier = call.subgoals.splice(0);
    try {
      return act(goal);
    } catch (error) {
      // What was written is about the goal that has been reached.
      if (!(error instanceof Problem) || error.goal !== undefined) throw error;
      throw new Problem(error.code, error.message, error.at, {
        notes: error.notes,
        header: error.header,
        goal: shown(call, goal),
      });
    } finally {
      call.subgoals.push(...earlier);
    }
  };
  const proof = new Guide(call, "all", leave).start(call.goal);
  return found.length > 0 ? proof : otherwise();
}
