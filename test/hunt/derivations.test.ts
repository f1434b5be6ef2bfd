import * as assert from "uvu/assert";
import { readJudgement } from "../../src/elaborate/read.ts";
import { RULE_NAMES } from "../../src/kernel/index.ts";
import { suite } from "../harness.ts";
import { VALID_DERIVATIONS } from "../kernel/examples/index.ts";
import { huntForwards, huntMutants } from "./derivations.ts";
import { objection } from "./oracle.ts";
import { Random } from "./random.ts";

const test = suite("the hunt through derivations");

test("the oracle objects to false judgements of every kind", () => {
  for (const text of [
    "νn. λx:ν. x = n ≡ λx:ν. false",
    "νn. λp:o. n ≈ λp:o. new",
    "νn. λf:ν → o. f n ≈ λf:ν → o. νn. f n",
    "f : 'a → o, t : 'a ⊢ f t ≈ true",
    "x : ν ⊢ x = n ~[^n] false",
    "f : ν → o ⊢ f a ~[a^b, b^a] f a",
    "n = m ~[<n, <m | n^m, m^n] true",
    "νn. λx:ν. x = n ≉ λx:ν. false",
    "νn. (n, n) ≈ (new, new)",
    "p : o, q : o, (h : p ≈ p) ⊢ p ≈ q",
    "{n}, (h : n = n ≈ true) ⊢ νm. n = m ≈ true",
  ]) {
    assert.ok(objection(readJudgement(text), new Random(1)), text);
  }
});

test("random derivations use every rule, and prove nothing false", () => {
  const { offered, accepted, rules, faults } = huntForwards(1, 6_000);
  assert.equal(faults, []);
  assert.equal(
    RULE_NAMES.filter((rule) => !rules.has(rule)),
    [],
  );
  assert.ok(accepted > offered / 4 && accepted < (3 * offered) / 4);
});

test("a mutant of a valid derivation is rejected, or proves something true", () => {
  const { offered, accepted, faults } = huntMutants(1, VALID_DERIVATIONS, 3_000);
  assert.equal(faults, []);
  assert.ok(accepted > 0 && accepted < offered / 2);
});

test.run();
