// uvu exits 0 in several cases where nothing was tested. The test command must not.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { suite } from "./harness.ts";
import { folderWith, ROOT } from "./scripts.ts";

const test = suite("the test command");
const HEAD = `import { suite } from "${pathToFileURL(join(ROOT, "test", "harness.ts")).href}"; const t = suite("a"); t("ok", () => {});`;

function outcome(body?: string) {
  const folder = folderWith({
    "package.json": '{ "type": "module" }',
    ...(body !== undefined && { "a.test.ts": body }),
  });
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, "test", "run.js"), folder], {
    cwd: ROOT,
    encoding: "utf8",
  });
  return [status, stdout.trimEnd().split("\n").at(-1)];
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

test.run();
