// The solver bounds its effort among products, and facts that have no bearing can use that up. So it is asked again with fewer.
import type { Budget } from "../../auto/budget.ts";
import { solve, type Solution } from "../../auto/state/arithmetic/index.ts";
import { subtermsOf } from "../../derive/terms.ts";
import { TRUE, type Term } from "../../kernel/index.ts";
import { operatorOf } from "../../kernel/state/index.ts";

const MOST_RETRIES = 32;

function hasProducts(term: Term): boolean {
  const operator = operatorOf(term);
  const [left, right] =
    term.kind === "app" ? subtermsOf(term.arg).map(({ variables }) => variables.size > 0) : [];
  const isProduct =
    right === true && (operator === "div" || operator === "mod" || (operator === "mul" && left === true));
  return isProduct || subtermsOf(term).some(hasProducts);
}

/** As `solve`. The last fact is the one in question; of the others that have products, it also tries none, one and two. */
export function solvePatiently(facts: readonly Term[], budget: Budget): Solution {
  const answer = solve(facts, budget);
  if (answer.kind !== "unknown") return answer;
  const hard = facts.slice(0, -1).filter(hasProducts).reverse();
  const pairs = hard.flatMap((one, index) => hard.slice(0, index).map((other) => [one, other]));
  const choices = [[], ...hard.map((fact) => [fact]), ...pairs].filter(({ length }) => length < hard.length);
  for (const kept of choices.slice(0, MOST_RETRIES)) {
    // A witness cites facts by their places, so those that are left out keep theirs.
    const fewer = facts.map((fact) => (hard.includes(fact) && !kept.includes(fact) ? TRUE : fact));
    const again = solve(fewer, budget);
    if (again.kind === "refuted") return again;
  }
  return answer;
}
