// What the caller can do, and what it can give. Whatever it makes or sees has a key, which starts with the id of the
// move. So a move keeps its meaning when others are taken out of the play.
import type { Arrow, Type } from "../../../kernel/index.ts";

/** A value of the caller's making. A function is always new: by calling back, it can do what any other does. */
export type Gift =
  | { readonly kind: "plain"; readonly value: boolean | null }
  | { readonly kind: "int"; readonly key: number; readonly value: bigint }
  | { readonly kind: "pair" | "list"; readonly parts: readonly Gift[] }
  | { readonly kind: "function"; readonly key: number }
  /** A new cell with its contents, or a new name with none. */
  | { readonly kind: "new"; readonly key: number; readonly parts: readonly Gift[] }
  | { readonly kind: "known"; readonly key: number };

/** The target of a call is a function, that of a write is a cell, and that of a return is the call that goes on. */
export interface Move {
  readonly id: number;
  readonly kind: "call" | "return" | "write";
  readonly target: number;
  readonly gift: Gift;
}

export interface Typed {
  readonly key: number;
  readonly type: Type;
}

const KEYS_PER_MOVE = 2 ** 22;

/** Gives the keys for what is seen after a move, or for what is made for it. */
export function keysFor(id: number, use: "seen" | "made"): () => number {
  let key = (id + (use === "seen" ? 0 : 0.5)) * KEYS_PER_MOVE;
  return () => key++;
}

export function moveOfKey(key: number): number {
  return Math.floor(key / KEYS_PER_MOVE);
}

/** The type of what a move gives, from the type of the function or the cell that it concerns. */
export function giftType(kind: Move["kind"], type: Type): Type {
  return kind === "return" ? (type as Arrow).to : type.parts[0];
}

/** Decides what a type leaves open. */
export interface Chooser {
  int(): bigint;
  /** One of so many alternatives, of which the first is the plainest. */
  among(count: number, what: "boolean" | "cell"): number;
  length(): number;
}

export const PLAINEST: Chooser = { int: () => 0n, among: () => 0, length: () => 0 };

/** A gift for the move `id`. A cell in it may be one of `cells`, or one that comes earlier in the gift. */
export function giftOf(whole: Type, id: number, cells: readonly Typed[], chooser: Chooser): Gift {
  const nextKey = keysFor(id, "made");
  const made: Typed[] = [];
  function gift(type: Type): Gift {
    switch (type.kind) {
      case "bool":
        return { kind: "plain", value: chooser.among(2, "boolean") === 1 };
      case "int":
        return { kind: "int", key: nextKey(), value: chooser.int() };
      case "arrow":
        return { kind: "function", key: nextKey() };
      case "product":
        return { kind: "pair", parts: type.parts.map(gift) };
      case "list":
        return { kind: "list", parts: Array.from({ length: chooser.length() }, () => gift(type.parts[0])) };
      case "name":
      case "ref": {
        const known = [...cells, ...made].filter((cell) => cell.type === type);
        const chosen = known[known.length - chooser.among(known.length + 1, "cell")];
        if (chosen !== undefined) return { kind: "known", key: chosen.key };
        const cell: Gift = { kind: "new", key: nextKey(), parts: type.parts.map(gift) };
        made.push({ key: cell.key, type });
        return cell;
      }
      case "unit":
      case "variable":
        return { kind: "plain", value: null };
    }
  }
  return gift(whole);
}

/** The type of a part of a gift, or of something seen. */
export function partType(type: Type, position: number): Type {
  return type.parts[type.kind === "product" ? position : 0] as Type;
}

/** A gift and everything in it. */
export function piecesOf(gift: Gift): Gift[] {
  return "parts" in gift ? [gift, ...gift.parts.flatMap(piecesOf)] : [gift];
}

/** Replaces the pieces for which `change` gives something. */
export function changed(gift: Gift, change: (piece: Gift) => Gift | undefined): Gift {
  const whole = change(gift);
  if (whole !== undefined || !("parts" in gift)) return whole ?? gift;
  return { ...gift, parts: gift.parts.map((part) => changed(part, change)) };
}

export function withIntegers(move: Move, values: ReadonlyMap<number, bigint>): Move {
  const gift = changed(move.gift, (piece) =>
    piece.kind === "int" ? { ...piece, value: values.get(piece.key) ?? piece.value } : undefined,
  );
  return { ...move, gift };
}
