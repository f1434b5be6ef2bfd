import { suite as uvuSuite } from "uvu";

const tally = { declared: 0, passed: 0 };

// uvu exits 0 when a suite is never run or a hook throws, so the tests are counted here instead.
process.on("exit", () => {
  console.log(`\ntally: ${tally.passed} of ${tally.declared}`);
  if (tally.declared === 0 || tally.passed < tally.declared) process.exitCode = 1;
});

/** A uvu suite in which a test that is declared but does not finish counts as failed. */
export function suite(title: string) {
  const inner = uvuSuite(title);
  const test = (name: string, body: () => unknown) => {
    tally.declared++;
    inner(name, async () => {
      await body();
      tally.passed++;
    });
  };
  const hook = (register: (run: () => Promise<void>) => void) => (body: () => unknown) =>
    register(async () => {
      try {
        await body();
      } catch (error) {
        tally.declared++;
        console.error(error);
        throw error;
      }
    });
  return Object.assign(test, {
    before: hook(inner.before),
    after: hook(inner.after),
    run: () => inner.run(),
  });
}
