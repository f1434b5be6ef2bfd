import { Mailbox } from "../../node/thread.ts";
import { harmless } from "../../report/terminal.ts";
import { Desk } from "./desk.ts";
import { catchUp, complete, interpret } from "./engine.ts";
import { Refusal, type Order, type Reply, type Request } from "./messages.ts";

let desk: Desk | undefined;
/** Kept until a reply can carry it. */
let news = "";

async function replyTo({ kind, setup, state, input, mayContinue }: Request): Promise<Reply> {
  desk ??= new Desk(setup, () => mailbox.ensureWanted());
  desk.mayContinue = mayContinue;
  try {
    if (kind === "complete") return { completions: await complete(desk, state, input) };
    news += await catchUp(desk, state[0]);
    return await interpret(desk, state, input);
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
