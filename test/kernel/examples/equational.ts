// Figure 3, and the rules that `≈` shares with it.
import { accepts, rejects, type Example } from "../example.ts";
import { by } from "../notation.ts";

/** `refl` is the kernel's α-equivalence. */
const alpha = [
  accepts("refl", "νn. λx:ν. x = n ≡ νm. λy:ν. y = m"),
  accepts("refl", "λx:ν. λx:ν. x ≡ λx:ν. λy:ν. y"),
  accepts("refl", "λx:ν. λy:ν. x = y ≡ λy:ν. λx:ν. y = x"),
  ...[
    "true ≡ false",
    "{a, b} ⊢ a ≡ b",
    "λx:ν. λx:ν. x ≡ λx:ν. λy:ν. x",
    "λx:ν. λy:ν. x = y ≡ λy:ν. λx:ν. x = y",
    "νn m. n = m ≡ νn m. n = n",
    "{n} ⊢ νn. n ≡ νm. n",
    "{n} ⊢ νm. n ≡ νn. n",
    "x : ν ⊢ λy:ν. x ≡ λx:ν. x",
    "λp:o. true ≡ λp:o. false",
    "{a} ⊢ λx:ν. x ≡ λx:ν. a",
    "{a, b} ⊢ λx:ν. a ≡ λx:ν. b",
    "{a}, f : ν → o ⊢ f a ≡ a = a",
    "p : o ⊢ if p then true else true ≡ if p then true else false",
  ].map((goal) => rejects("sides-differ", "refl", goal)),
];

/** Equality and congruence, for `≡` or for `≈`. */
function congruence(is: string, prefix: string): Example[] {
  const other = is === "≡" ? "≈" : "≡";
  const [sym, trans, congU, congLam, congNu] = ["sym", "trans", "cong_u", "cong_lam", "cong_nu"].map(
    (rule) => prefix + rule,
  );
  const same = `{a} ⊢ a = a ${is} true`;
  const redex = `{a} ⊢ true ${is} (λp:o. p) true`;
  return [
    accepts(sym, `{a} ⊢ true ${is} a = a`, [same]),
    rejects("premise-mismatch", sym, `{a} ⊢ false ${is} a = a`, [same]),
    rejects("premise-mismatch", sym, `{a} ⊢ true ${is} false`, [same]),
    rejects("premise-context", sym, `{a, b} ⊢ true ${is} a = a`, [same]),
    rejects("premise-context", sym, `{a}, x : ν ⊢ true ${is} a = a`, [same]),
    rejects("premise-context", sym, `{a} ⊢ true ${is} a = a`, [`{a} ⊢ a = a ${other} true`]),
    rejects("wrong-judgement", sym, `{a} ⊢ true ${other} a = a`, [`{a} ⊢ a = a ${other} true`]),
    rejects("premise-count", sym, `{a} ⊢ true ${is} a = a`, [same, same]),

    accepts(trans, `{a} ⊢ a = a ${is} (λp:o. p) true`, [same, redex]),
    rejects("middle-terms-differ", trans, `{a} ⊢ a = a ${is} false`, [same, `{a} ⊢ false ${is} false`]),
    rejects("premise-mismatch", trans, `{a} ⊢ a = a ${is} false`, [same, redex]),
    rejects("premise-context", trans, same, [same, `true ${is} true`]),
    rejects("premise-count", trans, same, [same]),

    accepts(congU, `{a}, h : o → ν ⊢ h (a = a) ${is} h true`, [`{a}, h : o → ν ⊢ a = a ${is} true`]),
    accepts(congU, `{a} ⊢ (λp:o. λq:o. q) true false ${is} (λq:o. q) false`, [
      `{a} ⊢ (λp:o. λq:o. q) true ${is} λq:o. q`,
    ]),
    ...["□ = a", "a = □", "if true then □ else a", "if true then a else □"].map((frame) =>
      accepts(congU, `{a} ⊢ ${frame.replace("□", "(λx:ν. x) a")} ${is} ${frame.replace("□", "a")}`, [
        `{a} ⊢ (λx:ν. x) a ${is} a`,
      ]),
    ),
    accepts(congU, `{a} ⊢ if a = a then a else a ${is} if true then a else a`, [same]),
    ...[
      `if a = a then true else true ${is} if true then false else true`,
      `if a = a then a else a ${is} if false then a else a`,
      `(λp:o. a = a) true ${is} (λp:o. true) true`,
      `λp:o. a = a ${is} λp:o. true`,
      `νn. a = a ${is} νn. true`,
    ].map((sides) => rejects("premise-mismatch", congU, `{a} ⊢ ${sides}`, [same])),

    accepts(congLam, `λx:ν. (λy:ν. y) x ${is} λz:ν. z`, [`y : ν ⊢ (λy:ν. y) y ${is} y`]),
    rejects("premise-context", congLam, `λx:ν. x ${is} λx:ν. x`, [`{a}, x : ν ⊢ x ${is} x`]),
    rejects("premise-context", congLam, `λx:ν. x ${is} λx:ν. x`, [`x : ν ⊢ x ${other} x`]),
    // A call of a variable does not bind it.
    rejects("premise-mismatch", congLam, `{a}, f : ν → o, g : ν → o ⊢ f a ${is} g a`, [
      `{a}, f : ν → o, g : ν → o, e : ν → o ⊢ a ${is} a`,
    ]),
    // The opened variable is in the context already, so the right side would be captured.
    rejects("not-one-new-atom", congLam, `x : ν ⊢ λx:ν. x ${is} λy:ν. x`, [`x : ν ⊢ x ${is} x`]),
    rejects("not-one-new-atom", congLam, `λx:ν. x ${is} λx:ν. x`, [`x : ν, y : ν ⊢ x ${is} x`]),
    rejects("not-one-new-atom", congLam, `z : ν ⊢ λx:ν. x ${is} λx:ν. x`, [`x : ν, y : ν ⊢ x ${is} x`]),
    rejects("premise-mismatch", congLam, `λp:o. true ${is} λp:o. p`, [`p : o ⊢ p ${is} p`]),
    rejects("premise-mismatch", congLam, `λp:o. p ${is} λp:o. true`, [`p : o ⊢ p ${is} p`]),
    rejects("premise-mismatch", congLam, `λp:o. true ${is} λp:o. true`, [`x : ν ⊢ true ${is} true`]),
    rejects("premise-mismatch", congLam, `νn. n ${is} νn. n`, [`x : ν ⊢ x ${is} x`]),
    rejects("premise-mismatch", congLam, `true ${is} true`, [`x : ν ⊢ true ${is} true`]),

    accepts(congNu, `νn. n = n ${is} νm. true`, [same]),
    rejects("not-one-new-atom", congNu, `{a} ⊢ νa. a ${is} νn. a`, [`{a} ⊢ a ${is} a`]),
    rejects("premise-context", congNu, `νn. n = n ${is} νm. true`, [`{a} ⊢ a = a ${other} true`]),
    rejects("premise-context", congNu, `νn. n = n ${is} νm. true`, [`{a}, x : ν ⊢ a = a ${is} true`]),
    rejects("premise-mismatch", congNu, `νn. false ${is} νm. true`, [same]),
    rejects("premise-mismatch", congNu, `νn. n = n ${is} νm. false`, [same]),
    // What holds of a fresh name does not hold of every argument.
    rejects("premise-mismatch", congNu, `{a} ⊢ λx:ν. x = a ${is} λx:ν. false`, [
      `{a, n} ⊢ n = a ${is} false`,
    ]),
  ];
}

const functions = [
  accepts("beta", "{a} ⊢ (λx:ν. x = x) a ≡ a = a"),
  accepts("beta", "y : ν ⊢ (λx:ν. λy:ν. x = y) y ≡ λz:ν. y = z"),
  accepts("beta", "{n} ⊢ (λx:ν. νn. x = n) n ≡ νm. n = m"),
  accepts("beta", "{a} ⊢ (λx:ν. λx:ν. x) a ≡ λx:ν. x"),
  accepts("beta", "x : ν ⊢ (λx:ν. x = x) x ≡ x = x"),
  rejects("not-a-redex", "beta", "true ≡ true"),
  rejects("not-a-redex", "beta", "{a} ⊢ νn. n = a ≡ true"),
  rejects("not-a-redex", "beta", "{a} ⊢ (νn. λx:ν. x) a ≡ a"),
  rejects("not-a-value", "beta", "(λx:ν. x = x) new ≡ new = new"),
  rejects("not-a-value", "beta", "(λx:ν. λp:o. x) new ≡ λp:o. new"),
  rejects("not-a-value", "beta", "h : o → ν ⊢ (λx:ν. x = x) (h true) ≡ h true = h true"),
  rejects("result-mismatch", "beta", "y : ν ⊢ (λx:ν. λy:ν. x = y) y ≡ λy:ν. y = y"),
  rejects("result-mismatch", "beta", "{n} ⊢ (λx:ν. νn. x = n) n ≡ νn. n = n"),
  rejects("result-mismatch", "beta", "{n} ⊢ (λf:ν → o. νn. f n) (λx:ν. x = n) ≡ νn. (λx:ν. x = n) n"),
  rejects("result-mismatch", "beta", "{a} ⊢ (λx:ν. λx:ν. x) a ≡ λx:ν. a"),
  rejects("result-mismatch", "beta", "{a}, x : ν ⊢ (λx:ν. x = x) a ≡ a = x"),
  rejects("result-mismatch", "beta", "{a}, x : ν ⊢ (λx:ν. x) a ≡ x"),

  accepts("eta", "f : ν → o ⊢ f ≡ λx:ν. f x"),
  accepts("eta", "λx:ν. x ≡ λx:ν. (λx:ν. x) x"),
  rejects("not-an-expansion", "eta", "f : ν → o ⊢ f ≡ f"),
  rejects("not-an-expansion", "eta", "f : ν → o ⊢ f ≡ λx:ν. true"),
  rejects("not-an-expansion", "eta", "y : ν ⊢ λx:ν. true ≡ λx:ν. y = x"),
  rejects("not-an-expansion", "eta", "{a}, f : ν → o ⊢ f ≡ λx:ν. f a"),
  rejects("not-a-value", "eta", "νn. λp:o. n ≡ λp:o. (νn. λp:o. n) p"),
  rejects("variable-is-free", "eta", "x : ν ⊢ λy:ν. y = x ≡ λx:ν. (λy:ν. y = x) x"),
  rejects("result-mismatch", "eta", "f : ν → o, g : ν → o ⊢ f ≡ λx:ν. g x"),

  accepts("beta_id", "(λx:ν. x) new ≡ new"),
  rejects("not-the-identity", "beta_id", "true ≡ true"),
  rejects("not-the-identity", "beta_id", "y : ν ⊢ (λx:ν. y) new ≡ new"),
  rejects("not-the-identity", "beta_id", "t : o → o ⊢ t true ≡ true"),
  rejects("result-mismatch", "beta_id", "(λp:o. p) true ≡ false"),

  accepts("beta_u", "f : ν → o ⊢ (λx:ν. f x) new ≡ f ((λy:ν. y) new)"),
  accepts("beta_u", "p : o ⊢ (λx:ν. if p then true else x = x) new ≡ if p then true else (λx:ν. x = x) new"),
  accepts("beta_u", "{a} ⊢ (λx:ν. x = a) new ≡ (λx:ν. x) new = a"),
  rejects("not-a-redex", "beta_u", "true ≡ true"),
  rejects("not-a-redex", "beta_u", "f : ν → o ⊢ f new ≡ true"),
  ...[
    "x : ν ⊢ (λx:ν. x = x) new ≡ (λx:ν. x) new = x",
    "{a} ⊢ (λx:ν. x = a) new ≡ a = a",
    "{a} ⊢ (λx:ν. x = a) new ≡ (λx:ν. a) new = a",
    "{a} ⊢ (λx:ν. x = a) new ≡ (λx:ν. x) a = a",
    "{a, b} ⊢ (λx:ν. x = a) a ≡ (λx:ν. x) a = b",
    "{a} ⊢ (λx:ν. if true then x else a) a ≡ if true then (if true then a else a) else a",
    "(λx:ν. λp:o. x) new ≡ λp:o. (λx:ν. x) new",
    "(λx:ν. νn. x) new ≡ νn. (λx:ν. x) new",
  ].map((goal) => rejects("not-a-frame-without-the-variable", "beta_u", goal)),
];

const CHOICE = "if p then true else false";
const booleans = [
  accepts("if_true", "if true then new else νm. νk. k ≡ new"),
  accepts("if_false", "if false then true else false ≡ false"),
  rejects("condition-not-the-constant", "if_true", `p : o ⊢ ${CHOICE} ≡ true`),
  rejects("condition-not-the-constant", "if_false", "if true then true else false ≡ false"),
  rejects("condition-not-the-constant", "if_true", "true ≡ true"),
  rejects("result-mismatch", "if_true", "if true then true else false ≡ false"),
  rejects("result-mismatch", "if_false", "if false then true else false ≡ true"),

  accepts("bool_cases", `p : o ⊢ ${CHOICE} ≡ p`, [
    "if true then true else false ≡ true",
    "if false then true else false ≡ false",
  ]),
  rejects("case-mismatch", "bool_cases", "p : o ⊢ p ≡ true", ["true ≡ true", "true ≡ true"]),
  rejects("case-mismatch", "bool_cases", "p : o ⊢ true ≡ p", ["true ≡ true", "true ≡ true"]),
  rejects("case-mismatch", "bool_cases", "p : o ⊢ p ≡ false", ["false ≡ false", "false ≡ false"]),
  rejects("case-mismatch", "bool_cases", "p : o ⊢ λp:o. p ≡ λq:o. p", [
    "λp:o. true ≡ λq:o. true",
    "λp:o. false ≡ λq:o. false",
  ]),
  rejects("premise-count", "bool_cases", "p : o ⊢ p ≡ true", ["true ≡ true"]),
  rejects("variable-type", "bool_cases", "x : ν ⊢ true ≡ true", ["true ≡ true", "true ≡ true"]),
  rejects("not-one-new-atom", "bool_cases", "p : o ⊢ p ≡ p", [
    "p : o ⊢ true ≡ true",
    "p : o ⊢ false ≡ false",
  ]),
  rejects("premise-context", "bool_cases", "p : o ⊢ p ≡ p", ["true ≡ true", "q : o ⊢ false ≡ false"]),
];

const names = [
  accepts("name_same", "{a} ⊢ a = a ≡ true"),
  accepts("name_apart", "{a, b} ⊢ a = b ≡ false"),
  rejects("not-a-test-of-names", "name_same", "true ≡ true"),
  rejects("not-a-test-of-names", "name_same", "x : ν ⊢ x = x ≡ true"),
  rejects("not-a-test-of-names", "name_apart", "{a}, x : ν ⊢ x = a ≡ false"),
  rejects("not-a-test-of-names", "name_apart", "{a}, x : ν ⊢ a = x ≡ false"),
  rejects("wrong-names", "name_same", "{a, b} ⊢ a = b ≡ true"),
  rejects("wrong-names", "name_apart", "{a} ⊢ a = a ≡ false"),
  rejects("result-mismatch", "name_same", "{a} ⊢ a = a ≡ false"),
  rejects("result-mismatch", "name_apart", "{a, b} ⊢ a = b ≡ true"),

  accepts("name_cases", "{a, b}, x : ν ⊢ x = x ≡ true", [
    "{a, b} ⊢ a = a ≡ true",
    "{a, b} ⊢ b = b ≡ true",
    "{a, b, n} ⊢ n = n ≡ true",
  ]),
  rejects("premise-count", "name_cases", "{a}, x : ν ⊢ x = a ≡ false", ["{a, n} ⊢ n = a ≡ false"]),
  rejects("premise-count", "name_cases", "{a}, x : ν ⊢ x = a ≡ true", ["{a} ⊢ a = a ≡ true"]),
  rejects("premise-count", "name_cases", "x : ν ⊢ x ≡ x", ["{n} ⊢ n ≡ n", "{n} ⊢ n ≡ n"]),
  rejects("not-one-new-atom", "name_cases", "{a}, x : ν ⊢ x = a ≡ true", [
    "{a} ⊢ a = a ≡ true",
    "{a} ⊢ a = a ≡ true",
  ]),
  rejects("case-mismatch", "name_cases", "{a, b}, x : ν ⊢ x = a ≡ false", [
    "{a, b} ⊢ b = a ≡ false",
    "{a, b} ⊢ b = a ≡ false",
    "{a, b, n} ⊢ n = a ≡ false",
  ]),
  // The fresh name must not be captured by a `ν` of the same atom.
  rejects("case-mismatch", "name_cases", "x : ν ⊢ νn. x = n ≡ νn. true", ["{n} ⊢ νn. n = n ≡ νn. true"]),
  rejects("variable-type", "name_cases", "p : o ⊢ true ≡ true", ["{n} ⊢ true ≡ true"]),
  rejects("premise-context", "name_cases", "x : ν ⊢ x ≡ x", ["{n} ⊢ n ≈ n"]),
];

const newNames = [
  accepts("nu_drop", "{a} ⊢ a ≡ νn. a"),
  accepts("nu_drop", "νn. n ≡ νn. νn. n"),
  rejects("not-a-nu", "nu_drop", "true ≡ true"),
  rejects("name-is-free", "nu_drop", "{n} ⊢ n ≡ νn. n"),
  rejects("result-mismatch", "nu_drop", "true ≡ νn. false"),

  accepts("nu_swap", "t : ν → ν → o ⊢ νn m. t n m ≡ νm n. t n m"),
  accepts("nu_swap", "νn n. n ≡ νn m. n"),
  rejects("not-two-nus", "nu_swap", "νn. n ≡ νn. n"),
  rejects("not-two-nus", "nu_swap", "λp:o. νn. n ≡ λp:o. νn. n"),
  rejects("result-mismatch", "nu_swap", "νn m. n = m ≡ νm n. n = n"),
  rejects("result-mismatch", "nu_swap", "νn n. n ≡ νn n. n"),
  rejects("result-mismatch", "nu_swap", "{n} ⊢ νn m. n ≡ νm k. n"),
  rejects("result-mismatch", "nu_swap", "{m} ⊢ νn m. m ≡ νk n. m"),

  accepts("nu_lift", "f : ν → o ⊢ f (νn. n) ≡ νm. f m"),
  accepts("nu_lift", "{n} ⊢ (νn. n) = n ≡ νm. m = n"),
  accepts("nu_lift", "{a}, p : o ⊢ if p then a else new ≡ νn. if p then a else n"),
  rejects("not-a-nu", "nu_lift", "true ≡ true"),
  ...[
    "{n} ⊢ (νn. n) = n ≡ νn. n = n",
    "{a} ⊢ a = a ≡ νn. n = a",
    "{a, b} ⊢ (νn. a) = b ≡ νn. a = a",
    "λp:o. νn. n ≡ νn. λp:o. n",
  ].map((goal) => rejects("not-a-frame-without-the-name", "nu_lift", goal)),
];

const everyStep = [
  rejects("unknown-rule", "sorry", "true ≡ true"),
  rejects("unknown-rule", "constructor", "true ≡ true"),
  rejects("premise-count", "refl", "true ≡ true", [by("refl", "true ≡ true")]),
  rejects("wrong-judgement", "refl", "true ≉ true"),
  rejects("wrong-judgement", "refl", "n ~[<n, >n] n"),
  rejects("wrong-judgement", "trans", "true ~[] true", ["true ~[] true", "true ~[] true"]),
  rejects("sides-differ-in-type", "eta", "λp:o. p ≡ λx:ν. (λy:ν. y) x"),
  rejects("sides-differ-in-type", "rel_nu_left", "νn. n ~[] true", ["true ~[<n] true"]),
  rejects("variable-out-of-scope", "beta", "(λy:ν. true) x ≡ true"),
  rejects("variable-out-of-scope", "sym", "true ≡ if true then true else p", ["true ≡ true"]),
  rejects("name-out-of-scope", "name_same", "a = a ≡ true"),
  rejects("name-out-of-scope", "sym", "true ≡ a = a", ["true ≡ true"]),
  rejects("name-out-of-scope", "rel_name", "a ~[a^b] a"),
  rejects("name-out-of-scope", "rel_name", "b ~[a^b] b"),
];

export const EQUATIONAL: readonly Example[] = [
  ...alpha,
  ...congruence("≡", ""),
  ...congruence("≈", "equiv_"),
  ...functions,
  ...booleans,
  ...names,
  ...newNames,
  ...everyStep,
];
