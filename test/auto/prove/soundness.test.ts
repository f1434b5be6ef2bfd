// An attempt to break the extension: whatever it proves of terms that hand private names to a callback, the search
// for a distinguishing program must fail to refute.
import * as assert from "uvu/assert";
import { Budget } from "../../../src/auto/budget.ts";
import { printJudgement, printTerm } from "../../../src/syntax/printer.ts";
import { suite } from "../../harness.ts";
import { seeded } from "../normalise/terms.ts";
import { and, iff } from "./examples.ts";
import { attempt } from "./proving.ts";
import { searchContext } from "../refute/searching.ts";

const test = suite("the extension against the context search");

/** The type of the callback, and ways to get a boolean from it that treat `n` and `m` differently. */
const CALLBACKS = [
  ["ν → o", [(n) => `f ${n}`]],
  ["ν → ν → o", [(n, m) => `f ${n} ${m}`, (n) => `f ${n} ${n}`, (n) => `f ${n} c`, (n) => `f ${n} new`]],
  [
    "ν → ν",
    [(n) => `f ${n} = ${n}`, (n, m) => `f ${n} = ${m}`, (n) => `f (f ${n}) = ${n}`, (n) => `f ${n} = c`],
  ],
  [
    "(ν → ν) → o",
    [
      (n) => `f (λx:ν. ${n})`,
      (n, m) => `f (λx:ν. if x = ${n} then ${m} else ${n})`,
      (n) => `f (λx:ν. if x = c then ${n} else x)`,
    ],
  ],
  [
    "ν → (ν → o) → o",
    [(n, m) => `f ${n} (λx:ν. x = ${m})`, (n) => `f ${n} (λx:ν. x = ${n})`, (n) => `f ${n} (λx:ν. x = a)`],
  ],
];

/** A claim that some calls agree. It is true when nothing in it, or about where its names are made, breaks the symmetry. */
function claim(seed) {
  const { below, pick } = seeded(seed);
  const [type, questions] = pick(CALLBACKS);
  const ask = pick(questions);
  const names = pick([
    ["a", "b"],
    ["a", "b"],
    ["a", "b", "c"],
  ]);
  const calls = names.map((n, at) =>
    (below(12) === 0 ? pick(questions) : ask)(n, names[(at + 1) % names.length]),
  );
  const agree = and(...calls.slice(1).map((call, at) => iff(calls[at], call)));
  const places = Object.fromEntries(
    ["a", "b", "c"].map((n) => [n, below(7) > 0 ? "outside" : pick(["public", "inside", "top"])]),
  );
  const at = (place) => Object.keys(places).filter((n) => places[n] === place);
  const made = (place) =>
    at(place)
      .map((n) => `ν${n}.`)
      .join(" ");
  const n = pick(["a", "b", "c"]);
  const [left, right] = pick([
    [agree, "true"],
    [agree, "true"],
    [`if ${agree} then ${n} else new`, n],
    [`if ${agree} then ${ask(n, "c")} else false`, ask(n, "c")],
    [`λy:ν. if y = ${n} then false else ${agree}`, "λy:ν. true"],
    [`λs:o. if s then (if ${agree} then new else ${n}) else ${n}`, `λs:o. if s then new else ${n}`],
    [and(...calls), calls[0]],
  ]);
  const side = (body) => `${made("top")} λu:o. ${made("outside")} λf:${type}. ${made("inside")} ${body}`;
  return `{${at("public").join(", ")}} ⊢ ${side(left)} ≈ ${side(right)}`;
}

test("nothing that is proved is refuted", () => {
  const seeds = 100;
  const tally = { plain: 0, extended: 0, refuted: 0, unknown: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const { goal, theorem } = attempt(claim(seed), { predicated: true, steps: 50_000 });
    const refutation = searchContext(goal, new Budget(20_000));
    if (theorem && refutation)
      assert.unreachable(`${printJudgement(goal)} is refuted by ${printTerm(refutation.context)}`);
    tally[
      refutation ? "refuted" : !theorem ? "unknown" : theorem.extensions.length > 0 ? "extended" : "plain"
    ]++;
  }

  // The claims lie on both sides of the line, and both searches reach them.
  assert.ok(tally.extended > seeds / 8 && tally.refuted > seeds / 8, JSON.stringify(tally));
});

test.run();
