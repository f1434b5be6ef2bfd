// Runs each *.test.ts under the given paths (default: this folder) in a process of its own.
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
      const [, passed = 0, declared = 0] = /^tally: (\d+) of (\d+)$/m.exec(output)?.map(Number) ?? [];
      const broken = code !== 0 || declared === 0;
      resolve({ output, passed, failed: Math.max(declared - passed, broken ? 1 : 0) });
    });
  });
}

const paths = process.argv.length > 2 ? process.argv.slice(2) : [import.meta.dirname];
const waiting = paths.flatMap(testFiles);
const total = { passed: 0, failed: 0 };

async function drain() {
  for (let file = waiting.shift(); file !== undefined; file = waiting.shift()) {
    const { output, passed, failed } = await runFile(file);
    total.passed += passed;
    total.failed += failed;
    console.log(`${failed > 0 ? "FAIL" : "ok  "} ${relative(".", file)} (${passed}/${passed + failed})`);
    if (failed > 0) console.log(output);
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, drain));
if (total.passed + total.failed === 0) console.log("No test was found.");
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
