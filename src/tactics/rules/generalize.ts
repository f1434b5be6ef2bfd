// Putting a new variable in place of a term: `M[T]` is `let x = T in M[x]`, and the `let`s go by congruence.
import { settle } from "../../auto/settle.ts";
import { beta, betaBool, betaOne, betaZero } from "../../derive/axioms.ts";
import { relationalRule } from "../../derive/backwards.ts";
import { congBinder, congPart, sym, type EquationProof } from "../../derive/equations.ts";
import { contextOf, equation, SIDES, step, withSides, type Side } from "../../derive/steps.ts";
import { substituteAll } from "../../derive/terms.ts";
import { transfer } from "../../derive/transfer.ts";
import { app, BOOL, isRelational, lam, occursFree, variable } from "../../kernel/index.ts";
import type { App, Judgement, Step, Term, Variable } from "../../kernel/index.ts";
import { term } from "../../syntax/grammar.ts";
import { fail, Problem, type Range, type Word } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { insideDefinitions } from "../diagnosis/advice.ts";
import { unlessAlike, USE_CONTEXT } from "./goal-kinds.ts";
import { openedAs, type Invocation } from "../nu/invocation.ts";
import { replaceAll } from "../lemmas/occurrences.ts";
import { relateLams } from "./relational.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";
import { ensureExtension } from "../nu/theory.ts";

/** The steps of search for a proof, within the paper's logic, that a term may be run once and in advance. */
const SEARCH_STEPS = 50_000;

/** A term that the user wrote, as each side of the goal has it. */
export type Subject = Range & Readonly<Record<Side, Term>>;

function readOn(call: Invocation, tree: TermTree, side: Side): Term | Problem {
  try {
    return call.term(tree, side);
  } catch (error) {
    if (error instanceof Problem && error.code === "unknown-identifier") return error;
    throw error;
  }
}

/** Under a span it may be written with the names of either side, and the other side gets their partners. */
export function readSubject(call: Invocation, tree: TermTree): Subject {
  const { goal } = call;
  const { start, end } = tree;
  const left = readOn(call, tree, "left");
  const right = isRelational(goal) ? readOn(call, tree, "right") : left;
  const [side, written] = left instanceof Problem ? (["right", right] as const) : (["left", left] as const);
  if (written instanceof Problem) throw written;
  if (!isRelational(goal)) return { start, end, left: written, right: written };
  const partners = written.names.toArray().flatMap((n) => {
    const partner = side === "left" ? goal.span.rightOf(n) : goal.span.leftOf(n);
    return partner === undefined ? [] : [[n, partner] as const];
  });
  if (partners.length === written.names.size) {
    const across = substituteAll(written, new Map(partners));
    return {
      start,
      end,
      left: side === "left" ? written : across,
      right: side === "left" ? across : written,
    };
  }
  if (!(left instanceof Problem || right instanceof Problem)) return { start, end, left, right };
  return fail(
    "value-not-public",
    `${call.quote(written)} mentions a private name, so the other side has nothing to match it`,
    tree,
    "Do this before `span`, or prove an equation about that side with `have`, and `rewrite` with it.",
  );
}

/** `(λx. M) T ≡ side`, in the paper's logic if that can be found. */
function inlining(call: Invocation, goal: Judgement, side: Side, redex: App): EquationProof {
  const context = contextOf(goal, side);
  const direct = beta(context, redex) ?? betaOne(context, redex) ?? betaZero(context, redex);
  if (direct !== undefined) return direct;
  const searched = settle(equation(context, redex, goal[side]), { steps: SEARCH_STEPS, predicated: false });
  if (searched.verdict === "proved") return searched.proof as EquationProof;
  const quoted = call.quote(redex.arg);
  if (redex.arg.type !== BOOL) {
    call.fail(
      "not-a-value",
      `${quoted} is not a value, and the ${side} side may run it more than once`,
      "Each run may make names of its own, so one variable cannot stand for them all. Bind it with `let`.",
    );
  }
  ensureExtension(
    call.theory,
    `${quoted} may run more than once on the ${side} side, so \`${call.name.text}\``,
    call.at,
  );
  return betaBool(context, redex) as EquationProof;
}

/** Proves the goal by `prove`, which is given it with a new variable for every occurrence of the subject. */
export function generalised(
  call: Invocation,
  goal: Judgement,
  subject: Subject,
  chosen: Word | undefined,
  prove: (general: Judgement, x: Variable) => Step,
): Step {
  if (goal.relation === "distinct") call.needs("a goal with `≡`, `≈` or a span", USE_CONTEXT);
  const { type } = subject.left;
  const x = openedAs(variable(type === BOOL ? "b" : "x", type), goal, SIDES, chosen);
  const [left, right] = SIDES.map((side) => replaceAll(goal[side], subject[side], x, call.folding)) as [
    Term,
    Term,
  ];
  if (!occursFree(x, left) && !occursFree(x, right)) {
    const advice =
      "Write it as the goal shows it. If it is under a binder that it mentions, open that first.";
    fail(
      "no-match",
      `${call.quote(subject.left)} does not occur in the goal`,
      subject,
      advice,
      ...insideDefinitions(call),
    );
  }
  const bound = withSides(goal, app(lam(x, left), subject.left), app(lam(x, right), subject.right));
  const [before, after] = SIDES.map((side) => sym(inlining(call, goal, side, bound[side] as App))) as [
    EquationProof,
    EquationProof,
  ];
  const general = withSides(goal, left, right, goal.variables.with(x));
  if (!isRelational(bound)) {
    const functions = congBinder(x, prove(general, x) as EquationProof, bound);
    return transfer(goal, before, congPart(bound.left as App, 0, functions), after);
  }
  const functions = relateLams(call, withSides(bound, lam(x, left), lam(x, right)), x, () =>
    prove(general, x),
  );
  const values = unlessAlike(call, withSides(bound, subject.left, subject.right));
  return transfer(goal, before, step(relationalRule(bound, "app"), bound, [functions, values]), after);
}

/** `as` is no reserved word, so `M as x` is read as an application, and taken apart here. */
function named(call: Invocation, tree: TermTree): [TermTree, Word | undefined] {
  if (call.naming("left").atomCalled("as") !== undefined) return [tree, undefined];
  if ("right" in tree && tree.kind !== "pair") {
    const [right, chosen] = named(call, tree.right);
    return [{ ...tree, right, end: right.end }, chosen];
  }
  if (tree.kind !== "app" || tree.arg.kind !== "identifier" || tree.fn.kind !== "app")
    return [tree, undefined];
  const { fn, arg } = tree.fn;
  return arg.kind === "identifier" && arg.text === "as" ? [fn, tree.arg] : [tree, undefined];
}

export const GENERALIZE: Tactic = tactic(
  "generalize M [as x]",
  "Puts a new variable in place of every occurrence of the term `M`.",
  term,
  (call, written) => {
    const [tree, chosen] = named(call, written);
    return generalised(call, call.goal, readSubject(call, tree), chosen, (general) => call.subgoal(general));
  },
);
