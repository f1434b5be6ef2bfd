// Doc comments, from Markdown. The result never nests, since TeX allows only a few levels of lists and of groups.
import MarkdownIt from "markdown-it";
import { mathematics } from "../syntax/doc-mathematics.ts";
import { code, prose } from "./characters.ts";
import { safeFormula } from "./mathematics.ts";

const MARKDOWN = new MarkdownIt({ html: false, typographer: true }).disable("replacements").use(mathematics);

type Token = ReturnType<typeof MARKDOWN.parse>[number];

const DEEPEST_MARGIN = 6;
/** TeX holds a whole paragraph in its memory, so a longer one is divided. */
const LONGEST_PARAGRAPH = 4_000;

const STYLES: Readonly<Record<string, string>> = { em: "\\itshape", strong: "\\bfseries" };

/** A long text in pieces, cut at spaces where there are any. */
export function piecesOf(text: string): string[] {
  return text.match(/[^]{1,400}(?:\s|$)|[^]{1,400}/gu) ?? [];
}

function formula({ content, markup }: Token): string {
  const tex = safeFormula(content);
  if (tex === undefined) return code(markup + content + markup);
  return markup === "$" ? `\\nuFit{$${tex}$}` : `\\nuDisplay{${tex}}`;
}

function inline(tokens: readonly Token[]): string {
  const open: string[] = [];
  let [tex, length, address] = ["", 0, ""];
  function add(text: string, set: (piece: string) => string): void {
    const style = [...new Set(open)].join("");
    for (const piece of piecesOf(text)) {
      if (length > LONGEST_PARAGRAPH) [tex, length] = [`${tex}\\par `, 0];
      tex += style === "" ? set(piece) : `{${style}{}${set(piece)}}`;
      length += piece.length;
    }
  }
  tokens.forEach((token, index) => {
    const { type, tag, content, nesting } = token;
    if (Object.hasOwn(STYLES, tag)) {
      if (nesting > 0) open.push(STYLES[tag] as string);
      else open.pop();
    } else if (type === "softbreak") add(" ", prose);
    else if (type === "hardbreak") tex += "\\par ";
    else if (type === "code_inline") add(content, code);
    else if (type === "math") add("$", () => formula(token));
    else if (type === "link_open") address = String(token.attrGet("href") ?? "");
    else if (type !== "link_close") add(content, prose);
    else if (!address.startsWith("#") && address !== tokens[index - 1]?.content) add(` (${address})`, code);
  });
  return tex;
}

function listing(text: string): string[] {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => {
      const margin = Math.min(line.length - line.trimStart().length, 40);
      return `\\hspace*{${margin / 2}em}${piecesOf(line.trim()).map(code).join("\\par ")}`;
    });
}

/** Whole paragraphs. Only in a comment that `standsAlone` does a heading start a section. */
export function commentOf(text: string, standsAlone: boolean = false): string {
  const paragraphs: string[] = [];
  /** For each list or quotation that is open: the number of its next item, if it has numbers. */
  const open: (number | undefined)[] = [];
  let [label, heading] = ["", ""];
  let cells: string[] | undefined;
  function add(tex: string): void {
    paragraphs.push(`\\nuText{${Math.min(open.length, DEEPEST_MARGIN)}}{${label}}${tex}\\nuEndText`);
    label = "";
  }
  for (const token of MARKDOWN.parse(text, {})) {
    const { type, tag, nesting } = token;
    if (["ul", "ol", "blockquote"].includes(tag)) {
      if (nesting > 0) open.push(tag === "ol" ? Number(token.attrGet("start") ?? 1) : undefined);
      else open.pop();
    } else if (type === "list_item_open") {
      const number = open.at(-1);
      label = number === undefined ? "$\\bullet$" : `${number}.`;
      open[open.length - 1] = number === undefined ? undefined : number + 1;
    } else if (tag === "tr") {
      if (cells !== undefined) add(cells.join(" $|$ "));
      cells = nesting > 0 ? [] : undefined;
    } else if (/^(?:h\d|th)$/.test(tag)) heading = nesting > 0 ? tag : "";
    else if (type === "inline") {
      const tex = inline(token.children ?? []);
      const styled = heading === "" ? tex : `{\\bfseries{}${tex}}`;
      if (cells !== undefined) cells.push(styled);
      else if (heading === "" || open.length > 0 || !standsAlone) add(styled);
      else paragraphs.push(`\\${heading <= "h2" ? "nuSection" : "nuHeading"}{${styled}}`);
    } else if (tag === "code") add(`\\raggedright\\parskip=0pt ${listing(token.content).join("\\par\n")}`);
  }
  return paragraphs.join("\n");
}
