// Whether the sides of one judgement are equivalent. Either verdict has been through the kernel.
import { DEFAULT_BUDGET } from "../auto/budget.ts";
import { describeRuledOut } from "../auto/refute/index.ts";
import { describeRefutation } from "../auto/refute/witness/runs.ts";
import { settle } from "../auto/settle.ts";
import { equation } from "../derive/steps.ts";
import { distinguish } from "../derive/transfer.ts";
import { elaborateJudgement } from "../elaborate/judgements.ts";
import {
  check,
  hypothesesOf,
  EXTENSIONS,
  LimitExceeded,
  LIMITS,
  metered,
  sameJudgement,
} from "../kernel/index.ts";
import type { Equation, Judgement, Step, Theorem } from "../kernel/index.ts";
import type { DecideResult } from "../results.ts";
import { parse } from "../syntax/combinators.ts";
import { judgement, NU_LEXER } from "../syntax/grammar.ts";
import { printJudgement } from "../syntax/printer.ts";
import { asProblem, fail } from "../syntax/problem.ts";
import { printContext, refutesAsWritten } from "../tactics/diagnosis/counterexample.ts";
import { printRemaining } from "../tactics/diagnosis/remaining.ts";
import { explicitProof } from "../tactics/explicit/index.ts";
import { Goal } from "../tactics/engine/goal.ts";
import { SUSPICIOUS, type Scope } from "./calculus.ts";
import { checkDeclaration } from "./declare.ts";
import { definitionsIn, foldingIn } from "./definitions.ts";
import { Environment } from "./environment.ts";
import { NU_CALCULUS } from "./nu.ts";
import { emptyScope } from "./scope.ts";
import { theoryIn } from "./lemma.ts";

export interface DecideOptions {
  /** Allow the `predicated` extension. */
  readonly extensions?: boolean | undefined;
  /** Keep to the paper: refuse products, and do without the extension. */
  readonly strict?: boolean | undefined;
  /** Also write a script that proves the verdict. */
  readonly script?: boolean | undefined;
  /** Write the program with the type names of the scope, as by default, or else so that it stands alone. */
  readonly typeNames?: boolean | undefined;
}

function readClaim(text: string, scope: Scope): Equation {
  const tree = parse(judgement, NU_LEXER, text);
  const stated = elaborateJudgement(tree, definitionsIn(scope));
  if (hypothesesOf(stated).length > 0) {
    const advice = "State it as a theorem in a script, and prove it `by auto`, which uses them.";
    fail(
      "wrong-judgement",
      "`decide` takes a judgement without hypotheses",
      { start: 0, end: text.length },
      advice,
    );
  }
  if (stated.relation === "equivalent" || stated.relation === "distinct")
    return equation(stated, stated.left, stated.right, "equivalent");
  const advice =
    "Write `≈` (`~~`) here. To settle `≡` or `~[R]`, state it as a theorem and prove it `by auto`.";
  return fail("wrong-judgement", "`decide` takes a judgement with `≈` or `≉`", tree.relation, advice);
}

/** A script that stands alone. It is checked before it is handed out. */
function scriptFor(
  { statement, extensions }: Theorem,
  derivation: Step,
  explanation: readonly string[],
): string {
  const theory = theoryIn(emptyScope({}, extensions), () => undefined);
  const lines = explicitProof(new Goal(statement), derivation, theory);
  const name = statement.relation === "distinct" ? "inequivalent" : "equivalent";
  const theorem = [
    `theorem ${name} : ${printJudgement(statement)}`,
    "proof",
    ...lines.map((line) => `  ${line}`),
    "qed",
  ].join("\n");
  const { problems } = checkDeclaration(theorem, NU_CALCULUS, new Environment(), extensions, {});
  const problem = problems.find(({ code }) => code !== SUSPICIOUS);
  // A type that is too large to print is abbreviated or cut short.
  if (problem?.code === "unknown-type" || theorem.includes("…")) throw new LimitExceeded("size");
  if (problem?.code === "limit") throw new LimitExceeded("work");
  if (problem !== undefined)
    throw new Error(`the script that was written does not check: ${problem.message}`);
  return [
    ...(extensions.includes("predicated") ? ["extension predicated\n"] : []),
    ...explanation.map((line) => `-- ${line}`),
    theorem,
    "",
  ].join("\n");
}

function certified(claim: Judgement, derivation: Step, predicated: boolean): Theorem {
  const theorem = check(derivation, predicated ? EXTENSIONS : ["products"]);
  if (!sameJudgement(theorem.statement, claim)) throw new Error("the search proved another statement");
  return theorem;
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

function decideClaim(
  goal: Equation,
  scope: Scope,
  predicated: boolean,
  typeNames: boolean,
): { decision: DecideResult; write?: () => string } {
  const outcome = settle(goal, { steps: scope.settings.budget ?? DEFAULT_BUDGET, predicated });
  if (outcome.verdict === "unknown") {
    const why = outcome.exhausted
      ? "The search ran out of its budget of steps."
      : "The search found neither a proof nor a program that tells the sides apart.";
    const decision = unknown(why, printRemaining(outcome.remaining, foldingIn(scope)));
    const { ruledOut } = outcome;
    if (ruledOut === undefined) return { decision };
    const explanation = [why, describeRuledOut(ruledOut)];
    return { decision: { ...decision, explanation, ruledOut: ruledOut === Infinity ? "all" : ruledOut } };
  }
  const { explanation } = outcome;
  const refutation = outcome.verdict === "refuted" ? outcome.refutation : undefined;
  const derivation =
    outcome.verdict === "proved"
      ? outcome.proof
      : distinguish(refutation?.claim ?? goal, refutation?.context);
  const theorem = certified(refutation?.claim ?? goal, derivation, predicated);
  const decision: DecideResult = {
    version: 1,
    verdict: refutation === undefined ? "equivalent" : "inequivalent",
    ...(refutation && {
      context: printContext(refutation, typeNames ? { goal, folding: foldingIn(scope) } : undefined),
    }),
    steps: theorem.steps,
    extensions: theorem.extensions,
    explanation,
    ...(refutation && { runs: describeRefutation(refutation) }),
    ...(refutation && !refutesAsWritten(refutation, goal) && { instance: printJudgement(refutation.claim) }),
  };
  return { decision, write: () => scriptFor(theorem, derivation, explanation) };
}

/** Throws a `Problem` if the text is no `≈` or `≉` judgement. A limit that is reached gives "unknown". */
export function decide(
  text: string,
  scope: Scope,
  { extensions = false, strict = false, script = false, typeNames = true }: DecideOptions = {},
): DecideResult {
  const goal = metered(LIMITS.work, () => readClaim(text, scope));
  if (strict && [goal.left, goal.right, ...goal.variables.toArray()].some(({ tupled }) => tupled)) {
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
