// A module's two pages: its declarations, and its source.
import { DEFAULT_CALCULUS } from "../../script/header.ts";
import { withExtension } from "../../script/host.ts";
import { commentsIn, docComment, moduleComment } from "../../syntax/declarations.ts";
import type { Range } from "../../syntax/problem.ts";
import type { CalculiByName } from "../calculus.ts";
import { joined, tag, type Content, type Html } from "../html.ts";
import { badge, errorBadge, extensionBadge, tally } from "../views/status.ts";
import { addressOf, pageOf, rowsOf, sourceOf, type Catalogue, type Chapter } from "./catalogue.ts";
import { declarationView, problemView, type Tools } from "./declaration.ts";
import { FRAME_ANCHORS, sidebarView, type Page } from "./layout.ts";
import type { Listing } from "./listing.ts";
import { proseIn } from "./markdown.ts";
import { playgroundAddress } from "./playground.ts";

/** The sidebar lists this many modules on each side of its own, so that a site grows in step with its scripts. */
const NEIGHBOURS = 30;
/** Past this many declarations, a browser is told to lay out only those in view. */
const LONG_PAGE = 300;

export function chapterBadges(chapter: Chapter): Content {
  const { module, problems } = chapter;
  return [
    module.calculus.name !== DEFAULT_CALCULUS && tag("span.badge", {}, `calculus ${module.calculus.name}`),
    tally(rowsOf(chapter)),
    errorBadge(problems),
  ];
}

function chapterLink(chapter: Chapter, current: boolean = false): Html {
  return tag("a", { href: `../${pageOf(chapter)}`, "aria-current": current && "page" }, chapter.name);
}

function sidebar(chapter: Chapter, { chapters }: Catalogue): Html {
  const place = chapters.indexOf(chapter);
  const items = chapter.items.map((item) => {
    const { name, row } = item;
    const flag = row !== undefined && row.status !== "proved" && badge(row.status);
    return name !== undefined && tag("li", {}, tag("a", { href: `../${addressOf(item)}` }, name, flag));
  });
  const modules = chapters
    .slice(Math.max(0, place - NEIGHBOURS), place + NEIGHBOURS)
    .map((other) =>
      tag("li", {}, chapterLink(other, other === chapter), other === chapter && tag("ul", {}, items)),
    );
  return sidebarView([tag("li", {}, tag("a.label", { href: "../index.html" }, "All modules")), modules]);
}

function titleBlock(chapter: Chapter, other: Html): Html {
  return tag(
    "header.title",
    {},
    tag("h1", {}, chapter.name),
    tag(
      "p.facts",
      {},
      chapterBadges(chapter),
      chapter.module.extensions.map((extension) => extensionBadge(`asks for ${extension}`)),
      tag(
        "span.actions",
        {},
        other,
        tag("a", { href: `../${playgroundAddress(chapter.file)}` }, "Open in the playground"),
      ),
    ),
  );
}

function imports({ module, importedBy }: Chapter, catalogue: Catalogue): Content {
  const list = (title: string, links: readonly Content[]): Content =>
    links.length > 0 && [tag("dt", {}, title), tag("dd", {}, joined(links, ", "))];
  const imported = module.imports.map((found) => {
    const chapter = catalogue.chapterOf(found.module);
    return chapter === undefined ? `${found.specifier} (missing)` : chapterLink(chapter);
  });
  const importers = [...importedBy].map((chapter) => chapterLink(chapter));
  return (
    imported.length + importers.length > 0 &&
    tag("dl.links", {}, list("Imports", imported), list("Imported by", importers))
  );
}

/** The module that a comment names: as the site does, by its file, or as this module imports it. */
function chapterNamed(name: string, { module }: Chapter, catalogue: Catalogue): Chapter | undefined {
  const imported = module.imports.find(({ specifier }) => specifier === name)?.module;
  return (
    catalogue.chapterOf(imported) ??
    catalogue.chapters.find((known) => known.name === name || withExtension(known.name) === name)
  );
}

export function modulePage(chapter: Chapter, shared: Omit<Tools, "prose">, calculi: CalculiByName): Page {
  const { module, items } = chapter;
  const { text } = module.source;
  const { catalogue, proofs } = shared;
  const addressOfName = (name: string): string | undefined => {
    const item = catalogue.declaring(module.environment.entry("theorem", name)?.binding);
    if (item !== undefined) return `../${addressOf(item)}`;
    // A module often has a definition of its own name, and then that is what is meant.
    if (module.environment.entry("definition", name) !== undefined) return undefined;
    const other = chapterNamed(name, chapter, catalogue);
    return other && `../${pageOf(other)}`;
  };
  const prose = proseIn({ calculus: module.calculus, calculi, addressOf: addressOfName }, [
    ...FRAME_ANCHORS,
    ...items.map(({ anchor }) => anchor),
  ]);
  const tools: Tools = { ...shared, prose };
  const placed = new Set(items.flatMap(({ problems }) => problems));
  const introduction = moduleComment(text);
  const lead = introduction && tag("div.lead", {}, prose(introduction.text));
  /** Doc comments that belong to no declaration are the text between them. */
  const interludes = (range: Range, attached?: Range): Content =>
    commentsIn(text, range)
      .filter(({ isDoc, start }) => isDoc && start !== introduction?.start && start !== attached?.start)
      .map((comment) => tag("div.interlude", {}, prose(comment.text)));
  const declarations = items.map((item) => {
    const { leading, start } = item.declaration;
    return [
      interludes({ start: leading, end: start }, docComment(text, item.declaration)),
      declarationView(item, tools),
    ];
  });
  const files = proofs.files().map(({ path }) => path);
  return {
    title: chapter.name,
    top: "../",
    kind: "module",
    sidebar: sidebar(chapter, catalogue),
    content: [
      titleBlock(chapter, tag("a", { href: `../${sourceOf(chapter)}` }, "Source")),
      lead,
      imports(chapter, catalogue),
      chapter.problems.map((problem) => !placed.has(problem) && problemView(chapter, problem)),
      tag(items.length > LONG_PAGE ? "div.long" : "div", { "data-files": files.join(" ") }, declarations),
      interludes({ start: items.at(-1)?.declaration.end ?? text.length, end: text.length }),
    ],
  };
}

export function sourcePage(chapter: Chapter, catalogue: Catalogue, listing: Listing): Page {
  const end = chapter.module.source.text.trimEnd().length;
  const lines = listing.lines({ start: 0, end }, { numbered: true });
  return {
    title: `Source of ${chapter.name}`,
    top: "../",
    kind: "source",
    sidebar: sidebar(chapter, catalogue),
    content: [
      titleBlock(chapter, tag("a", { href: `../${pageOf(chapter)}` }, "Declarations")),
      tag("div.card", {}, tag("div.code.numbered", {}, lines)),
    ],
  };
}
