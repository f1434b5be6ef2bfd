// Finding the lemmas that apply to a goal.
import { isRefl } from "../derive/equations.ts";
import { spine } from "../derive/terms.ts";
import { contextOf, SIDES, type Side } from "../derive/steps.ts";
import { arityOf } from "../derive/atoms.ts";
import { isAtom, LimitExceeded, metered, sameTerm, type Judgement, type Term } from "../kernel/index.ts";
import { nothing } from "../syntax/combinators.ts";
import { count, Problem } from "../syntax/problem.ts";
import { tryFact } from "./apply.ts";
import type { Fact } from "./goal.ts";
import { FactUse } from "./lemmas/use.ts";
import { rewriteInside } from "./rewrite.ts";
import { tactic, type Tactic } from "./tactic.ts";

/** A lemma that takes more work than this to try is passed over. */
const WORK_PER_LEMMA = 2_000_000;
const MOST_SHOWN = 12;

export interface Suggestion {
  readonly fact: Fact;
  /** The tactic that uses it. */
  readonly tactic: string;
  readonly closes: boolean;
}

/** A side that is only a variable or a metavariable matches nearly anything, so it suggests nothing. */
function matchesAnything(pattern: Term): boolean {
  const { head, args } = spine(pattern);
  const arity = head.kind === "variable" ? arityOf(head) : undefined;
  return (
    isAtom(pattern) || pattern.kind === "bool" || (arity !== undefined && args.length <= Math.max(1, arity))
  );
}

function rewrites(use: FactUse, goal: Judgement, from: Side): boolean {
  if (matchesAnything(use.statement[from])) return false;
  return SIDES.some((side) => {
    const proof = rewriteInside(contextOf(goal, side), goal[side], (context, term) => {
      const found = use.rewrite(context, term, from);
      return found === undefined || isRefl(found) || sameTerm(found.conclusion.right, term) ? [] : [found];
    });
    return proof !== undefined;
  });
}

function suggestionFor(fact: Fact, goal: Judgement): Suggestion | undefined {
  const use = new FactUse(fact);
  const applied = tryFact(use, goal);
  if (applied !== undefined) return { fact, tactic: `apply ${fact.name}`, closes: applied.complete };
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
      ...call.surroundings.facts.values(),
      ...theory.lemmaNames().flatMap((name) => theory.peekLemma(name) ?? []),
    ];
    const modules = new Map(theory.unimported().map(({ fact, module }) => [fact, module]));
    const found = suggestionsFor(call.goal, [...inScope, ...modules.keys()]);
    const notes = found.slice(0, MOST_SHOWN).map(({ fact, tactic: text, closes }) => {
      const remarks = [
        ...(closes ? ["closes the goal"] : []),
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
