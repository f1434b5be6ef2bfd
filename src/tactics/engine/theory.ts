// What a proof may draw on.
import type { Definitions } from "../../elaborate/terms.ts";
import type { Folding } from "../../syntax/printer.ts";
import type { Problem, Word } from "../../syntax/problem.ts";

/** The definitions and theorems in scope, the settings, and where problems go. `F` is a theorem as a fact. */
export interface Theory<F> {
  readonly definitions: Definitions;
  readonly folding: Folding;
  /** Whether the script asked for `predicated`. Under `--strict` it is "refused". */
  readonly extension: "enabled" | "absent" | "refused";
  readonly budget: number | undefined;
  /** An earlier theorem. The proof then rests on it, proved or not. */
  lemma(word: Word): F | undefined;
  /** An earlier theorem that is proved and may be used here. The proof does not come to rest on it. */
  peekLemma(name: string): F | undefined;
  lemmaNames(): string[];
  /** The module of the library that has a theorem of this name. */
  moduleOf(name: string): string | undefined;
  /** The usable lemmas of the library that are not in scope, for `suggest`. */
  unimported(): { readonly fact: F; readonly module: string }[];
  report(problem: Problem): void;
}
