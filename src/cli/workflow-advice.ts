// What still stands between a new project and a CI run that passes.
import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { canonicalPath, isWithin, withSlashes } from "../node/host.ts";

export const WORKFLOW_PATH = ".github/workflows/proofs.yml";

const INSTALL = `  npm install --save-dev <the git URL or the packed file of nuproof>
CI sees only what is committed, so copy a packed file into this folder first, and commit it with package-lock.json.`;

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

/** Where a manifest says that nuproof comes from. */
function sourceIn(manifest: string): string | undefined {
  try {
    const lists = JSON.parse(manifest.trimStart()) as Record<string, Record<string, unknown> | undefined>;
    const source = lists.devDependencies?.nuproof ?? lists.dependencies?.nuproof;
    return typeof source === "string" ? source : undefined;
  } catch {
    return undefined;
  }
}

function isOnlyOnThisMachine(source: string, folder: string, repository: string): boolean {
  if (/^(?:git\+file:|(?:file:)?~\/)/.test(source)) return true;
  const path = source.replace(/^file:/, "");
  if (isAbsolute(path)) return true;
  const isPath = path !== source || path.startsWith(".");
  return isPath && !isWithin(canonicalPath(resolve(folder, path)), repository);
}

function onInstalling(folder: string, repository: string): string | undefined {
  const manifest = textOf(join(folder, "package.json"));
  const source = sourceIn(manifest ?? "");
  // Without a manifest here, npm would install into a folder further up.
  const first = manifest === undefined ? "  npm init --yes\n" : "";
  if (source === undefined)
    return `The workflow installs nuproof from package.json. To list it there:\n${first}${INSTALL}`;
  if (isOnlyOnThisMachine(source, folder, repository))
    return `Warning: package.json takes nuproof from ${source}, which CI cannot reach. List it again:\n${INSTALL}`;
  if (["package-lock.json", "npm-shrinkwrap.json"].some((lock) => existsSync(join(folder, lock))))
    return undefined;
  return "Warning: the workflow's `npm ci` needs package-lock.json. To make it:\n  npm install --package-lock-only";
}

function onIgnoring(folder: string): string | undefined {
  if (/^(?:\*\*)?\/?node_modules\b/m.test(textOf(join(folder, ".gitignore")) ?? "")) return undefined;
  return "Warning: .gitignore does not list node_modules/. Add that line, so that the folder is not committed.";
}

function onPlacing(folder: string, repository: string): string | undefined {
  if (folder === repository) return undefined;
  return `Warning: this folder is inside the repository ${repository}, and GitHub reads workflows only at a repository's root.
Unless the folder is to be a repository of its own, move the workflow to ${join(repository, WORKFLOW_PATH)}, and add to its end:
defaults:
  run:
    working-directory: ${JSON.stringify(withSlashes(relative(repository, folder)))}`;
}

/** A paragraph for each thing that is left to do. */
export function workflowAdvice(given: string): string[] {
  const folder = canonicalPath(given);
  const repository = repositoryOf(folder) ?? folder;
  return [onInstalling(folder, repository), onIgnoring(folder), onPlacing(folder, repository)].filter(
    (advice) => advice !== undefined,
  );
}
