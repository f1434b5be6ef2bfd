// Damages scripts and certificates at random. Nothing may crash, and whatever is still accepted must be true.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { verifyCertificate } from "../../src/certificate/index.ts";
import { NOTATION } from "../../src/derive/notation.ts";
import { readJudgement } from "../../src/elaborate/read.ts";
import { RULE_NAMES, type Judgement } from "../../src/kernel/index.ts";
import { checkResult, formatJson } from "../../src/report/json.ts";
import { formatPretty } from "../../src/report/pretty.ts";
import { reportOn } from "../../src/report/report.ts";
import { INTERNAL } from "../../src/script/declare.ts";
import { memoryHost } from "../../src/script/host.ts";
import { Lemma } from "../../src/script/lemma.ts";
import { Workspace } from "../../src/script/workspace.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { ROOT, standardFiles } from "../scripts.ts";
import { Findings } from "./derivations.ts";
import { Random } from "./random.ts";

const ODD = [
  "",
  " ",
  "\n",
  "\r",
  "\0",
  "\u202E",
  "\uFEFF",
  "\uD800",
  "𝜆",
  "é",
  "-1",
  "1e3",
  "__proto__",
  "9".repeat(30),
];
const SCRIPT_WORDS = [
  ..."λ ν ≡ ≈ ≉ ⊢ ~[ ] | ( ) { } {- -} -- \" . , : ; = ^ < > ← new sorry by proof qed 'a".split(" "),
];
const SEARCH_STEPS = 2_000;
/** Larger statements take the oracle's plain evaluator too long. */
const LARGEST = 200;

/** Deletes, repeats, replaces or swaps one of the pieces. */
function damaged(random: Random, pieces: readonly string[], spare: readonly string[]): string[] {
  const at = random.below(pieces.length);
  const near = Math.min(pieces.length - 1, at + 1 + random.below(8));
  return random.pick([
    () => pieces.toSpliced(at, 1),
    () => pieces.toSpliced(at, 0, pieces[at]),
    () => pieces.with(at, random.pick(spare)),
    () => pieces.with(at, pieces[near]),
    () => pieces.with(at, pieces[near]).with(near, pieces[at]),
    () => pieces.toSpliced(at, 0, random.pick(ODD)),
  ])();
}

/** Examines each statement once, and as a reader would meet it: printed and read back. */
function examiner(findings: Findings, random: Random): (statement: Judgement, origin: string) => void {
  const seen = new Set<string>();
  return (statement, origin) => {
    if (statement.left.size + statement.right.size > LARGEST) return;
    const printed = printJudgement(statement);
    if (!seen.has(printed)) findings.examine(readJudgement(printed), random, origin);
    seen.add(printed);
  };
}

export function damagedCertificate(random: Random, text: string): string {
  const lines = text.split(/(?<=\n)/);
  if (random.oneIn(8)) return damaged(random, lines, lines).join("");
  if (random.oneIn(8)) return damaged(random, [...text], ODD).join("");
  const at = random.below(lines.length);
  if (random.oneIn(3)) {
    const fields = damaged(random, lines[at].trimEnd().split(" "), [
      ...RULE_NAMES,
      "equal",
      "distinct",
      "true",
      "-",
      ";",
    ]);
    return lines.with(at, `${fields.join(" ")}\n`).join("");
  }
  // A reference that moves a little often finds a record of the right sort, and so reaches the kernel.
  const moved = (number: string) =>
    random.oneIn(3) ? String(Math.max(0, +number + random.below(7) - 3)) : number;
  return lines.with(at, lines[at].replace(/\b\d+\b/g, moved)).join("");
}

export function fuzzCertificates(seed: number, texts: readonly string[], count: number): Findings {
  const [random, findings] = [new Random(seed), new Findings()];
  const examine = examiner(findings, random);
  while (findings.offered < count) {
    const original = random.pick(texts);
    const text = damagedCertificate(random, original);
    if (text === original) continue;
    findings.offered++;
    try {
      const { verdicts, refusals } = verifyCertificate(text, {
        extensions: ["predicated"],
        notation: NOTATION,
      });
      if (refusals.length === 0) findings.accepted++;
      for (const { statement, theorem } of verdicts) {
        if (theorem === undefined) printJudgement(statement);
        else examine(statement, `the certificate ${JSON.stringify(text)}`);
      }
    } catch (error) {
      findings.faults.push(`${String(error)} on the certificate ${JSON.stringify(text)}`);
    }
  }
  return findings;
}

/** The library and the worked proofs in the nu-calculus. */
function scripts(): Map<string, string> {
  const files = readdirSync(join(ROOT, "proofs"), { recursive: true, encoding: "utf8" }).sort();
  const proofs = files
    .filter((file) => file.endsWith(".nup"))
    .map((file) => [file.replaceAll("\\", "/"), readFileSync(join(ROOT, "proofs", file), "utf8")] as const);
  return new Map([...standardFiles(), ...proofs.filter(([, text]) => !/^calculus /m.test(text))]);
}

export async function fuzzScripts(seed: number, count: number): Promise<Findings> {
  const [random, findings] = [new Random(seed), new Findings()];
  const examine = examiner(findings, random);
  const files = scripts();
  const originals = [...files];
  // As in an editor, only the declarations that the damage touches are checked again.
  const workspace = new Workspace(memoryHost(files), { budget: SEARCH_STEPS });
  const examined = new WeakSet<Lemma>();
  for (; findings.offered < count; findings.offered++) {
    const [path, original] = random.pick(originals);
    // Each token takes the white space and comments after it along.
    let tokens: string[] = original.match(/(?:--.*|[\w']+|[^])(?:\s|--.*)*/gu) ?? [];
    const spare = [...tokens, ...SCRIPT_WORDS, ...SCRIPT_WORDS];
    for (let times = 1 + random.below(3); times > 0; times--) tokens = damaged(random, tokens, spare);
    const copy = `${path}.damaged.nup`;
    const text = tokens.join("");
    files.set(copy, text);
    workspace.invalidate([copy]);
    try {
      const module = await workspace.load(copy);
      const report = reportOn([module]);
      formatPretty(report);
      JSON.parse(formatJson(checkResult(report)));
      if (report.diagnostics.length === 0) findings.accepted++;
      for (const { code, headline, line } of report.diagnostics) {
        if (code === INTERNAL) findings.faults.push(`${headline} at line ${line} of\n${text}`);
      }
      for (const { claim } of module.declarations.map(({ outcome }) => outcome)) {
        if (!(claim instanceof Lemma) || claim.status !== "proved" || examined.has(claim)) continue;
        examined.add(claim);
        examine(claim.judgement, `the script\n${text}\n`);
      }
    } catch (error) {
      findings.faults.push(`${String(error)} on the script\n${text}`);
    }
  }
  return findings;
}
