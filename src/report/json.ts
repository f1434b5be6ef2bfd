import type { CheckResult, Diagnostic as JsonDiagnostic } from "../results.ts";
import { fullMessage, isOk, type Diagnostic, type Report } from "./report.ts";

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
