// From what a person says of some cells and values to a clause of the kernel.
import { isAtom, NAME, occursFree, pair, test, UNIT, UNIT_VALUE, variable } from "../../kernel/index.ts";
import type { Term, Type, Variable } from "../../kernel/index.ts";
import { all, expressionOf, Instance, isScalar, onBothSides, sharing } from "../../kernel/state/index.ts";
import type { Cell, Clause, Sides } from "../../kernel/state/index.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { valueIn, type Moment, type Vocabulary } from "./formulas.ts";

/** A formula, `!c = V` at any type, a cell or name by itself, or with a partner `V ~ V′`. */
export interface Assertion {
  readonly tree: TermTree;
  readonly partner: TermTree | undefined;
}

function conjuncts(tree: TermTree): TermTree[] {
  return tree.kind === "∧" ? [...conjuncts(tree.left), ...conjuncts(tree.right)] : [tree];
}

/** A clause under construction. A variable that is no integer or boolean stands for related values, unless more is said. */
export class ClauseBuilder {
  #variables: Variable[] = [];
  readonly facts: Term[] = [];
  readonly #related: Sides[] = [];
  /** The variables that have turned out to be other values. */
  readonly #settled = new Map<Variable, Term>();
  readonly #unrelated = new Set<Term>();

  variable(label: string, type: Type): Variable {
    const x = variable(label, type);
    this.#variables.push(x);
    return x;
  }

  /** Any value of a type, with a variable for each part of a tuple. */
  anyValue(label: string, type: Type): Term {
    if (type === UNIT) return UNIT_VALUE;
    if (type.kind !== "product") return this.variable(label, type);
    return pair(this.anyValue(label, type.left), this.anyValue(label, type.right));
  }

  /** Says nothing of a value, not even that it is related to itself. */
  leaveOpen(value: Term): void {
    for (const x of value.variables.toArray()) this.#unrelated.add(x);
  }

  /** Forgets the variables of a value that nothing has spoken of. */
  drop(value: Term): void {
    this.#variables = this.#variables.filter((x) => !occursFree(x, value));
  }

  assert({ tree, partner }: Assertion, vocabulary: Vocabulary, now: Moment): void {
    const values = (trees: readonly TermTree[]): [Term, Term] =>
      vocabulary.terms(trees).map((term) => valueIn(term, now, tree)) as [Term, Term];
    if (partner !== undefined) this.relate(...values([tree, partner]));
    for (const part of partner === undefined ? conjuncts(tree) : []) {
      const sides = part.kind === "test" ? [part.left, part.right] : [part];
      const [first] = vocabulary.terms(sides) as [Term];
      if (isScalar(first.type)) this.facts.push(vocabulary.formula(part, now));
      else if (part.kind === "test") this.#equate(...values(sides), part);
      else if (first.type === NAME || first.type.kind === "ref") {
        const contents = now.contentsOf(valueIn(first, now, part));
        if (contents === undefined) fail("not-private", "this is not private here", part, "Leave it out.");
        this.leaveOpen(contents);
      } else this.facts.push(vocabulary.formula(part, now));
    }
  }

  #current(term: Term): Term {
    return this.settlement().left.code(term);
  }

  /** Puts for its variables the values that they have turned out to be. */
  settlement(): Instance {
    return new Instance([...this.#settled.keys()], [...this.#settled.values()].map(onBothSides));
  }

  /** Makes `x` stand for `value`, if it is one of the clause's variables. */
  #settle(x: Term, value: Term): boolean {
    if (x.kind !== "variable" || !this.#variables.includes(x) || occursFree(x, value)) return false;
    const only = new Instance([x], [onBothSides(value)]);
    for (const [other, known] of this.#settled) this.#settled.set(other, only.left.code(known));
    this.#settled.set(x, value);
    return true;
  }

  #equate(one: Term, other: Term, at: Range): void {
    const [left, right] = [this.#current(one), this.#current(other)];
    if (left === right) return;
    if (left.kind === "pair" && right.kind === "pair") {
      this.#equate(left.left, right.left, at);
      this.#equate(left.right, right.right, at);
    } else if (isScalar(left.type)) this.facts.push(equal(left, right));
    else if (!this.#settle(left, right) && !this.#settle(right, left)) {
      const advice =
        "At this type, `=` says what a cell holds or an argument is, as in `!c = []`. `~` relates two values.";
      if (left.type !== NAME) fail("not-a-formula", "neither side of this `=` varies", at, advice);
      this.facts.push(equal(left, right));
    }
  }

  relate(one: Term, other: Term): void {
    const [left, right] = [this.#current(one), this.#current(other)];
    if (left.kind === "pair" && right.kind === "pair") {
      this.relate(left.left, right.left);
      this.relate(left.right, right.right);
    } else if (isScalar(left.type)) this.facts.push(equal(left, right));
    // One variable has a value on each side, and can then be split into cases.
    else if (this.#isOwn(left) && this.#isOwn(right)) this.#settle(right, left);
    else if (left.type !== UNIT) {
      this.#related.push({ left, right });
      for (const value of [left, right]) if (isAtom(value)) this.leaveOpen(value);
    }
  }

  #isOwn(term: Term): boolean {
    return this.#variables.some((x) => x === term);
  }

  clause(
    cells: readonly Cell[],
    terms: Sides = onBothSides(UNIT_VALUE),
    states: Clause["states"] = [],
  ): Clause {
    const variables = this.#variables.filter((x) => !this.#settled.has(x));
    const shared = [...sharing(variables.filter((x) => !this.#unrelated.has(x))), ...this.#related];
    return this.settlement().clause({ ...terms, variables, fact: all(this.facts), shared, cells, states });
  }
}

function equal(left: Term, right: Term): Term {
  return test(expressionOf(left), expressionOf(right));
}
