// The files that `export --format coq` writes beside a copy of metatheory/.
import type { Bundled } from "../script/bundle.ts";
import type { Module } from "../script/module.ts";
import { nuTranslation } from "./nu.ts";
import { theoremsFile, type Translation } from "./theorems.ts";

/** How each written file starts, after its comment sign. */
export const MARK = "Written by `nuproof export --format coq`, which replaces it.";

function makefile(metatheory: readonly string[], { checker, trusted }: Translation): string {
  const [checking, stating] = [[checker], trusted.map(([file]) => file)];
  const compiled = (files: readonly string[], folder: string = ""): string =>
    files.map((file) => `${folder}${file}.vo`).join(" ");
  return `# ${MARK}
# \`make\` checks Theorems.v, and prints what each theorem assumes. It needs only Coq 8.16.
METATHEORY := ${metatheory.filter((path) => path.endsWith(".v")).join(" ")}
# Coq needs a large stack to read a deeply nested term.
COQC := ulimit -s $$(ulimit -H -s) 2>/dev/null; coqc -q -noglob -Q metatheory NuProof

all: theorems
\t$(COQC) Assumptions.v

theorems:
\t$(MAKE) -C metatheory SOURCES="$(METATHEORY)" ${compiled([...checking, ...stating])}
\t$(MAKE) Theorems.vo

Derivations.vo: Derivations.v ${compiled(checking, "metatheory/")}
\t$(COQC) Derivations.v

Theorems.vo: Theorems.v Derivations.vo ${compiled(stating, "metatheory/")}
\t$(COQC) Theorems.v

clean:
\t$(MAKE) -C metatheory clean
\trm -f *.vo *.vok *.vos .*.aux

.PHONY: all theorems clean
.DELETE_ON_ERROR:
`;
}

/**
 * `metatheory` lists the files of that folder. Each theorem comes after the lemmas it uses. `scripts` give them their
 * definitions and their prose.
 */
export function coqProject(
  theorems: readonly Bundled[],
  metatheory: readonly string[],
  scripts: readonly Module[] = [],
): Map<string, string> {
  const translation = nuTranslation(theorems);
  const { text, names, empty } = theoremsFile(translation, scripts);
  const source = (...parts: readonly string[]): string => [`(* ${MARK} *)`, ...parts].join("\n");
  const files = {
    Makefile: makefile(metatheory, translation),
    _CoqProject: `# ${MARK}\n-Q metatheory NuProof\n`,
    "Derivations.v": source(translation.derivations),
    "Theorems.v": source(text),
    "Assumptions.v": source(
      "Require Theorems.\n",
      ...names.map((name) => `Locate Theorems.${name}.\nPrint Assumptions Theorems.${name}.\n`),
      ...empty.map(
        (name) => `Goal True. idtac "${name} states nothing: see the top of Theorems.v.". Abort.\n`,
      ),
    ),
  };
  return new Map(Object.entries(files));
}
