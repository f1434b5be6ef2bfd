// What the solver knows, each with how it came to know it. witness.ts writes out the lines that a refutation needs.
import type { Term } from "../../../kernel/index.ts";
import type { Law } from "../../../kernel/state/index.ts";
import { combined, constantSum, contentOf, divided, isConstant, negated, shifted, type Sum } from "./sums.ts";
import type { Formula } from "./vocabulary.ts";

export interface Multiple {
  readonly factor: bigint | Sum;
  readonly lines: readonly Line[];
}

export type Origin =
  | { readonly by: "fact"; readonly index: number }
  /** It is one of the lines of a case that the search has entered. */
  | { readonly by: "assumption" }
  /** The comparison on that line, read as a bound. */
  | { readonly by: "reading"; readonly line: Line }
  | { readonly by: "sum"; readonly multiples: readonly Multiple[]; readonly divisor: bigint }
  | { readonly by: "squeeze" | "clash"; readonly line: Line; readonly opposite: Line }
  | { readonly by: "law"; readonly law: Law; readonly terms: readonly Term[] }
  /** That `sum ≥ 0` holds or does not. */
  | { readonly by: "either"; readonly sum: Sum }
  /** A line of the only case of another that is possible. In the other case, the line at `absurdAt` is plainly false. */
  | { readonly by: "elimination"; readonly step: Elimination; readonly position: number };

export interface Elimination {
  readonly line: Line;
  readonly first: boolean;
  readonly absurdAt: number;
}

export interface Line {
  readonly origin: Origin;
  /** A bit for each split that it rests on. */
  readonly splits: bigint;
}

export interface Verdict extends Line {
  readonly formula: Formula;
  readonly holds: boolean;
}

/** `sum ≥ 0`, or `sum = 0`. */
export interface Bound extends Line {
  readonly sum: Sum;
  readonly isEquation: boolean;
}

export interface Case {
  readonly assumed: readonly Line[];
  readonly refutation: Refutation;
}

export type Refutation =
  | { readonly kind: "absurd"; readonly splits: bigint; readonly line: Line }
  | {
      readonly kind: "cases";
      readonly splits: bigint;
      readonly line: Line;
      readonly cases: readonly [Case, Case];
    };

export function absurd(line: Line): Refutation {
  return { kind: "absurd", splits: line.splits, line };
}

/** The bound that follows from some multiples, whose total is `sum`. */
export function summed(sum: Sum, isEquation: boolean, multiples: readonly Multiple[]): Bound {
  let splits = 0n;
  for (const { lines } of multiples) for (const line of lines) splits |= line.splits;
  return { origin: { by: "sum", multiples, divisor: 1n }, splits, sum, isEquation };
}

export function added(a: bigint, one: Bound, b: bigint, other: Bound): Bound {
  return summed(combined(a, one.sum, b, other.sum), one.isEquation && other.isEquation, [
    { factor: a, lines: [one] },
    { factor: b, lines: [other] },
  ]);
}

export function reversed(equation: Bound): Bound {
  return summed(negated(equation.sum), true, [{ factor: -1n, lines: [equation] }]);
}

/** Divided by what its coefficients have in common. */
export function tightened(bound: Bound): Bound {
  const divisor = contentOf(bound.sum);
  if (divisor === 1n) return bound;
  const rounded = (line: Bound, isEquation: boolean): Bound => ({
    origin: { by: "sum", multiples: [{ factor: 1n, lines: [line] }], divisor },
    splits: line.splits,
    sum: divided(line.sum, divisor),
    isEquation,
  });
  if (!bound.isEquation || bound.sum.constant % divisor === 0n) return rounded(bound, bound.isEquation);
  return added(1n, rounded(bound, false), 1n, rounded(reversed(bound), false));
}

/** Refutes a bound that has no unknown, if it is false. */
export function refutationOf(bound: Bound): Refutation | undefined {
  if (!isConstant(bound.sum)) return undefined;
  if (bound.sum.constant < 0n) return absurd(bound);
  return bound.isEquation && bound.sum.constant > 0n ? absurd(reversed(bound)) : undefined;
}

/** What a verdict says, if it is one bound. */
export function boundOf(line: Verdict): Bound | undefined {
  const { formula, holds, splits } = line;
  const read = (sum: Sum, isEquation: boolean): Bound => ({
    origin: { by: "reading", line },
    splits,
    sum,
    isEquation,
  });
  if (formula.kind === "constant") return read(constantSum(formula.value === holds ? 0n : -1n), false);
  if (formula.kind === "bound") return read(holds ? formula.sum : shifted(negated(formula.sum), -1n), false);
  return formula.kind === "equation" && holds ? read(formula.sum, true) : undefined;
}

export type Claim = Pick<Verdict, "formula" | "holds">;

/** The two cases of a verdict, as the kernel has them. */
export function casesOf({ formula, holds }: Claim): readonly [Claim[], Claim[]] | undefined {
  const by = (condition: Formula, yes: Claim, no: Claim): [Claim[], Claim[]] => [
    [{ formula: condition, holds: true }, yes],
    [{ formula: condition, holds: false }, no],
  ];
  if (formula.kind === "if")
    return by(formula.condition, { formula: formula.yes, holds }, { formula: formula.no, holds });
  if (formula.kind === "same")
    return by(formula.left, { formula: formula.right, holds }, { formula: formula.right, holds: !holds });
  if (formula.kind !== "equation" || holds) return undefined;
  const positive = (sum: Sum): Claim[] => [
    { formula: { kind: "bound", sum: shifted(sum, -1n) }, holds: true },
  ];
  return [positive(negated(formula.sum)), positive(formula.sum)];
}
