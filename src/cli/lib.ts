import { CALCULI } from "../calculi/index.ts";
import { describeModule, loadLibrary } from "../library/catalogue.ts";
import { formatFound, foundAsJson } from "../library/format.ts";
import { searchLibrary } from "../library/search.ts";
import { findScripts } from "../node/find.ts";
import { diskHost } from "../node/host.ts";
import { formatJson } from "../report/json.ts";
import { formatDiagnostic } from "../report/pretty.ts";
import { reportOn } from "../report/report.ts";
import { Workspace } from "../script/workspace.ts";
import { Source } from "../syntax/source.ts";
import { withArgument } from "./argument.ts";
import { EXIT } from "./command.ts";
import { paintFor, print, printError } from "./output.ts";

export interface LibArguments {
  readonly query: readonly string[];
  readonly format: "pretty" | "json";
  readonly load?: string | undefined;
}

export async function runLib({ query, format, load }: LibArguments): Promise<number> {
  const workspace = new Workspace(diskHost, { calculi: CALCULI });
  const catalogue = [...(await loadLibrary(workspace, diskHost))];
  for (const path of load === undefined ? [] : findScripts([load])) {
    const module = await workspace.load(path);
    if (catalogue.every(({ checked }) => checked !== module))
      catalogue.push(describeModule(module.source.file, module));
  }
  // Only proved lemmas are listed, so say why any other is missing.
  for (const diagnostic of reportOn(
    catalogue.map(({ checked }) => checked),
    true,
  ).diagnostics) {
    printError(formatDiagnostic(diagnostic, paintFor(process.stderr)));
  }
  const source = new Source("<argument>", query.join(" "));
  return withArgument({ source }, format === "json", (text) => {
    const found = searchLibrary(catalogue, text);
    print(format === "json" ? formatJson(foundAsJson(found)) : formatFound(found, paintFor(process.stdout)));
    return EXIT.success;
  });
}
