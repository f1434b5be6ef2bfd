// `auto` and `context`. What they find is an ordinary derivation, which the kernel checks like any other.
import { proveState } from "../../auto/state/prove/index.ts";
import { Stuck } from "../../auto/state/prove/reasoner.ts";
import { settleState } from "../../auto/state/settle.ts";
import { byMove, openStep } from "../../derive/state/steps.ts";
import { elaborateTerm } from "../../elaborate/terms.ts";
import { abstracted, arrow, BOOL, LIMITS, NO_ATOMS, type Term } from "../../kernel/index.ts";
import {
  BOTH,
  machineOver,
  programOf,
  type Sequent,
  type Side,
  type Statement,
  type StateStep,
} from "../../kernel/state/index.ts";
import { expecting, optional } from "../../syntax/combinators.ts";
import { term } from "../../syntax/grammar.ts";
import { Naming } from "../../syntax/naming.ts";
import { count } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import type { Tactic } from "../engine/system.ts";
import { tactic, type StateCall } from "./call.ts";
import { refutationNotes } from "./diagnosis.ts";
import { Guide, problemOf } from "./driving.ts";

/** The steps after which a run is first suspected of being endless. */
const SHORT_RUN = 100_000;
/** The kernel runs both sides again, within the same limit on work. */
const LONG_RUN = LIMITS.evaluation / 10;

/** What the earlier tactics stated may be all that it takes. If so, it is also what a failure is best told in terms of. */
function autoOnSequent(call: StateCall, goal: Sequent): StateStep {
  const guide = new Guide(call, "all");
  const followed = guide.attempt(() => guide.start(goal));
  if (!(followed instanceof Stuck)) return followed;
  const searched = call.budget.lend(call.budget.remaining / 2, (budget) => proveState(goal, budget));
  if (searched !== "exhausted" && searched.kind === "proved") return searched.proof;
  throw problemOf(call, followed.goal, followed.obstacle);
}

function auto(call: StateCall): StateStep {
  const { goal } = call;
  if (goal.relation === "sequent") return autoOnSequent(call, goal);
  const found = settleState(goal, call.theory.budget);
  if (found.kind === "unknown") {
    const advice =
      goal.relation === "distinct"
        ? "Give a program with `context`."
        : "Go on by hand: `follow` shows where an `invariant` or an `induction` is needed.";
    return call.fail(
      "unknown",
      "`auto` can neither prove nor refute this goal: it is unknown",
      ...found.reasons,
      ...found.ruledOut,
      advice,
    );
  }
  if ((found.kind === "proved") === (goal.relation === "equivalent")) return found.proof;
  const notes =
    found.kind === "proved"
      ? ["The sides are equivalent.", ...found.invariants, "State it with `≈` instead."]
      : [
          ...refutationNotes(goal, found, call.folding),
          "Change the statement, or the steps that led to this goal.",
        ];
  return call.fail("false-goal", "this goal is false", ...notes);
}

/** A side's answer; "never" if it reaches `⊥`; `undefined` if it is still running. */
function answerOf(goal: Statement, context: Term, side: Side, steps: number): Term | "never" | undefined {
  const machine = machineOver(goal, programOf(goal, context, side));
  const stop = machine.run(steps);
  return stop === "value" ? machine.term : stop === "diverges" ? "never" : undefined;
}

function context(call: StateCall, tree: TermTree): StateStep {
  const { goal } = call;
  if (goal.relation !== "distinct") return call.needs("a goal with `≉`", "To prove `≈`, try `auto`.");
  const atoms = new Naming({ names: goal.names, variables: NO_ATOMS }).visible;
  const explainUnknown = (text: string): string[] =>
    goal.variables.toArray().some(({ label }) => label === text)
      ? ["A context is given each side as a function of the goal's variables, and chooses their values."]
      : [];
  const wanted = arrow(abstracted(goal, goal.left).type, BOOL);
  const k = elaborateTerm({ tree, atoms, explainUnknown }, call.theory.definitions, wanted);
  if (k.generic)
    call.fail(
      "type-variable-in-refutation",
      "a type in this context is not decided",
      "Write the type of the variable that it belongs to.",
    );
  const answers = (steps: number): ReturnType<typeof answerOf>[] =>
    BOTH.map((side) => answerOf(goal, k, side, steps));
  const endlessIn = (found: ReturnType<typeof answers>): Side | undefined =>
    BOTH.find((_, index) => found[index] === undefined && typeof found[1 - index] === "object");

  let found = answers(SHORT_RUN);
  const suspect = endlessIn(found);
  if (suspect !== undefined) {
    const step = byMove(goal, { rule: "distinguish", context: k, endless: suspect }, (premise) => {
      const searched = call.budget.lend(call.budget.remaining / 2, (budget) => proveState(premise, budget));
      return searched !== "exhausted" && searched.kind === "proved" ? searched.proof : openStep(premise);
    });
    if (step.premises[0]?.rule !== "sorry") return step;
  }
  if (found.includes(undefined)) found = answers(LONG_RUN);
  const endless = endlessIn(found);
  if (endless !== undefined)
    return byMove(goal, { rule: "distinguish", context: k, endless }, (premise) => call.subgoal(premise));
  const [left, right] = found;
  if (left === undefined || right === undefined)
    return call.fail(
      "limit",
      `neither side gives an answer in ${count(LONG_RUN, "step")}`,
      "This is not a verdict. One side must end, so try a context that runs less.",
    );
  if (left === right)
    call.fail(
      "same-result",
      `this context ${left === "never" ? "reaches `⊥`" : `gives ${call.quote(left)}`} on both sides`,
      "Try another, or let `auto` look for one.",
    );
  return byMove(goal, { rule: "distinguish", context: k });
}

export const AUTOMATIC_TACTICS: readonly Tactic[] = [
  tactic(
    "auto",
    "Searches for a proof, with the invariants and inductions stated so far. For `≉`, finds a context.",
    optional(
      "[",
      expecting("the end of the tactic", "With state, `auto` takes no lemmas. Use `rewrite` first."),
    ),
    auto,
  ),
  tactic("context K", "Proves `≉` by running `K` on both sides.", term, context),
];
