import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { limitMetBy } from "../../coq/limits.ts";
import { statesNothing } from "../../coq/nu.ts";
import { contentsOf, coqProject, isNeeded, MARK } from "../../coq/project.ts";
import { withSlashes } from "../../node/host.ts";
import { packagePath } from "../../node/package.ts";
import { readStart } from "../../node/read.ts";
import { asFileError } from "../../node/system.ts";
import { writeWhole } from "../../node/write.ts";
import { countOf } from "../../script/bundle.ts";
import { FileError } from "../../script/host.ts";
import { count } from "../../syntax/problem.ts";
import { UsageError } from "../command.ts";
import { lookAt } from "../output-file.ts";
import { ExportRefusal, type Exporter } from "./exporter.ts";

const METATHEORY = "metatheory";

function metatheoryFiles(): string[] {
  return readdirSync(packagePath(METATHEORY), { recursive: true, encoding: "utf8" })
    .filter((path) => /(?:\.v|README\.md)$|^(?:Makefile|_CoqProject)$/.test(path))
    .map(withSlashes)
    .sort();
}

function isMarked(path: string): boolean {
  return (
    lookAt(path)?.isFile() === true &&
    readStart(path)
      .slice(0, MARK.length + 4)
      .includes(MARK)
  );
}

/** The copy of the metatheory has no marks, so the Makefile answers for it. */
function ensureOurs(folder: string, paths: Iterable<string>): void {
  const inTheWay = [METATHEORY, ...paths].find(
    (path) =>
      existsSync(join(folder, path)) && !isMarked(join(folder, path === METATHEORY ? "Makefile" : path)),
  );
  if (inTheWay !== undefined)
    throw new UsageError(
      `this would overwrite ${join(folder, inTheWay)}, which export did not write; choose another folder, or remove it`,
    );
}

/** A file that has not changed keeps its date, so that `make` does not check it again. */
function update(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (lookAt(path)?.isFile() === true && readFileSync(path, "utf8") === text) return;
  } catch (error) {
    throw new FileError(`cannot write ${path}: ${asFileError(error).message}`);
  }
  writeWhole(path, text);
}

export const exporter: Exporter = {
  checkOutput({ output }) {
    if (output === "-" || lookAt(output)?.isDirectory() === false)
      throw new UsageError(`a Coq project is a folder, and ${output} is not one; name a folder after -o`);
  },
  prepare(scripts, { output }) {
    const contents = contentsOf(scripts);
    const bundle = contents.nu?.theorems ?? [];
    const all = [...bundle, ...(contents.state?.theorems ?? [])];
    const limit = limitMetBy(all);
    if (limit !== undefined) throw new ExportRefusal(limit);
    const metatheory = metatheoryFiles().filter((path) => isNeeded(path, contents));
    const files = coqProject(contents, metatheory);
    const counted = countOf(all, scripts);
    const empty = bundle.filter(({ theorem }) => statesNothing(theorem.statement)).map(({ name }) => name);
    const notes =
      empty.length === 0
        ? []
        : [
            `${count(empty.length, "theorem states", "theorems state")} nothing in Coq: ${empty.join(", ")}.`,
            "Under a span that is not the identity, Coq only accepts the derivation. State a consequence with ≈.",
          ];
    return () => {
      ensureOurs(output, files.keys());
      for (const [path, text] of files) update(join(output, path), text);
      for (const path of metatheory)
        update(join(output, METATHEORY, path), readFileSync(packagePath(METATHEORY, path), "utf8"));
      return { what: `a Coq project with ${counted}`, notes };
    };
  },
};
