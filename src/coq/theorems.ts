// Theorems.v, the file that a referee reads. What a logic's declarations become in Coq is left to its translation.
import { builders } from "prettier/doc";
import { harmless } from "../report/terminal.ts";
import { namesIn, passagesOf, titlesOf } from "../script/contents.ts";
import { withImports, type Declaration, type Module } from "../script/module.ts";
import { render } from "../syntax/layout/index.ts";
import { USUAL_WIDTH } from "../syntax/width.ts";
import { coqComment, coqIdentifiers } from "./identifiers.ts";

/** Gives the identifier of what an entry `defines`. */
export type NameOf = (defined: object) => string;

/** A theorem or a definition. */
export interface Entry {
  readonly label: string;
  /** What the definitions that it uses define. */
  readonly mentions: ReadonlySet<object>;
  text(identifier: string, nameOf: NameOf): string;
}

export interface TheoremEntry extends Entry {
  readonly declaration: Declaration | undefined;
  /** Whether Coq is told only that its derivation is accepted. */
  readonly statesNothing: boolean;
}

export interface DefinitionEntry extends Entry {
  readonly defines: object;
}

export interface Translation {
  /** Each comes after those that it uses. */
  readonly theorems: readonly TheoremEntry[];
  /** For a declaration that the theorems use, or else for one of the scripts' own that is not too large. */
  definitionOf(
    declaration: Declaration,
    used: ReadonlySet<object>,
    isOwn: boolean,
  ): DefinitionEntry | undefined;
  /** The words that its notation takes from identifiers, beyond those of every logic. */
  readonly keywords: readonly string[];
  /** Its part of metatheory/: nothing, or a name and a slash. */
  readonly folder: string;
  /** The files there that give the statements their meaning, without `.v`, and what each says. */
  readonly trusted: readonly (readonly [file: string, says: string])[];
  /** The file there that Derivations.v needs, likewise. */
  readonly checker: string;
  /** Paragraphs on how to read the statements. */
  readonly guide: readonly string[];
  /** What follows the imports. */
  readonly opening: string;
  /** The text of Derivations.v, which holds all that the proofs need. */
  readonly derivations: string;
}

function filled(paragraph: string): string {
  const words = builders.join(builders.line, paragraph.split(/\s+/));
  return render(builders.fill(words), USUAL_WIDTH - 4);
}

function header(
  { folder, trusted, guide, opening }: Translation,
  prefix: string,
  empty: readonly string[],
): string {
  const listed: (readonly [string, string])[] = [
    ...trusted.map(([file, says]) => [`metatheory/${folder}${file}.v`, says] as const),
    [`${prefix}Theorems.v`, "this file: its definitions and statements, but not its proofs"],
  ];
  const margin = Math.max(...listed.map(([file]) => file.length)) + 2;
  const paragraphs = [
    "Once `make` has checked this file, you need trust only Coq and these files:",
    listed.map(([file, says]) => `  ${file.padEnd(margin)}${says}`).join("\n"),
    filled(`The rest of metatheory/ and ${prefix}Derivations.v only supply the proofs, which Coq checks. Nothing is imported
      from them. \`make\` ends by printing what each theorem assumes, which must be nothing.`),
    ...guide.map(filled),
    ...(empty.length === 0
      ? []
      : [
          filled(
            `These lemmas STATE NOTHING but that the checker accepts a derivation: ${empty.join(", ")}.`,
          ),
        ]),
  ];
  const library = folder === "" ? "NuProof" : `NuProof.${folder.slice(0, -1)}`;
  const imports = `From ${library} Require Import ${trusted.map(([file]) => file).join(" ")}.`;
  return [coqComment(paragraphs.join("\n\n"), "(**"), imports, `Require ${prefix}Derivations.`, opening].join(
    "\n",
  );
}

/** The entry of each declaration that is written. */
function chosen(translation: Translation, scripts: readonly Module[]): Map<Declaration, DefinitionEntry> {
  const used = new Set(translation.theorems.flatMap(({ mentions }) => [...mentions]));
  const own = namesIn(scripts);
  const entries = new Map<Declaration, DefinitionEntry>();
  // Backwards, because a definition uses only those before it.
  for (const declaration of withImports(scripts)
    .flatMap(({ declarations }) => declarations)
    .reverse()) {
    const entry = translation.definitionOf(declaration, used, own.has(declaration));
    if (entry === undefined) continue;
    entries.set(declaration, { ...entry, label: own.get(declaration) ?? entry.label });
    for (const mentioned of entry.mentions) used.add(mentioned);
  }
  return entries;
}

export interface TheoremsFile {
  readonly text: string;
  /** The identifiers of all the theorems, and of those that state nothing. */
  readonly names: readonly string[];
  readonly empty: readonly string[];
}

/** `prefix` starts the names of this file and of its derivations. */
export function theoremsFile(
  translation: Translation,
  scripts: readonly Module[],
  prefix: string,
): TheoremsFile {
  const { theorems } = translation;
  const definitions = chosen(translation, scripts);
  // Coq has one namespace. Theorems are the first to keep their names, and the scripts' own before imported ones.
  const identifiers = new Map<Entry, string>();
  const taken = new Set(translation.keywords);
  for (const group of [theorems.toReversed(), [...definitions.values()]]) {
    const labels = group.map(({ label }) => label);
    coqIdentifiers(labels, taken).forEach((identifier, index) =>
      identifiers.set(group[index] as Entry, identifier),
    );
  }
  const identifierOf = (entry: Entry): string => identifiers.get(entry) as string;
  const defined = new Map([...definitions.values()].map((entry) => [entry.defines, identifierOf(entry)]));

  function written(entry: Entry, comment?: string, name: string = entry.label): string {
    const identifier = identifierOf(entry);
    return [
      ...(comment === undefined ? [] : [coqComment(comment, "(**")]),
      ...(identifier === name ? [] : [coqComment(`The script calls this ${name}`)]),
      entry.text(identifier, (item) => defined.get(item) as string),
    ].join("\n");
  }

  const entries = new Map<Declaration | undefined, Entry>(definitions);
  for (const entry of theorems) if (entry.declaration !== undefined) entries.set(entry.declaration, entry);
  const [modules, own] = [withImports(scripts), new Set(scripts)];
  const titleOf = titlesOf(modules);
  const chapters = modules.flatMap((module) => {
    const passages = passagesOf(module).flatMap(({ declaration, comment }) => {
      const entry = entries.get(declaration);
      if (entry !== undefined) return [written(entry, comment, declaration?.outcome.name?.text)];
      return declaration === undefined && own.has(module) ? [coqComment(comment ?? "", "(**")] : [];
    });
    const title = `* ${harmless(titleOf(module))}${own.has(module) ? "" : ", as far as it is used below"}`;
    return passages.length === 0 ? [] : [coqComment(title, "(**"), ...passages];
  });
  const unplaced = theorems
    .filter(({ declaration }) => declaration === undefined)
    .map((entry) => written(entry));
  const empty = theorems.filter(({ statesNothing }) => statesNothing).map(identifierOf);
  const text = `${[header(translation, prefix, empty), ...chapters, ...unplaced].join("\n\n")}\n`;
  return { text, names: theorems.map(identifierOf), empty };
}
