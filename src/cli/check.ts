import { lastUsesIn } from "../node/batch.ts";
import { findProject } from "../node/find.ts";
import { checkBatch } from "../node/jobs.ts";
import { asShardOf, scriptsIn } from "../node/shard.ts";
import { isOk, type Report } from "../report/report.ts";
import { INTERNAL } from "../script/declare.ts";
import { stackHasOverflowed } from "../syntax/problem.ts";
import type { CheckArguments } from "./check-options.ts";
import { EXIT } from "./command.ts";
import { formatReport } from "./formats.ts";
import { print } from "./output.ts";
import { ProgressLine } from "./progress.ts";

export function exitCodeOf(report: Report): number {
  if (report.diagnostics.some(({ code }) => code === INTERNAL)) return EXIT.fault;
  return isOk(report) ? EXIT.success : EXIT.failure;
}

export async function reportFor({
  paths,
  format,
  strict,
  budget,
  jobs = 1,
  shard,
}: CheckArguments): Promise<Report> {
  const project = findProject(paths);
  const scripts = scriptsIn(project, shard);
  const lastUses = lastUsesIn(project, scripts);
  const batch = { project, scripts, lastUses, settings: { strict, budget }, brief: format !== "json" };
  const line = new ProgressLine();
  const found = await checkBatch(batch, jobs, (progress) => line.show(progress)).finally(() => line.clear());
  return asShardOf(project, shard, found);
}

function conclude(report: Report, { format }: CheckArguments): number {
  print(formatReport(report, format));
  return exitCodeOf(report);
}

export async function runCheck(args: CheckArguments): Promise<number> {
  if (args.watch === true) return (await import("./watch.ts")).runWatch(args);
  return conclude(await reportFor(args), args);
}

/** As `runCheck`, but if the stack runs out or anything is thrown, it prints nothing and gives `undefined`. */
export async function runCheckIfShallow(args: CheckArguments): Promise<number | undefined> {
  const report = await reportFor(args).catch(() => undefined);
  return report === undefined || stackHasOverflowed() ? undefined : conclude(report, args);
}
