// The extension's rule that a term knows nothing of names that are made after it.
import { accepts, ofStep, rejects, type Example } from "../example.ts";
import { by } from "../notation.ts";

const swap = (type: string, body: string) => `(λy:ν. λz:ν. λv:${type}. ${body})`;
const ON_NAMES = swap("ν", "if v = y then z else if v = z then y else v");
const ON_BOOLEANS = swap("o", "v");
const ON_PREDICATES = swap("ν → o", `λw:ν. ${ON_BOOLEANS} y z (v (${ON_NAMES} y z w))`);
const ON_PAIRS = swap("ν × unit", `(${ON_NAMES} y z v.1, ${swap("unit", "v")} y z v.2)`);

/** The rule's side, which tests `M` against the two names and `x`. */
const around = (term: string, b = "b") =>
  `νa. (λi:ν → ν × ν. (a, i)) (λx:ν. ν${b}. (λw:ν. (${b}, w)) (${term}))`;
const ofName = (term: string) => `${around(term)} ≡ ${around(`${ON_NAMES} a b (${term})`)}`;
const ofAny = (type: string, term: string, swapper: string) => {
  const side = (inner: string) => `νa. (λi:o → ${type}. i) (λp:o. νb. (λw:${type}. w) (${inner}))`;
  return `${side(term)} ≡ ${side(`${swapper} a b ${term}`)}`;
};

export const EQUIVARIANCE: readonly Example[] = [
  accepts("equivariance", `{n}, h : o → ν ⊢ ${ofName("if true then h true else n")}`),
  accepts("equivariance", `f : ν → o ⊢ ${ofAny("ν → o", "f", ON_PREDICATES)}`),
  accepts("equivariance", `t : ν × unit ⊢ ${ofAny("ν × unit", "t", ON_PAIRS)}`),
  // The bound `a` hides the one that is listed.
  accepts("equivariance", `{a}, y : ν ⊢ ${ofName("y")}`),
  rejects("wrong-judgement", "equivariance", ofName("new").replace("≡", "≈")),

  ...[
    "new",
    "λp:o. (λq:o. q) true",
    "λp:o. (λi:o → o. i) (λq:o. νb. (λw:o. w) ((λw:o. w) true))",
    "νa. (true, λq:o. νb. (λw:o. w) ((λw:o. w) true))",
    "νa. (λw:o. w) true",
    "νa. (λw:o. w) (νc. νb. (λw:o. w) ((λw:o. w) true))",
    "νa. (λi:o → o. i) (λp:o. p)",
    "νa. (λi:o → o → o. i) (λp:o. λq:o. (λw:o. w) ((λw:o. w) true))",
    "νa. (λi:o → o. i) (λp:o. νb. p)",
    "νa. (λi:o → o × o. i) (λp:o. νb. (p, (λw:o. w) true))",
    "νa. (λi:o → o. i) (λp:o. νb. (λw:o. w) p)",
  ].map((side) => rejects("wrong-form", "equivariance", `${side} ≡ ${side}`)),
  rejects("names-not-new", "equivariance", `${around("new", "a")} ≡ ${around(`${ON_NAMES} a a new`, "a")}`),
  ...["a", "b", "x"].map((atom) => rejects("term-not-older", "equivariance", ofName(atom))),
  rejects("term-not-older", "equivariance", `{a} ⊢ ${ofName("a")}`),
  rejects("swap-at-a-type-variable", "equivariance", `t : 'a ⊢ ${ofAny("'a", "t", swap("'a", "v"))}`),
  rejects(
    "swap-at-a-type-variable",
    "equivariance",
    `t : 'a → o ⊢ ${ofAny("'a → o", "t", swap("'a → o", `λw:'a. ${ON_BOOLEANS} y z (v (${swap("'a", "v")} y z w))`))}`,
  ),
  // A swap with a name that `y` may be; a function that is not a swap; and another term on the left.
  rejects("result-mismatch", "equivariance", `{n}, y : ν ⊢ ${around("y")} ≡ ${around(`${ON_NAMES} n b y`)}`),
  rejects(
    "result-mismatch",
    "equivariance",
    `f : ν → o ⊢ ${ofAny("ν → o", "f", swap("ν → o", "λw:ν. w = y"))}`,
  ),
  rejects("result-mismatch", "equivariance", `y : ν ⊢ ${around("a")} ≡ ${around(`${ON_NAMES} a b y`)}`),

  ofStep("equivariance without the extension", "extension-not-enabled", by("equivariance", ofName("new")), [
    "products",
  ]),
];
