// A worker thread that takes orders even in the middle of a search, and is replaced if it dies or stops listening.
import { parentPort, receiveMessageOnPort, workerData, type Worker } from "node:worker_threads";
import { onPulse } from "../kernel/index.ts";
import { failureToStart, startWorker, type Entry } from "./workers.ts";

interface Running {
  readonly worker: Worker;
  /** Shared with the worker: how many orders it has taken. */
  readonly heard: Int32Array;
  sent: number;
}

export interface ThreadEvents<Notice> {
  readonly notice: (notice: Notice) => void;
  /** `cause` completes "the checker …". The next order starts a new worker. */
  readonly death: (cause: string) => void;
}

export class Thread<Order, Notice> {
  readonly #entry: Entry;
  readonly #events: ThreadEvents<Notice>;
  #running: Running | undefined;

  constructor(entry: Entry, events: ThreadEvents<Notice>) {
    this.#entry = entry;
    this.#events = events;
  }

  send(order: Order): void {
    const running = (this.#running ??= this.#start());
    running.sent++;
    running.worker.postMessage(order);
  }

  /** Calls `giveUp` if the worker is up, and yet leaves the last order unread for this long. */
  unlessHeard(milliseconds: number, giveUp: () => void): void {
    const running = this.#running;
    if (running === undefined) return;
    const { heard, sent } = running;
    const wait = (): void => {
      const wasUp = Atomics.load(heard, 0) > 0;
      setTimeout(() => {
        if (running !== this.#running || Atomics.load(heard, 0) >= sent) return;
        if (wasUp) giveUp();
        else wait();
      }, milliseconds).unref();
    };
    wait();
  }

  stop(): void {
    void this.#running?.worker.terminate();
    this.#running = undefined;
  }

  #start(): Running {
    const heard = new Int32Array(new SharedArrayBuffer(4));
    const worker = startWorker(this.#entry, { workerData: heard });
    const running = { worker, heard, sent: 0 };
    let error: NodeJS.ErrnoException | undefined;
    worker.on("message", (notice: Notice) => {
      if (running === this.#running) this.#events.notice(notice);
    });
    worker.on("error", (thrown) => (error = thrown));
    worker.on("exit", () => {
      if (running !== this.#running) return;
      this.#running = undefined;
      if (error?.code === "ERR_WORKER_OUT_OF_MEMORY") this.#events.death("ran out of memory");
      // Another worker would do no better, so this ends the process.
      else if (Atomics.load(heard, 0) === 0) throw failureToStart(error);
      else this.#events.death(error === undefined ? "stopped" : `has a fault (${error.message})`);
    });
    return running;
  }
}

/** Thrown through work that is no longer wanted. Whatever that work still gives must be dropped. */
export class Interrupted extends Error {}

function hasStack(frames: number): boolean {
  try {
    return frames === 0 || hasStack(frames - 1);
  } catch {
    return false;
  }
}

/** The worker's end of a `Thread`. */
export class Mailbox<Order, Notice> {
  /** While this is set, long work throws `Interrupted`, again and again in case something catches it. */
  isInterrupted = false;
  readonly #take: (order: Order) => void;
  readonly #meanwhile: () => void;
  #isPolling = false;

  /** Both may be called in the middle of any work, and so must not check anything themselves. */
  constructor(take: (order: Order) => void, meanwhile: () => void = () => undefined) {
    this.#take = (order) => {
      Atomics.add(workerData as Int32Array, 0, 1);
      take(order);
    };
    this.#meanwhile = meanwhile;
    Error.stackTraceLimit = 0;
    parentPort?.on("message", this.#take);
    // An order that was taken and then overflowed the stack would be lost.
    onPulse(() => hasStack(1_000) && this.poll());
  }

  post(notice: Notice): void {
    parentPort?.postMessage(notice);
  }

  /** Takes the orders that are waiting. Throws `Interrupted`. */
  poll(): void {
    if (this.#isPolling) return;
    this.undisturbed(() => {
      for (let mail; parentPort && (mail = receiveMessageOnPort(parentPort));)
        this.#take(mail.message as Order);
      this.#meanwhile();
    });
    this.ensureWanted();
  }

  ensureWanted(): void {
    if (this.isInterrupted) throw new Interrupted("interrupted");
  }

  /** Runs a short task, during which no order is taken. */
  undisturbed(task: () => void): void {
    const outer = this.#isPolling;
    this.#isPolling = true;
    try {
      task();
    } finally {
      this.#isPolling = outer;
    }
  }
}
