// Using an `≉` lemma. Its context is carried over to the goal's names and variables, and run again there.
import { freshLike } from "../../derive/atoms.ts";
import { hole, withSides } from "../../derive/steps.ts";
import { applyAll, closeAll, substituteAll } from "../../derive/terms.ts";
import { distinguish } from "../../derive/transfer.ts";
import { inhabitant, resultsUnder } from "../../derive/values.ts";
import { abstracted, app, lam, name, TRUE, variable } from "../../kernel/index.ts";
import type { Atom, Equation, Name, Step, Term } from "../../kernel/index.ts";
import type { Match } from "./match.ts";
import type { FactUse } from "./use.ts";

function carriedOver(
  witness: Term,
  statement: Equation,
  goal: Equation,
  { chosen: { left: chosen } }: Match,
): Term {
  const made: Name[] = [];
  const make = (like: Name = name("n")): Name => made[made.push(freshLike(like)) - 1] as Name;
  const renamed = substituteAll(
    witness,
    new Map(witness.names.toArray().map((n) => [n, chosen.get(n) ?? make(n)])),
  );
  const [own, wanted] = [statement.variables.toArray(), goal.variables.toArray()];
  if (own.length === wanted.length && own.every((x, index) => chosen.get(x) === wanted[index]))
    return closeAll(made, renamed);
  const h = variable("h", abstracted(goal, goal.left).type);
  const args = wanted.map((y) => own.find((x) => chosen.get(x) === y) ?? inhabitant(y.type, make, TRUE));
  return closeAll(made, lam(h, app(renamed, closeAll(own, applyAll(h, args)))));
}

/** Whether the match only renames: a refutation survives no choice of values. */
function onlyRenames({ chosen }: Match): boolean {
  const values = [...chosen.left]
    .filter(([unknown]: [Atom, Term]) => unknown.kind === "variable")
    .map(([, value]) => value);
  return values.every(({ kind }) => kind === "variable") && new Set(values).size === values.length;
}

/** Proves the goal from the lemma, or says that only a substitution would make it fit. */
export function useRefutation(use: FactUse, goal: Equation): Step | "substitution" | undefined {
  let substitutes = false;
  for (const target of [goal, withSides(goal, goal.right, goal.left)]) {
    for (const match of use.matches(goal, target)) {
      substitutes ||= !onlyRenames(match);
      if (!onlyRenames(match)) continue;
      const { witness } = use.fact;
      // A lemma without a context is unproved, and that has been reported.
      if (witness === undefined) return hole(goal);
      const context = carriedOver(witness, use.statement as Equation, goal, match);
      const [left, right] = resultsUnder(goal, context);
      if (left !== right) return distinguish(goal, context);
    }
  }
  return substitutes ? "substitution" : undefined;
}
