// The search for a point that satisfies all that is known. It splits only on what the present point breaks, and
// skips the second case of a split when the refutation of the first did not rest on it.
import { BOOL } from "../../../kernel/index.ts";
import { fit, type Limit, type Values } from "./inequalities.ts";
import type { Knowledge } from "./knowledge.ts";
import { absurd, added, boundOf, casesOf, summed } from "./lines.ts";
import type { Bound, Case, Claim, Line, Refutation, Verdict } from "./lines.ts";
import { Point } from "./point.ts";
import { remedyFor, type Patience, type Remedy } from "./products.ts";
import { Rewriting } from "./rewriting.ts";
import { combined, negated, shifted, type Sum, type Unknown } from "./sums.ts";
import type { Formula } from "./vocabulary.ts";

export type Finding =
  Refutation | { readonly kind: "model"; readonly values: Values } | { readonly kind: "unknown" };

export const UNKNOWN: Finding = { kind: "unknown" };

/** Splits within splits. */
const DEPTH = 400;
const ALWAYS: Formula = { kind: "constant", value: true };

/** Where the search stands. */
interface Place {
  readonly values: Values;
  readonly depth: number;
  readonly patience: Patience;
}

type Continuation<T> = (assumed: T, place: Place) => Finding;

export class Search {
  readonly #knowledge: Knowledge;
  readonly #rewriting: Rewriting;

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
    this.#rewriting = new Rewriting(knowledge);
  }

  /** Leaves the knowledge as it was, unless it throws. */
  run(values: Values, patience: Patience): Finding {
    const { mark } = this.#knowledge.trail;
    const finding = this.#explore({ values, depth: 0, patience });
    this.#knowledge.trail.undo(mark);
    return finding;
  }

  #explore(from: Place): Finding {
    const knowledge = this.#knowledge;
    const found = fit([...knowledge.bounds.values()], from.values, knowledge.effort);
    if (found.kind === "gap") return this.#bridge(found.lower, found.upper, from);
    if (found.kind !== "values") return found;
    const place = { ...from, values: found.values };
    const point = new Point(knowledge, found.values);
    knowledge.effort.spend(knowledge.choices.length + knowledge.products.size);
    const broken = knowledge.choices.filter(
      (line) => !knowledge.isDone(line) && point.holds(line.formula) !== line.holds,
    );
    if (broken.length > 0) return this.#choose(broken, point, place);
    const wrong = [...knowledge.products].filter((product) => !point.isFaithful(product));
    if (wrong.length === 0) return { kind: "model", values: this.#valuesAt(point) };
    const multiples = this.#rewriting.multiples();
    if (multiples.length > 0) return this.#adding(multiples, place);
    const [remedy, patience] = remedyFor(knowledge, point, wrong, place.patience) ?? [];
    return remedy && patience ? this.#apply(remedy, { ...place, patience }) : UNKNOWN;
  }

  #valuesAt(point: Point): Values {
    const { mentioned, products, vocabulary, effort } = this.#knowledge;
    effort.spend(mentioned.size >> 1);
    const values = new Map<Unknown, bigint>(point.free);
    for (const product of products) values.set(product, point.valueOf(product));
    for (const unknown of mentioned) {
      const { term } = unknown;
      values.set(
        unknown,
        term?.type === BOOL ? BigInt(point.holds(vocabulary.formula(term))) : point.valueOf(unknown),
      );
    }
    return values;
  }

  /** Splits a formula that has a case that is known to fail, if there is one, and otherwise the newest. */
  #choose(broken: readonly Verdict[], point: Point, place: Place): Finding {
    const knowledge = this.#knowledge;
    const fails = (claims: readonly Claim[]): boolean =>
      claims.some(({ formula, holds }) => knowledge.statusOf(formula) === !holds);
    const forced =
      broken.length === 1 ? undefined : broken.findLast((choice) => casesOf(choice)?.some(fails));
    const newest = broken.at(-1) as Verdict;
    const line = forced ?? newest;
    const [first, second] = casesOf(line) as readonly [Claim[], Claim[]];
    const [lead] = first as [Claim];
    // Of two numbers that must differ, the newer is tried above the other. A condition keeps the value that it has.
    const start =
      line.formula.kind === "equation"
        ? (line.formula.sum.coefficients[0] ?? 0n) < 0n
        : point.holds(lead.formula) === lead.holds;
    knowledge.isFirstTime(line);
    const onward: Continuation<unknown> = (_, inside) => this.#explore(inside);
    return this.#split(line, [first, second], start ? 0 : 1, [onward, onward], place);
  }

  #split(
    line: Line,
    claims: readonly [readonly Claim[], readonly Claim[]],
    start: 0 | 1,
    continuations: readonly [Continuation<readonly Verdict[]>, Continuation<readonly Verdict[]>],
    place: Place,
  ): Finding {
    if (place.depth >= DEPTH) return UNKNOWN;
    const knowledge = this.#knowledge;
    const { mark } = knowledge.trail;
    const bit = 1n << BigInt(place.depth);
    const cases: (Case | undefined)[] = [undefined, undefined];
    for (const side of start === 0 ? ([0, 1] as const) : ([1, 0] as const)) {
      const assumed = claims[side].map(({ formula, holds }): Verdict => ({
        origin: { by: "assumption" },
        splits: bit,
        formula,
        holds,
      }));
      const finding =
        knowledge.addAll(assumed) ?? continuations[side](assumed, { ...place, depth: place.depth + 1 });
      knowledge.trail.undo(mark);
      if (finding.kind === "unknown") continue;
      if (finding.kind === "model" || (finding.splits & bit) === 0n) return finding;
      cases[side] = { assumed, refutation: finding };
    }
    const [one, other] = cases;
    if (one === undefined || other === undefined) return UNKNOWN;
    const splits = ((one.refutation.splits | other.refutation.splits) & ~bit) | line.splits;
    return { kind: "cases", splits, line, cases: [one, other] };
  }

  /** Tries `sum ≥ 0`, and then `sum < 0`. Each continuation is given its bound. */
  #either(sum: Sum, place: Place, yes: Continuation<Bound>, no?: Continuation<Bound>): Finding {
    const formula: Formula = { kind: "bound", sum };
    const claims = (holds: boolean): Claim[] => [
      { formula, holds },
      { formula: ALWAYS, holds: true },
    ];
    const given =
      (next: Continuation<Bound> | undefined): Continuation<readonly Verdict[]> =>
      ([assumed], inside) =>
        next === undefined ? this.#explore(inside) : next(boundOf(assumed as Verdict) as Bound, inside);
    const line: Line = { origin: { by: "either", sum }, splits: 0n };
    return this.#split(line, [claims(true), claims(false)], 0, [given(yes), given(no)], place);
  }

  #adding(bounds: readonly Bound[], place: Place): Finding {
    for (const bound of bounds) {
      const refutation = this.#knowledge.addBound(bound);
      if (refutation !== undefined) return refutation;
    }
    return this.#explore(place);
  }

  /**
   * As in Pugh's Omega test: either two limits are so far apart that an integer lies between them, or one of them
   * is met with little to spare, and each such amount is an equation.
   */
  #bridge(lower: Limit, upper: Limit, place: Place): Finding {
    const [near, far] = lower.weight <= upper.weight ? [lower, upper] : [upper, lower];
    const distance = combined(far.weight, near.bound.sum, near.weight, far.bound.sum);
    const spare = (least: Bound, close: Bound, inside: Place): Finding => {
      const excess = added(1n, close, 1n, added(far.weight, least, near.weight, far.bound));
      if (excess.sum.constant < 0n) return absurd(excess);
      return this.#either(
        negated(least.sum),
        inside,
        (_, exact) => this.#adding([least, far.bound], exact),
        (more, further) => spare(more, close, further),
      );
    };
    return this.#either(
      shifted(distance, -(near.weight - 1n) * (far.weight - 1n)),
      place,
      (_, inside) => this.#explore(inside),
      (close, inside) => spare(near.bound, close, inside),
    );
  }

  #apply(remedy: Remedy, place: Place): Finding {
    const knowledge = this.#knowledge;
    switch (remedy.kind) {
      case "bounds":
        return this.#adding(remedy.bounds, place);
      case "congruence":
        return knowledge.addLaw("congruence", remedy.terms) ?? this.#explore(place);
      case "signs":
        return this.#either(remedy.sums[0], place, (one, inside) =>
          this.#either(remedy.sums[1], inside, (other, innermost) => {
            const product = knowledge.vocabulary.product(one.sum, other.sum);
            return this.#adding([summed(product, false, [{ factor: 1n, lines: [one, other] }])], innermost);
          }),
        );
      case "pin":
        return this.#either(remedy.sum, place, (_, inside) =>
          this.#either(negated(remedy.sum), inside, (__, exact) => this.#explore(exact)),
        );
    }
  }
}
