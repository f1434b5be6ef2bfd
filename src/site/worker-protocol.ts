// What passes between a page and its worker.
import type { Script } from "./playground/protocol.ts";
import type { SearchIndex } from "./search/protocol.ts";

/** A worker's first message. With an index it searches, and without one it checks. Each later message is a question. */
export interface Setup {
  readonly scripts: readonly Script[];
  readonly index?: SearchIndex;
}

export type Reply<Answer> = Answer | { readonly fault: string };
