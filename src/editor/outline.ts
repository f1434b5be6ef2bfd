// The declarations of a script, from its text alone.
import type { Calculi, Calculus } from "../script/calculus.ts";
import { calculusNameIn } from "../script/header.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import { splitDeclarations } from "../syntax/declarations.ts";
import type { Range, Word } from "../syntax/problem.ts";
import { keywordOf } from "../syntax/unreserved.ts";
import { gistOf } from "./places.ts";

export interface Heading extends Range {
  readonly keyword: string;
  readonly name: Word;
  readonly gist: string;
}

/** The calculus that a script names, or else the nu-calculus. */
export async function calculusOf(text: string, calculi: Calculi): Promise<Calculus> {
  const { text: name } = calculusNameIn(text);
  const load = Object.hasOwn(calculi, name) ? calculi[name] : undefined;
  return (await load?.()) ?? NU_CALCULUS;
}

export function outlineOf(script: string, { lexer, declarationWords }: Calculus): Heading[] {
  const named = ["def", "theorem", ...declarationWords];
  return splitDeclarations(script, lexer, declarationWords).stretches.flatMap(({ start, end }) => {
    const text = script.slice(0, end);
    const first = lexer.tokenAt(text, start);
    const keyword = keywordOf(first);
    let name = lexer.tokenAt(text, first.end);
    // Parameters may come first, as in `datatype 'a list`.
    while (["type-variable", "(", ",", ")"].includes(name.kind)) name = lexer.tokenAt(text, name.end);
    if (!named.includes(keyword) || name.kind !== "identifier") return [];
    return [{ start, end, keyword, name, gist: gistOf(text, name, lexer) }];
  });
}
