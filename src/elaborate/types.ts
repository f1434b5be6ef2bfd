// From the surface tree to types and abbreviations.
import {
  abbreviated,
  composite,
  containing,
  type Abbreviation,
  type WrittenType,
} from "../derive/written-types.ts";
import { typeVariable, type Type } from "../kernel/index.ts";
import { BASIC_TYPES, STATE_TYPES } from "../syntax/binder-grammar.ts";
import { foreignType } from "../syntax/habits.ts";
import { confusion, typeAppearance } from "../syntax/lookalikes.ts";
import { count, didYouMean, fail, failToImport, type Word } from "../syntax/problem.ts";
import { FOREIGN_STATE_TYPES } from "../syntax/state-habits.ts";
import { LATIN_V } from "../syntax/term-grammar.ts";
import type { AbbreviationTree, TypeTree } from "../syntax/tree.ts";
import type { Definitions } from "./scope.ts";

function unknownType(word: Word, definitions: Definitions): never {
  const module = definitions.moduleDeclaring?.("type", word.text);
  if (module !== undefined) failToImport("unknown-type", `\`${word.text}\` is not a type`, word, module);
  const hasState = definitions.hasState === true;
  const known = ["bool", "name", "unit", ...(hasState ? ["int"] : []), ...(definitions.types?.names() ?? [])];
  const foreign = foreignType(word.text, hasState ? FOREIGN_STATE_TYPES : undefined);
  return fail(
    "unknown-type",
    `\`${word.text}\` is not a type`,
    word,
    ...(word.text === "v" ? [LATIN_V] : [...didYouMean(word.text, known), ...foreign]),
    `The types are \`o\` (\`bool\`), \`ν\` (\`name\`), \`unit\`, ${hasState ? "`int`, `σ ref`, `σ list`, " : ""}type variables such as \`'a\`, \`σ → τ\`, \`σ × τ\`, and names declared with \`type\`.`,
  );
}

export function elaborateType(tree: TypeTree, definitions: Definitions): WrittenType {
  if (tree.kind === "basic") return tree.type;
  if ("element" in tree) return containing(tree.kind, elaborateType(tree.element, definitions));
  if (tree.kind !== "abbreviated")
    return composite(
      tree.kind,
      elaborateType(tree.left, definitions),
      elaborateType(tree.right, definitions),
    );
  const abbreviation = definitions.types?.find(tree.head) ?? unknownType(tree.head, definitions);
  const { name, parameters } = abbreviation;
  if (tree.args.length !== parameters.length) {
    const form = [name, ...parameters.map(({ label }) => label)].join(" ");
    const message = `the type \`${name}\` takes ${count(parameters.length, "argument")}`;
    fail(
      "type-arity",
      message,
      tree,
      `It is declared as \`${form}\`. An argument of several words needs parentheses.`,
    );
  }
  const args = tree.args.map((arg) => elaborateType(arg, definitions));
  return abbreviated(abbreviation, args);
}

function ensureClosed(
  tree: TypeTree,
  declared: AbbreviationTree,
  parameters: ReadonlySet<Type>,
  definitions: Definitions,
): void {
  const { name } = declared;
  if (tree.kind === "basic") {
    if (tree.type.kind !== "variable" || parameters.has(tree.type)) return;
    const head = [name.text, ...declared.parameters.map(({ text }) => text), tree.type.label].join(" ");
    fail(
      "unknown-type",
      `\`${tree.type.label}\` is not a parameter of this type`,
      tree,
      `Write \`type ${head} = …\`.`,
    );
  }
  if (tree.kind === "abbreviated" && tree.head.text === name.text && !definitions.types?.find(tree.head)) {
    const advice = `An abbreviation mentions only earlier ones: ${definitions.hasState === true ? "`calculus state`" : "the nu-calculus"} has no recursive types.`;
    fail("unknown-type", `\`${name.text}\` is defined by itself`, tree.head, advice);
  }
  const parts = "args" in tree ? tree.args : "element" in tree ? [tree.element] : [tree.left, tree.right];
  for (const part of parts) ensureClosed(part, declared, parameters, definitions);
}

export function elaborateAbbreviation(tree: AbbreviationTree, definitions: Definitions): Abbreviation {
  const { name } = tree;
  const builtIn = new Set(
    definitions.hasState === true ? [...STATE_TYPES.keys(), "list"] : BASIC_TYPES.keys(),
  );
  if (builtIn.has(name.text))
    fail("duplicate-name", `\`${name.text}\` is already a type`, name, "Choose another name.");
  const look = typeAppearance(name.text);
  if (look === "ν" || builtIn.has(look)) throw confusion(name, look, "the built-in type");
  if (look === "v") definitions.warn?.("this type is easily read as `ν`", name, "Choose another name.");
  const parameters = new Set<Type>();
  for (const word of tree.parameters) {
    if (parameters.has(typeVariable(word.text)))
      fail("listed-twice", `\`${word.text}\` is listed twice`, word, "Rename or remove one.");
    parameters.add(typeVariable(word.text));
  }
  ensureClosed(tree.body, tree, parameters, definitions);
  return {
    kind: "abbreviation",
    name: name.text,
    parameters: tree.parameters.map(({ text }) => typeVariable(text)),
    body: elaborateType(tree.body, definitions),
  };
}
