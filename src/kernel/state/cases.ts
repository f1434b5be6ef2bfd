// The rules that serve every sequent: arithmetic, and splitting into cases.
import { ensure } from "../rejection.ts";
import { constant, isAtom, pair, UNIT_VALUE, type Term, type Variable } from "../terms.ts";
import { BOOL, NAME, UNIT, type Type } from "../types.ts";
import { ensureRefuted } from "./arithmetic.ts";
import { asSequent, Instance, introduce, onBothSides, sharing, withFacts, withRelated } from "./clauses.ts";
import { withPair } from "./islands.ts";
import type { Premises, Rules } from "./moves.ts";
import { BOTH, type Guarded, type Sequent } from "./sequents.ts";
import { ensureExpression, not, operation } from "./terms.ts";

/** What must be contradictory for a goal to hold: its facts, and last the negation of a fact that it claims. */
export function factsAgainst({ facts, claim }: Sequent): readonly Term[] {
  return claim.kind === "fact" ? [...facts, not(claim.formula)] : facts;
}

const arithmetic: Premises<"arithmetic"> = (goal, { witness }) => {
  ensureRefuted(factsAgainst(asSequent(goal)), witness);
  return [];
};

/** From the goal where a formula holds, and where it does not. */
const split: Premises<"split"> = (judgement, { formula }) => {
  const goal = asSequent(judgement);
  ensureExpression(formula, BOOL, goal.scope.atoms);
  return [withFacts(goal, formula), withFacts(goal, not(formula))];
};

/** The first assumption that a variable, or a name of the statement, stands for related values. */
function assumptionOn({ related }: Sequent, x: Variable): Guarded {
  const found = related.find(({ left, right }) => left === x && right === x);
  ensure(found !== undefined && isAtom(x), "not-shared");
  return found;
}

/** From the instances of a shared variable at `()`, at a pair, or at `[]` and at `y :: z`. */
const cases: Premises<"cases"> = (judgement, { variable: x }, supply) => {
  const goal = asSequent(judgement);
  const { waits } = assumptionOn(goal, x);
  const at = (value: Term, extended: Sequent = goal): Sequent =>
    new Instance([x], [onBothSides(value)]).sequent(extended);
  const atParts = (types: readonly Type[], build: (parts: Term) => Term): Sequent => {
    const [extended, parts] = introduce(
      goal,
      types.map((type) => ({ label: x.label, type })),
      supply,
    );
    return at(build(pair(...(parts as [Variable, Variable]))), withRelated(extended, sharing(parts), waits));
  };
  const { type } = x;
  if (type === UNIT) return [at(UNIT_VALUE)];
  if (type.kind === "product") return [atParts(type.parts, (parts) => parts)];
  ensure(type.kind === "list", "variable-type");
  return [
    at(constant("nil", type)),
    atParts([type.parts[0], type], (parts) => operation("cons", parts, type)),
  ];
};

/** Whether two types differ whatever their type variables stand for. */
function areApart(one: Type, other: Type): boolean {
  if (one === other || one.kind === "variable" || other.kind === "variable") return false;
  return (
    one.kind !== other.kind ||
    one.parts.some((part, position) => areApart(part, other.parts[position] as Type))
  );
}

/** A shared cell or name is one of the pairs that are known, in order, or else another. This is Stark's rule for names. */
const alias: Premises<"alias"> = (judgement, { variable: x }, supply) => {
  const goal = asSequent(judgement);
  assumptionOn(goal, x);
  ensure(x.type === NAME || x.type.kind === "ref", "variable-type");
  const pairs = goal.islands
    .flatMap((island) => island.pair ?? [])
    .filter(({ left }) => !areApart(left.type, x.type));
  ensure(
    pairs.every(({ left }) => left.type === x.type),
    "types-may-coincide",
  );
  const known = pairs.map((sides) => new Instance([x], [sides]).sequent(goal));
  return [...known, withPair(goal, onBothSides(x), "unseen", supply)];
};

/** Each direction by itself. */
const directions: Premises<"directions"> = (judgement) => {
  const goal = asSequent(judgement);
  return BOTH.filter((side) => goal.directions.includes(side)).map((side) => ({
    ...goal,
    directions: [side],
  }));
};

export const CASE_RULES: Rules<"arithmetic" | "split" | "cases" | "alias" | "directions"> = {
  arithmetic,
  split,
  cases,
  alias,
  directions,
};
