// Figure 1, and whatever might be passed off as a type, a term, a set, a span or a derivation.
import { fitsScheme } from "../../../src/kernel/constants.ts";
import { ensure } from "../../../src/kernel/rejection.ts";
import * as K from "../../../src/kernel/index.ts";
import type { Step } from "../../../src/kernel/index.ts";
import { ACCEPTED, ofAction, ofStep, type Example } from "../example.ts";
import { by, given, judgement, name, term, variable } from "../notation.ts";

const typing = [
  [ACCEPTED, "νn. λx:ν. if x = n then f x else (λp:o. p) false"],
  ["not-a-function", "true true"],
  ["argument-type", "f true"],
  ["test-of-non-names", "true = a"],
  ["test-of-non-names", "a = true"],
  ["condition-not-boolean", "if a then true else true"],
  ["branch-types", "if true then a else true"],
].map(([expected, text]) => ofAction(`typing: ${text}`, expected, () => term(text)));

/** Has every field and method of the original, but the kernel did not make it. */
function lookalike<T extends object>(original: T, changes: object = {}): T {
  const get = (_: object, key: string) => {
    const value = key in changes ? changes[key as never] : original[key as keyof T];
    return typeof value === "function" ? value.bind(original) : value;
  };
  return new Proxy({}, { get }) as T;
}

const [a, x] = [name("a"), variable("x")];
const any = K.typeVariable("'a");
const fakeType = { ...K.BOOL };
const building: [string, string, () => unknown][] = [
  ["an arrow from a forged type", "not-a-type", () => K.arrow(fakeType, K.BOOL)],
  ["an arrow to a forged type", "not-a-type", () => K.arrow(K.BOOL, fakeType)],
  ["an arrow with one part", "not-a-type", () => K.formed("arrow", [K.BOOL])],
  ["a constant of a forged type", "not-a-type", () => K.constant("true", fakeType)],
  ["a constant at another type", "constant-type", () => K.constant("true", K.NAME)],
  ["a constant that is not in the table", "constant-type", () => K.constant("toString" as never, K.BOOL)],
  [
    "a type variable of a scheme with two meanings",
    "constant-type",
    () => ensure(fitsScheme(K.arrow(K.BOOL, K.NAME), K.arrow(any, any)), "constant-type"),
  ],
  ["an integer that is a fraction", "constant-type", () => K.integer(0.5 as never)],
  ["a test of two functions", "test-of-non-names", () => K.test(K.lam(x, x), K.lam(x, x))],
  ["a variable of a forged type", "not-a-type", () => K.variable("x", fakeType)],
  [
    "a name that claims to be a boolean",
    "not-a-term",
    () => K.conditional(lookalike(a, { type: K.BOOL }), a, a),
  ],
  ["a term that inherits from a real one", "not-a-term", () => K.nu(a, Object.create(K.TRUE))],
  ["λ over a name", "binder-not-a-variable", () => K.lam(a as never, a)],
  ["λ over a forged variable", "binder-not-a-variable", () => K.lam(lookalike(x), x)],
  ["ν over a variable", "binder-not-a-name", () => K.nu(x as never, x)],
  ["a span with an empty entry", "empty-entry", () => K.Span.EMPTY.with(undefined, undefined)],
  ["a span with a variable", "not-a-name", () => K.Span.EMPTY.with(x as never, a)],
  ["a span with a name twice on the left", "name-listed-twice", () => judgement("true ~[a^b, <a] true")],
  ["a span with a name twice on the right", "name-listed-twice", () => judgement("true ~[a^b, c^b] true")],
  ["evaluating a free variable", "free-variable", () => K.evaluate(term("x = x"))],
];

function altered(step: Step, changes: object): Step {
  return { ...step, conclusion: { ...step.conclusion, ...changes } };
}

const refl = by("refl", "{a} ⊢ true ≡ true");
const related = by("rel_name", "a ~[a^b] b");
const predicated = by("pred_true", "true ~[|] true");
const unused = "{a}, x : ν ⊢ true ≡ true";
const putting = (left: K.Term, right: K.Term) =>
  by("substitute", "{a} ⊢ true ≡ true", [unused], { values: [{ variable: x, left, right }] });
const forgedSteps: [string, string, Step][] = [
  [
    "left side",
    "not-a-term",
    altered(by("if_true", "true ≡ true"), { left: lookalike(term("if true then true else true")) }),
  ],
  ["right side", "not-a-term", altered(by("nu_drop", "true ≡ true"), { right: lookalike(term("νn. true")) })],
  ["set of variables", "not-a-context", altered(refl, { variables: lookalike(K.NO_ATOMS) })],
  ["set of names", "not-a-context", altered(refl, { names: lookalike(K.atomSet([a])) })],
  ["name among the variables", "not-a-context", altered(refl, { variables: K.atomSet<K.Atom>([x, a]) })],
  ["variable among the names", "not-a-context", altered(refl, { names: K.atomSet([x]) })],
  ["span", "not-a-span", altered(related, { span: lookalike((related.conclusion as K.Related).span) })],
  ["symmetry", "not-a-span", altered(predicated, { symmetry: lookalike(K.Span.EMPTY) })],
  ["relation", "wrong-judgement", altered(refl, { relation: "similar" })],
  ["context", "not-a-term", by("distinguish", "true ≉ false", [], { context: lookalike(term("λp:o. p")) })],
  ["left value", "not-a-value", putting(lookalike(a), a)],
  ["right value", "not-a-value", putting(a, lookalike(a))],
  [
    "template",
    "not-a-term",
    by("transport", "true ~[|] true", ["true ~[] true", "true ~[|] true"], {
      template: { variable: variable("r"), term: lookalike(variable("r")) },
    }),
  ],
];

function circle(length: number): Step {
  const steps = Array.from({ length }, (_, at) => by("sym", at % 2 === 0 ? "true ≡ false" : "false ≡ true"));
  steps.forEach((step, at) => (step.premises as Step[]).push(steps[(at + 1) % length]));
  return steps[0];
}

const falsePremise = by("equiv_eq", "true ≈ false", [by("refl", "true ≡ false")]);
const derivations = [
  ...[1, 2, 100].map((length) =>
    // The meter turns a walk that never ends into a failure.
    ofAction(`a cycle of ${length}`, "circular-derivation", () =>
      K.metered(1e5, () => K.check(circle(length))),
    ),
  ),
  ofAction("a false premise under a valid step", "sides-differ", () => K.check(falsePremise)),
  ofAction("a step that changes after it was checked", "sides-differ", () => {
    const step = { ...given("true ≡ true") };
    K.check(step);
    K.check(Object.assign(step, { conclusion: judgement("true ≡ false") }));
  }),
];

export const FORGERIES: readonly Example[] = [
  ...typing,
  ...building.map(([title, expected, action]) => ofAction(title, expected, action)),
  ...forgedSteps.map(([what, expected, step]) => ofStep(`a forged ${what}`, expected, step)),
  ...derivations,
];
