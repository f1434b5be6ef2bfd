import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, folderWith, nuproof, ROOT } from "../scripts.ts";

const test = suite("check, eval and decide");
const cwd = folderWith({
  "good.nup":
    "def yes = true\ntheorem same : yes ≡ true by refl\ntheorem apart : yes ≉ false by context λb:o. if b then yes else false",
  "share.nup": "theorem share :\n  (λx:ν. x = x) new ≡ new = new\nproof\n  beta\nqed",
  "sorry.nup": "theorem later : true ≡ true by sorry",
  "empty.nup": "def only = true",
});
const run = (...args: string[]) => nuproof(args, { cwd });
const json = (...args: string[]) => JSON.parse(run(...args, "--format", "json").stdout);

test("the paper's proofs check, step by step and with no help from search", () => {
  const { ok, theorems } = JSON.parse(
    nuproof(["check", "proofs/paper", "--strict", "--format", "json"]).stdout,
  );
  assert.ok(ok);
  assert.ok(theorems.length >= 20);
  for (const file of new Set<string>(theorems.map(({ file }: { file: string }) => file))) {
    assert.not.match(readFileSync(join(ROOT, file), "utf8"), /\b(auto|simp)\b/);
  }
});

test("the exit codes of check", () => {
  const codes = ["good.nup", "share.nup", "sorry.nup", "empty.nup", "missing.nup"].map(
    (file) => run("check", file).status,
  );
  assert.equal(codes, [0, 1, 1, 1, 2]);
});

test("a wrong call exits 2, with advice and no stack trace", () => {
  for (const args of [
    [],
    ["chek"],
    ["check", "--frmat", "json"],
    ["check", "--format", "xml"],
    ["check", "--budget", "0"],
    ["eval"],
    ["eval", "true", "--calculus", "x"],
  ]) {
    const { status, stdout, stderr } = run(...args);
    assert.equal([status, stdout], [2, ""], args.join(" "));
    assert.match(stderr, /--help/);
    assert.not.match(stderr, /\n\s+at /);
  }
});

test("--help and --version", () => {
  assert.match(run("--help").stdout, /nuproof check/);
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.equal(run("--version"), { status: 0, stdout: `${version}\n`, stderr: "" });
});

test("an error shows the line, the goal, the condition and what to try", () => {
  assert.equal(run("check", "share.nup").stdout.split("\n").slice(0, 7), [
    "error[not-a-value]: `beta` needs a value as the argument",
    "  ┌─ share.nup:4:3",
    "4 │   beta",
    "  │   ^^^^",
    "  goal: ⊢ (λx:ν. x = x) new ≡ new = new",
    "  `new` makes a name each time it runs, so it cannot be copied or delayed. Try `eval`, or `beta_one` if it is used once.",
    "  This goal is false: the left side gives true and the right gives false.",
  ]);
});

test("the JSON of check", () => {
  const common = {
    file: "good.nup",
    status: "proved",
    calculus: "nu",
    procedure: "kernel",
    steps: 1,
    extensions: [],
  };
  assert.equal(json("check", "good.nup"), {
    version: 1,
    ok: true,
    theorems: [
      { ...common, name: "same", line: 2, statement: "⊢ true ≡ true" },
      {
        ...common,
        name: "apart",
        line: 3,
        statement: "⊢ true ≉ false",
        context: "λb:o. if b then true else false",
      },
    ],
    diagnostics: [],
  });
  const [{ message, ...place }] = json("check", "share.nup").diagnostics;
  assert.equal(place, {
    file: "share.nup",
    line: 4,
    column: 3,
    endLine: 4,
    endColumn: 7,
    severity: "error",
    code: "not-a-value",
  });
  assert.match(message, /goal: ⊢/);
});

test("eval", () => {
  assert.equal(json("eval", "(λx:ν. x = x) new"), { version: 1, type: "o", names: ["n"], value: "true" });
  assert.equal(
    json("eval", "{n} ⊢ let a = new in let b = new in λx:o. if x then a else if x then b else n"),
    {
      version: 1,
      type: "o → ν",
      names: ["n1", "n2"],
      value: "λx:o. if x then n1 else if x then n2 else n",
    },
  );
  assert.is(nuproof(["eval", "-"], { input: "new = new\n" }).stdout, "false : o\n-- made 2 names: n, n1\n");
  assert.is(
    nuproof(["eval", "-"], { input: Buffer.from("\uFEFFνn. n = n", "utf16le") }).stdout.split("\n")[0],
    "true : o",
  );
  assert.is(run("eval", "yes", "--load", "good.nup").stdout, "true : o\n");
  assert.equal(
    json("eval", "if new = new then true else (λb:o. b) false", "--trace").trace.map(
      ({ rule }: { rule: string }) => rule,
    ),
    ["local", "local", "name_apart", "if_false", "beta"],
  );
});

test("a malformed argument exits 2, and says where", () => {
  for (const args of [
    ["eval", "true true"],
    ["eval", "x : o ⊢ x"],
    ["eval", ""],
    ["decide", "true"],
    ["decide", "true ≈ new"],
    ["decide", "true ≡ true"],
  ]) {
    const { status, stderr } = run(...args);
    assert.is(status, 2, args.join(" "));
    assert.match(stderr, /<argument>:1:\d/);
  }
});

test("decide gives the verdict on the sides, whichever relation is written", () => {
  const codes = ["new ≈ νa b. a", "new ≉ νa b. a", "true ~~ false", "true !~ false"].map(
    (text) => run("decide", text).status,
  );
  assert.equal(codes, [0, 0, 1, 1]);
  assert.match(
    nuproof(["decide", "-"], { input: "νn. λx:ν. x = n ≈ λx:ν. false" }).stdout,
    /^equivalent\n.*`n` stays private/,
  );
  const { version, verdict, context, steps } = json("decide", "{a} ⊢ λx:ν. x = a ≈ λx:ν. false");
  assert.equal([version, verdict, context, steps], [1, "inequivalent", "λh:ν → o. h a", 1]);
});

test("decide uses the extension unless it is strict, and its script asks for it", async () => {
  const symmetry = "νn m. λf:ν → o. (if f n then f m else if f m then false else true) ≈ λf:ν → o. true";
  const unknown = run("decide", symmetry, "--strict", "--budget", "20000", "--script");
  assert.equal([unknown.status, unknown.stdout], [3, ""]);
  assert.match(unknown.stderr, "Without `--strict`");
  assert.not.match(run("decide", symmetry, "--extensions", "--budget", "1").stdout, /--strict|--extensions/);
  const { status, stdout } = run("decide", symmetry, "--extensions", "--script");
  assert.equal([status, run("decide", symmetry, "--script").stdout], [0, stdout]);
  assert.equal((await accepts(stdout)).theorems[0].extensions, ["predicated"]);
});

test.run();
