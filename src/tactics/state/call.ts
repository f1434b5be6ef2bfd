// What a tactic of the logic for state is given when its command runs.
import { Budget, DEFAULT_BUDGET, OutOfBudget } from "../../auto/budget.ts";
import { elaborateTerm } from "../../elaborate/terms.ts";
import { Rejection, type Atom, type Term, type Type } from "../../kernel/index.ts";
import type { StateJudgement, Statement, StateStep } from "../../kernel/state/index.ts";
import { count, didYouMean, fail, type Word } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { TacticCall } from "../engine/call.ts";
import type { Action, Block } from "../engine/commands.ts";
import { defineTactic, type TacticMaker } from "../engine/system.ts";
import { Vocabulary } from "./formulas.ts";
import { StateGoal, type StateFact, type Surroundings } from "./goal.ts";
import { identifiersOf } from "./naming.ts";

export class StateCall extends TacticCall<StateGoal, StateFact> {
  /** What new subgoals inherit. */
  surroundings: Surroundings =
    this.goal.relation === "sequent"
      ? this.current.surroundings
      : { ...this.current.surroundings, statement: this.goal };
  /** Whether its steps use the proof of a `have`. */
  borrows = false;
  readonly budget = new Budget(this.theory.budget ?? DEFAULT_BUDGET);

  get goal(): StateJudgement {
    return this.current.judgement;
  }

  localFacts(): ReadonlyMap<string, StateFact> {
    return this.surroundings.facts;
  }

  override needsCompleting(): boolean {
    return this.borrows;
  }

  override run(action: Action): StateStep {
    try {
      return super.run(action);
    } catch (error) {
      if (error instanceof Rejection) {
        const advice = "docs/internals/state.md has the rules and their conditions.";
        this.fail("rule", `\`${this.name.text}\` does not apply here: ${error.message}`, advice);
      }
      if (!(error instanceof OutOfBudget)) throw error;
      return this.fail("limit", `\`${this.name.text}\` did not finish`, this.outOfBudget);
    }
  }

  get outOfBudget(): string {
    return `The budget of ${count(this.theory.budget ?? DEFAULT_BUDGET, "step")} ran out; \`--budget\` raises it.`;
  }

  /** Leaves a judgement to be proved later, and gives the step that stands for its proof. */
  subgoal(judgement: StateJudgement, label: string | undefined = this.current.label): StateStep {
    return this.leave(new StateGoal(judgement, label, this.surroundings));
  }

  /** Proves a judgement here and now. */
  prove(judgement: StateJudgement, block: Block): StateStep {
    return this.settle(new StateGoal(judgement, undefined, this.surroundings), block);
  }

  /** The goal, which must be a statement with `≈`. */
  equivalence(): Statement {
    const { goal } = this;
    if (goal.relation === "equivalent") return goal;
    return this.needs(
      "a goal with `≈`",
      goal.relation === "distinct"
        ? "To prove `≉`, use `context` or `auto`."
        : "Use it before the sides begin to run, or state the part that it is about as a theorem.",
    );
  }

  /** Reads a program over the goal's identifiers. */
  term(tree: TermTree, type?: Type): Term {
    return elaborateTerm({ tree, atoms: identifiersOf(this.goal) }, this.theory.definitions, type);
  }

  vocabulary(goal: StateJudgement): Vocabulary {
    return new Vocabulary(identifiersOf(goal), this.theory.definitions);
  }

  atom(word: Word, goal: StateJudgement): Atom {
    const identifiers = identifiersOf(goal);
    const near = didYouMean(word.text, identifiers.keys());
    const listed = `Its identifiers are: ${[...identifiers.keys()].join(", ")}.`;
    return (
      identifiers.get(word.text) ??
      fail("unknown-identifier", `the goal has no \`${word.text}\``, word, ...near, listed)
    );
  }
}

export const tactic: TacticMaker<StateCall> = defineTactic;
