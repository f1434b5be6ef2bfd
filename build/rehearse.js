// Writes dist/library.json and dist/program.cache.
// V8 compiles a function when it first runs, so the cache holds what these calls need.
import { writeFileSync } from "node:fs";
import { loadProgram, readProgram, stampFor } from "../src/cli/program.ts";

const CALLS = [
  ["check", "proofs/paper"],
  ["decide", "νk. λf:(ν → o) → o. f (λx:ν. x = k) ≈ λf:(ν → o) → o. f (λx:ν. false)"],
  ["decide", "νn. λb:o. n ≈ λb:o. new"],
  ["eval", "(λx:ν. x = x) new"],
  ["lib", "garbage"],
  ["lib", "λx. _ (x = _)"],
  ["lib", "νa. λx:ν. x = a ≈ M"],
];

async function rehearse() {
  // In a copy of its own, since checking the whole library would fill the cache with code that few calls need.
  await loadProgram().entries.indexLibrary();
  const files = readProgram();
  const { entries, script } = loadProgram(files);
  for (const words of CALLS) await entries.run(await entries.readCall(words));
  const compiled = script.createCachedData();
  writeFileSync(
    "dist/program.cache",
    Buffer.concat([Buffer.from(stampFor(files.source, compiled)), compiled]),
  );
}

// Node would print the line of the bundle at which an error arose, which is most of it.
rehearse().catch((error) => {
  console.error(error.cause?.message ?? error.stack);
  process.exitCode = 1;
});
