// Lays out each `<fitted-code>` to its width, and again when that changes. Without this script it only wraps.
import { layOut } from "../../syntax/layout/index.ts";
import { widthOf } from "../../syntax/width.ts";
import { tag } from "../html.ts";
import { compared, FITTED } from "../views/code.ts";
import { fill } from "./dom.ts";

const pen = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

/** How many characters of an element's font fit in a width. */
function columnsIn(element: Element, width: number): number {
  const { fontSize, fontFamily } = getComputedStyle(element);
  pen.font = `${fontSize} ${fontFamily}`;
  return Math.floor(width / pen.measureText("0").width);
}

/** Gives an observer that tells each of its elements how many columns it has. */
export function columnObserver(fit: (element: Element, columns: number) => void): ResizeObserver {
  const observer = new ResizeObserver((entries) => {
    const measured = entries
      .filter(({ contentRect }) => contentRect.width > 0)
      .map(({ target, contentRect }) => [target, columnsIn(target, contentRect.width)] as const);
    for (const [element, columns] of measured) {
      const known = element as HTMLElement;
      if (known.dataset.columns === String(columns)) continue;
      known.dataset.columns = String(columns);
      // Its height is about to change, which an observer may not see within one frame.
      observer.unobserve(element);
      fit(element, columns);
      requestAnimationFrame(() => element.isConnected && observer.observe(element));
    }
  });
  return observer;
}

interface Written {
  readonly text: string;
  /** The address of each link, by how many characters other than white space come before it. */
  readonly links: ReadonlyMap<number, string>;
}

const inkIn = (text: string): number => text.replace(/\s/g, "").length;

function writtenIn(element: Element): Written {
  const before = new Range();
  before.setStart(element, 0);
  const links = [...element.querySelectorAll("a")].map((link) => {
    before.setEndBefore(link);
    return [inkIn(before.toString()), link.getAttribute("href") ?? ""] as const;
  });
  const lines = [...element.querySelectorAll(".line")].map((line) => line.textContent);
  return { text: lines.length > 0 ? lines.join("\n") : element.textContent, links: new Map(links) };
}

const originals = new WeakMap<Element, Written>();

/** The author's own line breaks stay for as long as they fit. */
function fit(element: Element, columns: number): void {
  const { text, links } = originals.get(element) ?? writtenIn(element);
  originals.set(element, { text, links });
  const fits = text.split("\n").every((line) => widthOf(line) <= columns);
  let ink = 0;
  const shown = compared(fits ? text : layOut(text.replace(/\s+/g, " "), columns), (piece, content) => {
    const href = links.get(ink);
    ink += inkIn(piece);
    return href === undefined ? content : tag("a", { href }, content);
  });
  fill(element, shown);
}

export function enableFitting(): void {
  const observer = columnObserver(fit);
  customElements.define(
    FITTED,
    class extends HTMLElement {
      connectedCallback(): void {
        observer.observe(this);
      }

      disconnectedCallback(): void {
        observer.unobserve(this);
      }
    },
  );
}
