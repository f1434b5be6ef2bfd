// What a tactic of the nu-calculus is given when its command runs.
import { freshLike, labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { stepsOf, type Side } from "../../derive/steps.ts";
import { printGoal } from "../../elaborate/as-written.ts";
import { elaborateTerm, type Scoped } from "../../elaborate/terms.ts";
import { leftNames, rightNames } from "../../kernel/index.ts";
import type { Atom, AtomSet, Judgement, Step, Term, Type, Variable } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { didYouMean, fail, type Range, type Word } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { assuming, conclusionOf, Goal, type Fact, type Surroundings } from "./goal.ts";
import { localFacts } from "../lemmas/hypotheses.ts";
import type { Conditions } from "../lemmas/conditions.ts";
import { TacticCall, type Runner } from "../engine/call.ts";
import type { Action, Block } from "../engine/commands.ts";

export class Invocation extends TacticCall<Goal, Fact> {
  /** The conclusion. Its hypotheses are among the `surroundings`. */
  readonly goal: Judgement;
  /** What new subgoals inherit. */
  surroundings: Surroundings;
  /** Whether its steps may rest on hypotheses. */
  meetsHypotheses: boolean;
  remarks: readonly string[] = [];
  readonly #conditions: Goal[] = [];
  #namings: Readonly<Record<Side, Naming>> | undefined;

  constructor(prover: Runner<Goal, Fact>, goal: Goal, at: Range, name: Word) {
    super(prover, goal, at, name);
    this.meetsHypotheses = goal.hypotheses.length > 0;
    this.goal = conclusionOf(goal.judgement);
    this.surroundings = goal;
  }

  override needsCompleting(): boolean {
    return this.meetsHypotheses;
  }

  /** The conditions that a tactic's proof rests on follow the goals that it leaves. */
  override run(action: Action): Step {
    const proof = super.run(action);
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
    return this.leave(this.#goalFor(judgement, label, around)) as Step<J>;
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
    return this.settle(new Goal(judgement, around), block) as Step<J>;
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

  localFacts(): ReadonlyMap<string, Fact> {
    return localFacts(this.surroundings);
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
