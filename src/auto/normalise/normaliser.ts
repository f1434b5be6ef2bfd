// The strategy: normalise the parts, rewrite at the root, and go round again. A term that is known to be normal is
// never entered twice, so going round costs only the path that changed.
import { BOOL, FALSE, isValue, occursFree, partAt, sameTerm, TRUE } from "../../kernel/index.ts";
import type { Compound, Context, If, Lam, Nu, Term, Test } from "../../kernel/index.ts";
import { beta, betaZero, etaPairReduce, etaReduce, etaUnit, isRedex, nuDrop } from "../../derive/axioms.ts";
import type { Redex } from "../../derive/axioms.ts";
import { Calculation } from "../../derive/calculation.ts";
import { congPart, isRefl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { reduce, strictParts } from "../../derive/evaluate.ts";
import { substitute, withPart } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { inBody, inlineOnce, isBinding, lift, lower, postpone, underBinder } from "./bindings.ts";
import type { Binding, BodyProver } from "./bindings.ts";
import { assumeCondition, conditionItself, distribute, flipTest, inlineCondition } from "./conditions.ts";
import {
  intoBoolean,
  intoBranches,
  isPlainTest,
  replaceEqual,
  replacementUnder,
  sameBranches,
} from "./conditions.ts";
import { useFreshness } from "./freshness.ts";
import { destinationOf, isWorthDistributing, OperandOrder } from "./layout.ts";
import { depthOfOnlyUse, fillsParameter, isParameterIn, VISIT } from "./occurrences.ts";
import { bindParts, wholeOf } from "./tuples.ts";

/** About how many steps of derivation each kind of move takes. */
const COST = { round: 4, swap: 24, cases: 30 } as const;

/** A `let` whose one use is this near is inlined before its body is normalised, which keeps a long chain linear. */
const NEAR = 4;

export class Normaliser {
  /** Whether to use `beta_bool`, from the `predicated` extension: every boolean term may then be copied. */
  readonly extended: boolean;
  readonly #budget: Budget;
  readonly #normal = new WeakSet<Term>();
  readonly #order = new OperandOrder();

  constructor(budget: Budget, extended: boolean = false) {
    this.#budget = budget;
    this.extended = extended;
  }

  /** Proves `term ≡ its normal form`. */
  run(context: Context, term: Term): EquationProof {
    const calculation = new Calculation(context, term);
    calculation.advance(etaUnit(context, term));
    while (calculation.term.size > 1 && !this.#normal.has(calculation.term)) {
      this.#budget.spend(COST.round);
      if (!calculation.advance(this.#round(calculation))) this.#normal.add(calculation.term);
    }
    return calculation.finish();
  }

  /** Whether a boolean term may be copied, and so decided where it is repeated. */
  isCopyable(term: Term): boolean {
    if (term.type !== BOOL) return false;
    return this.extended || term.kind === "variable" || isPlainTest(term) || wholeOf(term) !== undefined;
  }

  readonly #body: BodyProver = (context, body, atom) => {
    this.#order.enter(atom);
    return this.run(context, body);
  };

  /** Normalises parts of the current term, and gives the rewriting step at its root that is due next, if one is. */
  #round(calculation: Calculation): EquationProof | undefined {
    const { context, term } = calculation;
    if (term.kind === "lam") {
      calculation.advance(underBinder(context, term, this.#body));
      const fn = calculation.term as Lam;
      return fillsParameter(fn.body) ? undefined : etaReduce(context, fn);
    }
    if (term.kind === "nu") {
      calculation.advance(underBinder(context, term, this.#body));
      const bound = calculation.term as Nu;
      return (
        nuDrop(context, bound) ??
        useFreshness(context, bound, this.#budget) ??
        (this.extended ? intoBoolean(context, bound, this.#budget) : undefined) ??
        this.#place(calculation)
      );
    }
    return isRedex(term) ? this.#let(calculation) : this.#compound(calculation);
  }

  #part(calculation: Calculation, position: number): void {
    const frame = calculation.term as Compound;
    const proof = this.run(calculation.context, partAt(frame, position));
    if (!isRefl(proof)) calculation.advance(congPart(frame, position, proof));
  }

  #lift({ context, term }: Calculation, position: number): EquationProof | undefined {
    const part = partAt(term as Compound, position);
    // With the extension a boolean keeps its own names and calls, so that its copies are recognised.
    return isBinding(part) && !this.isCopyable(part) ? lift(context, term as Compound, position) : undefined;
  }

  #distribute({ context, term }: Calculation): EquationProof | undefined {
    const frame = term as Compound;
    for (let position = 0; position < strictParts(frame); position++) {
      if (!isWorthDistributing(frame, position)) continue;
      this.#budget.spend(COST.cases);
      return distribute(context, frame, position);
    }
    return undefined;
  }

  #compound(calculation: Calculation): EquationProof | undefined {
    const { context } = calculation;
    for (let position = 0; position < strictParts(calculation.term as Compound); position++) {
      this.#part(calculation, position);
      if (isRedex(calculation.term)) return this.#let(calculation);
      const lifted = this.#lift(calculation, position);
      if (lifted !== undefined) return lifted;
    }
    const term = calculation.term as Compound;
    const reduced = reduce(context, term) ?? etaPairReduce(context, term);
    if (reduced !== undefined) return reduced;
    if (term.kind === "if") return this.#branches(calculation);
    return this.#distribute(calculation) ?? (term.kind === "test" ? this.#orient(context, term) : undefined);
  }

  #orient(context: Context, term: Test): EquationProof | undefined {
    if (this.#order.compare(term.left, term.right) <= 0) return undefined;
    this.#budget.spend(isPlainTest(term) ? COST.round : COST.cases);
    return flipTest(context, term);
  }

  #branches(calculation: Calculation): EquationProof | undefined {
    const { context } = calculation;
    this.#part(calculation, 1);
    this.#part(calculation, 2);
    const term = calculation.term as If;
    const { condition, whenTrue, whenFalse } = term;
    if (whenTrue === TRUE && whenFalse === FALSE) return conditionItself(context, condition);
    if (sameTerm(whenTrue, whenFalse)) return sameBranches(context, condition, whenTrue);
    const distributed = this.#distribute(calculation);
    if (distributed !== undefined || !this.isCopyable(condition)) return distributed;
    const assumed = assumeCondition(context, term, this.#budget);
    return isRefl(assumed) ? this.#specialCase(context, term) : assumed;
  }

  /** if x = y then M[y/x] else M ≡ M */
  #specialCase(context: Context, term: If): EquationProof | undefined {
    const { condition, whenTrue, whenFalse } = term;
    if (!isPlainTest(condition) || whenTrue.size !== whenFalse.size) return undefined;
    if (!sameTerm(whenTrue, substitute(whenFalse, ...replacementUnder(condition)))) return undefined;
    const general = withPart(term, 1, whenFalse) as If;
    return trans(
      sym(replaceEqual(context, general, this.#budget)),
      sameBranches(context, condition, whenFalse),
    );
  }

  #let(calculation: Calculation): EquationProof | undefined {
    const { context } = calculation;
    const { fn } = calculation.term as Redex;
    if (!occursFree(fn.binder, fn.body))
      return beta(context, calculation.term) ?? betaZero(context, calculation.term);
    this.#part(calculation, 1);
    if (isValue((calculation.term as Redex).arg)) {
      this.#budget.spend(Math.min(fn.size, 8 * fn.depth) * VISIT);
      return beta(context, calculation.term);
    }
    const early = this.#lift(calculation, 1) ?? this.#inline(calculation, fn.body.kind === "nu" ? 0 : NEAR);
    if (early !== undefined) return early;
    if ((calculation.term as Redex).arg.kind === "pair") return bindParts(context, calculation.term as Redex);
    calculation.advance(inBody(context, calculation.term as Redex, this.#body));
    return (
      betaZero(context, calculation.term) ??
      this.#inline(calculation, Infinity) ??
      this.#distribute(calculation) ??
      this.#place(calculation)
    );
  }

  #inline({ context, term }: Calculation, limit: number): EquationProof | undefined {
    const redex = term as Redex;
    const { binder, body } = redex.fn;
    const depth = depthOfOnlyUse(binder, body, limit);
    if (depth !== undefined) {
      this.#budget.spend(depth * (isBinding(body) ? COST.swap : COST.round));
      return inlineOnce(context, redex);
    }
    // A part of a variable waits until the body is normal, since only a variable is known to be older than a name.
    const isPart = limit === Infinity && wholeOf(redex.arg) !== undefined;
    if (!(isPart || this.isCopyable(redex.arg)) || redex.arg.kind === "if") return undefined;
    if (isParameterIn(binder, body, this.#budget)) return undefined;
    this.#budget.spend(COST.cases + body.size * VISIT);
    return inlineCondition(context, redex);
  }

  /** Moves a binding with a normal body to where it belongs. Only a move into an `if` calls for another round. */
  #place(calculation: Calculation): EquationProof | undefined {
    const binding = calculation.term as Binding;
    const { passes, parts } = destinationOf(binding, this.extended, this.#budget);
    const [position, another] = parts;
    this.#budget.spend(passes * COST.swap + (another === undefined ? 0 : COST.cases));
    if (position === undefined) {
      calculation.advance(postpone(calculation.context, binding, passes));
      return undefined;
    }
    return postpone(calculation.context, binding, passes, (context, arrived) =>
      another === undefined ? lower(context, arrived, position) : intoBranches(context, arrived),
    );
  }
}
