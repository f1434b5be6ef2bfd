// Case analysis: on a variable, on a test, and on a test that privacy decides.
import { atomSet, FALSE, isRelational, name, occursFree } from "../../kernel/index.ts";
import { sameTerm, Span, test } from "../../kernel/index.ts";
import type {
  Compound,
  Context,
  Entry,
  If,
  Judgement,
  Name,
  Relational,
  Step,
  Term,
  Test,
  Variable,
} from "../../kernel/index.ts";
import { nameTest, type Redex } from "../../derive/axioms.ts";
import {
  boolCases,
  casesRule,
  nameCases,
  partGoals,
  publicPairs,
  tupleCase,
} from "../../derive/backwards.ts";
import { congPart, refl, sym, type EquationProof } from "../../derive/equations.ts";
import { reduce } from "../../derive/evaluate.ts";
import { relateLeaves } from "../../derive/relations.ts";
import { contextOf, SIDES, step, stepsOf, weaken, withSides, type Side } from "../../derive/steps.ts";
import { bodyAt, partsOf, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { andThen } from "../normalise/bindings.ts";
import { assumeCondition, flipTest, nameCondition, sameBranches } from "../normalise/conditions.ts";
import { VISIT } from "../normalise/occurrences.ts";
import { all, bySide, failed, opposite, via, whenProved, withSide } from "./attempt.ts";
import type { Attempt, Effort, Solver } from "./attempt.ts";
import { fromParts } from "./congruence.ts";
import { mirror } from "./erase.ts";

/** The goal without the public names that neither side mentions: to a variable, those are as good as fresh. */
function withoutIdleNames(goal: Judgement): Judgement {
  if (!isRelational(goal)) return { ...goal, names: goal.left.names.union(goal.right.names) };
  const idle = goal.span
    .pairs()
    .filter(({ left, right }) => !occursFree(left, goal.left) && !occursFree(right, goal.right));
  if (idle.length === 0) return goal;
  const dropped = atomSet(idle.map(({ left }) => left));
  const without = (span: Span): Span =>
    Span.of(span.entries().filter(({ left }: Entry) => left === undefined || !dropped.has(left)));
  const span = without(goal.span);
  return goal.relation === "related"
    ? { ...goal, span }
    : { ...goal, span, symmetry: without(goal.symmetry) };
}

/** Works in the smaller setting if that saves more than one case. */
function inSmallSetting(goal: Judgement, budget: Budget, solve: (goal: Judgement) => Attempt): Attempt {
  const small = withoutIdleNames(goal);
  const [before, after] = [publicPairs(goal).length, publicPairs(small).length];
  budget.spend(before + (isRelational(goal) ? goal.span.size * VISIT : 0));
  return before - after < 2 ? solve(goal) : whenProved(solve(small), (proof) => weaken(proof, goal));
}

/** Putting a value for `x` rebuilds the subterms in which it occurs. */
function chargeCases({ left, right }: Judgement, x: Variable, count: number, budget: Budget): void {
  const rebuilt = (term: Term): number =>
    occursFree(x, term) ? subtermsOf(term).reduce((sum, part) => sum + rebuilt(part), 1) : 0;
  budget.spend(count * (2 + (rebuilt(left) + rebuilt(right)) / 2));
}

export function bySplitting(solver: Solver, whole: Judgement, x: Variable, effort: Effort): Attempt {
  function split(goal: Judgement): Attempt {
    chargeCases(goal, x, x.type.kind === "bool" ? 2 : publicPairs(goal).length + 1, solver.budget);
    return all(
      x.type.kind === "bool" ? boolCases(goal, x) : nameCases(goal, x),
      (instance) => solver.solve(instance, effort),
      (proofs) => step(casesRule(goal, x), goal, proofs),
    );
  }
  return x.type.kind === "bool" ? split(whole) : inSmallSetting(whole, solver.budget, split);
}

/** Puts its parts for the first variable of type `unit` or of a product that the sides use, if there is one. */
export function byParts(solver: Solver, goal: Judgement, effort: Effort): Attempt | undefined {
  if (!goal.left.tupled && !goal.right.tupled) return undefined;
  const used = goal.left.variables.union(goal.right.variables).toArray();
  const x = used.find(({ type }) => type.kind === "product" || type.kind === "unit");
  if (x === undefined) return undefined;
  chargeCases(goal, x, 1, solver.budget);
  return whenProved(solver.solve(tupleCase(goal, x), effort), (proof) => step("tuple_cases", goal, [proof]));
}

/** M ≡ if B then M′ else M″, where each branch uses what `B` says there. */
function branchOn(context: Context, term: Term, condition: Test, budget: Budget): EquationProof {
  const assume = (_: Context, branching: If): EquationProof => assumeCondition(context, branching, budget);
  if (term.kind === "if" && sameTerm(term.condition, condition)) return refl(context, term);
  budget.spend(20);
  if (term.kind === "if" && sameTerm(term.condition, test(condition.right, condition.left)))
    return andThen(congPart(term, 0, flipTest(context, term.condition as Test)), assume);
  return andThen(sym(sameBranches(context, condition, term)), assume);
}

/** Decides a plain condition that one side is certain to meet. */
export function byCondition(
  solver: Solver,
  goal: Judgement,
  side: Side,
  condition: Term,
  effort: Effort,
): Attempt {
  const { budget } = solver;
  if (condition.kind === "variable") return bySplitting(solver, goal, condition, effort);
  const counterpart = mirror(goal, side, condition, budget);
  if (counterpart.kind !== "test")
    return inSmallSetting(goal, budget, (small) =>
      byPrivacy(solver, small as Relational, side, condition as Test, effort),
    );
  const other = opposite(side);
  const rewrites = bySide(
    side,
    branchOn(contextOf(goal, side), goal[side], condition as Test, budget),
    branchOn(contextOf(goal, other), goal[other], counterpart, budget),
  );
  return via(goal, rewrites, (branching) =>
    all(
      partGoals(branching),
      (part) => solver.solve(part, effort),
      (proofs) => fromParts(branching, proofs),
    ),
  );
}

/** Decides the test of names that a term is, or has as its condition or as the value of its `let`. */
function decideFirst(context: Context, term: Compound): EquationProof {
  if (term.kind === "test") return nameTest(context, term) as EquationProof;
  const tested = term.kind === "if" ? term.condition : (term as Redex).arg;
  return andThen(
    congPart(term, term.kind === "if" ? 0 : 1, nameTest(context, tested) as EquationProof),
    reduce,
  );
}

/** A variable is never a private name. That takes a case for each pair, but one proof serves them all. */
function byPrivacy(solver: Solver, goal: Relational, side: Side, condition: Test, effort: Effort): Attempt {
  const x = partsOf(condition).find((part) => part.kind === "variable") as Variable;
  const pairs = goal.span.pairs();
  if (pairs.length === 0) return bySplitting(solver, goal, x, effort);
  chargeCases(goal, x, 2 * (pairs.length + 1), solver.budget);
  const term = goal[side];
  const isFirst = sameTerm(term.kind === "if" ? term.condition : term, condition);
  const exposed = isFirst ? undefined : nameCondition(contextOf(goal, side), term, condition, solver.budget);
  return via(goal, { [side]: exposed }, (testing) => {
    const tester = testing[side];
    const rest =
      tester.kind === "test"
        ? FALSE
        : tester.kind === "if"
          ? tester.whenFalse
          : bodyAt((tester as Redex).fn, FALSE);
    const general = withSide(testing, side, rest);
    const isUsed = occursFree(x, general.left) || occursFree(x, general.right);
    const shared = isUsed
      ? general
      : withSides(general, general.left, general.right, goal.variables.without(x));
    const attempt = solver.solve(shared, effort);
    // A hypothesis about `x` holds of that `x` alone, so a proof that uses one does not serve each case.
    if (solver.hasLemmas && isUsed && !failed(attempt) && assumesAbout(x, attempt))
      return bySplitting(solver, testing, x, effort);
    return whenProved(attempt, (proof) => {
      const fresh = name(x.label);
      const values = [...pairs, { left: fresh, right: fresh }];
      const cases = nameCases(testing, x, fresh).map((instance, index) => {
        const decided = decideFirst(contextOf(instance, side), instance[side] as Compound);
        return via(instance, { [side]: decided }, (reduced) =>
          isUsed
            ? instanceOf(proof, reduced as Relational, x, values[index] as Record<Side, Name>)
            : weaken(proof, reduced),
        ) as Step;
      });
      return step(casesRule(testing, x), testing, cases);
    });
  });
}

function assumesAbout(x: Variable, proof: Step): boolean {
  return stepsOf(proof).some(
    ({ rule, conclusion }) => rule === "assume" && SIDES.some((side) => occursFree(x, conclusion[side])),
  );
}

function instanceOf(general: Step, goal: Relational, x: Variable, { left, right }: Record<Side, Name>): Step {
  const widened = weaken(general, withSides(goal, goal.left, goal.right, general.conclusion.variables));
  const related = relateLeaves(withSides(goal, left, right)) as Step;
  return { ...step("substitute", goal, [widened, related]), values: [{ variable: x, left, right }] };
}
