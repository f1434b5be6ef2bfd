// Runs each <topic>.bench.ts in this folder, or only the topics named: `npm run bench -- families kernel`.
// With `--write`, the tables also go into the manual.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { withTables } from "./page.ts";

/** A deep stack, and the nursery that the command gives its threads (a third of the limit in node/workers.ts). */
const AS_THE_COMMAND = ["--stack-size=7000", "--max-semi-space-size=32"];
const PAGE = join(import.meta.dirname, "../../docs/internals/benchmarks.md");
const SUFFIX = ".bench.ts";

const topics = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const named = process.argv.slice(2).filter((argument) => argument !== "--write");
const unknown = named.find((topic) => !topics.includes(topic));
if (unknown !== undefined) {
  console.error(`There is no benchmark called "${unknown}". The topics are: ${topics.join(", ")}.`);
  process.exit(2);
}

async function write(printed: string): Promise<void> {
  const page = withTables(readFileSync(PAGE, "utf8"), printed);
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

for (const topic of named.length > 0 ? named : topics) {
  // A process each, so that one topic's heap and compiled code do not affect the next.
  const file = join(import.meta.dirname, `${topic}${SUFFIX}`);
  const child = spawn(process.execPath, [...AS_THE_COMMAND, "--import", "tsx", file], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  let printed = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    printed += text;
    process.stdout.write(text);
  });
  const [status] = await once(child, "close");
  if (status !== 0) {
    console.error(`The benchmark "${topic}" did not finish.`);
    process.exitCode = 1;
  } else if (process.argv.includes("--write")) await write(printed);
}
