// A hypothesis about a boolean is an answer that is already known. If `B ≈ true`, then `M` is `if B then M else N`,
// and the search without hypotheses may use that condition to reach `N`.
import { Budget } from "../../../auto/budget.ts";
import { settle } from "../../../auto/settle.ts";
import { beta, betaZero, ifConstant, nuDrop } from "../../../derive/axioms.ts";
import { congBinder, congPart, refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { equation, extend, weaken, withSides } from "../../../derive/steps.ts";
import { asRelation } from "../../../derive/transfer.ts";
import { app, conditional, FALSE, isValue, TRUE } from "../../../kernel/index.ts";
import type { Atom, Context, Equation, Step, Term } from "../../../kernel/index.ts";
import type { Means } from "./facts.ts";
import { Calls, instancesFor, sketchOf, type Instance } from "./instances.ts";
import { asFormula } from "./unsharing.ts";
import type { Truth } from "./truths.ts";

/** How many more instances each try has. Each may double the cases, so the first tries have few. */
const BATCHES = [2, 2, 4, 6, 10];

/** From `B ≈ true`, the same under `νatom` or under `let atom = value`. */
function underBinding(proof: EquationProof, atom: Atom, value: Term | undefined): EquationProof {
  const closed = congBinder(atom, proof);
  const bound = value === undefined ? closed : congPart(app(closed.conclusion.left, value), 0, closed);
  const { conclusion } = bound;
  const known = trans(
    bound,
    (nuDrop(conclusion, conclusion.right) ?? betaZero(conclusion, conclusion.right)) as EquationProof,
  );
  return value !== undefined && isValue(value)
    ? trans(sym(beta(conclusion, conclusion.left) as EquationProof), known)
    : known;
}

/** The instance has its own copy of each local that it needs. */
function proofOf({ truth, terms }: Instance, context: Context, calls: Calls): EquationProof {
  const bindings = [
    ...calls.neededBy(terms).map((atom) => [atom, calls.locals.get(atom)] as const),
    ...truth.variables.map((x, at) => [x, terms[at]] as const),
  ];
  const { left, right, relation } = truth.proof.conclusion;
  const inner = bindings.reduce((sofar, [atom]) => extend(sofar, atom), context);
  return bindings.reduceRight(
    (proof, [atom, value]) => underBinding(proof, atom, value),
    weaken(truth.proof, equation(inner, left, right, relation)),
  );
}

/** `if B then M else N ≈ M`, from `B ≈ true`. */
export function taking(known: EquationProof, whenTrue: Term, whenFalse: Term): EquationProof {
  const decided = congPart(conditional(known.conclusion.left, whenTrue, whenFalse), 0, known);
  return trans(decided, ifConstant(known.conclusion, decided.conclusion.right) as EquationProof);
}

function underGuard(
  goal: Equation,
  known: readonly EquationProof[],
  { steps, predicated }: Means,
): Step | "false" | undefined {
  const all = known.reduceRight(
    (rest, first) =>
      rest.conclusion.left === TRUE ? first : trans(taking(first, rest.conclusion.left, FALSE), rest),
    refl(goal, TRUE),
  );
  const guarded = taking(all, goal.left, goal.right);
  const outcome = settle(withSides(goal, guarded.conclusion.left, goal.right), { steps, predicated });
  if (outcome.verdict !== "proved") return outcome.verdict === "refuted" ? "false" : undefined;
  return asRelation(goal, trans(sym(guarded), outcome.proof as EquationProof));
}

/** Tries ever more instances of the truths. Those that are chosen bring calls of their own, which choose the next. */
export function byGuarding(goal: Equation, truths: readonly Truth[], means: Means): Step | undefined {
  const calls = new Calls();
  for (const side of [goal.left, goal.right]) calls.add(side);
  const taken: Instance[] = [];
  const known: EquationProof[] = [];
  const take = (instance: Instance): void => {
    taken.push(instance);
    const proof = proofOf(instance, goal, calls);
    known.push(
      means.predicated
        ? trans(sym(asFormula(goal, proof.conclusion.left, new Budget(Infinity))), proof)
        : proof,
    );
    calls.add(sketchOf(instance));
  };
  for (const truth of truths) if (truth.variables.length === 0) take({ truth, terms: [] });
  let undecided = 0;
  for (const size of known.length > 0 ? [0, ...BATCHES] : BATCHES) {
    const more = size === 0 ? [] : instancesFor(truths, goal, calls, taken).slice(0, size);
    if (size > 0 && more.length === 0) break;
    more.forEach(take);
    const found = underGuard(goal, known, means);
    if (typeof found === "object") return found;
    // A goal that is false needs more instances. One that is too hard seldom gets easier by them.
    if (found === undefined && ++undecided === 2) break;
  }
  return undefined;
}
