// The choices that make a normal form canonical and keep it small. None of them affects what is true.
import { atomSet, avoids, FALSE, isAtom, occursFree, partAt, TRUE, UNIT_VALUE } from "../../kernel/index.ts";
import type { Atom, Compound, Term } from "../../kernel/index.ts";
import { partsOf, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { binderOf, dependsOn, isBinding, type Binding } from "./bindings.ts";
import { VISIT } from "./occurrences.ts";

/** Sorting takes a swap for each pair, so a longer run of bindings stays as it was written. */
export const MAX_SORTED = 32;
/** The most nodes that one step may copy into the branches of an `if`. */
const MAX_COPIED = 80;
/** The largest call that is copied into both branches. */
const MAX_COPIED_CALL = 12;

/** Where a binding belongs: after `passes` of those that follow it, and then perhaps in these parts of an `if`. */
export interface Destination {
  readonly passes: number;
  readonly parts: readonly number[];
}

/** Bindings come in the order in which the result first needs them, and inside the branches that use them. */
export function destinationOf(binding: Binding, intoCondition: boolean, budget: Budget): Destination {
  const { binder: atom, body } = binderOf(binding);
  const run: Binding[] = [];
  let tail = body;
  for (; isBinding(tail); tail = binderOf(tail).body) {
    run.push(tail);
    if (run.length > MAX_SORTED) return { passes: 0, parts: [] };
  }
  const user = run.findIndex((later) => dependsOn(later, atom));
  if (user < 0 && tail.kind === "if") {
    const used = partsOf(tail).flatMap((part, position) => (occursFree(atom, part) ? [position] : []));
    const isSmall =
      (binding.kind === "nu" || binding.arg.size <= MAX_COPIED_CALL) && tail.size <= 2 * MAX_COPIED;
    if (used[0] === 0 ? intoCondition && used.length === 1 : used.length === 1 || isSmall)
      return { passes: run.length, parts: used };
  }
  const needed = neededBefore(atom, run, tail, budget);
  return { passes: user < 0 ? needed : Math.min(user, needed), parts: [] };
}

/** How many bindings of the run a reader of `tail` has finished with on first meeting `atom`. */
function neededBefore(atom: Atom, run: readonly Binding[], tail: Term, budget: Budget): number {
  const bindings = new Map<Term, Binding>(run.map((binding) => [binderOf(binding).binder, binding]));
  let unseen = atomSet([atom, ...run.map((binding) => binderOf(binding).binder)]);
  let finished = 0;

  function meets(term: Term): boolean {
    budget.spend(VISIT);
    if (avoids(term, unseen)) return false;
    if (!isAtom(term)) return subtermsOf(term).some(meets);
    unseen = unseen.without(term);
    const binding = bindings.get(term);
    if (term === atom || (binding?.kind === "app" && meets(binding.arg))) return true;
    finished++;
    return false;
  }

  if (run.length > 0) meets(tail);
  return finished;
}

/** The results of a tree of `if`s, or enough of them to show that there are too many. */
function leavesOf(tree: Term): Term[] {
  const leaves: Term[] = [];
  const waiting = [tree];
  for (let term = waiting.pop(); term !== undefined && leaves.length <= MAX_COPIED; term = waiting.pop()) {
    if (isBinding(term)) waiting.push(binderOf(term).body);
    else if (term.kind === "if") waiting.push(term.whenFalse, term.whenTrue);
    else leaves.push(term);
  }
  return leaves;
}

/** Whether copying `frame` into the branches of its part at `position` adds little. */
export function isWorthDistributing(frame: Compound, position: number): boolean {
  const tree = partAt(frame, position);
  if (tree.kind !== "if") return false;
  const leaves = leavesOf(tree);
  if (leaves.length > MAX_COPIED) return false;
  if (frame.kind !== "if") return (leaves.length - 1) * (frame.size - tree.size - 2) <= MAX_COPIED;
  const copies = (excluded: Term): number =>
    Math.max(0, leaves.filter((leaf) => leaf !== excluded).length - 1);
  return copies(FALSE) * frame.whenTrue.size + copies(TRUE) * frame.whenFalse.size <= MAX_COPIED;
}

const KIND_ORDER: readonly Term["kind"][] = [
  "if",
  "test",
  "app",
  "fst",
  "snd",
  "pair",
  "nu",
  "lam",
  "variable",
  "name",
  "constant",
];
const CONSTANT_ORDER: readonly Term[] = [TRUE, FALSE, UNIT_VALUE];

/** An order for the operands of `=` that does not depend on the choice of bound atoms. */
export class OperandOrder {
  readonly #ranks = new WeakMap<Atom, number>();
  #entered = 0;

  /** Bound atoms come after the free ones, in the order in which their binders are entered. */
  enter(atom: Atom): void {
    this.#ranks.set(atom, ++this.#entered);
  }

  compare(one: Term, other: Term): number {
    if (one.kind !== other.kind) return KIND_ORDER.indexOf(one.kind) - KIND_ORDER.indexOf(other.kind);
    if (one.size !== other.size) return other.size - one.size;
    if (isAtom(one) && isAtom(other))
      return (this.#ranks.get(one) ?? 0) - (this.#ranks.get(other) ?? 0) || one.id - other.id;
    if (one.kind === "constant") return CONSTANT_ORDER.indexOf(one) - CONSTANT_ORDER.indexOf(other);
    if (one.kind === "lam" || one.kind === "nu") return 0;
    const others = subtermsOf(other);
    return subtermsOf(one).reduce((order, part, at) => order || this.compare(part, others[at] as Term), 0);
  }
}
