// Settling the claims of Mini-FreshML.
import type { Claim, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { Budget, proved, refuted, unknown } from "../shared/claims.ts";
import { theoremOf } from "../shared/grammar.ts";
import { printType, unknownType, type Type } from "../shared/simple-types.ts";
import { IN_A_MESSAGE, Labels } from "../shared/text.ts";
import { claimGrammar, tidied, type ContextTree } from "../shared/typed-grammar.ts";
import { Elaborator } from "./elaborate.ts";
import { isRestrictedValue, type Expression } from "./expressions.ts";
import { LEXER, term, type as typeTree } from "./grammar.ts";
import { ResultPrinter } from "./printer.ts";
import { assignments, equivalentResults, resultOf, sameResult, type Result } from "./results.ts";
import { CONSTRUCTORS, functionIn, NAME } from "./types.ts";

const DEFAULT_BUDGET = 5_000_000;
/** A step may keep a few dozen bytes, and this many fit in a heap of 1 GB. */
const MAX_BUDGET = 10_000_000;
const CLAIMS = "A claim of Mini-FreshML is `e : τ`, `e ⇓ v` (`==>`), `e ≈ e'` (`~~`) or `e ≉ e'` (`!~`).";

const theorem = theoremOf(claimGrammar(term, typeTree, ["⇓", "≈", "≉"], CLAIMS));

export function budgetFor({ settings }: Scope, at: Range): Budget {
  const why = "The program may run for ever, or it may only need longer, or its result may be very large.";
  return new Budget(settings, DEFAULT_BUDGET, at, why, MAX_BUDGET);
}

/** The atoms of a context in which an expression can be run. */
export function atomsOf({ names, variables: [free] }: ContextTree): number[] {
  if (free !== undefined) {
    const advice = "Bind it with `let`. Only atoms may be left free, as in `{a} ⊢ <<a>>a`.";
    fail(
      "not-closed",
      `only a closed expression can be run, and \`${free.word.text}\` is free`,
      free.word,
      advice,
    );
  }
  return names.map((_, index) => index + 1);
}

export function printerFor(result: Result, given: readonly string[], scope: Scope): ResultPrinter {
  return new ResultPrinter(result, given, new Set(scope.names(CONSTRUCTORS)));
}

/** A claim about two well-typed expressions. */
interface Comparison {
  readonly context: ContextTree;
  readonly left: Expression;
  readonly right: Expression;
  readonly type: Type;
  readonly at: Range;
  readonly scope: Scope;
  readonly budget: Budget;
}

function checkResult({ context, left, right, type, at, scope, budget }: Comparison, rightAt: Range): void {
  const atoms = atomsOf(context);
  if (!isRestrictedValue(right)) {
    const advice =
      "Write a value, after a `let c = fresh in` for each generated atom in it. To compare two programs, use `≈`.";
    fail("not-a-value", "this is not a value", rightAt, advice);
  }
  const [found, claimed] = [resultOf(left, atoms, budget), resultOf(right, atoms, budget)];
  if (sameResult(found, claimed)) return;
  const shown = printerFor(
    found,
    context.names.map(({ text }) => text),
    scope,
  ).restricted(IN_A_MESSAGE);
  const hint = "`⇓` compares abstracted atoms too. To ignore them, use `≈`.";
  const onlyBinders = functionIn(type) === undefined && equivalentResults(found, claimed);
  refuted("this is not the result", at, `The left side gives ${shown}`, ...(onlyBinders ? [hint] : []));
}

function ensureDecidable({ context, type, at }: Comparison, elaborator: Elaborator): void {
  const advice = "Apply both sides to arguments, and compare the results.";
  const place = functionIn(type);
  if (place !== undefined) {
    const through = place === "itself" ? "" : `, in the argument of \`${place.name}\``;
    const why = `The type \`${printType(type, IN_A_MESSAGE)}\` holds a function${through}.`;
    unknown("equivalence is decided only at types without functions", at, why, advice);
  }
  const other = context.variables.find((variable) => elaborator.type(variable.type) !== NAME);
  if (other !== undefined) {
    const message = "equivalence is decided only when every free variable has type `name`";
    unknown(message, other.word, `Put a value in the place of \`${other.word.text}\`.`);
  }
}

/** By Theorem 4.3, open expressions are equivalent when they are so for all atoms that their variables may hold. */
function checkEquivalence({ context, left, right, at, scope, budget }: Comparison, claimed: boolean): void {
  const names = context.names.map(({ text }) => text);
  const variables = context.variables.map(({ word }) => word.text);
  let evidence: (() => string[]) | undefined;
  for (const held of assignments(names.length, variables.length)) {
    budget.step(names.length + variables.length);
    const atoms = [...names.map((_, index) => index + 1), ...held];
    const results = [resultOf(left, atoms, budget), resultOf(right, atoms, budget)] as const;
    const explain = (): string[] => {
      const labels = new Labels(
        [...names, ...variables],
        (label) => scope.peek(CONSTRUCTORS, label) !== undefined,
      );
      const given = Array.from({ length: results[0].given }, (_, index) => names[index] ?? labels.take("a"));
      const instance = variables.map(
        (variable, index) => `${variable} = ${given[(held[index] ?? 0) - 1] ?? ""}`,
      );
      const show = (result: Result): string => printerFor(result, given, scope).restricted(IN_A_MESSAGE);
      return [
        ...(instance.length > 0 ? [`Take ${instance.slice(0, 20).join(", ")}.`] : []),
        `The left side gives  ${show(results[0])}`,
        `The right side gives ${show(results[1])}`,
      ];
    };
    evidence ??= explain;
    if (equivalentResults(...results)) continue;
    if (claimed) refuted("the two sides are not equivalent", at, ...explain());
    return;
  }
  if (!claimed) refuted("the two sides are equivalent", at, ...(evidence?.() ?? []));
}

export function settle(text: string, scope: Scope): Claim {
  const { claim, at } = parse(theorem, LEXER, text);
  const [statement, elaborator] = [tidied(LEXER, text, at), new Elaborator(scope, claim.context)];
  const common = claim.type === undefined ? unknownType() : elaborator.type(claim.type);
  const left = elaborator.check(claim.left, common, "this expression");
  if (claim.comparison === undefined) return proved(statement, "type checking", 0);
  const { relation, right: rightTree } = claim.comparison;
  const right = elaborator.check(rightTree, common, "the right side", "Give both sides the same type.");
  const comparison = {
    context: claim.context,
    left,
    right,
    type: common,
    at,
    scope,
    budget: budgetFor(scope, at),
  };
  if (relation === "⇓") checkResult(comparison, rightTree);
  else {
    ensureDecidable(comparison, elaborator);
    checkEquivalence(comparison, relation === "≈");
  }
  return proved(
    statement,
    relation === "⇓" ? "evaluation" : "comparison of results",
    comparison.budget.steps,
  );
}
