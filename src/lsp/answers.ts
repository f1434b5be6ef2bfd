// The replies to requests that need a checked module.
import type { CodeAction, Hover, Location } from "vscode-languageserver";
import { opportunitiesAt, type Opportunity } from "../editor/actions.ts";
import { completionsAfter } from "../editor/completion.ts";
import type { Action } from "../editor/edits.ts";
import { declarationAt, goalsAt } from "../editor/goals.ts";
import { hoverAt } from "../editor/hover.ts";
import { definitionAt, referencesAt, type Place } from "../editor/names.ts";
import { environmentAt, textOf } from "../editor/places.ts";
import { renamableAt } from "../editor/rename.ts";
import { isInGap } from "../editor/standing.ts";
import { standardName } from "../node/host.ts";
import { groupBy, rowOf } from "../report/report.ts";
import { withImports, type Module } from "../script/module.ts";
import { splitDeclarations } from "../syntax/declarations.ts";
import { completionListOf, rangeOf } from "./convert.ts";
import { versionedEdit, type Naming, type VersionedEdit } from "./edits.ts";
import { markupOf } from "./markup.ts";
import type { Abilities, Goals, Query } from "./messages.ts";

export interface Circumstances {
  readonly abilities: Abilities;
  /** Whether the module is only a preview. */
  readonly isUnfinished: boolean;
  /** Other modules in which to look for references. */
  readonly others: readonly Module[];
  readonly uriOf: (path: string) => string;
  readonly standardModules: () => readonly string[];
}

const UNFINISHED = [{ prose: "This file is not checked to the end yet." }];

function hover(module: Module, offset: number, { abilities, isUnfinished }: Circumstances): Hover | null {
  const { at, sections = [] } =
    (isUnfinished && isInGap(module, offset) ? undefined : hoverAt(module, offset)) ?? {};
  if (sections.length === 0 && !isUnfinished) return null;
  const contents = markupOf(isUnfinished ? [...sections, UNFINISHED] : sections, abilities.markdown);
  return { contents, range: at && rangeOf(module.source, at) };
}

const MOST_GOALS = 50;

function goals(module: Module, offset: number, { isUnfinished }: Circumstances): Goals {
  const { source } = module;
  const declaration = declarationAt(module, offset);
  const row = declaration && rowOf(module, declaration, true);
  if (declaration === undefined || row === undefined || (isUnfinished && isInGap(module, offset)))
    return { isUnfinished };
  // A proof that is still being written reaches over the lines after it.
  const isPast = source.lineAt(offset) > source.lineAt(declaration.end);
  if (isPast && row.status === "proved") return { isUnfinished };
  const { name, status, extensions } = row;
  const open = goalsAt(module, offset);
  const listed = open && { total: open.length, goals: open.slice(0, MOST_GOALS) };
  return { theorem: { name, status, extensions }, ...listed, isUnfinished };
}

function completion(module: Module, offset: number, { abilities, standardModules }: Circumstances): unknown {
  const { source, calculus } = module;
  const before = source.text.slice(0, offset);
  const start =
    splitDeclarations(before, calculus.lexer, calculus.declarationWords).stretches.at(-1)?.start ?? 0;
  const around = { calculus, environment: environmentAt(module, start), standardModules: standardModules() };
  const cursor = rangeOf(source, { start: offset, end: offset }).end;
  return completionListOf(completionsAfter(before.slice(start), around), cursor, abilities.completionKinds);
}

export function isInLibrary({ path }: Module): boolean {
  return standardName(path) !== undefined;
}

export function renameEdit(places: readonly Place[], text: string, naming: Naming): VersionedEdit {
  const byModule = [...groupBy(places, ({ module }) => module)];
  return versionedEdit(
    byModule.map(([module, within]) => [module, within.map(({ at }) => ({ at, text }))]),
    naming,
  );
}

/** These only read what the check left, so they may be answered in the middle of a search. */
export function answer(module: Module, query: Query, circumstances: Circumstances): unknown {
  const { start: offset } = query;
  const locationOf = (place: Place): Location => ({
    uri: circumstances.uriOf(place.module.path),
    range: rangeOf(place.module.source, place.at),
  });
  switch (query.kind) {
    case "hover":
      return hover(module, offset, circumstances);
    case "goals":
      return goals(module, offset, circumstances);
    case "completion":
      return completion(module, offset, circumstances);
    case "definition": {
      const place = definitionAt(module, offset);
      return place === undefined ? null : locationOf(place);
    }
    case "highlights":
      return referencesAt(module, offset, [module]).map(({ at }) => ({ range: rangeOf(module.source, at) }));
    case "references": {
      const modules = new Map(
        withImports([...circumstances.others, module]).map((each) => [each.path, each]),
      );
      const omitted = query.includeDeclaration === true ? undefined : definitionAt(module, offset);
      return referencesAt(module, offset, [...modules.values()])
        .filter((place) => place.module.path !== omitted?.module.path || place.at.start !== omitted.at.start)
        .map(locationOf);
    }
    case "prepareRename": {
      const at = renamableAt(module, offset, isInLibrary);
      return { range: rangeOf(module.source, at), placeholder: textOf(module, at) };
    }
    case "rename":
    case "actions":
      return null;
  }
}

export const ACTION_KINDS = {
  explicit: "refactor.rewrite",
  refutation: "quickfix",
  header: "quickfix",
} as const;

export function opportunitiesFor(module: Module, query: Query): Opportunity[] {
  if (isInLibrary(module)) return [];
  return opportunitiesAt(module, query).filter(
    ({ kind }) => query.only?.some((wanted) => `${ACTION_KINDS[kind]}.`.startsWith(`${wanted}.`)) ?? true,
  );
}

export type VersionedAction = CodeAction & { readonly edit: VersionedEdit };

export function codeActionOf(
  module: Module,
  { kind }: Opportunity,
  { title, edits }: Action,
  naming: Naming,
): VersionedAction {
  return { title, kind: ACTION_KINDS[kind], edit: versionedEdit([[module, edits]], naming) };
}
