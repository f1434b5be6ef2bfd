// True judgements of any size that need a long run of calls to be reordered, or a symmetry of many names.
import { Random } from "../../src/auto/refute/sampling/random.ts";
import { and, iff } from "./prove/examples.ts";
import { shuffled } from "./refute/locks.ts";
import { upTo } from "./refute/support.ts";

const each = (order: readonly number[], part: (i: number) => string) => order.map(part).join(" ");
const names = (order: readonly number[]) => each(order, (i) => `n${i}`);
const lets = (order: readonly number[]) => each(order, (i) => `let x${i} = f n${i} in`);
const user = (all: readonly number[]) => `λp:${each(all, () => "ν →")} o. p ${each(all, (i) => `x${i}`)}`;

/** One side, which makes its calls in this order. */
export const RUNS: Record<string, (order: readonly number[], all: readonly number[]) => string> = {
  "independent calls": (order, all) => `ν${names(all)}. λf:ν → ν. ${lets(order)} ${user(all)}`,
  "the names reordered too": (order, all) => `ν${names(order)}. λf:ν → ν. ${lets(order)} ${user(all)}`,
  "booleans in a conjunction": (order, all) =>
    `ν${names(all)}. λf:ν → o. ${lets(order)} ${and(...all.map((i) => `x${i}`))}`,
  "a name made for each call": (order, all) =>
    `λf:ν → ν. ${each(order, (i) => `νn${i}. let x${i} = f n${i} in`)} ${user(all)}`,
  "calls in pairs": (order, all) =>
    `ν${names(all)}. λf:ν → ν. ${each(order, (i) => `let y${i} = f n${i} in let x${i} = f y${i} in`)} ${user(all)}`,
};

/** The calls in order, against the same shuffled or, without a seed, reversed. */
export function reordered(side: (typeof RUNS)[string], size: number, seed?: number): string {
  const all = upTo(size);
  const order = seed === undefined ? all.toReversed() : shuffled(all, new Random(seed));
  return `⊢ ${side(all, all)} ≈ ${side(order, all)}`;
}

/** A run of names and calls that use one another at random, in two of the orders that this allows. */
export function tangled(size: number, seed: number): string {
  const random = new Random(seed);
  const uses = upTo(size).map((i) => (i === 0 ? [] : upTo(random.below(3)).map(() => random.below(i))));
  const binding = (i: number) =>
    uses[i].length === 0 ? `νx${i}.` : `let x${i} = f x${uses[i][0]} x${uses[i].at(-1)} in`;
  const side = () => {
    const order = new Set<number>();
    const place = (i: number): void => {
      if (order.has(i)) return;
      uses[i].forEach(place);
      order.add(i);
    };
    shuffled(upTo(size), random).forEach(place);
    return `λf:ν → ν → ν. let y = (${each([...order], binding)} ${user(upTo(size))}) in (y, y)`;
  };
  return `⊢ ${side()} ≈ ${side()}`;
}

const agree = (size: number, call: (i: number) => string, both = iff) =>
  and(...upTo(size - 1).map((i) => both(call(i), call(i + 1))));
const always = (size: number, type: string, body: string) =>
  `ν${names(upTo(size))}. λf:${type}. ${body} ≈ λf:${type}. true`;
const asked = (i: number) => `f n${i}`;

export const SYMMETRIES: Record<string, (size: number) => string> = {
  "all alike": (size) => always(size, "ν → o", agree(size, asked)),
  "a cycle": (size) =>
    always(
      size,
      "ν → ν → o",
      agree(size, (i) => `f n${i} n${(i + 1) % size}`),
    ),
  "exchanges in pairs": (size) =>
    always(size, "ν → o", and(...upTo(size / 2).map((i) => iff(asked(2 * i), asked(2 * i + 1))))),
  "calls that give names": (size) =>
    always(
      size,
      "ν → ν",
      agree(size, (i) => `f n${i} = n${i}`),
    ),
  "a connective of its own": (size) =>
    `let same = λp:o. λq:o. ${iff("p", "q")} in ${always(
      size,
      "ν → o",
      agree(size, asked, (p, q) => `same (${p}) (${q})`),
    )}`,
  "in a callback, beside a name that leaks": (size) =>
    `p : ((ν → o) → o) → o ⊢ p (νk ${names(upTo(size))}. λf:ν → o. ${and(agree(size, asked), "f k")}) ≈ p (νk. λf:ν → o. f k)`,
};
