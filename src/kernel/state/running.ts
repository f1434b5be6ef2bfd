// Running one side by itself.
import { LIMITS } from "../limits.ts";
import { ensure } from "../rejection.ts";
import { isValue, UNIT_VALUE, type Atom, type Variable } from "../terms.ts";
import { NAME } from "../types.ts";
import { afterStep, claiming, ensureSide, factGoal, introduce, withClaim } from "./clauses.ts";
import { focusPath, redexOf, replaceFocus } from "./focus.ts";
import { formulaAt } from "./islands.ts";
import { Machine } from "./machine.ts";
import type { Premises, Rules } from "./moves.ts";
import { opposite, type Running, type Sequent, type Side } from "./sequents.ts";
import { any, bodyWith, ensureCode, isOperation } from "./terms.ts";

/** A machine that is about to run one side of a goal. */
export function machineFor({ facts, claim }: Sequent<Running>, side: Side): Machine {
  const owned = claim.cells.filter((cell) => cell.side === side);
  return new Machine(claim[side], {
    facts,
    cells: owned.map(({ address, contents }) => [address as Atom, contents]),
  });
}

/** From the goal after exactly so many reductions of one side. */
const run: Premises<"run"> = (judgement, { side, steps }) => {
  const goal = claiming("terms", judgement);
  ensure(steps >= 1 && steps <= LIMITS.evaluation, "step-count");
  const machine = machineFor(goal, ensureSide(side));
  machine.run(steps);
  ensure(machine.steps === steps, "step-count");
  const cells = goal.claim.cells.map((cell) =>
    cell.side === side ? { ...cell, contents: machine.contentsOf(cell.address as Atom) } : cell,
  );
  return [withClaim(afterStep(goal, [side]), { ...goal.claim, cells, [side]: machine.term })];
};

/** `ref V` and `νn. M` make a cell that is owned. */
const allocate: Premises<"allocate"> = (judgement, { side }, supply) => {
  const goal = claiming("terms", judgement);
  const term = goal.claim[ensureSide(side)];
  const path = focusPath(term);
  const redex = redexOf(term);
  ensure(redex.kind === "nu" || isOperation(redex, "ref"), "not-an-allocation");
  const wanted =
    redex.kind === "nu" ? { label: redex.binder.label, type: NAME } : { label: "c", type: redex.type };
  const [extended, [address]] = introduce(afterStep(goal, [side]), [wanted], supply) as [Sequent, [Variable]];
  const [result, contents] =
    redex.kind === "nu" ? [bodyWith(redex, address), UNIT_VALUE] : [address, redex.arg];
  const cells = [...goal.claim.cells, { side, address, contents }];
  return [withClaim(extended, { ...goal.claim, cells, [side]: replaceFocus(term, path.length - 1, result) })];
};

/** Each side whose ending would matter has reached `⊥`. */
const diverge: Premises<"diverge"> = (judgement) => {
  const { directions, claim } = claiming("terms", judgement);
  ensure(
    directions.every((side) => isOperation(redexOf(claim[side]), "diverge")),
    "not-divergent",
  );
  return [];
};

/** Where some island is doomed, the one side that matters cannot end. So the other may go on as any term. */
const ghost: Premises<"ghost"> = (judgement, { term }) => {
  const goal = claiming("terms", judgement);
  ensure(goal.directions.length === 1, "both-directions");
  const side = opposite(goal.directions[0] as Side);
  ensure(!isValue(goal.claim[side]), "already-a-value");
  ensure(ensureCode(term, goal.scope.atoms).type === goal.claim[side].type, "value-type");
  const doomed = goal.islands.map(({ invariant, state }) => formulaAt(invariant, "doomed", state));
  return [factGoal(goal, [any(doomed)]), withClaim(goal, { ...goal.claim, [side]: term })];
};

export const RUNNING_RULES: Rules<"run" | "allocate" | "diverge" | "ghost"> = {
  run,
  allocate,
  diverge,
  ghost,
};
