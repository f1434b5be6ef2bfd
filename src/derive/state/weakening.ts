// The logic for state has no rule of weakening. A derivation is made again, move by move, in the larger context.
import { variable, type Variable } from "../../kernel/index.ts";
import { sharing, type Move, type StateJudgement } from "../../kernel/state/index.ts";
import type { Introduced, Statement, StateStep } from "../../kernel/state/index.ts";
import { byMove, openStep } from "./steps.ts";

/** The variables that a step's rule was given, in the order it asked for them. */
function suppliedTo({ conclusion, premises }: StateStep): Variable[] {
  const isOld = (atom: Introduced["atom"]): boolean =>
    conclusion.relation === "sequent"
      ? conclusion.scope.atoms.has(atom)
      : atom.kind === "name" || conclusion.variables.has(atom);
  const introduced = new Set<Introduced>();
  for (const { conclusion: premise } of premises) {
    if (premise.relation !== "sequent") return premise.variables.toArray().filter((x) => !isOld(x));
    const own: Introduced[] = [];
    for (let link = premise.scope.order; link !== undefined && !isOld(link.atom); link = link.earlier)
      own.unshift(link);
    for (const link of own) introduced.add(link);
  }
  return [...introduced].map(({ atom }) => atom as Variable);
}

/** Where each assumption of related values has gone, once `relate` has assumed more of them at the start. */
function moved(before: Statement, after: Statement): (index: number) => number {
  const [few, more] = [before, after].map(({ names, variables }) =>
    sharing([...names.toArray(), ...variables.toArray()]).map(({ left }) => left),
  ) as [unknown[], unknown[]];
  return (index) => (index < few.length ? more.indexOf(few[index]) : index + more.length - few.length);
}

/** A derivation of `goal`, which is the conclusion of `step` with more variables. */
function weakened(
  step: StateStep,
  goal: StateJudgement,
  outerPlace: (index: number) => number = (index) => index,
): StateStep {
  if (step.move === undefined) return openStep(goal);
  const place = step.rule === "relate" ? moved(step.conclusion as Statement, goal as Statement) : outerPlace;
  const move: Move =
    step.move.rule === "known" ? { rule: "known", index: place(step.move.index) } : step.move;
  const supplied = suppliedTo(step);
  return byMove(
    goal,
    move,
    (premise, index) => weakened(step.premises[index] as StateStep, premise, place),
    (label, type) => supplied.shift() ?? variable(label, type),
  );
}

interface Borrowed extends StateStep {
  readonly source?: StateStep;
}

/** Stands for `source`, weakened to the goal. That must wait until the holes in `source` are filled. */
export function borrowed(goal: Statement, source: StateStep): Borrowed {
  return { ...openStep(goal), source };
}

/** The derivation with a proof of its own for each borrowed step. */
export function repaid(step: Borrowed): StateStep {
  if (step.source !== undefined) return weakened(repaid(step.source), step.conclusion);
  return step.conclusion.relation === "sequent" ? step : { ...step, premises: step.premises.map(repaid) };
}
