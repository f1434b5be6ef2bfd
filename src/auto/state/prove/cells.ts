// Which cells a value can reach, which belong to an island, and which are about to become public.
import { freeAtoms, subtermsOf } from "../../../derive/terms.ts";
import { isAtom, occursFree, type Atom, type Term, type Variable } from "../../../kernel/index.ts";
import { BOTH, isOperation } from "../../../kernel/state/index.ts";
import type { Cell, Island, Running, Sequent, Side, Sides } from "../../../kernel/state/index.ts";

type TermsGoal = Sequent<Running>;

export function isAddress(term: Term): term is Atom {
  return isAtom(term) && (term.type.kind === "ref" || term.type.kind === "name");
}

export function ownedCell({ claim }: TermsGoal, side: Side, address: Term): Cell | undefined {
  return claim.cells.find((cell) => cell.side === side && cell.address === address);
}

/** The cells and names that some values mention, directly or through owned cells that `isEntered`. */
export function reachableAddresses(
  goal: TermsGoal,
  side: Side,
  roots: readonly Term[],
  isEntered: (cell: Cell) => boolean = () => true,
): Atom[] {
  const addressesIn = (term: Term): Atom[] => freeAtoms(term).toArray().filter(isAddress);
  const found = new Set(roots.flatMap(addressesIn));
  for (const address of found) {
    const cell = ownedCell(goal, side, address);
    if (cell !== undefined && isEntered(cell)) for (const next of addressesIn(cell.contents)) found.add(next);
  }
  return [...found];
}

/** The owned cells that some values can reach, keeping to those that are wanted. */
export function reachableCells(
  goal: TermsGoal,
  side: Side,
  roots: readonly Term[],
  isWanted: (cell: Cell) => boolean = () => true,
): Cell[] {
  return reachableAddresses(goal, side, roots, isWanted)
    .flatMap((address) => ownedCell(goal, side, address) ?? [])
    .filter(isWanted);
}

/** The island whose invariant names this cell. */
export function islandOwning({ islands }: Sequent, side: Side, address: Term): Island | undefined {
  return islands.findLast(({ invariant }) =>
    invariant.cases.some(({ cells }) => cells.some((cell) => cell.side === side && cell.address === address)),
  );
}

export function isShared({ related }: Sequent, atom: Term): atom is Variable {
  return isAtom(atom) && related.some(({ left, right }) => left === atom && right === atom);
}

/** The two values that an atom of one side is known to be one of. */
export function relatedTo({ related }: Sequent, side: Side, atom: Term): Sides | undefined {
  return related.find((sides) => sides[side] === atom);
}

/** What the caller will see: the given values, and what the open public cells hold. */
export function withPublicContents(
  goal: TermsGoal,
  values: readonly Sides[],
  kept: readonly Variable[],
): Sides[] {
  const contents = goal.islands.flatMap(({ pair, status, name }) => {
    if (pair === undefined || status !== "open" || kept.includes(name)) return [];
    const [left, right] = BOTH.map((side) => ownedCell(goal, side, pair[side])?.contents);
    return left && right ? [{ left, right }] : [];
  });
  return [...values, ...contents];
}

/** Two private cells or names that stand in the same place in two values. */
export function pairToShare(goal: TermsGoal, { left, right }: Sides): Sides | undefined {
  if (left.kind === "pair" && right.kind === "pair")
    return (
      pairToShare(goal, { left: left.left, right: right.left }) ??
      pairToShare(goal, { left: left.right, right: right.right })
    );
  if (isOperation(left, "cons") && isOperation(right, "cons"))
    return pairToShare(goal, { left: left.arg, right: right.arg });
  const pair = { left, right };
  const isPrivate = (side: Side): boolean =>
    ownedCell(goal, side, pair[side]) !== undefined && islandOwning(goal, side, pair[side]) === undefined;
  return BOTH.every(isPrivate) ? pair : undefined;
}

/** The private cells that some values can reach, and that no island has. */
export function escapingCells(goal: TermsGoal, values: readonly Sides[]): Cell[] {
  const isLoose = ({ side, address }: Cell): boolean => islandOwning(goal, side, address) === undefined;
  return BOTH.flatMap((side) =>
    reachableCells(
      goal,
      side,
      values.map((sides) => sides[side]),
      isLoose,
    ),
  );
}

/** One of these islands that is not open. */
export function closedAmong({ islands }: Sequent, names: readonly Variable[]): Island | undefined {
  return islands.find(({ name, status }) => status !== "open" && names.includes(name));
}

/** Whether a term does more with a cell than read and write it. */
function mayHandOut(term: Term, address: Atom): boolean {
  if (term === address || !occursFree(address, term)) return term === address;
  const [cell, value] = isOperation(term, "set") ? subtermsOf(term.arg) : [];
  if (cell === address && value !== undefined) return mayHandOut(value, address);
  if (isOperation(term, "get") && term.arg === address) return false;
  return subtermsOf(term).some((part) => mayHandOut(part, address));
}

/** Of the cells that some values capture, one of each side that they may hand out later. */
export function pairToPublish(cells: readonly Cell[], values: readonly Sides[]): Sides | undefined {
  const [lefts, rights] = BOTH.map((side) =>
    cells.flatMap(({ side: own, address }) =>
      own === side && values.some((sides) => mayHandOut(sides[side], address as Atom)) ? address : [],
    ),
  ) as [Term[], Term[]];
  return lefts.flatMap((left) =>
    rights.flatMap((right) => (right.type === left.type ? { left, right } : [])),
  )[0];
}
