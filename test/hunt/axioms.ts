// Random instances of the rules without premises. Side conditions are left to the kernel, so many are false.
import { inOneStep } from "../../src/derive/evaluate.ts";
import { close, closeAll, mapParts, substitute, withPart } from "../../src/derive/terms.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Compound, Term, Type } from "../../src/kernel/index.ts";
import { NAMES, NoCandidate, type Random } from "./random.ts";

/** Substitution that lets binders capture. */
export function careless(term: Term, values: ReadonlyMap<Atom, Term>): Term {
  if (K.isAtom(term)) return values.get(term) ?? term;
  if (term.kind === "constant") return term;
  if (K.isCompound(term)) return mapParts(term, (part) => careless(part, values));
  return close(
    term.binder,
    careless(term.body, new Map([...values].filter(([atom]) => atom !== term.binder))),
  );
}

export function substituted(random: Random, term: Term, atom: Atom, value: Term): Term {
  return random.oneIn(2) ? substitute(term, atom, value) : careless(term, new Map([[atom, value]]));
}

/** A random `U⟨-⟩` whose hole has the type. */
export function frame(random: Random, hole: Term, scope: readonly Atom[]): (term: Term) => Compound {
  const any = (type: Type) => random.term(type, scope, random.below(3));
  const result = random.type();
  const frames: (() => [Compound, number])[] = [
    () => [K.app(any(K.arrow(hole.type, result)), hole), 1],
    () => [K.conditional(any(K.BOOL), hole, any(hole.type)), 1],
    () => [K.conditional(any(K.BOOL), any(hole.type), hole), 2],
  ];
  if (random.oneIn(3))
    frames.push(
      () => [K.pair(hole, any(result)), 0],
      () => [K.pair(any(result), hole), 1],
    );
  if (hole.type.kind === "product") frames.push(() => [K.projection(random.pick(["fst", "snd"]), hole), 0]);
  if (hole.type === K.BOOL) frames.push(() => [K.conditional(hole, any(result), any(result)), 0]);
  if (hole.type === K.NAME)
    frames.push(
      () => [K.test(hole, any(K.NAME)), 0],
      () => [K.test(any(K.NAME), hole), 1],
    );
  if (hole.type.kind === "arrow") frames.push(() => [K.app(hole, any((hole.type as K.Arrow).from)), 0]);
  const [around, position] = random.pick(frames)();
  return (term) => withPart(around, position, term);
}

export const EQUATIONAL_AXIOMS = [
  "refl beta eta beta_id beta_u if_true if_false name_same name_apart nu_drop nu_swap nu_lift",
  "evaluate nu_reorder",
  "beta_bool bool_lift name_new name_lift equivariance",
  "beta_pair eta_pair eta_unit",
].flatMap((group) => group.split(" "));

/** What a term evaluates to. Half the time its names are bound as ones that may be in use, or in another order. */
function evaluated(random: Random, term: Term): Term {
  const { made, result } = inOneStep(term, term);
  if (random.oneIn(2)) return closeAll(made, result);
  const binders = made.map(() => random.pick(NAMES));
  const body = careless(result, new Map(made.map((n, at) => [n, binders[at]])));
  return closeAll(random.oneIn(4) ? random.shuffled(binders) : binders, body);
}

const letIn = (x: K.Variable, bound: Term, body: Term): Term => K.app(K.lam(x, body), bound);

export function axiomSides(random: Random, rule: string, scope: readonly Atom[]): [Term, Term] {
  const type = random.type();
  const x = random.binder(rule === "beta_bool" && !random.oneIn(3) ? K.BOOL : random.type());
  const [n, m] = [random.pick(NAMES), random.pick(NAMES)];
  const any = (of: Type, ...bound: Atom[]) => random.term(of, [...scope, ...bound, ...bound]);
  switch (rule) {
    case "beta":
    case "beta_bool": {
      const [body, arg] = [any(type, x), any(x.type)];
      return [K.app(K.lam(x, body), arg), substituted(random, body, x, arg)];
    }
    case "eta": {
      const fn = any(K.arrow(x.type, type));
      return [fn, K.lam(x, K.app(fn, x))];
    }
    case "beta_id": {
      const arg = any(x.type);
      return [K.app(K.lam(x, x), arg), arg];
    }
    case "beta_u": {
      const [inner, arg] = [any(type, x), any(x.type)];
      const around = frame(random, inner, scope);
      return [K.app(K.lam(x, around(inner)), arg), around(K.app(K.lam(x, inner), arg))];
    }
    case "if_true":
    case "if_false": {
      const [yes, no] = [any(type), any(type)];
      return [K.conditional(random.term(K.BOOL, scope, 0), yes, no), rule === "if_true" ? yes : no];
    }
    case "name_same":
    case "name_apart": {
      const operand = () => random.term(K.NAME, scope, 0);
      return [K.test(operand(), operand()), rule === "name_same" ? K.TRUE : K.FALSE];
    }
    case "nu_drop": {
      const body = any(type);
      return [body, K.nu(n, body)];
    }
    case "nu_swap": {
      const body = any(type, n, m);
      return [K.nu(n, K.nu(m, body)), K.nu(m, K.nu(n, body))];
    }
    case "nu_lift": {
      const inner = any(type, n);
      const around = frame(random, inner, scope);
      return [around(K.nu(n, inner)), K.nu(n, around(inner))];
    }
    case "evaluate": {
      const term = random.oneIn(2) ? any(type) : letIn(x, any(x.type), any(type, x));
      return [term, evaluated(random, term)];
    }
    case "nu_reorder": {
      const binders = Array.from({ length: random.below(5) }, () => random.pick(NAMES));
      const body = any(type, ...binders);
      const others = random.oneIn(2) ? random.shuffled(binders) : random.shuffled(random.some(NAMES));
      const renamed = random.oneIn(3) ? careless(body, new Map([[n, m]])) : body;
      return [closeAll(binders, body), closeAll(others, renamed)];
    }
    case "bool_lift": {
      const [y, b] = [
        random.oneIn(2) ? x : random.binder(K.NAME),
        random.binder(random.oneIn(3) ? K.NAME : K.BOOL),
      ];
      const [bound, answer] = [any(y.type), any(b.type, y)];
      const body = random.oneIn(3) ? K.pair(y, b) : any(type, y, b);
      return [
        letIn(y, bound, letIn(b, answer, body)),
        letIn(b, letIn(y, bound, answer), letIn(y, bound, body)),
      ];
    }
    case "name_new": {
      const given = any(K.NAME);
      const part = () => (random.oneIn(6) ? any(K.NAME) : given);
      return [given, K.conditional(K.test(part(), part()), part(), K.nu(n, random.oneIn(6) ? m : n))];
    }
    case "name_lift": {
      const [y, z] = [random.oneIn(2) ? x : random.binder(K.NAME), random.binder(K.NAME)];
      const fn = any(K.arrow(K.NAME, K.arrow(K.NAME, type)), ...(random.oneIn(3) ? [y] : []));
      const [bound, first, second] = [any(y.type), any(K.NAME, y), any(K.NAME, y)];
      const after = (term: Term) => letIn(y, bound, term);
      const call = (one: Term, other: Term) => K.app(K.app(fn, one), other);
      const [same, apart] = [after(letIn(z, first, call(z, z))), call(after(first), after(second))];
      return [after(call(first, second)), K.conditional(after(K.test(first, second)), same, apart)];
    }
    case "equivariance": {
      const [a, b, y] = [n, m, random.oneIn(2) ? x : random.binder(K.NAME)];
      const older = random.term(
        random.oneIn(2) ? K.NAME : type,
        [...scope, ...random.some([a, b, y])],
        random.below(3),
      );
      if (older.type.generic) throw new NoCandidate();
      const [w, h] = [random.binder(older.type), random.binder(K.arrow(y.type, older.type))];
      // Half the time the term and the first name are given away as they are, so that a wrong swap shows.
      const isOpen = random.oneIn(2);
      const inner = isOpen ? K.lam(w, w) : any(K.arrow(older.type, older.type), a, b, y);
      const outer = isOpen ? K.lam(h, K.pair(a, h)) : any(K.arrow(h.type, random.type()), a);
      const side = (term: Term) => K.nu(a, K.app(outer, K.lam(y, K.nu(b, K.app(inner, term)))));
      return [side(older), side(K.swapped(random.oneIn(6) ? random.pick(NAMES) : a, b, older))];
    }
    case "beta_pair": {
      const [left, right] = [any(type), any(type)];
      return [K.projection(random.pick(["fst", "snd"]), K.pair(left, right)), random.pick([left, right])];
    }
    case "eta_pair": {
      const whole = any(K.product(K.NAME, random.pick([K.NAME, type])));
      return [whole, K.pair(K.projection("fst", whole), K.projection("snd", whole))];
    }
    case "eta_unit":
      return [any(K.UNIT), random.oneIn(4) ? any(K.UNIT) : K.UNIT_VALUE];
    default: {
      const term = any(type);
      return [term, term];
    }
  }
}
