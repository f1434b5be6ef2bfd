import { serve } from "../../lsp/server.ts";
import { moveToMainThread } from "../main-thread.ts";
import { BUDGET_OPTION, defineCommand, STRICT_OPTION } from "../command.ts";

export const command = defineCommand(
  (parser) =>
    parser.options({
      stdio: { type: "boolean", describe: "Changes nothing: some editors pass it" },
      // The protocol's library reads this one itself, and ends the server when that process is gone.
      clientProcessId: { type: "string", hidden: true },
      strict: STRICT_OPTION,
      budget: BUDGET_OPTION,
    }),
  ({ strict, budget }) => {
    moveToMainThread();
    serve({ strict, budget });
    return new Promise<never>(() => undefined);
  },
);
