import * as assert from "uvu/assert";
import { equation, step } from "../../src/derive/steps.ts";
import * as K from "../../src/kernel/index.ts";
import type { Step, Term } from "../../src/kernel/index.ts";
import { suite } from "../harness.ts";
import { SYMMETRY_EXAMPLE } from "./examples/predicated.ts";
import { by, given, name, term, variable } from "./notation.ts";

const test = suite("checking derivations");
const start = by("refl", "true ≡ true");

function repeated<T>(times: number, first: T, next: (last: T) => T): T {
  let last = first;
  for (let done = 0; done < times; done++) last = next(last);
  return last;
}

function exceeds(limit: K.Limit, action: () => unknown): void {
  assert.throws(action, (error: Error) => error instanceof K.LimitExceeded && error.limit === limit);
}

test("a shared step is checked once", () => {
  const doubled = repeated<Step>(200, start, (last) => step("trans", start.conclusion, [last, last]));
  assert.is(K.metered(10_000, () => K.check(doubled)).steps, 201);
});

test("a derivation may be a million steps deep", () => {
  assert.is(
    K.check(repeated<Step>(1_000_000, start, (last) => step("sym", start.conclusion, [last]))).steps,
    1_000_001,
  );
});

test("a step costs no more in a context of a thousand names, or about a deep term", () => {
  const names = K.atomSet(Array.from({ length: 1_000 }, () => K.name("n")));
  const deep = repeated<Term>(5_000, K.TRUE, (last) => K.conditional(K.TRUE, last, K.FALSE));
  const goal = equation({ names, variables: K.NO_ATOMS }, deep, deep);
  const chain = repeated<Step>(1_000, step("refl", goal), (last) => step("sym", goal, [last]));
  assert.is(K.metered(20_000, () => K.check(chain)).steps, 1_001);
});

test("a lemma counts as one step, and passes its extension on", () => {
  const theorem = K.check(SYMMETRY_EXAMPLE, ["predicated"]);
  const user = K.check({ ...step("lemma", theorem.statement), theorem }, ["predicated"]);
  assert.equal([user.steps, user.extensions], [1, ["predicated"]]);
  assert.equal(K.check(start, ["predicated"]).extensions, []);
});

test("an extension deep in a derivation marks the theorem", () => {
  const proof = by("equiv_eq", "(λp:o. p) true ≈ true", [by("beta_bool", "(λp:o. p) true ≡ true")]);
  assert.equal(K.check(proof, ["predicated"]).extensions, ["predicated"]);
  assert.throws(() => K.check(proof), /beta_bool: extension-not-enabled/);
});

test("nothing that the kernel made can be changed", () => {
  const derivation = given("a ~[^a] a");
  const theorem = K.check(derivation);
  const { span } = theorem.statement as K.Related;
  const parts = [
    theorem,
    theorem.statement,
    theorem.extensions,
    span,
    span.entries()[0],
    term("f a"),
    name("a"),
    variable("f").type,
  ];
  assert.ok(parts.every(Object.isFrozen));
  Object.assign(derivation.conclusion, { right: K.FALSE });
  assert.is(theorem.statement.right, name("a"));
});

test("terms and types stay within their limits", () => {
  exceeds("depth", () => repeated<Term>(K.LIMITS.depth, K.TRUE, (last) => K.nu(name("n"), last)));
  exceeds("size", () => repeated<Term>(40, K.TRUE, (last) => K.conditional(K.TRUE, last, last)));
  exceeds("depth", () => repeated<K.Type>(K.LIMITS.depth, K.BOOL, (last) => K.arrow(K.BOOL, last)));
  exceeds("size", () => repeated<K.Type>(40, K.BOOL, (last) => K.arrow(last, last)));
});

test("a run that is too long is no verdict", () => {
  const twice = term("λt:o → o. λp:o. t (t p)");
  const slow = repeated(40, term("λp:o. p"), (last) => K.app(twice, last));
  exceeds("evaluation", () => K.check(by("distinguish", "true ≉ false", [], { context: slow })));
});

test("nor is a run whose closures would fill the heap", () => {
  const twice = term("λt:(o → o) → o → o. λu:o → o. t (t u)");
  const chain = K.app(
    repeated(20, term("λu:o → o. λp:o. u p"), (last) => K.app(twice, last)),
    term("λp:o. p"),
  );
  exceeds("evaluation", () =>
    K.evaluate(repeated<Term>(4_000, chain, (last) => K.app(K.lam(K.variable("v", K.BOOL), last), K.TRUE))),
  );
});

test("work on large sets is counted", () => {
  const names = Array.from({ length: 20_000 }, () => K.name("n"));
  const [even, odd, all] = [0, 1, 2].map((kind) =>
    K.atomSet(names.filter((_, at) => kind === 2 || at % 2 === kind)),
  );
  const most = K.atomSet(names.filter((_, at) => at % 4 !== 1));
  for (const work of [
    () => even.union(odd),
    () => even.isSubsetOf(most),
    () => even.isDisjointFrom(odd),
    () => all.toArray(),
  ]) {
    exceeds("work", () => K.metered(500, work));
  }
});

test("an inner allowance counts against the outer one", () => {
  exceeds("work", () => K.metered(15, () => [1, 2].forEach(() => K.metered(100, () => K.spend(10)))));
  K.spend(1e12);
});

test.run();
