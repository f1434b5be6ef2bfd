// The judgements of test/cases/families.jsonl, at any size. Each is stated so that it is true.

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The body of `F_p`, which takes each of its `p + 1` names to the next, and anything else to the first. */
export function successors(p: number, stem: string, reversed = false): string {
  const tests = range(p).map((i) => `if x = ${stem}${i} then ${stem}${i + 1} else `);
  return `${(reversed ? tests.reverse() : tests).join("")}${stem}0`;
}

export function numeral(p: number, stem: string, reversed = false): string {
  const names = range(p + 1).map((i) => `${stem}${i}`);
  return `(ν${(reversed ? names.reverse() : names).join(" ")}. λx:ν. ${successors(p, stem, reversed)})`;
}

const ADD =
  "(λf:ν → ν. λg:ν → ν. let f0 = f new in let g0 = g new in λx:ν. let y = f x in if y = f0 then " +
  "(let z = g x in if z = g0 then (if f f0 = f0 then g0 else f0) else z) else if f y = f0 then g0 else y)";

export function anyOf(tests: readonly string[]): string {
  return `${tests.map((test) => `if ${test} then true else `).join("")}false`;
}

export function lambdas(count: number, stem: string, type: string): string {
  return range(count)
    .map((i) => `λ${stem}${i}:${type}. `)
    .join("");
}

export function secrets(p: number): string {
  return `ν${range(p)
    .map((i) => `n${i}`)
    .join(" ")}. λx:ν. ${anyOf(range(p).map((i) => `x = n${i}`))}`;
}

export const FAMILIES: Record<string, (p: number) => string> = {
  cycle: (p) => `⊢ ${numeral(p, "n")} ≈ ${numeral(p, "m", true)}`,
  successor: (p) => `⊢ ${numeral(p, "n")} ≉ ${numeral(p + 1, "m")}`,
  sum: (p) => `⊢ ${ADD} ${numeral(p, "n")} ${numeral(p, "m")} ≈ ${numeral(2 * p, "k")}`,
  secrets: (p) => `⊢ ${secrets(p)} ≈ λx:ν. false`,
  arity: (p) =>
    `⊢ νn. ${lambdas(p, "x", "ν")}${anyOf(range(p).map((i) => `x${i} = n`))} ≈ ${lambdas(p, "x", "ν")}false`,
};

/** A chain of `let y = new`, all of whose variables are used at its end. */
export function letChain(p: number): string {
  const lets = range(p).map((i) => `let y${i} = new in `);
  return `⊢ ${lets.join("")}λx:ν. ${anyOf(range(p).map((i) => `x = y${i}`))} ≈ λx:ν. false`;
}

/** Always the same order, which has little to do with the given one. */
export function shuffled<T>(items: readonly T[]): T[] {
  const key = (index: number) => Math.imul(index + 1, 0x9e3779b1);
  return range(items.length)
    .sort((one, other) => key(one) - key(other))
    .map((index) => items[index]);
}

const XOR = "(λp q:o. if p then ¬q else q)";
const twos = (b: string[]) => range(b.length / 2).map((i) => [b[i], b[i + b.length / 2]]);

/** Counts to three in unary, in `let`s. */
function atLeastThree(b: string[]): string {
  const next = (x: string) => `let c = c ∨ (t ∧ ${x}) in let t = t ∨ (u ∧ ${x}) in let u = u ∨ ${x} in `;
  return `(let c = false in let t = false in let u = false in ${b.map(next).join("")}c)`;
}

/** The bits of the sum of two numbers. `column` binds the next bit `s` and the carry `c`. */
export function adder(b: string[], column: (s: string, x: string, y: string) => string): string {
  const columns = twos(b).map(([x, y], i) => column(`s${i}`, x, y));
  return `(let c = false in ${columns.join("")}(${columns.map((_, i) => `s${i}`).join(", ")}, c))`;
}

export const COLUMNS: Record<string, Parameters<typeof adder>[1]> = {
  gates: (s, x, y) => `let ${s} = ${x} ⇔ ${y} ⇔ c in let c = (${x} ∧ ${y}) ∨ (c ∧ (${x} ∨ ${y})) in `,
  cases: (s, x, y) => `let (${s}, c) = if ${y} ⇔ ${x} then (c, ${x}) else (¬c, c) in `,
};

/** Two unrelated formulas with one meaning, over the given variables. */
export const BOOLEAN_FAMILIES: Record<string, (b: string[]) => [string, string]> = {
  parity: (b) => [
    b.reduce((sofar, x) => `(${XOR} ${sofar} ${x})`),
    shuffled(b).reduce((sofar, x) => `(${XOR} ${x} ${sofar})`),
  ],
  pairs: (b) => [
    twos(b)
      .map(([x, y]) => `(${x} ∧ ${y})`)
      .join(" ∨ "),
    `¬(${shuffled(twos(b))
      .map(([x, y]) => `(¬${y} ∨ ¬${x})`)
      .join(" ∧ ")})`,
  ],
  comparison: (b) => [
    twos(b).reduce((lower, [x, y]) => `((¬${x} ∧ ${y}) ∨ ((${x} ⇔ ${y}) ∧ ${lower}))`, "false"),
    `(let (less, same) = ${twos(b).reduceRight(
      (higher, [x, y]) => `(λ(l, s):o × o. if s ∧ (${x} ⇔ ¬${y}) then (${y}, false) else (l, s)) (${higher})`,
      "(false, true)",
    )} in less)`,
  ],
  threshold: (b) => [atLeastThree(b), atLeastThree(shuffled(b))],
};
