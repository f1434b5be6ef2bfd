// Keeps a worker answering the latest question, and drops the rest.
import type { Reply, Setup } from "../worker-protocol.ts";

/** How long a worker may go on with work that is not wanted. A new one must read the imports again. */
const PATIENCE_MS = 1_000;

interface Asker<Question, Answer> {
  /** Whether the work for one question is of use for the next. */
  readonly isOfUse: (asked: Question, next: Question) => boolean;
  readonly onReply: (question: Question, reply: Reply<Answer>) => void;
}

export class WorkerClient<Question, Answer extends object> {
  readonly #address: string;
  readonly #setup: Setup;
  readonly #asker: Asker<Question, Answer>;
  #worker: Worker | undefined;
  #asked: Question | undefined;
  #waiting: Question | undefined;
  #restart: ReturnType<typeof setTimeout> | undefined;

  constructor(source: string, setup: Setup, asker: Asker<Question, Answer>) {
    // A page opened from a file may start a worker only from a blob.
    this.#address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    this.#setup = setup;
    this.#asker = asker;
  }

  ask(question: Question): void {
    this.#waiting = question;
    if (this.#asked === undefined) this.#next();
    else if (!this.#asker.isOfUse(this.#asked, question)) {
      this.#restart ??= setTimeout(() => {
        this.#stop();
        this.#next();
      }, PATIENCE_MS);
    }
  }

  #next(): void {
    clearTimeout(this.#restart);
    [this.#asked, this.#waiting, this.#restart] = [this.#waiting, undefined, undefined];
    if (this.#asked !== undefined) (this.#worker ??= this.#start()).postMessage(this.#asked);
  }

  #start(): Worker {
    const worker = new Worker(this.#address);
    const receive = (reply: Reply<Answer>): void => {
      const asked = this.#asked;
      if (worker !== this.#worker || asked === undefined) return;
      if ("fault" in reply) this.#stop();
      this.#next();
      this.#asker.onReply(asked, reply);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply<Answer>>): void => receive(data);
    worker.onerror = ({ message }): void => receive({ fault: message || "the worker stopped" });
    worker.postMessage(this.#setup);
    return worker;
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
