import fc from "fast-check";
import * as assert from "uvu/assert";
import { substituteAll } from "../../src/derive/terms.ts";
import { valueAsTerm } from "../../src/derive/values.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, AtomSet, Term } from "../../src/kernel/index.ts";
import { printTerm } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { careless } from "../hunt/axioms.ts";
import { changedTerm } from "../hunt/mutate.ts";
import { NAMES, Random, VARIABLES } from "../hunt/random.ts";
import { type, variable } from "./notation.ts";
import { plain, replaced, run, samePlain } from "./plain.ts";

const test = suite("the kernel against plain versions");
const SCOPE: Atom[] = [...NAMES, ...VARIABLES];

/** `trial` says whether its case was a positive one, and both kinds must be common. */
function bothWays(runs: number, trial: (random: Random) => boolean): void {
  const random = new Random(runs);
  const positive = Array.from({ length: runs }, () => trial(random)).filter(Boolean).length;
  assert.ok(positive > runs / 20 && positive < runs - runs / 20, `${positive} of ${runs}`);
}

test("sameTerm is equality of de Bruijn forms", () => {
  bothWays(10_000, (random) => {
    const one = random.term(random.type(), SCOPE, 5);
    const other = changedTerm(random, one, SCOPE);
    const expected = samePlain(plain(one), plain(other));
    assert.is(K.sameTerm(one, other), expected, `${printTerm(one)} and ${printTerm(other)}`);
    return expected;
  });
});

test("substitution and isInstance agree with substitution on de Bruijn forms", () => {
  bothWays(10_000, (random) => {
    const pattern = random.term(random.type(), SCOPE, 6);
    const values = new Map<Atom, Term>(
      random.some(SCOPE.slice(0, -1)).map((atom) => [atom, random.term(atom.type, SCOPE, random.below(2))]),
    );
    const wanted = replaced(
      plain(pattern),
      new Map([...values].map(([atom, value]) => [plain(atom), plain(value)])),
    );
    const right = substituteAll(pattern, values);
    assert.ok(samePlain(plain(right), wanted) && K.isInstance(right, pattern, values), printTerm(pattern));
    const doubtful = random.pick([
      () => pattern,
      () => careless(pattern, values),
      () => changedTerm(random, right, SCOPE),
    ])();
    const expected = samePlain(plain(doubtful), wanted);
    assert.is(
      K.isInstance(doubtful, pattern, values),
      expected,
      `${printTerm(doubtful)} of ${printTerm(pattern)}`,
    );
    return expected;
  });
});

test("so does the substitution of types", () => {
  const t = variable("t", type("'a"));
  bothWays(2_000, (random) => {
    const pattern = K.lam(t, random.term(random.pick([K.BOOL, t.type]), [...SCOPE.slice(0, -1), t], 5));
    const [one, other] = [random.type(), random.type()].map((to) =>
      K.typeSubstitution([[t.type as K.TypeVariable, to]]),
    );
    const target = substituteAll(pattern, new Map(), other);
    const expected = samePlain(plain(target), plain(pattern, one));
    assert.is(K.isInstance(target, pattern, new Map(), one), expected);
    return expected;
  });
});

test("a term knows its free atoms", () => {
  bothWays(3_000, (random) => {
    const [term, atom] = [random.term(random.type(), SCOPE, 5), random.pick(SCOPE)];
    const expected = JSON.stringify(plain(term)).includes(JSON.stringify(plain(atom)));
    assert.is(K.occursFree(atom, term), expected);
    return expected;
  });
});

test("the evaluator agrees with Figure 2 by substitution, on values and on the names made", () => {
  bothWays(10_000, (random) => {
    const program = random.term(random.type(), NAMES.slice(0, 3), 9);
    const expectedNames: string[] = [];
    const expected = run(plain(program), expectedNames);
    const { made, value } = K.evaluate(program);
    assert.is(made.length, expectedNames.length);
    const found = replaced(
      plain(valueAsTerm(value)),
      new Map(made.map((n, at) => [plain(n), expectedNames[at]])),
    );
    assert.equal(found, expected, printTerm(program));
    return made.length > 0;
  });
});

// Runs of neighbours, and atoms far apart, of both kinds.
const ATOMS: Atom[] = Array.from({ length: 3_000 }, (_, at) =>
  at % 3 === 0 ? K.variable("x", K.BOOL) : K.name("n"),
);
const member = fc.oneof(fc.nat(5), fc.nat(100), fc.nat(ATOMS.length - 1)).map((at) => ATOMS[at]);
const members = fc.array(member, { maxLength: 60, size: "max" });
const ids = (atoms: Iterable<Atom>) =>
  [...new Set(atoms)].map(({ id }) => id).sort((one, other) => one - other);

test("AtomSet agrees with Set", () => {
  const agrees = (set: AtomSet, atoms: Atom[]) => {
    assert.equal(
      set.toArray().map(({ id }) => id),
      ids(atoms),
    );
    assert.is(set.size, new Set(atoms).size);
    assert.ok(set.equals(K.atomSet(atoms)));
  };
  const property = fc.property(members, members, member, (some, others, atom) => {
    const [one, other] = [K.atomSet(some), K.atomSet(others)];
    const only = some.filter((each) => !others.includes(each));
    agrees(one.union(other), [...some, ...others]);
    agrees(one.minus(other), only);
    agrees(one.with(atom), [...some, atom]);
    agrees(
      one.without(atom),
      some.filter((each) => each !== atom),
    );
    assert.is(one.has(atom), some.includes(atom));
    assert.is(one.isSubsetOf(other), only.length === 0);
    assert.is(one.isDisjointFrom(other), only.length === some.length);
    assert.is(one.with(atom).isSubsetOf(one.union(other)), [...some, ...others].includes(atom));
    assert.is(one.minus(other).with(atom).isDisjointFrom(other), !others.includes(atom));
  });
  fc.assert(property, { seed: 1, numRuns: 2_000 });
});

test("a long run of names, with a gap or a few, contains just the sets that avoid the gaps", () => {
  const run = Array.from({ length: 700 }, () => K.name("n"));
  bothWays(1_000, (random) => {
    const stretch = (longest: number) =>
      run.slice(random.below(run.length)).slice(0, 1 + random.below(longest));
    const gaps = Array.from({ length: random.below(3) }, () => stretch(random.pick([1, 100]))).flat();
    const some = random.some(stretch(700), random.pick([1, 2, 50]));
    const expected = !some.some((n) => gaps.includes(n));
    assert.is(K.atomSet(some).isSubsetOf(K.atomSet(run).minus(K.atomSet(gaps))), expected);
    return expected;
  });
});

test("atoms of one kind are listed in the order they were made", () => {
  const names = ATOMS.filter(({ kind }) => kind === "name");
  assert.ok(
    K.atomSet(names.toReversed())
      .toArray()
      .every((atom, at) => atom === names[at]),
  );
});

test("AtomMap agrees with Map", () => {
  const property = fc.property(members, members, (keys, asked) => {
    const map = keys.reduce<K.AtomMap<number>>((sofar, key, at) => K.bind(sofar, key, at), undefined);
    const expected = new Map(keys.map((key, at) => [key, at]));
    return [...keys, ...asked].every((key) => K.lookUp(map, key) === expected.get(key));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.run();
