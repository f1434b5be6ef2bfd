// Draws the line of each inference as a typesetter would: as wide as its conclusion or its premises' conclusions,
// whatever stands above those. Styles alone cannot say that.
import { part } from "./dom.ts";

export const premisesOf = (node: HTMLElement): HTMLElement => part(":scope > .premises", node);
export const conclusionOf = (node: HTMLElement): HTMLElement =>
  part(":scope > .inference > .conclusion", node);
export const ruleOf = (node: HTMLElement): HTMLElement => part(":scope > .inference .rule", node);
export const nodesAbove = (node: HTMLElement): HTMLElement[] => [
  ...premisesOf(node).querySelectorAll<HTMLElement>(":scope > .node"),
];

/** Measures a step whose premises are settled, and gives the function that settles it. */
function measure(node: HTMLElement): () => void {
  const [own, above] = [premisesOf(node).getBoundingClientRect(), nodesAbove(node)];
  const spanned = [node, ...above].map((step) => conclusionOf(step).getBoundingClientRect());
  const left = Math.min(...spanned.map((box) => box.left));
  const right = Math.max(...spanned.map((box) => box.right));
  const labelsAbove = above.map((step) => step.getBoundingClientRect().right + Number(step.dataset.overhang));
  const overhang = Math.max(own.right, right + ruleOf(node).offsetWidth, ...labelsAbove) - own.right;
  return () => {
    part(":scope > .inference > .bar", node).style.inset =
      `0 ${own.right - right}px auto ${left - own.left}px`;
    node.dataset.overhang = String(overhang);
    node.style.setProperty("--overhang", `${overhang}px`);
  };
}

/** From the top down, since the room that a rule's name needs moves everything below it. */
export function fitBars(root: HTMLElement): void {
  const levels: HTMLElement[][] = [];
  for (let level = [root]; level.length > 0; level = level.flatMap(nodesAbove)) levels.unshift(level);
  for (const level of levels) for (const settle of level.map(measure)) settle();
}
