import { spend } from "../../kernel/index.ts";
import { SlottedLocals } from "../shared/bindings.ts";
import { nth } from "../shared/list.ts";
import type { Binder } from "./terms.ts";

/** The variables in scope, each with the number of functions around it, and those that each of these captures. */
export class CapturingLocals extends SlottedLocals<{ readonly binder: Binder; readonly depth: number }> {
  readonly #captures: Set<Binder>[] = [];

  enter(binder: Binder): Binder {
    this.bind(binder.label, { binder, depth: this.#captures.length });
    return binder;
  }

  enterFunction(): void {
    this.#captures.push(new Set());
  }

  /** Gives the function's free variables. */
  leaveFunction(): Binder[] {
    return [...(this.#captures.pop() ?? [])];
  }

  use(label: string): Binder | undefined {
    const found = this.get(label);
    if (found === undefined) return undefined;
    for (let depth = this.#captures.length - 1; depth >= found.depth; depth--) {
      const captures = nth(this.#captures, depth);
      if (captures.has(found.binder)) break;
      spend(64);
      captures.add(found.binder);
    }
    return found.binder;
  }
}
