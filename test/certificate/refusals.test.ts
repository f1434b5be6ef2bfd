import * as assert from "uvu/assert";
import { CERTIFICATE_LIMITS } from "../../src/certificate/index.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { assemble, verify } from "./examples.ts";

const test = suite("refusing certificates");

const START = "none = set, empty = equal @none @none, t = true";
const TRIVIAL = `${START}, refl @empty @t @t`;
const VALID = assemble(`${TRIVIAL}, theorem it 1`);
const WITH_A = "none = set, a = name a, s = set +@a, over = equal @none @s, t = true, same = test @a @a";
const FALSEHOOD = `${START}, f = false, refl @empty @t @f`;
const ABSURD = `${START}, f = false, h = hypothesis h equal @t @f 0, given = assuming @empty @h`;

test("the certificates that the others are made from are valid", () => {
  const withName = assemble(`${WITH_A}, name_same @over @same @t, theorem it 1`);
  const absurd = assemble(`${ABSURD}, assume @given @t @f, theorem it 1`, 2);
  for (const text of [VALID, withName, absurd]) assert.equal(verify(text).refusals, []);
});

test("white space and line ends change nothing", () => {
  const saved = [
    ...["\r\n", "\r", "\r\r\n", " \n", "\t\r\n", "\n\n", "\n    "].map((end) => VALID.replaceAll("\n", end)),
    ...["\uFEFF", "\n", "  "].map((start) => start + VALID),
    ...["\n", " \n\n", "\u001A"].map((end) => VALID + end),
    VALID.trimEnd(),
    VALID.replaceAll(" ", "\u00A0"),
    VALID.replace("refl ", "refl  \t"),
  ];
  for (const text of saved) {
    const { verdicts, refusals } = verify(text);
    assert.equal(
      [refusals, verdicts.map(({ statement }) => printJudgement(statement))],
      [[], ["⊢ true ≡ true"]],
      JSON.stringify(text),
    );
  }
});

const REFUSED: [title: string, text: string, refusal: string][] = [
  ["an empty file", "", "not-a-certificate 1:1"],
  ["a script", "theorem it : true ≡ true by refl\n", "not-a-certificate 1:1"],
  ["a later version", VALID.replace("1", "4"), "unknown-version 1:21"],
  ["more in the header", VALID.replace("1", "1 strict"), "unknown-field 1:23"],
  ["no theorem", "nuproof certificate 1\nend\n", "no-theorem 2:1"],
  ["two certificates", VALID + VALID, "trailing-data 8:1"],
  ["more after `end`", VALID.replace("end", "end 1"), "unknown-field 7:5"],
  ["a fault after a blank line", VALID.replace("true\n", "\ntrue 1\n"), "unknown-field 5:6"],
  ["no `end` line", VALID.replace("end\n", ""), "truncated 7:1"],
  ...[
    ["a quantifier that binds nothing", `${START}, hypothesis h equal @t @t 1`, "bad-hint 5:24"],
    ["a refutation for a hypothesis", `${START}, hypothesis h distinct @t @t 0`, "unknown-field 5:14"],
    ["hypotheses given twice", `${ABSURD}, assuming @given @h`, "bad-index 8:10"],
    [
      "a hypothesis that is dropped",
      `${ABSURD}, assume @given @t @f, weaken @empty @t @f 1, theorem it 1`,
      "hypothesis-not-assumed 9:1",
    ],
    ["a projection of no pair", "true, fst 1", "not-a-product 3:1"],
  ].map(([title, records, refusal]): [string, string, string] => [title, assemble(records, 2), refusal]),
  ...[
    ["an unknown record", "axiom", "unknown-record 2:1"],
    ["a term of version 2", "unit", "unknown-record 2:1"],
    ["a type of version 2", "type unit", "bad-label 2:6"],
    ["a rule of version 2", `${START}, assume @empty @t @t`, "unknown-record 5:1"],
    ["a hole", `${START}, sorry @empty @t @t`, "unknown-record 5:1"],
    ["a field too many", "true 1", "unknown-field 2:6"],
    ["a field too few", "true, app 1", "missing-field 3:6"],
    ["details that the rule does not take", `${TRIVIAL} ; @t`, "unknown-field 5:12"],
    ["a claim about extensions", `${TRIVIAL}, theorem it 1 strict`, "unknown-field 6:14"],
    ["a cycle", `${START}, sym @empty @t @t 0, theorem it 1`, "cycle 5:11"],
    ["a reference downwards", `${START}, sym @empty @t @t -1`, "not-a-number 5:11"],
    ["a number with a leading zero", `${TRIVIAL}, theorem it 01`, "not-a-number 6:12"],
    ["a reference to the header", `${TRIVIAL}, theorem it 5`, "bad-index 6:12"],
    ["a term for a step", `${TRIVIAL}, theorem it 2`, "bad-index 6:12"],
    ["a step for a lemma", `${TRIVIAL}, lemma @empty @t @t ; 1`, "bad-index 6:15"],
    ["λ over a name", "name a, lam 1 1", "bad-index 3:5"],
    ["a false type", "true, app 1 1", "not-a-function 3:1"],
    ["a name twice in a set", "name a, set +1 +1", "bad-set 3:8"],
    ["a name twice in a span", "a = name a, span, span 1 @a -, span 1 @a @a", "name-listed-twice 5:1"],
    ["a hint that would hide a type", "type name, arrow 1 1, var M 1 meta 0", "bad-hint 4:14"],
    [
      "a hint that would hide an argument",
      `none = set, type bool, arrow 1 1, M = var M 1 meta 0, set +1, open = equal 1 @none, true, app @M 1,
       lam @M 1, refl @open 1 1, theorem it 1`,
      "bad-hint 12:1",
    ],
    ["a hint of another kind", "name a let", "unknown-field 2:8"],
    ["a record that nothing checks", `${FALSEHOOD}, refl @empty @t @t, theorem it 1`, "unused-record 6:1"],
    ["a name used twice", `${TRIVIAL}, theorem it 1, theorem it 2`, "duplicate-name 7:9"],
    ["a false step", `${FALSEHOOD}, theorem it 1`, "sides-differ 6:1"],
    [
      "a name that escapes its scope",
      `${START}, a = name a, test @a @a, name_same @empty 1 @t, theorem it 1`,
      "name-out-of-scope 7:1",
    ],
    [
      "a name for a variable",
      "a = name a, s = set +@a, equal @s @s, refl 1 @a @a, theorem it 1",
      "not-a-context 5:1",
    ],
    [
      "a missing case",
      `${WITH_A}, one = name_same @over @same @t, type name, x = var x 1, set +@x, open = equal 1 @s, test @x @a,
       name_cases @open 1 @t @one, theorem it 1`,
      "premise-count 14:1",
    ],
  ].map(([title, records, refusal]): [string, string, string] => [title, assemble(records), refusal]),
];

for (const [title, text, expected] of REFUSED) {
  test(title, () => {
    const { verdicts, refusals } = verify(text);
    assert.equal(
      refusals.map(({ code, line, column }) => `${code} ${line}:${column}`),
      [expected],
    );
    assert.not.ok(verdicts.some(({ status }) => status === "proved"));
  });
}

test("every truncation", () => {
  for (let length = 0; length < VALID.length - 1; length++)
    assert.is(verify(VALID.slice(0, length)).refusals.length, 1);
});

test("labels that could make a statement read as another", () => {
  const labels = [
    "true",
    "nu",
    "λx",
    "a𝜈",
    "a.b",
    "a≡b",
    "a\u202E",
    "a\u200B",
    "\u3164",
    "a\u001B[2K",
    "a\b",
    "e\u0301",
    "1a",
    "\uD800",
  ];
  for (const label of labels) {
    const places = [`name ${label} new`, `type bool, var ${label} 1`, `${TRIVIAL}, theorem ${label} 1`];
    // After the quote of a type variable, a reserved word is harmless.
    if (label !== "true" && label !== "nu") places.push(`type '${label} 1`);
    for (const records of places) {
      const [{ code, message }] = verify(assemble(records)).refusals;
      assert.is(code, "bad-label", records);
      assert.match(message, /^[ -~]*$/);
    }
  }
  assert.is(verify(assemble("type o")).refusals[0].code, "bad-label");
});

test("two atoms with one label are told apart in print", () => {
  const records =
    "none = set, a = name a, b = name a, set +@a +@b, equal @none 1, test @a @b, false, name_apart 3 2 1, theorem it 1";
  assert.is(printJudgement(verify(assemble(records)).verdicts[0].statement), "{a, a1} ⊢ a = a1 ≡ false");
});

test("so are labels that only look alike, and none reads as a reserved word or a symbol", () => {
  const printed = (one: string, other: string) => {
    const records = `none = set, a = name ${one}, b = name ${other}, set +@a +@b, equal @none 1, test @a @b, false,
      name_apart 3 2 1, theorem it 1`;
    return /⊢ (.*) ≡/.exec(printJudgement(verify(assemble(records)).verdicts[0].statement))![1];
  };
  assert.is(printed("a", "\u0430"), "a = a1");
  assert.is(printed("\u0430", "a"), "\u0430 = \u04301");
  assert.is(printed("a1", "\u04301"), "a1 = a2");
  assert.is(printed("x", "tru\u0435"), "x = tru\u04351");
  assert.is(printed("true1", "tru\u0435"), "true1 = true2");
  assert.is(printed("x", "𝐧𝐞𝐰"), "x = 𝐧𝐞𝐰1");
  assert.is(printed("A", "\u13AA"), "A = u13AA");
  assert.is(printed("x", "x\u01C3"), "x = xu01C3");
  assert.is(printed("x", "三"), "x = u4E09");
  assert.is(printed("no", "n\u0966"), "no = nu0966");
  for (const [one, other] of [
    ["α", "a"],
    ["ключ", "clé"],
    ["名前", "x₁"],
    ["x̄", "x"],
  ])
    assert.is(printed(one, other), `${one} = ${other}`);
});

test("theorems and type variables that look alike are numbered apart", () => {
  const { verdicts } = verify(assemble(`${TRIVIAL}, theorem safe 1, theorem s\u0430fe 2`));
  assert.equal(
    verdicts.map(({ name, written }) => [name, written]),
    [
      ["safe", "safe"],
      ["s\u0430fe_1", "s\u0430fe"],
    ],
  );
  const records = `none = set, a = type 'a, b = type '\u0430, arrow @a @b, f = var f 1, set +@f, equal 1 @none, refl 1 @f @f, theorem it 1`;
  assert.is(printJudgement(verify(assemble(records)).verdicts[0].statement), "f : 'a → '\u0430_1 ⊢ f ≡ f");
});

test("a failure blocks what uses it, and hides nothing else", () => {
  const records = `${FALSEHOOD}, theorem bad 1, lemma @empty @t @f ; 1, theorem user 1, refl @empty @t @t, theorem good 1`;
  assert.equal(
    verify(assemble(records)).verdicts.map(({ status }) => status),
    ["failed", "blocked", "proved"],
  );
});

const times = (count: number, records: string) => Array(count).fill(records).join(", ");
const TOO_MUCH: Record<string, () => string> = {
  "a file that is too long": () => VALID.padEnd(CERTIFICATE_LIMITS.bytes + 1),
  "a term that doubles": () => assemble(`true, ${times(40, "if 1 1 1")}`),
  "a type that doubles": () => assemble(`type bool, ${times(40, "arrow 1 1")}`),
  "a term that is too deep": () => assemble(`n = name n, ${times(20_000, "nu @n 1")}`),
  "a short file with a statement too long to print": () =>
    assemble(`none = set, type bool, p = var ${"p".repeat(1_000)} 1, set +1, open = equal 1 @none, if @p @p @p,
      ${times(12, "if 1 1 1")}, refl @open 1 1, theorem it 1`),
  "a context that runs too long": () =>
    assemble(`none = set, apart = distinct @none @none, o = type bool, arrow 1 1, f = var f 1, p = var p @o, app @f @p,
      app @f 1, lam @p 1, twice = lam @f 1, lam @p @p, ${times(40, "app @twice 1")}, true, false,
      distinguish @apart 2 1 ; 3, theorem it 1`),
};

for (const [title, text] of Object.entries(TOO_MUCH)) {
  test(title, () =>
    assert.equal(
      verify(text()).refusals.map(({ code }) => code),
      ["limit"],
    ),
  );
}

test.run();
