// Which calculus a script is in.
import { NU_LEXER } from "../syntax/grammar.ts";
import type { Word } from "../syntax/problem.ts";
import { STANDARD_PREFIX, type Host } from "./host.ts";

/** The calculus of a script that names none. */
export const DEFAULT_CALCULUS = "nu";

/** The name in a script's `calculus` line. Every calculus starts a script with the same tokens. */
export function calculusNameIn(text: string): Word {
  const first = NU_LEXER.tokenAt(text, 0);
  const named = first.kind === "calculus" ? NU_LEXER.tokenAt(text, first.end) : undefined;
  return named === undefined || named.kind === "ν" ? { ...first, text: DEFAULT_CALCULUS } : named;
}

/** The library has a folder for each calculus but the default, as in "std/state/cells". */
export function calculusOfModule(specifier: string): string {
  const [folder = "", file] = specifier.slice(STANDARD_PREFIX.length).split("/");
  return file === undefined ? DEFAULT_CALCULUS : folder;
}

/** The modules of the library that a script of this calculus can import. */
export function modulesFor(calculus: string, host: Pick<Host, "standardModules">): string[] {
  return host.standardModules().filter((specifier) => calculusOfModule(specifier) === calculus);
}
