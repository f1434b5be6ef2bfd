// Before `initialize` and after `shutdown`, a request gets an error, and any notification but `exit` is dropped.
import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from "vscode-languageserver";

type Stage = "new" | "running" | "over";

function errorFor(stage: Stage, method: string): ResponseMessage["error"] {
  if (stage === "over") return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
  if ((stage === "new") === (method === "initialize")) return undefined;
  return stage === "new"
    ? { code: ErrorCodes.ServerNotInitialized, message: "send `initialize` first" }
    : { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" };
}

export function lifecycle(writer: MessageWriter): MessageStrategy {
  let stage: Stage = "new";
  return {
    handleMessage(message, next) {
      if (Message.isRequest(message)) {
        const { id, method } = message;
        const error = errorFor(stage, method);
        if (error !== undefined) return writer.write({ jsonrpc: "2.0", id, error } as ResponseMessage);
        stage = method === "shutdown" ? "over" : "running";
      } else if (Message.isNotification(message) && stage !== "running" && message.method !== "exit") return;
      return next(message);
    },
  };
}
