// The commands of a proof, and what a tactic is given when its command runs.
import { freshLike, labelsOf, unusedLabel } from "../derive/atoms.ts";
import type { Side } from "../derive/steps.ts";
import { elaborateTerm, type Scoped } from "../elaborate/terms.ts";
import { leftNames, rightNames } from "../kernel/index.ts";
import type { Atom, AtomSet, Judgement, Step, Term, Type, Variable } from "../kernel/index.ts";
import { Naming } from "../syntax/naming.ts";
import { printJudgement, printTerm, type Folding } from "../syntax/printer.ts";
import { didYouMean, fail, failToImport, type Problem, type Range, type Word } from "../syntax/problem.ts";
import type { TermTree } from "../syntax/tree.ts";
import { Goal, type Fact, type Surroundings } from "./goal.ts";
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
    | { readonly kind: "all" | "repeat"; readonly command: Command }
    /** Where reading stopped. The commands before it still run, so that their goals can be shown. */
    | { readonly kind: "unreadable"; readonly problem: Problem }
  );

/** Commands that must leave no goal. */
export interface Block extends Range {
  readonly commands: readonly Command[];
  /** Where a goal that is left over is reported. */
  readonly closer: Range;
  /** Set when not even `by` or `proof` was there. */
  readonly unreadable?: Problem;
}

/** What runs the commands. */
interface Runner {
  readonly theory: Theory;
  settle(goal: Goal, block: Block): void;
}

export class Invocation {
  readonly theory: Theory;
  readonly goal: Judgement;
  readonly at: Range;
  /** The tactic's name. */
  readonly name: Word;
  readonly folding: Folding;
  /** The goals that the tactic leaves open, in order. */
  readonly subgoals: Goal[] = [];
  /** What new subgoals inherit. */
  surroundings: Surroundings;
  readonly #prover: Runner;
  readonly #label: string | undefined;
  #namings: Readonly<Record<Side, Naming>> | undefined;

  constructor(prover: Runner, goal: Goal, at: Range, name: Word) {
    this.#prover = prover;
    this.#label = goal.label;
    this.theory = prover.theory;
    this.goal = goal.judgement;
    this.at = at;
    this.name = name;
    this.folding = goal.folded(prover.theory.folding);
    this.surroundings = goal;
  }

  /** Leaves a judgement to be proved later, and gives the step that stands for its proof. */
  subgoal<J extends Judgement>(judgement: J, label: string | undefined = this.#label): Step<J> {
    const goal = new Goal(judgement, this.surroundings, label);
    this.subgoals.push(goal);
    return goal.hole as Step<J>;
  }

  /** Proves a judgement here and now. */
  prove<J extends Judgement>(judgement: J, block: Block): Step<J> {
    const goal = new Goal(judgement, this.surroundings);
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

  /** A result of `have`, or an earlier theorem. `others` are further names that the word might have meant. */
  fact(word: Word, others: Iterable<string> = []): Fact {
    const found = this.surroundings.facts.get(word.text) ?? this.theory.lemma(word);
    if (found !== undefined) return found;
    const message = `there is no theorem \`${word.text}\``;
    const module = this.theory.moduleOf(word.text);
    if (module !== undefined) failToImport("unknown-theorem", message, word, module);
    const near = didYouMean(word.text, [
      ...this.surroundings.facts.keys(),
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
    return printJudgement(judgement, this.folding);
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
