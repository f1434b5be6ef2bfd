// A script as the formatter reads it: each declaration's tokens, and the phrases that the parser found in them.
import { theoremSyntax } from "../../script/theorem.ts";
import { rejectDeclaration } from "../../script/declare.ts";
import { inFile } from "../../script/module.ts";
import { NU_CALCULUS } from "../../script/nu.ts";
import { NU_LOGIC } from "../../script/nu-logic.ts";
import { phrasesOf, type Parser, type Phrase } from "../../syntax/combinators.ts";
import { splitDeclarations } from "../../syntax/declarations.ts";
import { abbreviation, declaredNames, definition, DIRECTIVES, NU_LEXER } from "../../syntax/grammar.ts";
import { asProblem, Problem, type Range } from "../../syntax/problem.ts";
import { keywordOf, NAMES, TYPE } from "../../syntax/unreserved.ts";

export interface ReadDeclaration extends Range {
  readonly keyword: string;
  readonly text: string;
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
  ["theorem", theoremSyntax(NU_LOGIC)],
  [TYPE, abbreviation],
  [NAMES, declaredNames],
]);

export function readScript(script: string): ReadScript {
  const { stretches, problems } = splitDeclarations(script, NU_LEXER, NU_CALCULUS.declarationWords);
  const declarations = stretches.flatMap((stretch, index): ReadDeclaration[] => {
    const { start, end } = stretch;
    const text = script.slice(start, end);
    const first = NU_LEXER.tokenAt(text, 0);
    const keyword = keywordOf(first);
    try {
      const parser = PARSERS.get(keyword) ?? rejectDeclaration(text, first, NU_CALCULUS);
      const gap = script.slice(stretches[index - 1]?.end ?? 0, start);
      return [{ start, end, keyword, text, gap, phrases: phrasesOf(parser, NU_LEXER, text) }];
    } catch (error) {
      const { code, message, at, notes } = asProblem(error, first);
      problems.push(new Problem(code, message, inFile(stretch, at), { notes }));
      return [];
    }
  });
  problems.sort((one, other) => one.at.start - other.at.start);
  return { declarations, ending: script.slice(stretches.at(-1)?.end ?? 0), problems };
}
