// A derivation on a page: its outline or its tree, and the step that a reader has chosen.
import { StepNode } from "../derivation/nodes.ts";
import { outlineView } from "../derivation/outline.ts";
import { numbering, type Numbering } from "../derivation/parts.ts";
import { treeView } from "../derivation/tree.ts";
import { tag, type Content } from "../html.ts";
import type { Reader } from "../proof/format.ts";
import { fittedView } from "../views/code.ts";
import { goalView } from "../views/goal.ts";
import { around, create, fill, fromTop, part } from "./dom.ts";
import { columnObserver } from "./fitted.ts";

/** How much of each term is printed for the chosen step. */
const DETAIL_NODES = 3_000;
/** How many steps are open at first, how many a `+` adds, and how many "Open all" stops at. */
const [FIRST_STEPS, STEPS_AT_ONCE, MOST_STEPS] = [60, 20, 1_000];

export class DerivationView {
  readonly element: HTMLElement;
  readonly #reader: Reader;
  readonly #canvas: HTMLElement;
  /** The steps that the view has started from. The last is its conclusion now. */
  readonly #roots: StepNode[] = [];
  #numbers: Numbering = new Map();
  #isTree = false;
  #selected: StepNode | undefined;

  /** Adds the view at the end of a proof. */
  constructor(reader: Reader, proof: HTMLElement) {
    this.#reader = reader;
    const warning = "The kernel has not accepted this derivation. It is as far as the tactics got.";
    this.element = create(
      tag(
        "div.derivation-view",
        {},
        proof.dataset.checked === undefined && tag("p.unchecked", {}, warning),
        tag(
          "div.views",
          {},
          tag("div.switch", {}, tag("button.as-outline", {}, "Outline"), tag("button.as-tree", {}, "Tree")),
          tag("button.open-all", {}, "Open all"),
          tag("button.close-all", {}, "Close all"),
          tag("button.back", {}, "Back"),
          tag("span.extent", { role: "status" }),
        ),
        tag("div.canvas", { role: "group", "aria-label": "Derivation. The arrow keys move through it." }),
        tag("div.detail", { "aria-live": "polite" }),
      ),
    );
    this.#canvas = part(".canvas", this.element);
    proof.append(this.element);
    this.element.addEventListener("click", (event) => this.#click(event));
    this.element.addEventListener("keydown", (event) => this.#key(event));
    this.#startFrom(0);
    columnObserver(() => this.#isTree && this.#draw()).observe(this.#canvas);
  }

  get #root(): StepNode {
    return this.#roots.at(-1) as StepNode;
  }

  #startFrom(index: number): void {
    this.#roots.push(new StepNode(this.#reader, index));
    this.#root.open(FIRST_STEPS - 1);
    this.#draw();
  }

  #draw(): void {
    const numbers = (this.#numbers = numbering(this.#root));
    const columns = Number(this.#canvas.dataset.columns);
    fill(this.#canvas, this.#isTree ? treeView(numbers, columns) : outlineView(numbers));
    const isWhole = [...numbers.keys()].every(({ hidden }) => hidden === 0);
    const advice = numbers.size < MOST_STEPS ? "" : ". For more, choose a step and start from there";
    const control = (name: string): HTMLElement => part(`.views .${name}`, this.element);
    fill(
      control("extent"),
      isWhole ? "Every step is open" : `${numbers.size.toLocaleString("en")} open${advice}`,
    );
    control("as-outline").ariaPressed = String(!this.#isTree);
    control("as-tree").ariaPressed = String(this.#isTree);
    control("back").hidden = this.#roots.length === 1;
    this.#select(this.#selected && numbers.has(this.#selected) ? this.#selected : undefined);
  }

  #conclusionOf(node: StepNode): HTMLElement {
    return part(`[data-node="${this.#numbers.get(node)}"] > .conclusion`, this.#canvas);
  }

  #numbered(number: string | undefined): StepNode | undefined {
    return [...this.#numbers.keys()][Number(number) - 1];
  }

  #select(node: StepNode | undefined): void {
    for (const old of this.#canvas.querySelectorAll<HTMLElement>("[tabindex='0']")) {
      old.classList.remove("selected");
      old.tabIndex = -1;
    }
    this.#selected = node;
    const conclusion = this.#conclusionOf(node ?? this.#root);
    conclusion.classList.toggle("selected", node !== undefined);
    conclusion.tabIndex = 0;
    fill(part(".detail", this.element), node && this.#detailView(node));
  }

  #detailView({ index, label, parent, step: { rule, lemma, premises } }: StepNode): Content {
    const context = this.#reader.context(index, DETAIL_NODES);
    const citation = lemma && [" ", tag("a", { href: fromTop(lemma.href) }, "See its proof.")];
    return [
      tag(
        "p.caption",
        {},
        tag("code", {}, label),
        tag("span", {}, this.#reader.meaningOf(rule), citation),
        parent !== undefined && premises.length > 0 && tag("button.zoom", {}, "Start from here"),
        tag("button.dismiss", {}, "Close"),
      ),
      goalView({ label: undefined, text: this.#reader.conclusion(index, DETAIL_NODES) }),
      context !== undefined && [tag("p.caption", {}, "K is"), fittedView(context)],
    ];
  }

  #visit(node: StepNode | undefined): void {
    if (node === undefined) return;
    this.#select(node);
    const conclusion = this.#conclusionOf(node);
    conclusion.focus({ preventScroll: true });
    conclusion.style.scrollMarginBottom = `${part(".detail", this.element).offsetHeight + 8}px`;
    conclusion.scrollIntoView({ block: "nearest" });
  }

  /** Opens more of a step's premises, or closes them all. The step stays where it is on the screen. */
  #setOpen(node: StepNode, isOpen: boolean): void {
    const top = (): number => this.#conclusionOf(node).getBoundingClientRect().top;
    const before = top();
    if (isOpen) node.open(STEPS_AT_ONCE);
    else node.premises = [];
    this.#draw();
    this.#conclusionOf(node).focus({ preventScroll: true });
    // The outline's rows get their heights in the next frame.
    requestAnimationFrame(() =>
      requestAnimationFrame(() => this.#numbers.has(node) && scrollBy(0, top() - before)),
    );
  }

  #firstPremise(node: StepNode): StepNode | undefined {
    if (node.premises.length === 0 && node.hidden > 0) {
      node.open(STEPS_AT_ONCE);
      this.#draw();
    }
    return node.premises[0];
  }

  #command(button: HTMLElement): void {
    if (button.matches(".as-tree, .as-outline")) this.#isTree = button.matches(".as-tree");
    else if (button.matches(".open-all")) this.#root.open(Math.max(0, MOST_STEPS - this.#numbers.size));
    else if (button.matches(".close-all")) this.#root.premises = [];
    else this.#roots.pop();
    this.#draw();
  }

  #click(event: MouseEvent): void {
    const [command, reference] = [around(event, ".views button"), around(event, ".reference")];
    const node = this.#numbered(around(event, ".node")?.dataset.node) ?? this.#selected;
    // A click without a count came from the keyboard.
    const toggles = event.detail === 0 ? "button.rule, .conclusion" : "button.rule";
    if (command !== undefined) this.#command(command);
    else if (reference !== undefined) this.#visit(this.#numbered(reference.dataset.to));
    else if (node === undefined) return;
    else if (around(event, ".more")) this.#setOpen(node, true);
    else if (around(event, toggles)) this.#setOpen(node, node.premises.length === 0);
    else if (around(event, ".conclusion")) this.#visit(node);
    else if (around(event, ".dismiss")) this.#select(undefined);
    else if (around(event, ".zoom")) {
      this.#startFrom(node.index);
      this.#visit(this.#root);
    }
  }

  #key(event: KeyboardEvent): void {
    if (event.key === "Escape") this.#select(undefined);
    const number = around(event, ".node")?.dataset.node;
    const node = this.#numbered(number);
    if (node === undefined || !event.key.startsWith("Arrow") || event.altKey) return;
    event.preventDefault();
    const [onwards, backwards, next] = this.#isTree ? ["Up", "Down", "Right"] : ["Right", "Left", "Down"];
    const key = event.key.slice("Arrow".length);
    const stride = key === next ? 1 : -1;
    const row = node.parent?.premises ?? [];
    if (key === onwards) this.#visit(this.#firstPremise(node) ?? node);
    else if (key === backwards) this.#visit(node.parent ?? node);
    else
      this.#visit(
        this.#isTree ? row[row.indexOf(node) + stride] : this.#numbered(String(Number(number) + stride)),
      );
  }
}
