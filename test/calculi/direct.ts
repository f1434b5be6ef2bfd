// Claims and terms of one calculus, put to it directly after a prelude.
import fc from "fast-check";
import * as assert from "uvu/assert";
import { RecordingScope } from "../../src/script/scope.ts";
import { Problem } from "../../src/syntax/problem.ts";
import { load } from "../scripts.ts";

export async function after(prelude: string, budget?: number) {
  const { calculus, environment, declarations } = await load(prelude);
  assert.equal(
    declarations.flatMap(({ outcome }) => outcome.problems.map(({ message }) => message)),
    [],
  );
  const scope = () => new RecordingScope(environment, [], { budget });
  const settle = (claim: string) => calculus.declare(`theorem t : ${claim}`, scope())!;
  /** "proved", or the code of the problem. */
  const verdict = (claim: string) => {
    try {
      return settle(claim).status;
    } catch (error) {
      if (error instanceof Problem) return error.code;
      throw error;
    }
  };
  return {
    scope,
    settle,
    verdict,
    expect: (code: string, ...claims: string[]) => {
      for (const claim of claims) assert.is(verdict(claim), code, claim.slice(0, 2000));
    },
    evaluate: (text: string) => calculus.evaluate(text, scope()),
    trace: (text: string) => calculus.trace!(text, scope()),
  };
}

/** Runs a seeded property, which makes its own choices of a number below some bound. */
export function forRandom(numRuns: number, property: (pick: (bound: number) => number) => void) {
  const choices = fc.infiniteStream(fc.noBias(fc.nat()));
  fc.assert(
    fc.property(choices, (stream) => property((bound) => stream.next().value % bound)),
    { seed: 1, numRuns },
  );
}
