// Guesses and obstacles, in words and in the user's own identifiers.
import {
  FALSE,
  TRUE,
  UNIT_VALUE,
  variable,
  type Atom,
  type Term,
  type Variable,
} from "../../../kernel/index.ts";
import { BOTH, Instance, type Cell, type Clause } from "../../../kernel/state/index.ts";
import { printTerm } from "../../../syntax/printer.ts";
import { tidyExpression } from "../arithmetic/index.ts";
import type { InvariantGuess } from "./invariants.ts";
import type { LoopGuess } from "./loops.ts";
import type { Stuck } from "./reasoner.ts";

function cellLabel({ side, address }: Cell, cells: readonly Cell[]): string {
  const { label } = address as Atom;
  const isAmbiguous = cells.some((other) => other.side !== side && (other.address as Atom).label === label);
  return isAmbiguous ? `${side}.${label}` : label;
}

/** What a clause says. A variable that is all that a cell holds is called after the cell. */
function describeClause({ cells, fact }: Clause, tidy: (fact: Term) => Term = (same) => same): string {
  const names = new Map<Variable, Term>();
  const others = cells.flatMap((cell) => {
    const [only, another] = cell.contents.variables.toArray();
    const label = `!${cellLabel(cell, cells)}`;
    if (
      only !== undefined &&
      another === undefined &&
      ["int", "bool"].includes(cell.contents.type.kind) &&
      !names.has(only)
    ) {
      names.set(only, variable(label, only.type));
      return [];
    }
    return cell.contents === UNIT_VALUE ? [] : [{ label, contents: cell.contents }];
  });
  const renamed = Instance.ofExpressions([...names.keys()], [...names.values()]).left;
  const formula = tidyExpression(renamed.expression(tidy(fact)));
  const parts = others.map(({ label, contents }) => `${label} is ${printTerm(renamed.code(contents))}`);
  return [...parts, ...(formula === TRUE && parts.length > 0 ? [] : [printTerm(formula)])].join(", and ");
}

export function describeInvariant({ invariant }: InvariantGuess): string {
  // The first conjunct of each case only numbers it.
  const unnumbered = (fact: Term): Term =>
    fact.kind === "if" && fact.whenFalse === FALSE ? fact.whenTrue : TRUE;
  const cases = invariant.cases.map((clause) => describeClause(clause, unnumbered));
  const primed = Instance.ofExpressions(
    invariant.next,
    invariant.state.map(({ label, type }) => variable(`${label}'`, type)),
  ).left;
  const relations = (["later", "returns"] as const).flatMap((which) =>
    invariant[which] === TRUE
      ? []
      : `${which === "later" ? "over time" : "over a call"}: ${printTerm(primed.expression(invariant[which]))}`,
  );
  return [`invariant: ${cases.join("; or ")}`, ...relations].join("; ");
}

export function describeSpec({ spec, sides, measure }: LoopGuess): string {
  const where = sides.length === BOTH.length ? "loops in step" : `loop on the ${sides.join()}`;
  const ends = spec.after.map((outcome) => describeClause(outcome));
  const parts = [
    `${where}: at each call, ${describeClause(spec.before)}`,
    ends.length === 0 ? "it never ends" : `at the end, ${ends.join("; or ")}`,
    ...(measure === undefined ? [] : [`${printTerm(tidyExpression(measure))} falls`]),
  ];
  return parts.join("; ");
}

export function describeFailure({ goal: { claim }, obstacle, guesses }: Stuck): string[] {
  const tried = guesses.map((describe) => `It was tried with ${describe()}.`);
  switch (obstacle.kind) {
    case "fact":
      return [
        `This remained to be shown: ${printTerm(tidyExpression(claim.kind === "fact" ? claim.formula : FALSE))}.`,
        ...tried,
      ];
    case "mismatch":
      return [`On one path, ${obstacle.reason}.`, ...tried];
    case "invariant":
      return [
        `No invariant was found for ${obstacle.cells.map((cell) => `\`${cellLabel(cell, obstacle.cells)}\``).join(", ")}.`,
        ...tried,
      ];
    case "recursion":
    case "control":
    case "budget":
      return ["No spec was found for a loop or a recursive call.", ...tried];
  }
}
