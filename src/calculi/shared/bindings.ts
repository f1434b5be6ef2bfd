// What the variables in scope stand for: by identifier while a term is read, and by de Bruijn index while it runs.
import { Locals } from "../../elaborate/scope.ts";
import { fail, type Word } from "../../syntax/problem.ts";

/** An immutable stack. Each cell also points further down, so that a look-up takes logarithmic time. */
export type Bindings<T> = Cell<T> | undefined;

interface Cell<T> {
  readonly value: T;
  readonly depth: number;
  readonly below: Bindings<T>;
  readonly jump: Bindings<T>;
}

export function extend<T>(below: Bindings<T>, value: T): Bindings<T> {
  const [depth, next] = [below?.depth ?? 0, below?.jump];
  const evenSpans = next !== undefined && depth - next.depth === next.depth - (next.jump?.depth ?? 0);
  return { value, depth: depth + 1, below, jump: evenSpans ? next.jump : below };
}

export function bindingsOf<T>(values: readonly T[]): Bindings<T> {
  return values.reduce<Bindings<T>>(extend, undefined);
}

export function valueAt<T>(bindings: Bindings<T>, index: number): T {
  const depth = (bindings?.depth ?? 0) - index;
  for (let cell = bindings; cell !== undefined;) {
    if (cell.depth === depth) return cell.value;
    cell = cell.jump !== undefined && cell.jump.depth >= depth ? cell.jump : cell.below;
  }
  throw new Error("a variable is out of scope");
}

/** The identifiers in scope at some point of a term, and how many slots the running term will have there. */
export class SlottedLocals<Entry> extends Locals<Entry> {
  #slots = 0;

  /** Adds a slot, and gives its level: its place counted from the outside. */
  slot(): number {
    return this.#slots++;
  }

  indexOf(level: number): number {
    return this.#slots - 1 - level;
  }

  /** Calling the result forgets all that was added in between. */
  mark(): () => void {
    const [slots, depth] = [this.#slots, this.depth];
    return () => {
      this.#slots = slots;
      this.leave(depth);
    };
  }
}

/** `_` may be repeated. */
export function ensureDistinct(words: readonly Word[], where: string): void {
  const seen = new Set<string>();
  for (const word of words) {
    if (word.text !== "_" && seen.has(word.text))
      fail("duplicate-name", `\`${word.text}\` occurs twice in ${where}`, word, "Rename one of them.");
    seen.add(word.text);
  }
}
