// Which calculus a text on the site is in.
import { CALCULI } from "../calculi/index.ts";
import type { Calculus } from "../script/calculus.ts";
import { calculusNameIn } from "../script/header.ts";
import { NU_CALCULUS } from "../script/nu.ts";

const loaded = new Map<string, Calculus>();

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
  return calculusNamed(calculusNameIn(text).text);
}

export type CalculiByName = ReadonlyMap<string, Calculus>;

export async function allCalculi(): Promise<CalculiByName> {
  const calculi = await Promise.all(Object.values(CALCULI).map((load) => load()));
  return new Map([NU_CALCULUS, ...calculi].map((calculus) => [calculus.name, calculus]));
}
