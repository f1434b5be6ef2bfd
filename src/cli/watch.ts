import { Session } from "../node/session.ts";
import { inputDescriptorOf } from "../node/system.ts";
import { Watcher } from "../node/watcher.ts";
import { count } from "../syntax/problem.ts";
import type { CheckArguments } from "./check-options.ts";
import { UsageError } from "./command.ts";
import { formatReport } from "./formats.ts";
import { print, printError } from "./output.ts";
import { ProgressLine } from "./progress.ts";

const CLEAR_SCREEN = "\u001B[H\u001B[2J";

/** Prints a whole report after each change. Only a signal or an error ends it. */
export async function runWatch({ paths, format, strict, budget, shard }: CheckArguments): Promise<never> {
  if (paths.some((path) => inputDescriptorOf(path) !== undefined))
    throw new UsageError("--watch needs files or folders, and cannot watch a pipe");
  const clears = format === "pretty" && process.stdout.isTTY && process.env.TERM !== "dumb";
  let line = new ProgressLine();
  let checked = 0;
  const session = new Session(paths, {
    strict,
    budget,
    shard,
    brief: format !== "json",
    onProgress({ file }, done, total) {
      checked++;
      line.show({ started: 1, scripts: 1, file, done, total });
    },
  });
  const watcher = new Watcher();
  try {
    for (;;) {
      const report = await session.refresh();
      line.clear();
      if (report !== undefined) {
        print((clears ? CLEAR_SCREEN : "") + formatReport(report, format));
        printError(`Checked ${count(checked, "declaration")}. Watching for changes; Ctrl-C stops.\n`);
      }
      await watcher.change(session.interest);
      [line, checked] = [new ProgressLine(), 0];
    }
  } finally {
    await watcher.close();
  }
}
