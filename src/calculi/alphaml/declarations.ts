// `names`, `data`, `relation` and `def`.
import type { Namespace, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail, type Range, type Word } from "../../syntax/problem.ts";
import { declaringAll, refuseLookAlike } from "../shared/declaring.ts";
import { formed } from "../shared/types.ts";
import { Elaborator } from "./elaborate.ts";
import { requireKnown } from "./inference.ts";
import { dataDeclaration, definition, namesDeclaration, relationDeclaration } from "./statements.ts";
import { andThen, DEFINITIONS, local, operation, type Binder, type Code, type Definition } from "./terms.ts";
import { LEXER, type RelationTree } from "./tree.ts";
import { BUILT_IN_TYPES, CONSTRUCTORS, contentsOf, isInhabited, printType, PROP } from "./types.ts";
import { readType, requireEquality, TYPES, UNIT } from "./types.ts";
import type { Constructor, DataSort, Former, Type } from "./types.ts";
import { warningFor, type RuleVariable } from "./typos.ts";

function requireFree(word: Word, space: Namespace<unknown>, scope: Scope): void {
  const isBuiltIn = (name: string): boolean =>
    space === TYPES ? BUILT_IN_TYPES.has(name) : ["T", "F", "_"].includes(name);
  if (isBuiltIn(word.text))
    fail("duplicate-name", `\`${word.text}\` is built in`, word, "Choose another name.");
  refuseLookAlike(word, isBuiltIn);
  const rival = space === CONSTRUCTORS ? DEFINITIONS : CONSTRUCTORS;
  if (space !== TYPES && scope.find<unknown>(rival, word) !== undefined)
    fail("duplicate-name", `\`${word.text}\` is already a ${rival.noun}`, word, "Choose another name.");
}

export function declareNames(text: string, scope: Scope): void {
  for (const word of parse(namesDeclaration, LEXER, text)) {
    requireFree(word, TYPES, scope);
    scope.define(TYPES, word, formed({ kind: "name", name: word.text }), () => "a name sort");
  }
}

/** Finds, as a least fixed point, which sorts are inhabited and what their values can hold. */
function complete(sorts: readonly DataSort[]): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const sort of sorts) {
      const [inhabited, size] = [sort.inhabited, sort.holds.size];
      for (const { argument } of sort.constructors) {
        sort.inhabited ||= isInhabited(argument);
        for (const held of contentsOf(argument)) sort.holds.add(held);
      }
      changed ||= inhabited !== sort.inhabited || size !== sort.holds.size;
    }
  }
}

export function declareData(text: string, outer: Scope): void {
  const trees = parse(dataDeclaration, LEXER, text);
  const declared = trees.flatMap(({ name, constructors }): [Namespace<unknown>, Word][] => [
    [TYPES, name],
    ...constructors.map((constructor): [Namespace<unknown>, Word] => [CONSTRUCTORS, constructor.name]),
  ]);
  declaringAll(declared, outer, (scope) => {
    for (const [space, word] of declared) requireFree(word, space, scope);
    const sorts = trees.map(({ name, constructors }) => {
      const sort: DataSort = {
        kind: "data",
        name: name.text,
        constructors: [],
        inhabited: false,
        holds: new Set(),
      };
      const result: Type = formed(sort);
      scope.define(TYPES, name, result, () => sort.constructors.map((each) => each.name).join(" | "));
      return { sort, result, constructors };
    });
    const bodies: [Type, Range][] = [];
    for (const { sort, result, constructors } of sorts) {
      for (const { name, type } of constructors) {
        const argument =
          type === undefined ? UNIT : readType(type, scope, (body, at) => bodies.push([body, at]));
        const bare = type === undefined;
        const constructor: Constructor = { kind: "constructor", name: name.text, argument, result, bare };
        sort.constructors.push(constructor);
        scope.define(CONSTRUCTORS, name, constructor, () =>
          printType(bare ? result : formed("→", argument, result)),
        );
      }
    }
    complete(sorts.map(({ sort }) => sort));
    for (const [body, at] of bodies) requireEquality(body, at);
  });
}

/** The standard form of Definition 2.5, as the function (9): `fun r y = ∃x⃗ (y = p & premises) ∨ …`. */
function standardForm(
  { name, rules }: RelationTree,
  arity: Type,
  elaborator: Elaborator,
  met: RuleVariable[],
): Code {
  const parameter: Binder = { label: "_", type: arity };
  const options = rules.map(({ premises, conclusion }) => {
    if (
      conclusion.kind !== "apply" ||
      conclusion.left.kind !== "identifier" ||
      conclusion.left.text !== name.text
    ) {
      const advice = `A rule is \`| premises ⇒ ${name.text}(…)\`, or \`| ${name.text}(…)\` if it has no premises.`;
      fail("syntax", `a rule of \`${name.text}\` must conclude with \`${name.text}\``, conclusion, advice);
    }
    const variables = new Map<string, RuleVariable>();
    elaborator.schematic = variables;
    const head = operation({ kind: "=" }, local(parameter), elaborator.check(conclusion.right, arity));
    const inner = premises === undefined ? head : andThen(head, elaborator.check(premises, PROP));
    for (const variable of variables.values()) met.push(variable);
    return [...variables.values()].reduceRight<Code>(
      (body, { binder }) => ({ kind: "∃", binder, body }),
      inner,
    );
  });
  const body: Code = { kind: "∨", options };
  return { kind: "lambda", self: undefined, parameter, captured: [], body, source: () => name.text };
}

export function declareRelations(text: string, outer: Scope): void {
  const trees = parse(relationDeclaration, LEXER, text);
  const declared = trees.map(({ name }) => [DEFINITIONS, name] as const);
  declaringAll(declared, outer, (scope) => {
    const relations = trees.map((tree) => {
      requireFree(tree.name, DEFINITIONS, scope);
      const arity = readType(tree.arity, scope);
      requireEquality(arity, tree.arity);
      const relation: Definition = {
        type: formed<Former>("→", arity, PROP),
        code: { kind: "∨", options: [] },
      };
      scope.define(DEFINITIONS, tree.name, relation, () => printType(relation.type));
      return { tree, arity, relation };
    });
    const elaborator = new Elaborator(text, scope);
    const variables: RuleVariable[] = [];
    for (const { tree, arity, relation } of relations)
      relation.code = standardForm(tree, arity, elaborator, variables);
    elaborator.types.finish();
    for (const warning of variables.flatMap((variable) => warningFor(variable) ?? [])) scope.report(warning);
  });
}

export function define(text: string, scope: Scope): void {
  const { name, body } = parse(definition, LEXER, text);
  requireFree(name, DEFINITIONS, scope);
  const elaborator = new Elaborator(text, scope);
  const { code, type } = elaborator.infer(body);
  elaborator.types.finish();
  requireKnown(type, name);
  scope.define(DEFINITIONS, name, { code, type }, () => printType(type));
}
