// What the caller sees of one side when it gets control, and where two such sights differ.
import type { Type } from "../../../kernel/index.ts";
import type { Halt } from "./machine.ts";
import { keysFor, type Typed } from "./moves.ts";
import type { Int, Reckoner } from "./symbols.ts";
import type { Cell, Tuple, Value } from "./values.ts";

export interface Seen extends Typed {
  readonly value: Value;
  /** The parts of a pair, or the elements of a list. */
  readonly parts: readonly Seen[];
  /** The key of a cell or a name that the caller knew already. */
  readonly known: number | undefined;
}

export interface Sight {
  /** The key of the caller's function that is called. Without one, the side returns. */
  readonly callback: number | undefined;
  readonly seen: Seen;
  /** The contents of each cell that the caller knows. */
  readonly reads: readonly { readonly cell: number; readonly seen: Seen }[];
  readonly newFunctions: readonly Seen[];
  readonly newCells: readonly Seen[];
  readonly size: number;
}

export type Response = Sight | "diverges" | "runs";

export interface KnownCell extends Typed {
  readonly value: Value;
}

const NO_PARTS: readonly Seen[] = [];
/** Sharing can make a value far larger than the run that built it. */
const LARGEST = 100_000;

/** `result` is the type of what the side would return after the move `id`. */
export function responseOf(
  halt: Halt,
  result: Type,
  id: number,
  cells: readonly KnownCell[],
  store: readonly Value[],
): Response {
  if (halt.kind === "diverges" || halt.kind === "runs") return halt.kind;
  const nextKey = keysFor(id, "seen");
  const [newFunctions, newCells, known] = [[] as Seen[], [] as Seen[], [...cells]];
  let size = 0;
  function look(value: Value, type: Type): Seen {
    const key = nextKey();
    const isCell = type.kind === "ref" || type.kind === "name";
    const earlier = isCell ? known.find((cell) => cell.value === value) : undefined;
    const seen = {
      key,
      type,
      value,
      parts: ++size > LARGEST ? NO_PARTS : partsOf(value, type),
      known: earlier?.key,
    };
    if (type.kind === "arrow") newFunctions.push(seen);
    if (isCell && earlier === undefined) {
      newCells.push(seen);
      known.push(seen);
    }
    return seen;
  }
  function partsOf(value: Value, type: Type): readonly Seen[] {
    if (type.kind === "product")
      return [look((value as Tuple).left, type.left), look((value as Tuple).right, type.right)];
    if (type.kind !== "list") return NO_PARTS;
    const elements: Seen[] = [];
    for (let rest = value; rest !== null; rest = (rest as Tuple).right)
      elements.push(look((rest as Tuple).left, type.parts[0]));
    return elements;
  }
  const callback = halt.kind === "calls" ? halt.callback : undefined;
  const seen = look(halt.value, callback?.type.from ?? result);
  const reads = [];
  // Reading may lead to more cells, and the loop reaches those too.
  for (const { key, type, value } of known)
    if (type.kind === "ref")
      reads.push({ cell: key, seen: look(store[(value as Cell).address] as Value, type.parts[0]) });
  return size > LARGEST ? "runs" : { callback: callback?.key, seen, reads, newFunctions, newCells, size };
}

export type Both<T> = readonly [T, T];

function firstDifference(a: Seen, b: Seen, reckoner: Reckoner): Both<Seen> | undefined {
  const { kind } = a.type;
  if (kind === "int") return reckoner.equal(a.value as Int, b.value as Int) ? undefined : [a, b];
  if (a.known !== b.known || a.parts.length !== b.parts.length || (kind === "bool" && a.value !== b.value))
    return [a, b];
  for (const [at, part] of a.parts.entries()) {
    const found = firstDifference(part, b.parts[at] as Seen, reckoner);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The first values that differ, where both sides return or both call one function. */
export function differenceBetween(a: Sight, b: Sight, reckoner: Reckoner): Both<Seen> | undefined {
  let found = firstDifference(a.seen, b.seen, reckoner);
  for (const [at, { seen }] of a.reads.entries())
    found ??= firstDifference(seen, b.reads[at]?.seen as Seen, reckoner);
  return found;
}
