// The judgements of test/cases/families.jsonl, at any size. Each is stated so that it is true.

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** `F_p`, which takes each of its `p + 1` names to the next, and anything else to the first. */
export function numeral(p: number, stem: string, reversed = false): string {
  const ordered = (count: number) => (reversed ? range(count).reverse() : range(count));
  const names = ordered(p + 1).map((i) => `${stem}${i}`);
  const tests = ordered(p).map((i) => `if x = ${stem}${i} then ${stem}${i + 1} else `);
  return `(ν${names.join(" ")}. λx:ν. ${tests.join("")}${stem}0)`;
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
