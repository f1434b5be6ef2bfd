import type { Knowledge } from "./knowledge.ts";
import type { Values } from "./inequalities.ts";
import { coefficientOf, evaluated, type Sum, type Unknown } from "./sums.ts";
import type { Formula } from "./vocabulary.ts";

/** Values for all unknowns, from those of the ones that are not solved. A product need not be that of its factors. */
export class Point {
  readonly free: Values;
  readonly #knowledge: Knowledge;
  readonly #solved = new Map<Unknown, bigint>();
  readonly #truths = new Map<Formula, boolean>();

  constructor(knowledge: Knowledge, free: Values) {
    this.#knowledge = knowledge;
    this.free = free;
  }

  readonly valueOf = (unknown: Unknown): bigint => {
    const equation = this.#knowledge.solved.get(unknown);
    if (equation === undefined) return this.free.get(unknown) ?? 0n;
    let value = this.#solved.get(unknown);
    if (value === undefined) {
      const rest = evaluated(equation.sum, (other) => (other === unknown ? 0n : this.valueOf(other)));
      this.#solved.set(unknown, (value = -rest * coefficientOf(equation.sum, unknown)));
    }
    return value;
  };

  amount(sum: Sum): bigint {
    return evaluated(sum, this.valueOf);
  }

  holds(formula: Formula): boolean {
    switch (formula.kind) {
      case "constant":
        return formula.value;
      case "variable":
        return this.#knowledge.verdicts.get(formula)?.holds ?? this.valueOf(formula.unknown) !== 0n;
      case "bound":
        return this.amount(formula.sum) >= 0n;
      case "equation":
        return this.amount(formula.sum) === 0n;
      case "if":
      case "same": {
        const truth =
          this.#truths.get(formula) ??
          (formula.kind === "if"
            ? this.holds(this.holds(formula.condition) ? formula.yes : formula.no)
            : this.holds(formula.left) === this.holds(formula.right));
        this.#truths.set(formula, truth);
        return truth;
      }
    }
  }

  /** Whether a product has the value that its factors give it. */
  isFaithful(product: Unknown): boolean {
    return (
      product.factors.reduce((total, factor) => total * this.valueOf(factor), 1n) === this.valueOf(product)
    );
  }
}
