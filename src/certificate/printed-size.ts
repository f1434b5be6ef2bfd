// Records share their parts, so a few lines can stand for a statement too long to print.
import {
  ALLOCATION,
  hypothesesOf,
  isAtom,
  isCompound,
  isRelational,
  partAt,
  partCount,
  spend,
} from "../kernel/index.ts";
import type { Atom, Judgement, Term, Type } from "../kernel/index.ts";
import { operatorOf, type Operation } from "../kernel/state/index.ts";

/** The keywords, brackets and spaces of a typical node. */
const PUNCTUATION = 4;

function sum<T>(items: readonly T[], size: (item: T) => number): number {
  return items.reduce((total, item) => total + size(item), 0);
}

/** Any other use of an operator is printed by its name, which a variable could have too. */
function isWritable(term: Term): boolean {
  const label = operatorOf(term);
  if (label === undefined || label === "ref" || label === "get" || label === "neg") return true;
  const { arg } = term as Operation;
  if (label === "diverge") return arg.kind === "constant";
  if (label === "fix") return arg.kind === "lam" && arg.body.kind === "lam";
  return arg.kind === "pair" && (label !== "match" || arg.right.kind === "pair");
}

/** Estimates, to within a small factor, how many characters terms and judgements take. */
export class PrintedSize {
  readonly #known = new Map<Term | Type, number>();
  /** Every atom that is bound in what has been measured. */
  readonly binders: Atom[] = [];
  /** An operator that has been met in a form that has no notation. */
  unwritable: string | undefined;

  ofJudgement(judgement: Judgement): number {
    const spans = !isRelational(judgement)
      ? []
      : [judgement.span, ...(judgement.relation === "predicated" ? [judgement.symmetry] : [])];
    const sets = isRelational(judgement)
      ? spans.flatMap((span) => [span.leftNames, span.rightNames])
      : [judgement.names];
    const atoms = [...sets, judgement.variables].flatMap((set): Term[] => set.toArray());
    return (
      sum([...atoms, judgement.left, judgement.right], (term) => this.ofTerm(term)) +
      sum(atoms, ({ type }) => this.#ofType(type)) +
      sum(
        hypothesesOf(judgement),
        ({ label, left, right }) => label.length + this.ofTerm(left) + this.ofTerm(right),
      )
    );
  }

  ofTerm(term: Term): number {
    if (isAtom(term)) return term.label.length + 1;
    if (term.kind === "constant" && typeof term.label === "string") return PUNCTUATION;
    let size = this.#known.get(term);
    if (size !== undefined) return size;
    size = PUNCTUATION;
    if (term.kind === "constant") size += term.label.toString(16).length;
    else if (isCompound(term)) {
      if (!isWritable(term)) this.unwritable = operatorOf(term);
      for (let position = 0; position < partCount(term); position++)
        size += this.ofTerm(partAt(term, position));
    } else {
      this.binders.push(term.binder);
      size += this.ofTerm(term.binder) + this.#ofType(term.binder.type) + this.ofTerm(term.body);
    }
    return this.#keep(term, size);
  }

  #ofType(type: Type): number {
    const { parts } = type;
    if (parts.length === 0) return type.kind === "variable" ? type.label.length : 1;
    return this.#known.get(type) ?? this.#keep(type, PUNCTUATION + sum(parts, (part) => this.#ofType(part)));
  }

  #keep(key: Term | Type, size: number): number {
    spend(ALLOCATION / 2);
    this.#known.set(key, size);
    return size;
  }
}
