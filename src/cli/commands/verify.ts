// Without `--against`, this command sets up no parser or tactic, so it shares only types with `check`.
import { CERTIFICATE_LIMITS, Refusal, TOO_LONG, verifyCertificate } from "../../certificate/index.ts";
import type { Verdict, Verification } from "../../certificate/index.ts";
import { NOTATION } from "../../derive/notation.ts";
import { EXTENSIONS, LimitExceeded, metered } from "../../kernel/index.ts";
import { EXIT } from "../../node/exit-codes.ts";
import { paintFor, print, STDOUT } from "../../node/output.ts";
import { decode } from "../../node/decode.ts";
import { readBytes } from "../../node/read.ts";
import { inputDescriptorOf } from "../../node/system.ts";
import { clipped, shownPath, type Paint } from "../../report/terminal.ts";
import type { CheckResult, Diagnostic, TheoremResult } from "../../results.ts";
import { SUSPICIOUS } from "../../script/calculus.ts";
import { FileError } from "../../script/host.ts";
import { Naming } from "../../syntax/naming.ts";
import { printJudgement, printTerm } from "../../syntax/printer.ts";
import { count, isStackOverflow } from "../../syntax/problem.ts";
import { Source } from "../../syntax/source.ts";
import type { Comparison } from "../against.ts";
import { defineOptions, formatOption, pathOption, STRICT_OPTION, UsageError } from "../command.ts";

interface VerifyArguments {
  readonly certificate: string;
  readonly format: "pretty" | "json";
  readonly against?: readonly string[] | undefined;
  readonly scripts: readonly string[];
  readonly strict?: boolean | undefined;
}

const ADVICE: Readonly<Record<string, string>> = {
  "not-a-certificate":
    "Make one with `nuproof export <script> -o <certificate>`. For a script, use `nuproof check`.",
  encoding: "Export it again, and save it as UTF-8.",
  "unknown-version": "A newer nuproof may read it.",
  "extension-not-enabled": "Leave out `--strict` to accept theorems that rest on it.",
  limit: "Export fewer or smaller theorems at a time.",
};
const USUAL_ADVICE = "The certificate is damaged or forged. Export it again from its script.";

function isFault({ code }: Diagnostic): boolean {
  return code !== SUSPICIOUS;
}

function verifyFile({ certificate, strict }: VerifyArguments): Verification {
  let bytes: Buffer | undefined;
  try {
    bytes = readBytes(inputDescriptorOf(certificate) ?? certificate, CERTIFICATE_LIMITS.bytes);
  } catch (error) {
    throw error instanceof FileError ? new FileError(`cannot read ${certificate}: ${error.message}`) : error;
  }
  if (bytes === undefined) return { verdicts: [], refusals: [TOO_LONG] };
  const { text, problem } = decode(bytes);
  if (problem !== undefined) {
    const { line, column } = new Source(certificate, text).positionAt(problem.at.start);
    return { verdicts: [], refusals: [new Refusal(problem.code, problem.message, line, column)] };
  }
  const extensions = strict === true ? [] : EXTENSIONS;
  return verifyCertificate(text, { extensions, notation: NOTATION });
}

function rowOf(file: string, verdict: Verdict): TheoremResult {
  const { name, line, calculus, status, statement, theorem, context } = verdict;
  return {
    name,
    file,
    line,
    statement: printJudgement(statement),
    status,
    calculus,
    procedure: "kernel",
    steps: theorem?.steps ?? 0,
    extensions: theorem?.extensions ?? [],
    ...(context !== undefined && { context: printTerm(context, { naming: Naming.ofSides(statement).left }) }),
  };
}

function diagnosticOf(file: string, { line, column, code, message }: Refusal): Diagnostic {
  const place = { file, line, column, endLine: line, endColumn: column };
  return { ...place, severity: "error", code, message: `${message}\n${ADVICE[code] ?? USUAL_ADVICE}` };
}

function formatPretty(
  { ok, theorems, diagnostics }: CheckResult,
  script: Comparison | undefined,
  paint: Paint,
): string {
  const errors = diagnostics.map(({ file, line, column, severity, code, message }) => {
    const [headline = "", ...notes] = message.split("\n").map(clipped);
    const place = `${paint("dim", "┌─")} ${shownPath(file)}:${line}:${column}`;
    return `${[`${paint(severity === "error" ? "red" : "yellow", `${severity}[${code}]`)}: ${headline}`, place, ...notes].join("\n  ")}\n`;
  });
  const rows = theorems.map(({ name, status, calculus, statement, extensions }) => {
    if (status !== "proved") return `${paint("red", "✗")} ${name} (${status})`;
    const remark = extensions.length > 0 ? paint("yellow", ` (extension ${extensions.join(", ")})`) : "";
    // The same words may be true in one calculus and false in the other.
    const where = calculus === "nu" ? "" : ` (calculus ${calculus})`;
    return `${paint("green", "✓")} ${name}${where}${remark} : ${statement}`;
  });
  const summary = ok
    ? paint("green", `The certificate is valid: ${count(theorems.length, "theorem")} checked.`)
    : paint("red", "The certificate is refused.");
  const vouched =
    ok && script
      ? [`It proves the ${count(script.statements, "statement")} of ${shownPath(script.scripts)}.`]
      : [];
  return `${[...errors, ...rows, summary, ...vouched].join("\n")}\n`;
}

/** Choosing labels that do not clash is work too, and a certificate could make it long. */
function rowsOf(file: string, verdicts: readonly Verdict[]): TheoremResult[] | undefined {
  try {
    return metered(CERTIFICATE_LIMITS.printed, () => verdicts.map((verdict) => rowOf(file, verdict)));
  } catch (error) {
    if (error instanceof LimitExceeded || isStackOverflow(error)) return undefined;
    throw error;
  }
}

export async function run(args: VerifyArguments): Promise<number> {
  const { certificate, format, scripts: further } = args;
  if (args.against === undefined && further.length > 0)
    throw new UsageError(
      `verify takes one certificate; to compare it with scripts, write --against before them`,
    );
  const against = args.against && [...args.against, ...further];
  if (against?.some((path) => inputDescriptorOf(path) === 0) === true && inputDescriptorOf(certificate) === 0)
    throw new UsageError("standard input cannot be both the certificate and the script");
  const file = certificate === "-" ? "<stdin>" : certificate;
  const { verdicts, refusals } = verifyFile(args);
  const rows = rowsOf(file, verdicts);
  const unprintable =
    rows === undefined ? [new Refusal("limit", "the statements are too much to print", 1)] : [];
  const script =
    against === undefined
      ? undefined
      : await (await import("../against.ts")).compareWithScripts(against, verdicts);
  // Where nothing could be decoded, that is all there is to say.
  const mismatches = verdicts.length > 0 ? (script?.diagnostics ?? []) : [];
  const diagnostics = [...refusals, ...unprintable]
    .map((refusal) => diagnosticOf(file, refusal))
    .concat(mismatches);
  const result: CheckResult = {
    version: 1,
    ok:
      !diagnostics.some(isFault) &&
      verdicts.length > 0 &&
      verdicts.every(({ theorem }) => theorem !== undefined),
    theorems: rows ?? [],
    diagnostics,
  };
  print(format === "json" ? `${JSON.stringify(result)}\n` : formatPretty(result, script, paintFor(STDOUT)));
  return result.ok ? EXIT.success : EXIT.failure;
}

const AGAINST = pathOption(
  "against",
  "Scripts or folders, each of whose statements the certificate must prove",
);

export const options = defineOptions((parser) =>
  parser
    .positional("certificate", {
      type: "string",
      demandOption: true,
      describe: "A file that `export` wrote, or - for standard input",
    })
    .positional("scripts", {
      type: "string",
      array: true,
      default: [],
      defaultDescription: "none",
      describe: "Further scripts or folders, after that of --against",
    })
    .options({
      format: formatOption("pretty", "json"),
      strict: STRICT_OPTION,
      against: {
        ...AGAINST,
        coerce: (given: Parameters<typeof AGAINST.coerce>[0]) => [given].flat().map(AGAINST.coerce),
      },
    }),
);
