// What a tactic is.
import type { Step } from "../../kernel/index.ts";
import type { Parser } from "../../syntax/combinators.ts";
import type { Action, Invocation } from "./invocation.ts";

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
  run: (call: Invocation, args: A) => Step,
): Tactic {
  const [name = usage] = usage.split(" ", 1);
  return { name, usage, summary, parser: args.map((value) => (call: Invocation) => run(call, value)) };
}
