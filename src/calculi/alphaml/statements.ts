// The grammar of αML's declarations and claims.
import P from "parsimmon";
import { anyToken, choose, expecting, identifier, listIn } from "../../syntax/combinators.ts";
import { optional, repeat, select, separated, seqMap, token, tokenAfter } from "../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../syntax/combinators.ts";
import type { Word } from "../../syntax/problem.ts";
import { contextOf, theoremOf } from "../shared/grammar.ts";
import { expectationOf, type Expectation } from "../shared/search/results.ts";
import { curried, expression, patterns, type, variableGroup } from "./grammar.ts";
import type { ContextTree, DataTree, RelationTree, Tree, TypeTree } from "./tree.ts";

export const namesDeclaration: Parser<Word[]> = anyToken.then(separated(identifier("a name for the sort")));

const dataSort: Parser<DataTree> = seqMap(
  identifier("a name for the type").skip(token("=", "`=`", "Write `data t = K of T | K'`.")),
  optional("|", anyToken).then(
    separated(
      seqMap(identifier("a constructor"), optional("of", anyToken.then(type)), (name, argument) => ({
        name,
        type: argument,
      })),
      "|",
    ),
  ),
  (name, constructors) => ({ name, constructors }),
);

export const dataDeclaration: Parser<DataTree[]> = anyToken.then(separated(dataSort, "and"));

const rule = seqMap(anyToken.then(expression), optional("⇒", anyToken.then(expression)), (first, second) =>
  second === undefined ? { premises: undefined, conclusion: first } : { premises: first, conclusion: second },
);

const relation: Parser<RelationTree> = seqMap(
  identifier("a name for the relation"),
  token("<:", "`<:` and an arity", "Write `relation r <: A`, and then each rule after a `|`.").then(type),
  repeat(({ next }) => next.kind === "|", rule),
  (name, arity, rules) => ({ name, arity, rules }),
);

export const relationDeclaration: Parser<RelationTree[]> = anyToken.then(separated(relation, "and"));

export const definition: Parser<{ readonly name: Word; readonly body: Tree }> = seqMap(
  anyToken.then(identifier("a name for the definition")),
  patterns,
  token("=", "`=`", "Write `def name = e`, or `def name x = e` for a recursive function.").then(expression),
  (name, parameters, body) => ({ name, body: curried(name, parameters, body) }),
);

const NO_CONTEXT: ContextTree = { distinct: [], variables: [], assumptions: [] };

/** `x` alone, or `x y : T`. Without the type, `r x` is an application. */
function declaresVariables(ahead: Lookahead): boolean {
  let next = tokenAfter(ahead, ahead.next);
  if (next.kind === "," || next.kind === "⊢") return true;
  while (next.kind === "identifier") next = tokenAfter(ahead, next);
  return next.kind === ":";
}

const entry = select<ContextTree>((ahead) => {
  if (ahead.next.kind === "{")
    return listIn("{", variableGroup, "}").map((groups) => ({ ...NO_CONTEXT, distinct: groups.flat() }));
  return declaresVariables(ahead)
    ? variableGroup.map((variables) => ({ ...NO_CONTEXT, variables }))
    : expression.map((assumption) => ({ ...NO_CONTEXT, assumptions: [assumption] }));
});

const laterEntry = select((ahead) =>
  ahead.next.kind === "{"
    ? expecting("a variable or an assumption", "The distinct names come first, in one pair of braces.")
    : entry,
);

const entries = seqMap(
  entry,
  repeat(({ next }) => next.kind === ",", anyToken.then(laterEntry)),
  (first, rest): ContextTree => ({
    distinct: first.distinct,
    variables: [first, ...rest].flatMap(({ variables }) => variables),
    assumptions: [first, ...rest].flatMap(({ assumptions }) => assumptions),
  }),
);

const context = contextOf(entries, NO_CONTEXT);

export interface QueryTree {
  readonly context: ContextTree;
  readonly subject: Tree;
}

export const query: Parser<QueryTree> = seqMap(context, expression, (given, subject) => ({
  context: given,
  subject,
}));

const predicate = choose<TypeTree | Expectation<Tree>>(
  { ":": anyToken.then(type), "⇓": anyToken.then(expectationOf(expression)) },
  expecting("`:` or `⇓`", "A claim is `e : T`, `e ⇓ v`, `e ⇓ {v1, v2}`, `e ⇓ {}` or `e ⇓ _`."),
);

export const theorem = theoremOf(P.seq(query, predicate));
