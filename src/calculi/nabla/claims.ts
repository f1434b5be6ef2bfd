// Settling the claims of the ∇-calculus.
import type { Claim, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { proved, refuted } from "../shared/claims.ts";
import { settleSearch, type Program } from "../shared/search/results.ts";
import { tidied } from "../shared/typed-grammar.ts";
import { resolved, unifyTypes } from "../shared/types.ts";
import type { Code } from "./code.ts";
import { Elaborator } from "./elaborate.ts";
import { theorem, type Equality } from "./grammar.ts";
import { Search } from "./results.ts";
import { LEXER, type ContextTree, type Tree } from "./tree.ts";
import { briefType, isObjectType, readType, type Type } from "./types.ts";

/** An expression in its context. Call `elaborator.finish()` once the rest of the claim has been read. */
export class OpenExpression {
  readonly text: string;
  readonly elaborator: Elaborator;
  readonly subject: Program<Code>;
  readonly type: Type;
  readonly #scope: Scope;
  readonly #context: ContextTree;

  constructor(text: string, scope: Scope, context: ContextTree, subject: Tree) {
    this.text = text;
    this.#scope = scope;
    this.#context = context;
    this.elaborator = new Elaborator(text, scope, context);
    const { code, type } = this.elaborator.infer(subject);
    this.subject = { code, at: subject };
    this.type = type;
  }

  search(at: Range): Search {
    const free = this.#context.find(({ type }) => !isObjectType(type));
    if (free !== undefined) {
      const advice =
        "Figures 4 and 5 allow only parameters in a context. Bind it with `let`, or claim a type.";
      fail(
        "not-closed",
        `an expression cannot be run while \`${free.name.text}\` stands for another`,
        free.name,
        advice,
      );
    }
    return new Search(this.text, this.#scope, this.elaborator.parameters, this.type, at);
  }
}

/** Figure 5 is the premise of rule redbeta, so `e ≡ e'` holds when `(e ↦ v) · e'` has a result. */
function checkEquality(
  expression: OpenExpression,
  { relation, right }: Equality,
  at: Range,
): [string, number] {
  const { elaborator, subject, type, text } = expression;
  const argument = elaborator.check(right, type, "Give both sides the same type.");
  elaborator.finish();
  const [origin, unused] = [{ text, at, isEquation: true }, { kind: "empty", type } as const];
  const value: Code = { kind: "↦", left: unused, right: unused, type, origin };
  const code: Code = { kind: "·", left: { ...value, left: subject.code, right: value }, right: argument };
  const search = expression.search(at);
  const [found] = search.results({ code, at }, true);
  const isFunction = resolved(type).former === "⇒";
  if (found === undefined && relation === "≡") {
    const why = isFunction
      ? "Two functions are equal only if they are written alike."
      : "They have no result in common.";
    refuted("the two sides are not equal", at, why, "To claim that, use `≢`.");
  }
  if (found !== undefined && relation === "≢")
    refuted(
      "the two sides are equal",
      at,
      isFunction ? "They are written alike." : "One result in common is enough.",
    );
  return [found === undefined ? "exhaustive search" : "search", search.budget.steps];
}

export function checkClaim(text: string, scope: Scope): Claim {
  const { claim, at } = parse(theorem, LEXER, text);
  const [context, subject, predicate] = claim;
  const expression = new OpenExpression(text, scope, context, subject);
  const { elaborator, type } = expression;
  const statement = tidied(LEXER, text, at);
  if ("relation" in predicate) return proved(statement, ...checkEquality(expression, predicate, at));
  if (!("values" in predicate)) {
    if (unifyTypes(type, readType(predicate, scope)) !== "same")
      refuted("the expression has another type", predicate, `Its type is ${briefType(type)}`);
    elaborator.finish();
    return proved(statement, "type checking", 0);
  }
  const values = predicate.values.map((tree) => ({ code: elaborator.check(tree, type), at: tree }));
  elaborator.finish();
  const search = expression.search(at);
  const procedure = settleSearch(expression.subject, { kind: predicate.kind, values }, search, at);
  return proved(statement, procedure, search.budget.steps);
}
