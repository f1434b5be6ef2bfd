// Puts the same witnesses to the kernel and to its twin in Coq.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { Budget } from "../../src/auto/budget.ts";
import { solve } from "../../src/auto/state/arithmetic/index.ts";
import { integer as literal, list, Source } from "../../src/coq/state/source.ts";
import { witness as witnessText } from "../../src/coq/state/witness.ts";
import { BOOL, integer, isAtom, type Term } from "../../src/kernel/index.ts";
import {
  ensureRefuted,
  operandsOf,
  operatorOf,
  type Deduction,
  type Witness,
} from "../../src/kernel/state/index.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { ACCEPTED, refusalOf } from "../kernel/example.ts";
import { WELL_FORMED } from "../kernel/state/arithmetic.ts";
import { folderWith, ROOT } from "../scripts.ts";
import { randomFacts, randomFormula, smallModel } from "./formulas.ts";

const test = suite("witnesses of arithmetic");

interface Argument {
  readonly facts: readonly Term[];
  readonly witness: Witness;
}

function changedDeduction(random: Random, deduction: Deduction): Deduction {
  const near = (line: number) => Math.max(0, line + random.pick([-2, -1, 1]));
  if (deduction.by === "law") return { ...deduction, terms: random.shuffled(deduction.terms) };
  if (deduction.by === "cases" && random.oneIn(2))
    return { ...deduction, otherwise: changed(random, deduction.otherwise) };
  if (deduction.by === "cases" && random.oneIn(2)) return { ...deduction, first: !deduction.first };
  if (deduction.by !== "sum") return { ...deduction, line: near(deduction.line) };
  if (random.oneIn(3)) return { ...deduction, divisor: BigInt(random.below(5) - 1) };
  const summands = deduction.summands.map(({ factor, lines }) =>
    random.pick([
      { factor, lines },
      { factor, lines: lines.map(near) },
      { factor, lines: [...lines, ...lines] },
      { factor: integer(BigInt(random.below(5) - 2)), lines },
    ]),
  );
  return { ...deduction, summands };
}

function changed(random: Random, witness: Witness): Witness {
  const at = random.below(witness.length);
  if (witness.length === 0 || random.oneIn(6)) return witness.toSpliced(at, 1);
  return witness.with(at, changedDeduction(random, witness[at]));
}

/** What the solver finds, then with another deduction, and then with a fact more or another. */
function argumentsFrom(seeds: number): Argument[] {
  return Array.from({ length: seeds }, (_, seed): Argument[] => {
    const random = new Random(seed);
    const facts = randomFacts(random, seed % 2 === 0);
    const answer = solve(facts, new Budget(1_000_000));
    if (answer.kind !== "refuted" || answer.witness.length === 0) return [];
    const { witness } = answer;
    const other = facts.with(random.below(facts.length), randomFormula(random, 1, true));
    return [
      { facts, witness },
      { facts, witness: changed(random, witness) },
      { facts: other, witness },
    ];
  }).flat();
}

/** Coq has no scopes, so it has no reason to refuse an atom that no fact mentions. */
const JUDGED = [...WELL_FORMED, ...argumentsFrom(500)]
  .map(({ facts, witness }) => ({ facts, witness, outcome: refusalOf(() => ensureRefuted(facts, witness)) }))
  .filter(({ outcome }) => outcome !== "out-of-scope");

test("a changed witness is refused cleanly, or the facts still have no small model", () => {
  const accepted = JUDGED.slice(WELL_FORMED.length).filter(({ outcome }) => outcome === ACCEPTED);
  assert.ok(accepted.length > 150 && JUDGED.length - accepted.length > 150);
  assert.not.ok(JUDGED.some(({ outcome }) => outcome.startsWith("crash")));
  assert.not.ok(accepted.some(({ facts }) => smallModel(facts, 2)));
});

const indices = new Map<Term, number>();
const index = (atom: Term) => indices.get(atom) ?? indices.set(atom, indices.size).size - 1;
const constructorOf = (term: Term) => (operatorOf(term) ?? "eq").replace(/./, (first) => first.toUpperCase());

function number(term: Term): string {
  if (isAtom(term)) return `(NVar ${index(term)})`;
  if (term.kind === "constant") return `(NLit ${literal(term.label as bigint)})`;
  if (term.kind === "app" && isAtom(term.arg)) return `(NLength ${index(term.arg)})`;
  return `(NBin ${constructorOf(term)} ${operandsOf(term).map(number).join(" ")})`;
}

function formula(term: Term): string {
  if (isAtom(term)) return `(PVar ${index(term)})`;
  if (term.kind === "constant") return `(PLit ${term.label})`;
  if (term.kind === "if")
    return `(PCond ${[term.condition, term.whenTrue, term.whenFalse].map(formula).join(" ")})`;
  const operands = operandsOf(term);
  if (operands[0].type === BOOL) return `(PSame ${operands.map(formula).join(" ")})`;
  return `(PCompare ${constructorOf(term)} ${operands.map(number).join(" ")})`;
}

test(
  "Coq accepts just those that the kernel does, by a check that is sound with no axiom",
  () => {
    const source = new Source();
    source.add("From NuProof.State Require Import Arithmetic.");
    for (const { facts, witness } of JUDGED) {
      const given = source.name(list(facts.map(formula)));
      source.add(`Eval vm_compute in refutes ${given} ${witnessText(source, { number, formula }, witness)}.`);
    }
    source.add("Print Assumptions refutes_sound.");
    const cwd = folderWith();
    const files = ["Language", "Formulas", "Polynomials", "Arithmetic"].map((name) =>
      join("State", `${name}.v`),
    );
    mkdirSync(join(cwd, "State"));
    for (const file of files) copyFileSync(join(ROOT, "metatheory", file), join(cwd, file));
    writeFileSync(join(cwd, "Witnesses.v"), source.text);
    const runs = [...files, "Witnesses.v"].map((file) =>
      spawnSync("coqc", ["-q", "-noglob", "-Q", ".", "NuProof", file], { cwd, encoding: "utf8" }),
    );
    for (const { status, stderr } of runs) assert.is(status, 0, stderr);
    const { stdout } = runs.at(-1)!;
    assert.equal(
      stdout.match(/(?<== )(?:true|false)/g),
      JUDGED.map(({ outcome }) => String(outcome === ACCEPTED)),
    );
    assert.match(stdout, "Closed under the global context");
  },
  { needs: ["coqc"] },
);

test.run();
