// The two tactics that take insight: `invariant` for private cells, and `induction` for loops and recursion.
import { findModel } from "../../auto/state/arithmetic/index.ts";
import { START } from "../../auto/state/prove/drive.ts";
import { waitOf } from "../../auto/state/prove/sides.ts";
import { BOOL, integer, isValue, type Term } from "../../kernel/index.ts";
import { all, BOTH, not, type Sequent, type Side, type StateStep } from "../../kernel/state/index.ts";
import { Problem } from "../../syntax/problem.ts";
import type { Tactic } from "../engine/system.ts";
import { tactic, type StateCall } from "./call.ts";
import { callInFocus, isAtRest } from "./calls.ts";
import { atFirst, Guide, isTermsGoal, problemOf, UntilUse, type TermsGoal } from "./driving.ts";
import { invariantOf, type Established } from "./invariants.ts";
import { best, useOf } from "./matches.ts";
import { Closed, generalised, type Calls, type Generalised } from "./specs.ts";
import { statedInvariant, statedSpec, type StatedInvariant, type StatedSpec } from "./syntax.ts";

/** A boolean that is not known at the start is split, since the state has an integer for it. */
function establish(
  call: StateCall,
  goal: Sequent,
  { invariant, start }: Established,
  wording: string,
): StateStep {
  const guide = new Guide(call, "run");
  const at = start.findIndex(({ type }) => type === BOOL);
  const formula = start[at];
  if (formula !== undefined) {
    const next = (premise: Sequent, holds: boolean): StateStep =>
      establish(call, premise, { invariant, start: start.with(at, integer(holds ? 1n : 0n)) }, wording);
    const holds = guide.decide(goal, formula);
    if (holds !== undefined) return next(goal, holds);
    return guide.by(goal, { rule: "split", formula }, (premise, index) => next(premise, index === 0));
  }
  return guide.by(goal, { rule: "invariant", invariant, state: start }, (premise, index) => {
    if (index === 0) return guide.prove(premise, START);
    const wordings = new Map(call.surroundings.wordings).set(premise.islands.at(-1)?.name as Term, wording);
    call.surroundings = { ...call.surroundings, wordings };
    return call.subgoal(premise);
  });
}

function invariant(call: StateCall, stated: StatedInvariant): StateStep {
  const read = (goal: TermsGoal): Established => invariantOf(stated, goal, call.vocabulary(goal));
  let unknown: Problem | undefined;
  let here: Established | undefined;
  try {
    here = isTermsGoal(call.goal) ? read(call.goal) : undefined;
  } catch (error) {
    // Its cells may be still to be made.
    if (!(error instanceof Problem) || error.code !== "unknown-identifier") throw error;
    unknown = error;
  }
  if (here !== undefined) return establish(call, call.goal as TermsGoal, here, stated.wording);
  return atFirst(
    call,
    "invariant",
    (goal) => establish(call, goal, read(goal), stated.wording),
    () => {
      if (unknown !== undefined) throw unknown;
      return call.needs(
        "private cells that the caller can reach through a function",
        "`follow` shows where the sides stop. Try `auto`.",
      );
    },
  );
}

function callsFor({ side }: StatedSpec, goal: TermsGoal): Calls | undefined {
  const calls = (side === undefined ? BOTH : [side]).flatMap((each) => {
    const found = callInFocus(goal, each);
    return found === undefined ? [] : [[each, found] as const];
  });
  return calls.length === 0 ? undefined : Object.fromEntries(calls);
}

/** Uses the newest spec for the calls that it was made from. */
function firstUse(
  call: StateCall,
  guide: Guide,
  goal: TermsGoal,
  defaults: Generalised["defaults"],
): StateStep {
  const tried = useOf(guide, goal, goal.specs.length - 1, defaults);
  const first = best(guide, goal, tried);
  if (first === undefined) {
    const request = tried.find(({ matched }) => matched?.kind === "split")?.matched;
    if (request?.kind !== "split")
      call.fail("undetermined", "an auxiliary value has no first value", "Give it one, as in `some k := 0`.");
    return guide.by(goal, { rule: "split", formula: request.formula }, (premise) =>
      firstUse(call, guide, premise as TermsGoal, defaults),
    );
  }
  const formula = all(first.matched.formulas);
  const answer = findModel([...goal.facts, not(formula)], call.budget);
  if (answer.kind !== "satisfied") return guide.use(goal, first.move(first.matched.values), START);
  throw problemOf(
    call,
    { ...goal, claim: { kind: "fact", formula } },
    { kind: "fact", model: answer.model },
    "have",
  );
}

function induct(call: StateCall, goal: TermsGoal, stated: StatedSpec): StateStep {
  const guide = new Guide(call, "all");
  // A side at `⊥` takes no step, so only in the direction of the other can that one go round for ever.
  if (goal.directions.length > 1 && BOTH.some((side) => waitOf(goal, side).kind === "diverges")) {
    return guide.by(goal, { rule: "directions" }, (premise) =>
      waitOf(goal, premise.directions[0] ?? "left").kind === "diverges"
        ? guide.prove(premise, START)
        : induct(call, premise as TermsGoal, stated),
    );
  }
  const calls =
    callsFor(stated, goal) ??
    call.needs(`a loop or a recursive call on the ${stated.side ?? ""}`, "Name the other side, or none.");
  let general: Generalised;
  try {
    general = generalised(stated, goal, calls, call.vocabulary(goal));
  } catch (error) {
    if (!(error instanceof Closed)) throw error;
    return guide.by(goal, { rule: "open", island: error.island.name }, (opened) =>
      guide.arithmetic(opened, () => induct(call, opened as TermsGoal, stated)),
    );
  }
  const { spec, measure, defaults } = general;
  if (measure === undefined && goal.directions.some((side) => isValue(spec.before[side]))) {
    const advice =
      "It is an integer that is positive, and smaller in the next round, as in `measure n - !i`.";
    call.fail("needs-measure", "a side that goes round by itself needs a measure", advice);
  }
  return guide.by(goal, { rule: "have", spec }, (premise, index) =>
    index === 0
      ? guide.by(premise, { rule: "enter", measure }, (body) => call.subgoal(body))
      : // With `ensures`, what follows the calls is a goal of its own.
        firstUse(
          call,
          stated.ensures === undefined ? guide : new UntilUse(call),
          premise as TermsGoal,
          defaults,
        ),
  );
}

function induction(call: StateCall, stated: StatedSpec): StateStep {
  const { goal } = call;
  // At the start of another induction, the calls in focus are its own.
  const isUnentered = (at: TermsGoal, side: Side): boolean =>
    waitOf(at, side).kind === "recursion" && at.specs.some(({ waits }) => waits.includes(side));
  const isReady = (at: TermsGoal): boolean =>
    BOTH.every((side) => isAtRest(at, side) && !isUnentered(at, side)) && callsFor(stated, at) !== undefined;
  if (isTermsGoal(goal) && isReady(goal)) return induct(call, goal, stated);
  return atFirst(
    call,
    "recursion",
    (at) => induct(call, at, stated),
    () => call.needs("a loop or a recursive call", "`follow` shows where the sides stop. Try `auto`."),
  );
}

export const INSIGHT_TACTICS: readonly Tactic[] = [
  tactic(
    "invariant φ, … [, later ψ] [, returns ψ] [, doomed ψ]",
    "Says what holds of private cells whenever the caller has control.",
    statedInvariant,
    invariant,
  ),
  tactic(
    "induction [side] φ, … [, ensures ψ] [, measure e]",
    "Says what holds at each round of a loop, or of each recursive call.",
    statedSpec,
    induction,
  ),
];
