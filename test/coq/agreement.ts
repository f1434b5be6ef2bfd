// Puts the same derivations to the kernel and to the checker in Coq.
import { encodeWithLines, type Certified } from "../../src/certificate/index.ts";
import { stepsOf } from "../../src/derive/steps.ts";
import { hypothesesOf, isTerm, RULE_NAMES, type Step, type Theorem } from "../../src/kernel/index.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { DERIVATIONS } from "../kernel/notation.ts";
import { verdictsOfCoq } from "./project.ts";

export interface Judged {
  readonly derivation: Step;
  readonly isAccepted: boolean;
}

/** The encoder uses a theorem only as a key, so a derivation that the kernel rejects can be written too. */
function claimed(derivations: readonly Step[]): { all: Certified[]; own: Theorem[] } {
  const all = new Map<Theorem, Certified>();
  function add(derivation: Step, theorem: Theorem): Theorem {
    for (const { rule, theorem: lemma } of stepsOf(derivation))
      if (rule === "lemma" && !all.has(lemma!)) add(DERIVATIONS.get(lemma!)!, lemma!);
    all.set(theorem, { name: `t${all.size}`, theorem, derivation });
    return theorem;
  }
  const own = derivations.map((derivation) => add(derivation, {} as Theorem));
  return { all: [...all.values()], own };
}

/** Records cannot express an object that is only passed off as a theorem, a term or a rule. */
export function canBeWritten(derivation: Step): boolean {
  return stepsOf(derivation).every(
    ({ rule, theorem, conclusion }) =>
      (rule === "lemma" ? DERIVATIONS.has(theorem!) : RULE_NAMES.includes(rule)) &&
      hypothesesOf(conclusion).every(({ left, right }) => isTerm(left) && isTerm(right)),
  );
}

/** Describes each derivation on which Coq differs from the kernel. */
export function disagreements(judged: readonly Judged[]): string[] {
  const { all, own } = claimed(judged.map(({ derivation }) => derivation));
  const { text, lineOf } = encodeWithLines(all);
  const verdicts = verdictsOfCoq(text, own.map(lineOf));
  return judged
    .filter(({ isAccepted }, at) => verdicts[at] !== isAccepted)
    .map(({ derivation: { rule, conclusion, premises }, isAccepted }) => {
      const from = premises.map((premise) => `\n  from ${printJudgement(premise.conclusion)}`).join("");
      return `only ${isAccepted ? "the kernel" : "Coq"} accepts ${rule}: ${printJudgement(conclusion)}${from}`;
    });
}
