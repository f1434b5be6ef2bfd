import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, cases, check, ROOT } from "../scripts.ts";

const test = suite("proofs about state, by hand");

for (const folder of ["proofs/state", "stdlib/state"]) {
  for (const file of readdirSync(join(ROOT, folder))) {
    test(`${folder}/${file}`, async () => {
      const { theorems } = await accepts(readFileSync(join(ROOT, folder, file), "utf8"));
      assert.ok(theorems.length > 0);
    });
  }
}

const ROWS = cases("state");
const tenths = (i: string) => `${i} / 10 * (${i} - 5 * (${i} / 10) - 5)`;

/** For the rows as they stand. proofs/state/algorithms.nup has them with their variables before the `⊢`. */
const HINTS: Record<string, string> = {
  "dead-halving-loop": "induction !rest < 0; auto; induction !rest ≥ 0, measure !rest; auto",
  "sum-to-n-closed-form":
    "follow; auto; induction 2 * !sum = !i * (!i - 1), !i ≤ n + 1, measure n + 1 - !i; auto",
  "divide-by-subtracting":
    "induction a = !q * b + !r, measure -!r; induction a = !q * b + !r, !r ≥ 0, measure !r; auto",
  "gcd-subtraction-or-remainder": `follow; unroll right; run
    induction a > 0, b > 0, a' = b ∧ b' = a mod b ∨ a' = a ∧ b' = b mod a, measure a + b
    cases a' = b; all have a < b ∧ a mod b = a ∨ b < a ∧ b mod a = b ∨ a = b; all auto`,
  "loop-fusion-one-pure": `follow; cases n ≤ 0; auto
    induction !i = !i', !i ≤ n, !s = !s', !t' = ${tenths("!i")}
    induction !i ≤ n, !t = ${tenths("!i")}, measure n - !i; auto`,
  "length-of-append": `induction left ensures length result = length a + length b, measure length a; auto
    induction left ensures result = length l, measure length l; auto
    induction right ensures result = n + length l, measure length l; all auto`,
  "map-fusion-unknown-then-pure": "induction l ~ l', also left result ~ result'; all auto",
};

const theorem = (judgement: string, proof: string) =>
  `calculus state\ntheorem t : ${judgement}\nproof\n${proof.replace(/^ */gm, "  ")}\nqed`;

for (const [id, proof] of Object.entries(HINTS))
  test(id, () => accepts(theorem(ROWS.find((row) => row.id === id).judgement, proof)));

test("`context` takes the context of each false row", async () => {
  for (const { judgement, context } of ROWS.filter((row) => !row.equivalent))
    await accepts(theorem(judgement.replace("≈", "≉"), `context (${context})`));
});

test("tactics at random prove nothing false, and meet no fault", async () => {
  let seed = 1;
  const pick = <T>(items: readonly T[]) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  for (let round = 0; round < 80; round++) {
    const { judgement, equivalent } = pick(ROWS);
    const words = [...judgement.matchAll(/(?:let|λ|ν) ?([a-z]+)/g)].map(([, word]) => word);
    const [x, y] = [() => pick(words), () => pick(words) + pick(["", "'"])];
    const tactics = [
      ...[
        "run",
        "follow",
        "follow",
        "unroll left",
        "unroll right",
        "directions",
        "arith",
        "use",
        "cong 1",
        "sym",
      ],
      ...[
        `cases ${x()}`,
        `cases !${x()} > 0`,
        `open ${x()}`,
        `close ${x()}`,
        `share ${x()} ${y()}`,
        "ghost ⊥",
      ],
      ...[`invariant ${x()}, ${y()}`, `invariant !${x()} ~ !${y()}`, `invariant later old !${x()} ≤ !${x()}`],
      ...[
        `invariant doomed !${x()}`,
        "induction",
        `induction ${x()} ~ !${y()}`,
        `induction left measure ${x()}`,
      ],
      ...["induction ensures true", "induction right ensures false, measure 1", `induction varying ${x()}`],
      "induction also left true",
    ];
    const steps = Array.from({ length: 12 }, () => `try ${pick(tactics)}`);
    const text = theorem(judgement, [...steps, "try all follow"].join("\n"));
    const { diagnostics, theorems } = await check(text, { budget: 20_000 });
    assert.not.ok(
      diagnostics.some(({ code }) => code === "internal"),
      `${text}\n${diagnostics[0]?.message}`,
    );
    assert.ok(equivalent || theorems[0].status !== "proved", text);
  }
});

test.run();
