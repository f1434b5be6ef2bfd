import { basename } from "node:path";
import { latexOf } from "../../latex/document.ts";
import { SIGNATURE } from "../../latex/preamble.ts";
import { harmless } from "../../report/terminal.ts";
import type { Module } from "../../script/module.ts";
import { count, didYouMean } from "../../syntax/problem.ts";
import { UsageError } from "../command.ts";
import { ensureReplaceable, writeOutput } from "../output-file.ts";
import type { Exporter } from "./exporter.ts";

function theoremsCalled({ declarations, path }: Module, written: readonly string[]): Set<string> {
  const known = declarations.flatMap(({ outcome: { name, claim } }) => (name && claim ? [name.text] : []));
  const chosen = new Set(written.map((name) => name.normalize()));
  for (const name of chosen) {
    if (known.includes(name)) continue;
    const [advice = "Name one that it declares itself."] = didYouMean(name, known);
    throw new UsageError(`${path} has no theorem \`${name}\`. ${advice}`);
  }
  return chosen;
}

export const exporter: Exporter = {
  choosesTheorems: true,
  checkOutput: ({ output }) =>
    ensureReplaceable(output, "a document that nuproof wrote", (start) => start.startsWith(SIGNATURE)),
  prepare(module, { output, theorem }) {
    const chosen = theorem && theoremsCalled(module, theorem);
    const { tex, theorems, undrawn } = latexOf(module, basename(module.path), chosen);
    const names = harmless(undrawn.join(", "));
    return () => {
      writeOutput(output, tex);
      return (
        count(theorems, "theorem") + (undrawn.length > 0 ? ` (too large to draw as a tree: ${names})` : "")
      );
    };
  },
};
