// Showing that one side never ends, where the other has reached `⊥`: the other goes on as a ghost that mirrors it.
import { letVariable } from "../../../derive/atoms.ts";
import { mapParts } from "../../../derive/terms.ts";
import { app, FALSE, isAtom, lam, pair, TRUE, UNIT, UNIT_VALUE, variable } from "../../../kernel/index.ts";
import type { Term, Type } from "../../../kernel/index.ts";
import {
  isScalar,
  onBothSides,
  operation,
  opposite,
  type Invariant,
  type Side,
} from "../../../kernel/state/index.ts";
import { ownedCell, relatedTo } from "./cells.ts";
import type { TermsGoal, Wait } from "./sides.ts";

/** An island that says only that the program will not end. The call that makes it must not return. */
export const DOOM: Invariant = {
  state: [],
  next: [],
  cases: [{ variables: [], fact: TRUE, shared: [], cells: [], states: [], ...onBothSides(UNIT_VALUE) }],
  later: TRUE,
  returns: TRUE,
  doomed: TRUE,
  safe: FALSE,
};

function bottom(type: Type): Term {
  return operation("diverge", UNIT_VALUE, type);
}

function sequence(first: Term, rest: Term): Term {
  return app(lam(letVariable("_", first.type), rest), first);
}

/** A value for the ghost. Its functions reach `⊥` at once, and so become ghosts in their turn. */
function mirrored(goal: TermsGoal, side: Side, value: Term): Term {
  if (isScalar(value.type)) return value;
  if (isAtom(value)) return relatedTo(goal, side, value)?.[opposite(side)] ?? value;
  if (value.kind === "constant") return value;
  if (value.type.kind === "arrow") return lam(variable("_", value.type.from), bottom(value.type.to));
  return mapParts(value, (part) => mirrored(goal, side, part));
}

/** The term with which the other side does what `side` is about to: the same writes, and then the same call or result. */
export function ghostOf(goal: TermsGoal, side: Side, wait: Wait): Term | undefined {
  const other = opposite(side);
  const { type } = goal.claim[other];
  const mirror = (value: Term): Term => mirrored(goal, side, value);
  const last =
    wait.kind === "unknown"
      ? sequence(app(mirror(wait.call.fn), mirror(wait.call.arg)), bottom(type))
      : mirror(goal.claim[side]);
  if (last.type !== type) return undefined;
  return goal.islands.reduce((rest, { pair: cells, status }) => {
    const written =
      cells && status === "open" && cells.left.type.kind === "ref" && ownedCell(goal, side, cells[side]);
    return written
      ? sequence(operation("set", pair(cells[other], mirror(written.contents)), UNIT), rest)
      : rest;
  }, last);
}
