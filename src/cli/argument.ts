// A term, a judgement or a query, given on the command line or on standard input.
import { EXIT } from "../node/exit-codes.ts";
import { paintFor, print, printError, STDERR } from "../node/output.ts";
import { readText } from "../node/read.ts";
import { inputDescriptorOf } from "../node/system.ts";
import { formatJson, jsonDiagnostic } from "../report/json.ts";
import { formatDiagnostic } from "../report/pretty.ts";
import { diagnosticOf, type Diagnostic } from "../report/report.ts";
import { FileError, type FileText } from "../script/host.ts";
import { asProblem } from "../syntax/problem.ts";
import { Source } from "../syntax/source.ts";
import { UsageError } from "./command.ts";

export type Format = "pretty" | "json";

export function ensureOneInput(argument: string, path: string | undefined): void {
  if (path !== undefined && inputDescriptorOf(path) === 0 && inputDescriptorOf(argument) === 0)
    throw new UsageError("standard input can be read only once; give one of the two another way");
}

/** Shows why a command has no answer. */
export function showDiagnostics(diagnostics: readonly Diagnostic[], format: Format): void {
  for (const diagnostic of diagnostics) printError(formatDiagnostic(diagnostic, paintFor(STDERR)));
  if (format === "json") print(formatJson({ version: 1, diagnostics: diagnostics.map(jsonDiagnostic) }));
}

function standardInput(): FileText {
  try {
    return readText(0);
  } catch (error) {
    throw error instanceof FileError ? new FileError(`cannot read standard input: ${error.message}`) : error;
  }
}

/** Runs `task` on the argument's text, and shows any problem against that. A run out of budget is unknown. */
export async function withText(
  argument: string,
  format: Format,
  task: (text: string) => number | Promise<number>,
): Promise<number> {
  const { text, problem: unreadable }: FileText = argument === "-" ? standardInput() : { text: argument };
  try {
    if (unreadable !== undefined) throw unreadable;
    return await task(text);
  } catch (error) {
    const problem = asProblem(error, { start: 0, end: text.length });
    showDiagnostics(
      [diagnosticOf(new Source(argument === "-" ? "<stdin>" : "<argument>", text), problem)],
      format,
    );
    return problem.code === "unknown" ? EXIT.unknown : EXIT.usage;
  }
}
