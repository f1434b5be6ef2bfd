// Guessing the invariant of some private cells, from every state in which the caller is seen to get control.
import {
  atomSet,
  FALSE,
  INT,
  integer,
  test,
  TRUE,
  variable,
  type Term,
  type Variable,
} from "../../../kernel/index.ts";
import { all, any, not, onBothSides, valueOf } from "../../../kernel/state/index.ts";
import type { Cell, Invariant, Sequent } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import type { Closing } from "./drive.ts";
import { Guess } from "./guess.ts";
import type { Detail } from "./hull.ts";
import { Preorder } from "./preorders.ts";
import { FLAGS, flagOf, newSlot, Shape, Survey, type Slot, type Decide } from "./shapes.ts";
import type { TermsGoal } from "./sides.ts";

export interface InvariantDetail extends Detail {
  /** What only grows, and what a call restores. */
  readonly relations: boolean;
  /** States from which the one side that matters cannot end. */
  readonly doom: boolean;
}

/** Cells that hold ever longer lists, or ever deeper functions, have no end of shapes. */
const MAX_SHAPES = 16;

export class InvariantGuess extends Guess {
  /** The integers and flags in the cells, then whether the state is doomed, and last the number of the shape. */
  readonly state: readonly Variable[];
  readonly cells: readonly Cell[];
  readonly #detail: InvariantDetail;
  readonly #direct: readonly Slot[];
  readonly #doomed: readonly Variable[];
  readonly #tag = variable("case", INT);
  readonly #next: readonly Variable[];
  readonly #shapes: Shape[] = [];
  readonly #orders: Record<"later" | "returns", Preorder>;

  constructor(goal: TermsGoal, cells: readonly Cell[], around: readonly Term[], detail: InvariantDetail) {
    super(goal, [...cells.map(({ contents }) => contents), ...around], detail);
    [this.cells, this.#detail] = [cells, detail];
    this.#direct = new Survey(goal, { cells, fixed: this.fixed, decide: () => undefined }).leaves
      .filter((leaf) => leaf.isDirect)
      .map((leaf) => newSlot(leaf));
    this.#doomed = detail.doom ? [newSlot({ label: "doomed", value: TRUE }).variable] : [];
    this.state = [...this.#direct.map((slot) => slot.variable), ...this.#doomed, this.#tag];
    this.#next = this.state.map(({ label }) => variable(label, INT));
    this.#orders = {
      later: new Preorder(this.state, this.#next),
      returns: new Preorder(this.state, this.#next),
    };
  }

  #guards(): Term[] {
    const own = atomSet(this.state);
    const tests = this.conditions.formulas.filter((formula) => formula.variables.isSubsetOf(own));
    const flags = this.state.filter((z) => FLAGS.has(z)).map(flagOf);
    const cases =
      this.#shapes.length > 1 ? this.#shapes.map((_, index) => test(this.#tag, integer(BigInt(index)))) : [];
    return [...[...flags, ...tests].flatMap((guard) => [guard, not(guard)]), ...cases];
  }

  #relation(which: "later" | "returns"): Term {
    return this.#detail.relations ? this.#orders[which].formula(this.#guards()) : TRUE;
  }

  #ownIntegers(shape: Shape): Variable[] {
    return shape.varying.filter((z) => !this.state.includes(z));
  }

  get invariant(): Invariant {
    const cases = this.#shapes.map((shape, index) => {
      const fact = all([test(this.#tag, integer(BigInt(index))), this.formulaOf(shape, this.#doomed)]);
      return shape.clause(this.#ownIntegers(shape), fact);
    });
    const [doomed] = this.#doomed;
    const shelters =
      doomed && [TRUE, ...this.#guards()].filter((guard) => this.#orders.returns.holdsDown(guard, doomed));
    return {
      state: this.state,
      next: this.#next,
      cases,
      later: this.#relation("later"),
      returns: this.#relation("returns"),
      doomed: doomed ? flagOf(doomed) : FALSE,
      safe: shelters ? all([not(flagOf(doomed)), any(shelters)]) : TRUE,
    };
  }

  /** Weakens a relation until it allows the move. A return is also a move to a later state. */
  allow(
    goal: Sequent,
    which: "later" | "returns",
    from: readonly Term[],
    to: readonly Term[],
    budget: Budget,
  ): boolean {
    const actuals = new Map(
      [...this.state, ...this.#next].map((z, index) => [z, [...from, ...to][index] as Term]),
    );
    for (;;) {
      const move = this.counterexample(goal, this.#relation(which), actuals, budget);
      if (move === "none" || move === "unknown") return move === "none";
      this.#orders.later.moves.push(move);
      if (which === "returns") this.#orders.returns.moves.push(move);
      budget.spend(this.#orders.later.moves.length * move.size);
      this.weaken();
    }
  }

  /** How to close the island now, or a formula to split on first. `doomed` is the value for that flag. */
  closing(goal: TermsGoal, doomed: Term, budget: Budget, decide: Decide): Closing | Term | undefined {
    const subject = { cells: this.cells, fixed: this.fixed, decide };
    const survey = new Survey(goal, subject);
    let choice = this.#shapes.findIndex(({ key }) => key === survey.key);
    if (choice < 0) {
      if (this.#shapes.length === MAX_SHAPES) return undefined;
      choice = this.#shapes.push(new Shape(goal, subject, this.#direct)) - 1;
      this.weaken();
    }
    const shape = this.#shapes[choice] as Shape;
    const actuals = this.actualsIn(shape, survey, decide);
    if (!(actuals instanceof Map)) return actuals;
    for (const z of this.#doomed) actuals.set(z, doomed);
    if (!this.admit(goal, shape, this.#doomed, actuals, budget)) return undefined;
    actuals.set(this.#tag, integer(BigInt(choice)));
    const integers = this.#ownIntegers(shape).map((z) => onBothSides(valueOf(actuals.get(z) as Term)));
    return {
      state: this.state.map((z) => actuals.get(z) as Term),
      choice,
      values: [...integers, ...survey.holes],
    };
  }
}
