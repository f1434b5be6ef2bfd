// The REPL's side of the thread that does its work.
import { Thread } from "../node/thread.ts";
import type { Order, Reply, Request } from "./messages.ts";

/** Work that does not heed an interruption for this long loses its thread. A new one checks the session again. */
const PATIENCE_MS = 500;

export class CheckerThread {
  #settle: ((reply: Reply) => void) | undefined;
  readonly #thread = new Thread<Order, Reply>("repl", {
    notice: (reply) => this.#finish(reply),
    death: (cause) =>
      this.#finish({ errors: `The checker ${cause}. This is no verdict, and the session is as it was.\n` }),
  });

  get isBusy(): boolean {
    return this.#settle !== undefined;
  }

  /** Await each call before the next. */
  async ask(request: Request): Promise<Reply> {
    this.#thread.send(request);
    return new Promise((resolve) => (this.#settle = resolve));
  }

  interrupt(): void {
    const settle = this.#settle;
    if (settle === undefined) return;
    this.#thread.send({ kind: "interrupt" });
    this.#thread.unlessHeard(PATIENCE_MS, () => {
      if (this.#settle !== settle) return;
      this.#thread.stop();
      this.#finish({ isInterrupted: true });
    });
  }

  stop(): void {
    this.#thread.stop();
  }

  #finish(reply: Reply): void {
    const settle = this.#settle;
    this.#settle = undefined;
    settle?.(reply);
  }
}
