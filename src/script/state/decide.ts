// Whether two programs with state are equivalent. Either verdict has been through the kernel.
import { tellStory, type Story } from "../../auto/state/refute/index.ts";
import { settleState, type SettledState } from "../../auto/state/settle.ts";
import { readStateStatement } from "../../elaborate/read.ts";
import { LIMITS, metered, sameJudgement, sameTerm } from "../../kernel/index.ts";
import { checkState, statement, type Statement } from "../../kernel/state/index.ts";
import type { Call, DecideResult, Runs } from "../../results.ts";
import { asArgument, printJudgement, printTerm } from "../../syntax/printer.ts";
import { asProblem } from "../../syntax/problem.ts";
import { indent } from "../../tactics/explicit/layout.ts";
import { writtenProof } from "../../tactics/state/written.ts";
import type { DecideOptions, Scope, Settings } from "../calculus.ts";
import { checkDeclaration } from "../declare.ts";
import { definitionsIn, foldingIn } from "../definitions.ts";
import { Environment } from "../environment.ts";
import { theoryIn } from "../lemma.ts";
import { declarationsOf } from "../logic-declarations.ts";
import { RecordingScope } from "../scope.ts";
import { STATE_LOGIC } from "./logic.ts";

type Found = Exclude<SettledState, { kind: "unknown" }>;

function unknown(...explanation: readonly string[]): DecideResult {
  return { version: 1, verdict: "unknown", steps: 0, extensions: [], explanation };
}

/** `undefined` if a side never ends. A call that a side does not return from has `…` there. */
function runsOf({ events, answers }: Story): Runs | undefined {
  if (answers.left === "none" || answers.right === "none") return undefined;
  const open: { -readonly [Field in keyof Call]: string }[] = [];
  const calls = new Set<Call>();
  for (const { actor, kind, side, depth, text } of events) {
    if (actor === "caller" && kind === "call") open[depth] = { call: text, left: "…", right: "…" };
    const call = actor === "program" && kind === "return" ? open[depth] : undefined;
    if (call === undefined) continue;
    if (side !== "right") call.left = text;
    if (side !== "left") call.right = text;
    calls.add(call);
  }
  return { left: answers.left === "true", right: answers.right === "true", calls: [...calls] };
}

function decisionFor(goal: Statement, found: Found, scope: Scope, typeNames: boolean): DecideResult {
  const { statement: proved, steps } = checkState(found.proof);
  if (!sameJudgement(proved, found.kind === "proved" ? goal : found.claim))
    throw new Error("the search proved another statement");
  if (found.kind === "proved")
    return { version: 1, verdict: "equivalent", steps, extensions: [], explanation: found.invariants };
  const { claim, context, story } = found;
  const [runs, folding] = [runsOf(story), foldingIn(scope)];
  const isAsWritten = sameTerm(claim.left, goal.left) && sameTerm(claim.right, goal.right);
  return {
    version: 1,
    verdict: "inequivalent",
    context: printTerm(context, {
      folding: (item) => (typeNames && item.kind === "abbreviation" ? folding(item) : undefined),
    }),
    steps,
    extensions: [],
    explanation: tellStory(story),
    ...(runs && { runs }),
    ...(!isAsWritten && { instance: printJudgement(claim) }),
  };
}

/** The proofs that are worth a try, the most telling first. */
function proofsOf(goal: Statement, found: Found, settings: Settings): string[] {
  if (found.kind !== "proved") return [`by context ${asArgument(printTerm(found.context))}`, "by auto"];
  const theory = theoryIn(STATE_LOGIC, new RecordingScope(new Environment(), [], settings), () => undefined);
  const lines = writtenProof(STATE_LOGIC.goalFor(goal), found.proof, theory);
  const searching = [...found.invariants.map((guess) => `-- ${guess.replace(/\s+/g, " ")}`), "by auto"].join(
    "\n",
  );
  if (lines === undefined) return [searching];
  return [
    lines.length === 1 ? `by ${lines.join()}` : ["proof", ...indent(lines), "qed"].join("\n"),
    searching,
  ];
}

/** A script that stands alone, with the first proof that checks. */
function scriptFor(goal: Statement, found: Found, { settings: { budget } }: Scope): string | undefined {
  const heading =
    found.kind === "proved"
      ? `equivalent : ${printJudgement(goal)}`
      : `inequivalent : ${printJudgement(found.claim)}`;
  const calculus = declarationsOf(STATE_LOGIC);
  const theorem = proofsOf(goal, found, { budget })
    .map((proof) => `theorem ${heading}\n${proof}`)
    .find(
      (text) =>
        checkDeclaration(text, calculus, new Environment(), [], { budget }).claim?.status === "proved",
    );
  return theorem && `calculus state\n\n${theorem}\n`;
}

/** Throws a `Problem` if the text is no judgement. A limit that is reached gives "unknown". */
export function decideState(
  text: string,
  scope: Scope,
  { script = false, typeNames = true }: DecideOptions = {},
): DecideResult {
  const stated = metered(LIMITS.work, () => readStateStatement(text, definitionsIn(scope)));
  const goal = statement("equivalent", stated, stated.left, stated.right);
  try {
    const found = metered(LIMITS.work, () => settleState(goal, scope.settings.budget));
    if (found.kind === "unknown")
      return unknown(
        "The search found neither a proof nor a program that tells the sides apart.",
        ...found.reasons,
        ...found.ruledOut,
      );
    const decision = metered(LIMITS.work, () => decisionFor(goal, found, scope, typeNames));
    if (!script) return decision;
    const written = scriptFor(goal, found, scope);
    // A caller that asked for a script must not be told of success without one.
    return written === undefined
      ? unknown(`The sides are ${decision.verdict}, but the script is too large. Prove it \`by auto\`.`)
      : { ...decision, script: written };
  } catch (error) {
    return unknown(`A limit was reached: ${asProblem(error, { start: 0, end: text.length }).message}.`);
  }
}
