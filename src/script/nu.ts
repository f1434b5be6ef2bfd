// The nu-calculus as a calculus of scripts: its declarations, and running a term.
import { markDefinition, writtenTypeOf } from "../derive/definitions.ts";
import { valueAsTerm } from "../derive/values.ts";
import { elaborateDefinition } from "../elaborate/definitions.ts";
import { readTerm } from "../elaborate/read.ts";
import { elaborateAbbreviation } from "../elaborate/types.ts";
import { atomSet, evaluate, name, NO_ATOMS } from "../kernel/index.ts";
import { parse } from "../syntax/combinators.ts";
import { abbreviation, declaredNames, definition, NU_LEXER } from "../syntax/grammar.ts";
import { Naming } from "../syntax/naming.ts";
import { printTerm, printType } from "../syntax/printer.ts";
import { fail } from "../syntax/problem.ts";
import { NAMES, TYPE, UNRESERVED } from "../syntax/unreserved.ts";
import type { Calculus, Evaluation, Scope } from "./calculus.ts";
import { DEFINITIONS, definitionsIn, foldingIn, refuseDouble, TYPES } from "./definitions.ts";
import { traceOf } from "./trace.ts";
import { checkTheorem } from "./theorem.ts";

function define(text: string, scope: Scope): void {
  const tree = parse(definition, NU_LEXER, text);
  refuseDouble(scope, DEFINITIONS, tree.name);
  const defined = elaborateDefinition(tree, definitionsIn(scope));
  markDefinition(defined.body, defined);
  scope.define(DEFINITIONS, tree.name, defined.body, () => printType(defined.type, foldingIn(scope)));
}

function abbreviate(text: string, scope: Scope): void {
  const tree = parse(abbreviation, NU_LEXER, text);
  refuseDouble(scope, TYPES, tree.name);
  const declared = elaborateAbbreviation(tree, definitionsIn(scope));
  scope.define(TYPES, tree.name, declared, () => printType(declared.body, foldingIn(scope)));
}

/** A declared name is a definition whose body is that name. */
function declareNames(text: string, scope: Scope): void {
  for (const word of parse(declaredNames, NU_LEXER, text)) {
    refuseDouble(scope, DEFINITIONS, word);
    scope.define(DEFINITIONS, word, name(word.text), () => "ν");
  }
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
  declarationWords: UNRESERVED,
  declare(text, scope) {
    if (text.startsWith("theorem")) return checkTheorem(text, scope);
    (text.startsWith(TYPE) ? abbreviate : text.startsWith(NAMES) ? declareNames : define)(text, scope);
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
