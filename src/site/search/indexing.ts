// What the search of a site has to go on.
import { describeModule } from "../../library/catalogue.ts";
import { docComment, moduleComment } from "../../syntax/declarations.ts";
import { LAWS } from "../../tactics/rules/laws.ts";
import { clipped } from "../html.ts";
import { addressOf, pageOf, type Catalogue, type Chapter } from "../pages/catalogue.ts";
import { statementRange } from "../pages/declaration.ts";
import type { Listing } from "../pages/listing.ts";
import { summaryOf } from "../pages/markdown.ts";
import type { SearchedModule, SearchEntry } from "./protocol.ts";

const LONGEST_SEARCHED = 2_000;

export function chapterEntries(chapter: Chapter, listing: Listing): SearchEntry[] {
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
        calculus: chapter.module.calculus.name,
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

/** Each leads to the section of the manual that has its name. */
export function axiomEntries(sections: readonly SearchEntry[]): SearchEntry[] {
  return LAWS.map(({ name, statement, needsExtension }) => ({
    name,
    kind: "axiom",
    module: "axiom",
    href: sections.find((section) => section.name === name)?.href,
    statement,
    extended: needsExtension,
    summary: "",
    doc: "",
  }));
}

/** In the order in which `lib` has them: those of `library`, and then the user's own. */
export function searchedModules({ chapters }: Catalogue, library: readonly string[]): SearchedModule[] {
  const standard = library.flatMap((specifier) => chapters.filter(({ name }) => name === specifier));
  return [...new Set([...standard, ...chapters])]
    .filter(({ module }) => module.calculus.logic !== undefined)
    .map((chapter) => {
      const listing = describeModule(chapter.name, chapter.module);
      // A result is shown as it was written, so no statement or type is printed.
      const lemmas = listing.lemmas.map(({ name, module, doc, source, extensions }) => {
        return { name, module, doc, source, extensions, statement: "", folded: "" };
      });
      const definitions = listing.definitions.map(({ name, module, doc, source }) => {
        return { name, module, doc, source, type: "" };
      });
      return {
        name: chapter.name,
        calculus: listing.calculus,
        file: chapter.file,
        doc: listing.doc,
        lemmas,
        definitions,
      };
    });
}
