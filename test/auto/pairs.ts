// Seeded generators of higher-order judgements, for tests and benchmarks. One seed always gives one judgement.
import { Random } from "../../src/auto/refute/sampling/random.ts";
import { freshLike, letVariable, newName } from "../../src/derive/atoms.ts";
import { close, closeAll, isBinder, substitute, subtermsOf, withPart } from "../../src/derive/terms.ts";
import {
  app,
  arrow,
  atomSet,
  BOOL,
  conditional,
  FALSE,
  isValue,
  lam,
  name,
  NAME,
  nu,
} from "../../src/kernel/index.ts";
import { occursFree, sameTerm, test, TRUE, variable } from "../../src/kernel/index.ts";
import type { Atom, Compound, Equation, Name, Term, Type, Variable } from "../../src/kernel/index.ts";

const fn = (...types: Type[]): Type => types.reduceRight((to, from) => arrow(from, to));
const [PREDICATE, MAP] = [fn(NAME, BOOL), fn(NAME, NAME)];
const SECOND_ORDER = [
  PREDICATE,
  PREDICATE,
  MAP,
  MAP,
  fn(BOOL, NAME),
  fn(NAME, NAME, BOOL),
  fn(NAME, NAME, NAME),
];
const HIGHER = [
  fn(PREDICATE, BOOL),
  fn(MAP, NAME),
  fn(MAP, BOOL),
  fn(NAME, PREDICATE, BOOL),
  fn(fn(PREDICATE, BOOL), BOOL),
];

function resultsOf(type: Type): Type[] {
  return type.kind === "arrow" ? [type.to, ...resultsOf(type.to)] : [];
}

function bindIn(x: Variable, value: Term, body: Term): Term {
  return app(lam(x, body), value);
}

/** Random well-typed terms. `depth` bounds the nesting of calls, tests and definitions. */
export class TermGenerator {
  readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  term(type: Type, scope: readonly Atom[], depth: number): Term {
    const { random } = this;
    const callable = scope.filter((atom) => resultsOf(atom.type).includes(type));
    const roll = depth <= 0 ? 100 : random.below(type.kind === "arrow" ? 300 : 105);
    if (roll < 45 && callable.length > 0) return this.#call(random.pick(callable), type, scope, depth);
    if (roll < 70) {
      const [condition, whenTrue, whenFalse] = [BOOL, type, type].map((part) =>
        this.term(part, scope, depth - 1),
      );
      return conditional(condition!, whenTrue!, whenFalse!);
    }
    if (roll < 80) {
      const n = name("n");
      return nu(n, this.term(type, [...scope, n], depth - 1));
    }
    if (roll < 92) {
      const results = scope.flatMap((atom) => resultsOf(atom.type));
      const x = letVariable("v", random.pick([NAME, ...results]));
      return bindIn(x, this.term(x.type, scope, depth - 1), this.term(type, [...scope, x], depth - 1));
    }
    return this.#simple(type, scope, depth);
  }

  #call(head: Term, type: Type, scope: readonly Atom[], depth: number): Term {
    if (head.type === type || head.type.kind !== "arrow") return head;
    const { from } = head.type;
    const argument = this.term(from, scope, from.kind === "arrow" ? depth - 1 : this.random.below(depth));
    return this.#call(app(head, argument), type, scope, depth);
  }

  #simple(type: Type, scope: readonly Atom[], depth: number): Term {
    const { random } = this;
    const atoms = scope.filter((atom) => atom.type === type).reverse();
    if (atoms.length > 0 && random.chance(type === NAME ? 0.92 : type === BOOL ? 0.4 : 0.15))
      return random.pickEarly(atoms);
    if (type.kind === "arrow") {
      const x = variable(type.from.kind === "arrow" ? "f" : type.from === BOOL ? "b" : "x", type.from);
      return lam(x, this.term(type.to, [...scope, x], depth));
    }
    if (type === NAME) return newName();
    if (random.chance(0.25)) return random.pick([TRUE, FALSE]);
    return test(this.term(NAME, scope, depth - 1), this.term(NAME, scope, depth - 1));
  }

  /** A term with private names, which takes at least one function. Both sides of the result are that term. */
  judgement(depth: number): Equation {
    const { random } = this;
    const callback = () => random.pick(random.chance(0.65) ? SECOND_ORDER : HIGHER);
    const names = ["a", "b"].slice(0, random.pick([0, 0, 1, 2])).map((label) => name(label));
    const variables = random.chance(0.25) ? [variable("g", random.chance(0.7) ? callback() : NAME)] : [];
    const others = Array.from({ length: random.below(3) }, () =>
      random.chance(0.3) ? callback() : random.pick([NAME, NAME, BOOL]),
    );
    const parameters = others.toSpliced(random.below(others.length + 1), 0, callback());
    const binders: Atom[] = parameters.flatMap((type, index) => [
      ...Array.from({ length: index === 0 ? random.below(4) : random.pick([0, 0, 1]) }, () => name("k")),
      variable(type.kind === "arrow" ? "f" : type === BOOL ? "c" : "x", type),
    ]);
    const result = random.pick([BOOL, BOOL, BOOL, NAME, NAME, PREDICATE, MAP]);
    const term = closeAll(binders, this.term(result, [...names, ...variables, ...binders], depth));
    return {
      relation: "equivalent",
      names: atomSet(names),
      variables: atomSet(variables),
      left: term,
      right: term,
    };
  }
}

/** A subterm, the atoms in scope there, and the whole term with something else in its place. */
interface Place {
  readonly term: Term;
  readonly scope: readonly Atom[];
  readonly plug: (part: Term) => Term;
}

function placesIn(term: Term, scope: readonly Atom[], plug = (part: Term) => part): Place[] {
  const inner = isBinder(term)
    ? placesIn(term.body, [...scope, term.binder], (part) => plug(close(term.binder, part)))
    : subtermsOf(term).flatMap((part, position) =>
        placesIn(part, scope, (other) => plug(withPart(term as Compound, position, other))),
      );
  return [{ term, scope, plug }, ...inner];
}

/** Gives another term for a place, or `undefined` if it does not apply there. */
type Change = (place: Place, generator: TermGenerator) => Term | undefined;

const not = (term: Term): Term => conditional(term, FALSE, TRUE);

/** Each of these is derivable in Figure 3. */
const REWRITES: Record<string, Change> = {
  nameResult({ term }) {
    const x = letVariable("v", term.type);
    return bindIn(x, term, x);
  },
  unusedCall({ term, scope }, generator) {
    const x = letVariable("u", generator.random.pick([NAME, BOOL]));
    return bindIn(x, generator.term(x.type, scope, 2), term);
  },
  deadBranch({ term, scope }, generator) {
    const m = name("m");
    return nu(m, conditional(test(m, m), term, generator.term(term.type, scope, 1)));
  },
  sameBranches: ({ term, scope }, generator) =>
    term.size < 12 ? conditional(generator.term(BOOL, scope, 1), term, term) : undefined,
  eta({ term }) {
    if (!isValue(term) || term.type.kind !== "arrow") return undefined;
    const x = variable("y", term.type.from);
    return lam(x, app(term, x));
  },
  negate: ({ term }) =>
    term.kind === "if" ? conditional(not(term.condition), term.whenFalse, term.whenTrue) : undefined,
  swapTest: ({ term }) => (term.kind === "test" ? test(term.right, term.left) : undefined),
  argumentFirst({ term }) {
    if (term.kind !== "app") return undefined;
    const x = letVariable("v", term.arg.type);
    return bindIn(x, term.arg, app(term.fn, x));
  },
  branchFirst({ term }) {
    if (term.kind !== "if" || isValue(term.whenTrue)) return undefined;
    const x = letVariable("v", term.type);
    return bindIn(x, term.whenTrue, conditional(term.condition, x, term.whenFalse));
  },
  swapNames: ({ term }) =>
    term.kind === "nu" && term.body.kind === "nu"
      ? nu(term.body.binder, nu(term.binder, term.body.body))
      : undefined,
  liftName({ term }) {
    if (term.kind !== "app" || term.arg.kind !== "nu") return undefined;
    const n = freshLike(term.arg.binder);
    return nu(n, app(term.fn, substitute(term.arg.body, term.arg.binder, n)));
  },
  beta: ({ term }) =>
    term.kind === "app" && term.fn.kind === "lam" && isValue(term.arg)
      ? substitute(term.fn.body, term.fn.binder, term.arg)
      : undefined,
};

/** Each of these may or may not change the meaning. */
const MUTATIONS: Record<string, Change> = {
  otherAtom({ term, scope }, { random }) {
    const others = scope.filter((atom) => atom.type === term.type && atom !== term);
    return term.size === 1 && others.length > 0 ? random.pick(others) : undefined;
  },
  freshName: ({ term }) => (term.size === 1 && term.type === NAME ? newName() : undefined),
  flip: ({ term }) => (term.type === BOOL && term.size <= 5 ? not(term) : undefined),
  regrow: ({ term, scope }, generator) => (term.size <= 6 ? generator.term(term.type, scope, 1) : undefined),
  oneBranch: ({ term }, { random }) =>
    term.kind === "if" ? random.pick([term.whenTrue, term.whenFalse]) : undefined,
  nameLater({ term }) {
    if (term.kind !== "nu") return undefined;
    const passed: Name[] = [];
    let rest = term.body;
    for (; rest.kind === "nu"; rest = rest.body) passed.push(rest.binder);
    if (rest.kind !== "lam" || !occursFree(term.binder, rest)) return undefined;
    return closeAll([...passed, rest.binder, term.binder], rest.body);
  },
  nameEarlier: ({ term }) =>
    term.kind === "lam" && term.body.kind === "nu"
      ? closeAll([term.body.binder, term.binder], term.body.body)
      : undefined,
  copyCall: ({ term }) =>
    term.kind === "app" && term.fn.kind === "lam" && !isValue(term.arg)
      ? substitute(term.fn.body, term.fn.binder, term.arg)
      : undefined,
};

function scopeOf({ names, variables }: Equation): Atom[] {
  return [...names.toArray(), ...variables.toArray()];
}

function changed(term: Term, scope: Atom[], changes: Change[], generator: TermGenerator): Term {
  const places = placesIn(term, scope);
  for (let attempt = 0; attempt < 50; attempt++) {
    const change = generator.random.pick(changes);
    for (let tries = 0; tries < 10; tries++) {
      const place = generator.random.pick(places);
      const part = change(place, generator);
      if (part !== undefined && !sameTerm(part, place.term)) return place.plug(part);
    }
  }
  return term;
}

function rewritten(term: Term, scope: Atom[], times: number, generator: TermGenerator): Term {
  let result = term;
  for (let done = 0; done < times; done++)
    result = changed(result, scope, Object.values(REWRITES), generator);
  return result;
}

/** Guards some subterms with a test against a new name, which occurs nowhere but in branches that cannot run. */
function withSecret(term: Term, scope: Atom[], generator: TermGenerator): Term {
  const secret = name("s");
  const guard: Change = ({ term: part, scope: inner }) => {
    const unknowns = inner.filter((atom) => atom.kind === "variable" && atom.type === NAME);
    if (unknowns.length === 0 || part === secret) return undefined;
    const dead = generator.term(part.type, [...inner, secret], 2);
    return conditional(test(generator.random.pick(unknowns), secret), dead, part);
  };
  let body = term;
  for (let left = 1 + generator.random.below(2); left > 0; left--)
    body = changed(body, scope, [guard], generator);
  return nu(secret, body);
}

/** Two sides that differ by a few rewrites, so that even `≡` holds. */
export function rewrittenPair(seed: number, depth = 3): Equation {
  const generator = new TermGenerator(seed);
  const goal = generator.judgement(depth);
  const side = (times: number) => rewritten(goal.left, scopeOf(goal), times, generator);
  return { ...goal, left: side(generator.random.below(2)), right: side(1 + generator.random.below(4)) };
}

/** Two equivalent sides, of which one or both have a private name that never leaks. */
export function secretPair(seed: number, depth = 3): Equation {
  const goal = rewrittenPair(seed, depth);
  const generator = new TermGenerator(~seed);
  const hidden = (side: Term) => withSecret(side, scopeOf(goal), generator);
  return {
    ...goal,
    left: hidden(goal.left),
    right: generator.random.chance(0.3) ? hidden(goal.right) : goal.right,
  };
}

/** Equivalent by construction: a rewritten pair for an even seed, and one with a secret for an odd seed. */
export function equivalentPair(seed: number, depth = 3): Equation {
  return seed % 2 === 0 ? rewrittenPair(seed, depth) : secretPair(seed, depth);
}

/** One small mutation, then up to two rewrites. The sides may or may not be equivalent. */
export function mutatedPair(seed: number, depth = 3): Equation {
  const generator = new TermGenerator(seed);
  const goal = generator.judgement(depth);
  const mutant = changed(goal.left, scopeOf(goal), Object.values(MUTATIONS), generator);
  return { ...goal, right: rewritten(mutant, scopeOf(goal), generator.random.below(3), generator) };
}

/** A context for `goal` that is drawn blindly, and calls the term at least once. */
export function randomContext(goal: Equation, generator: TermGenerator): Term {
  const { random } = generator;
  const h = variable("h", fn(...goal.variables.toArray().map((x) => x.type), goal.left.type));
  const own = Array.from({ length: random.below(3) }, () => name("c"));
  const calls = (scope: Atom[], left: number): Term => {
    const heads = scope.filter((atom) => atom.type.kind === "arrow").reverse();
    const last = scope.at(-1)!;
    if (left <= 0 && last.type === BOOL) return last;
    const names = scope.filter((atom) => atom.type === NAME && atom !== last);
    if (left <= 0 && last.type === NAME && names.length > 0) return test(last, random.pick(names));
    const head = last.type.kind === "arrow" ? last : heads.length > 0 ? random.pickEarly(heads) : undefined;
    if (head?.type.kind !== "arrow") return generator.term(BOOL, scope, 1);
    const result = letVariable("r", head.type.to);
    const argument = generator.term(
      head.type.from,
      scope,
      head.type.from.kind === "arrow" ? random.below(4) : 0,
    );
    return bindIn(result, app(head, argument), calls([...scope, result], left - 1));
  };
  return lam(h, closeAll(own, calls([...goal.names.toArray(), ...own, h], 1 + random.below(6))));
}
