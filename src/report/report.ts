// What a run found, as plain data that any format can print and any thread can send.
import type { Extension } from "../kernel/index.ts";
import type { Status } from "../script/calculus.ts";
import { inFile, withImports, type Declaration, type Module } from "../script/module.ts";
import { BLOCKED } from "../script/scope.ts";
import { ADMITTED } from "../script/theorem.ts";
import type { Problem, Range } from "../syntax/problem.ts";
import type { Source } from "../syntax/source.ts";

export interface TheoremRow {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly statement: string;
  readonly status: Status;
  readonly calculus: string;
  /** What settled it: "kernel" for the nu-calculus. */
  readonly procedure: string;
  /** The rule applications that the kernel checked for it. */
  readonly steps: number;
  readonly extensions: readonly Extension[];
  /** For `≉`: the distinguishing context, with definitions unfolded. */
  readonly context?: string;
}

export interface Diagnostic {
  readonly file: string;
  /** Lines and columns count from 1, in code points. The end is just past the last character. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** A warning is the echo of an error elsewhere. */
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly headline: string;
  readonly goal?: string;
  readonly notes: readonly string[];
  /** The part of its first line that is shown, and the column at which that starts. */
  readonly excerpt: { readonly text: string; readonly column: number };
  /** The theorem that it is about. */
  readonly theorem?: string;
}

export interface Report {
  readonly theorems: readonly TheoremRow[];
  readonly diagnostics: readonly Diagnostic[];
}

/** An excerpt keeps this many UTF-16 units before the place, and twice as many after. */
const EXCERPT = 80;

export function diagnosticOf(
  source: Source,
  problem: Problem,
  at: Range = problem.at,
  theorem?: string,
): Diagnostic {
  const { line, column } = source.positionAt(at.start);
  const end = source.positionAt(at.end);
  const lineStart = source.lineStart(line);
  const from = Math.max(lineStart, at.start - EXCERPT);
  const text = source.lineText(line).slice(from - lineStart, at.start - lineStart + 2 * EXCERPT);
  return {
    file: source.file,
    line,
    column,
    endLine: end.line,
    endColumn: end.column,
    severity: problem.code === BLOCKED || problem.code === ADMITTED ? "warning" : "error",
    code: problem.code,
    headline: problem.message,
    ...(problem.goal !== undefined && { goal: problem.goal }),
    notes: problem.notes,
    excerpt: { text, column: source.positionAt(from).column },
    ...(theorem !== undefined && { theorem }),
  };
}

/** All that a diagnostic says, as lines of text. */
export function fullMessage({ headline, goal, notes }: Diagnostic): string {
  return [headline, ...(goal === undefined ? [] : [`goal: ${goal}`]), ...notes].join("\n");
}

/** A module's own diagnostics, in the order of the text. */
export function diagnosticsOf({ source, problems, declarations }: Module): Diagnostic[] {
  const found = problems.map((problem) => diagnosticOf(source, problem));
  for (const declaration of declarations) {
    const { outcome, misplaced } = declaration;
    const theorem = outcome.claim && outcome.name?.text;
    for (const problem of [...misplaced, ...outcome.problems])
      found.push(diagnosticOf(source, problem, inFile(declaration, problem.at), theorem));
  }
  return found.sort((one, other) => one.line - other.line || one.column - other.column);
}

/** The row of a declaration, if it is a theorem. Printing statements is costly, and `brief` leaves them out. */
export function rowOf(
  { source, calculus }: Module,
  { start, outcome: { claim, name }, misplaced }: Declaration,
  brief: boolean = false,
): TheoremRow | undefined {
  if (claim === undefined || name === undefined) return undefined;
  const context = brief ? undefined : claim.context;
  return {
    name: name.text,
    file: source.file,
    line: source.lineAt(start),
    statement: brief ? "" : claim.statement,
    status: misplaced.length > 0 ? "failed" : claim.status,
    calculus: calculus.name,
    procedure: claim.procedure,
    steps: claim.steps,
    extensions: claim.extensions,
    ...(context !== undefined && { context }),
  };
}

/** Rows for the theorems of these modules, and diagnostics for them and for everything they import. */
export function reportOn(modules: readonly Module[], brief: boolean = false): Report {
  return {
    theorems: modules.flatMap((module) =>
      module.declarations.flatMap((declaration) => rowOf(module, declaration, brief) ?? []),
    ),
    diagnostics: withImports(modules).flatMap(diagnosticsOf),
  };
}

/** Whether there is a theorem, every theorem is proved, and nothing else is wrong. */
export function isOk({ theorems, diagnostics }: Report): boolean {
  return (
    theorems.length > 0 && diagnostics.length === 0 && theorems.every(({ status }) => status === "proved")
  );
}
