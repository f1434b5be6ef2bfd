// Types share their parts, so a short script can have types that no export could write out. This measures them first.
import { declaredType, styleOf } from "../derive/atoms.ts";
import { writtenTypeOf } from "../derive/definitions.ts";
import { subtermsOf } from "../derive/terms.ts";
import { expansionOf, type WrittenType } from "../derive/written-types.ts";
import { hypothesesOf, type Judgement, type Term } from "../kernel/index.ts";
import type { Folding } from "../syntax/printer.ts";

function sum<T>(items: readonly T[], size: (item: T) => number): number {
  return items.reduce((total, item) => total + size(item), 0);
}

/** Counts the nodes of the types that are shown, where what `folding` names is shown by that name. */
export class TypeLoad {
  readonly #folding: Folding;
  readonly #known = new Map<Term | WrittenType, number>();

  constructor(folding: Folding = () => undefined) {
    this.#folding = folding;
  }

  ofJudgement(judgement: Judgement): number {
    const compared = [judgement, ...hypothesesOf(judgement)];
    return (
      sum(judgement.variables.toArray(), (x) => this.ofType(declaredType(x))) +
      sum(
        compared,
        ({ left, right }) => this.ofType(writtenTypeOf(left)) + this.ofTerm(left) + this.ofTerm(right),
      )
    );
  }

  ofTerm(term: Term): number {
    if (this.#folding(term) !== undefined) return 0;
    return this.#known.get(term) ?? this.#keep(term, this.ofParts(term));
  }

  /** The same, even if the term itself has a name. */
  ofParts(term: Term): number {
    const inner = sum(subtermsOf(term), (part) => this.ofTerm(part));
    if (term.kind !== "lam") return inner;
    // A pattern spells out the levels of its type, whatever that is called.
    const levels = styleOf(term.binder).pattern === true ? term.binder.type.depth : 0;
    return inner + Math.max(levels, this.ofType(declaredType(term.binder)));
  }

  ofType(type: WrittenType): number {
    if (!("meaning" in type)) return type.size;
    const known = this.#known.get(type);
    if (known !== undefined) return known;
    if (type.kind === "abbreviated" && this.#folding(type.abbreviation) === undefined)
      return this.#keep(type, this.ofType(expansionOf(type)));
    return this.#keep(
      type,
      1 + sum(type.kind === "composite" ? type.parts : type.args, (part) => this.ofType(part)),
    );
  }

  #keep(key: Term | WrittenType, size: number): number {
    this.#known.set(key, size);
    return size;
  }
}
