// Mini-FreshML, of Shinwell and Pitts, "On a monadic semantics for freshness", as a calculus of scripts.
import P from "parsimmon";
import type { Calculus, Evaluation, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail } from "../../syntax/problem.ts";
import { definitionOf } from "../shared/grammar.ts";
import { printType } from "../shared/simple-types.ts";
import { contextGrammar, NO_CONTEXT } from "../shared/typed-grammar.ts";
import { defineTerm } from "../shared/typing.ts";
import { budgetFor, closedAtoms, FOR_EVER, settle } from "./claims.ts";
import { DEFINITIONS, Elaborator } from "./elaborate.ts";
import { LEXER, term, type } from "./grammar.ts";
import { firstAtoms } from "./machine.ts";
import { printerFor } from "./printer.ts";
import { resultOf } from "./results.ts";
import { traceOf } from "./trace.ts";
import { declareDatatypes } from "./types.ts";

const definition = definitionOf(term);
const openTerm = P.seq(contextGrammar(type), term);

function evaluate(text: string, scope: Scope): Evaluation {
  const [context, tree] = parse(openTerm, LEXER, text);
  const program = new Elaborator(scope, context).infer(tree);
  const atoms = closedAtoms(context);
  const result =
    resultOf(program.term, firstAtoms(atoms.length), budgetFor(scope, tree)) ??
    fail("diverges", "this runs for ever", tree, FOR_EVER, "See its steps with `--trace`.");
  const printer = printerFor(result, atoms, scope);
  return { type: printType(program.type), value: printer.value(), names: printer.generated() };
}

export const calculus: Calculus = {
  name: "freshml",
  lexer: LEXER,
  declarationWords: ["type"],
  examples: [
    ["{a} ⊢ let <<x>>y = <<a>>a in (x, y)", "An expression, to run it; its atoms stand before ⊢"],
    ["type lam = Var of name | Lam of <<name>>lam", "A datatype"],
    ["def var = fun f(x) = Var(x)", "A definition"],
    ["theorem t : {a, b} ⊢ <<a>>a ≈ <<b>>b", "A claim: e : τ, e ⇓ v, or two sides with ≈, ≉, ≤ or ≰"],
  ],
  declare(text, scope) {
    if (text.startsWith("theorem")) return settle(text, scope);
    if (text.startsWith("type")) declareDatatypes(text, scope);
    else {
      const { name, body } = parse(definition, LEXER, text);
      defineTerm(scope, DEFINITIONS, name, new Elaborator(scope, NO_CONTEXT).infer(body));
    }
    return undefined;
  },
  evaluate,
  trace(text, scope) {
    const [context, tree] = parse(openTerm, LEXER, text);
    const program = new Elaborator(scope, context).infer(tree);
    return traceOf(program.term, closedAtoms(context), scope, budgetFor(scope, tree));
  },
  typeOf(text, scope) {
    const [context, tree] = parse(openTerm, LEXER, text);
    return printType(new Elaborator(scope, context).infer(tree).type);
  },
};
