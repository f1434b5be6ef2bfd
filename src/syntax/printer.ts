// Prints judgements so that they parse back.
import { declaredType, freshLike, signatureOf, unusedLabel } from "../derive/atoms.ts";
import { bodyAt } from "../derive/terms.ts";
import { isRelational, occursFree, pair } from "../kernel/index.ts";
import type { Entry, Hypothesis, Judgement, Span, Term, Variable } from "../kernel/index.ts";
import { Naming } from "./naming.ts";
import { printBinders, printTerm, schematicIn } from "./term-printer.ts";
import type { Listed, PrintOptions } from "./term-printer.ts";
import { printType, roomForTypes, type Folding } from "./type-printer.ts";

export { asArgument, BY_OWN_NAME } from "./term-printer.ts";
export { AS_DECLARED } from "./type-printer.ts";
export { printTerm, printType, schematicIn, type Folding, type PrintOptions };

export function entryText(left: string | undefined, right: string | undefined): string {
  if (left === undefined) return `>${right ?? ""}`;
  return right === undefined ? `<${left}` : left === right ? `^${left}` : `${left}^${right}`;
}

export function printEntry({ left, right }: Entry, onLeft: Naming, onRight: Naming): string {
  return entryText(left && onLeft.labelOf(left), right && onRight.labelOf(right));
}

function printSpan(span: Span, onLeft: Naming, onRight: Naming): string {
  return span
    .entries()
    .map((entry) => printEntry(entry, onLeft, onRight))
    .join(", ");
}

/** `x : σ`, or `M[σ, …] : τ` for a metavariable that is shown as one. */
export function printVariable(x: Variable, { naming, folding, schematic, room }: PrintOptions = {}): string {
  const label = naming?.labelOf(x) ?? x.label;
  if (!(schematic ?? schematicIn([x], [])).has(x))
    return `${label} : ${printType(declaredType(x), folding, room)}`;
  const { parameters, result } = signatureOf(x);
  return `${label}[${parameters.map((type) => printType(type, folding, room)).join(", ")}] : ${printType(result, folding, room)}`;
}

const SYMBOLS = { equal: "≡", equivalent: "≈", distinct: "≉" };

/** `∀binders. M ≈ N`, without the label. */
export function printHypothesis(hypothesis: Hypothesis, options: PrintOptions & { naming: Naming }): string {
  const { naming } = options;
  const listed: Listed[] = [];
  const leaves: (() => void)[] = [];
  let { left, right } = hypothesis;
  while (listed.length < hypothesis.quantified && left.kind === "lam" && right.kind === "lam") {
    const isTaken = occursFree(left.binder, right) || options.schematic?.has(left.binder) === true;
    const binder: Variable = isTaken ? freshLike(left.binder) : left.binder;
    [left, right] = [bodyAt(left, binder), bodyAt(right, binder)];
    leaves.push(naming.enter({ binder, body: pair(left, right) }));
    listed.push({ binder, pattern: naming.labelOf(binder) });
  }
  const sides = `${printTerm(left, options)} ${SYMBOLS[hypothesis.relation]} ${printTerm(right, options)}`;
  for (const leave of leaves.reverse()) leave();
  return listed.length === 0 ? sides : `∀${printBinders(listed, options)}. ${sides}`;
}

/** The metavariables of a judgement that can be shown as such. */
export function schematicOf({ variables, left, right, hypotheses = [] }: Judgement): Set<Variable> {
  const terms: Term[] = [left, right, ...hypotheses.flatMap((each) => [each.left, each.right])];
  return schematicIn(variables.toArray(), terms);
}

/** The four parts of a printed judgement. `context` holds the hypotheses, and ends in `⊢`. */
export function judgementParts(
  judgement: Judgement,
  folding?: Folding,
  asWritten: boolean = false,
  typesUses: boolean = false,
): Record<"context" | "left" | "relation" | "right", string> {
  const { left, right } = Naming.ofSides(judgement);
  const schematic = schematicOf(judgement);
  const onLeft = { naming: left, folding, schematic, asWritten, typesUses, room: roomForTypes() };
  const listed = judgement.variables.toArray().map((x) => printVariable(x, onLeft));
  const labels = new Set<string>();
  for (const hypothesis of judgement.hypotheses ?? []) {
    const label = unusedLabel(hypothesis.label, (candidate) => labels.has(candidate));
    labels.add(label);
    listed.push(`(${label} : ${printHypothesis(hypothesis, onLeft)})`);
  }
  let relation: string;
  if (isRelational(judgement)) {
    const spans = [printSpan(judgement.span, left, right)];
    if (judgement.relation === "predicated") spans.push(printSpan(judgement.symmetry, left, left));
    relation = `~[${spans.join(" | ").trim()}]`;
  } else {
    relation = SYMBOLS[judgement.relation];
    const names = judgement.names.toArray().map((n) => left.labelOf(n));
    if (names.length > 0) listed.unshift(`{${names.join(", ")}}`);
  }
  return {
    context: listed.length === 0 ? "⊢" : `${listed.join(", ")} ⊢`,
    left: printTerm(judgement.left, onLeft),
    relation,
    right: printTerm(judgement.right, { ...onLeft, naming: right }),
  };
}

export function printJudgement(
  judgement: Judgement,
  folding?: Folding,
  asWritten?: boolean,
  typesUses?: boolean,
): string {
  const { context, left, relation, right } = judgementParts(judgement, folding, asWritten, typesUses);
  return `${context} ${left} ${relation} ${right}`;
}
