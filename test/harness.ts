import { suite as uvuSuite } from "uvu";
import { pathOf, PROGRAMS, type Program } from "./programs.ts";

const tally = { declared: 0, passed: 0, skipped: 0 };

// uvu exits 0 when a suite is never run or a hook throws, so the tests are counted here instead.
process.on("exit", () => {
  console.log(`\ntally: ${tally.passed} of ${tally.declared}, ${tally.skipped} skipped`);
  if (tally.declared + tally.skipped === 0 || tally.passed < tally.declared) process.exitCode = 1;
});

/** A failed test may leave a server running, which would keep this process alive after its last suite. */
const LINGER_MS = 5_000;
let suitesLeft = 0;

function leaveIfDone() {
  setTimeout(() => suitesLeft === 0 && process.exit(), LINGER_MS).unref();
}

interface Options {
  /** Outside programs, without which it is skipped. */
  needs?: Program[];
}

/** Says what is skipped and how to get what it lacks, if it lacks anything. */
function isSkipped(name: string, { needs = [] }: Options) {
  const missing = needs.filter((program) => pathOf(program) === undefined);
  const advice = missing.map((program) => `\`${program}\` (${PROGRAMS[program]})`);
  if (missing.length > 0) console.log(`\nskipped: ${name}: it needs ${advice.join(" and ")}`);
  return missing.length > 0;
}

/** A uvu suite in which a test that is declared but does not finish counts as failed. */
export function suite(title: string, options: Options = {}) {
  const inner = uvuSuite(title);
  const isOff = isSkipped(title, options);
  const test = (name: string, body: () => unknown, own: Options = {}) => {
    if (isOff || isSkipped(`${title}: ${name}`, own)) {
      tally.skipped++;
      return;
    }
    tally.declared++;
    inner(name, async () => {
      // So that the runner can name a test that hangs.
      if (process.env.NUPROOF_NAME_TESTS) console.log(`\nstarted: ${title}: ${name}`);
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
    run() {
      if (isOff) return;
      suitesLeft++;
      inner.after(() => void (suitesLeft--, leaveIfDone()));
      inner.run();
    },
  });
}
