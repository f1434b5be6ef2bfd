import * as assert from "uvu/assert";
import { onPulse } from "../../src/kernel/index.ts";
import { reportOn } from "../../src/report/report.ts";
import { memoryHost } from "../../src/script/host.ts";
import { Workspace } from "../../src/script/workspace.ts";
import { FAMILIES } from "../auto/first-order/families.ts";
import { suite } from "../harness.ts";

const test = suite("interrupting a check");

test("what was checked is kept, and the declaration in hand is checked again", async () => {
  const text = `theorem a : true ≡ true by refl\ntheorem b : ${FAMILIES.cycle(100)} by auto\ntheorem c : new ≡ new by refl`;
  const checked: number[] = [];
  let [mayStop, isStopped] = [true, false];
  const ensureWanted = () => {
    if (isStopped) throw new Error("stop");
  };
  onPulse(() => {
    isStopped ||= mayStop && checked.at(-1) === 1;
    ensureWanted();
  });
  const workspace = new Workspace(memoryHost(new Map([["main", text]])), {
    onProgress: (_source, index) => checked.push(index),
    onOutcome: ensureWanted,
  });
  assert.is(await workspace.load("main").catch(({ message }) => message), "stop");
  assert.equal(
    workspace.preview("main")?.declarations.map(({ outcome }) => outcome.name?.text),
    ["a"],
  );
  mayStop = isStopped = false;
  const { theorems } = reportOn([await workspace.load("main")]);
  assert.equal(
    theorems.map(({ status }) => status),
    ["proved", "proved", "proved"],
  );
  assert.equal(checked, [0, 1, 1, 2]);
});

test.run();
