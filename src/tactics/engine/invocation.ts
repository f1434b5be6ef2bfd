// The commands of a proof, and what a tactic is given when its command runs.
import { freshLike, labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { stepsOf, type Side } from "../../derive/steps.ts";
import { printGoal } from "../../elaborate/as-written.ts";
import { elaborateTerm, type Scoped } from "../../elaborate/terms.ts";
import { leftNames, rightNames } from "../../kernel/index.ts";
import type { Atom, AtomSet, Judgement, Step, Term, Type, Variable } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printTerm, type Folding } from "../../syntax/printer.ts";
import { didYouMean, fail, failToImport, type Problem, type Range, type Word } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { assuming, conclusionOf, Goal, type Fact, type Surroundings } from "./goal.ts";
import { localFacts } from "../lemmas/hypotheses.ts";
import type { Conditions } from "../lemmas/conditions.ts";
import type { Theory } from "./theory.ts";

/** In a message, a term is cut short after this many characters. */
const LONGEST_QUOTE = 120;

/** Proves the current goal, with a hole from `call.subgoal` for each part that it leaves open. */
export type Action = (call: Invocation) => Step;

export type Command = Range &
  (
    | { readonly kind: "tactic"; readonly name: Word; readonly action: Action }
    /** `{ … }`, or `case label { … }` */
    | { readonly kind: "focus"; readonly label: Word | undefined; readonly block: Block }
    | { readonly kind: "all" | "repeat" | "try"; readonly command: Command }
    | { readonly kind: "first"; readonly alternatives: readonly Command[] }
    /** Where reading stopped. The commands before it still run, so that their goals can be shown. */
    | { readonly kind: "unreadable"; readonly problem: Problem }
  );

/** Commands that must leave no goal. */
export interface Block extends Range {
  readonly commands: readonly Command[];
  /** Where a goal that is left over is reported. */
  readonly closer: Range;
  /** Set for `by T`, where a second tactic is not part of the block. */
  readonly single?: boolean;
  /** Set when not even `by` or `proof` was there. */
  readonly unreadable?: Problem;
}

export interface Subproof {
  readonly judgement: Judgement;
  readonly at: Range;
}

/** What runs the commands. */
interface Runner {
  readonly theory: Theory;
  settle(goal: Goal, block: Block): void;
}

export class Invocation {
  readonly theory: Theory;
  /** The conclusion. Its hypotheses are among the `surroundings`. */
  readonly goal: Judgement;
  /** The goal as the proof state has it. */
  readonly current: Goal;
  readonly at: Range;
  /** The tactic's name. */
  readonly name: Word;
  readonly folding: Folding;
  /** The goals that the tactic leaves open, in order. */
  readonly subgoals: Goal[] = [];
  /** What it proved on the spot, such as the steps of a chain. */
  readonly subproofs: Subproof[] = [];
  /** What new subgoals inherit. */
  surroundings: Surroundings;
  /** Whether its steps may rest on hypotheses. */
  meetsHypotheses: boolean;
  remarks: readonly string[] = [];
  readonly #prover: Runner;
  readonly #conditions: Goal[] = [];
  #namings: Readonly<Record<Side, Naming>> | undefined;

  constructor(prover: Runner, goal: Goal, at: Range, name: Word) {
    this.#prover = prover;
    this.current = goal;
    this.meetsHypotheses = goal.hypotheses.length > 0;
    this.theory = prover.theory;
    this.goal = conclusionOf(goal.judgement);
    this.at = at;
    this.name = name;
    this.folding = goal.folded(prover.theory.folding);
    this.surroundings = goal;
  }

  /** Runs a tactic. The conditions that its proof rests on follow the goals that it leaves. */
  run(action: Action): Step {
    const proof = action(this);
    if (this.#conditions.length === 0) return proof;
    const used = new Set(stepsOf(proof));
    this.subgoals.push(...this.#conditions.filter(({ hole }) => used.has(hole)));
    return proof;
  }

  #goalFor(judgement: Judgement, label: string | undefined, around: Surroundings): Goal {
    const { judgement: before, origin: earlier } = this.current;
    const { name, remarks } = this;
    return new Goal(judgement, around, label, { tactic: name.text, before, remarks, earlier });
  }

  /** Leaves a judgement to be proved later, and gives the step that stands for its proof. */
  subgoal<J extends Judgement>(
    judgement: J,
    label: string | undefined = this.current.label,
    around: Surroundings = this.surroundings,
  ): Step<J> {
    const goal = this.#goalFor(judgement, label, around);
    this.subgoals.push(goal);
    return goal.hole as Step<J>;
  }

  /** Leaves the hypotheses of a theorem as goals, for those of its uses that the tactic keeps. */
  asGoals(): Conditions {
    return {
      known: this.surroundings.hypotheses,
      prove: (judgement, label) => {
        const goal = this.#goalFor(judgement, label, this.surroundings);
        this.#conditions.push(goal);
        return goal.hole;
      },
    };
  }

  /** Proves a judgement here and now. */
  prove<J extends Judgement>(judgement: J, block: Block, around: Surroundings = this.surroundings): Step<J> {
    const goal = new Goal(judgement, around);
    this.subproofs.push({ judgement: goal.judgement, at: block });
    this.#prover.settle(goal, block);
    return goal.hole as Step<J>;
  }

  fail(code: string, message: string, ...notes: readonly string[]): never {
    return fail(code, message, this.at, ...notes);
  }

  /** Fails because the goal has the wrong form for this tactic. */
  needs(form: string, ...notes: readonly string[]): never {
    return this.fail("wrong-goal", `\`${this.name.text}\` needs ${form}`, ...notes);
  }

  naming(side: Side): Naming {
    this.#namings ??= Naming.ofSides(this.goal);
    return this.#namings[side];
  }

  scoped(tree: TermTree, side: Side): Scoped {
    return { tree, atoms: this.naming(side).visible };
  }

  /** Reads a term in the context of one side of the goal. */
  term(tree: TermTree, side: Side, type?: Type): Term {
    return elaborateTerm(this.scoped(tree, side), this.theory.definitions, type);
  }

  /** As `term`, for a term that takes the place of that side. `_` stands for the side as it is. */
  replacement(tree: TermTree, side: Side): Term {
    return this.isBlank(tree) ? this.goal[side] : this.term(tree, side, this.goal[side].type);
  }

  isBlank(tree: TermTree): boolean {
    return (
      tree.kind === "identifier" && tree.text === "_" && this.naming("left").atomCalled("_") === undefined
    );
  }

  variable(word: Word): Variable {
    const atom = this.naming("left").atomCalled(word.text) ?? this.naming("right").atomCalled(word.text);
    if (atom?.kind === "variable") return atom;
    if (atom !== undefined)
      fail(
        "not-a-variable",
        `\`${word.text}\` is a name, not a variable`,
        word,
        "A name is already one particular value, so it has no cases.",
      );
    const near = didYouMean(word.text, labelsOf(this.goal.variables));
    const advice = "If a `λ` binds it, open that first with `cong_lam` or `rel_lam`.";
    return fail("unknown-identifier", `the goal has no variable \`${word.text}\``, word, ...near, advice);
  }

  /** A hypothesis, a result of `have`, or an earlier theorem. */
  findFact(word: Word): Fact | undefined {
    return localFacts(this.surroundings).get(word.text) ?? this.theory.lemma(word);
  }

  isDefinition({ text }: Word): boolean {
    return [...this.theory.definitions.names()].includes(text);
  }

  /** As `findFact`, but it fails if there is none. `others` are further names that the word might have meant. */
  fact(word: Word, others: Iterable<string> = []): Fact {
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
    const near = didYouMean(word.text, [
      ...localFacts(this.surroundings).keys(),
      ...this.theory.lemmaNames(),
      ...others,
    ]);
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

  show(judgement: Judgement): string {
    return printGoal(
      judgement === this.goal ? assuming(judgement, this.current.hypotheses) : judgement,
      this.folding,
    );
  }
}

/**
 * The atom for opening a binder of `goal`, with a label that the user can tell from those already there:
 * the one they chose, or else the binder's own. A variable must be new to both sides, and a name to `sides`.
 */
export function openedAs<A extends Atom>(
  binder: A,
  goal: Judgement,
  sides: readonly Side[],
  chosen?: Word,
): A {
  const present: AtomSet[] = [
    goal.variables,
    ...sides.map((side) => (side === "left" ? leftNames(goal) : rightNames(goal))),
  ];
  const taken = labelsOf(...present);
  if (chosen !== undefined && taken.has(chosen.text)) {
    fail(
      "not-fresh",
      `\`${chosen.text}\` is already in the context`,
      chosen,
      "Choose another identifier, or leave it out and one will be chosen.",
    );
  }
  const label = chosen?.text ?? unusedLabel(binder.label, (candidate) => taken.has(candidate));
  return label === binder.label ? binder : freshLike(binder, label);
}
