// Types with the abbreviations that they were written with. The kernel sees only what they mean.
import { arrow, formed, product, spend, typeSubstitution } from "../kernel/index.ts";
import type { Arrow, Container, Product, Type, TypeVariable } from "../kernel/index.ts";

/** `type name parameters = body` */
export interface Abbreviation {
  readonly kind: "abbreviation";
  readonly name: string;
  readonly parameters: readonly TypeVariable[];
  readonly body: WrittenType;
}

interface Abbreviated {
  readonly kind: "abbreviated";
  readonly abbreviation: Abbreviation;
  readonly args: readonly WrittenType[];
  readonly meaning: Type;
}

/** An arrow, a product, a cell or a list with an abbreviation somewhere in it. */
interface Composite {
  readonly kind: "composite";
  readonly parts: Parts | readonly [element: WrittenType];
  readonly meaning: Arrow | Product | Container;
}

export type WrittenType = Type | Abbreviated | Composite;
export type Former = "arrow" | "product";
type Parts = readonly [WrittenType, WrittenType];

export function meaningOf(type: WrittenType): Type {
  return "meaning" in type ? type.meaning : type;
}

export function composite(former: Former, left: WrittenType, right: WrittenType): WrittenType {
  const meaning = (former === "arrow" ? arrow : product)(meaningOf(left), meaningOf(right));
  return "meaning" in left || "meaning" in right
    ? { kind: "composite", parts: [left, right], meaning }
    : meaning;
}

export function containing(former: Container["kind"], element: WrittenType): WrittenType {
  const meaning = formed(former, [meaningOf(element)]) as Container;
  return "meaning" in element ? { kind: "composite", parts: [element], meaning } : meaning;
}

/** The type that a former with parts makes of them. */
export function fromParts(former: Former | Container["kind"], parts: readonly WrittenType[]): WrittenType {
  const [first, second] = parts as Parts;
  return former === "ref" || former === "list" ? containing(former, first) : composite(former, first, second);
}

export function abbreviated(abbreviation: Abbreviation, args: readonly WrittenType[]): WrittenType {
  const { parameters, body } = abbreviation;
  const retype = typeSubstitution(parameters.map((a, index) => [a, meaningOf(args[index] ?? a)]));
  return { kind: "abbreviated", abbreviation, args, meaning: retype(meaningOf(body)) };
}

export function substituteTypes(type: WrittenType, values: ReadonlyMap<Type, WrittenType>): WrittenType {
  const known = new Map<WrittenType, WrittenType>(values);
  function visit(part: WrittenType): WrittenType {
    if (!("meaning" in part) && !part.generic) return part;
    spend(4);
    let result = known.get(part);
    if (part.kind === "abbreviated") result ??= abbreviated(part.abbreviation, part.args.map(visit));
    else if (result === undefined) {
      const parts = allPartsOf(part);
      result = parts.length > 0 ? fromParts(meaningOf(part).kind as Former, parts.map(visit)) : part;
    }
    known.set(part, result);
    return result;
  }
  return values.size === 0 ? type : visit(type);
}

/** One step of unfolding. */
export function expansionOf({ abbreviation: { parameters, body }, args }: Abbreviated): WrittenType {
  return substituteTypes(body, new Map(parameters.map((a, index) => [a, args[index] ?? a])));
}

/** The two parts of an arrow or a product, also behind abbreviations. */
export function partsOfType(type: WrittenType): Parts | undefined {
  return meaningOf(type).parts.length === 2 ? (allPartsOf(type) as Parts) : undefined;
}

/** What a cell or a list of this type holds, also behind abbreviations. */
export function elementOf(type: WrittenType): WrittenType | undefined {
  return meaningOf(type).parts.length === 1 ? allPartsOf(type)[0] : undefined;
}

/** The parts of a type of any form. */
export function allPartsOf(type: WrittenType): readonly WrittenType[] {
  let rest = type;
  while (rest.kind === "abbreviated") rest = expansionOf(rest);
  return rest.parts;
}

/** `instance`, written as `type` is. If it is no instance of that type, it is left plain. */
export function writtenLike(type: WrittenType, instance: Type): WrittenType {
  if (meaningOf(type) === instance) return type;
  const values = new Map<Type, WrittenType>();
  const seen = new Set<Type>();
  function match(pattern: Type, target: Type): void {
    if (!pattern.generic || seen.has(pattern)) return;
    seen.add(pattern);
    if (pattern.kind === "variable") values.set(pattern, target);
    if (pattern.kind === target.kind)
      pattern.parts.forEach((part, index) => match(part, target.parts[index] as Type));
  }
  match(meaningOf(type), instance);
  const result = substituteTypes(type, values);
  return meaningOf(result) === instance ? result : instance;
}
