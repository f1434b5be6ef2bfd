// Finding the lemmas that apply to a goal.
import { isRefl } from "../../derive/equations.ts";
import { contextOf, hole, SIDES, type Side } from "../../derive/steps.ts";
import { hypothesesOf, LimitExceeded, metered, sameTerm, type Judgement } from "../../kernel/index.ts";
import { nothing } from "../../syntax/combinators.ts";
import { count, Problem } from "../../syntax/problem.ts";
import { conclusionOf, type Fact } from "../nu/goal.ts";
import { localFacts } from "../lemmas/hypotheses.ts";
import { tryFact } from "../lemmas/close.ts";
import { matchesAnything } from "../lemmas/match.ts";
import { rewriteInside } from "../lemmas/occurrences.ts";
import { FactUse } from "../lemmas/use.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

/** A lemma that takes more work than this to try is passed over. */
const WORK_PER_LEMMA = 2_000_000;
const MOST_SHOWN = 12;

export interface Suggestion {
  readonly fact: Fact;
  /** The tactic that uses it. */
  readonly tactic: string;
  readonly closes: boolean;
}

function rewrites(use: FactUse, goal: Judgement, from: Side): boolean {
  const pattern = use.statement[from];
  // Such a side fits nearly any goal, so it suggests nothing.
  if ((pattern.size === 1 && pattern.kind !== "variable") || matchesAnything(pattern, use.fact.rigid))
    return false;
  return SIDES.some((side) => {
    const proof = rewriteInside(contextOf(goal, side), goal[side], (context, term) => {
      const found = use.rewrite(context, term, from);
      return found === undefined || isRefl(found) || sameTerm(found.conclusion.right, term) ? [] : [found];
    });
    return proof !== undefined;
  });
}

function suggestionFor(fact: Fact, goal: Judgement): Suggestion | undefined {
  const use = new FactUse(fact, [], { known: hypothesesOf(goal), prove: hole });
  if (use.needs.length > 0 && goal.relation === "distinct") return undefined;
  const applied = tryFact(use, conclusionOf(goal));
  if (applied !== undefined)
    return { fact, tactic: `apply ${fact.name}`, closes: applied.complete && use.needs.length === 0 };
  const { relation } = use.statement;
  if (
    relation !== "equal" &&
    (relation !== "equivalent" || !["equivalent", "distinct"].includes(goal.relation))
  )
    return undefined;
  const from = SIDES.find((side) => rewrites(use, goal, side));
  return from && { fact, tactic: `rewrite ${from === "right" ? "← " : ""}${fact.name}`, closes: false };
}

/** How the facts apply: first those that close the goal, then the others that `apply`, then rewrites. */
export function suggestionsFor(goal: Judgement, facts: readonly Fact[]): Suggestion[] {
  const found = facts.flatMap((fact) => {
    try {
      return metered(WORK_PER_LEMMA, () => suggestionFor(fact, goal)) ?? [];
    } catch (error) {
      if (error instanceof LimitExceeded) return [];
      throw error;
    }
  });
  const rank = ({ closes, tactic: text }: Suggestion): number =>
    closes ? 0 : text.startsWith("apply") ? 1 : text.includes("←") ? 3 : 2;
  return found.sort((one, other) => rank(one) - rank(other));
}

export const SUGGEST: Tactic = tactic(
  "suggest",
  "Stops the proof, and lists the lemmas that apply here, from the library too.",
  nothing,
  (call) => {
    const { theory } = call;
    const inScope = [
      ...localFacts(call.surroundings).values(),
      ...theory.lemmaNames().flatMap((name) => theory.peekLemma(name) ?? []),
    ];
    const modules = new Map(theory.unimported().map(({ fact, module }) => [fact, module]));
    const found = suggestionsFor(call.current.judgement, [...inScope, ...modules.keys()]);
    const notes = found.slice(0, MOST_SHOWN).map(({ fact, tactic: text, closes }) => {
      const remarks = [
        ...(closes ? ["closes the goal"] : []),
        ...(new FactUse(fact).needs.length > 0
          ? [
              `if you prove ${hypothesesOf(fact.proof.conclusion)
                .map(({ label }) => label)
                .join(", ")}`,
            ]
          : []),
        ...(modules.has(fact) ? [`after import "${modules.get(fact) ?? ""}"`] : []),
      ];
      return remarks.length === 0 ? text : `${text}    -- ${remarks.join(", ")}`;
    });
    const advice =
      found.length === 0
        ? "Try `auto`, or `simp` and then `suggest` again."
        : "Replace `suggest` by one of these.";
    const more = found.length > MOST_SHOWN ? [`… and ${found.length - MOST_SHOWN} more`] : [];
    const message =
      found.length === 0
        ? "no lemma applies here"
        : `${count(found.length, "lemma applies", "lemmas apply")} here`;
    throw new Problem("suggestion", message, call.at, {
      goal: call.show(call.goal),
      notes: [...notes, ...more, advice],
    });
  },
);
