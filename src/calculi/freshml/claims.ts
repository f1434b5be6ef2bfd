// Settling the claims of Mini-FreshML.
import type { Claim, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { proved, refuted, runBudget, type Budget } from "../shared/claims.ts";
import { theoremOf } from "../shared/grammar.ts";
import { unknownType } from "../shared/simple-types.ts";
import { IN_A_MESSAGE } from "../shared/text.ts";
import { claimGrammar, tidied, type ContextTree } from "../shared/typed-grammar.ts";
import { Elaborator } from "./elaborate.ts";
import { compare, type Question } from "./equivalence.ts";
import { isRestrictedValue } from "./expressions.ts";
import { LEXER, term, type as typeTree } from "./grammar.ts";
import { firstAtoms } from "./machine.ts";
import { printerFor } from "./printer.ts";
import { equivalentResults, resultOf, sameResult } from "./results.ts";
import { holdsFunction } from "./types.ts";

const CLAIMS =
  "A claim of Mini-FreshML is `e : τ`, `e ⇓ v` (`==>`), `e ≈ e'` (`~~`), `e ≉ e'` (`!~`), `e ≤ e'` (`<=`) or `e ≰ e'` (`!<=`).";

export const FOR_EVER = "The run makes the same call again before that call returns, so it never ends.";

const theorem = theoremOf(claimGrammar(term, typeTree, ["⇓", "≈", "≉", "≤", "≰"], CLAIMS));

export function budgetFor({ settings }: Scope, at: Range): Budget {
  const why = "The program may run for ever, or it may only need longer, or its result may be very large.";
  return runBudget(settings, at, why);
}

/** The atoms of a context in which an expression can be run. */
export function closedAtoms({ names, variables: [free] }: ContextTree): string[] {
  if (free !== undefined) {
    const advice = "Bind it with `let`. Only atoms may be left free, as in `{a} ⊢ <<a>>a`.";
    fail(
      "not-closed",
      `only a closed expression can be run, and \`${free.word.text}\` is free`,
      free.word,
      advice,
    );
  }
  return names.map(({ text }) => text);
}

function checkResult({ context, left, right, type, at, scope, budget }: Question, rightAt: Range): void {
  const names = closedAtoms(context);
  const atoms = firstAtoms(names.length);
  if (!isRestrictedValue(right)) {
    const advice =
      "Write a value, after a `let c = fresh in` for each generated atom in it. To compare two programs, use `≈`.";
    fail("not-a-value", "this is not a value", rightAt, advice);
  }
  const [found, claimed] = [resultOf(left, atoms, budget), resultOf(right, atoms, budget)];
  if (found === undefined || claimed === undefined) return refuted("there is no result", at, FOR_EVER);
  if (sameResult(found, claimed)) return;
  const shown = printerFor(found, names, scope).restricted(IN_A_MESSAGE);
  const hint = "`⇓` compares abstracted atoms too. To ignore them, use `≈`.";
  const onlyBinders = !holdsFunction(type) && equivalentResults(found, claimed);
  refuted("this is not the result", at, `The left side gives ${shown}`, ...(onlyBinders ? [hint] : []));
}

const FAILURES = {
  "≈": "the two sides are not equivalent",
  "≉": "the two sides are equivalent",
  "≤": "the left side is not below the right",
  "≰": "the left side is below the right",
};

type Relation = "⇓" | keyof typeof FAILURES;

interface Reading {
  readonly statement: string;
  /** A claim of a type has none, and is settled by reading it. */
  readonly comparison?: { readonly relation: Relation; readonly question: Question; readonly rightAt: Range };
}

export function readClaim(text: string, scope: Scope): Reading {
  const { claim, at } = parse(theorem, LEXER, text);
  const { context } = claim;
  const [statement, elaborator] = [tidied(LEXER, text, at), new Elaborator(scope, context)];
  const type = claim.type === undefined ? unknownType() : elaborator.type(claim.type);
  const left = elaborator.check(claim.left, type, "this expression");
  if (claim.comparison === undefined) return { statement };
  const { relation, right } = claim.comparison;
  const question: Question = {
    atoms: context.names.length,
    variables: elaborator.variables,
    left,
    right: elaborator.check(right, type, "the right side", "Give both sides the same type."),
    type,
    isSymmetric: relation === "≈" || relation === "≉",
    context,
    texts: [text.slice(claim.left.start, claim.left.end), text.slice(right.start, right.end)],
    at,
    scope,
    budget: budgetFor(scope, at),
  };
  return { statement, comparison: { relation, question, rightAt: right } };
}

export function settle(text: string, scope: Scope): Claim {
  const { statement, comparison } = readClaim(text, scope);
  if (comparison === undefined) return proved(statement, "type checking", 0);
  const { relation, question, rightAt } = comparison;
  const { at, budget } = question;
  if (relation === "⇓") {
    checkResult(question, rightAt);
    return proved(statement, "evaluation", budget.steps);
  }
  const verdict = compare(question);
  if (verdict.holds !== (relation === "≈" || relation === "≤"))
    refuted(FAILURES[relation], at, ...verdict.notes());
  return {
    ...proved(statement, verdict.procedure, budget.steps),
    ...(verdict.context !== undefined && { context: verdict.context }),
  };
}
