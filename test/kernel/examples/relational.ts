// Figure 4, the rules of it that carry over to `~[R | L]`, and the ways to `≈` and `≉`.
import type { Step } from "../../../src/kernel/index.ts";
import { accepts, rejects, type Example } from "../example.ts";
import { by, term } from "../notation.ts";

/** The rules that `~[R]` and `~[R | L]` share. `L` fixes every left name. */
function shared(prefix: "rel" | "pred"): Example[] {
  const at = (span: string, kind: string = prefix): string => {
    const fixed = [...span.matchAll(/(?:^|, )[<^]?(\w)/g)].map(([, left]) => `^${left}`);
    return kind === "rel" ? `~[${span}]` : `~[${span} | ${fixed.join(", ")}]`;
  };
  const otherKind = prefix === "rel" ? "pred" : "rel";
  const [none, ab] = [at(""), at("a^b")];
  const rule = (name: string) => `${prefix}_${name}`;
  const [before, middle, after] = ["{a} ⊢ a = a ≡ true", `true ${ab} true`, "{b} ⊢ true ≡ b = b"];
  const [hidden, opened] = [at("a^b, <c"), at("a^b, <c, ^n")];
  return [
    accepts(rule("eq"), `a = a ${ab} b = b`, [before, middle, after]),
    rejects("premise-context", rule("eq"), `a = a ${ab} b = b`, ["{a} ⊢ a = a ≈ true", middle, after]),
    rejects("premise-context", rule("eq"), `a = a ${ab} b = b`, [before, middle, "{b} ⊢ true ≈ b = b"]),
    rejects("premise-context", rule("eq"), `true ${ab} b = b`, ["{b} ⊢ true ≡ true", middle, after]),
    rejects("premise-context", rule("eq"), `a = a ${ab} true`, [before, middle, "{a} ⊢ true ≡ true"]),
    rejects("premise-context", rule("eq"), `a = a ${ab} b = b`, [before, `true ${at("<a, >b")} true`, after]),
    rejects("premise-context", rule("eq"), `a = a ${ab} b = b`, [
      before,
      `true ${at("a^b", otherKind)} true`,
      after,
    ]),
    rejects("middle-terms-differ", rule("eq"), `false ${ab} b = b`, ["{a} ⊢ false ≡ false", middle, after]),
    rejects("middle-terms-differ", rule("eq"), `a = a ${ab} false`, [before, middle, "{b} ⊢ false ≡ false"]),
    rejects("premise-mismatch", rule("eq"), `false ${ab} b = b`, [before, middle, after]),

    accepts(rule("var"), `f : ν → o ⊢ f ${none} f`),
    rejects("not-one-variable", rule("var"), `x : ν, y : ν ⊢ x ${none} y`),
    rejects("not-one-variable", rule("var"), `n ${at("<n, >n")} n`),
    rejects("variable-out-of-scope", rule("var"), `x ${none} x`),
    rejects("wrong-judgement", rule("var"), `x : ν ⊢ x ${at("", otherKind)} x`),
    accepts(rule("true"), `true ${ab} true`),
    accepts(rule("false"), `false ${none} false`),
    rejects("not-the-constant", rule("true"), `true ${none} false`),
    rejects("not-the-constant", rule("true"), `false ${none} true`),
    rejects("not-the-constant", rule("false"), `false ${none} true`),

    accepts(rule("app"), `f : ν → o ⊢ f a ${ab} f b`, [`f : ν → o ⊢ f ${ab} f`, `f : ν → o ⊢ a ${ab} b`]),
    rejects("premise-mismatch", rule("app"), `f : ν → o ⊢ f c ${hidden} f b`, [
      `f : ν → o ⊢ f ${hidden} f`,
      `f : ν → o ⊢ a ${hidden} b`,
    ]),
    rejects("wrong-form", rule("app"), `a = a ${ab} b = b`, [`a ${ab} b`, `a ${ab} b`]),
    accepts(rule("test"), `a = a ${ab} b = b`, [`a ${ab} b`, `a ${ab} b`]),
    rejects("wrong-form", rule("test"), `true ${ab} b = b`, [`a ${ab} b`, `a ${ab} b`]),
    rejects("wrong-form", rule("test"), `a = a ${ab} true`, [`a ${ab} b`, `a ${ab} b`]),
    rejects("premise-mismatch", rule("test"), `c = a ${hidden} b = b`, [`a ${hidden} b`, `a ${hidden} b`]),
    rejects("premise-context", rule("test"), `a = a ${at("<a, >b")} b = b`, [`a ${ab} b`, `a ${ab} b`]),
    accepts(rule("if"), `if true then a else a ${ab} if true then b else b`, [
      middle,
      `a ${ab} b`,
      `a ${ab} b`,
    ]),
    rejects(
      "premise-mismatch",
      rule("if"),
      `if true then true else true ${ab} if true then true else false`,
      [middle, middle, middle],
    ),

    accepts(rule("bool_cases"), `p : o ⊢ if p then a else a ${ab} b`, [
      `if true then a else a ${ab} b`,
      `if false then a else a ${ab} b`,
    ]),
    rejects("case-mismatch", rule("bool_cases"), `p : o ⊢ p ${ab} true`, [middle, middle]),
    rejects("variable-type", rule("bool_cases"), `x : ν ⊢ true ${ab} true`, [middle, middle]),

    accepts(rule("name"), `a ${ab} b`),
    rejects("names-not-paired", rule("name"), `n ${at("<n, >n")} n`),
    rejects("names-not-paired", rule("name"), `a ${at("a^b, b^a")} a`),
    rejects("names-not-paired", rule("name"), `x : ν ⊢ x ${ab} x`),

    accepts(rule("name_cases"), `x : ν ⊢ x = c ${hidden} false`, [
      `a = c ${hidden} false`,
      `n = c ${opened} false`,
    ]),
    rejects("premise-count", rule("name_cases"), `x : ν ⊢ x = a ${ab} false`, [
      `n = a ${at("a^b, ^n")} false`,
    ]),
    rejects("premise-count", rule("name_cases"), `x : ν ⊢ x ${none} x`, [
      `n ${at("^n")} n`,
      `n ${at("^n")} n`,
    ]),
    rejects("case-mismatch", rule("name_cases"), `x : ν ⊢ x = a ${ab} false`, [
      `false ${ab} false`,
      `n = a ${at("a^b, ^n")} false`,
    ]),
    rejects("not-one-new-atom", rule("name_cases"), `x : ν ⊢ x = a ${ab} true`, [
      `a = a ${ab} true`,
      `a = a ${ab} true`,
    ]),
    // The fresh name is new on the left, but private on the right.
    rejects("name-listed-twice", rule("name_cases"), `x : ν ⊢ true ${at(">n")} x = n`, [
      `true ${at("^n")} n = n`,
    ]),
    rejects("premise-context", rule("name_cases"), `x : ν ⊢ true ${none} true`, [
      `true ${at("<n, >n")} true`,
    ]),
    rejects("variable-type", rule("name_cases"), `p : o ⊢ true ${none} true`, [`true ${at("^n")} true`]),
  ];
}

const binders = [
  accepts("rel_lam", "λx:ν. x = a ~[a^b] λy:ν. y = b", ["z : ν ⊢ z = a ~[a^b] z = b"]),
  rejects("premise-context", "rel_lam", "λp:o. a ~[<a, >b] λp:o. b", ["p : o ⊢ a ~[a^b] b"]),
  rejects("premise-context", "rel_lam", "λp:o. p ~[] λp:o. p", ["p : o ⊢ p ~[^a] p"]),
  rejects("premise-context", "rel_lam", "λp:o. p ~[^a] λp:o. p", ["p : o ⊢ p ~[] p"]),
  rejects("premise-context", "rel_lam", "λp:o. p ~[] λp:o. p", ["p : o ⊢ p ~[|] p"]),
  rejects("not-one-new-atom", "rel_lam", "x : ν ⊢ λx:ν. x ~[] λy:ν. x", ["x : ν ⊢ x ~[] x"]),
  rejects("premise-mismatch", "rel_lam", "λp:o. p ~[] λp:o. true", ["p : o ⊢ p ~[] p"]),

  accepts("rel_nu_left", "νn. n = a ~[^a] false", ["m = a ~[^a, <m] false"]),
  accepts("rel_nu_left", "νn. n = n ~[>n] n = n", ["n = n ~[>n, <n] n = n"]),
  accepts("rel_nu_right", "false ~[^a] νn. n = a", ["false ~[>n, ^a] n = a"]),
  accepts("rel_nu_both", "νn. n ~[] νm. m", ["a ~[a^b] b"]),
  rejects("premise-context", "rel_nu_left", "νn. true ~[] true", ["x : ν ⊢ true ~[<n] true"]),
  rejects("premise-context", "rel_nu_left", "νn. true ~[] true", ["true ~[<n | ^n] true"]),
  // The rules as they stand in a copy of the paper that has lost its arrows.
  rejects("other-side-changed", "rel_nu_left", "νn. true ~[] true", ["true ~[^n] true"]),
  rejects("other-side-changed", "rel_nu_right", "true ~[] νn. true", ["true ~[^n] true"]),
  rejects("not-one-new-entry", "rel_nu_left", "νn. n ~[>n] n", ["n ~[^n] n"]),
  rejects("not-one-new-entry", "rel_nu_right", "n ~[<n] νn. n", ["n ~[^n] n"]),
  rejects("not-one-new-entry", "rel_nu_both", "νn. true ~[] νm. true", ["true ~[<n, >m] true"]),
  rejects("not-one-new-entry", "rel_nu_left", "νn. a ~[<a, >b, >c] b", ["a ~[a^b, <n, >c, <k] b"]),
  rejects("not-one-new-entry", "rel_nu_both", "νn. a ~[^a, ^b] νn. b", ["a ~[a^b, b^a, ^n] b"]),
  rejects("not-one-new-entry", "rel_nu_left", "νa. a ~[^a] a", ["a ~[^a] a"]),
  rejects("not-one-new-atom", "rel_nu_both", "νn. true ~[] νm. true", ["true ~[<n] true"]),
  rejects("other-side-changed", "rel_nu_left", "νn. true ~[] false", ["true ~[<n] true"]),
  rejects("premise-mismatch", "rel_nu_left", "νn. false ~[] true", ["true ~[<n] true"]),
  rejects("premise-mismatch", "rel_nu_both", "νn. n ~[^a] νm. a", ["n ~[^a, n^m] m"]),
  rejects("premise-mismatch", "rel_nu_both", "λx:ν. x ~[] λx:ν. x", ["n ~[^n] n"]),
  rejects("wrong-judgement", "rel_nu_left", "νn. true ~[|] true", ["true ~[<n | ^n] true"]),
];

/** Example (6) of the paper. */
export function privateName(): Step {
  const cases = by("rel_name_cases", "x : ν ⊢ x = n ~[<n] false", ["m = n ~[<n, ^m] false"]);
  const opened = by("rel_lam", "λx:ν. x = n ~[<n] λx:ν. false", [cases]);
  const related = by("rel_nu_left", "νn. λx:ν. x = n ~[] λx:ν. false", [opened]);
  return by("equiv_rel", "νn. λx:ν. x = n ≈ λx:ν. false", [related]);
}

const equivalence = [
  accepts("equiv_eq", "{a} ⊢ a = a ≈ true", ["{a} ⊢ a = a ≡ true"]),
  rejects("premise-mismatch", "equiv_eq", "{a} ⊢ a = a ≈ false", ["{a} ⊢ a = a ≡ true"]),
  rejects("premise-context", "equiv_eq", "true ≈ true", ["true ~[] true"]),
  rejects("wrong-judgement", "equiv_eq", "true ≉ true", ["true ≡ true"]),
  accepts("equiv_rel", "{a, b} ⊢ a ≈ a", ["a ~[^b, ^a] a"]),
  accepts("equiv_sym", "λx:ν. false ≈ νn. λx:ν. x = n", [privateName()]),
  rejects("premise-context", "sym", "λx:ν. false ≡ νn. λx:ν. x = n", [privateName()]),
  rejects("span-not-the-identity", "equiv_rel", "{a, b} ⊢ a ≈ b", ["a ~[a^b, b^a] b"]),
  rejects("span-not-the-identity", "equiv_rel", "{n} ⊢ λx:ν. x = n ≈ λx:ν. false", [
    privateName().premises[0].premises[0],
  ]),
  rejects("span-not-the-identity", "equiv_rel", "{a} ⊢ true ≈ true", ["true ~[] true"]),
  rejects("premise-context", "equiv_rel", "true ≈ true", ["x : ν ⊢ true ~[] true"]),
  rejects("premise-context", "equiv_rel", "true ≈ true", ["true ~[|] true"]),
  rejects("premise-mismatch", "equiv_rel", "true ≈ false", ["true ~[] true"]),
];

const inContext = (text: string) => ({ context: term(text) });
const refutation = [
  accepts("distinguish", "νn. λp:o. n ≉ λp:o. new", [], inContext("λh:o → ν. h true = h true")),
  accepts("distinguish", "{a}, x : ν, p : o ⊢ x = a ≉ p", [], inContext("λt:ν → o → o. t a false")),
  rejects(
    "argument-type",
    "distinguish",
    "{a}, x : ν, p : o ⊢ x = a ≉ p",
    [],
    inContext("λt:o → ν → o. t false a"),
  ),
  rejects("not-a-function", "distinguish", "true ≉ false", [], inContext("true")),
  rejects("not-a-term", "distinguish", "true ≉ false"),
  rejects("same-result", "distinguish", "true ≉ false", [], inContext("λp:o. true")),
  rejects("same-result", "distinguish", "νn. λx:ν. x = n ≉ λx:ν. false", [], inContext("λf:ν → o. νn. f n")),
  rejects("program-not-boolean", "distinguish", "new ≉ new", [], inContext("λx:ν. x")),
  rejects("context-not-closed", "distinguish", "true ≉ false", [], inContext("λp:o. if true then p else q")),
  rejects("name-out-of-scope", "distinguish", "true ≉ false", [], inContext("λp:o. if a = a then p else p")),
  ...[
    ["(λf:'a → 'a. true) (λx:'a. x) ≉ false", "λp:o. p"],
    ["false ≉ (λf:'a → 'a. true) (λx:'a. x)", "λp:o. p"],
    ["true ≉ false", "λp:o. (λf:'a → 'a. p) (λx:'a. x)"],
  ].map(([goal, context]) =>
    rejects("type-variable-in-refutation", "distinguish", goal, [], inContext(context)),
  ),
];

export const RELATIONAL: readonly Example[] = [
  ...shared("rel"),
  ...shared("pred"),
  ...binders,
  ...equivalence,
  ...refutation,
];
