// What the outline and the tree of a derivation share.
import { count } from "../../syntax/problem.ts";
import { tag, type Attributes, type Content, type Html } from "../html.ts";
import type { StepNode } from "./nodes.ts";

/** The open nodes, each before its premises, with their numbers from 1. */
export type Numbering = ReadonlyMap<StepNode, number>;

export function numbering(root: StepNode): Numbering {
  return new Map(root.flattened().map((node, index) => [node, index + 1]));
}

export function conclusionView(node: StepNode, attributes: Attributes, content: Content): Html {
  const expanded = node.step.premises.length > 0 && String(node.premises.length > 0);
  return tag("button.conclusion", { tabindex: -1, "aria-expanded": expanded, ...attributes }, content);
}

export function ruleView({ step, label }: StepNode): Html {
  if (step.premises.length > 0)
    return tag("button.rule", { tabindex: -1, title: "Show or hide the premises" }, label);
  return tag(step.rule === "sorry" ? "span.rule.hole" : "span.rule", {}, label);
}

export function moreText({ premises, hidden }: StepNode): string {
  return `+ ${premises.length === 0 ? count(hidden, "premise") : `${hidden} more`}`;
}

export function moreView(node: StepNode): Content {
  return node.hidden > 0 && tag("button.more", { tabindex: -1 }, moreText(node));
}
