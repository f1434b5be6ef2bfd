// The λανδ-calculus of Pitts, "Structural recursion with locally scoped names", as a calculus of scripts.
import P from "parsimmon";
import type { Calculus, Claim, Evaluation, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { proved, refuted, runBudget, type Budget } from "../shared/claims.ts";
import { definitionOf, theoremOf } from "../shared/grammar.ts";
import { printType, unknownType } from "../shared/simple-types.ts";
import { IN_A_MESSAGE } from "../shared/text.ts";
import {
  claimGrammar,
  contextGrammar,
  NO_CONTEXT,
  tidied,
  type ContextTree,
} from "../shared/typed-grammar.ts";
import { defineTerm, namesOfBodies, type Typed } from "../shared/typing.ts";
import { congruent } from "./congruence.ts";
import { Elaborator } from "./elaborate.ts";
import { LEXER, refuseProjection, term, type } from "./grammar.ts";
import { DEFINITIONS } from "./identifiers.ts";
import { identifierCalled, normalise, type Context } from "./normalise.ts";
import { printNormal } from "./printer.ts";
import type { Normal, Term } from "./terms.ts";
import { traceOf } from "./trace.ts";

const CLAIMS = "A claim of λανδ is `e : T`, `e ⇓ n` (`==>`), `e ≡ e'` (`==`) or `e ≢ e'` (`!=`).";

const definition = definitionOf(term);
const theorem = theoremOf(claimGrammar(term, type, ["⇓", "≡", "≢"], CLAIMS));
const openTerm = P.seq(contextGrammar(type), term);

function budgetFor({ settings }: Scope, at: Range): Budget {
  const why = "Every term of λανδ has a normal form, but it can be very large or take long to reach.";
  return runBudget(settings, at, why);
}

function contextOf({ names, variables }: ContextTree): Context {
  return {
    names: names.map(({ text }) => identifierCalled(text)),
    variables: variables.map(({ word }) => identifierCalled(word.text)),
  };
}

function settle(text: string, scope: Scope): Claim {
  const { claim, at } = parse(theorem, LEXER, text);
  const statement = tidied(LEXER, text, at);
  const elaborator = new Elaborator(scope, claim.context);
  const common = claim.type === undefined ? unknownType() : elaborator.type(claim.type);
  const leftTerm = elaborator.check(claim.left, common, "this term");
  if (claim.comparison === undefined) return proved(statement, "type checking", 0);
  const { relation, right: rightTree } = claim.comparison;
  const rightTerm = elaborator.check(rightTree, common, "the right side", "Give both sides the same type.");

  const [context, budget] = [contextOf(claim.context), budgetFor(scope, at)];
  const [left, right] = [normalise(leftTerm, context, budget), normalise(rightTerm, context, budget)];
  const show = ({ normal }: { normal: Normal }): string => printNormal(normal, context, IN_A_MESSAGE);
  const convertible = congruent(left.normal, right.normal);
  if (convertible === (relation === "≢")) {
    const message = {
      "⇓": "this is not the normal form",
      "≡": "the two sides are not convertible",
      "≢": "the two sides are convertible",
    }[relation];
    refuted(
      message,
      at,
      `The left side has the normal form  ${show(left)}`,
      `The right side has the normal form ${show(right)}`,
    );
  }
  if (relation === "⇓" && !right.wasNormal) {
    const advice = "Write that, or claim that the sides are convertible with `≡` or `==`.";
    fail(
      "not-normal",
      "this is not a normal form",
      rightTree,
      `It has the normal form ${show(right)}`,
      advice,
    );
  }
  return proved(statement, "normalisation", budget.steps);
}

function read(text: string, scope: Scope): Typed<Term> & { context: Context } {
  const [context, tree] = parse(openTerm, LEXER, text);
  return { ...new Elaborator(scope, context).infer(tree), context: contextOf(context) };
}

function evaluate(text: string, scope: Scope): Evaluation {
  const { context, ...program } = read(text, scope);
  const { normal } = normalise(program.term, context, budgetFor(scope, { start: 0, end: text.length }));
  return { type: printType(program.type), names: [], value: printNormal(normal, context) };
}

export const calculus: Calculus = {
  name: "lanud",
  lexer: LEXER,
  declarationWords: [],
  examples: [
    ["{a} ⊢ (αb. (b, a)) @ a", "A term, to normalise it; its free names stand before ⊢"],
    ["def same = λx → x = x", "A declaration, as in a script"],
    ["theorem t : νa b. a = b ⇓ False", "A claim: e : T, e ⇓ n, e ≡ e' or e ≢ e'"],
  ],
  declare(text, scope) {
    if (text.startsWith("theorem")) return settle(text, scope);
    const { name, body } = parse(definition, LEXER, text);
    refuseProjection(name);
    defineTerm(scope, DEFINITIONS, name, new Elaborator(scope, NO_CONTEXT).infer(body));
    return undefined;
  },
  evaluate,
  trace(text, scope) {
    const { context, ...program } = read(text, scope);
    const free = new Set([...context.names, ...context.variables].map(({ label }) => label));
    const labels = namesOfBodies(scope, DEFINITIONS, free);
    return traceOf(program.term, context, labels, budgetFor(scope, { start: 0, end: text.length }));
  },
  typeOf: (text, scope) => printType(read(text, scope).type),
};
