// One line on each rule of the logic for state, for a reader of a derivation.
import type { StateStep } from "../../kernel/state/index.ts";

const MEANINGS: Readonly<Record<StateStep["rule"], string>> = {
  refl: "A term is equivalent to itself.",
  sym: "The sides change places.",
  trans: "Two steps in a row make one.",
  cong: "One part of a term is replaced, or the body of a binder.",
  beta: "(λx. M) V ≈ M[V/x], for a value V.",
  lemma: "An earlier theorem, as functions of its variables.",
  relate: "Terms are equivalent if they give related results, whatever their variables stand for.",
  distinguish: "The context K gives different answers for the two sides, or an answer for only one.",
  arithmetic: "The facts contradict each other, or they imply the claim.",
  split: "A formula is true or false.",
  cases: "A variable has one of the forms that its type allows.",
  alias: "A cell or a name is one of the pairs that are known, or a further one.",
  directions: "Each side's ending implies the other's.",
  run: "One side takes some steps.",
  allocate: "One side makes a cell or a name, which is new.",
  diverge: "A side that reaches ⊥ never ends.",
  ghost: "Once an invariant is doomed, the other side's term does not matter.",
  share: "Two cells, or two names, become one for the caller.",
  invariant: "Some owned cells are put under an invariant.",
  open: "The cells of an invariant are taken out, in each of its cases.",
  advance: "An open invariant moves to a later state.",
  close: "The cells of an invariant are put back, in one of its cases.",
  have: "A spec is proved, and then assumed.",
  enter: "A spec is proved by running its terms, and may be used again once that makes progress.",
  use: "An assumed spec gives the results of the terms that run next.",
  call: "Both sides run one program on related values, and go on with related results.",
  exit: "Both sides have ended, in one of the outcomes.",
  parts: "Values are related if their parts are.",
  known: "These values are assumed to be related.",
  function: "Functions are related if they give related results for related arguments.",
  sorry: "Nothing proves this step.",
};

export function meaningOf(rule: string): string | undefined {
  return Object.hasOwn(MEANINGS, rule) ? MEANINGS[rule as StateStep["rule"]] : undefined;
}
