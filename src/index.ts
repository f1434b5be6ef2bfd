// The public API. Whatever is exported here is kept in every later release, so there is little of it.
import { CALCULI } from "./calculi/index.ts";
import { LIMITS, metered } from "./kernel/index.ts";
import { loadScripts } from "./node/check.ts";
import { diskHost, scriptPath } from "./node/host.ts";
import { checkResult, jsonDiagnostic } from "./report/json.ts";
import { diagnosticOf, reportOn } from "./report/report.ts";
import type { CheckResult, DecideResult, Diagnostic, EvalResult } from "./results.ts";
import { decide as decideNu } from "./script/decide.ts";
import { NU_CALCULUS } from "./script/nu.ts";
import { emptyScope } from "./script/scope.ts";
import { decideState } from "./script/state/decide.ts";
import { Workspace } from "./script/workspace.ts";
import { asProblem } from "./syntax/problem.ts";
import { Source } from "./syntax/source.ts";

export type {
  Call,
  CheckResult,
  DecideResult,
  Diagnostic,
  EvalResult,
  Runs,
  TheoremResult,
} from "./results.ts";

export interface CheckOptions {
  /** Refuse theorems that rest on an extension. */
  readonly strict?: boolean;
  /** How many steps one search may take. */
  readonly budget?: number;
}

export interface DecideOptions {
  /** The calculus of the judgement. By default, the nu-calculus. */
  readonly calculus?: "nu" | "state";
  /** Use only the rules of Stark's paper. */
  readonly strict?: boolean;
  /** `false` is the same as `strict`. */
  readonly extensions?: boolean;
  /** Also write a script that proves the verdict. */
  readonly script?: boolean;
  readonly budget?: number;
}

/** A term or a judgement that is malformed, or past a limit. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(`${diagnostic.line}:${diagnostic.column}: ${diagnostic.message}`);
    this.name = "InputError";
    this.diagnostic = diagnostic;
  }
}

const DECISIONS = new Map([
  ["nu", decideNu],
  ["state", decideState],
]);

function validBudget(budget: number | undefined): number | undefined {
  if (budget === undefined || (Number.isSafeInteger(budget) && budget > 0)) return budget;
  throw new RangeError("budget must be a whole number from 1 up");
}

function reading<T>(text: string, task: () => T): T {
  try {
    return task();
  } catch (error) {
    const problem = asProblem(error, { start: 0, end: text.length });
    throw new InputError(jsonDiagnostic(diagnosticOf(new Source("<input>", text), problem)));
  }
}

/** Checks files and folders, as `nuproof check` does. It rejects if a path cannot be read. */
export async function checkFiles(
  paths: readonly string[],
  { strict, budget }: CheckOptions = {},
): Promise<CheckResult> {
  return checkResult(reportOn(await loadScripts(paths, { strict, budget: validBudget(budget) })));
}

/** Checks a script as if it were saved as `file`, which is where its imports are sought from. */
export async function checkScript(
  text: string,
  options: CheckOptions & { readonly file?: string } = {},
): Promise<CheckResult> {
  const { file = "script.nup", strict, budget } = options;
  const own = scriptPath(file);
  const workspace = new Workspace(
    {
      ...diskHost,
      read: (path) => (path === own ? { text } : diskHost.read(path)),
      display: (path) => (path === own ? file : diskHost.display(path)),
    },
    { calculi: CALCULI, strict, budget: validBudget(budget) },
  );
  return checkResult(reportOn([await workspace.load(own)]));
}

/** Says whether the sides of an `≈` or `≉` judgement are equivalent. Throws `InputError`. */
export function decide(
  judgement: string,
  { calculus = "nu", strict = false, extensions = true, script, budget }: DecideOptions = {},
): DecideResult {
  const decideIn = DECISIONS.get(calculus);
  if (decideIn === undefined) throw new RangeError('calculus must be "nu" or "state"');
  const scope = emptyScope({ budget: validBudget(budget) });
  return reading(judgement, () =>
    decideIn(judgement, scope, { extensions: true, strict: strict || !extensions, script }),
  );
}

/** Evaluates a closed term of the nu-calculus. Throws `InputError`. */
export function evaluate(term: string): EvalResult {
  return reading(term, () => ({
    version: 1,
    ...metered(LIMITS.work, () => NU_CALCULUS.evaluate(term, emptyScope())),
  }));
}
