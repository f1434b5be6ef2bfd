import { relative } from "node:path";
import { canonicalPath, isWithin, withSlashes } from "../node/host.ts";
import { formatGithub } from "../report/github.ts";
import { checkResult, formatJson } from "../report/json.ts";
import { formatJunit } from "../report/junit.ts";
import { formatPretty } from "../report/pretty.ts";
import type { Report } from "../report/report.ts";
import type { CheckArguments } from "./check-options.ts";
import { paintForOutput } from "./output.ts";

/** GitHub places an annotation by its path from the repository's root, whichever folder the step ran in. */
function inRepository(file: string): string {
  const { GITHUB_WORKSPACE = "" } = process.env;
  if (GITHUB_WORKSPACE === "") return file;
  const [root, path] = [canonicalPath(GITHUB_WORKSPACE), canonicalPath(file)];
  return isWithin(path, root) ? withSlashes(relative(root, path)) : file;
}

export function formatReport(report: Report, format: CheckArguments["format"]): string {
  switch (format) {
    case "pretty":
      return formatPretty(report, paintForOutput());
    case "json":
      return formatJson(checkResult(report));
    case "github":
      return formatGithub(report, inRepository);
    case "junit":
      return formatJunit(report);
  }
}
