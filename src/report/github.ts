// Workflow commands, which GitHub Actions shows as annotations on the lines of a change.
import { formatDiagnostic, formatSummary } from "./pretty.ts";
import { fullMessage, isEmptyRun, NO_THEOREM, type Diagnostic, type Report } from "./report.ts";
import { byNumber, clipped } from "./terminal.ts";

/** GitHub shows this many errors for a step, and as many warnings. */
const SHOWN_ANNOTATIONS = 10;

function percentEncoded(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}

function annotation(
  level: string,
  properties: Readonly<Record<string, string | number>>,
  message: string,
): string {
  // A path must stay as it is, or the annotation names no file. Only what a terminal would act on may not.
  const listed = Object.entries(properties).map(
    ([key, value]) => `${key}=${byNumber(percentEncoded(String(value), /[%\r\n:,]/g), /(?!\t)\p{Cc}/gu)}`,
  );
  return `::${level} ${listed.join(",")}::${percentEncoded(message.split("\n").map(clipped).join("\n"), /[%\n]/g)}`;
}

function placeOf({ line, column, endLine, endColumn }: Diagnostic): Record<string, number> {
  // GitHub takes columns only within one line, and counts the last one in.
  return endLine === line
    ? { line, col: column, endLine, endColumn: Math.max(column, endColumn - 1) }
    : { line, endLine };
}

/** The log shows an annotation without its place, so where some are dropped it gets every diagnostic in full. */
function fullLog(diagnostics: readonly Diagnostic[]): string[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (Math.max(errors, diagnostics.length - errors) <= SHOWN_ANNOTATIONS) return [];
  // The runner takes a line that starts with `::` for a command, and `##[` anywhere.
  const inert = (text: string): string => text.replace(/^(\s*:)(?=:)|##(?=\[)/gm, "$& ");
  return [
    `GitHub shows at most ${SHOWN_ANNOTATIONS} errors and ${SHOWN_ANNOTATIONS} warnings for a step. Here are all of them.\n`,
    ...diagnostics.map((diagnostic) => inert(formatDiagnostic(diagnostic))),
  ];
}

/** `locate` gives a file's path from the root of the repository. */
export function formatGithub(report: Report, locate: (file: string) => string = (file) => file): string {
  const lines = report.diagnostics.map((diagnostic) => {
    const { severity, file, code, theorem } = diagnostic;
    const title = theorem === undefined ? code : `${code} in ${theorem}`;
    return annotation(
      severity,
      { file: locate(file), ...placeOf(diagnostic), title },
      fullMessage(diagnostic),
    );
  });
  if (isEmptyRun(report)) lines.push(annotation("error", { title: NO_THEOREM.code }, NO_THEOREM.message));
  return `${[...lines, ...fullLog(report.diagnostics), formatSummary(report)].join("\n")}\n`;
}
