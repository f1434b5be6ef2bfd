// The declarations that every calculus with a logic has: `def`, `type`, `names` and `theorem`.
import { markDefinition } from "../derive/definitions.ts";
import { elaborateDefinition } from "../elaborate/definitions.ts";
import { elaborateAbbreviation } from "../elaborate/types.ts";
import { name } from "../kernel/index.ts";
import { parse } from "../syntax/combinators.ts";
import { abbreviation, declaredNames, definition } from "../syntax/grammar.ts";
import { printType } from "../syntax/printer.ts";
import { NAMES, TYPE, UNRESERVED } from "../syntax/unreserved.ts";
import type { Calculus, Scope } from "./calculus.ts";
import { DEFINITIONS, definitionsFor, foldingIn, refuseDouble, TYPES } from "./definitions.ts";
import type { Logic } from "./logic.ts";
import { checkTheorem } from "./theorem.ts";

function define(text: string, scope: Scope, { lexer }: Logic): void {
  const tree = parse(definition, lexer, text);
  refuseDouble(scope, DEFINITIONS, tree.name);
  const defined = elaborateDefinition(tree, definitionsFor(lexer, scope));
  markDefinition(defined.body, defined);
  scope.define(DEFINITIONS, tree.name, defined.body, () => printType(defined.type, foldingIn(scope)));
}

function abbreviate(text: string, scope: Scope, { lexer }: Logic): void {
  const tree = parse(abbreviation, lexer, text);
  refuseDouble(scope, TYPES, tree.name);
  const declared = elaborateAbbreviation(tree, definitionsFor(lexer, scope));
  scope.define(TYPES, tree.name, declared, () => printType(declared.body, foldingIn(scope)));
}

/** A declared name is a definition whose body is that name. */
function declareNames(text: string, scope: Scope, { lexer }: Logic): void {
  for (const word of parse(declaredNames, lexer, text)) {
    refuseDouble(scope, DEFINITIONS, word);
    scope.define(DEFINITIONS, word, name(word.text), () => "ν");
  }
}

/** The part of a calculus that follows from its logic. */
export function declarationsOf(
  logic: Logic,
): Pick<Calculus, "logic" | "lexer" | "declarationWords" | "declare"> {
  return {
    logic,
    lexer: logic.lexer,
    declarationWords: UNRESERVED,
    declare(text, scope) {
      if (text.startsWith("theorem")) return checkTheorem(text, scope, logic);
      (text.startsWith(TYPE) ? abbreviate : text.startsWith(NAMES) ? declareNames : define)(
        text,
        scope,
        logic,
      );
      return undefined;
    },
  };
}
