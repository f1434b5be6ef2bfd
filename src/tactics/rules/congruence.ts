// Going down through what two sides have in common.
import { encodedArity } from "../../derive/atoms.ts";
import { partGoals, relationalRule, underLam, underNu } from "../../derive/backwards.ts";
import { congBinder, congParts, refl, type EquationProof } from "../../derive/equations.ts";
import { relateAlike, sameForm } from "../../derive/relations.ts";
import { SIDES, step } from "../../derive/steps.ts";
import { openingAtom, spine, type Binder } from "../../derive/terms.ts";
import { asRelation } from "../../derive/transfer.ts";
import { isRelational, sameTerm } from "../../kernel/index.ts";
import type { Atom, Compound, Equation, Name, Relational, Step, Term, Variable } from "../../kernel/index.ts";
import { byAssumption } from "./apply.ts";
import { optionalNumber } from "../engine/arguments.ts";
import { asEquation } from "./goal-kinds.ts";
import { relateLams } from "./relational.ts";
import { openedAs, type Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

interface Descent {
  /** Tried at each place where the sides differ, from the top down. */
  readonly before?: (goal: Equation) => EquationProof | undefined;
  /** For a place where the descent ends. */
  readonly last?: (goal: Equation) => EquationProof;
  readonly open?: (binder: Binder, goal: Equation) => Atom;
}

/** A metavariable is held as a call, but it has no parts in common with a call of anything else. */
function hidesMetavariable(one: Term, other: Term): boolean {
  const { head, args } = spine(one);
  const rival = spine(other).head;
  return (
    head.kind === "variable" && args.length === encodedArity(head) && rival !== head && rival.kind !== "lam"
  );
}

function hasCommonForm({ left, right }: Equation | Relational): boolean {
  if (hidesMetavariable(left, right) || hidesMetavariable(right, left)) return false;
  return left.kind === "lam" || left.kind === "nu" ? left.kind === right.kind : sameForm(left, right);
}

/** Proves an equation by congruence, at most `depth` levels down, and by `descent` where the sides differ. */
export function byCongruence(
  goal: Equation,
  descent: Descent,
  depth: number = Infinity,
): EquationProof | undefined {
  const { left, right } = goal;
  if (sameTerm(left, right)) return refl(goal, left);
  const direct = descent.before?.(goal);
  if (direct !== undefined) return direct;
  if (depth === 0 || !hasCommonForm(goal)) return descent.last?.(goal);
  if (left.kind === "lam" || left.kind === "nu") {
    const atom =
      descent.open?.(left, goal) ?? openingAtom(left, left.kind === "nu" ? goal.names : goal.variables);
    const bodies = left.kind === "nu" ? underNu(goal, atom as Name) : underLam(goal, atom as Variable);
    const inner = byCongruence(bodies, descent, depth - 1);
    return inner && congBinder(atom, inner, goal, left);
  }
  const proofs: EquationProof[] = [];
  for (const part of partGoals(goal)) {
    const proof = byCongruence(part, descent, depth - 1);
    if (proof === undefined) return undefined;
    proofs.push(proof);
  }
  return congParts(goal, left as Compound, proofs);
}

/** A `ν` stops the descent unless pairing it closes the goal: whether its name is private is the user's choice. */
function relateByCongruence(call: Invocation, goal: Relational, depth: number): Step {
  const { left } = goal;
  const isLeaf = left.kind === "nu" || !hasCommonForm(goal);
  if (depth === 0 || isLeaf) return relateAlike(goal) ?? call.subgoal(goal);
  const deeper = (inner: Relational): Step => relateByCongruence(call, inner, depth - 1);
  if (left.kind === "lam") return relateLams(call, goal, openedAs(left.binder, goal, SIDES), deeper);
  return step(relationalRule(goal, (left as Compound).kind), goal, partGoals(goal).map(deeper));
}

/** Parts that a hypothesis equates need not have equal parts of their own. */
function isAssumed(call: Invocation, part: Equation): boolean {
  return call.surroundings.hypotheses.length > 0 && byAssumption(call, part) !== undefined;
}

function cong(call: Invocation, depth: number = Infinity): Step {
  const goal = isRelational(call.goal) ? call.goal : asEquation(call, "");
  const proof = isRelational(goal)
    ? relateByCongruence(call, goal, depth)
    : asRelation(
        goal,
        byCongruence(
          goal,
          {
            before: (part) => (part !== goal && isAssumed(call, part) ? call.subgoal(part) : undefined),
            last: (rest) => call.subgoal(rest),
            open: ({ binder }, at) => openedAs(binder, at, SIDES),
          },
          depth,
        ) as EquationProof,
      );
  if (!call.subgoals.some(({ judgement }) => judgement.left === goal.left && judgement.right === goal.right))
    return proof;
  // Under `≡` a span cannot open a `ν` that only one side has.
  const opens = goal.relation !== "equal" && (goal.left.kind === "nu" || goal.right.kind === "nu");
  return call.needs(
    "sides of one form",
    opens
      ? "Open the `ν`s with `span`."
      : "Bring them to one form first, with `eval`, `simp`, `cases` or `rewrite`.",
  );
}

export const CONG: Tactic = tactic(
  "cong [depth]",
  "Strips what the sides have in common, and leaves a goal wherever they differ.",
  optionalNumber,
  cong,
);
