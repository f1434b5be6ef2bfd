// Searching by a goal, in which an identifier that is not declared is a pattern.
import { underLam } from "../derive/backwards.ts";
import { SIDES } from "../derive/steps.ts";
import type { Definitions } from "../elaborate/scope.ts";
import type { Judgement } from "../kernel/index.ts";
import { theoryIn } from "../script/lemma.ts";
import type { Logic } from "../script/logic.ts";
import { emptyScope } from "../script/scope.ts";
import { parse } from "../syntax/combinators.ts";
import { judgement } from "../syntax/grammar.ts";
import { Problem } from "../syntax/problem.ts";
import type { JudgementTree, TermTree } from "../syntax/tree.ts";
import type { Theory } from "../tactics/engine/theory.ts";
import type { Law } from "../tactics/rules/laws.ts";
import type { LemmaEntry, ListedLemma } from "./catalogue.ts";
import { closenessTo } from "./closeness.ts";
import { haveShapes } from "./shapes.ts";

export interface Hit {
  readonly entry: ListedLemma;
  /** For a goal: the tactic that uses the lemma there, and whether that closes it. */
  readonly tactic?: string;
  readonly closes?: boolean;
}

/** A lemma that does not apply is still listed if it is one of so many closest, and this close. */
const [MOST_NEAR, NEAR] = [5, 0.6];
const MOST_PATTERNS = 100;

/** The goal with a variable for each undeclared identifier, if it can be typed so, and whether there were any. */
function readGoal(
  logic: Logic,
  theory: Theory<unknown>,
  tree: JudgementTree,
  query: string,
): { goal?: Judgement; isSketch: boolean } {
  const free: string[] = [];
  for (;;) {
    // Bound by `λ` on both sides, they get their types by inference.
    const [left, right] = SIDES.map((side) =>
      free.reduceRight<TermTree>(
        (body, text) => ({
          kind: "lam",
          pattern: { kind: "identifier", text, start: 0, end: 0 },
          body,
          start: body.start,
          end: body.end,
        }),
        tree[side],
      ),
    ) as [TermTree, TermTree];
    try {
      const closed = logic.statementOf({ ...tree, left, right }, theory.definitions, theory);
      return {
        goal: logic.stating(free.reduce<Judgement>((goal) => underLam(goal), closed)),
        isSketch: free.length > 0,
      };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const text = query.slice(error.at.start, error.at.end).normalize();
      if (error.code === "unknown-identifier" && !free.includes(text) && free.length < MOST_PATTERNS)
        free.push(text);
      else if (free.length > 0) return { isSketch: true };
      else throw error;
    }
  }
}

/** First the lemmas that have the shape of a sketch, then those that close the goal, and then the closest. */
export function byGoal(
  logic: Logic,
  lemmas: readonly LemmaEntry[],
  query: string,
  definitions: Definitions,
): { hits: Hit[]; axioms: readonly Law[] } {
  const tree = parse(judgement, logic.lexer, query);
  const theory = { ...theoryIn(logic, emptyScope({}, logic.extensions), () => undefined), definitions };
  const { goal, isSketch } = readGoal(logic, theory, tree, query);
  const hasShape = ({
    lemma: {
      judgement: { left, right },
    },
  }: LemmaEntry): boolean =>
    isSketch &&
    [
      [left, right],
      [right, left],
    ].some((sides) => haveShapes(sides, [tree.left, tree.right], definitions));
  if (goal === undefined) return { hits: lemmas.filter(hasShape).map((entry) => ({ entry })), axioms: [] };
  const facts = lemmas.map(({ lemma, name }) => lemma.asFact(name));
  const uses = new Map(
    logic.usesOf(goal, facts, theory).map(({ fact, ...use }) => [lemmas[facts.indexOf(fact)], use]),
  );
  const closeness = closenessTo(goal);
  const ranked = lemmas
    .map((entry) => ({
      entry,
      use: uses.get(entry),
      fits: hasShape(entry),
      near: closeness(entry.lemma.judgement),
    }))
    .map((each) => ({ ...each, rank: each.near + (each.use?.closes === true ? 2 : 0) + (each.fits ? 1 : 0) }))
    .sort((one, other) => other.rank - one.rank);
  const isClosed = ranked.some(({ use }) => use?.closes === true);
  const others = ranked
    .filter(({ use, fits, near }) => !isClosed && use === undefined && !fits && near >= NEAR)
    .slice(0, MOST_NEAR);
  const listed = ranked.filter((each) => each.use !== undefined || each.fits || others.includes(each));
  return { hits: listed.map(({ entry, use }) => ({ entry, ...use })), axioms: logic.axiomsFor?.(goal) ?? [] };
}
