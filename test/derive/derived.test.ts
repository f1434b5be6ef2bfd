// Whatever a derived rule builds, the kernel must accept, also where binders shadow the context.
import * as assert from "uvu/assert";
import * as axioms from "../../src/derive/axioms.ts";
import { atIdentity, atPredicatedIdentity } from "../../src/derive/backwards.ts";
import type { EquationProof } from "../../src/derive/equations.ts";
import { inOneStep, inSmallSteps, residual, withoutGarbage } from "../../src/derive/evaluate.ts";
import { generalNu, relateAlike } from "../../src/derive/relations.ts";
import { dropUnusedNames, toFront } from "../../src/derive/reorder.ts";
import { equation } from "../../src/derive/steps.ts";
import { closeAll, leadingNames } from "../../src/derive/terms.ts";
import * as K from "../../src/kernel/index.ts";
import type { Context, Related, Term } from "../../src/kernel/index.ts";
import { printTerm } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { atomsOf, NAMES, Random } from "../hunt/random.ts";
import { judgement, term as written } from "../kernel/notation.ts";
import { plain, run } from "../kernel/plain.ts";

const test = suite("derived rules");

function forTerms(runs: number, trial: (context: Context, term: Term, random: Random) => void): void {
  const random = new Random(runs);
  for (let done = 0; done < runs; done++) {
    const context = random.context();
    trial(context, random.term(random.type(), atomsOf(context), random.below(7)), random);
  }
}

function assertRewrites(proof: EquationProof, context: Context, term: Term): void {
  const { statement } = K.check(proof, K.EXTENSIONS);
  assert.ok(K.sameJudgement(statement, equation(context, term, statement.right)), printTerm(term));
}

type Rewrite = (context: Context, term: Term, position: number) => EquationProof | undefined;
const { beta, betaBool, betaId, betaOne, betaU, betaZero, ifConstant, letLift, nameTest } = axioms;
const { nuDrop, nuLift, nuSink, nuSwap, variableSame } = axioms;
const REWRITES: Record<string, Rewrite> = {
  ...{ beta, betaBool, betaId, betaOne, betaU, betaZero, ifConstant, letLift, nameTest },
  ...{ nuDrop, nuLift, nuSink, nuSwap, variableSame, dropUnusedNames },
  etaExpand: (context, term) => axioms.etaExpand(context, term),
  etaReduce: axioms.etaReduce,
};

for (const [title, rewrite] of Object.entries(REWRITES)) {
  test(`${title} rewrites the term it is given`, () => {
    let applied = 0;
    forTerms(4_000, (context, term, random) => {
      const proof = rewrite(context, term, random.below(3));
      if (proof === undefined) return;
      assertRewrites(proof, context, term);
      applied++;
    });
    assert.ok(applied > 0);
  });
}

test("(13) does not reach under a binder", () => {
  const context = { names: K.NO_ATOMS, variables: K.NO_ATOMS };
  assert.is(betaOne(context, written("(λx:ν. λp:o. x) new")), undefined);
  assert.is(betaOne(context, written("(λx:ν. x = x) new")), undefined);
});

test("Proposition 4.1: small steps and one large step reach the same term", () => {
  forTerms(3_000, (context, term) => {
    const evaluation = inSmallSteps(context, term);
    const { proof, made, result } = evaluation;
    const large = inOneStep(context, term).proof;
    assertRewrites(large, context, term);
    assert.ok(K.sameTerm(large.conclusion.right, proof.conclusion.right), printTerm(term));
    assert.ok(K.sameTerm(residual(term), withoutGarbage(evaluation).conclusion.right), printTerm(term));
    assertRewrites(proof, context, term);
    assert.ok(K.sameTerm(proof.conclusion.right, closeAll(made, result)));
    if (term.variables.size === 0 && term.type === K.BOOL) assert.is(plain(result), run(plain(term)));
  });
});

test("Proposition 3.1(2): every term is related to itself at the identity", () => {
  forTerms(1_000, (context, term) => {
    const same = equation(context, term, term);
    for (const goal of [atIdentity(same), atPredicatedIdentity(same)]) {
      assert.ok(K.sameJudgement(K.check(relateAlike(goal)!, K.EXTENSIONS).statement, goal));
    }
  });
});

test("leading νs come to the front in any order, by swaps if those are few", () => {
  const rules = new Set<string>();
  forTerms(500, (context, body, random) => {
    const binders = Array.from({ length: 1 + random.below(50) }, () => random.pick(NAMES));
    const term = closeAll(binders, body);
    const places = [...new Set(binders.map(() => random.below(leadingNames(term).length)))];
    const proof = toFront(context, term, places);
    assertRewrites(proof, context, term);
    rules.add(proof.rule);
    const [before, after] = [term, proof.conclusion.right].map(usedBinders);
    assert.equal(
      after.slice(0, places.length),
      places.map((place) => before[place]),
    );
  });
  assert.ok(rules.has("nu_reorder") && rules.has("trans"));
});

/** For each leading `ν`, where its name first occurs among theirs, or -1. */
function usedBinders(term: Term): number[] {
  const [binders, order] = [leadingNames(term), leadingNames(K.tidied(term))];
  return binders.map((n, place) => (binders.lastIndexOf(n) === place ? order.indexOf(n) : -1));
}

test("(15) opens names in any order", () => {
  const goal = judgement("f : ν → o ⊢ νa b c. f c ~[] νn m. f n") as Related;
  const { premise, conclude } = generalNu(goal, [
    { left: 1, right: undefined },
    { left: 2, right: 0 },
    { left: undefined, right: 1 },
    { left: 0, right: undefined },
  ]);
  assert.ok(K.sameJudgement(premise, judgement("f : ν → o ⊢ f c ~[<a, <b, c^n, >m] f n")));
  assert.ok(K.sameJudgement(K.check(conclude(relateAlike(premise)!)).statement, goal));
});

test.run();
