// The built command as a running process, for tests that talk to it while it works.
import { spawn } from "node:child_process";
import { BIN, nuproof } from "../scripts.ts";

/** Only there so that a broken test ends. */
const GIVE_UP_MS = 60_000;

export function start(args: string[], cwd: string, nodeArgs: string[] = []) {
  const child = spawn(process.execPath, [...nodeArgs, BIN, ...args], { cwd, timeout: GIVE_UP_MS });
  const output = { stdout: "", stderr: "" };
  let wake = () => {};
  let isOver = false;
  for (const name of ["stdout", "stderr"] as const)
    child[name].setEncoding("utf8").on("data", (text) => ((output[name] += text), wake()));
  const ended = new Promise<{ status: number | null; signal: string | null }>((resolve) =>
    child.on("close", (status, signal) => ((isOver = true), wake(), resolve({ status, signal }))),
  );
  process.on("exit", () => child.kill());

  /** Waits until the output passes a test, and gives what the test gave. */
  async function until<T>(test: () => T | false | undefined): Promise<T> {
    for (;;) {
      const found = test();
      if (found) return found;
      if (isOver) throw new Error(`ended before ${test}\n${output.stdout}${output.stderr}`);
      await new Promise<void>((resolve) => (wake = resolve));
    }
  }
  return { child, output, ended, until };
}

/** The result of `check --format json`, in short forms that are easy to compare. */
export function summary(json: string) {
  const { ok, theorems, diagnostics } = JSON.parse(json) as {
    ok: boolean;
    theorems: { name: string; file: string; status: string }[];
    diagnostics: { file: string; line: number; column: number; code: string; message: string }[];
  };
  return {
    ok,
    rows: theorems.map(({ name, status }) => `${name} ${status}`),
    files: theorems.map(({ file }) => file),
    places: diagnostics.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`),
    messages: diagnostics.map(({ message }) => message).join("\n"),
  };
}

export function checked(args: string[], options: Parameters<typeof nuproof>[1]) {
  const { status, stdout, stderr } = nuproof(["check", "--format", "json", ...args], options);
  if (stderr !== "") throw new Error(stderr);
  return { status, ...summary(stdout) };
}

export const holds = (name: string) => `theorem ${name} : true ≡ true by refl\n`;
export const fails = (name: string) => `theorem ${name} : true ≡ false by refl\n`;
