import * as assert from "uvu/assert";
import { DEFAULT_BUDGET } from "../../src/auto/budget.ts";
import { settle } from "../../src/auto/settle.ts";
import { readJudgement } from "../../src/elaborate/read.ts";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { theoryIn } from "../../src/script/lemma.ts";
import { NU_LOGIC } from "../../src/script/nu-logic.ts";
import { explicitProof } from "../../src/tactics/explicit/index.ts";
import { Goal } from "../../src/tactics/nu/goal.ts";
import { suite } from "../harness.ts";
import { accepts, cases, check, refuses } from "../scripts.ts";
import { addRows } from "./table.ts";

const test = suite("auto, simp and decide");

// prettier-ignore
addRows(test, [
  ["νn. λx:ν. x = n ≈ λx:ν. false", "auto"],
  ["νn. λx:ν. x = n ≡ λx:ν. false", "auto", "false-goal", /`≈` holds, but `≡` does not/],
  ["νn. λx:ν. x = n ≉ λx:ν. false", "auto", "false-goal", /contextually equivalent/],
  ["νn. λb:o. n ≈ λb:o. new", "auto", "false-goal", /gives true for the left side and false for the right\.\ncontext λh:o → ν\./],
  ["x : ν ⊢ x = a ~[<a, ^b] false", "auto"],
  ["x : ν ⊢ x = a ~[^a] false", "auto", "false-goal"],
  ["n ~[<n, >n] n", "auto", "false-goal"],
  ["f : (ν → o) → o ⊢ νk. f (λx:ν. x = k) ≈ f (λx:ν. false)", "span [<k]; cong; auto"],
  ["νn. λf:ν → o. f n ≉ λf:ν → o. νn. f n", "auto"],
  ["x : 'a, y : 'a ⊢ x ~[<k] y", "cong", "wrong-goal", /This goal is false/],
  ["x : 'a, y : 'a ⊢ x ≈ y", "auto", "false-goal", /At an instance of the goal, that proves: x : o, y : o ⊢ x ≉ y/],
  ["(λx:ν. x = x) new ≡ new = new", "beta", "not-a-value", /This goal is false: the left side gives true and the right gives false/],
  ["{a} ⊢ λx:ν. x = a ≈ λx:ν. false", "refl", "sides-differ", /context λh:ν → o. h a/],
  ["f : o → ν, g : o → ν, p : ν → ν → o ⊢ let x = f true in let y = g true in p x y ≡ let y = g true in let x = f true in p x y", "simp"],
  ["f : o → ν ⊢ λb:o. let x = f b in true ≈ λb:o. νn. n = n", "simp"],
  ["f : o → ν ⊢ f true ≡ f false", "simp", "no-progress"],
]);

// prettier-ignore
addRows(test, [
  ["f : (ν → o) → o ⊢ f (νk. λy:ν. y = k) ≈ (λb:o. b) (f (λy:ν. false))", "simp [secret]"],
  ["f : (ν → o) → o ⊢ f (νk. λy:ν. y = k) ≈ f (λy:ν. false)", "auto [secret]"],
  ["f : ν → ν → o ⊢ νa b. f a b ≡ νa b. f a a", "simp [nu_swap]", "limit"],
  ["true ≈ true", "auto [secrt]", "unknown-theorem"],
], "theorem secret : νn. λx:ν. x = n ≈ λx:ν. false by auto");

const SYMMETRY = cases("known").find(({ kind }) => kind === "predicated").judgement;

test("what the paper's logic cannot reach is unknown, with the header to add or the goal that remained", async () => {
  await refuses(`theorem t : ${SYMMETRY} by auto`, "unknown", /put `extension predicated` at the top/);
  await refuses(`theorem t : ${SYMMETRY} by auto`, "unknown", /What remained: .*⊢/, {
    budget: 20_000,
    strict: true,
  });
  await refuses(`theorem t : ${SYMMETRY.replace("≈", "≉")} by auto`, "unknown", /context/, {
    budget: 20_000,
  });
});

test("with the extension it is proved, and says so", async () => {
  const { theorems } = await accepts(
    `extension predicated theorem t : ${SYMMETRY} by auto theorem u : new ≈ νa b. b by auto`,
  );
  assert.equal(
    theorems.map(({ extensions }) => extensions),
    [["predicated"], []],
  );
});

test("a spent budget is no verdict", async () => {
  const { judgement } = cases("known").find(({ id }) => id === "callback-sees-shared-name");
  assert.is(decide(judgement, emptyScope({ budget: 1 })).verdict, "unknown");
});

for (const file of ["known", "families", "first-order", "higher-order"]) {
  test(`${file}: the true claim is proved, the false one refused, and the script of decide checks`, async () => {
    for (const { id, judgement, equivalent } of cases(file)) {
      const apart = judgement.replace("≈", "≉");
      const { theorems } = await check(
        `extension predicated theorem same : ${judgement} by auto theorem apart : ${apart} by auto`,
      );
      assert.equal(
        theorems.map(({ status }) => status === "proved"),
        [equivalent, !equivalent],
        id,
      );
      const { verdict, script, context } = decide(judgement, emptyScope(), {
        script: true,
        extensions: true,
      });
      assert.is(verdict, equivalent ? "equivalent" : "inequivalent", id);
      assert.not.match(script!, /\b(auto|sorry)\b/, id);
      await accepts(equivalent ? script! : `${script} theorem reported : ${apart} by context ${context}`);
    }
  });
}

test("proofs of `≡` are written out too", async () => {
  const theory = theoryIn(NU_LOGIC, emptyScope(), () => {});
  for (const { id, kind, judgement } of [
    ...cases("known"),
    ...cases("first-order"),
    ...cases("higher-order"),
  ]) {
    if (kind !== "equational") continue;
    const statement = judgement.replace("≈", "≡");
    const goal = new Goal(readJudgement(statement));
    const outcome = settle(goal.judgement, { steps: DEFAULT_BUDGET, predicated: false });
    assert.ok(outcome.verdict === "proved", id);
    await accepts(
      `theorem t : ${statement} proof\n${explicitProof(goal, outcome.proof, theory).join("\n")}\nqed`,
    );
  }
});

test("a script names a shared subgoal once, so its length does not explode", async () => {
  const xs = Array.from({ length: 24 }, (_, index) => `x${index}`);
  const body = xs
    .map((x) => `if ${x} = k then true else if (if ${x} = a then true else true) then `)
    .join("");
  const head = xs.map((x) => `λ${x}:ν. `).join("");
  const { script } = decide(
    `{a} ⊢ νk. ${head}${body}false${" else true".repeat(xs.length)} ≈ ${head}false`,
    emptyScope(),
    { script: true },
  );
  assert.ok(script!.split("\n").length < 1000);
  await accepts(script!);
});

test.run();
