// Chains of equations, as on paper.
import P from "parsimmon";
import { refl, trans, type EquationProof } from "../../derive/equations.ts";
import { relationalRule } from "../../derive/backwards.ts";
import { contextOf, equation, step, withSides, type Side } from "../../derive/steps.ts";
import { asRelation } from "../../derive/transfer.ts";
import { isRelational, sameTerm, type Step, type Term } from "../../kernel/index.ts";
import {
  anyToken,
  expecting,
  optional,
  repeat,
  select,
  tokenAfter,
  type Parser,
} from "../../syntax/combinators.ts";
import { enclosedTerm, relation, startsRelation } from "../../syntax/grammar.ts";
import { entryText, printEntry } from "../../syntax/printer.ts";
import { fail } from "../../syntax/problem.ts";
import type { EntryTree, RelationTree, TermTree } from "../../syntax/tree.ts";
import type { Block } from "../engine/commands.ts";
import { unlessAlike } from "./goal-kinds.ts";
import type { Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

type Link = readonly [RelationTree, TermTree, Block];

/** In a chain, a bare `~` stands for the goal's span. */
const linkRelation: Parser<RelationTree> = select((ahead) =>
  ahead.next.kind === "~" && tokenAfter(ahead, ahead.next).kind !== "["
    ? anyToken.map(({ start, end }): RelationTree => ({ relation: "related", span: undefined, start, end }))
    : relation,
);

function chain(subproof: Parser<Block>): Parser<[TermTree | undefined, Link[]]> {
  const links = repeat<Link>(startsRelation, P.seq(linkRelation, enclosedTerm, subproof));
  return P.seq(
    optional((ahead) => !startsRelation(ahead), enclosedTerm),
    select((ahead) => (startsRelation(ahead) ? links : expecting("a step such as `≡ term by tactic`"))),
  );
}

function writtenEntry({ left, right }: EntryTree): string {
  return entryText(left?.text, right?.text);
}

/** Whether a span written in a chain is the goal's own. */
function isGoalSpan(call: Invocation, { span: written }: RelationTree): boolean {
  const { goal } = call;
  if (written === undefined || !isRelational(goal)) return isRelational(goal);
  const onLeft = call.naming("left");
  const actual = [
    goal.span.entries().map((entry) => printEntry(entry, onLeft, call.naming("right"))),
    goal.relation === "predicated"
      ? goal.symmetry.entries().map((entry) => printEntry(entry, onLeft, onLeft))
      : undefined,
  ];
  const stated = [written.entries.map(writtenEntry), written.symmetry?.map(writtenEntry)];
  return actual.every((entries, index) => entries?.sort().join() === stated[index]?.sort().join());
}

function ensureAllowed(call: Invocation, written: RelationTree, crossed: boolean): void {
  const { goal } = call;
  const reject = (message: string, advice: string): never => fail("calc-relation", message, written, advice);
  if (written.relation === "distinct")
    reject("a chain has no `≉` steps", "Rewrite the sides with `rewrite` or `eval`, and then use `context`.");
  else if (written.relation === "equivalent" && goal.relation !== "equivalent") {
    reject(
      "a step with `≈` proves only `≈`",
      "`≈` never yields `≡`, and cannot stand beside a span. Use `≡` for this step.",
    );
  } else if (written.relation === "related" || written.relation === "predicated") {
    if (!isRelational(goal))
      reject("this goal has no span", "Use `relate` first, or write `≈` and `relate` inside that step.");
    if (crossed)
      reject("a chain crosses its span once", "A span has no transitivity. Use `≡` for the other steps.");
    if (!isGoalSpan(call, written))
      reject("this is not the span of the goal", "Write just `~` for the goal's span.");
  }
}

function calc(call: Invocation, [first, steps]: readonly [TermTree | undefined, readonly Link[]]): Step {
  const { goal } = call;
  if (goal.relation === "distinct")
    return call.needs("a goal with `≡`, `≈` or a span", "To prove `≉`, use `context` or `auto`.");
  if (first !== undefined && !sameTerm(call.replacement(first, "left"), goal.left)) {
    fail(
      "calc-start",
      "a chain starts from the left side of the goal",
      first,
      `That is ${call.quote(goal.left)}. Write \`_\` for it, or use \`sym\` first.`,
    );
  }
  let sofar: EquationProof = refl(contextOf(goal, "left"), goal.left);
  /** Once the chain has crossed the span: the equation before that, and the step across. */
  let crossing: readonly [EquationProof, Step] | undefined;
  for (const [written, tree, block] of steps) {
    ensureAllowed(call, written, crossing !== undefined);
    const crosses = written.relation !== "equal" && written.relation !== "equivalent";
    const side: Side = crosses || crossing !== undefined ? "right" : "left";
    const [from, context] = [sofar.conclusion.right, contextOf(goal, side)];
    const to: Term = call.isBlank(tree) ? blank(call, tree, side) : call.term(tree, side, goal.left.type);
    if (crosses)
      [crossing, sofar] = [[sofar, call.prove(withSides(goal, from, to), block)], refl(context, to)];
    else sofar = trans(sofar, call.prove(equation(context, from, to, written.relation), block));
  }
  const reached = sofar.conclusion.right;
  if (!isRelational(goal))
    return asRelation(goal, trans(sofar, unlessAlike(call, withSides(goal, reached, goal.right))));
  const onRight = contextOf(goal, "right");
  const premises = crossing
    ? [...crossing, trans(sofar, unlessAlike(call, equation(onRight, reached, goal.right)))]
    : [sofar, unlessAlike(call, withSides(goal, reached, goal.right)), refl(onRight, goal.right)];
  return step(relationalRule(goal, "eq"), goal, premises);
}

/** After a relation, `_` is the right side of the goal. */
function blank(call: Invocation, tree: TermTree, side: Side): Term {
  if (side === "right" || !isRelational(call.goal)) return call.goal.right;
  return fail(
    "calc-relation",
    "`_` is the right side of the goal, which lies across the span",
    tree,
    "Write `~ _` for this step.",
  );
}

export const CALC: Tactic = tactic(
  "calc [M] ≡ N by T …",
  "Proves the goal by a chain of steps, each with its own proof.",
  chain,
  calc,
);
