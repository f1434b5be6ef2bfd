// Holds a certificate against the statements of some scripts. No tactic runs, there or in their imports.
import type { Verdict } from "../certificate/index.ts";
import { sameStatement } from "../certificate/same-statement.ts";
import { LIMITS, metered } from "../kernel/index.ts";
import { loadScripts } from "../node/check.ts";
import { jsonDiagnostic } from "../report/json.ts";
import {
  diagnosticOf,
  isFault,
  NO_THEOREM,
  reportOn,
  type Diagnostic as ReportedProblem,
} from "../report/report.ts";
import type { Diagnostic } from "../results.ts";
import { lemmaOf } from "../script/bundle.ts";
import { SUSPICIOUS } from "../script/calculus.ts";
import { qualifiedNames } from "../script/contents.ts";
import type { Lemma } from "../script/lemma.ts";
import { inFile, type Module } from "../script/module.ts";
import { asProblem, count, Problem, type Word } from "../syntax/problem.ts";
import { UsageError } from "./command.ts";
import { withDerivations } from "./derivable.ts";

const EXPORT_AGAIN = "Export the certificate again from this script.";

function mismatch(name: Word, lemma: Lemma, verdict: Verdict | undefined): Problem | undefined {
  if (verdict?.theorem === undefined)
    return new Problem("not-certified", `the certificate does not prove \`${name.text}\``, name, {
      notes: [EXPORT_AGAIN],
    });
  try {
    if (metered(LIMITS.work, () => sameStatement(lemma.judgement, verdict.statement))) return undefined;
  } catch (error) {
    return asProblem(error, name);
  }
  return new Problem(
    "other-statement",
    `the certificate proves another statement under the name \`${name.text}\``,
    name,
    {
      notes: [
        `The script states: ${lemma.statement}`,
        ...("logic" in lemma.judgement === (verdict.calculus === "state")
          ? []
          : [`The certificate's theorem is in the calculus ${verdict.calculus}, and this one is not.`]),
        `See line ${verdict.line} of the certificate. ${EXPORT_AGAIN}`,
      ],
    },
  );
}

export interface Comparison {
  /** What reports call the script, or how many there are. */
  readonly scripts: string;
  readonly statements: number;
  /** Why the certificate does not vouch for the scripts, and a warning for each that was left out. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Those under its name, and under the names that keep it apart from a namesake in another script. */
function candidates(module: Module, name: string, byName: ReadonlyMap<string, Verdict>): Verdict[] {
  const found = qualifiedNames(module, name).flatMap((qualified) => {
    const names = [qualified];
    while (byName.has(names.at(-1) as string)) names.push(`${names.at(-1)}'`);
    return names;
  });
  return [...found, name].flatMap((written) => byName.get(written) ?? []);
}

function mismatchesIn(module: Module, byName: ReadonlyMap<string, Verdict>): ReportedProblem[] {
  return module.declarations.flatMap((declaration) => {
    const [{ name }, lemma] = [declaration.outcome, lemmaOf(declaration)];
    // A statement that could not be read has its diagnostic already.
    if (name === undefined || lemma === undefined) return [];
    const [first, ...others] = candidates(module, name.text, byName);
    const problem = mismatch(name, lemma, first);
    if (problem === undefined || others.some((other) => mismatch(name, lemma, other) === undefined))
      return [];
    return [diagnosticOf(module.source, problem, inFile(declaration, problem.at))];
  });
}

/** Throws `FileError` and `UsageError`. */
export async function compareWithScripts(
  paths: readonly string[],
  verdicts: readonly Verdict[],
): Promise<Comparison> {
  const { scripts, leftOut } = withDerivations(
    await loadScripts(paths, { statementsOnly: true }),
    paths,
    "certificates",
  );
  const [first] = scripts;
  if (first === undefined)
    throw new UsageError(`there is no script in ${paths.join(", ")}; name a folder that holds *.nup files`);
  const atTop = ({ source }: Module, code: string, message: string): ReportedProblem =>
    diagnosticOf(source, new Problem(code, message, { start: 0, end: 0 }));
  const { theorems, diagnostics } = reportOn(scripts, true);
  const faults = diagnostics.filter(isFault);
  if (theorems.length === 0 && faults.length === 0)
    faults.push(
      atTop(
        first,
        NO_THEOREM.code,
        `the ${scripts.length === 1 ? "script states" : "scripts state"} no theorem`,
      ),
    );
  const byName = new Map(verdicts.map((verdict) => [verdict.written, verdict]));
  const found = [
    ...faults,
    ...scripts.flatMap((module) => mismatchesIn(module, byName)),
    ...leftOut.map((module) =>
      atTop(
        module,
        SUSPICIOUS,
        `a certificate says nothing of this script, which is in the calculus ${module.calculus.name}`,
      ),
    ),
  ];
  return {
    scripts: scripts.length === 1 ? first.source.file : count(scripts.length, "script"),
    statements: theorems.length,
    diagnostics: found.map(jsonDiagnostic),
  };
}
