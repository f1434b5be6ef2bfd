// The tactics that compare two running sides.
import P from "parsimmon";
import { islandOwning, isShared } from "../../auto/state/prove/cells.ts";
import { START } from "../../auto/state/prove/drive.ts";
import { matchClause } from "../../auto/state/prove/matching.ts";
import { BOOL, INT, isValue, NAME } from "../../kernel/index.ts";
import type { Term, Variable } from "../../kernel/index.ts";
import { BOTH, isAvailable, isScalar, opposite, valueOf, expressionOf } from "../../kernel/state/index.ts";
import type { Island, Sequent, Side, StateStep } from "../../kernel/state/index.ts";
import { nothing } from "../../syntax/combinators.ts";
import { term } from "../../syntax/grammar.ts";
import { didYouMean, fail, type Word } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { word, type Given } from "../engine/arguments.ts";
import type { Tactic } from "../engine/system.ts";
import { tactic, type StateCall } from "./call.ts";
import { callInFocus } from "./calls.ts";
import { Guide, onSequent, onTerms, problemOf, Stepper } from "./driving.ts";
import { presentMoment } from "./invariants.ts";
import { best, useOf } from "./matches.ts";
import { givens, side } from "./syntax.ts";

function driven(call: StateCall, reach: "run" | "all"): StateStep {
  const proof = onSequent(call, (goal) => new Guide(call, reach).start(goal));
  if (call.subgoals[0]?.judgement !== call.goal) return proof;
  const advice =
    reach === "run"
      ? "`follow` crosses calls and returns, and `unroll` enters a recursive call."
      : "It takes `invariant`, `induction` or `auto` to go on.";
  return call.fail("no-progress", "neither side can go further by itself", advice);
}

function unroll(call: StateCall, which: Side): StateStep {
  return onTerms(call, (goal) => {
    if (callInFocus(goal, which) === undefined)
      call.needs(`a loop or a recursive call on the ${which}`, "`run` goes on to the next.");
    return new Stepper(call).unfold(goal, which, START);
  });
}

function split(call: StateCall, goal: Sequent, formula: Term, labels: readonly [string, string]): StateStep {
  const guide = new Guide(call, "run");
  return guide.by(goal, { rule: "split", formula }, (premise, index) =>
    guide.arithmetic(premise, () => call.subgoal(premise, labels[index])),
  );
}

function cases(call: StateCall, tree: TermTree): StateStep {
  return onSequent(call, (goal) => {
    const value = call.vocabulary(goal).value(tree, presentMoment(goal));
    const { type } = value;
    if (type === BOOL) return split(call, goal, expressionOf(value), ["true", "false"]);
    if (type === INT)
      call.needs("a formula, and this is an integer", "Compare it with something, as in `cases n < 0`.");
    if (!isShared(goal, value) || type.kind === "arrow" || type.kind === "variable")
      return call.needs(
        "a formula, or a variable for a list, a tuple, a cell or a name that both sides have",
        "This has no cases.",
      );
    const isAddress = type === NAME || type.kind === "ref";
    const guide = new Guide(call, "run");
    const labels = type.kind === "list" ? ["nil", "cons"] : [];
    return guide.by(goal, { rule: isAddress ? "alias" : "cases", variable: value }, (premise, index) =>
      guide.arithmetic(premise, () => call.subgoal(premise, labels[index])),
    );
  });
}

function arith(call: StateCall): StateStep {
  return onSequent(call, (goal) => {
    const guide = new Guide(call, "all", (stuck, obstacle) => {
      throw problemOf(call, stuck, obstacle);
    });
    const { claim } = goal;
    const isArithmetic =
      claim.kind === "fact" ||
      (claim.kind !== "spec" && isScalar(claim.left.type) && BOTH.every((each) => isValue(claim[each])));
    return isArithmetic
      ? guide.start(goal)
      : guide.mismatch(
          goal,
          "what is known is not contradictory, and the sides are not yet two integers or booleans",
        );
  });
}

/** Adds a formula to what is known. If arithmetic does not settle it, its negation is left to be refuted. */
export function haveFormula(call: StateCall, tree: TermTree): StateStep {
  return onSequent(call, (goal) => {
    const formula = call.vocabulary(goal).formula(tree, presentMoment(goal));
    const guide = new Guide(call, "run");
    return guide.by(goal, { rule: "split", formula }, (premise, index) =>
      index === 0
        ? call.subgoal(premise)
        : guide.insist(premise, (model) => {
            throw problemOf(call, { ...goal, claim: { kind: "fact", formula } }, { kind: "fact", model });
          }),
    );
  });
}

function share(call: StateCall, words: readonly [Word, Word]): StateStep {
  return onTerms(call, (goal) => {
    const [left, right] = BOTH.map((which, index) => {
      const written = words[index] as Word;
      const address = call.atom(written, goal);
      const isOwned = goal.claim.cells.some((cell) => cell.side === which && cell.address === address);
      if (!isOwned || islandOwning(goal, which, address) !== undefined)
        fail(
          "not-private",
          `\`${written.text}\` is no private cell or name on the ${which}`,
          written,
          "Give one from the left store, and then one from the right.",
        );
      return address;
    }) as [Variable, Variable];
    if (left.type !== right.type)
      call.needs("two cells of one type", "Relate cells of different types by `invariant`.");
    return new Stepper(call).move(goal, { rule: "share", left, right }, START);
  });
}

function islandOf(call: StateCall, goal: Sequent, written: Word): Island | undefined {
  const address = call.atom(written, goal);
  return BOTH.map((which) => islandOwning(goal, which, address)).find(Boolean);
}

function open(call: StateCall, written: Word): StateStep {
  return onTerms(call, (goal) => {
    const [stepper, address] = [new Stepper(call), call.atom(written, goal)];
    const opened = (at: Sequent, island: Island | undefined): StateStep =>
      island === undefined || island.status === "open" ? call.subgoal(at) : stepper.open(at, island, START);
    const island = islandOf(call, goal, written);
    if (island !== undefined && island.status !== "open") return opened(goal, island);
    if (
      island !== undefined ||
      !isShared(goal, address) ||
      (address.type !== NAME && address.type.kind !== "ref")
    )
      return call.needs(
        "a cell of the caller's, or of an invariant that is closed",
        "The cells in the goal's stores can be read already.",
      );
    // A cell of the caller's is each of the known ones in turn, and last a new one.
    const known = goal.islands.filter(({ pair }) => pair?.left.type === address.type);
    return stepper.by(goal, { rule: "alias", variable: address }, (premise, index) =>
      opened(
        premise,
        premise.islands.find(({ name }) => name === known[index]?.name) ?? premise.islands.at(-1),
      ),
    );
  });
}

/** The values that were given for some of these variables. */
function chosen(
  call: StateCall,
  goal: Sequent,
  variables: readonly Variable[],
  written: readonly Given[],
): Map<Variable, Term> {
  const labels = variables.map(({ label }) => label);
  return new Map(
    written.flatMap(({ word: name, tree }) => {
      const meant = variables.filter(({ label }) => label === name.text);
      if (meant.length === 0)
        fail(
          "unknown-identifier",
          `there is no auxiliary value \`${name.text}\` here`,
          name,
          ...didYouMean(name.text, labels),
          "`some` introduces one.",
        );
      return meant.map((x) => [x, call.vocabulary(goal).value(tree, presentMoment(goal), x.type)] as const);
    }),
  );
}

function close(call: StateCall, [written, values]: readonly [Word, readonly Given[]]): StateStep {
  return onTerms(call, (goal) => {
    const island = islandOf(call, goal, written);
    if (island?.status !== "open")
      return call.needs("a cell of an invariant that is open", "The goal marks those with `(open)`.");
    const { state, cases: clauses } = island.invariant;
    const stepper = new Stepper(call);
    const defaults = new Map([
      ...state.map((z, index) => [z, valueOf(island.state[index] as Term)] as const),
      ...chosen(call, goal, [...state, ...clauses.flatMap(({ variables }) => variables)], values),
    ]);
    const tried = clauses.map((clause, choice) => ({
      choice,
      matched: matchClause(goal, [...state, ...clause.variables], clause, { defaults }, (formula) =>
        stepper.decide(goal, formula),
      ),
    }));
    const found =
      best(stepper, goal, tried) ??
      call.fail(
        "no-match",
        "the cells fit no case of the invariant",
        "Give its auxiliary values, as in `(k := 1)`, or use `cases` first.",
      );
    const all = found.matched.values;
    const next = all.slice(0, state.length).map(({ left }) => expressionOf(left));
    return stepper.closeAt(
      goal,
      island,
      { state: next, choice: found.choice, values: all.slice(state.length) },
      START,
    );
  });
}

function use(call: StateCall, written: readonly Given[]): StateStep {
  return onTerms(call, (goal) => {
    const stepper = new Stepper(call);
    const defaults = chosen(
      call,
      goal,
      goal.specs.flatMap(({ spec }) => spec.before.variables),
      written,
    );
    const tried = goal.specs
      .flatMap((assumed, index) => (isAvailable(assumed, goal) ? useOf(stepper, goal, index, defaults) : []))
      .reverse();
    const found =
      best(stepper, goal, tried) ??
      call.fail(
        "no-match",
        "nothing that is assumed has the form of this goal",
        "`run` and `unroll` go on to the next call. Give auxiliary values as in `(k := 1)`.",
      );
    return stepper.use(goal, found.move(found.matched.values), START);
  });
}

function directions(call: StateCall): StateStep {
  return onSequent(call, (goal) => {
    if (goal.directions.length === 1)
      call.needs("a goal with both directions", "This one has been split already.");
    return new Guide(call, "run").by(goal, { rule: "directions" }, (premise) =>
      call.subgoal(premise, premise.directions[0]),
    );
  });
}

function ghost(call: StateCall, tree: TermTree): StateStep {
  return onTerms(call, (goal) => {
    if (goal.directions.length > 1) call.needs("a goal with one direction", "Use `directions` first.");
    const other = goal.claim[opposite(goal.directions[0] as Side)];
    if (isValue(other)) call.needs("a side that has not ended", "Use it before that side returns.");
    return new Stepper(call).move(goal, { rule: "ghost", term: call.term(tree, other.type) }, START);
  });
}

export const RELATIONAL_TACTICS: readonly Tactic[] = [
  tactic("run", "Runs both sides until the caller would get control, or a loop begins.", nothing, (call) =>
    driven(call, "run"),
  ),
  tactic(
    "follow",
    "Runs both sides through calls, returns and functions, until something takes insight.",
    nothing,
    (call) => driven(call, "all"),
  ),
  tactic("unroll side", "Enters the loop or the recursive call at which a side waits.", side, unroll),
  tactic("cases φ", "Splits on a formula, or on the form of a list, a tuple, a cell or a name.", term, cases),
  tactic("arith", "Closes a goal that follows by arithmetic from what is known.", nothing, arith),
  tactic(
    "share c d",
    "Makes a private cell or name of each side one for the caller.",
    P.seq(word("a cell on the left"), word("a cell on the right")),
    share,
  ),
  tactic(
    "open c",
    "Puts a cell of an invariant, or of the caller's, into the goal's stores.",
    word("a cell"),
    open,
  ),
  tactic(
    "close c [(k := e, …)]",
    "Shows that the invariant of a cell holds again.",
    P.seq(word("a cell"), givens),
    close,
  ),
  tactic("use [(k := e, …)]", "Uses what an `induction` assumes for the calls in focus.", givens, use),
  tactic("directions", "Asks of each side by itself that the other ends if it does.", nothing, directions),
  tactic("ghost M", "Where a state is doomed, lets the side that does not matter go on as `M`.", term, ghost),
];
