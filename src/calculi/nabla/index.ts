// The ∇-calculus (Schürmann, Poswolsky and Sarnat) as a calculus of scripts.
import type { Calculus, Claim, Namespace, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail, type Word } from "../../syntax/problem.ts";
import { proved, refuted } from "../shared/claims.ts";
import { declaringAll } from "../shared/search/declaring.ts";
import { listResults, settleSearch } from "../shared/search/results.ts";
import { tidied } from "../shared/typed-grammar.ts";
import { unifyTypes } from "../shared/types.ts";
import { DEFINITIONS, type Definition } from "./code.ts";
import { Elaborator } from "./elaborate.ts";
import { definition, expression, signature, theorem } from "./grammar.ts";
import { Search } from "./results.ts";
import { LEXER } from "./tree.ts";
import {
  briefType,
  CONSTANTS,
  printType,
  readObjectType,
  readType,
  spineOf,
  typeOf,
  TYPES,
} from "./types.ts";
import type { Constant, Sort, Type } from "./types.ts";

function declareSignature(text: string, outer: Scope): void {
  const entries = parse(signature, LEXER, text);
  const names = entries.map(({ name, type }): [Namespace<unknown>, Word] => [type ? CONSTANTS : TYPES, name]);
  declaringAll(names, outer, (scope) => {
    const sorts = new Map<Type, Sort>();
    for (const { name, type: given } of entries) {
      if (given !== undefined) continue;
      const sort: Sort = { name: name.text, constants: [] };
      const type = typeOf(sort);
      sorts.set(type, sort);
      scope.define(TYPES, name, type, () => "type");
    }
    for (const { name, type: given } of entries) {
      if (given === undefined) continue;
      const constant: Constant = { kind: "constant", label: name.text, type: readObjectType(given, scope) };
      const { to } = spineOf(constant.type);
      const sort = sorts.get(to);
      if (sort === undefined) {
        const advice =
          "Move it to the `signature` that declares the type. A new constant would change what `ε` can choose.";
        fail("misplaced", `the constants of \`${printType(to)}\` are already fixed`, name, advice);
      }
      sort.constants.push(constant);
      scope.define(CONSTANTS, name, constant, () => printType(constant.type));
    }
  });
}

function define(text: string, scope: Scope): void {
  const [name, given, body] = parse(definition, LEXER, text);
  const elaborator = new Elaborator(text, scope);
  const type = given && readType(given, scope, 0);
  const defined =
    type === undefined ? elaborator.infer(body) : { code: elaborator.recursive(name, type, body), type };
  elaborator.finish();
  scope.define(DEFINITIONS, name, defined, () => printType(defined.type));
}

function checkClaim(text: string, scope: Scope): Claim {
  const { claim, at } = parse(theorem, LEXER, text);
  const [subject, predicate] = claim;
  const elaborator = new Elaborator(text, scope);
  const { code, type } = elaborator.infer(subject);
  const statement = tidied(LEXER, text, at);
  if (!("values" in predicate)) {
    if (unifyTypes(type, readType(predicate, scope, 0)) !== "same")
      refuted("the expression has another type", predicate, `Its type is ${briefType(type)}`);
    elaborator.finish();
    return proved(statement, "type checking", 0);
  }
  const values = predicate.values.map((tree) => ({ code: elaborator.check(tree, type), at: tree }));
  elaborator.finish();
  const search = new Search(text, scope, type, at);
  const procedure = settleSearch({ code, at: subject }, { kind: predicate.kind, values }, search, at);
  return proved(statement, procedure, search.budget.steps);
}

function read(text: string, scope: Scope): Definition {
  const elaborator = new Elaborator(text, scope);
  const typed = elaborator.infer(parse(expression, LEXER, text));
  elaborator.finish();
  return typed;
}

export const calculus: Calculus = {
  name: "nabla",
  lexer: LEXER,
  declarationWords: ["signature"],
  examples: [
    ["signature nat : type  z : nat  s : nat → nat", "Types and their constants"],
    ["⟨z⟩ | ⟨s⟩ ∘ ⟨z⟩", "An expression, to list its results"],
    ["def pred = εn:nat. ⟨s n⟩ ↦ ⟨n⟩", "A definition"],
    ["theorem t : pred · ⟨s z⟩ ⇓ {⟨z⟩}", "A claim: e : τ, e ⇓ _, e ⇓ v, e ⇓ {v1, v2}, e ≡ e' or e ≢ e'"],
  ],
  declare(text, scope) {
    const { kind } = LEXER.tokenAt(text, 0);
    if (kind === "theorem") return checkClaim(text, scope);
    (kind === "def" ? define : declareSignature)(text, scope);
    return undefined;
  },
  evaluate(text, scope) {
    const [{ code, type }, at] = [read(text, scope), { start: 0, end: text.length }];
    return listResults(new Search(text, scope, type, at).results({ code, at }, false), printType(type));
  },
  typeOf: (text, scope) => printType(read(text, scope).type),
};
