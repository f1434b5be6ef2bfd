// Runs each *.test.ts under the given paths (default: this folder) in a process of its own.
// With NUPROOF_NO_SKIPS set, as in CI, a test that is skipped for want of a program fails the run.
import { spawn } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";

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

function runFile(file) {
  return new Promise((resolve) => {
    const child = spawn(process.execPath, [`--stack-size=${STACK_KB}`, "--import", "tsx", file], {
      stdio: ["ignore", "pipe", "pipe"],
    });
    const chunks = [];
    child.stdout.on("data", (chunk) => chunks.push(chunk));
    child.stderr.on("data", (chunk) => chunks.push(chunk));
    child.on("close", (code) => {
      const output = Buffer.concat(chunks).toString();
      const [, passed = 0, declared = 0, skipped = 0] =
        /^tally: (\d+) of (\d+), (\d+) skipped$/m.exec(output)?.map(Number) ?? [];
      const broken = code !== 0 || declared + skipped === 0;
      resolve({ output, passed, skipped, failed: Math.max(declared - passed, broken ? 1 : 0) });
    });
  });
}

const paths = process.argv.length > 2 ? process.argv.slice(2) : [import.meta.dirname];
const isSlow = (file) => Number(SLOW.test(relative(import.meta.dirname, file)));
const waiting = paths.flatMap(testFiles).sort((one, other) => isSlow(other) - isSlow(one));
const total = { passed: 0, failed: 0, skipped: 0 };

async function drain() {
  for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
    const { output, passed, failed, skipped } = await runFile(file);
    total.passed += passed;
    total.failed += failed;
    total.skipped += skipped;
    const mark = failed > 0 ? "FAIL" : passed > 0 ? "ok  " : "skip";
    console.log(`${mark} ${relative(".", file)} (${passed}/${passed + failed + skipped})`);
    if (failed > 0) console.log(output);
    else for (const [line] of output.matchAll(/^skipped: .*/gm)) console.log(`     ${line}`);
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, drain));
const { passed, failed, skipped } = total;
const refusesSkips = skipped > 0 && Boolean(process.env.NUPROOF_NO_SKIPS);
if (passed + failed + skipped === 0) console.log("No test was found.");
if (refusesSkips) console.log("No test may be skipped here. test/setup.sh installs what they need.");
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
process.exitCode = failed > 0 || passed + skipped === 0 || refusesSkips ? 1 : 0;
