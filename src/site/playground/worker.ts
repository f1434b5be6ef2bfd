// The entry of the playground's worker. The page asks one question at a time.
import type { Reply, Request } from "./protocol.ts";
import { Session } from "./session.ts";

let session = new Session([]);

function reply(message: Reply): void {
  self.postMessage(message);
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if ("cursor" in data) session.answer(data).then(reply, (error: unknown) => reply({ fault: String(error) }));
  else session = new Session(data);
};
