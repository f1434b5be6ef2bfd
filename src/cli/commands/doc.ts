import { join } from "node:path";
import { loadScripts } from "../../node/check.ts";
import { paintFor, print, STDOUT } from "../../node/output.ts";
import { packagePath, packageVersion } from "../../node/package.ts";
import { formatPretty } from "../../report/pretty.ts";
import { reportOn } from "../../report/report.ts";
import { harmless } from "../../report/terminal.ts";
import {
  BUDGET_OPTION,
  defineOptions,
  pathOption,
  STRICT_OPTION,
  UsageError,
  valueOption,
  type ArgumentsOf,
} from "../command.ts";
import { ProgressLine } from "../progress.ts";
import { exitCodeOf } from "../reports.ts";
import { siteResources, writeSite } from "../site-folder.ts";

export const options = defineOptions((parser) =>
  parser
    .positional("paths", {
      type: "string",
      array: true,
      describe: "Scripts, folders to search for *.nup, or - for standard input. Without any, the library",
    })
    .options({
      output: { ...pathOption("output", "The folder to write the site in (required)"), alias: "o" },
      title: valueOption("title", "The name of the site", (text) => text),
      strict: STRICT_OPTION,
      budget: BUDGET_OPTION,
    }),
);

export async function run({
  paths = [],
  output,
  title,
  strict,
  budget,
}: ArgumentsOf<typeof options>): Promise<number> {
  if (output === undefined) throw new UsageError("name the folder for the site, as in `-o site`");
  if (output === "-") throw new UsageError("a site is a folder, and cannot go to standard output");
  const isLibrary = paths.length === 0;
  const line = new ProgressLine();
  const modules = await loadScripts(isLibrary ? [packagePath("stdlib")] : paths, {
    strict,
    budget,
    inspect: true,
    onProgress: ({ file }, done, total) => line.show({ started: 1, scripts: 1, file, done, total }),
  }).finally(() => line.clear());
  const report = reportOn(modules, true);
  print(formatPretty(report, paintFor(STDOUT)));
  const masthead = {
    title: title || (isLibrary ? "The nuproof library" : "Proofs"),
    version: packageVersion(),
  };
  // The main thread loads this file for its options, and has no use for KaTeX.
  const { generateSite } = await import("../../site/generate.ts");
  writeSite(output, await generateSite(modules, masthead, siteResources(isLibrary)));
  print(`Wrote the site. Open ${harmless(join(output, "index.html"))} in a browser.\n`);
  return exitCodeOf(report);
}
