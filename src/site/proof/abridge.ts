// Printing with a budget of nodes, so that showing a term costs no more than what is shown of it.
import type { Judgement, Term } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import {
  judgementParts,
  printTerm,
  schematicOf,
  type Folding,
  type PrintOptions,
} from "../../syntax/printer.ts";

/** Runs `print` with a folding that leaves the first `nodes` compound parts, and has `…` for each of the rest. */
function abridged<T>(nodes: number, folding: Folding | undefined, print: (folding: Folding) => T): T {
  let left = nodes;
  try {
    return print((part) => folding?.(part) ?? (left-- > 0 ? undefined : "…"));
  } catch (error) {
    // A browser's stack may end before the budget does.
    if (nodes < 100) throw error;
    return abridged(Math.floor((nodes - Math.max(left, 0)) / 2), folding, print);
  }
}

export function abridgedTerm(term: Term, nodes: number, options: PrintOptions): string {
  return abridged(nodes, options.folding, (folding) => printTerm(term, { ...options, folding }));
}

/** `nodes` is the budget of each side, and of the hypotheses together. The context and the span are cut to match. */
export function abridgedJudgement(judgement: Judgement, nodes: number, folding: Folding): string {
  const { context, relation } = abridged(nodes, folding, (cut) => judgementParts(judgement, cut));
  const namings = Naming.ofSides(judgement);
  const schematic = schematicOf(judgement);
  const side = (which: "left" | "right"): string =>
    abridgedTerm(judgement[which], nodes, { naming: namings[which], folding, schematic });
  // At a comma, since half an entry would read as another entry.
  const cut = (text: string, ending: string): string => {
    const comma = text.indexOf(", ", 4 * nodes);
    return comma < 0 ? text : `${text.slice(0, comma)}, …${ending}`;
  };
  return `${cut(context, " ⊢")} ${side("left")} ${cut(relation, "]")} ${side("right")}`;
}
