import * as assert from "uvu/assert";
import { suite } from "../../harness.ts";
import { after, forRandom } from "../direct.ts";
import { canonical, CONTEXT, mutated, neighbours, normalForm, randomTerm, randomType } from "./rewriting.ts";
import { show, showType, type Term } from "./rewriting.ts";

const test = suite("lanud: properties");
const { expect, verdict, evaluate, trace } = await after("calculus lanud");
const convertible = (one: Term, other: Term) => verdict(`${CONTEXT} ${show(one)} ≡ ${show(other)}`);

test("normalising keeps the type, and what is printed reads back as the normal form", () => {
  forRandom(400, (pick) => {
    const type = randomType(pick);
    const term = `(${show(randomTerm(type, pick, 4))} : ${showType(type)})`;
    const result = evaluate(`${CONTEXT} ${term}`);
    expect("proved", `${CONTEXT} ${result.value} : ${showType(type)}`);
    expect("proved", `${CONTEXT} ${term} ⇓ ${result.value} : ${result.type}`);
  });
});

test("one random conversion step never changes the verdict", () => {
  const seen = new Set<string>();
  forRandom(400, (pick) => {
    const term = randomTerm(randomType(pick), pick, 4);
    const [steps, other] = [neighbours(term), mutated(term, pick)];
    if (steps.length === 0) return;
    const next = steps[pick(steps.length)];
    assert.is(convertible(term, next), "proved", `${show(term)}\n${show(next)}`);
    assert.is(convertible(next, other), convertible(term, other));
    seen.add(convertible(term, other));
  });
  assert.equal([...seen].sort(), ["false-claim", "proved"]);
});

test("normal forms and verdicts agree with plain rewriting", () => {
  const tally = { proved: 0, "false-claim": 0 };
  forRandom(600, (pick) => {
    const term = randomTerm(randomType(pick), pick, 4);
    const normal = normalForm(term);
    if (normal === undefined) return;
    expect("proved", `${CONTEXT} ${show(term)} ⇓ ${show(normal)}`);
    const other = mutated(pick(2) ? term : normal, pick);
    const otherNormal = normalForm(other);
    if (otherNormal === undefined) return;
    const expected = canonical(normal) === canonical(otherNormal) ? "proved" : "false-claim";
    assert.is(convertible(term, other), expected, `${show(term)}\n${show(other)}`);
    tally[expected]++;
  });
  assert.ok(tally.proved > 50 && tally["false-claim"] > 50, JSON.stringify(tally));
});

test("each step of a trace is convertible with the term, and the last is its normal form", () => {
  const rules = new Set<string>();
  forRandom(150, (pick) => {
    const term = `${CONTEXT} ${show(randomTerm(randomType(pick), pick, 3))}`;
    const { start, steps, complete } = trace(term);
    const texts = [start, ...steps.map((step) => step.term)];
    assert.ok(complete);
    expect("proved", `${term} ⇓ ${texts.at(-1)!}`, `${term} ≡ ${texts[pick(texts.length)]}`);
    for (const { rule } of steps) rules.add(rule);
  });
  assert.ok(rules.size > 18, [...rules].join());
});

test("blocks of ν are congruent exactly when their names are used in the same pattern", () => {
  const context = "f : Name → Name → Name → Name → Bool ⊢";
  forRandom(300, (pick) => {
    const uses = () => Array.from({ length: 4 }, () => "abc"[pick(3)]);
    const block = () => ["a b c", "c a b", "b d a c", "c b a"][pick(4)];
    const pattern = (names: string[]) => names.map((name) => names.indexOf(name)).join();
    const [one, other] = [uses(), uses()];
    const claim = `${context} ν${block()}. f ${one.join(" ")} ≡ ν${block()}. f ${other.join(" ")}`;
    expect(pattern(one) === pattern(other) ? "proved" : "false-claim", claim);
  });
});

test.run();
