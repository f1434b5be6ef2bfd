// What a proof may draw on.
import type { Definitions } from "../elaborate/terms.ts";
import type { Folding } from "../syntax/printer.ts";
import { fail, type Problem, type Range, type Word } from "../syntax/problem.ts";
import type { Fact } from "./goal.ts";

/** The definitions and theorems in scope, the settings, and where problems go. */
export interface Theory {
  readonly definitions: Definitions;
  readonly folding: Folding;
  /** Whether the script asked for `predicated`. Under `--strict` it is "refused". */
  readonly extension: "enabled" | "absent" | "refused";
  readonly budget: number | undefined;
  /** An earlier theorem. The proof then rests on it, proved or not. */
  lemma(word: Word): Fact | undefined;
  /** An earlier theorem that is proved and may be used here. The proof does not come to rest on it. */
  peekLemma(name: string): Fact | undefined;
  lemmaNames(): string[];
  /** The usable lemmas of the library that are not in scope, for `suggest`. */
  unimported(): { readonly fact: Fact; readonly module: string }[];
  report(problem: Problem): void;
}

export function ensureExtension({ extension }: Theory, what: string, at: Range): void {
  const message = `${what} needs the \`predicated\` extension`;
  if (extension === "refused")
    fail(
      "extension-refused",
      `${message}, which \`--strict\` refuses`,
      at,
      "Prove it with the paper's rules, or check without `--strict`.",
    );
  if (extension === "absent")
    fail(
      "extension-needed",
      message,
      at,
      "Its rules are not in Stark's paper. To accept them, put `extension predicated` at the top of the file.",
    );
}
