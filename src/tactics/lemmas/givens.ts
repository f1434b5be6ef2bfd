// The terms that a user gives for a lemma's variables. A type that one leaves open is found where the lemma is used.
import type { Side } from "../../derive/steps.ts";
import { substituteAll, typeVariablesOf } from "../../derive/terms.ts";
import { typeSubstitution, type Atom, type Term, type Type, type TypeVariable } from "../../kernel/index.ts";
import type { Match } from "./match.ts";

export type Chosen = readonly [unknown: Atom, value: Term, side: Side];

/** The given term at the type that `match` needs for its unknown, as far as that is known. */
export function retyped([unknown, value, side]: Chosen, match: Match): Chosen {
  const fixed = new Set(typeVariablesOf(value.variables.toArray()));
  const found = new Map<TypeVariable, Type>();
  const seen = new Set<Type>();
  function learn(own: Type, needed: Type | undefined, isLemmas: boolean): void {
    if (needed === undefined || !own.generic || seen.has(own)) return;
    if (isLemmas && needed.kind === "variable") learn(own, match.types.get(needed), false);
    else if (own.kind === "variable") {
      const isKnown = !isLemmas || typeVariablesOf([needed]).every((a) => match.types.has(a));
      if (isKnown && !fixed.has(own) && !found.has(own))
        found.set(own, isLemmas ? typeSubstitution(match.types)(needed) : needed);
    } else if (own.kind === needed.kind) {
      own.parts.forEach((part, position) => {
        learn(part, needed.parts[position], isLemmas);
      });
      if (!isLemmas) seen.add(own);
    }
  }
  learn(value.type, unknown.type, match.unknowns.types);
  return [unknown, found.size === 0 ? value : substituteAll(value, new Map(), typeSubstitution(found)), side];
}
