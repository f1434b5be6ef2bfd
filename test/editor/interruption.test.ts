import * as assert from "uvu/assert";
import { LimitExceeded, metered, onPulse, pulse, spend } from "../../src/kernel/index.ts";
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

test("pulses, and the work done in them, leave every allowance exact", () => {
  let pulses = 0;
  onPulse(() => {
    if (++pulses % 2 === 0) spend(1_000);
  });
  const spent = (allowance: number) => {
    let units = 0;
    const exhaust = () => {
      for (; ; units++) {
        pulse(3);
        spend(1);
      }
    };
    assert.throws(
      () => metered(allowance, exhaust),
      (error: unknown) => error instanceof LimitExceeded,
    );
    return units;
  };
  assert.equal([0, 1, 200_000, 777_777].map(spent), [0, 1, 200_000, 777_777]);
  // An inner allowance is overspent by the unit that it refused.
  assert.equal(
    metered(500_000, () => [spent(300_000), spent(300_000)]),
    [300_000, 199_999],
  );
  assert.ok(pulses > 10);
});

test.run();
