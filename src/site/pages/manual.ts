// The manual, on the library's site: its index, and every page that links lead to from there.
import type { Token } from "markdown-it";
import { NU_CALCULUS } from "../../script/nu.ts";
import type { CalculiByName } from "../calculus.ts";
import { Html, markupOf, tag, type Content } from "../html.ts";
import { fragmentOf } from "../playground/link.ts";
import { NEW_FILE } from "../playground/starters.ts";
import type { SearchEntry } from "../search/protocol.ts";
import { sidebarView, type Page } from "./layout.ts";
import { markdownIn, plainText, SAFE_LINK, summaryOf, type Markdown } from "./markdown.ts";
import { distinctWords, headingAnchor, slugOf } from "./names.ts";

/** Paths count from the top of the package. Addresses count from the top of the site. */
export interface Package {
  /** A page of Markdown, a file of Coq, or an image as a `data:` address, if the package has that file. */
  readonly read: (path: string) => string | undefined;
  /** Where the site shows a script, a folder of scripts, or a module of the library by its specifier. */
  readonly addressOf: (path: string) => string | undefined;
}

const INDEX = "docs/README.md";
export const MANUAL_HOME = "manual/index.html";

export function manualAddress(path: string): string {
  if (path === INDEX) return MANUAL_HOME;
  return `manual/${slugOf(path.replace(/^docs\/|\.(?:md|v)$/g, "").toLowerCase())}.html`;
}

interface Heading {
  readonly level: string;
  readonly text: string;
  readonly anchor: string;
  /** The Markdown from here to the next heading. */
  readonly body: string;
}

interface Sheet {
  readonly path: string;
  readonly tokens: Token[];
  readonly title: string;
  readonly headings: readonly Heading[];
}

/** Gives each heading its anchor. */
function headingsIn(tokens: readonly Token[], text: string): Heading[] {
  const [lines, distinct] = [text.split("\n"), distinctWords()];
  const openings = [...tokens.entries()].filter(([, { type }]) => type === "heading_open");
  return openings.map(([index, token], place) => {
    const title = plainText(tokens[index + 1]);
    const anchor = distinct(headingAnchor(title));
    token.attrSet("id", anchor);
    const body = lines.slice(token.map?.[1], openings[place + 1]?.[1].map?.[0]).join("\n");
    return { level: token.tag, text: title, anchor, body };
  });
}

function manualMarkdown({ addressOf }: Package, calculi: CalculiByName): Markdown {
  const markdown = markdownIn({
    calculus: NU_CALCULUS,
    calculi,
    addressOf(name) {
      const address = /^std\/[\w/]+$|\.nup$/.test(name) ? addressOf(name) : undefined;
      return address && `../${address}`;
    },
  }).set({ html: true });
  markdown.validateLink = (address) => SAFE_LINK.test(address) || !/^[\w+.-]+:|^\//.test(address);
  const { rules } = markdown.renderer;
  // Of HTML, the manual uses only keys, line breaks and comments.
  rules.html_inline = rules.html_block = (tokens, index) => {
    const { content } = tokens[index] as Token;
    return /^<(?:\/?kbd|br ?\/?)>$/.test(content) ? content : markupOf(content.replace(/<!--[^]*?-->/g, ""));
  };
  rules.image = (tokens, index) => {
    const token = tokens[index] as Token;
    return tag("img", { src: String(token.attrGet("src")), alt: token.content }).markup;
  };
  const { fence } = rules;
  rules.fence = (tokens, index, ...rest) => {
    const { info, content: text } = tokens[index] as Token;
    const href = `../playground.html${fragmentOf({ file: NEW_FILE, text })}`;
    const link = /^nup\b/.test(info) && tag("a.try", { href }, "Open in the playground");
    return tag("div.example", {}, new Html(fence?.(tokens, index, ...rest) ?? ""), link).markup;
  };
  return markdown;
}

export class Manual {
  readonly #package: Package;
  readonly #markdown: Markdown;
  /** The index, and then the pages in the order in which it lists them. */
  readonly #sheets: Sheet[] = [];
  /** The files of Coq that they link to, each of which is shown as it is. */
  readonly #sources = new Set<string>();

  constructor(files: Package, calculi: CalculiByName = new Map()) {
    this.#package = files;
    this.#markdown = manualMarkdown(files, calculi);
    const paths = new Set([INDEX]);
    for (const path of paths) {
      const text = files.read(path) ?? "";
      const tokens = this.#markdown.parse(text, {});
      const headings = headingsIn(tokens, text);
      for (const { children } of tokens) this.#relink(children ?? [], path, paths);
      this.#sheets.push({ path, tokens, headings, title: headings[0]?.text ?? path });
    }
  }

  pages(): [address: string, page: Page][] {
    const sheets = this.#sheets.map((sheet): [string, Page] => {
      const markup = this.#markdown.renderer.render(sheet.tokens, this.#markdown.options, {});
      const content = tag("div.prose", {}, new Html(markup));
      return [
        manualAddress(sheet.path),
        { title: sheet.title, top: "../", kind: "manual", sidebar: this.#sidebar(sheet), content },
      ];
    });
    const sources = [...this.#sources].map((path): [string, Page] => {
      const code = tag("pre", {}, tag("code", {}, this.#package.read(path)));
      const content = tag("div.prose", {}, tag("h1", {}, path), code);
      return [
        manualAddress(path),
        { title: path, top: "../", kind: "manual", sidebar: this.#sidebar(), content },
      ];
    });
    return [...sheets, ...sources];
  }

  searchEntries(): SearchEntry[] {
    return this.#sheets.flatMap(({ path, title, headings }) =>
      headings.map(({ text, anchor, body }) => ({
        name: text,
        kind: "section",
        module: `Manual: ${title}`,
        href: `${manualAddress(path)}#${encodeURIComponent(anchor)}`,
        statement: "",
        summary: summaryOf(body, 140).markup,
        doc: body.replace(/[\s|]+/g, " "),
      })),
    );
  }

  /** Points links into the site, and adds the pages that they name to `paths`. A link to any other file becomes text. */
  #relink(inline: readonly Token[], from: string, paths: Set<string>): void {
    for (const [index, token] of inline.entries()) {
      const written = token.attrGet(token.type === "image" ? "src" : "href");
      if (written === null || SAFE_LINK.test(String(written))) continue;
      const { pathname, hash } = new URL(String(written), `file:///${from}`);
      const path = decodeURIComponent(pathname).replace(/^\/|\/$/g, "");
      const isPage = /\.(?:md|v)$/.test(path) && this.#package.read(path) !== undefined;
      if (isPage) (path.endsWith(".md") ? paths : this.#sources).add(path);
      const address = isPage ? manualAddress(path) + hash : this.#package.addressOf(path);
      if (token.type === "image") token.attrSet("src", this.#package.read(path) ?? "");
      else if (address !== undefined) token.attrSet("href", `../${address}`);
      else
        token.hidden = (inline.slice(index).find(({ type }) => type === "link_close") as Token).hidden = true;
    }
  }

  #sidebar(current?: Sheet): Html {
    const sections = (current?.headings ?? [])
      .filter(({ level }) => level === "h2")
      .map(({ text, anchor }) => tag("li", {}, tag("a", { href: `#${encodeURIComponent(anchor)}` }, text)));
    const entry = (sheet: Sheet): Content => {
      const isCurrent = sheet === current;
      const attributes = { href: `../${manualAddress(sheet.path)}`, "aria-current": isCurrent && "page" };
      return tag("li", {}, tag("a", attributes, sheet.title), isCurrent && tag("ul", {}, sections));
    };
    return sidebarView(this.#sheets.map(entry));
  }
}
