// Choosing among the ways in which a goal fits a spec, or a case of an invariant.
import { matchClause, type Matched } from "../../auto/state/prove/matching.ts";
import { isValue, type Term, type Variable } from "../../kernel/index.ts";
import { BOTH, focusPath, type Move, type Sequent } from "../../kernel/state/index.ts";
import type { Guide, TermsGoal } from "./driving.ts";

type Values = Extract<Matched, { kind: "values" }>;

/** The first match whose formulas hold, or else the first at all. */
export function best<T extends { readonly matched: Matched | undefined }>(
  guide: Guide,
  goal: Sequent,
  tried: readonly T[],
): (T & { matched: Values }) | undefined {
  const fitting = tried.filter((each): each is T & { matched: Values } => each.matched?.kind === "values");
  return (
    fitting.find(({ matched }) => matched.formulas.every((formula) => guide.implies(goal, formula))) ??
    fitting[0]
  );
}

/** The move that uses an assumed spec here, if its terms and cells are the goal's. */
export function useOf(
  guide: Guide,
  goal: TermsGoal,
  index: number,
  defaults: ReadonlyMap<Variable, Term>,
): { matched: Matched | undefined; move: (values: Values["values"]) => Move<"use"> }[] {
  const { before, kept } = (goal.specs[index] as Sequent["specs"][number]).spec;
  const paths = { left: focusPath(goal.claim.left), right: focusPath(goal.claim.right) };
  const [lefts, rights] = BOTH.map((which) =>
    isValue(before[which])
      ? [undefined]
      : paths[which]
          .flatMap((part, depth) => (part.type === before[which].type && !isValue(part) ? [depth] : []))
          .reverse(),
  ) as [(number | undefined)[], (number | undefined)[]];
  const states = kept.map((name) => goal.islands.find((island) => island.name === name)?.state ?? []);
  return lefts.flatMap((left) =>
    rights.map((right) => {
      const terms = { left: paths.left[left ?? -1], right: paths.right[right ?? -1] };
      return {
        matched: matchClause(goal, before.variables, before, { terms, states, defaults }, (formula) =>
          guide.decide(goal, formula),
        ),
        move: (values) => ({ rule: "use", index, values, depths: { left, right } }),
      };
    }),
  );
}
