// Renaming an identifier wherever it has the same meaning. The result is checked before it is offered.
import { inFile, withImports, type Declaration, type Module } from "../script/module.ts";
import type { Problem, Range } from "../syntax/problem.ts";
import type { CheckerWith } from "./edits.ts";
import { declaredNameAt, definitionAt, Identifiers, isDeclared, referencesAt, type Place } from "./names.ts";
import { originsIn, textOf, tokensOf, touches } from "./places.ts";

/** Its message says why a name stays as it is. */
export class RenameRefusal extends Error {}

export interface Project {
  /** Every checked module that may mention the old name or the new. */
  readonly modules: readonly Module[];
  readonly isInLibrary: (module: Module) => boolean;
  readonly checkerWith: CheckerWith;
}

/** The identifier at an offset. Throws `RenameRefusal`. */
export function renamableAt(module: Module, offset: number, isInLibrary: Project["isInLibrary"]): Range {
  const origin = definitionAt(module, offset);
  const here = referencesAt(module, offset, [module]).find(({ at }) => touches(at, offset));
  if (origin === undefined || here === undefined)
    throw new RenameRefusal("Only a name that a script declares or binds can be renamed.");
  if (isInLibrary(origin.module))
    throw new RenameRefusal(`\`${textOf(module, here.at)}\` belongs to the library, and keeps its name.`);
  return here.at;
}

function whereIs({ source }: Module, offset: number): string {
  return `${source.file}:${source.lineAt(offset)}`;
}

function withName(module: Module, places: readonly Place[], name: string): string {
  const ranges = places.filter((place) => place.module === module).map(({ at }) => at);
  const { text } = module.source;
  return [...ranges, { start: text.length }]
    .map(({ start }, index) => text.slice(ranges[index - 1]?.end ?? 0, start))
    .join(name);
}

/** Says what each identifier of a declaration refers to, in terms that renaming leaves alone. */
function meaningsIn(module: Module): (declaration: Declaration) => (string | undefined)[] {
  const origins = originsIn(module);
  return (declaration) => {
    const identifiers = new Identifiers(module, declaration);
    return identifiers.tokens.map((_, index) => {
      const meaning = identifiers.meaningOf(index);
      if (meaning === undefined) return undefined;
      if (!isDeclared(meaning)) return String(identifiers.tokens.indexOf(meaning));
      const origin = origins.get(meaning);
      return (
        origin &&
        [
          origin.module.path,
          origin.module.declarations.indexOf(origin.declaration),
          origin.declaration.outcome.bindings.indexOf(meaning),
        ].join()
      );
    });
  };
}

/** What differs between a module and its renamed copy, beyond the name. */
function harmDone(before: Module, after: Module, was: string, name: string): string | undefined {
  if (
    after.declarations.length !== before.declarations.length ||
    after.problems.length > before.problems.length
  )
    return `${after.source.file} would be read differently`;
  const [meaningsBefore, meaningsAfter] = [meaningsIn(before), meaningsIn(after)];
  for (const [index, renamed] of after.declarations.entries()) {
    const old = before.declarations[index] as Declaration;
    const [earlier, problems] = [old, renamed].map(({ misplaced, outcome }) => [
      ...misplaced,
      ...outcome.problems,
    ]) as [Problem[], Problem[]];
    const fault = problems.find(({ code }, place) => code !== earlier[place]?.code);
    const text = textOf(after, renamed);
    if (fault === undefined && !text.normalize().includes(name)) continue;
    const tokens = tokensOf(text, after.calculus.lexer);
    const [meant, means] = [meaningsBefore(old), meaningsAfter(renamed)];
    const changed = tokens.find((_, place) => meant[place] !== means[place]);
    // A goal calls its variables and cases after binders and hypotheses, and a tactic names them in turn.
    const heir = [changed, tokens.find(({ start }) => start === fault?.at.start)].find(
      (token) =>
        token !== undefined &&
        token.text !== name &&
        token.text.replace(/[\d']+$/, "") === was.replace(/[\d']+$/, ""),
    );
    if (heir !== undefined && fault !== undefined)
      return `\`${heir.text}\` at ${whereIs(after, inFile(renamed, heir).start)} takes its name from it`;
    if (changed !== undefined && (changed.text === name || fault === undefined))
      return `an identifier in the declaration at ${whereIs(after, renamed.start)} would be captured, and mean something else`;
    if (fault !== undefined)
      return `it would cause an error at ${whereIs(after, inFile(renamed, fault.at).start)}: ${fault.message}`;
  }
  return undefined;
}

/** The places at which to write the new name. Throws `RenameRefusal`. */
export async function renameAt(
  module: Module,
  offset: number,
  written: string,
  project: Project,
): Promise<Place[]> {
  const old = textOf(module, renamableAt(module, offset, project.isInLibrary));
  const refuse = (reason: string): never => {
    throw new RenameRefusal(`\`${old}\` cannot be renamed to \`${written}\`: ${reason}.`);
  };
  const [token] = tokensOf(written, module.calculus.lexer);
  if (token?.kind !== "identifier" || token.end - token.start !== written.length)
    return refuse("that is not an identifier, or it is a reserved word");
  const { text: name } = token;
  const modules = withImports([module, ...project.modules]);
  const places = referencesAt(module, offset, modules);
  const edited = new Set(places.map((place) => place.module));
  const declared = declaredNameAt(module, offset);
  for (const { environment } of edited) {
    const taken = declared && environment.entry(declared.space, name);
    if (taken !== undefined && taken.binding !== declared)
      refuse(`${taken.source.file} declares that name already`);
  }
  const check = project.checkerWith(
    new Map([...edited].map((each) => [each.path, withName(each, places, written)])),
  );
  // An importer may come to mean a declared name by the new one, and may use a bound one in `case h` or `(x := …)`.
  const isAffected = (other: Module): boolean => withImports([other]).some((each) => edited.has(each));
  for (const before of modules.filter(isAffected)) {
    const harm = harmDone(before, await check(before.path), old.normalize(), name);
    if (harm !== undefined) refuse(harm);
  }
  return places;
}
