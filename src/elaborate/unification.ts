// Types with unknowns in them. Each part remembers the place that decided it, so that a clash has two places.
import { allPartsOf, fromParts, meaningOf, substituteTypes } from "../derive/written-types.ts";
import type { WrittenType } from "../derive/written-types.ts";
import { BOOL, spend, type Type } from "../kernel/index.ts";
import type { Range } from "../syntax/problem.ts";

export type Former = "arrow" | "product" | "ref" | "list";

export interface Unknown {
  readonly kind: "unknown";
  /** What it would rather stay, if nothing decides it. */
  readonly fallback: Type;
  solution: Shape | undefined;
}

/** A type as it was written. At a use of a definition, `unknowns` stand for its type variables. */
interface Known {
  readonly kind: "known";
  readonly type: WrittenType;
  readonly unknowns: ReadonlyMap<Type, Unknown> | undefined;
  readonly origin: Range | undefined;
}

interface Joined {
  readonly kind: Former;
  readonly parts: readonly Shape[];
  readonly origin: Range;
}

export type Shape = Unknown | Known | Joined;

export function unknown(fallback: Type = BOOL): Unknown {
  return { kind: "unknown", fallback, solution: undefined };
}

export function known(
  type: WrittenType,
  origin: Range | undefined,
  unknowns?: ReadonlyMap<Type, Unknown>,
): Shape {
  const meaning = meaningOf(type);
  return (
    unknowns?.get(meaning) ?? {
      kind: "known",
      type,
      unknowns: meaning.generic ? unknowns : undefined,
      origin,
    }
  );
}

export function joined(kind: Former, parts: readonly Shape[], origin: Range): Shape {
  return { kind, parts, origin };
}

function resolved(shape: Shape): Shape {
  let current = shape;
  spend(4);
  while (current.kind === "unknown" && current.solution !== undefined) {
    spend(1);
    current = current.solution;
  }
  if (shape.kind === "unknown" && shape !== current) shape.solution = current;
  return current;
}

/** The outermost form of a shape, as far as it is known. */
export function formOf(shape: Shape): Type["kind"] | "unknown" {
  const current = resolved(shape);
  return current.kind === "known" ? meaningOf(current.type).kind : current.kind;
}

/** The parts of a shape, if it is already known to have this form. */
export function partsAs(former: Former, shape: Shape): readonly Shape[] | undefined {
  const current = resolved(shape);
  if (current.kind !== "known") return current.kind === former ? current.parts : undefined;
  const parts = meaningOf(current.type).kind === former ? allPartsOf(current.type) : undefined;
  spend(16);
  return parts?.map((part) => known(part, current.origin, current.unknowns));
}

function mentions(type: Type, variable: Type, seen: Set<Type> = new Set()): boolean {
  if (!type.generic || seen.has(type)) return false;
  seen.add(type);
  spend(1);
  return type === variable || type.parts.some((part) => mentions(part, variable, seen));
}

/** The shapes directly inside a shape that may hold unknowns. */
function inner(shape: Shape): readonly Shape[] {
  if (shape.kind !== "known") return shape.kind === "unknown" ? [] : shape.parts;
  return [...(shape.unknowns ?? [])].flatMap(([a, value]) =>
    mentions(meaningOf(shape.type), a) ? [value] : [],
  );
}

/** The unknowns in some shapes that are still open, from left to right. */
export function openIn(shapes: Iterable<Shape>): Unknown[] {
  const [seen, open] = [new Set<Shape>(), [] as Unknown[]];
  const waiting = [...shapes].reverse();
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const shape = resolved(next);
    if (seen.has(shape)) continue;
    seen.add(shape);
    if (shape.kind === "unknown") open.push(shape);
    waiting.push(...inner(shape).toReversed());
  }
  return open;
}

/** The innermost parts of two shapes that cannot be made equal. One is an unknown only if it occurs in the other. */
export type Clash = readonly [needed: Shape, found: Shape];

export function unify(first: Shape, second: Shape): Clash | undefined {
  const [needed, found] = [resolved(first), resolved(second)];
  if (needed === found) return undefined;
  if (found.kind === "unknown" || needed.kind === "unknown") {
    const [hole, value] = found.kind === "unknown" ? [found, needed] : [needed as Unknown, found];
    if (inner(value).length > 0 && openIn([value]).includes(hole)) return [needed, found];
    hole.solution = value;
    return undefined;
  }
  if (needed.kind === "known" && found.kind === "known" && needed.unknowns === found.unknowns)
    if (meaningOf(needed.type) === meaningOf(found.type)) return undefined;
  for (const former of ["arrow", "product", "ref", "list"] as const) {
    const [these, those] = [partsAs(former, needed), partsAs(former, found)];
    if (!these || !those) continue;
    const clash = unify(these[0] as Shape, those[0] as Shape);
    return clash ?? (these[1] && unify(these[1], those[1] as Shape));
  }
  return [needed, found];
}

/** Gives the function from a shape to its type, with `open` choosing for each unknown that nothing has decided. */
export function solver(open: (hole: Unknown) => Type): (shape: Shape) => WrittenType {
  const solved = new Map<Shape, WrittenType>();
  function solve(shape: Shape): WrittenType {
    if (shape.kind === "unknown") return open(shape);
    if (shape.kind !== "known") return fromParts(shape.kind, shape.parts.map(typeOf));
    const used = [...(shape.unknowns ?? [])].filter(([a]) => mentions(meaningOf(shape.type), a));
    return substituteTypes(shape.type, new Map(used.map(([a, value]) => [a, typeOf(value)])));
  }
  function typeOf(shape: Shape): WrittenType {
    const current = resolved(shape);
    const type = solved.get(current) ?? solve(current);
    solved.set(current, type);
    return type;
  }
  return typeOf;
}
