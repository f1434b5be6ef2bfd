// The nu-calculus definitions of a scope, for reading terms and for printing them.
import { definitionOf } from "../derive/definitions.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Definitions } from "../elaborate/terms.ts";
import type { Term } from "../kernel/index.ts";
import type { Folding } from "../syntax/printer.ts";
import type { Namespace, Scope } from "./calculus.ts";

export const DEFINITIONS: Namespace<Term> = { noun: "definition" };
export const TYPES: Namespace<Abbreviation> = { noun: "type" };

export function definitionsIn(scope: Scope, observe?: Definitions["observe"]): Definitions {
  return {
    find: (word) => scope.find(DEFINITIONS, word),
    names: () => scope.names(DEFINITIONS),
    types: { find: (word) => scope.find(TYPES, word), names: () => scope.names(TYPES) },
    moduleDeclaring: scope.settings.moduleDeclaring,
    observe,
  };
}

/** Folds the definitions and abbreviations whose names mean the same in this scope. */
export function foldingIn(scope: Scope): Folding {
  return (item) => {
    if (item.kind === "abbreviation") return scope.peek(TYPES, item.name) === item ? item.name : undefined;
    const definition = definitionOf(item);
    return definition && scope.peek(DEFINITIONS, definition.name) === definition.body
      ? definition.name
      : undefined;
  };
}
