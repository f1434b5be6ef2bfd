// A term or a judgement given on the command line, or on standard input.
import { readText } from "../node/read.ts";
import { formatJson, jsonDiagnostic } from "../report/json.ts";
import { formatDiagnostic } from "../report/pretty.ts";
import { diagnosticOf } from "../report/report.ts";
import { asProblem, type Problem } from "../syntax/problem.ts";
import { Source } from "../syntax/source.ts";
import { EXIT } from "./command.ts";
import { paintFor, print, printError } from "./output.ts";

export interface Argument {
  readonly source: Source;
  /** What was wrong with the bytes of standard input. */
  readonly problem?: Problem | undefined;
}

export function readArgument(argument: string): Argument {
  if (argument !== "-") return { source: new Source("<argument>", argument) };
  const { text, problem } = readText(0);
  return { source: new Source("<stdin>", text), problem };
}

/** Runs `task`, and shows any problem against the argument. A run that did not end in its budget is unknown. */
export function withArgument(
  { source, problem: unreadable }: Argument,
  json: boolean,
  task: (text: string) => number,
): number {
  try {
    if (unreadable !== undefined) throw unreadable;
    return task(source.text);
  } catch (error) {
    const problem = asProblem(error, { start: 0, end: source.text.length });
    const diagnostic = diagnosticOf(source, problem);
    printError(formatDiagnostic(diagnostic, paintFor(process.stderr)));
    if (json) print(formatJson({ version: 1, diagnostics: [jsonDiagnostic(diagnostic)] }));
    return problem.code === "unknown" ? EXIT.unknown : EXIT.usage;
  }
}
