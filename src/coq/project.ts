// The files that `export --format coq` writes beside a copy of metatheory/.
import type { Equation, Theorem } from "../kernel/index.ts";
import type { Statement } from "../kernel/state/index.ts";
import { bundleIn, bundleOf, type Bundled } from "../script/bundle.ts";
import type { Module } from "../script/module.ts";
import { STATE_LOGIC } from "../script/state/logic.ts";
import { nuTranslation } from "./nu.ts";
import { STATE_FOLDER, stateTranslation, type ProvedWithState } from "./state/translation.ts";
import { theoremsFile, type Translation } from "./theorems.ts";

/** How each written file starts, after its comment sign. */
export const MARK = "Written by `nuproof export --format coq`, which replaces it.";

/** The theorems of one logic, each after the lemmas it uses. `scripts` give them their definitions and their prose. */
export interface Exported<T> {
  readonly theorems: readonly T[];
  readonly scripts: readonly Module[];
}

/** The two logics never meet in one file of Coq. Where there are both, those of `calculus state` have a prefix. */
export interface Contents {
  readonly nu?: Exported<Bundled> | undefined;
  readonly state?: Exported<ProvedWithState> | undefined;
}

export function contentsOf(scripts: readonly Module[]): Contents {
  const withState = scripts.filter(({ calculus }) => calculus.name === "state");
  const others = scripts.filter((script) => !withState.includes(script));
  // A bundle is of all the scripts, since they share their names.
  const theorems = bundleIn(STATE_LOGIC, scripts).map((proved) => ({
    ...proved,
    theorem: proved.theorem as Theorem<Equation> as Theorem<Statement>,
  }));
  return {
    nu: others.length === 0 ? undefined : { theorems: bundleOf(scripts), scripts: others },
    state: withState.length === 0 ? undefined : { theorems, scripts: withState },
  };
}

interface Part {
  readonly prefix: string;
  readonly translation: Translation;
  readonly scripts: readonly Module[];
}

/** Whether a file of metatheory/ is copied into a project with these contents. */
export function isNeeded(path: string, { nu, state }: Contents): boolean {
  if (path.startsWith(STATE_FOLDER)) return state !== undefined;
  return nu !== undefined || !path.endsWith(".v");
}

function partsOf({ nu, state }: Contents): Part[] {
  const prefix = nu === undefined ? "" : "State";
  return [
    ...(nu ? [{ prefix: "", translation: nuTranslation(nu.theorems), scripts: nu.scripts }] : []),
    ...(state
      ? [{ prefix, translation: stateTranslation(state.theorems, prefix), scripts: state.scripts }]
      : []),
  ];
}

function makeRules(
  metatheory: readonly string[],
  { prefix, translation }: Part,
): { recipe: string; rules: string } {
  const { folder, checker, trusted } = translation;
  const [checking, stating] = [[checker], trusted.map(([file]) => file)];
  const compiled = (files: readonly string[], above: string = ""): string =>
    files.map((file) => `${above}${folder}${file}.vo`).join(" ");
  const hasState = folder === STATE_FOLDER;
  const sources = metatheory.filter(
    (path) => path.endsWith(".v") && path.startsWith(STATE_FOLDER) === hasState,
  );
  // Each logic has its own dependencies, which an export of the other must not replace.
  const settings = `${hasState ? "DEPEND=.depend-state " : ""}SOURCES="${sources.join(" ")}"`;
  return {
    recipe: `\t$(MAKE) -C metatheory ${settings} ${compiled([...checking, ...stating])}\n\t$(MAKE) ${prefix}Theorems.vo\n`,
    rules: `${prefix}Derivations.vo: ${prefix}Derivations.v ${compiled(checking, "metatheory/")}
\t$(COQC) ${prefix}Derivations.v

${prefix}Theorems.vo: ${prefix}Theorems.v ${prefix}Derivations.vo ${compiled(stating, "metatheory/")}
\t$(COQC) ${prefix}Theorems.v
`,
  };
}

function makefile(metatheory: readonly string[], parts: readonly Part[]): string {
  const made = parts.map((part) => makeRules(metatheory, part));
  const checked = parts.map(({ prefix }) => `${prefix}Theorems.v`).join(" and ");
  return `# ${MARK}
# \`make\` checks ${checked}, and prints what each theorem assumes. It needs only Coq 8.16.
# Coq needs a large stack to read a deeply nested term.
COQC := ulimit -s $$(ulimit -H -s) 2>/dev/null; coqc -q -noglob -Q metatheory NuProof

all: theorems
\t$(COQC) Assumptions.v

theorems:
${made.map(({ recipe }) => recipe).join("")}
${made.map(({ rules }) => rules).join("\n")}
clean:
\t$(MAKE) -C metatheory clean
\trm -f *.vo *.vok *.vos .*.aux

.PHONY: all theorems clean
.DELETE_ON_ERROR:
`;
}

/** `metatheory` lists the files of that folder. */
export function coqProject(contents: Contents, metatheory: readonly string[]): Map<string, string> {
  const parts = partsOf(contents);
  const source = (...lines: readonly string[]): string => [`(* ${MARK} *)`, ...lines].join("\n");
  const files = new Map([
    ["Makefile", makefile(metatheory, parts)],
    ["_CoqProject", `# ${MARK}\n-Q metatheory NuProof\n`],
  ]);
  const assumptions = parts.flatMap(({ prefix, translation, scripts }) => {
    const { text, names, empty } = theoremsFile(translation, scripts, prefix);
    const theorems = `${prefix}Theorems`;
    files.set(`${prefix}Derivations.v`, source(translation.derivations)).set(`${theorems}.v`, source(text));
    return [
      `Require ${theorems}.\n`,
      ...names.map((name) => `Locate ${theorems}.${name}.\nPrint Assumptions ${theorems}.${name}.\n`),
      ...empty.map(
        (name) => `Goal True. idtac "${name} states nothing: see the top of ${theorems}.v.". Abort.\n`,
      ),
    ];
  });
  return files.set("Assumptions.v", source(...assumptions));
}
