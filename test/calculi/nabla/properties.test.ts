import * as assert from "uvu/assert";
import type { Evaluation } from "../../../src/script/calculus.ts";
import { Problem } from "../../../src/syntax/problem.ts";
import { suite } from "../../harness.ts";
import { after, nest, range, seeded } from "../searching.ts";
import { observations, programs, show, showType } from "./reference.ts";

const test = suite("the ∇-calculus on random programs");
const ROUNDS = Number(process.env.ROUNDS ?? 1);
const EXAMPLES = 'import "./terms.nup"\nimport "./binders.nup"';

/** Every result, unless the search cannot finish. */
function allResults(evaluate: (text: string) => Evaluation, text: string) {
  try {
    const { answers, exhaustive } = evaluate(text);
    return exhaustive ? answers : undefined;
  } catch (error) {
    if (error instanceof Problem && ["not-a-pattern", "unknown"].includes(error.code)) return undefined;
    throw error;
  }
}

test("results keep their type, hold no parameter, and read back as the same results", async () => {
  const { evaluate, typeOf, holds } = await after("nabla", EXAMPLES);
  const next = programs(1);
  let results = 0;
  for (let round = 0; round < 350 * ROUNDS; round++) {
    const { type, program } = next();
    assert.is(typeOf(show(program)), showType(type));
    const answers = allResults(evaluate, show(program));
    if (answers === undefined) continue;
    // A parameter that had escaped would be a free variable here.
    for (const answer of answers) assert.is(typeOf(answer), showType(type), show(program));
    holds(`${show(program)} ⇓ {${answers.join(", ")}}`);
    results += answers.length;
  }
  assert.ok(results > 200, `${results} results`);
});

test("a trace ends in the results that the search finds", async () => {
  const { evaluate, trace, holds } = await after("nabla", EXAMPLES);
  const next = programs(9);
  for (let round = 0; round < 80 * ROUNDS; round++) {
    const text = show(next().program);
    const { steps, complete } = trace(text);
    if (!complete || allResults(evaluate, text) === undefined) continue;
    holds(`${text} ⇓ {${steps.flatMap(({ rule, term }) => (rule === "result" ? [term] : [])).join(", ")}}`);
  }
});

test("the set of results is the one that trying every guess gives", async () => {
  const { verdict } = await after("nabla", EXAMPLES);
  const next = programs(2);
  const tally = { some: 0, none: 0, skipped: 0 };
  for (let round = 0; round < 600 * ROUNDS; round++) {
    const { type, program } = next();
    if (type === "fn") continue;
    const expected = observations({ program, environment: {} });
    const claim = (results: string[]) => `${show(program)} ⇓ {${results.join(", ")}}`;
    const given = verdict(claim(expected));
    if (given === "not-a-pattern" || given === "limit") {
      tally.skipped++;
      continue;
    }
    assert.is(given, "proved", claim(expected));
    tally[expected.length > 0 ? "some" : "none"]++;
    const refused = (text: string) => assert.is(verdict(text), "false-claim", text);
    if (expected.length > 0) refused(claim(expected.slice(1)));
    const other =
      { bool: "⟨true⟩", op: "⟨λx:bool. x⟩", pair: "(⟨true⟩, ⟨λx:bool. x⟩)" }[type as string] ?? "";
    if (!expected.includes(other)) refused(`${show(program)} ⇓ ${other}`);
  }
  assert.ok(tally.some > 150 && tally.none > 40 && tally.skipped < tally.none, JSON.stringify(tally));
});

test("a ν whose parameter nothing uses changes no result", async () => {
  const { evaluate, verdict } = await after("nabla", EXAMPLES);
  const [next, { below }] = [programs(5, ["bool", "op", "pair", "fn"]), seeded(6)];
  const tally = { same: 0, unknown: 0 };
  for (let round = 0; round < 250 * ROUNDS; round++) {
    const { type, program } = next();
    // A function is applied, since it would be compared as it is written.
    const observed = (text: string) => (type === "fn" ? `εb:bool. (⟨b⟩, ${text} · ⟨b⟩)` : text);
    const answers = allResults(evaluate, observed(show(program)));
    if (answers === undefined) continue;
    const claim = `${observed(show(program, () => below(4) === 0))} ⇓ {${answers.join(", ")}}`;
    const given = verdict(claim);
    assert.ok(["proved", "unknown", "not-a-pattern"].includes(given), claim);
    tally[given === "proved" ? "same" : "unknown"]++;
  }
  assert.ok(tally.same > 20 * tally.unknown && tally.same > 200, JSON.stringify(tally));
});

test("an expression has a type exactly when it does with its inferred types written out", async () => {
  const { verdict } = await after("nabla", EXAMPLES);
  const { below, pick } = seeded(7);
  const tally = { proved: 0, "type-mismatch": 0 };
  const boxed = (boxes: number) => `${"□".repeat(boxes)}⟨nat⟩`;
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const [boxes, depth] = [below(3), below(3)];
    const [from, body] = [boxed(boxes), `(${nest(boxes, "νx:exp. ", "u")} : ⟨nat⟩)`];
    const type = `${from} ⇒ ⟨nat⟩`;
    const [form, needs] = pick<[(is: (known: string) => string) => string, number]>([
      [(is) => `(empty${is(`(${type}) ⇒ ⟨nat⟩`)}) · (lambda u${is(from)}. ${body})`, boxes],
      [(is) => `(lambda u${is(from)}. ${body} | (empty${is(type)})) · (rec w${is(from)}. w)`, boxes],
      [(is) => `let f${is(type)} = lambda u${is(from)}. ${body} in ⟨z⟩ end`, 0],
      [(is) => `(lambda u${is(from)}. ${body}) · (rec w${is(from)}. w)`, 0],
      [(is) => `(lambda u${is(from)}. ${body}) · ((empty${is(`⟨nat⟩ ⇒ ${from}`)}) · ⟨z⟩)`, boxes],
    ]);
    const placed = (text: string) =>
      `${nest(depth, "νy:exp. ", `case ${text} of ⟨z⟩ ↦ ${nest(depth, "pop ", "⟨z⟩")}`)} : ⟨nat⟩`;
    const expected = needs <= depth ? "proved" : "type-mismatch";
    for (const text of [form(() => ""), form((known) => ` ∈ ${known}`)].map(placed))
      assert.is(verdict(text), expected, text);
    tally[expected]++;
  }
  assert.ok(tally.proved > 50 && tally["type-mismatch"] > 15, JSON.stringify(tally));
});

test("a program still has its type with the types of its variables left out", async () => {
  const { verdict, evaluate } = await after("nabla", EXAMPLES);
  const next = programs(8, ["bool", "op", "pair", "fn"]);
  let inferred = 0;
  for (let round = 0; round < 100 * ROUNDS; round++) {
    const { type, program } = next();
    const bare = `⟨true⟩ ↦ ${show(program).replace(/(let \w+) ∈ [^=]+/g, "$1 ")}`;
    // A function prints with every type that was inferred in it.
    const [printed] = evaluate(bare).answers ?? [];
    assert.is(verdict(`${printed} : ⟨bool⟩ ⇒ ${showType(type)}`), "proved", printed);
    assert.is(verdict(`${printed} ≡ ⟨true⟩ ↦ ${show(program)}`), "proved", printed);
    inferred += Number(/let \w+ =/.test(bare));
  }
  assert.ok(inferred > 15, `${inferred} with a type left out`);
});

/** A closed λ-term with de Bruijn indices that count from 1. */
type Lambda = number | [Lambda] | [Lambda, Lambda];

function lambdaTerms(seed: number) {
  const { below } = seeded(seed);
  const make = (size: number, depth: number): Lambda => {
    if (depth > 0 && size <= 1) return 1 + below(depth);
    const left = below(size);
    return depth === 0 || below(3) === 0
      ? [make(size - 1, depth + 1)]
      : [make(left, depth), make(size - left - 1, depth)];
  };
  return range(120).map(() => make(1 + below(40), 0));
}

function encode(term: Lambda, depth = 0): string {
  if (typeof term === "number") return `x${depth - term}`;
  return term.length === 1
    ? `(lam λx${depth}. ${encode(term[0], depth + 1)})`
    : `(app ${term.map((each) => encode(each, depth)).join(" ")})`;
}

const numeral = (n: number) => nest(n, "(s ", "z", ")");
const sum = (term: Lambda, weigh: (part: Lambda) => number): number =>
  weigh(term) + (typeof term === "number" ? 0 : term.map((part) => sum(part, weigh)).reduce((a, b) => a + b));
const deBruijn = (term: Lambda): string =>
  typeof term === "number"
    ? `(var ${numeral(term)})`
    : `(${term.length === 1 ? "lm" : "ap"} ${term.map(deBruijn).join(" ")})`;

test("cntvar, cntlam and dbtrans agree with direct implementations", async () => {
  const { holds, gives } = await after("nabla", EXAMPLES);
  for (const term of lambdaTerms(3)) {
    const variables = sum(term, (part) => Number(typeof part === "number"));
    const abstractions = sum(term, (part) => Number(typeof part !== "number" && part.length === 1));
    holds(
      `cntvar · ⟨${encode(term)}⟩ ⇓ {⟨${numeral(variables)}⟩}`,
      `cntlam · ⟨${encode(term)}⟩ ⇓ {⟨${numeral(abstractions)}⟩}`,
      `dbtrans · ⟨${encode(term)}⟩ ⇓ {⟨${deBruijn(term)}⟩}`,
    );
    gives("false-claim", `cntvar · ⟨${encode(term)}⟩ ⇓ ⟨${numeral(variables + 1)}⟩`);
  }
});

test("taking a term apart under new parameters and abstracting them again gives the term", async () => {
  const copy = `def copy : ⟨exp⟩ ⇒ ⟨exp⟩ =
      ∇x:exp. ⟨x⟩ ↦ ⟨x⟩
    | εa b:exp. ⟨app a b⟩ ↦ ⟨app⟩ ∘ (copy · ⟨a⟩) ∘ (copy · ⟨b⟩)
    | εe f:exp → exp. ⟨lam e⟩ ↦ νx:exp. case copy · ⟨e x⟩ of ⟨f x⟩ ↦ pop ⟨lam f⟩`;
  const { holds } = await after("nabla", `${EXAMPLES}\n${copy}`);
  for (const term of lambdaTerms(4)) holds(`copy · ⟨${encode(term)}⟩ ⇓ {⟨${encode(term)}⟩}`);
});

test.run();
