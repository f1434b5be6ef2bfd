import { fstatSync, statSync, type Stats } from "node:fs";
import { CERTIFICATE_LIMITS, encodeCertificate, TOO_LONG, verifyCertificate } from "../certificate/index.ts";
import { NOTATION } from "../derive/notation.ts";
import { loadScripts } from "../node/check.ts";
import { writeWhole } from "../node/write.ts";
import { formatPretty } from "../report/pretty.ts";
import { reportOn, type Report } from "../report/report.ts";
import { harmless } from "../report/terminal.ts";
import { bundleOf } from "../script/bundle.ts";
import { withImports, type Module } from "../script/module.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import { count } from "../syntax/problem.ts";
import { exitCodeOf } from "./check.ts";
import { EXIT, UsageError } from "./command.ts";
import { paintFor, print, printError } from "./output.ts";

export interface ExportArguments {
  readonly file: string;
  readonly output: string;
  readonly strict?: boolean | undefined;
  readonly budget?: number | undefined;
}

const STANDARD_OUTPUT = 1;

/** Reading or writing the file says why, if it cannot be looked at. */
function lookAt(file: string | number): Stats | undefined {
  try {
    return typeof file === "number" ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}

function isSameFile(one: string, other: string | number): boolean {
  const [first, second] = [lookAt(one), lookAt(other)];
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

async function loadScript({ file, output, strict, budget }: ExportArguments): Promise<Module> {
  if (output === "") throw new UsageError("-o needs the name of a file");
  if (lookAt(file)?.isDirectory() === true) {
    throw new UsageError(`${file} is a folder, and export takes one script`);
  }
  const [module] = (await loadScripts([file], { strict, budget, inspect: true })) as [Module];
  if (module.calculus !== NU_CALCULUS) {
    const { name } = module.calculus;
    throw new UsageError(`only the nu-calculus has certificates, and ${file} is in the calculus ${name}`);
  }
  if (withImports([module]).some(({ path }) => isSameFile(output, path))) {
    throw new UsageError(`the certificate would overwrite the script ${output}; choose another name`);
  }
  return module;
}

/** The limit that `verify` would meet, if any. Any other refusal of our own certificate is a fault. */
function limitMet(text: string): string | undefined {
  if (Buffer.byteLength(text) > CERTIFICATE_LIMITS.bytes) return TOO_LONG.message;
  const [refusal] = verifyCertificate(text, { extensions: ["predicated"] }).refusals;
  if (refusal === undefined || refusal.code === "limit") return refusal?.message;
  throw new Error(`line ${refusal.line} of the certificate is refused: ${refusal.message}`);
}

interface Encoded {
  readonly report: Report;
  /** Absent unless everything is proved. */
  readonly certificate?: { readonly text: string; readonly theorems: number };
}

/** A function of its own, so that the derivations are let go before the certificate is read back. */
async function encodeScript(args: ExportArguments): Promise<Encoded> {
  const module = await loadScript(args);
  const report = reportOn([module], true);
  if (exitCodeOf(report) !== EXIT.success) return { report };
  const bundle = bundleOf(module);
  return { report, certificate: { text: encodeCertificate(bundle, NOTATION), theorems: bundle.length } };
}

export async function runExport(args: ExportArguments): Promise<number> {
  const { report, certificate } = await encodeScript(args);
  const output = harmless(args.output);
  const toStandardOutput = isSameFile(args.output, STANDARD_OUTPUT);
  const say = toStandardOutput ? printError : print;
  say(formatPretty(report, paintFor(toStandardOutput ? process.stderr : process.stdout)));
  if (certificate === undefined) {
    say(`Nothing was written to ${output}.\n`);
    return exitCodeOf(report);
  }
  const limit = limitMet(certificate.text);
  if (limit !== undefined) {
    say(`Nothing was written to ${output}: ${limit}. Export fewer or smaller theorems at a time.\n`);
    return EXIT.failure;
  }
  writeWhole(args.output, certificate.text);
  const imported = certificate.theorems - report.theorems.length;
  const lemmas = imported > 0 ? ` and ${count(imported, "imported lemma")}` : "";
  say(`Wrote ${count(report.theorems.length, "theorem")}${lemmas} to ${output}.\n`);
  return EXIT.success;
}
