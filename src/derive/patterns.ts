// Patterns. `λ(x, y). M` is `λp. let x = p.1 in let y = p.2 in M`, for a `p` that remembers being a pattern.
import { app, lam, occursFree, projection, type Lam, type Term, type Variable } from "../kernel/index.ts";
import { hasStyle, isSugared, styleOf } from "./atoms.ts";

/** The variable for a whole pattern, and the patterns that it is taken apart into. */
export interface Pattern {
  readonly whole: Variable;
  readonly parts?: readonly [Pattern, Pattern] | undefined;
}

function takenApart({ whole, parts }: Pattern, body: Term): Term {
  if (parts === undefined) return body;
  const second = app(closePattern(parts[1], body), projection("snd", whole));
  return app(closePattern(parts[0], second), projection("fst", whole));
}

/** `λpattern. body` */
export function closePattern(pattern: Pattern, body: Term): Lam {
  return lam(pattern.whole, takenApart(pattern, body));
}

/** What a `λ` binds, as it was written. A variable is given as the `λ` that binds it. */
export type Bound = Lam | readonly [] | readonly [Bound, Bound];

function component(term: Term, kind: "fst" | "snd", whole: Variable, byStructure: boolean): Lam | undefined {
  if (term.kind !== "app" || term.fn.kind !== "lam") return undefined;
  if (!isSugared(term.fn.binder) && (!byStructure || hasStyle(term.fn.binder))) return undefined;
  return term.arg.kind === kind && term.arg.whole === whole ? term.fn : undefined;
}

/**
 * A `λ` as a pattern and the body after it. Where a step has broken the pattern, its variable stands for it.
 * `byStructure` also finds a pattern whose variables the kernel has renamed.
 */
export function openPattern(term: Lam, byStructure: boolean = false): { bound: Bound; body: Term } {
  const { binder, body } = term;
  const plain = { bound: term, body };
  if (styleOf(binder).pattern !== true && !(byStructure && wasPattern(binder))) return plain;
  if (binder.type.kind === "unit") return occursFree(binder, body) ? plain : { bound: [], body };
  const first = component(body, "fst", binder, byStructure);
  const left = first && first.binder !== binder ? openPattern(first, byStructure) : undefined;
  const second = left && component(left.body, "snd", binder, byStructure);
  if (left === undefined || second === undefined || occursFree(binder, second)) return plain;
  if (binds(left.bound, binder)) return plain;
  const right = openPattern(second, byStructure);
  return { bound: [left.bound, right.bound], body: right.body };
}

function wasPattern(binder: Variable): boolean {
  return !hasStyle(binder) && binder.label === (binder.type.kind === "unit" ? "u" : "p");
}

function binds(bound: Bound, x: Variable): boolean {
  return "kind" in bound ? bound.binder === x : bound.some((part) => binds(part, x));
}
