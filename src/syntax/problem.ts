import { distance } from "fastest-levenshtein";
import { LimitExceeded, LIMITS, type Limit } from "../kernel/index.ts";

/** Offsets into a text, in UTF-16 units. `end` is just past the last. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** An identifier, and where it was written. */
export interface Word extends Range {
  readonly text: string;
}

/** Another place in the same text that a problem is about. */
export interface Related {
  readonly at: Range;
  readonly message: string;
}

export interface ProblemDetails {
  /** The goal at that point of a proof, as printed. */
  readonly goal?: string | undefined;
  /** Why it failed and what to try, one line each. */
  readonly notes?: readonly string[];
  /** Those of the notes that say why the goal is false, if that came to light. */
  readonly falsity?: readonly string[] | undefined;
  /** A line that mends it when it is put at the top of the file: an `import` or an `extension`. */
  readonly header?: string | undefined;
  readonly related?: readonly Related[];
}

/** A fault in the user's input. Anything else that is thrown is a fault of the tool. */
export class Problem extends Error {
  readonly code: string;
  readonly at: Range;
  readonly goal: string | undefined;
  readonly notes: readonly string[];
  readonly falsity: readonly string[] | undefined;
  readonly header: string | undefined;
  readonly related: readonly Related[];

  constructor(
    code: string,
    message: string,
    at: Range,
    { goal, notes = [], falsity, related = [], header }: ProblemDetails = {},
  ) {
    super(message);
    this.code = code;
    this.at = { start: at.start, end: at.end };
    this.goal = goal;
    this.notes = notes;
    this.falsity = falsity;
    this.header = header;
    this.related = related;
  }
}

/** Throws a problem. Each note is a line that says why, or what to try. */
export function fail(code: string, message: string, at: Range, ...notes: readonly string[]): never {
  throw new Problem(code, message, at, { notes });
}

/** Throws the problem of a name that is unknown here, but that a module of the library declares. */
export function failToImport(
  code: string,
  message: string,
  word: Word,
  module: string,
  ...first: readonly string[]
): never {
  const header = `import "${module}"`;
  const notes = [...first, `\`${word.text}\` is in the library. Put \`${header}\` at the top of the file.`];
  throw new Problem(code, message, word, { notes, header });
}

export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${withCommas(amount)} ${amount === 1 ? noun : plural}`;
}

export function withCommas(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

const LIMIT_MESSAGES: Readonly<Record<Limit, string>> = {
  depth: `a term or type is nested more than ${count(LIMITS.depth, "level")} deep`,
  size: `a term or type has more than ${count(LIMITS.size, "node")}, with its definitions unfolded`,
  evaluation: "evaluation takes more steps than the limit allows",
  names: `evaluation makes more than ${count(LIMITS.names, "name")}`,
  bits: `an integer has more than ${count(LIMITS.bits, "binary digit")}`,
  work: "this takes more work than the limit for one declaration",
};

export function limitProblem(message: string, at: Range): Problem {
  const notes = [
    "This is not a verdict on the statement. Try smaller terms, or split the proof into lemmas.",
  ];
  return new Problem("limit", message, at, { notes });
}

export function isStackOverflow(error: unknown): boolean {
  // The second form is Firefox's.
  return error instanceof Error && /call stack size|too much recursion/i.test(error.message);
}

/** The problem that an error stands for. An exceeded limit is placed `at`; a fault of the tool is thrown on. */
export function asProblem(error: unknown, at: Range): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof LimitExceeded) return limitProblem(LIMIT_MESSAGES[error.limit], at);
  if (isStackOverflow(error)) return limitProblem("this is nested too deeply for the stack", at);
  throw error;
}

/** A note that offers the nearest of the candidates, if one is near. */
export function didYouMean(text: string, candidates: Iterable<string>): string[] {
  const sorted = (word: string): string => word.split("").sort().join("");
  let best: string | undefined;
  // Every letter is one slip away from every other, so a single one only gets its other case.
  let least = text.length === 1 ? 1 : Math.max(1, Math.floor(text.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === text || Math.abs(candidate.length - text.length) >= least) continue;
    const edits = distance(text.toLowerCase(), candidate.toLowerCase());
    // Two letters in the wrong order are one slip.
    const slips = edits === 2 && sorted(text) === sorted(candidate) ? 1 : edits;
    if (slips < least) [best, least] = [candidate, slips];
  }
  return best === undefined ? [] : [`Did you mean \`${best}\`?`];
}
