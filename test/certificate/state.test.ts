// Certificates of theorems about state.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { Budget } from "../../src/auto/budget.ts";
import { proveState } from "../../src/auto/state/prove/index.ts";
import { encodeCertificate } from "../../src/certificate/index.ts";
import { sameStatement } from "../../src/certificate/same-statement.ts";
import { NOTATION } from "../../src/derive/notation.ts";
import { checkState } from "../../src/kernel/state/index.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { damagedCertificate } from "../hunt/fuzz.ts";
import { Random } from "../hunt/random.ts";
import { TRUTHS } from "../hunt/state.ts";
import { folderWith, nuproof, ROOT } from "../scripts.ts";
import { readStatement } from "../state/reading.ts";
import { assemble, certificateOf, recordOf, SELF_CONTAINED, verify } from "./examples.ts";

const test = suite("certificates with state");

function byAuto(text: string): string {
  const found = proveState(readStatement(text), new Budget(1_000_000));
  if (found.kind !== "proved") throw new Error(`not proved: ${text}`);
  return encodeCertificate(
    [{ name: "it", theorem: checkState(found.proof), derivation: found.proof }],
    NOTATION,
  );
}

const refusalsOf = (text: string) => verify(text).refusals.map(({ code, line }) => `${code} ${line}`);
const COUNTERS = "let c = ref 0 in λ(). c := !c + 1; !c ≈ let c = ref 0 in λ(). c := !c - 1; -!c";

test("what the search proves survives, in the same bytes each time", () => {
  for (const text of [...TRUTHS, COUNTERS]) {
    const certificate = byAuto(text);
    const { verdicts, refusals } = verify(certificate);
    assert.equal([refusals, verdicts[0].calculus], [[], "state"]);
    assert.ok(sameStatement(readStatement(text), verdicts[0].statement));
    assert.is(byAuto(text), certificate);
  }
});

test("the manual's example is what is written", () => {
  const manual = readFileSync(join(ROOT, "docs", "reference", "certificates.md"), "utf8");
  const [shown] = /^nuproof certificate 3\n[^]*?^end\n/m.exec(manual)!;
  assert.is(shown.replace(/ {2,}.*/g, ""), byAuto("1 + 1 ≈ 2").replace("theorem it", "theorem sum"));
});

test("of the nu-calculus's rules, only `equivariance` needs version 3", () => {
  const needing = SELF_CONTAINED.map((derivation) => certificateOf(derivation)).filter((text) =>
    /^.* 3\n/.test(text),
  );
  assert.ok(needing.length > 0 && needing.every((text) => text.includes("\nequivariance ")));
  assert.match(refusalsOf(needing[0].replace("3", "2"))[0], "unknown-record");
});

const START = "none = set, empty = equivalent @none @none, t = true";
const ending = (moves: string, sides: string = "@t @t") =>
  `${START}, ${moves}, state_theorem it @empty ${sides} 1`;
const WITH_STATE = `${START}, m = move refl ; ;, state = state_theorem one @empty @t @t @m`;
const WITHOUT = `${START}, eq = equal @none @none, r = refl @eq @t @t, e = equiv_eq @empty @t @t @r, plain = theorem one @e`;
const ADD = "int = type int, ints = product @int @int, op = arrow @ints @int, add = constant add @op";

const REFUSED: [title: string, records: string, refusal: string, version?: number][] = [
  ["a move in version 2", ending("move refl ; ;"), "unknown-record 5", 2],
  ["an integer type in version 2", "type int", "bad-label 2", 2],
  ["a falsehood", ending("f = false, move refl ; ;", "@t @f"), "sides-differ 6"],
  ["a hole", ending("move sorry ; ;"), "unknown-field 5"],
  ["a premise left out", ending("move sym ; ;"), "premise-count 5"],
  ["a premise too many", ending("move refl ; ;, move refl ; ; 1"), "premise-count 6"],
  ["a variable too many", ending("o = type bool, x = var x @o, move refl ; @x ;"), "variable-count 7"],
  ["a move used twice", ending("m = move refl ; ;, move trans @t ; ; @m @m"), "bad-index 6"],
  ["a move that nothing uses", ending("move refl ; ;, move refl ; ;"), "unused-record 5"],
  ["a list that does not end", ending("move arithmetic [ clash 0 0 ; ;"), "unknown-field 5"],
  ["a side that is none", ending("move allocate up ; ;"), "unknown-field 5"],
  ["a constant that is none", "o = type bool, constant toString @o", "unknown-field 3"],
  ["a constant at another type", "o = type bool, constant nil @o", "constant-type 3"],
  ["an integer in another base", "integer 0x10", "not-a-number 2"],
  ["an integer past the limit", `integer ${"9".repeat(1_000_000)}`, "limit 2"],
  [
    "a witness nested too deeply",
    ending(`move arithmetic [ ${"cases 0 first [ ".repeat(200_000)}`),
    "limit 5",
  ],
  [
    "≡",
    "none = set, eq = equal @none @none, t = true, move refl ; ;, state_theorem it @eq @t @t 1",
    "wrong-judgement 6",
  ],
  [
    "a span",
    "none = set, r = span, rel = related @none @r, t = true, move refl ; ;, state_theorem it @rel @t @t 1",
    "wrong-judgement 7",
  ],
  [
    "a hypothesis",
    `${START}, h = hypothesis h equal @t @t 0, given = assuming @empty @h, move refl ; ;, state_theorem it @given @t @t 1`,
    "bad-index 8",
  ],
  ["a lemma of the nu-calculus", `${WITHOUT}, move lemma @plain [ ] ; ;`, "bad-index 9"],
  ["a step of the nu-calculus", `${WITHOUT}, move sym ; ; @e`, "bad-index 9"],
  ["a derivation of the nu-calculus", `${WITHOUT}, state_theorem two @empty @t @t @e`, "bad-index 9"],
  ["a lemma with state in the nu-calculus", `${WITH_STATE}, lemma @empty @t @t ; @state`, "bad-index 7"],
  ["a move in the nu-calculus", `${WITH_STATE}, theorem two @m`, "bad-index 7"],
  [
    "an integer in the nu-calculus",
    "none = set, eq = equal @none @none, k = integer 1, refl @eq @k @k, theorem it 1",
    "other-logic 5",
  ],
  [
    "one name in both calculi",
    `${WITHOUT}, move refl ; ;, state_theorem one @empty @t @t 1`,
    "duplicate-name 10",
  ],
  [
    "an operator that would read as a variable",
    `none = set, empty = equivalent @none @none, ${ADD}, p = var p @ints, body = app @add @p, f = lam @p @body, move refl ; ;, state_theorem it @empty @f @f 1`,
    "no-notation 12",
  ],
];

for (const [title, records, refusal, version = 3] of REFUSED)
  test(`refuses ${title}`, () => assert.equal(refusalsOf(assemble(records, version)), [refusal]));

test("a theorem that uses a false one is blocked", () => {
  const claim = (name: string) => `state_theorem ${name} @empty @t @f 1`;
  const text = assemble(
    `${START}, f = false, move refl ; ;, a = ${claim("a")}, move lemma @a [ ] ; ;, ${claim("b")}`,
    3,
  );
  assert.equal(
    verify(text).verdicts.map(({ status }) => status),
    ["failed", "blocked"],
  );
});

test("a variable is not shown as a word of the language", () => {
  const records =
    "o = type bool, x = var ref @o, xs = set +@x, none = set, equivalent @xs @none, move refl ; ;";
  const { verdicts } = verify(assemble(`${records}, state_theorem it 2 @x @x 1`, 3));
  assert.is(printJudgement(verdicts[0].statement), "ref1 : o ⊢ ref1 ≈ ref1");
});

test("a deep proof needs no stack", () => {
  const { verdicts } = verify(assemble(ending(`move refl ; ;${", move sym ; ; 1".repeat(50_000)}`), 3));
  assert.is(verdicts[0].theorem?.steps, 50_001);
});

test("goals that grow with every move reach the limit on work", () => {
  const splits = ", move diverge ; ;, move split @f ; ; 2 1".repeat(50_000);
  const text = assemble(ending(`f = false, move diverge ; ;${splits}, move relate ; ; 1`), 3);
  assert.match(refusalsOf(text)[0], "limit");
});

test("a damaged certificate gets a verdict, and most are refused", () => {
  const random = new Random(1);
  const texts = [readFileSync(`${recordOf(3)}.nupc`, "utf8"), ...[...TRUTHS, COUNTERS].map(byAuto)];
  let refused = 0;
  for (let round = 0; round < 1_000; round++) {
    const original = random.pick(texts);
    const { verdicts, refusals } = verify(damagedCertificate(random, original));
    if (refusals.length > 0) refused++;
    else assert.ok(verdicts.every(({ status }) => status === "proved"));
    for (const { statement } of verdicts) printJudgement(statement);
  }
  assert.ok(refused > 500);
});

const PROJECT = {
  "p/plain.nup": 'import "../lib/plain"\ntheorem calls : true ≈ true by apply shared',
  "p/state.nup": `calculus state\nimport "../lib/state"\ntheorem counters : ${COUNTERS} by auto
theorem uses : 1 + 1 ≈ 2 by apply shared\ntheorem differ : ref 1 ≉ ref 2 by context λc. !c = 1
theorem both : true ≈ true by refl`,
  "lib/plain.nup": "theorem shared : true ≈ true by auto",
  "lib/state.nup": "calculus state\ntheorem shared : 1 + 1 ≈ 2 by auto",
  "other/both.nup": "theorem both : true ≈ true by auto",
  "other/calls.nup": "calculus state\ntheorem calls : true ≈ true by auto",
  "other/uses.nup": "calculus state\ntheorem uses : 1 + 1 ≈ 3 by sorry",
};

test("a project of both calculi is one certificate, which vouches for each statement in its own calculus", () => {
  const cwd = folderWith(PROJECT);
  const { stdout: input, status } = nuproof(["export", "p", "-o", "-"], { cwd });
  assert.is(status, 0);
  const run = (...args: string[]) => nuproof(["verify", "-", ...args], { cwd, input });
  assert.match(
    run("--against", "p").stdout,
    /✓ uses \(calculus state\) : ⊢ 1 \+ 1 ≈ 2[^]*It proves the 5 statements/,
  );
  const { theorems } = JSON.parse(run("--format", "json").stdout);
  assert.equal(
    theorems.map(({ name, calculus }: Record<string, string>) => `${name} ${calculus}`),
    ["shared' nu", "calls nu", "shared state", "counters state", "uses state", "differ state", "both state"],
  );
  assert.is(theorems[5].context, "λc:int ref. !c = 1");
  for (const script of ["both", "calls", "uses"]) {
    const refused = run("--against", `other/${script}.nup`);
    assert.is(refused.status, 1);
    assert.match(refused.stdout, "other-statement");
  }
});

test.run();
