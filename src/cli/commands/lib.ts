import { describeModule } from "../../library/catalogue.ts";
import { formatFound, foundAsJson } from "../../library/format.ts";
import { calculusOfQuery, searchLibrary, searchListings } from "../../library/search.ts";
import { loadScripts } from "../../node/check.ts";
import { EXIT } from "../../node/exit-codes.ts";
import { standardName } from "../../node/host.ts";
import { libraryWithTerms, readLibraryIndex } from "../../node/library-index.ts";
import { paintFor, print, printError, STDERR, STDOUT } from "../../node/output.ts";
import { formatJson, jsonDiagnostic } from "../../report/json.ts";
import { formatDiagnostic } from "../../report/pretty.ts";
import { faultsOutsideProofs, reportOn } from "../../report/report.ts";
import type { Module } from "../../script/module.ts";
import { ensureOneInput, withText } from "../argument.ts";
import { defineOptions, formatOption, pathOption, type ArgumentsOf } from "../command.ts";
import { calculusOption } from "../scope.ts";

/** Only proved lemmas are listed, so this says why any other is missing. */
function warnOfFailures(modules: readonly Module[]): void {
  for (const diagnostic of reportOn(modules, true).diagnostics)
    printError(formatDiagnostic(diagnostic, paintFor(STDERR)));
}

export const options = defineOptions((parser) =>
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
      calculus: calculusOption("The calculus to search in"),
      load: pathOption("load", "A script or a folder of your own, to search as well"),
    }),
);

export async function run({ query, format, load, calculus }: ArgumentsOf<typeof options>): Promise<number> {
  ensureOneInput(query.join(" "), load);
  const loaded = load === undefined ? [] : await loadScripts([load], {});
  const faults = faultsOutsideProofs(loaded);
  warnOfFailures(loaded);
  const own = loaded
    .filter(({ path }) => standardName(path) === undefined)
    .map((module) => describeModule(module.source.file, module));
  return withText(query.join(" "), format, async (text) => {
    const index = readLibraryIndex();
    let found = index && searchListings([...index.modules, ...own], text, calculus);
    if (found === undefined) {
      const library = await libraryWithTerms(index, calculus ?? calculusOfQuery(text));
      if (index === undefined) warnOfFailures(library.map(({ checked }) => checked));
      found = searchLibrary([...library, ...own], text, calculus);
    }
    const faulty = faults.length > 0 && { diagnostics: faults.map(jsonDiagnostic) };
    print(
      format === "json"
        ? formatJson({ ...foundAsJson(found), ...faulty })
        : formatFound(found, paintFor(STDOUT)),
    );
    return faulty ? EXIT.usage : EXIT.success;
  });
}
