// Pairs of small terms that were drawn independently, and that a few random programs fail to tell apart. Nothing
// makes one side from the other, so the pairs owe nothing to the way that the search works.
import { Random } from "../../src/auto/refute/sampling/random.ts";
import { letVariable, newName } from "../../src/derive/atoms.ts";
import { EMPTY_CONTEXT, equation } from "../../src/derive/steps.ts";
import { closeAll } from "../../src/derive/terms.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Equation, Term, Type } from "../../src/kernel/index.ts";

const [O, N] = [K.BOOL, K.NAME];
const fn = (...types: Type[]): Type => types.reduceRight((to, from) => K.arrow(from, to));
const { product } = K;

export const PLAIN_TYPES = [
  fn(fn(O, O), O),
  fn(fn(N, O), O),
  fn(fn(N, N), O),
  fn(fn(O, N), O),
  fn(fn(N, N), N),
  fn(fn(N, N, O), O),
  fn(fn(N, O), N, O),
  fn(fn(N, N), N, O),
  fn(fn(fn(N, O), O), O),
  fn(fn(fn(N, N), O), O),
  fn(fn(N, N, N), O),
  fn(fn(N, N), N, N),
  fn(fn(N, N, O), N, O),
  fn(fn(N, O), fn(N, N), O),
];

export const PRODUCT_TYPES = [
  fn(fn(product(N, N), O), O),
  fn(fn(N, product(N, O)), O),
  fn(fn(N, product(N, N)), O),
  fn(fn(K.UNIT, product(N, N)), product(N, N)),
  fn(fn(N, N), product(N, O)),
  fn(product(fn(N, O), fn(N, N)), O),
  fn(product(fn(N, N), N), product(N, N)),
  fn(fn(N, O), product(N, fn(N, O))),
  product(fn(fn(N, O), O), fn(N, O)),
  fn(fn(product(fn(N, O), N), O), O),
];

export const NAME_FREE_TYPES = [
  fn(fn(O, O), O, O),
  fn(fn(O, O, O), O),
  fn(fn(O, O, O), fn(O, O)),
  fn(fn(fn(O, O), O), O),
  fn(fn(fn(O, O), O), fn(O, O), O),
  fn(fn(fn(O, O), O, O), O),
  fn(fn(fn(fn(O, O), O), O), O),
  fn(fn(product(O, O), product(O, O)), O),
];

function leadsTo(from: Type, to: Type): boolean {
  if (from === to) return true;
  if (from.kind === "product") return leadsTo(from.left, to) || leadsTo(from.right, to);
  return from.kind === "arrow" && leadsTo(from.to, to);
}

class Drawer {
  readonly #random: Random;

  constructor(random: Random) {
    this.#random = random;
  }

  term(type: Type, scope: readonly Atom[], depth: number): Term {
    const random = this.#random;
    const heads = scope.filter((atom) => atom.type !== type && leadsTo(atom.type, type));
    const isGround = type === O || type === N;
    const roll = depth <= 0 ? 100 : random.below(isGround ? 100 : 200);
    const smaller = (of: Type, ...more: Atom[]) => this.term(of, [...scope, ...more], depth - 1);
    if (roll < 42 && heads.length > 0) return this.use(random.pick(heads), type, scope, depth);
    if (roll >= 42 && roll < 66) return K.conditional(smaller(O), smaller(type), smaller(type));
    if (roll >= 66 && roll < 76) {
      const n = K.name("n");
      return K.nu(n, this.term(type, [...scope, n], depth - 1));
    }
    if (roll >= 76 && roll < 82) {
      const results = scope.flatMap(({ type }) => (type.kind === "arrow" ? type.to : []));
      const x = letVariable("v", random.pick([N, ...results]));
      return K.app(K.lam(x, smaller(type, x)), smaller(x.type));
    }
    return this.#simple(type, scope, depth);
  }

  /** Calls and projects the term until it has the type. */
  use(term: Term, type: Type, scope: readonly Atom[], depth: number): Term {
    const { type: own } = term;
    if (own === type) return term;
    if (own.kind === "arrow")
      return this.use(K.app(term, this.term(own.from, scope, depth - 1)), type, scope, depth);
    const parts = [K.projection("fst", term), K.projection("snd", term)];
    return this.use(this.#random.pick(parts.filter((part) => leadsTo(part.type, type))), type, scope, depth);
  }

  #simple(type: Type, scope: readonly Atom[], depth: number): Term {
    const random = this.#random;
    const atoms = scope.filter((atom) => atom.type === type);
    if (atoms.length > 0 && random.chance(type === N ? 0.85 : type === O ? 0.5 : 0.15))
      return random.pick(atoms);
    switch (type.kind) {
      case "arrow": {
        const x = K.variable(type.from.kind === "arrow" ? "f" : "x", type.from);
        return K.lam(x, this.term(type.to, [...scope, x], depth));
      }
      case "product":
        return K.pair(this.term(type.left, scope, depth - 1), this.term(type.right, scope, depth - 1));
      case "unit":
        return K.UNIT_VALUE;
      case "name":
        return newName();
      default:
        if (random.chance(0.35)) return random.pick([K.TRUE, K.FALSE]);
        return K.test(this.term(N, scope, depth - 1), this.term(N, scope, depth - 1));
    }
  }

  closed(type: Type, depth: number): Term {
    const names = Array.from({ length: this.#random.below(4) }, () => K.name("n"));
    return closeAll(names, this.term(type, names, depth));
  }

  /** A program that keeps some results of the term, and compares what it has. */
  program(type: Type): Term {
    const [h, a, b] = [K.variable("h", type), K.name("a"), K.name("b")];
    const ground = leadsTo(type, N) && (!leadsTo(type, O) || this.#random.chance(0.5)) ? N : O;
    const result = (scope: Atom[]) => this.use(h, ground, scope, 2 + this.#random.below(3));
    const x = K.variable("x", ground);
    const rest = ground === O ? x : K.test(x, this.#random.chance(0.3) ? a : result([h, a, b, x]));
    return K.lam(h, closeAll([a, b], K.app(K.lam(x, rest), result([h, a, b]))));
  }
}

const [DRAWS_PER_PAIR, PROGRAMS, DEPTH, LARGEST] = [60, 40, 3, 45];

/** Up to `count` pairs at the type. No behaviour supplies more than a tenth, or most would be constant functions. */
export function censusPairs(type: Type, seed: number, count: number): Equation[] {
  const random = new Random(seed);
  const drawer = new Drawer(random);
  const programs = Array.from({ length: PROGRAMS }, () => drawer.program(type));
  const last = new Map<string, { term: Term | undefined; pairs: number }>();
  const pairs: Equation[] = [];
  for (let drawn = 0; drawn < DRAWS_PER_PAIR * count && pairs.length < count; drawn++) {
    const term = drawer.closed(type, DEPTH);
    if (term.size > LARGEST) continue;
    const behaviour = programs
      .map((program) => +(K.evaluate(K.app(program, term)).value === K.TRUE))
      .join("");
    const { term: earlier, pairs: made } = last.get(behaviour) ?? { term: undefined, pairs: 0 };
    const isPair = earlier !== undefined && made < count / 10 && !K.sameTerm(earlier, term);
    if (isPair) pairs.push(equation(EMPTY_CONTEXT, earlier, term, "equivalent"));
    last.set(behaviour, isPair ? { term: undefined, pairs: made + 1 } : { term, pairs: made });
  }
  return pairs;
}
