// The report of a check, as the user asked for it.
import { relative } from "node:path";
import { EXIT } from "../node/exit-codes.ts";
import { canonicalPath, isWithin, withSlashes } from "../node/host.ts";
import { paintFor, STDOUT } from "../node/output.ts";
import { formatGithub } from "../report/github.ts";
import { checkResult, formatJson } from "../report/json.ts";
import { formatJunit } from "../report/junit.ts";
import { formatPretty } from "../report/pretty.ts";
import { isOk, type Report } from "../report/report.ts";
import { INTERNAL } from "../script/declare.ts";

export const REPORT_FORMATS = ["pretty", "json", "github", "junit"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function exitCodeOf(report: Report): number {
  if (report.diagnostics.some(({ code }) => code === INTERNAL)) return EXIT.fault;
  return isOk(report) ? EXIT.success : EXIT.failure;
}

/** GitHub places an annotation by its path from the repository's root, whichever folder the step ran in. */
function inRepository(file: string): string {
  const { GITHUB_WORKSPACE = "" } = process.env;
  if (GITHUB_WORKSPACE === "") return file;
  const [root, path] = [canonicalPath(GITHUB_WORKSPACE), canonicalPath(file)];
  return isWithin(path, root) ? withSlashes(relative(root, path)) : file;
}

export function formatReport(report: Report, format: ReportFormat): string {
  switch (format) {
    case "pretty":
      return formatPretty(report, paintFor(STDOUT));
    case "json":
      return formatJson(checkResult(report));
    case "github":
      return formatGithub(report, inRepository);
    case "junit":
      return formatJunit(report);
  }
}
