// What a theorem of a logic is once it has been checked, and how later proofs may use it.
import { EXTENSIONS } from "../kernel/index.ts";
import type { Extension, Judgement, Term, Theorem } from "../kernel/index.ts";
import { printJudgement, printTerm, type Folding } from "../syntax/printer.ts";
import { Problem, type Range, type Word } from "../syntax/problem.ts";
import type { JudgementTree } from "../syntax/tree.ts";
import type { OpenGoal } from "../tactics/engine/open-goal.ts";
import type { Moment } from "../tactics/engine/prover.ts";
import type { Theory } from "../tactics/engine/theory.ts";
import { ensureExtension } from "../tactics/nu/theory.ts";
import { KERNEL, type Claim, type Namespace, type Scope, type Status } from "./calculus.ts";
import { definitionsFor, foldingIn } from "./definitions.ts";
import type { Logic, Stated } from "./logic.ts";
import { BLOCKED } from "./scope.ts";

/** Past this many nodes, a statement is shown with its definitions folded. */
const LARGEST_UNFOLDED = 100_000;

/** What editors, the site and `export` need of a proof. It is kept only under the `inspect` setting. */
export interface Inspection<G extends OpenGoal = OpenGoal, F = unknown> {
  /** It has holes unless the theorem is proved. */
  readonly derivation: G["hole"];
  readonly moments: readonly Moment<G>[];
  /** Every subterm and binder written in the theorem, inner ones first. */
  readonly terms: readonly { readonly at: Range; readonly term: Term }[];
  readonly statement: JudgementTree;
  /** From `by` or `proof` to the end. */
  readonly proof: Range;
  /** For running tactics where this theorem stands. */
  readonly theory: Theory<F>;
}

export class Lemma<G extends OpenGoal = OpenGoal, F = unknown> implements Claim, Stated {
  readonly procedure = KERNEL;
  readonly logic: Logic<G, F>;
  readonly judgement: Judgement;
  readonly folding: Folding;
  status: Status = "failed";
  theorem: Theorem | undefined;
  witness: Term | undefined;
  inspection: Inspection<G, F> | undefined;

  constructor(logic: Logic<G, F>, stated: Judgement, folding: Folding) {
    this.logic = logic;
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

  /** Itself, with the types of a logic, if it is a theorem of that one. */
  in<H extends OpenGoal, E>(logic: Logic<H, E>): Lemma<H, E> | undefined {
    return (this.logic as Logic) === logic ? (this as Lemma as Lemma<H, E>) : undefined;
  }

  asFact(name: string): F {
    return this.logic.asFact(name, this);
  }
}

/** A claim, if the kernel is its judge and its statement could be read. */
export function asLemma(claim: unknown): Lemma | undefined {
  return claim instanceof Lemma ? (claim as Lemma) : undefined;
}

export const LEMMAS: Namespace<Lemma> = { noun: "theorem" };

/** The codes of problems that leave a proof standing, but not on its own feet. */
const SORRY = "sorry";
export const ADMITTED = "admitted";

/** Products need no header, and only `--strict` refuses them. */
export function allowedIn({ extension }: Theory<unknown>): readonly Extension[] {
  return extension === "refused" ? [] : extension === "enabled" ? EXTENSIONS : ["products"];
}

/** What tactics may use in a scope. Problems that do not stop a proof go to `report`. */
export function theoryIn<G extends OpenGoal, F>(
  logic: Logic<G, F>,
  scope: Scope,
  report: (problem: Problem) => void,
  observe?: (at: Range, term: Term) => void,
): Theory<F> {
  const { strict = false, budget, standard = [], moduleDeclaring } = scope.settings;
  const usable = (name: string, claim: Claim | undefined): F | undefined => {
    const lemma = asLemma(claim)?.in(logic);
    const isAllowed = lemma?.extensions.every((extension) => allowedIn(theory).includes(extension));
    return lemma?.status === "proved" && isAllowed === true ? lemma.asFact(name) : undefined;
  };
  const theory: Theory<F> = {
    definitions: definitionsFor(logic.lexer, scope, observe),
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
      return logic.asFact(word.text, lemma);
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
