// The changes to a context that cannot alter its result. A call has no effect but to make names, so one whose
// result is unused can go, and one whose result is used once can move to that place, unless a `λ` is in between.
import { newName, styledVariable } from "../../../derive/atoms.ts";
import { closePattern, type Pattern } from "../../../derive/patterns.ts";
import { mapParts, onlyWithState, subtermsOf } from "../../../derive/terms.ts";
import { app, conditional, FALSE, isAtom, isProjection, lam, name, nu } from "../../../kernel/index.ts";
import { occursFree, pair, sameTerm, TRUE } from "../../../kernel/index.ts";
import type { Atom, Lam, Term, Type } from "../../../kernel/index.ts";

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
  const definition = asDefinition(term);
  if (definition === undefined) return mapParts(term, withoutUnused);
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
  readonly #hasPatterns: boolean;
  readonly #counts = new Map<readonly string[], number>();

  constructor(taken: ReadonlySet<string>, hasPatterns: boolean) {
    this.#hasPatterns = hasPatterns;
    this.#taken = taken;
  }

  visit(term: Term, isWhole: boolean = false): Term {
    if (isAtom(term)) return this.#values.get(term) ?? term;
    if (term.kind === "constant") return term;
    if (term.kind === "lam") return this.#abstraction(term, false, isWhole ? STEMS.subject : undefined);
    const definition = asDefinition(term);
    if (definition !== undefined) return this.#definition(definition);
    const result = mapParts(term, (part) => this.visit(part));
    if (isProjection(result) && result.whole.kind === "pair")
      return result.kind === "fst" ? result.whole.left : result.whole.right;
    return result.kind === "if" ? choice(result.condition, result.whenTrue, result.whenFalse) : result;
  }

  #abstraction(
    { binder, body }: Pick<Definition, "binder" | "body">,
    sugared: boolean,
    stems?: readonly string[],
  ): Lam {
    const pattern = this.#pattern(binder.type, sugared, stems);
    return closePattern(pattern, this.#with(binder, valueOf(pattern), body));
  }

  #pattern(type: Type, sugared: boolean, stems: readonly string[] = stemsFor(type)): Pattern {
    if (type.kind !== "product" || !this.#hasPatterns)
      return { whole: styledVariable(this.#label(stems), type, { sugared }) };
    const whole = styledVariable(this.#label(STEMS.product), type, { sugared, pattern: true });
    return { whole, parts: [this.#pattern(type.left, true), this.#pattern(type.right, true)] };
  }

  #definition({ binder, body, value: written }: Definition): Term {
    const value = written === undefined ? newName() : this.visit(written);
    const isSmall = isAtom(value) || value.kind === "constant";
    const moves = value.depth <= DEEPEST_INLINED && occursOnce(binder, body, value.kind === "lam");
    if (isSmall || moves || body === binder) return this.#with(binder, value, body);
    if (value.kind === "nu" && value.body === value.binder) {
      const n = name(this.#label(STEMS.own));
      return nu(n, this.#with(binder, n, body));
    }
    return app(this.#abstraction({ binder, body }, true), value);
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

function valueOf({ whole, parts }: Pattern): Term {
  return parts === undefined ? whole : pair(valueOf(parts[0]), valueOf(parts[1]));
}

/** An `if`, moved inside pairs that differ in one part only. */
function choice(condition: Term, whenTrue: Term, whenFalse: Term): Term {
  if (whenTrue.kind === "pair" && whenFalse.kind === "pair") {
    if (sameTerm(whenTrue.left, whenFalse.left))
      return pair(whenTrue.left, choice(condition, whenTrue.right, whenFalse.right));
    if (sameTerm(whenTrue.right, whenFalse.right))
      return pair(choice(condition, whenTrue.left, whenFalse.left), whenTrue.right);
  }
  return whenTrue === TRUE && whenFalse === FALSE ? condition : conditional(condition, whenTrue, whenFalse);
}

function stemsFor(type: Type): readonly string[] {
  if (type.kind === "int" || type.kind === "ref" || type.kind === "list") return onlyWithState(type);
  return STEMS[type.kind === "variable" ? "name" : type.kind];
}

/** An equivalent context that is no larger, whose binders have short labels other than those `taken`. */
export function tidy(context: Term, taken: ReadonlySet<string> = new Set()): Term {
  return new Inliner(taken, false).visit(withoutUnused(context), true);
}

/** Like `tidy`, but each pair is taken apart by a pattern where it is bound. That is larger, and easier to read. */
export function presented(context: Term, taken: ReadonlySet<string>): Term {
  return new Inliner(taken, true).visit(withoutUnused(context), true);
}
