// The files that `export --format coq` writes beside a copy of metatheory/.
import { encodeWithLines, type Certified, type Encoded } from "../certificate/index.ts";
import { isRelational } from "../kernel/index.ts";
import { printJudgement } from "../syntax/printer.ts";
import { coqComment, coqIdentifier } from "./identifiers.ts";
import { replayText } from "./records.ts";
import type { Globals } from "./scope.ts";
import { coqStatement } from "./statement.ts";

/** How each written file starts, after its comment sign. */
export const MARK = "Written by `nuproof export --format coq`, which replaces it.";

function theoremText(
  name: string,
  { theorem }: Certified,
  globals: Globals,
  lineOf: Encoded["lineOf"],
): string {
  const { statement } = theorem;
  const step = `certificate ${lineOf(theorem)}`;
  if (isRelational(statement))
    return `${coqComment(printJudgement(statement))}\nLemma ${name} : is_derived ${step}.\nProof. by_checking. Qed.\n`;
  const { proposition, typeVariables } = coqStatement(statement, globals, lineOf);
  const types = [...typeVariables].map(([type, identifier]) => `(${lineOf(type)}, ${identifier})`);
  const instance = types.length === 0 ? "no_types" : `[${types.join("; ")}]`;
  return `Theorem ${name} :${proposition}.\nProof. intros. by_step ${step} ${instance}. Qed.\n`;
}

function makefile(metatheory: readonly string[]): string {
  return `# ${MARK}
# \`make\` checks Theorems.v, and prints what each theorem assumes. It needs only Coq 8.16.
METATHEORY := ${metatheory.filter((path) => path.endsWith(".v")).join(" ")}
# Coq needs a large stack to read a deeply nested term.
COQC := ulimit -s $$(ulimit -H -s) 2>/dev/null; coqc -q -noglob -Q metatheory NuProof

all: theorems
\t$(COQC) Assumptions.v

theorems:
\t$(MAKE) -C metatheory SOURCES="$(METATHEORY)"
\t$(MAKE) Theorems.vo

Derivations.vo: Derivations.v metatheory/Checker/Replay.vo
\t$(COQC) Derivations.v

Theorems.vo: Theorems.v Derivations.vo metatheory/Notation.vo
\t$(COQC) Theorems.v

clean:
\t$(MAKE) -C metatheory clean
\trm -f *.vo *.vok *.vos .*.aux

.PHONY: all theorems clean
.DELETE_ON_ERROR:
`;
}

/** `metatheory` lists the files of that folder. Each theorem comes after the lemmas it uses. */
export function coqProject(
  theorems: readonly Certified[],
  metatheory: readonly string[],
): Map<string, string> {
  const { text, lineOf } = encodeWithLines(theorems);
  const named = new Map<string, Certified>();
  // Backwards, so that the script's own theorems are the first to keep their names.
  for (const theorem of theorems.toReversed())
    named.set(
      coqIdentifier(theorem.name, (taken) => named.has(taken)),
      theorem,
    );
  const inOrder = [...named].reverse();
  const globals: Globals = new Map(inOrder.map(([name]) => [name, "other"]));
  const statements = inOrder.map(([name, theorem]) => theoremText(name, theorem, globals, lineOf));
  // No record has a number as high as the length of the text.
  const atoms = [...globals]
    .filter(([, sort]) => sort !== "other")
    .map(([identifier, sort], index) => `Definition ${identifier} : ${sort} := ${text.length + index}.\n`);
  const source = (...parts: readonly string[]): string => [`(* ${MARK} *)`, ...parts].join("\n");
  const files = {
    Makefile: makefile(metatheory),
    _CoqProject: `# ${MARK}\n-Q metatheory NuProof\n`,
    "Derivations.v": source("From NuProof.Checker Require Import Replay.\n", replayText(text)),
    "Theorems.v": source(
      "(* What these theorems mean is defined in metatheory/Language.v. The numbers only keep the atoms apart. *)",
      "From NuProof.Checker Require Import Replay.",
      "Require Import Derivations.",
      "From NuProof Require Import Language Conditional Notation.",
      "Open Scope positive_scope.\n",
      `(* The atoms that binders use. *)\n${atoms.join("")}`,
      ...statements,
    ),
    "Assumptions.v": source(
      "Require Theorems.\n",
      ...inOrder.map(([name]) => `Locate Theorems.${name}.\nPrint Assumptions Theorems.${name}.\n`),
    ),
  };
  return new Map(Object.entries(files));
}
