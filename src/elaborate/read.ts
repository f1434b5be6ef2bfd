// Text straight to the kernel's terms and judgements, for commands and programs. Each throws a `Problem`.
import P from "parsimmon";
import type { Context, Judgement, Term } from "../kernel/index.ts";
import type { Statement } from "../kernel/state/index.ts";
import { optional, parse } from "../syntax/combinators.ts";
import * as grammar from "../syntax/grammar.ts";
import type { Lexer } from "../syntax/lexer.ts";
import { fail } from "../syntax/problem.ts";
import { elaborateContext, elaborateJudgement, elaborateStateStatement } from "./judgements.ts";
import { elaborateTerm, NO_DEFINITIONS, type Definitions } from "./terms.ts";

const termInContext = P.seq(optional(grammar.startsContext, grammar.context), grammar.term);

export function lexerFor({ hasState }: Definitions): Lexer {
  return hasState === true ? grammar.STATE_LEXER : grammar.NU_LEXER;
}

export function readStateStatement(text: string, definitions: Definitions = NO_DEFINITIONS): Statement {
  return elaborateStateStatement(parse(grammar.judgement, grammar.STATE_LEXER, text), definitions);
}

export function readJudgement(text: string, definitions: Definitions = NO_DEFINITIONS): Judgement {
  return elaborateJudgement(parse(grammar.judgement, lexerFor(definitions), text), definitions);
}

/** A term, which may follow a context: `{a}, x : ν ⊢ x = a`. */
export function readTerm(
  text: string,
  definitions: Definitions = NO_DEFINITIONS,
): { context: Context; term: Term } {
  const [written, tree] = parse(termInContext, lexerFor(definitions), text);
  const [hypothesis] = written?.hypotheses ?? [];
  if (hypothesis !== undefined)
    fail("hypothesis", "a term has no hypotheses", hypothesis, "Only a judgement has them. Remove it.");
  const { context, atoms } = elaborateContext(written, definitions);
  const term = elaborateTerm({ tree, atoms, takesNames: true }, definitions);
  return { context: { ...context, names: context.names.union(term.names) }, term };
}
