// A subgoal as the search sees it: two shapes, and what is known about each of their names.
import { FALSE, occursFree, spend, TRUE, type Atom, type Term, type Variable } from "../../kernel/index.ts";
import { SIDES, type Side } from "../../derive/steps.ts";
import type { Shape, Shapes, Successor } from "./shapes.ts";
import type { Link, Slot } from "./trail.ts";

export interface Located {
  readonly shape: Shape;
  /** One for each of the shape's names. */
  readonly slots: readonly Slot[];
}

export type Subgoal = Readonly<Record<Side, Located>>;

export function follow(
  { slots }: Located,
  { shape, sources }: Successor,
  added: readonly Slot[] = [],
): Located {
  return { shape, slots: sources.map((at) => slots[at] ?? (added[at - slots.length] as Slot)) };
}

/** The subgoal after a move that each side's shape makes alone, and that adds no name. */
export function after({ left, right }: Subgoal, move: (shape: Shape) => Successor): Subgoal {
  return { left: follow(left, move(left.shape)), right: follow(right, move(right.shape)) };
}

export function number(slots: readonly Slot[]): void {
  spend(slots.length);
  for (let index = 0; index < slots.length; index++) (slots[index] as Slot).index = index;
}

/** Where a slot is among those just numbered, or else their count. */
function indexAmong(slots: readonly Slot[], wanted: Slot): number {
  return slots[wanted.index] === wanted ? wanted.index : slots.length;
}

/** Equal for two subgoals exactly when they are the same up to renaming, and to names that do not occur. */
export function keyOf({ left, right }: Subgoal): string {
  number(right.slots);
  spend(left.slots.length);
  const partners = left.slots.map((n) => (n.link === undefined ? -1 : indexAmong(right.slots, n.link.right)));
  const linked = right.slots.map((n) => (n.link === undefined ? 0 : 1));
  return `${left.shape.id} ${right.shape.id} ${partners.join()} ${linked.join("")}`;
}

export function isAlike({ left, right }: Subgoal): boolean {
  return left.shape === right.shape && left.slots.every((n, index) => n.link?.right === right.slots[index]);
}

export function privateCount({ left, right }: Subgoal): number {
  let count = 0;
  for (const n of left.slots) if (n.link === undefined) count++;
  for (const n of right.slots) if (n.link === undefined) count++;
  return count;
}

/** A variable that stands for a tuple, or else one that a side waits on, or else one that is a side's result. */
export function neededVariable({ left, right }: Subgoal): Variable | undefined {
  const results = [left.shape.body, right.shape.body];
  return (
    left.shape.packed ??
    right.shape.packed ??
    left.shape.awaited ??
    right.shape.awaited ??
    results.find((body) => body.kind === "variable")
  );
}

/** The public pairs that occur and are not yet in `tried`, which they join. */
export function untriedPairs({ left, right }: Subgoal, tried: Set<Link>): Link[] {
  spend(left.slots.length + right.slots.length);
  const pairs: Link[] = [];
  for (const { slots } of [left, right]) {
    for (const { link } of slots) {
      if (link === undefined || tried.has(link)) continue;
      tried.add(link);
      pairs.push(link);
    }
  }
  return pairs;
}

/** The subgoal for one value of a variable. */
export function caseOf(goal: Subgoal, x: Variable, value: Link | boolean, shapes: Shapes): Subgoal {
  const on = (side: Side): Located => {
    const { shape, slots } = goal[side];
    if (typeof value === "boolean")
      return follow(goal[side], shapes.withValue(shape, x, value ? TRUE : FALSE));
    const index = slots.indexOf(value[side]);
    return follow(goal[side], shapes.withValue(shape, x, index < 0 ? slots.length : index), [value[side]]);
  };
  return { left: on("left"), right: on("right") };
}

export function sameSubgoal(one: Subgoal, other: Subgoal): boolean {
  return SIDES.every(
    (side) =>
      one[side].shape === other[side].shape && one[side].slots.every((n, at) => n === other[side].slots[at]),
  );
}

/**
 * If the case for a fresh name no longer tests that name, but may still return it, this is the case with `x` put
 * back for it. The two are equivalent, since no test can tell the name from another. The general one proves other
 * cases as well, and leaves later variables one name fewer to range over.
 */
export function generalised(goal: Subgoal, x: Variable, fresh: Link, shapes: Shapes): Subgoal | undefined {
  if (SIDES.every((side) => isOnlyReturned(x, goal[side].shape.term))) return undefined;
  const instance = caseOf(goal, x, fresh, shapes);
  const indices = {
    left: instance.left.slots.indexOf(fresh.left),
    right: instance.right.slots.indexOf(fresh.right),
  };
  if (indices.left < 0 && indices.right < 0) return undefined;
  const [left, right] = SIDES.map((side) => {
    const { shape } = instance[side];
    const n = shape.names[indices[side]];
    if (n === undefined) return instance[side];
    return isOnlyReturned(n, shape.term)
      ? follow(instance[side], shapes.withVariable(shape, indices[side], x))
      : undefined;
  });
  return left && right && { left, right };
}

/** Whether `atom` occurs only as a result of the whole term, or of calling it and taking it apart. */
function isOnlyReturned(atom: Atom, term: Term): boolean {
  spend(1);
  if (!occursFree(atom, term) || term === atom) return true;
  if (term.kind === "lam" || term.kind === "nu") return isOnlyReturned(atom, term.body);
  if (term.kind === "pair") return isOnlyReturned(atom, term.left) && isOnlyReturned(atom, term.right);
  if (term.kind === "app") return !occursFree(atom, term.arg) && isOnlyReturned(atom, term.fn);
  if (term.kind !== "if" || occursFree(atom, term.condition)) return false;
  return isOnlyReturned(atom, term.whenTrue) && isOnlyReturned(atom, term.whenFalse);
}
