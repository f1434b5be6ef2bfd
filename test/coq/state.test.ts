import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { byMove } from "../../src/derive/state/steps.ts";
import { INT, TRUE, UNIT, UNIT_VALUE, variable } from "../../src/kernel/index.ts";
import { checkState, onBothSides, STATE_RULES, statement } from "../../src/kernel/state/index.ts";
import type { Move, StateJudgement } from "../../src/kernel/state/index.ts";
import { seeded } from "../auto/normalise/terms.ts";
import { suite } from "../harness.ts";
import { folderWith, nuproof, ROOT } from "../scripts.ts";
import { readContext, readStatement } from "../state/reading.ts";
import { coq, exportTo, make, PROJECT } from "./project.ts";
import { captured, read } from "./readme.ts";
import { compared } from "./state-agreement.ts";
import { attempt, walk, type Attempt } from "./state-moves.ts";

const test = suite("the metatheory of calculus state");
const WITH_COQ = { needs: ["coqc" as const, "make" as const] };

const CLOSED = "Closed under the global context";
const README = read("State/README.md");
const RULES = [...STATE_RULES].sort();

const ROWS: { id: string; judgement: string; context?: string; level: string; equivalent: boolean }[] =
  readFileSync(join(ROOT, "test/cases/state.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function goalOf(text: string, relation: "equivalent" | "distinct" = "equivalent") {
  const judgement = readStatement(text);
  return statement(relation, judgement, judgement.left, judgement.right);
}

test("the checker and the README have exactly the kernel's rules", () => {
  assert.equal(captured(read("State/Checker.v"), /^\| move_(\w+)/gm).sort(), RULES);
  assert.equal(captured(README, /^\| `(\w+)` +\| `sound_\1`/gm).sort(), RULES);
});

const SMALL = `calculus state

type Counter = (unit → unit) × (unit → int)
def up : Counter = let c = ref 0 in (λ(). c := !c + 1, λ(). !c)
def down : Counter = let c = ref 0 in (λ(). c := !c - 1, λ(). -!c)
def swap (a : 'a ref) b = let t = !a in a := !b; b := t

theorem counters : up ≈ down by auto
theorem call : f : unit → unit ⊢ f () ≉ () by context (λt. t (λ(). ⊥); true)
theorem swaps : a : 'a ref, b : 'a ref ⊢ swap a b; swap a b ≈ () by auto
theorem used : x : int ref ⊢ λy. (swap x y; swap x y) = () ≈ λy:int ref. () = () by rewrite swaps
theorem named : {a, b}, n : ν ⊢ (νc. c = n) ∨ a = b ≈ false by auto
`;

/** Builds the project, and gives the theorems that its files state. */
function madeTheorems(...files: string[]): string[] {
  const { status, output } = make("theorems");
  assert.is(status, 0, output);
  return files.flatMap((file) => captured(readFileSync(join(PROJECT, file), "utf8"), /^Theorem (\S+)/gm));
}

test("an export has the metatheory of its own logics, and no other", () => {
  const cwd = folderWith({ "state.nup": SMALL, "nu.nup": "theorem t : true ≈ true by refl" });
  const exported = (script: string) => {
    assert.is(nuproof(["export", `${script}.nup`, "--format", "coq", "-o", script], { cwd }).status, 0);
    const copied = readdirSync(join(cwd, script, "metatheory"), { recursive: true, encoding: "utf8" });
    const sources = copied.filter((path) => path.endsWith(".v"));
    return [...new Set(sources.map((path) => path.startsWith("State")))];
  };
  assert.equal([exported("state"), exported("nu")], [[true], [false]]);
  assert.is(nuproof(["export", "nu.nup", "state.nup", "--format", "coq", "-o", "both"], { cwd }).status, 0);
  const stated = (file: string) =>
    captured(readFileSync(join(cwd, "both", file), "utf8"), /^Theorem (\S+)/gm);
  assert.equal([stated("Theorems.v"), stated("StateTheorems.v").length], [["t"], 5]);
  assert.not.match(readFileSync(join(cwd, "nu/Makefile"), "utf8"), "State");
  assert.match(readFileSync(join(cwd, "state/Theorems.v"), "utf8"), "metatheory/State/Language.v");
});

test(
  "make builds the metatheory, and prints that each theorem assumes nothing",
  () => {
    exportTo("-", SMALL);
    const { status, stdout, output } = make();
    assert.is(status, 0, output);
    assert.equal(captured(stdout, /^Constant\s+Theorems\.(\S+)\s+Closed under the global context$/gm), [
      "counters",
      "call",
      "swaps",
      "used",
      "named",
    ]);
  },
  WITH_COQ,
);

test(
  "the theorems are about the trusted definitions, whatever the notation says",
  () => {
    const { status, output } = coq(`
    From NuProof.State Require Import Language.
    Require Theorems.
    Goal exists f, inequivalent 0 [(f, TArrow TUnit TUnit)] TUnit (App (Var f) Unit) Unit.
    Proof. eexists. exact Theorems.call. Qed.
    Goal exists n, equivalent 2 [(n, TName)] TBool
      (If (Nu (Op (Compare Eq) (Pair (Bound 0) (Var n)))) (Bool true) (Op (Compare Eq) (Pair (Loc 0) (Loc 1)))) (Bool false).
    Proof. eexists. exact Theorems.named. Qed.
    Goal forall σ, exists a b M, equivalent 0 [(b, TRef σ); (a, TRef σ)] TUnit M Unit.
    Proof. intros σ. do 3 eexists. exact (Theorems.swaps σ). Qed.`);
    assert.is(status, 0, output);
  },
  WITH_COQ,
);

test(
  "make fails if a statement or a derivation is altered",
  () => {
    for (const [file, from, to] of [
      ["Theorems.v", "!c - 1", "!c - 2"],
      ["Theorems.v", "  inequivalent", "  equivalent"],
      ["Derivations.v", "move_allocate Left", "move_allocate Right"],
    ]) {
      const text = readFileSync(join(PROJECT, file), "utf8");
      assert.ok(text.includes(from), from);
      writeFileSync(join(PROJECT, file), text.replace(from, to));
      const { status, output } = make("theorems");
      assert.is.not(status, 0);
      assert.match(output, `File "./${file}"`);
      writeFileSync(join(PROJECT, file), text);
    }
  },
  WITH_COQ,
);

test(
  "any identifier is one word of Coq, and every form has a notation",
  () => {
    const labels =
      "list nil cons Int Z fix fun end lambda beneath Derivations proof0 no_types nat été 鍵".split(" ");
    const theorems = labels.map(
      (label, at) =>
        `def ${label}${at} = λ${label}:int. [${label}]\n` +
        `theorem ${label} : {${label}}, y : '${label} ⊢ (${label}, ${label}${at}, λ${label}:o. y) ≈ (${label}, ${label}${at}, λ${label}:o. y) by refl`,
    );
    const forms = `λc (l : int ref list) f. c := -(1 - (2 - 3)) * (4 / -5 mod 6); f !c (ref !c) (ref (ref ⊥ : o ref));
    (if !c ≤ 0 then c := 1 else c := 2); (if !c ≥ 0 ∧ 1 < 2 then () else (f 1 c (ref (ref true)); ()));
    match l with x :: _ → (!x > 0) = true | [] → let rec g n = g (n + 1) in g 0`;
    exportTo(
      "-",
      ["calculus state", ...theorems, `def forms = ${forms}`, "theorem all : forms ≈ forms by refl"].join(
        "\n",
      ),
    );
    assert.is(new Set(madeTheorems("Theorems.v")).size, labels.length + 1);
  },
  WITH_COQ,
);

test(
  "Coq accepts the cases that need no hint, which use every rule for sequents",
  () => {
    const theorems = ROWS.flatMap(({ judgement, context, level, equivalent }, at) => {
      if (equivalent) return level === "auto" ? [`theorem t${at} : ${judgement} by auto`] : [];
      return [`theorem t${at} : ${judgement.replace("≈", "≉")} by context (${context})`];
    });
    exportTo("-", ["calculus state", ...theorems].join("\n"));
    assert.is(madeTheorems("Theorems.v").length, theorems.length);
    const used = new Set(captured(readFileSync(join(PROJECT, "Derivations.v"), "utf8"), /move_(\w+)/g));
    const aboutStatements = ["beta", "cong", "lemma", "refl", "sym", "trans"];
    assert.equal(
      RULES.filter((rule) => !used.has(rule) && !aboutStatements.includes(rule)),
      [],
    );
  },
  WITH_COQ,
);

const scriptsIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .map((file) => join(folder, file))
    .filter(
      (file) => file.endsWith(".nup") && /^calculus state/m.test(readFileSync(join(ROOT, file), "utf8")),
    );

for (const script of [...scriptsIn("stdlib"), ...scriptsIn("proofs")]) {
  test(
    `Coq accepts ${script}`,
    () => {
      exportTo(script);
      assert.ok(
        madeTheorems("Theorems.v").length >=
          readFileSync(join(ROOT, script), "utf8").match(/^theorem /gm)!.length,
      );
    },
    WITH_COQ,
  );
}

test(
  "nothing that the README cites assumes anything",
  () => {
    const made = make("-C", "metatheory");
    assert.is(made.status, 0, made.output);
    const results = README.split("## What is proved")[1].split("## What is not")[0];
    const cited = [...captured(results, /`([a-z_]{8,})`/g), ...RULES.map((rule) => `sound_${rule}`)];
    assert.ok(cited.includes("check_sound") && cited.includes("true_is_not_false"));
    const { output } = coq(`
    From NuProof.State Require Import Replay Differences.
    Definition all_cited := (${cited.map((name) => `@${name}`).join(", ")}).
    Print Assumptions all_cited.`);
    assert.is(output, `${CLOSED}\n`);
  },
  WITH_COQ,
);

/** Makes each move on the last premise of the one before. */
function along(start: StateJudgement, ...moves: (Move | ((goal) => Move))[]): Attempt[] {
  let goal = start;
  return moves.map((move) => {
    const made = attempt(goal, typeof move === "function" ? move(goal) : move);
    if (typeof made.verdict !== "string") goal = made.verdict.at(-1)!;
    return made;
  });
}

/** What a walk would seldom meet. */
function chosenAttempts(): Attempt[] {
  const identity = goalOf("x : 'a ⊢ (λy. y) x ≈ x");
  const theorem = checkState(byMove(identity, { rule: "beta" }));
  const lemma: Move = { rule: "lemma", theorem, types: [[identity.left.type, INT]] };
  const refuting = (text: string, context: string, endless?: "left" | "right") => {
    const goal = goalOf(text, "distinct");
    return attempt(goal, { rule: "distinguish", context: readContext(context, goal), endless });
  };
  const relate: Move = { rule: "relate" };
  const aliasing = (label: string) => (goal) => ({
    rule: "alias" as const,
    variable: goal.scope.atoms.toArray().find((atom) => atom.label === label),
  });
  const empty = {
    variables: [],
    fact: TRUE,
    shared: [],
    cells: [],
    states: [[]],
    ...onBothSides(UNIT_VALUE),
  };
  return [
    attempt(identity, { rule: "beta" }),
    attempt(goalOf("{a} ⊢ λx:int. (λy. y) x ≈ λx:int. x"), lemma),
    attempt(goalOf("λx:o. (λy. y) x ≈ λx:o. x"), lemma),
    attempt(goalOf("λx:int. (λy. y) x ≈ λx:int. 0"), lemma),
    ...(["sym", "relate"] as const).map((rule) => attempt(goalOf("1 ≈ 2", "distinct"), { rule })),
    refuting("f : unit → unit ⊢ f () ≈ ()", "λt. t (λ(). ⊥); true"),
    refuting("f : unit → unit ⊢ f () ≈ ()", "λt. t (λ(). ⊥); true", "left"),
    refuting("f : unit → unit ⊢ f () ≈ ()", "λt. t (λ(). ⊥); true", "right"),
    refuting("f : unit → unit ⊢ f () ≈ ()", "λt. t (λ(). ()); true"),
    refuting("{a, b} ⊢ a ≈ b", "λn. n = a"),
    refuting("1 ≈ 2", "λn. (⊥ : o)"),
    ...along(
      goalOf("{a, b, c}, x : int, n : ν ⊢ (a = n, x) ≈ (c = b, x)"),
      relate,
      ...["n", "a", "b"].map(aliasing),
    ),
    ...along(goalOf("a : 'a ref, b : int ref ⊢ !b ≈ 0"), relate, aliasing("a"), aliasing("b")),
    ...along(
      goalOf("a : o ref, b : int ref, c : int ref ⊢ !b ≈ !c"),
      relate,
      ...["a", "b", "c"].map(aliasing),
    ),
    ...along(goalOf("1 + ⊥ ≈ (⊥ : int)"), relate, { rule: "diverge" }),
    ...along(goalOf("1 ≈ 1"), relate, {
      rule: "have",
      spec: { kept: [variable("I", UNIT)], before: empty, after: [] },
    }),
  ];
}

const kindOf = ({ move, verdict }: Attempt) =>
  `${move.rule}: ${typeof verdict === "string" ? verdict : "accepted"}`;

/** So many of each kind, from all over the list. */
function sample(attempts: readonly Attempt[], accepted: number, refused: number): Attempt[] {
  const kinds = new Map<string, Attempt[]>(attempts.map((each) => [kindOf(each), []]));
  for (const each of attempts) kinds.get(kindOf(each))!.push(each);
  return [...kinds].flatMap(([kind, all]) => {
    const stride = Math.ceil(all.length / (kind.endsWith("accepted") ? accepted : refused));
    return all.filter((_, index) => index % stride === 0);
  });
}

test("a spec may keep only islands that exist", () => {
  assert.is(kindOf(chosenAttempts().at(-1)!), "have: no-such-island");
});

test(
  "the kernel and the checker refuse the same moves, and make the same premises of the others",
  () => {
    const { below } = seeded(1);
    const walked = ROWS.flatMap(({ judgement }) => [...walk(goalOf(judgement), 40, below)]);
    const { asked, differing } = compared([...chosenAttempts(), ...sample(walked, 20, 4)]);
    assert.equal(differing.map(kindOf), []);
    const rulesWith = (isAccepted: boolean) =>
      new Set(
        asked
          .filter(({ verdict }) => (typeof verdict !== "string") === isAccepted)
          .map(({ move }) => move.rule),
      );
    assert.equal([...rulesWith(true)].sort(), RULES);
    // These ask only that what they are given be well formed, and what is not cannot be written in Coq.
    assert.equal(
      RULES.filter((rule) => !rulesWith(false).has(rule)),
      ["directions", "have", "invariant", "share", "split"],
    );
  },
  WITH_COQ,
);

test(
  "the comparison sees a wrong verdict, and a wrong premise",
  () => {
    const swapped = attempt(goalOf("1 ≈ 2"), { rule: "sym" });
    const wrong = [
      { ...swapped, verdict: "refused" },
      { ...swapped, verdict: [swapped.goal] },
    ];
    assert.equal(compared([swapped, ...wrong]).differing, wrong);
  },
  WITH_COQ,
);

test.run();
