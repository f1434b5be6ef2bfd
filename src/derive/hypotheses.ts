// Hypotheses enter a derivation at its leaves. The code that builds the steps below them pays no attention, and
// this file then says at each step which it rests on. The kernel checks the result.
import { assumesAll, hypothesesOf, sameJudgement, states, typeSubstitution } from "../kernel/index.ts";
import { FALSE, leftNames, occursFree, pair, TRUE, UNIT_VALUE } from "../kernel/index.ts";
import type { Atom, Hypothesis, Judgement, Step, Term, Type, Variable } from "../kernel/index.ts";
import { step, stepsOf } from "./steps.ts";
import { substituteAll } from "./terms.ts";

/** A hypothesis with atoms, and types, replaced all at once. */
export function instanceOf(
  hypothesis: Hypothesis,
  values: ReadonlyMap<Atom, Term>,
  retype?: (type: Type) => Type,
): Hypothesis {
  const left = substituteAll(hypothesis.left, values, retype);
  const right = substituteAll(hypothesis.right, values, retype);
  return left === hypothesis.left && right === hypothesis.right ? hypothesis : { ...hypothesis, left, right };
}

function stating<J extends Judgement>(judgement: J, hypotheses: readonly Hypothesis[]): J {
  const copy: { hypotheses?: readonly Hypothesis[] } = { ...judgement, hypotheses };
  if (hypotheses.length === 0) delete copy.hypotheses;
  return copy as J;
}

/** The value that premise `index` of a case rule has for the split variable, on the left. */
function caseValue({ conclusion, premises }: Step, index: number, split: Variable): Term {
  const inCase = (premises[index] as Step).conclusion;
  if (split.type.kind === "bool") return index === 0 ? TRUE : FALSE;
  if (split.type.kind !== "name") {
    const [y, z] = inCase.variables.minus(conclusion.variables).toArray();
    return y === undefined || z === undefined ? UNIT_VALUE : pair(y, z);
  }
  const known =
    "span" in conclusion ? conclusion.span.pairs().map(({ left }) => left) : conclusion.names.toArray();
  return known[index] ?? leftNames(inCase).minus(leftNames(conclusion)).toArray()[0] ?? split;
}

/** A hypothesis of a case stands for the one of the goal that it specialises. */
function generalised(at: Step, index: number, needed: readonly Hypothesis[]): readonly Hypothesis[] {
  const [split] = at.conclusion.variables.minus((at.premises[0] as Step).conclusion.variables).toArray();
  if (split === undefined) return needed;
  const about = hypothesesOf(at.conclusion).filter(
    ({ left, right }) => occursFree(split, left) || occursFree(split, right),
  );
  if (about.length === 0) return needed;
  const values = new Map([[split, caseValue(at, index, split)]]);
  return needed.map((own) => about.find((stated) => states(instanceOf(stated, values), own)) ?? own);
}

/** What a step must assume, if its premise `index` assumes `needed`. */
function carried(at: Step, index: number, needed: readonly Hypothesis[]): readonly Hypothesis[] {
  const replaced = (atoms: readonly (readonly [Atom, Term])[], retype?: (type: Type) => Type): Hypothesis[] =>
    needed.map((hypothesis) => instanceOf(hypothesis, new Map(atoms), retype));
  if (at.rule.endsWith("_cases")) return generalised(at, index, needed);
  if (index > 0) return needed;
  switch (at.rule) {
    case "rename":
      return replaced(at.renaming?.left ?? []);
    case "substitute":
      return replaced((at.values ?? []).map(({ variable, left }) => [variable, left]));
    case "instantiate":
      return replaced(at.instance?.variables ?? [], typeSubstitution(at.instance?.types ?? []));
    case "discharge":
      return needed.filter((own) => !at.premises.slice(1).some(({ conclusion }) => states(conclusion, own)));
    default:
      return needed;
  }
}

function neededAt(at: Step, premises: readonly Step[]): readonly Hypothesis[] {
  const stated = hypothesesOf(at.conclusion);
  if (at.rule === "lemma") return at.theorem === undefined ? stated : hypothesesOf(at.theorem.statement);
  if (at.rule === "assume") return stated.filter((own) => states(at.conclusion, own)).slice(0, 1);
  const all: Hypothesis[] = [];
  premises.forEach(({ conclusion: { hypotheses } }, index) => {
    for (const needed of hypotheses === undefined ? [] : carried(at, index, hypotheses))
      if (!all.some((own) => states(own, needed))) all.push(needed);
  });
  return all;
}

/**
 * The same derivation, in which each step states just the hypotheses that it needs, and the last those of
 * `statement`. If it needs one that `statement` lacks, the kernel rejects the last step.
 */
export function withHypotheses(derivation: Step, statement: Judgement): Step {
  const rebuilt = new Map<Step, Step>();
  for (const at of stepsOf(derivation)) {
    const premises = at.premises.map((premise) => rebuilt.get(premise) as Step);
    const needed = neededAt(at, premises);
    const unchanged =
      needed.length === 0 &&
      at.conclusion.hypotheses === undefined &&
      premises.every((premise, index) => premise === at.premises[index]);
    rebuilt.set(at, unchanged ? at : { ...at, conclusion: stating(at.conclusion, needed), premises });
  }
  const root = rebuilt.get(derivation) as Step;
  const { conclusion } = root;
  if (statement.hypotheses === undefined && sameJudgement(conclusion, statement)) return root;
  // Only a lemma must be stated exactly. Any other step may assume more than it needs.
  const restated =
    root.rule !== "lemma" &&
    assumesAll(statement, conclusion) &&
    sameJudgement(stating(conclusion, hypothesesOf(statement)), statement);
  return restated ? { ...root, conclusion: statement } : step("weaken", statement, [root]);
}
