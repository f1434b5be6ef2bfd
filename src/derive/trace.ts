// Evaluation in small steps, for a person to follow.
import { isCompound, isValue, partAt, type Context, type Name, type Term } from "../kernel/index.ts";
import { freshLike, labelsOf, unusedLabel } from "./atoms.ts";
import { reduce, strictParts } from "./evaluate.ts";
import { extend } from "./steps.ts";
import { bodyAt, withPart } from "./terms.ts";

export interface SmallStep {
  /** The axiom of Figure 3 that it is, or "local" where a `ν` makes a name. */
  readonly rule: string;
  readonly made: Name | undefined;
  /** The whole term afterwards. */
  readonly term: Term;
}

/** The steps that take a closed term to its value. Each name made gets a label of its own. */
export function* smallSteps(start: Context, program: Term): Generator<SmallStep> {
  let context = start;
  const taken = labelsOf(start.names);

  function next(term: Term): SmallStep | undefined {
    if (term.kind === "nu") {
      const made = freshLike(
        term.binder,
        unusedLabel(term.binder.label, (label) => taken.has(label)),
      );
      taken.add(made.label);
      context = extend(context, made);
      return { rule: "local", made, term: bodyAt(term, made) };
    }
    if (!isCompound(term)) return undefined;
    for (let position = 0; position < strictParts(term); position++) {
      const inner = isValue(partAt(term, position)) ? undefined : next(partAt(term, position));
      if (inner !== undefined) return { ...inner, term: withPart(term, position, inner.term) };
    }
    const proof = reduce(context, term);
    return proof && { rule: proof.rule, made: undefined, term: proof.conclusion.right };
  }

  for (let current = next(program); current !== undefined; current = next(current.term)) yield current;
}
