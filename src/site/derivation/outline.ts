// A derivation as numbered rows, from the conclusion on. Only a step with several premises indents them.
import { tag, type Html } from "../html.ts";
import { goalText } from "../views/code.ts";
import type { StepNode } from "./nodes.ts";
import { conclusionView, moreView, ruleView, type Numbering } from "./parts.ts";

const MOST_CITED = 4;

function citation({ premises }: StepNode, numbers: Numbering): string {
  const cited = premises.map((premise) => String(numbers.get(premise)));
  return (cited.length > MOST_CITED ? [...cited.slice(0, 2), "…", cited.at(-1)] : cited).join(", ");
}

export function outlineView(numbers: Numbering): Html {
  const depths = new Map<StepNode | undefined, number>();
  const rows = [...numbers].map(([node, number]) => {
    const startsBranch = (node.parent?.step.premises.length ?? 0) > 1;
    const depth = (depths.get(node.parent) ?? 0) + Number(startsBranch);
    depths.set(node, depth);
    return tag(
      startsBranch ? "div.node.branch" : "div.node",
      { "data-node": number, style: `--depth:${depth}` },
      tag("span.number", {}, String(number)),
      conclusionView(node, {}, goalText(node.brief)),
      tag("span.reason", {}, ruleView(node), " ", citation(node, numbers), moreView(node)),
    );
  });
  return tag("div.outline", {}, rows);
}
