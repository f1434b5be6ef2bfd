// Types with holes, and their unification. Each calculus brings its own type formers.
import { spend } from "../../kernel/index.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { nth } from "./list.ts";

/** A type former with its parts. A hole has no former, and links to its solution once it has one. */
export interface TypeOver<F> {
  readonly former: F | undefined;
  readonly parts: readonly TypeOver<F>[];
  /** It held no hole when it was made. */
  readonly ground: boolean;
  link?: TypeOver<F>;
  /** For a type variable that the user wrote, which is never solved. */
  readonly label?: string;
  /** For a hole that is a tuple of unknown length: the components that were projected from it, counted from 0. */
  tuple?: { readonly former: F; readonly components: Map<number, TypeOver<F>> };
}

/** The work of making a node, set so that types cannot fill the memory. */
const NODE = 200;

export function withParts<F>(former: F | undefined, parts: readonly TypeOver<F>[]): TypeOver<F> {
  spend(NODE + parts.length);
  return { former, parts, ground: former !== undefined && parts.every(({ ground }) => ground) };
}

export function formed<F>(former: F | undefined, ...parts: readonly TypeOver<F>[]): TypeOver<F> {
  return withParts(former, parts);
}

export function resolved<F>(type: TypeOver<F>): TypeOver<F> {
  let end = type;
  while (end.link !== undefined) end = end.link;
  // The links on the way are shortened, for the next time.
  for (let step = type; step.link !== undefined;) {
    const next = step.link;
    step.link = end;
    step = next;
  }
  return end;
}

export function partOf<F>(type: TypeOver<F>, index: number): TypeOver<F> {
  return resolved(nth(resolved(type).parts, index));
}

/** The type and those inside it, each once. `partsOf` says which parts to enter. */
export function subtypes<F>(
  type: TypeOver<F>,
  partsOf = ({ parts }: TypeOver<F>): Iterable<TypeOver<F>> => parts,
): TypeOver<F>[] {
  const seen = new Set([resolved(type)]);
  for (const next of seen) {
    spend(16);
    for (const part of partsOf(next)) seen.add(resolved(part));
  }
  return [...seen];
}

export function holesIn<F>(type: TypeOver<F>): TypeOver<F>[] {
  if (type.ground) return [];
  const reached = subtypes(type, ({ ground, parts, tuple }) =>
    ground ? [] : (tuple?.components.values() ?? parts),
  );
  return reached.filter(({ former }) => former === undefined);
}

export function hasHole(type: TypeOver<unknown>): boolean {
  return holesIn(type).length > 0;
}

/** The type of a tuple's component, if the type can be that of so long a tuple. */
export function componentOf<F>(whole: TypeOver<F>, former: F, index: number): TypeOver<F> | undefined {
  const type = resolved(whole);
  if (type.former !== undefined) return type.former === former ? type.parts[index] : undefined;
  if (type.label !== undefined) return undefined;
  const { components } = (type.tuple ??= { former, components: new Map<number, TypeOver<F>>() });
  const component = components.get(index) ?? formed<F>(undefined);
  components.set(index, component);
  return component;
}

/** Fills holes to make two types the same. */
export function unifyTypes<F>(one: TypeOver<F>, other: TypeOver<F>): "same" | "clash" | "cycle" {
  const pending = [[one, other] as const];
  let met: Map<TypeOver<F>, Set<TypeOver<F>>> | undefined;
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    let [left, right] = [resolved(pair[0]), resolved(pair[1])];
    if (left === right) continue;
    if (left.former !== undefined || left.label !== undefined) [left, right] = [right, left];
    if (left.former === undefined) {
      if (left.label !== undefined) return "clash";
      if (holesIn(right).includes(left)) return "cycle";
      for (const [index, component] of left.tuple?.components ?? []) {
        const counterpart = componentOf(right, left.tuple?.former as F, index);
        if (counterpart === undefined) return "clash";
        if (holesIn(component).includes(right)) return "cycle";
        pending.push([component, counterpart]);
      }
      left.link = right;
      continue;
    }
    if (left.former !== right.former || left.parts.length !== right.parts.length) return "clash";
    // Types share parts, and without this their comparison could take exponential time.
    const partners = (met ??= new Map<TypeOver<F>, Set<TypeOver<F>>>()).get(left) ?? new Set();
    if (partners.has(right)) continue;
    spend(NODE);
    met.set(left, partners.add(right));
    for (let index = left.parts.length - 1; index >= 0; index--)
      pending.push([nth(left.parts, index), nth(right.parts, index)]);
  }
  return "same";
}

/** The parts of a type that must have this former, or nothing if it cannot have it. */
export function partsAs<F>(type: TypeOver<F>, former: F, arity: number): readonly TypeOver<F>[] | undefined {
  const known = resolved(type);
  if (known.former !== undefined)
    return known.former === former && known.parts.length === arity ? known.parts : undefined;
  known.link = withParts(
    former,
    Array.from({ length: arity }, () => formed<F>(undefined)),
  );
  return known.link.parts;
}

/** Throws the problem of a phrase whose type is not the one that its place needs. */
export function mismatch(found: string, needed: string, at: Range, ...notes: readonly string[]): never {
  return fail("type-mismatch", `this has type \`${found}\`, but ${needed} is needed`, at, ...notes);
}
