import { serve } from "../../lsp/server.ts";
import { BUDGET_OPTION, defineOptions, STRICT_OPTION, type ArgumentsOf } from "../command.ts";

export const options = defineOptions((parser) =>
  parser.options({
    stdio: { type: "boolean", describe: "Changes nothing: some editors pass it" },
    // The protocol's library reads this one itself, and ends the server when that process is gone.
    clientProcessId: { type: "string", hidden: true },
    strict: STRICT_OPTION,
    budget: BUDGET_OPTION,
  }),
);

export function run({ strict, budget }: ArgumentsOf<typeof options>): Promise<number> {
  serve({ strict, budget });
  return new Promise<never>(() => undefined);
}
