// What a theorem of the nu-calculus is once it has been checked, and how later proofs may use it.
import { hole, step } from "../derive/steps.ts";
import { EXTENSIONS } from "../kernel/index.ts";
import type { Extension, Judgement, Step, Term, Theorem } from "../kernel/index.ts";
import { printJudgement, printTerm, type Folding } from "../syntax/printer.ts";
import { Problem, type Range, type Word } from "../syntax/problem.ts";
import type { JudgementTree } from "../syntax/tree.ts";
import type { Fact, Goal } from "../tactics/engine/goal.ts";
import type { Moment } from "../tactics/engine/prover.ts";
import { ensureExtension, type Theory } from "../tactics/engine/theory.ts";
import type { Claim, Namespace, Scope, Status } from "./calculus.ts";
import { definitionsIn, foldingIn } from "./definitions.ts";
import { BLOCKED } from "./scope.ts";

/** Past this many nodes, a statement is shown with its definitions folded. */
const LARGEST_UNFOLDED = 100_000;

/** What editors, the site and `export` need of a proof. It is kept only under the `inspect` setting. */
export interface Inspection {
  /** It has holes unless the theorem is proved. */
  readonly derivation: Step;
  readonly moments: readonly Moment<Goal>[];
  /** Every subterm and binder written in the theorem, inner ones first. */
  readonly terms: readonly { readonly at: Range; readonly term: Term }[];
  readonly statement: JudgementTree;
  /** From `by` or `proof` to the end. */
  readonly proof: Range;
  /** For running tactics where this theorem stands. */
  readonly theory: Theory;
}

export class Lemma implements Claim {
  readonly procedure = "kernel";
  readonly judgement: Judgement;
  readonly folding: Folding;
  status: Status = "failed";
  /** The kernel's word for it, when it is proved. */
  theorem: Theorem | undefined;
  /** For `≉`: the context `K`. */
  witness: Term | undefined;
  inspection: Inspection | undefined;

  constructor(stated: Judgement, folding: Folding) {
    this.judgement = stated;
    this.folding = folding;
  }

  get statement(): string {
    const { left, right } = this.judgement;
    const isLarge = left.size + right.size > LARGEST_UNFOLDED;
    return printJudgement(this.judgement, isLarge ? this.folding : undefined, false, isLarge);
  }

  get steps(): number {
    return this.theorem?.steps ?? 0;
  }

  get extensions(): readonly Extension[] {
    return this.theorem?.extensions ?? [];
  }

  get context(): string | undefined {
    return this.witness && printTerm(this.witness);
  }

  asFact(name: string): Fact {
    const { judgement: statement, theorem, witness } = this;
    return {
      name,
      proof: theorem === undefined ? hole(statement) : { ...step("lemma", statement), theorem },
      witness,
    };
  }
}

export const LEMMAS: Namespace<Lemma> = { noun: "theorem" };

/** The codes of problems that leave a proof standing, but not on its own feet. */
const SORRY = "sorry";
export const ADMITTED = "admitted";

/** Products need no header, and only `--strict` refuses them. */
export function allowedIn({ extension }: Theory): readonly Extension[] {
  return extension === "refused" ? [] : extension === "enabled" ? EXTENSIONS : ["products"];
}

/** What tactics may use in a scope. Problems that do not stop a proof go to `report`. */
export function theoryIn(
  scope: Scope,
  report: (problem: Problem) => void,
  observe?: (at: Range, term: Term) => void,
): Theory {
  const { strict = false, budget, standard = [], moduleDeclaring } = scope.settings;
  const usable = (name: string, claim: Claim | undefined): Fact | undefined =>
    claim instanceof Lemma &&
    claim.status === "proved" &&
    claim.extensions.every((extension) => allowedIn(theory).includes(extension))
      ? claim.asFact(name)
      : undefined;
  const theory: Theory = {
    definitions: definitionsIn(scope, observe),
    folding: foldingIn(scope),
    extension: strict ? "refused" : scope.extensions.includes("predicated") ? "enabled" : "absent",
    budget,
    report,
    lemmaNames: () => scope.names(LEMMAS),
    moduleOf: (name) => moduleDeclaring?.("theorem", name),
    peekLemma: (name) => usable(name, scope.peek(LEMMAS, name)),
    unimported: () =>
      standard.flatMap(({ module, name, claim }) => {
        const fact = scope.peek(LEMMAS, name) === undefined ? usable(name, claim) : undefined;
        return fact === undefined ? [] : [{ fact, module }];
      }),
    lemma(word) {
      const lemma = scope.find(LEMMAS, word);
      if (lemma === undefined) return undefined;
      if (lemma.extensions.includes("predicated")) ensureExtension(theory, `\`${word.text}\``, word);
      if (lemma.status !== "proved") report(restsOn(word, lemma.status));
      return lemma.asFact(word.text);
    },
  };
  return theory;
}

function restsOn(word: Word, status: Status): Problem {
  const [code, what] = status === "admitted" ? [ADMITTED, "rests on `sorry`"] : [BLOCKED, "is not proved"];
  return new Problem(code, `this uses \`${word.text}\`, which ${what}`, word, {
    notes: [`Prove \`${word.text}\` first.`],
  });
}

export function statusAfter(problems: readonly Problem[]): Status {
  if (problems.some(({ code }) => code !== SORRY && code !== ADMITTED && code !== BLOCKED)) return "failed";
  return problems.some(({ code }) => code === BLOCKED) ? "blocked" : "admitted";
}
