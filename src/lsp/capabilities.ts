// What the client declared that it understands, and what the server offers it in return.
import {
  TextDocumentSyncKind,
  type ClientCapabilities,
  type CompletionItemKind,
  type ServerCapabilities,
  type SymbolKind,
} from "vscode-languageserver";
import { ACTION_KINDS } from "./answers.ts";
import type { Abilities } from "./messages.ts";
import { LEGEND } from "./syntax.ts";

/** For a client that takes no code action with an edit in it: the command that has the server send the edit. */
export const APPLY_EDIT = "nuproof.applyEdit";

/** A client that lists no kinds of symbol or completion knows those of the protocol's first version. */
const FIRST_KINDS = Array.from({ length: 18 }, (_, index) => index + 1);

export function abilitiesOf({ textDocument = {}, workspace = {} }: ClientCapabilities): Abilities {
  const { hover, documentSymbol, completion, codeAction, publishDiagnostics, rename } = textDocument;
  const formats: readonly string[] = hover?.contentFormat ?? [];
  return {
    // The formats are in the order of its preference.
    markdown: formats.find((format) => format === "markdown" || format === "plaintext") === "markdown",
    nestedSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    symbolKinds: documentSymbol?.symbolKind?.valueSet ?? (FIRST_KINDS as SymbolKind[]),
    completionKinds: completion?.completionItemKind?.valueSet ?? (FIRST_KINDS as CompletionItemKind[]),
    actions: codeAction?.codeActionLiteralSupport
      ? "literals"
      : workspace.applyEdit === true
        ? "commands"
        : "none",
    relatedInformation: publishDiagnostics?.relatedInformation === true,
    prepareRename: rename?.prepareSupport === true,
    versionedEdits: workspace.workspaceEdit?.documentChanges === true,
  };
}

export function capabilitiesFor({ actions, prepareRename }: Abilities): ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    documentFormattingProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true },
    completionProvider: { triggerCharacters: ["\\"] },
    renameProvider: prepareRename ? { prepareProvider: true } : true,
    codeActionProvider:
      actions === "literals"
        ? { codeActionKinds: [...new Set(Object.values(ACTION_KINDS))] }
        : actions === "commands",
    ...(actions === "commands" && { executeCommandProvider: { commands: [APPLY_EDIT] } }),
  };
}
