// Adding the `import` and `extension` lines that a declaration lacks.
import { isFault } from "../report/report.ts";
import type { Settings } from "../script/calculus.ts";
import { checkDeclaration } from "../script/declare.ts";
import type { Declaration, Module } from "../script/module.ts";
import { docComment } from "../syntax/declarations.ts";
import type { Problem } from "../syntax/problem.ts";
import { afterOwnComments, beforeOwnComments } from "./comments.ts";
import type { Action, CheckerWith, Edit } from "./edits.ts";
import { environmentAt, lineEndingOf, textOf } from "./places.ts";

/** Lines after the imports that the file starts with, or else before its first declaration. */
function insertion({ source: { text }, imports, declarations }: Module, lines: readonly string[]): Edit {
  const [first] = declarations as [Declaration];
  const ending = lineEndingOf(text);
  const last = imports.findLast(({ at }) => at.end <= first.start);
  const own =
    last === undefined
      ? beforeOwnComments(text, { start: first.leading, end: first.start })
      : afterOwnComments(text, last.at.end);
  const start = Math.min(own, (docComment(text, first) ?? first).start);
  const restOfLine = /^[^\r\n]*/.exec(text.slice(start))?.[0].trim();
  const all = last === undefined ? [...lines, "", ""] : ["", ...lines, ...(restOfLine === "" ? [] : [""])];
  return { at: { start, end: start }, text: all.join(ending) };
}

/** A `sorry` is the writer's own choice. */
function isMistake(problem: Problem): boolean {
  return isFault(problem) && !["sorry", "admitted"].includes(problem.code);
}

/** One error hides the next, so lines are added until the declaration checks, or asks for no more. */
export async function addHeaders(
  module: Module,
  declaration: Declaration,
  settings: Settings,
  checkerWith: CheckerWith,
): Promise<Action | undefined> {
  const { path, calculus } = module;
  const lines: string[] = [];
  for (let { problems } = declaration.outcome; problems.some(isMistake);) {
    const header = problems.find(({ header }) => header !== undefined)?.header;
    if (header === undefined || lines.includes(header)) return undefined;
    lines.push(header);
    const top = await checkerWith(new Map([[path, lines.join("\n")]]))(path);
    if (top.problems.length > 0 || top.calculus !== calculus) return undefined;
    const added = top.imports.map((imported) => ({ ...imported, at: { start: -1, end: -1 } }));
    const environment = environmentAt(
      { ...module, imports: [...module.imports, ...added] },
      declaration.start,
    );
    const extensions = top.extensions.length > 0 ? top.extensions : declaration.outcome.extensions;
    ({ problems } = checkDeclaration(
      textOf(module, declaration),
      calculus,
      environment,
      extensions,
      settings,
    ));
  }
  if (lines.length === 0) return undefined;
  return {
    title: `Add ${lines.map((line) => `\`${line}\``).join(" and ")}`,
    edits: [insertion(module, lines)],
  };
}
