// Comparing two pieces of code, up to the choice of bound atoms and up to the values of their integers and booleans.
import { bind, lookUp, type AtomMap } from "../atom-map.ts";
import { sameTerm } from "../instances.ts";
import { spend } from "../limits.ts";
import { isAtom, isCompound, isValue, partAt, partCount, test, type Term } from "../terms.ts";
import { expressionOf, isScalar } from "./terms.ts";

/** The binders passed on the way down the two terms, each with how many lie above it. */
interface Binders {
  readonly count: number;
  readonly inOne: AtomMap<number>;
  readonly inOther: AtomMap<number>;
  /** Whether they were the same atoms, so that a shared subterm needs no visit. */
  readonly agree: boolean;
}

function levelOf(term: Term, levels: AtomMap<number>): number | undefined {
  return isAtom(term) ? lookUp(levels, term) : undefined;
}

function compare(one: Term, other: Term, binders: Binders, equations: Term[]): boolean {
  spend(1);
  if (one === other && binders.agree) return true;
  if (one.type !== other.type) return false;
  const [level, otherLevel] = [levelOf(one, binders.inOne), levelOf(other, binders.inOther)];
  if (level !== undefined || otherLevel !== undefined) return level === otherLevel;
  if (isScalar(one.type) && (isValue(one) || isValue(other))) {
    if (isValue(one) !== isValue(other)) return false;
    if (!sameTerm(one, other)) equations.push(test(expressionOf(one), expressionOf(other)));
    return true;
  }
  if (isAtom(one) || one.kind === "constant") return one === other;
  if (one.kind !== other.kind) return false;
  if (isCompound(one)) {
    for (let position = 0; position < partCount(one); position++) {
      const parts = [partAt(one, position), partAt(other as typeof one, position)] as const;
      if (!compare(...parts, binders, equations)) return false;
    }
    return true;
  }
  const { binder, body } = other as typeof one;
  const { count, inOne, inOther, agree } = binders;
  const inside = {
    count: count + 1,
    inOne: bind(inOne, one.binder, count),
    inOther: bind(inOther, binder, count),
    agree: agree && one.binder === binder,
  };
  return compare(one.body, body, inside, equations);
}

/** The equations, from left to right, under which the two are the same code. `undefined` if their forms differ. */
export function equationsBetween(one: Term, other: Term): Term[] | undefined {
  const equations: Term[] = [];
  const top = { count: 0, inOne: undefined, inOther: undefined, agree: true };
  return compare(one, other, top, equations) ? equations : undefined;
}
