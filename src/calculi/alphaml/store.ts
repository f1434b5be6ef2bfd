// What one branch of a search knows about its variables.
import { spend } from "../../kernel/index.ts";
import type { Budget } from "../shared/claims.ts";
import { cons, itemsOf, lengthOf, listOf, type List } from "../shared/list.ts";
import { Table } from "../shared/table.ts";
import { asName, type Term, type Variable } from "./terms.ts";
import type { Shape } from "./types.ts";

/** Binders, innermost first. They stay beside a constraint, since whether two of them alias may not be known. */
export type Pairs = List<readonly [Variable, Variable]>;

/** `⟨x⃗⟩left = ⟨y⃗⟩right`, where `pairs` has the binders. With `isCopy`, `left` is new and so needs no occurs check. */
export interface Equation {
  readonly kind: "=";
  readonly pairs: Pairs;
  readonly left: Term;
  readonly right: Term;
  readonly isCopy?: boolean;
}

/** `name # ⟨binders⟩term` */
export interface Freshness {
  readonly kind: "#";
  readonly name: Variable;
  readonly binders: List<Variable>;
  readonly term: Term;
}

export type Constraint = Equation | Freshness;

export function equation(left: Term, right: Term): Equation {
  return { kind: "=", pairs: undefined, left, right };
}

export function freshness(name: Variable, term: Term): Freshness {
  return { kind: "#", name, binders: undefined, term };
}

/** The cell of a variable with no value. For a name, it describes all the names known to equal it. */
interface Open {
  readonly kind: "open";
  /** The slots of the suspended constraints that mention it. */
  readonly watchers: List<number>;
  readonly apart: List<Variable>;
  readonly size: number;
  readonly oldest: Variable | undefined;
}

const UNTOUCHED: Open = { kind: "open", watchers: undefined, apart: undefined, size: 1, oldest: undefined };

/** Something about the fixed variables that a solver needed and could not assume. */
export type Doubt =
  | { readonly kind: "alias"; readonly one: Variable; readonly other: Variable }
  /** The outermost form of a tree. With `isGuess`, knowing it may not help. */
  | { readonly kind: "form"; readonly tree: Variable; readonly isGuess: boolean };

/** The work of one step, which is set so that the limit on work also bounds memory. */
const STEP = 32;

export class Store {
  readonly budget: Budget;
  /** The next variable's id, or the next constraint's slot. */
  clock = 0;
  /** Slots of constraints on names alone, which need a case split. Some may have been settled since. */
  pending: List<number>;
  /** Tree variables that can hold names. Some may have values by now. */
  trees: List<Variable>;
  /** Whether names have been constrained since `pending` was last found to be satisfiable. */
  unchecked = false;
  /** When testing entailment: the variables older than `until` may not be constrained any further. */
  fixed: { readonly until: number; readonly doubts: Doubt[] } | undefined;
  #cells = new Table<Term | Open>();
  #suspended = new Table<Constraint>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  step(amount = 1): void {
    spend(STEP * amount);
    this.budget.step(amount);
  }

  fork(): Store {
    this.step();
    spend(8 * STEP);
    const copy = new Store(this.budget);
    copy.clock = this.clock;
    copy.pending = this.pending;
    copy.trees = this.trees;
    copy.unchecked = this.unchecked;
    copy.fixed = this.fixed;
    copy.#cells = this.#cells.fork();
    copy.#suspended = this.#suspended.fork();
    return copy;
  }

  variable(shape: Shape, fresh = false): Variable {
    this.step(2);
    const variable: Variable = { kind: "variable", id: this.clock++, shape, fresh, stored: false };
    if (shape.sort === undefined && shape.contents.size > 0) this.trees = cons(variable, this.trees);
    return variable;
  }

  /** The term, or the value of the variable that it is. */
  look(start: Term): Term {
    let [term, hops] = [start, 0];
    while (term.kind === "variable") {
      const cell = this.#cells.get(term.id);
      if (cell === undefined || cell.kind === "open") break;
      term = cell;
      if (++hops % 8 === 0) this.step();
    }
    return term;
  }

  /** The oldest name known to equal this one, which stands for them all. */
  oldest(name: Variable): Variable {
    const root = this.#root(name);
    return this.#open(root).oldest ?? root;
  }

  isFixed(variable: Variable): boolean {
    if (this.fixed === undefined) return false;
    return (variable.shape.sort === undefined ? variable : this.oldest(variable)).id < this.fixed.until;
  }

  /** Always false, so that a solver can fail with it. */
  doubt(doubt: Doubt): false {
    this.fixed?.doubts.push(doubt);
    return false;
  }

  /** A doubt outlives this store, so it names the fixed variables themselves, not newer ones that equal them. */
  #doubtAlias(one: Variable, other: Variable): false {
    return this.doubt({ kind: "alias", one: this.oldest(one), other: this.oldest(other) });
  }

  /** Whether two names are the same, if that is known. */
  aliases(one: Variable, other: Variable): boolean | undefined {
    if (one.shape.sort !== other.shape.sort) return false;
    const [x, y] = [this.#root(one), this.#root(other)];
    if (x === y) return true;
    const [ofX, ofY] = [this.#open(x), this.#open(y)];
    const [eldestX, eldestY] = [ofX.oldest ?? x, ofY.oldest ?? y];
    if ((eldestX.id > eldestY.id ? eldestX : eldestY).fresh) return false;
    const [shorter, sought] = lengthOf(ofX.apart) < lengthOf(ofY.apart) ? [ofX.apart, y] : [ofY.apart, x];
    for (let rest = shorter; rest !== undefined; rest = rest.tail) {
      if (this.#root(rest.head) === sought) return false;
      if (rest.length % 4 === 0) this.step();
    }
    return undefined;
  }

  /** Makes two names the same, and adds to `woken` the slots that this may settle. */
  identify(one: Variable, other: Variable, woken: List<number>[]): boolean {
    const known = this.aliases(one, other);
    if (known !== undefined) return known;
    let [small, large] = [this.#root(one), this.#root(other)];
    if (!this.#mayIdentify(small, large) || !this.#mayIdentify(large, small)) return false;
    if (this.#weight(small) > this.#weight(large)) [small, large] = [large, small];
    const [from, into] = [this.#open(small), this.#open(large)];
    const [eldest, rival] = [this.oldest(small), this.oldest(large)];
    const apart = itemsOf(from.apart).filter((name) => this.aliases(name, large) === undefined);
    this.step(lengthOf(from.apart) + lengthOf(from.watchers));
    this.#cells.set(small.id, large);
    this.#cells.set(large.id, {
      kind: "open",
      watchers: listOf(itemsOf(from.watchers), into.watchers),
      apart: listOf(apart, into.apart),
      size: from.size + into.size,
      oldest: eldest.id < rival.id ? eldest : rival,
    });
    woken.push(from.watchers);
    for (const name of apart) woken.push(this.#fewerWatchers(this.#root(name), large));
    this.unchecked = true;
    return true;
  }

  /** Makes two names differ, and adds to `woken` the slots that this may settle. */
  separate(one: Variable, other: Variable, woken: List<number>[]): boolean {
    const known = this.aliases(one, other);
    if (known !== undefined) return !known;
    if (this.isFixed(one) && this.isFixed(other)) return this.#doubtAlias(one, other);
    const [x, y] = [this.#root(one), this.#root(other)];
    const [ofX, ofY] = [this.#open(x), this.#open(y)];
    spend(4 * STEP);
    this.#cells.set(x.id, { ...ofX, apart: cons(y, ofX.apart) });
    this.#cells.set(y.id, { ...ofY, apart: cons(x, ofY.apart) });
    woken.push(this.#fewerWatchers(x, y));
    this.unchecked = true;
    return true;
  }

  /** Gives a tree variable its value. The caller checks for cycles, and resumes what was suspended on it. */
  assign(variable: Variable, value: Term): void {
    this.#cells.set(variable.id, value);
  }

  /** The constraints suspended on a variable that has no value, by slot. */
  suspendedOn(variable: Variable): [number, Constraint][] {
    const found: [number, Constraint][] = [];
    for (let rest = this.#open(variable).watchers; rest !== undefined; rest = rest.tail) {
      this.step();
      const constraint = this.#suspended.get(rest.head);
      if (constraint !== undefined) found.push([rest.head, constraint]);
    }
    return found;
  }

  suspended(slot: number): Constraint | undefined {
    return this.#suspended.get(slot);
  }

  suspend(slot: number, constraint: Constraint, on: readonly Variable[]): void {
    this.#suspended.set(slot, constraint);
    for (const root of new Set(on.map((variable) => this.#root(variable)))) {
      const open = this.#open(root);
      spend(2 * STEP);
      this.#cells.set(root.id, { ...open, watchers: cons(slot, open.watchers) });
    }
  }

  settle(slot: number): void {
    this.#suspended.set(slot, undefined);
  }

  #root(variable: Variable): Variable {
    return asName(this.look(variable));
  }

  #open(root: Variable): Open {
    const cell = this.#cells.get(root.id);
    return cell?.kind === "open" ? cell : UNTOUCHED;
  }

  #weight(root: Variable): number {
    const { size, apart, watchers } = this.#open(root);
    return size + lengthOf(apart) + lengthOf(watchers);
  }

  #fewerWatchers(x: Variable, y: Variable): List<number> {
    const [ofX, ofY] = [this.#open(x).watchers, this.#open(y).watchers];
    return lengthOf(ofX) < lengthOf(ofY) ? ofX : ofY;
  }

  /** Whether giving a fixed name `one` the constraints of `other` would say nothing new about fixed names. */
  #mayIdentify(one: Variable, other: Variable): boolean {
    if (!this.isFixed(one)) return true;
    if (this.isFixed(other)) return this.#doubtAlias(one, other);
    const doubtful = itemsOf(this.#open(other).apart).find(
      (name) => this.isFixed(name) && this.aliases(one, name) === undefined,
    );
    return doubtful === undefined || this.#doubtAlias(one, doubtful);
  }
}
