// Holds a certificate against the statements of a script. No tactic runs, there or in its imports.
import { CALCULI } from "../calculi/index.ts";
import type { Verdict } from "../certificate/index.ts";
import { sameStatement } from "../certificate/same-statement.ts";
import { LIMITS, metered } from "../kernel/index.ts";
import { loadScript } from "../node/check.ts";
import { findScript, hostFor } from "../node/find.ts";
import { jsonDiagnostic } from "../report/json.ts";
import { diagnosticOf, isFault, NO_THEOREM, reportOn } from "../report/report.ts";
import type { Diagnostic } from "../results.ts";
import { inFile } from "../script/module.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import { Lemma } from "../script/lemma.ts";
import { Workspace } from "../script/workspace.ts";
import { asProblem, Problem, type Word } from "../syntax/problem.ts";
import { UsageError } from "./command.ts";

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
        `See line ${verdict.line} of the certificate. ${EXPORT_AGAIN}`,
      ],
    },
  );
}

export interface Comparison {
  /** What reports call the script. */
  readonly file: string;
  readonly statements: number;
  /** Why the certificate does not vouch for the script. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Throws `FileError` and `UsageError`. */
export async function compareWithScript(path: string, verdicts: readonly Verdict[]): Promise<Comparison> {
  const { project, script } = findScript(path);
  const module = await loadScript(
    new Workspace(hostFor(project), { calculi: CALCULI, statementsOnly: true }),
    script,
  );
  const { calculus, source, declarations } = module;
  if (calculus !== NU_CALCULUS)
    throw new UsageError(
      `only the nu-calculus has certificates, and ${path} is in the calculus ${calculus.name}`,
    );
  const { theorems, diagnostics } = reportOn([module], true);
  const found = diagnostics.filter(isFault);
  if (theorems.length === 0 && found.length === 0)
    found.push(
      diagnosticOf(
        source,
        new Problem(NO_THEOREM.code, "the script states no theorem", { start: 0, end: 0 }),
      ),
    );
  const byName = new Map(verdicts.map((verdict) => [verdict.written, verdict]));
  for (const declaration of declarations) {
    const { name, claim } = declaration.outcome;
    // A statement that could not be read has its diagnostic already.
    const problem = name && claim instanceof Lemma ? mismatch(name, claim, byName.get(name.text)) : undefined;
    if (problem !== undefined) found.push(diagnosticOf(source, problem, inFile(declaration, problem.at)));
  }
  return { file: source.file, statements: theorems.length, diagnostics: found.map(jsonDiagnostic) };
}
