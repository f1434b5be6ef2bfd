import { fullMessage, isOk, type Diagnostic, type Report, type TheoremRow } from "./report.ts";

export interface JsonDiagnostic extends Pick<
  Diagnostic,
  "file" | "line" | "column" | "endLine" | "endColumn" | "severity" | "code"
> {
  /** The first line says what is wrong; later ones give the goal and what to try. */
  readonly message: string;
}

/** What `check --format json` prints. */
export interface CheckResult {
  readonly version: 1;
  readonly ok: boolean;
  readonly theorems: readonly TheoremRow[];
  readonly diagnostics: readonly JsonDiagnostic[];
}

export function jsonDiagnostic(diagnostic: Diagnostic): JsonDiagnostic {
  const { file, line, column, endLine, endColumn, severity, code } = diagnostic;
  return { file, line, column, endLine, endColumn, severity, code, message: fullMessage(diagnostic) };
}

export function checkResult(report: Report): CheckResult {
  return {
    version: 1,
    ok: isOk(report),
    theorems: report.theorems,
    diagnostics: report.diagnostics.map(jsonDiagnostic),
  };
}

/** JSON on one line, with characters that a terminal would act on written as escapes. */
export function formatJson(value: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value).replace(/[\u007F-\u009F\u2028-\u202E\u2066-\u2069]/g, escape)}\n`;
}
