// How much two statements look alike, for putting the closest lemmas first.
import { encodedArity } from "../derive/atoms.ts";
import { definitionOf } from "../derive/definitions.ts";
import { residual } from "../derive/evaluate.ts";
import { spine, subtermsOf } from "../derive/terms.ts";
import { spend, FALSE, TRUE, type Judgement, type Term } from "../kernel/index.ts";

/** What remains of the closeness of a statement whose relation is not the goal's, nor `≡`, which serves for all. */
const OTHER_RELATION = 0.8;

/** What a part counts as, if it is not looked into. A lemma's variables and metavariables count alike. */
function leafOf(term: Term): string | undefined {
  const { head, args } = spine(term);
  if (head.kind === "variable" && args.length === encodedArity(head)) return "variable";
  return term === TRUE || term === FALSE ? String(term === TRUE) : definitionOf(term)?.name;
}

/** How often each form occurs: by itself, and directly inside each other. */
function formsIn(left: Term, right: Term): Map<string, number> {
  const forms = new Map<string, number>();
  function visit(term: Term, outer: string): void {
    spend(1);
    const leaf = leafOf(term);
    const form = leaf ?? term.kind;
    for (const key of [form, `${outer} ${form}`]) forms.set(key, (forms.get(key) ?? 0) + 1);
    if (leaf === undefined) for (const part of subtermsOf(term)) visit(part, form);
  }
  for (const side of [left, right]) visit(side, "");
  return forms;
}

function total(counts: Iterable<number>): number {
  return [...counts].reduce((sum, each) => sum + each, 0);
}

/**
 * The share of their forms that a statement and the goal have in common, from 0 to 1. A statement that comes near is
 * also compared as `eval` leaves it, since `M = new` is then `νn. M = n`.
 */
export function closenessTo(goal: Judgement): (statement: Judgement) => number {
  const wanted = formsIn(goal.left, goal.right);
  const share = (left: Term, right: Term): number => {
    const found = formsIn(left, right);
    const shared = total([...found].map(([form, times]) => Math.min(times, wanted.get(form) ?? 0)));
    return (2 * shared) / total([...found.values(), ...wanted.values()]);
  };
  return ({ relation, left, right }) => {
    const written = share(left, right);
    const evaluated = written < 0.5 ? written : share(residual(left), residual(right));
    const isOfUse = relation === goal.relation || relation === "equal";
    return Math.max(written, (written + evaluated) / 2) * (isOfUse ? 1 : OTHER_RELATION);
  };
}
