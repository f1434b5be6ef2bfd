import { join } from "node:path";
import { loadScripts } from "../node/check.ts";
import { packagePath, packageVersion } from "../node/package.ts";
import { siteResources, writeSite } from "../node/site.ts";
import { formatPretty } from "../report/pretty.ts";
import { reportOn } from "../report/report.ts";
import { harmless } from "../report/terminal.ts";
import { generateSite } from "../site/generate.ts";
import { exitCodeOf } from "./check.ts";
import { UsageError } from "./command.ts";
import { paintFor, print } from "./output.ts";
import { ProgressLine } from "./progress.ts";

export interface DocArguments {
  readonly paths?: readonly string[] | undefined;
  readonly output?: string | undefined;
  readonly title?: string | undefined;
  readonly strict?: boolean | undefined;
  readonly budget?: number | undefined;
}

export async function runDoc({ paths = [], output, title, strict, budget }: DocArguments): Promise<number> {
  if (output === undefined || output === "")
    throw new UsageError("name the folder for the site, as in `-o site`");
  const isLibrary = paths.length === 0;
  const line = new ProgressLine();
  const modules = await loadScripts(isLibrary ? [packagePath("stdlib")] : paths, {
    strict,
    budget,
    inspect: true,
    onProgress: ({ file }, done, total) => line.show({ started: 1, scripts: 1, file, done, total }),
  }).finally(() => line.clear());
  const report = reportOn(modules, true);
  print(formatPretty(report, paintFor(process.stdout)));
  const masthead = {
    title: title || (isLibrary ? "The nuproof library" : "Proofs"),
    version: packageVersion(),
  };
  writeSite(output, generateSite(modules, masthead, siteResources()));
  print(`Wrote the site. Open ${harmless(join(output, "index.html"))} in a browser.\n`);
  return exitCodeOf(report);
}
