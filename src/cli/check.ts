import { loadScripts } from "../node/check.ts";
import { checkResult, formatJson } from "../report/json.ts";
import { formatPretty } from "../report/pretty.ts";
import { isOk, reportOn, type Report } from "../report/report.ts";
import { INTERNAL } from "../script/declare.ts";
import { EXIT } from "./command.ts";
import { paintFor, print } from "./output.ts";

export interface CheckArguments {
  readonly paths: readonly string[];
  readonly format: "pretty" | "json";
  readonly strict?: boolean | undefined;
  readonly budget?: number | undefined;
}

export function exitCodeOf(report: Report): number {
  if (report.diagnostics.some(({ code }) => code === INTERNAL)) return EXIT.fault;
  return isOk(report) ? EXIT.success : EXIT.failure;
}

export async function runCheck({ paths, format, strict, budget }: CheckArguments): Promise<number> {
  const report = reportOn(await loadScripts(paths, { strict, budget }), format === "pretty");
  print(format === "json" ? formatJson(checkResult(report)) : formatPretty(report, paintFor(process.stdout)));
  return exitCodeOf(report);
}
