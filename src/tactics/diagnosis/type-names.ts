// A program that a search made has plain types. This gives them the names that the goal's author uses.
import { declaredType, styledVariable, styleOf } from "../../derive/atoms.ts";
import { definitionOf } from "../../derive/definitions.ts";
import { close, isBinder, mapParts, subtermsOf } from "../../derive/terms.ts";
import { composite, expansionOf, partsOfType, type WrittenType } from "../../derive/written-types.ts";
import { isAtom, isCompound, type Atom, type Judgement, type Term, type Type } from "../../kernel/index.ts";

/** The abbreviations of arrows and products that a goal was written with, by their meanings. The outermost counts. */
function abbreviationsIn({ variables, left, right }: Judgement): Map<Type, WrittenType> {
  const parts = new Set<Term>([...variables.toArray(), left, right]);
  const written = new Set<WrittenType>();
  for (const part of parts) {
    const definition = definitionOf(part);
    if (definition !== undefined) written.add(definition.type);
    if (isAtom(part) || isBinder(part)) written.add(declaredType(isAtom(part) ? part : part.binder));
    for (const inner of subtermsOf(part)) parts.add(inner);
  }
  const found = new Map<Type, WrittenType>();
  for (const type of written) {
    if (type.kind === "composite") for (const part of type.parts) written.add(part);
    if (type.kind !== "abbreviated" || found.has(type.meaning) || partsOfType(type) === undefined) continue;
    found.set(type.meaning, type);
    written.add(expansionOf(type));
  }
  return found;
}

export function withTypeNames(program: Term, goal: Judgement): Term {
  const known = abbreviationsIn(goal);
  if (known.size === 0) return program;
  function named(type: Type): WrittenType {
    let written = known.get(type);
    if (written === undefined && (type.kind === "arrow" || type.kind === "product")) {
      const [first, second] = type.parts as [Type, Type];
      known.set(type, (written = composite(type.kind, named(first), named(second))));
    }
    return written ?? type;
  }
  const binders = new Map<Atom, Atom>();
  function visit(term: Term): Term {
    if (isAtom(term)) return binders.get(term) ?? term;
    if (isCompound(term)) return mapParts(term, visit);
    if (!isBinder(term)) return term;
    const { binder } = term;
    if (binder.kind === "variable" && !binders.has(binder))
      binders.set(binder, styledVariable(binder.label, named(binder.type), styleOf(binder)));
    return close(binders.get(binder) ?? binder, visit(term.body));
  }
  return visit(program);
}
