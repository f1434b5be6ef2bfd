// Helpers for testing through scripts and through the built command.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import * as assert from "uvu/assert";
import { CALCULI } from "../src/calculi/index.ts";
import { formatPretty } from "../src/report/pretty.ts";
import { fullMessage, isOk, reportOn } from "../src/report/report.ts";
import { isScriptName, memoryHost } from "../src/script/host.ts";
import { Workspace, type WorkspaceOptions } from "../src/script/workspace.ts";

export const ROOT = join(import.meta.dirname, "..");
export const BIN = join(ROOT, "dist", "nuproof.cjs");

export function cases(name: string) {
  const lines = readFileSync(join(ROOT, "test", "cases", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line));
}

export function standardFiles() {
  const read = (file: string) =>
    [`std/${file.replaceAll(sep, "/")}`, readFileSync(join(ROOT, "stdlib", file), "utf8")] as const;
  const files = readdirSync(join(ROOT, "stdlib"), { recursive: true, encoding: "utf8" });
  return new Map<string, string>(files.filter(isScriptName).map(read));
}

/** Checks `text` as main.nup, beside `files` and the library. */
export async function load(text: string, options: WorkspaceOptions = {}, files: Record<string, string> = {}) {
  const host = memoryHost(new Map([...standardFiles(), ...Object.entries(files), ["main.nup", text]]));
  return new Workspace(host, { calculi: CALCULI, ...options }).load("main.nup");
}

export async function check(...args: Parameters<typeof load>) {
  return reportOn([await load(...args)]);
}

export async function accepts(...args: Parameters<typeof load>) {
  const report = await check(...args);
  assert.ok(isOk(report), `${args[0]}\n${formatPretty(report)}`);
  return report;
}

/** Asserts that the script's first diagnostic has this code, and that its text matches. */
export async function refuses(
  text: string,
  code: string,
  message: RegExp = /./,
  options: WorkspaceOptions = {},
) {
  const report = await check(text, options);
  assert.not.ok(isOk(report), `accepted: ${text}`);
  assert.is(report.diagnostics[0]?.code, code, `${text}\n${formatPretty(report)}`);
  assert.match(fullMessage(report.diagnostics[0]), message);
  return report;
}

const folders: string[] = [];
process.on("exit", () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files in it, removed when the tests end. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "nuproof-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command. */
export function nuproof(
  args: string[],
  { cwd = ROOT, input = "" as string | Buffer, nodeArgs = [] as string[] } = {},
) {
  const env = { ...process.env, FORCE_COLOR: "0" };
  const options = { cwd, input, env, encoding: "utf8", maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeArgs, BIN, ...args], options);
  return { status, stdout, stderr };
}
