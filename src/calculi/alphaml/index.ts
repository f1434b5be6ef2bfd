// αML (Lakin and Pitts) as a calculus of scripts.
import type { Calculus, Claim, Scope } from "../../script/calculus.ts";
import { parse } from "../../syntax/combinators.ts";
import { proved, refuted, unknown } from "../shared/claims.ts";
import { listResults, settleSearch } from "../shared/search/results.ts";
import { tidied } from "../shared/typed-grammar.ts";
import { unifyTypes } from "../shared/types.ts";
import { declareData, declareNames, declareRelations, define } from "./declarations.ts";
import { requireKnown } from "./inference.ts";
import { Query } from "./query.ts";
import { query as queryGrammar, theorem } from "./statements.ts";
import { LEXER } from "./tree.ts";
import { briefType, contentsOf, printType, readType } from "./types.ts";

function checkClaim(text: string, scope: Scope): Claim {
  const { claim, at } = parse(theorem, LEXER, text);
  const [queryTree, predicate] = claim;
  const query = new Query(queryTree, text, scope, at);
  const { elaborator, type } = query;
  const statement = tidied(LEXER, text, at);
  if (!("values" in predicate)) {
    const fits = unifyTypes(type, readType(predicate, scope)) === "same";
    elaborator.types.finish();
    if (!fits) refuted("the expression has another type", predicate, `Its type is ${briefType(type)}`);
    return proved(statement, "type checking", 0);
  }
  const values = predicate.values.map((tree) => ({ code: elaborator.check(tree, type), at: tree }));
  elaborator.types.finish();
  if (values.length > 0 && contentsOf(type).has("→")) {
    const advice = "Apply it to arguments, or claim `⇓ _` or `⇓ {}`.";
    unknown(`values of type \`${briefType(type)}\` hold functions, which cannot be compared`, at, advice);
  }
  const procedure = settleSearch(query.subject, { kind: predicate.kind, values }, query.searcher(), at);
  return proved(statement, procedure, query.budget.steps);
}

function readQuery(text: string, scope: Scope): Query {
  const query = new Query(parse(queryGrammar, LEXER, text), text, scope, { start: 0, end: text.length });
  query.elaborator.types.finish();
  requireKnown(query.type, query.subject.at);
  return query;
}

const DECLARATIONS = new Map([
  ["def", define],
  ["names", declareNames],
  ["data", declareData],
  ["relation", declareRelations],
]);

export const calculus: Calculus = {
  name: "alphaml",
  lexer: LEXER,
  declarationWords: ["names", "data", "relation"],
  examples: [
    ["x y z : name ⊢ ⟨x⟩z = ⟨y⟩z", "A goal, to list its answers; its unknowns stand before ⊢"],
    ["data tm = V of name | L of [name]tm", "A datatype; `names vr` declares a name sort"],
    ["relation isvar <: tm | isvar(V x)", "A relation, with a | before each rule"],
    ["def var x = V x", "A definition"],
    ["theorem t : fresh = fresh ⇓ {}", "A claim: e : T, e ⇓ _, e ⇓ v or e ⇓ {v1, v2}"],
  ],
  declare(text, scope) {
    const declare = DECLARATIONS.get(LEXER.tokenAt(text, 0).kind);
    if (declare === undefined) return checkClaim(text, scope);
    declare(text, scope);
    return undefined;
  },
  evaluate(text, scope) {
    const query = readQuery(text, scope);
    return listResults(query.searcher().results(query.subject, false), printType(query.type));
  },
  trace(text, scope) {
    const query = readQuery(text, scope);
    return query.trace(tidied(LEXER, text, query.subject.at));
  },
  typeOf: (text, scope) => printType(readQuery(text, scope).type),
};
