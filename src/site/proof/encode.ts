// A proof of the nu-calculus, as tables.
import { printAsWritten } from "../../elaborate/as-written.ts";
import { leftNames, type Step, type Theorem } from "../../kernel/index.ts";
import { printJudgement, type Folding } from "../../syntax/printer.ts";
import type { Goal } from "../../tactics/nu/goal.ts";
import type { Citation, ProofData } from "./format.ts";
import { numberedSteps, numberedStops } from "./outline.ts";
import type { Stop } from "./stops.ts";
import { TableWriter, TooLarge } from "./tables.ts";

export interface Proof {
  readonly derivation: Step | undefined;
  readonly stops: readonly Stop<Goal>[];
  readonly folding: Folding;
  readonly cite: (theorem: Theorem) => Citation | undefined;
}

type Derivation = Pick<ProofData, "rules" | "steps" | "lemmas" | "contexts">;

function encodeDerivation({ derivation, cite }: Proof, tables: TableWriter): Derivation {
  const data: Derivation = { rules: [], steps: [], lemmas: {}, contexts: {} };
  if (derivation === undefined) return data;
  for (const [index, { step, parent, premises }] of numberedSteps(derivation).entries()) {
    if (!data.rules.includes(step.rule)) data.rules.push(step.rule);
    const conclusion = tables.judgement(step.conclusion, parent?.conclusion);
    data.steps.push([data.rules.indexOf(step.rule), ...conclusion, ...premises]);
    const cited = step.theorem && cite(step.theorem);
    if (cited !== undefined) data.lemmas[index] = cited;
    if (step.context !== undefined) data.contexts[index] = tables.term(step.context);
  }
  return data;
}

/** A larger goal shows every type, so that the data stays small. */
const LARGEST_WRITTEN = 400;

function writtenText(goal: Goal, definitions: Folding): string | undefined {
  const { judgement } = goal;
  const { left, right, variables, hypotheses = [] } = judgement;
  const parts = [
    left,
    right,
    variables,
    leftNames(judgement),
    ...hypotheses.flatMap((each) => [each.left, each.right]),
  ];
  if (parts.reduce((sum, { size }) => sum + size, 0) > LARGEST_WRITTEN) return undefined;
  const folding = goal.folded(definitions);
  const written = printAsWritten(judgement, folding);
  return written === printJudgement(judgement, folding) ? undefined : written;
}

function encodeStops({ stops, folding }: Proof, tables: TableWriter): Pick<ProofData, "goals" | "stops"> {
  return numberedStops(stops, (goal, previous) => ({
    judgement: tables.judgement(goal.judgement, previous?.judgement),
    label: goal.label,
    written: writtenText(goal, folding),
    unfolded: goal.unfolded.size > 0 ? [...goal.unfolded] : undefined,
  }));
}

/** A proof that is too large loses its derivation, and then its goals too. */
export function encodeProof(proof: Proof): ProofData | undefined {
  const tables = new TableWriter(proof.folding);
  try {
    return { ...encodeDerivation(proof, tables), ...encodeStops(proof, tables), ...tables.finish() };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return proof.derivation && encodeProof({ ...proof, derivation: undefined });
  }
}
