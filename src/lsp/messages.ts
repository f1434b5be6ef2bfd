// What the server and its checker thread tell each other.
import type { Diagnostic, Range } from "vscode-languageserver";

export interface Preferences {
  readonly folders: readonly string[];
  readonly markdown: boolean;
  readonly budget: number | undefined;
  readonly strict: boolean | undefined;
}

export interface Query {
  readonly kind: "hover" | "definition" | "references" | "highlights" | "completion" | "actions";
  readonly uri: string;
  /** Offsets into the text as it was last sent. */
  readonly start: number;
  readonly end: number;
  readonly includeDeclaration?: boolean;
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
  | { readonly kind: "checking"; readonly uri: string }
  /** The check is held up here. `known` is what has been found in the rest of the document. */
  | {
      readonly kind: "slow";
      readonly uri: string;
      readonly version: number;
      readonly range: Range;
      readonly known: Diagnostic[];
    }
  | { readonly kind: "idle"; readonly paths: readonly string[] }
  | { readonly kind: "fault"; readonly message: string; readonly uri: string | undefined };
