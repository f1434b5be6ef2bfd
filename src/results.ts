// The public shapes of results: what the API returns, and what `--format json` prints. They are written out here,
// apart from the types that the code works with, so that no inner change can alter them unnoticed.

export interface TheoremResult {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly statement: string;
  /** "admitted" rests on `sorry`, and "blocked" on something that failed. */
  readonly status: "proved" | "failed" | "admitted" | "blocked";
  readonly calculus: string;
  /** What settled it: "kernel" for the nu-calculus. */
  readonly procedure: string;
  readonly steps: number;
  readonly extensions: readonly string[];
  /** For `≉`: the program that tells the sides apart. */
  readonly context?: string;
}

/** Lines and columns count from 1, in code points. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
}

export interface CheckResult {
  readonly version: 1;
  /** Whether there is a theorem, every theorem is proved, and nothing else is wrong. */
  readonly ok: boolean;
  readonly theorems: readonly TheoremResult[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface DecideResult {
  readonly version: 1;
  readonly verdict: "equivalent" | "inequivalent" | "unknown";
  /** When inequivalent: the program that tells the sides apart. */
  readonly context?: string;
  readonly steps: number;
  readonly extensions: readonly string[];
  readonly explanation: readonly string[];
  /** When unknown: the subgoal at which the search for a proof ended. */
  readonly remaining?: string;
  /** If asked for: a script without `auto` that proves the verdict. */
  readonly script?: string;
}

export interface EvalResult {
  readonly version: 1;
  readonly type: string;
  /** The names that the run made. */
  readonly names: readonly string[];
  readonly value: string;
}
