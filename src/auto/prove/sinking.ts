// A name or a result that only booleans see moves into each of them, across any `λ`. Those booleans are made into
// one predicate, which `eta_predicate` lets make its names at each call, and are then put back.
import { app, atomSet, BOOL, conditional, FALSE, isPredicateType } from "../../kernel/index.ts";
import { isValue, lam, occursFree, TRUE, variable } from "../../kernel/index.ts";
import type { Atom, AtomSet, Compound, Context, Term, Type, Variable } from "../../kernel/index.ts";
import { etaPredicate } from "../../derive/answers.ts";
import { beta, betaId, betaZero, etaExpand, etaPairExpand, ifConstant } from "../../derive/axioms.ts";
import type { Redex } from "../../derive/axioms.ts";
import { congBinder, congPart, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { extend } from "../../derive/steps.ts";
import { applyAll, bodyAt, closeAll, freeAtoms, substituteAll } from "../../derive/terms.ts";
import { inhabitant } from "../../derive/values.ts";
import type { Budget } from "../budget.ts";
import { andThen, applied, atomFor, binderOf, lower, type Binding } from "../normalise/bindings.ts";
import { replaceAll } from "../normalise/occurrences.ts";
import { inEverySubterm, type PartialRewriter } from "../normalise/subterms.ts";
import type { Solver } from "./attempt.ts";
import { isFinite, isPlain, withoutFunctions } from "./plain-arguments.ts";

/** Whether a term of this type gives only booleans, for arguments that a predicate could take in their place. */
export function givesBooleans(type: Type): boolean {
  if (type.kind === "product") return givesBooleans(type.left) && givesBooleans(type.right);
  if (type.kind === "arrow") return isFinite(type.from) && givesBooleans(type.to);
  return type.kind === "bool" || type.kind === "unit";
}

/** β, for an argument of `joined`: it is a value or is not used, and may choose among the uses. */
function choosing(context: Context, redex: Redex): EquationProof {
  const reduced = (beta(context, redex) ?? betaZero(context, redex)) as EquationProof;
  const { right } = reduced.conclusion;
  return right.kind === "if" && right.type.kind === "arrow" ? andThen(reduced, ifConstant) : reduced;
}

/** A boolean in which the atom occurs, as a function of what is bound between the two. */
interface Use {
  readonly parameters: readonly Variable[];
  readonly body: Term;
  readonly predicate: Term;
  /** Whether it stands under a `λ`. */
  readonly isDelayed: boolean;
}

/** Finds the smallest booleans around the occurrences of an atom, and writes each as a call of a predicate. */
class Uses {
  readonly found: Use[] = [];
  readonly #solver: Solver;
  readonly #atom: Atom;
  readonly #outer: AtomSet;

  /** `context` has the atom. */
  constructor(solver: Solver, context: Context, atom: Atom) {
    this.#solver = solver;
    this.#atom = atom;
    this.#outer = (context.names as AtomSet).union(context.variables);
  }

  /** Gives `undefined` if something other than a boolean sees the atom. */
  expose(context: Context, term: Term, isDelayed: boolean, isCalled: boolean): EquationProof | undefined {
    if (!occursFree(this.#atom, term)) return refl(context, term);
    this.#solver.budget.spend(2);
    const before = this.found.length;
    const delays = isDelayed || (term.kind === "lam" && !isCalled);
    const inParts: PartialRewriter = (within, part) =>
      this.expose(
        within,
        part,
        delays,
        term.kind === "app" ? part === term.fn : term.kind === "fst" || term.kind === "snd",
      );
    const inner = term === this.#atom ? undefined : inEverySubterm(context, term, inParts);
    if (inner !== undefined) return inner;
    this.found.length = before;
    if (term.type === BOOL) {
      const functions = atomSet(this.#boundIn(term).filter(({ type }) => !isPlain(type)));
      return withoutFunctions(this.#solver, context, term, functions, atomSet([this.#atom]), (within, rest) =>
        this.#asCall(within, rest, isDelayed),
      );
    }
    if (isCalled || term.kind === "lam" || term.kind === "pair" || !givesBooleans(term.type))
      return undefined;
    const expanded = expand(this.#solver, context, term);
    const rest = expanded && this.expose(context, expanded.conclusion.right, isDelayed, false);
    return expanded && rest && trans(expanded, rest);
  }

  #boundIn(term: Term): Atom[] {
    return freeAtoms(term).minus(this.#outer).toArray();
  }

  #asCall(context: Context, boolean: Term, isDelayed: boolean): EquationProof {
    const bound = this.#boundIn(boolean);
    this.#solver.budget.spend(20 + boolean.size / 2);
    // A predicate is a function, so it takes an argument even if the boolean needs none.
    const args: Term[] = bound.length === 0 ? [TRUE] : bound;
    const parameters = args.map(({ type }, at) => variable(bound[at]?.label ?? "u", type));
    const body = substituteAll(boolean, new Map(bound.map((atom, at) => [atom, parameters[at] as Term])));
    const predicate = closeAll(parameters, body);
    this.found.push({ parameters, body, predicate, isDelayed });
    return sym(applied(context, applyAll(predicate, args), args.length));
  }
}

/** One predicate for all the uses. Its first arguments choose a use, and the others are the parameters of them all. */
function joined(uses: readonly Use[]): { whole: Term; argumentsFor: (use: Use) => Term[] } {
  const choices = uses.slice(1).map(() => variable("c", BOOL));
  const all = uses.flatMap(({ parameters }) => parameters);
  const from = (at: number): Term => {
    const own = closeAll([...choices.slice(at + 1), ...all], (uses[at] as Use).body);
    const choice = choices[at];
    return choice === undefined ? own : lam(choice, conditional(choice, own, from(at + 1)));
  };
  const argumentsFor = (use: Use): Term[] => [
    ...choices.map((_, at) => (uses[at] === use ? TRUE : FALSE)),
    ...all.map((x) => (use.parameters.includes(x) ? x : inhabitant(x.type))),
  ];
  return { whole: from(0), argumentsFor };
}

/** M ≡ let p = P in M′, where `P` is one predicate for all the uses in `M`, and `M′` calls `p` at each. */
function namePredicate(context: Context, term: Term, found: readonly Use[], budget: Budget): EquationProof {
  // One predicate may stand inside another, and must not be taken out of it.
  const uses = found.toSorted((one, other) => other.predicate.size - one.predicate.size);
  const { whole, argumentsFor } = joined(uses);
  budget.spend(uses.length * (40 + whole.size / 2));
  const holes = uses.map(({ predicate }) => variable("q", predicate.type));
  const template = closeAll(
    holes,
    uses.reduce((rest, { predicate }, at) => replaceAll(rest, predicate, holes[at] as Term, budget), term),
  );
  const callOf = (fn: Term, use: Use): Term => applyAll(fn, argumentsFor(use));
  const throughWhole = (use: Use): EquationProof =>
    use.parameters.reduceRight(
      (inner, x) => congBinder(x, inner),
      sym(
        applied(
          use.parameters.reduce(extend, context),
          callOf(whole, use),
          argumentsFor(use).length,
          choosing,
        ),
      ),
    );
  const separate = applyAll(
    template,
    uses.map(({ predicate }) => predicate),
  );
  const shared = uses.reduce(
    (sofar, use) => {
      const inFunction = congPart(app(sofar.conclusion.left, use.predicate), 0, sofar);
      return trans(inFunction, congPart(inFunction.conclusion.right as Compound, 1, throughWhole(use)));
    },
    refl(context, template),
  );
  const p = variable("p", whole.type);
  const rest = applyAll(
    template,
    uses.map((use) => closeAll(use.parameters, callOf(p, use))),
  );
  const named = sym(beta(context, app(lam(p, rest), whole)) as EquationProof);
  return [shared, named].reduce(trans, sym(applied(context, separate, uses.length)));
}

/**
 * νn. M[B₁, …, Bₖ] ≈ M[νn. B₁, …, νn. Bₖ] in normal form, and the same for `let`, if only the booleans `Bᵢ` see the
 * atom. Unless `always`, one of them must stand under a `λ`, since comparing answers deals with the others.
 */
export function sink(
  solver: Solver,
  context: Context,
  binding: Binding,
  always: boolean,
): EquationProof | undefined {
  const binder = binderOf(binding);
  const atom = atomFor(context, binder);
  const within = extend(context, atom);
  const uses = new Uses(solver, within, atom);
  const exposed = uses.expose(within, bodyAt(binder, atom), false, false);
  if (exposed === undefined || !uses.found.some(({ isDelayed }) => always || isDelayed)) return undefined;
  const inner = trans(exposed, namePredicate(within, exposed.conclusion.right, uses.found, solver.budget));
  const closed = congBinder(atom, inner, context, binder);
  return [
    (_: Context, named: Binding) => lower(context, named, 1),
    (_: Context, redex: Redex) => congPart(redex, 1, etaPredicate(context, redex.arg)),
    (_: Context, term: Term) => solver.normaliser.run(context, term),
  ].reduce(andThen, binding.kind === "nu" ? closed : congPart(binding, 0, closed));
}

/** Proves a term of which `givesBooleans` holds equivalent to a `λ` or a pair. */
export function expand(solver: Solver, context: Context, term: Term): EquationProof | undefined {
  if (isValue(term)) return etaExpand(context, term) ?? etaPairExpand(context, term);
  if (term.type.kind === "arrow" && isPredicateType(term.type)) return etaPredicate(context, term);
  const result = variable("r", term.type);
  const named = app(lam(result, result), term) as Redex;
  const sunk = sink(solver, context, named, true);
  // The normaliser may have undone the expansion.
  const isExpanded = sunk?.conclusion.right.kind === "lam" || sunk?.conclusion.right.kind === "pair";
  return isExpanded ? trans(sym(betaId(context, named) as EquationProof), sunk) : undefined;
}
