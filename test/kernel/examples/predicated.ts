// The rules that only the extension has, its gate, and the attempts on the false statements that guard it.
import { type Step } from "../../../src/kernel/index.ts";
import { ACCEPTED, accepts, ofStep, rejects, type Example } from "../example.ts";
import { by, given, name, term, variable, theoremOf } from "../notation.ts";

const opening = (left: string, right: string = ""): Partial<Step> => ({
  opened: { left: [...left].map(name), right: [...right].map(name) },
});
const template = (text: string, hole: string = "r"): Partial<Step> => ({
  template: { variable: variable(hole), term: term(text) },
});

const F = "f : ν → o";
const SWAP = "n^m, m^n";
const SWAPPED = `~[<n, <m | ${SWAP}]`;
const iff = (p: string, q: string) => `(if ${p} then ${q} else if ${q} then false else true)`;
const BOTH = iff("f n", "f m");

/** `{n, m}, f ⊢ left ≡ right`, where both are written over `p` for `f n` and `q` for `f m`. */
function truthTable(left: string, right: string): Step {
  const context = `{n, m}, ${F}`;
  const at = (text: string, p: string, q: string) => text.replace(/\bp\b/g, p).replace(/\bq\b/g, q);
  const holds = (more: string, p: string, q: string) =>
    `${context}${more} ⊢ ${at(left, p, q)} ≡ ${at(right, p, q)}`;
  const table = by(
    "bool_cases",
    holds(", p : o, q : o", "p", "q"),
    ["true", "false"].map((p) =>
      by("bool_cases", holds(", q : o", p, "q"), [holds("", p, "true"), holds("", p, "false")]),
    ),
  );
  /** From an equation about the variable `b`, the one about the term `call`. */
  const plugged = (proof: Step, more: string, b: string, call: string, [l, r]: string[]): Step => {
    const step = (rule: string, one: string, other: string, ...premises: Step[]) =>
      by(rule, `${context}${more} ⊢ ${one} ≡ ${other}`, premises);
    const [fnL, fnR] = [l, r].map((side) => `(λ${b}:o. ${side})`);
    const [atL, atR] = [l, r].map((side) => side.replace(new RegExp(`\\b${b}\\b`, "g"), `(${call})`));
    const [appL, appR] = [`${fnL} (${call})`, `${fnR} (${call})`];
    const applied = step("cong_u", appL, appR, step("cong_lam", fnL, fnR, proof));
    const first = step("trans", atL, appR, step("sym", atL, appL, step("beta_bool", appL, atL)), applied);
    return step("trans", atL, atR, first, step("beta_bool", appR, atR));
  };
  const half = plugged(table, ", q : o", "p", "f n", [left, right]);
  return plugged(half, "", "q", "f m", [at(left, "(f n)", "q"), at(right, "(f n)", "q")]);
}

/** `λf. f n ⇔ f m ~[n^m, m^n] λf. f n ⇔ f m` */
function symmetric(): Step {
  const body = by("rel_eq", `${F} ⊢ ${BOTH} ~[${SWAP}] ${BOTH}`, [
    `{n, m}, ${F} ⊢ ${BOTH} ≡ ${BOTH}`,
    `${F} ⊢ ${BOTH} ~[${SWAP}] ${iff("f m", "f n")}`,
    truthTable(iff("q", "p"), iff("p", "q")),
  ]);
  return by("rel_lam", `λf:ν → o. ${BOTH} ~[${SWAP}] λf:ν → o. ${BOTH}`, [body]);
}

/** `f ⊢ f m ⇔ f m ~[<n, <m | symmetry] true` */
function trivial(symmetry: string): Step {
  const relation = `~[<n, <m | ${symmetry}]`;
  return by("pred_eq", `${F} ⊢ ${iff("f m", "f m")} ${relation} true`, [
    truthTable(iff("q", "q"), "true"),
    `${F} ⊢ true ${relation} true`,
    `${F} ⊢ true ≡ true`,
  ]);
}

const moveFn = template(iff("r", "f m"));
const body = by(
  "transport",
  `${F} ⊢ ${BOTH} ${SWAPPED} true`,
  [`${F} ⊢ f n ~[${SWAP}] f m`, trivial(SWAP)],
  moveFn,
);
const TESTER = `(λf:ν → o. ${BOTH})`;
const ALWAYS = "(λf:ν → o. true)";
const functions = by("pred_lam", `${TESTER} ${SWAPPED} ${ALWAYS}`, [body, symmetric()]);
const closed = by("pred_nu", `νn m. ${TESTER} ~[|] ${ALWAYS}`, [functions], opening("nm"));

/** The standard example beyond logical relations. */
export const SYMMETRY_EXAMPLE = by("equiv_pred", `νn m. ${TESTER} ≈ ${ALWAYS}`, [closed]);

const rules = [
  ofStep("the symmetry example", ACCEPTED, SYMMETRY_EXAMPLE),

  accepts("beta_bool", `${F} ⊢ (λp:o. λx:ν. p) (f new) ≡ λx:ν. f new`),
  rejects("not-a-redex", "beta_bool", "true ≡ true"),
  rejects("not-a-redex", "beta_bool", "t : o → o ⊢ t true ≡ true"),
  rejects("argument-not-boolean", "beta_bool", "(λx:ν. x = x) new ≡ new = new"),
  rejects("result-mismatch", "beta_bool", `x : ν, ${F} ⊢ (λp:o. λx:ν. p) (f x) ≡ λx:ν. f x`),

  accepts("pred_true", "true ~[<n | <n, >n] true"),
  rejects("symmetry-not-on-the-left-names", "pred_true", "true ~[<n | >n] true"),
  rejects("symmetry-not-on-the-left-names", "pred_true", "true ~[<n | <n] true"),
  rejects("symmetry-not-on-the-left-names", "pred_true", "true ~[<n, >m | n^m, m^n] true"),
  rejects("symmetry-moves-a-public-name", "pred_true", "true ~[^n | <n, >n] true"),

  accepts("pred_lam", "λp:o. a ~[a^b | ^a] λp:o. b", ["p : o ⊢ a ~[a^b | ^a] b", "λp:o. a ~[^a] λp:o. a"]),
  rejects("premise-count", "pred_lam", "λp:o. p ~[|] λp:o. p", ["p : o ⊢ p ~[|] p"]),
  rejects("premise-context", "pred_lam", "λp:o. p ~[|] λp:o. p", ["p : o ⊢ p ~[] p", "λp:o. p ~[] λp:o. p"]),
  rejects("premise-context", "pred_lam", "λp:o. p ~[|] λp:o. p", [
    "p : o ⊢ p ~[|] p",
    "λp:o. p ~[|] λp:o. p",
  ]),
  rejects("premise-context", "pred_lam", "λp:o. p ~[<n | ^n] λp:o. p", [
    "p : o ⊢ p ~[<n | <n, >n] p",
    "λp:o. p ~[^n] λp:o. p",
  ]),
  rejects("premise-mismatch", "pred_lam", "λp:o. p ~[|] λp:o. true", [
    "p : o ⊢ p ~[|] p",
    "λp:o. p ~[] λp:o. p",
  ]),

  accepts("pred_nu", "νn. n ~[|] νk m. m", ["a ~[a^b, >c | ^a] b"], opening("a", "cb")),
  accepts("pred_nu", "true ~[|] true", ["true ~[|] true"], opening("")),
  rejects("premise-context", "pred_nu", "νn. true ~[|] true", ["true ~[<n] true"], opening("n")),
  rejects("premise-context", "pred_nu", "νn. true ~[|] true", ["x : ν ⊢ true ~[<n | ^n] true"], opening("n")),
  rejects("premise-context", "pred_nu", "n ~[<n | ^n] νn. n", ["n ~[^n | ^n] n"], opening("", "n")),
  rejects("names-not-new", "pred_nu", "νa. a ~[^a | ^a] a", ["a ~[^a | ^a] a"], opening("a")),
  rejects("names-not-new", "pred_nu", "νa. a ~[^a | ^a] a", ["a ~[^a, <n | ^a, ^n] a"], opening("a")),
  rejects("names-not-new", "pred_nu", "a ~[^a | ^a] νa. a", ["a ~[^a | ^a] a"], opening("", "a")),
  rejects("names-not-new", "pred_nu", "true ~[|] true", ["true ~[<n | ^n] true"], opening("")),
  rejects("premise-mismatch", "pred_nu", "νn. false ~[|] true", ["true ~[<n | ^n] true"], opening("n")),
  rejects("premise-mismatch", "pred_nu", "νn. true ~[|] false", ["true ~[<n | ^n] true"], opening("n")),

  rejects("not-a-term", "transport", "true ~[|] true", ["true ~[] true", "true ~[|] true"]),
  rejects("not-a-term", "transport", "true ~[|] true", ["true ~[] true", "true ~[|] true"], {
    template: { variable: term("true") as never, term: term("true") },
  }),
  rejects(
    "premise-context",
    "transport",
    "true ~[|] true",
    ["true ~[|] true", "true ~[|] true"],
    template("r"),
  ),
  rejects(
    "premise-context",
    "transport",
    "true ~[|] true",
    ["true ~[] true", "true ~[] true"],
    template("r"),
  ),
  // Names that the symmetry swaps are not equal.
  rejects(
    "transport-not-boolean",
    "transport",
    `n = m ${SWAPPED} true`,
    [`n ~[${SWAP}] m`, `m = m ${SWAPPED} true`],
    template("x = m", "x"),
  ),
  rejects(
    "transport-not-boolean",
    "transport",
    "true ~[^a | ^a] true",
    ["a ~[^a] a", "true ~[^a | ^a] true"],
    template("true"),
  ),
  rejects(
    "transport-not-boolean",
    "transport",
    "true ~[|] true",
    ["true ~[] true", "true ~[|] true"],
    template("true", "x"),
  ),
  rejects(
    "variable-not-new",
    "transport",
    "r : o ⊢ true ~[|] true",
    ["r : o ⊢ true ~[] true", "r : o ⊢ true ~[|] true"],
    template("r"),
  ),
  rejects(
    "result-mismatch",
    "transport",
    "false ~[|] true",
    ["true ~[] true", "true ~[|] true"],
    template("r"),
  ),
  rejects(
    "premise-mismatch",
    "transport",
    "false ~[|] true",
    ["false ~[] false", "true ~[|] true"],
    template("r"),
  ),
  rejects(
    "other-side-changed",
    "transport",
    "true ~[|] false",
    ["true ~[] true", "true ~[|] true"],
    template("r"),
  ),

  rejects("premise-context", "equiv_pred", "true ≈ true", ["true ~[] true"]),
  rejects("span-not-the-identity", "equiv_pred", `{n, m} ⊢ ${TESTER} ≈ ${ALWAYS}`, [functions]),
];

const usesExtension = by("lemma", `νn m. ${TESTER} ≈ ${ALWAYS}`, [], {
  theorem: theoremOf(SYMMETRY_EXAMPLE, ["predicated"]),
});
const twiceRemoved = { ...usesExtension, theorem: theoremOf(usesExtension, ["predicated"]) };
const plainLemma = by("lemma", "true ≡ true", [], {
  theorem: theoremOf(given("true ≡ true"), ["predicated"]),
});
const gate = [
  ofStep("the gate: beta_bool", "extension-not-enabled", by("beta_bool", "(λp:o. p) true ≡ true"), []),
  ofStep("the gate: a predicated judgement", "extension-not-enabled", by("pred_true", "true ~[|] true"), []),
  ofStep("the gate: a lemma", "extension-not-enabled", usesExtension, []),
  ofStep("the gate: a lemma of a lemma", "extension-not-enabled", twiceRemoved, []),
  ofStep("the gate: a lemma that was allowed it and did not use it", ACCEPTED, plainLemma, []),
  ofStep("the gate: open for a lemma of a lemma", ACCEPTED, twiceRemoved),
];

/** `νn. λf. νm. f n ⇔ f m ≈ λf. true`: `m` is opened after `n`, so no symmetry can swap them. */
const brokenByScope = [
  rejects("premise-context", "pred_nu", `${F} ⊢ νm. ${BOTH} ~[<n | ^n] true`, [body], opening("m")),
  rejects("premise-context", "pred_nu", `${F} ⊢ νm. ${BOTH} ~[<n | <n, >n] true`, [body], opening("m")),
  rejects("names-not-new", "pred_nu", `${F} ⊢ νm. ${BOTH} ${SWAPPED} true`, [body], opening("m")),
  rejects(
    "symmetry-not-on-the-left-names",
    "pred_nu",
    `${F} ⊢ νm. ${BOTH} ~[<n | ${SWAP}] true`,
    [body],
    opening("m"),
  ),
  rejects(
    "premise-context",
    "transport",
    `${F} ⊢ ${BOTH} ~[<n, <m | ^n, ^m] true`,
    [`${F} ⊢ f n ~[${SWAP}] f m`, trivial("^n, ^m")],
    moveFn,
  ),
  rejects("not-a-frame-without-the-name", "nu_lift", `{n} ⊢ λf:ν → o. νm. ${BOTH} ≡ νm. ${TESTER}`),
];

/** `{n} ⊢ νm. λf. f n ⇔ f m ≈ λf. true`: `n` is public, so the symmetry must fix it. */
const brokenByPublicName = [
  rejects("premise-context", "pred_nu", `νm. ${TESTER} ~[^n | ^n] ${ALWAYS}`, [functions], opening("m")),
  rejects("symmetry-moves-a-public-name", "pred_true", `${F} ⊢ true ~[^n, <m | ${SWAP}] true`),
  rejects("symmetry-moves-a-public-name", "weaken", `${TESTER} ~[^n, <m | ${SWAP}] ${ALWAYS}`, [functions]),
  rejects("names-changed", "weaken", `${TESTER} ~[^n, <m | ^n, ^m] ${ALWAYS}`, [functions]),
];

/** `νn m. (λf. f n ⇔ f m) (λx. x = n) ≈ (λf. true) (λx. false)`: the argument is related but not symmetric. */
const [PROBE, NEVER] = ["(λx:ν. x = n)", "(λx:ν. false)"];
const probe = (relation: string, opened: string, prefix: string) =>
  by(`${prefix}_name_cases`, `x : ν ⊢ x = n ${relation} false`, [`k = n ${opened} false`]);
const plainProbe = by("rel_lam", `${PROBE} ~[<n, <m] ${NEVER}`, [probe("~[<n, <m]", "~[<n, <m, ^k]", "rel")]);
const probeBody = probe(SWAPPED, `~[<n, <m, ^k | ${SWAP}, ^k]`, "pred");
const fixedProbe = by("pred_lam", `${PROBE} ~[<n, <m | ^n, ^m] ${NEVER}`, [
  probe("~[<n, <m | ^n, ^m]", "~[<n, <m, ^k | ^n, ^m, ^k]", "pred"),
  `${PROBE} ~[^n, ^m] ${PROBE}`,
]);
const applied = (relation: string) => `${TESTER} ${PROBE} ${relation} ${ALWAYS} ${NEVER}`;
const probeFor = { values: [{ variable: variable("f"), left: term(PROBE), right: term(NEVER) }] };
const substituted = `${iff(`${PROBE} n`, `${PROBE} m`)} ${SWAPPED} true`;
const brokenByArgument = [
  rejects("premise-context", "pred_app", applied(SWAPPED), [functions, plainProbe]),
  rejects("premise-context", "rel_app", applied("~[<n, <m]"), [functions, plainProbe]),
  rejects("premise-context", "pred_app", applied(SWAPPED), [functions, fixedProbe]),
  rejects("names-changed", "weaken", `${TESTER} ~[<n, <m] ${ALWAYS}`, [functions]),
  rejects("names-changed", "weaken", `${PROBE} ${SWAPPED} ${NEVER}`, [plainProbe]),
  rejects("names-changed", "weaken", `${PROBE} ${SWAPPED} ${NEVER}`, [fixedProbe]),
  rejects("function-not-symmetric", "pred_lam", `${PROBE} ${SWAPPED} ${NEVER}`, [
    probeBody,
    `${PROBE} ~[${SWAP}] λx:ν. x = m`,
  ]),
  rejects("premise-context", "pred_lam", `${PROBE} ${SWAPPED} ${NEVER}`, [
    probeBody,
    `${PROBE} ~[^n, ^m] ${PROBE}`,
  ]),
  rejects("premise-context", "substitute", substituted, [body, plainProbe], probeFor),
  rejects("premise-count", "substitute", substituted, [body], probeFor),
];

export const PREDICATED: readonly Example[] = [
  ...rules,
  ...gate,
  ...brokenByScope,
  ...brokenByPublicName,
  ...brokenByArgument,
];
