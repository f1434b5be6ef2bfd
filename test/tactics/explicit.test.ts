import * as assert from "uvu/assert";
import { opportunitiesAt } from "../../src/editor/actions.ts";
import { RULE_NAMES } from "../../src/kernel/index.ts";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { TACTICS } from "../../src/tactics/catalogue.ts";
import { suite } from "../harness.ts";
import { accepts, cases, load } from "../scripts.ts";
import { checkerOfEdited } from "./edited.ts";

const test = suite("writing a derivation as tactics");

test("each rule of the kernel has a tactic", () => {
  const others = {
    equiv_eq: "equate",
    equiv_rel: "relate",
    equiv_pred: "relate",
    pred_nu: "span",
    distinguish: "context",
  };
  const byApply = ["lemma", "assume", "discharge", "rename", "substitute", "instantiate"];
  const names = TACTICS.map(({ name }) => name);
  const tacticFor = (rule: string) =>
    others[rule as keyof typeof others] ??
    (byApply.includes(rule) ? "apply" : rule.replace(/^pred_/, "rel_").replace(/^equiv_(?!.*cases)/, ""));
  assert.equal(
    RULE_NAMES.filter((rule) => !names.includes(tacticFor(rule))),
    [],
  );
});

const WITH_CALLBACKS = [
  "f : o × ν → o × o ⊢ νn. let (a, b) = f (true, n) in (b, a) ≈ νn. let p = f (true, n) in (p.2, p.1)",
  "f : unit → unit, p : ν × ν ⊢ (f (), p.1 = p.2) ≈ ((), p.2 = p.1)",
  "νk. λf:(ν → o) × o → o. f (λx. x = k, true) ≈ λf:(ν → o) × o → o. f (λx. false, true)",
  "p : (o → o) × o × unit ⊢ p ≈ (λb. p.1 b, p.2.1, ())",
  "νa b. λ(f, x):(ν → ν) × ν. (f a, x = b) ≈ νa. λ(f, x):(ν → ν) × ν. (f a, false)",
];

test("with products", async () => {
  const sample = cases("tuples").filter((_, index) => index % Number(process.env.EVERY ?? 4) === 0);
  for (const judgement of [...sample.map((each) => each.judgement), ...WITH_CALLBACKS]) {
    const { script } = decide(judgement, emptyScope(), { script: true });
    assert.not.match(script!, /\b(auto|sorry)\b/, judgement);
    await accepts(script!);
  }
});

const CIPHER = "enc : ν → o → 'c, dec : ν → 'c → o, (sound : ∀k m. dec k (enc k m) ≈ m)";
const ASSUMING = [
  `${CIPHER} ⊢ νk. dec k (enc k true) ≈ true by auto`,
  `${CIPHER} ⊢ λb. νk. let c = enc k b in νj. let d = enc j (dec k c) in dec j d ≈ λb:o. b by auto`,
  "f : ν → o, g : ν → o, (h : ∀x. f x ≈ g x) ⊢ f ≈ g by auto",
  "f : o → o, (t : f true ≈ true), (e : f false ≈ true) ⊢ f ≈ λb:o. true by auto",
  "f : o → o, g : o → o, p : (o → o) → o, (h : ∀x. f x ≈ g x) ⊢ p f ≈ p g by auto",
  "x : ν, y : ν, f : ν → ν, (h : x = y ≈ true) ⊢ f x ≈ f y by auto",
  "p : o × o, (h : p.1 ≈ p.2) ⊢ p ≈ (p.2, p.1) by auto",
  "M[] : o, (t : M ≈ true), (e : M ≈ false) ⊢ true ≈ false by auto",
  "f : ν → o, (h : ∀x. let y = f x in ¬y ≡ true) ⊢ νn. λy:ν. y = n ∨ ¬f y ≈ λy:ν. true by auto",
  "M[] : 'a, N[ν] : 'a, (h : false ≡ true) ⊢ N[a] ~[<a] M by auto",
  "f : o → o, A[] : ν, (h : ∀b. f b ≈ true) ⊢ (if f false then A else new) = A ≈ A = A by auto [if_holds]",
  "f : o → o, g : o → o, (h : ∀b. ¬f b ≈ ¬g b), (k : ∀b. f b ≈ g b) ⊢ f ≈ g by auto [extensionality]",
  "f : o → ν, g : ν → o, (i : ∀b. g (f b) ≈ b), (e : f true ≈ f false) ⊢ true ≈ false by auto [cancel]",
];

for (const theorem of ASSUMING) {
  test(theorem, async () => {
    const text = `import "std/conditional"\ntheorem t : ${theorem}`;
    await accepts(text);
    const [found] = opportunitiesAt(await load(text, { inspect: true }), {
      start: text.length,
      end: text.length,
    });
    const [{ at, text: proof }] = (await found.attempt({}, checkerOfEdited))!.edits;
    assert.not.match(proof, /\b(auto|sorry)\b/);
    await accepts(text.slice(0, at.start) + proof + text.slice(at.end));
  });
}

test.run();
