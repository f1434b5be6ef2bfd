import { runToExit } from "./exit.ts";
import { runOnDeepStack } from "./thread.ts";

runToExit(async () => {
  const args = process.argv.slice(2);
  return ["repl", "lsp"].includes(args[0] ?? "")
    ? (await import("./parser.ts")).runCommand(args)
    : runOnDeepStack(args);
});
