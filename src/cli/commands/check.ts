import { lastUsesIn } from "../../node/batch.ts";
import { findProject } from "../../node/find.ts";
import { checkBatch } from "../../node/jobs.ts";
import { print, printError, STDOUT, terminalAt } from "../../node/output.ts";
import { asShardOf, scriptsIn, type Shard } from "../../node/shard.ts";
import { inputDescriptorOf } from "../../node/system.ts";
import { WatchedProject } from "../../node/watched-project.ts";
import type { Settings } from "../../script/calculus.ts";
import { count } from "../../syntax/problem.ts";
import {
  BUDGET_OPTION,
  countOption,
  defineOptions,
  PATHS_OPERAND,
  formatOption,
  type ArgumentsOf,
} from "../command.ts";
import { STRICT_OPTION, UsageError, valueOption } from "../command.ts";
import { ProgressLine } from "../progress.ts";
import { exitCodeOf, formatReport, REPORT_FORMATS, type ReportFormat } from "../reports.ts";

const CLEAR_SCREEN = "\u001B[H\u001B[2J";

interface Options extends Settings {
  readonly format: ReportFormat;
  readonly jobs?: number | undefined;
  readonly shard?: Shard | undefined;
}

function readShard(text: string): Shard {
  const [, index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (index < 1 || index > count)
    throw new UsageError(`--shard takes I/N with I from 1 to N, such as 2/4, not "${text}"`);
  return { index, count };
}

async function checkOnce(
  paths: readonly string[],
  { format, strict, budget, jobs = 1, shard }: Options,
): Promise<number> {
  const project = findProject(paths);
  const scripts = scriptsIn(project, shard);
  const lastUses = lastUsesIn(project, scripts);
  const batch = { project, scripts, lastUses, settings: { strict, budget }, brief: format !== "json" };
  const line = new ProgressLine();
  const found = await checkBatch(batch, jobs, (progress) => line.show(progress)).finally(() => line.clear());
  const report = asShardOf(project, shard, found);
  print(formatReport(report, format));
  return exitCodeOf(report);
}

/** Prints a whole report after each change. Only a signal or an error ends it. */
async function watch(paths: readonly string[], { format, strict, budget, shard }: Options): Promise<never> {
  if (paths.some((path) => inputDescriptorOf(path) !== undefined))
    throw new UsageError("--watch needs files or folders, and cannot watch a pipe");
  const clears = format === "pretty" && terminalAt(STDOUT) !== undefined && process.env.TERM !== "dumb";
  let line = new ProgressLine();
  let checked = 0;
  const project = new WatchedProject(paths, {
    strict,
    budget,
    shard,
    brief: format !== "json",
    onProgress({ file }, done, total) {
      checked++;
      line.show({ started: 1, scripts: 1, file, done, total });
    },
  });
  const watcher = new (await import("../../node/watcher.ts")).Watcher();
  try {
    for (;;) {
      const report = await project.refresh();
      line.clear();
      if (report !== undefined) {
        print((clears ? CLEAR_SCREEN : "") + formatReport(report, format));
        printError(`Checked ${count(checked, "declaration")}. Watching for changes; Ctrl-C stops.\n`);
      }
      await watcher.change(project.interest);
      [line, checked] = [new ProgressLine(), 0];
    }
  } finally {
    await watcher.close();
  }
}

export const options = defineOptions((parser) =>
  parser.positional("paths", PATHS_OPERAND).options({
    format: formatOption(...REPORT_FORMATS),
    strict: STRICT_OPTION,
    budget: BUDGET_OPTION,
    jobs: { ...countOption("jobs", "How many threads may check files at once"), defaultDescription: "1" },
    shard: valueOption("shard", "Check only part I of N of the files, written I/N", readShard),
    watch: { type: "boolean", describe: "Check again whenever a file changes" },
  }),
);

export function run({ paths = [], ...settings }: ArgumentsOf<typeof options>): Promise<number> {
  return (settings.watch === true ? watch : checkOnce)(paths.length > 0 ? paths : ["."], settings);
}
