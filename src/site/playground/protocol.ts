// What passes between the playground's page and its worker.
import type { Candidate } from "../../editor/completion.ts";
import type { ShownGoal } from "../../editor/goals.ts";
import type { TheoremResult } from "../../results.ts";
import type { Status } from "../../script/calculus.ts";
import type { Marked } from "../problems.ts";
import type { ShownRefutation } from "../views/runs.ts";

/** A text, and the path from which its imports count. */
export interface Draft {
  readonly file: string;
  readonly text: string;
}

export function isSameDraft(one: Draft, other: Draft): boolean {
  return one.file === other.file && one.text === other.text;
}

export interface Exercise {
  /** The name of the theorem to prove. */
  readonly theorem: string;
  readonly hint: string;
  /** A proof of it. */
  readonly solution: string;
  /** The tactics that a solution may not use. */
  readonly without: readonly string[];
}

export type Grade =
  | { readonly kind: "restated" | "solved" }
  | { readonly kind: "open"; readonly status: Exclude<Status, "proved"> }
  | { readonly kind: "missing"; readonly theorem: string }
  | { readonly kind: "shortcut"; readonly tactic: string };

/** A script that can be opened or imported. */
export interface Script extends Draft {
  readonly group: string;
  readonly title: string;
  /** The file that each specifier led to on disk, where links and absolute paths may have had a say. */
  readonly imports?: readonly (readonly [specifier: string, file: string])[];
  readonly exercise?: Exercise;
}

export interface Question extends Draft {
  readonly cursor: number;
}

export interface Verdict {
  readonly rows: readonly TheoremResult[];
  readonly problems: readonly Marked[];
  readonly names: readonly Candidate[];
  /** If the script is an exercise. */
  readonly grade: Grade | undefined;
}

export interface Place {
  readonly row: TheoremResult | undefined;
  readonly goals: readonly ShownGoal[] | undefined;
  readonly refutation: ShownRefutation | undefined;
}

export interface Answer {
  /** Left out when only the cursor has moved. */
  readonly verdict: Verdict | undefined;
  readonly place: Place;
}
