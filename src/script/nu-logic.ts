// Stark's logic, as the tools see it.
import { meaningOf } from "../derive/meanings.ts";
import { hole, step } from "../derive/steps.ts";
import { resultsUnder } from "../derive/values.ts";
import { elaborateJudgement } from "../elaborate/judgements.ts";
import { check, isRelational, type Equation, type Judgement, type Term } from "../kernel/index.ts";
import { Naming } from "../syntax/naming.ts";
import { printJudgement } from "../syntax/printer.ts";
import { fail } from "../syntax/problem.ts";
import { suggestionsFor } from "../tactics/automatic/suggest.ts";
import { NU_PROOFS } from "../tactics/catalogue.ts";
import { explicitProof } from "../tactics/explicit/index.ts";
import type { Fact, Goal } from "../tactics/nu/goal.ts";
import { ensureExtension } from "../tactics/nu/theory.ts";
import { exampleOf } from "../tactics/examples.ts";
import { lawInstance, LAWS, type Law } from "../tactics/rules/laws.ts";
import { allowedIn } from "./lemma.ts";
import type { Logic } from "./logic.ts";

function axiomsFor(goal: Judgement): Law[] {
  if (isRelational(goal) || goal.relation === "distinct") return [];
  return LAWS.filter((law) => lawInstance(law, goal, goal.left, goal.right) !== undefined);
}

export const NU_LOGIC: Logic<Goal, Fact> = {
  ...NU_PROOFS,
  extensions: ["predicated"],

  statementOf(tree, definitions, theory) {
    const stated = elaborateJudgement(tree, definitions);
    if (stated.relation === "predicated") ensureExtension(theory, "`~[R | L]`", tree.relation);
    return stated;
  },

  stating: (judgement) => judgement,

  check(derivation, theory, name) {
    const theorem = check(derivation, [...allowedIn(theory), "products"]);
    if (theory.extension !== "refused" || !theorem.extensions.includes("products")) return theorem;
    const message = `\`${name.text}\` needs the \`products\` extension, which \`--strict\` refuses`;
    const advice = "Stark's paper has neither `×` nor `unit`. Do without them, or check without `--strict`.";
    return fail("extension-refused", message, name, advice);
  },

  asFact: (name, { judgement, theorem, witness }) => ({
    name,
    proof: theorem === undefined ? hole(judgement) : { ...step("lemma", judgement), theorem },
    witness,
  }),

  atomsIn({ judgement }) {
    const { left, right } = Naming.ofSides(judgement);
    return new Map([...right.visible, ...left.visible]);
  },

  factIn({ facts }, name, folding) {
    const fact = facts.get(name);
    return fact && printJudgement(fact.proof.conclusion, folding);
  },

  usesOf: (statement, facts) => suggestionsFor(statement, facts),
  axiomsFor,
  asStatement: (judgement) => judgement,
  citedBy: ({ theorem }) => theorem,
  contextOf: ({ context }) => context,
  answersOf({ conclusion, context }) {
    const [left, right] = resultsUnder(conclusion as Equation, context as Term);
    return [left ? "true" : "false", right ? "true" : "false"];
  },
  explicitProof,
  meaningOf,
  exampleOf,
};
