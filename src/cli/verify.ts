// This command loads no parser, tactic or search, so it shares only types with the reports of `check`.
import { closeSync, openSync, readSync } from "node:fs";
import { CERTIFICATE_LIMITS, verifyCertificate, type Refusal, type Verdict } from "../certificate/index.ts";
import { NOTATION } from "../derive/notation.ts";
import { asFileError } from "../node/host.ts";
import type { CheckResult, JsonDiagnostic } from "../report/json.ts";
import type { TheoremRow } from "../report/report.ts";
import { harmless, type Paint } from "../report/terminal.ts";
import { FileError } from "../script/host.ts";
import { Naming } from "../syntax/naming.ts";
import { printJudgement, printTerm } from "../syntax/printer.ts";
import { count } from "../syntax/problem.ts";
import { EXIT } from "./command.ts";
import { paintFor, print } from "./output.ts";

export interface VerifyArguments {
  readonly certificate: string;
  readonly format: "pretty" | "json";
  readonly strict?: boolean | undefined;
}

const ADVICE: Readonly<Record<string, string>> = {
  "not-a-certificate":
    "Make one with `nuproof export <script> -o <certificate>`. For a script, use `nuproof check`.",
  "unknown-version": "A newer nuproof may read it.",
  "extension-not-enabled": "Leave out `--strict` to accept theorems that rest on it.",
  limit: "Export fewer or smaller theorems at a time.",
};
const USUAL_ADVICE = "The certificate is damaged or forged. Export it again from its script.";

/** Stops just past the limit, so that an endless file is refused too. */
function readCertificate(path: string): string {
  try {
    const file = openSync(path, "r");
    try {
      const bytes = Buffer.allocUnsafe(CERTIFICATE_LIMITS.bytes + 1);
      let length = 0;
      for (let read = 1; read > 0 && length < bytes.length; length += read) {
        read = readSync(file, bytes, length, bytes.length - length, null);
      }
      // One character for each byte keeps a file that is too long too long.
      return bytes.toString(length < bytes.length ? "utf8" : "latin1", 0, length);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw new FileError(`cannot read ${path}: ${asFileError(error).message}`);
  }
}

function rowOf(file: string, { name, line, status, statement, theorem, context }: Verdict): TheoremRow {
  return {
    name,
    file,
    line,
    statement: printJudgement(statement),
    status,
    calculus: "nu",
    procedure: "kernel",
    steps: theorem?.steps ?? 0,
    extensions: theorem?.extensions ?? [],
    ...(context !== undefined && { context: printTerm(context, { naming: Naming.ofSides(statement).left }) }),
  };
}

function diagnosticOf(file: string, { line, column, code, message }: Refusal): JsonDiagnostic {
  const place = { file, line, column, endLine: line, endColumn: column };
  return { ...place, severity: "error", code, message: `${message}\n${ADVICE[code] ?? USUAL_ADVICE}` };
}

function formatPretty({ ok, theorems, diagnostics }: CheckResult, paint: Paint): string {
  const errors = diagnostics.map(({ file, line, column, code, message }) => {
    const place = `\n  ${paint("dim", "┌─")} ${harmless(file)}:${line}:${column}\n  `;
    return `${paint("red", `error[${code}]`)}: ${message.replace("\n", () => place)}\n`;
  });
  const rows = theorems.map(({ name, status, statement, extensions }) => {
    if (status !== "proved") return `${paint("red", "✗")} ${name} (${status})`;
    const remark = extensions.length > 0 ? paint("yellow", ` (extension ${extensions.join(", ")})`) : "";
    return `${paint("green", "✓")} ${name}${remark} : ${statement}`;
  });
  const summary = ok
    ? paint("green", `The certificate is valid: ${count(theorems.length, "theorem")} checked.`)
    : paint("red", "The certificate is refused.");
  return `${[...errors, ...rows, summary].join("\n")}\n`;
}

export function runVerify({ certificate: file, format, strict }: VerifyArguments): number {
  const { verdicts, refusals } = verifyCertificate(readCertificate(file), {
    extensions: strict === true ? [] : ["predicated"],
    notation: NOTATION,
  });
  const result: CheckResult = {
    version: 1,
    ok: refusals.length === 0 && verdicts.every(({ theorem }) => theorem !== undefined),
    theorems: verdicts.map((verdict) => rowOf(file, verdict)),
    diagnostics: refusals.map((refusal) => diagnosticOf(file, refusal)),
  };
  print(format === "json" ? `${JSON.stringify(result)}\n` : formatPretty(result, paintFor(process.stdout)));
  return result.ok ? EXIT.success : EXIT.failure;
}
