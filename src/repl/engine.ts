// What each input means. It runs in a thread of its own, and gives back a new state instead of changing the old.
import { CALCULI } from "../calculi/index.ts";
import { completionsAfter, tacticWordsOf, type Completions } from "../editor/completion.ts";
import { calculusOf } from "../editor/outline.ts";
import { tokensOf } from "../editor/places.ts";
import { loadLibrary } from "../library/catalogue.ts";
import { formatFound } from "../library/format.ts";
import { searchLibrary } from "../library/search.ts";
import { formatDecision } from "../report/decision.ts";
import { formatEvaluation, formatTrace } from "../report/evaluation.ts";
import { faultsOutsideProofs } from "../report/report.ts";
import { harmless } from "../report/terminal.ts";
import { THEOREMS } from "../script/declare.ts";
import { calculusNameIn, DEFAULT_CALCULUS } from "../script/header.ts";
import { FileError, STANDARD_PREFIX } from "../script/host.ts";
import { docComment, splitDeclarations } from "../syntax/declarations.ts";
import { DECLARATION_WORDS, skipTrivia } from "../syntax/lexer.ts";
import { didYouMean, Problem } from "../syntax/problem.ts";
import {
  COMMAND_NAMES,
  commandIn,
  commandMeant,
  requiredArgument,
  unknownCommand,
  type CommandLine,
} from "./commands.ts";
import { addDeclaration, addDirective, failuresIn, importOf, type Change } from "./declaring.ts";
import type { SessionChecker } from "./session-checker.ts";
import { Refusal, type Reply } from "./messages.ts";
import { pathIn } from "./paths.ts";
import { endOfOpenStatement, goalsText, hasRelation, openProof, takeStep, typeInGoal } from "./proving.ts";
import { draftOf } from "./saving.ts";
import { emptySession, proofText, switchedTo, withSession, type Session, type State } from "./state.ts";
import { openingWord } from "../syntax/unreserved.ts";

const CALCULUS_NAMES = [DEFAULT_CALCULUS, ...Object.keys(CALCULI)];

function lines(text: string): string {
  return `${text
    .split(/\r\n?|\n/)
    .map(harmless)
    .join("\n")}\n`;
}

function changed(state: State, { session, ...told }: Change): Reply {
  return session === state[0] ? told : { ...told, state: withSession(state, session) };
}

function switchCalculus(checker: SessionChecker, state: State, name: string): Reply {
  const all = `The calculi are ${CALCULUS_NAMES.join(", ")}.`;
  if (name === "") return { output: `The calculus is ${state[0].calculus}. ${all}\n` };
  const calculus = name === "ν" ? DEFAULT_CALCULUS : name;
  if (!CALCULUS_NAMES.includes(calculus))
    checker.refuse([`There is no calculus \`${name}\`.`, ...didYouMean(name, CALCULUS_NAMES), all].join(" "));
  const output = `The calculus is ${calculus}.\n`;
  return calculus === state[0].calculus ? { output } : { output, state: switchedTo(calculus, state) };
}

async function declareOne(
  checker: SessionChecker,
  session: Session,
  keyword: string,
  text: string,
): Promise<Change> {
  if (keyword !== "theorem") {
    const isDirective = keyword === "import" || keyword === "extension";
    const change = await (isDirective
      ? addDirective(checker, session, text.slice(skipTrivia(text, 0)))
      : addDeclaration(checker, session, text));
    // The steps so far must still work with it.
    if (change.session.proof !== undefined) await goalsText(checker, change.session, change.session.proof);
    return change;
  }
  if (session.proof !== undefined)
    checker.refuse("A proof is open. Finish it first, or give it up with `:abort`.");
  const { logic } = (await checker.check(session)).calculus;
  const end = logic && endOfOpenStatement(text, logic.lexer);
  return logic === undefined || end === undefined
    ? addDeclaration(checker, session, text)
    : openProof(checker, session, logic.lexer, text.slice(0, end), text.slice(end));
}

/** Several declarations in one input are taken all or none. */
async function declare(checker: SessionChecker, first: State, input: string): Promise<Reply> {
  const { lexer, declarationWords } =
    calculusNameIn(input).text === DEFAULT_CALCULUS
      ? (await checker.check(first[0])).calculus
      : await calculusOf(input, CALCULI);
  const { stretches, problems } = splitDeclarations(input, lexer, declarationWords);
  checker.ensureNone(problems, input);
  let [state, output, errors] = [first, "", ""];
  for (const stretch of stretches) {
    const text = input.slice((docComment(input, stretch) ?? stretch).start, stretch.end);
    const keyword = lexer.tokenAt(text, 0);
    const reply =
      keyword.kind === "calculus"
        ? switchCalculus(checker, state, text.slice(keyword.end).trim())
        : changed(state, await declareOne(checker, state[0], keyword.kind, text));
    [state, output, errors] = [
      reply.state ?? state,
      output + (reply.output ?? ""),
      errors + (reply.errors ?? ""),
    ];
  }
  return { output, errors, ...(state !== first && { state }) };
}

async function load(checker: SessionChecker, state: State, path: string): Promise<Reply> {
  let calculus = state[0].calculus;
  try {
    const { text } = checker.host.read(checker.resolve(path));
    calculus = (await calculusOf(text, CALCULI)).name;
  } catch (error) {
    // The import says what is wrong.
    if (!(error instanceof FileError)) throw error;
  }
  const switched = calculus === state[0].calculus ? {} : switchCalculus(checker, state, calculus);
  const reply = await declare(checker, switched.state ?? state, importOf(path));
  const isFaulty = faultsOutsideProofs([await checker.workspace.load(checker.resolve(path))]).length > 0;
  return { ...reply, isFaulty, output: (switched.output ?? "") + (reply.output ?? "") };
}

async function show(checker: SessionChecker, session: Session, name: string): Promise<string> {
  const { directives, declarations, proof } = session;
  if (name === "") {
    const parts = [...directives, ...declarations, ...(proof === undefined ? [] : [proofText(proof)])];
    return lines(parts.length === 0 ? "The session is empty." : parts.join("\n"));
  }
  const entries = (await checker.check({ ...session, proof: undefined })).environment.entries();
  const found = entries.filter(({ binding }) => binding.word.text === name.normalize());
  if (found.length === 0) {
    const near = didYouMean(
      name,
      entries.map(({ binding }) => binding.word.text),
    );
    checker.refuse(
      [`Nothing in the session is called \`${name}\`.`, ...near, "`:search` looks in the library."].join(" "),
    );
  }
  return found
    .map(({ source: { text }, declaration }) =>
      lines(text.slice((docComment(text, declaration) ?? declaration).start, declaration.end)),
    )
    .join("");
}

/** The commands that read a term or a judgement, and change nothing. */
async function compute(
  checker: SessionChecker,
  session: Session,
  name: "eval" | "type" | "trace" | "decide",
  text: string,
): Promise<string> {
  const module = await checker.check(session);
  const { calculus } = module;
  const scope = checker.scopeIn(module, session);
  if (name === "decide") {
    const { decide } = calculus;
    if (decide === undefined)
      return checker.refuse(
        "`:decide` is for the nu-calculus and `calculus state`. Here, a claim is settled by stating it as a theorem.",
      );
    return checker.reading(text, () =>
      formatDecision(decide(text, scope, { extensions: true }), checker.paint),
    );
  }
  if (
    name === "type" &&
    session.proof !== undefined &&
    !tokensOf(text, calculus.lexer).some(({ kind }) => kind === "⊢")
  )
    return lines(await typeInGoal(checker, session, session.proof, text));
  return checker.reading(text, () => {
    if (name === "type") return lines(calculus.typeOf(text, scope));
    const result = (): string =>
      formatEvaluation(calculus.evaluate(text, scope), calculus.logic && checker.paint.columns);
    if (name === "eval") return result();
    const steps = formatTrace(calculus.trace(text, scope));
    try {
      return steps + result();
    } catch (error) {
      // A run that never ends is the one whose trace is most wanted.
      if (!(error instanceof Problem)) throw error;
      return steps + lines(`-- ${error.message}`);
    }
  });
}

async function unusedName(checker: SessionChecker, session: Session): Promise<string> {
  const { environment } = await checker.check(session);
  let number = 1;
  while (environment.entry(THEOREMS.noun, `goal${number}`) !== undefined) number++;
  return `goal${number}`;
}

async function command(
  checker: SessionChecker,
  state: State,
  { name, written, argument, isForced }: CommandLine,
): Promise<Reply> {
  const [session] = state;
  const { proof } = session;
  if (name === undefined) return checker.refuse(unknownCommand(written));
  const needed = requiredArgument(name);
  if (needed !== undefined && argument === "") checker.refuse(`Write \`:${name} ${needed}\`.`);
  switch (name) {
    case "eval":
    case "type":
    case "trace":
    case "decide":
      return { output: await compute(checker, session, name, argument) };
    case "prove":
      return declare(checker, state, `theorem ${await unusedName(checker, session)} : ${argument}`);
    case "goals":
    case "abort":
      if (proof === undefined)
        return checker.refuse("No proof is open. Start one with `theorem name : statement`.");
      if (name === "goals") return { output: await goalsText(checker, session, proof) };
      return changed(state, {
        session: { ...session, proof: undefined },
        output: "The proof is given up. `:undo` brings it back.\n",
      });
    case "load":
      checker.mayContinue = false;
      return load(checker, state, pathIn(argument));
    case "search": {
      checker.mayContinue = false;
      const { logic, name: own } = (await checker.check(session)).calculus;
      // A module is found by its name in any calculus, and a companion calculus has no library of its own.
      const calculus = logic === undefined || argument.startsWith(STANDARD_PREFIX) ? undefined : own;
      const catalogue = await loadLibrary(checker.workspace, checker.host, { calculus });
      return {
        output: checker.reading(argument, () =>
          formatFound(searchLibrary(catalogue, argument, calculus), checker.paint),
        ),
      };
    }
    case "show":
      return { output: await show(checker, session, argument) };
    case "save":
      return { draft: await draftOf(checker, session, pathIn(argument), isForced) };
    case "calculus":
      return switchCalculus(checker, state, argument);
    case "reset":
      return changed(state, {
        session: emptySession(session.calculus),
        output: "The session is empty. `:undo` brings it back.\n",
      });
    default:
      throw new Error(`:${name} is not for this thread`);
  }
}

/** A tactic, or a name of the session, may be spelled as a command is. Its own error is then the right one. */
async function adviceOnCommand(
  checker: SessionChecker,
  session: Session,
  input: string,
): Promise<string | undefined> {
  const word = /\w+/.exec(input)?.[0];
  const { environment, calculus } = await checker.check(session);
  const names = environment.entries().map(({ binding }) => binding.word.text);
  const tactics = session.proof === undefined ? [] : tacticWordsOf(calculus);
  return [...names, ...tactics].some((name) => name === word) ? undefined : commandMeant(input);
}

export async function interpret(checker: SessionChecker, state: State, input: string): Promise<Reply> {
  const line = commandIn(input);
  if (line !== undefined) return command(checker, state, line);
  const [session] = state;
  const { calculus } = await checker.check(session);
  const tokens = tokensOf(input, calculus.lexer);
  const first = tokens[0] && openingWord(input, calculus.lexer);
  // A doc comment waits for its declaration.
  if (first === undefined) return { isIncomplete: checker.mayContinue && /^\s*(?:--|\{-)\|/.test(input) };
  if ([...DECLARATION_WORDS, ...calculus.declarationWords].includes(first))
    return declare(checker, state, input);
  try {
    if (session.proof !== undefined)
      return changed(state, await takeStep(checker, session, session.proof, input));
    // A proof ends by itself with its last goal, and whoever types on to its `qed` has made no mistake.
    if (first === "qed" && tokens.length === 1) return {};
    const isJudgement = calculus.decide !== undefined && hasRelation(tokens);
    return { output: await compute(checker, session, isJudgement ? "decide" : "eval", input) };
  } catch (error) {
    const advice = error instanceof Refusal ? await adviceOnCommand(checker, session, input) : undefined;
    if (advice === undefined) throw error;
    return checker.refuse(advice);
  }
}

/** Reads again the loaded files that have changed, and gives what the user should know of it. */
export async function catchUp(checker: SessionChecker, session: Session): Promise<string> {
  const changes = checker.host.changes();
  if (!checker.workspace.invalidate(changes).includes(checker.path)) return "";
  const names = changes.filter((path) => path !== checker.path).map((path) => checker.host.display(path));
  return (
    lines(`Changed on disk, and read again: ${names.join(", ")}`) +
    checker.format(failuresIn(await checker.check(session)))
  );
}

export async function complete(
  checker: SessionChecker,
  [session]: State,
  input: string,
): Promise<Completions> {
  const module = await checker.check(session);
  const { calculus } = module;
  const { proof } = session;
  const around = {
    calculus,
    environment: checker.namesIn(module, session),
    standardModules: checker.host.standardModules(),
  };
  const line = commandIn(input);
  const { kind, end } = calculus.lexer.tokenAt(input, 0);
  if (line?.name === "help") {
    const topics = ["tactics", ...COMMAND_NAMES, ...tacticWordsOf(calculus)];
    return { typed: line.argument.length, candidates: topics.map((label) => ({ label, kind: "keyword" })) };
  }
  if (line?.name === "show" || line?.name === "search")
    return completionsAfter(`theorem _ : _ by apply ${line.argument}`, around);
  if (line !== undefined) return completionsAfter(`def _ = ${input.replace(/^\s*:\S*/, "")}`, around);
  if ([...DECLARATION_WORDS, ...calculus.declarationWords].includes(kind) && end < input.length)
    return completionsAfter(input.trimStart(), around);
  return completionsAfter(`${proof === undefined ? "def _ =" : proofText(proof)}\n${input}`, around);
}
