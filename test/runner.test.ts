// uvu exits 0 in several cases where nothing was tested. The test command must not.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { suite } from "./harness.ts";
import { folderWith, ROOT } from "./scripts.ts";

const test = suite("the test command");
const HEAD = `import { suite } from "${pathToFileURL(join(ROOT, "test", "harness.ts")).href}"; const t = suite("a"); t("ok", () => {});`;

function outcome(body?: string, env = {}) {
  const folder = folderWith({
    "package.json": '{ "type": "module" }',
    ...(body !== undefined && { "a.test.ts": body }),
  });
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, "test", "run.js"), folder], {
    cwd: ROOT,
    env: { ...process.env, NUPROOF_NO_SKIPS: "", ...env },
    encoding: "utf8",
  });
  return [
    status,
    ...stdout
      .trimEnd()
      .split("\n")
      .filter((line, index, { length }) => line.includes("skipped:") || index === length - 1)
      .map((line) => line.trim()),
  ];
}

test("passes a suite that passes", () =>
  assert.equal(outcome(`${HEAD} t.run();`), [0, "1 passed, 0 failed"]));
test("fails when no test is found", () => assert.equal(outcome(), [1, "0 passed, 0 failed"]));
test("fails a file without tests", () => assert.equal(outcome(""), [1, "0 passed, 1 failed"]));
test("fails a suite that is never run", () =>
  assert.equal(outcome(`${HEAD} t.run(); suite("b")("lost", () => {});`), [1, "1 passed, 1 failed"]));
test("fails when a hook throws", () =>
  assert.equal(outcome(`${HEAD} t.after(() => { throw new Error("no"); }); t.run();`), [
    1,
    "1 passed, 1 failed",
  ]));
test("fails a test that never ends", () =>
  assert.equal(outcome(`${HEAD} t("stuck", () => new Promise(() => {})); t.run();`), [
    1,
    "1 passed, 1 failed",
  ]));

const NEEDY = `${HEAD} t("part", () => { throw 1; }, { needs: ["git"] }); t.run();
  const u = suite("b", { needs: ["tmux"] }); u.before(() => { throw 1; }); u("x", () => {}); u("y", () => {}); u.run();`;
const SKIPS = [
  "skipped: a: part: it needs `git` (apt-get install git)",
  "skipped: b: it needs `tmux` (apt-get install tmux)",
  "1 passed, 0 failed, 3 skipped",
];
test("skips by name what needs a missing program", () =>
  assert.equal(outcome(NEEDY, { PATH: "" }), [0, ...SKIPS]));
test("fails on a skip in CI", () =>
  assert.equal(outcome(NEEDY, { PATH: "", NUPROOF_NO_SKIPS: "1" }), [1, ...SKIPS]));

test.run();
