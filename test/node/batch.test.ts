import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as assert from "uvu/assert";
import { BatchChecker, lastUsesIn, merge, type Findings } from "../../src/node/batch.ts";
import { findProject } from "../../src/node/find.ts";
import { isOk } from "../../src/report/report.ts";
import { holds } from "../cli/running.ts";
import { suite } from "../harness.ts";
import { folderWith } from "../scripts.ts";

const test = suite("a batch of scripts");

async function run(files: Record<string, string>) {
  const project = findProject([folderWith(files)]);
  const { scripts } = project;
  const checks: { file: string; source: WeakRef<object> }[] = [];
  const checker = new BatchChecker(
    { project, scripts, lastUses: lastUsesIn(project, scripts), settings: {}, brief: true },
    (source) => checks.push({ file: source.file.at(-5)!, source: new WeakRef(source) }),
  );
  const findings: Findings[] = [];
  for (const index of scripts.keys()) findings.push((await checker.check(index)) as Findings);
  return { checker, checks, report: merge(findings) };
}

test("a module is checked once, and kept only while a later script needs it", async () => {
  const { checker, checks, report } = await run({
    "a.nup": holds("a"),
    "b.nup": `import "e"\n${holds("b")}`,
    "c.nup": holds("c"),
    "d.nup": `import "e"\n${holds("d")}`,
    "e.nup": holds("e"),
    "f.nup": `import "a"\n${holds("f")}`,
  });
  assert.ok(isOk(report));
  assert.is(checks.map(({ file }) => file).join(""), "aebcdf");
  setFlagsFromString("--expose-gc");
  await new Promise(setImmediate);
  runInNewContext("gc")();
  assert.equal(
    checks.filter(({ source }) => source.deref()).map(({ file }) => file),
    ["a", "f"],
  );
  assert.ok(checker);
});

test("an import that the first look misses does not make names ambiguous", async () => {
  const { report } = await run({
    "a.nup": "def yes = true",
    "b.nup": 'import {- -} "a"',
    "c.nup": 'import "b" import {- -} "a" theorem t : yes ≡ true by refl',
  });
  assert.equal(report.diagnostics, []);
});

test.run();
