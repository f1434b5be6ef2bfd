// The scope stack of Section 4, while an expression is checked.
import { fail, type Range, type Word } from "../../syntax/problem.ts";
import { SlottedLocals } from "../shared/bindings.ts";
import type { Binder } from "./objects.ts";
import type { Type } from "./types.ts";

/** One scope. It is known by its identity, since `pop` and another `ν` make a second at the same depth. */
interface Layer {
  readonly parameter: string;
}

interface Entry {
  readonly binder: Binder;
  /** For a variable of `λ` in an object: the number of `λ`s around its binder. */
  readonly level: "expression" | "object" | number;
  readonly depth: number;
  readonly layer: Layer | undefined;
  isUsed: boolean;
}

export class ScopeStack extends SlottedLocals<Entry> {
  readonly #layers: Layer[] = [];

  /** How many scopes come before the current one. */
  get outerScopes(): number {
    return this.#layers.length;
  }

  push(parameter: string): void {
    this.#layers.push({ parameter });
  }

  pop(): void {
    this.#layers.pop();
  }

  /** Rule tppop. */
  inPrevious<T>(at: Range, check: () => T): T {
    const current = this.#layers.pop();
    if (current === undefined)
      fail(
        "misplaced",
        "there is no scope for this `pop` to leave",
        at,
        "Each `pop` needs a `ν` of its own around it.",
      );
    const result = check();
    this.#layers.push(current);
    return result;
  }

  enter(label: string, type: Type, level: Entry["level"]): Entry {
    const binder: Binder = { kind: "binder", label, type };
    const entry = { binder, level, depth: this.outerScopes, layer: this.#layers.at(-1), isUsed: false };
    this.bind(label, entry);
    return entry;
  }

  /** It throws if the variable belongs to a scope that a `pop` has left. */
  find(word: Word): Entry | undefined {
    const entry = this.get(word.text);
    if (entry === undefined) return undefined;
    entry.isUsed = true;
    if (entry.layer === undefined || this.#layers[entry.depth - 1] === entry.layer) return entry;
    const { parameter } = entry.layer;
    return parameter === word.text
      ? fail(
          "escape",
          `the parameter \`${parameter}\` would escape its scope`,
          word,
          `Abstract it first: declare \`εF\` outside the \`ν\`, match with \`⟨F ${parameter}⟩\`, and return \`pop ⟨F⟩\`.`,
        )
      : fail(
          "escape",
          `\`${word.text}\` may hold the parameter \`${parameter}\`, which would escape its scope`,
          word,
          `Declare \`${word.text}\` outside \`ν${parameter}\`.`,
        );
  }
}
