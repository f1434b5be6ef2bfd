// Lemmas for the search. They are theorems of the extension, so with the extension off it cannot do without them.
import { equation } from "../../../src/derive/steps.ts";
import { readJudgement } from "../../../src/elaborate/read.ts";
import { FALSE, sameTerm } from "../../../src/kernel/index.ts";
import { iff } from "./examples.ts";
import { proved } from "./proving.ts";

export const SYMMETRIC = `(νn m. λg:ν → o. ${iff("g n", "g m")})`;
export const ALWAYS = "(λg:ν → o. true)";
const example = readJudgement(`⊢ ${SYMMETRIC} ≈ ${ALWAYS}`);

export const byExtension = (goal) => proved(goal, { predicated: true }).proof;

export const close = (goal) =>
  goal.relation === "equivalent" && sameTerm(goal.left, example.left) && sameTerm(goal.right, example.right)
    ? byExtension(goal)
    : undefined;

export const rewriteExample = (context, term, allowEquivalence) =>
  allowEquivalence && sameTerm(term, example.left)
    ? byExtension(equation(context, term, example.right, "equivalent"))
    : undefined;

/** if B then B else false ≡ B */
export const rewriteRepeated = (context, term) =>
  term.kind === "if" && term.whenFalse === FALSE && sameTerm(term.condition, term.whenTrue)
    ? byExtension(equation(context, term, term.condition))
    : undefined;
