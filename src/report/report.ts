// What a run found, as plain data that any format can print and any thread can send.
import type { Diagnostic as PublicDiagnostic, TheoremResult } from "../results.ts";
import { SUSPICIOUS } from "../script/calculus.ts";
import { inFile, withImports, type Declaration, type Module } from "../script/module.ts";
import { BLOCKED } from "../script/scope.ts";
import { ADMITTED } from "../script/lemma.ts";
import { headed } from "../syntax/goal-lines.ts";
import { count, Problem, type Range } from "../syntax/problem.ts";
import type { Source } from "../syntax/source.ts";

/** A stretch of a script, with what it takes to show it. */
export interface Place extends Pick<PublicDiagnostic, "line" | "column" | "endLine" | "endColumn"> {
  /** The part of its first line that is shown, and the column at which that starts. */
  readonly excerpt: { readonly text: string; readonly column: number };
}

/** A diagnostic with its message in parts. */
export interface Diagnostic extends Omit<PublicDiagnostic, "message">, Place {
  readonly headline: string;
  readonly goal?: string;
  readonly notes: readonly string[];
  /** Other places in the same file, such as the one that a type disagrees with. */
  readonly related?: readonly (Place & { readonly message: string })[];
  /** The theorem that it is about. */
  readonly theorem?: string;
}

export interface Report {
  readonly theorems: readonly TheoremResult[];
  readonly diagnostics: readonly Diagnostic[];
  /** For a shard with no theorem: whether the rest of the project has one. */
  readonly inOtherShards?: boolean;
}

/** An excerpt keeps this many UTF-16 units before the place, and twice as many after. */
const EXCERPT = 80;

function placeIn(source: Source, at: Range): Place {
  const { line, column } = source.positionAt(at.start);
  const end = source.positionAt(at.end);
  const lineStart = source.lineStart(line);
  const from = Math.max(lineStart, at.start - EXCERPT);
  const text = source.lineText(line).slice(from - lineStart, at.start - lineStart + 2 * EXCERPT);
  const excerpt = { text, column: source.positionAt(from).column };
  return { line, column, endLine: end.line, endColumn: end.column, excerpt };
}

export function diagnosticOf(
  source: Source,
  problem: Problem,
  at: Range = problem.at,
  theorem?: string,
): Diagnostic {
  const shift = at.start - problem.at.start;
  const related = problem.related.map(({ at: { start, end }, message }) => ({
    ...placeIn(source, { start: start + shift, end: end + shift }),
    message,
  }));
  return {
    file: source.file,
    ...placeIn(source, at),
    severity: [BLOCKED, ADMITTED, SUSPICIOUS].includes(problem.code) ? "warning" : "error",
    code: problem.code,
    headline: problem.message,
    ...(problem.goal !== undefined && { goal: problem.goal }),
    notes: problem.notes,
    ...(related.length > 0 && { related }),
    ...(theorem !== undefined && { theorem }),
  };
}

/** Whether it fails the run. */
export function isFault({ code }: { readonly code: string }): boolean {
  return code !== SUSPICIOUS;
}

/** All that a diagnostic says, as lines of text. */
export function fullMessage({ headline, goal, notes, related = [] }: Diagnostic): string {
  const places = related.map(({ line, column, message }) => `At ${line}:${column}: ${message}.`);
  return [headline, ...(goal === undefined ? [] : [headed("goal:", goal)]), ...notes, ...places].join("\n");
}

export const MAX_DIAGNOSTICS = 10_000;

const flawsOf = new WeakMap<Module, Map<Declaration | undefined, Problem[]>>();

/** A module's problems by the declaration that they lie in, such as a misleading character in a statement. */
function flaws(module: Module): Map<Declaration | undefined, Problem[]> {
  let found = flawsOf.get(module);
  if (found === undefined) {
    const { problems, declarations } = module;
    let index = 0;
    found = groupBy(
      problems.toSorted((one, other) => one.at.start - other.at.start),
      ({ at }) => {
        while ((declarations[index]?.end ?? Infinity) <= at.start) index++;
        const declaration = declarations[index];
        return declaration !== undefined && declaration.start < at.end ? declaration : undefined;
      },
    );
    flawsOf.set(module, found);
  }
  return found;
}

/** A module's own diagnostics, in the order of the text. */
export function diagnosticsOf(module: Module): Diagnostic[] {
  const { source, declarations } = module;
  const inside = flaws(module);
  const found: { problem: Problem; at: Range; theorem?: string | undefined }[] = (
    inside.get(undefined) ?? []
  ).map((problem) => ({ problem, at: problem.at }));
  for (const declaration of declarations) {
    const { outcome, misplaced } = declaration;
    const theorem = outcome.claim && outcome.name?.text;
    const own = inside.get(declaration) ?? [];
    for (const problem of own) found.push({ problem, at: problem.at, theorem });
    // Only the start of a declaration that is too long was read.
    if (own.some(({ code }) => code === "limit")) continue;
    for (const problem of [...misplaced, ...outcome.problems]) {
      const at = inFile(declaration, problem.at);
      // The parser trips over the same character, and knows less about it.
      if (!own.some((flaw) => flaw.at.start === at.start)) found.push({ problem, at, theorem });
    }
  }
  found.sort((one, other) => one.at.start - other.at.start);
  const shown = found
    .slice(0, MAX_DIAGNOSTICS)
    .map(({ problem, at, theorem }) => diagnosticOf(source, problem, at, theorem));
  const [next] = found.slice(MAX_DIAGNOSTICS, MAX_DIAGNOSTICS + 1);
  if (next === undefined) return shown;
  const message = `${count(found.length - MAX_DIAGNOSTICS, "more problem")} in this file, from here on, cannot be shown`;
  const notes = [`The limit is ${count(MAX_DIAGNOSTICS, "problem")} for one file. Mend those above first.`];
  return [...shown, diagnosticOf(source, new Problem("limit", message, next.at, { notes }))];
}

/** The row of a declaration, if it is a theorem. Printing statements is costly, and `brief` leaves them out. */
export function rowOf(
  module: Module,
  declaration: Declaration,
  brief: boolean = false,
): TheoremResult | undefined {
  const { source, calculus } = module;
  const {
    start,
    outcome: { claim, name },
    misplaced,
  } = declaration;
  if (claim === undefined || name === undefined) return undefined;
  const context = brief ? undefined : claim.context;
  return {
    name: name.text,
    file: source.file,
    line: source.lineAt(start),
    statement: brief ? "" : claim.statement,
    status: misplaced.length > 0 || flaws(module).has(declaration) ? "failed" : claim.status,
    calculus: calculus.name,
    procedure: claim.procedure,
    steps: claim.steps,
    extensions: claim.extensions,
    ...(context !== undefined && { context }),
  };
}

export function rowsOf(module: Module, brief: boolean = false): TheoremResult[] {
  return module.declarations.flatMap((declaration) => rowOf(module, declaration, brief) ?? []);
}

/** Rows for the theorems of these modules, and diagnostics for them and for everything they import. */
export function reportOn(modules: readonly Module[], brief: boolean = false): Report {
  return {
    theorems: modules.flatMap((module) => rowsOf(module, brief)),
    diagnostics: withImports(modules).flatMap(diagnosticsOf),
  };
}

/** What spoils a module for someone who wants only its definitions. A faulty proof beside them does not. */
export function faultsOutsideProofs(modules: readonly Module[]): Diagnostic[] {
  return withImports(modules)
    .flatMap(diagnosticsOf)
    .filter(({ theorem, severity }) => theorem === undefined && severity === "error");
}

/** For formats that can show a failure only as an error. */
export const NO_THEOREM = {
  code: "no-theorem",
  message: "No theorem was found. Name scripts, or folders that hold *.nup files.",
} as const;

/** A run that checks nothing must not pass. */
export function isEmptyRun({ theorems, inOtherShards = false }: Report): boolean {
  return theorems.length === 0 && !inOtherShards;
}

/** Whether there is a theorem, every theorem is proved, and nothing else is wrong. */
export function isOk(report: Report): boolean {
  const { theorems, diagnostics } = report;
  return (
    !isEmptyRun(report) && !diagnostics.some(isFault) && theorems.every(({ status }) => status === "proved")
  );
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<K, T>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}
