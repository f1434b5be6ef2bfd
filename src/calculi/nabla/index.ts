// The ∇-calculus (Schürmann, Poswolsky and Sarnat) as a calculus of scripts.
import type { Calculus, Namespace, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail, type Word } from "../../syntax/problem.ts";
import { declaringAll } from "../shared/declaring.ts";
import { listResults } from "../shared/search/results.ts";
import { resolved } from "../shared/types.ts";
import { checkClaim, OpenExpression } from "./claims.ts";
import { DEFINITIONS } from "./code.ts";
import { Elaborator, invalidType } from "./elaborate.ts";
import { definition, openExpression, signature } from "./grammar.ts";
import { traceOf } from "./trace.ts";
import { LEXER } from "./tree.ts";
import { CONSTANTS, printType, readObjectType, readType, spineOf, typeOf, TYPES } from "./types.ts";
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
  const type = given && readType(given, scope);
  const defined =
    type === undefined ? elaborator.infer(body) : { code: elaborator.recursive(name, type, body), type };
  elaborator.finish();
  // Nothing outside every `ν` has a value of such a type.
  if (resolved(defined.type).former === "□") invalidType(defined.type, given ?? name);
  scope.define(DEFINITIONS, name, defined, () => printType(defined.type));
}

function read(text: string, scope: Scope): OpenExpression {
  const expression = new OpenExpression(text, scope, ...parse(openExpression, LEXER, text));
  expression.elaborator.finish();
  return expression;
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
    const expression = read(text, scope);
    return listResults(
      expression.search({ start: 0, end: text.length }).results(expression.subject, false),
      printType(expression.type),
    );
  },
  trace(text, scope) {
    const expression = read(text, scope);
    const search = expression.search({ start: 0, end: text.length });
    return traceOf(search.start(expression.subject.code), expression.type, search.isDeclared);
  },
  typeOf: (text, scope) => printType(read(text, scope).type),
};
