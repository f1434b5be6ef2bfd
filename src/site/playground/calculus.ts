import { CALCULI } from "../../calculi/index.ts";
import type { Calculus } from "../../script/calculus.ts";
import { NU_CALCULUS } from "../../script/nu.ts";

const loaded = new Map<string, Calculus>();

/** The calculus that a script names. One that has not been needed before comes a moment later. */
export function calculusOf(text: string): Calculus | Promise<Calculus> {
  const first = NU_CALCULUS.lexer.tokenAt(text, 0);
  const name = first.kind === "calculus" ? NU_CALCULUS.lexer.tokenAt(text, first.end).text : "";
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
