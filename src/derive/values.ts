// Values: making one of any type, and reading those that the kernel's evaluator gives.
import { abstracted, app, evaluate, FALSE, lam, lookUp, pair, spend, stayWithin } from "../kernel/index.ts";
import { TRUE, UNIT_VALUE, variable } from "../kernel/index.ts";
import type { Atom, Environment, Equation, Result, Term, Type } from "../kernel/index.ts";
import { newName } from "./atoms.ts";
import { SIDES } from "./steps.ts";
import { freeAtoms, mapParts, substituteAll } from "./terms.ts";

/** The simplest term of a type without type variables. `someName` supplies each name in it. */
export function inhabitant(type: Type, someName: () => Term = newName, boolean: Term = FALSE): Term {
  const of = (part: Type): Term => inhabitant(part, someName, boolean);
  if (type.kind === "arrow") return lam(variable("_", type.from), of(type.to));
  if (type.kind === "product") return pair(of(type.left), of(type.right));
  return type.kind === "bool" ? boolean : type.kind === "unit" ? UNIT_VALUE : someName();
}

/** The term that a result stands for: each closure has its environment substituted. */
export function valueAsTerm(value: Result): Term {
  if ("type" in value) return value;
  const known = new Map<Result, Term>();

  function substituted(term: Term, environment: Environment, depth: number): Term {
    if (environment === undefined) return term;
    const values = new Map<Atom, Term>();
    for (const atom of freeAtoms(term).toArray()) {
      const bound = lookUp(environment, atom);
      if (bound !== undefined && bound !== atom) values.set(atom, read(bound, depth));
    }
    return values.size === 0 ? term : substituteAll(term, values);
  }

  function build(result: Exclude<Result, Term>, depth: number): Term {
    if (result.kind === "closure") return substituted(result.lam, result.environment, depth);
    if (result.kind === "tuple") return pair(read(result.left, depth), read(result.right, depth));
    let position = 0;
    return mapParts(result.term, (part) => {
      const found = result.parts[position++];
      return found === undefined ? substituted(part, result.environment, depth) : read(found, depth);
    });
  }

  function read(result: Result, depth: number): Term {
    spend(1);
    if ("type" in result) return result;
    stayWithin("depth", depth);
    const term = known.get(result) ?? build(result, depth + 1);
    known.set(result, term);
    return term;
  }

  return read(value, 0);
}

/** What `K (λΓ. M)` and `K (λΓ. N)` give. */
export function resultsUnder(goal: Equation, context: Term): [left: boolean, right: boolean] {
  return SIDES.map((side) => evaluate(app(context, abstracted(goal, goal[side]))).value === TRUE) as [
    boolean,
    boolean,
  ];
}
