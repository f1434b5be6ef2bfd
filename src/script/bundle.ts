// What goes into the certificate of a script.
import type { Certified } from "../certificate/index.ts";
import { stepsOf } from "../derive/steps.ts";
import type { Theorem } from "../kernel/index.ts";
import { count } from "../syntax/problem.ts";
import { withImports, type Module } from "./module.ts";
import { Lemma } from "./lemma.ts";

function provedIn({ declarations }: Module): Certified[] {
  return declarations.flatMap(({ outcome: { name, claim } }) => {
    if (name === undefined || !(claim instanceof Lemma) || claim.theorem === undefined) return [];
    if (claim.inspection === undefined) throw new Error("the derivations were not kept");
    return [{ name: name.text, theorem: claim.theorem, derivation: claim.inspection.derivation }];
  });
}

/**
 * The imported lemmas that a script's theorems rest on, and then those theorems. It must have been checked with
 * `inspect`. An imported lemma whose name is taken gets primes.
 */
export function bundleOf(module: Module): Certified[] {
  const own = provedIn(module);
  const needed = new Set<Theorem | undefined>(own.map(({ theorem }) => theorem));
  const taken = new Set<string>();
  const bundle: Certified[] = [];
  // Backwards, because a theorem uses only those before it.
  for (const { name, theorem, derivation } of withImports([module]).flatMap(provedIn).reverse()) {
    if (!needed.has(theorem)) continue;
    for (const step of stepsOf(derivation)) needed.add(step.theorem);
    let unique = name;
    while (taken.has(unique)) unique += "'";
    taken.add(unique);
    bundle.push({ name: unique, theorem, derivation });
  }
  return bundle.reverse();
}

/** Such as "3 theorems and 1 imported lemma". */
export function countOf(bundle: readonly Certified[], module: Module): string {
  const own = provedIn(module).length;
  const imported = bundle.length - own;
  return count(own, "theorem") + (imported > 0 ? ` and ${count(imported, "imported lemma")}` : "");
}
