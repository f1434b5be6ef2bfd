// Hypotheses. Most of these try to use one at other values or names than those it was assumed for.
import { TRUE, type Step, type TypeVariable } from "../../../src/kernel/index.ts";
import { accepts, ofStep, rejects, type Example } from "../example.ts";
import { by, judgement, name, term, type, variable, theoremOf } from "../notation.ts";

const NOT_ASSUMED = "hypothesis-not-assumed";
const OUT_OF_SCOPE = "hypothesis-out-of-scope";

/** `context, (h : fact) ⊢ fact` */
const assumed = (context: string, fact: string) =>
  by("assume", `${context}${context && ", "}(h : ${fact}) ⊢ ${fact}`);

const pTrue = assumed("p : o", "p ≡ true");
const fOfN = assumed("{n}, f : ν → o", "f n ≡ true");
const absurd = assumed("", "false ≡ true");

function forged(title: string, expected: string, change: object): Example {
  const conclusion = judgement("(h : true ≡ true) ⊢ true ≡ true");
  const hypotheses = [{ ...conclusion.hypotheses![0], ...change }];
  return ofStep(title, expected, { rule: "refl", conclusion: { ...conclusion, hypotheses }, premises: [] });
}

const stating = [
  accepts("assume", "f : ν → o, (h : ∀x:ν. f x ≈ true) ⊢ λy:ν. f y ≈ λy:ν. true"),
  accepts("refl", "(h : false ≡ true) ⊢ true ≡ true"),
  accepts("rel_true", "(h : a = a ≡ true) ⊢ true ~[^a] true"),
  rejects(NOT_ASSUMED, "assume", "true ≡ false"),
  rejects(NOT_ASSUMED, "assume", "p : o, (h : p ≈ true) ⊢ p ≡ true"),
  rejects(NOT_ASSUMED, "assume", "p : o, q : o, (h : p ≈ q) ⊢ true ≈ false"),
  rejects(NOT_ASSUMED, "assume", "p : o, q : o, (h : p ≈ true) ⊢ q ≈ true"),
  rejects("wrong-judgement", "assume", "p : o, (h : p ≡ true) ⊢ p ~[] true"),
  rejects(OUT_OF_SCOPE, "refl", "(h : p ≡ true) ⊢ true ≡ true"),
  rejects(OUT_OF_SCOPE, "refl", "(h : true ≡ a = a) ⊢ true ≡ true"),
  rejects(OUT_OF_SCOPE, "rel_true", "(h : a = a ≡ true) ⊢ true ~[<a, >a] true"),
  rejects(OUT_OF_SCOPE, "rel_true", "(h : a = a ≡ true) ⊢ true ~[a^b, b^a] true"),
  rejects("hypothesis-in-refutation", "distinguish", "(h : true ≡ true) ⊢ true ≉ false", [], {
    context: term("λp:o. p"),
  }),
  forged("a hypothesis that is a refutation", "not-a-hypothesis", { relation: "distinct" }),
  forged("a hypothesis with a forged left side", "not-a-term", { left: { ...TRUE } }),
  forged("a hypothesis with a forged right side", "not-a-term", { right: { ...TRUE } }),
  forged("a hypothesis of two types", "sides-differ-in-type", { right: term("new") }),
];

const keeping = [
  accepts("sym", "p : o, (h : p ≡ true) ⊢ true ≡ p", [pTrue]),
  accepts("weaken", "{a}, p : o, (k : p ≈ p), (j : p ≡ true) ⊢ p ≡ true", [pTrue]),
  rejects(NOT_ASSUMED, "sym", "p : o ⊢ true ≡ p", [pTrue]),
  rejects(NOT_ASSUMED, "weaken", "p : o, (h : p ≈ true) ⊢ p ≡ true", [pTrue]),
  rejects(NOT_ASSUMED, "equiv_eq", "p : o ⊢ p ≈ true", [pTrue]),
  rejects(NOT_ASSUMED, "rel_eq", "p : o ⊢ p ~[] true", [
    pTrue,
    "p : o ⊢ true ~[] true",
    "p : o ⊢ true ≡ true",
  ]),
];

const binding = [
  accepts("cong_lam", "p : o, (h : p ≡ true) ⊢ λq:o. p ≡ λq:o. true", [assumed("p : o, q : o", "p ≡ true")]),
  rejects(OUT_OF_SCOPE, "cong_lam", "(h : p ≡ true) ⊢ λp:o. p ≡ λp:o. true", [pTrue]),
  rejects(NOT_ASSUMED, "cong_lam", "λp:o. p ≡ λp:o. true", [pTrue]),
  rejects("not-one-new-atom", "cong_lam", "p : o, (h : p ≡ true) ⊢ λq:o. q ≡ λq:o. true", [pTrue]),
  rejects(OUT_OF_SCOPE, "cong_nu", "f : ν → o, (h : f n ≡ true) ⊢ νn. f n ≡ νn. true", [fOfN]),
  rejects("not-one-new-atom", "cong_nu", "{n}, f : ν → o, (h : f n ≡ true) ⊢ νm. f m ≡ νm. true", [fOfN]),
];

const xIsA = assumed("{a}, x : ν", "x = a ≡ true");
/** `f a ~[R] true`, from a hypothesis about `a`. */
const related = (span: string, names: string) =>
  by("rel_eq", `f : ν → o, (h : f a ≡ true) ⊢ f a ~[${span}] true`, [
    assumed(`{${names}}, f : ν → o`, "f a ≡ true"),
    `f : ν → o ⊢ true ~[${span}] true`,
    `{${names}}, f : ν → o ⊢ true ≡ true`,
  ]);
const [A, B] = [name("a"), name("b")];
const p = variable("p");
const putting = (left: string, right = left) => ({
  values: [{ variable: p, left: term(left), right: term(right) }],
});
const generic = assumed("t : 'a, u : 'a", "t ≡ u");
const AT_BOOL = {
  instance: {
    types: [[type("'a") as TypeVariable, type("o")]],
    variables: [
      [variable("t", type("'a")), p],
      [variable("u", type("'a")), variable("q")],
    ],
  },
} satisfies Partial<Step>;
const trivial = by("rel_true", "x : ν, (h : x = x ≡ true) ⊢ true ~[a^b] true");
const AT_A_B = { values: [{ variable: variable("x"), left: A, right: B }] };

const moving = [
  accepts("substitute", "(h : false ≡ true) ⊢ false ≡ true", [pTrue], putting("false")),
  rejects(NOT_ASSUMED, "substitute", "p : o, (h : p ≡ true) ⊢ false ≡ true", [pTrue], putting("false")),
  rejects(NOT_ASSUMED, "substitute", "(h : false ≈ true) ⊢ false ≡ true", [pTrue], putting("false")),
  rejects(NOT_ASSUMED, "substitute", "(h : false ≡ false) ⊢ false ≡ true", [pTrue], putting("false")),
  rejects(NOT_ASSUMED, "substitute", "true ~[a^b] true", [trivial, "a ~[a^b] b"], AT_A_B),
  rejects(
    NOT_ASSUMED,
    "substitute",
    "true ~[] true",
    ["p : o ⊢ true ~[] true", by("rel_true", "(h : false ≡ true) ⊢ true ~[] true")],
    putting("true"),
  ),
  accepts("rename", "{m}, f : ν → o, (h : f m ≡ true) ⊢ f m ≡ true", [fOfN], {
    renaming: { left: [[name("n"), name("m")]], right: [] },
  }),
  rejects(
    NOT_ASSUMED,
    "rename",
    "{a, b}, f : ν → o, (h : f a ≡ true) ⊢ f b ≡ true",
    [assumed("{a, b}, f : ν → o", "f a ≡ true")],
    {
      renaming: {
        left: [
          [A, B],
          [B, A],
        ],
        right: [],
      },
    },
  ),
  // The two values are related, but the hypothesis is known of only one.
  ...["λy:ν. true", "λy:ν. y = y"].map((known) =>
    rejects(
      NOT_ASSUMED,
      "substitute",
      `(h : ${known} ≡ ${known}) ⊢ true ~[] true`,
      [
        by("rel_true", "f : ν → o, (h : f ≡ f) ⊢ true ~[] true"),
        by("rel_lam", "λy:ν. true ~[] λy:ν. y = y", [
          by("rel_name_cases", "y : ν ⊢ true ~[] y = y", ["true ~[^n] n = n"]),
        ]),
      ],
      { values: [{ variable: variable("f"), left: term("λy:ν. true"), right: term("λy:ν. y = y") }] },
    ),
  ),
  accepts("instantiate", "p : o, q : o, (h : p ≡ q) ⊢ p ≡ q", [generic], AT_BOOL),
  rejects(NOT_ASSUMED, "instantiate", "p : o, q : o ⊢ p ≡ q", [generic], AT_BOOL),
  // The hypothesis holds at `unit`, and must not be taken for its instance at `o`.
  rejects(
    NOT_ASSUMED,
    "instantiate",
    "(h : λt:'a. λu:'a. t ≡ λt:'a. λu:'a. u) ⊢ λp:o. λq:o. p ≡ λp:o. λq:o. q",
    [assumed("", "λt:'a. λu:'a. t ≡ λt:'a. λu:'a. u")],
    AT_BOOL,
  ),
];

const splitting = [
  accepts("bool_cases", "p : o, (h : p ≡ true) ⊢ p ≡ true", ["true ≡ true", absurd]),
  rejects(NOT_ASSUMED, "bool_cases", "p : o, (h : p ≡ false) ⊢ p ≡ true", ["true ≡ true", absurd]),
  rejects(NOT_ASSUMED, "bool_cases", "p : o, (h : p ≈ true) ⊢ p ≡ true", ["true ≡ true", absurd]),
  rejects(NOT_ASSUMED, "bool_cases", "p : o, (h : true ≡ true) ⊢ p ≡ true", ["true ≡ true", absurd]),
  accepts("equiv_bool_cases", "p : o, (h : p ≈ true) ⊢ p ≈ true", [
    "true ≈ true",
    assumed("", "false ≈ true"),
  ]),
  rejects("case-mismatch", "equiv_bool_cases", "p : o ⊢ p ≈ true", ["true ≈ true", "true ≈ true"]),
  accepts("equiv_name_cases", "{a}, x : ν, (h : x = a ≈ true) ⊢ x = a ≈ true", [
    "{a} ⊢ a = a ≈ true",
    assumed("{a, n}", "n = a ≈ true"),
  ]),
  rejects("premise-count", "equiv_name_cases", "{a}, x : ν ⊢ x = a ≈ true", ["{a} ⊢ a = a ≈ true"]),
  rejects(NOT_ASSUMED, "name_cases", "{a}, x : ν, (h : a = a ≡ true) ⊢ x = a ≡ true", [
    "{a} ⊢ a = a ≡ true",
    assumed("{a, n}", "n = a ≡ true"),
  ]),
  accepts("rel_name_cases", "x : ν, (h : x = x ≡ true) ⊢ true ~[^a] true", [
    by("rel_true", "(h : a = a ≡ true) ⊢ true ~[^a] true"),
    "true ~[^a, ^n] true",
  ]),
  accepts("tuple_cases", "u : o × o, (h : u.1 ≡ u.2) ⊢ u.1 ≡ u.2", [
    assumed("p : o, q : o", "(p, q).1 ≡ (p, q).2"),
  ]),
];

const ABSURD_RELATION = by("rel_true", "(h : false ≡ true) ⊢ true ~[<a, >b] true");
const aIsA = by("rel_true", "(h : true ≡ true) ⊢ true ~[<a, >a] true");

const discharging = [
  accepts("discharge", "{a} ⊢ a = a ≡ true", [assumed("{a}", "a = a ≡ true"), "{a} ⊢ a = a ≡ true"]),
  accepts("discharge", "p : o, (k : true ≡ p) ⊢ p ≡ true", [
    pTrue,
    by("sym", "p : o, (k : true ≡ p) ⊢ p ≡ true", [assumed("p : o", "true ≡ p")]),
  ]),
  accepts("discharge", "f : ν → o, (h : f a ≡ true) ⊢ f a ~[^a] true", [related("^a", "a")]),
  accepts("discharge", "true ~[<a, >a] true", [aIsA, "true ≡ true"]),
  rejects(NOT_ASSUMED, "discharge", "false ≡ true", [absurd]),
  rejects(NOT_ASSUMED, "discharge", "false ≡ true", [absurd, absurd]),
  rejects(NOT_ASSUMED, "discharge", "false ≡ true", [absurd, "true ≡ true"]),
  rejects(NOT_ASSUMED, "discharge", "true ~[<a, >b] true", [ABSURD_RELATION, "true ≡ true"]),
  rejects(NOT_ASSUMED, "discharge", "true ≡ true", [assumed("", "true ≡ true"), "true ≈ true"]),
  rejects("not-a-hypothesis", "discharge", "false ≡ true", [
    absurd,
    by("distinguish", "false ≉ true", [], { context: term("λp:o. p") }),
  ]),
  rejects("premise-context", "discharge", "true ~[<a, >a] true", [aIsA, "{a} ⊢ true ≡ true"]),
  rejects("premise-context", "discharge", "true ≡ true", ["true ≡ true", "p : o ⊢ true ≡ true"]),
  rejects("premise-mismatch", "discharge", "false ≡ true", ["true ≡ true"]),
  rejects("premise-count", "discharge", "false ≡ true"),
];

const conditional = { theorem: theoremOf(xIsA) };
const lemmas = [
  accepts("lemma", "{a}, x : ν, (k : x = a ≡ true) ⊢ x = a ≡ true", [], conditional),
  rejects("not-the-lemma", "lemma", "{a}, x : ν ⊢ x = a ≡ true", [], conditional),
  rejects(
    "not-the-lemma",
    "lemma",
    "{a}, x : ν, (k : x = a ≡ true), (j : x ≡ x) ⊢ x = a ≡ true",
    [],
    conditional,
  ),
];

export const HYPOTHESES: readonly Example[] = [
  ...stating,
  ...keeping,
  ...binding,
  ...moving,
  ...splitting,
  ...discharging,
  ...lemmas,
];
