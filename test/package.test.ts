// The package as users get it: packed, and from a git URL.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { suite } from "./harness.ts";
import { pathOf } from "./programs.ts";
import { folderWith, ROOT } from "./scripts.ts";

const test = suite("the installed package", { needs: ["npm"] });
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

const USER_FILES = {
  "package.json": '{ "private": true, "type": "module" }',
  "deep/mine.nup":
    'import "std/privacy"\ntheorem mine : λb:o. νk. λy:ν. y = k ≈ λb:o. λy:ν. false by rewrite private_name',
  "use.ts": `
    import { checkFiles, checkScript, decide, evaluate, InputError, type CheckResult } from "nuproof";
    const results: CheckResult[] = [await checkFiles(["deep"]), await checkScript("theorem t : true ≡ false by refl")];
    let column = 0;
    try { evaluate("true ?"); } catch (error) { if (error instanceof InputError) column = error.diagnostic.column; }
    console.log(JSON.stringify([...results.map(({ ok }) => ok), decide("true ≈ false").verdict, evaluate("new = new").value, column, decide("true ≈ false").runs?.calls.length, decide("true ≈ false").instance]));`,
};

/** A copy of the checkout, so that building it leaves this one's dist/ alone while other tests use that. */
function sources() {
  const copy = folderWith();
  for (const entry of readdirSync(ROOT).filter((name) => !["node_modules", "dist", ".git"].includes(name))) {
    cpSync(join(ROOT, entry), join(copy, entry), { recursive: true });
  }
  return copy;
}

function install(specifier: string) {
  const home = folderWith(USER_FILES);
  run(home, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
  return home;
}

function installAndUse(specifier: string) {
  const home = install(specifier);
  const bin = join(home, "node_modules", ".bin", "nuproof");
  assert.match(run(join(home, "deep"), bin, "check", "mine.nup"), /1 theorem proved/);
  assert.match(
    run(home, bin, "check", join("node_modules", "nuproof", "proofs", "paper")),
    /\d\d theorems proved/,
  );
  assert.match(run(home, bin, "lib", "private_name"), /std\/privacy/);
  run(home, bin, "doc", "deep", "-o", "site");
  assert.ok(existsSync(join(home, "site", "index.html")));
  run(home, bin, "export", "deep/mine.nup", "--format", "coq", "-o", "coq");
  const needed = (root: string) =>
    readdirSync(join(root, "metatheory"), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.v$|Makefile$/.test(file))
      .sort();
  assert.equal(needed(join(home, "node_modules", "nuproof")), needed(ROOT));
  // An export without state takes nothing of its metatheory.
  assert.equal(
    needed(join(home, "coq")),
    needed(ROOT).filter((file) => !file.startsWith("State")),
  );
  assert.ok(existsSync(join(home, "node_modules", "nuproof", "dist", "nuproof.vsix")));
  run(home, bin, "init");
  const [, step] = /run: npx (.*)/.exec(readFileSync(join(home, ".github/workflows/proofs.yml"), "utf8"))!;
  assert.is(run(home, "npx", ...step.split(" ")), "3 theorems proved.\n");
  const bill = (root: string) => readFileSync(join(root, "dist", "sbom.cdx.json"), "utf8");
  assert.is(bill(join(home, "node_modules", "nuproof")), bill(ROOT));
  const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
  run(home, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  assert.equal(JSON.parse(run(home, process.execPath, "use.js")), [
    true,
    false,
    "inequivalent",
    "false",
    6,
    0,
    null,
  ]);
}

function pack() {
  const copy = sources();
  cpSync(join(ROOT, "dist"), join(copy, "dist"), { recursive: true });
  const out = join(copy, "out");
  mkdirSync(out);
  run(copy, "npm", "pack", "--ignore-scripts", "--pack-destination", out);
  return join(out, readdirSync(out)[0]);
}

let packed: string | undefined;

test("from npm pack", () => installAndUse((packed ??= pack())));

test(
  "on a release of Node 20 that did not build it",
  () => {
    const [home, node] = [install((packed ??= pack())), pathOf("other-node")!];
    const version = run(home, node, "--version").trim();
    assert.ok(version.startsWith("v20.") && version !== process.version, version);
    const root = join(home, "node_modules", "nuproof");
    for (const name of ["nuproof.cjs", "nuproof.js"]) {
      const call = (...args: string[]) => run(home, node, join(root, "dist", name), ...args);
      assert.match(call("check", join(root, "proofs", "paper"), "--jobs", "2"), /\d\d theorems proved/);
      assert.match(call("decide", "νn. λx:ν. x = n ≈ λx:ν. false"), /^equivalent/i);
      assert.is(call("eval", "true"), "true : o\n");
    }
  },
  { needs: ["other-node"] },
);

test(
  "from a git URL, which builds it",
  () => {
    const copy = sources();
    run(copy, "git", "init", "--quiet");
    run(copy, "git", "add", "--all");
    run(
      copy,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "-c",
      "commit.gpgsign=false",
      "commit",
      "--quiet",
      "--message",
      "Test",
    );
    installAndUse(`git+${pathToFileURL(copy).href}`);
  },
  { needs: ["git"] },
);

test.run();
