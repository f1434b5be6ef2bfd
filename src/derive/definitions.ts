// A definition is its body, shared by every use. Knowing the body by identity lets goals be shown folded.
import type { Term } from "../kernel/index.ts";

export interface Definition {
  readonly name: string;
  readonly body: Term;
}

const definitions = new WeakMap<Term, Definition>();

/** `term` is the definition's body, or that body at other types. The first name given to a term stays. */
export function markDefinition(term: Term, definition: Definition): void {
  if (term.kind !== "bool" && !definitions.has(term)) definitions.set(term, definition);
}

export function definitionOf(term: Term): Definition | undefined {
  return definitions.get(term);
}
