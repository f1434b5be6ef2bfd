// Looks for integers within some bounds. It gives the unknowns values one by one. Where none fits, it adds up the two
// bounds that conflict, as Fourier and Motzkin would, and goes back to the last unknown of the result.
import type { Effort } from "./effort.ts";
import { added, refutationOf, tightened, type Bound, type Refutation } from "./lines.ts";
import { absolute, evaluated, floor, gcd, isConstant, type Unknown } from "./sums.ts";

/** An unknown that is left out is 0. */
export type Values = ReadonlyMap<Unknown, bigint>;

/** A bound on its last unknown, whose coefficient is `weight` or `-weight`. */
export interface Limit {
  readonly bound: Bound;
  readonly weight: bigint;
}

export type Fit =
  | { readonly kind: "values"; readonly values: Values }
  /** Two limits left room for a fraction, but for no integer. */
  | { readonly kind: "gap"; readonly lower: Limit; readonly upper: Limit }
  | Refutation;

interface Column {
  readonly unknown: Unknown;
  readonly lower: Limit[];
  readonly upper: Limit[];
  heaviest: bigint;
  place: number;
}

/** Unknowns with small coefficients come last, since an integer fits between their limits if anything does. */
function columnsOf(bounds: readonly Bound[]): Column[] {
  const columns = new Map<Unknown, Column>();
  for (const { sum } of bounds) {
    sum.unknowns.forEach((unknown, index) => {
      const weight = absolute(sum.coefficients[index] as bigint);
      const column = columns.get(unknown);
      if (column === undefined)
        columns.set(unknown, { unknown, lower: [], upper: [], heaviest: weight, place: 0 });
      else if (weight > column.heaviest) column.heaviest = weight;
    });
  }
  const ordered = [...columns.values()].sort(
    (one, other) =>
      Number(other.heaviest - one.heaviest) ||
      one.unknown.factors.length - other.unknown.factors.length ||
      one.unknown.id - other.unknown.id,
  );
  ordered.forEach((column, place) => (column.place = place));
  return ordered;
}

/** The bounds that are linked by their unknowns to any of `broken`. */
function linkedTo(broken: readonly Bound[], bounds: readonly Bound[]): Bound[] {
  const having = new Map<Unknown, Bound[]>();
  for (const bound of bounds) {
    for (const unknown of bound.sum.unknowns) {
      const found = having.get(unknown);
      if (found === undefined) having.set(unknown, [bound]);
      else found.push(bound);
    }
  }
  const linked = new Set(broken);
  for (const { sum } of linked) {
    for (const unknown of sum.unknowns) {
      for (const bound of having.get(unknown) ?? []) linked.add(bound);
      having.delete(unknown);
    }
  }
  return [...linked];
}

/** Keeps each of the `preferred` values where it can, and otherwise takes the one that is nearest to 0. */
export function fit(all: readonly Bound[], preferred: Values, effort: Effort): Fit {
  effort.spend(1 + (all.length >> 1));
  const preference = (unknown: Unknown): bigint => preferred.get(unknown) ?? 0n;
  const broken = all.filter(({ sum }) => evaluated(sum, preference) < 0n);
  if (broken.length === 0) return { kind: "values", values: preferred };

  const bounds = linkedTo(broken, all);
  effort.spend(all.length + 2 * bounds.length);
  const columns = columnsOf(bounds);
  const columnOf = new Map(columns.map((column) => [column.unknown, column]));
  const file = (bound: Bound): number => {
    const places = bound.sum.unknowns.map((unknown) => (columnOf.get(unknown) as Column).place);
    const place = places.reduce((one, other) => Math.max(one, other));
    const coefficient = bound.sum.coefficients[places.indexOf(place)] as bigint;
    const { lower, upper } = columns[place] as Column;
    (coefficient > 0n ? lower : upper).push({ bound, weight: absolute(coefficient) });
    return place;
  };
  bounds.forEach(file);

  const values = new Map(preferred);
  const valueOf = (unknown: Unknown): bigint => values.get(unknown) ?? 0n;
  /** The limit that leaves least room, with that room: how far its unknown, now 0, may move towards it. */
  const tightest = (limits: readonly Limit[]): { limit: Limit; room: bigint } | undefined => {
    let [best, least] = [undefined as Limit | undefined, 0n];
    for (const limit of limits) {
      const rest = evaluated(limit.bound.sum, valueOf);
      if (best === undefined || rest * best.weight < least * limit.weight) [best, least] = [limit, rest];
    }
    return best && { limit: best, room: floor(least, best.weight) };
  };

  for (let place = 0; place < columns.length;) {
    const { unknown, lower, upper } = columns[place] as Column;
    effort.spend(1 + lower.length + upper.length);
    values.set(unknown, 0n);
    const [below, above] = [tightest(lower), tightest(upper)];
    if (below === undefined || above === undefined || -below.room <= above.room) {
      const clamped = (value: bigint): bigint =>
        below && value < -below.room ? -below.room : above && value > above.room ? above.room : value;
      const wanted = preference(unknown);
      values.set(unknown, clamped(wanted) === wanted ? wanted : clamped(0n));
      place++;
      continue;
    }
    const [low, high] = [below.limit, above.limit];
    const common = gcd(low.weight, high.weight);
    const shadow = tightened(added(high.weight / common, low.bound, low.weight / common, high.bound));
    effort.spend(4 + shadow.sum.unknowns.length);
    const refutation = refutationOf(shadow);
    if (refutation !== undefined) return refutation;
    if (isConstant(shadow.sum) || evaluated(shadow.sum, valueOf) >= 0n)
      return { kind: "gap", lower: low, upper: high };
    place = file(shadow);
  }
  return { kind: "values", values };
}
