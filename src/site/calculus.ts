// Which calculus a text on the site is in.
import { CALCULI } from "../calculi/index.ts";
import type { Calculus } from "../script/calculus.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import type { Lexer } from "../syntax/lexer.ts";

const loaded = new Map<string, Calculus>();

/** The name in a script's `calculus` line, or "" if it has none. */
export function calculusNameIn(text: string): string {
  const first = NU_CALCULUS.lexer.tokenAt(text, 0);
  return first.kind === "calculus" ? NU_CALCULUS.lexer.tokenAt(text, first.end).text : "";
}

/** A calculus that has not been needed before comes a moment later. */
export function calculusNamed(name: string): Calculus | Promise<Calculus> {
  const load = Object.hasOwn(CALCULI, name) ? CALCULI[name] : undefined;
  if (load === undefined) return NU_CALCULUS;
  return (
    loaded.get(name) ??
    load().then((calculus) => {
      loaded.set(name, calculus);
      return calculus;
    })
  );
}

export function calculusOf(text: string): Calculus | Promise<Calculus> {
  return calculusNamed(calculusNameIn(text));
}

/** Lexers by the names of their calculi. */
export type Lexers = ReadonlyMap<string, Lexer>;

export async function allLexers(): Promise<Lexers> {
  const calculi = await Promise.all(Object.values(CALCULI).map((load) => load()));
  return new Map([NU_CALCULUS, ...calculi].map(({ name, lexer }) => [name, lexer]));
}
