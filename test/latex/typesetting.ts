// Exporting a script as LaTeX, and running pdflatex on the result.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { documentOf } from "../../src/latex/document.ts";
import { typesetterFor } from "../../src/latex/typesetter.ts";
import type { Request } from "../../src/latex/selection.ts";
import type { Module } from "../../src/script/module.ts";
import { folderWith, load, ROOT } from "../scripts.ts";

export const TEX = { needs: ["pdflatex" as const] };

export const worked = (name: string) => readFileSync(join(ROOT, "proofs", `${name}.nup`), "utf8");

export function latexOf(script: Module, request: Partial<Request> = {}) {
  return documentOf({ scripts: [script], trees: true, ...request }, typesetterFor([script]));
}

export async function exported(text: string, request: Partial<Request> = {}) {
  return latexOf(await load(text, { inspect: true }), request);
}

export function pdflatex(tex: string, files: Record<string, string> = {}, runs = 1) {
  const cwd = folderWith({ ...files, "a.tex": tex });
  const flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];
  const statuses = Array.from(
    { length: runs },
    () => spawnSync("pdflatex", [...flags, "a.tex"], { cwd, stdio: "ignore" }).status,
  );
  const log = readFileSync(join(cwd, "a.log"), "utf8");
  return { status: statuses.at(-1), log, pages: Number(/\((\d+) pages?,/.exec(log)?.[1]) };
}

/** Nothing may be missing, stick out of the page, or need scaling below `least` to fit. */
export function fits({ status, log }: ReturnType<typeof pdflatex>, least = 0.95) {
  assert.is(status, 0, log.slice(-1500));
  assert.equal(log.match(/^(?:Overfull|Missing character|.*Warning).*/gm), null);
  for (const [line, from, to] of log.matchAll(/nuproof: scaled from ([\d.]+)pt to ([\d.]+)pt/g))
    assert.ok(Number(to) / Number(from) >= least, line);
}

export function compiles(tex: string, least = 0.95) {
  assert.match(tex, /^[\n -~]*$/);
  fits(pdflatex(tex), least);
}
