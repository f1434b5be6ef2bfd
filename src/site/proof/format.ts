// A proof as a page loads it: tables of shared parts, from which one judgement at a time is rebuilt and printed.
// Only the site that was written with it reads it, so it may change with any release.
import type { Style } from "../../derive/atoms.ts";
import type { Former } from "../../derive/written-types.ts";
import type { ShownGoal } from "../../editor/goals.ts";
import type { Hypothesis, Judgement } from "../../kernel/index.ts";

/** The kinds of term, and then the operators that an `if` may have been written with. */
export const KINDS = [
  "app",
  "lam",
  "nu",
  "test",
  "if",
  "true",
  "false",
  "name",
  "variable",
  "unit",
  "pair",
  "fst",
  "snd",
  "¬",
  "∧",
  "∨",
  "⇔",
  "≠",
] as const;
export type Kind = (typeof KINDS)[number];

/** Stands where an index might, for no part at all. */
export const NONE = -1;

/** A ground type or a type variable as it prints, an arrow or a product, or the use of an abbreviation. */
export type TypeRow =
  | string
  | readonly [Former, left: number, right: number]
  | readonly ["abbreviated", abbreviation: number, ...args: number[]];
/** The parameters and the body are types. One that is out of scope is not `shown`, and prints as its body. */
export type AbbreviationRow = readonly [name: string, shown: boolean, body: number, ...parameters: number[]];
/** An index into `KINDS`, then for each part how many rows above it stands. */
export type TermRow = readonly [kind: number, ...parts: number[]];
/** `arity` is that of a metavariable, or `NONE`. */
export type AtomRow = readonly [
  term: number,
  label: string,
  type: number,
  arity: number,
  style?: Omit<Style, "type">,
];
export type SetRow = readonly [base: number, added: readonly number[], removed: readonly number[]];
export type SpanRow = readonly [previous: number, left: number, right: number];
export type HypothesisRow = Omit<Hypothesis, "left" | "right"> & Readonly<Record<"left" | "right", number>>;
/** `names` is a set, or under `~` a span. */
export type SettingRow = readonly [
  Judgement["relation"],
  variables: number,
  names: number,
  symmetry: number,
  ...hypotheses: number[],
];
/** The right side is counted from the left one. */
export type JudgementRow = readonly [setting: number, left: number, right: number];
/** Each premise is counted from the step itself. */
export type StepRow = readonly [rule: number, ...conclusion: JudgementRow, ...premises: number[]];

export interface Tables {
  readonly types: TypeRow[];
  readonly abbreviations: AbbreviationRow[];
  readonly terms: TermRow[];
  /** In the order in which they were made, which is the order of a context. */
  readonly atoms: AtomRow[];
  readonly definitions: [term: number, name: string][];
  readonly sets: SetRow[];
  readonly spans: SpanRow[];
  readonly hypotheses: HypothesisRow[];
  readonly settings: SettingRow[];
}

export interface GoalRow {
  readonly judgement: JudgementRow;
  readonly label?: string | undefined;
  /** Its text, if that differs from the printed judgement by the types that its author wrote or left out. */
  readonly written?: string | undefined;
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

/** What a page shows of a proof, however its judgements are stored. */
export interface Outline {
  readonly stops: StopRow[];
  readonly rules: string[];
  /** By step: the theorem that it cites. */
  readonly lemmas: Record<number, Citation>;
}

export interface ProofData extends Tables, Outline {
  readonly goals: GoalRow[];
  /** The conclusion is first. Empty if the derivation is left out. */
  readonly steps: StepRow[];
  /** By step: the context of `distinguish`. */
  readonly contexts: Record<number, number>;
}

/** A text, as indices into `PrintedProof.lines`. */
export type TextRow = readonly number[];

/** The proof of a logic whose judgements have no tables. They are printed beforehand, and share their lines. */
export interface PrintedProof extends Outline {
  readonly lines: string[];
  /** One for each of `rules`. */
  readonly meanings: string[];
  readonly goals: { readonly text: TextRow; readonly label?: string | undefined }[];
  readonly steps: (readonly [rule: number, conclusion: TextRow, ...premises: number[]])[];
  readonly contexts: Record<number, string>;
}

export interface StepOutline {
  readonly rule: string;
  readonly premises: readonly number[];
  readonly lemma: Citation | undefined;
}

/** `nodes` is how much of each term to print. */
export interface Reader {
  readonly data: Outline;
  step(index: number): StepOutline;
  meaningOf(rule: string): string | undefined;
  conclusion(index: number, nodes: number): string;
  /** The distinguishing context of a step, if it has one. */
  context(index: number, nodes: number): string | undefined;
  goal(index: number, nodes: number): ShownGoal;
}
