// A derivation as inference trees that fit a width. A premise that has no room is drawn further on, as a named part.
// The font is monospaced, so all is measured in columns.
import { layOutGoal } from "../../syntax/goal-lines.ts";
import { widthOf } from "../../syntax/width.ts";
import { tag, type Content, type Html } from "../html.ts";
import { compared } from "../views/code.ts";
import type { StepNode } from "./nodes.ts";
import { conclusionView, moreText, moreView, ruleView, type Numbering } from "./parts.ts";

/** The room between premises, and the most that a premise's text may take. */
const [GAP, WIDEST_PREMISE] = [2, 50];
/** The size of a rule's name, as the styles have it. */
const LABEL_SCALE = 0.8;
/** A taller tree is cut too, since a browser nests elements only so deep. */
const TALLEST = 24;

interface Box {
  /** With the names of the rules. */
  readonly width: number;
  readonly height: number;
  /** Where its conclusion starts and ends. */
  readonly from: number;
  readonly to: number;
  readonly view: Content;
}

function leaf(width: number, view: Content): Box {
  return { width, height: 0, from: 0, to: width, view: tag("div.leaf", { style: `width:${width}ch` }, view) };
}

function inRow(boxes: readonly Box[]): Box {
  const width = Math.max(
    0,
    boxes.reduce((sum, box) => sum + box.width + GAP, -GAP),
  );
  const last = boxes.at(-1) ?? { width: 0, to: 0 };
  return {
    width,
    height: Math.max(0, ...boxes.map(({ height }) => height)),
    from: boxes[0]?.from ?? 0,
    to: width - last.width + last.to,
    view: boxes.map(({ view }) => view),
  };
}

const nameWidth = ({ label }: StepNode): number => Math.ceil(widthOf(label) * LABEL_SCALE) + 1;
const placed = (from: number, width: number): string => `margin-left:${from}ch;width:${width}ch`;

class Forest {
  readonly #numbers: Numbering;
  readonly #columns: number;
  /** Where every conclusion must end, so that the name of any rule fits after it. */
  readonly #edge: number;
  readonly #boxes = new Map<StepNode, Box>();
  readonly #cut = new Set<StepNode>();

  constructor(numbers: Numbering, columns: number) {
    const nodes = [...numbers.keys()];
    this.#numbers = numbers;
    this.#columns = columns;
    this.#edge = Math.max(1, columns - Math.max(...nodes.map((node) => this.#widthBeside(node))));
    for (const node of nodes.toReversed()) this.#boxes.set(node, this.#inference(node, this.#premises(node)));
  }

  view(): Content {
    const roots = [...this.#numbers.keys()].filter(
      (node) => node.parent === undefined || this.#cut.has(node),
    );
    return roots.map((node) => {
      const caption = node.parent !== undefined && tag("figcaption", {}, this.#name(node));
      return tag("figure.tree", {}, caption, this.#boxes.get(node)?.view);
    });
  }

  /** The name of a lemma that would crowd out the terms stands above its line, where it can wrap. */
  #isNamedAbove(node: StepNode): boolean {
    return node.step.premises.length === 0 && nameWidth(node) > this.#columns / 3;
  }

  #widthBeside(node: StepNode): number {
    return this.#isNamedAbove(node) ? 0 : nameWidth(node);
  }

  /** A part is named after the number of its conclusion in the outline. */
  #name(node: StepNode): Content {
    return [tag("i", {}, "D"), tag("sub", {}, String(this.#numbers.get(node)))];
  }

  #reference(node: StepNode): Box {
    const number = this.#numbers.get(node);
    const link = tag("button.reference", { tabindex: -1, "data-to": number }, this.#name(node));
    return leaf(String(number).length + 2, link);
  }

  #premises(node: StepNode): Box {
    if (this.#isNamedAbove(node)) return leaf(Math.min(nameWidth(node), this.#edge), ruleView(node));
    const boxes = node.premises.map((premise) => this.#boxes.get(premise) as Box);
    const more = node.hidden > 0 ? [leaf(moreText(node).length + 2, moreView(node))] : [];
    const fits = (): boolean => {
      const { width, to, height } = inRow([...boxes, ...more]);
      return width <= this.#columns && to <= this.#edge && height < TALLEST;
    };
    const size = ({ width, height }: Box): number => (height < TALLEST ? width : Infinity);
    for (const [index] of [...boxes.entries()].sort(([, one], [, other]) => size(other) - size(one))) {
      if (fits()) break;
      const premise = node.premises[index] as StepNode;
      this.#cut.add(premise);
      boxes[index] = this.#reference(premise);
    }
    const row = inRow([...boxes, ...more]);
    // The names of many parts wrap.
    return fits() ? row : leaf(this.#edge, row.view);
  }

  #inference(node: StepNode, above: Box): Box {
    const text = layOutGoal(
      node.brief,
      node.parent === undefined ? this.#edge : Math.min(this.#edge, WIDEST_PREMISE),
    );
    const own = Math.min(this.#edge, Math.max(...text.split("\n").map(widthOf)));
    // The conclusion is centred under its premises' conclusions, as far as there is room.
    const centred = (above.from + above.to - own) / 2;
    const shift = Math.max(0, Math.min(-centred, this.#columns - above.width, this.#edge - above.to));
    const from = Math.max(0, Math.min(centred + shift, this.#edge - own));
    const [start, end] = [Math.min(from, above.from + shift), Math.max(from + own, above.to + shift)];
    const width = Math.max(above.width + shift, end + this.#widthBeside(node));
    const view = tag(
      "div.node",
      { "data-node": this.#numbers.get(node), style: `width:${width}ch` },
      tag("div.premises", { style: placed(shift, above.width) }, above.view),
      tag("div.bar", { style: placed(start, end - start) }, !this.#isNamedAbove(node) && ruleView(node)),
      conclusionView(node, { style: `margin-left:${from}ch;--columns:${own}` }, compared(text)),
    );
    return { width, height: above.height + 1, from, to: from + own, view };
  }
}

export function treeView(numbers: Numbering, columns: number): Html {
  return tag("div.forest", {}, new Forest(numbers, columns).view());
}
