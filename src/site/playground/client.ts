// Keeps a worker answering the latest question, and drops the rest.
import type { Question, Reply, Request, Script } from "./protocol.ts";

/** How long a worker may go on with text that has changed. A new one must check the imports again. */
const PATIENCE_MS = 1_000;

export class Checker {
  readonly #address: string;
  readonly #scripts: readonly Script[];
  readonly #onReply: (question: Question, reply: Reply) => void;
  #worker: Worker | undefined;
  #asked: Question | undefined;
  #waiting: Question | undefined;
  #restart: ReturnType<typeof setTimeout> | undefined;

  constructor(
    source: string,
    scripts: readonly Script[],
    onReply: (question: Question, reply: Reply) => void,
  ) {
    // A page opened from a file may start a worker only from a blob.
    this.#address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    this.#scripts = scripts;
    this.#onReply = onReply;
  }

  ask(question: Question): void {
    this.#waiting = question;
    if (this.#asked === undefined) this.#next();
    else if (this.#asked.text !== question.text || this.#asked.file !== question.file) {
      this.#restart ??= setTimeout(() => {
        this.#stop();
        this.#next();
      }, PATIENCE_MS);
    }
  }

  #next(): void {
    clearTimeout(this.#restart);
    [this.#asked, this.#waiting, this.#restart] = [this.#waiting, undefined, undefined];
    if (this.#asked !== undefined)
      (this.#worker ??= this.#start()).postMessage(this.#asked satisfies Request);
  }

  #start(): Worker {
    const worker = new Worker(this.#address);
    const receive = (reply: Reply): void => {
      const asked = this.#asked;
      if (worker !== this.#worker || asked === undefined) return;
      if ("fault" in reply) this.#stop();
      this.#next();
      this.#onReply(asked, reply);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => receive(data);
    worker.onerror = ({ message }): void => receive({ fault: message || "the worker stopped" });
    worker.postMessage(this.#scripts satisfies Request);
    return worker;
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
