// Running one side of a goal, and saying what it waits for when it can go no further.
import { openPattern } from "../../../derive/patterns.ts";
import { subtermsOf } from "../../../derive/terms.ts";
import {
  FEATURES,
  isAtom,
  isValue,
  type App,
  type Atom,
  type Term,
  type Variable,
} from "../../../kernel/index.ts";
import {
  expressionOf,
  focusPath,
  isOperation,
  Machine,
  machineFor,
  operatorOf,
  redexOf,
} from "../../../kernel/state/index.ts";
import type { Running, Sequent, Side } from "../../../kernel/state/index.ts";
import { reachableCells } from "./cells.ts";

export type TermsGoal = Sequent<Running>;

export type Wait =
  | { readonly kind: "value" | "diverges" | "allocation" }
  | { readonly kind: "condition"; readonly formula: Term }
  | { readonly kind: "cell"; readonly address: Atom }
  | { readonly kind: "form"; readonly variable: Variable }
  | Call;

/** A call of an unknown function, or of a recursive one. */
export interface Call {
  readonly kind: "unknown" | "recursion";
  readonly call: App;
  readonly depth: number;
}

/** One run makes no more reductions than this, so that the budget is asked now and then. */
const LONGEST_RUN = 20_000;
/** Enough reductions to enter a call, take its arguments apart and compute a test. */
const AT_ONCE = 16;

/** The binders of the functions that a cell holds and that can reach that cell. They may call themselves through it. */
function knotsOf(goal: TermsGoal, side: Side): Set<Variable> {
  const knots = new Set<Variable>();
  for (const cell of goal.claim.cells) {
    if (cell.side !== side || cell.contents.kind !== "lam") continue;
    if (reachableCells(goal, side, [cell.contents]).includes(cell)) knots.add(cell.contents.binder);
  }
  return knots;
}

/**
 * A recursive function is entered when it gets its last argument, since only then have all of them been evaluated.
 * For the binder of a `λ`, this says whether to call it is to enter one, where that is not the machine's own view.
 */
const entries = new WeakMap<Variable, boolean>();
const searched = new WeakSet<Term>();

function findEntries(term: Term): void {
  if (isAtom(term) || (term.features & FEATURES.state) === 0) return;
  if (term.kind === "lam") {
    if (searched.has(term)) return;
    searched.add(term);
  }
  subtermsOf(term).forEach(findEntries);
  const [cell, stored] = isOperation(term, "set") ? subtermsOf(term.arg) : [];
  if (stored?.kind === "lam" && cell?.kind === "variable" && stored.variables.has(cell))
    entries.set(stored.binder, true);
  if (!isOperation(term, "fix") || term.arg.kind !== "lam" || term.arg.body.kind !== "lam") return;
  let last = term.arg.body;
  for (let next; (next = openPattern(last, true).body).kind === "lam";) last = next;
  if (last !== term.arg.body) entries.set(term.arg.binder, false).set(last.binder, true);
}

/** How many reductions a side makes before it waits, if it may enter so many recursive calls. */
export function stepsBeforeWaiting(goal: TermsGoal, side: Side, unfoldings: number): number {
  if (isValue(goal.claim[side])) return 0;
  const machine = machineFor(goal, side);
  const knots = knotsOf(goal, side);
  [goal.claim[side], ...goal.claim.cells.map(({ contents }) => contents)].forEach(findEntries);
  let left = unfoldings;
  machine.pausesAt = ({ binder }, isRecursive) =>
    (entries.get(binder) ?? (isRecursive || knots.has(binder))) && left-- <= 0;
  machine.run(LONGEST_RUN);
  return machine.steps;
}

/** Whether the call that a side waits at asks about something unknown before it has done much. A loop with no bound does. */
export function asksAtOnce(goal: TermsGoal, side: Side): boolean {
  const machine = machineFor(goal, side);
  return machine.run(AT_ONCE) === "stuck";
}

/** How many reductions the call in focus takes, if it soon ends whatever the unknown values are. */
export function stepsToFinish({ claim, facts }: TermsGoal, side: Side, { call }: Call): number | undefined {
  const cells = claim.cells.flatMap((cell) =>
    cell.side === side ? [[cell.address as Atom, cell.contents] as const] : [],
  );
  const machine = new Machine(call, { cells, facts });
  return machine.run(LONGEST_RUN) === "value" ? machine.steps : undefined;
}

/** What a side waits for. It has been run as far as it goes without entering a recursive call. */
export function waitOf(goal: TermsGoal, side: Side): Wait {
  const term = goal.claim[side];
  if (isValue(term)) return { kind: "value" };
  const redex = redexOf(term);
  const label = operatorOf(redex);
  if (label === "diverge") return { kind: "diverges" };
  if (redex.kind === "nu" || label === "ref") return { kind: "allocation" };
  if (redex.kind === "if") return { kind: "condition", formula: expressionOf(redex.condition) };
  if (redex.kind === "app" && label === undefined)
    return {
      kind: isAtom(redex.fn) ? "unknown" : "recursion",
      call: redex,
      depth: focusPath(term).length - 1,
    };
  const isOwned = (atom: Term): boolean =>
    goal.claim.cells.some((cell) => cell.side === side && cell.address === atom);
  const needed = operandsOf(redex).find((operand) => isAtom(operand) && !isOwned(operand)) as Atom;
  const isAddress = needed.type.kind === "ref" || needed.type.kind === "name";
  return isAddress ? { kind: "cell", address: needed } : { kind: "form", variable: needed as Variable };
}

/** The values that a redex looks into. */
function operandsOf(redex: Term): Term[] {
  if (redex.kind === "test") return [redex.left, redex.right];
  if (redex.kind === "fst" || redex.kind === "snd") return [redex.whole];
  const { arg } = redex as App;
  if (arg.kind !== "pair" || isOperation(redex, "get")) return [arg];
  return isOperation(redex, "match") ? [arg.left, arg.right] : [arg.left];
}
