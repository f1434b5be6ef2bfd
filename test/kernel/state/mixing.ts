// The two logics never mix. `f () ≈ ()` holds in the nu-calculus and fails with state, though it mentions no cell.
import { byMove } from "../../../src/derive/state/steps.ts";
import { equation, step } from "../../../src/derive/steps.ts";
import * as K from "../../../src/kernel/index.ts";
import { checkState, statement } from "../../../src/kernel/state/index.ts";
import { readJudgement } from "../../../src/elaborate/read.ts";
import { readProgram, readStatement } from "../../state/reading.ts";
import { ofAction, ofStep, type Example } from "../example.ts";
import { Goal, stated } from "./goals.ts";

const STATELESS = step("refl", readJudgement("true ≡ true"));
const NU_PROOF = step("equiv_eq", readJudgement("true ≈ true"), [STATELESS]);
const STATE_PROOF = byMove(readStatement("true ≈ true"), { rule: "refl" });
const [NU_THEOREM, STATE_THEOREM] = [K.check(NU_PROOF), checkState(STATE_PROOF)];
const NOTHING = { names: K.NO_ATOMS, variables: K.NO_ATOMS };

const same = (term: K.Term, context: K.Context = NOTHING) => step("refl", equation(context, term, term));
const WITH_CELL = readProgram("!(ref true)");
const c = K.variable("c", K.formed("ref", [K.BOOL]));
const p = K.variable("p", K.BOOL);
const DROPS_CELL = K.app(K.lam(p, K.TRUE), WITH_CELL);
const forged = { ...readStatement("true ≈ true") };
const asNu = (relation: "equal" | "distinct", left: K.Term, right: K.Term) => ({
  ...NOTHING,
  relation,
  left,
  right,
});

export const MIXING: readonly Example[] = [
  stated("true ≈ true").refuses("not-a-theorem", { rule: "lemma", theorem: NU_THEOREM as never, types: [] }),
  stated("true ≈ true").refuses("not-a-theorem", {
    rule: "lemma",
    theorem: { ...NU_THEOREM, logic: "state", statement: readStatement("true ≈ true") },
    types: [],
  }),
  new Goal(NU_PROOF.conclusion as never).refuses("wrong-judgement", { rule: "refl" }),
  ofAction("a derivation of the nu-calculus, checked with state", "unknown-rule", () =>
    checkState(NU_PROOF as never),
  ),
  ofAction("a step of the nu-calculus below one with state", "unknown-rule", () =>
    checkState(
      byMove(
        readStatement("true ≈ true"),
        { rule: "sym" },
        (conclusion) => ({ ...NU_PROOF, conclusion }) as never,
      ),
    ),
  ),
  ofAction("a copy of a statement", "wrong-judgement", () =>
    checkState({ ...STATE_PROOF, conclusion: forged }),
  ),

  ofStep("a lemma with state", "not-a-theorem", {
    ...step("lemma", NU_PROOF.conclusion),
    theorem: STATE_THEOREM,
  }),
  ofStep(
    "a statement with state",
    "other-logic",
    step("equiv_eq", statement("equivalent", NOTHING, K.TRUE, K.TRUE), [STATELESS]),
  ),
  ofAction("a step with state below one without", "wrong-judgement", () =>
    K.check(step("equiv_sym", NU_PROOF.conclusion, [STATE_PROOF as never])),
  ),
  ofStep("a cell in a term", "other-logic", same(WITH_CELL)),
  ofStep("a cell on the left", "other-logic", step("beta_u", asNu("equal", DROPS_CELL, K.TRUE))),
  ofStep("a cell on the right", "other-logic", step("beta_u", asNu("equal", K.TRUE, DROPS_CELL))),
  ofStep("an integer", "other-logic", same(K.integer(1n))),
  ofStep("= on booleans", "other-logic", same(K.test(K.TRUE, K.TRUE))),
  ofStep("⊥", "other-logic", same(readProgram("(⊥ : o)"))),
  ofStep("a cell in a type", "other-logic", same(K.lam(c, K.TRUE))),
  ofStep(
    "a cell among the variables",
    "other-logic",
    same(K.TRUE, { ...NOTHING, variables: K.atomSet([c]) }),
  ),
  ofStep("a cell in a hypothesis", "other-logic", {
    ...STATELESS,
    conclusion: {
      ...STATELESS.conclusion,
      hypotheses: [{ relation: "equal", left: WITH_CELL, right: K.TRUE, label: "h", quantified: 0 }],
    },
  }),
  ofStep("a context with a cell", "other-logic", {
    ...step("distinguish", asNu("distinct", K.TRUE, K.FALSE)),
    context: readProgram("λp:o. !(ref p)"),
  }),
];
