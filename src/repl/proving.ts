// A proof that is written one step at a time.
import { writtenTypeOf } from "../derive/definitions.ts";
import { showGoals } from "../editor/goals.ts";
import { tokensOf } from "../editor/places.ts";
import { runStep, type Progress } from "../editor/stepping.ts";
import { elaborateTerm } from "../elaborate/terms.ts";
import { shownGoal } from "../report/goal.ts";
import { clipped } from "../report/terminal.ts";
import type { Module } from "../script/module.ts";
import { asLemma, theoryIn, type Lemma } from "../script/lemma.ts";
import { anyToken, identifier, parse, token } from "../syntax/combinators.ts";
import { judgement, term } from "../syntax/grammar.ts";
import type { Lexer, Token } from "../syntax/lexer.ts";
import { printType } from "../syntax/printer.ts";
import { count } from "../syntax/problem.ts";
import type { OpenGoal } from "../tactics/engine/open-goal.ts";
import { addDeclaration, makingRoom, type Change } from "./declaring.ts";
import { scriptOf, type SessionChecker } from "./session-checker.ts";
import { Refusal } from "./messages.ts";
import { indented, proofText, type OpenProof, type Session } from "./state.ts";

const MOST_GOALS = 12;

const header = anyToken
  .then(identifier("a name for the theorem"))
  .then(token(":", "`:`", "Write `theorem name : statement`, or `:prove statement`."))
  .then(judgement);

/** A line that starts with one of these carries on the step before it: a `calc`, or a `have`. */
const CONTINUATIONS = ["≡", "≈", "~", "by", "proof"];

/** For each module: the steps that were last run there, and the state after each. The first is the empty step. */
const trails = new WeakMap<Module, { step: string; progress: Progress }[]>();

async function openLemma(checker: SessionChecker, session: Session): Promise<Lemma> {
  const lemma = asLemma((await checker.check(session)).declarations.at(-1)?.outcome.claim);
  return lemma ?? checker.refuse("The statement of the open proof no longer reads. `:abort` gives it up.");
}

async function progressOf(
  checker: SessionChecker,
  session: Session,
  { steps }: OpenProof,
): Promise<Progress> {
  const module = await checker.check(session);
  const { logic, judgement: stated } = await openLemma(checker, session);
  const trail = trails.get(module) ?? [];
  trails.set(module, trail);
  let progress: Progress = { goals: [logic.goalFor(stated)], problems: [], falsity: [] };
  for (const [index, step] of ["", ...steps].entries()) {
    if (trail[index]?.step !== step) {
      if (progress.goals.length === 0) break;
      const next = runStep(logic, progress.goals, step, await checker.scopeForStep(module, session, step));
      checker.ensureWanted();
      checker.ensureNone(next.problems, step);
      trail.splice(index, Infinity, { step, progress: next });
    }
    progress = trail[index]?.progress ?? progress;
  }
  return progress;
}

/** The open goals. Steps that have not run in this thread, or with these declarations, are run again. */
export async function goalsText(
  checker: SessionChecker,
  session: Session,
  proof: OpenProof,
): Promise<string> {
  const { goals, falsity } = await progressOf(checker, session, proof);
  const { logic } = await openLemma(checker, session);
  const theory = theoryIn(logic, checker.scopeIn(await checker.check(session), session), () => undefined);
  const shown = showGoals(goals.slice(0, MOST_GOALS), logic, theory).flatMap(({ label, text }, index) => [
    ...(label === undefined ? [] : [checker.paint("dim", `  case ${clipped(label)}`)]),
    ...shownGoal("", text, 2, checker.paint, index === 0 ? "bold" : undefined).map((line) => `  ${line}`),
  ]);
  const rest = goals.length > MOST_GOALS ? [`  and ${count(goals.length - MOST_GOALS, "more goal")}`] : [];
  const warning = falsity.map((line) => checker.paint("yellow", clipped(line)));
  return `${[count(goals.length, "goal"), ...shown, ...rest, ...warning].join("\n")}\n`;
}

/** The type of a term that may mention the variables and names of the first goal, on either side. */
export async function typeInGoal(
  checker: SessionChecker,
  session: Session,
  proof: OpenProof,
  text: string,
): Promise<string> {
  const [goal] = (await progressOf(checker, session, proof)).goals;
  const { logic } = await openLemma(checker, session);
  const atoms = logic.atomsIn(goal as OpenGoal);
  const { definitions, folding } = theoryIn(
    logic,
    checker.scopeIn(await checker.check(session), session),
    () => undefined,
  );
  return checker.reading(text, () =>
    printType(
      writtenTypeOf(elaborateTerm({ tree: parse(term, logic.lexer, text), atoms }, definitions)),
      folding,
    ),
  );
}

/** How many more brackets a text opens than it closes. `proof` and `qed` are brackets. */
function excess(tokens: readonly Token[], open: string, close: string): number {
  return tokens.reduce((sum, { kind }) => sum + Number(kind === open) - Number(kind === close), 0);
}

function dedented(text: string): string {
  const lines = text.replace(/^\s*\n/, "").trimEnd();
  const margin = /^[ \t]*/.exec(lines)?.[0].length ?? 0;
  return lines.replace(new RegExp(`^[ \\t]{0,${margin}}`, "gm"), "");
}

/** The steps after one more input. The words around a proof are taken out, so that a whole one can be pasted. */
function stepsAfter(
  checker: SessionChecker,
  lexer: Lexer,
  steps: readonly string[],
  input: string,
): { steps: readonly string[]; closes: boolean } {
  const tokens = tokensOf(input, lexer);
  const opens = steps.length === 0 && (tokens[0]?.kind === "proof" || tokens[0]?.kind === "by");
  const from = opens ? (tokens.shift() as Token).end : 0;
  const closes = tokens.at(-1)?.kind === "qed" && excess(tokens, "proof", "qed") < 0;
  const step = dedented(input.slice(from, closes ? (tokens.pop() as Token).start : undefined));
  const isOpen = excess(tokens, "{", "}") > 0 || excess(tokens, "proof", "qed") > 0;
  if (isOpen && !closes && checker.mayContinue) throw new Refusal({ isIncomplete: true });
  const [first, last] = [tokens[0], steps.at(-1)];
  if (first === undefined) return { steps, closes };
  if (last === undefined || !CONTINUATIONS.includes(first.kind)) return { steps: [...steps, step], closes };
  return {
    steps: [...steps.slice(0, -1), `${last}\n${first.kind === "proof" ? step : indented(step)}`],
    closes,
  };
}

export async function takeStep(
  checker: SessionChecker,
  earlier: Session,
  open: OpenProof,
  input: string,
): Promise<Change> {
  const { steps, closes } = stepsAfter(
    checker,
    (await checker.check(earlier)).calculus.lexer,
    open.steps,
    input,
  );
  const proof = { ...open, steps };
  const session = { ...earlier, proof };
  const { goals } = await progressOf(checker, session, proof);
  if (goals.length === 0)
    return addDeclaration(checker, { ...earlier, proof: undefined }, `${proofText(proof)}\nqed`);
  if (closes)
    checker.refuse(
      `The proof has ${count(goals.length, "goal")} still open. Go on, or give it up with \`:abort\`.`,
    );
  return steps === open.steps
    ? { session: earlier, output: "" }
    : { session, output: await goalsText(checker, session, proof) };
}

export function hasRelation(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind }) => ["≡", "≈", "≉", "~"].includes(kind));
}

/** Where the statement ends, if the proof of this theorem is missing or has no `qed`. */
export function endOfOpenStatement(text: string, lexer: Lexer): number | undefined {
  const tokens = tokensOf(text, lexer);
  const index = tokens.findIndex(({ kind }) => kind === "by" || kind === "proof");
  if (index < 0) return tokens.at(-1)?.end;
  return tokens[index]?.kind === "proof" && excess(tokens, "proof", "qed") > 0
    ? tokens[index - 1]?.end
    : undefined;
}

export async function openProof(
  checker: SessionChecker,
  earlier: Session,
  lexer: Lexer,
  statement: string,
  rest: string,
): Promise<Change> {
  if (checker.mayContinue && rest === "" && !hasRelation(tokensOf(statement, lexer)))
    throw new Refusal({ isIncomplete: true });
  checker.reading(statement, () => parse(header, lexer, statement));
  const room = await makingRoom(checker, earlier, statement);
  const proof = { header: statement, steps: [] };
  const session = { ...room.session, proof };
  checker.ensureSound(
    checker.diagnosticsIn(await checker.check(session), scriptOf(room.session).length + 1, statement),
  );
  const after = await takeStep(checker, session, proof, rest);
  return { ...after, output: room.output + (after.output || (await goalsText(checker, session, proof))) };
}
