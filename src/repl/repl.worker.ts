import { Mailbox } from "../node/thread.ts";
import { harmless } from "../report/terminal.ts";
import { SessionChecker } from "./session-checker.ts";
import { catchUp, complete, interpret } from "./engine.ts";
import { Refusal, type Order, type Reply, type Request } from "./messages.ts";

let checker: SessionChecker | undefined;
/** Kept until a reply can carry it. */
let news = "";

async function replyTo({ kind, setup, state, input, mayContinue }: Request): Promise<Reply> {
  checker ??= new SessionChecker(setup, () => mailbox.ensureWanted());
  checker.mayContinue = mayContinue;
  try {
    if (kind === "complete") return { completions: await complete(checker, state, input) };
    news += await catchUp(checker, state[0]);
    return await interpret(checker, state, input);
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    const message = harmless(error instanceof Error ? error.message : String(error));
    return {
      errors: `nuproof has a fault: ${message}\nThis is no verdict on your input. Please report it.\n`,
    };
  }
}

const mailbox: Mailbox<Order, Reply> = new Mailbox((order) => {
  mailbox.isInterrupted = order.kind === "interrupt";
  if (order.kind === "interrupt") return;
  void replyTo(order).then((reply) => {
    if (mailbox.isInterrupted) {
      mailbox.post({ isInterrupted: true });
      return;
    }
    mailbox.post({ ...reply, errors: news + (reply.errors ?? "") });
    news = "";
  });
});
