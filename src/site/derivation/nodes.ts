// The part of a derivation that a reader has opened. A step that is used twice is a node twice.
import { rowsBeyond, rowsOf } from "../../syntax/goal-lines.ts";
import type { Reader, StepOutline } from "../proof/format.ts";

/** How much of each term a node prints. */
const TERM_NODES = 40;

export class StepNode {
  readonly index: number;
  readonly step: StepOutline;
  readonly parent: StepNode | undefined;
  /** The first of its premises, as many as are open. */
  premises: StepNode[] = [];
  readonly #reader: Reader;
  #text: string | undefined;

  constructor(reader: Reader, index: number, parent?: StepNode) {
    this.#reader = reader;
    this.index = index;
    this.step = reader.step(index);
    this.parent = parent;
  }

  get label(): string {
    return this.step.rule === "sorry" ? "unproved" : (this.step.lemma?.name ?? this.step.rule);
  }

  /** How many of its premises are not open. */
  get hidden(): number {
    return this.step.premises.length - this.premises.length;
  }

  get text(): string {
    return (this.#text ??= this.#reader.conclusion(this.index, TERM_NODES));
  }

  /** The conclusion, without the context or the rows that the step which uses it has too. */
  get brief(): string {
    if (rowsOf(this.text) !== undefined) return rowsBeyond(this.text, this.parent?.text ?? "");
    const context = this.text.slice(0, this.text.indexOf("⊢") + 2);
    // A context that is cut short may hide a change.
    const isRepeated = this.parent?.text.startsWith(context) === true && !context.includes("…");
    return isRepeated ? this.text.slice(context.length) : this.text;
  }

  /** Opens up to `most` further steps that this one rests on, the nearest first. */
  open(most: number): void {
    const waiting: StepNode[] = [this];
    let left = most;
    for (const node of waiting) {
      const next = node.step.premises.slice(node.premises.length, node.premises.length + left);
      node.premises.push(...next.map((index) => new StepNode(this.#reader, index, node)));
      left -= next.length;
      waiting.push(...node.premises);
    }
  }

  /** This node and all that are open above it, each before its premises. */
  flattened(): StepNode[] {
    const [nodes, waiting]: [StepNode[], StepNode[]] = [[], [this]];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      nodes.push(node);
      waiting.push(...node.premises.toReversed());
    }
    return nodes;
  }
}
