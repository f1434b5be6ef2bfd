// What the REPL and its thread tell each other.
import type { Screen } from "../report/terminal.ts";
import type { Completions } from "../editor/completion.ts";
import type { State } from "./state.ts";

export interface Setup {
  readonly budget: number | undefined;
  readonly screens: Readonly<Record<"output" | "errors", Screen>>;
}

export interface Request {
  readonly kind: "run" | "complete";
  readonly setup: Setup;
  readonly state: State;
  readonly input: string;
  /** Whether further lines could still finish the input. */
  readonly mayContinue: boolean;
}

export type Order = Request | { readonly kind: "interrupt" };

export interface Draft {
  readonly path: string;
  readonly text: string;
  readonly overwrite: boolean;
  /** To be shown once it is written. */
  readonly report: string;
}

export interface Reply {
  readonly output?: string;
  readonly errors?: string;
  /** Only if it has changed. */
  readonly state?: State;
  /** For `:load`: the file has an error outside its proofs. */
  readonly isFaulty?: boolean;
  readonly isIncomplete?: boolean;
  readonly isInterrupted?: boolean;
  readonly draft?: Draft;
  readonly completions?: Completions;
}

/** Ends the handling of an input with a reply that changes nothing. */
export class Refusal extends Error {
  readonly reply: Reply;

  constructor(reply: Reply) {
    super("refused");
    this.reply = reply;
  }
}
