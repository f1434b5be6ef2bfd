// The terms of `calculus state`, and substitution in them. A program has no `known` and no `length`. Code may have
// them: `known e` is the value of the expression `e`, which is made of literals, variables and pure operations.
import { atomSet, NO_ATOMS, type AtomSet } from "../atom-set.ts";
import type { ConstantName } from "../constants.ts";
import { spend } from "../limits.ts";
import { ensure } from "../rejection.ts";
import { app, avoids, conditional, constant, FALSE, integer, isAtom, isCompound, isTerm } from "../terms.ts";
import {
  isValue,
  lam,
  name,
  nu,
  pair,
  partAt,
  partCount,
  projection,
  test,
  TRUE,
  variable,
} from "../terms.ts";
import type { App, Atom, Compound, Constant, Lam, Nu, Term } from "../terms.ts";
import { arrow, BOOL, FEATURES, INT, NAME, type Type } from "../types.ts";

export type Operation = App & { readonly fn: Constant };

/** A constant with its argument. */
export function operation(label: ConstantName, argument: Term, result: Type): Term {
  return app(constant(label, arrow(argument.type, result)), argument);
}

/** The constant that a term applies, if it does. */
export function operatorOf(term: Term): ConstantName | undefined {
  return term.kind === "app" && term.fn.kind === "constant" ? (term.fn.label as ConstantName) : undefined;
}

export function isOperation(term: Term, label: ConstantName): term is Operation {
  return operatorOf(term) === label;
}

export const ARITHMETIC = ["add", "sub", "mul", "div", "mod"] as const;
export const COMPARISONS = ["lt", "le", "gt", "ge"] as const;
export type Arithmetic = (typeof ARITHMETIC)[number];
export type Comparison = (typeof COMPARISONS)[number];

export function isArithmetic(label: string | undefined): label is Arithmetic {
  return ARITHMETIC.includes(label as Arithmetic);
}

export function isComparison(label: string | undefined): label is Comparison {
  return COMPARISONS.includes(label as Comparison);
}

export function binary(label: Arithmetic | Comparison, left: Term, right: Term): Term {
  return operation(label, pair(left, right), isComparison(label) ? BOOL : INT);
}

export function not(formula: Term): Term {
  return conditional(formula, FALSE, TRUE, "¬");
}

export function implies(condition: Term, consequence: Term): Term {
  return conditional(condition, consequence, TRUE);
}

/** The conjunction, nested to the right. `true` is left out of it. */
export function all(formulas: readonly Term[]): Term {
  const needed = formulas.filter((formula) => formula !== TRUE);
  return needed.length === 0
    ? TRUE
    : needed.reduceRight((rest, first) => conditional(first, rest, FALSE, "∧"));
}

/** The disjunction, nested to the right. `false` is left out of it. */
export function any(formulas: readonly Term[]): Term {
  const needed = formulas.filter((formula) => formula !== FALSE);
  return needed.length === 0
    ? FALSE
    : needed.reduceRight((rest, first) => conditional(first, TRUE, rest, "∨"));
}

/** Whether the values of a type are spoken of by formulas. */
export function isScalar(type: Type): boolean {
  return type === INT || type === BOOL;
}

/** The value of an expression, as code. */
export function valueOf(expression: Term): Term {
  return isCompound(expression) ? operation("known", expression, expression.type) : expression;
}

/** The expression for an integer or boolean value. */
export function expressionOf(value: Term): Term {
  return isOperation(value, "known") ? value.arg : value;
}

/** The expression for the length of a list value. */
export function lengthOf(list: Term): Term {
  if (isOperation(list, "cons")) {
    ensure(list.arg.kind === "pair", "not-an-expression");
    return binary("add", integer(1n), lengthOf(list.arg.right));
  }
  return list.kind === "constant" ? integer(0n) : operation("length", list, INT);
}

export function partsOf(term: Compound): Term[] {
  const parts: Term[] = [];
  for (let position = 0; position < partCount(term); position++) parts.push(partAt(term, position));
  return parts;
}

/** A term of the form of `term`, with these parts. */
export function withParts(term: Compound, parts: readonly Term[]): Term {
  const [first, second, third] = parts as [Term, Term, Term];
  switch (term.kind) {
    case "app":
      return app(first, second);
    case "test":
      return test(first, second);
    case "if":
      return conditional(first, second, third, term.operator);
    case "pair":
      return pair(first, second);
    case "fst":
    case "snd":
      return projection(term.kind, first);
  }
}

export function freeAtoms(term: Term): AtomSet {
  return (term.names as AtomSet).union(term.variables);
}

/** Values for atoms. */
export type Values = ReadonlyMap<Atom, Term>;

/** Puts values for free atoms, all at once and without capture. Expressions take theirs from `inExpressions`. */
export class Substitution {
  readonly #values: Values;
  readonly #replaced: AtomSet;
  readonly #inExpressions: Substitution;
  readonly #code = new Map<Term, Term>();
  readonly #expressions = new Map<Term, Term>();
  #introduced: AtomSet | undefined;

  constructor(values: Values, inExpressions?: Substitution) {
    this.#values = values;
    this.#replaced = atomSet(values.keys());
    this.#inExpressions = inExpressions ?? this;
  }

  code(term: Term): Term {
    if (isAtom(term)) return this.#values.get(term) ?? term;
    if (term.kind === "constant" || avoids(term, this.#replaced)) return term;
    spend(1);
    let result = this.#code.get(term);
    if (isOperation(term, "known")) result ??= valueOf(this.#inExpressions.expression(term.arg));
    else if (isCompound(term))
      result ??= withParts(
        term,
        partsOf(term).map((part) => this.code(part)),
      );
    else result ??= this.#binder(term);
    this.#code.set(term, result);
    return result;
  }

  expression(term: Term): Term {
    if (isAtom(term)) return expressionOf(this.code(term));
    if (!isCompound(term) || avoids(term, this.#replaced)) return term;
    spend(1);
    let result = this.#expressions.get(term);
    if (isOperation(term, "length")) result ??= lengthOf(this.code(term.arg));
    else
      result ??= withParts(
        term,
        partsOf(term).map((part) => this.expression(part)),
      );
    this.#expressions.set(term, result);
    return result;
  }

  #binder({ binder, body }: Lam | Nu): Term {
    const captures = this.#mentions(binder) || this.#inExpressions.#mentions(binder);
    const successor = !captures
      ? binder
      : binder.kind === "name"
        ? name(binder.label)
        : variable(binder.label, binder.type);
    const isUntouched = !captures && !this.#replaced.has(binder);
    const inside = isUntouched
      ? this
      : new Substitution(new Map(this.#values).set(binder, successor), this.#inExpressions);
    return successor.kind === "name" ? nu(successor, inside.code(body)) : lam(successor, inside.code(body));
  }

  #mentions(atom: Atom): boolean {
    this.#introduced ??= [...this.#values.values()].reduce<AtomSet>(
      (atoms, value) => atoms.union(freeAtoms(value)),
      NO_ATOMS,
    );
    return this.#introduced.has(atom);
  }
}

/** The body of a binder, with a value for what it binds. */
export function bodyWith({ binder, body }: Lam | Nu, value: Term): Term {
  return new Substitution(new Map([[binder, value]])).code(body);
}

const expressions = new WeakSet<Term>();

/** Whether a term is an integer expression or a formula. A formula may also compare two names. */
export function isExpression(term: Term): boolean {
  if (expressions.has(term)) return true;
  spend(1);
  if (!isScalar(term.type) || !hasPureParts(term)) return false;
  expressions.add(term);
  return true;
}

function hasPureParts(term: Term): boolean {
  if (term.kind === "variable" || term.kind === "constant") return true;
  if (term.kind === "if") return term.type === BOOL && partsOf(term).every(isExpression);
  if (term.kind === "test") return partsOf(term).every(term.left.type === NAME ? isAtom : isExpression);
  if (isOperation(term, "length")) return isAtom(term.arg);
  const label = operatorOf(term);
  if (!isArithmetic(label) && !isComparison(label)) return false;
  const operands = (term as Operation).arg;
  return operands.kind === "pair" && partsOf(operands).every(isExpression);
}

/** For code that has been looked at: the atoms in its expressions, which no binder around it may bind. */
const atomsInExpressions = new WeakMap<Term, AtomSet>();

/** Refuses an operator without its argument, and a `known` of anything but an expression over free atoms. */
function inspect(term: Term): AtomSet {
  if ((term.features & FEATURES.state) === 0 || isAtom(term)) return NO_ATOMS;
  let atoms = atomsInExpressions.get(term);
  if (atoms !== undefined) return atoms;
  spend(1);
  if (term.kind === "constant") {
    ensure(term.type.kind !== "arrow", "operator-not-applied");
    atoms = NO_ATOMS;
  } else if (isOperation(term, "known")) {
    ensure(isCompound(term.arg) && isExpression(term.arg), "not-an-expression");
    atoms = freeAtoms(term.arg);
  } else if (isCompound(term)) {
    ensure(operatorOf(term) !== "length", "not-code");
    const parts = partsOf(term).slice(operatorOf(term) === undefined ? 0 : 1);
    atoms = parts.reduce<AtomSet>((found, part) => found.union(inspect(part)), NO_ATOMS);
  } else {
    atoms = inspect(term.body);
    ensure(!atoms.has(term.binder), "not-code");
  }
  atomsInExpressions.set(term, atoms);
  return atoms;
}

function ensureInScope(term: Term, scope: AtomSet): void {
  ensure(isTerm(term), "not-a-term");
  ensure(freeAtoms(term).isSubsetOf(scope), "out-of-scope");
}

export function ensureCode(term: Term, scope: AtomSet): Term {
  ensureInScope(term, scope);
  inspect(term);
  return term;
}

export function ensureValue(term: Term, scope: AtomSet): Term {
  ensure(isValue(ensureCode(term, scope)), "not-a-value");
  return term;
}

export function ensureProgram(term: Term, scope: AtomSet): Term {
  ensure((ensureCode(term, scope).features & FEATURES.symbolic) === 0, "not-a-program");
  return term;
}

export function ensureExpression(term: Term, type: Type, scope: AtomSet): Term {
  ensureInScope(term, scope);
  ensure(term.type === type && isExpression(term), "not-an-expression");
  return term;
}
