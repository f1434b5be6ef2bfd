// Finds the instance of a lemma that fits a term: under binders, up to α-conversion, and for metavariables too.
import { arityOf, encodedArity } from "../../derive/atoms.ts";
import type { Side } from "../../derive/steps.ts";
import {
  bodyAt,
  closeAll,
  freeAtoms,
  openingAtom,
  partsOf,
  spine,
  substitute,
  type Binder,
} from "../../derive/terms.ts";
import {
  atomSet,
  avoids,
  bind,
  BOOL,
  formed,
  isAtom,
  isCompound,
  isValue,
  lam,
  lookUp,
  NO_ATOMS,
  sameTerm,
  spend,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import type {
  Atom,
  AtomMap,
  AtomSet,
  Compound,
  Term,
  Type,
  TypeVariable,
  Variable,
} from "../../kernel/index.ts";
import { replaceAll, valuesIn } from "./occurrences.ts";

/** A condition of the lemma that fails although the term has its shape. */
export type Obstacle =
  | { readonly kind: "not-a-value" | "not-a-name"; readonly unknown: Atom; readonly found: Term }
  | { readonly kind: "not-fresh"; readonly unknown: Atom; readonly found: Term; readonly bound: Atom }
  | { readonly kind: "names-collide"; readonly unknown: Atom; readonly found: Term; readonly other: Atom }
  | { readonly kind: "two-values"; readonly unknown: Atom; readonly found: Term; readonly earlier: Term };

/** The binders passed so far: what each of the pattern's stands for, and the target's as a set. */
interface Bound {
  readonly meaning: AtomMap<Atom>;
  readonly local: AtomSet;
}

const TOP: Bound = { meaning: undefined, local: NO_ATOMS };

/** `head[args] = target`, put off because an argument is not just a bound atom. */
interface Deferred {
  readonly head: Variable;
  readonly args: readonly Term[];
  readonly target: Term;
  readonly side: Side;
  readonly bound: Bound;
}

/** What may be chosen in a pattern. */
export interface Unknowns {
  readonly atoms: AtomSet;
  /** Whether its type variables may be. */
  readonly types: boolean;
  /** Under a span the two sides choose their names and values apart. */
  readonly twoSided: boolean;
}

/** Whether a pattern is only one atom, or one metavariable, that matching may choose. */
export function matchesAnything(pattern: Term, rigid: AtomSet = NO_ATOMS): boolean {
  const { head, args } = spine(pattern);
  return isAtom(head) && !rigid.has(head) && args.length <= encodedArity(head);
}

export class Match {
  readonly unknowns: Unknowns;
  readonly types: Map<TypeVariable, Type>;
  readonly chosen: Readonly<Record<Side, Map<Atom, Term>>>;
  obstacle: Obstacle | undefined;
  #deferred: Deferred[];

  constructor(unknowns: Unknowns, from?: Match) {
    this.unknowns = unknowns;
    this.types = new Map(from?.types);
    const left = new Map(from?.chosen.left);
    this.chosen = { left, right: unknowns.twoSided ? new Map(from?.chosen.right) : left };
    this.obstacle = from?.obstacle;
    this.#deferred = from === undefined ? [] : [...from.#deferred];
  }

  copy(): Match {
    return new Match(this.unknowns, this);
  }

  type(pattern: Type, target: Type): boolean {
    if (!pattern.generic || !this.unknowns.types) return pattern === target;
    if (pattern.kind !== "variable")
      return (
        target.kind === pattern.kind &&
        pattern.parts.every((part, position) => this.type(part, target.parts[position] as Type))
      );
    const known = this.types.get(pattern) ?? target;
    this.types.set(pattern, known);
    return known === target;
  }

  /** Whether `target` has the shape of `pattern`. A side condition that fails is noted in `obstacle`. */
  term(pattern: Term, target: Term, side: Side, bound: Bound = TOP): boolean {
    spend(1);
    if (!this.type(pattern.type, target.type)) return false;
    if (pattern === target && bound === TOP && !pattern.generic && avoids(pattern, this.unknowns.atoms))
      return true;
    if (isAtom(pattern)) {
      const meant = lookUp(bound.meaning, pattern);
      if (meant === undefined && this.unknowns.atoms.has(pattern))
        return this.choose(pattern, target, side, bound.local);
      return meant === undefined ? pattern === target && !bound.local.has(pattern) : meant === target;
    }
    const flexible = pattern.kind === "app" ? this.#metavariableCall(pattern) : undefined;
    if (flexible !== undefined) return this.#metavariable({ ...flexible, target, side, bound });
    if (pattern.kind !== target.kind) return false;
    if (isCompound(pattern)) {
      const parts = partsOf(target as Compound);
      return partsOf(pattern).every((part, position) =>
        this.term(part, parts[position] as Term, side, bound),
      );
    }
    if (pattern.kind === "constant")
      return pattern.label === (target as typeof pattern).label && this.type(pattern.type, target.type);
    const opened = openingAtom(target as Binder, bound.local.union(this.#inUse(side)));
    const inner = { meaning: bind(bound.meaning, pattern.binder, opened), local: bound.local.with(opened) };
    return this.term(pattern.body, bodyAt(target as Binder, opened), side, inner);
  }

  /** The atoms of the values chosen so far. A binder opened as one of them would be confused with it. */
  #inUse(side: Side): AtomSet {
    let atoms: AtomSet = NO_ATOMS;
    for (const value of this.chosen[side].values()) atoms = atoms.union(freeAtoms(value));
    return atoms;
  }

  /** Lets `unknown` stand for `found`, which must not mention the `local` atoms. */
  choose(unknown: Atom, found: Term, side: Side, local: AtomSet = NO_ATOMS, shown: Term = found): boolean {
    if (!this.type(unknown.type, found.type)) return false;
    const chosen = this.chosen[side];
    const earlier = chosen.get(unknown);
    const captured = avoids(found, local)
      ? undefined
      : freeAtoms(found)
          .toArray()
          .find((atom) => local.has(atom));
    if (captured !== undefined)
      this.obstacle ??= { kind: "not-fresh", unknown, found: shown, bound: captured };
    else if (unknown.kind === "name" && found.kind !== "name")
      this.obstacle ??= { kind: "not-a-name", unknown, found };
    else if (!isValue(found)) this.obstacle ??= { kind: "not-a-value", unknown, found };
    else if (earlier !== undefined) {
      if (!sameTerm(earlier, found)) this.obstacle ??= { kind: "two-values", unknown, found, earlier };
    } else {
      const other =
        unknown.kind === "name"
          ? [...chosen].find(([atom, value]) => atom.kind === "name" && value === found)?.[0]
          : undefined;
      if (other !== undefined) this.obstacle ??= { kind: "names-collide", unknown, found, other };
      chosen.set(unknown, found);
    }
    return true;
  }

  #metavariableCall(pattern: Term): { head: Variable; args: Term[] } | undefined {
    if (pattern.variables.isDisjointFrom(this.unknowns.atoms)) return undefined;
    const { head, args } = spine(pattern);
    if (head.kind !== "variable" || encodedArity(head) !== args.length || !this.unknowns.atoms.has(head))
      return undefined;
    return args.every(isValue) ? { head, args } : undefined;
  }

  #metavariable(problem: Deferred): boolean {
    const { head, args, target, side, bound } = problem;
    if (arityOf(head) === 0 && args[0] === TRUE)
      return this.choose(head, lam(variable("_", BOOL), target), side, bound.local, target);
    const atoms = args.flatMap((arg) => (isAtom(arg) ? (lookUp(bound.meaning, arg) ?? []) : []));
    if (new Set(atoms).size === args.length)
      return this.choose(head, abstractOver(atoms, target), side, bound.local, target);
    this.#deferred.push(problem);
    return true;
  }

  /** Every way to settle what was put off, including ways that have an obstacle. */
  *solutions(): Generator<Match> {
    const known = this.#deferred.findIndex(({ head, side }) => this.chosen[side].has(head));
    const [problem] = this.#deferred.splice(Math.max(0, known), 1);
    if (problem === undefined) yield this;
    else if (known < 0) yield* this.#guess(problem, []);
    else if (this.#fit(problem)) yield* this.solutions();
  }

  /** The metavariable is known, so the target says what its arguments are. */
  #fit({ head, args, target, side, bound }: Deferred): boolean {
    const parameters: Variable[] = [];
    let body = this.chosen[side].get(head) as Term;
    while (parameters.length < args.length) {
      if (body.kind !== "lam") return false;
      parameters.push(variable(body.binder.label, body.binder.type));
      body = bodyAt(body, parameters.at(-1) as Variable);
    }
    const inner = new Match({ atoms: atomSet(parameters), types: false, twoSided: false });
    if (!inner.term(body, target, "left") || inner.obstacle !== undefined) return false;
    return parameters.every((parameter, index) => {
      const value = inner.chosen.left.get(parameter);
      return value === undefined || this.term(args[index] as Term, value, side, bound);
    });
  }

  /** The metavariable is not known: each argument is sought in the target, and stands for all its occurrences. */
  *#guess(problem: Deferred, found: readonly (Term | Type)[]): Generator<Match> {
    const { head, args, target, side, bound } = problem;
    const arg = args[found.length];
    if (arg === undefined) {
      if (this.choose(head, abstractOver(found, target), side, bound.local, target)) yield* this.solutions();
      return;
    }
    for (const candidate of valuesIn(target)) {
      const branch = this.copy();
      if (branch.term(arg, candidate, side, bound) && branch.obstacle === this.obstacle)
        yield* branch.#guess(problem, [...found, candidate]);
    }
    yield* this.copy().#guess(problem, [...found, this.#knownType(arg.type)]);
  }

  /** The type of an argument that the target does not use. What is still open about it cannot matter. */
  #knownType(type: Type): Type {
    if (!type.generic || !this.unknowns.types) return type;
    if (type.kind === "variable") return this.types.get(type) ?? BOOL;
    return formed(
      type.kind,
      type.parts.map((part) => this.#knownType(part)),
    );
  }
}

/** `λx₁ … xₖ. target`, with each `xᵢ` for the occurrences of a value. For a type in its place, `xᵢ` is unused. */
function abstractOver(values: readonly (Term | Type)[], target: Term): Term {
  let body = target;
  const parameters = values.map((value) => {
    if (!("type" in value)) return variable("_", value);
    const x = variable(isAtom(value) ? value.label : "x", value.type);
    body = isAtom(value) ? substitute(body, value, x) : replaceAll(body, value, x);
    return x;
  });
  return closeAll(parameters, body);
}
