// Both sides are run under the same answers. A question that has none yet splits the goal, so the proof is a
// decision tree, and at each leaf the two results are compared. docs/internals/higher-order.md has the argument.
import { atomSet, BOOL, conditional, FALSE, isRelational, NO_ATOMS } from "../../../kernel/index.ts";
import { TRUE, variable } from "../../../kernel/index.ts";
import type {
  AtomSet,
  Context,
  Entry,
  If,
  Judgement,
  Name,
  Step,
  Term,
  Type,
  Variable,
} from "../../../kernel/index.ts";
import { betaBool, ifConstant, isRedex, type Redex } from "../../../derive/axioms.ts";
import { boolCases, casesRule, nameCases, partGoals, tupleCase } from "../../../derive/backwards.ts";
import { sym, trans, type EquationProof } from "../../../derive/equations.ts";
import {
  contextOf,
  equation,
  extend,
  SIDES,
  step,
  weaken,
  withSides,
  type Side,
} from "../../../derive/steps.ts";
import { bodyAt, leadingNames } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { atomFor } from "../../normalise/bindings.ts";
import type { Normaliser } from "../../normalise/normaliser.ts";
import { all, bySide, failed, failure, opposite, partnerOf, via, whenProved, withSide } from "../attempt.ts";
import type { Attempt, Solver } from "../attempt.ts";
import { withDistinctSides } from "../binders.ts";
import { areCongruent, fromBodies, fromParts, whenAlike } from "../congruence.ts";
import { mirror } from "../erase.ts";
import { SpanSearch } from "../spans.ts";
import { conjunction, Facts } from "./facts.ts";
import { bindAnswer } from "./laws.ts";
import { guardBodies, handsOverFunction, haveOneOutline } from "./results.ts";
import { run, type Oracle, type Question } from "./run.ts";
import { entriesOf, fromTable } from "../../tables.ts";
import { putBoolean } from "./truth-tables.ts";

/** A branch of the decision tree. */
export interface Branch extends Readonly<Record<Side, Facts>> {
  /** Relates the two guards, in this goal's setting or a smaller one. Under `≡` they are one term. */
  readonly related?: Step;
}

function rootOf({ variables }: Judgement): Branch {
  const none = Facts.none(variables);
  return { left: none, right: none };
}

type Questions = Readonly<Record<Side, Question | undefined>>;

function guarded(goal: Judgement, branch: Branch): Judgement {
  return withSides(goal, branch.left.guard(goal.left), branch.right.guard(goal.right));
}

function unguarded(goal: Judgement, branch: Branch): Judgement {
  return withSides(goal, branch.left.unguard(goal.left), branch.right.unguard(goal.right));
}

function secretsOf(goal: Judgement, side: Side, term: Term = goal[side]): AtomSet<Name> {
  return atomSet(term.names.toArray().filter((n) => partnerOf(goal, side, n) === undefined));
}

/** The ways to pair a private name that a call is given. */
function partnersFor(goal: Judgement, side: Side, call: Term): Entry[] {
  const others = [...secretsOf(goal, opposite(side)).toArray(), undefined];
  return secretsOf(goal, side, call)
    .toArray()
    .flatMap((n) => others.map((other) => bySide(side, n, other)));
}

export class Comparison implements Oracle {
  readonly budget: Budget;
  readonly normaliser: Normaliser;
  readonly #solver: Solver;
  readonly #tableLaws = new Map<Type, Attempt>();
  #isEquating = false;

  constructor(solver: Solver) {
    this.#solver = solver;
    this.budget = solver.budget;
    this.normaliser = solver.normaliser;
  }

  /** Proves the goal with its sides guarded. */
  solve(goal: Judgement, given?: Branch): Attempt {
    // The fillers are chosen at the first question, when most variables are in scope.
    const branch = given === undefined || given.left.isEmpty ? rootOf(goal) : given;
    this.budget.spend(4);
    const alike = whenAlike(goal, this.budget);
    if (alike !== undefined) return this.#underGuards(goal, branch, alike);
    const used = goal.left.variables.union(goal.right.variables).toArray();
    const x = used.find(({ type }) => type.kind !== "arrow" && type.kind !== "variable");
    if (x !== undefined) return this.#byCases(goal, branch, x);
    const [left, right] = SIDES.map((side) =>
      run(this, contextOf(goal, side), branch[side], secretsOf(goal, side), goal[side]),
    );
    const questions = { left: left?.question, right: right?.question };
    return via(guarded(goal, branch), { left: left?.proof, right: right?.proof }, (rest) =>
      (questions.left ?? questions.right)
        ? this.#ask(unguarded(rest, branch), branch, questions)
        : this.#results(unguarded(rest, branch), branch),
    );
  }

  tabulate(context: Context, fn: Term): EquationProof | undefined {
    const tableOf = (term: Term): Term => fromTable(term.type, entriesOf(term));
    if (!this.#tableLaws.has(fn.type)) {
      const h = variable("h", fn.type);
      this.#tableLaws.set(
        fn.type,
        this.solve(equation({ names: NO_ATOMS, variables: h.variables }, h, tableOf(h))),
      );
    }
    const law = this.#tableLaws.get(fn.type) as Attempt;
    if (failed(law)) return undefined;
    const table = tableOf(fn);
    this.budget.spend(10 + table.size / fn.size);
    const general = weaken(law, { ...law.conclusion, names: context.names } as Judgement);
    const values = [{ variable: law.conclusion.variables.toArray()[0] as Variable, left: fn, right: fn }];
    return { ...step("substitute", equation(context, fn, table), [general]), values };
  }

  equate(context: Context, facts: Facts, one: Term, other: Term): EquationProof | undefined {
    // Comparing two functions asks their own questions, which would be compared with these two again.
    if (this.#isEquating || !handsOverFunction(one) || !haveOneOutline(context, one, other)) return undefined;
    this.#isEquating = true;
    const attempt = this.#results(equation(context, one, other), { left: facts, right: facts });
    this.#isEquating = false;
    return failed(attempt) ? undefined : (attempt as EquationProof);
  }

  #alike(goal: Judgement, left: Term, right: Term = left): Step {
    return whenAlike(withSides(goal, left, right), this.budget) as Step;
  }

  #relatedGuards(goal: Judgement, { left, related }: Branch): Step {
    return related === undefined ? this.#alike(goal, left.all) : weaken(related, goal);
  }

  #underGuards(goal: Judgement, branch: Branch, proof: Step): Step {
    if (branch.left.isEmpty) return proof;
    const whole = guarded(goal, branch);
    return fromParts(whole, [
      this.#relatedGuards(goal, branch),
      proof,
      this.#alike(goal, (whole.left as If).whenFalse),
    ]);
  }

  /** The branch with one more fact. `asked` relates the two forms of the question. */
  #extended(goal: Judgement, branch: Branch, asked: Step, answer: boolean): Branch {
    const { left: onLeft, right: onRight } = asked.conclusion;
    const [left, right] = [branch.left.with(onLeft, answer), branch.right.with(onRight, answer)];
    if (!isRelational(goal)) return { left, right: left };
    const both = withSides(goal, left.all, right.all);
    const [no, yes] = [this.#alike(goal, FALSE), this.#alike(goal, TRUE)];
    const literal = answer ? asked : fromParts(partGoals(both)[1] as Judgement, [asked, no, yes]);
    return { left, right, related: fromParts(both, [this.#relatedGuards(goal, branch), literal, no]) };
  }

  #byCases(goal: Judgement, branch: Branch, x: Variable): Attempt {
    const { kind } = x.type;
    const cases =
      kind === "bool" ? boolCases(goal, x) : kind === "name" ? nameCases(goal, x) : [tupleCase(goal, x)];
    return all(
      cases,
      (instance) => this.solve(instance, branch),
      (proofs) => step(casesRule(goal, x), guarded(goal, branch), proofs),
    );
  }

  /** Splits on a question that the two sides can share, or failing that on one side alone. */
  #ask(goal: Judgement, branch: Branch, questions: Questions): Attempt {
    const wanted: Entry[] = [];
    const attempt =
      this.#askBoth(goal, branch, questions, wanted) ?? this.#askOne(goal, branch, questions, wanted);
    return failed(attempt) ? failure(attempt.remaining, [...wanted, ...attempt.wanted]) : attempt;
  }

  #askBoth(goal: Judgement, branch: Branch, questions: Questions, wanted: Entry[]): Attempt | undefined {
    const candidates: (Record<Side, Term> & { question: Question })[] = [];
    const { left, right } = questions;
    if (
      left &&
      right &&
      isRelational(goal) &&
      haveOneOutline(contextOf(goal, "left"), left.term, right.term)
    ) {
      const isSecret =
        secretsOf(goal, "left", left.term).size + secretsOf(goal, "right", right.term).size > 0;
      if ((isSecret || handsOverFunction(left.term)) && !left.nameCall && !right.nameCall)
        candidates.push({ left: left.term, right: right.term, question: left });
    }
    for (const side of SIDES) {
      const question = questions[side];
      const other = question && mirror(goal, side, question.term, this.budget);
      if (question && other && other.kind !== "leak")
        candidates.push({ ...bySide(side, question.term, other), question });
    }
    for (const candidate of candidates) {
      const pair = withSides(goal, candidate.left, candidate.right);
      const asked = whenAlike(pair, this.budget) ?? this.#results(pair, rootOf(pair));
      if (!failed(asked))
        return this.#split(pair, goal, branch, asked, candidate.question.nameCall !== undefined);
      wanted.push(...asked.wanted);
    }
    return undefined;
  }

  #split(pair: Judgement, goal: Judgement, branch: Branch, asked: Step, isName: boolean): Attempt {
    this.budget.spend(160);
    const [left, right] = SIDES.map((side) =>
      branch[side].branch(contextOf(goal, side), goal[side], pair[side]),
    );
    return via(guarded(goal, branch), { left, right }, (branching) => {
      const whenTrue = isName
        ? this.#oldName(pair, goal, branch)
        : this.solve(goal, this.#extended(goal, branch, asked, true));
      if (failed(whenTrue)) return whenTrue;
      const whenFalse = this.solve(goal, this.#extended(goal, branch, asked, false));
      return whenProved(whenFalse, (proof) => fromParts(branching, [asked, whenTrue, proof]));
    });
  }

  /** The branch in which `N = N`. The name that `N` gives becomes a variable, and has a case for each name it can be. */
  #oldName(pair: Judgement, goal: Judgement, branch: Branch): Attempt {
    const [left, right] = SIDES.map((side) => {
      const b = variable("b", BOOL);
      const template = branch[side].guardedBy(conjunction(branch[side].all, b, true), goal[side]);
      return bindAnswer(contextOf(goal, side), b, template, (pair[side] as Term & { kind: "test" }).left);
    }) as [EquationProof, EquationProof];
    return via(withSides(goal, left.conclusion.left, right.conclusion.left), { left, right }, (lets) => {
      const [rests, calls] = partGoals(lets) as [Judgement, Judgement];
      const rest = fromBodies(rests, (bodies) => {
        const x = bodies.variables.minus(goal.variables).toArray()[0] as Variable;
        const next = (instance: Judgement): Attempt => {
          const [onLeft, onRight] = SIDES.map(
            (side) => ((instance[side] as If).condition as If).whenTrue,
          ) as [Term, Term];
          const known = this.#extended(instance, branch, this.#alike(instance, onLeft, onRight), true);
          return this.solve(unguarded(instance, known), known);
        };
        return all(nameCases(bodies, x), next, (proofs) => step(casesRule(bodies, x), bodies, proofs));
      });
      return whenProved(rest, (proof) =>
        fromParts(lets, [proof, this.#alike(goal, calls.left, calls.right)]),
      );
    });
  }

  /** A question that gives a private name away is related to nothing, but its answer may not matter. */
  #askOne(goal: Judgement, branch: Branch, questions: Questions, wanted: Entry[]): Attempt {
    const side = questions.left === undefined ? "right" : "left";
    const { term, exposed } = questions[side] as Question;
    const [context, facts] = [contextOf(goal, side), branch[side]];
    wanted.push(...partnersFor(goal, side, term));

    const redex = facts.unguard(exposed.conclusion.right) as Redex;
    const b = atomFor(context, redex.fn) as Variable;
    const [whenTrue, whenFalse] = [TRUE, FALSE].map((answer) => bodyAt(redex.fn, answer)) as [Term, Term];
    const general = equation(
      extend(context, b),
      facts.guard(bodyAt(redex.fn, b)),
      conditional(b, facts.guard(whenTrue), facts.guard(whenFalse)),
    );
    const rows = boolCases(general, b).map((row) => sym(ifConstant(row, row.right) as EquationProof));
    const inlined = trans(exposed, facts.within(betaBool(context, redex) as EquationProof));
    const branched = trans(inlined, putBoolean(b, term, step("bool_cases", general, rows)));
    return via(guarded(goal, branch), { [side]: branched }, (branching) =>
      all(
        [whenTrue, whenFalse].map((rest) => withSide(goal, side, rest)),
        (instance) => this.solve(instance, branch),
        (proofs) => step(`rel_if_${side}`, branching, proofs),
      ),
    );
  }

  #results(goal: Judgement, branch: Branch): Attempt {
    const alike = whenAlike(goal, this.budget);
    if (alike !== undefined) return this.#underGuards(goal, branch, alike);
    this.budget.spend(40);
    const [left, right] = SIDES.map((side) => guardBodies(contextOf(goal, side), branch[side], goal[side]));
    return via(guarded(goal, branch), { left, right }, (whole) => {
      const inner = unguarded(whole, branch);
      return whenProved(this.#parts(inner, branch), (proof) => this.#underGuards(inner, branch, proof));
    });
  }

  /** Compares two results, whose functions have guarded bodies. */
  #parts(given: Judgement, branch: Branch): Attempt {
    this.budget.spend(3);
    const next = (part: Judgement): Attempt => this.#parts(part, branch);
    const { left, right } = given;
    if (left.kind === "nu" || right.kind === "nu") {
      const goal = withDistinctSides(given, this.budget);
      const leading = { left: leadingNames(goal.left), right: leadingNames(goal.right) };
      return new SpanSearch(this.#solver, goal, leading).run("thorough", next);
    }
    if (left.kind === "lam" && right.kind === "lam")
      return fromBodies(given, (bodies) => this.solve(unguarded(bodies, branch), branch));
    if (areCongruent(given)) {
      const parts = partGoals(given);
      if (!isRedex(left)) return all(parts, next, (proofs) => fromParts(given, proofs));
      const inOrder = (part: Judgement): Attempt =>
        part.left === left.fn ? fromBodies(part, next) : next(part);
      return all(parts.reverse(), inOrder, (proofs) => fromParts(given, proofs.reverse()));
    }
    const alike = whenAlike(given, this.budget);
    if (alike !== undefined) return alike;
    if (left.kind === "name" && right.kind === "name") return failure(given, [{ left, right }]);
    // A call that is left over may have an answer once its names are paired.
    const leftOver = (side: Side, term: Term = given[side]): Entry[] =>
      isRedex(term) ? [...partnersFor(given, side, term.arg), ...leftOver(side, term.fn.body)] : [];
    return failure(
      given,
      SIDES.flatMap((side) => leftOver(side)),
    );
  }
}
