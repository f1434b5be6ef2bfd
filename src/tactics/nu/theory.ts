// What a proof in the nu-calculus may draw on.
import { fail, Problem, type Range } from "../../syntax/problem.ts";
import type { Theory } from "../engine/theory.ts";
import type { Fact } from "./goal.ts";

export type NuTheory = Theory<Fact>;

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
