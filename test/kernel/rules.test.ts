import * as assert from "uvu/assert";
import { stepsOf } from "../../src/derive/steps.ts";
import { RULE_NAMES } from "../../src/kernel/index.ts";
import { STATE_RULES } from "../../src/kernel/state/index.ts";
import { suite } from "../harness.ts";
import { ACCEPTED } from "./example.ts";
import { EXAMPLES, VALID_DERIVATIONS } from "./examples/index.ts";
import { STATE } from "./state/index.ts";

const test = suite("the kernel's rules");

for (const { title, expected, outcome } of EXAMPLES) {
  test(`${expected}: ${title}`, () => assert.is(outcome(), expected));
}

test("every rule has an accepted instance and a rejected one", () => {
  const accepted = new Set(VALID_DERIVATIONS.flatMap(stepsOf).map(({ rule }) => rule));
  const rejected = new Set(
    EXAMPLES.filter(({ expected }) => expected !== ACCEPTED).map(({ step }) => step?.rule),
  );
  assert.equal(
    RULE_NAMES.filter((rule) => !accepted.has(rule) || !rejected.has(rule)),
    [],
  );
});

test("so has every rule for state", () => {
  const has = (rule: string, applies: boolean) =>
    STATE.some(({ instance }) => instance?.rule === rule && instance.applies === applies);
  assert.equal(
    STATE_RULES.filter((rule) => !has(rule, true) || !has(rule, false)),
    [],
  );
});

test.run();
