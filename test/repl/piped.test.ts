import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";

const test = suite("the REPL with piped input");

const cwd = folderWith({
  "lib/good.nup": "def never = λx:ν. false\ntheorem plain : never ≡ never by refl",
  "faulty.nup":
    'import "./lib/good"\n--| Also no.\ndef no = never\ndef unused = true\ntheorem bad : true ≡ false by refl',
  "taken.nup": "precious",
  "other.nup": "calculus freshml\ndef unit = ()",
});

function repl(input: string, ...args: string[]) {
  const { status, stdout, stderr } = nuproof(["repl", ...args], { cwd, input });
  assert.is(status, 0, stderr);
  return { stdout, stderr };
}

function quietly(input: string, ...args: string[]) {
  const { stdout, stderr } = repl(input, ...args);
  assert.is(stderr, "");
  return stdout;
}

const checks = (file: string) =>
  assert.is(nuproof(["check", file], { cwd }).status, 0, readFileSync(join(cwd, file), "utf8"));
const PRIVATE = "νn. λx:ν. x = n ≈ λx:ν. false";

test("it evaluates, types, decides and searches, and shows no prompt", () => {
  assert.is(
    quietly("def id = \\x:name. x\r\n:t id new\r\nlet n = new in\n  id n = n"),
    "id : ν → ν\nν\ntrue : o\n-- made 1 name: n\n",
  );
  assert.match(quietly(`${PRIVATE}\n:decide true ~~ false`), /^equivalent\n[^]*\ninequivalent\n/);
  assert.match(quietly(`:search ${PRIVATE}`), /private_name +std\/privacy/);
});

test("a proof goes step by step, and an error or an undo loses only that step", () => {
  const { stdout, stderr } = repl(
    `theorem t : ${PRIVATE}\nspan [<n]\nbeta\nrel_lam y\n:undo\nrel_lam z; cases z\napply t\neval\n:show t`,
  );
  assert.equal(stderr.match(/^error\[.*?\]/gm)?.length, 2);
  assert.match(stderr, "there is no theorem `t`");
  assert.match(stdout, "Undid: rel_lam y\n1 goal\n  ⊢ λx:ν. x = n ~[<n] λx:ν. false\n");
  assert.match(
    stdout,
    /t is proved\. The kernel checked \d+ steps\.\n.*\nproof\n {2}span \[<n\]\n {2}rel_lam z; cases z\n {2}eval\nqed\n$/,
  );
});

test("a false goal is pointed out at once, and `qed` does not end an open proof", () => {
  const { stdout, stderr } = repl(":prove true ≈ false\nqed\n:abort\n:undo\n:goals");
  assert.match(stdout, "This goal is false");
  assert.match(stderr, "1 goal still open");
  assert.not.match(stdout, "proved");
});

test("the paper's scripts can be pasted whole", () => {
  for (const name of ["examples", "equational"]) {
    const script = readFileSync(join(import.meta.dirname, `../../proofs/paper/${name}.nup`), "utf8");
    const { stdout } = nuproof(["repl"], {
      cwd: join(import.meta.dirname, "../../proofs/paper"),
      input: script,
    });
    assert.is(stdout.match(/ is proved\./g)?.length, script.match(/^theorem /gm)?.length, name);
  }
});

test("input goes on over lines until it is whole, and a command or an empty line ends it", () => {
  assert.match(quietly(`theorem t : νn. λx:ν. x = n\n  ≈ λx:ν. false\n  by auto`), "t is proved");
  assert.is(quietly(":{\ndef a = (λx:o. x)\n  true\ndef b = a\n:}\nb"), "a : o\nb : o\ntrue : o\n");
  const { stdout, stderr } = repl("(true\n:type new\nλx:o.\n\ntrue\nif");
  assert.is(stdout, "ν\ntrue : o\n");
  assert.is(stderr.match(/found nothing more/g)?.length, 3);
});

test("a definition can be replaced until something uses it", () => {
  const { stdout, stderr } = repl(
    "def a = true\ndef a = nonsense\na\ndef a = false\ndef b = a\ndef a = true\nb",
  );
  assert.is(stdout, "a : o\ntrue : o\nThis replaces the earlier `a`.\na : o\nb : o\nfalse : o\n");
  assert.match(stderr, "it is used by `b`");
});

test("a saved script checks from wherever it is, with just the imports that it needs", () => {
  mkdirSync(join(cwd, "deep/er"), { recursive: true });
  symlinkSync(join(cwd, "deep/er"), join(cwd, "link"));
  const proof =
    'import "std/bool"\ntheorem t : νn. λx:ν. x = n ≈ never\nimport "std/privacy"\napply private_name\n';
  quietly(`${proof}:save here.nup\n:save "deep/a b.nup"\n:save link/c.nup`, "lib/good.nup");
  for (const file of ["here.nup", "deep/a b.nup", "link/c.nup"]) checks(file);
  assert.equal(readFileSync(join(cwd, "link/c.nup"), "utf8").match(/^import.*/gm), [
    'import "../../lib/good.nup"',
    'import "std/privacy"',
  ]);
});

test("what is needed of a faulty file is copied, and an open proof is kept as a comment", () => {
  const { stdout } = repl(
    ":load faulty.nup\ntheorem t : no ≡ never by refl\n:prove b : o ⊢ b ≡ b\ncases b\n:save copied.nup",
  );
  assert.match(stdout, "Saved 1 theorem");
  checks("copied.nup");
  const saved = readFileSync(join(cwd, "copied.nup"), "utf8");
  assert.match(
    saved,
    /^import ".\/lib\/good.nup"\n\n--\| Also no.\ndef no = never\n\ntheorem t [^]*-- {3}cases b\n$/,
  );
});

test("an extension is saved too, and `sorry` is never called a proof", () => {
  quietly(
    'extension predicated\nimport "std/predicated"\ntheorem t : νn m. λf:ν → o. iff (f n) (f m) ≈ λf:ν → o. true\napply two_names_alike\n:save extended.nup',
  );
  checks("extended.nup");
  assert.match(quietly(":prove true ≡ false\nsorry\n:save sorry.nup"), /goal1 is admitted[^]*will refuse it/);
});

test("saving never overwrites unasked, and a failed save loses nothing", () => {
  const { stderr } = repl(
    ":load lib/good\ntheorem t : never ≡ never by refl\n:save taken.nup\ny\n:save no/where.nup\n:save! lib/good.nup\n:save kept.nup",
  );
  assert.match(stderr, /exists already[^]*its folder does not exist[^]*The session imports/);
  assert.is(readFileSync(join(cwd, "taken.nup"), "utf8"), "precious");
  checks("kept.nup");
  quietly("theorem t : true ≡ true by refl\n:save! taken.nup\n:load taken.nup\n:show t");
  checks("taken.nup");
});

test("each calculus keeps its own session, and a file brings its calculus", () => {
  const stdout = quietly("def a = true\n:calculus lanud\n:show\n:load other.nup\nunit\n:calculus nu\na");
  assert.match(stdout, /session is empty[^]*calculus is freshml[^]*\(\) : unit[^]*true : o\n$/);
  quietly("theorem t : () : unit\n:save fresh.nup", "--calculus", "freshml");
  checks("fresh.nup");
});

test("wrong calls exit 2, wrong commands get advice, and users' text stays text", () => {
  assert.equal(
    [["--calculus", "mu"], ["missing.nup"]].map((args) => nuproof(["repl", ...args], { cwd }).status),
    [2, 2],
  );
  const { stdout, stderr } = repl(
    `:laod x\n:load\n:undo\n:goals\n:help ato\n\u001B[31m\n${"(".repeat(50_000)}\ntrue\n:quit\nfalse`,
  );
  assert.match(
    stderr,
    /Did you mean `:load`[^]*Write `:load file`[^]*nothing to undo[^]*No proof is open[^]*error\[limit\]/,
  );
  assert.not.ok(stderr.includes("\u001B"));
  assert.match(stdout, /Did you mean `auto`.*\ntrue : o\n$/);
});

test("no history is kept", () => {
  process.env.XDG_STATE_HOME = join(cwd, "state");
  quietly("true");
  assert.not.ok(existsSync(join(cwd, "state")));
});

test("a command typed from habit is answered with the one that does it", () => {
  const habits = {
    exit: ":quit",
    "exit()": ":quit",
    ":exit": ":quit",
    undo: ":undo",
    "Undo.": ":undo",
    "#check x": ":type term",
  };
  for (const before of ["", `:prove ${PRIVATE}\n`]) {
    const { stderr } = repl(before + Object.keys(habits).join("\n"));
    assert.equal(
      [...stderr.matchAll(/Write `(.*?)`/g)].map(([, command]) => command),
      Object.values(habits),
    );
  }
  assert.match(quietly("def exit = true\nexit"), /true : o\n$/);
});

test(":type sees the variables and names of the goal", () => {
  const proof = "theorem t : c : o → ν, t : o ⊢ νn. n = c t ≈ νm. c t = m\nspan [<n, >m]";
  assert.match(quietly(`${proof}\n:type c t\n:t n = m\n:t x : o ⊢ x`), /\nν\no\no\n$/);
});

test(":help in a companion shows that calculus", () => {
  const help = quietly(":help", "--calculus", "freshml");
  assert.match(help, "In the calculus freshml");
  assert.not.match(help, /νn\.|:decide/);
});

test.run();
