// Tracing a false goal to the step that made it false.
import { isFirstOrder } from "../../auto/first-order/index.ts";
import { settle } from "../../auto/settle.ts";
import { underRelNu } from "../../derive/backwards.ts";
import { SIDES } from "../../derive/steps.ts";
import { openingAtom } from "../../derive/terms.ts";
import { isPair, isRelational, Span } from "../../kernel/index.ts";
import type { Entry, Judgement, Pair, Related } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printEntry } from "../../syntax/printer.ts";
import { cheaply, falsityOf } from "./counterexample.ts";
import { conclusionOf, Goal, type Turn } from "../nu/goal.ts";
import { proveAssuming } from "../automatic/hypotheses/rewriting.ts";

const [STEPS, MOST_TURNS, MOST_SPANS] = [20_000, 8, 250];

const OPENING = ["span", "rel_nu_left", "rel_nu_right", "rel_nu_both"];
const PARTS_DIFFER = "Two terms can agree although their parts do not.";

/** The tactics that can lead from a true goal to a false one, and what to do then. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  [
    "cong",
    `${PARTS_DIFFER} Stop it sooner, as in \`cong 1\`, or put \`auto\`, \`cases\` or \`span\` in its place.`,
  ],
  ...["cong_u", "rel_app", "rel_test", "rel_if", "rel_fst", "rel_snd"].map(
    (name) => [name, `${PARTS_DIFFER} Put \`auto\`, \`cases\` or \`simp\` in its place.`] as const,
  ),
  ["cong_nu", "It makes the name public. `span` can keep it private, or pair it with another."],
  ...OPENING.map(
    (name) => [name, "Pair the names that the sides give away, and keep the others private."] as const,
  ),
  ...["equate", "bool_cases", "name_cases"].map(
    (name) =>
      [name, "It leads from `≈` to `≡`, where no name is private. Use `cases` and `span` instead."] as const,
  ),
  ...["trans", "rel_eq", "calc", "transport"].map((name) => [name, "Choose another term to go by."] as const),
  ...["show", "generalize", "have"].map(
    (name) => [name, "It claims too much. State something weaker."] as const,
  ),
  ...["apply", "rewrite"].map(
    (name) => [name, "What the lemma needs does not hold here. Use another."] as const,
  ),
  ...["cases", "split"].map(
    (name) => [name, "It tries values that the term never has. Try `eval` or `simp` first."] as const,
  ),
]);

function verdictOn(goal: Judgement): "proved" | "refuted" | "unknown" {
  if (goal.hypotheses === undefined)
    return cheaply(() => settle(goal, { steps: STEPS, predicated: false }).verdict) ?? "unknown";
  if (falsityOf(goal) !== undefined) return "refuted";
  const means = { steps: STEPS, predicated: false, cited: () => [] };
  return cheaply(() => proveAssuming(conclusionOf(goal), new Goal(goal), means)) ? "proved" : "unknown";
}

/** The goal with the `ν`s that its sides start with opened as private names. */
function opened(goal: Related): Related {
  let inner = goal;
  while (inner.left.kind === "nu")
    inner = underRelNu(inner, openingAtom(inner.left, inner.span.leftNames), undefined);
  while (inner.right.kind === "nu")
    inner = underRelNu(inner, undefined, openingAtom(inner.right, inner.span.rightNames));
  return inner;
}

/** Says how to pair the names that are not `settled` so that the goal holds. The nearest pairings are tried first. */
function spanRepair(given: Judgement, settled: (entry: Entry) => boolean): string | undefined {
  if (given.relation !== "related") return undefined;
  const goal = opened(conclusionOf(given));
  const entries = goal.span.entries().filter((entry) => !settled(entry));
  const [lefts = [], rights = []] = SIDES.map((side) => entries.flatMap((entry) => entry[side] ?? []));
  const candidates = lefts.flatMap((left) => rights.map((right): Pair => ({ left, right })));
  const spanWith = (pairs: readonly Pair[]): Span =>
    Span.of([
      ...goal.span.entries().filter(settled),
      ...pairs,
      ...lefts.flatMap((left) =>
        pairs.some((own) => own.left === left) ? [] : [{ left, right: undefined }],
      ),
      ...rights.flatMap((right) =>
        pairs.some((own) => own.right === right) ? [] : [{ left: undefined, right }],
      ),
    ]);
  const written = candidates.filter((each) => goal.span.has(each));
  const keyOf = (pairs: readonly Pair[]): string =>
    pairs
      .map((each) => candidates.indexOf(each))
      .sort()
      .join();
  const pairings = new Map([[keyOf(written), written]]);
  for (const pairs of pairings.values()) {
    if (pairs !== written && verdictOn({ ...goal, span: spanWith(pairs) }) === "proved")
      return difference(goal, spanWith(pairs));
    for (const each of candidates) {
      const apart = pairs.filter(({ left, right }) => left !== each.left && right !== each.right);
      const next = pairs.includes(each) ? apart : [...apart, each];
      if (pairings.size < MOST_SPANS && !pairings.has(keyOf(next))) pairings.set(keyOf(next), next);
    }
  }
  return undefined;
}

function difference(goal: Related, better: Span): string {
  const { left, right } = Naming.ofSides(goal);
  const listed = (entries: readonly Entry[]): string =>
    `\`${entries.map((entry) => printEntry(entry, left, right)).join(", ")}\``;
  const [added, removed] = [
    better.entries().filter((entry) => !goal.span.has(entry)),
    goal.span.entries().filter((entry) => !better.has(entry)),
  ];
  const missing = added.filter(isPair);
  const fault =
    missing.length === 0
      ? "it pairs names that must stay private"
      : `${missing.length === 1 ? "the pair" : "the pairs"} ${listed(missing)} ${missing.length === 1 ? "is" : "are"} missing`;
  return `The span is at fault: ${fault}. With ${listed(added)} in place of ${listed(removed)}, the goal holds.`;
}

/** Whether a goal with `≡` or a span is decided to be false, which it can be although no program tells its sides apart. */
export function isDecidedFalse(goal: Judgement): boolean {
  return (
    (goal.relation === "equal" || goal.relation === "related") &&
    isFirstOrder(goal) &&
    verdictOn(goal) === "refuted"
  );
}

/** The turns that led to a goal, the last first. */
function turnsTo({ origin }: Goal): Turn[] {
  const turns: Turn[] = [];
  for (let turn = origin; turn !== undefined; turn = turn.earlier) turns.push(turn);
  return turns;
}

/** A better span for the names that were opened on the way to a goal, from the judgement `before` on. */
function openingRepair(turns: readonly Turn[], before: Judgement): string | undefined {
  const last = turns.find(({ tactic }) => OPENING.includes(tactic));
  const isOlder = (entry: Entry): boolean =>
    isRelational(before) ? before.span.has(entry) : entry.left !== undefined && before.names.has(entry.left);
  return last && cheaply(() => spanRepair(last.after, isOlder));
}

/** For a goal that a search could not settle: another span, if the proof goes through with that. */
export function spanAdvice(goal: Goal): string[] {
  const turns = turnsTo(goal);
  const openings = turns.filter(({ tactic }) => OPENING.includes(tactic));
  const [last, first] = [openings[0], openings.at(-1)];
  if (last === undefined || first === undefined || verdictOn(last.after) === "proved") return [];
  return [openingRepair(turns, first.before) ?? []].flat();
}

export interface Blame {
  /** The tactic before which the goal was true. */
  readonly tactic: string | undefined;
  readonly notes: readonly string[];
}

/** For a goal that is known to be false. */
export function blameFor(goal: Goal): Blame {
  const turns = turnsTo(goal);
  for (const { tactic, before } of turns.filter((turn) => ADVICE.has(turn.tactic)).slice(0, MOST_TURNS)) {
    const verdict = verdictOn(before);
    if (verdict === "refuted") continue;
    const advice =
      (OPENING.includes(tactic) ? openingRepair(turns, before) : undefined) ?? ADVICE.get(tactic) ?? "";
    return verdict === "proved"
      ? { tactic, notes: [`The goal was true before \`${tactic}\`. ${advice}`] }
      : { tactic: undefined, notes: [`The goal may have been true before \`${tactic}\`. ${advice}`] };
  }
  const root = turns.at(-1)?.before ?? goal.judgement;
  const repair =
    isRelational(root) && verdictOn(root) === "refuted"
      ? cheaply(() => spanRepair(root, () => false))
      : undefined;
  return { tactic: undefined, notes: repair === undefined ? [] : [repair] };
}
