// A theorem of a logic: its statement is read, its tactics run, and the kernel has the last word.
import P from "parsimmon";
import { sameJudgement, type Inference, type Term } from "../kernel/index.ts";
import {
  anyToken,
  identifier,
  parseFrom,
  recovering,
  seqMap,
  token,
  type Parser,
} from "../syntax/combinators.ts";
import { judgement } from "../syntax/grammar.ts";
import { asProblem, fail, Problem, type Range, type Word } from "../syntax/problem.ts";
import { proofGrammar, tacticAfterBy } from "../tactics/engine/grammar.ts";
import type { Block } from "../tactics/engine/commands.ts";
import { Prover } from "../tactics/engine/prover.ts";
import type { Theory } from "../tactics/engine/theory.ts";
import type { Scope } from "./calculus.ts";
import { Lemma, statusAfter, theoryIn } from "./lemma.ts";
import type { Logic } from "./logic.ts";

const header = P.seq(
  anyToken.then(identifier("a name for the theorem")),
  token(":", "`:`", "A theorem has the form `theorem name : statement`, and then its proof.").then(judgement),
);
const theEnd = recovering<unknown>(
  token(
    "end",
    "the next declaration",
    "`by` takes one tactic. For several, write `by { a; b }` or `proof … qed`.",
  ),
  (problem) => problem,
);

function proofAndEnd(logic: Logic): Parser<[Block, unknown]> {
  return seqMap(proofGrammar(logic), theEnd, (proof, trailing) => [proof, trailing]);
}

const NOWHERE: Range = { start: 0, end: 0 };
const NO_PROOF: readonly [Block, undefined] = [{ commands: [], closer: NOWHERE, ...NOWHERE }, undefined];

export function theoremSyntax(logic: Logic): Parser<unknown> {
  return P.seq(header, proofAndEnd(logic));
}

export function checkTheorem(text: string, scope: Scope, logic: Logic): Lemma {
  const {
    value: [name, statement],
    index,
  } = parseFrom(header, logic.lexer, text, 0);
  const rest =
    scope.settings.proofsUnread === true
      ? NO_PROOF
      : parseFrom(proofAndEnd(logic), logic.lexer, text, index).value;
  const [proof, trailing] = rest;
  // A statement that runs into a syntax error is only part of what was meant, and its type errors would mislead.
  if (proof.unreadable !== undefined) throw proof.unreadable;
  const problems: Problem[] = trailing instanceof Problem ? [trailing] : [];
  const terms: { at: Range; term: Term }[] = [];
  const { inspect = false } = scope.settings;
  const observe = inspect ? (at: Range, term: Term): void => void terms.push({ at, term }) : undefined;
  const theory = theoryIn(logic, scope, (problem) => problems.push(problem), observe);
  const stated = logic.statementOf(statement, theory.definitions, theory);
  const lemma = new Lemma(logic, stated, theory.folding);

  if (scope.settings.statementsOnly === true) {
    for (const problem of problems) scope.report(problem);
    lemma.status = statusAfter(problems);
    return lemma;
  }
  const prover = new Prover(logic, theory, inspect);
  const derivation = prover.prove(logic.goalFor(stated), proof);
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
  const second = isMisread ? (tacticAfterBy(text, proof, logic) ?? cutShort) : undefined;
  for (const problem of second === undefined ? problems : [second]) scope.report(problem);
  return lemma;
}

function certify(lemma: Lemma, derivation: Inference, theory: Theory<unknown>, name: Word): void {
  const theorem = lemma.logic.check(derivation, theory, name);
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
  lemma.witness = lemma.logic.contextOf(derivation);
}
