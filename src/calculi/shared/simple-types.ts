// Simple types with unknowns: unification, instances of a definition's type, and printing.
import { LimitExceeded, spend } from "../../kernel/index.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { bracketed, IN_A_MESSAGE, joined, render, type Piece } from "./traversal.ts";

/** A head is equal only to itself. One with a single argument is printed before it. */
export interface Head {
  readonly name: string;
}

interface Applied {
  readonly head: Head;
  readonly args: readonly Type[];
  /** It held no unknown when it was made. */
  readonly ground: boolean;
  visit: number;
}

interface Unknown {
  readonly head: undefined;
  solution: Type | undefined;
  /** For a type variable that the user wrote, which is never solved. */
  readonly label: string | undefined;
  /** For a tuple of unknown length: the components that were projected from it, counted from 0. */
  components: Map<number, Type> | undefined;
  visit: number;
}

export type Type = Applied | Unknown;

export const FUNCTION: Head = { name: "→" };
export const PRODUCT: Head = { name: "×" };

/** The work of making a node, set so that types cannot fill the memory. */
const NODE = 200;

export function applied(head: Head, ...args: readonly Type[]): Type {
  return withArguments(head, args);
}

export function withArguments(head: Head, args: readonly Type[]): Type {
  spend(NODE + args.length);
  return { head, args, ground: args.every((arg) => arg.head !== undefined && arg.ground), visit: 0 };
}

export function unknownType(label?: string): Type {
  spend(NODE);
  return { head: undefined, solution: undefined, label, components: undefined, visit: 0 };
}

export function resolved(type: Type): Type {
  let end = type;
  while (end.head === undefined && end.solution !== undefined) end = end.solution;
  for (let link = type; link.head === undefined && link.solution !== undefined;)
    [link.solution, link] = [end, link.solution];
  return end;
}

let visits = 0;

/** Whether some part of a type passes the test. A shared part is tried once; `skip` prunes. */
function somePart(root: Type, test: (part: Type) => boolean, skipGround: boolean): boolean {
  const [pending, visit] = [[root], ++visits];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const part = resolved(next);
    spend(4);
    if (part.visit === visit || (skipGround && part.head !== undefined && part.ground)) continue;
    part.visit = visit;
    if (test(part)) return true;
    for (const arg of part.head === undefined ? (part.components?.values() ?? []) : part.args)
      pending.push(arg);
  }
  return false;
}

export function headsIn(type: Type): Set<Head> {
  const heads = new Set<Head>();
  somePart(type, ({ head }) => head !== undefined && !heads.add(head), false);
  return heads;
}

/** The type of a tuple's component, if the type can be that of so long a tuple. */
export function componentOf(tuple: Type, index: number): Type | undefined {
  const type = resolved(tuple);
  if (type.head !== undefined) return type.head === PRODUCT ? type.args[index] : undefined;
  if (type.label !== undefined) return undefined;
  const component = type.components?.get(index) ?? unknownType();
  (type.components ??= new Map()).set(index, component);
  return component;
}

function unify(one: Type, other: Type): "same" | "clash" | "cycle" {
  const pending = [[one, other] as const];
  let met: Map<Type, Set<Type>> | undefined;
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    let [left, right] = [resolved(pair[0]), resolved(pair[1])];
    if (left === right) continue;
    if (left.head !== undefined || left.label !== undefined) [left, right] = [right, left];
    if (left.head === undefined) {
      if (left.label !== undefined) return "clash";
      if (somePart(right, (part) => part === left, true)) return "cycle";
      for (const [index, component] of left.components ?? []) {
        const counterpart = componentOf(right, index);
        if (counterpart === undefined) return "clash";
        if (somePart(component, (part) => part === right, true)) return "cycle";
        pending.push([component, counterpart]);
      }
      left.solution = right;
      continue;
    }
    if (right.head === undefined || left.head !== right.head || left.args.length !== right.args.length)
      return "clash";
    // Types share parts, and without this their comparison could take exponential time.
    const partners = (met ??= new Map<Type, Set<Type>>()).get(left) ?? new Set();
    if (partners.has(right)) continue;
    spend(NODE);
    met.set(left, partners.add(right));
    for (const [index, arg] of left.args.entries()) pending.push([arg, right.args[index] ?? arg]);
  }
  return "same";
}

/** Makes `found` the type `wanted`, or fails. `role` is what has the type, such as "this argument". */
export function expectType(found: Type, wanted: Type, at: Range, role: string, ...advice: string[]): void {
  const outcome = unify(found, wanted);
  if (outcome === "same") return;
  const print = typePrinter(IN_A_MESSAGE, found, wanted);
  fail(
    "type-mismatch",
    `${role} has type \`${print(found)}\`, but \`${print(wanted)}\` is needed`,
    at,
    ...(outcome === "cycle" ? ["No type is a part of itself."] : []),
    ...(advice.length > 0 ? advice : ["Change the term, or the types that are written around it."]),
  );
}

/** The most parts with unknowns in them that the type of a definition may have. */
const MAX_INSTANCE = 20_000;

/** A copy with new unknowns, those that the user wrote included. */
export function instanceOf(scheme: Type): Type {
  const copies = new Map<Type, Type>();
  const copy = (part: Type): Type => {
    const type = resolved(part);
    if (type.head !== undefined && type.ground) return type;
    const known = copies.get(type);
    if (known !== undefined) return known;
    if (copies.size > MAX_INSTANCE) throw new LimitExceeded("size");
    const made = type.head === undefined ? unknownType() : withArguments(type.head, type.args.map(copy));
    if (type.head === undefined && made.head === undefined && type.components !== undefined)
      made.components = new Map([...type.components].map(([index, component]) => [index, copy(component)]));
    copies.set(type, made);
    return made;
  };
  return copy(scheme);
}

interface Placed {
  readonly type: Type;
  /** 0 takes anything, 1 no function, 2 no product either. */
  readonly tightness: number;
}

/** Prints these types, with the same letters for their unknowns. A tuple of unknown length is the shortest that fits. */
function typePrinter(maxLength: number, ...types: readonly Type[]): (type: Type) => string {
  const taken = new Set<string | undefined>();
  for (const type of types) somePart(type, (part) => part.head === undefined && !taken.add(part.label), true);
  const letters = new Map<Type, string>();
  let count = 0;
  const letterOf = (type: Unknown): string => {
    let letter = type.label ?? letters.get(type);
    for (; letter === undefined; count++) {
      const next = `'${String.fromCharCode(97 + (count % 26))}${count < 26 ? "" : Math.floor(count / 26)}`;
      if (!taken.has(next)) letters.set(type, (letter = next));
    }
    return letter;
  };
  const shortest = new Map<Type, Type>();
  const shortestTuple = (type: Unknown, components: ReadonlyMap<number, Type>): Type => {
    const length = Math.max(1, ...components.keys()) + 1;
    const args = (): Type[] => Array.from({ length }, (_, index) => components.get(index) ?? unknownType());
    const tuple = shortest.get(type) ?? withArguments(PRODUCT, args());
    shortest.set(type, tuple);
    return tuple;
  };
  const expand = ({ type: part, tightness }: Placed): readonly Piece<Placed>[] => {
    const type = resolved(part);
    if (type.head === undefined)
      return [type.components ? { type: shortestTuple(type, type.components), tightness } : letterOf(type)];
    const args = type.args.map((arg, index) => ({
      type: arg,
      tightness: type.head === FUNCTION ? 1 - index : 2,
    }));
    if (type.head === FUNCTION) return bracketed(tightness > 0, joined(args, " → "));
    if (type.head !== PRODUCT) return [type.head.name, ...args];
    return args.length === 0 ? ["1"] : bracketed(tightness > 1, joined(args, " × "));
  };
  return (type) => render({ type, tightness: 0 }, expand, maxLength);
}

export function printType(type: Type, maxLength = Infinity): string {
  return typePrinter(maxLength, type)(type);
}
