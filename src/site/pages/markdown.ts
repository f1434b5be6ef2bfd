// Doc comments. They are Markdown without HTML, and nothing in them makes a browser fetch anything.
import MarkdownIt from "markdown-it";
import { NU_LEXER } from "../../syntax/grammar.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import { clipped, Html, markupOf, tag, visible } from "../html.ts";
import { highlighted } from "../views/code.ts";

export interface Surroundings {
  readonly lexer: Lexer;
  /** Where a name in backquotes leads, if anywhere. */
  readonly addressOf: (name: string) => string | undefined;
}

const SAFE_LINK = /^(?:https?:\/\/|mailto:|#)/i;
const LONGEST_SUMMARY = 280;

function renderer({ lexer, addressOf }: Surroundings): InstanceType<typeof MarkdownIt> {
  const markdown = new MarkdownIt({
    html: false,
    highlight: (code, language) => (["", "nup"].includes(language) ? markupOf(highlighted(code, lexer)) : ""),
  });
  markdown.validateLink = (address) => SAFE_LINK.test(address);
  const { rules } = markdown.renderer;
  rules.image = (tokens, index) => {
    const href = String(tokens[index]?.attrGet("src") ?? "");
    return tag("a", { href }, tokens[index]?.content || href).markup;
  };
  rules.code_inline = (tokens, index) => {
    const text = tokens[index]?.content ?? "";
    const href = tokens[index - 1]?.type === "link_open" ? undefined : addressOf(text);
    return markupOf(href === undefined ? tag("code", {}, text) : tag("a", { href }, tag("code", {}, text)));
  };
  // The page's title is its only first-level heading.
  const level = (name: string = ""): string => (name === "h1" ? "h2" : name);
  rules.heading_open = (tokens, index) => `<${level(tokens[index]?.tag)}>`;
  rules.heading_close = (tokens, index) => `</${level(tokens[index]?.tag)}>`;
  return markdown;
}

export function proseIn(surroundings: Surroundings): (text: string) => Html {
  const markdown = renderer(surroundings);
  // Twice, because an entity such as `&#x202E;` becomes a character on the way.
  return (text) => tag("div.prose", {}, new Html(visible(markdown.render(visible(text)))));
}

const PLAIN = renderer({ lexer: NU_LEXER, addressOf: () => undefined });

/** The start of a comment's first paragraph as text, with code still in backquotes. */
export function summaryOf(text: string = "", longest: number = LONGEST_SUMMARY): string {
  const tokens = PLAIN.parse(text, {});
  const opening = tokens.findIndex(({ type }) => type === "paragraph_open");
  const words = (tokens[opening < 0 ? 1 : opening + 1]?.children ?? []).map(({ type, content }) =>
    type === "code_inline" ? `\`${content}\`` : type.endsWith("break") ? " " : content,
  );
  const paragraph = words.join("");
  if (paragraph.length <= longest) return paragraph;
  const sentences = paragraph.lastIndexOf(". ", longest);
  return sentences > 0 ? paragraph.slice(0, sentences + 1) : clipped(paragraph, longest);
}
