// Seeded random terms. They are built over a few atoms that also serve as binders, so shadowing is common.
import * as K from "../../src/kernel/index.ts";
import type { Atom, Context, Term, Type } from "../../src/kernel/index.ts";
import { name, type, variable } from "../kernel/notation.ts";

export const NAMES = [..."abnm"].map(name);
export const VARIABLES = [
  ...[..."xypqfh"].map((label) => variable(label)),
  variable("v", type("ν × ν")),
  variable("t", type("'a")),
];
const TUPLES = ["unit", "ν × ν", "o × (ν → o)", "ν × o → ν"].map(type);
const TYPES = ["o", "o", "o", "ν", "ν", "ν → o", "ν → o", "o → ν", "ν → ν", "(ν → o) → o"].map(type);

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A xorshift generator. */
  below(bound: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  some<T>(items: readonly T[], chances: number = 2): T[] {
    return items.filter(() => this.oneIn(chances));
  }

  shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }

  type(): Type {
    return this.pick(this.oneIn(6) ? TUPLES : TYPES);
  }

  context(): Context {
    return { names: K.atomSet(this.some(NAMES)), variables: K.atomSet(this.some(VARIABLES, 4)) };
  }

  binder(of: Type): K.Variable {
    return this.pick(VARIABLES.filter((x) => x.type === of)) ?? variable(this.pick(["u", "w"]), of);
  }

  /** A term of the type, whose free atoms are among `scope`. */
  term(of: Type, scope: readonly Atom[], size: number = this.below(5)): Term {
    const part = (partType: Type, ...bound: Atom[]) =>
      this.term(partType, [...scope, ...bound], this.below(size));
    const callable = scope.filter((f) => f.type.kind === "arrow" && f.type.to === of);
    const form =
      size === 0 ? "value" : this.pick(["if", "nu", "let", "call", "call", "plain", "plain", "plain"]);
    if (form === "if") return K.conditional(part(K.BOOL), part(of), part(of));
    if (form === "nu") {
      const n = this.pick(NAMES);
      return K.nu(n, part(of, n));
    }
    if (form === "let") {
      const x = this.binder((this.oneIn(3) && this.pick(scope)?.type) || this.type());
      return K.app(K.lam(x, part(of, x)), part(x.type));
    }
    if (form === "call" && callable.length > 0) {
      const f = this.pick(callable);
      return K.app(f, part((f.type as K.Arrow).from));
    }
    if (form === "call" && this.oneIn(3)) {
      const other = this.pick([K.BOOL, K.NAME]);
      return this.oneIn(2)
        ? K.projection("fst", part(K.product(of, other)))
        : K.projection("snd", part(K.product(other, of)));
    }
    const atoms = scope.filter((atom) => atom.type === of);
    if (of === K.BOOL)
      return size > 0 ? K.test(part(K.NAME), part(K.NAME)) : this.pick([K.TRUE, K.FALSE, ...atoms]);
    if (atoms.length > 0 && (of.kind !== "arrow" || size === 0)) return this.pick(atoms);
    if (of.kind === "unit") return K.UNIT_VALUE;
    if (of.kind === "product") return K.pair(part(of.left), part(of.right));
    if (of.kind === "variable") throw new NoCandidate();
    if (of.kind !== "arrow") return K.nu(NAMES[2], NAMES[2]);
    const x = this.binder(of.from);
    return K.lam(x, this.term(of.to, [...scope, x], size));
  }
}

/** The random choices led nowhere, and the caller tries again. */
export class NoCandidate extends Error {}

export function atomsOf({ names, variables }: Context): Atom[] {
  return [...names.toArray(), ...variables.toArray()];
}
