// Terms, and Figure 1. A term exists only if these constructors typed it, and it never changes.
import { AtomSet, NO_ATOMS } from "./atom-set.ts";
import { CONSTANTS, fitsScheme, type ConstantName } from "./constants.ts";
import { ALLOCATION, LIMITS, LimitExceeded, spend, withinBits } from "./limits.ts";
import { ensure } from "./rejection.ts";
import {
  arrow,
  BOOL,
  FEATURES,
  INT,
  isType,
  NAME,
  product,
  UNIT,
  type Measured,
  type Type,
} from "./types.ts";

interface Typed extends Measured {
  readonly type: Type;
  /** The free names and the free variables. */
  readonly names: AtomSet<Name>;
  readonly variables: AtomSet<Variable>;
}

/** An atom is equal only to itself. Its label is for printing, and no rule reads it. */
interface Labelled<Kind> extends Typed {
  readonly kind: Kind;
  readonly id: number;
  readonly label: string;
}

interface Binding<Kind, Binder> extends Typed {
  readonly kind: Kind;
  readonly binder: Binder;
  readonly body: Term;
}

export type Name = Labelled<"name">;
export type Variable = Labelled<"variable">;
export type Atom = Name | Variable;
export type Lam = Binding<"lam", Variable>;
export type Nu = Binding<"nu", Name>;

/** An integer, or a row of constants.ts at one type. Each of the latter is made once, so `===` compares them. */
export interface Constant extends Typed {
  readonly kind: "constant";
  readonly label: ConstantName | bigint;
}

export interface App extends Typed {
  readonly kind: "app";
  readonly fn: Term;
  readonly arg: Term;
}

export interface Test extends Typed {
  readonly kind: "test";
  readonly left: Term;
  readonly right: Term;
}

export interface If extends Typed {
  readonly kind: "if";
  readonly condition: Term;
  readonly whenTrue: Term;
  readonly whenFalse: Term;
  /** The operator that it was written with, such as `∧`. It is for printing, and no rule reads it. */
  readonly operator: string | undefined;
}

export interface PairTerm extends Typed {
  readonly kind: "pair";
  readonly left: Term;
  readonly right: Term;
}

/** `M.1` or `M.2` */
export interface Projection extends Typed {
  readonly kind: "fst" | "snd";
  readonly whole: Term;
}

/** A term that is `U⟨M⟩` for each of its parts `M`. */
export type Compound = App | Test | If | PairTerm | Projection;
export type Term = Atom | Constant | Lam | Nu | Compound;

/** One class for every kind, because the engine reads objects of one shape much faster. */
class TermNode {
  readonly #genuine = true;
  readonly kind: Term["kind"];
  readonly type: Type;
  names: AtomSet<Name> = NO_ATOMS;
  variables: AtomSet<Variable> = NO_ATOMS;
  size = 1;
  depth = 1;
  features: number;
  /** The parts, in the order they are written. An atom has its id and label, and a pair or an application also whether it is a value. */
  first: unknown;
  readonly second: unknown;
  readonly third: unknown;
  operator: string | undefined;

  constructor(kind: Term["kind"], type: Type, first?: unknown, second?: unknown, third?: unknown) {
    spend(ALLOCATION);
    this.kind = kind;
    this.type = type;
    this.features = type.features;
    this.first = first;
    this.second = second;
    this.third = third;
  }

  get generic(): boolean {
    return (this.features & FEATURES.typeVariables) !== 0;
  }

  get tupled(): boolean {
    return (this.features & FEATURES.products) !== 0;
  }

  static made(term: object): boolean {
    return #genuine in term;
  }

  include(part: Term): this {
    ensure(TermNode.made(part), "not-a-term");
    this.names = this.names.union(part.names);
    this.variables = this.variables.union(part.variables);
    this.size += part.size;
    this.depth = Math.max(this.depth, part.depth + 1);
    this.features |= part.features;
    return this;
  }

  finish(): unknown {
    if (this.size > LIMITS.size) throw new LimitExceeded("size");
    if (this.depth > LIMITS.depth) throw new LimitExceeded("depth");
    return Object.freeze(this);
  }
}

// The interfaces above call the three slots by their role in each kind of term.
function alias(roles: readonly string[], get: (this: TermNode) => unknown): void {
  for (const role of roles) Object.defineProperty(TermNode.prototype, role, { get });
}
alias(["id", "binder", "fn", "left", "condition", "whole"], function () {
  return this.first;
});
alias(["label", "body", "arg", "right", "whenTrue"], function () {
  return this.second;
});
alias(["whenFalse"], function () {
  return this.third;
});

export function isTerm(term: Term): boolean {
  return TermNode.made(term);
}

const constants = new WeakMap<Type, Map<ConstantName, Constant>>();

export function constant(label: ConstantName, type: Type): Constant {
  ensure(isType(type), "not-a-type");
  ensure(Object.hasOwn(CONSTANTS, label) && fitsScheme(type, CONSTANTS[label].scheme), "constant-type");
  const known = constants.get(type) ?? new Map<ConstantName, Constant>();
  if (!known.has(label)) {
    const node = new TermNode("constant", type, undefined, label);
    node.features |= CONSTANTS[label].features;
    constants.set(type, known.set(label, node.finish() as Constant));
  }
  return known.get(label) as Constant;
}

export function integer(value: bigint): Constant {
  ensure(typeof value === "bigint", "constant-type");
  return new TermNode("constant", INT, undefined, withinBits(value)).finish() as Constant;
}

export const TRUE = constant("true", BOOL);
export const FALSE = constant("false", BOOL);
export const UNIT_VALUE = constant("unit", UNIT);

/** A name unlike any other. */
export function name(label: string): Name {
  const node = new TermNode("name", NAME, undefined, label);
  ({ id: node.first, alone: node.names } = AtomSet.enrol(node as unknown as Name));
  return node.finish() as Name;
}

/** A variable unlike any other. */
export function variable(label: string, type: Type): Variable {
  ensure(isType(type), "not-a-type");
  const node = new TermNode("variable", type, undefined, label);
  ({ id: node.first, alone: node.variables } = AtomSet.enrol(node as unknown as Variable));
  return node.finish() as Variable;
}

/** λx:σ. M */
export function lam(binder: Variable, body: Term): Lam {
  ensure(isAtomOf("variable", binder), "binder-not-a-variable");
  const node = new TermNode("lam", arrow(binder.type, body.type), binder, body).include(body);
  node.variables = node.variables.without(binder);
  return node.finish() as Lam;
}

/** νn. M */
export function nu(binder: Name, body: Term): Nu {
  ensure(isAtomOf("name", binder), "binder-not-a-name");
  const node = new TermNode("nu", body.type, binder, body).include(body);
  node.names = node.names.without(binder);
  return node.finish() as Nu;
}

function buildsValue(fn: Term, arg: Term): boolean {
  const label = fn.kind === "constant" ? fn.label : undefined;
  return label === "cons" || label === "fix" ? isValue(arg) : label === "known";
}

/** F M */
export function app(fn: Term, arg: Term): App {
  ensure(fn.type.kind === "arrow", "not-a-function");
  ensure(fn.type.from === arg.type, "argument-type");
  return new TermNode("app", fn.type.to, fn, arg, buildsValue(fn, arg))
    .include(fn)
    .include(arg)
    .finish() as App;
}

/** The types at which `calculus state` has `=`. The nu-calculus has it at `ν` alone. */
export function isComparable({ kind }: Type): boolean {
  return kind === "name" || kind === "bool" || kind === "int" || kind === "unit" || kind === "ref";
}

/** N = N′ */
export function test(left: Term, right: Term): Test {
  ensure(left.type === right.type && isComparable(left.type), "test-of-non-names");
  const node = new TermNode("test", BOOL, left, right).include(left).include(right);
  if (left.type !== NAME) node.features |= FEATURES.state;
  return node.finish() as Test;
}

/** if B then M else M′ */
export function conditional(condition: Term, whenTrue: Term, whenFalse: Term, operator?: string): If {
  ensure(condition.type === BOOL, "condition-not-boolean");
  ensure(whenTrue.type === whenFalse.type, "branch-types");
  const node = new TermNode("if", whenTrue.type, condition, whenTrue, whenFalse);
  node.operator = operator;
  return node.include(condition).include(whenTrue).include(whenFalse).finish() as If;
}

/** (M, N) */
export function pair(left: Term, right: Term): PairTerm {
  const node = new TermNode(
    "pair",
    product(left.type, right.type),
    left,
    right,
    isValue(left) && isValue(right),
  );
  return node.include(left).include(right).finish() as PairTerm;
}

/** M.1 or M.2 */
export function projection(kind: Projection["kind"], whole: Term): Projection {
  ensure(whole.type.kind === "product", "not-a-product");
  const node =
    kind === "fst"
      ? new TermNode("fst", whole.type.left, whole)
      : new TermNode("snd", whole.type.right, whole);
  return node.include(whole).finish() as Projection;
}

export function isAtomOf(kind: Atom["kind"], term: Term): boolean {
  return isTerm(term) && term.kind === kind;
}

export function isAtom(term: Term): term is Atom {
  return term.kind === "name" || term.kind === "variable";
}

/** The paper's canonical forms, constants, and pairs and constructors of values. */
export function isValue(term: Term): boolean {
  if (term.kind === "pair" || term.kind === "app") return (term as unknown as TermNode).third as boolean;
  return isAtom(term) || term.kind === "constant" || term.kind === "lam";
}

export function isProjection(term: Term): term is Projection {
  return term.kind === "fst" || term.kind === "snd";
}

export function isCompound(term: Term): term is Compound {
  const { kind } = term;
  return kind === "app" || kind === "test" || kind === "if" || kind === "pair" || isProjection(term);
}

export function partCount(term: Compound): number {
  return term.kind === "if" ? 3 : isProjection(term) ? 1 : 2;
}

/** The parts of a compound term are numbered from 0, in the order they are written. */
export function partAt(term: Compound, position: number): Term {
  const node = term as unknown as TermNode;
  return (position === 0 ? node.first : position === 1 ? node.second : node.third) as Term;
}

export function occursFree(atom: Atom, term: Term): boolean {
  return atom.kind === "name" ? term.names.has(atom) : term.variables.has(atom);
}

/** Whether no member of `atoms` is free in `term`. */
export function avoids(term: Term, atoms: AtomSet): boolean {
  return term.variables.isDisjointFrom(atoms) && term.names.isDisjointFrom(atoms);
}
