// Types with the abbreviations that they were written with. The kernel sees only what they mean.
import { arrow, product, spend, typeSubstitution } from "../kernel/index.ts";
import type { Arrow, Product, Type, TypeVariable } from "../kernel/index.ts";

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

/** An arrow or a product with an abbreviation somewhere in it. */
interface Composite {
  readonly kind: "composite";
  readonly parts: Parts;
  readonly meaning: Arrow | Product;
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
      const parts = partsOfType(part);
      result = parts ? composite(meaningOf(part).kind as Former, visit(parts[0]), visit(parts[1])) : part;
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
  let rest = type;
  while (rest.kind === "abbreviated") rest = expansionOf(rest);
  if (rest.kind === "composite") return rest.parts;
  if (rest.kind === "arrow") return [rest.from, rest.to];
  return rest.kind === "product" ? [rest.left, rest.right] : undefined;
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
    const targets = partsOfType(target);
    if (targets) partsOfType(pattern)?.forEach((part, index) => match(part as Type, targets[index] as Type));
  }
  match(meaningOf(type), instance);
  const result = substituteTypes(type, values);
  return meaningOf(result) === instance ? result : instance;
}
