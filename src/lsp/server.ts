// The language server. This thread only keeps the texts and passes messages, so it is always ready to reply.
import { finished } from "node:stream";
import {
  createConnection,
  LSPErrorCodes,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocuments,
  type CancellationToken,
  type InitializeParams,
  type Position,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { symbolCompletions } from "../editor/completion.ts";
import { packageVersion } from "../node/package.ts";
import type { Settings } from "../script/calculus.ts";
import type { VersionedAction } from "./answers.ts";
import { abilitiesOf, APPLY_EDIT, capabilitiesFor } from "./capabilities.ts";
import { completionListOf, pathOf } from "./convert.ts";
import { forClient, isCurrent, type VersionedEdit } from "./edits.ts";
import { lifecycle } from "./lifecycle.ts";
import { GOALS_REQUEST, type Query } from "./messages.ts";
import { Supervisor } from "./supervisor.ts";
import { documentSymbols, formattingEdits, semanticTokens } from "./syntax.ts";

/** When the input ends, the messages that were read still get this long. */
const LAST_WORDS_MS = 250;

function foldersOf(params: InitializeParams): string[] {
  // Older editors name only a root.
  const { rootUri } = params as { rootUri?: string | null };
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""];
  return uris.flatMap((uri) => pathOf(uri) ?? []);
}

/** Serves on standard input and output. The protocol's `exit`, or the end of the input, ends the process. */
export function serve({ budget, strict }: Settings): void {
  const writer = new StreamMessageWriter(process.stdout);
  const connection = createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: lifecycle(writer),
  });
  finished(process.stdin, { writable: false }, () => setTimeout(() => process.exit(0), LAST_WORDS_MS));
  const documents = new TextDocuments(TextDocument);
  let supervisor: Supervisor | undefined;
  let abilities = abilitiesOf({});

  connection.onInitialize((params) => {
    abilities = abilitiesOf((params as Partial<InitializeParams>).capabilities ?? {});
    supervisor = new Supervisor(connection, documents, {
      folders: foldersOf(params),
      abilities,
      budget,
      strict,
    });
    supervisor.start();
    return {
      capabilities: capabilitiesFor(abilities),
      serverInfo: { name: "nuproof", version: packageVersion() },
    };
  });
  connection.onShutdown(() => {
    supervisor?.stop();
    supervisor = undefined;
  });

  documents.onDidOpen(() => supervisor?.lookAtDisk());
  documents.onDidSave(() => supervisor?.lookAtDisk());
  connection.onDidChangeWatchedFiles(() => supervisor?.lookAtDisk());
  documents.onDidChangeContent(({ document }) => supervisor?.changed(document));
  documents.onDidClose(({ document }) => supervisor?.closed(document.uri));

  async function ask<T>(
    kind: Query["kind"],
    {
      textDocument: { uri },
      position,
      end = position,
    }: { textDocument: TextDocumentIdentifier; position: Position; end?: Position },
    token: CancellationToken,
    details: Partial<Query> = {},
  ): Promise<T | null | ResponseError> {
    const document = documents.get(uri);
    if (document === undefined || supervisor === undefined) return null;
    return supervisor.ask<T>(
      { kind, uri, start: document.offsetAt(position), end: document.offsetAt(end), ...details },
      token,
    );
  }

  function current(edit: VersionedEdit): WorkspaceEdit {
    if (!isCurrent(edit, (uri) => documents.get(uri)?.version))
      throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed since. Ask again.");
    return forClient(edit, abilities.versionedEdits);
  }

  connection.onHover((params, token) => ask("hover", params, token));
  connection.onRequest(GOALS_REQUEST, (params: TextDocumentPositionParams, token: CancellationToken) =>
    ask("goals", params, token),
  );
  connection.onDefinition((params, token) => ask("definition", params, token));
  connection.onDocumentHighlight((params, token) => ask("highlights", params, token));
  connection.onReferences((params, token) =>
    ask("references", params, token, { includeDeclaration: params.context.includeDeclaration }),
  );
  connection.onPrepareRename((params, token) => ask("prepareRename", params, token));
  connection.onRenameRequest(async (params, token) => {
    const edit = await ask<VersionedEdit>("rename", params, token, { newName: params.newName });
    return edit === null || edit instanceof ResponseError ? edit : current(edit);
  });
  connection.onCodeAction(async ({ textDocument, range, context }, token) => {
    if (abilities.actions === "none") return [];
    const place = { textDocument, position: range.start, end: range.end };
    const actions = await ask<VersionedAction[]>("actions", place, token, { only: context.only });
    if (!Array.isArray(actions)) return actions;
    if (abilities.actions === "literals")
      return actions.map((action) => ({ ...action, edit: current(action.edit) }));
    return actions.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));
  });
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_EDIT)
      await connection.workspace.applyEdit({ edit: current(edit as VersionedEdit) });
  });
  connection.onCompletion((params, token) => {
    const document = documents.get(params.textDocument.uri);
    if (document === undefined) return null;
    const offset = document.offsetAt(params.position);
    const symbols = symbolCompletions(document.getText().slice(0, offset));
    return symbols
      ? completionListOf(symbols, document.positionAt(offset), abilities.completionKinds)
      : ask("completion", params, token);
  });
  connection.onDocumentFormatting(({ textDocument: { uri } }) =>
    formattingEdits(documents.get(uri)?.getText() ?? ""),
  );
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const symbols = await documentSymbols(documents.get(uri)?.getText() ?? "", abilities.symbolKinds);
    return abilities.nestedSymbols
      ? symbols
      : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
  });
  connection.languages.semanticTokens.on(({ textDocument: { uri } }) =>
    semanticTokens(documents.get(uri)?.getText() ?? ""),
  );

  documents.listen(connection);
  connection.listen();
}
