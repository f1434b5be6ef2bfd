// Terms and proofs that nest in each way that the language allows.
const chain = (depth: number, link: (level: number) => string) =>
  Array.from({ length: depth }, (_, level) => link(level)).join("");
const around = (depth: number, before: string, core: string, after: string = "") =>
  before.repeat(depth) + core + after.repeat(depth);

/** Each gives a closed term with `core`, a boolean, at its deepest point. */
export const TERMS: Record<string, (depth: number, core: string) => string> = {
  parentheses: (n, core) => around(n, "(", core, ")"),
  lambda: (n, core) => around(n, "λx:o. ", core),
  nu: (n, core) => around(n, "νn. ", core),
  let_body: (n, core) => around(n, "let x = true in ", core),
  let_value: (n, core) => around(n, "let x = ", core, " in x"),
  if_condition: (n, core) => around(n, "if ", core, " then true else false"),
  if_then: (n, core) => around(n, "if true then ", core, " else false"),
  if_else: (n, core) => around(n, "if false then false else ", core),
  application_left: (n, core) => `(${around(n, "λx:o. ", core)})${" true".repeat(n)}`,
  application_right: (n, core) => around(n, "(λx:o. x) (", core, ")"),
  tests: (n, core) => `νa b. ${around(n / 2, "(if ", core, " then a else b) = a")}`,
  type_left: (n, core) => `λf:${around(n, "(", "o", " → o)")}. ${core}`,
  type_right: (n, core) => `λf:${around(n, "o → ", "o")}. ${core}`,
  comments: (n, core) => `${around(n, "{- ", "", " -}")} ${core}`,
};

export const REDEX = "((λy:o. y) true)";

/** Theorems about one kind of term, by the tactic that they exercise. */
export function theorems(kind: string, depth: number): Record<string, string> {
  const [plain, redex] = [TERMS[kind](depth, "true"), TERMS[kind](depth, REDEX)];
  const isValue = kind === "lambda" || kind.startsWith("type");
  return {
    refl: `${plain} ≡ ${plain} by refl`,
    eval: `${isValue ? `let z = true in ${plain}` : redex} ≡ ${plain} by eval`,
    cong: `λz:o. ${redex} ≡ λz:o. ${plain} by { cong; all beta }`,
    rewrite: `${redex} ≡ ${plain} by rewrite reduce`,
    auto: `${redex} ≈ ${plain} by auto`,
  };
}

export const REDUCE = `theorem reduce : ${REDEX} ≡ true by beta\n`;

/** Whole scripts in which the proof or the definitions nest. */
export const SCRIPTS: Record<string, (depth: number) => string> = {
  blocks: (n) => `theorem blocks : true ≡ true by ${around(n, "{ ", "refl", " }")}`,
  have: (n) =>
    `theorem haves : true ≡ true ${around(n, "proof have h : true ≡ true ", "by refl", "; apply h qed")}`,
  have_in_turn: (n) =>
    `theorem in_turn : true ≡ true proof\n${chain(n, (i) => `have h${i} : true ≡ true by refl\n`)}refl\nqed`,
  calc: (n) => `theorem calcs : true ≡ true ${around(n, "proof calc true ≡ true ", "by refl", " qed")}`,
  calc_steps: (n) =>
    `theorem steps : true ≡ true proof\ncalc true\n${chain(n, () => "  ≡ true by refl\n")}qed`,
  definitions: (n) =>
    `def d0 = true\n${chain(n, (i) => `def d${i + 1} = (λx:o. x) d${i}\n`)}theorem defs : d${n} ≡ true by eval`,
  lemmas: (n) =>
    `theorem l0 : true ≡ true by refl\n${chain(n, (i) => `theorem l${i + 1} : true ≡ true by apply l${i}\n`)}`,
};

/** Files of which each imports the one before; the last is main.nup. */
export function importChain(depth: number): Record<string, string> {
  const links = Array.from({ length: depth }, (_, i) => [`m${i + 1}.nup`, `import "./m${i}"\n`]);
  return {
    "m0.nup": "def first = true\n",
    ...Object.fromEntries(links),
    "main.nup": `import "./m${depth}"\ntheorem imported : first ≡ true by refl\n`,
  };
}

/** Church's numeral 2 applied to itself `height` times, and then to `not` and `true`. */
export function tower(height: number): string {
  const twos: string[] = [];
  for (let type = "o"; twos.length < height; type = `(${type} → ${type})`)
    twos.unshift(`(λf:${type} → ${type}. λx:${type}. f (f x))`);
  return `${twos.join(" ")} (λb:o. if b then false else true) true`;
}

export function doubling(times: number): string {
  return `def d0 = true\n${chain(times, (i) => `def d${i + 1} = if d${i} then d${i} else false\n`)}`;
}
