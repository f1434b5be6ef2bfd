import { smallSteps } from "../derive/trace.ts";
import { readTerm } from "../elaborate/read.ts";
import { printTerm } from "../syntax/printer.ts";
import type { Scope, Trace } from "./calculus.ts";
import { definitionsIn, foldingIn } from "./definitions.ts";

/** A trace stops after this many steps, or once it has shown this many nodes of terms. */
const [MOST_STEPS, MOST_NODES] = [10_000, 2_000_000];

/** The small steps of a closed term of the nu-calculus. */
export function traceOf(text: string, scope: Scope): Trace {
  const { context, term: program } = readTerm(text, definitionsIn(scope));
  const folding = foldingIn(scope);
  const start = printTerm(program, { folding });
  const steps: Trace["steps"][number][] = [];
  let nodes = 0;
  for (const { rule, made, term } of smallSteps(context, program)) {
    if (steps.length === MOST_STEPS || (nodes += term.size) > MOST_NODES)
      return { start, steps, complete: false };
    steps.push({ rule, ...(made && { made: made.label }), term: printTerm(term, { folding }) });
  }
  return { start, steps, complete: true };
}
