// Decides the constraints on names that simplification leaves, by splitting on whether two names alias.
// The problem is NP-complete (Theorem 3.3).
import { cons } from "../shared/list.ts";
import { assume } from "./simplify.ts";
import { equation, freshness, type Constraint, type Store } from "./store.ts";
import { asName, type Variable } from "./terms.ts";

/** How many of the constraints that failed most recently are tried first. */
const REMEMBERED = 32;

/** Two names that the constraint is waiting to hear about. */
function question(store: Store, constraint: Constraint): readonly [Variable, Variable] {
  if (constraint.kind === "=") {
    const [x, y] = [asName(constraint.left), asName(constraint.right)];
    const [a, b] = constraint.pairs?.head ?? [y, x];
    return store.isFixed(x) && store.isFixed(a) ? [y, b] : [x, a];
  }
  const { name, binders } = constraint;
  const other = asName(constraint.term);
  return [name, store.aliases(name, other) === undefined ? other : (binders?.head ?? other)];
}

/**
 * Stores with nothing pending, whose solutions together are those of the given one. Trying recent failures first
 * keeps an impossible corner of a problem from being found again under every solution of the rest.
 */
export function* cases(start: Store): Generator<Store, void> {
  let failures: number[] = [];
  const waiting: { store: Store; slot?: number; guess?: Constraint }[] = [{ store: start.fork() }];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const { store, slot: asked, guess } = next;
    if (asked !== undefined && !assume(store, guess ? [guess] : [], cons(asked, undefined))) {
      failures = [asked, ...failures.filter((slot) => slot !== asked)].slice(0, REMEMBERED);
      continue;
    }
    while (store.pending !== undefined && store.suspended(store.pending.head) === undefined) {
      store.step();
      store.pending = store.pending.tail;
    }
    const slot = failures.find((failed) => store.suspended(failed) !== undefined) ?? store.pending?.head;
    const constraint = slot === undefined ? undefined : store.suspended(slot);
    if (slot === undefined || constraint === undefined) {
      yield store;
      continue;
    }
    const [one, other] = question(store, constraint);
    if (store.aliases(one, other) === undefined)
      waiting.push(
        { store: store.fork(), slot, guess: equation(one, other) },
        { store, slot, guess: freshness(one, other) },
      );
    else waiting.push({ store, slot });
  }
}

export function isSatisfiable(store: Store): boolean {
  while (store.pending !== undefined && store.suspended(store.pending.head) === undefined)
    store.pending = store.pending.tail;
  if (store.pending !== undefined && store.unchecked && cases(store).next().done === true) return false;
  store.unchecked = false;
  return true;
}
