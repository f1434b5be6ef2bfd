// What the search's machine computes with. None of it ever changes, so a play can go on from any of its positions.
import type { Arrow } from "../../../kernel/index.ts";
import type { Code } from "./code.ts";
import type { Int } from "./symbols.ts";

/** `null` is `()` or `[]`, and a list that is not empty is the tuple of its head and its tail. */
export type Value = Int | boolean | null | Tuple | Closure | Recursive | Cell | Callback;

export interface Environment {
  readonly value: Value;
  readonly outer: Environment | undefined;
}

export function valueIn(environment: Environment | undefined, index: number): Value {
  let link = environment as Environment;
  for (let left = index; left > 0; left--) link = link.outer as Environment;
  return link.value;
}

/** Code that waits for its first part or, once it has `first`, for its second. */
export interface Frame {
  readonly code: Code;
  readonly environment: Environment | undefined;
  readonly first: Value | undefined;
  readonly outer: Frame | undefined;
}

export class Tuple {
  readonly left: Value;
  readonly right: Value;

  constructor(left: Value, right: Value) {
    this.left = left;
    this.right = right;
  }
}

export class Closure {
  readonly code: Code;
  readonly environment: Environment | undefined;

  constructor(code: Code, environment: Environment | undefined) {
    this.code = code;
    this.environment = environment;
  }
}

/** `fix F` */
export class Recursive {
  readonly functional: Value;

  constructor(functional: Value) {
    this.functional = functional;
  }
}

/** A cell or a name. `site` is the id of the code that made it, and 0 for the caller's. */
export class Cell {
  readonly address: number;
  readonly site: number;

  constructor(address: number, site: number) {
    this.address = address;
    this.site = site;
  }
}

/** A function of the caller's. What it does is decided when it is called. */
export class Callback {
  readonly key: number;
  readonly type: Arrow;

  constructor(key: number, type: Arrow) {
    this.key = key;
    this.type = type;
  }
}

const DEEPEST_COMPARISON = 4;

/** Whether two values are plainly the same. */
export function sameValue(a: Value, b: Value, depth: number = DEEPEST_COMPARISON): boolean {
  if (a === b || depth === 0) return a === b;
  if (a instanceof Tuple && b instanceof Tuple)
    return sameValue(a.left, b.left, depth - 1) && sameValue(a.right, b.right, depth - 1);
  if (a instanceof Recursive && b instanceof Recursive)
    return sameValue(a.functional, b.functional, depth - 1);
  if (!(a instanceof Closure && b instanceof Closure) || a.code !== b.code) return false;
  return a.code.free.every((at) =>
    sameValue(valueIn(a.environment, at), valueIn(b.environment, at), depth - 1),
  );
}
