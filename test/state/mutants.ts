// Small mistakes in the equivalences of state.jsonl, of the kinds that programmers make.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { close, isBinder, partsOf, withPart } from "../../src/derive/terms.ts";
import {
  app,
  conditional,
  FALSE,
  INT,
  integer,
  isCompound,
  lam,
  occursFree,
} from "../../src/kernel/index.ts";
import { TRUE, UNIT_VALUE, type Atom, type Term } from "../../src/kernel/index.ts";
import { binary, operation, operatorOf, statement, type Statement } from "../../src/kernel/state/index.ts";
import { playCallers } from "./callers.ts";
import { readStatement } from "./reading.ts";

export interface Row {
  readonly id: string;
  readonly judgement: string;
  readonly equivalent: boolean;
}

export const ROWS = readFileSync(join(import.meta.dirname, "../cases/state.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line) as Row);

const MISTAKEN = {
  add: ["sub", "mul"],
  sub: ["add"],
  mul: ["add"],
  div: ["mod"],
  mod: ["div"],
  lt: ["le", "gt"],
  le: ["lt", "ge"],
  gt: ["ge", "lt"],
  ge: ["gt", "le"],
} as const;

function mistakesAtRoot(term: Term, scope: readonly Atom[]): Term[] {
  if (term === TRUE || term === FALSE) return [term === TRUE ? FALSE : TRUE];
  if (term.kind === "constant")
    return typeof term.label === "bigint" ? [integer(term.label + 1n), integer(term.label - 1n)] : [];
  if (term.kind === "variable" || term.kind === "name")
    return scope.filter((other) => other !== term && other.type === term.type && other.label !== "_");
  if (term.kind === "if")
    return [conditional(term.condition, term.whenFalse, term.whenTrue), term.whenTrue, term.whenFalse];
  if (term.kind === "test")
    return term.left.type === INT
      ? [binary("le", term.left, term.right), binary("ge", term.left, term.right)]
      : [];
  if (term.kind !== "app") return [];
  const [operator, { fn, arg }] = [operatorOf(term), term];
  if (operator === "set") return [UNIT_VALUE];
  if (operator !== undefined && operator in MISTAKEN)
    return MISTAKEN[operator as keyof typeof MISTAKEN].map((other) => operation(other, arg, term.type));
  // Two statements in the other order.
  const next = fn.kind === "lam" ? fn.body : undefined;
  if (fn.kind !== "lam" || next?.kind !== "app" || next.fn.kind !== "lam" || occursFree(fn.binder, next.arg))
    return [];
  return [app(lam(next.fn.binder, app(lam(fn.binder, next.fn.body), arg)), next.arg)];
}

function mistakesIn(term: Term, scope: readonly Atom[]): Term[] {
  if (isBinder(term))
    return mistakesIn(term.body, [...scope, term.binder]).map((body) => close(term.binder, body));
  const inParts = isCompound(term)
    ? partsOf(term).flatMap((part, at) =>
        mistakesIn(part, scope).map((mistake) => withPart(term, at, mistake)),
      )
    : [];
  return [...mistakesAtRoot(term, scope), ...inParts];
}

/** Every mutant of every equivalent row, with one mistake on one side. */
export function allMutants(): { readonly id: string; readonly goal: Statement }[] {
  return ROWS.filter(({ equivalent }) => equivalent).flatMap(({ id, judgement }) => {
    const goal = readStatement(judgement);
    return [
      ...mistakesIn(goal.left, []).map((left) => statement("equivalent", goal, left, goal.right)),
      ...mistakesIn(goal.right, []).map((right) => statement("equivalent", goal, goal.left, right)),
    ].map((mutant, index) => ({ id: `${id} ${index}`, goal: mutant }));
  });
}

export function isNoticed(goal: Statement): boolean {
  return playCallers(goal, 200).noticedBy !== undefined;
}
