// Entailment between constraints on unknown trees. `⟨x⃗⟩t = ⟨y⃗⟩u` says that `u` is `t` with its free names renamed, and
// that some names are not free in `t`. So it is enough to follow each name through the equations, one at a time.
import { itemsOf, nth } from "../shared/list.ts";
import { assume } from "./simplify.ts";
import { equation, type Constraint, type Doubt, type Equation, type Store } from "./store.ts";
import { asName, type Variable } from "./terms.ts";

/** How many ways of choosing the names that are not fixed are tried. */
const CHOICES = 200;

export function treesOf(constraint: Constraint): Variable[] {
  return (constraint.kind === "=" ? [constraint.left, constraint.right] : [constraint.term]).map(asName);
}

function namesOf(constraint: Constraint): Variable[] {
  return constraint.kind === "="
    ? itemsOf(constraint.pairs).flat()
    : [constraint.name, ...itemsOf(constraint.binders)];
}

/** The constraints on each tree. */
type Graph = ReadonlyMap<Variable, readonly Constraint[]>;

/** The trees that equations in slots that pass the test tie to this one, which is the first. */
function graphFrom(
  store: Store,
  start: Variable,
  isUsed: (slot: number, constraint: Constraint) => boolean,
): Graph {
  const graph = new Map<Variable, Constraint[]>([[start, []]]);
  for (const [tree, constraints] of graph) {
    for (const [slot, constraint] of store.suspendedOn(tree)) {
      if (!isUsed(slot, constraint)) continue;
      constraints.push(constraint);
      for (const other of treesOf(constraint)) if (!graph.has(other)) graph.set(other, []);
    }
  }
  return graph;
}

/** Supposes that a name is free in a tree. A name that is not fixed is taken to be new, unlike all the others. */
class Supposition {
  /** Whether the constraints rule it out, whichever fixed names are the same. */
  isExcluded = false;
  /** Two fixed names on which the outcome may depend. */
  doubt: Doubt | undefined;
  /** The names that it met and that are not fixed. */
  readonly free = new Set<Variable>();
  readonly #store: Store;

  constructor(store: Store, graph: Graph, tree: Variable, name: Variable) {
    this.#store = store;
    const occurring = new Map([[tree, name]]);
    for (const [here, its] of occurring) {
      for (const constraint of graph.get(here) ?? []) {
        store.step();
        if (constraint.kind === "#") {
          this.isExcluded =
            this.#same(its, constraint.name) === true &&
            itemsOf(constraint.binders).every((binder) => this.#same(its, binder) === false);
        } else {
          const from = constraint.left === here ? 0 : 1;
          const [there, image] = [nth(treesOf(constraint), 1 - from), this.#across(constraint, from, its)];
          const earlier = occurring.get(there);
          if (typeof image === "object" && earlier === undefined) occurring.set(there, image);
          else
            this.isExcluded = image === false || (image && earlier && this.#same(image, earlier)) === false;
        }
        if (this.isExcluded) return;
      }
    }
  }

  #same(one: Variable, other: Variable): boolean | undefined {
    const store = this.#store;
    store.step();
    const free = [one, other].filter((name) => !store.isFixed(name));
    for (const name of free) this.free.add(store.oldest(name));
    const known = store.aliases(one, other);
    if (known !== undefined || free.length > 0) return known ?? false;
    this.doubt ??= { kind: "alias", one: store.oldest(one), other: store.oldest(other) };
    return undefined;
  }

  /** The name in its place on the other side. False if a binder there would capture it. */
  #across({ pairs }: Equation, from: 0 | 1, name: Variable): Variable | false | undefined {
    const inner: Variable[] = [];
    let image = name;
    for (const pair of itemsOf(pairs)) {
      const isBound = this.#same(name, pair[from]);
      if (isBound === undefined) return undefined;
      if (isBound) {
        image = nth(pair, 1 - from);
        break;
      }
      inner.push(nth(pair, 1 - from));
    }
    const captures = inner.map((binder) => this.#same(image, binder));
    return captures.includes(true) ? false : captures.includes(undefined) ? undefined : image;
  }
}

/** "met", or else the names that are not fixed and that might help if they were not new. */
function shortfall(store: Store, since: number, owed: readonly Constraint[]): "met" | Variable[] {
  const seen = new Set<Variable>();
  for (const start of owed.flatMap(treesOf)) {
    if (!store.isFixed(start) || seen.has(start)) continue;
    const known = graphFrom(store, start, (slot) => slot < since);
    const needed = graphFrom(store, start, (slot, { kind }) => slot >= since || kind === "=");
    // Nothing that is known relates the two, so one could be larger than the other.
    if ([...needed.keys()].some((tree) => store.isFixed(tree) && !known.has(tree))) return [];
    for (const tree of known.keys()) seen.add(tree);
    const names = [...needed.values()].flat().flatMap(namesOf);
    for (const name of new Set(names.map((each) => store.oldest(each)))) {
      if (!store.isFixed(name) || !start.shape.contents.has(name.shape.sort)) continue;
      const given = new Supposition(store, known, start, name);
      if (given.isExcluded) continue;
      const { isExcluded, doubt, free } = new Supposition(store, needed, start, name);
      if (!isExcluded && doubt === undefined) continue;
      const question = isExcluded ? given.doubt : doubt;
      if (question === undefined) return [...free];
      store.doubt(question);
      return [];
    }
  }
  return "met";
}

/**
 * Whether the `owed` constraints, which are those on trees from the slot `since` on, have a solution whatever the
 * fixed variables are. They do if they exclude no name from a fixed tree that the earlier constraints allow in it.
 */
export function followsByNames(start: Store, since: number, owed: readonly Constraint[]): boolean {
  const around = owed
    .flatMap(treesOf)
    .flatMap((tree) => [...graphFrom(start, tree, () => true).values()].flat());
  const names = new Set(around.flatMap(namesOf).map((name) => start.oldest(name)));
  const queue = [start];
  for (const store of queue) {
    const helpful = shortfall(store, since, owed);
    if (helpful === "met") return true;
    for (const name of helpful) {
      for (const other of names) {
        if (queue.length > CHOICES || store.aliases(name, other) !== undefined) continue;
        const branch = store.fork();
        if (assume(branch, [equation(name, other)])) queue.push(branch);
      }
    }
  }
  return false;
}
