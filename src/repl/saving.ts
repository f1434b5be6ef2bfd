// Preparing a session to be saved. The script is checked as `check` would, from where it will be.
import { dirname, isAbsolute, relative } from "node:path";
import { standaloneScript } from "../editor/standalone.ts";
import { BufferHost } from "../node/buffers.ts";
import { scriptPath, standardName, withSlashes } from "../node/host.ts";
import { isFault, reportOn } from "../report/report.ts";
import { harmless } from "../report/terminal.ts";
import { SCRIPT_EXTENSION } from "../script/host.ts";
import { withImports } from "../script/module.ts";
import { Workspace } from "../script/workspace.ts";
import { count } from "../syntax/problem.ts";
import type { SessionChecker } from "./session-checker.ts";
import type { Draft } from "./messages.ts";
import { proofText, type Session } from "./state.ts";

function specifierFrom(importer: string, path: string): string {
  const standard = standardName(path);
  if (standard !== undefined) return standard.slice(0, -SCRIPT_EXTENSION.length);
  const way = relative(dirname(importer), path);
  return withSlashes(isAbsolute(way) || /^\.\.[/\\]/.test(way) ? way : `./${way}`);
}

export async function draftOf(
  checker: SessionChecker,
  session: Session,
  path: string,
  overwrite: boolean,
): Promise<Draft> {
  const { declarations, proof } = session;
  if (declarations.length === 0 && proof === undefined) checker.refuse("There is nothing to save yet.");
  const target = scriptPath(path);
  const module = await checker.check({ ...session, proof: undefined });
  if (withImports([module]).some((imported) => imported.path === target))
    checker.refuse(`The session imports ${path}, so it cannot take that file's place. Choose another name.`);
  // What an unfinished proof needs is not known yet, so every import is noted with it.
  const unfinished =
    proof && ["Unfinished:", ...session.directives, proofText(proof)].join("\n").replace(/^/gm, "-- ");
  const text =
    standaloneScript(module, (imported) => specifierFrom(target, imported)) +
    (unfinished ? `\n${unfinished}\n` : "");

  const host = new BufferHost();
  host.buffers.set(target, text);
  const { theorems, diagnostics } = reportOn([await new Workspace(host, checker.options).load(target)], true);
  const fault = diagnostics.find(isFault);
  const remarks = [
    `Saved ${count(theorems.length, "theorem")} to ${path}.`,
    ...(proof === undefined ? [] : ["The open proof is there as a comment."]),
    ...(theorems.length === 0 ? ["`check` refuses a script that has no theorem."] : []),
    ...(fault === undefined
      ? []
      : [`\`check\` will refuse it as it is: line ${fault.line}: ${fault.headline}.`]),
  ];
  return { path, text, overwrite, report: `${remarks.map(harmless).join(" ")}\n` };
}
