// Whether the sides of one judgement are equivalent. Either verdict has been through the kernel.
import { DEFAULT_BUDGET } from "../auto/budget.ts";
import type { Refutation } from "../auto/outcome.ts";
import { describeRuledOut } from "../auto/refute/index.ts";
import { describeRefutation } from "../auto/refute/witness/runs.ts";
import { settle } from "../auto/settle.ts";
import { instanceOf, withHypotheses } from "../derive/hypotheses.ts";
import { equation } from "../derive/steps.ts";
import { distinguish } from "../derive/transfer.ts";
import { elaborateJudgement } from "../elaborate/judgements.ts";
import {
  check,
  hypothesesOf,
  EXTENSIONS,
  LIMITS,
  metered,
  sameJudgement,
  typeSubstitution,
} from "../kernel/index.ts";
import type { Equation, Judgement, Step } from "../kernel/index.ts";
import type { DecideResult } from "../results.ts";
import { parse } from "../syntax/combinators.ts";
import { judgement, NU_LEXER } from "../syntax/grammar.ts";
import { printJudgement } from "../syntax/printer.ts";
import { asProblem, fail } from "../syntax/problem.ts";
import { settleAssuming, VACUOUS } from "../tactics/automatic/hypotheses/index.ts";
import { claimOf, type Instance } from "../tactics/diagnosis/counterexample-values.ts";
import {
  printContext,
  printValues,
  refutesAsWritten,
  valueNotes,
} from "../tactics/diagnosis/counterexample.ts";
import { printRemaining } from "../tactics/diagnosis/remaining.ts";
import { assuming, conclusionOf, Goal } from "../tactics/nu/goal.ts";
import type { DecideOptions, Scope } from "./calculus.ts";
import { definitionsIn, foldingIn } from "./definitions.ts";
import { scriptFor, type Certified } from "./verdict-script.ts";

function readClaim(text: string, scope: Scope): Equation {
  const tree = parse(judgement, NU_LEXER, text);
  const stated = elaborateJudgement(tree, definitionsIn(scope));
  if (stated.relation === "equivalent" || stated.relation === "distinct")
    return assuming(equation(stated, stated.left, stated.right, "equivalent"), hypothesesOf(stated));
  const advice =
    "Write `≈` (`~~`) here. To settle `≡` or `~[R]`, state it as a theorem and prove it `by auto`.";
  return fail("wrong-judgement", "`decide` takes a judgement with `≈` or `≉`", tree.relation, advice);
}

function certified(name: string, claim: Judgement, derivation: Step, predicated: boolean): Certified {
  const complete = claim.hypotheses === undefined ? derivation : withHypotheses(derivation, claim);
  const theorem = check(complete, predicated ? EXTENSIONS : ["products"]);
  if (!sameJudgement(theorem.statement, claim)) throw new Error("the search proved another statement");
  return { name, theorem, derivation };
}

function unknown(explanation: string, remaining?: string): DecideResult {
  return {
    version: 1,
    verdict: "unknown",
    steps: 0,
    extensions: [],
    explanation: [explanation],
    ...(remaining !== undefined && { remaining }),
  };
}

const NOTHING_FOUND = "The search found neither a proof nor a program that tells the sides apart.";

/** What a search found. A refutation of a goal with hypotheses comes with the values at which they hold. */
type Finding =
  | { readonly proof: Step; readonly explanation: readonly string[] }
  | { readonly refutation: Refutation; readonly explanation: readonly string[]; readonly at?: Instance };

function search(goal: Equation, scope: Scope, predicated: boolean): Finding | DecideResult {
  const outcome = settle(goal, { steps: scope.settings.budget ?? DEFAULT_BUDGET, predicated });
  if (outcome.verdict === "proved") return { proof: outcome.proof, explanation: outcome.explanation };
  if (outcome.verdict === "refuted")
    return { refutation: outcome.refutation as Refutation, explanation: outcome.explanation };
  const why = outcome.exhausted ? "The search ran out of its budget of steps." : NOTHING_FOUND;
  const decision = unknown(why, printRemaining(outcome.remaining, foldingIn(scope)));
  const { ruledOut } = outcome;
  if (ruledOut === undefined) return decision;
  const explanation = [why, describeRuledOut(ruledOut)];
  return { ...decision, explanation, ruledOut: ruledOut === Infinity ? "all" : ruledOut };
}

function searchAssuming(goal: Equation, scope: Scope, predicated: boolean): Finding | DecideResult {
  const means = { steps: scope.settings.budget ?? DEFAULT_BUDGET, predicated, cited: () => [] };
  const outcome = settleAssuming(conclusionOf(goal), new Goal(goal), means);
  if (outcome.verdict === "unknown")
    return unknown(
      "The search found neither a proof nor values that satisfy the hypotheses and tell the sides apart.",
    );
  if (outcome.verdict === "proved")
    return { proof: outcome.proof, explanation: outcome.isVacuous ? [`Warning: ${VACUOUS}.`] : [] };
  const { falsity } = outcome;
  return { refutation: falsity.refutation, explanation: valueNotes("The", falsity, goal), at: falsity };
}

/** The verdict, and then each hypothesis at the values of a counterexample. */
function certifiedParts(goal: Equation, finding: Finding, predicated: boolean): Certified[] {
  if ("proof" in finding) return [certified("equivalent", goal, finding.proof, predicated)];
  const { refutation, at } = finding;
  const conditions = hypothesesOf(goal).map((hypothesis, index) => {
    const { values, types, proofs } = at as Instance;
    const claim = claimOf(instanceOf(hypothesis, values, typeSubstitution(types)));
    return certified(`${hypothesis.label}_holds`, claim, proofs[index] as Step, predicated);
  });
  const { claim, context } = refutation;
  return [certified("inequivalent", claim, distinguish(claim, context), predicated), ...conditions];
}

function decideClaim(
  goal: Equation,
  scope: Scope,
  predicated: boolean,
  typeNames: boolean,
): { decision: DecideResult; write?: () => string } {
  const finding = (goal.hypotheses === undefined ? search : searchAssuming)(goal, scope, predicated);
  if ("verdict" in finding) return { decision: finding };
  const parts = certifiedParts(goal, finding, predicated);
  const { explanation } = finding;
  const { refutation, at } = "refutation" in finding ? finding : {};
  const decision: DecideResult = {
    version: 1,
    verdict: refutation === undefined ? "equivalent" : "inequivalent",
    ...(refutation && {
      context: printContext(refutation, typeNames ? { goal, folding: foldingIn(scope) } : undefined),
    }),
    steps: parts.reduce((sum, { theorem }) => sum + theorem.steps, 0),
    extensions: EXTENSIONS.filter((used) => parts.some(({ theorem }) => theorem.extensions.includes(used))),
    explanation,
    ...(refutation && { runs: describeRefutation(refutation) }),
    ...(refutation && !refutesAsWritten(refutation, goal) && { instance: printJudgement(refutation.claim) }),
    ...(at && { values: Object.fromEntries(printValues(at, goal)) }),
  };
  return { decision, write: () => scriptFor(parts, explanation) };
}

/** Throws a `Problem` if the text is no `≈` or `≉` judgement. A limit that is reached gives "unknown". */
export function decide(
  text: string,
  scope: Scope,
  { extensions = false, strict = false, script = false, typeNames = true }: DecideOptions = {},
): DecideResult {
  const goal = metered(LIMITS.work, () => readClaim(text, scope));
  const sides = [goal, ...hypothesesOf(goal)].flatMap(({ left, right }) => [left, right]);
  if (strict && [...sides, ...goal.variables.toArray()].some(({ tupled }) => tupled)) {
    const message = "this judgement needs the `products` extension, which `--strict` refuses";
    const advice = "Stark's paper has neither `×` nor `unit`. Do without them, or leave out `--strict`.";
    fail("extension-refused", message, { start: 0, end: text.length }, advice);
  }
  let found: DecideResult | undefined;
  try {
    const { decision, write } = metered(LIMITS.work, () =>
      decideClaim(goal, scope, extensions && !strict, typeNames),
    );
    found = decision;
    return script && write !== undefined ? { ...decision, script: write() } : decision;
  } catch (error) {
    const limit = `A limit was reached: ${asProblem(error, { start: 0, end: text.length }).message}.`;
    if (found === undefined) return unknown(limit);
    // A caller that asked for a script must not be told of success without one.
    return unknown(
      `The sides are ${found.verdict}, but the script is too large. ${limit} Prove it \`by auto\`.`,
    );
  }
}
