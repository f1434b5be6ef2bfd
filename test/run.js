// Runs each *.test.ts under the given paths (default: this folder) in a process of its own, one on each core.
// With NUPROOF_NO_SKIPS set, as in CI, a test that is skipped for want of a program fails the run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Tests call deep code directly, without the worker thread that gives the command its stack. */
const STACK_KB = 7000;

function testFiles(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true })
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => join(path, name))
    .sort();
}

/** The files that take longest, by a pattern. They start first, so that no core waits for them at the end. */
const SLOW = /package|coq|metatheory|vscode|limits|docs|site|hunt|cases|scale/;

/** A file that takes longer is stopped, and fails. No test measures time; this only keeps a run from hanging. */
const LIMIT_SECONDS = Number(process.env.NUPROOF_TEST_SECONDS) || 720;
/** How long a process has to clean up when it is stopped, and its output to arrive once it has ended. */
const GRACE_MS = 2_000;

const STARTED = /\nstarted: (.*)\n/g;
const HAS_GROUPS = process.platform !== "win32";
const running = new Set();

/** Signals a file's process, and all that it has started. */
function signal(child, name) {
  try {
    process.kill(HAS_GROUPS ? -child.pid : child.pid, name);
  } catch {
    // They have all ended.
  }
}

async function stop(child) {
  signal(child, "SIGTERM");
  await Promise.race([once(child, "exit"), sleep(GRACE_MS)]);
  signal(child, "SIGKILL");
}

async function outputOf(file) {
  const child = spawn(process.execPath, [`--stack-size=${STACK_KB}`, "--import", "tsx", file], {
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, NUPROOF_NAME_TESTS: "1" },
    detached: HAS_GROUPS,
  });
  running.add(child);
  const chunks = [];
  const streams = [child.stdout, child.stderr].map((stream) =>
    stream.on("data", (chunk) => chunks.push(chunk)),
  );
  let isLate = false;
  const timer = setTimeout(() => ((isLate = true), stop(child)), LIMIT_SECONDS * 1000);
  const closed = once(child, "close");
  const [code] = await once(child, "exit");
  clearTimeout(timer);
  running.delete(child);
  // What a test left running would hold its output open.
  signal(child, "SIGKILL");
  await Promise.race([closed, sleep(GRACE_MS, undefined, { ref: false })]);
  for (const stream of streams) stream.destroy();
  return { written: Buffer.concat(chunks).toString(), isClean: code === 0 && !isLate, isLate };
}

async function runFile(file) {
  const { written, isClean, isLate } = await outputOf(file);
  const last = [...written.matchAll(STARTED)].at(-1)?.[1] ?? "none";
  const lateness = isLate
    ? `\nstopped: it ran for ${LIMIT_SECONDS} s. The last test to start was ${last}`
    : "";
  const output = written.replace(STARTED, "") + lateness;
  const [, passed = 0, declared = 0, skipped = 0] =
    /^tally: (\d+) of (\d+), (\d+) skipped$/m.exec(output)?.map(Number) ?? [];
  const broken = !isClean || declared + skipped === 0;
  return { output, passed, skipped, failed: Math.max(declared - passed, broken ? 1 : 0) };
}

const paths = process.argv.length > 2 ? process.argv.slice(2) : [import.meta.dirname];
const isSlow = (file) => Number(SLOW.test(relative(import.meta.dirname, file)));
const waiting = paths.flatMap(testFiles).sort((one, other) => isSlow(other) - isSlow(one));
const total = { passed: 0, failed: 0, skipped: 0 };

async function drain() {
  for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
    const start = Date.now();
    const { output, passed, failed, skipped } = await runFile(file);
    const seconds = Math.round((Date.now() - start) / 1000);
    total.passed += passed;
    total.failed += failed;
    total.skipped += skipped;
    const mark = failed > 0 ? "FAIL" : passed > 0 ? "ok  " : "skip";
    console.log(`${mark} ${relative(".", file)} (${passed}/${passed + failed + skipped}, ${seconds} s)`);
    if (failed > 0) console.log(output);
    else for (const [line] of output.matchAll(/^skipped: .*/gm)) console.log(`     ${line}`);
  }
}

// The files are out of the terminal's reach in their own groups, so Ctrl-C is passed on.
for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.once(name, async () => {
    waiting.length = 0;
    await Promise.all([...running].map(stop));
    process.exit(1);
  });
}

await Promise.all(Array.from({ length: availableParallelism() }, drain));
const { passed, failed, skipped } = total;
const refusesSkips = skipped > 0 && Boolean(process.env.NUPROOF_NO_SKIPS);
if (passed + failed + skipped === 0) console.log("No test was found.");
if (refusesSkips) console.log("No test may be skipped here. test/setup.sh installs what they need.");
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
process.exitCode = failed > 0 || passed + skipped === 0 || refusesSkips ? 1 : 0;
