// Printing with a budget of nodes, so that showing a term costs no more than what is shown of it.
import type { Judgement, Term } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import {
  judgementParts,
  printTerm,
  schematicIn,
  type Folding,
  type PrintOptions,
} from "../../syntax/printer.ts";

/** Prints the first `nodes` compound parts of a term, and `…` for each of the rest. */
export function abridgedTerm(term: Term, nodes: number, options: PrintOptions): string {
  let left = nodes;
  const folding: Folding = (part) => options.folding?.(part) ?? (left-- > 0 ? undefined : "…");
  try {
    return printTerm(term, { ...options, folding });
  } catch (error) {
    // A browser's stack may end before the budget does.
    if (nodes < 100) throw error;
    return abridgedTerm(term, Math.floor((nodes - Math.max(left, 0)) / 2), options);
  }
}

/** `nodes` is the budget of each side. The context and the span are cut to match. */
export function abridgedJudgement(judgement: Judgement, nodes: number, folding: Folding): string {
  const { context, relation } = judgementParts(judgement, () => "…");
  const namings = Naming.ofSides(judgement);
  const schematic = schematicIn(judgement.variables.toArray(), [judgement.left, judgement.right]);
  const side = (which: "left" | "right"): string =>
    abridgedTerm(judgement[which], nodes, { naming: namings[which], folding, schematic });
  // At a comma, since half an entry would read as another entry.
  const cut = (text: string, ending: string): string => {
    const comma = text.indexOf(", ", 4 * nodes);
    return comma < 0 ? text : `${text.slice(0, comma)}, …${ending}`;
  };
  return `${cut(context, " ⊢")} ${side("left")} ${cut(relation, "]")} ${side("right")}`;
}
