// The entry of the worker, which checks for the playground and searches for every page. It is asked one question at a time.
import { Session } from "./playground/session.ts";
import { Searcher } from "./search/searcher.ts";
import type { Reply, Setup } from "./worker-protocol.ts";

function reply(message: Reply<object>): void {
  self.postMessage(message);
}

function serve(service: { answer(question: unknown): Promise<object> }): void {
  self.onmessage = ({ data }: MessageEvent<unknown>): void => {
    service.answer(data).then(reply, (error: unknown) => reply({ fault: String(error) }));
  };
}

self.onmessage = ({ data: { scripts, index } }: MessageEvent<Setup>): void => {
  if (index === undefined) serve(new Session(scripts));
  else serve(new Searcher(scripts, index));
};
