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
      .filter((line, index, { length }) => /skipped:|stopped:/.test(line) || index === length - 1)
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
test("stops a test that loops, and names it", () => {
  const [status, ...lines] = outcome(`${HEAD} t("busy", () => { for (;;); }); t.run();`, {
    NUPROOF_TEST_SECONDS: "8",
  });
  assert.equal([status, lines.at(-1)], [1, "0 passed, 1 failed"]);
  assert.match(lines[0], /^stopped: it ran for 8 s. The last test to start was a: busy$/);
});
test("ends a file whose failed test leaves something running", () =>
  assert.equal(
    outcome(`${HEAD} t("leaky", () => { setInterval(() => {}, 1e3); throw new Error("no"); }); t.run();`),
    [1, "1 passed, 1 failed"],
  ));
test("does not wait for a process that a test leaves behind", () => {
  const leave = `(await import("node:child_process")).spawn(process.execPath, ["-e", "setInterval(() => {}, 1e3)"], { stdio: "inherit" }).unref();`;
  assert.equal(outcome(`${HEAD} ${leave} t.run();`), [0, "1 passed, 0 failed"]);
});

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
