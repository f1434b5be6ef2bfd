import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { RULE_NAMES } from "../../src/kernel/index.ts";
import { Lemma } from "../../src/script/lemma.ts";
import { meaningOf } from "../../src/derive/meanings.ts";
import { ProofReader } from "../../src/site/proof/decode.ts";
import { encodeProof } from "../../src/site/proof/encode.ts";
import { stopsOf } from "../../src/site/proof/stops.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { showGoal } from "../../src/tactics/diagnosis/failure.ts";
import { suite } from "../harness.ts";
import { load, ROOT, standardFiles } from "../scripts.ts";
import { LARGE_PROOF, MODELS } from "./samples.ts";

const test = suite("proofs as a page loads them");

async function proofsIn(script: string) {
  const { declarations } = await load(script, { inspect: true });
  return declarations.flatMap(({ start, end, outcome: { claim } }) => {
    if (!(claim instanceof Lemma)) return [];
    const { derivation, moments, theory } = claim.inspection;
    const text = script.slice(start, end);
    const stops = stopsOf(moments, text);
    const json = JSON.stringify(
      encodeProof({ derivation, stops, folding: claim.folding, cite: () => undefined }),
    );
    return {
      lemma: claim,
      derivation,
      theory,
      text,
      stops,
      json,
      reader: new ProofReader(JSON.parse(json)),
    };
  });
}

async function stopsIn(script: string) {
  const [{ stops, text }] = await proofsIn(script);
  return stops.map(({ at, outcome, goals, waiting }) =>
    [text.slice(at.start, at.end), outcome, goals.length, waiting.length].join(" "),
  );
}

test("every step and goal of the library, the paper and the models prints as the original does", async () => {
  const paper = join(ROOT, "proofs", "paper");
  const scripts = readdirSync(paper).map((file) => readFileSync(join(paper, file), "utf8"));
  let compared = 0;
  // state.test.ts has the proofs of the other logic.
  const library = [...standardFiles()].flatMap(([file, text]) => (file.startsWith("std/state/") ? [] : text));
  for (const script of [...library, ...scripts, MODELS]) {
    for (const { lemma, derivation, theory, stops, reader } of await proofsIn(script)) {
      assert.is(lemma.status, "proved");
      const places = new Map([[derivation, 0]]);
      for (const [step, index] of places) {
        const { rule, premises } = reader.step(index);
        assert.equal([rule, premises.length], [step.rule, step.premises.length]);
        assert.is(reader.conclusion(index, Infinity), printJudgement(step.conclusion, lemma.folding));
        step.premises.forEach((premise, at) => places.set(premise, premises[at]));
        compared++;
      }
      assert.equal(
        reader.data.stops.map(({ goals }) => goals.map((goal) => reader.goal(goal, Infinity).text)),
        stops.map(({ goals }) => goals.map((goal) => showGoal(goal, theory))),
      );
    }
  }
  assert.ok(compared > 1_000);
});

test("100,000 steps take a few bytes each", async () => {
  const [{ lemma, json, reader }] = await proofsIn(LARGE_PROOF);
  assert.ok(lemma.steps > 100_000, `${lemma.steps} steps`);
  assert.is(reader.data.steps.length, lemma.steps);
  assert.ok(json.length < 30 * lemma.steps, `${json.length} bytes`);
});

test("a deep term is cut short, on each side alike", async () => {
  const deep = `${"(λb:o. b) (".repeat(2_000)}true${")".repeat(2_000)}`;
  const [{ reader }] = await proofsIn(`theorem deep : ${deep} ≡ ${deep} by refl`);
  assert.is(reader.conclusion(0, 4), "⊢ (λb:o. b) ((λb:o. b) …) ≡ (λb:o. b) ((λb:o. b) …)");
});

test("a context costs what each step adds to it", async () => {
  const names = Array.from({ length: 1_000 }, (_, index) => `n${index}`).join(" ");
  const [{ json, lemma }] = await proofsIn(
    `theorem t : ν${names}. true ≡ ν${names}. true by { repeat cong_nu; refl }`,
  );
  assert.ok(lemma.steps >= 1_000);
  assert.ok(json.length < 200 * lemma.steps, `${json.length} bytes`);
});

test("a stop says what its step did to the goals", async () => {
  const start = "theorem t : b : o ⊢ if b then true else false ≡ b\nproof\n  bool_cases b\n";
  const first = ["p opens 1 0", "bool_cases b leaves 2 0"];
  assert.equal(await stopsIn(`${start}  if_true\n  sorry\nqed`), [
    ...first,
    "if_true closes 1 1",
    "sorry admits 1 0",
  ]);
  assert.equal(await stopsIn(`${start}  all eval\nqed`), [...first, "all eval closes 2 0"]);
  assert.equal(await stopsIn(`${start}  all sorry\nqed`), [...first, "all sorry admits 2 0"]);
  assert.equal(await stopsIn(`${start}  { nu_swap }\n  case false { eval }\nqed`), [
    ...first,
    ...["{ opens 1 0", "nu_swap fails 1 0", "{ opens 1 0", "eval closes 1 0"],
  ]);
});

test("a step with a failure inside it does not close its goal", async () => {
  const underAll = await stopsIn("theorem t : b : o ⊢ b ≡ true by { bool_cases b; all { refl } }");
  assert.equal(underAll.slice(2), ["all { refl } admits 2 0", "{ opens 2 0", "refl fails 1 0"]);
  const inCalc = await stopsIn("theorem t : true ≡ false by calc _ ≡ false by refl");
  assert.equal(inCalc, ["calc _ ≡ false by refl admits 1 0", "refl fails 1 0"]);
});

test("every rule of the kernel has a meaning", () => {
  assert.equal(
    RULE_NAMES.filter((rule) => meaningOf(rule) === undefined),
    [],
  );
});

test.run();
