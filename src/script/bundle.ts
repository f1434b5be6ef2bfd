// What goes into the certificate of some scripts, and what else the exports read from their declarations.
import type { Certified } from "../certificate/index.ts";
import { stepsOf } from "../derive/steps.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Term, Theorem } from "../kernel/index.ts";
import { count } from "../syntax/problem.ts";
import { namesIn } from "./contents.ts";
import { DEFINITIONS, TYPES } from "./definitions.ts";
import { withImports, type Declaration, type Module } from "./module.ts";
import { asLemma, type Lemma } from "./lemma.ts";
import { NU_LOGIC } from "./nu-logic.ts";

export type Defined = Term | Abbreviation;

export function definedBy({ outcome }: Declaration): Defined | undefined {
  const binding = outcome.bindings.find(({ space }) => space === DEFINITIONS.noun || space === TYPES.noun);
  return binding?.value as Defined | undefined;
}

export function lemmaOf({ outcome: { claim } }: Declaration): Lemma | undefined {
  return asLemma(claim);
}

export interface Bundled extends Certified {
  readonly declaration?: Declaration;
}

function provedIn({ declarations }: Module): Required<Bundled>[] {
  return declarations.flatMap((declaration) => {
    const [{ name }, { theorem, inspection } = {}] = [
      declaration.outcome,
      lemmaOf(declaration)?.in(NU_LOGIC),
    ];
    if (name === undefined || theorem === undefined) return [];
    if (inspection === undefined) throw new Error("the derivations were not kept");
    return [{ name: name.text, theorem, derivation: inspection.derivation, declaration }];
  });
}

/**
 * The theorems of some scripts, each after the imported lemmas that it rests on. They must have been checked with
 * `inspect`. An imported lemma whose name is taken gets primes.
 */
export function bundleOf(scripts: readonly Module[]): Bundled[] {
  const [own, names] = [scripts.flatMap(provedIn), namesIn(scripts)];
  const needed = new Set<Theorem | undefined>(own.map(({ theorem }) => theorem));
  const taken = new Set(own.map(({ declaration }) => names.get(declaration)));
  const bundle: Bundled[] = [];
  // Backwards, because a theorem uses only those before it.
  for (const proved of withImports(scripts).flatMap(provedIn).reverse()) {
    if (!needed.has(proved.theorem)) continue;
    for (const step of stepsOf(proved.derivation)) needed.add(step.theorem);
    let spare = proved.name;
    while (taken.has(spare)) spare += "'";
    const name = names.get(proved.declaration) ?? spare;
    taken.add(name);
    bundle.push({ ...proved, name });
  }
  return bundle.reverse();
}

/** Such as "3 theorems and 1 imported lemma". */
export function countOf(bundle: readonly Certified[], scripts: readonly Module[]): string {
  const own = scripts.flatMap(provedIn).length;
  const imported = bundle.length - own;
  return count(own, "theorem") + (imported > 0 ? ` and ${count(imported, "imported lemma")}` : "");
}
