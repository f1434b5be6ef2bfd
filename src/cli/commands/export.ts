import { loadScripts } from "../../node/check.ts";
import { EXIT } from "../../node/exit-codes.ts";
import { paintFor, print, printError, STDERR, STDOUT } from "../../node/output.ts";
import { formatPretty } from "../../report/pretty.ts";
import { reportOn } from "../../report/report.ts";
import { harmless } from "../../report/terminal.ts";
import type { Settings } from "../../script/calculus.ts";
import { withImports, type Module } from "../../script/module.ts";
import { NU_CALCULUS } from "../../script/nu.ts";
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
import { ExportRefusal, type Exporter, type ExportRequest } from "../exporters/exporter.ts";
import { isSameFile, isStandardOutput, lookAt } from "../output-file.ts";
import { exitCodeOf } from "../reports.ts";

/** The first is the default. */
const EXPORTERS = {
  certificate: () => import("../exporters/certificate.ts"),
  latex: () => import("../exporters/latex.ts"),
  coq: () => import("../exporters/coq.ts"),
} satisfies Record<string, () => Promise<{ readonly exporter: Exporter }>>;

type Format = keyof typeof EXPORTERS;

interface Arguments extends Settings, ExportRequest {
  readonly file: string;
}

async function loadScript({ file, output, strict, budget }: Arguments): Promise<Module> {
  if (file !== "-" && lookAt(file)?.isDirectory() === true)
    throw new UsageError(`${file} is a folder, and export takes one script`);
  const [module] = (await loadScripts([file], { strict, budget, inspect: true })) as [Module];
  if (module.calculus !== NU_CALCULUS) {
    const { name } = module.calculus;
    throw new UsageError(
      `only the nu-calculus has derivations to export, and ${file} is in the calculus ${name}`,
    );
  }
  if (output !== "-" && withImports([module]).some(({ path }) => isSameFile(output, path)))
    throw new UsageError(`this would overwrite the script ${output}; choose another name`);
  return module;
}

/** The exporter's second half, or the exit code if not everything is proved. The module ends with this call. */
async function prepare(
  exporter: Exporter,
  args: Arguments,
  say: (text: string) => void,
): Promise<(() => string) | number> {
  const module = await loadScript(args);
  const report = reportOn([module], true);
  say(formatPretty(report, paintFor(say === print ? STDOUT : STDERR)));
  const code = exitCodeOf(report);
  return code === EXIT.success ? exporter.prepare(module, args) : code;
}

export const options = defineOptions((parser) =>
  parser
    .positional("file", {
      type: "string",
      demandOption: true,
      describe: "A script, or - for standard input",
    })
    .options({
      output: {
        ...pathOption("output", "Where to write, or - for standard output"),
        alias: "o",
        demandOption: true,
      },
      format: formatOption(...(Object.keys(EXPORTERS) as [Format, ...Format[]])),
      theorem: listOption("theorem", "With --format latex: a theorem to write, in place of all"),
      strict: STRICT_OPTION,
      budget: BUDGET_OPTION,
    }),
);

export async function run(args: ArgumentsOf<typeof options>): Promise<number> {
  const { exporter } = await EXPORTERS[args.format]();
  if (args.theorem !== undefined && exporter.choosesTheorems !== true)
    throw new UsageError(`--format ${args.format} writes every theorem; --theorem needs --format latex`);
  exporter.checkOutput(args);
  const say = isStandardOutput(args.output) ? printError : print;
  const place = args.output === "-" ? "standard output" : harmless(args.output);
  try {
    const write = await prepare(exporter, args, say);
    if (typeof write === "number") {
      say(`Nothing was written to ${place}.\n`);
      return write;
    }
    say(`Wrote ${write()} to ${place}.\n`);
    return EXIT.success;
  } catch (error) {
    if (!(error instanceof ExportRefusal)) throw error;
    say(`Nothing was written to ${place}: ${error.message}\n`);
    return EXIT.failure;
  }
}
