import { CALCULI } from "../../calculi/index.ts";
import { describeModule } from "../../library/catalogue.ts";
import { formatFound, foundAsJson } from "../../library/format.ts";
import { searchLibrary } from "../../library/search.ts";
import { loadScript } from "../../node/check.ts";
import { EXIT } from "../../node/exit-codes.ts";
import { findProject, hostFor } from "../../node/find.ts";
import { listLibrary } from "../../node/library-index.ts";
import { paintFor, print, printError, STDERR, STDOUT } from "../../node/output.ts";
import { formatJson } from "../../report/json.ts";
import { formatDiagnostic } from "../../report/pretty.ts";
import { reportOn } from "../../report/report.ts";
import { Workspace } from "../../script/workspace.ts";
import { ensureOneInput, withText } from "../argument.ts";
import { defineCommand, formatOption, pathOption } from "../command.ts";

export const command = defineCommand(
  (parser) =>
    parser
      .positional("query", {
        type: "string",
        array: true,
        default: [],
        defaultDescription: "all modules",
        describe: "A module, a name, words, the shape of a term, a goal, or - for standard input",
      })
      .options({
        format: formatOption("pretty", "json"),
        load: pathOption("load", "A script or a folder of your own, to search as well"),
      }),
  async ({ query, format, load }) => {
    ensureOneInput(query.join(" "), load);
    const project = findProject(load === undefined ? [] : [load]);
    const workspace = new Workspace(hostFor(project), { calculi: CALCULI });
    const catalogue = [...(await listLibrary())];
    for (const script of project.scripts) {
      const module = await loadScript(workspace, script);
      if (catalogue.every(({ checked }) => checked.path !== module.path))
        catalogue.push(describeModule(module.source.file, module));
    }
    // Only proved lemmas are listed, so say why any other is missing.
    const modules = catalogue.map(({ checked }) => checked);
    for (const diagnostic of reportOn(modules, true).diagnostics)
      printError(formatDiagnostic(diagnostic, paintFor(STDERR)));
    return withText(query.join(" "), format, (text) => {
      const found = searchLibrary(catalogue, text);
      print(format === "json" ? formatJson(foundAsJson(found)) : formatFound(found, paintFor(STDOUT)));
      return EXIT.success;
    });
  },
);
