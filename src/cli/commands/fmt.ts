import { formatScript, type Spelling } from "../../editor/format/index.ts";
import { encodeLike } from "../../node/decode.ts";
import { EXIT } from "../../node/exit-codes.ts";
import { findProject, type Script } from "../../node/find.ts";
import { paintFor, print, printError, STDERR } from "../../node/output.ts";
import { MAX_SCRIPT_BYTES, readBytes, scriptText } from "../../node/read.ts";
import { writeWhole } from "../../node/write.ts";
import { formatDiagnostic } from "../../report/pretty.ts";
import { diagnosticOf } from "../../report/report.ts";
import { harmless } from "../../report/terminal.ts";
import { INTERNAL } from "../../script/declare.ts";
import { FileError } from "../../script/host.ts";
import { count } from "../../syntax/problem.ts";
import { Source } from "../../syntax/source.ts";
import { defineOptions, PATHS_OPERAND, UsageError, type ArgumentsOf } from "../command.ts";

/** Enough to say why a file is left alone. `check` lists them all. */
const MOST_PROBLEMS = 20;

/** What became of one script, and the exit code that this calls for. */
type Outcome = readonly ["unchanged" | "changed" | "left", number];

function formatOne(script: Script, spelling: Spelling | undefined, onlyChecks: boolean): Outcome {
  const { name, path, piped, fault } = script;
  let bytes: Uint8Array | undefined;
  try {
    if (fault !== undefined) throw new FileError(fault);
    bytes = piped ? piped.bytes : readBytes(path, MAX_SCRIPT_BYTES);
  } catch (error) {
    throw error instanceof FileError ? new FileError(`cannot read ${name}: ${error.message}`) : error;
  }
  const { text: before, problem } = scriptText(bytes);
  const { text, problems } = problem ? { text: before, problems: [problem] } : formatScript(before, spelling);
  if (bytes === undefined || problems.length > 0) {
    const source = new Source(name, before);
    for (const each of problems.slice(0, MOST_PROBLEMS))
      printError(formatDiagnostic(diagnosticOf(source, each), paintFor(STDERR)));
    return ["left", problems.some(({ code }) => code === INTERNAL) ? EXIT.fault : EXIT.failure];
  }
  if (piped && !onlyChecks) print(text, encodeLike(bytes, text));
  if (text === before) return ["unchanged", EXIT.success];
  if (!piped && !onlyChecks) writeWhole(path, encodeLike(bytes, text), bytes);
  if (!piped || onlyChecks) print(`${onlyChecks ? "Not formatted:" : "Formatted"} ${harmless(name)}\n`);
  return ["changed", onlyChecks ? EXIT.failure : EXIT.success];
}

function summary(outcomes: readonly Outcome[], onlyChecks: boolean): string {
  const words = {
    changed: onlyChecks ? "to format" : "formatted",
    unchanged: "unchanged",
    left: "left alone for errors",
  };
  const parts = Object.entries(words).flatMap(([kind, word]) => {
    const { length } = outcomes.filter(([outcome]) => outcome === kind);
    return length > 0 ? [`${length} ${word}`] : [];
  });
  return `${count(outcomes.length, "script")}: ${parts.join(", ")}.\n`;
}

export const options = defineOptions((parser) =>
  parser.positional("paths", { ...PATHS_OPERAND, describe: `${PATHS_OPERAND.describe} and output` }).options({
    check: { type: "boolean", describe: "Change nothing, and fail if a script is not formatted" },
    unicode: { type: "boolean", describe: "Write the symbols in Unicode" },
    ascii: { type: "boolean", describe: "Write the symbols in ASCII" },
  }),
);

export function run({
  paths = [],
  check = false,
  unicode = false,
  ascii = false,
}: ArgumentsOf<typeof options>): number {
  if (unicode && ascii) throw new UsageError("choose one of --unicode and --ascii");
  const spelling = unicode ? "unicode" : ascii ? "ascii" : undefined;
  const { scripts } = findProject(paths.length > 0 ? paths : ["."]);
  const isFilter = !check && scripts.some(({ piped }) => piped);
  if (isFilter && scripts.length > 1)
    throw new UsageError("format standard input by itself, since it goes to standard output");
  if (scripts.length === 0) {
    printError("No script was found. Scripts end in .nup.\n");
    return EXIT.failure;
  }
  const outcomes = scripts.map((script): Outcome => {
    try {
      return formatOne(script, spelling, check);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      printError(`nuproof: ${harmless(error.message)}\n`);
      return ["left", EXIT.usage];
    }
  });
  if (!isFilter) print(summary(outcomes, check));
  return outcomes.reduce((worst, [, code]) => Math.max(worst, code), 0);
}
