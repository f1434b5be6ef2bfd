import { usualCheckArguments } from "./check-options.ts";
import { runToExit } from "./exit.ts";
import { precompiledCheck } from "./precompiled.ts";
import { isSmall, runOnDeepStack } from "./thread.ts";

/** The commands that take terms of any depth and leave the keyboard alone. */
const DEEP_COMMANDS = ["check", "decide", "eval", "export", "verify", "doc"];

runToExit(async () => {
  const args = process.argv.slice(2);
  const check = usualCheckArguments(args);
  // Starting a thread takes longer than checking a small file.
  if (check !== undefined && check.watch !== true && isSmall(check.paths)) {
    const code = await precompiledCheck().runCheckIfShallow(check);
    if (code !== undefined) return code;
  }
  if (DEEP_COMMANDS.includes(args[0] ?? "")) return runOnDeepStack(args);
  return (await import("./parser.ts")).runCommand(args);
});
