// Scripts as an export presents them: in order, with their prose, and under names that keep them apart.
import { isIdentifier } from "../certificate/labels.ts";
import { commentsIn, docComment, type Comment } from "../syntax/declarations.ts";
import { STANDARD_PREFIX } from "./host.ts";
import type { Declaration, Module } from "./module.ts";

export interface Passage {
  /** Without one, the comment introduces the script or a section of it. */
  readonly declaration?: Declaration;
  readonly comment: string | undefined;
}

/** The doc comments in a stretch that holds nothing else but imports and the like. */
function docCommentsIn({ source: { text }, calculus }: Module, start: number, end: number): Comment[] {
  const found: Comment[] = [];
  for (let at = start; at < end;) {
    const token = calculus.lexer.tokenAt(text, at);
    for (const comment of commentsIn(text, { start: at, end })) if (comment.isDoc) found.push(comment);
    at = token.kind === "end" ? end : token.end;
  }
  return found;
}

/** Its declarations, and the doc comments that stand alone between them. */
export function passagesOf(module: Module): Passage[] {
  const { declarations, source } = module;
  return [...declarations, undefined].flatMap((declaration, index): Passage[] => {
    const own = declaration && docComment(source.text, declaration);
    const end = (own ?? declaration)?.start ?? source.text.length;
    const before = docCommentsIn(module, declarations[index - 1]?.end ?? 0, end);
    return [
      ...before.map(({ text }) => ({ comment: text })),
      ...(declaration === undefined ? [] : [{ declaration, comment: own?.text }]),
    ];
  });
}

function segmentsOf({ path }: Module): string[] {
  return path.replace(/<\d+>$/, "stdin").split(/[\\/]/);
}

/** Each one's path from the deepest folder that holds them all, which is the same wherever that folder is. */
function belowCommonFolder(modules: readonly Module[]): string[][] {
  const paths = modules.map(segmentsOf);
  const [first = []] = paths;
  const shared = first.findIndex((folder, at) =>
    paths.some((path) => path[at] !== folder || at === path.length - 1),
  );
  return paths.map((path) => path.slice(shared));
}

/** What a reader knows each file as, such as `paper/examples.nup` or `std/bool.nup`. */
export function titlesOf(modules: readonly Module[]): (module: Module) => string {
  const own = modules.filter(({ source }) => !source.file.startsWith(STANDARD_PREFIX));
  const titles = new Map(belowCommonFolder(own).map((path, index) => [own[index], path.join("/")]));
  return (module) => titles.get(module) ?? module.source.file;
}

/** The name of the one file, or else of the deepest folder that holds them all. */
export function titleOfAll(modules: readonly Module[]): string {
  const [[first], [below = []]] = [modules, belowCommonFolder(modules)];
  return (first && segmentsOf(first).at(modules.length === 1 ? -1 : -1 - below.length)) ?? "";
}

/** It is an identifier, whatever the path holds. */
function qualified(path: readonly string[], name: string): string {
  const letters = Array.from(
    path
      .join("_")
      .replace(/\.nup$/i, "")
      .normalize(),
    (letter) => (isIdentifier(`_${letter}`) && !/\p{M}/u.test(letter) ? letter : "_"),
  );
  const word = `${letters.join("")}__${name}`;
  return isIdentifier(word) ? word : `_${word}`;
}

/** The names that a declaration may have in an export of several scripts, apart from its own, and before any primes. */
export function qualifiedNames(module: Module, name: string): string[] {
  const path = segmentsOf(module);
  return path.map((_, index) => qualified(path.slice(index), name)).reverse();
}

/**
 * A name for each declaration of these scripts, unlike that of any other with its keyword. It is its own, unless two
 * scripts declare it: `t` of `a.nup` is then `a__t`.
 */
export function namesIn(scripts: readonly Module[]): Map<Declaration, string> {
  const namesakes = new Map<string, { module: Module; declaration: Declaration; name: string }[]>();
  for (const module of scripts) {
    for (const declaration of module.declarations) {
      const { keyword, name: { text: name = "" } = {} } = declaration.outcome;
      const group = namesakes.get(`${keyword} ${name}`) ?? [];
      group.push({ module, declaration, name });
      namesakes.set(`${keyword} ${name}`, group);
    }
  }
  const taken = new Set(namesakes.keys());
  const names = new Map<Declaration, string>();
  for (const group of namesakes.values()) {
    const paths = group.length > 1 ? belowCommonFolder(group.map(({ module }) => module)) : [];
    group.forEach(({ declaration, name }, index) => {
      const [path, { keyword }] = [paths[index], declaration.outcome];
      let unique = path === undefined ? name : qualified(path, name);
      while (path !== undefined && taken.has(`${keyword} ${unique}`)) unique += "'";
      taken.add(`${keyword} ${unique}`);
      names.set(declaration, unique);
    });
  }
  return names;
}
