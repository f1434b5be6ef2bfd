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
import { ownedCell } from "./cells.ts";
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

/** What decides the flags that no cell holds, when an island closes. */
interface Moment {
  readonly isMade: boolean;
  readonly isDying: boolean;
  readonly state?: readonly Term[];
}

/** Cells that hold ever longer lists, or ever deeper functions, have no end of shapes. */
const MAX_SHAPES = 16;

export class InvariantGuess extends Guess {
  /** The integers and flags in the cells, then the flags below, and last the number of the shape. */
  readonly state: readonly Variable[];
  readonly cells: readonly Cell[];
  readonly #detail: InvariantDetail;
  readonly #direct: readonly Slot[];
  /** Flags that no cell holds, and that are never cleared: the call that made the island has ended; the state is doomed. */
  readonly #made: Variable | undefined;
  readonly #doomed: Variable | undefined;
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
    const flag = (label: string): Variable => newSlot({ label, value: TRUE }).variable;
    this.#made = detail.relations ? flag("made") : undefined;
    this.#doomed = detail.doom ? flag("doomed") : undefined;
    this.state = [...this.#direct.map((slot) => slot.variable), ...this.#ghosts, this.#tag];
    this.#next = this.state.map((z) => newSlot({ label: z.label, value: FLAGS.has(z) ? TRUE : z }).variable);
    this.#orders = {
      later: new Preorder(this.state, this.#next),
      returns: new Preorder(this.state, this.#next),
    };
  }

  get #ghosts(): Variable[] {
    return [this.#made ?? [], this.#doomed ?? []].flat();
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
    const { relations, tables } = this.#detail;
    if (tables) return which === "returns" ? this.#orders.returns.table() : TRUE;
    return relations ? this.#orders[which].formula(this.#guards()) : TRUE;
  }

  #ownIntegers(shape: Shape): Variable[] {
    return shape.varying.filter((z) => !this.state.includes(z));
  }

  get invariant(): Invariant {
    const cases = this.#shapes.map((shape, index) => {
      const fact = all([test(this.#tag, integer(BigInt(index))), this.formulaOf(shape, this.#ghosts)]);
      return shape.clause(this.#ownIntegers(shape), fact);
    });
    const doomed = this.#doomed;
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

  /** How to close the island now, or a formula to split on first. */
  closing(
    goal: TermsGoal,
    { isMade, isDying, state }: Moment,
    budget: Budget,
    decide: Decide,
  ): Closing | Term | undefined {
    if (!this.cells.every(({ side, address }) => ownedCell(goal, side, address))) return undefined;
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
    for (const z of this.#ghosts) {
      const isSet = z === this.#made ? isMade : isDying;
      actuals.set(z, isSet ? integer(1n) : (state?.[this.state.indexOf(z)] ?? integer(0n)));
    }
    if (!this.admit(goal, shape, this.#ghosts, actuals, budget)) return undefined;
    actuals.set(this.#tag, integer(BigInt(choice)));
    const integers = this.#ownIntegers(shape).map((z) => onBothSides(valueOf(actuals.get(z) as Term)));
    return {
      state: this.state.map((z) => actuals.get(z) as Term),
      choice,
      values: [...integers, ...survey.holes],
    };
  }
}
