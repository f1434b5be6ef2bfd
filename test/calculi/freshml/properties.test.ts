import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { assignments } from "../../../src/calculi/freshml/results.ts";
import { suite } from "../../harness.ts";
import { ROOT } from "../../scripts.ts";
import { after, forRandom } from "../direct.ts";
import { randomProgram, restricted, run, show } from "./substitution.ts";

const test = suite("freshml: properties");
const read = (file: string) => readFileSync(`${ROOT}/proofs/calculi/freshml/${file}.nup`, "utf8");
const { expect, evaluate, trace } = await after(
  read("atoms") + read("lambda").replace(/^(calculus|import) .*/gm, ""),
);

type Lambda = string | { bound: string; body: Lambda } | [Lambda, Lambda];
type Pick = (bound: number) => number;

const VARIABLES = ["x", "y", "z"];

/** Terms of one random shape, whose variables are chosen afresh for each. */
function shape(pick: Pick, depth: number): () => Lambda {
  const variable = () => VARIABLES[pick(3)];
  const usual = variable();
  const mostly = () => (pick(4) === 0 ? variable() : usual);
  const choice = depth === 0 ? 0 : pick(6);
  if (choice === 0) return mostly;
  const one = shape(pick, depth - 1);
  if (choice < 4) return () => ({ bound: mostly(), body: one() });
  const other = shape(pick, depth - 1);
  return () => [one(), other()];
}

function nameless(term: Lambda, scope: string[] = []): string {
  if (typeof term === "string") return scope.includes(term) ? `${scope.indexOf(term)}` : term;
  if (Array.isArray(term)) return `(${nameless(term[0], scope)} ${nameless(term[1], scope)})`;
  return `λ${nameless(term.body, [term.bound, ...scope])}`;
}

/** Translation (6), or that of Lemma 4.7. */
function translated(term: Lambda, asValue: boolean): string {
  if (typeof term === "string") return `Var(${term})`;
  if (Array.isArray(term)) return `App(${translated(term[0], asValue)}, ${translated(term[1], asValue)})`;
  const value = `Lam(<<${term.bound}>>${translated(term.body, asValue)})`;
  return asValue ? value : `let ${term.bound} = fresh in ${value}`;
}

test("Theorem 2.3: λ-terms are α-equivalent exactly when their representations are equivalent, and aeq agrees", () => {
  const tally = { renamed: 0, different: 0 };
  forRandom(600, (pick) => {
    const make = pick(8) === 0 ? () => shape(pick, 2)() : shape(pick, 4);
    const [one, other] = [make(), make()];
    const same = nameless(one) === nameless(other);
    if (!same) tally.different++;
    else if (JSON.stringify(one) !== JSON.stringify(other)) tally.renamed++;
    const [holds, fails] = same ? ["≈", "≉"] : ["≉", "≈"];
    for (const [context, asValue] of [
      ["x : name, y : name, z : name", false],
      ["{x, y, z}", true],
    ] as const) {
      const [left, right] = [translated(one, asValue), translated(other, asValue)];
      expect("proved", `${context} ⊢ ${left} ${holds} ${right}`);
      expect("false-claim", `${context} ⊢ ${left} ${fails} ${right}`);
      expect("proved", `{x, y, z} ⊢ aeq(${left}, ${right}) ⇓ ${same ? "True" : "False"}()`);
    }
  });
  assert.ok(tally.renamed > 30 && tally.different > 100, JSON.stringify(tally));
});

test("the machine agrees with substitution and eager swapping, and what is printed reads back", () => {
  forRandom(800, (pick) => {
    const program = randomProgram(pick);
    const text = `{a, b} ⊢ ${show(program)}`;
    expect("proved", `${text} ⇓ ${restricted(run(program))}`);
    const { value, names, type } = evaluate(text);
    const lets = names.map((name) => `let ${name} = fresh in `).join("");
    expect("proved", `${text} ⇓ ${lets}${value} : ${type}`);
  });
});

test("each step of a trace is a program with the result that the trace ends with", () => {
  const rules = new Set<string>();
  forRandom(60, (pick) => {
    const text = `{a, b} ⊢ ${show(randomProgram(pick))}`;
    const [{ start, steps, complete }, { value, names }] = [trace(text), evaluate(text)];
    assert.equal([complete, steps.flatMap(({ made }) => made ?? []).length], [true, names.length]);
    const result = `${names.map((name) => `let ${name} = fresh in `).join("")}${value}`;
    let lets = "";
    for (const { rule, made, term } of [{ rule: "let", made: undefined, term: start }, ...steps]) {
      if (made !== undefined) lets += `let ${made} = fresh in `;
      if (!term.endsWith("…")) expect("proved", `{a, b} ⊢ ${lets}${term} ⇓ ${result}`);
      rules.add(rule);
    }
  });
  assert.equal([...rules].sort(), ["call", "fresh", "if", "let", "match", "pair", "swap", "unbind"]);
});

test("the instances of open terms are the partitions of their variables", () => {
  const counts = (given: number) =>
    [0, 1, 2, 3, 4, 5].map((count) => new Set([...assignments(given, count)].map(String)).size);
  assert.equal(counts(0), [1, 1, 2, 5, 15, 52]);
  assert.equal(counts(1), [1, 2, 5, 15, 52, 203]);
  assert.equal(counts(2), [1, 3, 10, 37, 151, 674]);
});

test.run();
