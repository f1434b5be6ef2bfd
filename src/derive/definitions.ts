// A definition is its body, shared by every use. Knowing the body by identity lets goals be shown folded.
import { isAtom, type Term } from "../kernel/index.ts";
import { declaredType } from "./atoms.ts";
import { composite, partsOfType, writtenLike, type Abbreviation, type WrittenType } from "./written-types.ts";

export interface Definition {
  readonly name: string;
  readonly body: Term;
  /** Its type, as it was declared. */
  readonly type: WrittenType;
}

const definitions = new WeakMap<Term | Abbreviation, Definition>();

/** `term` is the definition's body, or that body at other types. The first name given to a term stays. */
export function markDefinition(term: Term, definition: Definition): void {
  if (term.kind !== "constant" && !isAtom(term) && !definitions.has(term)) definitions.set(term, definition);
}

export function definitionOf(item: Term | Abbreviation): Definition | undefined {
  return definitions.get(item);
}

/** The type of a term, with the abbreviations that its variables and definitions were declared with. */
export function writtenTypeOf(term: Term): WrittenType {
  if (isAtom(term)) return declaredType(term);
  const definition = definitionOf(term);
  if (definition !== undefined) return writtenLike(definition.type, term.type);
  switch (term.kind) {
    case "lam":
      return composite("arrow", declaredType(term.binder), writtenTypeOf(term.body));
    case "pair":
      return composite("product", writtenTypeOf(term.left), writtenTypeOf(term.right));
    case "nu":
      return writtenTypeOf(term.body);
    case "if":
      return writtenTypeOf(term.whenTrue);
    case "app":
      return partsOfType(writtenTypeOf(term.fn))?.[1] ?? term.type;
    case "fst":
    case "snd":
      return partsOfType(writtenTypeOf(term.whole))?.[term.kind === "fst" ? 0 : 1] ?? term.type;
    case "constant":
    case "test":
      return term.type;
  }
}
