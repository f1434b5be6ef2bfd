import { loadScripts } from "../../node/check.ts";
import { EXIT } from "../../node/exit-codes.ts";
import { paintFor, print, printError, STDERR, STDOUT } from "../../node/output.ts";
import { formatPretty } from "../../report/pretty.ts";
import { reportOn } from "../../report/report.ts";
import { clipped, harmless } from "../../report/terminal.ts";
import type { Settings } from "../../script/calculus.ts";
import { withImports } from "../../script/module.ts";
import {
  BUDGET_OPTION,
  defineOptions,
  formatOption,
  listOption,
  pathOption,
  STRICT_OPTION,
  UsageError,
  type ArgumentsOf,
} from "../command.ts";
import { withDerivations } from "../derivable.ts";
import { ExportRefusal, type Exported, type Exporter, type ExportRequest } from "../exporters/exporter.ts";
import { isSameFile, isStandardOutput } from "../output-file.ts";
import { exitCodeOf } from "../reports.ts";

/** The first is the default. */
const EXPORTERS = {
  certificate: () => import("../exporters/certificate.ts"),
  latex: () => import("../exporters/latex.ts"),
  coq: () => import("../exporters/coq.ts"),
} satisfies Record<string, () => Promise<{ readonly exporter: Exporter }>>;

type Format = keyof typeof EXPORTERS;

type Arguments = Settings & ExportRequest;

type Say = (text: string) => void;

/** The exporter's second half, or the exit code if not everything is proved. The modules end with this call. */
async function prepare(
  exporter: Exporter,
  paths: readonly string[],
  args: Arguments,
  say: Say,
): Promise<(() => Exported) | number> {
  const { output, strict, budget } = args;
  const modules = await loadScripts(paths, { strict, budget, inspect: true });
  const { scripts, leftOut } = withDerivations(modules, paths, "derivations to export");
  if (output !== "-" && withImports(modules).some(({ path }) => isSameFile(output, path)))
    throw new UsageError(`this would overwrite the script ${output}; choose another name`);
  const report = reportOn(scripts, true);
  say(formatPretty(report, paintFor(say === print ? STDOUT : STDERR)));
  if (leftOut.length > 0) {
    const files = leftOut.map(({ source }) => source.file).join(", ");
    say(`${clipped(`Left out, because a companion calculus has no derivations: ${files}.`)}\n`);
  }
  const code = exitCodeOf(report);
  return code === EXIT.success ? exporter.prepare(scripts, args) : code;
}

export const options = defineOptions((parser) =>
  parser
    .positional("paths", {
      type: "string",
      array: true,
      demandOption: true,
      describe: "Scripts, folders to search for *.nup, or - for standard input",
    })
    .options({
      output: {
        ...pathOption("output", "Where to write, or - for standard output"),
        alias: "o",
        demandOption: true,
      },
      format: formatOption(...(Object.keys(EXPORTERS) as [Format, ...Format[]])),
      theorem: listOption("theorem", "With --format latex: a theorem to write, in place of all"),
      trees: {
        type: "boolean",
        describe:
          "With --format latex: draw the derivations. --no-trees gives the proofs as they were written",
        defaultDescription: "true",
      },
      macros: {
        type: "boolean",
        describe: "With --format latex: write macros for the preamble of your own document",
      },
      strict: STRICT_OPTION,
      budget: BUDGET_OPTION,
    }),
);

export async function run(args: ArgumentsOf<typeof options>): Promise<number> {
  const { exporter } = await EXPORTERS[args.format]();
  if (exporter.typesets !== true) {
    if (args.theorem !== undefined)
      throw new UsageError(`--format ${args.format} writes every theorem; --theorem needs --format latex`);
    if (args.trees === false || args.macros === true)
      throw new UsageError(`${args.macros === true ? "--macros" : "--no-trees"} needs --format latex`);
  }
  exporter.checkOutput(args);
  const say = isStandardOutput(args.output) ? printError : print;
  const place = args.output === "-" ? "standard output" : harmless(args.output);
  try {
    const write = await prepare(exporter, args.paths, args, say);
    if (typeof write === "number") {
      say(`Nothing was written to ${place}.\n`);
      return write;
    }
    const { what, notes = [] } = write();
    say([`Wrote ${what} to ${place}.`, ...notes.map(clipped), ""].join("\n"));
    return EXIT.success;
  } catch (error) {
    if (!(error instanceof ExportRefusal)) throw error;
    say(`Nothing was written to ${place}: ${error.message}\n`);
    return EXIT.failure;
  }
}
