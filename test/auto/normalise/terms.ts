// Seeded random terms, rich in calls, repeated conditions and binders that reuse one atom.
import { letVariable, newName } from "../../../src/derive/atoms.ts";
import {
  app,
  arrow,
  atomSet,
  BOOL,
  conditional,
  FALSE,
  lam,
  name,
  NAME,
  nu,
} from "../../../src/kernel/index.ts";
import { test, TRUE, typeVariable, variable } from "../../../src/kernel/index.ts";

export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 8) % bound;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const PREDICATE = arrow(NAME, BOOL);
const ANY = typeVariable("'a");
const SMALL = [BOOL, BOOL, NAME, NAME, NAME, PREDICATE, arrow(NAME, NAME)];
const FREE = [...SMALL, arrow(PREDICATE, BOOL), arrow(NAME, PREDICATE), arrow(BOOL, NAME), arrow(BOOL, ANY)];

export function randomTerm(random, scope, type, size) {
  const { below, pick } = random;
  const part = (wanted, share, inner = scope) => randomTerm(random, inner, wanted, Math.floor(size * share));
  const rebound = (fresh) => {
    const alike = scope.filter((atom) => atom.kind === fresh.kind && atom.type === fresh.type);
    return alike.length > 0 && below(8) === 0 ? pick(alike) : fresh;
  };
  const atoms = scope.filter((atom) => atom.type === type);
  const choice = size <= 1 ? -1 : below(12);
  if (choice === 0) {
    const n = rebound(name(pick(["n", "m", "k"])));
    return nu(n, part(type, 0.9, [...scope, n, n]));
  }
  if (choice === 1 || choice === 2) {
    const x = rebound(letVariable(pick(["u", "v", "w"]), pick(SMALL)));
    return app(lam(x, part(type, 0.65, [...scope, x, x])), part(x.type, 0.3));
  }
  if (choice === 3 || choice === 4) return conditional(part(BOOL, 0.25), part(type, 0.35), part(type, 0.35));
  if (choice > 4 && choice < 8 && type === BOOL) return test(part(NAME, 0.3), part(NAME, 0.3));
  const callers = scope.filter((f) => f.type.to === type || f.type.to?.to === type);
  if (choice > 4 && callers.length > 0 && (type.kind !== "arrow" || below(3) === 0)) {
    let call = pick(callers);
    while (call.type !== type) call = app(call, part(call.type.from, 0.5));
    return call;
  }
  if (type.kind === "arrow" && (atoms.length === 0 || size > 1)) {
    const x = rebound(
      variable(type.from.kind === "arrow" ? pick(["f", "g"]) : pick(["x", "y", "z"]), type.from),
    );
    return lam(x, part(type.to, 0.9, [...scope, x, x]));
  }
  if (atoms.length > 0 && (below(6) > 0 || (type !== BOOL && type !== NAME))) return pick(atoms);
  return type === BOOL ? pick([TRUE, FALSE]) : newName();
}

/** A random term in a random context. */
export function randomOpenTerm(random, size) {
  const names = ["a", "b"].slice(random.below(3)).map(name);
  const variables = [variable("t", ANY), ...["p", "q", "r", "s"].map((x) => variable(x, random.pick(FREE)))];
  const type = random.pick([...FREE, arrow(PREDICATE, PREDICATE)]);
  const context = { names: atomSet(names), variables: atomSet(variables) };
  return { context, term: randomTerm(random, [...names, ...variables], type, size) };
}
