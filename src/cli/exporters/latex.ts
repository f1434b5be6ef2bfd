import { documentOf } from "../../latex/document.ts";
import { macrosOf } from "../../latex/macros.ts";
import { typesetterFor } from "../../latex/typesetter.ts";
import { SIGNATURE } from "../../latex/preamble.ts";
import { harmless } from "../../report/terminal.ts";
import { namesIn } from "../../script/contents.ts";
import type { Declaration, Module } from "../../script/module.ts";
import { count, didYouMean, withCommas } from "../../syntax/problem.ts";
import { UsageError } from "../command.ts";
import { ensureReplaceable, writeOutput } from "../output-file.ts";
import type { Exporter } from "./exporter.ts";

/** With more pages of trees, a document is long. */
const FEW_PAGES = 10;

/** A name that several scripts declare stands for all those theorems. */
function theoremsCalled(scripts: readonly Module[], written: readonly string[]): Set<Declaration> {
  const theorems = [...namesIn(scripts)].filter(([{ outcome }]) => outcome.claim !== undefined);
  const called = (name: string): Declaration[] => {
    const found = theorems.filter(([{ outcome }, unique]) => unique === name || outcome.name?.text === name);
    if (found.length > 0) return found.map(([declaration]) => declaration);
    const [script, ...others] = scripts;
    const lacks = others.length > 0 ? "these scripts have" : `${script?.source.file} has`;
    const [advice = "An imported theorem is written only with its script."] = didYouMean(
      name,
      theorems.map(([, unique]) => unique),
    );
    throw new UsageError(`${lacks} no theorem \`${name}\`. ${advice}`);
  };
  return new Set(written.flatMap((name) => called(name.normalize())));
}

export const exporter: Exporter = {
  typesets: true,
  checkOutput: ({ output }) =>
    ensureReplaceable(output, "a document that nuproof wrote", (start) => start.startsWith(SIGNATURE)),
  prepare(scripts, { output, theorem, trees = true, macros = false }) {
    const request = { scripts, chosen: theorem && theoremsCalled(scripts, theorem), trees };
    const {
      tex,
      theorems,
      undrawn,
      treePages,
      crowdedOut = [],
    } = (macros ? macrosOf : documentOf)(request, typesetterFor(scripts));
    const left = undrawn.length > 0 ? ` (too large to draw as a tree: ${harmless(undrawn.join(", "))})` : "";
    const notes: string[] = [];
    if (!macros && treePages > FEW_PAGES)
      notes.push(
        `Its trees take about ${withCommas(Math.round(treePages))} pages. With --no-trees, each proof stands as it was written.`,
      );
    if (crowdedOut.length > 0)
      notes.push(
        `TeX cannot hold all the trees. These are left out, unless --theorem asks for them: ${crowdedOut.join(", ")}.`,
      );
    return () => {
      writeOutput(output, tex);
      return { what: `${macros ? "macros for " : ""}${count(theorems, "theorem")}${left}`, notes };
    };
  },
};
