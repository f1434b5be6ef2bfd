// The result of a run as the paper has it, a closed expression, and the two ways of comparing results.
import { valueAt } from "../shared/bindings.ts";
import type { Steps } from "../shared/claims.ts";
import { entryFor, withEntry, type NameMap, type Renaming } from "../shared/renaming.ts";
import { grow, leaf, type Growth } from "../shared/traversal.ts";
import { boundIn, expression, numbered, partOf, type Expression } from "./expressions.ts";
import { run, type Run } from "./machine.ts";
import { exposed, permuted, type Environment, type Value } from "./values.ts";

export interface Result extends Omit<Run, "value"> {
  readonly value: Expression;
}

/** Part of the body of a function, under `depth` binders of its own. */
interface Code {
  readonly kind: "code";
  readonly code: Expression;
  readonly depth: number;
  readonly environment: Environment;
  readonly renaming: Renaming | undefined;
}

/** The steps that a node of a result counts as, by the memory it takes while it is made. */
const NODE_STEPS = 5;

function expandCode(seed: Code, budget: Steps, folding?: Folding): Growth<Value | Code, Expression> {
  const { code, depth, environment, renaming } = seed;
  const name = folding?.get(
    code.kind === "defined" ? partOf(code, 0) : code.kind === "fun" ? code : undefined,
  );
  if (name !== undefined) return leaf(expression("defined", [], [name]));
  if (code.kind === "local" && (code.detail as number) >= depth) {
    const value = valueAt(environment, (code.detail as number) - depth);
    return expand(renaming === undefined ? value : permuted(renaming, value, budget), budget, folding);
  }
  budget.step(code.parts.length);
  return {
    seeds: code.parts.map((part, index) => ({ ...seed, code: part, depth: depth + boundIn(code, index) })),
    make: (parts) => (code.kind === "defined" ? (parts[0] as Expression) : { ...code, parts }),
  };
}

function expand(seed: Value | Code, budget: Steps, folding?: Folding): Growth<Value | Code, Expression> {
  budget.step(NODE_STEPS);
  if (seed.kind === "code") return expandCode(seed, budget, folding);
  const shown = exposed(seed, budget);
  const [value, renaming] = shown.kind === "permuted" ? [shown.body, shown.renaming] : [shown];
  switch (value.kind) {
    case "unit":
      return leaf(expression("unit"));
    case "atom":
      return leaf(numbered("atom", value.name));
    case "data":
      return { seeds: [value.body], make: (parts) => expression("data", parts, undefined, value.tag) };
    case "closure":
      return expandCode(
        { kind: "code", code: value.code, depth: 0, environment: value.environment, renaming },
        budget,
        folding,
      );
    case "unknown":
      throw new Error("the result of a closed expression is unknown");
    default:
      return { seeds: [value.first, value.second], make: (parts) => expression(value.kind, parts) };
  }
}

/** The names of definitions, by their bodies. */
export type Folding = ReadonlyMap<Expression | undefined, string>;

/** With the values of its free variables put in. The definitions in `folding` are left as their names. */
export function closed(seed: Value | Code, budget: Steps, folding?: Folding): Expression {
  return grow<Value | Code, Expression>(
    () => seed,
    (each) => expand(each, budget, folding),
  );
}

/** Nothing, if the run returns to an earlier state. */
export function resultOf(code: Expression, atoms: readonly number[], budget: Steps): Result | undefined {
  const ended = run(code, atoms, budget);
  return ended && { ...ended, value: closed(ended.value, budget) };
}

/** For each side, the abstracted atoms around some place, numbered alike. */
type Abstracted = readonly [NameMap<number>, NameMap<number>];

function match(one: Result, other: Result, abstractionBinds: boolean): boolean {
  const [forward, backward] = [new Map<number, number>(), new Map<number, number>()];
  const correspond = (left: number, right: number, around: Abstracted): boolean => {
    const [leftBinder, rightBinder] = [entryFor(around[0], left), entryFor(around[1], right)];
    if (leftBinder !== undefined || rightBinder !== undefined) return leftBinder === rightBinder;
    if (left <= one.given || right <= other.given) return left === right;
    if (forward.has(left) || backward.has(right)) return forward.get(left) === right;
    forward.set(left, right);
    backward.set(right, left);
    return true;
  };
  let binders = 0;
  const pending: (readonly [Expression, Expression, Abstracted])[] = [
    [one.value, other.value, [undefined, undefined]],
  ];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [left, right, around] = next;
    if (left.kind !== right.kind) return false;
    if (left.kind === "atom") {
      if (!correspond(left.detail as number, right.detail as number, around)) return false;
    } else if (left.kind === "abstraction" && abstractionBinds) {
      const binder = binders++;
      const inside: Abstracted = [
        withEntry(around[0], partOf(left, 0).detail as number, binder),
        withEntry(around[1], partOf(right, 0).detail as number, binder),
      ];
      pending.push([partOf(left, 1), partOf(right, 1), inside]);
    } else if (left.detail !== right.detail) return false;
    else for (const [index, part] of left.parts.entries()) pending.push([part, partOf(right, index), around]);
  }
  return true;
}

/** Whether two results are the same expression, but for which atoms were generated. */
export function sameResult(one: Result, other: Result): boolean {
  return match(one, other, false);
}

/**
 * Contextual equivalence of results that hold no function: the same up to the abstracted atoms (Corollary 4.6) and one
 * bijection between the generated atoms that are free in them (Theorems 4.3 and 4.10).
 */
export function equivalentResults(one: Result, other: Result): boolean {
  return match(one, other, true);
}

/** Every way for `count` variables to hold atoms, up to the choice of those beyond the first `given`. */
export function* assignments(given: number, count: number): Generator<number[]> {
  const atoms = Array.from({ length: count }, (_, index) => given + index + 1);
  for (;;) {
    yield [...atoms];
    const last = atoms.findLastIndex((name) => name > 1);
    if (last < 0) return;
    atoms[last] = (atoms[last] as number) - 1;
    const most = atoms.slice(0, last + 1).reduce((high, name) => Math.max(high, name), given);
    for (let index = last + 1; index < count; index++) atoms[index] = most + index - last;
  }
}
