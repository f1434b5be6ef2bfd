// The extension's rules about the answers of calls.
import { accepts, ofStep, rejects, type Example } from "../example.ts";
import { by } from "../notation.ts";

const F = "f : ν → o";
const LIFTED = (made: string) => `(λb:o. (λx:ν. if b then x else new) ${made})`;
const UNLIFTED = "(λx:ν. (λb:o. if b then x else new) (f x)) new";
const ONCE = "(λx:ν. f x) new";

const G = "g : ν → ν, k : ν → ν → o";
const apart = (fn: string, same = `(λy:ν. ${fn} y y) x`) =>
  `if (λx:ν. x = g x) new then (λx:ν. ${same}) new else ${fn} ((λx:ν. x) new) ((λx:ν. g x) new)`;

const HIDDEN = "if f n then true else if true then true else false";
const BRANCH = "if true then true else false";

const branch = (goal: string, left: string, right: string) =>
  by("rel_eq", `${F} ⊢ ${left} ${goal} ${right}`, [
    `${goal.includes("<") ? "{n}, " : ""}${F} ⊢ ${left} ≡ true`,
    `${F} ⊢ true ${goal} true`,
    `${goal.includes(">") ? "{n}, " : ""}${F} ⊢ true ≡ ${right}`,
  ]);
const onLeft = [`${F} ⊢ true ~[<n] true`, branch("~[<n]", BRANCH, "true")];
const onRight = [`${F} ⊢ true ~[>n] true`, branch("~[>n]", "true", BRANCH)];

export const ANSWERS: readonly Example[] = [
  accepts("bool_lift", `${F} ⊢ ${UNLIFTED} ≡ ${LIFTED("new")} (${ONCE})`),
  accepts("bool_lift", "p : o ⊢ (λc:o. (λb:o. c) c) p ≡ (λb:o. (λb:o. b) p) ((λc:o. c) p)"),
  rejects(
    "result-mismatch",
    "bool_lift",
    "p : o ⊢ (λc:o. (λb:o. b) true) p ≡ (λb:o. (λb:o. b) p) ((λc:o. true) p)",
  ),
  rejects("not-two-lets", "bool_lift", `${F} ⊢ ${ONCE} ≡ ${ONCE}`),
  rejects("not-two-lets", "bool_lift", `${F} ⊢ f new ≡ f new`),
  rejects("not-two-lets", "bool_lift", `${F} ⊢ ${UNLIFTED} ≡ new`),
  rejects("not-two-lets", "bool_lift", `${F} ⊢ ${UNLIFTED} ≡ (λb:o. new) (${ONCE})`),
  // A pair of a function and its argument is not their `let`.
  ...[
    "(λp:o. (λq:o. q) false, true) ≡ (λq:o. (λp:o. q) true, (λp:o. false) true)",
    "(λp:o. (λq:o. q) false, true) ≡ (λq:o. (λp:o. (λr:o. r, p)) true) true",
    "(λq:o. (λp:o. (λr:o. r, p)) true) true ≡ (λp:o. (λq:o. q) false, true)",
  ].map((goal) => rejects("not-two-lets", "bool_lift", goal)),
  rejects(
    "argument-not-boolean",
    "bool_lift",
    "⊢ (λx:ν. (λy:ν. x = y) x) new ≡ (λy:ν. (λx:ν. x = y) new) ((λx:ν. x) new)",
  ),
  rejects("result-mismatch", "bool_lift", `${F} ⊢ ${UNLIFTED} ≡ ${LIFTED("new")} true`),
  rejects("result-mismatch", "bool_lift", `{n}, ${F} ⊢ ${UNLIFTED} ≡ ${LIFTED("n")} (${ONCE})`),
  rejects(
    "variable-is-free",
    "bool_lift",
    "b : o ⊢ (λc:o. (λb:o. c) true) b ≡ (λb:o. (λc:o. c) b) ((λc:o. true) b)",
  ),

  accepts("name_new", `${G} ⊢ g new ≡ if g new = g new then g new else new`),
  rejects("not-a-name", "name_new", "⊢ true ≡ true"),
  rejects("result-mismatch", "name_new", `${G} ⊢ g new ≡ if g new = g new then new else g new`),

  accepts("name_lift", `${G} ⊢ (λx:ν. k x (g x)) new ≡ ${apart("k")}`),
  rejects("not-a-redex", "name_lift", `${G} ⊢ k new new ≡ true`),
  rejects("not-two-arguments", "name_lift", `${F} ⊢ ${ONCE} ≡ true`),
  rejects("not-two-arguments", "name_lift", "⊢ (λx:ν. true) new ≡ true"),
  rejects("not-two-arguments", "name_lift", `${G} ⊢ (λx:ν. (k x, x)) new ≡ (k new, new)`),
  rejects("not-a-name", "name_lift", "⊢ (λx:ν. (λb:o. λy:ν. b) true x) new ≡ true"),
  rejects("not-a-name", "name_lift", "⊢ (λx:ν. (λy:ν. λb:o. b) x true) new ≡ true"),
  rejects(
    "variable-is-free",
    "name_lift",
    `x : ν, ${G} ⊢ (λx:ν. (λy:ν. λz:ν. x = y) x (g x)) new ≡ ${apart("(λy:ν. λz:ν. x = y)")}`,
  ),
  rejects("result-mismatch", "name_lift", `${G} ⊢ (λx:ν. k x (g x)) new ≡ ${apart("k", "k x new")}`),

  accepts("rel_if_left", `${F} ⊢ ${HIDDEN} ~[<n] true`, onLeft),
  rejects("wrong-form", "rel_if_left", `${F} ⊢ f n ~[<n] true`, onLeft),
  rejects("premise-mismatch", "rel_if_left", `${F} ⊢ if f n then true else false ~[<n] true`, onLeft),
  rejects("premise-mismatch", "rel_if_left", `${F} ⊢ if f n then false else ${BRANCH} ~[<n] true`, onLeft),
  rejects("premise-mismatch", "rel_if_left", `${F} ⊢ ${HIDDEN} ~[<n] false`, onLeft),
  rejects("premise-context", "rel_if_left", `${F} ⊢ ${HIDDEN} ~[^n] true`, onLeft),
  accepts("rel_if_right", `${F} ⊢ true ~[>n] ${HIDDEN}`, onRight),
  rejects("wrong-form", "rel_if_right", `${F} ⊢ if true then true else true ~[>n] true`, onRight),
  rejects("premise-mismatch", "rel_if_right", `${F} ⊢ true ~[>n] if f n then true else false`, onRight),

  accepts("eta_predicate", "νn. λx:ν. x = n ≈ λy:ν. (νn. λx:ν. x = n) y"),
  accepts("eta_predicate", `k : o → (ν × unit) → o → o ⊢ k true ≈ λy:ν × unit. k true y`),
  rejects("wrong-judgement", "eta_predicate", "νn. λx:ν. x = n ≡ λy:ν. (νn. λx:ν. x = n) y"),
  rejects("not-an-expansion", "eta_predicate", `${F} ⊢ f ≈ f`),
  rejects("result-mismatch", "eta_predicate", `${F}, g : ν → o ⊢ f ≈ λy:ν. g y`),
  ...[
    ["o", "ν"],
    ["o", "o → ν"],
    ["o", "'a"],
    ["o", "(ν → o) → o"],
    ["ν → o", "o"],
    ["(ν → o) × o", "o"],
    ["o × (ν → o)", "o"],
    ["'a", "o"],
  ].map(([from, to]) =>
    rejects("not-a-predicate", "eta_predicate", `k : o → (${from}) → ${to} ⊢ k true ≈ λy:${from}. k true y`),
  ),

  ofStep(
    "name_new without the extension",
    "extension-not-enabled",
    by("name_new", "⊢ new ≡ if new = new then new else new"),
    [],
  ),
];
