// Which instances of a truth bear on a goal: those that speak of the calls that it makes.
import { freshLike, newName } from "../../../derive/atoms.ts";
import { isRedex } from "../../../derive/axioms.ts";
import { bodyAt, freeAtoms, isBinder, spine, substituteAll, subtermsOf } from "../../../derive/terms.ts";
import { inhabitant } from "../../../derive/values.ts";
import { avoids, FALSE, isAtom, NO_ATOMS, pair, sameTerm, spend, TRUE } from "../../../kernel/index.ts";
import type { Atom, AtomSet, Context, Term, Type, Variable } from "../../../kernel/index.ts";
import type { Truth } from "./truths.ts";

export interface Instance {
  readonly truth: Truth;
  /** A term for each variable. It need not be a value, and may mention `locals`. */
  readonly terms: readonly Term[];
  /** Whether no call suggested one of the terms. */
  readonly isGuess?: boolean;
}

const [MOST_CANDIDATES, MOST_OF_ONE_TRUTH] = [6, 200];

function distinct(terms: readonly Term[]): Term[] {
  return terms.filter((term, index) => terms.findIndex((other) => sameTerm(term, other)) === index);
}

/** The calls of unknown functions in some terms, but for those that use the argument of a `λ`. */
export class Calls {
  /** What the terms bind by `ν`, or by `let` to a term. Each comes after those that it needs. */
  readonly locals = new Map<Atom, Term | undefined>();
  readonly all: Term[] = [];

  add(term: Term, hidden: AtomSet = NO_ATOMS): void {
    spend(1);
    if (isRedex(term)) this.add(term.arg, hidden);
    const bound = isRedex(term) ? term.fn : term;
    if (isBinder(bound)) {
      const atom = freshLike(bound.binder);
      const isLocal = isRedex(term) ? avoids(term.arg, hidden) : term.kind === "nu";
      if (isLocal) this.locals.set(atom, isRedex(term) ? term.arg : undefined);
      this.add(bodyAt(bound, atom), isLocal ? hidden : hidden.with(atom));
      return;
    }
    if (term.kind === "app" && avoids(term, hidden) && !this.all.some((old) => sameTerm(old, term)))
      this.all.push(term);
    for (const part of subtermsOf(term)) this.add(part, hidden);
  }

  /** Fits a pattern to a term, through its `let`s. Where they differ it goes on, and counts the nodes that agree. */
  fit(
    pattern: Term,
    term: Term,
    isOpen: (atom: Atom) => boolean,
    found: (x: Atom, term: Term) => void,
  ): number {
    spend(1);
    if (pattern.type !== term.type) return 0;
    if (pattern.kind === "constant") return pattern === term || term.kind !== "constant" ? 1 : 0;
    if (isAtom(pattern)) {
      if (isOpen(pattern)) found(pattern, term);
      return pattern === term ? 1 : 0;
    }
    const meant = (isAtom(term) ? this.locals.get(term) : undefined) ?? term;
    if (pattern.kind !== meant.kind || isBinder(pattern) || spine(pattern).head.kind === "lam") return 0;
    if (pattern.kind === "app" && !this.#sameHead(pattern, meant)) return 0;
    const parts = subtermsOf(meant);
    return subtermsOf(pattern).reduce(
      (sum, part, at) => sum + this.fit(part, parts[at] as Term, isOpen, found),
      1,
    );
  }

  #sameHead(pattern: Term, term: Term): boolean {
    const [own, other] = [spine(pattern).head, spine(term).head];
    return !isAtom(own) || !isAtom(other) || own === other || this.locals.has(other);
  }

  /** The locals that some terms need, in order. */
  neededBy(terms: readonly Term[]): Atom[] {
    let atoms = terms.reduce<AtomSet>((sofar, term) => sofar.union(freeAtoms(term)), NO_ATOMS);
    const needed: Atom[] = [];
    for (const [atom, value] of [...this.locals].reverse()) {
      if (!atoms.has(atom)) continue;
      needed.unshift(atom);
      if (value !== undefined) atoms = atoms.union(freeAtoms(value));
    }
    return needed;
  }
}

/** The calls in a term that are not themselves applied. */
function patternsIn(term: Term, isApplied: boolean = false): Term[] {
  spend(1);
  const inner = subtermsOf(term).flatMap((part, at) => patternsIn(part, term.kind === "app" && at === 0));
  return term.kind === "app" && !isApplied && spine(term).head.kind !== "lam" ? [term, ...inner] : inner;
}

function simplest(type: Type, context: Context, calls: Calls): Term[] {
  if (type.kind === "bool") return [TRUE, FALSE];
  const atoms = [...context.variables.toArray(), ...context.names.toArray(), ...calls.locals.keys()];
  const own: Term[] = atoms.filter((atom) => atom.type === type);
  if (type.kind === "product") {
    const seconds = simplest(type.right, context, calls);
    own.push(
      ...simplest(type.left, context, calls)
        .slice(0, MOST_CANDIDATES)
        .flatMap((first) => seconds.map((second) => pair(first, second))),
    );
  } else if (!type.generic) own.push(type.kind === "name" ? newName() : inhabitant(type));
  return own.slice(0, MOST_CANDIDATES);
}

/** The boolean of an instance, with each term in the place of its variable. Only its calls matter. */
export function sketchOf({ truth, terms }: Instance): Term {
  return substituteAll(
    truth.proof.conclusion.left,
    new Map(truth.variables.map((x, at) => [x, terms[at] as Term])),
  );
}

function instancesOf(truth: Truth, context: Context, calls: Calls): Instance[] {
  const matched = new Map<Atom, Term[]>(truth.variables.map((x) => [x, []]));
  for (const pattern of patternsIn(truth.proof.conclusion.left))
    for (const call of calls.all)
      calls.fit(
        pattern,
        call,
        (x) => matched.has(x),
        (x, term) => matched.get(x)?.push(term),
      );
  const candidates = (x: Variable): Term[] => {
    const found = distinct(matched.get(x) ?? []).slice(0, MOST_CANDIDATES);
    return found.length > 0 && x.type.kind !== "bool" ? found : simplest(x.type, context, calls);
  };
  return truth.variables
    .map(candidates)
    .reduce<Term[][]>(
      (lists, some) =>
        lists.flatMap((list) => some.map((term) => [...list, term])).slice(0, MOST_OF_ONE_TRUTH),
      [[]],
    )
    .map((terms) => ({ truth, terms, isGuess: [...matched.values()].some(({ length }) => length === 0) }));
}

/** From 0 to 1: how much of the calls of an instance is there already. */
function bearing(instance: Instance, calls: Calls): number {
  const shares = distinct(patternsIn(sketchOf(instance))).map((pattern) => {
    const fits = calls.all.map((call) =>
      sameTerm(pattern, call)
        ? 1
        : calls.fit(
            pattern,
            call,
            () => false,
            () => undefined,
          ) / pattern.size,
    );
    const best = Math.min(1, Math.max(0, ...fits));
    return best === 1 ? 1 : best / 2;
  });
  if (shares.length === 0) return 1;
  return (Math.max(...shares) + shares.reduce((sum, share) => sum + share, 0) / shares.length) / 2;
}

/** The instances that are not `taken`, with those first that bear most on the calls. */
export function instancesFor(
  truths: readonly Truth[],
  context: Context,
  calls: Calls,
  taken: readonly Instance[],
): Instance[] {
  const isTaken = ({ truth, terms }: Instance): boolean =>
    taken.some(
      (old) => old.truth === truth && old.terms.every((term, at) => sameTerm(term, terms[at] as Term)),
    );
  return truths
    .flatMap((truth) => instancesOf(truth, context, calls))
    .filter((instance) => !isTaken(instance))
    .map((instance) => ({ instance, rank: bearing(instance, calls) / (instance.isGuess === true ? 2 : 1) }))
    .sort((one, other) => other.rank - one.rank)
    .map(({ instance }) => instance);
}
