// A symmetry of many names. The term is taken as a formula over its boolean calls, and never normalised, so what is
// left to prove about it is of first order, and takes time in proportion to its decision diagram.
import {
  atomSet,
  avoids,
  BOOL,
  FALSE,
  isAtom,
  isCompound,
  isProjection,
  NO_ATOMS,
  sameTerm,
  variable,
} from "../../kernel/index.ts";
import type {
  AtomSet,
  Context,
  Equation,
  Judgement,
  Name,
  Predicated,
  Step,
  Term,
  Variable,
} from "../../kernel/index.ts";
import { atPredicatedIdentity, underSymmetry } from "../../derive/backwards.ts";
import { beta, isRedex } from "../../derive/axioms.ts";
import { isRefl, refl, trans, type EquationProof } from "../../derive/equations.ts";
import { relateAlike, relEq } from "../../derive/relations.ts";
import { bodyUnder } from "../../derive/reorder.ts";
import { contextOf, equation, extend, step, withSides } from "../../derive/steps.ts";
import {
  close,
  closeAll,
  isBinder,
  leadingNames,
  mapParts,
  spine,
  substituteAll,
  subtermsOf,
} from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { decideFirstOrder, isFirstOrder } from "../first-order/index.ts";
import { andThen } from "../normalise/bindings.ts";
import { isPlainTest } from "../normalise/conditions.ts";
import { VISIT } from "../normalise/occurrences.ts";
import { belowNames, inSubterms, type Rewriter } from "../normalise/subterms.ts";
import { putBoolean } from "./answers/truth-tables.ts";
import { failed, failure, type Attempt } from "./attempt.ts";
import { withDistinctBinders } from "./binders.ts";
import { fromBodies } from "./congruence.ts";
import { MANY_NAMES, openNames, type Permutation } from "./opening.ts";
import { symmetriesOf } from "./permutations.ts";

/** A term, with a variable for each of its boolean calls. */
interface Formula {
  readonly shape: Term;
  readonly calls: ReadonlyMap<Variable, Term>;
}

function isCall(term: Term): boolean {
  if (term.kind === "test" || isProjection(term)) return true;
  return term.kind === "app" && spine(term).head.kind === "variable";
}

function formulaOf(whole: Term, budget: Budget): Formula {
  const calls = new Map<Variable, Term>();
  function visit(term: Term, bound: AtomSet): Term {
    budget.spend(VISIT);
    if (isBinder(term)) return close(term.binder, visit(term.body, bound.with(term.binder)));
    if (!isCompound(term)) return term;
    if (!isCall(term) || isPlainTest(term) || term.type !== BOOL || !avoids(term, bound))
      return mapParts(term, (part) => visit(part, bound));
    const b = standingFor(term, calls) ?? variable("b", BOOL);
    calls.set(b, term);
    return b;
  }
  return { shape: visit(whole, NO_ATOMS), calls };
}

function standingFor(call: Term, calls: Formula["calls"]): Variable | undefined {
  for (const [b, known] of calls) if (sameTerm(known, call)) return b;
  return undefined;
}

/** Proves a shape equal to itself with some answers replaced, whatever they all are, and puts the calls back. */
function unchangedBy(
  outer: Context,
  { shape, calls }: Formula,
  replaced: ReadonlyMap<Variable, Term>,
  budget: Budget,
): EquationProof | undefined {
  const used = [...calls].filter(([b]) => shape.variables.has(b) || replaced.has(b));
  const changing = atomSet(replaced.keys());
  const refuted: Term[] = [];
  const inFormulas: Rewriter = (context, part) => {
    if (refuted.length > 0 || avoids(part, changing)) return refl(context, part);
    const goal = equation(context, part, substituteAll(part, replaced));
    budget.spend(part.size * VISIT);
    if (!isFirstOrder(goal)) return inSubterms(context, part, inFormulas);
    budget.spend(4 * part.size);
    const outcome = decideFirstOrder(goal);
    if (outcome.verdict === "proved") return outcome.proof as EquationProof;
    refuted.push(part);
    return refl(context, part);
  };
  const general = inFormulas(used.map(([b]) => b).reduce(extend, outer), shape);
  budget.spend(8 * used.length);
  if (refuted.length > 0) return undefined;
  return used.reduce((proof, [b, call]) => putBoolean(b, call, proof), general);
}

function erasing(images: ReadonlyMap<Variable, Variable>): Map<Variable, Term> {
  return new Map([...images.keys()].map((b) => [b, FALSE]));
}

/** Hides the moved names in one term, whose leading `ν`s and `λ`s have been opened. */
class Collapse {
  readonly #formula: Formula;
  readonly #budget: Budget;
  /** What the symmetry does to the calls. */
  readonly #images: ReadonlyMap<Variable, Variable>;

  constructor(formula: Formula, images: ReadonlyMap<Variable, Variable>, budget: Budget) {
    this.#formula = formula;
    this.#images = images;
    this.#budget = budget;
  }

  /** The premises of `pred_lam` at each `λ`, and then the goal about the bodies. */
  solve(goal: Judgement): Attempt {
    if (goal.left.kind === "lam") return fromBodies(goal, (premise) => this.solve(premise));
    return goal.relation === "predicated" ? this.#transported(goal) : this.#invariant(goal);
  }

  /** M ~[L] M, since the symmetry takes `M` to a formula with the same truth table. */
  #invariant(goal: Judgement): Attempt {
    const context = contextOf(goal, "left");
    const same = unchangedBy(context, this.#formula, this.#images, this.#budget);
    const moved = same && relateAlike(withSides(goal as Predicated, goal.left, same.conclusion.right));
    return same && moved ? relEq(goal as Predicated, refl(context, goal.left), moved, same) : failure(goal);
  }

  /** Each call is transported round its orbit, until one is left of each, and that makes no difference. */
  #transported(whole: Predicated): Attempt {
    const { calls } = this.#formula;
    let { shape } = this.#formula;
    let goal = whole;
    const layers: ((proof: Step) => Step)[] = [];
    const waiting = new Set(this.#images.keys());
    for (const start of waiting) {
      for (let [b, next] = [start, this.#images.get(start) as Variable]; next !== start;) {
        this.#budget.spend(20 + shape.size * VISIT);
        const outer = goal;
        const term = substituteAll(shape, new Map([...calls].filter(([other]) => other !== b)));
        const [from, to] = [calls.get(b) as Term, calls.get(next) as Term];
        const related = relateAlike(underSymmetry(outer, from, to));
        if (related === undefined) return failure(whole);
        const template = { variable: b, term };
        layers.push((proof) => ({ ...step("transport", outer, [related, proof]), template }));
        goal = withSides(goal, substituteAll(term, new Map([[b, to]])), goal.right);
        shape = substituteAll(shape, new Map([[b, next]]));
        waiting.delete(next);
        [b, next] = [next, this.#images.get(next) as Variable];
      }
    }
    const same = unchangedBy(contextOf(goal, "left"), { shape, calls }, erasing(this.#images), this.#budget);
    const rest = same && relateAlike(withSides(goal, same.conclusion.right, goal.right));
    if (same === undefined || rest === undefined) return failure(whole);
    const proof = relEq(goal, same, rest, refl(contextOf(goal, "right"), goal.right));
    return layers.reduceRight((inner: Step, layer) => layer(inner), proof);
  }
}

/** Where the symmetry takes each call that has a moved name, if that is always a call of the formula. */
function imagesUnder(moves: Permutation, { calls }: Formula): Map<Variable, Variable> | undefined {
  const [moved, images] = [atomSet(moves.keys()), new Map<Variable, Variable>()];
  for (const [b, call] of calls) {
    const image = avoids(call, moved) ? undefined : standingFor(substituteAll(call, moves), calls);
    if (image !== undefined) images.set(b, image);
    else if (!avoids(call, moved)) return undefined;
  }
  return images;
}

/** The names, split among the smallest parts of the body that have two or more of them all to themselves. */
function groupsOf(body: Term, names: readonly Name[], budget: Budget): Name[][] {
  const groups: Name[][] = [];
  /** `own` occur nowhere outside `part`, and `shared` do. */
  function visit(part: Term, own: AtomSet<Name>, shared: AtomSet<Name>): void {
    budget.spend(1);
    if (own.size < 2) return;
    const parts = subtermsOf(part);
    const taken = groups.length;
    for (const [at, inner] of parts.entries()) {
      const elsewhere = parts.reduce(
        (sofar, other, place) => (place === at ? sofar : sofar.minus(other.names)),
        own,
      );
      visit(inner, elsewhere.minus(elsewhere.minus(inner.names)), shared.union(own.minus(elsewhere)));
    }
    const rest = own.minus(atomSet(groups.slice(taken).flat()));
    if (rest.size > 1 && avoids(part, shared)) groups.push(names.filter((n) => rest.has(n)));
  }
  visit(body, atomSet(names), NO_ATOMS);
  return groups;
}

/** The longest cycle that takes calls to calls within each group, and then within all the names together. */
function* candidates(body: Term, names: readonly Name[], budget: Budget): Generator<Permutation> {
  const longest = (group: readonly Name[]): [Name, Name][] => {
    const [moves] = symmetriesOf(body, group, false, budget);
    return [...(moves ?? [])];
  };
  const groups = groupsOf(body, names, budget);
  yield new Map(groups.flatMap(longest));
  if (groups[0]?.length !== names.length) yield new Map(longest(names));
}

/** Proves `νnames. λparameters. B ≈ …`, without the names that one symmetry moves. */
function hideAtRoot(context: Context, given: Term, budget: Budget): EquationProof | undefined {
  const term = withDistinctBinders(given, context.names, budget);
  const names = leadingNames(term);
  const parameters: Variable[] = [];
  let body = bodyUnder(term, names.length);
  for (; body.kind === "lam"; body = body.body) parameters.push(body.binder);
  if (atomSet(parameters).minus(context.variables).size < parameters.length) return undefined;

  const formula = formulaOf(body, budget);
  const own = atomSet(names).minus(formula.shape.names);
  const inCalls = (part: Term): Name[] =>
    avoids(part, own) ? [] : isAtom(part) ? [part as Name] : subtermsOf(part).flatMap(inCalls);
  for (const moves of candidates(body, [...new Set([...formula.calls.values()].flatMap(inCalls))], budget)) {
    const images = imagesUnder(moves, formula);
    if (moves.size === 0 || images === undefined) continue;
    const kept = names.filter((n) => !moves.has(n));
    const erased = substituteAll(formula.shape, new Map([...formula.calls, ...erasing(images)]));
    const goal: Equation = equation(context, term, closeAll([...kept, ...parameters], erased), "equivalent");
    const entries = names.map((n) => ({ left: n, right: moves.has(n) ? undefined : n }));
    const collapse = new Collapse(formula, images, budget);
    const attempt = openNames(atPredicatedIdentity(goal), entries, moves, budget, (opened) =>
      collapse.solve(opened),
    );
    if (!failed(attempt)) return step("equiv_pred", goal, [attempt]);
  }
  return undefined;
}

function makesManyNames(term: Term): boolean {
  if (term.depth <= MANY_NAMES) return false;
  return leadingNames(term).length >= MANY_NAMES || subtermsOf(term).some(makesManyNames);
}

/** Inlines the functions that the term defines for itself, such as its connectives, which would pass for calls. */
function unfolded(context: Context, term: Term, budget: Budget): EquationProof {
  budget.spend(VISIT);
  const inside: Rewriter = (within, part) => unfolded(within, part, budget);
  if (!isRedex(term) || term.arg.kind !== "lam") return inSubterms(context, term, inside);
  return andThen(beta(context, term), inside);
}

function hideWithin(context: Context, term: Term, budget: Budget): EquationProof {
  budget.spend(VISIT);
  if (term.depth <= MANY_NAMES) return refl(context, term);
  const inside: Rewriter = (within, part) => hideWithin(within, part, budget);
  const hidden = leadingNames(term).length >= MANY_NAMES ? hideAtRoot(context, term, budget) : undefined;
  if (hidden !== undefined) return andThen(hidden, inside);
  return belowNames(context, term, inside) ?? refl(context, term);
}

/** Proves `term ≈ …`, with the names hidden wherever many are made together and have a symmetry. */
export function hideOrbits(context: Context, term: Term, budget: Budget): EquationProof | undefined {
  if (!makesManyNames(term)) return undefined;
  const plain = unfolded(context, term, budget);
  const hidden = hideWithin(context, plain.conclusion.right, budget);
  return isRefl(hidden) ? undefined : trans(plain, hidden);
}
