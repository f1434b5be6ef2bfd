// αML and the ∇-calculus at two sizes ten times apart, from the text of a claim to its verdict.
import { after, range } from "../calculi/searching.ts";
import { median, progress, secondsFor, table } from "./measure.ts";

/** A balanced tree with this many leaves. */
function balanced(
  leaves: number,
  leaf: (index: number) => string,
  join: (left: string, right: string) => string,
  first = 0,
): string {
  if (leaves === 1) return leaf(first);
  const half = leaves >> 1;
  return join(balanced(half, leaf, join, first), balanced(leaves - half, leaf, join, first + half));
}

const applications = (leaves: number, leaf: string) =>
  balanced(
    leaves,
    () => leaf,
    (left, right) => `A(${left}, ${right})`,
  );
const objects = (leaves: number, leaf: string, join: string) =>
  balanced(
    leaves,
    () => leaf,
    (left, right) => `(${join} ${left} ${right})`,
  );

/** Each vertex is joined to the two before it, so the first two colours decide the rest. */
function strip(size: number): string {
  const vertices = range(size).map((v) => `v${v}`);
  const edges = range(size - 2).map((v) => `v${v + 2} # (v${v + 1}, v${v})`);
  return `colourable (λvertex. ∃${vertices.join(" ")}. ${[...vertices.map((v) => `vertex ${v}`), ...edges].join(" & ")}) ⇓ _`;
}

const WORKLOADS: [string, string, string, number, (size: number) => string][] = [
  [
    "alphaml",
    "terms",
    "`subst` under a binder, by variable occurrences",
    500,
    (size) => `{x, y} ⊢ subst(L⟨y⟩${applications(size, "V x")}, V y, x) ⇓ {L⟨x⟩${applications(size, "V y")}}`,
  ],
  ["alphaml", "colouring", "Three-colouring a strip of triangles, by vertices", 100, strip],
  [
    "nabla",
    "binders",
    "`dbtrans`, by variable occurrences",
    500,
    (size) =>
      `dbtrans · ⟨lam λx. ${objects(size, "x", "app")}⟩ ⇓ {⟨lm ${objects(size, "(var (s z))", "ap")}⟩}`,
  ],
];

const row = table("αML and the ∇-calculus", [
  "Calculus",
  "Claim",
  "Sizes",
  "Steps",
  "Milliseconds",
  "Ratio of steps",
  "Ratio of times",
]);
for (const [calculus, script, title, size, claim] of WORKLOADS) {
  const { declare } = await after(calculus, `import "./${script}.nup"`);
  const [large, small] = [10 * size, size].map((amount) => {
    progress(`${title} ${amount}`);
    const text = `theorem t : ${claim(amount)}`;
    const { claim: result, problems } = declare(text);
    if (result?.status !== "proved") throw new Error(`${title}: ${problems[0]?.message}`);
    return { steps: result.steps, time: 1000 * median(range(5).map(() => secondsFor(() => declare(text)))) };
  });
  const both = (one: number, other: number) =>
    [one, other].map((each) => Math.round(each).toLocaleString("en")).join(" and ");
  row(
    `\`${calculus}\``,
    title,
    both(size, 10 * size),
    both(small.steps, large.steps),
    both(small.time, large.time),
    large.steps / small.steps,
    large.time / small.time,
  );
}
