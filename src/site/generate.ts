// From checked modules to the files of a site. Nothing here reads or writes a file.
import type { Module } from "../script/module.ts";
import { docComment, moduleComment } from "../syntax/declarations.ts";
import { dataScript, siteFile, type SiteFile } from "./files.ts";
import { clipped } from "./html.ts";
import { addressOf, Catalogue, pageOf, sourceOf, type Chapter } from "./pages/catalogue.ts";
import { statementRange } from "./pages/declaration.ts";
import { homePage } from "./pages/home.ts";
import { layout, type Masthead, type Page } from "./pages/layout.ts";
import { Listing } from "./pages/listing.ts";
import { Manual, MANUAL_HOME, manualAddress, type Package } from "./pages/manual.ts";
import { summaryOf } from "./pages/markdown.ts";
import { needsMathStyles } from "./pages/mathematics.ts";
import { modulePage, sourcePage } from "./pages/module.ts";
import { playgroundAddress, playgroundPage } from "./pages/playground.ts";
import { ProofFiles } from "./pages/proofs.ts";
import { EXERCISES_FOLDER, exercisesIn } from "./playground/exercises.ts";
import { STARTERS } from "./playground/starters.ts";
import type { Script } from "./playground/protocol.ts";
import type { SearchEntry } from "./search.ts";

/** What a site takes from the installed package. */
export interface Resources {
  /** The modules of the library. `path` is the one that a `Module` has. */
  readonly library: readonly { readonly specifier: string; readonly path: string; readonly text: string }[];
  /** Worked proofs for the playground, by relative paths with `/`. */
  readonly examples: ReadonlyMap<string, string>;
  /** By their file names, in order. */
  readonly exercises: ReadonlyMap<string, string>;
  /** Given only if the site is to carry the manual. */
  readonly readManual?: Package["read"] | undefined;
  /** KaTeX's styles and fonts, which only a site with a formula gets. */
  readonly mathStyles: string;
  /** Bundled scripts and styles, by their names in `assets/`. */
  readonly assets: ReadonlyMap<string, string>;
  /** The bundled source of the playground's worker. */
  readonly worker: string;
}

const LONGEST_SEARCHED = 2_000;

function searchEntries(chapter: Chapter, listing: Listing): SearchEntry[] {
  const { text } = chapter.module.source;
  const described = (doc: string = ""): Pick<SearchEntry, "module" | "doc" | "summary"> => ({
    module: chapter.name,
    doc: clipped(doc, LONGEST_SEARCHED),
    summary: summaryOf(doc, 140).markup,
  });
  const declarations = chapter.items.flatMap((item): SearchEntry[] => {
    const { name, declaration, row } = item;
    if (name === undefined) return [];
    const { start, end } = statementRange(item, listing);
    return [
      {
        name,
        kind: declaration.outcome.keyword,
        href: addressOf(item),
        statement: clipped(
          text.slice(start, end).replace(/--.*/g, "").replace(/\s+/g, " "),
          LONGEST_SEARCHED,
        ),
        status: row?.status,
        extended: row && row.extensions.length > 0,
        ...described(docComment(text, declaration)?.text),
      },
    ];
  });
  const about = described(moduleComment(text)?.text);
  return [
    { name: chapter.name, kind: "module", href: pageOf(chapter), statement: "", ...about },
    ...declarations,
  ];
}

/** Everything that the playground can open or import. */
function playgroundScripts(catalogue: Catalogue, { library, examples, exercises }: Resources): Script[] {
  const own = catalogue.chapters
    .filter(({ module }) => !library.some(({ path }) => path === module.path))
    .map(({ module, file, name }): Script => {
      const imports = module.imports.flatMap(({ specifier, module: imported }) => {
        const chapter = catalogue.chapterOf(imported);
        return chapter === undefined ? [] : [[specifier, chapter.file] as const];
      });
      return { group: "This site", title: name, file, text: module.source.text, imports };
    });
  const worked = [...examples].map(([path, text]) => ({
    group: path.startsWith("calculi/") ? "Companion calculi" : "Worked proofs",
    title: path.replace(/^calculi\/|\.nup$/g, ""),
    file: `proofs/${path}`,
    text,
  }));
  const standard = library.map(({ specifier, text }) => ({
    group: "Library",
    title: specifier,
    file: `${specifier}.nup`,
    text,
  }));
  return [...STARTERS, ...exercisesIn(exercises), ...own, ...worked, ...standard];
}

/** Where the site shows what a path of the package, or a specifier of the library, names. */
function addressIn({ chapters }: Catalogue, scripts: readonly Script[], path: string): string | undefined {
  if (path === "stdlib") return "index.html";
  const name = path.replace(/^stdlib\/(.*)\.nup$/, "std/$1");
  const chapter = chapters.find((known) => known.name === name);
  if (chapter !== undefined) return pageOf(chapter);
  const wanted = path.replace(new RegExp(`^${EXERCISES_FOLDER}(/?)(?:\\d+-)?`), "exercises$1");
  const script = scripts.find(({ file }) => file === wanted || file.startsWith(`${wanted}/`));
  return script && playgroundAddress(script.file);
}

/** The modules must have been checked with the `inspect` setting. What they import gets pages too. */
export function generateSite(
  modules: readonly Module[],
  masthead: Masthead,
  resources: Resources,
): SiteFile[] {
  const catalogue = new Catalogue(
    modules,
    new Map(resources.library.map(({ path, specifier }) => [path, specifier])),
  );
  const scripts = playgroundScripts(catalogue, resources);
  const { readManual: read } = resources;
  const manual = read && new Manual({ read, addressOf: (path) => addressIn(catalogue, scripts, path) });
  const page = (path: string, content: Page): SiteFile =>
    siteFile(path, layout(content, { ...masthead, manual: manual && MANUAL_HOME }));
  const entries: SearchEntry[][] = [];
  const chapters = catalogue.chapters.flatMap((chapter) => {
    const [listing, proofs] = [new Listing(chapter, catalogue), new ProofFiles(chapter.slug)];
    entries.push(searchEntries(chapter, listing));
    return [
      page(pageOf(chapter), modulePage(chapter, catalogue, listing, proofs)),
      page(sourceOf(chapter), sourcePage(chapter, catalogue, listing)),
      ...proofs.files(),
    ];
  });
  const pages = [...chapters, ...(manual?.pages() ?? []).map(([path, content]) => page(path, content))];
  const hasFormula = pages.some(({ text }) => needsMathStyles(text));
  const exercise = scripts.find((script) => script.exercise !== undefined);
  const ways = new Map<string, string>();
  if (manual !== undefined)
    ways.set("Tutorial", manualAddress("docs/learning/tutorial.md")).set("Manual", MANUAL_HOME);
  if (exercise !== undefined) ways.set("Exercises", playgroundAddress(exercise.file));
  return [
    ...(hasFormula ? [siteFile("assets/math.css", resources.mathStyles)] : []),
    ...[...resources.assets].map(([name, text]) => siteFile(`assets/${name}`, text)),
    dataScript("assets/worker.js", resources.worker),
    dataScript("assets/scripts.js", scripts),
    dataScript("assets/search.js", [...entries.flat(), ...(manual?.searchEntries() ?? [])]),
    ...pages,
    page("playground.html", playgroundPage()),
    page("index.html", homePage(catalogue, masthead.title, ways)),
  ];
}
