// The lemmas and definitions of some checked scripts, as `lib` and the REPL list them.
import type { Term } from "../kernel/index.ts";
import { DEFINITIONS } from "../script/definitions.ts";
import { modulesFor } from "../script/header.ts";
import type { Host } from "../script/host.ts";
import type { Declaration, Module } from "../script/module.ts";
import { asLemma, type Lemma } from "../script/lemma.ts";
import type { Workspace } from "../script/workspace.ts";
import { docComment, moduleComment } from "../syntax/declarations.ts";
import { printJudgement, printType } from "../syntax/printer.ts";

interface Described {
  readonly name: string;
  /** What to import, such as "std/privacy". */
  readonly module: string;
  readonly doc: string;
  /** The declaration as it is written, proof included. */
  readonly source: string;
}

export interface ListedLemma extends Described {
  readonly extensions: readonly string[];
  /** With its definitions unfolded, and as they were written. */
  readonly statement: string;
  readonly folded: string;
}

export interface ListedDefinition extends Described {
  readonly type: string;
}

/** What is shown of a module. It is plain text, so it can be stored. */
export interface Listing {
  readonly name: string;
  readonly calculus: string;
  readonly doc: string;
  /** Only those that the kernel has accepted. */
  readonly lemmas: readonly ListedLemma[];
  readonly definitions: readonly ListedDefinition[];
}

export interface LemmaEntry extends ListedLemma {
  readonly lemma: Lemma;
}

/** A listing with its terms, for searching by a shape or a goal. */
export interface ModuleEntry extends Listing {
  readonly checked: Module;
  readonly lemmas: readonly LemmaEntry[];
  readonly definitions: readonly (ListedDefinition & { readonly body: Term })[];
}

export type Catalogue = readonly ModuleEntry[];

function lemmaEntry(described: Described, lemma: Lemma, extensions: readonly string[]): LemmaEntry {
  return {
    ...described,
    lemma,
    extensions,
    get statement() {
      return lemma.statement;
    },
    get folded() {
      return printJudgement(lemma.judgement, lemma.folding);
    },
  };
}

/** `earlier` lists what an earlier check proved, for a module of which only the statements were read. */
export function describeModule(name: string, checked: Module, earlier?: Listing): ModuleEntry {
  const { text } = checked.source;
  const describe = (declaration: Declaration): Described => ({
    name: declaration.outcome.name?.text ?? "",
    module: name,
    doc: docComment(text, declaration)?.text ?? "",
    source: text.slice(declaration.start, declaration.end),
  });
  const lemmas = checked.declarations.flatMap((declaration) => {
    const claim = asLemma(declaration.outcome.claim);
    if (claim === undefined) return [];
    const described = describe(declaration);
    const extensions =
      claim.status === "proved"
        ? claim.extensions
        : earlier?.lemmas.find((each) => each.name === described.name)?.extensions;
    return extensions === undefined ? [] : [lemmaEntry(described, claim, extensions)];
  });
  const definitions = checked.declarations.flatMap((declaration) => {
    const body = declaration.outcome.bindings.find(({ space }) => space === DEFINITIONS.noun)?.value as
      Term | undefined;
    return body === undefined || checked.calculus.logic === undefined
      ? []
      : [
          {
            ...describe(declaration),
            body,
            get type() {
              return printType(body.type);
            },
          },
        ];
  });
  return {
    name,
    calculus: checked.calculus.name,
    doc: moduleComment(text)?.text ?? "",
    checked,
    lemmas,
    definitions,
  };
}

/** The installed library, or its part for one calculus. `earlier` is for a workspace that reads statements only. */
export async function loadLibrary(
  workspace: Workspace,
  host: Host,
  { calculus, earlier }: { calculus?: string | undefined; earlier?: readonly Listing[] } = {},
): Promise<Catalogue> {
  const modules: ModuleEntry[] = [];
  for (const name of calculus === undefined ? host.standardModules() : modulesFor(calculus, host))
    modules.push(
      describeModule(
        name,
        await workspace.loadStandard(name),
        earlier?.find((each) => each.name === name),
      ),
    );
  return modules;
}
