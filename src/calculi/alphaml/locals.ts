import { spend } from "../../kernel/index.ts";
import { nth } from "../shared/list.ts";
import type { Binder } from "./terms.ts";

/** The variables in scope, and those that each enclosing function captures. */
export class Locals {
  /** For each label, its binders from the outermost, with the number of functions around each. */
  readonly #byLabel = new Map<string, { binder: Binder; depth: number }[]>();
  readonly #entered: string[] = [];
  readonly #captures: Set<Binder>[] = [];

  enter(binder: Binder): Binder {
    const shadowed = this.#byLabel.get(binder.label) ?? [];
    shadowed.push({ binder, depth: this.#captures.length });
    this.#byLabel.set(binder.label, shadowed);
    this.#entered.push(binder.label);
    return binder;
  }

  mark(): number {
    return this.#entered.length;
  }

  /** Ends the scope of everything entered since the mark. */
  leave(mark: number): void {
    for (const label of this.#entered.splice(mark)) this.#byLabel.get(label)?.pop();
  }

  enterFunction(): void {
    this.#captures.push(new Set());
  }

  /** Gives the function's free variables. */
  leaveFunction(): Binder[] {
    return [...(this.#captures.pop() ?? [])];
  }

  use(label: string): Binder | undefined {
    const found = this.#byLabel.get(label)?.at(-1);
    if (found === undefined) return undefined;
    for (let depth = this.#captures.length - 1; depth >= found.depth; depth--) {
      const captures = nth(this.#captures, depth);
      if (captures.has(found.binder)) break;
      spend(64);
      captures.add(found.binder);
    }
    return found.binder;
  }

  labels(): readonly string[] {
    return this.#entered;
  }
}
