// A goal as tactics will present it, beside the step of a derivation that proves it. Tactics choose their own
// atoms for the binders that they open, so the two differ by a renaming, which is kept up to date here.
import { SIDES, type Side } from "../../derive/steps.ts";
import { freeAtoms, substituteAll } from "../../derive/terms.ts";
import { bind, isInstance, isRelational, lookUp } from "../../kernel/index.ts";
import type { Atom, AtomMap, AtomSet, Judgement, Step, Term } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printTerm } from "../../syntax/printer.ts";
import type { Goal } from "../nu/goal.ts";

/** For each side, the goal's atom for each of the derivation's. One that is not listed stands for itself. */
export type Renamings = Readonly<Record<Side, AtomMap<Atom>>>;

export const UNRENAMED: Renamings = { left: undefined, right: undefined };

export interface Focus {
  readonly goal: Goal;
  readonly step: Step;
  readonly atoms: Renamings;
}

export function renamed(atoms: AtomMap<Atom>, atom: Atom): Atom {
  return lookUp(atoms, atom) ?? atom;
}

function restrictedTo(term: Term, atoms: AtomMap<Atom>): Map<Atom, Term> {
  const pairs = freeAtoms(term)
    .toArray()
    .map((atom) => [atom, renamed(atoms, atom)] as const);
  return new Map(pairs.filter(([from, to]) => from !== to));
}

/** Whether a term of the goal is a term of the derivation. */
export function corresponds(shown: Term, derived: Term, atoms: AtomMap<Atom>): boolean {
  return shown.size === derived.size && isInstance(shown, derived, restrictedTo(derived, atoms));
}

export function sameSides(shown: Judgement, derived: Judgement, atoms: Renamings): boolean {
  return (
    shown.relation === derived.relation &&
    SIDES.every((side) => corresponds(shown[side], derived[side], atoms[side]))
  );
}

/** A term of the derivation, as it is written on one side of the goal. */
export function written({ goal, atoms }: Focus, derived: Term, side: Side): string {
  return printTerm(substituteAll(derived, restrictedTo(derived, atoms[side])), {
    naming: Naming.ofSides(goal.judgement)[side],
  });
}

/** The atoms of one side that `inner` has and `outer` lacks, in the order in which they were brought in. */
function added(inner: Judgement, outer: Judgement | undefined, side: Side): Atom[] {
  const had = (
    outer === undefined
      ? []
      : [outer.variables, isRelational(outer) ? outer.span[`${side}Names`] : outer.names]
  ) as AtomSet[];
  const names = isRelational(inner)
    ? inner.span.entries().flatMap((entry) => entry[side] ?? [])
    : inner.names.toArray();
  return [...inner.variables.toArray(), ...names].filter((atom) => !had.some((set) => set.has(atom)));
}

/** The focus on a subgoal that a tactic made, and the premise that proves it. Without `outer`, every atom is new. */
export function descend(outer: Focus | undefined, goal: Goal, step: Step): Focus {
  const [left, right] = SIDES.map((side) => {
    const shown = added(goal.judgement, outer?.goal.judgement, side);
    const derived = added(step.conclusion, outer?.step.conclusion, side);
    return derived.reduce(
      (atoms, atom, index) => bind(atoms, atom, shown[index] ?? atom),
      outer?.atoms[side],
    );
  });
  return { goal, step, atoms: { left, right } };
}

/** The focus on a premise that has the context of one side only, or that of the other side of a symmetry. */
export function onOneSide({ atoms }: Focus, side: Side, goal: Goal, step: Step): Focus {
  return { goal, step, atoms: { left: atoms[side], right: atoms[side] } };
}
