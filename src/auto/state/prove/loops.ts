// Guessing the spec of a loop or a recursive call, on one side or on both in step: what holds at each call, and what
// of each result, from the calls and returns that its own proof meets.
import { freeAtoms } from "../../../derive/terms.ts";
import { integer, type Term, type Type, type Variable } from "../../../kernel/index.ts";
import { binary, BOTH, lengthOf, onBothSides, valueOf } from "../../../kernel/state/index.ts";
import type { Cell, Side, Sides, Spec } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { islandOwning, ownedCell, reachableCells } from "./cells.ts";
import { Guess, type Actuals } from "./guess.ts";
import type { Detail } from "./hull.ts";
import { Shape, Survey, type Decide, type Subject } from "./shapes.ts";
import type { TermsGoal } from "./sides.ts";

type Terms = Partial<Record<Side, Term | undefined>>;

const MAX_OUTCOMES = 8;

function holdsFunction({ kind, parts }: Type): boolean {
  return kind === "arrow" || parts.some(holdsFunction);
}

/**
 * The cells that the calls can reach, with those of the islands if these are kept open. If the calls may call an unknown
 * function, the islands must close in between, and so need all of theirs.
 */
function footprintOf(goal: TermsGoal, calls: Terms, keepsIslands: boolean): Cell[] {
  const isLoose = ({ side, address }: Cell): boolean => islandOwning(goal, side, address) === undefined;
  const isWanted = (cell: Cell): boolean => keepsIslands || isLoose(cell);
  const reach = (extra: readonly Cell[]): Cell[] =>
    BOTH.flatMap((side) => {
      const roots = [
        calls[side] ?? [],
        extra.flatMap((cell) => (cell.side === side ? cell.address : [])),
      ].flat();
      return reachableCells(goal, side, roots, isWanted);
    });
  const direct = reach([]);
  const code = [...BOTH.flatMap((side) => calls[side] ?? []), ...direct.map(({ contents }) => contents)];
  const callsOut = code.some((term) =>
    freeAtoms(term)
      .toArray()
      .some(({ type }) => holdsFunction(type)),
  );
  return keepsIslands && callsOut ? reach(goal.claim.cells.filter((cell) => !isLoose(cell))) : direct;
}

export class LoopGuess extends Guess {
  readonly sides: readonly Side[];
  readonly kept: readonly Variable[];
  /** What falls at each call, if a step of each side is not enough. */
  measure: Term | undefined;
  readonly #cells: readonly Cell[];
  readonly #before: Shape;
  readonly #after: Shape[] = [];
  #measuresTried = 0;

  constructor(goal: TermsGoal, calls: Terms, keepsIslands: boolean, detail: Detail, decide: Decide) {
    const cells = footprintOf(goal, calls, keepsIslands);
    super(
      goal,
      [...BOTH.flatMap((side) => calls[side] ?? []), ...cells.map(({ contents }) => contents)],
      detail,
    );
    this.sides = BOTH.filter((side) => calls[side] !== undefined);
    this.kept = goal.islands.flatMap(({ name, status }) => (keepsIslands && status === "open" ? [name] : []));
    this.#cells = cells;
    this.#before = new Shape(goal, this.#subject(goal, calls, decide));
  }

  #subject({ islands }: TermsGoal, terms: Terms, decide: Decide): Subject {
    const states = this.kept.map((name) => islands.find((island) => island.name === name)?.state ?? []);
    return { terms, cells: this.#cells, states, fixed: this.fixed, decide };
  }

  /** The integers that differ from one call to the next. They are the first variables of the spec. */
  get varying(): Variable[] {
    return this.#before.varying;
  }

  get spec(): Spec {
    const after = this.#after.map((shape) =>
      shape.clause(shape.varying, this.formulaOf(shape, this.varying)),
    );
    return {
      kept: this.kept,
      before: this.#before.clause(this.varying, this.formulaOf(this.#before, [])),
      after,
    };
  }

  protected override startVarying(shape: Shape, z: Variable, constant: Term): void {
    for (const each of shape === this.#before ? [shape, ...this.#after] : [shape])
      super.startVarying(each, z, constant);
  }

  /** Whether these are calls of the same loop. */
  fits(goal: TermsGoal, calls: Terms, decide: Decide): boolean {
    return new Survey(goal, this.#subject(goal, calls, decide)).key === this.#before.key;
  }

  hasCells(goal: TermsGoal): boolean {
    return this.#cells.every(({ side, address }) => ownedCell(goal, side, address));
  }

  #values(
    goal: TermsGoal,
    shape: Shape,
    survey: Survey,
    outer: Actuals,
    budget: Budget,
    decide: Decide,
  ): Sides[] | Term | undefined {
    const actuals = this.actualsIn(shape, survey, decide);
    if (!(actuals instanceof Map)) return actuals;
    const others = shape === this.#before ? [] : this.varying;
    if (others.some((z) => !outer.has(z))) return [];
    if (!this.admit(goal, shape, others, new Map([...outer, ...actuals]), budget)) return undefined;
    return [...[...actuals.values()].map((actual) => onBothSides(valueOf(actual))), ...survey.holes];
  }

  /** The values at which the spec applies to these calls, or a formula to split on first. */
  calling(goal: TermsGoal, calls: Terms, budget: Budget, decide: Decide): Sides[] | Term | undefined {
    return this.#values(
      goal,
      this.#before,
      new Survey(goal, this.#subject(goal, calls, decide)),
      new Map(),
      budget,
      decide,
    );
  }

  /** The outcome in which a call has ended, where `atCall` says what it was called with. Its related values start at `shared`. */
  returning(
    goal: TermsGoal,
    { atCall, shared }: { readonly atCall: Actuals; readonly shared: number },
    budget: Budget,
    decide: Decide,
  ): { choice: number; values: Sides[] } | Term | undefined {
    // The goal's assumptions that these are related have followed each case that was taken on them.
    const given = this.#before.shared.map((variable, at) => ({
      ...(goal.related[shared + at] as Sides),
      variable,
      isShared: true,
    }));
    const subject = { ...this.#subject(goal, goal.claim, decide), given };
    const survey = new Survey(goal, subject);
    let choice = this.#after.findIndex(({ key }) => key === survey.key);
    if (choice < 0) {
      if (this.#after.length === MAX_OUTCOMES) return undefined;
      choice = this.#after.push(new Shape(goal, subject)) - 1;
      this.weaken();
    }
    const values = this.#values(goal, this.#after[choice] as Shape, survey, atCall, budget, decide);
    return Array.isArray(values) ? { choice, values } : values;
  }

  /** Goes on to the next measure that `falls` allows: the length of a list, or the distance to a bound that is tested. */
  nextMeasure(falls: (measure: Term) => boolean): boolean {
    const lengths = this.#before.holes.filter(({ type }) => type.kind === "list").map(lengthOf);
    const distances = this.conditions.differences.flatMap((difference) => [
      binary("add", integer(1n), difference),
      binary("sub", integer(1n), difference),
    ]);
    const candidates = [...lengths, ...distances];
    const index = candidates.findIndex(
      (measure, at) => at >= this.#measuresTried && (at < lengths.length || falls(measure)),
    );
    if (index < 0) return false;
    [this.measure, this.#measuresTried] = [candidates[index], index + 1];
    this.weaken();
    return true;
  }
}
