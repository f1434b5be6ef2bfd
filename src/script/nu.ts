// The nu-calculus as a calculus of scripts: `def`, `theorem`, and running a term.
import P from "parsimmon";
import { markDefinition } from "../derive/definitions.ts";
import { valueAsTerm } from "../derive/values.ts";
import { readTerm } from "../elaborate/read.ts";
import { elaborateTerm } from "../elaborate/terms.ts";
import { atomSet, evaluate, NO_ATOMS } from "../kernel/index.ts";
import { anyToken, identifier, parse, token } from "../syntax/combinators.ts";
import { NU_LEXER, term } from "../syntax/grammar.ts";
import { Naming } from "../syntax/naming.ts";
import { printTerm, printType } from "../syntax/printer.ts";
import { fail } from "../syntax/problem.ts";
import type { Calculus, Evaluation, Scope } from "./calculus.ts";
import { DEFINITIONS, definitionsIn } from "./definitions.ts";
import { traceOf } from "./trace.ts";
import { checkTheorem } from "./theorem.ts";

const definition = P.seq(
  anyToken.then(identifier("a name for the definition")),
  token("=", "`=`", "A definition has the form `def name = term`. For parameters, use `λ`.").then(term),
);

function define(text: string, scope: Scope): void {
  const [name, tree] = parse(definition, NU_LEXER, text);
  const explainUnknown = (unknown: string): string[] =>
    unknown === name.text
      ? ["A definition mentions only earlier ones: the nu-calculus has no recursion."]
      : [];
  const body = elaborateTerm({ tree, atoms: new Map(), explainUnknown }, definitionsIn(scope));
  markDefinition(body, { name: name.text, body });
  scope.define(DEFINITIONS, name, body, () => printType(body.type));
}

function run(text: string, scope: Scope): Evaluation {
  const { context, term: program } = readTerm(text, definitionsIn(scope));
  const [free] = program.variables.toArray();
  if (free !== undefined) {
    const advice = `Bind it with \`let ${free.label} = … in\`. Only names may be left free, as in \`{a} ⊢ a = a\`.`;
    fail(
      "not-closed",
      `only a closed term can be evaluated, and \`${free.label}\` is free`,
      { start: 0, end: text.length },
      advice,
    );
  }
  const { made, value } = evaluate(program);
  const naming = new Naming({ names: context.names.union(atomSet(made)), variables: NO_ATOMS });
  return {
    type: printType(program.type),
    names: made.map((n) => naming.labelOf(n)),
    value: printTerm(valueAsTerm(value), { naming }),
  };
}

export const NU_CALCULUS: Calculus = {
  name: "nu",
  lexer: NU_LEXER,
  declarationWords: [],
  declare(text, scope) {
    if (text.startsWith("theorem")) return checkTheorem(text, scope);
    define(text, scope);
    return undefined;
  },
  evaluate: run,
  typeOf: (text, scope) => printType(readTerm(text, definitionsIn(scope)).term.type),
  trace: traceOf,
  examples: [
    ["νn. n = n", "A term, to evaluate it"],
    ["νn. true ≈ true", "A judgement with ≈ or ≉, to decide it"],
    ["def never = λx:ν. false", "A declaration, as in a script"],
    ["theorem t : new ≈ νn. n", "A theorem without its proof, and then tactics, one step a line"],
  ],
};
