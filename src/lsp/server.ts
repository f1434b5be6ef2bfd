// The language server. This thread only keeps the texts and passes messages, so it is always ready to reply.
import { finished } from "node:stream";
import {
  createConnection,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type InitializeParams,
  type Position,
  type ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { symbolCompletions } from "../editor/completion.ts";
import { packageVersion } from "../node/package.ts";
import type { Settings } from "../script/calculus.ts";
import { ACTION_KINDS } from "./answers.ts";
import { completionListOf, pathOf } from "./convert.ts";
import type { Query } from "./messages.ts";
import { Supervisor } from "./supervisor.ts";
import { documentSymbols, LEGEND, semanticTokens } from "./syntax.ts";

/** When the input ends, the messages that were read still get this long. */
const LAST_WORDS_MS = 250;

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  completionProvider: { triggerCharacters: ["\\"] },
  codeActionProvider: { codeActionKinds: Object.values(ACTION_KINDS) },
};

function foldersOf(params: InitializeParams): string[] {
  // Older editors name only a root.
  const { rootUri } = params as { rootUri?: string | null };
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""];
  return uris.flatMap((uri) => pathOf(uri) ?? []);
}

/** Serves on standard input and output. The protocol's `exit`, or the end of the input, ends the process. */
export function serve({ budget, strict }: Settings): void {
  const connection = createConnection(
    new StreamMessageReader(process.stdin),
    new StreamMessageWriter(process.stdout),
  );
  finished(process.stdin, { writable: false }, () => setTimeout(() => process.exit(0), LAST_WORDS_MS));
  const documents = new TextDocuments(TextDocument);
  let supervisor: Supervisor | undefined;
  let nestsSymbols = false;

  connection.onInitialize((params) => {
    const { hover, documentSymbol } = (params as Partial<InitializeParams>).capabilities?.textDocument ?? {};
    const markdown = hover?.contentFormat?.includes("markdown") ?? false;
    nestsSymbols = documentSymbol?.hierarchicalDocumentSymbolSupport ?? false;
    supervisor ??= new Supervisor(connection, documents, {
      folders: foldersOf(params),
      markdown,
      budget,
      strict,
    });
    supervisor.start();
    return { capabilities: CAPABILITIES, serverInfo: { name: "nuproof", version: packageVersion() } };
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

  connection.onHover((params, token) => ask("hover", params, token));
  connection.onDefinition((params, token) => ask("definition", params, token));
  connection.onDocumentHighlight((params, token) => ask("highlights", params, token));
  connection.onReferences((params, token) =>
    ask("references", params, token, { includeDeclaration: params.context.includeDeclaration }),
  );
  connection.onCodeAction(({ textDocument, range, context }, token) =>
    ask("actions", { textDocument, position: range.start, end: range.end }, token, { only: context.only }),
  );
  connection.onCompletion((params, token) => {
    const document = documents.get(params.textDocument.uri);
    if (document === undefined) return null;
    const offset = document.offsetAt(params.position);
    const symbols = symbolCompletions(document.getText().slice(0, offset));
    return symbols
      ? completionListOf(symbols, document.positionAt(offset))
      : ask("completion", params, token);
  });
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const symbols = await documentSymbols(documents.get(uri)?.getText() ?? "");
    return nestsSymbols
      ? symbols
      : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
  });
  connection.languages.semanticTokens.on(({ textDocument: { uri } }) =>
    semanticTokens(documents.get(uri)?.getText() ?? ""),
  );

  documents.listen(connection);
  connection.listen();
}
