// The changes to a context that cannot alter its result. A call has no effect but to make names, so one whose
// result is unused can go, and one whose result is used once can move to that place, unless a `λ` is in between.
import { letVariable, newName } from "../../derive/atoms.ts";
import { mapParts, subtermsOf } from "../../derive/terms.ts";
import {
  app,
  FALSE,
  isAtom,
  isProjection,
  lam,
  name,
  nu,
  occursFree,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import type { Atom, Lam, Nu, Term, Type } from "../../kernel/index.ts";

/** How deep a term may be and still read well in the place of its variable. */
const DEEPEST_INLINED = 12;

/** A `let` or a `ν`. */
export interface Definition {
  readonly binder: Atom;
  readonly body: Term;
  /** Absent for a `ν`. */
  readonly value: Term | undefined;
}

export function asDefinition(term: Term): Definition | undefined {
  if (term.kind === "nu") return { binder: term.binder, body: term.body, value: undefined };
  if (term.kind !== "app" || term.fn.kind !== "lam") return undefined;
  return { binder: term.fn.binder, body: term.fn.body, value: term.arg };
}

/** Whether `atom` occurs just once in `whole`, and under no `λ` unless `crossesLambda`. */
function occursOnce(atom: Atom, whole: Term, crossesLambda: boolean): boolean {
  for (let term = whole; term !== atom;) {
    if (term.kind === "lam" && !crossesLambda) return false;
    const isLet = term.kind === "app" && term.fn.kind === "lam";
    const holders = subtermsOf(term).filter((part) => occursFree(atom, part));
    const [holder] = holders;
    if (holder === undefined || holders.length > 1) return false;
    term = isLet && term.kind === "app" && holder === term.fn ? (holder as Lam).body : holder;
  }
  return true;
}

function withoutUnused(term: Term): Term {
  if (isAtom(term) || term.kind === "bool" || term.kind === "unit") return term;
  if (term.kind === "lam") return lam(term.binder, withoutUnused(term.body));
  const definition = asDefinition(term);
  if (definition === undefined) return mapParts(term as Exclude<typeof term, Nu>, withoutUnused);
  const { binder, value } = definition;
  const body = withoutUnused(definition.body);
  if (!occursFree(binder, body)) return body;
  return binder.kind === "name" ? nu(binder, body) : app(lam(binder, body), withoutUnused(value as Term));
}

const STEMS = {
  subject: ["h"],
  arrow: ["f", "g"],
  bool: ["b", "c"],
  name: ["x", "y", "z"],
  own: ["n", "m"],
  product: ["p", "q"],
  unit: ["u"],
};

/** Rebuilds a term with new binders, so that nothing put in the place of a variable is captured. */
class Inliner {
  readonly #values = new Map<Atom, Term>();
  readonly #taken: ReadonlySet<string>;
  readonly #counts = new Map<readonly string[], number>();

  constructor(taken: ReadonlySet<string>) {
    this.#taken = taken;
  }

  visit(term: Term, isWhole: boolean = false): Term {
    if (isAtom(term)) return this.#values.get(term) ?? term;
    if (term.kind === "bool" || term.kind === "unit") return term;
    if (term.kind === "lam") {
      const x = variable(this.#label(isWhole ? STEMS.subject : stemsFor(term.binder.type)), term.binder.type);
      return lam(x, this.#with(term.binder, x, term.body));
    }
    const definition = asDefinition(term);
    if (definition !== undefined) return this.#definition(definition);
    const result = mapParts(term as Exclude<typeof term, Nu>, (part) => this.visit(part));
    if (isProjection(result) && result.whole.kind === "pair")
      return result.kind === "fst" ? result.whole.left : result.whole.right;
    if (result.kind !== "if") return result;
    return result.whenTrue === TRUE && result.whenFalse === FALSE ? result.condition : result;
  }

  #definition({ binder, body, value: written }: Definition): Term {
    const value = written === undefined ? newName() : this.visit(written);
    const isSmall = isAtom(value) || value.kind === "bool" || value.kind === "unit";
    const moves = value.depth <= DEEPEST_INLINED && occursOnce(binder, body, value.kind === "lam");
    if (isSmall || moves || body === binder) return this.#with(binder, value, body);
    if (value.kind === "nu" && value.body === value.binder) {
      const n = name(this.#label(STEMS.own));
      return nu(n, this.#with(binder, n, body));
    }
    const x = letVariable(this.#label(stemsFor(binder.type)), binder.type);
    return app(lam(x, this.#with(binder, x, body)), value);
  }

  #with(binder: Atom, value: Term, body: Term): Term {
    const shadowed = this.#values.get(binder) ?? binder;
    this.#values.set(binder, value);
    const result = this.visit(body);
    this.#values.set(binder, shadowed);
    return result;
  }

  /** No two binders get one label, so that a list of calls can refer to them. */
  #label(stems: readonly string[]): string {
    for (let count = this.#counts.get(stems) ?? 0; ; count++) {
      const round = Math.floor(count / stems.length);
      const label = `${stems[count % stems.length] as string}${round === 0 ? "" : round}`;
      this.#counts.set(stems, count + 1);
      if (!this.#taken.has(label)) return label;
    }
  }
}

function stemsFor(type: Type): readonly string[] {
  return STEMS[type.kind === "variable" ? "name" : type.kind];
}

/** An equivalent context that is no larger, whose binders have short labels other than those `taken`. */
export function tidy(context: Term, taken: ReadonlySet<string> = new Set()): Term {
  return new Inliner(taken).visit(withoutUnused(context), true);
}
