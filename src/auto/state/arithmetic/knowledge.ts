// What follows from some lines without a split: equations solved, bounds in the unknowns that remain, and the
// formulas that still have two cases. Every change can be undone.
import type { Term } from "../../../kernel/index.ts";
import { instanceOfLaw, isOperation, type Law } from "../../../kernel/state/index.ts";
import type { Effort } from "./effort.ts";
import { absurd, added, boundOf, casesOf, refutationOf, summed, tightened } from "./lines.ts";
import type { Bound, Claim, Refutation, Verdict } from "./lines.ts";
import { absolute, alone, coefficientOf, combined, difference, directionOf, entriesOf } from "./sums.ts";
import { floor, isConstant, isProduct, type Sum, type Unknown } from "./sums.ts";
import { Trail } from "./trail.ts";
import { divisionOf, type Formula, type Vocabulary } from "./vocabulary.ts";

function isPlainlyFalse({ formula, holds }: Claim): boolean {
  if (formula.kind === "constant") return formula.value !== holds;
  return formula.kind === "bound" && isConstant(formula.sum) && formula.sum.constant >= 0n !== holds;
}

/** The unknown to solve for. It is best if the rest of the equation does not have it as a factor, and is no product. */
function pivotOf(sum: Sum): Unknown | undefined {
  const units = sum.unknowns.filter((_, index) => absolute(sum.coefficients[index] as bigint) === 1n);
  const products = sum.unknowns.filter(isProduct);
  if (products.length === 0) return units[0];
  const apart = units.find(
    (unit) => !isProduct(unit) && !products.some(({ factors }) => factors.includes(unit)),
  );
  return apart ?? units.sort((one, other) => other.factors.length - one.factors.length)[0];
}

export class Knowledge {
  readonly vocabulary: Vocabulary;
  readonly effort: Effort;
  readonly trail = new Trail();
  /** An equation in which the unknown has the coefficient 1 or -1. Any other in it was solved later, or is not solved. */
  readonly solved = new Map<Unknown, Bound>();
  /** The equations as they came, before anything was put for what is solved. */
  readonly equations: Bound[] = [];
  /** The strongest bound in each direction. None has a solved unknown. */
  readonly bounds = new Map<string, Bound>();
  readonly verdicts = new Map<Formula, Verdict>();
  /** The verdicts that have two cases. */
  readonly choices: Verdict[] = [];
  /** The variables, names, lengths and quotients of the facts. */
  readonly mentioned = new Set<Unknown>();
  /** The products in any line or choice. */
  readonly products = new Set<Unknown>();
  readonly #done = new Set<unknown>();

  constructor(vocabulary: Vocabulary, effort: Effort) {
    this.vocabulary = vocabulary;
    this.effort = effort;
  }

  /** Whether this is the first time that it is asked about a task, in the present case. */
  isFirstTime(task: unknown): boolean {
    return this.trail.include(this.#done, task);
  }

  isDone(task: unknown): boolean {
    return this.#done.has(task);
  }

  addFact(term: Term, index: number): Refutation | undefined {
    const formula = this.vocabulary.formula(term);
    for (const unknown of this.vocabulary.mentionedIn(term)) {
      if (!this.trail.include(this.mentioned, unknown)) continue;
      const [division, own] = [divisionOf(unknown), unknown.term as Term];
      const refutation = division
        ? this.addLaw("quotient", division)
        : isOperation(own, "length")
          ? this.addLaw("length", [own])
          : undefined;
      if (refutation !== undefined) return refutation;
    }
    return this.addVerdict({ origin: { by: "fact", index }, splits: 0n, formula, holds: true });
  }

  addLaw(law: Law, terms: readonly Term[]): Refutation | undefined {
    const formula = this.vocabulary.formula(instanceOfLaw(law, terms));
    return this.addVerdict({ origin: { by: "law", law, terms }, splits: 0n, formula, holds: true });
  }

  addVerdict(line: Verdict): Refutation | undefined {
    this.effort.spend(2);
    const known = this.verdicts.get(line.formula);
    if (known?.holds === line.holds) return undefined;
    if (known !== undefined)
      return absurd({ origin: { by: "clash", line, opposite: known }, splits: line.splits | known.splits });
    if (line.formula.kind !== "constant") this.trail.put(this.verdicts, line.formula, line);
    const bound = boundOf(line);
    if (bound !== undefined) return this.addBound(bound);
    const cases = casesOf(line);
    if (cases === undefined) return undefined;
    for (const first of line.formula.kind === "equation" ? [] : [true, false]) {
      const absurdAt = cases[first ? 1 : 0].findLastIndex(isPlainlyFalse);
      if (absurdAt < 0) continue;
      const step = { line, first, absurdAt };
      return this.addAll(
        cases[first ? 0 : 1].map(({ formula, holds }, position) => ({
          origin: { by: "elimination", step, position },
          splits: line.splits,
          formula,
          holds,
        })),
      );
    }
    this.trail.append(this.choices, line);
    this.#noteProductsIn(line.formula);
    return undefined;
  }

  addAll(lines: readonly Verdict[]): Refutation | undefined {
    for (const line of lines) {
      const refutation = this.addVerdict(line);
      if (refutation !== undefined) return refutation;
    }
    return undefined;
  }

  #noteProducts({ unknowns }: Sum): void {
    for (const unknown of unknowns) if (isProduct(unknown)) this.trail.include(this.products, unknown);
  }

  #noteProductsIn(formula: Formula): void {
    if ("sum" in formula) this.#noteProducts(formula.sum);
    else if (formula.kind === "if" && this.isFirstTime(formula))
      for (const part of [formula.condition, formula.yes, formula.no]) this.#noteProductsIn(part);
    else if (formula.kind === "same" && this.isFirstTime(formula))
      for (const part of [formula.left, formula.right]) this.#noteProductsIn(part);
  }

  /** Without the unknowns that are solved. */
  reduced(bound: Bound): Bound {
    for (;;) {
      const { unknowns, coefficients } = bound.sum;
      this.effort.spend(1 + unknowns.length);
      const index = unknowns.findIndex((unknown) => this.solved.has(unknown));
      if (index < 0) return bound;
      const unknown = unknowns[index] as Unknown;
      const equation = this.#solutionFor(unknown) as Bound;
      bound = added(
        1n,
        bound,
        -(coefficients[index] as bigint) * coefficientOf(equation.sum, unknown),
        equation,
      );
    }
  }

  /** The equation for a solved unknown, in which no other is solved. */
  #solutionFor(unknown: Unknown): Bound | undefined {
    const stored = this.solved.get(unknown);
    if (stored === undefined) return undefined;
    let equation = stored;
    for (const other of stored.sum.unknowns) {
      const inner = other === unknown ? undefined : this.#solutionFor(other);
      if (inner === undefined) continue;
      this.effort.spend(equation.sum.unknowns.length + inner.sum.unknowns.length);
      const factor = -coefficientOf(equation.sum, other) * coefficientOf(inner.sum, other);
      equation = added(1n, equation, factor, inner);
    }
    if (equation !== stored) this.trail.put(this.solved, unknown, equation);
    return equation;
  }

  addBound(given: Bound): Refutation | undefined {
    this.#noteProducts(given.sum);
    const bound = tightened(this.reduced(given));
    if (isConstant(bound.sum)) return refutationOf(bound);
    if (bound.isEquation) return this.#addEquation(bound, given);
    const direction = directionOf(bound.sum);
    const known = this.bounds.get(direction);
    if (known !== undefined && known.sum.constant <= bound.sum.constant) return undefined;
    const opposite = this.bounds.get(directionOf(bound.sum, -1n));
    const room = opposite === undefined ? 1n : opposite.sum.constant + bound.sum.constant;
    if (opposite === undefined || room > 0n) {
      this.trail.put(this.bounds, direction, bound);
      return undefined;
    }
    if (room < 0n) return absurd(added(1n, bound, 1n, opposite));
    const [origin, splits] = [
      { by: "squeeze", line: bound, opposite } as const,
      bound.splits | opposite.splits,
    ];
    return this.#addEquation({ origin, splits, sum: bound.sum, isEquation: true });
  }

  #addEquation(equation: Bound, given: Bound = equation): Refutation | undefined {
    this.trail.append(this.equations, given);
    const pivot = pivotOf(equation.sum);
    if (pivot !== undefined) return this.#solve(pivot, equation);
    // As in Euclid's algorithm, a change of unknown leaves the remainders by the least coefficient.
    const [least, divisor] = entriesOf(equation.sum).reduce((best, entry) =>
      absolute(entry[1]) < absolute(best[1]) ? entry : best,
    );
    const nearest = (value: bigint): bigint => floor(2n * value + divisor, 2n * divisor);
    const definition = entriesOf(equation.sum).reduce<Sum>(
      (sum, [unknown, coefficient]) => combined(1n, sum, nearest(coefficient), alone(unknown)),
      { unknowns: [], coefficients: [], constant: nearest(equation.sum.constant) },
    );
    const identity = summed(difference(definition, alone(this.vocabulary.standingFor(definition))), true, []);
    this.trail.append(this.equations, identity);
    return this.#solve(least, identity) ?? this.addBound(equation);
  }

  #solve(unknown: Unknown, equation: Bound): Refutation | undefined {
    this.trail.put(this.solved, unknown, equation);
    this.effort.spend(this.bounds.size >> 2);
    const outdated: Bound[] = [];
    for (const [direction, bound] of this.bounds) {
      if (!bound.sum.unknowns.includes(unknown)) continue;
      outdated.push(bound);
      this.trail.put(this.bounds, direction, undefined);
    }
    for (const bound of outdated) {
      const refutation = this.addBound(bound);
      if (refutation !== undefined) return refutation;
    }
    return undefined;
  }

  /** Whether a formula holds, if that can be read off. It only guides the search. */
  statusOf(formula: Formula): boolean | undefined {
    this.effort.spend(1);
    const known = this.verdicts.get(formula);
    if (known !== undefined) return known.holds;
    if (formula.kind === "constant") return formula.value;
    if (formula.kind === "if") {
      const condition = this.statusOf(formula.condition);
      if (condition !== undefined) return this.statusOf(condition ? formula.yes : formula.no);
      const yes = this.statusOf(formula.yes);
      return yes !== undefined && yes === this.statusOf(formula.no) ? yes : undefined;
    }
    if (!("sum" in formula)) return undefined;
    const isEquation = formula.kind === "equation";
    const { sum } = tightened(this.reduced(summed(formula.sum, isEquation, [])));
    if (isConstant(sum)) return isEquation ? sum.constant === 0n : sum.constant >= 0n;
    const [below, above] = [this.bounds.get(directionOf(sum)), this.bounds.get(directionOf(sum, -1n))];
    if (above !== undefined && above.sum.constant + sum.constant < 0n) return false;
    if (below === undefined || below.sum.constant > sum.constant) return undefined;
    return !isEquation ? true : below.sum.constant < sum.constant ? false : undefined;
  }
}
