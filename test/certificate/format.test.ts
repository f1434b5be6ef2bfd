import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { encodeCertificate, verifyCertificate } from "../../src/certificate/index.ts";
import { versionOf, VERSIONS } from "../../src/certificate/format.ts";
import { isIdentifier } from "../../src/certificate/labels.ts";
import { decideFirstOrder } from "../../src/auto/first-order/index.ts";
import type { Proved } from "../../src/auto/outcome.ts";
import { deriveEvaluation } from "../../src/derive/evaluate.ts";
import { equation, step } from "../../src/derive/steps.ts";
import { close, mapParts } from "../../src/derive/terms.ts";
import { readJudgement } from "../../src/elaborate/read.ts";
import * as K from "../../src/kernel/index.ts";
import type { Equation, Step, Term } from "../../src/kernel/index.ts";
import { STATE_RULES } from "../../src/kernel/state/index.ts";
import { NU_LEXER } from "../../src/syntax/grammar.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { SYMMETRY_EXAMPLE } from "../kernel/examples/predicated.ts";
import { cases, nuproof } from "../scripts.ts";
import { certificateOf, certified, recordOf, SELF_CONTAINED, verify } from "./examples.ts";

const test = suite("the certificate format");

function assertSurvives(...derivations: Step[]): void {
  const { verdicts, refusals } = verify(certificateOf(...derivations));
  assert.equal(refusals, []);
  assert.equal(
    verdicts.map(({ theorem }) => [printJudgement(theorem!.statement), theorem!.extensions]),
    derivations.map((derivation) => [
      printJudgement(derivation.conclusion),
      certified(derivation).theorem.extensions,
    ]),
  );
}

const decided = (text: string) => (decideFirstOrder(readJudgement(text) as Equation) as Proved).proof;
const TRANSPOSITION =
  "{c, d}, y : ν ⊢ νa b. λx:ν. if x = a then b else if x = c then y else x ≈ λx:ν. if x = c then y else x";

for (const version of VERSIONS) {
  test(`the record of version ${version} is valid, uses each of its new rules, and says what it always said`, () => {
    const text = readFileSync(`${recordOf(version)}.nupc`, "utf8");
    const { verdicts, refusals } = verify(text);
    assert.equal(refusals, []);
    const tags = new Set(text.split("\n").map((line) => line.split(" ")[0]));
    const isMisplaced = (rule: string) =>
      tags.has(rule) ? versionOf(rule) > version : versionOf(rule) === version;
    assert.equal(K.RULE_NAMES.filter(isMisplaced), []);
    const moves = new Set(text.match(/(?<=^move )\w+/gm));
    assert.equal(
      STATE_RULES.filter((rule) => moves.has(rule) !== (version === 3)),
      [],
    );
    const listing = verdicts.map(
      ({ name, statement, theorem }) => `${name} [${theorem!.extensions}] ${printJudgement(statement)}\n`,
    );
    assert.is(listing.join(""), readFileSync(`${recordOf(version)}.txt`, "utf8"));
  });
}

test("a hypothesis keeps its label, its quantifiers and its metavariables", () => {
  const statement = "f : ν → o, M[] : o, (h : ∀x:ν. f x ≈ M) ⊢ f new ≈ f new";
  const { stdout } = nuproof(["export", "-", "-o", "-"], { input: `theorem t : ${statement} by refl` });
  assert.equal(
    verify(stdout).verdicts.map((verdict) => printJudgement(verdict.statement)),
    [statement],
  );
});

test("every accepted example survives, alone and with the others", () => {
  SELF_CONTAINED.forEach((derivation) => assertSurvives(derivation));
  assertSurvives(...SELF_CONTAINED);
});

test("so do the decider's proofs and refutations", () => {
  const rows = cases("first-order").slice(0, 100);
  assertSurvives(
    ...rows.map(({ judgement, equivalent }) => decided(equivalent ? judgement : judgement.replace("≈", "≉"))),
  );
});

test("`let`, `new` and metavariables print as they were written", () => {
  const text =
    "M[ν] : 'a, N[] : o ⊢ let x = new in if N then M[x] else M[x] ≡ let y = νn. n in if N then M[y] else M[y]";
  assert.is(
    printJudgement(verify(certificateOf(step("refl", readJudgement(text)))).verdicts[0].statement),
    text,
  );
});

test("the bytes do not depend on the ids of atoms", () => {
  const first = certificateOf(decided(TRANSPOSITION));
  for (const gap of [1, 13, 31, 1_000]) {
    Array.from({ length: gap }, () => K.name("n"));
    assert.is(certificateOf(decided(TRANSPOSITION)), first);
  }
});

test("nor on which objects are shared", () => {
  const term = (old: Term): Term =>
    K.isCompound(old)
      ? mapParts(old, term)
      : old.kind === "lam" || old.kind === "nu"
        ? close(old.binder, term(old.body))
        : old;
  const part = (old: unknown) =>
    old instanceof K.Span
      ? K.Span.of(old.entries())
      : typeof old === "string"
        ? old
        : "toArray" in (old as object)
          ? K.atomSet((old as K.AtomSet).toArray().reverse())
          : term(old as Term);
  const unshared = (old: Step): Step => ({
    ...old,
    conclusion: Object.fromEntries(
      Object.entries(old.conclusion).map(([key, value]) => [key, part(value)]),
    ) as never,
    premises: old.premises.map(unshared),
  });
  for (const derivation of [decided(TRANSPOSITION), SYMMETRY_EXAMPLE]) {
    assert.is(certificateOf(unshared(derivation)), certificateOf(derivation));
  }
});

test("the order of atoms is kept when they are first met in another", () => {
  const [x, p] = [K.variable("x", K.NAME), K.variable("p", K.BOOL)];
  const about = (...variables: K.Variable[]) =>
    step("refl", equation({ names: K.NO_ATOMS, variables: K.atomSet(variables) }, K.TRUE, K.TRUE));
  assertSurvives(about(p), about(p, x));
});

test("a growing context costs a constant for each name", () => {
  const sizeAt = (names: number) => {
    let program: Term = K.app(K.lam(K.variable("p", K.BOOL), K.TRUE), K.TRUE);
    for (let made = 0; made < names; made++) program = K.nu(K.name("n"), program);
    const { proof } = deriveEvaluation(program, program);
    assertSurvives(proof);
    return certificateOf(proof).length;
  };
  assert.ok(sizeAt(2_000) < 2.3 * sizeAt(1_000));
});

test("a deep derivation needs no stack", () => {
  const { conclusion } = SELF_CONTAINED[0] as Step<Equation>;
  const goal = { ...conclusion, right: conclusion.left };
  let chain: Step = step("refl", goal);
  for (let length = 1; length < 100_000; length++) chain = step("sym", goal, [chain]);
  assert.is(verify(certificateOf(chain)).verdicts[0].theorem?.steps, 100_000);
});

test("the extension is the kernel's finding, through lemmas too", () => {
  const lemma = certified(SYMMETRY_EXAMPLE, "lemma");
  const user = certified({ ...step("lemma", lemma.theorem.statement), theorem: lemma.theorem }, "user");
  const text = encodeCertificate([lemma, user, certified(SELF_CONTAINED[0], "plain")]);
  assert.equal(
    verify(text).verdicts.map(({ theorem }) => theorem?.extensions),
    [["predicated"], ["predicated"], []],
  );
  const strict = verifyCertificate(text, { extensions: [] });
  assert.equal(
    strict.verdicts.map(({ status }) => status),
    ["failed", "blocked", "proved"],
  );
  assert.equal(
    strict.refusals.map(({ code }) => code),
    ["extension-not-enabled"],
  );
});

test("a label is an identifier exactly when the lexer reads it as one", () => {
  const words =
    "if then else let in true false new nu def theorem import extension calculus by proof qed sorry o name";
  const labels = words.split(" ");
  for (let code = 0; code < 0x1f000; code += code < 0x2200 || (code > 0x1d6a0 && code < 0x1d800) ? 1 : 37) {
    labels.push(String.fromCodePoint(code), `x${String.fromCodePoint(code)}`);
  }
  for (const label of labels) {
    const { kind, text } = NU_LEXER.tokenAt(label, 0);
    assert.is(isIdentifier(label), kind === "identifier" && text === label, JSON.stringify(label));
  }
});

test("a label that no script could have is replaced", () => {
  const x = K.variable("two words", K.BOOL);
  assert.is(
    printJudgement(verify(certificateOf(step("refl", equation(x, x, x)))).verdicts[0].statement),
    "x : o ⊢ x ≡ x",
  );
});

test.run();
