// The goals at a cursor. The module must have been checked with the `inspect` setting.
import type { Declaration, Module } from "../script/module.ts";
import { asLemma } from "../script/lemma.ts";
import type { Logic } from "../script/logic.ts";
import { tokensOf, type Token } from "../syntax/lexer.ts";
import type { OpenGoal } from "../tactics/engine/open-goal.ts";
import type { Moment } from "../tactics/engine/prover.ts";
import type { Theory } from "../tactics/engine/theory.ts";
import { textOf } from "./places.ts";

export interface ShownGoal {
  /** What `case` calls it. */
  readonly label: string | undefined;
  readonly text: string;
}

export function showGoals(goals: readonly OpenGoal[], logic: Logic, theory: Theory<unknown>): ShownGoal[] {
  return goals.map((goal) => ({ label: goal.label, text: logic.show(goal, theory) }));
}

/** The last declaration that starts at or before an offset. A half-written one reaches as far as the next. */
export function declarationAt({ declarations }: Module, offset: number): Declaration | undefined {
  return declarations.findLast(({ start }) => start <= offset);
}

const CLOSERS: Readonly<Record<string, string>> = { "{": "}", proof: "qed" };

/** Where the blocks start that are never closed. */
function unclosedIn(tokens: readonly Token[]): number[] {
  const open: Token[] = [];
  for (const token of tokens) {
    if (Object.hasOwn(CLOSERS, token.kind)) open.push(token);
    else if (token.kind === CLOSERS[open.at(-1)?.kind ?? ""]) open.pop();
  }
  return open.map(({ start }) => start);
}

/** Before a tactic and inside it, its own goals; from its end on, those that it leaves. */
function goalsAmong(
  moments: readonly Moment[],
  offset: number,
  unclosed: readonly number[],
): readonly OpenGoal[] | undefined {
  let goals = moments[0]?.before;
  let passed = 0;
  for (const [index, { at, before, after }] of moments.entries()) {
    // A moment that starts inside one already passed is part of it, or a repetition.
    if (at.start > offset || at.start < passed) continue;
    const isPast =
      offset >= at.end &&
      (index > 0 || after !== undefined) &&
      !unclosed.some((start) => at.start <= start && start < at.end);
    if (isPast) passed = at.end;
    goals = isPast ? (after ?? before) : before;
  }
  return goals;
}

/** The open goals at an offset, the current one first; `undefined` outside a theorem of a logic. */
export function goalsAt(module: Module, offset: number): ShownGoal[] | undefined {
  const declaration = declarationAt(module, offset);
  const lemma = asLemma(declaration?.outcome.claim);
  if (declaration === undefined || lemma?.inspection === undefined) return undefined;
  const { moments, theory } = lemma.inspection;
  const unclosed = unclosedIn(tokensOf(textOf(module, declaration), module.calculus.lexer));
  const goals = goalsAmong(moments, offset - declaration.start, unclosed);
  return goals && showGoals(goals, lemma.logic, theory);
}
