// From checked modules to the files of a site. Nothing here reads or writes a file.
import type { Module } from "../script/module.ts";
import { allCalculi } from "./calculus.ts";
import { assetFile, dataScript, siteFile, type SiteFile } from "./files.ts";
import { Catalogue, pageOf, sourceOf } from "./pages/catalogue.ts";
import { homePage } from "./pages/home.ts";
import { layout, type Masthead, type Page } from "./pages/layout.ts";
import { Listing } from "./pages/listing.ts";
import { Manual, MANUAL_HOME, manualAddress, type Package } from "./pages/manual.ts";
import { needsMathStyles } from "./pages/mathematics.ts";
import { modulePage, sourcePage } from "./pages/module.ts";
import { playgroundAddress, playgroundPage } from "./pages/playground.ts";
import { ProofFiles } from "./pages/proofs.ts";
import { EXERCISES_FOLDER, exercisesIn } from "./playground/exercises.ts";
import { STARTERS } from "./playground/starters.ts";
import type { Script } from "./playground/protocol.ts";
import { axiomEntries, chapterEntries, searchedModules } from "./search/indexing.ts";
import type { SearchIndex } from "./search/protocol.ts";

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
  /** The text of a bundled script or style sheet. */
  readonly bundled: (name: "site.css" | "math.css" | "site.js" | "playground.js" | "worker.js") => string;
  readonly licences: string;
}

/** The folders of worked proofs that the playground lists apart. */
const GROUPS = new Map([
  ["calculi", "Companion calculi"],
  ["state", "Programs with state"],
]);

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
    group: GROUPS.get(path.split("/")[0] ?? "") ?? "Worked proofs",
    title: path.replace(/^(?:calculi|state)\/|\.nup$/g, ""),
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

/** The pages, with the files that they load. */
function published(
  pages: readonly (readonly [address: string, page: Page])[],
  masthead: Masthead,
  { bundled, licences }: Resources,
  data: { readonly scripts: readonly Script[]; readonly search: SearchIndex },
): SiteFile[] {
  const loaded: SiteFile[] = [];
  const add = (file: SiteFile): string => (loaded.push(file), file.path);
  const asset = (name: Parameters<typeof bundled>[0]): SiteFile => assetFile(`assets/${name}`, bundled(name));
  const mathStyles = asset("math.css");
  const assets = {
    styles: add(asset("site.css")),
    mathStyles: mathStyles.path,
    script: add(asset("site.js")),
    playground: add(asset("playground.js")),
    data: {
      worker: add(dataScript("assets/worker.js", bundled("worker.js"))),
      scripts: add(dataScript("assets/scripts.js", data.scripts)),
      search: add(dataScript("assets/search.js", data.search)),
    },
  };
  const written = pages.map(([address, page]) => siteFile(address, layout(page, masthead, assets)));
  // KaTeX's fonts are large, so only a site with a formula gets them.
  if (written.some(({ text }) => needsMathStyles(text))) add(mathStyles);
  return [siteFile("assets/licences.txt", `\n${licences}`), ...loaded, ...written];
}

/** The modules must have been checked with the `inspect` setting. What they import gets pages too. */
export async function generateSite(
  modules: readonly Module[],
  masthead: Masthead,
  resources: Resources,
): Promise<SiteFile[]> {
  const { library, readManual: read } = resources;
  const catalogue = new Catalogue(modules, new Map(library.map(({ path, specifier }) => [path, specifier])));
  const scripts = playgroundScripts(catalogue, resources);
  const calculi = await allCalculi();
  const manual =
    read && new Manual({ read, addressOf: (path) => addressIn(catalogue, scripts, path) }, calculi);
  const chapters = catalogue.chapters.map((chapter) => {
    const [listing, proofs] = [new Listing(chapter, catalogue), new ProofFiles(chapter.slug)];
    const pages: [string, Page][] = [
      [pageOf(chapter), modulePage(chapter, { catalogue, listing, proofs }, calculi)],
      [sourceOf(chapter), sourcePage(chapter, catalogue, listing)],
    ];
    return { pages, proofs: proofs.files(), entries: chapterEntries(chapter, listing) };
  });
  const exercise = scripts.find((script) => script.exercise !== undefined);
  const ways = new Map<string, string>();
  if (manual !== undefined)
    ways.set("Tutorial", manualAddress("docs/learning/tutorial.md")).set("Manual", MANUAL_HOME);
  if (exercise !== undefined) ways.set("Exercises", playgroundAddress(exercise.file));
  const pages: [string, Page][] = [
    ...chapters.flatMap((chapter) => chapter.pages),
    ...(manual?.pages() ?? []),
    ["playground.html", playgroundPage()],
    ["index.html", homePage(catalogue, masthead.title, ways)],
  ];
  const sections = manual?.searchEntries() ?? [];
  const search = {
    entries: [...chapters.flatMap(({ entries }) => entries), ...axiomEntries(sections), ...sections],
    modules: searchedModules(
      catalogue,
      library.map(({ specifier }) => specifier),
    ),
  };
  return [
    ...chapters.flatMap(({ proofs }) => proofs),
    ...published(pages, { ...masthead, manual: manual && MANUAL_HOME }, resources, { scripts, search }),
  ];
}
