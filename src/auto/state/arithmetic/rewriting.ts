// Puts what the equations say into the products. Each equation rewrites its greatest monomial, so this comes to an end.
import type { Knowledge } from "./knowledge.ts";
import { added, summed, tightened, type Bound } from "./lines.ts";
import { coefficientOf, cofactors, isProduct, type Sum, type Unknown } from "./sums.ts";

/** By degree, and then by the newest factor in which they differ. */
function exceeds({ factors: one }: Unknown, { factors: other }: Unknown): boolean {
  if (one.length !== other.length) return one.length > other.length;
  const index = one.findLastIndex((factor, position) => factor !== other[position]);
  return (one[index]?.id ?? 0) > (other[index]?.id ?? 0);
}

function leaderOf({ unknowns }: Sum): Unknown | undefined {
  return unknowns.reduce((best, unknown) => (best && exceeds(best, unknown) ? best : unknown), unknowns[0]);
}

export class Rewriting {
  readonly #knowledge: Knowledge;
  /** An equation for each monomial that leads one. */
  readonly #rules = new Map<Unknown, Bound>();

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
  }

  #learn(equation: Bound): void {
    const leader = leaderOf(equation.sum);
    if (leader === undefined) return;
    const rule = this.#rules.get(leader);
    if (rule === undefined) {
      this.#knowledge.trail.put(this.#rules, leader, equation);
      return;
    }
    this.#knowledge.effort.spend(equation.sum.unknowns.length + rule.sum.unknowns.length);
    const [a, b] = [coefficientOf(rule.sum, leader), coefficientOf(equation.sum, leader)];
    this.#learn(tightened(added(a, equation, -b, rule)));
  }

  /** For each product that a leader divides, that multiple of its equation, unless it has been given before. */
  multiples(): Bound[] {
    const knowledge = this.#knowledge;
    const { vocabulary, effort } = knowledge;
    for (const equation of knowledge.equations) if (knowledge.isFirstTime(equation)) this.#learn(equation);
    const leading = [...this.#rules.keys()].filter(isProduct);
    return [...knowledge.products].flatMap((product) => {
      effort.spend(1 + (leading.length >> 2));
      return [...new Set(product.factors), ...leading].flatMap((divisor) => {
        const rule = divisor === product ? undefined : this.#rules.get(divisor);
        const rest = rule && cofactors(product, divisor);
        if (rule === undefined || rest === undefined || !knowledge.isFirstTime(`${product.id}/${divisor.id}`))
          return [];
        const factor = vocabulary.monomial(rest);
        return [summed(vocabulary.product(factor, rule.sum), true, [{ factor, lines: [rule] }])];
      });
    });
  }
}
