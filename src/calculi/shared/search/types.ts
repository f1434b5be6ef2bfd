// Monomorphic types with holes, for calculi whose annotations are optional.
import { spend } from "../../../kernel/index.ts";
import { fail, type Range } from "../../../syntax/problem.ts";
import { nth } from "./list.ts";

/** A type former with its parts. A hole has no former, and links to its solution once it has one. */
export interface TypeOver<F> {
  readonly former: F | undefined;
  readonly parts: readonly TypeOver<F>[];
  link?: TypeOver<F>;
}

export function formed<F>(former: F | undefined, ...parts: readonly TypeOver<F>[]): TypeOver<F> {
  return { former, parts };
}

export function resolved<F>(type: TypeOver<F>): TypeOver<F> {
  let end = type;
  while (end.link !== undefined) end = end.link;
  if (end !== type) type.link = end;
  return end;
}

/** The type and those inside it, each once. `partsOf` says which parts to enter. */
export function subtypes<F>(
  type: TypeOver<F>,
  partsOf = ({ parts }: TypeOver<F>): readonly TypeOver<F>[] => parts,
): TypeOver<F>[] {
  const seen = new Set([resolved(type)]);
  for (const next of seen) {
    spend(16);
    for (const part of partsOf(next)) seen.add(resolved(part));
  }
  return [...seen];
}

export function hasHole(type: TypeOver<unknown>): boolean {
  return subtypes(type).some(({ former }) => former === undefined);
}

/** Fills holes to make two types the same, and says whether it could. */
export function unifyTypes<F>(first: TypeOver<F>, second: TypeOver<F>): boolean {
  const [one, other] = [resolved(first), resolved(second)];
  if (one === other) return true;
  spend(32);
  if (one.former === undefined) {
    if (subtypes(other).includes(one)) return false;
    one.link = other;
    return true;
  }
  if (other.former === undefined) return unifyTypes(other, one);
  return (
    one.former === other.former &&
    one.parts.length === other.parts.length &&
    one.parts.every((part, index) => unifyTypes(part, nth(other.parts, index)))
  );
}

/** The parts of a type that must have this former, or nothing if it cannot have it. */
export function partsAs<F>(type: TypeOver<F>, former: F, arity: number): readonly TypeOver<F>[] | undefined {
  const known = resolved(type);
  if (known.former !== undefined)
    return known.former === former && known.parts.length === arity ? known.parts : undefined;
  known.link = { former, parts: Array.from({ length: arity }, () => formed<F>(undefined)) };
  return known.link.parts;
}

/** Throws the problem of a phrase whose type is not the one that its place needs. */
export function mismatch(found: string, needed: string, at: Range, ...notes: readonly string[]): never {
  return fail("type-mismatch", `this has type \`${found}\`, but ${needed} is needed`, at, ...notes);
}
