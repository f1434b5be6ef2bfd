// Workflow commands, which GitHub Actions shows as annotations on the lines of a change.
import { formatSummary } from "./pretty.ts";
import { fullMessage, isEmptyRun, NO_THEOREM, type Diagnostic, type Report } from "./report.ts";
import { clipped, harmless } from "./terminal.ts";

function percentEncoded(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}

function annotation(
  level: string,
  properties: Readonly<Record<string, string | number>>,
  message: string,
): string {
  const listed = Object.entries(properties).map(
    ([key, value]) => `${key}=${harmless(percentEncoded(String(value), /[%\r\n:,]/g))}`,
  );
  return `::${level} ${listed.join(",")}::${percentEncoded(message.split("\n").map(clipped).join("\n"), /[%\n]/g)}`;
}

function placeOf({ line, column, endLine, endColumn }: Diagnostic): Record<string, number> {
  // GitHub takes columns only within one line, and counts the last one in.
  return endLine === line
    ? { line, col: column, endLine, endColumn: Math.max(column, endColumn - 1) }
    : { line, endLine };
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
  return `${[...lines, formatSummary(report)].join("\n")}\n`;
}
