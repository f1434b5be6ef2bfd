// The types that were written beside terms. One is shown until a step changes its term.
import { isAtom, type Term } from "../kernel/index.ts";
import { definitionOf } from "./definitions.ts";
import type { WrittenType } from "./written-types.ts";

export interface Annotation {
  readonly type: WrittenType;
  /** It is the `τ` of `let f x : τ = M`, and not of `(M : τ)`. */
  readonly isResult: boolean;
}

const annotations = new WeakMap<Term, Annotation>();

/** An atom, a constant or a definition is shared by all its uses, so it cannot remember what stood beside one. */
export function annotate(term: Term, annotation: Annotation): void {
  const isShared = isAtom(term) || term.kind === "constant" || definitionOf(term) !== undefined;
  if (!isShared) annotations.set(term, annotation);
}

export function annotationOf(term: Term): Annotation | undefined {
  return annotations.get(term);
}
