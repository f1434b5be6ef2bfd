// Edits for the client. Each names the version of the text that it is for, and is not sent once that has changed.
import type { TextDocumentEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Edit } from "../editor/edits.ts";
import type { Module } from "../script/module.ts";
import { rangeOf } from "./convert.ts";

export interface VersionedEdit {
  readonly documentChanges: TextDocumentEdit[];
}

/** A closed file has the version `null`. */
export type Naming = (path: string) => TextDocumentEdit["textDocument"];

export function versionedEdit(
  byModule: Iterable<readonly [Module, readonly Edit[]]>,
  naming: Naming,
): VersionedEdit {
  const documentChanges = [...byModule].map(([{ path, source }, edits]) => ({
    textDocument: naming(path),
    edits: edits.map(({ at, text }) => ({ range: rangeOf(source, at), newText: text })),
  }));
  return { documentChanges };
}

export function isCurrent(
  { documentChanges }: VersionedEdit,
  versionOf: (uri: string) => number | undefined,
): boolean {
  return documentChanges.every(({ textDocument: { uri, version } }) => version === (versionOf(uri) ?? null));
}

export function forClient(edit: VersionedEdit, takesVersions: boolean): WorkspaceEdit {
  if (takesVersions) return edit;
  const changes = edit.documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]);
  return { changes: Object.fromEntries(changes) as WorkspaceEdit["changes"] };
}
