// The definitions of a scope in a calculus with a logic, for reading terms and for printing them.
import { definitionOf } from "../derive/definitions.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Definitions } from "../elaborate/terms.ts";
import type { Term } from "../kernel/index.ts";
import type { Lexer } from "../syntax/lexer.ts";
import type { Folding } from "../syntax/printer.ts";
import { confusion, plainTwin } from "../syntax/lookalikes.ts";
import { Problem, type Word } from "../syntax/problem.ts";
import { SUSPICIOUS, type Namespace, type Scope } from "./calculus.ts";

export const DEFINITIONS: Namespace<Term> = { noun: "definition" };
export const TYPES: Namespace<Abbreviation> = { noun: "type" };

/** Throws if `word` only looks like something in scope. That may come from another file, which no check of the text sees. */
export function refuseDouble(scope: Scope, space: Namespace<unknown>, word: Word): void {
  const text = plainTwin(word.text);
  if (text !== undefined && scope.find(space, { ...word, text }) !== undefined)
    throw confusion(word, text, `the ${space.noun}`);
}

export function definitionsIn(
  scope: Scope,
  observe?: Definitions["observe"],
  hasState: boolean = false,
): Definitions {
  // A place that is read twice is warned of once.
  let warned: Set<number> | undefined;
  const find = <T>(space: Namespace<T>, word: Word): T | undefined => {
    if (scope.peek(space, word.text) !== undefined) refuseDouble(scope, space, word);
    return scope.find(space, word);
  };
  return {
    find: (word) => find(DEFINITIONS, word),
    names: () => scope.names(DEFINITIONS),
    declaredName(word, meant) {
      const found = scope.peek(DEFINITIONS, word.text);
      if (found?.kind !== "name" || found.label !== word.text || found !== (meant ?? found)) return undefined;
      find(DEFINITIONS, word);
      return found;
    },
    types: { find: (word) => find(TYPES, word), names: () => scope.names(TYPES) },
    moduleDeclaring: scope.settings.moduleDeclaring,
    observe,
    hasState,
    warn(message, at, ...notes) {
      if (warned?.has(at.start) !== true) scope.report(new Problem(SUSPICIOUS, message, at, { notes }));
      (warned ??= new Set()).add(at.start);
    },
  };
}

/** The same, for the terms that a lexer reads. */
export function definitionsFor(lexer: Lexer, scope: Scope, observe?: Definitions["observe"]): Definitions {
  return definitionsIn(scope, observe, lexer.hasState);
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
