// An editor, as far as the tests and the benchmark need one. It talks to the built command over the real protocol.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type CancellationToken,
  type Diagnostic,
  type Range,
  type TextEdit,
} from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const BIN = join(import.meta.dirname, "../../dist/nuproof.js");

/** What a reply holds is for each test to assert. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Reply = any;

/** Only so that a test fails instead of hanging. */
const GIVE_UP_MS = 60_000;

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    publishDiagnostics: { relatedInformation: true },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  window: { workDoneProgress: true },
};

export async function startEditor(
  folder: string,
  { args = [] as string[], nodeArgs = [] as string[], capabilities = CAPABILITIES as object } = {},
) {
  const server = spawn(process.execPath, [...nodeArgs, BIN, "lsp", "--stdio", ...args], { cwd: folder });
  const exited = new Promise<number | null>((resolve) => server.on("exit", resolve));

  // The server ends with its input, so none outlives a failed test.
  const connection = createMessageConnection(server.stdout, server.stdin);
  const documents = new Map<string, TextDocument>();
  const published = new Map<string, { version?: number; diagnostics: Diagnostic[] }>();
  const progressTokens: string[] = [];
  const watchers = new Set<() => void>();
  const changed = () => watchers.forEach((look) => look());
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params) => (published.set(params.uri, params), changed()),
  );
  connection.onRequest(
    "window/workDoneProgress/create",
    ({ token }) => (progressTokens.push(token), changed()),
  );
  const faults: string[] = [];
  connection.onNotification("window/logMessage", ({ message }) => void faults.push(message));
  connection.listen();

  const uriOf = (name: string) => (name.includes(":") ? name : pathToFileURL(join(folder, name)).href);
  const documentOf = (name: string) => documents.get(uriOf(name))!;

  function until<T>(find: () => T | undefined): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`still waiting, with ${JSON.stringify([...published.values()])}`)),
        GIVE_UP_MS,
      );
      const look = () => {
        const found = find();
        if (found === undefined) return;
        clearTimeout(timer);
        watchers.delete(look);
        resolve(found);
      };
      watchers.add(look);
      look();
    });
  }

  const editor = {
    connection,
    uriOf,
    faults,
    initialized: await connection.sendRequest<Reply>("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(folder).href,
      capabilities,
    }),
    text: (name: string) => documentOf(name).getText(),

    /** The diagnostics of the current text, once they pass a test; by default, once the check has ended. */
    diagnostics: (
      name: string,
      test = (found: Diagnostic[]) => found.every(({ code }) => code !== "checking"),
    ) =>
      until(() => {
        const last = published.get(uriOf(name));
        return last && last.version === documentOf(name)?.version && test(last.diagnostics)
          ? last.diagnostics
          : undefined;
      }),

    progressToken: () => until(() => progressTokens.at(-1)),

    open(name: string, text: string) {
      const textDocument = { uri: uriOf(name), languageId: "nuproof", version: 1, text };
      published.delete(textDocument.uri);
      documents.set(textDocument.uri, TextDocument.create(textDocument.uri, "nuproof", 1, text));
      void connection.sendNotification("textDocument/didOpen", { textDocument });
    },

    close(name: string) {
      documents.delete(uriOf(name));
      void connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },

    apply(name: string, edits: TextEdit[]) {
      const document = documentOf(name);
      const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
      TextDocument.update(document, contentChanges, document.version + 1);
      const textDocument = { uri: document.uri, version: document.version };
      void connection.sendNotification("textDocument/didChange", { textDocument, contentChanges });
    },

    rangeOf(name: string, part: string): Range {
      const document = documentOf(name);
      const start = document.getText().indexOf(part);
      if (start < 0) throw new Error(`${name} does not contain ${part}`);
      return { start: document.positionAt(start), end: document.positionAt(start + part.length) };
    },

    replace: (name: string, part: string, newText: string) =>
      editor.apply(name, [{ range: editor.rangeOf(name, part), newText }]),

    /** A request at the `‸` in `marked`, which is otherwise a part of the text. */
    ask(
      method: string,
      name: string,
      marked = "‸",
      extra: object = {},
      token?: CancellationToken,
    ): Promise<Reply> {
      const document = documentOf(name);
      const start = document.offsetAt(editor.rangeOf(name, marked.replace("‸", "")).start);
      const position = document.positionAt(start + marked.indexOf("‸"));
      const params = {
        textDocument: { uri: document.uri },
        position,
        range: { start: position, end: position },
        context: { diagnostics: [], includeDeclaration: true },
        ...extra,
      };
      return token
        ? connection.sendRequest(`textDocument/${method}`, params, token)
        : connection.sendRequest(`textDocument/${method}`, params);
    },

    hover: async (name: string, marked: string): Promise<string> =>
      (await editor.ask("hover", name, marked))?.contents.value ?? "",

    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      const code = await exited;
      connection.dispose();
      return code;
    },
  };
  await connection.sendNotification("initialized", {});
  return editor;
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;
