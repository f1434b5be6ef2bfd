// An example of each tactic, for the manual, the REPL and editors. test/tactics/examples.test.ts runs them.

export interface Example {
  /** Declarations that it needs. */
  readonly given?: string;
  readonly goal: string;
  readonly write: string;
  /** The goals afterwards, as they are shown. */
  readonly leaves?: readonly string[];
  /** For a tactic that stops the proof: something that it reports. */
  readonly says?: string;
}

const EXTENSION = "extension predicated";
const SAME = "theorem same : x : ν ⊢ x = x ≡ true by auto";

// prettier-ignore
export const EXAMPLES: Readonly<Record<string, Example>> = {
  auto: { goal: "⊢ νn. λx:ν. x = n ≈ λx:ν. false", write: "auto" },
  simp: { goal: "f : o → o ⊢ λb:o. let c = b in f c ≡ λb:o. f (¬true ∨ b)", write: "simp" },
  eval: { goal: "⊢ (λk:ν. λx:ν. x = k) new ≈ λx:ν. false", write: "eval", leaves: ["⊢ νn. λx:ν. x = n ≈ λx:ν. false"] },
  evaluate: { goal: "⊢ (λk:ν. λx:ν. x = k) new ≡ νn. λx:ν. x = n", write: "evaluate" },
  nu_reorder: { goal: "⊢ νa b c. (a, c) ≡ νc a. (a, c)", write: "nu_reorder" },
  context: { goal: "⊢ νn. λb:o. n ≉ λb:o. new", write: "context λf. f true = f true" },
  calc: { goal: "b : o ⊢ (λx:o. x) (true ∧ b) ≡ b", write: "calc _ ≡ true ∧ b by beta_id", leaves: ["b : o ⊢ true ∧ b ≡ b"] },
  rewrite: { given: SAME, goal: "b : o ⊢ νn. n = n ∧ b ≡ b", write: "rewrite same", leaves: ["b : o ⊢ νn. true ∧ b ≡ b"] },
  apply: {
    given: "theorem holds : b : o, (yes : b ≈ true) ⊢ ¬b ≈ false by auto",
    goal: "c : o ⊢ ¬c ≈ false", write: "apply holds", leaves: ["case yes: c : o ⊢ c ≈ true"],
  },
  assumption: { goal: "f : o → o, (h : ∀b:o. f b ≈ b) ⊢ f true ≈ true", write: "assumption" },
  absurd: { goal: "{a, b}, (h : a ≈ b) ⊢ true ≈ false", write: "absurd h" },
  suggest: { given: SAME, goal: "{a} ⊢ a = a ≈ true", write: "suggest", says: "apply same    -- closes the goal" },
  cong: { goal: "f : o → o ⊢ λb:o. f (¬¬b) ≡ λb:o. f b", write: "cong", leaves: ["f : o → o, b : o ⊢ ¬¬b ≡ b"] },
  cases: {
    goal: "f : ν → o, x : ν ⊢ ¬¬f x ≡ f x", write: "cases f x",
    leaves: ["case true: f : ν → o, x : ν ⊢ ¬¬true ≡ true", "case false: f : ν → o, x : ν ⊢ ¬¬false ≡ false"],
  },
  bool_cases: { goal: "b : o ⊢ b ∧ b ≡ b", write: "bool_cases b", leaves: ["case true: ⊢ true ∧ true ≡ true", "case false: ⊢ false ∧ false ≡ false"] },
  name_cases: { goal: "{a}, x : ν ⊢ x = a ≡ a = x", write: "name_cases x n", leaves: ["case a: {a} ⊢ a = a ≡ a = a", "case new: {a, n} ⊢ n = a ≡ a = n"] },
  equiv_bool_cases: { goal: "b : o ⊢ b ∧ b ≈ b", write: "equiv_bool_cases b", leaves: ["case true: ⊢ true ∧ true ≈ true", "case false: ⊢ false ∧ false ≈ false"] },
  equiv_name_cases: { goal: "{a}, x : ν ⊢ x = a ≈ a = x", write: "equiv_name_cases x n", leaves: ["case a: {a} ⊢ a = a ≈ a = a", "case new: {a, n} ⊢ n = a ≈ a = n"] },
  rel_bool_cases: { goal: "b : o ⊢ b ∧ b ~[] b", write: "rel_bool_cases b", leaves: ["case true: ⊢ true ∧ true ~[] true", "case false: ⊢ false ∧ false ~[] false"] },
  rel_name_cases: { goal: "x : ν ⊢ x = k ~[a^b, <k] false", write: "rel_name_cases x n", leaves: ["case a: ⊢ a = k ~[a^b, <k] false", "case new: ⊢ n = k ~[a^b, <k, ^n] false"] },
  tuple_cases: { goal: "p : o × ν ⊢ (p.1, p.2) ≡ p", write: "tuple_cases p b x", leaves: ["b : o, x : ν ⊢ ((b, x).1, (b, x).2) ≡ (b, x)"] },
  generalize: { goal: "x : ν, y : ν ⊢ ¬(x ≠ y ∧ true) ≡ ¬(x ≠ y)", write: "generalize x ≠ y as b", leaves: ["x : ν, y : ν, b : o ⊢ ¬(b ∧ true) ≡ ¬b"] },
  rel_nu_left: { goal: "⊢ νn. λx:ν. x = n ~[] λx:ν. false", write: "rel_nu_left", leaves: ["⊢ λx:ν. x = n ~[<n] λx:ν. false"] },
  rel_nu_right: { goal: "⊢ λx:ν. false ~[] νn. λx:ν. x = n", write: "rel_nu_right", leaves: ["⊢ λx:ν. false ~[>n] λx:ν. x = n"] },
  rel_nu_both: { goal: "⊢ νn. n ~[] νm. m", write: "rel_nu_both", leaves: ["⊢ n ~[n^m] m"] },
  span: { goal: "⊢ νk a. (a, a = k) ≈ νb. (b, false)", write: "span [a^b, <k]", leaves: ["⊢ (a, a = k) ~[a^b, <k] (b, false)"] },
  have: { goal: "{a} ⊢ ¬(a = a) ≡ false", write: "have h : a = a ≡ true", leaves: ["case h: {a} ⊢ a = a ≡ true", "{a} ⊢ ¬(a = a) ≡ false"] },
  show: { goal: "{a} ⊢ a = a ≡ true", write: "show x : ν ⊢ x = x ≡ true", leaves: ["x : ν ⊢ x = x ≡ true"] },
  unfold: { given: "def flip = λb:o. ¬b", goal: "⊢ flip true ≡ false", write: "unfold flip", leaves: ["⊢ (λb:o. ¬b) true ≡ false"] },
  weaken: { goal: "{a, b}, c : o ⊢ a = a ≡ true", write: "weaken", leaves: ["{a} ⊢ a = a ≡ true"] },
  sorry: { goal: "⊢ new = new ≡ false", write: "sorry", says: "this goal is left unproved" },
  refl: { goal: "⊢ λx:o. x ≡ λy:o. y", write: "refl" },
  beta: { goal: "{a} ⊢ (λx:ν. x = x) a ≡ a = a", write: "beta" },
  eta: { goal: "f : ν → o ⊢ λx:ν. f x ≡ f", write: "eta" },
  beta_id: { goal: "⊢ (λx:ν. x) new ≡ new", write: "beta_id" },
  beta_u: { goal: "{a} ⊢ (λx:ν. x = a) new ≡ (λx:ν. x) new = a", write: "beta_u" },
  if_true: { goal: "{a} ⊢ if true then a else new ≡ a", write: "if_true" },
  if_false: { goal: "{a} ⊢ if false then a else new ≡ new", write: "if_false" },
  name_same: { goal: "{a} ⊢ a = a ≡ true", write: "name_same" },
  name_apart: { goal: "{a, b} ⊢ a = b ≡ false", write: "name_apart" },
  nu_drop: { goal: "⊢ νn. true ≡ true", write: "nu_drop" },
  nu_swap: { goal: "⊢ νa b. a = b ≡ νb a. a = b", write: "nu_swap" },
  nu_lift: { goal: "f : ν → o ⊢ f new ≡ νn. f n", write: "nu_lift" },
  beta_one: { goal: "f : ν → o ⊢ let x = new in ¬f x ≡ ¬f new", write: "beta_one" },
  beta_zero: { goal: "⊢ let x = new in true ≡ true", write: "beta_zero" },
  beta_pair: { goal: "⊢ (new, true).2 ≡ true", write: "beta_pair" },
  eta_pair: { goal: "p : o × ν ⊢ (p.1, p.2) ≡ p", write: "eta_pair" },
  eta_unit: { goal: "f : ν → unit ⊢ f new ≡ ()", write: "eta_unit" },
  beta_bool: { given: EXTENSION, goal: "B[] : o ⊢ let b = B in b ∧ b ≡ B ∧ B", write: "beta_bool" },
  sym: { goal: "⊢ false ≈ new = new", write: "sym", leaves: ["⊢ new = new ≈ false"] },
  trans: { goal: "⊢ ¬true ≡ new = new", write: "trans false", leaves: ["⊢ ¬true ≡ false", "⊢ false ≡ new = new"] },
  cong_u: { goal: "f : o → o ⊢ f (¬true) ≡ f false", write: "cong_u", leaves: ["f : o → o ⊢ ¬true ≡ false"] },
  cong_lam: { goal: "⊢ λx:ν. x = x ≡ λy:ν. true", write: "cong_lam z", leaves: ["z : ν ⊢ z = z ≡ true"] },
  cong_nu: { goal: "⊢ νn. n = n ≡ νm. true", write: "cong_nu", leaves: ["{n} ⊢ n = n ≡ true"] },
  equate: { goal: "⊢ new = new ≈ false", write: "equate", leaves: ["⊢ new = new ≡ false"] },
  relate: { goal: "{a} ⊢ a = a ≈ true", write: "relate", leaves: ["⊢ a = a ~[^a] true"] },
  rel_eq: { goal: "⊢ a = a ~[<a] true", write: "rel_eq true ~ _", leaves: ["case left: {a} ⊢ a = a ≡ true", "⊢ true ~[<a] true"] },
  rel_var: { goal: "x : ν ⊢ x ~[<a] x", write: "rel_var" },
  rel_true: { goal: "⊢ true ~[<a] true", write: "rel_true" },
  rel_false: { goal: "⊢ false ~[<a] false", write: "rel_false" },
  rel_name: { goal: "⊢ a ~[a^b] b", write: "rel_name" },
  rel_unit: { goal: "⊢ () ~[<a] ()", write: "rel_unit" },
  rel_pair: { goal: "⊢ (a, true) ~[a^b] (b, true)", write: "rel_pair", leaves: ["⊢ a ~[a^b] b", "⊢ true ~[a^b] true"] },
  rel_fst: { goal: "f : ν → o × o ⊢ (f a).1 ~[a^b] (f b).1", write: "rel_fst", leaves: ["f : ν → o × o ⊢ f a ~[a^b] f b"] },
  rel_snd: { goal: "f : ν → o × o ⊢ (f a).2 ~[a^b] (f b).2", write: "rel_snd", leaves: ["f : ν → o × o ⊢ f a ~[a^b] f b"] },
  rel_app: { goal: "f : ν → o ⊢ f a ~[a^b] f b", write: "rel_app", leaves: ["f : ν → o ⊢ f ~[a^b] f", "f : ν → o ⊢ a ~[a^b] b"] },
  rel_test: { goal: "x : ν ⊢ x = a ~[a^b] x = b", write: "rel_test", leaves: ["x : ν ⊢ x ~[a^b] x", "x : ν ⊢ a ~[a^b] b"] },
  rel_if: {
    goal: "c : o ⊢ if c then a else new ~[a^b] if c then b else new", write: "rel_if",
    leaves: ["c : o ⊢ c ~[a^b] c", "c : o ⊢ a ~[a^b] b", "c : o ⊢ new ~[a^b] new"],
  },
  rel_lam: { goal: "⊢ λx:ν. x = k ~[<k] λx:ν. false", write: "rel_lam", leaves: ["x : ν ⊢ x = k ~[<k] false"] },
  transport: {
    given: EXTENSION, goal: "f : ν → o ⊢ f a ~[<a, <b | a^b, b^a] true", write: "transport f a ~ f b",
    leaves: ["f : ν → o ⊢ f b ~[<a, <b | a^b, b^a] true"],
  },
  split: { given: EXTENSION, goal: "B[] : o ⊢ B ∧ B ≡ B", write: "split B", leaves: ["case true: B[] : o ⊢ true ∧ true ≡ true", "case false: B[] : o ⊢ false ∧ false ≡ false"] },
  bool_lift: {
    given: EXTENSION, write: "bool_lift",
    goal: "f : ν → o ⊢ let x = new in let b = f x in (x, b) ≡ let b = (let x = new in f x) in let x = new in (x, b)",
  },
  name_new: { given: EXTENSION, goal: "f : o → ν ⊢ f true ≡ if f true = f true then f true else new", write: "name_new" },
  name_lift: {
    given: EXTENSION, write: "name_lift",
    goal: "f : ν → ν, g : ν → ν → o ⊢ let x = new in g x (f x) ≡ if (let x = new in x = f x) then (let x = new in (λy:ν. g y y) x) else g (let x = new in x) (let x = new in f x)",
  },
  eta_predicate: { given: EXTENSION, goal: "f : o → ν → o ⊢ f true ≈ λx:ν. f true x", write: "eta_predicate" },
  equivariance: {
    given: EXTENSION, goal: "f : ν → o ⊢ νa b. (a, b, λu:o. f a) ≡ νa b. (a, b, λu:o. f b)", write: "equivariance a b in f",
    leaves: ["f : ν → o ⊢ νa b. (a, b, λu:o. (λx:ν. f ((λa:ν. λb:ν. λv:ν. if v = a then b else if v = b then a else v) a b x)) a) ≡ νa b. (a, b, λu:o. f b)"],
  },
  rel_if_left: {
    given: EXTENSION, goal: "f : ν → o ⊢ if f k then new = k else false ~[<k] false", write: "rel_if_left",
    leaves: ["case true: f : ν → o ⊢ new = k ~[<k] false", "case false: f : ν → o ⊢ false ~[<k] false"],
  },
  rel_if_right: {
    given: EXTENSION, goal: "f : ν → o ⊢ false ~[>k] f k ∧ false", write: "rel_if_right",
    leaves: ["case true: f : ν → o ⊢ false ~[>k] false", "case false: f : ν → o ⊢ false ~[>k] false"],
  },
  case: { goal: "b : o ⊢ b ∧ b ≡ b", write: "cases b; case false { eval }", leaves: ["case true: ⊢ true ∧ true ≡ true"] },
  all: { goal: "b : o ⊢ b ∧ b ≡ b", write: "cases b; all eval" },
  repeat: { goal: "⊢ λx:o. λy:o. x ≡ λx:o. λy:o. ¬¬x", write: "repeat cong_lam", leaves: ["x : o, y : o ⊢ x ≡ ¬¬x"] },
  try: { goal: "b : o ⊢ b ∧ b ≡ b", write: "cases b; all try if_true", leaves: ["case false: ⊢ false ∧ false ≡ false"] },
  first: { goal: "⊢ νn. n = n ≡ νn. true", write: "first cong_lam | cong_nu", leaves: ["{n} ⊢ n = n ≡ true"] },
};

/** The example of a tactic, laid out as a script in which comments give the goals. */
export function exampleOf(name: string): string[] {
  const example = Object.hasOwn(EXAMPLES, name) ? EXAMPLES[name] : undefined;
  if (example === undefined) return [];
  const { given, goal, write, leaves = [], says } = example;
  const after = leaves.length > 0 ? leaves.map((left) => `after:  ${left}`) : ["after:  no goal"];
  const outcome = says === undefined ? after : [`says:   ${says}`];
  return [
    ...(given === undefined ? [] : [given]),
    `-- before: ${goal}`,
    write,
    ...outcome.map((line) => `-- ${line}`),
  ];
}
