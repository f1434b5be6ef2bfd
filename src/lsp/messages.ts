// What the server and its checker thread tell each other.
import type { CompletionItemKind, Diagnostic, Range, SymbolKind } from "vscode-languageserver";
import type { ShownGoal } from "../editor/goals.ts";
import type { TheoremResult } from "../results.ts";

/** A request beyond the protocol's own. It takes a document and a position, as a hover does, and gives `Goals`. */
export const GOALS_REQUEST = "nuproof/goals";

export interface Goals {
  readonly theorem?: Pick<TheoremResult, "name" | "status" | "extensions">;
  /** How many are open, of which `goals` are the first. A claim in a companion calculus has neither. */
  readonly total?: number;
  readonly goals?: readonly ShownGoal[];
  readonly isUnfinished: boolean;
}

/** What the client declared that it understands. */
export interface Abilities {
  readonly markdown: boolean;
  readonly nestedSymbols: boolean;
  readonly symbolKinds: readonly SymbolKind[];
  readonly completionKinds: readonly CompletionItemKind[];
  /** The form in which it can take a code action. */
  readonly actions: "literals" | "commands" | "none";
  readonly relatedInformation: boolean;
  readonly prepareRename: boolean;
  readonly versionedEdits: boolean;
}

export interface Preferences {
  readonly folders: readonly string[];
  readonly abilities: Abilities;
  readonly budget: number | undefined;
  readonly strict: boolean | undefined;
}

export interface Query {
  readonly kind:
    | "hover"
    | "goals"
    | "definition"
    | "references"
    | "highlights"
    | "completion"
    | "actions"
    | "prepareRename"
    | "rename";
  readonly uri: string;
  /** Offsets into the text as it was last sent. */
  readonly start: number;
  readonly end: number;
  readonly includeDeclaration?: boolean;
  readonly newName?: string;
  /** The kinds of code action that are wanted. */
  readonly only?: readonly string[] | undefined;
}

export type Order =
  | { readonly kind: "begin"; readonly preferences: Preferences }
  /** A paused document is there for its importers, and is not checked itself. */
  | {
      readonly kind: "text";
      readonly uri: string;
      readonly version: number;
      readonly text: string;
      readonly paused: boolean;
    }
  | { readonly kind: "close"; readonly uri: string }
  | { readonly kind: "disk" }
  | { readonly kind: "ask"; readonly id: number; readonly query: Query }
  | { readonly kind: "cancel"; readonly id: number };

export type Notice =
  | {
      readonly kind: "diagnostics";
      readonly uri: string;
      readonly version: number;
      readonly diagnostics: Diagnostic[];
    }
  | { readonly kind: "answer"; readonly id: number; readonly result: unknown }
  | { readonly kind: "refusal"; readonly id: number; readonly reason: string }
  | { readonly kind: "checking"; readonly uri: string }
  /** The document waits for its turn, or is paused, and only `known` still holds of what was found in it. */
  | { readonly kind: "waiting"; readonly uri: string; readonly version: number; readonly known: Diagnostic[] }
  /** The check is held up here. `known` is what has been found in the rest of the document. */
  | {
      readonly kind: "slow";
      readonly uri: string;
      readonly version: number;
      readonly range: Range;
      readonly known: Diagnostic[];
    }
  | { readonly kind: "idle" }
  /** The paths at which a change on disk matters. */
  | { readonly kind: "watch"; readonly paths: readonly string[] }
  | { readonly kind: "fault"; readonly message: string; readonly uri: string | undefined };
