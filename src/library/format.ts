// What a search of the library found, for a person and as JSON.
import { harmless, PLAIN, type Paint } from "../report/terminal.ts";
import { count } from "../syntax/problem.ts";
import type { Law } from "../tactics/rules/laws.ts";
import type { ListedDefinition, ListedLemma, Listing } from "./catalogue.ts";
import type { Hit } from "./goals.ts";
import type { Found } from "./search.ts";

const HOW_TO_SEARCH =
  "Give a module, a name, some words, a shape such as `if _ then M else M`, or a goal such as `νn. true ≈ true`.";

function linesOf(text: string): string[] {
  return text === "" ? [] : text.split(/\r\n?|\n/).map(harmless);
}

function firstSentence(doc: string): string {
  return harmless(/^.*?[.?](?= [A-Z`]|$)/.exec(doc.replace(/\s+/g, " "))?.[0] ?? doc.replace(/\s+/g, " "));
}

function origin(entry: ListedLemma | ListedDefinition, paint: Paint): string {
  const extensions =
    "extensions" in entry ? entry.extensions.map((extension) => `, extension ${extension}`) : [];
  return `${paint("bold", harmless(entry.name))}  ${paint("dim", harmless(entry.module) + extensions.join(""))}`;
}

function brief({ entry, tactic, closes }: Hit, paint: Paint): string[] {
  const use =
    tactic === undefined
      ? []
      : [paint("green", harmless(tactic)) + (closes === true ? "    -- closes the goal" : "")];
  const statement = harmless(entry.folded);
  return [origin(entry, paint), ...[statement, ...linesOf(entry.doc), ...use].map((line) => `  ${line}`), ""];
}

function axiom({ name, statement, needsExtension }: Law, paint: Paint): string[] {
  const kind = needsExtension === true ? "axiom, extension predicated" : "axiom";
  const use = `It needs no import. Write \`${name}\`, or \`rewrite ${name}\`.`;
  return [`${paint("bold", name)}  ${paint("dim", kind)}`, `  ${statement}`, `  ${use}`, ""];
}

function whole(entry: ListedLemma | ListedDefinition, paint: Paint): string[] {
  const type = "type" in entry ? [`-- ${entry.name} : ${entry.type}`] : [];
  return [
    origin(entry, paint),
    ...linesOf(entry.doc).map((line) => `--| ${line}`),
    ...linesOf(entry.source),
    ...type,
    "",
  ];
}

function overview(modules: readonly Listing[], paint: Paint): string[] {
  const width = Math.max(...modules.map(({ name }) => name.length));
  return modules.map(
    ({ name, lemmas, doc }) =>
      `${paint("bold", harmless(name.padEnd(width)))} ${count(lemmas.length, "lemma").padStart(10)}  ${firstSentence(doc)}`,
  );
}

function body(found: Found, paint: Paint): string[] {
  const listed = [
    ...(found.axioms ?? []).flatMap((law) => axiom(law, paint)),
    ...found.hits.flatMap((hit) => brief(hit, paint)),
  ];
  switch (found.kind) {
    case "overview":
      return [...overview(found.modules, paint), "", HOW_TO_SEARCH];
    case "module": {
      const defined = found.module.definitions.map(({ name, type }) => `def ${harmless(name)} : ${type}`);
      return [...linesOf(found.module.doc), "", ...defined, ...(defined.length > 0 ? [""] : []), ...listed];
    }
    case "name": {
      const isDefinition = found.definitions.length > 0;
      return isDefinition
        ? [...found.definitions.flatMap((entry) => whole(entry, paint)), ...listed]
        : found.hits.flatMap(({ entry }) => whole(entry, paint));
    }
    case "goal":
      return (found.axioms ?? []).length > 0 || found.hits.some(({ tactic }) => tactic !== undefined)
        ? listed
        : [
            `No lemma applies to this goal as it stands. \`decide\` may settle it.${listed.length > 0 ? " These are closest:" : ""}`,
            "",
            ...listed,
          ];
    case "words":
    case "shape":
      return listed.length > 0
        ? listed
        : [
            "No lemma was found.",
            ...(found.kind === "words" ? found.advice.map(harmless) : []),
            HOW_TO_SEARCH,
          ];
  }
}

export function formatFound(found: Found, paint: Paint = PLAIN): string {
  return `${body(found, paint).join("\n").trimEnd()}\n`;
}

/** What `lib --format json` prints. */
export function foundAsJson({ hits, axioms = [] }: Found): object {
  const lemmas = hits.map(({ entry: { name, module, doc, source, extensions, statement }, ...use }) => ({
    name,
    module,
    statement,
    doc,
    extensions,
    source,
    ...use,
  }));
  return {
    version: 1,
    lemmas,
    ...(axioms.length > 0 && { axioms: axioms.map(({ name, statement }) => ({ name, statement })) }),
  };
}
