// A proof as it has been read. Only the logic whose grammar read it may run it.
import type { Inference } from "../../kernel/index.ts";
import type { Problem, Range, Word } from "../../syntax/problem.ts";

/** Given the logic's `TacticCall`, it proves the current goal, with a hole for each part that it leaves open. */
export type Action = (call: never) => Inference;

export type Command = Range &
  (
    | { readonly kind: "tactic"; readonly name: Word; readonly action: Action }
    /** `{ … }`, or `case label { … }` */
    | { readonly kind: "focus"; readonly label: Word | undefined; readonly block: Block }
    | { readonly kind: "all" | "repeat" | "try"; readonly command: Command }
    | { readonly kind: "first"; readonly alternatives: readonly Command[] }
    /** Where reading stopped. The commands before it still run, so that their goals can be shown. */
    | { readonly kind: "unreadable"; readonly problem: Problem }
  );

/** Commands that must leave no goal. */
export interface Block extends Range {
  readonly commands: readonly Command[];
  /** Where a goal that is left over is reported. */
  readonly closer: Range;
  /** Set for `by T`, where a second tactic is not part of the block. */
  readonly single?: boolean;
  /** Set when not even `by` or `proof` was there. */
  readonly unreadable?: Problem;
}
