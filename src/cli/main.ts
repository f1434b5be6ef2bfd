// The executable. It is small, so that the command's thread starts early.
import { runOnCommandThread } from "./command-thread.ts";
import { runToExit } from "./exit.ts";
import { NEEDS_MAIN_THREAD } from "./main-thread.ts";
import { loadProgram } from "./program.ts";

runToExit(async () => {
  const code = await runOnCommandThread(process.argv.slice(2));
  return code === NEEDS_MAIN_THREAD ? loadProgram().program.run(process.argv.slice(2)) : code;
});
