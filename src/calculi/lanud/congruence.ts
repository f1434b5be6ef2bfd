// Structural congruence of normal forms (Definition 3.15).
import type { Identifier, Normal } from "./terms.ts";

/**
 * Whether two normal forms are the same up to α-conversion and the order of adjacent `ν`s; vacuous ones are gone
 * already. The `ν`s at one place form a block, and two names of corresponding blocks are paired where they first
 * meet. Nothing else may be reordered, so that pairing is the only one that can succeed.
 */
export function congruent(one: Normal, other: Normal): boolean {
  /** For each bound identifier of either side: a number that it shares with those it may still correspond to. */
  const classes = new Map<Identifier, number>();
  let count = 0;
  const underBlock = (normal: Normal): Normal => {
    let inner = normal;
    for (; inner.kind === "ν"; inner = inner.parts[0] as Normal)
      classes.set(inner.binders[0] as Identifier, count);
    return inner;
  };
  const pair = (left: Identifier, right: Identifier): void => {
    classes.set(left, ++count).set(right, count);
  };
  const pending = [[one, other] as const];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    count++;
    const [left, right] = [underBlock(next[0]), underBlock(next[1])];
    if (left.kind !== right.kind || left.parts.length !== right.parts.length) return false;
    if (left.detail !== right.detail) {
      if (typeof left.detail !== "object" || typeof right.detail !== "object") return false;
      if (!classes.has(left.detail) || classes.get(left.detail) !== classes.get(right.detail)) return false;
      pair(left.detail, right.detail);
    }
    for (const [index, bound] of left.binders.entries()) pair(bound, right.binders[index] as Identifier);
    for (const [index, part] of left.parts.entries()) pending.push([part, right.parts[index] as Normal]);
  }
  return true;
}
