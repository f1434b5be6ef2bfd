// The conditions on types that can be checked only when the whole declaration has been read.
import { spend } from "../../kernel/index.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { hasHole, mismatch, resolved, unifyTypes } from "../shared/types.ts";
import { BOOL, hole, NAME, briefType, PROP, requireEquality, requireNameSort, type Type } from "./types.ts";

interface Use {
  readonly type: Type;
  readonly at: Range;
}

interface Projection extends Use {
  readonly index: number;
  readonly result: Type;
}

const PROP_IS_NOT_BOOL = [
  "A constraint succeeds or fails; it gives no boolean. Write `if x = y then a else b` as `(x = y & a) ∨ (x # y & b)`.",
  "`T` alone is the empty constraint. The booleans are `true` and `false`, or `T ()` and `F ()`.",
];

export function requireKnown(type: Type, at: Range): void {
  if (!hasHole(type)) return;
  fail(
    "ambiguous-type",
    `cannot infer the type of this: so far it is \`${briefType(type)}\``,
    at,
    "Give a type, as in `∃x:bool. e`, `λx:bool. e` or `(e : bool)`. αML has no polymorphism.",
  );
}

export class Inference {
  readonly #names: Use[] = [];
  readonly #equalities: Use[] = [];
  readonly #given: Use[] = [];
  #projections: Projection[] = [];

  expect(found: Type, needed: Type, at: Range): void {
    if (unifyTypes(found, needed) === "same") return;
    const both = [resolved(found), resolved(needed)];
    const notes =
      both.includes(PROP) && both.includes(BOOL)
        ? PROP_IS_NOT_BOOL
        : ["Change it, or what it must agree with."];
    mismatch(briefType(found), `\`${briefType(needed)}\``, at, ...notes);
  }

  /** Some name sort. It is `name` if nothing says which. */
  nameSort(at: Range): Type {
    const type = hole();
    this.#names.push({ type, at });
    return type;
  }

  needEquality(type: Type, at: Range): void {
    this.#equalities.push({ type, at });
  }

  needKnown(type: Type, at: Range): void {
    this.#given.push({ type, at });
  }

  component(type: Type, index: number, at: Range): Type {
    const projection = { type, index, at, result: hole() };
    if (!this.#project(projection)) this.#projections.push(projection);
    return projection.result;
  }

  finish(): void {
    for (let before = Infinity; this.#projections.length < before;) {
      before = this.#projections.length;
      spend(8 * before);
      this.#projections = this.#projections.filter((projection) => !this.#project(projection));
    }
    for (const { type, at } of this.#projections) requireKnown(type, at);
    for (const { type, at } of this.#names) {
      if (resolved(type).former === undefined) unifyTypes(type, NAME);
      requireNameSort(type, at);
    }
    for (const { type, at } of this.#equalities) {
      requireEquality(type, at);
      requireKnown(type, at);
    }
    for (const { type, at } of this.#given) requireKnown(type, at);
  }

  #project({ type, index, at, result }: Projection): boolean {
    const { former, parts } = resolved(type);
    if (former === undefined) return false;
    const part = former === "*" ? parts[index] : undefined;
    if (part === undefined) {
      const advice = "Only a tuple has components, and they count from 1.";
      fail("type-mismatch", `a value of type \`${briefType(type)}\` has no such component`, at, advice);
    }
    this.expect(part, result, at);
    return true;
  }
}
