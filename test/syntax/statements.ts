// Seeded random statements, as text.
import { printJudgement } from "../../src/syntax/printer.ts";
import { NAMES, NoCandidate, VARIABLES, type Random } from "../hunt/random.ts";
import * as K from "../../src/kernel/index.ts";

export function randomStatement(random: Random, size: number): string {
  const [type, variables] = [random.type(), random.some(VARIABLES)];
  try {
    const [left, right] = [0, 1].map(() => random.term(type, [...NAMES, ...variables], size));
    const relation = random.pick(["equal", "equivalent"] as const);
    return printJudgement({
      relation,
      names: K.atomSet(NAMES),
      variables: K.atomSet(variables),
      left,
      right,
    });
  } catch (error) {
    if (error instanceof NoCandidate) return randomStatement(random, size);
    throw error;
  }
}
