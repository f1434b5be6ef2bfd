// The types of Mini-FreshML, and the declaration of datatypes.
import type { Namespace, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { didYouMean, fail, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct } from "../shared/bindings.ts";
import { refuseLookAlike } from "../shared/declaring.ts";
import { FUNCTION, printType, PRODUCT, type Head, type Type } from "../shared/simple-types.ts";
import { formed, hasHole, resolved, subtypes, unifyTypes } from "../shared/types.ts";
import { IN_A_MESSAGE } from "../shared/text.ts";
import { readType, typeVariables, type TypeLanguage } from "../shared/typing.ts";
import type { Constructor, Datatype } from "./expressions.ts";
import { datatypes, LEXER } from "./grammar.ts";
import type { Form } from "./values.ts";

const DATATYPES: Namespace<Datatype> = { noun: "type" };
export const CONSTRUCTORS: Namespace<Constructor> = { noun: "constructor" };

const ABSTRACTION: Head = { name: "<<name>>" };
export const UNIT = formed({ name: "unit" });
export const NAME = formed({ name: "name" });
const BUILT_IN = new Map([
  ["unit", UNIT],
  ["name", NAME],
]);

const FORMS = new Map<Head | undefined, Form>([
  [UNIT.former, "unit"],
  [NAME.former, "atom"],
  [PRODUCT, "pair"],
  [ABSTRACTION, "abstraction"],
]);

export const abstraction = (body: Type): Type => formed(ABSTRACTION, body);

/** The type of `()` or of a pair. */
export function tupleType(factors: readonly Type[], at: Range): Type {
  if (factors.length > 2)
    fail("syntax", "Mini-FreshML has pairs, and no longer tuples", at, "Nest them with parentheses.");
  return factors.length === 0 ? UNIT : formed(PRODUCT, ...factors);
}

/** `pending` are the datatypes that are being declared. */
export function typeLanguage(scope: Scope, pending: ReadonlyMap<string, Datatype> = new Map()): TypeLanguage {
  const unknown = (word: Word): never =>
    fail(
      "unknown-type",
      `\`${word.text}\` is not a type`,
      word,
      ...didYouMean(word.text, [...BUILT_IN.keys(), ...pending.keys(), ...scope.names(DATATYPES)]),
      "Only `unit` and `name` are built in. Declare others first, as in `type bool = True of unit | False of unit`, and join those that mention each other with `and`.",
    );
  return {
    abstraction: ABSTRACTION,
    named: (word) =>
      BUILT_IN.get(word.text) ??
      formed(pending.get(word.text) ?? scope.find(DATATYPES, word) ?? unknown(word)),
    product: tupleType,
    variable: typeVariables(),
  };
}

function monomorphic(word: Word): never {
  return fail(
    "unknown-type",
    "a datatype has no type variables",
    word,
    "Declare one datatype for each type that you need.",
  );
}

function declare(text: string, scope: Scope): void {
  const trees = parse(datatypes, LEXER, text);
  ensureDistinct(
    trees.map(({ name }) => name),
    "this declaration",
  );
  ensureDistinct(
    trees.flatMap(({ constructors }) => constructors.map(([word]) => word)),
    "this declaration",
  );
  const declared = trees.map((tree) => ({
    tree,
    datatype: { name: tree.name.text, constructors: [] as Constructor[] },
  }));
  const pending = new Map(declared.map(({ datatype }) => [datatype.name, datatype]));
  const language = { ...typeLanguage(scope, pending), variable: monomorphic };
  const constructors = declared.flatMap(({ tree, datatype }) => {
    if (BUILT_IN.has(datatype.name))
      fail("duplicate-name", `the type \`${datatype.name}\` is built in`, tree.name, "Choose another name.");
    refuseLookAlike(tree.name, (name) => BUILT_IN.has(name));
    return tree.constructors.map(([word, written], index) => {
      const constructor = { name: word.text, datatype, index, argument: readType(written, language) };
      datatype.constructors.push(constructor);
      return [word, constructor] as const;
    });
  });
  measure([...pending.values()]);
  for (const { tree, datatype } of declared)
    scope.define(DATATYPES, tree.name, datatype, () =>
      datatype.constructors.map(({ name }) => name).join(" | "),
    );
  for (const [word, constructor] of constructors) {
    const type = formed(FUNCTION, constructor.argument, formed(constructor.datatype));
    scope.define(CONSTRUCTORS, word, constructor, () => printType(type, IN_A_MESSAGE));
  }
}

/** Declares the names of a faulty declaration as faulty, so that their uses are not reported as mistakes too. */
function declareAsFaulty(text: string, scope: Scope): void {
  const seen = new Set<string>();
  for (let before = LEXER.tokenAt(text, 0); before.kind !== "end";) {
    const word = LEXER.tokenAt(text, before.end);
    const space = { type: DATATYPES, and: DATATYPES, "=": CONSTRUCTORS, "|": CONSTRUCTORS }[before.kind];
    if (space !== undefined && word.kind === "identifier" && !seen.has(`${space.noun} ${word.text}`)) {
      seen.add(`${space.noun} ${word.text}`);
      scope.define<unknown>(space, word, undefined, () => "");
    }
    before = word;
  }
}

export function declareDatatypes(text: string, scope: Scope): void {
  try {
    declare(text, scope);
  } catch (error) {
    declareAsFaulty(text, scope);
    throw error;
  }
}

export function formOfType(type: Type): Form | undefined {
  const { former } = resolved(type);
  return former === undefined
    ? undefined
    : "constructors" in former
      ? (former as Datatype)
      : FORMS.get(former);
}

/** The type and all those inside it, looking through datatypes. */
function typesIn(type: Type): Type[] {
  const entered = new Set<Form | undefined>();
  return subtypes(type, (part) => {
    const form = formOfType(part);
    if (typeof form !== "object") return part.parts;
    if (entered.has(form)) return [];
    entered.add(form);
    return form.constructors.map(({ argument }) => argument);
  });
}

export function holdsFunction(type: Type): boolean {
  return typesIn(type).some(({ former }) => former === FUNCTION);
}

/** Whether it is a datatype that mentions itself. */
export function isRecursive(type: Type): boolean {
  const form = formOfType(type);
  return (
    typeof form === "object" &&
    form.constructors.some(({ argument }) => typesIn(argument).some(({ former }) => former === form))
  );
}

const nameless = new WeakMap<Type, boolean>();

/** Whether no atom can be free in a value of this type. A function or a type variable may hold one. */
export function isNameless(type: Type): boolean {
  const verdict =
    nameless.get(type) ??
    typesIn(type)
      .map(formOfType)
      .every((form) => form !== undefined && form !== "atom");
  nameless.set(type, verdict);
  return verdict;
}

const holeFree = new WeakMap<Type, boolean>();

function isHoleFree(type: Type): boolean {
  const verdict = holeFree.get(type) ?? !hasHole(type);
  holeFree.set(type, verdict);
  return verdict;
}

/** The type of both, if they are known to have one. Two uses of a definition may fill its holes differently. */
export function commonType(one: Type | undefined, other: Type | undefined): Type | undefined {
  if (one === undefined || other === undefined || !isHoleFree(one) || !isHoleFree(other)) return undefined;
  return unifyTypes(one, other) === "same" ? one : undefined;
}

/** The fewest constructors above one another in a value of each datatype. One with no values is missing. */
const heights = new WeakMap<Datatype, number>();

/** The same for any type. It is infinite if there are no values. */
export function heightOf(type: Type): number {
  const forms = subtypes(type, ({ former, parts }) => (former === FUNCTION ? [] : parts)).map(formOfType);
  return forms.reduce(
    (most, form) => (typeof form === "object" ? Math.max(most, heights.get(form) ?? Infinity) : most),
    0,
  );
}

export function isInhabited(type: Type): boolean {
  return heightOf(type) < Infinity;
}

function measure(declared: readonly Datatype[]): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const datatype of declared) {
      for (const { argument } of datatype.constructors) {
        const height = heightOf(argument) + 1;
        if (height >= (heights.get(datatype) ?? Infinity)) continue;
        heights.set(datatype, height);
        changed = true;
      }
    }
  }
}
