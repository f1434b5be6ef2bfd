// A term or a judgement given on the command line, or on standard input.
import { text as readAll } from "node:stream/consumers";
import { formatJson, jsonDiagnostic } from "../report/json.ts";
import { formatDiagnostic } from "../report/pretty.ts";
import { diagnosticOf } from "../report/report.ts";
import { asProblem } from "../syntax/problem.ts";
import { Source } from "../syntax/source.ts";
import { EXIT } from "./command.ts";
import { paintFor, print, printError } from "./output.ts";

export async function readArgument(argument: string): Promise<Source> {
  return argument === "-"
    ? new Source("<stdin>", await readAll(process.stdin))
    : new Source("<argument>", argument);
}

/** Runs `task`, and shows any problem against the argument. A run that did not end in its budget is unknown. */
export function withArgument(source: Source, json: boolean, task: () => number): number {
  try {
    return task();
  } catch (error) {
    const problem = asProblem(error, { start: 0, end: source.text.length });
    const diagnostic = diagnosticOf(source, problem);
    printError(formatDiagnostic(diagnostic, paintFor(process.stderr)));
    if (json) print(formatJson({ version: 1, diagnostics: [jsonDiagnostic(diagnostic)] }));
    return problem.code === "unknown" ? EXIT.unknown : EXIT.usage;
  }
}
