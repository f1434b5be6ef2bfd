// Reduces α-tree constraints (Definition 3.1) as far as it can without a case split. Two kinds are left over.
// Those between tree variables always have a solution: give each type one tree, whose names are all new. Those
// between names may have none, and satisfy.ts decides them.
import { cons, itemsOf, listOf, nth, type List } from "../shared/list.ts";
import { freshness, type Constraint, type Equation, type Freshness, type Store } from "./store.ts";
import { asName, binderOf, compound, isGround, NOTHING } from "./terms.ts";
import type { Compound, Tag, Term, Variable } from "./terms.ts";
import { dataSortOf, isUnit, shapeOf, type Shape } from "./types.ts";

/** The outermost forms that a tree of this type can have. */
export function formsOf({ type }: Shape): Tag[] {
  const constructors = dataSortOf(type)?.constructors.filter(({ argument }) => shapeOf(argument).inhabited);
  return constructors ?? [type.former === "[]" ? "abstraction" : "tuple"];
}

/** A term of the given form, whose parts are new variables. Nothing else mentions its binder, so that may be new. */
export function blank(store: Store, { type }: Shape, tag: Tag): Compound {
  const types = typeof tag === "object" && tag.kind === "constructor" ? [tag.argument] : type.parts;
  const isNew = (index: number): boolean => tag === "abstraction" && index === 0 && store.fixed === undefined;
  const parts = types.map((part, index) =>
    isUnit(part) ? NOTHING : store.variable(shapeOf(part), isNew(index)),
  );
  return compound(tag, parts);
}

class Simplifier {
  readonly #store: Store;
  readonly #work: Constraint[];
  readonly #woken: List<number>[] = [];

  constructor(store: Store, constraints: readonly Constraint[]) {
    this.#store = store;
    this.#work = constraints.toReversed();
  }

  run(resumed: List<number>): boolean {
    const store = this.#store;
    for (let next = this.#work.pop(); next !== undefined; next = this.#work.pop()) {
      store.step();
      if (!(next.kind === "=" ? this.#equate(next) : this.#freshen(next))) return false;
    }
    for (this.#woken.push(resumed); this.#woken.length > 0;) {
      for (let slots = this.#woken.pop(); slots !== undefined; slots = slots.tail) {
        store.step();
        const woken = store.suspended(slots.head);
        if (woken === undefined) continue;
        if (
          !(woken.kind === "=" ? this.#equateNames(woken, slots.head) : this.#freshenName(woken, slots.head))
        )
          return false;
      }
    }
    return true;
  }

  #equate(constraint: Equation): boolean {
    const store = this.#store;
    const [left, right] = [store.look(constraint.left), store.look(constraint.right)];
    const { pairs } = constraint;
    if (left === right && (pairs === undefined || isGround(left))) return true;
    if (left.kind === "variable") {
      if (left.shape.sort !== undefined) return this.#equateNames(constraint, undefined);
      return this.#equateTree(left, { ...constraint, left, right });
    }
    if (right.kind === "variable") {
      const flipped = itemsOf(pairs).map(([x, y]) => [y, x] as const);
      store.step(flipped.length);
      return this.#equateTree(right, { kind: "=", pairs: listOf(flipped), left: right, right: left });
    }
    if (left.tag !== right.tag) return false;
    this.#equateParts(constraint, left, right, false);
    return true;
  }

  #equateParts({ pairs: outer }: Equation, left: Compound, right: Compound, isCopy: boolean): void {
    let [pairs, first] = [outer, 0];
    if (left.tag === "abstraction") {
      const pair = [binderOf(left), binderOf(right)] as const;
      if (pairs !== undefined || this.#store.aliases(...pair) !== true) pairs = cons(pair, pairs);
      first = 1;
    }
    for (let index = left.parts.length - 1; index >= first; index--)
      this.#work.push({
        kind: "=",
        pairs,
        left: nth(left.parts, index),
        right: nth(right.parts, index),
        isCopy,
      });
  }

  #equateTree(variable: Variable, constraint: Equation): boolean {
    const store = this.#store;
    const { pairs, right, isCopy = false } = constraint;
    const bindersMatter = pairs !== undefined && variable.shape.contents.size > 0 && !isGround(right);
    if (right.kind === "variable") {
      const [older, younger] = variable.id < right.id ? [variable, right] : [right, variable];
      if (!bindersMatter && older === younger) return true;
      if (bindersMatter || store.isFixed(younger))
        store.suspend(store.clock++, constraint, [variable, right]);
      else this.#assign(younger, older);
      return true;
    }
    if (store.isFixed(variable)) return store.doubt({ kind: "form", tree: variable, isGuess: false });
    if (!isCopy && this.#occurs(variable, right)) return false;
    if (bindersMatter) {
      const copy = blank(store, variable.shape, right.tag);
      this.#assign(variable, copy);
      // On top of what the assignment resumed, so that the copy is complete before anything looks at it.
      this.#equateParts(constraint, copy, right, true);
    } else this.#assign(variable, right);
    return true;
  }

  #assign(variable: Variable, value: Term): void {
    for (const [slot, constraint] of this.#store.suspendedOn(variable)) {
      this.#store.settle(slot);
      this.#work.push(constraint.kind === "=" ? { ...constraint, isCopy: false } : constraint);
    }
    this.#markStored(value);
    this.#store.assign(variable, value);
  }

  #markStored(value: Term): void {
    if (value.stored) return;
    const waiting = [value];
    for (let term = waiting.pop(); term !== undefined; term = waiting.pop()) {
      if (term.stored) continue;
      term.stored = true;
      if (term.kind === "compound") for (const part of term.parts) waiting.push(part);
    }
  }

  /** Whether the term holds the variable, or one that suspended equations force to have the same size. */
  #occurs(variable: Variable, value: Compound): boolean {
    if (value.ground) return false;
    const store = this.#store;
    const sameSize = new Set<Term>([variable]);
    for (const member of sameSize) {
      for (const [, constraint] of store.suspendedOn(asName(member)))
        if (constraint.kind === "=") sameSize.add(constraint.left).add(constraint.right);
    }
    this.#markStored(value);
    if (![...sameSize].some(({ stored }) => stored)) return false;
    const inside = new Set<Term>([value]);
    for (const term of inside) {
      store.step();
      if (sameSize.has(term)) return true;
      if (term.kind === "compound" && !term.ground)
        for (const part of term.parts) inside.add(store.look(part));
    }
    return false;
  }

  /** The two names are bound by the same pair of binders, or both are free and they are the same. */
  #equateNames(constraint: Equation, slot: number | undefined): boolean {
    const store = this.#store;
    const [x, y] = [asName(constraint.left), asName(constraint.right)];
    const passed: (readonly [Variable, Variable])[] = [];
    let { pairs } = constraint;
    let same: readonly [Variable, Variable] | undefined = [x, y];
    for (; pairs !== undefined; pairs = pairs.tail) {
      store.step();
      const [a, b] = pairs.head;
      const [onLeft, onRight] = [store.aliases(x, a), store.aliases(y, b)];
      if (onLeft === true || onRight === true) same = onLeft === true ? [y, b] : [x, a];
      else if (onLeft === undefined && onRight === undefined) same = undefined;
      else {
        if (onLeft !== onRight) passed.push(onLeft === false ? [y, b] : [x, a]);
        continue;
      }
      break;
    }
    if (same !== undefined) {
      if (slot !== undefined) store.settle(slot);
      if (!store.identify(...same, this.#woken)) return false;
    } else if (slot === undefined || pairs !== constraint.pairs) {
      this.#postpone(slot, { kind: "=", pairs, left: x, right: y }, [x, y, ...(pairs?.head ?? [])]);
      // What is added below may settle it.
      if (passed.length > 0) this.#woken.push(cons(slot ?? store.clock - 1, undefined));
    }
    return passed.every((names) => store.separate(...names, this.#woken));
  }

  #postpone(slot: number | undefined, constraint: Constraint, on: readonly Variable[]): void {
    const store = this.#store;
    if (slot === undefined) store.pending = cons(store.clock, store.pending);
    store.suspend(slot ?? store.clock++, constraint, on);
    store.unchecked = true;
  }

  #freshen(constraint: Freshness): boolean {
    const store = this.#store;
    const { name } = constraint;
    const term = store.look(constraint.term);
    if (term.kind === "variable") {
      if (!term.shape.contents.has(name.shape.sort)) return true;
      if (term.shape.sort !== undefined) return this.#freshenName(constraint, undefined);
      store.suspend(store.clock++, { ...constraint, term }, [term]);
    } else if (term.tag === "abstraction") {
      const known = store.aliases(name, binderOf(term));
      const binders = known === undefined ? cons(binderOf(term), constraint.binders) : constraint.binders;
      if (known !== true) this.#work.push({ ...constraint, binders, term: nth(term.parts, 1) });
    } else if (!term.ground) for (const part of term.parts) this.#work.push({ ...constraint, term: part });
    return true;
  }

  /** The name differs from the one in the term, or is one of the binders. */
  #freshenName(constraint: Freshness, slot: number | undefined): boolean {
    const store = this.#store;
    const [name, other] = [constraint.name, asName(constraint.term)];
    const known = store.aliases(name, other);
    const binders = known === false ? [] : itemsOf(constraint.binders);
    store.step(binders.length);
    const isBound = binders.some((z) => store.aliases(name, z) === true || store.aliases(other, z) === true);
    const open = binders.filter((z) => store.aliases(name, z) === undefined);
    if (!isBound && open.length > (known === true ? 1 : 0)) {
      if (slot === undefined || open.length < binders.length)
        this.#postpone(slot, { ...constraint, binders: listOf(open) }, [name, other, nth(open, 0)]);
      return true;
    }
    if (slot !== undefined) store.settle(slot);
    if (isBound) return true;
    const [only] = open;
    return only === undefined
      ? store.separate(name, other, this.#woken)
      : store.identify(name, only, this.#woken);
  }
}

/** Adds constraints to a store. False means that they cannot hold, and the store is spoilt; true is no promise. */
export function assume(store: Store, constraints: readonly Constraint[], resumed?: List<number>): boolean {
  return new Simplifier(store, constraints).run(resumed);
}

/** Rule (I6): a name that is fresh for every variable so far. */
export function freshName(store: Store, shape: Shape): Variable {
  const open = itemsOf(store.trees).filter((tree) => store.look(tree) === tree);
  store.trees = listOf(open);
  const name = store.variable(shape, true);
  const constraints = open.map((tree) => freshness(name, tree));
  assume(store, constraints);
  return name;
}
