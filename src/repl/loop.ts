// The REPL's loop. It holds the state and talks to the user, and leaves all checking to its thread.
import { statSync } from "node:fs";
import { CALCULI } from "../calculi/index.ts";
import { shortened } from "../editor/places.ts";
import { EXIT } from "../node/exit-codes.ts";
import { print, printError, screenOf, STDERR, STDOUT } from "../node/output.ts";
import { packageVersion } from "../node/package.ts";
import { writeWhole } from "../node/write.ts";
import { harmless } from "../report/terminal.ts";
import { FileError } from "../script/host.ts";
import { NU_CALCULUS } from "../script/nu.ts";
import { NU_LEXER } from "../syntax/grammar.ts";
import { DECLARATION_WORDS, skipTrivia } from "../syntax/lexer.ts";
import { commandIn, helpOn } from "./commands.ts";
import { matchesOf, plainMatches } from "./completer.ts";
import { CheckerThread } from "./checker-thread.ts";
import { CANCELLED, END, pipedInput, TerminalInput, type Hooks, type Input } from "./input.ts";
import type { Draft, Reply, Request, Setup } from "./messages.ts";
import { emptySession, workIn, type State } from "./state.ts";

const SHOWN_HISTORY = 40;

function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function occurrences(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Whether a line is no part of the unfinished input before it. */
function breaksOff(pending: string, line: string): boolean {
  if (occurrences(pending, /\{-/g) > occurrences(pending, /-\}/g)) return false;
  if (/^:[a-z?{]/.test(line)) return true;
  if (line.trim() === "") return occurrences(pending, /\{/g) <= occurrences(pending, /\}/g);
  return (
    skipTrivia(pending, 0) < pending.length && DECLARATION_WORDS.includes(NU_LEXER.tokenAt(line, 0).kind)
  );
}

class Repl {
  readonly #checker = new CheckerThread();
  readonly #input: Input;
  readonly #setup: Setup;
  #state: State;
  readonly #past: { readonly state: State; readonly input: string }[] = [];
  readonly #saved = new Set<string>();
  /** The lines of an unfinished input. */
  #pending: string | undefined;
  #isInBlock = false;
  #isOver = false;

  constructor(calculus: string, budget: number | undefined) {
    const hooks: Hooks = {
      interrupt: () => this.#checker.interrupt(),
      complete: (before) => this.#complete(before),
    };
    this.#input = process.stdin.isTTY && process.stdout.isTTY ? new TerminalInput(hooks) : pipedInput(hooks);
    this.#setup = {
      budget,
      screens: { output: screenOf(STDOUT), errors: screenOf(STDERR) },
    };
    this.#state = [emptySession(calculus)];
  }

  async run(files: readonly string[]): Promise<number> {
    try {
      if (this.#input.isInteractive)
        print(`nuproof ${packageVersion()}. Type :help for help, and :quit to leave.\n`);
      for (const file of files) {
        const { state, isFaulty = false, isInterrupted = false } = await this.#submit(`:load ${file}`, false);
        if (isFaulty || (state === undefined && !isInterrupted)) return EXIT.usage;
      }
      while (!this.#isOver) await this.#takeLine();
      return EXIT.success;
    } finally {
      this.#input.close();
      this.#checker.stop();
    }
  }

  #prompt(): string {
    const [{ calculus, proof }] = this.#state;
    const name = proof === undefined ? calculus : "proof";
    return this.#pending === undefined ? `${name}> ` : `${".".repeat(name.length)}> `;
  }

  async #takeLine(): Promise<void> {
    const line = await this.#input.read(this.#prompt());
    const pending = this.#pending;
    if (line === CANCELLED) {
      [this.#pending, this.#isInBlock] = [undefined, false];
      return;
    }
    if (this.#isInBlock && line !== END && line.trim() !== ":}") {
      this.#pending = `${pending ?? ""}${line}\n`;
      return;
    }
    const wasInBlock = this.#isInBlock;
    this.#isInBlock = false;
    if (pending !== undefined && (line === END || wasInBlock || breaksOff(pending, line)))
      await this.#submit(pending.trimEnd(), false);
    if (line === END) await this.#leave(false);
    else if (line.trim() === ":{") [this.#pending, this.#isInBlock] = ["", true];
    else if (!wasInBlock) await this.#submit(this.#withPending(line), true);
  }

  #withPending(line: string): string {
    return this.#pending === undefined ? line : `${this.#pending}\n${line}`;
  }

  async #ask(kind: Request["kind"], input: string, mayContinue: boolean = false): Promise<Reply> {
    return this.#checker.ask({ kind, setup: this.#setup, state: this.#state, input, mayContinue });
  }

  async #submit(input: string, mayContinue: boolean): Promise<Reply> {
    this.#pending = undefined;
    if (input.trim() === "" || (await this.#handledHere(input))) return {};
    const reply = await this.#ask("run", input, mayContinue);
    const { output = "", errors = "", state, draft } = reply;
    if (reply.isInterrupted === true) printError("Interrupted. The session is as it was.\n");
    if (reply.isIncomplete === true) this.#pending = input;
    printError(errors);
    print(output);
    if (state !== undefined) {
      this.#past.push({ state: this.#state, input });
      this.#state = state;
    }
    if (draft !== undefined) await this.#save(draft);
    return reply;
  }

  async #handledHere(input: string): Promise<boolean> {
    const { name, argument = "", isForced = false } = commandIn(input) ?? {};
    if (name === "help") {
      const calculus = (await CALCULI[this.#state[0].calculus]?.()) ?? NU_CALCULUS;
      print(`${helpOn(argument, calculus).map(harmless).join("\n")}\n`);
    } else if (name === "history")
      print(
        this.#input.history
          .slice(-SHOWN_HISTORY)
          .map((line) => `${harmless(line)}\n`)
          .join(""),
      );
    else if (name === "quit") await this.#leave(isForced);
    else if (name === "undo") await this.#undo();
    else return false;
    return true;
  }

  async #undo(): Promise<void> {
    const last = this.#past.pop();
    if (last === undefined) {
      printError("There is nothing to undo.\n");
      return;
    }
    this.#state = last.state;
    print(`Undid: ${harmless(shortened(last.input.trim().replace(/\s+/g, " "), 70))}\n`);
    if (this.#state[0].proof !== undefined) await this.#submit(":goals", false);
  }

  /** The end of the input counts as `atEnd`. */
  async #confirm(question: string, atEnd: boolean): Promise<boolean> {
    const answer = await this.#input.read(`${question} (y/N) `, true);
    return answer === END ? atEnd : answer !== CANCELLED && /^y(?:es)?$/i.test(answer.trim());
  }

  async #save({ path, text, overwrite, report }: Draft): Promise<void> {
    if (!overwrite && isRegularFile(path)) {
      const exists = `${harmless(path)} exists already.`;
      if (!this.#input.isInteractive) {
        printError(`${exists} Nothing was saved: \`:save!\` overwrites it.\n`);
        return;
      }
      if (!(await this.#confirm(`${exists} Overwrite it?`, false))) {
        print("Nothing was saved.\n");
        return;
      }
    }
    try {
      writeWhole(path, text);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      printError(`${harmless(error.message)}. Nothing was saved, and the session is as it was.\n`);
      return;
    }
    for (const work of workIn(this.#state[0])) this.#saved.add(work);
    print(report);
  }

  async #leave(isForced: boolean): Promise<void> {
    const unsaved = this.#state.filter((session) => workIn(session).some((work) => !this.#saved.has(work)));
    const others = unsaved.filter((session) => session !== this.#state[0]).map(({ calculus }) => calculus);
    const where = others.length === 0 ? "" : ` (see \`:calculus ${others.join("`, `:calculus ")}\`)`;
    this.#isOver =
      isForced ||
      unsaved.length === 0 ||
      !this.#input.isInteractive ||
      (await this.#confirm(`Some work is not saved${where}; \`:save file\` keeps it. Leave anyway?`, true));
  }

  async #complete(before: string): Promise<[string[], string]> {
    const plain = plainMatches(before);
    if (plain !== undefined || this.#checker.isBusy) return plain ?? [[], before];
    const { completions } = await this.#ask("complete", this.#withPending(before));
    return completions === undefined ? [[], before] : matchesOf(completions, before);
  }
}

/** Loads the scripts, talks to the user, and gives the exit code. */
export async function runRepl(
  scripts: readonly string[],
  calculus: string,
  budget: number | undefined,
): Promise<number> {
  return new Repl(calculus, budget).run(scripts);
}
