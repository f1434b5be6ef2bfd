// Text of `calculus state` as the kernel's terms and statements, for tests. Each throws a `Problem`.
import { readStateStatement, readTerm } from "../../src/elaborate/read.ts";
import { NO_DEFINITIONS, withState } from "../../src/elaborate/scope.ts";
import { elaborateTerm } from "../../src/elaborate/terms.ts";
import { abstracted, arrow, BOOL, type Term } from "../../src/kernel/index.ts";
import type { Statement } from "../../src/kernel/state/index.ts";
import { parse } from "../../src/syntax/combinators.ts";
import { STATE_LEXER, term } from "../../src/syntax/grammar.ts";

const DEFINITIONS = withState(NO_DEFINITIONS);

/** `Γ ⊢ M ≈ N` or `Γ ⊢ M ≉ N` */
export function readStatement(text: string): Statement {
  return readStateStatement(text, DEFINITIONS);
}

/** A term, which may follow a context: `c : int ref ⊢ !c + 1`. */
export function readProgram(text: string): Term {
  return readTerm(text, DEFINITIONS).term;
}

/** The `K` of `by context K`, at the type that `goal` asks of it. */
export function readContext(text: string, goal: Statement): Term {
  const atoms = new Map(goal.names.toArray().map((n) => [n.label, n]));
  const expected = arrow(abstracted(goal, goal.left).type, BOOL);
  return elaborateTerm({ tree: parse(term, STATE_LEXER, text), atoms }, DEFINITIONS, expected);
}
