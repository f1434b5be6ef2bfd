// `eval --calculus state`, and its limits.
import * as assert from "uvu/assert";
import { formatTrace } from "../../src/report/evaluation.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { evaluateState, traceState } from "../../src/script/state/running.ts";
import { suite } from "../harness.ts";
import { nuproof } from "../scripts.ts";

const test = suite("running calculus state");

const run = (input: string, ...flags: string[]) =>
  nuproof(["eval", "--calculus", "state", ...flags, "-"], { input });

test("by value, from left to right, with division that rounds down", () => {
  const VALUES = {
    "(-7 / 2, -7 mod 2, 7 / -2, 7 mod -2, 7 / 0, 7 mod 0)": "(-4, 1, -4, -1, 0, 7)",
    "4294967296 * 4294967296 + 1": "18446744073709551617",
    "let c = ref 1 in (c := 2; !c) * 10 + (c := 3; !c)": "23",
    "let c = ref 0 in let next () = c := !c + 1; !c in next () :: [next (), next ()]": "[1, 2, 3]",
    "let c = ref 0 in (c := 5; c) := !c + 1; !c": "6",
    "let c = ref 0 in (c = c, c = ref 0, () = (), true ≠ false, new = new)":
      "(true, false, true, true, false)",
    "false ∧ ⊥": "false",
    "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 20": "2432902008176640000",
    "let c = ref 0 in while !c < 10000 do c := !c + 1 done; !c": "10000",
  };
  for (const [text, value] of Object.entries(VALUES))
    assert.is(evaluateState(text, emptyScope()).value, value, text);
});

test("the cells that the result can reach are shown, and no others", () => {
  const knot = "let unused = ref 0 in let c = ref (λ(). ()) in c := (λ(). !c ()); ref c";
  assert.is(run(knot).stdout, "cell3 : (unit → unit) ref ref\n-- cell3 ↦ cell2\n-- cell2 ↦ λ(). !cell2 ()\n");
  const many = "let rec cells n = if n = 0 then [] else ref n :: cells (n - 1) in cells 150";
  const { store, storeComplete } = evaluateState(many, emptyScope());
  assert.equal([store.length, storeComplete], [100, false]);
});

test("`⊥` is reported as not ending", () => {
  assert.is(run("1 + ⊥").stdout, "⊥ : int\n-- the run reaches ⊥, so it never ends\n");
  assert.is(JSON.parse(run("1 + ⊥", "--format", "json").stdout).ends, false);
});

test("a trace has one step for a call or a match, and the store after each", () => {
  const text = "(λ(c, l). match l with [] → () | x :: _ → c := x) (ref 0, [5])";
  assert.equal(formatTrace(traceState(text, emptyScope())).split("\n").slice(2, -1), [
    "→ match [5] with [] → () | x :: _ → cell1 := x    -- call; cell1 ↦ 0",
    "→ cell1 := 5    -- match; cell1 ↦ 0",
    "→ ()    -- write; cell1 ↦ 5",
  ]);
  assert.not.ok(traceState("while true do () done", emptyScope()).complete);
});

test("each limit trips cleanly", () => {
  const LIMITED: [string, RegExp][] = [
    ["9".repeat(1_000_000), /binary digits/],
    ["let c = ref 2 in while true do c := !c * !c done", /binary digits/],
    ["while true do () done", /may never end/],
    ["let rec f x = 1 + f x in f 0", /may never end/],
    ["while true do ref 0 done", /cells and names/],
    ["let rec upto n = if n = 0 then [] else n :: upto (n - 1) in upto 20000", /each element of a list/],
    [`[${"1, ".repeat(50_000)}1]`, /nested/],
    [`${"(); ".repeat(50_000)}1`, /nested/],
    [`${"if true then ".repeat(20_000)}()`, /nested/],
  ];
  for (const [text, message] of LIMITED) {
    const { status, stderr } = run(text);
    assert.ok(status === 1 || status === 2, text.slice(0, 60));
    assert.match(stderr, message);
  }
});

test("nesting of 2,000 of each kind works", () => {
  const nest = (before: string, core: string, after = "") =>
    before.repeat(2_000) + core + after.repeat(2_000);
  const deep = [
    `[${nest("1, ", "1")}]`,
    nest("1 :: ", "[]"),
    nest("1 + ", "1"),
    nest("- ", "1"),
    nest("(); ", "1"),
    nest("!(ref (", "1", "))"),
    nest("if true then ", "()"),
    `let ${nest("(", "x", ", _)")} = ${nest("(", "1", ", ())")} in x`,
  ];
  const { status, stdout } = run(`λ(). (${deep.map((text) => `(${text})`).join(", ")})`);
  assert.is(status, 0);
  assert.match(stdout, `let ${nest("(", "x", ", _)")} =`);
});

test.run();
