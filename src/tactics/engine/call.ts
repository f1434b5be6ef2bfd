// What a tactic of any logic is given when its command runs.
import type { Term } from "../../kernel/index.ts";
import { printTerm, type Folding } from "../../syntax/printer.ts";
import { didYouMean, fail, failToImport, type Range, type Word } from "../../syntax/problem.ts";
import type { Action, Block } from "./commands.ts";
import type { OpenGoal } from "./open-goal.ts";
import type { Theory } from "./theory.ts";

/** In a message, a term is cut short after this many characters. */
const LONGEST_QUOTE = 120;

export interface Subproof<G extends OpenGoal> {
  readonly judgement: G["judgement"];
  readonly at: Range;
}

/** What runs the commands. */
export interface Runner<G extends OpenGoal, F> {
  readonly theory: Theory<F>;
  settle(goal: G, block: Block): void;
}

/** `G` is the logic's goal, and `F` what its tactics make of an earlier theorem. */
export abstract class TacticCall<G extends OpenGoal = OpenGoal, F = unknown> {
  readonly theory: Theory<F>;
  /** The goal as the proof state has it. */
  readonly current: G;
  readonly at: Range;
  /** The tactic's name. */
  readonly name: Word;
  readonly folding: Folding;
  /** The goals that the tactic leaves open, in order. */
  readonly subgoals: G[] = [];
  /** What it proved on the spot, such as the steps of a chain. */
  readonly subproofs: Subproof<G>[] = [];
  readonly #prover: Runner<G, F>;

  constructor(prover: Runner<G, F>, goal: G, at: Range, name: Word) {
    this.#prover = prover;
    this.current = goal;
    this.theory = prover.theory;
    this.at = at;
    this.name = name;
    this.folding = goal.folded(prover.theory.folding);
  }

  /** What the goal knows by name, such as the results of `have`. */
  abstract localFacts(): ReadonlyMap<string, F>;

  /** Whether the derivation must go through the logic's `complete`, because of this tactic. */
  needsCompleting(): boolean {
    return false;
  }

  run(action: Action): G["hole"] {
    return action(this as never);
  }

  /** Leaves a goal to be proved later, and gives the step that stands for its proof. */
  leave(goal: G): G["hole"] {
    this.subgoals.push(goal);
    return goal.hole;
  }

  /** Proves a goal here and now. */
  settle(goal: G, block: Block): G["hole"] {
    this.subproofs.push({ judgement: goal.judgement, at: block });
    this.#prover.settle(goal, block);
    return goal.hole;
  }

  fail(code: string, message: string, ...notes: readonly string[]): never {
    return fail(code, message, this.at, ...notes);
  }

  /** Fails because the goal has the wrong form for this tactic. */
  needs(form: string, ...notes: readonly string[]): never {
    return this.fail("wrong-goal", `\`${this.name.text}\` needs ${form}`, ...notes);
  }

  /** A local fact, or an earlier theorem. */
  findFact(word: Word): F | undefined {
    return this.localFacts().get(word.text) ?? this.theory.lemma(word);
  }

  isDefinition({ text }: Word): boolean {
    return [...this.theory.definitions.names()].includes(text);
  }

  /** As `findFact`, but it fails if there is none. `others` are further names that the word might have meant. */
  fact(word: Word, others: Iterable<string> = []): F {
    const found = this.findFact(word);
    if (found !== undefined) return found;
    const message = `there is no theorem \`${word.text}\``;
    if (this.isDefinition(word))
      fail(
        "unknown-theorem",
        `\`${word.text}\` is a definition, not a theorem`,
        word,
        `To see its body, write \`unfold ${word.text}\`.`,
      );
    const module = this.theory.moduleOf(word.text);
    if (module !== undefined) failToImport("unknown-theorem", message, word, module);
    const near = didYouMean(word.text, [...this.localFacts().keys(), ...this.theory.lemmaNames(), ...others]);
    const advice =
      near.length > 0
        ? near
        : ["Prove it earlier in the file, or import its module. `nuproof lib` searches the library."];
    return fail("unknown-theorem", message, word, ...advice);
  }

  /** A term, in backquotes, for a message. */
  quote(term: Term): string {
    const text = printTerm(term, { folding: term.size > 10_000 ? this.theory.folding : this.folding });
    return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}\``;
  }
}
