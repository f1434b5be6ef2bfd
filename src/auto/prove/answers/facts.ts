// The answers that a branch of the proof has fixed. The logic needs no hypotheses for them: in a branch where `Φ`
// holds, a side `M` is written `if Φ then M else D`, with a filler `D` that is the same on both sides.
import { app, conditional, FALSE, TRUE } from "../../../kernel/index.ts";
import type { AtomSet, Context, If, Lam, Term, Variable } from "../../../kernel/index.ts";
import { betaBool, ifConstant } from "../../../derive/axioms.ts";
import { boolCases } from "../../../derive/backwards.ts";
import { congPart, refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { equation, extend, step } from "../../../derive/steps.ts";
import { bodyAt } from "../../../derive/terms.ts";
import { andThen, atomFor } from "../../normalise/bindings.ts";
import { sameBranches } from "../../normalise/conditions.ts";
import { Fillers } from "./fillers.ts";
import { byTruthTable, putBoolean } from "./truth-tables.ts";

export function conjunction(earlier: Term, question: Term, answer: boolean): If {
  return conditional(earlier, answer ? question : conditional(question, FALSE, TRUE), FALSE);
}

export interface Fact {
  /** A boolean term in the context of the goal. */
  readonly question: Term;
  readonly answer: boolean;
}

/** The facts of one side, oldest first. */
export class Facts {
  readonly list: readonly Fact[];
  /** `Φ` */
  readonly all: Term;
  readonly #fillers: Fillers;

  private constructor(list: readonly Fact[], all: Term, fillers: Fillers) {
    this.#fillers = fillers;
    this.list = list;
    this.all = all;
  }

  static none(variables: AtomSet<Variable>): Facts {
    return new Facts([], TRUE, new Fillers(variables.toArray()));
  }

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  with(question: Term, answer: boolean): Facts {
    return new Facts(
      [...this.list, { question, answer }],
      conjunction(this.all, question, answer),
      this.#fillers,
    );
  }

  guardedBy(condition: Term, term: Term): If {
    return conditional(condition, term, this.#fillers.of(term.type));
  }

  guard(term: Term): Term {
    return this.isEmpty ? term : this.guardedBy(this.all, term);
  }

  unguard(term: Term): Term {
    return this.isEmpty ? term : (term as If).whenTrue;
  }

  /** From `M ≡ N`, the same of the guarded terms. */
  within(proof: EquationProof): EquationProof {
    return this.isEmpty ? proof : congPart(this.guardedBy(this.all, proof.conclusion.left), 1, proof);
  }

  /** The guarded term is `if question`, with the term in each branch under one more fact. */
  branch(context: Context, term: Term, question: Term): EquationProof {
    const branches = (all: Term, asked: Term): Term =>
      conditional(
        asked,
        this.guardedBy(conjunction(all, asked, true), term),
        this.guardedBy(conjunction(all, asked, false), term),
      );
    return this.isEmpty
      ? byTruthTable(context, [question], (asked) => [term, branches(TRUE, asked)])
      : byTruthTable(context, [this.all, question], (all, asked) => [
          this.guardedBy(all, term),
          branches(all, asked),
        ]);
  }

  /** Under the guard, `let b = question in M ≡ M[answer/b]`. */
  use(context: Context, fact: Fact, rest: Lam): EquationProof {
    const b = atomFor(context, rest) as Variable;
    const [answer, index] = [fact.answer ? TRUE : FALSE, this.list.indexOf(fact)];
    let all = this.all;
    const later = this.list.slice(index + 1);
    for (let count = 0; count <= later.length; count++) all = (all as If).condition;
    all = later.reduce(
      (earlier, next) => conjunction(earlier, next.question, next.answer),
      conjunction(all, b, fact.answer),
    );
    const goal = equation(
      extend(context, b),
      this.guardedBy(all, bodyAt(rest, b)),
      this.guardedBy(all, bodyAt(rest, answer)),
    );
    const cases = boolCases(goal, b).map((row, at) => {
      if ((at === 0) === fact.answer) return refl(row, row.left);
      const refuted = falsified(row, (row.left as If).condition as If, later.length);
      const toFiller = (side: Term): EquationProof => andThen(congPart(side as If, 0, refuted), ifConstant);
      return trans(toFiller(row.left), sym(toFiller(row.right)));
    });
    const inlined = this.within(betaBool(context, app(rest, fact.question)) as EquationProof);
    return trans(inlined, putBoolean(b, fact.question, step("bool_cases", goal, cases)));
  }

  /** From `A ≡ B` under the guard, `let b = A in M ≡ let b = B in M` under it. */
  exchange(context: Context, rest: Lam, same: EquationProof): EquationProof {
    const inwards = (guarded: Term): EquationProof => {
      const boolean = this.unguard(guarded);
      return byTruthTable(context, [this.all], (all) => [
        this.guardedBy(all, app(rest, boolean)),
        this.guardedBy(all, app(rest, this.guardedBy(all, boolean))),
      ]);
    };
    const { left, right } = same.conclusion;
    const changed = this.within(congPart(app(rest, left), 1, same));
    return trans(trans(inwards(left), changed), sym(inwards(right)));
  }
}

/** Φ ≡ false, where the question that comes before the last `later` ones has been replaced by the wrong answer. */
function falsified(context: Context, all: If, later: number): EquationProof {
  if (later > 0)
    return andThen(congPart(all, 0, falsified(context, all.condition as If, later - 1)), ifConstant);
  const negated = ifConstant(context, all.whenTrue);
  const same = sameBranches(context, all.condition, FALSE);
  return negated === undefined ? same : trans(congPart(all, 1, negated), same);
}
