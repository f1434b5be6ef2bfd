// A script as the formatter reads it: each declaration's tokens, and the phrases that the parser found in them.
import { theoremSyntax } from "../../script/theorem.ts";
import { rejectDeclaration } from "../../script/declare.ts";
import { inFile } from "../../script/module.ts";
import { NU_CALCULUS } from "../../script/nu.ts";
import type { Calculus } from "../../script/calculus.ts";
import type { Logic } from "../../script/logic.ts";
import { calculus as STATE_CALCULUS } from "../../script/state/index.ts";
import { phrasesOf, type Parser, type Phrase } from "../../syntax/combinators.ts";
import { splitDeclarations } from "../../syntax/declarations.ts";
import { abbreviation, declaredNames, definition, DIRECTIVES, NU_LEXER } from "../../syntax/grammar.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import { asProblem, Problem, type Range } from "../../syntax/problem.ts";
import { keywordOf, NAMES, TYPE } from "../../syntax/unreserved.ts";

export interface ReadDeclaration extends Range {
  readonly keyword: string;
  readonly text: string;
  readonly lexer: Lexer;
  /** The white space and comments before it. */
  readonly gap: string;
  /** Inner ones first, with ranges that count from its start. */
  readonly phrases: readonly Phrase[];
}

export interface ReadScript {
  readonly declarations: readonly ReadDeclaration[];
  /** The white space and comments at its end. */
  readonly ending: string;
  /** Its syntax errors. */
  readonly problems: readonly Problem[];
}

const PARSERS = new Map<string, Parser<unknown>>([
  ...DIRECTIVES,
  ["def", definition],
  [TYPE, abbreviation],
  [NAMES, declaredNames],
]);

/** The calculus that a script names, unless it is a companion one. */
export function calculusOf(script: string): Calculus | undefined {
  const first = NU_LEXER.tokenAt(script, 0);
  const named = NU_LEXER.tokenAt(script, first.end);
  if (first.kind !== "calculus" || named.kind === "ν") return NU_CALCULUS;
  return named.text === STATE_CALCULUS.name ? STATE_CALCULUS : undefined;
}

export function readScript(script: string): ReadScript {
  const calculus = calculusOf(script) ?? NU_CALCULUS;
  const { lexer } = calculus;
  const parsers = new Map(PARSERS).set("theorem", theoremSyntax(calculus.logic as Logic));
  const { stretches, problems } = splitDeclarations(script, lexer, calculus.declarationWords);
  const declarations = stretches.flatMap((stretch, index): ReadDeclaration[] => {
    const { start, end } = stretch;
    const text = script.slice(start, end);
    const first = lexer.tokenAt(text, 0);
    const keyword = keywordOf(first);
    try {
      const parser = parsers.get(keyword) ?? rejectDeclaration(text, first, calculus);
      const gap = script.slice(stretches[index - 1]?.end ?? 0, start);
      return [{ start, end, keyword, text, lexer, gap, phrases: phrasesOf(parser, lexer, text) }];
    } catch (error) {
      const { code, message, at, notes } = asProblem(error, first);
      problems.push(new Problem(code, message, inFile(stretch, at), { notes }));
      return [];
    }
  });
  problems.sort((one, other) => one.at.start - other.at.start);
  return { declarations, ending: script.slice(stretches.at(-1)?.end ?? 0), problems };
}
