// What a tactic is, and what a proof is made of.
import type { Step } from "../kernel/index.ts";
import type { Parser } from "../syntax/combinators.ts";
import type { Problem, Range, Word } from "../syntax/problem.ts";
import type { Site } from "./site.ts";

/** Proves the current goal, with a hole from `site.subgoal` for each part that it leaves open. */
export type Action = (site: Site) => Step;

export interface Tactic {
  readonly name: string;
  /** How it is written, with `…` and `[optional]` parts. */
  readonly usage: string;
  readonly summary: string;
  /** Reads what follows the name. */
  readonly parser: Parser<Action>;
}

export function tactic<A>(
  usage: string,
  summary: string,
  args: Parser<A>,
  run: (site: Site, args: A) => Step,
): Tactic {
  const [name = usage] = usage.split(" ", 1);
  return { name, usage, summary, parser: args.map((value) => (site: Site) => run(site, value)) };
}

export type Command = Range &
  (
    | { readonly kind: "tactic"; readonly name: Word; readonly action: Action }
    /** `{ … }`, or `case label { … }` */
    | { readonly kind: "focus"; readonly label: Word | undefined; readonly block: Block }
    | { readonly kind: "all" | "repeat"; readonly command: Command }
    /** Where reading stopped. The commands before it still run, so that their goals can be shown. */
    | { readonly kind: "unreadable"; readonly problem: Problem }
  );

/** Commands that must leave no goal. */
export interface Block extends Range {
  readonly commands: readonly Command[];
  /** Where a goal that is left over is reported. */
  readonly closer: Range;
  /** Set when not even `by` or `proof` was there. */
  readonly unreadable?: Problem;
}
