// What Coq can replay in reasonable time and memory. docs/reference/coq.md states these.
import { stepsOf } from "../derive/steps.ts";
import { hypothesesOf, type Judgement, type Term } from "../kernel/index.ts";
import type { StateJudgement } from "../kernel/state/index.ts";
import { TypeLoad } from "../script/type-load.ts";
import { withCommas } from "../syntax/problem.ts";

export const COQ_LIMITS = Object.freeze({
  /** In all the derivations together. */
  steps: 500_000,
  /** The nodes of one statement. Coq reads these as it reads any term, which is slow. */
  statement: 50_000,
  /** The nodes of the types in one statement, and in all together, with abbreviations written out. */
  types: 3_000_000,
  allTypes: 10_000_000,
  /** The nodes of a term in any step, with its shared parts written out. */
  term: 2_000_000,
});

interface Derivation {
  readonly conclusion: Judgement | StateJudgement;
  readonly premises: readonly Derivation[];
}

interface Replayed {
  readonly name: string;
  readonly theorem: { readonly statement: Judgement };
  readonly derivation: Derivation;
}

function termsOf(judgement: Judgement | StateJudgement): Term[] {
  if (judgement.relation === "sequent")
    return "left" in judgement.claim ? [judgement.claim.left, judgement.claim.right] : [];
  return [judgement, ...hypothesesOf(judgement)].flatMap(({ left, right }) => [left, right]);
}

/** Which limit the theorems are past, and what to do about it. */
export function limitMetBy(theorems: readonly Replayed[]): string | undefined {
  const load = new TypeLoad();
  let [total, allTypes] = [0, 0];
  for (const { name, theorem, derivation } of theorems) {
    const size = termsOf(theorem.statement).reduce((sum, term) => sum + term.size, 0);
    if (size > COQ_LIMITS.statement)
      return `the statement of \`${name}\` has ${withCommas(size)} nodes, and Coq is given at most ${withCommas(COQ_LIMITS.statement)}. Export a certificate instead.`;
    const types = load.ofJudgement(theorem.statement);
    if (types > COQ_LIMITS.types)
      return `the types in the statement of \`${name}\` have ${withCommas(types)} nodes, and Coq is given at most ${withCommas(COQ_LIMITS.types)}. Use smaller types, or a type variable.`;
    allTypes += types;
    const steps = stepsOf(derivation);
    if (steps.some(({ conclusion }) => termsOf(conclusion).some((term) => term.size > COQ_LIMITS.term)))
      return `the proof of \`${name}\` has a term of over ${withCommas(COQ_LIMITS.term)} nodes, which is the most that Coq is given. Export a certificate instead.`;
    total += steps.length;
  }
  if (allTypes > COQ_LIMITS.allTypes)
    return `the types in the statements have ${withCommas(allTypes)} nodes, and Coq is given at most ${withCommas(COQ_LIMITS.allTypes)}. Export fewer or smaller theorems at a time.`;
  if (total <= COQ_LIMITS.steps) return undefined;
  return `the derivations have ${withCommas(total)} steps, and Coq is given at most ${withCommas(COQ_LIMITS.steps)}. Export fewer or smaller theorems at a time.`;
}
