// Prints types. A few abbreviations can stand for millions of nodes, so a text has only so much room for them.
import {
  elementOf,
  expansionOf,
  meaningOf,
  partsOfType,
  type Abbreviation,
  type WrittenType,
} from "../derive/written-types.ts";
import type { Term } from "../kernel/index.ts";

/** The name under which a term or an abbreviation is shown, if it should be shown folded. */
export type Folding = (item: Term | Abbreviation) => string | undefined;

/** Shows every abbreviation, in scope or not. It is for a type that is only read by a person. */
export const AS_DECLARED: Folding = (item) => (item.kind === "abbreviation" ? item.name : undefined);

/** How many more nodes of types may be printed. */
export interface Room {
  nodes: number;
}

/** A type of this many nodes is always shown whole. The larger ones of one text share `SHARED_NODES`. */
const [OWN_NODES, SHARED_NODES] = [200, 100_000];

export function roomForTypes(): Room {
  return { nodes: SHARED_NODES };
}

const [OPEN, PRODUCT, APPLIED, ARGUMENT] = [0, 1, 2, 3];
const BASIC_TYPES = { bool: "o", name: "ν", unit: "unit", int: "int" };

function typeAt(type: WrittenType, position: number, folding: Folding | undefined, room: Room): string {
  if (--room.nodes < 0) return "…";
  const bracketed = (text: string, tightness: number): string => (position > tightness ? `(${text})` : text);
  const visible = (part: WrittenType): WrittenType => {
    if (folding === undefined) return meaningOf(part);
    const isHidden = part.kind === "abbreviated" && folding(part.abbreviation) !== part.abbreviation.name;
    return isHidden ? visible(expansionOf(part)) : part;
  };
  let rest = visible(type);
  if (rest.kind === "abbreviated") {
    const words = [rest.abbreviation.name, ...rest.args.map((arg) => typeAt(arg, ARGUMENT, folding, room))];
    return bracketed(words.join(" "), words.length > 1 ? APPLIED : ARGUMENT);
  }
  const former = meaningOf(rest);
  if (former.kind === "variable") return former.label;
  if (former.kind === "ref" || former.kind === "list")
    return bracketed(
      `${typeAt(elementOf(rest) ?? former.parts[0], APPLIED, folding, room)} ${former.kind}`,
      APPLIED,
    );
  if (former.kind !== "arrow" && former.kind !== "product") return BASIC_TYPES[former.kind];
  const [symbol, tightness] = former.kind === "arrow" ? ["→", OPEN] : ["×", PRODUCT];
  let text = "";
  while (room.nodes >= 0 && rest.kind !== "abbreviated" && meaningOf(rest).kind === former.kind) {
    const [left, right] = partsOfType(rest) ?? [rest, rest];
    if (text !== "") room.nodes--;
    text += `${typeAt(left, tightness + 1, folding, room)} ${symbol} `;
    rest = visible(right);
  }
  return bracketed(text + typeAt(rest, tightness, folding, room), tightness);
}

/** A type that has no room keeps its abbreviations, and if that is not enough it is cut short with `…`. */
export function printType(
  type: WrittenType,
  folding?: Folding,
  room: Room = folding === AS_DECLARED ? { nodes: 0 } : roomForTypes(),
): string {
  const allowed = Math.max(OWN_NODES, room.nodes);
  const shown = meaningOf(type).size > allowed ? (folding ?? AS_DECLARED) : folding;
  const left = { nodes: allowed };
  const text = typeAt(type, OPEN, shown, left);
  if (allowed - left.nodes > OWN_NODES) room.nodes = left.nodes;
  return left.nodes < 0 ? typeAt(type, OPEN, shown, { nodes: OWN_NODES }) : text;
}
