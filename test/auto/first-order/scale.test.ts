import * as assert from "uvu/assert";
import { decideFirstOrder, refuteFirstOrder } from "../../../src/auto/first-order/index.ts";
import type { Proved } from "../../../src/auto/outcome.ts";
import { encodeCertificate } from "../../../src/certificate/index.ts";
import { check, LimitExceeded, metered } from "../../../src/kernel/index.ts";
import { decide } from "../../../src/script/decide.ts";
import { emptyScope } from "../../../src/script/scope.ts";
import { suite } from "../../harness.ts";
import { anyOf, FAMILIES, lambdas, letChain, range, secrets } from "./families.ts";
import { decideChecked, read } from "./verdicts.ts";

const test = suite("first order: large goals");

/** Far less than splitting thirty variables in every way would need. */
const WORK = 40_000_000;

function holds(text: string, relation?: "equal"): boolean {
  return metered(WORK, () => decideChecked(read(text, relation))).holds;
}

const K = 30;
const [NAMES, BOOLS] = [lambdas(K, "x", "ν"), lambdas(K, "b", "o")];
const [UP, DOWN] = [range(K), range(K).reverse()];
const cases = (order: number[], test: (i: number) => string, result: (i: number) => string) =>
  order.map((i) => `if ${test(i)} then ${result(i)} else `).join("");
const SELECT = cases(
  UP,
  (i) => `b${i}`,
  (i) => `x${i}`,
);

const MANY_ARGUMENTS = {
  "a private name": FAMILIES.arity(K),
  "a public name, in two orders": `{a} ⊢ ${NAMES}${anyOf(UP.map((i) => `x${i} = a`))} ≈ ${NAMES}${anyOf(DOWN.map((i) => `a = x${i}`))}`,
  "a leaked name": [UP, DOWN]
    .map(
      (order) =>
        `νa. ${NAMES}${cases(
          order,
          (i) => `x${i} = a`,
          () => "new",
        )}a`,
    )
    .join(" ≈ "),
  "each other, in a chain": [UP, DOWN]
    .map((order) => NAMES + anyOf(order.filter((i) => i > 0).map((i) => `x${i - 1} = x${i}`)))
    .join(" ≈ "),
  "a name made after them": `${NAMES}νn. λb:o. ${cases(
    UP,
    (i) => `x${i} = n`,
    () => "new",
  )}n ≈ ${NAMES}νn. λb:o. n`,
  "a private name, and then returned": `νs. ${NAMES}${BOOLS}${cases(
    UP,
    (i) => `x${i} = s`,
    () => "s",
  )}${SELECT}new ≈ ${NAMES}${BOOLS}${SELECT}new`,
};

for (const [against, text] of Object.entries(MANY_ARGUMENTS)) {
  test(`thirty arguments tested against ${against}`, () => assert.ok(holds(text)));
}

test("≡ with thirty arguments that are older than a name, and returned", () => {
  const guarded = cases(
    UP,
    (i) => `b${i}`,
    (i) => `(if x${i} = n then new else x${i})`,
  );
  assert.ok(holds(`${NAMES}νn. ${BOOLS}${guarded}n ≡ ${NAMES}νn. ${BOOLS}${SELECT}n`));
});

test("thirty booleans, combined in two orders", () => {
  for (const body of ["if p then true else q", "if p then (if q then false else true) else q"]) {
    const fold = (order: number[]) =>
      order.map((i) => `b${i}`).reduce((sofar, b) => `(λp:o. λq:o. ${body}) (${sofar}) ${b}`);
    assert.ok(holds(`${BOOLS}${fold(UP)} ≡ ${BOOLS}${fold(DOWN)}`));
    assert.not.ok(holds(`${BOOLS}${fold(UP)} ≈ ${BOOLS}${fold(DOWN.slice(1))}`));
  }
});

test("thirty calls that each make a name that leaks", () => {
  const side = (test: (i: number) => string) =>
    `${UP.map((i) => `νn${i}. λx${i}:ν. `).join("")}${cases(UP, test, (i) => `n${i}`)}n0`;
  assert.ok(holds(`${side((i) => `x${i} = n0`)} ≈ ${side((i) => `n0 = x${i}`)}`));
});

function certificateOf(text: string, relation?: "equal") {
  const { proof } = decideFirstOrder(read(text, relation)) as Proved;
  const theorem = check(proof);
  return { steps: theorem.steps, text: encodeCertificate([{ name: "t", theorem, derivation: proof }]) };
}

test("the derivations and certificates of `cycle`, `sum` and a chain of `let`s grow linearly", () => {
  for (const family of [FAMILIES.cycle, FAMILIES.sum, letChain]) {
    for (const relation of family === letChain ? [undefined] : [undefined, "equal" as const]) {
      const [small, large] = [100, 200].map((size) => certificateOf(family(size), relation));
      assert.ok(small.steps > 100 && large.steps < 2.2 * small.steps);
      assert.ok(large.text.length < 2.4 * small.text.length);
    }
  }
});

test("a chain of `let`s is one evaluation at higher types too", () => {
  const all = range(1000);
  const lets = all.map((i) => `let y${i} = new in `).join("");
  const names = `ν${all.map((i) => `y${999 - i}`).join(" ")}. `;
  const [binder, body] = ["λf:ν → o. ", anyOf(all.map((i) => `f y${i}`))];
  for (const judgement of [
    `${lets}${binder}${body} ≈ ${names}${binder}${body}`,
    `${binder}${lets}${body} ≈ ${binder}${names}${body}`,
  ]) {
    const { verdict, steps } = decide(judgement, emptyScope());
    assert.ok(verdict === "equivalent" && steps < 100, `${verdict} in ${steps} steps`);
  }
});

test("short proofs keep to the paper's small steps", () => {
  for (const family of [FAMILIES.cycle, FAMILIES.sum, letChain])
    assert.match(certificateOf(family(6)).text, /^nuproof certificate 1\n/);
});

test("≡ does not try interchangeable names in every order", () => {
  assert.not.ok(holds(`${secrets(25)} ≡ ${secrets(26)}`));
});

test("the context for `successor` stays within the depth limit", () => {
  for (const size of [400, 1050]) assert.ok(holds(FAMILIES.successor(size)));
});

test("terms that nest thousands deep", () => {
  assert.ok(holds(FAMILIES.secrets(2000)));
  assert.ok(holds(FAMILIES.arity(200)));
  assert.ok(
    holds(`λb:o. ${"(λp:o. if p then false else true) (".repeat(2000)}b${")".repeat(2000)} ≡ λb:o. b`),
  );
  assert.ok(holds(`${lambdas(2000, "x", "ν")}(λy:ν. y) x0 ≈ ${lambdas(2000, "z", "ν")}z0`));
});

/** `not`, applied 2 ↑↑ height times. */
function tower(height: number): string {
  const twos: string[] = [];
  for (let type = "o"; twos.length < height; type = `(${type}) → ${type}`) {
    twos.unshift(`(λf:(${type}) → ${type}. λx:${type}. f (f x))`);
  }
  return `${twos.join(" ")} (λb:o. if b then false else true)`;
}

test("a tower of numerals is decided if it is low, and otherwise meets a limit", () => {
  assert.ok(holds(`${tower(3)} ≈ λb:o. b`));
  for (const text of [`${tower(6)} true ≈ true`, `${tower(5)} ≈ λb:o. b`]) {
    for (const procedure of [decideFirstOrder, refuteFirstOrder]) {
      assert.throws(
        () => metered(1_000_000, () => procedure(read(text))),
        (error) => error instanceof LimitExceeded,
      );
    }
  }
});

test.run();
