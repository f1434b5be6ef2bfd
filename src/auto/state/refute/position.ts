// Where a play stands whenever the caller has control.
import type { Type } from "../../../kernel/index.ts";
import { giftOf, PLAINEST, type Move, type Typed } from "./moves.ts";
import type { Both, Response, Seen, Sight } from "./sights.ts";
import type { Condition } from "./symbols.ts";
import type { Callback, Frame, Value } from "./values.ts";

/** A function, a cell or a name that the caller has. Lists like `values` have an entry for each side still in play. */
export interface Held extends Typed {
  readonly values: readonly Value[];
}

/** A call of the caller's function that has not returned. It was made within the call `within`, of type `result`. */
export interface Pending {
  readonly callback: Callback;
  readonly within: number;
  readonly result: Type;
  readonly frames: readonly (Frame | undefined)[];
  readonly outer: Pending | undefined;
  readonly depth: number;
}

export interface Parting {
  /** The id of the move that the sides answered differently. */
  readonly id: number;
  /** The side that plays on: 0 for the left. */
  readonly side: number;
  /** What the other side did. */
  readonly other: Response;
  /** The values that differ, with that of `side` first, unless the sides did different things. */
  readonly values: Both<Seen> | undefined;
}

export interface Position {
  readonly previous: Position | undefined;
  readonly move: Move;
  /** The number of moves so far. */
  readonly length: number;
  /** What the move led to. A write leads to nothing. */
  readonly sight: Sight | undefined;
  readonly parting: Parting | undefined;
  readonly stores: readonly (readonly Value[])[];
  readonly functions: readonly Held[];
  readonly cells: readonly Held[];
  readonly pending: Pending | undefined;
  readonly path: Condition | undefined;
  /** A hash of the branches that the last move took. */
  readonly trail: number;
  /** The transitions that it took, on both sides together. */
  readonly transitions: number;
}

/** What a move leads to: one position, or one for each side that can go on after they part. */
export interface Outcome {
  readonly positions: readonly Position[];
  readonly path: Condition | undefined;
  /** Whether `path` has all the conditions for this outcome. */
  readonly isExact: boolean;
  /** Whether a run was given up. */
  readonly isCut: boolean;
}

export interface Manner {
  /** The most transitions that a side may make in answer to a move. */
  readonly fuel: number;
  /** Whether the caller's integers are followed as formulas. */
  readonly isSymbolic: boolean;
}

export function isWon({ parting, pending }: Position): boolean {
  return parting !== undefined && pending === undefined;
}

/** The positions of a play, from the one that the programs open with. */
export function positionsUpTo(last: Position): Position[] {
  const positions = [];
  for (let at = last; at.previous !== undefined; at = at.previous) positions.push(at);
  return positions.reverse();
}

export function movesUpTo(last: Position): Move[] {
  return positionsUpTo(last)
    .slice(1)
    .map(({ move }) => move);
}

/** The return with the plainest value. */
export function plainReturn({ within, callback }: Pending, id: number): Move {
  return { id, kind: "return", target: within, gift: giftOf(callback.type.to, id, [], PLAINEST) };
}
