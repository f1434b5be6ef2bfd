// Symbol input for an editor that applies edits some time after the keys, and refuses one if a key has come meanwhile.
import { changeAfterKey, madeAfter, movedBy, type Change } from "./symbols.ts";

/** It keeps the text as it would be had every replacement been made at once. */
export class Typist {
  /** Not yet in the editor's text, where they are placed. In its order, and apart. */
  #waiting: Change[] = [];
  /** Placed in the text as it would be. */
  #made: Change[] = [];

  get waiting(): readonly Change[] {
    return this.#waiting;
  }

  /** Follows any change of the editor's text: `removed` units at `offset` gave way to `text`. */
  follow(offset: number, removed: number, text: string): void {
    const isOwn = this.#waiting.some(
      (change) => change.start === offset && change.old.length === removed && change.text === text,
    );
    if (!isOwn) this.#made = movedBy(this.#made, this.#intended(offset), removed, text.length);
    this.#waiting = this.#waiting.flatMap((change) => {
      if (change.start >= offset + removed)
        return [{ ...change, start: change.start + text.length - removed }];
      return change.start + change.old.length <= offset ? [change] : [];
    });
  }

  /** A key that has been followed. `before` is the editor's text up to it. */
  key(before: string, typed: string): void {
    const earlier = this.#waiting.filter(({ start }) => start < before.length);
    const intended = earlier.reduceRight(
      (sofar, { start, old, text }) => sofar.slice(0, start) + text + sofar.slice(start + old.length),
      before,
    );
    const change = changeAfterKey(intended, typed, this.#made);
    if (change === undefined) return;
    this.#made = madeAfter(this.#made, change);
    const opposite = earlier.find(({ start }) => this.#intended(start) === change.start);
    if (opposite !== undefined) this.#waiting = this.#waiting.filter((other) => other !== opposite);
    else {
      const shift = growth(earlier.filter(({ start }) => this.#intended(start) < change.start));
      this.#waiting = [...this.#waiting, { ...change, start: change.start - shift }].sort(
        (one, other) => one.start - other.start,
      );
    }
  }

  /** Where an offset of the editor's text will be. */
  #intended(offset: number): number {
    return offset + growth(this.#waiting.filter(({ start }) => start < offset));
  }
}

function growth(changes: readonly Change[]): number {
  return changes.reduce((sum, { old, text }) => sum + text.length - old.length, 0);
}
