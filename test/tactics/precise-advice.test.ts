import * as assert from "uvu/assert";
import { formatPretty } from "../../src/report/pretty.ts";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { suite } from "../harness.ts";
import { accepts, refuses } from "../scripts.ts";

const test = suite("advice that fits the mistake");

test("the types of a given term are inferred from the lemma and the goal", async () => {
  await accepts(`import "std/privacy"
theorem a : νk. (λx. x = k, true) ≈ (λx:ν. false, true) by apply private_test_anywhere (P := λt. (t, true))
theorem b : (νk. λx. x = k, ()) ≈ (λx:ν. false, ()) by rewrite private_test_anywhere (P := λt. t)
theorem same : f : 'a → 'a, x : 'a ⊢ (λy. f y) x ≡ f x by beta
theorem c : (λy. (λz. z) y) true ≡ (λz. z) true by apply same (f := λz. z)`);
});

test("`rewrite … at right` speaks of the right side", async () => {
  const goal = "theorem t : f : o → o ⊢ f (νa. a = a) ≡ f true by rewrite";
  await refuses(`${goal} ← nu_lift at right`, "no-match", /nothing on the right of the goal/);
  await refuses(`${goal} nu_lift at right`, "no-match", /`at left`/);
  await refuses(`${goal} nu_drop at right`, "no-match", /nothing on the right/);
});

test("what remained has distinct names, and whole metavariables", () => {
  const { remaining } = decide(
    "P[ν, ν] : o ⊢ νa. λx. P[a, x] ≈ λx. νa. P[a, x]",
    emptyScope({ budget: 3000 }),
  );
  assert.is(remaining, "P[ν, ν] : o, x : ν ⊢ P[a, x] ~[<a, >a1] P[a1, x]");
});

test("a boolean as a hypothesis, a sum, and a metavariable under ≉", async () => {
  await refuses("theorem t : a : ν, b : ν, (d : a ≠ b) ⊢ a ≈ a by refl", "syntax", /`a ≠ b ≈ true`/);
  await refuses("theorem t : p : o, (d : p) ⊢ p ≈ p by refl", "syntax", /≈ true/);
  await refuses("type Option 'a = unit + 'a", "stray-character", /no sum types/);
  await refuses("def f = λx:unit + o. x", "stray-character", /no sum types/);
  await refuses("def f x = x + x", "stray-character", /no numbers/);
  await refuses(
    "theorem t : M[] : o ⊢ M ≉ true by auto",
    "schematic-refutation",
    /variable of function type/,
  );
});

test("an attack is laid out, and keeps the script's type names", async () => {
  const model = `type Cipher = ν → o
type Oracle = (o → Cipher) × (Cipher → o)
def oracle (b : o) : Oracle = νk. (λm x. x = k ∧ m, λc. c k ∧ b)
`;
  const sides = ["oracle true", "oracle false"];
  const report = await refuses(
    `${model}theorem t : ${sides.join(" ≈ ")} by auto`,
    "false-goal",
    /context λ[^:]+:Oracle\./,
  );
  const paint = Object.assign((_style: string, text: string) => text, { columns: 30 });
  const [, program] = /\n {2}context\n((?: {4}.*\n){2,})/.exec(formatPretty(report, paint)) ?? [];
  await accepts(`${model}theorem t : ${sides.join(" ≉ ")} by context\n${program}`);
});

test.run();
