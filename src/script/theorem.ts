// A theorem of the nu-calculus: its statement is read, its tactics run, and the kernel has the last word.
import P from "parsimmon";
import { hole, step } from "../derive/steps.ts";
import { elaborateJudgement } from "../elaborate/judgements.ts";
import { check, EXTENSIONS, sameJudgement } from "../kernel/index.ts";
import type { Extension, Judgement, Step, Term, Theorem } from "../kernel/index.ts";
import { anyToken, identifier, parseFrom, recovering, token } from "../syntax/combinators.ts";
import { judgement, NU_LEXER } from "../syntax/grammar.ts";
import { printJudgement, printTerm, type Folding } from "../syntax/printer.ts";
import { asProblem, fail, Problem, type Range, type Word } from "../syntax/problem.ts";
import type { JudgementTree } from "../syntax/tree.ts";
import type { Fact } from "../tactics/goal.ts";
import { justification, tacticAfterBy } from "../tactics/grammar.ts";
import { Prover, type Moment } from "../tactics/prover.ts";
import { ensureExtension, type Theory } from "../tactics/theory.ts";
import type { Claim, Namespace, Scope, Status } from "./calculus.ts";
import { definitionsIn, foldingIn } from "./definitions.ts";
import { BLOCKED } from "./scope.ts";

/** Past this many nodes, a statement is shown with its definitions folded. */
const LARGEST_UNFOLDED = 100_000;

/** What editors, the site and `export` need of a proof. It is kept only under the `inspect` setting. */
export interface Inspection {
  /** It has holes unless the theorem is proved. */
  readonly derivation: Step;
  readonly moments: readonly Moment[];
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
    return printJudgement(
      this.judgement,
      left.size + right.size > LARGEST_UNFOLDED ? this.folding : undefined,
    );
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
function allowedIn({ extension }: Theory): readonly Extension[] {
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

function statusAfter(problems: readonly Problem[]): Status {
  if (problems.some(({ code }) => code !== SORRY && code !== ADMITTED && code !== BLOCKED)) return "failed";
  return problems.some(({ code }) => code === BLOCKED) ? "blocked" : "admitted";
}

const header = P.seq(
  anyToken.then(identifier("a name for the theorem")),
  token(":", "`:`", "A theorem has the form `theorem name : statement`, and then its proof.").then(judgement),
);
const proofAndEnd = P.seq(
  justification,
  recovering<unknown>(
    token(
      "end",
      "the next declaration",
      "`by` takes one tactic. For several, write `by { a; b }` or `proof … qed`.",
    ),
    (problem) => problem,
  ),
);

export const THEOREM_SYNTAX = P.seq(header, proofAndEnd);

export function checkTheorem(text: string, scope: Scope): Lemma {
  const {
    value: [name, statement],
    index,
  } = parseFrom(header, NU_LEXER, text, 0);
  const [proof, trailing] = parseFrom(proofAndEnd, NU_LEXER, text, index).value;
  // A statement that runs into a syntax error is only part of what was meant, and its type errors would mislead.
  if (proof.unreadable !== undefined) throw proof.unreadable;
  const problems: Problem[] = trailing instanceof Problem ? [trailing] : [];
  const terms: { at: Range; term: Term }[] = [];
  const { inspect = false } = scope.settings;
  const observe = inspect ? (at: Range, term: Term): void => void terms.push({ at, term }) : undefined;
  const theory = theoryIn(scope, (problem) => problems.push(problem), observe);
  const lemma = new Lemma(elaborateJudgement(statement, theory.definitions), theory.folding);
  if (lemma.judgement.relation === "predicated") ensureExtension(theory, "`~[R | L]`", statement.relation);

  if (scope.settings.statementsOnly === true) {
    for (const problem of problems) scope.report(problem);
    lemma.status = statusAfter(problems);
    return lemma;
  }
  const prover = new Prover(theory, inspect);
  const derivation = prover.proveTheorem(lemma.judgement, proof);
  if (inspect) lemma.inspection = { derivation, moments: prover.moments, terms, statement, proof, theory };
  try {
    if (problems.length === 0) certify(lemma, derivation, theory, name);
    else lemma.status = statusAfter(problems);
  } catch (error) {
    problems.push(asProblem(error, name));
  }
  const isMisread = lemma.status === "failed" && !problems.some(({ code }) => code === "unknown-tactic");
  // What `by` was given is then only part of what was meant.
  const cutShort = proof.single === true && trailing instanceof Problem ? trailing : undefined;
  const second = isMisread ? (tacticAfterBy(text, proof) ?? cutShort) : undefined;
  for (const problem of second === undefined ? problems : [second]) scope.report(problem);
  return lemma;
}

function certify(lemma: Lemma, derivation: Step, theory: Theory, name: Word): void {
  const theorem = check(derivation, [...allowedIn(theory), "products"]);
  if (theory.extension === "refused" && theorem.extensions.includes("products")) {
    const message = `\`${name.text}\` needs the \`products\` extension, which \`--strict\` refuses`;
    const advice = "Stark's paper has neither `×` nor `unit`. Do without them, or check without `--strict`.";
    fail("extension-refused", message, name, advice);
  }
  if (!sameJudgement(theorem.statement, lemma.judgement)) {
    fail(
      "internal",
      "the tactics proved another statement",
      name,
      "This is a fault of nuproof. Please report it.",
    );
  }
  lemma.status = "proved";
  lemma.theorem = theorem;
  lemma.witness = derivation.context;
}
