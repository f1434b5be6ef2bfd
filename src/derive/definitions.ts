// A definition is its body, shared by every use. Knowing the body by identity lets goals be shown folded.
import { isAtom, type App, type Term } from "../kernel/index.ts";
import { declaredType } from "./atoms.ts";
import { composite, containing, elementOf, partsOfType, writtenLike } from "./written-types.ts";
import { type Abbreviation, type WrittenType } from "./written-types.ts";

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

function resultOf(operator: unknown, { arg }: App): WrittenType | undefined {
  if (operator === "ref") return containing("ref", writtenTypeOf(arg));
  if (operator === "get") return elementOf(writtenTypeOf(arg));
  if (operator === "fix" && arg.kind === "lam") return declaredType(arg.binder);
  return operator === "cons" && arg.kind === "pair" ? containing("list", writtenTypeOf(arg.left)) : undefined;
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
      if (term.fn.kind === "constant") return resultOf(term.fn.label, term) ?? term.type;
      return partsOfType(writtenTypeOf(term.fn))?.[1] ?? term.type;
    case "fst":
    case "snd":
      return partsOfType(writtenTypeOf(term.whole))?.[term.kind === "fst" ? 0 : 1] ?? term.type;
    case "constant":
    case "test":
      return term.type;
  }
}
