import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { stepsOf } from "../../src/derive/steps.ts";
import { RULE_NAMES } from "../../src/kernel/index.ts";
import { verify } from "../certificate/examples.ts";
import { suite } from "../harness.ts";
import { Findings, huntForwards, huntMutants } from "../hunt/derivations.ts";
import { ACCEPTED } from "../kernel/example.ts";
import { EXAMPLES, VALID_DERIVATIONS } from "../kernel/examples/index.ts";
import { FORGERIES } from "../kernel/examples/forgeries.ts";
import { folderWith, ROOT } from "../scripts.ts";
import { canBeWritten, disagreements, type Judged } from "./agreement.ts";
import { coq, exportTo, make, PROJECT, verdictsOfCoq } from "./project.ts";
import { CITED } from "./readme.ts";

const test = suite("Coq checks theorems again", { needs: ["coqc", "make"] });

const CLOSED = "Closed under the global context";

/** The theorems that `make` reports, each of which must assume nothing. */
function madeTheorems(): string[] {
  const { status, stdout, output } = make();
  assert.is(status, 0, output);
  const reports = [...stdout.matchAll(/^Constant\s+Theorems\.(\S+)\s[^]*?^(Closed .*|Axioms:)$/gm)];
  for (const [, name, assumed] of reports) assert.is(assumed, CLOSED, name);
  return reports.map(([, name]) => name);
}

const SMALL = `
theorem drop : νn. λx:ν. x = n ≈ λx:ν. false by auto
theorem differ : νn. λb:o. n ≉ λb:o. new by auto
theorem identity : x : 'a ⊢ (λy:'a. y) x ≡ x by beta
theorem given : {a}, x : ν, (h : x ≈ a) ⊢ x ≈ a by apply h
theorem spanned : a ~[a^b] b by auto
theorem public : νn. a ~[^a] a by auto
`;

test("make builds the metatheory, and prints that each theorem assumes nothing", () => {
  exportTo("-", SMALL);
  assert.equal(madeTheorems(), ["drop", "differ", "identity", "given", "spanned", "public"]);
});

test("nothing that the metatheory's README cites assumes anything", () => {
  assert.ok(CITED.includes("derivable_equivalent"));
  // An export builds only what its theorems need.
  const made = make("-C", "metatheory");
  assert.is(made.status, 0, made.output);
  const cited = [...CITED, "true_is_not_false", "one_name_is_not_many"].map((name) => `@${name}`);
  const { output } = coq(`
    From NuProof Require Import Checker.Replay Soundness Differences.
    Definition all_cited := (${cited.join(", ")}).
    Print Assumptions all_cited.`);
  assert.is(output, `${CLOSED}\n`);
});

test("the theorems are about the trusted definitions, whatever the notation says", () => {
  const { status, output } = coq(`
    From NuProof Require Import Language Conditional.
    Require Theorems.
    Check Theorems.drop : equivalent [] [] (TArrow TName TBool)
      (Nu (Lam TName (Test (Bound 0) (Bound 1)))) (Lam TName (Bool false)).
    Check Theorems.differ : inequivalent [] [] (TArrow TBool TName) (Nu (Lam TBool (Bound 1))) (Lam TBool (Nu (Bound 0))).
    Goal forall σ, exists x, equivalent [] [(x, σ)] σ (App (Lam σ (Bound 0)) (Var x)) (Var x).
    Proof. intros σ. eexists. exact (Theorems.identity σ). Qed.
    Goal exists a x, equivalent_given [a] [(x, TName)] [AssumeEquivalent (Var x) (Name a)] TName (Var x) (Name a).
    Proof. do 2 eexists. exact Theorems.given. Qed.
    Goal exists a, equivalent [a] [] TName (Nu (Name a)) (Name a).
    Proof. eexists. exact Theorems.public. Qed.`);
  assert.is(status, 0, output);
});

test("make fails if a statement or a derivation is altered", () => {
  for (const [file, from, to] of [
    ["Theorems.v", "λ x : ν, false", "λ x : ν, true"],
    ["Theorems.v", "  inequivalent", "  equivalent"],
    ["Derivations.v", "NewStep beta;", "NewStep eta;"],
  ]) {
    const text = readFileSync(join(PROJECT, file), "utf8");
    assert.ok(text.includes(from), from);
    writeFileSync(join(PROJECT, file), text.replace(from, to));
    const { status, output } = make();
    assert.is.not(status, 0);
    assert.match(output.replace(/\s+/g, " "), "The checker does not accept");
    writeFileSync(join(PROJECT, file), text);
  }
});

test("any identifier is one word of Coq, and hides nothing", () => {
  const words =
    "fun forall Type end at fst unit' name variable ty equivalent certificate is_derived by_step no_types Bool";
  const labels = [
    ...words.split(" "),
    "Theorems",
    "Qed",
    "intros",
    "lam",
    "x₁",
    "α",
    "été",
    "ключ",
    "鍵",
    "𝒳",
    "a'",
    "_x",
  ];
  const script = labels.map(
    (label, at) =>
      `def ${label}${at} = λ${label}:ν. ${label}\n` +
      `theorem ${label} : {${label}}, y : '${label} ⊢ (ν${label}. λp:o. ${label}${at} ${label}, y) ≈ (νn. λ${label}:o. n, y) by auto`,
  );
  exportTo("-", script.join("\n"));
  const made = make("theorems");
  assert.is(made.status, 0, made.output);
  // Printing the assumptions takes a second for each theorem.
  const located = coq(readFileSync(join(PROJECT, "Assumptions.v"), "utf8").replace(/^Print .*$/gm, ""));
  assert.is(new Set(located.stdout.match(/^Constant\s+Theorems\.\S+/gm)).size, labels.length, located.output);
});

test("names, definitions and comments of every kind leave a project that Coq accepts", () => {
  const cwd = folderWith({
    "a.nup": `--| "An open string, (* and a comment *) *) (*)\n
      extension predicated
      import "std/bool"
      type Box 'a = ν → 'a
      type Const 'a = o
      type A = Box (Box o) × o
      def twice f x = f (f x)
      def again = twice
      def narrow = (twice : ('b × o → 'b × o) → 'b × o → 'b × o)
      def yes = true
      def fresh = new
      def t = λ_:o. λ(x, _) (y : Box o). not x
      def S = λO:o. λI:A. λA:o. λBox:Box o. O
      theorem generic : x : 'a ⊢ again (λy. y) x ≡ x by eval
      theorem A : λA:'a. λB:'b. λy:'a. A ≡ λB:'a. λA:'b. λy:'a. B by refl
      theorem no_types : A : 'a, z : Const 'c ⊢ (narrow (λp. p) (A, z)).1 ≡ A by eval
      theorem B : t yes (true, ()) (λn. n = fresh) ≡ false by eval
      theorem t : x : 'a, (h : x ≈ x) ⊢ (x, a) ~[^a] (x, a) by auto
      theorem fix' : true ~[^a | ^a] true by auto
      theorem fix : λS:o. S ≡ λphrase:o. phrase by refl
      theorem Derivations : λunder:o. S under ≡ λbinding:o. S binding by refl`,
    "more/a.nup": "def t = false\ntheorem t : t ≡ false by refl",
  });
  exportTo(cwd);
  const made = make("theorems");
  assert.is(made.status, 0, made.output);
  const { status, output } = coq(`
    From NuProof Require Import Language.
    Require Theorems.
    Check (Theorems.A, Theorems.no_types, Theorems.fix', Theorems.fix'', Theorems.a__t).
    Check Theorems.more_a__t : equivalent [] [] TBool (Bool false) (Bool false).`);
  assert.is(status, 0, output);
});

const scriptsIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .map((file) => join(folder, file))
    .filter((file) => file.endsWith(".nup") && !/^calculus /m.test(readFileSync(join(ROOT, file), "utf8")));

for (const script of [...scriptsIn("stdlib"), ...scriptsIn("proofs")]) {
  test(`Coq accepts ${script}`, () => {
    exportTo(script);
    const { status, output } = make("theorems");
    assert.is(status, 0, output);
    const stated = readFileSync(join(PROJECT, "Theorems.v"), "utf8").match(/^(Theorem|Lemma) /gm) ?? [];
    assert.ok(stated.length >= readFileSync(join(ROOT, script), "utf8").match(/^theorem /gm)!.length);
  });
}

test("the two agree on the kernel's examples of each rule and each side condition", () => {
  // Coq has every extension switched on, and the records of this logic cannot spell a term with state.
  const judged = EXAMPLES.filter(
    (example) =>
      !FORGERIES.includes(example) && !["extension-not-enabled", "other-logic"].includes(example.expected),
  ).flatMap(({ step, expected }) =>
    step && canBeWritten(step) ? [{ derivation: step, isAccepted: expected === ACCEPTED }] : [],
  );
  assert.equal(disagreements(judged), []);
  const accepted = new Set(
    judged
      .flatMap(({ derivation, isAccepted }) => (isAccepted ? stepsOf(derivation) : []))
      .map(({ rule }) => rule),
  );
  const rejected = new Set(
    judged.filter(({ isAccepted }) => !isAccepted).map(({ derivation }) => derivation.rule),
  );
  assert.equal(
    RULE_NAMES.filter((rule) => !accepted.has(rule) || !rejected.has(rule)),
    [],
  );
});

test("the two agree on what is a term, a span and a context", () => {
  const start = "nuproof certificate 2\nname a\ntrue\n";
  const refl = (term: string) => `${term}\nset\nset +4\nequal 2 1\nrefl 1 4 4`;
  const related = (entries: string) => `span\nspan 1 3 3\n${entries}\nset\nrelated 1 2\nrel_true 1 6 6`;
  const rows: [string, string | undefined][] = [
    [refl("if 1 2 2"), undefined],
    [refl("app 1 1"), "not-a-function"],
    [refl("test 1 2"), "test-of-non-names"],
    [refl("test 2 1"), "test-of-non-names"],
    [refl("if 2 1 1"), "condition-not-boolean"],
    [refl("if 1 2 1"), "branch-types"],
    [refl("fst 1"), "not-a-product"],
    [refl("lam 2 1"), "bad-index"],
    ["type bool\nvar b 1\nlam 1 1\napp 1 5\nset\nset +7\nequal 2 1\nrefl 1 4 4", "argument-type"],
    ["type bool\nvar b 1\nnu 1 3\nset\nset +6\nequal 2 1\nrefl 1 4 4", "bad-index"],
    ["set +2\nequal 1 1\nrefl 1 3 3", "not-a-context"],
    [related("span 1 4 -"), "name-listed-twice"],
    [related("span 1 - 4"), "name-listed-twice"],
  ];
  for (const [records, code] of rows) {
    const text = `${start}${records}\ntheorem t 1\nend\n`;
    assert.is(verify(text).refusals[0]?.code, code, records);
    assert.equal(verdictsOfCoq(text, [text.split("\n").length - 2]), [code === undefined], records);
  }
});

test("the two agree on seeded derivations, valid and damaged", () => {
  const [seed, count] = [Number(process.env.SEED ?? 1), Number(process.env.COUNT ?? 4000)];
  const judged: Judged[] = [];
  const findings = new Findings();
  findings.examine = () => {};
  findings.onVerdict = (derivation, isAccepted) => {
    if (canBeWritten(derivation)) judged.push({ derivation, isAccepted });
  };
  huntForwards(seed, count, findings);
  huntMutants(seed, VALID_DERIVATIONS, count, findings);
  const accepted = judged.filter(({ isAccepted }) => isAccepted).length;
  assert.ok(accepted > count / 4 && judged.length - accepted > count / 4, `${accepted} of ${judged.length}`);
  assert.equal(disagreements(judged).slice(0, 10), []);
});

test.run();
