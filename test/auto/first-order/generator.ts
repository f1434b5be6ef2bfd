// Seeded first-order goals. The second side is a variation on the first, so that many goals are true or nearly so.
import { Random } from "../../../src/auto/refute/sampling/random.ts";
import {
  app,
  arrow,
  atomSet,
  BOOL,
  conditional,
  FALSE,
  lam,
  NAME,
  name,
  nu,
  Span,
} from "../../../src/kernel/index.ts";
import { test, TRUE, variable } from "../../../src/kernel/index.ts";
import type { Atom, Equation, Name, Related, Term, Type } from "../../../src/kernel/index.ts";

function generator(seed: number): (below: number) => number {
  const random = new Random(seed);
  return (below) => random.below(below);
}

/** Builds one side. Both sides draw the same numbers from `common`; `own` decides where this one strays. */
function side(
  type: Type,
  scope: Atom[],
  common: (n: number) => number,
  own: (n: number) => number,
  rarity: number,
): Term {
  const strays = () => rarity > 0 && own(rarity) === 0;
  // Names that this side may still make at the calls. Trying every span cannot afford many.
  let allowance = 4;

  function pick(type: Type, atoms: Atom[]): Term {
    const candidates: Term[] = atoms.filter((atom) => atom.type === type);
    if (type === BOOL) candidates.push(TRUE, FALSE);
    const drawn = common(5040);
    if (candidates.length > 0) return candidates[(strays() ? own(5040) : drawn) % candidates.length];
    const n = name("k");
    return nu(n, n);
  }

  /** The last two names change places, so that the pairing that one branch needs is not that of the other. */
  function transposed(atoms: Atom[]): Atom[] {
    const [one, other] = atoms.filter(({ kind }) => kind === "name").slice(-2);
    return atoms.map((atom) => (atom === one ? (other ?? one) : atom === other ? one : atom));
  }

  function branch(type: Type, atoms: Atom[], size: number, next: typeof ground): Term {
    const condition = ground(BOOL, atoms, common(4) === 0 ? 1 : 0);
    const [yes, no] = [
      next(type, strays() ? transposed(atoms) : atoms, size >> 1),
      next(type, atoms, size - 1),
    ];
    if (strays()) return own(2) === 0 ? no : conditional(conditional(condition, FALSE, TRUE), no, yes);
    return conditional(condition, yes, no);
  }

  function ground(type: Type, atoms: Atom[], size: number): Term {
    if (size <= 0) {
      if (type === NAME || common(3) === 0) return pick(type, atoms);
      const variables = atoms.filter((atom) => atom.kind === "variable" && atom.type === NAME);
      const [one, other] = [pick(NAME, variables.length > 0 ? variables : atoms), pick(NAME, atoms)];
      return own(2) === 0 ? test(one, other) : test(other, one);
    }
    const form = common(14);
    if (form === 0) {
      const n = name("k");
      return nu(n, ground(type, [...atoms, n], size - 1));
    }
    if (form === 1) {
      const x = variable("v", common(2) === 0 ? NAME : BOOL);
      return app(lam(x, ground(type, [...atoms, x], size - 1)), ground(x.type, atoms, size >> 1));
    }
    if (form === 2 && type === NAME) {
      const [f, x] = [variable("f", arrow(NAME, NAME)), variable("v", NAME)];
      const twice = lam(f, app(f, app(f, pick(NAME, atoms))));
      return app(twice, lam(x, ground(NAME, [...atoms, x], size >> 1)));
    }
    return branch(type, atoms, size, ground);
  }

  function term(type: Type, atoms: Atom[], size: number): Term {
    if (type.kind !== "arrow") return ground(type, atoms, size);
    if (atoms.length > 0 && size > 1 && common(10) === 0) return branch(type, atoms, size, term);
    const count = Math.min(allowance, common(4));
    allowance -= count;
    const made = Array.from({ length: count }, (_, index) => name(`n${atoms.length + index}`));
    const x = variable(`x${atoms.length}`, type.from);
    const body = term(type.to, [...atoms, ...made, x], size);
    if (own(2) === 0) made.reverse();
    // Straying moves a name to the next call.
    if (made.length > 0 && strays())
      return made.slice(1).reduce<Term>((inner, n) => nu(n, inner), lam(x, nu(made[0], body)));
    return made.reduce<Term>((inner, n) => nu(n, inner), lam(x, body));
  }

  return term(type, scope, 1 + common(5));
}

export function randomGoal(seed: number, relation: "equal" | "equivalent" | "related"): Equation | Related {
  const random = generator(seed);
  const groundType = () => (random(3) === 0 ? BOOL : NAME);
  const variables = Array.from({ length: [0, 0, 1, 2][random(4)] }, (_, index) =>
    variable(`y${index}`, groundType()),
  );
  let type: Type = groundType();
  for (let arity = [0, 1, 1, 2, 2, 2, 3][random(7)]; arity > 0; arity--) type = arrow(groundType(), type);
  const onLeft = Array.from({ length: random(relation === "related" ? 4 : 3) }, (_, index) =>
    name(`a${index}`),
  );
  const onRight: Name[] = relation === "related" && random(2) === 0 ? onLeft.toReversed() : onLeft;
  const [shape, rarity] = [random(2 ** 30), [4, 8, 16][random(3)]];
  const left = side(type, [...onLeft, ...variables], generator(shape), random, 0);
  const right = side(type, [...onRight, ...variables], generator(shape), random, rarity);
  const sides = { variables: atomSet(variables), left, right };
  if (relation !== "related") return { relation, names: atomSet(onLeft), ...sides };
  let span = Span.EMPTY;
  onLeft.forEach((n, index) => {
    span =
      random(3) > 0 ? span.with(n, onRight[index]) : span.with(n, undefined).with(undefined, onRight[index]);
  });
  return { relation, span, ...sides };
}

/**
 * Two random directed graphs on private names, as tests of two arguments. `≈` always holds, and `≡` holds when the
 * graphs are isomorphic. A boolean may choose between two graphs on each side.
 */
export function randomGraphs(seed: number): string {
  const random = generator(seed);
  const size = 2 + random(3);
  const shuffled = () =>
    Array.from({ length: size }, (_, n) => [random(1000), n])
      .sort(([a], [b]) => a - b)
      .map(([, n]) => n);
  const graph = () => Array.from({ length: 1 + random(5) }, () => [random(size), random(size)]);
  const written = (edges: number[][]) => {
    const order = shuffled();
    const tests = edges.map(
      ([from, to]) => `if (if x = n${order[from]} then y = n${order[to]} else false) then true else `,
    );
    return `(${tests.join("")}false)`;
  };
  const [first, second] = [graph(), graph()];
  const copy = (edges: number[][]) =>
    random(4) === 0 ? [[random(size), random(size)], ...edges.slice(1)] : edges;
  const names = `ν${shuffled()
    .map((n) => `n${n}`)
    .join(" ")}. `;
  // The boolean comes before the names, after them, or not at all.
  const [prefix, guarded] = (
    [
      [`λb:o. ${names}`, true],
      [`${names}λb:o. `, true],
      [names, false],
    ] as const
  )[random(3)];
  const term = (one: number[][], other: number[][]) =>
    `${prefix}λx:ν. λy:ν. ${guarded ? `if b then ${written(one)} else ${written(other)}` : written(one)}`;
  return `⊢ ${term(first, second)} ≡ ${term(copy(first), copy(second))}`;
}
