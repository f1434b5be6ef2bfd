// Choosing an unknown one head at a time. For an equation outside the pattern fragment, these are Huet's imitations
// and projections.
import { applied, lambdas, parametersIn, unknownsIn } from "./objects.ts";
import type { Application, Parameter, Unknown } from "./objects.ts";
import type { Store } from "./store.ts";
import { arrows, constantsOf, sameType, spineOf, type Constant } from "./types.ts";
import { unify, type Equation } from "./unify.ts";

/** One store for each head that the unknown's canonical form can have: its own variables, and these. */
function withHeads(
  store: Store,
  variable: Unknown,
  free: readonly (Constant | Parameter | Unknown)[],
): Store[] {
  const { from, to } = spineOf(variable.type);
  const bound = from.map((type, index) => ({ head: from.length - 1 - index, type }));
  const variables = bound.map(({ head }) => applied(head));
  return [...free.map((head) => ({ head, type: head.type })), ...bound].flatMap(({ head, type }) => {
    const spine = spineOf(type);
    if (spine.to !== to) return [];
    store.step();
    const branch = store.fork();
    const parts = spine.from.flatMap((part) => branch.unknown(arrows(from, part), variable.scope) ?? []);
    if (parts.length < spine.from.length) return [];
    const args = parts.map((part) => applied(part, variables));
    branch.choose(variable, lambdas(from.length, applied(head, args)));
    return [branch];
  });
}

/** Stores that together have every choice of the unknown. For a variable of `∇`, this is rule rednabla. */
export function narrowed(store: Store, variable: Unknown): Store[] {
  const parameters = parametersIn(variable.scope);
  store.step(parameters.length);
  if (!variable.isParameter)
    return withHeads(store, variable, [...constantsOf(spineOf(variable.type).to), ...parameters]);
  return parameters
    .filter(({ type }) => sameType(type, variable.type))
    .map((parameter) => {
      const branch = store.fork();
      branch.choose(variable, applied(parameter));
      return branch;
    });
}

/**
 * Stores that together have every solution of the equations, or nothing if each has an unknown at the head of both
 * sides. With `onlyMatching` it takes only an equation with a side that is fully known, which seldom has no end.
 */
export function narrowedFor(
  store: Store,
  equations: readonly Equation[],
  onlyMatching: boolean,
): Store[] | undefined {
  const oriented = equations.flatMap(([left, right]) => [[left, right] as const, [right, left] as const]);
  store.step(equations.length);
  for (const wantsKnown of onlyMatching ? [true] : [true, false]) {
    for (const [flexible, rigid] of oriented) {
      const [{ head: variable }, { head }] = [store.expose(flexible), store.expose(rigid)] as [
        Application,
        Application,
      ];
      if (typeof variable !== "object" || variable.kind !== "unknown" || variable.isParameter) continue;
      if (variable.id < store.frozen) continue;
      if (typeof head === "object" && head.kind === "unknown" && head.id >= store.frozen) {
        if (head.isParameter) return narrowed(store, head);
        continue;
      }
      if (wantsKnown && unknownsIn(store.instantiate(rigid)).length > 0) continue;
      const mayImitate =
        typeof head === "object" &&
        head.kind !== "binder" &&
        (head.kind !== "parameter" || head.depth <= variable.scope.depth);
      return withHeads(store, variable, mayImitate ? [head] : []);
    }
  }
  return undefined;
}

/** How many partial choices are tried in comparing two results. */
const ATTEMPTS = 200;

/** Whether the equations have a solution, if that can be told. All their unknowns belong to the outermost scope. */
export function isSolvable(start: Store, whole: readonly Equation[]): boolean | undefined {
  const queue = [{ store: start, equations: whole }];
  let verdict: false | undefined = false;
  for (const { store, equations } of queue) {
    const unsolved: Equation[] = [];
    const outcome = unify(store, equations, unsolved);
    if (outcome === true) return true;
    if (outcome === false) continue;
    const branches =
      outcome === "not-a-pattern" && queue.length < ATTEMPTS
        ? narrowedFor(store, unsolved, false)
        : undefined;
    if (branches === undefined) verdict = undefined;
    for (const branch of branches ?? []) queue.push({ store: branch, equations: unsolved });
  }
  return verdict;
}
