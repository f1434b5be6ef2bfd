// A copy of the package that may be damaged, and ways to meddle with the Node that runs it.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../scripts.ts";

export function installed() {
  const root = folderWith();
  const restore = (part: string) => cpSync(join(ROOT, part), join(root, part), { recursive: true });
  ["dist", "stdlib", "package.json"].forEach(restore);
  const callWith = (input: string, ...args: string[]) =>
    spawnSync(process.execPath, [join(root, "dist", "nuproof.js"), ...args], { encoding: "utf8", input });
  const call = (...args: string[]) => callWith("", ...args);
  return {
    root,
    call,
    callWith,
    restore,
    run: (...args: string[]) => call(...args).stdout,
    edit: (file: string, change: (text: string) => string) =>
      writeFileSync(join(root, file), change(readFileSync(join(root, file), "latin1")), "latin1"),
    remove: (file: string) => rmSync(join(root, file), { recursive: true }),
  };
}

/** Options for Node, with which every thread runs this code first. */
export function preloading(code: string) {
  return ["--require", join(folderWith({ "hook.cjs": code }), "hook.cjs")];
}
