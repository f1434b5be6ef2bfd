// The public shapes of results: what the API returns, and what `--format json` prints. Each is declared only here,
// and this file imports nothing, so that its declarations can ship alone. A released field stays as it is.

/** "admitted" rests on `sorry`, and "blocked" on something that failed. */
export type Status = "proved" | "failed" | "admitted" | "blocked";

export interface TheoremResult {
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
  readonly extensions: readonly string[];
  /** For `≉`: the program that tells the sides apart. */
  readonly context?: string;
}

/** Lines and columns count from 1, in code points. The end is just past the last character. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** A warning is the echo of an error elsewhere, or else advice that fails nothing. */
  readonly severity: "error" | "warning";
  readonly code: string;
  /** The first line says what is wrong; later ones give the goal and what to try. */
  readonly message: string;
}

export interface CheckResult {
  readonly version: 1;
  /** Whether there is a theorem, every theorem is proved, and nothing else is wrong. */
  readonly ok: boolean;
  readonly theorems: readonly TheoremResult[];
  readonly diagnostics: readonly Diagnostic[];
}

/** One call that a program makes of a side, and what each side returns. */
export interface Call {
  readonly call: string;
  readonly left: string;
  readonly right: string;
}

/** The results of a program's two runs, and the calls that it makes, in the order in which they return. */
export interface Runs {
  readonly left: boolean;
  readonly right: boolean;
  readonly calls: readonly Call[];
}

export interface DecideResult {
  readonly version: 1;
  readonly verdict: "equivalent" | "inequivalent" | "unknown";
  /** When inequivalent: the program that tells the sides apart. */
  readonly context?: string;
  readonly steps: number;
  readonly extensions: readonly string[];
  readonly explanation: readonly string[];
  /** When inequivalent: what the program returns for each side, and the calls that it makes. */
  readonly runs?: Runs;
  /** When a judgement with type variables or hypotheses is inequivalent: the `≉` instance that the program is for. */
  readonly instance?: string;
  /** With hypotheses: what that instance has for each variable and type variable. The hypotheses are proved of these. */
  readonly values?: Readonly<Record<string, string>>;
  /** When unknown: the subgoal at which the search for a proof ended. */
  readonly remaining?: string;
  /** When unknown: no program tells the sides apart with this many calls, or fewer. */
  readonly ruledOut?: number | "all";
  /** If asked for: a script without `auto` that proves the verdict. */
  readonly script?: string;
}

export interface EvalResult {
  readonly version: 1;
  readonly type: string;
  /** The names that the run made. */
  readonly names: readonly string[];
  readonly value: string;
  /** For a calculus that searches: every result found, and whether there can be no more. */
  readonly answers?: readonly string[];
  readonly exhaustive?: boolean;
  /** With state: whether the run ends, what its cells hold, and whether that lists them all. */
  readonly ends?: boolean;
  readonly store?: readonly { readonly cell: string; readonly contents: string }[];
  readonly storeComplete?: boolean;
}
