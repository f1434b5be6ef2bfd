// The identifiers by which a person speaks of the atoms of a goal.
import { unusedLabel } from "../../derive/atoms.ts";
import { freeAtoms } from "../../derive/terms.ts";
import { isAtom, variable, type Atom, type Term } from "../../kernel/index.ts";
import type { Cell, Claim, Sequent, StateJudgement } from "../../kernel/state/index.ts";
import { Naming } from "../../syntax/naming.ts";

export function atomsIn(terms: readonly Term[]): Atom[] {
  return [...new Set(terms.flatMap((term) => freeAtoms(term).toArray()))];
}

function termsOf(claim: Claim): Term[] {
  switch (claim.kind) {
    case "terms":
      return [
        claim.left,
        claim.right,
        ...claim.cells.flatMap(({ address, contents }) => [address, contents]),
      ];
    case "values":
      return [claim.left, claim.right];
    case "fact":
      return [claim.formula];
    case "spec":
      return [claim.spec.before.left, claim.spec.before.right];
  }
}

/** The cells that the goal owns, and those that its invariants do. */
function cellsOf({ claim, islands }: Sequent): Cell[] {
  const kept = islands.flatMap(({ invariant }) => invariant.cases.flatMap(({ cells }) => cells));
  return [...kept, ...(claim.kind === "terms" ? claim.cells : [])];
}

/** The atoms that the claim and the invariants mention. */
export function liveAtoms(goal: Sequent): Set<Atom> {
  const states = goal.islands.flatMap(({ status, state }) => (status === "open" ? state : []));
  const terms = [...termsOf(goal.claim), ...cellsOf(goal).map(({ address }) => address), ...states];
  return new Set(atomsIn(terms).filter((atom) => goal.scope.atoms.has(atom)));
}

/** Oldest first. */
export function atomsOf({ scope }: Sequent): Atom[] {
  const atoms: Atom[] = [];
  for (let link = scope.order; link !== undefined; link = link.earlier) atoms.push(link.atom);
  return atoms.reverse();
}

const twins = new WeakMap<Term, Atom>();

/** What a formula reads a cell by. A cell of the caller's is one variable on both sides, so the right has a twin of it. */
export function handleOf({ side, address }: Cell, goal: Sequent): Term {
  const isOnBoth =
    side === "right" && cellsOf(goal).some((cell) => cell.side === "left" && cell.address === address);
  if (!isOnBoth) return address;
  if (!twins.has(address)) twins.set(address, variable(`${(address as Atom).label}'`, address.type));
  return twins.get(address) as Atom;
}

export function ownedCell(goal: Sequent, handle: Term): Cell | undefined {
  return goal.claim.kind === "terms"
    ? goal.claim.cells.find((cell) => handleOf(cell, goal) === handle)
    : undefined;
}

/** Where labels clash, a cell on the right gets a prime. Otherwise what is in use keeps its label, and the rest get numbers. */
export function identifiersOf(goal: StateJudgement): ReadonlyMap<string, Atom> {
  if (goal.relation !== "sequent") return new Naming(goal).visible;
  const identifiers = new Map<string, Atom>();
  const named = new Set<Atom>();
  const give = (atom: Term, label: string): void => {
    if (!isAtom(atom) || named.has(atom) || !goal.scope.atoms.has(atom)) return;
    const free = unusedLabel(label, (candidate) => identifiers.has(candidate));
    identifiers.set(free, atom);
    named.add(atom);
  };
  const [atoms, cells, live] = [atomsOf(goal), cellsOf(goal), liveAtoms(goal)];
  const addresses = (side: string): Atom[] =>
    atoms.filter((atom) => cells.some((cell) => cell.side === side && cell.address === atom));
  for (const cell of addresses("left")) give(cell, cell.label);
  const onLeft = new Set(identifiers.keys());
  for (const cell of addresses("right")) give(cell, onLeft.has(cell.label) ? `${cell.label}'` : cell.label);
  const rest = [...atoms.filter((atom) => live.has(atom)), ...atoms.toReversed()];
  for (const atom of rest) if (!identifiers.has(atom.label)) give(atom, atom.label);
  for (const atom of rest) give(atom, atom.label);
  for (const [label, atom] of [...identifiers]) {
    const twin = cells.find((cell) => cell.address === atom && handleOf(cell, goal) !== atom);
    if (twin !== undefined && !identifiers.has(`${label}'`))
      identifiers.set(`${label}'`, handleOf(twin, goal) as Atom);
  }
  return identifiers;
}

export function labelsIn(goal: StateJudgement): Map<Atom, string> {
  return new Map([...identifiersOf(goal)].map(([label, atom]) => [atom, label]));
}
