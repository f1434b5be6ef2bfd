// Offers the kernel steps and mutants, and tries to refute whatever it accepts.
import * as K from "../../src/kernel/index.ts";
import type { Judgement, Step } from "../../src/kernel/index.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { carrying } from "./hypotheses.ts";
import { movesOver } from "./moves.ts";
import { changedDerivation, changedStep } from "./mutate.ts";
import { objection } from "./oracle.ts";
import { NoCandidate, Random } from "./random.ts";

const REMEMBERED = 300;
const LARGEST = { size: 60, steps: 300 };

export class Findings {
  offered = 0;
  accepted = 0;
  readonly rules = new Set<string>();
  /** Each is a false judgement that was accepted, a crash or a hang. */
  readonly faults: string[] = [];

  /** Hears of each derivation that was offered, and whether the kernel took it. */
  onVerdict?: (derivation: Step, isAccepted: boolean) => void;

  /** Notes a judgement that the kernel has accepted. */
  examine(statement: Judgement, random: Random, origin: string): void {
    const why = objection(statement, random);
    if (why !== undefined) this.faults.push(`${origin} gave ${printJudgement(statement)}, but ${why}`);
  }
}

/** Building a candidate may fail as well as checking it, since the constructors are part of the kernel. */
function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof K.Rejection || error instanceof NoCandidate) return undefined;
    throw error;
  }
}

function offer(step: Step, findings: Findings, random: Random): K.Theorem | undefined {
  findings.offered++;
  const theorem = unlessRefused(() => K.check(step, K.EXTENSIONS));
  findings.onVerdict?.(step, theorem !== undefined);
  if (theorem === undefined) return undefined;
  findings.accepted++;
  findings.rules.add(step.rule);
  findings.examine(theorem.statement, random, step.rule);
  return theorem;
}

/**
 * Builds derivations forwards. One step in three is changed a little before it is offered. If a rule is `favoured`,
 * one step in three tries that.
 */
export function huntForwards(
  seed: number,
  steps: number,
  findings = new Findings(),
  favoured?: string,
): Findings {
  const random = new Random(seed);
  const known: Step[] = [];
  const byRule = movesOver(random, known);
  const moves = Object.values(byRule);
  for (const end = findings.offered + steps; findings.offered < end && findings.faults.length === 0;) {
    const step = unlessRefused(() => {
      const move = favoured !== undefined && random.oneIn(3) ? byRule[favoured] : random.pick(moves);
      const made = carrying(random, move());
      return random.oneIn(3) ? changedStep(random, made, known) : made;
    });
    const theorem = step && offer(step, findings, random);
    if (theorem === undefined || theorem.steps > LARGEST.steps) continue;
    if (theorem.statement.left.size + theorem.statement.right.size > LARGEST.size) continue;
    known[known.length < REMEMBERED ? known.length : random.below(REMEMBERED)] = step!;
  }
  return findings;
}

export function huntMutants(
  seed: number,
  valid: readonly Step[],
  mutants: number,
  findings = new Findings(),
): Findings {
  const random = new Random(seed);
  for (const end = findings.offered + mutants; findings.offered < end;) {
    const mutant = unlessRefused(() => changedDerivation(random, random.pick(valid)));
    if (mutant !== undefined) offer(mutant.whole, findings, random);
    if (mutant !== undefined && mutant.part !== mutant.whole) offer(mutant.part, findings, random);
  }
  return findings;
}
