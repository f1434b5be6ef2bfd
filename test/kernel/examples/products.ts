// Products and unit.
import * as K from "../../../src/kernel/index.ts";
import { ACCEPTED, accepts, ofAction, ofStep, rejects, type Example } from "../example.ts";
import { by, given, term, theoremOf } from "../notation.ts";

const constructors = [
  ofAction("a projection of a boolean", "not-a-product", () => K.projection("fst", K.TRUE)),
  ofAction("a pair of a forged term", "not-a-term", () => K.pair({ ...K.TRUE }, K.TRUE)),
  ofAction("a product of a forged type", "not-a-type", () => K.product({ ...K.BOOL }, K.BOOL)),
  ofAction("a product with a forged type", "not-a-type", () => K.product(K.BOOL, { ...K.BOOL })),
];

const equations = [
  accepts("beta_pair", "(true, new).1 ≡ true"),
  accepts("beta_pair", "(true, new).2 ≡ new"),
  rejects("result-mismatch", "beta_pair", "(true, false).1 ≡ false"),
  rejects("result-mismatch", "beta_pair", "(true, false).2 ≡ true"),
  rejects("not-a-redex", "beta_pair", "u : o × o ⊢ u.1 ≡ true"),
  rejects("not-a-redex", "beta_pair", "if (true, true).1 then true else true ≡ true"),
  rejects("not-a-redex", "beta_pair", "((true, true), false) ≡ ((true, true), false)"),
  accepts("eta_pair", "u : o × ν ⊢ u ≡ (u.1, u.2)"),
  rejects("not-a-value", "eta_pair", "νn. (n, n) ≡ ((νn. (n, n)).1, (νn. (n, n)).2)"),
  rejects("result-mismatch", "eta_pair", "u : o × o ⊢ u ≡ (u.2, u.1)"),
  accepts("eta_unit", "w : ν → unit ⊢ w new ≡ ()"),
  rejects("result-mismatch", "eta_unit", "true ≡ false"),
  accepts("beta", "{a} ⊢ (λu:ν × unit. u) (a, ()) ≡ (a, ())"),
  rejects("not-a-value", "beta", "(λu:ν × o. u.1 = u.1) (new, true) ≡ (new, true).1 = (new, true).1"),
  rejects("not-a-value", "beta", "(λu:o × ν. u.2 = u.2) (true, new) ≡ (true, new).2 = (true, new).2"),
  rejects("sides-differ", "refl", "u : o × o ⊢ u.1 ≡ u.2"),
  rejects("sides-differ", "refl", "w : unit ⊢ () ≡ w"),
  accepts("nu_lift", "(true, νn. n) ≡ νn. (true, n)"),
  rejects("not-a-frame-without-the-name", "nu_lift", "{n} ⊢ (n, νn. n) ≡ νn. (n, n)"),
  accepts("beta_u", "(λx:ν. (x, x).1) new ≡ ((λx:ν. (x, x)) new).1"),
  rejects("premise-mismatch", "cong_u", "u : o × o ⊢ u.1 ≡ u.2", ["u : o × o ⊢ u ≡ u"]),
];

const FIRST = by("beta_pair", "p : o, q : o ⊢ (p, q).1 ≡ p");
const SAME = "p : o, q : o ⊢ (p, q) ≡ (p, q)";

const cases = [
  accepts("tuple_cases", "u : o × o ⊢ u ≡ u", [SAME]),
  accepts("tuple_cases", "w : unit ⊢ w ≈ ()", ["() ≈ ()"]),
  accepts("tuple_cases", "u : ν × o ⊢ u ~[<n] u", ["x : ν, p : o ⊢ (x, p) ~[<n] (x, p)"]),
  rejects("case-mismatch", "tuple_cases", "u : o × o ⊢ u.1 ≡ u.2", [FIRST]),
  rejects("variable-type", "tuple_cases", "r : o ⊢ true ≡ true", ["true ≡ true"]),
  rejects("variable-type", "tuple_cases", "u : ν × o ⊢ true ≡ true", ["p : o, q : o ⊢ true ≡ true"]),
  // A part that is not new would say something about a variable of the goal.
  rejects("premise-context", "tuple_cases", "p : o, u : o × o ⊢ u.1 ≡ p", [FIRST]),
  rejects("premise-context", "tuple_cases", "w : unit ⊢ true ≡ true", ["p : o ⊢ true ≡ true"]),
  rejects("premise-context", "tuple_cases", "u : o × o ⊢ u ≡ u", ["p : o, q : o ⊢ (p, q) ≈ (p, q)"]),
  rejects("not-one-new-atom", "tuple_cases", "true ≡ true", ["true ≡ true"]),
];

const relations = [
  accepts("rel_unit", "() ~[<n] ()"),
  accepts("rel_unit", "() ~[|] ()"),
  rejects("not-the-constant", "rel_unit", "true ~[] true"),
  accepts("rel_pair", "(a, true) ~[a^b] (b, true)", ["a ~[a^b] b", "true ~[a^b] true"]),
  rejects("premise-mismatch", "rel_pair", "(a, true) ~[a^b] (b, false)", ["a ~[a^b] b", "true ~[a^b] true"]),
  accepts("rel_fst", "u : o × o ⊢ u.1 ~[] u.1", ["u : o × o ⊢ u ~[] u"]),
  accepts("rel_snd", "u : o × o ⊢ u.2 ~[|] u.2", ["u : o × o ⊢ u ~[|] u"]),
  rejects("wrong-form", "rel_fst", "u : o × o ⊢ u.1 ~[] u.2", ["u : o × o ⊢ u ~[] u"]),
  rejects("wrong-form", "rel_snd", "u : o × o ⊢ u.1 ~[] u.2", ["u : o × o ⊢ u ~[] u"]),
];

const SHARES = { context: term("λw:ν × ν. w.1 = w.2") };
const refutations = [
  accepts("distinguish", "νn. (n, n) ≉ (new, new)", [], SHARES),
  rejects("same-result", "distinguish", "νn m. (n, m) ≉ (new, new)", [], SHARES),
];

const hidden = by("trans", "true ≡ true", [
  by("sym", "true ≡ (true, ()).1", [by("beta_pair", "(true, ()).1 ≡ true")]),
  by("beta_pair", "(true, ()).1 ≡ true"),
]);
const lemma = by("lemma", "true ≡ true", [], { theorem: theoremOf(hidden, ["products"]) });
const strictly = (title: string, step: K.Step) =>
  ofStep(title, "extension-not-enabled", step, ["predicated"]);

const extension = [
  ofStep("products inside a proof", ACCEPTED, hidden, ["products"]),
  strictly("a product on the left", by("beta_pair", "(true, ()).1 ≡ true")),
  strictly(
    "a product on the right",
    by("distinguish", "true ≉ (false, ()).1", [], { context: term("λp:o. p") }),
  ),
  strictly(
    "a product in a context",
    by("distinguish", "true ≉ false", [], { context: term("λp:o. (p, p).1") }),
  ),
  strictly("a product in a variable's type", given("w : unit ⊢ true ≡ true")),
  strictly("a product in a hypothesis", by("refl", "(h : (true, ()).1 ≡ true) ⊢ true ≡ true")),
  strictly("a product in a lemma's proof", lemma),
  ofStep("a symmetry over products", "extension-not-enabled", by("rel_unit", "() ~[|] ()"), ["products"]),
];

export const PRODUCTS: readonly Example[] = [
  ...constructors,
  ...equations,
  ...cases,
  ...relations,
  ...refutations,
  ...extension,
];
