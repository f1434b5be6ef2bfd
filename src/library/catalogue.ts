// The lemmas and definitions of some checked scripts, as `lib` and the REPL list them.
import type { Term } from "../kernel/index.ts";
import { DEFINITIONS } from "../script/definitions.ts";
import type { Host } from "../script/host.ts";
import type { Declaration, Module } from "../script/module.ts";
import { Lemma } from "../script/theorem.ts";
import type { Workspace } from "../script/workspace.ts";
import { docComment, moduleComment } from "../syntax/declarations.ts";

interface Described {
  readonly name: string;
  /** What to import, such as "std/privacy". */
  readonly module: string;
  readonly doc: string;
  /** The declaration as it is written, proof included. */
  readonly source: string;
}

export interface LemmaEntry extends Described {
  readonly lemma: Lemma;
  readonly extensions: readonly string[];
}

export interface DefinitionEntry extends Described {
  readonly body: Term;
}

export interface ModuleEntry {
  readonly name: string;
  readonly doc: string;
  readonly checked: Module;
  /** Only those that the kernel has accepted. */
  readonly lemmas: readonly LemmaEntry[];
  readonly definitions: readonly DefinitionEntry[];
}

export type Catalogue = readonly ModuleEntry[];

/** By module, the theorems that an earlier check proved, and the extensions that each rests on. */
export type Proved = ReadonlyMap<string, ReadonlyMap<string, readonly string[]>>;

export function describeModule(name: string, checked: Module, proved?: Proved): ModuleEntry {
  const { text } = checked.source;
  const describe = (declaration: Declaration): Described => ({
    name: declaration.outcome.name?.text ?? "",
    module: name,
    doc: docComment(text, declaration)?.text ?? "",
    source: text.slice(declaration.start, declaration.end),
  });
  const lemmas = checked.declarations.flatMap((declaration) => {
    const { claim } = declaration.outcome;
    if (!(claim instanceof Lemma)) return [];
    const described = describe(declaration);
    const extensions = claim.status === "proved" ? claim.extensions : proved?.get(name)?.get(described.name);
    return extensions === undefined ? [] : [{ ...described, lemma: claim, extensions }];
  });
  const definitions = checked.declarations.flatMap((declaration) => {
    const body = declaration.outcome.bindings.find(({ space }) => space === DEFINITIONS.noun)?.value as
      Term | undefined;
    return body === undefined || checked.calculus.name !== "nu" ? [] : [{ ...describe(declaration), body }];
  });
  return { name, doc: moduleComment(text)?.text ?? "", checked, lemmas, definitions };
}

/** The whole installed library. `proved` is for a workspace that reads statements only. */
export async function loadLibrary(workspace: Workspace, host: Host, proved?: Proved): Promise<Catalogue> {
  const modules: ModuleEntry[] = [];
  for (const name of host.standardModules())
    modules.push(describeModule(name, await workspace.loadStandard(name), proved));
  return modules;
}
