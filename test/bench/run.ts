// Runs each <topic>.bench.ts in this folder, or only the topics named: `npm run bench -- families kernel`.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";

/** A deep stack, and the nursery that the command gives its threads (a third of the limit in node/workers.ts). */
const AS_THE_COMMAND = ["--stack-size=7000", "--max-semi-space-size=32"];
const SUFFIX = ".bench.ts";
const topics = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const chosen = process.argv.length > 2 ? process.argv.slice(2) : topics;
const unknown = chosen.find((topic) => !topics.includes(topic));
if (unknown !== undefined) {
  console.error(`There is no benchmark called "${unknown}". The topics are: ${topics.join(", ")}.`);
  process.exit(2);
}

console.log(
  `Node ${process.version}, ${cpus()[0]?.model ?? "unknown processor"}, ${availableParallelism()} cores.`,
);
for (const topic of chosen) {
  // A process each, so that one topic's heap and compiled code do not affect the next.
  const file = join(import.meta.dirname, `${topic}${SUFFIX}`);
  const { status } = spawnSync(process.execPath, [...AS_THE_COMMAND, "--import", "tsx", file], {
    stdio: "inherit",
  });
  if (status !== 0) {
    console.error(`The benchmark "${topic}" did not finish.`);
    process.exitCode = 1;
  }
}
