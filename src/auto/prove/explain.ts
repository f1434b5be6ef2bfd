// Sentences for a person about a proof that was found, read off its ν rules.
import { isPair, isRelational } from "../../kernel/index.ts";
import type { Entry, Name, Predicated, Relational, Step } from "../../kernel/index.ts";
import { SIDES, stepsOf } from "../../derive/steps.ts";

function list(labels: Iterable<string>): string {
  const items = [...new Set(labels)].map((label) => `\`${label}\``);
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1) as string}` : items.join();
}

/** The cycles of what a `pred_nu` step adds to the symmetry, as `(a b c)(d e)`. */
function cyclesOf({ opened, premises }: Step): string {
  const { symmetry } = premises[0]?.conclusion as Predicated;
  const seen = new Set<Name>();
  let text = "";
  for (const start of opened?.left ?? []) {
    const cycle: string[] = [];
    for (let n: Name | undefined = start; n !== undefined && !seen.has(n); n = symmetry.rightOf(n)) {
      seen.add(n);
      cycle.push(n.label);
    }
    if (cycle.length > 1) text += `(${cycle.join(" ")})`;
  }
  return text;
}

function entriesOpenedBy({ conclusion, premises }: Step): Entry[] {
  const [outer, inner] = [conclusion, premises[0]?.conclusion] as [Relational, Relational];
  const left = inner.span.leftNames.minus(outer.span.leftNames).toArray();
  const right = inner.span.rightNames.minus(outer.span.rightNames).toArray();
  return [
    ...left.map((n) => ({ left: n, right: inner.span.rightOf(n) })),
    ...right.filter((n) => inner.span.leftOf(n) === undefined).map((n) => ({ left: undefined, right: n })),
  ];
}

/**
 * The steps that are not equational, each with whether its sides are those of the goal the other way round. Those
 * that show a term to respect its symmetry relate the left side to itself, and are left out. So are the
 * questions of a decision tree.
 */
function mainSteps(proof: Step, isTree: boolean): Map<Step, boolean> {
  const reached = new Map([[proof, false]]);
  for (const [{ rule, conclusion, premises }, isTurned] of reached) {
    for (const premise of isTree && rule === "rel_if" ? premises.slice(1) : premises) {
      const { relation } = premise.conclusion;
      if (conclusion.relation === "predicated" ? relation === "predicated" : relation !== "equal")
        reached.set(premise, isTurned !== (rule === "equiv_sym"));
    }
  }
  return reached;
}

/** `isTree` says that the proof is a decision tree over the answers of calls. */
export function explain(proof: Step, isTree: boolean): string[] {
  const main = mainSteps(proof, isTree);
  const steps = [...main.keys()];
  const entries = steps
    .filter(({ rule }) => /^(rel|pred)_nu/.test(rule))
    .flatMap((step) =>
      entriesOpenedBy(step).map((entry) =>
        main.get(step) === true ? { left: entry.right, right: entry.left } : entry,
      ),
    );
  // A name is paired with itself while others are hidden, which is no news if it is hidden in its turn.
  const hidden = new Set(entries.flatMap((entry) => (isPair(entry) ? [] : (entry.left ?? entry.right))));
  const pairs = entries
    .filter(isPair)
    .filter(({ left, right }) => left !== right || !hidden.has(left))
    .map(({ left, right }) => `${left.label}^${right.label}`);
  const sentences = pairs.length === 0 ? [] : [`The local names are paired as ${list(pairs)}.`];
  for (const side of SIDES) {
    const alone = new Set(entries.flatMap((entry) => (isPair(entry) ? [] : (entry[side]?.label ?? []))));
    if (alone.size > 0)
      sentences.push(`On the ${side}, ${list(alone)} ${alone.size === 1 ? "stays" : "stay"} private.`);
  }
  const symmetries = new Set(
    steps
      .filter(({ rule }) => rule === "pred_nu")
      .map(cyclesOf)
      .filter(Boolean),
  );
  if (symmetries.size > 0)
    sentences.push(
      `No function that is called can tell the names apart under ${symmetries.size === 1 ? "the symmetry" : "the symmetries"} ${list(symmetries)}.`,
    );
  if (steps.some(({ rule }) => rule === "eta_predicate"))
    sentences.push("A predicate lets no name out, so it does not matter when it makes its own.");
  if (stepsOf(proof).some(({ rule }) => rule === "equivariance"))
    sentences.push("A function knows nothing of the names that are made after it.");
  if (isTree) sentences.push("The two sides agree however their calls are answered.");
  if (sentences.length > 0) return sentences;
  if (stepsOf(proof).some(({ rule }) => rule === "beta_bool"))
    return ["A boolean term has one value however often it runs."];
  return steps.some(({ conclusion }) => isRelational(conclusion))
    ? ["The two sides make matching calls, and agree in every case."]
    : ["The two sides are equal by the equational rules."];
}
