// Runs the commands of a proof over the proof state.
import { headed } from "../../syntax/goal-lines.ts";
import {
  asProblem,
  count,
  didYouMean,
  fail,
  limitProblem,
  Problem,
  type Range,
  type Word,
} from "../../syntax/problem.ts";
import type { Subproof } from "./call.ts";
import type { Block, Command } from "./commands.ts";
import type { OpenGoal } from "./open-goal.ts";
import type { ProofSystem } from "./system.ts";
import { fillHoles, goalsOf, NO_PROOF, refine, withGoals, type ProofState } from "./state.ts";
import type { Theory } from "./theory.ts";

const MAX_REPEATS = 10_000;

/** One command or block as it ran. Enclosing ones come before those inside them. */
export interface Moment<G extends OpenGoal = OpenGoal> {
  readonly at: Range;
  /** The tactic's name; `undefined` for a block, or a word that arranges tactics. */
  readonly tactic: string | undefined;
  /** The goals in view, the current one first. `after` is missing if it failed. */
  readonly before: readonly G[];
  after?: readonly G[];
  /** What the tactic gave for its goal. */
  proof?: G["hole"];
  subproofs?: readonly Subproof<G>[];
}

export class Prover<G extends OpenGoal, F> {
  readonly theory: Theory<F>;
  readonly moments: Moment<G>[] = [];
  readonly #system: ProofSystem<G, F>;
  readonly #recording: boolean;
  #state: ProofState<G> = NO_PROOF;
  /** Set once a syntax error has been reported, since every block around it ends there too. */
  #stopped = false;
  /** Inside `repeat`, `try` and `first`, failure is expected: it is not reported, and no counterexample is sought. */
  #trying = 0;
  #needsCompleting = false;

  constructor(system: ProofSystem<G, F>, theory: Theory<F>, recording: boolean) {
    this.#system = system;
    this.theory = theory;
    this.#recording = recording;
  }

  /** The derivation that a proof gives. Where it has a hole, a problem has been reported. */
  prove(goal: G, block: Block): G["hole"] {
    this.settle(goal, block);
    fillHoles(this.#state);
    return (this.#needsCompleting ? this.#system.complete?.(goal) : undefined) ?? goal.hole;
  }

  /** Runs a block on one goal. A failure in it is reported, and the proof around it goes on. */
  settle(goal: G, block: Block): void {
    const outer = goalsOf(this.#state);
    this.#state = withGoals(this.#state, [goal]);
    const moment = this.#record(block, undefined);
    try {
      for (const command of block.commands) this.#run(command);
      if (this.#state.stack.length > 0) throw this.#unfinished(block);
      if (moment !== undefined) moment.after = [];
    } catch (error) {
      if (this.#trying > 0) throw error;
      this.#report(asProblem(error, block.closer));
    }
    this.#state = withGoals(this.#state, outer);
  }

  #report(problem: Problem): void {
    if (!this.#stopped) this.theory.report(problem);
    this.#stopped ||= this.#syntaxErrors.has(problem);
  }

  readonly #syntaxErrors = new Set<Problem>();

  #record(at: Range, tactic: string | undefined): Moment<G> | undefined {
    if (!this.#recording) return undefined;
    const moment: Moment<G> = { at: { start: at.start, end: at.end }, tactic, before: goalsOf(this.#state) };
    this.moments.push(moment);
    return moment;
  }

  #run(command: Command): void {
    if (command.kind === "unreadable") {
      this.#syntaxErrors.add(command.problem);
      throw command.problem;
    }
    const goal = this.#state.stack.at(-1);
    if (goal === undefined && command.kind === "try") return;
    if (goal === undefined)
      fail(
        "no-goal",
        "no goal is left for this tactic",
        command,
        "The proof is already complete here. Delete this step.",
      );
    const moment = this.#record(command, command.kind === "tactic" ? command.name.text : undefined);
    if (command.kind === "tactic") this.#apply(command, goal, moment);
    else if (command.kind === "focus") this.#focus(command.label, command.block);
    else if (command.kind === "all") this.#onEach(command.command);
    else if (command.kind === "first") this.#first(command.alternatives);
    else if (command.kind === "try") this.#attempt(command.command);
    else this.#repeat(command.command);
    if (moment !== undefined) moment.after = goalsOf(this.#state);
  }

  #apply(command: Command & { kind: "tactic" }, goal: G, moment: Moment<G> | undefined): void {
    const call = this.#system.call(this, goal, command, command.name);
    try {
      const proof = call.run(command.action);
      this.#needsCompleting ||= call.needsCompleting();
      this.#state = refine(this.#state, proof, call.subgoals);
      if (moment !== undefined) [moment.proof, moment.subproofs] = [proof, call.subproofs];
    } catch (error) {
      const problem = asProblem(error, command);
      throw this.#trying > 0 ? problem : this.#system.diagnose(problem, goal, this.theory);
    }
  }

  #focus(label: Word | undefined, block: Block): void {
    const goals = goalsOf(this.#state);
    const goal = label === undefined ? goals[0] : goals.find((open) => open.label === label.text);
    if (goal === undefined) {
      const labels = goals.flatMap((open) => open.label ?? []);
      const open =
        labels.length === 0
          ? "No open goal has a label. Use `{ … }` for the first goal."
          : `The open cases are: ${labels.slice(0, 20).join(", ")}.`;
      const { text } = label as Word;
      fail(
        "unknown-case",
        `there is no open case \`${text}\``,
        label as Word,
        ...didYouMean(text, labels),
        open,
      );
    }
    this.#state = withGoals(
      this.#state,
      goals.filter((other) => other !== goal),
    );
    this.settle(goal, block);
  }

  #onEach(command: Command): void {
    const remaining = goalsOf(this.#state).flatMap((goal) => {
      this.#state = withGoals(this.#state, [goal]);
      this.#run(command);
      return goalsOf(this.#state);
    });
    this.#state = withGoals(this.#state, remaining);
  }

  /** Runs a command, and says whether it succeeded. If not, nothing of it remains. */
  #attempt(command: Command): boolean {
    const [before, recorded] = [this.#state, this.moments.length];
    this.#trying++;
    try {
      this.#run(command);
      return true;
    } catch (error) {
      if (!(error instanceof Problem) || error.code === "limit") throw error;
      this.#state = before;
      this.moments.length = recorded;
      return false;
    } finally {
      this.#trying--;
    }
  }

  /** If all the alternatives fail, the last one says why. */
  #first(alternatives: readonly Command[]): void {
    if (!alternatives.slice(0, -1).some((command) => this.#attempt(command)))
      this.#run(alternatives.at(-1) as Command);
  }

  #repeat(command: Command): void {
    this.#run(command);
    const recorded = this.moments.length;
    for (let times = 1; this.#state.stack.length > 0; times++) {
      if (times === MAX_REPEATS)
        throw limitProblem(`\`repeat\` is still going after ${count(times, "round")}`, command);
      const { solved } = this.#state;
      const moved = this.#attempt(command) && this.#state.solved !== solved;
      this.moments.length = recorded;
      if (!moved) return;
    }
  }

  #unfinished({ closer, single = false }: Block): Problem {
    const [first, ...others] = goalsOf(this.#state) as [G, ...G[]];
    const notes = others
      .slice(0, 4)
      .map((goal) =>
        headed(
          `also open${goal.label === undefined ? "" : `, case ${goal.label}`}:`,
          this.#system.show(goal, this.theory),
        ),
      );
    const message = `the proof ends with ${count(others.length + 1, "goal")} still open${first.label === undefined ? "" : `, in the case \`${first.label}\``}`;
    const problem = new Problem("unsolved-goals", message, closer, { notes });
    const advice = single
      ? "Add more steps, as in `by { a; b }` or `proof … qed`, or try `auto`."
      : "Add more steps, try `auto`, or write `sorry` for now.";
    return this.#trying > 0 ? problem : this.#system.diagnose(problem, first, this.theory, advice);
  }
}
