// What goes into the certificate of some scripts, and what else the exports read from their declarations.
import type { Certified } from "../certificate/index.ts";
import { stepsOf } from "../derive/steps.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Term, Theorem } from "../kernel/index.ts";
import { count } from "../syntax/problem.ts";
import { NAMES } from "../syntax/unreserved.ts";
import type { OpenGoal } from "../tactics/engine/open-goal.ts";
import { namesIn } from "./contents.ts";
import { DEFINITIONS, TYPES } from "./definitions.ts";
import { withImports, type Declaration, type Module } from "./module.ts";
import { asLemma, type Lemma } from "./lemma.ts";
import type { Logic } from "./logic.ts";
import { NU_LOGIC } from "./nu-logic.ts";

export type Defined = Term | Abbreviation;

export function definedBy({ outcome }: Declaration): Defined | undefined {
  // Declared names are found as definitions are, and define nothing.
  if (outcome.keyword === NAMES) return undefined;
  const binding = outcome.bindings.find(({ space }) => space === DEFINITIONS.noun || space === TYPES.noun);
  return binding?.value as Defined | undefined;
}

export function lemmaOf({ outcome: { claim } }: Declaration): Lemma | undefined {
  return asLemma(claim);
}

export interface Bundled extends Certified {
  readonly declaration?: Declaration;
}

/** A theorem of any logic, with its derivation. */
export interface Proved<G extends OpenGoal> {
  readonly name: string;
  readonly theorem: Theorem;
  readonly derivation: G["hole"];
  readonly declaration: Declaration;
}

function provedIn<G extends OpenGoal, F>(logic: Logic<G, F>, { declarations }: Module): Proved<G>[] {
  return declarations.flatMap((declaration) => {
    const [{ name }, { theorem, inspection } = {}] = [declaration.outcome, lemmaOf(declaration)?.in(logic)];
    if (name === undefined || theorem === undefined) return [];
    if (inspection === undefined) throw new Error("the derivations were not kept");
    return [{ name: name.text, theorem, derivation: inspection.derivation, declaration }];
  });
}

/**
 * The theorems of one logic in some scripts, each after the imported lemmas that it rests on. They must have been checked with
 * `inspect`. An imported lemma whose name is taken, here or `elsewhere`, gets primes.
 */
export function bundleIn<G extends OpenGoal, F>(
  logic: Logic<G, F>,
  scripts: readonly Module[],
  elsewhere: readonly Pick<Bundled, "name">[] = [],
): Proved<G>[] {
  const provedBy = (modules: readonly Module[]): Proved<G>[] =>
    modules.flatMap((module) => provedIn(logic, module));
  const [own, names] = [provedBy(scripts), namesIn(scripts)];
  const needed = new Set<Theorem | undefined>(own.map(({ theorem }) => theorem));
  const taken = new Set([
    ...own.map(({ declaration }) => names.get(declaration)),
    ...elsewhere.map(({ name }) => name),
  ]);
  const bundle: Proved<G>[] = [];
  // Backwards, because a theorem uses only those before it.
  for (const proved of provedBy(withImports(scripts)).reverse()) {
    if (!needed.has(proved.theorem)) continue;
    for (const step of stepsOf(proved.derivation)) needed.add(logic.citedBy(step));
    let spare = proved.name;
    while (taken.has(spare)) spare += "'";
    const name = names.get(proved.declaration) ?? spare;
    taken.add(name);
    bundle.push({ ...proved, name });
  }
  return bundle.reverse();
}

export function bundleOf(scripts: readonly Module[]): Bundled[] {
  return bundleIn(NU_LOGIC, scripts);
}

/** Such as "3 theorems and 1 imported lemma". */
export function countOf(bundle: readonly Pick<Bundled, "declaration">[], scripts: readonly Module[]): string {
  const declared = new Set<Declaration | undefined>(scripts.flatMap(({ declarations }) => declarations));
  const own = bundle.filter(({ declaration }) => declared.has(declaration)).length;
  const imported = bundle.length - own;
  return count(own, "theorem") + (imported > 0 ? ` and ${count(imported, "imported lemma")}` : "");
}
