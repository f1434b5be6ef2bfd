// A proof as a page loads it: tables of shared parts, from which one judgement at a time is rebuilt and printed.
// Only the site that was written with it reads it, so it may change with any release.
import type { Judgement } from "../../kernel/index.ts";

export const KINDS = ["app", "lam", "nu", "test", "if", "true", "false", "name", "variable"] as const;

/** Stands where an index might, for no part at all. */
export const NONE = -1;

/** `"o"`, `"ν"`, a type variable, or an arrow. */
export type TypeRow = string | readonly [from: number, to: number];
/** An index into `KINDS`, then for each part how many rows above it stands. */
export type TermRow = readonly [kind: number, ...parts: number[]];
/** `arity` is that of a metavariable, or `NONE`. */
export type AtomRow = readonly [term: number, label: string, type: number, sugared: 0 | 1, arity: number];
export type SetRow = readonly [base: number, added: readonly number[], removed: readonly number[]];
export type SpanRow = readonly [previous: number, left: number, right: number];
/** `names` is a set, or under `~` a span. */
export type SettingRow = readonly [Judgement["relation"], variables: number, names: number, symmetry: number];
/** The right side is counted from the left one. */
export type JudgementRow = readonly [setting: number, left: number, right: number];
/** Each premise is counted from the step itself. */
export type StepRow = readonly [rule: number, ...conclusion: JudgementRow, ...premises: number[]];

export interface Tables {
  readonly types: TypeRow[];
  readonly terms: TermRow[];
  /** In the order in which they were made, which is the order of a context. */
  readonly atoms: AtomRow[];
  readonly definitions: [term: number, name: string][];
  readonly sets: SetRow[];
  readonly spans: SpanRow[];
  readonly settings: SettingRow[];
}

export interface GoalRow {
  readonly judgement: JudgementRow;
  readonly label?: string | undefined;
  readonly unfolded?: readonly string[] | undefined;
}

/** What one step of the written proof did. Goals are indices into `ProofData.goals`. */
export interface StopRow {
  readonly outcome: "opens" | "leaves" | "closes" | "admits" | "fails";
  /** The goals that it leaves in place of its own; for any other outcome, its own. */
  readonly goals: readonly number[];
  /** How many other goals wait, and the first of them. */
  readonly waiting: number;
  readonly next?: number | undefined;
}

export interface Citation {
  readonly name: string;
  /** From the top of the site. */
  readonly href: string;
}

export interface ProofData extends Tables {
  readonly goals: GoalRow[];
  readonly stops: StopRow[];
  readonly rules: string[];
  /** The conclusion is first. Empty if the derivation is left out. */
  readonly steps: StepRow[];
  /** By step: the theorem that `lemma` cites, and the context of `distinguish`. */
  readonly lemmas: Record<number, Citation>;
  readonly contexts: Record<number, number>;
}
