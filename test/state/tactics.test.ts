import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { STATE_TACTICS } from "../../src/tactics/state/catalogue.ts";
import { STATE_EXAMPLES, stateExampleOf } from "../../src/tactics/state/examples.ts";
import { suite } from "../harness.ts";
import { accepts, check, refuses, ROOT } from "../scripts.ts";

const test = suite("the tactics for state");
const script = (goal: string, proof: string, given = "") =>
  `calculus state\n${given}\ntheorem t : ${goal}\nproof\n${proof.replace(/^/gm, "  ")}\nqed`;
const proves = (...args: Parameters<typeof script>) => accepts(script(...args));
const fails = (goal: string, proof: string, code: string, message?: RegExp, given?: string) =>
  refuses(script(goal, proof, given), code, message);

const COUNTERS = "let c = ref 0 in λ(). c := !c + 1; !c ≈ let c = ref 0 in λ(). c := !c - 1; -!c";
const SUM = "n : int ⊢ let i = ref 0 in while !i < n do i := !i + 1 done; !i ≈ if n > 0 then n else 0";
const LAWS = `
  theorem stored : c : 'a ref, x : 'a ⊢ c := x; !c ≈ c := x; x by follow
  theorem unused : x : 'a, M[] : 'b ⊢ let c = ref x in M ≈ M by follow
  theorem swap : M[ν, ν] : 'a ⊢ νm n. M[m, n] ≈ νn m. M[m, n] by follow
  theorem inline : x : 'a, M['a] : 'b ⊢ let y = x in M[y] ≈ M[x] by follow`;

for (const { name } of STATE_TACTICS) {
  test(`the example of \`${name}\` checks, and is in the manual`, async () => {
    const example = stateExampleOf(name).join("\n");
    assert.match(STATE_EXAMPLES[name].proof.join("\n"), new RegExp(`\\b${name}\\b`));
    if (name === "sorry") await refuses(`calculus state\n${example}`, "sorry");
    else await accepts(`calculus state\n${example}`);
    assert.ok(readFileSync(join(ROOT, "docs/reference/state-proofs.md"), "utf8").includes(example));
  });
}

test("an invariant has cases, lists, functions, names, tuples and definitions", async () => {
  await proves(
    "let s = ref [] in (λx. s := x + 0 :: !s, λ(). match !s with [] → true | _ :: _ → false)" +
      " ≈ let n = ref 0 in (λx. n := !n + 1, λ(). !n = 0)",
    "invariant length !s = !n\nfollow",
  );
  await proves(
    "let c = ref (λ(). 0) in (λf. c := f, λ(). !c ()) ≈ let c = ref (0, λ(). 0) in (λf. c := (1, f), λ(). (!c).2 ())",
    "invariant !c ~ (!c').2\nfollow",
  );
  await proves(
    "let c = ref (λ(). 0) in (λ(). c := (λ(). 1), λ(). !c ()) ≈ let b = ref false in (λ(). b := true, λ(). if !b then 1 else 0)",
    "invariant !c = (λ(). 0), ¬!b | !c = (λ(). 1), !b\nfollow",
  );
  await proves(
    "νa b. let c = ref a in λ(). (c := if !c = a then b else a); !c = a ≈ let d = ref true in λ(). d := ¬!d; !d",
    "invariant a, b, !c = a, !d | !c = b, ¬!d\nfollow",
  );
  await proves(
    "let c = ref 0 in λ(). c := -!c - 1; !c < 0 ≈ let b = ref false in λ(). b := ¬!b; !b",
    "invariant abs !c = (if !b then 1 else 0), !c ≤ 0\nfollow",
    "def abs (x : int) = if x < 0 then -x else x",
  );
});

test("relations read booleans, and auxiliary values that the cells decide", async () => {
  const latch = "b : o ⊢ let c = ref b in λ(f:unit → unit). c := true; f (); !c ≈ λf. f (); true";
  await proves(latch, "invariant later ¬old !c ∨ !c\nall follow");
  await proves(
    "let c = ref (0, 0) in λ(f:unit → unit). c := (1, 5); f (); (!c).1 ≈ λf. f (); 1",
    "invariant some k := 0, k = (!c).1, k ≤ 1, later old k ≤ k\nfollow",
  );
  await fails(latch, "invariant c\nfollow", "not-kept", /c0 = false/);
});

test("an invariant that is not kept is shown with values that break it", async () => {
  await proves(COUNTERS, "invariant !c = -!c'\nauto");
  await fails(
    COUNTERS,
    "invariant !c = !c'\nauto",
    "not-kept",
    /invariant is not kept[^]*c0 = (-?\d+), c'0 = \1\b/,
  );
  await fails(COUNTERS, "invariant !c = -!c', !c < 3\nauto", "not-kept", /with c0 = 2, c'0 = -2\./);
  await fails(COUNTERS, "invariant !c = -!c', later !c ≤ old !c\nauto", "not-kept", /`later` is not kept/);
  await fails(COUNTERS, "invariant !c = -!c', later old !c < !c", "not-kept", /reflexive and transitive/);
  await fails(COUNTERS, "invariant c, c'\nfollow", "not-kept", /For example with/);
});

test("what is no formula is refused where it stands", async () => {
  await fails(COUNTERS, "invariant !d = 0", "unknown-identifier", /identifiers here are: c, c'/);
  await fails(COUNTERS, "invariant (c := 1; true)", "not-a-formula");
  await fails(COUNTERS, "invariant old !c = 0", "not-a-formula", /no old value/);
  await fails(COUNTERS, "invariant c = c'", "not-a-formula");
  await fails(COUNTERS, "invariant some k, later old k ≤ k", "not-a-formula", /no first value/);
  await fails(COUNTERS, "invariant !c = -!c' later old !c ≤ !c", "unknown-identifier", /write `, later`/);
  await fails(COUNTERS, "auto [lemma]", "syntax", /takes no lemmas/);
  await fails(COUNTERS, "invariant", "syntax", /a formula/);
  await fails("1 ≈ 1", "invariant true", "wrong-goal", /private cells/);
  await fails("1 ≉ 2", "invariant true", "wrong-goal", /`context`/);
});

test("an induction says which of its parts fails", async () => {
  await proves(SUM, "induction !i ≤ n, measure n - !i\nall auto");
  await fails(SUM, "induction !i = 1, measure n - !i", "not-kept", /at the start/);
  await fails(SUM, "induction !i ≤ n, measure !i\nauto", "not-kept", /measure does not fall/);
  await fails(SUM, "induction !i ≤ n", "needs-measure");
  await fails(SUM, "induction measure 1, measure 2", "syntax");
  await fails(SUM, "induction right measure n", "wrong-goal", /on the right/);
  await fails(SUM, "induction varying j, measure n", "unknown-identifier");
});

test("an induction takes tuples, `old`, and the cells of an invariant", async () => {
  await proves(
    "n : int ⊢ let rec go (k, total) = if k ≤ 0 then total else go (k - 1, total + 2) in go (n, 0) ≈ if n > 0 then 2 * n else 0",
    "induction total + 2 * k = 2 * old k, k ≥ 0, measure k\nall auto",
  );
  await proves(
    "let c = ref 0 in λn. let rec add k = if k > 0 then (c := !c + 1; add (k - 1)) in add n; !c" +
      " ≈ let d = ref 0 in λn. (if n > 0 then d := !d + n); !d",
    "invariant !c = !d\ninduction k ≥ 0, ensures !c = old !c + k, measure k\nall auto",
  );
});

test("a loop that calls out may speak of the cells of an invariant that moves", async () => {
  const loop = (step: string, last: string) =>
    `λ(f:unit → unit) n. let i = ref 0 in while !i < n do ${step}; f (); i := !i + 1 done; ${last}`;
  const plain = loop("()", "true");
  const counting = `let c = ref 0 in ${loop("c := !c + 1", "!c ≥ n")} ≈ ${plain}`;
  const grows = "invariant !c ≥ 0, later old !c ≤ !c\ninduction !i = !i', !i ≥ 0, !c ≥ !i";
  await proves(counting, `${grows}\nfollow`);
  await proves(counting, `${grows}, ensures !c ≥ n, !c ≥ 0\nall follow`);
  await proves(
    `let b = ref false in ${loop("b := true", "n ≤ 0 ∨ !b")} ≈ ${plain}`,
    "invariant later ¬old !b ∨ !b\ninduction !i = !i', !i = 0 ∨ !b\nfollow",
  );
});

test("no induction proves that a loop ends when it does not", async () => {
  const spin = "let c = ref 0 in while true do c := !c + 1 done; 0 ≈ 0";
  for (const items of ["", "measure 1", "measure -!c", "ensures false", "ensures false, measure !c"])
    assert.is.not(
      (await check(script(spin, `induction ${items}\nall auto`))).theorems[0].status,
      "proved",
      items,
    );
});

test("lemmas rewrite under binders, at any type, and with any terms for their metavariables", async () => {
  await proves("λc. νn. c := n; !c ≈ λc. νn. c := n; n", "rewrite stored", LAWS);
  await proves("f : int → o ⊢ λx. let d = ref x in f (x + 1) ≈ λx. f (x + 1)", "rewrite unused", LAWS);
  await proves("νa b. (a, λ(). b) ≈ νb a. (a, λ(). b)", "apply swap", LAWS);
  await proves("z : int ⊢ let y = z in y + y ≈ 2 * z", "rewrite inline\nauto", LAWS);
  await proves("f : unit → o ⊢ f () ≈ let c = ref 3 in f ()", "rewrite ← unused (x := 3) at left", LAWS);
  await proves(
    "c : int ref ⊢ (c := 1; !c, c := 2; !c) ≈ (c := 1; 1, c := 2; 2)",
    "rewrite stored at left 2\nrewrite stored",
    LAWS,
  );
});

test("a lemma does not copy an effect, or capture a variable", async () => {
  await fails(
    "c : int ref, f : unit → int ⊢ c := f (); !c ≈ c := f (); f ()",
    "apply stored",
    "not-a-value",
    /`x`/,
    LAWS,
  );
  await fails("let c = ref 1 in !c ≈ 1", "rewrite unused", "not-fresh", /may not mention `c`/, LAWS);
  await fails("1 ≈ 1 + 0", "rewrite ← unused", "undetermined", /x :=/, LAWS);
  await fails("1 ≈ 2", "apply stored", "no-match", /It states/, LAWS);
  await fails(
    "{a} ⊢ a ≈ a",
    "apply named",
    "wrong-judgement",
    /names/,
    "theorem named : {a} ⊢ a ≈ a by refl",
  );
  await fails("1 ≈ 2", "apply apart", "wrong-judgement", /≉/, "theorem apart : 1 ≉ 2 by context λx. x = 1");
});

test("a `have` serves in larger contexts, more than once, and before it is proved", async () => {
  await proves(
    "{a}, f : unit → unit ⊢ λ(g:o → o). (let c = ref a in f (); !c, let c = ref a in f (); !c) ≈ λg. (f (); a, f (); a)",
    "have h : (let c = ref a in f (); !c) ≈ (f (); a) by follow\nrewrite h",
  );
  await proves(
    "λ(l:int list) y. (y + y, l) ≈ λl y. (2 * y, l)",
    "have twice : x : int ⊢ x + x ≈ 2 * x\nfollow\nhave again : x : int ⊢ 2 * x ≈ x + x by apply twice\nrewrite again",
  );
  await fails("1 ≈ 2", "have h : 1 ≈ 2 by sorry\napply h", "sorry");
  await fails("x : int ⊢ x ≈ x", "run\nhave x > 0", "not-kept", /x = (0|-\d+)/);
});

test("`context` shows that a side never ends, or leaves that as a goal", async () => {
  await proves("while true do () done ≉ ()", "context λx. true");
  await proves("(⊥ : int) ≉ 1", "context λx. x = 1");
  await fails("1 ≉ 2", "context λx. x > 0", "same-result", /`true` on both/);
  await fails("x : int ⊢ x ≉ 2", "context λf. f x = 2", "unknown-identifier", /chooses their values/);
  await fails("1 ≈ 2", "context λx. x = 1", "wrong-goal");
});

test("`auto` settles both relations, and a false statement is told as such", async () => {
  await proves(COUNTERS, "auto");
  await proves("f : unit → unit ⊢ f () ≉ ()", "auto");
  await fails("f : unit → 'a ⊢ f (); () ≈ ()", "auto", "false-goal", /tells the sides apart/);
  await fails(COUNTERS.replace("≈", "≉"), "auto", "false-goal", /are equivalent/);
  await fails(COUNTERS.replace("-!c", "!c"), "invariant !c = -!c'\nauto", "not-kept", /comes from is false/);
});

test("a tactic that cannot apply says what would", async () => {
  await fails(COUNTERS, "run\nrun", "no-progress", /`follow`/);
  await fails(COUNTERS, "run\nrefl", "wrong-goal", /before the sides begin to run/);
  await fails(COUNTERS, "run\nshare c c", "not-private");
  await fails(COUNTERS, "run\nunroll left", "wrong-goal");
  await fails(COUNTERS, "run\nclose c", "wrong-goal");
  await fails(COUNTERS, "run\nopen c", "wrong-goal");
  await fails(COUNTERS, "run\nuse", "no-match");
  await fails(COUNTERS, "run\nghost ⊥", "wrong-goal", /`directions`/);
  await fails(COUNTERS, "run\ncases !c", "wrong-goal", /integer/);
  await fails(COUNTERS, "run\narith", "mismatch");
  await fails(COUNTERS, "lia", "unknown-tactic", /`arith`/);
});

test.run();
