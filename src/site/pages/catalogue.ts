// Every module and declaration of a site: where it stands, what it uses, and what uses it.
import { stepsOf } from "../../derive/steps.ts";
import type { Theorem } from "../../kernel/index.ts";
import { groupBy, rowOf } from "../../report/report.ts";
import type { TheoremResult } from "../../results.ts";
import { withImports, type Binding, type Declaration, type Module } from "../../script/module.ts";
import { asLemma, type Lemma } from "../../script/lemma.ts";
import { markedIn, type Marked } from "../problems.ts";
import { distinctWords, fromCommonFolder, scriptName, slugOf } from "./names.ts";

export interface Chapter {
  readonly module: Module;
  readonly name: string;
  readonly slug: string;
  /** Its path among the playground's files. */
  readonly file: string;
  /** False for a module that is here only because another imports it. */
  readonly requested: boolean;
  readonly items: Item[];
  readonly problems: readonly Marked[];
  readonly importedBy: Set<Chapter>;
}

export interface Item {
  readonly chapter: Chapter;
  readonly declaration: Declaration;
  /** Missing if the declaration is too faulty to have one. */
  readonly name: string | undefined;
  readonly anchor: string;
  readonly row: TheoremResult | undefined;
  readonly problems: readonly Marked[];
  readonly uses: Set<Item>;
  readonly usedBy: Set<Item>;
}

/** Where the playground keeps the user's own modules. */
export const SCRIPTS_FOLDER = "scripts/";

/** Addresses count from the top of the site. */
export const pageOf = ({ slug }: Chapter): string => `modules/${slug}.html`;
export const sourceOf = ({ slug }: Chapter): string => `source/${slug}.html`;
export const addressOf = ({ chapter, anchor }: Item): string =>
  `${pageOf(chapter)}#${encodeURIComponent(anchor)}`;

export function rowsOf({ items }: Chapter): TheoremResult[] {
  return items.flatMap(({ row }) => row ?? []);
}

export function lemmaOf({ declaration }: Item): Lemma | undefined {
  return asLemma(declaration.outcome.claim);
}

export class Catalogue {
  /** Those that were asked for come first. */
  readonly chapters: readonly Chapter[];
  readonly #byModule = new Map<Module, Chapter>();
  readonly #declaring = new Map<Binding | Theorem, Item>();

  /** `standard` gives the specifier of each module of the library, by its path. */
  constructor(modules: readonly Module[], standard: ReadonlyMap<string, string>) {
    const requested = new Set(modules);
    const all = withImports(modules);
    const own = all.filter(({ path }) => !standard.has(path)).map(({ path }) => path);
    const relative = new Map(fromCommonFolder(own).map((path, index) => [own[index], path]));
    const named = all.map((module) => {
      const [specifier, path = ""] = [standard.get(module.path), relative.get(module.path)];
      return specifier === undefined
        ? { module, name: scriptName(path), file: SCRIPTS_FOLDER + path, requested: requested.has(module) }
        : { module, name: specifier, file: `${specifier}.nup`, requested: requested.has(module) };
    });
    named.sort((one, other) => +other.requested - +one.requested || (one.name < other.name ? -1 : 1));
    const distinct = distinctWords();
    this.chapters = named.map((entry) => ({
      ...entry,
      slug: distinct(slugOf(entry.name)),
      items: [],
      problems: markedIn(entry.module),
      importedBy: new Set(),
    }));
    for (const chapter of this.chapters) this.#enter(chapter);
    for (const chapter of this.chapters) {
      for (const { module } of chapter.module.imports) this.chapterOf(module)?.importedBy.add(chapter);
      for (const item of chapter.items) this.#link(item);
    }
  }

  chapterOf(module: Module | undefined): Chapter | undefined {
    return module && this.#byModule.get(module);
  }

  declaring(declared: Binding | Theorem | undefined): Item | undefined {
    return declared && this.#declaring.get(declared);
  }

  #enter(chapter: Chapter): void {
    const { module } = chapter;
    const distinct = distinctWords();
    this.#byModule.set(module, chapter);
    let passed = 0;
    const problems = groupBy(chapter.problems, ({ start }) => {
      while ((module.declarations[passed]?.start ?? Infinity) <= start) passed++;
      const declaration = module.declarations[passed - 1];
      return declaration !== undefined && start <= declaration.end ? declaration : undefined;
    });
    for (const declaration of module.declarations) {
      const { keyword, bindings, name: word = bindings[0]?.word } = declaration.outcome;
      const row = rowOf(module, declaration, true);
      const name = row !== undefined || bindings.length > 0 ? word?.text : undefined;
      const anchor =
        name === undefined ? `line-${module.source.lineAt(declaration.start)}` : `${keyword}-${name}`;
      const item: Item = {
        chapter,
        declaration,
        name,
        anchor: distinct(row?.name ?? anchor),
        row,
        problems: problems.get(declaration) ?? [],
        uses: new Set(),
        usedBy: new Set(),
      };
      chapter.items.push(item);
      for (const binding of bindings) this.#declaring.set(binding, item);
      const theorem = lemmaOf(item)?.theorem;
      if (theorem !== undefined) this.#declaring.set(theorem, item);
    }
  }

  /** A lemma counts as used if the text names it, and also if only a search found it. */
  #link(item: Item): void {
    const lemma = lemmaOf(item);
    const named = item.declaration.outcome.uses.map(({ binding }) => binding);
    const cited =
      lemma?.inspection === undefined
        ? []
        : stepsOf(lemma.inspection.derivation).flatMap((step) => lemma.logic.citedBy(step) ?? []);
    for (const declared of [...named, ...cited]) {
      const used = this.declaring(declared);
      if (used === undefined || used === item) continue;
      item.uses.add(used);
      used.usedBy.add(item);
    }
  }
}
