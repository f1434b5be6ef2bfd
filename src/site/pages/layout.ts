// What every page has around its content.
import type { SharedData } from "../files.ts";
import { Html, markupOf, tag, type Content } from "../html.ts";
import { needsMathStyles } from "./mathematics.ts";

export interface Page {
  readonly title: string | undefined;
  /** The way from this page to the top of the site. */
  readonly top: "" | "../";
  readonly kind: "home" | "module" | "source" | "manual" | "playground";
  readonly sidebar?: Content;
  readonly content: Content;
}

export interface Masthead {
  readonly title: string;
  readonly version: string;
  /** The address of the manual, if the site has it. */
  readonly manual?: string | undefined;
}

/** The addresses of what pages load. */
export interface Assets {
  readonly styles: string;
  readonly mathStyles: string;
  readonly script: string;
  readonly playground: string;
  readonly data: SharedData;
}

/** The ids that every page has. */
export const FRAME_ANCHORS = ["page-content", "search-results"];

/** A second guard behind escaping: nothing inline runs, and nothing is fetched from elsewhere. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' file:",
  "style-src 'self' file: 'unsafe-inline'",
  "img-src data:",
  "font-src data:",
  "worker-src blob:",
  "base-uri 'none'",
].join("; ");

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#3b4fa8"/><path d="M8 10h3l5 14c5-5 8-10 6-14" fill="none" stroke="#fff" stroke-width="3" stroke-linecap="round" stroke-linejoin="round"/></svg>',
)}`;

function searchBox(): Html {
  return tag(
    "div.search",
    { role: "search" },
    tag("input", {
      type: "search",
      placeholder: "Search",
      role: "combobox",
      "aria-label": "Search names, statements and comments",
      "aria-keyshortcuts": "/",
      "aria-expanded": "false",
      "aria-controls": "search-results",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
    }),
    tag("kbd", { "aria-hidden": "true" }, "/"),
    tag(
      "div.found",
      { hidden: true, tabindex: -1 },
      tag("div", { id: "search-results", role: "listbox", "aria-label": "Results" }),
      tag("p", { role: "status" }),
    ),
  );
}

function header({ top, kind }: Page, { title, manual }: Masthead): Html {
  const halfMoon = tag(
    "svg",
    { viewBox: "0 0 20 20", width: 18, height: 18, "aria-hidden": "true" },
    tag("circle", { cx: 10, cy: 10, r: 8, fill: "none", stroke: "currentColor", "stroke-width": 1.6 }),
    tag("path", { d: "M10 2a8 8 0 0 1 0 16z", fill: "currentColor" }),
  );
  return tag(
    "header.masthead",
    {},
    tag(
      "a.brand",
      { href: `${top}index.html`, "aria-label": title },
      tag("img", { src: ICON, alt: "", width: 26, height: 26 }),
      tag("span", {}, title),
    ),
    searchBox(),
    manual !== undefined &&
      tag("a", { href: top + manual, "aria-current": kind === "manual" && "true" }, "Manual"),
    tag(
      "a.to-playground",
      { href: `${top}playground.html`, "aria-current": kind === "playground" && "page" },
      "Playground",
    ),
    tag("button.theme", { "aria-label": "Dark theme", title: "Light or dark" }, halfMoon),
  );
}

/** `entries` are items of a list. */
export function sidebarView(entries: Content): Html {
  const contents = tag("details", {}, tag("summary", {}, "Contents"), tag("ul", {}, entries));
  return tag("nav.sidebar", { "aria-label": "Contents" }, contents);
}

export function layout(page: Page, masthead: Masthead, assets: Assets): string {
  const { title, top, kind, sidebar } = page;
  const content = new Html(markupOf(page.content));
  const head = tag(
    "head",
    {},
    tag("meta", { charset: "utf-8" }),
    tag("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    tag("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    tag("meta", { name: "referrer", content: "no-referrer" }),
    tag("title", {}, title !== undefined && `${title} · `, masthead.title),
    tag("link", { rel: "icon", href: ICON }),
    tag("link", { rel: "stylesheet", href: top + assets.styles }),
    needsMathStyles(content.markup) && tag("link", { rel: "stylesheet", href: top + assets.mathStyles }),
    tag("script", { src: top + assets.script }),
    kind === "playground" && tag("script", { src: top + assets.playground, defer: true }),
  );
  const footer = tag(
    "footer",
    {},
    `Checked and written by nuproof ${masthead.version}. `,
    tag("a", { href: `${top}assets/licences.txt` }, "Licences"),
  );
  const body = tag(
    `body.${kind}-page`,
    {},
    tag("a.skip", { href: "#page-content" }, "Skip to the content"),
    header(page, masthead),
    tag(
      "div.frame",
      {},
      sidebar,
      tag("main", { id: "page-content" }, content, kind !== "playground" && footer),
    ),
  );
  const data = Object.fromEntries(
    Object.entries({ top, ...assets.data }).map(([name, value]) => [`data-${name}`, value]),
  );
  return `<!doctype html>\n${tag("html", { lang: "en", ...data }, head, body).markup}\n`;
}
