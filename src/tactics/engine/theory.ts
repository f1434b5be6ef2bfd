// What a proof may draw on.
import type { Definitions } from "../../elaborate/terms.ts";
import type { Folding } from "../../syntax/printer.ts";
import { fail, Problem, type Range, type Word } from "../../syntax/problem.ts";
import type { Fact } from "./goal.ts";

/** The definitions and theorems in scope, the settings, and where problems go. */
export interface Theory<F = Fact> {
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

export const PREDICATED_HEADER = "extension predicated";

export function ensureExtension({ extension }: Theory<unknown>, what: string, at: Range): void {
  const message = `${what} needs the \`predicated\` extension`;
  if (extension === "refused")
    fail(
      "extension-refused",
      `${message}, which \`--strict\` refuses`,
      at,
      "Prove it with the paper's rules, or check without `--strict`.",
    );
  if (extension === "absent") {
    const notes = [
      `Its rules are not in Stark's paper. To accept them, put \`${PREDICATED_HEADER}\` at the top of the file.`,
    ];
    throw new Problem("extension-needed", message, at, { notes, header: PREDICATED_HEADER });
  }
}
