// The steps that use a lemma.
import { type Step, type TypeVariable } from "../../../src/kernel/index.ts";
import { accepts, ofStep, rejects, type Example } from "../example.ts";
import { by, given, name, term, type, variable, theoremOf } from "../notation.ts";
import { privateName } from "./relational.ts";

const APART = "{a, b} ⊢ a = b ≡ false";
const apart = { theorem: theoremOf(given(APART)) };
const differ = by("distinguish", "{a}, x : ν ⊢ x = a ≉ false", [], { context: term("λf:ν → o. f a") });
/** `λx:ν. x = n ~[<n] λx:ν. false`, and the same with `x` free. */
const secret = privateName().premises[0].premises[0];
const secretTest = secret.premises[0];
const same = by("name_cases", "x : ν ⊢ x = x ≡ true", ["{n} ⊢ n = n ≡ true"]);

const lemma = [
  accepts("lemma", APART, [], apart),
  rejects("not-the-lemma", "lemma", "{a, b} ⊢ a = a ≡ false", [], apart),
  rejects("not-the-lemma", "lemma", "{a, b} ⊢ a = b ≡ true", [], apart),
  rejects("not-the-lemma", "lemma", "{a, b} ⊢ a = b ≉ false", [], apart),
  rejects("not-the-lemma", "lemma", "{a, b, c} ⊢ a = b ≡ false", [], apart),
  rejects("not-a-theorem", "lemma", APART),
  rejects("not-a-theorem", "lemma", APART, [], { theorem: Object.freeze({ ...apart.theorem }) }),
  rejects("not-a-theorem", "lemma", APART, [], { theorem: Object.create(apart.theorem) }),
];

const weaken = [
  accepts("weaken", "{a, b, c}, x : ν ⊢ a = b ≡ false", [APART]),
  accepts("weaken", "p : o ⊢ λx:ν. x = n ~[^a, <n, >n] λx:ν. false", [secret]),
  accepts("weaken", "{a, b}, x : ν, p : o ⊢ x = a ≉ false", [differ]),
  accepts("weaken", "true ~[^a, <n, <m | ^a, n^m, m^n] true", ["true ~[^a | ^a] true"]),
  rejects("names-changed", "weaken", "λx:ν. x = n ~[^n] λx:ν. false", [secret]),
  rejects("names-changed", "weaken", "true ~[a^b] true", ["true ~[<a, >b] true"]),
  rejects("names-changed", "weaken", "true ~[a^b] true", ["true ~[>b] true"]),
  rejects("names-changed", "weaken", "true ~[] true", ["true ~[>b] true"]),
  rejects("names-changed", "weaken", "true ~[] true", ["true ~[<a] true"]),
  rejects("names-changed", "weaken", "a ~[<a, >b] b", ["a ~[a^b] b"]),
  rejects("names-changed", "weaken", "true ≡ true", ["{a} ⊢ true ≡ true"]),
  rejects("names-changed", "weaken", "νn. λx:ν. x = n ≡ λx:ν. false", [privateName()]),
  rejects("names-changed", "weaken", "true ≉ true", ["true ≡ true"]),
  rejects("names-changed", "weaken", "true ~[] true", ["true ~[|] true"]),
  rejects("names-changed", "weaken", "true ~[|] true", ["true ~[] true"]),
  rejects("names-changed", "weaken", "true ~[^n | ^n] true", ["true ~[<n | ^n] true"]),
  rejects("names-changed", "weaken", "true ~[<n, <m | n^m, m^n] true", ["true ~[<n | ^n] true"]),
  rejects("variable-dropped", "weaken", "true ≡ true", ["x : ν ⊢ true ≡ true"]),
  rejects("premise-mismatch", "weaken", "{a, b} ⊢ a = b ≡ true", [APART]),
  rejects("type-variable-in-refutation", "weaken", "{a}, x : ν, t : 'a ⊢ x = a ≉ false", [differ]),
];

/** `"ab ba"` swaps `a` and `b`. */
function renaming(left: string, right: string = ""): Partial<Step> {
  const atom = (label: string) => term(label) as ReturnType<typeof name>;
  const pairs = (text: string) =>
    (text.match(/\w\w/g) ?? []).map(([from, to]) => [atom(from), atom(to)] as const);
  return { renaming: { left: pairs(left), right: pairs(right) } };
}

const rename = [
  accepts("rename", "{a, b} ⊢ b = a ≡ false", [APART], renaming("ab ba")),
  accepts("rename", "{n} ⊢ νm. m = n ≡ νm. m = n", ["{a} ⊢ νn. n = a ≡ νn. n = a"], renaming("an")),
  accepts("rename", "n ~[n^m] m", ["a ~[^a] a"], renaming("an", "am")),
  accepts("rename", "{b}, x : ν ⊢ x = b ≉ false", [differ], renaming("ab")),
  accepts(
    "rename",
    "true ~[<a, <m, >k | a^m, m^a] true",
    ["true ~[<n, <m, >n | n^m, m^n] true"],
    renaming("na", "nk"),
  ),
  rejects("renaming-not-injective", "rename", "{a} ⊢ a = a ≡ false", [APART], renaming("ba")),
  rejects("name-listed-twice", "rename", "a = a ~[<a] false", ["a = b ~[<a, <b] false"], renaming("ba")),
  rejects("name-listed-twice", "rename", "false ~[>a] a = a", ["false ~[>a, >b] a = b"], renaming("", "ba")),
  rejects(
    "not-a-name",
    "rename",
    "{a}, x : ν ⊢ a = x ≡ false",
    ["{a, b}, x : ν ⊢ a = b ≡ false"],
    renaming("bx"),
  ),
  rejects("not-a-name", "rename", "{a}, x : ν ⊢ a = a ≉ false", [differ], renaming("xa")),
  rejects("names-changed", "rename", "λx:ν. x = n ~[^n] λx:ν. false", [secret], renaming("")),
  rejects("names-changed", "rename", "{a, b} ⊢ a = b ≉ false", [APART], renaming("")),
  rejects(
    "names-changed",
    "rename",
    "true ~[<n, <m | n^m, m^n] true",
    ["true ~[<n, <m | ^n, ^m] true"],
    renaming(""),
  ),
  rejects("premise-context", "rename", "{a, b}, x : ν ⊢ a = b ≡ false", [APART], renaming("")),
  rejects(
    "result-mismatch",
    "rename",
    "{n} ⊢ νn. n = n ≡ νn. false",
    ["{a} ⊢ νn. n = a ≡ νn. false"],
    renaming("an"),
  ),
  // An equation has one set of names, so a renaming of the right side alone counts for nothing.
  rejects("result-mismatch", "rename", "{a, b} ⊢ a ≡ b", ["{a, b} ⊢ a ≡ a"], renaming("", "ab ba")),
];

function values(...triples: [string, string, string?][]): Partial<Step> {
  return {
    values: triples.map(([x, left, right = left]) => ({
      variable: term(x) as ReturnType<typeof variable>,
      left: term(left),
      right: term(right),
    })),
  };
}

const xAlone = "x : ν ⊢ x ≡ x";
const unused = "x : ν ⊢ true ≡ true";
const ignored = "x : ν ⊢ true ≡ (λz:ν. true) x";
const substitute = [
  rejects("variable-out-of-scope", "substitute", "true ≡ true", ["p : o ⊢ true ≡ true"], {
    values: [{ variable: variable("p"), left: term("q"), right: term("q") }],
  }),
  accepts("substitute", "y : ν ⊢ y = y ≡ true", [same], values(["x", "y"])),
  accepts(
    "substitute",
    "x : ν, y : ν ⊢ y = x ≈ y = x",
    ["x : ν, y : ν ⊢ x = y ≈ x = y"],
    values(["x", "y"], ["y", "x"]),
  ),
  accepts("substitute", "a ~[a^b] b", ["x : ν ⊢ x ~[a^b] x", "a ~[a^b] b"], values(["x", "a", "b"])),
  accepts(
    "substitute",
    "a ~[a^b | ^a] b",
    ["x : ν ⊢ x ~[a^b | ^a] x", "a ~[a^b | ^a] b"],
    values(["x", "a", "b"]),
  ),
  rejects("not-a-value", "substitute", "new = new ≡ true", [same], values(["x", "new"])),
  rejects("not-a-value", "substitute", "h : o → ν ⊢ h true = h true ≡ true", [same], values(["x", "h true"])),
  rejects(
    "not-a-value",
    "substitute",
    "(λx:ν. x) a ~[^a] a",
    ["x : ν ⊢ x ~[^a] x", "(λx:ν. x) a ~[^a] a"],
    values(["x", "(λx:ν. x) a", "a"]),
  ),
  rejects(
    "not-a-value",
    "substitute",
    "a ~[^a] (λx:ν. x) a",
    ["x : ν ⊢ x ~[^a] x", "a ~[^a] (λx:ν. x) a"],
    values(["x", "a", "(λx:ν. x) a"]),
  ),
  rejects("not-a-variable", "substitute", "{a, b} ⊢ a = a ≡ false", [APART], values(["b", "a"])),
  rejects("value-type", "substitute", "true ≡ true", [unused], values(["x", "true"])),
  rejects(
    "values-differ",
    "substitute",
    "{a, b} ⊢ a ≡ b",
    ["{a, b}, x : ν ⊢ x ≡ x"],
    values(["x", "a", "b"]),
  ),
  rejects("wrong-judgement", "substitute", "{a}, y : ν ⊢ y = a ≉ false", [differ], values(["x", "y"])),
  rejects("premise-count", "substitute", "true ≡ true", [unused, "true ≡ true"], values(["x", "a"])),
  rejects("premise-count", "substitute", "n = n ~[<n] false", [secretTest], values(["x", "n"])),
  rejects(
    "values-not-related",
    "substitute",
    "n = n ~[<n] false",
    [secretTest, "true ~[<n] true"],
    values(["x", "n"]),
  ),
  rejects(
    "premise-context",
    "substitute",
    "n = n ~[<n] false",
    [secretTest, "n ~[^n] n"],
    values(["x", "n"]),
  ),
  rejects(
    "premise-context",
    "substitute",
    "a ~[^a | ^a] a",
    ["x : ν ⊢ x ~[^a | ^a] x", "a ~[^a] a"],
    values(["x", "a"]),
  ),
  rejects("premise-context", "substitute", "{a} ⊢ a ≡ a", [xAlone], values(["x", "a"])),
  rejects("premise-context", "substitute", "νn. λx:ν. x = n ≡ λx:ν. false", [privateName()], values()),
  rejects("variable-out-of-scope", "substitute", "true ≡ (λz:ν. true) y", [ignored], values(["x", "y"])),
  rejects("name-out-of-scope", "substitute", "true ≡ (λz:ν. true) a", [ignored], values(["x", "a"])),
  rejects("variable-dropped", "substitute", "true ≡ true", [unused], values()),
  rejects("result-mismatch", "substitute", "x : ν, y : ν ⊢ x ≡ y", [xAlone], values(["x", "y"])),
  rejects("result-mismatch", "substitute", "x : ν, y : ν ⊢ y ≡ x", [xAlone], values(["x", "y"])),
  rejects(
    "result-mismatch",
    "substitute",
    "{n} ⊢ νn. n ≡ νn. n",
    ["{n}, x : ν ⊢ νn. x ≡ νn. x"],
    values(["x", "n"]),
  ),
];

function instance(
  from: string,
  to: string,
  ...successors: [string, string, string, string][]
): Partial<Step> {
  const variables = successors.map(
    ([x, old, y, now]) => [variable(x, type(old)), variable(y, type(now))] as const,
  );
  return { instance: { types: [[type(from) as TypeVariable, type(to)]], variables } };
}

const generic = by("beta_id", "t : 'a ⊢ (λu:'a. u) t ≡ t");
const identity = given("λt:'a. t ≡ λt:'a. t");
const toName = instance("'a", "ν", ["t", "'a", "x", "ν"]);
const aName = {
  instance: { ...toName.instance!, variables: [[variable("t", type("'a")), name("a") as never]] },
};
const instantiate = [
  accepts("instantiate", "x : ν ⊢ (λy:ν. y) x ≡ x", [generic], toName),
  accepts("instantiate", "λf:ν → o. f ~[] λg:ν → o. g", ["λt:'a. t ~[] λt:'a. t"], instance("'a", "ν → o")),
  rejects(
    "not-a-type-variable",
    "instantiate",
    "λx:ν. x ≡ λx:ν. x",
    ["λp:o. p ≡ λp:o. p"],
    instance("o", "ν"),
  ),
  rejects("wrong-judgement", "instantiate", "{a}, x : ν ⊢ x = a ≉ false", [differ], instance("'a", "ν")),
  rejects("premise-context", "instantiate", "x : ν ⊢ (λy:ν. y) x ≈ x", [generic], toName),
  rejects(
    "variable-type",
    "instantiate",
    "p : o ⊢ true ≡ true",
    ["t : 'a ⊢ true ≡ true"],
    instance("'a", "ν", ["t", "'a", "p", "o"]),
  ),
  rejects(
    "variable-type",
    "instantiate",
    "t : 'a ⊢ true ≡ true",
    ["t : 'a ⊢ true ≡ true"],
    instance("'a", "ν"),
  ),
  rejects("variable-type", "instantiate", "{a} ⊢ a ≡ a", ["{a}, t : 'a ⊢ t ≡ t"], aName as Partial<Step>),
  rejects("variables-changed", "instantiate", "true ≡ true", ["t : 'a ⊢ true ≡ true"], toName),
  rejects("result-mismatch", "instantiate", "x : ν ⊢ (λy:ν. x) x ≡ x", [generic], toName),
  rejects("result-mismatch", "instantiate", "x : ν ⊢ (λy:ν. y) x ≡ new", [generic], toName),
  rejects(
    "result-mismatch",
    "instantiate",
    "λp:o. p ≡ λp:o. p",
    ["λt:'a. t ≡ λt:'a. t"],
    instance("'a", "ν"),
  ),
  // The very same terms are no instance once their types change.
  ofStep("instantiate: shared sides", "result-mismatch", {
    ...by("instantiate", "true ≡ true", [identity], instance("'a", "ν")),
    conclusion: identity.conclusion,
  }),
];

export const LEMMAS: readonly Example[] = [...lemma, ...weaken, ...rename, ...substitute, ...instantiate];
