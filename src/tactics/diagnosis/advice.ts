// Advice that depends on the goal, so that it is given only where it applies.
import { arityOf } from "../../derive/atoms.ts";
import { definitionOf } from "../../derive/definitions.ts";
import { sameForm } from "../../derive/relations.ts";
import { subtermsOf } from "../../derive/terms.ts";
import type { Term } from "../../kernel/index.ts";
import type { Invocation } from "../nu/invocation.ts";
import { hasCases } from "../rules/splitting.ts";

/** The parts of the terms, outermost first and each once. */
export function partsWithin(terms: readonly Term[], enters: (part: Term) => boolean = () => true): Set<Term> {
  const parts = new Set(terms);
  for (const part of parts) if (enters(part)) for (const inner of subtermsOf(part)) parts.add(inner);
  return parts;
}

/** "`a`, `b` or `c`" */
export function oneOf(texts: readonly string[]): string {
  const quoted = texts.map((text) => `\`${text}\``);
  return [quoted.slice(0, -1).join(", "), ...quoted.slice(-1)].filter((part) => part !== "").join(" or ");
}

/** A note for a tactic that found nothing, if a definition that it did not enter `hides` what it sought. */
export function insideDefinitions(call: Invocation, hides: (body: Term) => boolean = () => true): string[] {
  const isFolded = (part: Term): boolean => call.folding(part) !== undefined;
  const parts = [...partsWithin([call.goal.left, call.goal.right], (part) => !isFolded(part))];
  const names = new Set(
    parts.flatMap((part) => (isFolded(part) && hides(part) ? (definitionOf(part)?.name ?? []) : [])),
  );
  if (names.size === 0) return [];
  const unfold = ["unfold", ...[...names].slice(0, 4)].join(" ");
  return [`\`${call.name.text}\` does not look inside a folded definition: use \`${unfold}\` first.`];
}

/** The tactics that can take this goal apart, and then `last`. */
export function waysForward(call: Invocation, ...last: readonly string[]): string {
  const { relation, left, right } = call.goal;
  if (relation === "distinct") return oneOf(["context", ...last.filter((text) => text.startsWith("auto"))]);
  const variables = left.variables.union(right.variables).toArray();
  const ground = variables.find((x) => hasCases(x.type) && arityOf(x) === undefined);
  const opened = [left, right].filter(({ kind }) => kind === "nu").length;
  const [hypothesis] = call.surroundings.hypotheses.filter(
    (own) => own.relation === "equal" || relation === "equivalent",
  );
  return oneOf([
    ...(hypothesis === undefined ? [] : [`rewrite ${hypothesis.label}`]),
    ...(ground === undefined ? [] : [`cases ${call.naming("left").labelOf(ground)}`]),
    ...(opened > (relation === "equal" ? 1 : 0) ? ["span"] : []),
    ...((left.kind === "lam" && right.kind === "lam") || sameForm(left, right) ? ["cong"] : []),
    ...last,
  ]);
}
