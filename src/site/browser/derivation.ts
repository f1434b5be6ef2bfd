// A derivation as an inference tree: premises above the line, and only the steps that a reader has opened.
import { count } from "../../syntax/problem.ts";
import { tag, type Content, type Html } from "../html.ts";
import type { ProofReader } from "../proof/decode.ts";
import { highlighted, judgementView } from "../views/code.ts";
import { goalView } from "../views/goal.ts";
import { conclusionOf, fitBars, nodesAbove, premisesOf, ruleOf } from "./bars.ts";
import { around, create, fill, fromTop, part, setExpanded } from "./dom.ts";
import { meaningOf } from "./rules.ts";

/** How much of each term is printed in the tree, and for the selected step. */
const [TREE_NODES, DETAIL_NODES] = [24, 3_000];
/** How many steps are open at first, and how many premises of one step appear at once. */
const [FIRST_STEPS, PREMISES_AT_ONCE] = [12, 8];
/** Opening a step higher than this starts the tree again from there, so that the page stays shallow. */
const TALLEST = 24;

const stepOf = (node: HTMLElement): number => Number(node.dataset.step);
const nodeBelow = (node: HTMLElement): HTMLElement | undefined =>
  node.parentElement?.closest<HTMLElement>(".node") ?? undefined;

export class DerivationView {
  readonly element: HTMLElement;
  readonly #reader: ProofReader;
  /** The steps that the tree has started from. The last is at its foot now. */
  readonly #roots: number[] = [];

  /** Adds the tree at the end of a proof. */
  constructor(reader: ProofReader, proof: HTMLElement) {
    this.#reader = reader;
    const warning = "The kernel has not accepted this derivation. It is as far as the tactics got.";
    this.element = create(
      tag(
        "div.derivation-view",
        {},
        proof.dataset.checked === undefined && tag("p.unchecked", {}, warning),
        tag("div.canvas", { role: "group", "aria-label": "Inference tree. The arrow keys move through it." }),
        tag("div.detail", { "aria-live": "polite" }),
      ),
    );
    proof.append(this.element);
    this.element.addEventListener("click", (event) => this.#click(event));
    this.element.addEventListener("keydown", (event) => this.#key(event));
    this.#startFrom(0);
    new ResizeObserver(() => this.#fit()).observe(this.element);
  }

  #nodeView(index: number, height: number): Html {
    const { rule, premises, lemma } = this.#reader.step(index);
    const label =
      premises.length > 0
        ? tag("button.rule", { tabindex: -1, title: "Show or hide the premises" }, rule)
        : tag(
            rule === "sorry" ? "span.rule.hole" : "span.rule",
            {},
            rule === "sorry" ? "unproved" : (lemma?.name ?? rule),
          );
    const text = judgementView(this.#reader.conclusion(index, TREE_NODES));
    return tag(
      "div.node",
      { "data-step": index, "data-height": height },
      tag("div.premises", {}, this.#moreView(premises.length, 0)),
      tag(
        "div.inference",
        {},
        tag("button.conclusion", { tabindex: -1, "aria-expanded": premises.length > 0 && "false" }, text),
        tag("div.bar", {}, label),
      ),
    );
  }

  #moreView(premises: number, shown: number): Content {
    const text = shown === 0 ? count(premises, "premise") : `${premises - shown} more`;
    return premises > shown && tag("button.more", { tabindex: -1 }, `+ ${text}`);
  }

  /** Shows the next premises of a step, and gives the first of them. */
  #open(node: HTMLElement): HTMLElement | undefined {
    const { premises } = this.#reader.step(stepOf(node));
    const [row, shown] = [premisesOf(node), nodesAbove(node).length];
    const next = premises.slice(shown, shown + PREMISES_AT_ONCE);
    if (next.length === 0) return undefined;
    row.lastElementChild?.remove();
    const views = [
      ...next.map((premise) => this.#nodeView(premise, Number(node.dataset.height) + 1)),
      this.#moreView(premises.length, shown + next.length),
    ];
    row.append(...create(tag("div", {}, views)).children);
    setExpanded(conclusionOf(node), true);
    this.#fit();
    return nodesAbove(node)[shown];
  }

  #close(node: HTMLElement): void {
    fill(premisesOf(node), this.#moreView(this.#reader.step(stepOf(node)).premises.length, 0));
    setExpanded(conclusionOf(node), false);
    this.#fit();
  }

  #fit(): void {
    fitBars(part(".node", this.element));
  }

  #startFrom(index: number): HTMLElement {
    const canvas = part(".canvas", this.element);
    this.#roots.push(index);
    fill(canvas, this.#nodeView(index, 0));
    const root = part(".node", canvas);
    const nodes = [root];
    for (const node of nodes) {
      const wouldShow = nodes.length + this.#reader.step(stepOf(node)).premises.length;
      if (node !== root && wouldShow > FIRST_STEPS) continue;
      this.#open(node);
      // At first the tree grows only as far as it fits.
      if (node !== root && nodesAbove(node).length > 1 && canvas.scrollWidth > canvas.clientWidth)
        this.#close(node);
      nodes.push(...nodesAbove(node));
    }
    canvas.scrollTo((canvas.scrollWidth - canvas.clientWidth) / 2, canvas.scrollHeight);
    this.#select(root);
    return root;
  }

  #select(node: HTMLElement): void {
    for (const old of this.element.querySelectorAll<HTMLElement>(".selected")) {
      old.classList.remove("selected");
      old.tabIndex = -1;
    }
    conclusionOf(node).classList.add("selected");
    conclusionOf(node).tabIndex = 0;
    const index = stepOf(node);
    const { rule, lemma, premises } = this.#reader.step(index);
    const context = this.#reader.context(index, DETAIL_NODES);
    fill(
      part(".detail", this.element),
      tag(
        "p.caption",
        {},
        tag("code", {}, ruleOf(node).textContent),
        tag(
          "span",
          {},
          meaningOf(rule),
          lemma && [" ", tag("a", { href: fromTop(lemma.href) }, "See its proof.")],
        ),
        this.#roots.length > 1 && tag("button.back", {}, "Back"),
        node.dataset.height !== "0" && premises.length > 0 && tag("button.zoom", {}, "Start from here"),
      ),
      goalView({ label: undefined, text: this.#reader.conclusion(index, DETAIL_NODES) }),
      context !== undefined && tag("code.judgement", {}, "K = ", highlighted(context)),
    );
  }

  #visit(node: HTMLElement | undefined): void {
    if (node === undefined) return;
    this.#select(node);
    conclusionOf(node).focus({ preventScroll: true });
    conclusionOf(node).scrollIntoView({ block: "nearest", inline: "center" });
  }

  #climb(node: HTMLElement): HTMLElement | undefined {
    const isTooHigh =
      Number(node.dataset.height) >= TALLEST && this.#reader.step(stepOf(node)).premises.length > 0;
    return isTooHigh ? nodesAbove(this.#startFrom(stepOf(node)))[0] : this.#open(node);
  }

  #back(): HTMLElement | undefined {
    return this.#roots.length > 1 ? this.#startFrom(this.#roots.splice(-2)[0] as number) : undefined;
  }

  #toggle(node: HTMLElement): void {
    const isOpen = nodesAbove(node).length > 0;
    if (isOpen) this.#close(node);
    this.#visit(isOpen ? node : (this.#climb(node) ?? node));
  }

  #click(event: MouseEvent): void {
    const node = around(event, ".node") ?? (part(".selected", this.element).closest(".node") as HTMLElement);
    // A click without a count came from the keyboard.
    const toggles = event.detail === 0 ? "button.rule, .conclusion" : "button.rule";
    if (around(event, ".more")) this.#visit(this.#climb(node));
    else if (around(event, toggles)) this.#toggle(node);
    else if (around(event, ".conclusion")) this.#select(node);
    else if (around(event, ".zoom")) this.#visit(this.#startFrom(stepOf(node)));
    else if (around(event, ".back")) this.#visit(this.#back());
  }

  #key(event: KeyboardEvent): void {
    const node = around(event, ".node");
    if (node === undefined || !event.key.startsWith("Arrow") || event.altKey) return;
    event.preventDefault();
    const below = nodeBelow(node);
    const row = below === undefined ? [] : nodesAbove(below);
    if (event.key === "ArrowUp") this.#visit(nodesAbove(node)[0] ?? this.#climb(node));
    else if (event.key === "ArrowDown") this.#visit(below ?? this.#back());
    else if (event.key === "ArrowLeft") this.#visit(row[row.indexOf(node) - 1]);
    else this.#visit(row[row.indexOf(node) + 1] ?? (below && this.#open(below)));
  }
}
