// Doc comments and the manual. They are Markdown without HTML, and nothing in them makes a browser fetch anything.
import MarkdownIt, { type Token } from "markdown-it";
import { mathematics } from "../../syntax/doc-mathematics.ts";
import { tacticWordsOf } from "../../editor/completion.ts";
import type { Calculus } from "../../script/calculus.ts";
import { calculusNameIn, DEFAULT_CALCULUS } from "../../script/header.ts";
import { NU_CALCULUS } from "../../script/nu.ts";
import type { CalculiByName } from "../calculus.ts";
import { clipped, Html, markupOf, tag, visible, type Content } from "../html.ts";
import { highlighted } from "../views/code.ts";
import { typeset } from "./mathematics.ts";
import { distinctWords, headingAnchor } from "./names.ts";

export interface Surroundings {
  readonly calculus: Calculus;
  /** For an example that names its own calculus. */
  readonly calculi?: CalculiByName;
  /** Where a name in backquotes leads, if anywhere. */
  readonly addressOf: (name: string) => string | undefined;
}

export type Markdown = InstanceType<typeof MarkdownIt>;

export const SAFE_LINK = /^(?:https?:\/\/|mailto:|#)/i;

export function markdownIn({ calculus, calculi, addressOf }: Surroundings): Markdown {
  const markdown = new MarkdownIt({ html: false }).use(mathematics);
  markdown.validateLink = (address) => SAFE_LINK.test(address);
  const { rules } = markdown.renderer;
  rules.math = (tokens, index) => {
    const { content, markup } = tokens[index] as Token;
    return typeset(content, markup === "$$").markup;
  };
  rules.fence = (tokens, index) => {
    const { info, content } = tokens[index] as Token;
    const [language = ""] = info.trim().split(" ");
    if (language === "math") return typeset(content, true).markup;
    const { text: named } = calculusNameIn(content);
    const own = (named === DEFAULT_CALCULUS ? undefined : calculi?.get(named)) ?? calculus;
    const code = ["", "nup"].includes(language)
      ? highlighted(content, own.lexer, tacticWordsOf(own))
      : content;
    return tag("pre", {}, tag("code", {}, code)).markup;
  };
  rules.image = (tokens, index) => {
    const href = String(tokens[index]?.attrGet("src") ?? "");
    return tag("a", { href }, tokens[index]?.content || href).markup;
  };
  rules.code_inline = (tokens, index) => {
    const text = tokens[index]?.content ?? "";
    const href = tokens[index - 1]?.type === "link_open" ? undefined : addressOf(text);
    return markupOf(href === undefined ? tag("code", {}, text) : tag("a", { href }, tag("code", {}, text)));
  };
  return markdown;
}

export function plainText(inline: Token | undefined): string {
  return (inline?.children ?? []).map(({ content }) => content).join("");
}

/** For the comments of one page. `anchors` are those that the page has besides its comments' headings. */
export function proseIn(surroundings: Surroundings, anchors: readonly string[] = []): (text: string) => Html {
  const markdown = markdownIn(surroundings);
  const distinct = distinctWords(anchors);
  const normalizeLink = markdown.normalizeLink.bind(markdown);
  // `#Two-Words` finds its heading too.
  markdown.normalizeLink = (address) => {
    const anchor = markdown.normalizeLinkText(address).slice(1);
    const isHeading = address.startsWith("#") && !anchors.includes(anchor);
    return normalizeLink(isHeading ? `#${headingAnchor(anchor)}` : address);
  };
  // The page's title is its only first-level heading.
  const level = (name: string = ""): string => (name === "h1" ? "h2" : name);
  markdown.renderer.rules.heading_open = (tokens, index) => {
    const anchor = distinct(headingAnchor(plainText(tokens[index + 1])) || "section");
    return `<${level(tokens[index]?.tag)} id="${markupOf(anchor)}">`;
  };
  markdown.renderer.rules.heading_close = (tokens, index) => `</${level(tokens[index]?.tag)}>`;
  // Twice, because an entity such as `&#x202E;` becomes a character on the way.
  return (text) => tag("div.prose", {}, new Html(visible(markdown.render(visible(text)), markupOf)));
}

const PLAIN = markdownIn({ calculus: NU_CALCULUS, addressOf: () => undefined });
// A summary keeps only the text of a link, wherever that leads.
PLAIN.validateLink = (): boolean => true;

/** The start of a comment's first paragraph, with its code and formulas but no links. Neither is ever cut in two. */
export function summaryOf(text: string = "", longest: number): Html {
  const tokens = PLAIN.parse(text, {});
  const opening = tokens.findIndex(({ type }) => type === "paragraph_open");
  const parts: Content[] = [];
  let [room, sentences] = [longest, undefined as Content];
  for (const { type, content, markup } of tokens[opening < 0 ? 1 : opening + 1]?.children ?? []) {
    const words = type.endsWith("break") ? " " : content;
    const isText = type !== "code_inline" && type !== "math";
    const stop = isText ? `${words} `.lastIndexOf(". ", room - 1) : -1;
    if (stop >= 0) sentences = [...parts, words.slice(0, stop + 1)];
    if (words.length > room)
      return tag("span", {}, sentences ?? [parts, isText ? clipped(words, room) : "…"]);
    room -= words.length;
    if (isText) parts.push(words);
    else parts.push(type === "math" ? typeset(words, markup === "$$", "mathml") : tag("code", {}, words));
  }
  return tag("span", {}, parts);
}
