// The nu-calculus definitions of a scope, for reading terms and for printing them.
import { definitionOf } from "../derive/definitions.ts";
import type { Definitions } from "../elaborate/terms.ts";
import type { Term } from "../kernel/index.ts";
import type { Folding } from "../syntax/printer.ts";
import type { Namespace, Scope } from "./calculus.ts";

export const DEFINITIONS: Namespace<Term> = { noun: "definition" };

export function definitionsIn(scope: Scope, observe?: Definitions["observe"]): Definitions {
  return { find: (word) => scope.find(DEFINITIONS, word), names: () => scope.names(DEFINITIONS), observe };
}

/** Folds the definitions whose names mean the same in this scope. */
export function foldingIn(scope: Scope): Folding {
  return (term) => {
    const definition = definitionOf(term);
    return definition && scope.peek(DEFINITIONS, definition.name) === definition.body
      ? definition.name
      : undefined;
  };
}
