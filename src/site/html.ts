// Markup that is safe by construction: a string is always text, and only `tag` makes elements.
import { codePointName } from "../syntax/code-point.ts";

export class Html {
  readonly markup: string;

  /** `markup` is trusted. */
  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | undefined | false | readonly Content[];
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const VOID_ELEMENTS = new Set(["meta", "link", "input", "img"]);

/** Shows by number the characters that would hide or reorder text, so that a statement reads as it was checked. */
export function visible(text: string, show: (name: string) => string = String): string {
  return text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069]/gu, (character) =>
    show(`<${codePointName(character)}>`),
  );
}

export function markupOf(content: Content): string {
  if (content === undefined || content === false) return "";
  if (content instanceof Html) return content.markup;
  if (typeof content !== "string") return content.map(markupOf).join("");
  return visible(content).replace(/[&<>"]/g, (character) => ENTITIES[character] as string);
}

/** `selector` is an element's name and its classes, as in `span.badge.failed`. */
export function tag(selector: string, attributes: Attributes, ...children: readonly Content[]): Html {
  const [name = "", ...classes] = selector.split(".");
  let start = classes.length > 0 ? `${name} class="${markupOf(classes.join(" "))}"` : name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === true) start += ` ${key}`;
    else if (value !== undefined && value !== false) start += ` ${key}="${markupOf(String(value))}"`;
  }
  return new Html(VOID_ELEMENTS.has(name) ? `<${start}>` : `<${start}>${markupOf(children)}</${name}>`);
}

export function joined(items: readonly Content[], separator: Content): Content {
  return items.map((item, index) => [index > 0 && separator, item]);
}

export function clipped(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest).replace(/\p{Cs}$/u, "")}…` : text;
}
