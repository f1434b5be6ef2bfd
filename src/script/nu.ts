// The nu-calculus as a calculus of scripts: `def`, `theorem`, and running a term.
import { markDefinition, writtenTypeOf } from "../derive/definitions.ts";
import { valueAsTerm } from "../derive/values.ts";
import { elaborateDefinition } from "../elaborate/definitions.ts";
import { readTerm } from "../elaborate/read.ts";
import { elaborateAbbreviation } from "../elaborate/types.ts";
import { atomSet, evaluate, NO_ATOMS } from "../kernel/index.ts";
import { parse } from "../syntax/combinators.ts";
import { abbreviation, definition, NU_LEXER } from "../syntax/grammar.ts";
import { Naming } from "../syntax/naming.ts";
import { printTerm, printType } from "../syntax/printer.ts";
import { fail } from "../syntax/problem.ts";
import { TYPE } from "../syntax/unreserved.ts";
import type { Calculus, Evaluation, Scope } from "./calculus.ts";
import { DEFINITIONS, definitionsIn, foldingIn, TYPES } from "./definitions.ts";
import { traceOf } from "./trace.ts";
import { checkTheorem } from "./theorem.ts";

function define(text: string, scope: Scope): void {
  const tree = parse(definition, NU_LEXER, text);
  const defined = elaborateDefinition(tree, definitionsIn(scope));
  markDefinition(defined.body, defined);
  scope.define(DEFINITIONS, tree.name, defined.body, () => printType(defined.type, foldingIn(scope)));
}

function abbreviate(text: string, scope: Scope): void {
  const tree = parse(abbreviation, NU_LEXER, text);
  const declared = elaborateAbbreviation(tree, definitionsIn(scope));
  scope.define(TYPES, tree.name, declared, () => printType(declared.body, foldingIn(scope)));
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
  declarationWords: [TYPE],
  declare(text, scope) {
    if (text.startsWith("theorem")) return checkTheorem(text, scope);
    (text.startsWith(TYPE) ? abbreviate : define)(text, scope);
    return undefined;
  },
  evaluate: run,
  typeOf: (text, scope) =>
    printType(writtenTypeOf(readTerm(text, definitionsIn(scope)).term), foldingIn(scope)),
  trace: traceOf,
  examples: [
    ["νn. n = n", "A term, to evaluate it"],
    ["νn. true ≈ true", "A judgement with ≈ or ≉, to decide it"],
    ["def never = λx:ν. false", "A declaration, as in a script"],
    ["theorem t : new ≈ νn. n", "A theorem without its proof, and then tactics, one step a line"],
  ],
};
