// What the benchmarks share: timing whole processes, and printing Markdown tables.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const NUPROOF = join(import.meta.dirname, "../../dist/nuproof.cjs");

/** A folder that is removed when the benchmark ends. */
export const scratch = mkdtempSync(join(tmpdir(), "nuproof-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Node reads the extra certificates at start-up, which would flatter every ratio to it. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export function scratchFile(name: string, text: string): string {
  const path = join(scratch, name);
  writeFileSync(path, text);
  return path;
}

/** Says on a terminal what is running. The next row overwrites it. */
export function progress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The seconds that a task takes in this process. */
export function secondsFor(task: () => unknown): number {
  const start = performance.now();
  task();
  return (performance.now() - start) / 1000;
}

/** Runs a command in the scratch folder and gives its output. Any other exit code is an error, not a figure. */
export function run(command: string, args: readonly string[], expectedStatus = 0): string {
  progress(`${command} ${args.join(" ")}`);
  const result = spawnSync(command, args, { env, cwd: scratch, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (result.status !== expectedStatus) {
    const output = result.error?.message ?? `${result.stdout}${result.stderr}`.slice(-2000);
    throw new Error(`\`${command} ${args.join(" ")}\` exited with ${result.status}:\n${output}`);
  }
  return result.stdout;
}

export function isInstalled(command: string, args: readonly string[] = ["--version"]): boolean {
  return spawnSync(command, args, { stdio: "ignore" }).error === undefined;
}

/** The median wall time of a whole process, in seconds. */
export function timeCommand(command: string, args: readonly string[], runs = 5, expectedStatus = 0): number {
  return median(Array.from({ length: runs }, () => secondsFor(() => run(command, args, expectedStatus))));
}

let startUpSeconds: number | undefined;

/** The time of `node -e 0`. */
export function startUp(): number {
  return (startUpSeconds ??= timeCommand(process.execPath, ["-e", "0"], 21));
}

/** The command's output. `flags` are for Node. */
export function runNuproof(
  args: readonly string[],
  expectedStatus = 0,
  flags: readonly string[] = [],
): string {
  return run(process.execPath, [...flags, NUPROOF, ...args], expectedStatus);
}

export function timeNuproof(args: readonly string[], runs = 5, expectedStatus = 0): number {
  return timeCommand(process.execPath, [NUPROOF, ...args], runs, expectedStatus);
}

/** The median time of the command in start-ups. Each run has start-ups of its own, since a machine's speed drifts. */
export function startUpsFor(args: readonly string[], runs = 5): number {
  const once = () => timeNuproof(args, 1) / timeCommand(process.execPath, ["-e", "0"], 5);
  return median(Array.from({ length: runs }, once));
}

/** The peak resident memory of the command in megabytes, from a run of its own. */
export function memoryOfNuproof(
  args: readonly string[],
  expectedStatus = 0,
  flags: readonly string[] = [],
): number {
  const report = join(scratch, "peak");
  const write = `require("node:fs").writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS))`;
  const hook = scratchFile("peak.cjs", `process.on("exit", () => ${write});`);
  runNuproof(args, expectedStatus, [...flags, "--require", hook]);
  return Number(readFileSync(report, "utf8")) / 1024;
}

/** Three significant digits, or a whole number with its thousands marked. */
export function figure(value: number): string {
  return value >= 100 ? Math.round(value).toLocaleString("en") : String(Number(value.toPrecision(3)));
}

/** Prints a paragraph. */
export function note(text: string): void {
  progress("");
  console.log(`\n${text}`);
}

/** Prints a heading and the top of a table, and gives the function that prints each row. */
export function table(title: string, columns: readonly string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]) => {
    progress("");
    console.log(`| ${cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell)).join(" | ")} |`);
  };
  note(`## ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
  return row;
}
