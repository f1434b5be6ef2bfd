// Finding the values at which a clause describes a goal: by the forms of its terms and cells, then from its fact.
import { subtermsOf } from "../../../derive/terms.ts";
import { atomSet, avoids, FALSE, isAtom, isValue, type Term, type Variable } from "../../../kernel/index.ts";
import {
  BOTH,
  equationsBetween,
  Instance,
  isScalar,
  onBothSides,
  Substitution,
  valueOf,
} from "../../../kernel/state/index.ts";
import {
  operatorOf,
  type Clause,
  type Running,
  type Sequent,
  type Side,
  type Sides,
} from "../../../kernel/state/index.ts";
import { ownedCell, relatedTo } from "./cells.ts";

/** What is to be matched: the goal's term for each of the clause's that counts, and the states of the kept islands. */
export interface Target {
  readonly terms?: Partial<Record<Side, Term | undefined>>;
  readonly states?: readonly (readonly Term[])[];
  /** Values for variables that nothing else decides. */
  readonly defaults?: ReadonlyMap<Variable, Term>;
}

export type Matched =
  /** The clause holds at these values if the formulas do. */
  | { readonly kind: "values"; readonly values: readonly Sides[]; readonly formulas: readonly Term[] }
  /** The values depend on a formula, or on the form of a shared variable. */
  | { readonly kind: "split"; readonly formula: Term }
  | { readonly kind: "cases"; readonly variable: Variable };

export function conjunctsOf(formula: Term): Term[] {
  const isConjunction = formula.kind === "if" && formula.whenFalse === FALSE && formula.whenTrue !== FALSE;
  return isConjunction ? [...conjunctsOf(formula.condition), ...conjunctsOf(formula.whenTrue)] : [formula];
}

class Matcher {
  readonly #goal: Sequent<Running>;
  readonly #variables: readonly Variable[];
  readonly #found = { left: new Map<Term, Term>(), right: new Map<Term, Term>() };
  readonly #decide: (formula: Term) => boolean | undefined;
  request: Matched | undefined;

  constructor(
    goal: Sequent<Running>,
    variables: readonly Variable[],
    decide: (formula: Term) => boolean | undefined,
  ) {
    this.#goal = goal;
    this.#variables = variables;
    this.#decide = decide;
  }

  /** An integer or a boolean has one value, which is kept on the left. */
  #valuesFor(x: Term, side: Side): Map<Term, Term> {
    return this.#found[isScalar(x.type) ? "left" : side];
  }

  choose(x: Term, side: Side, value: Term): void {
    if (!this.#valuesFor(x, side).has(x)) this.#valuesFor(x, side).set(x, value);
  }

  /** Follows the pattern as far as the two agree in form. Whether they agree throughout is asked afterwards. */
  term(pattern: Term, term: Term, side: Side): void {
    if (pattern.type !== term.type || avoids(pattern, atomSet(this.#variables))) return;
    if (isAtom(pattern)) {
      if (isValue(term) && term.variables.isSubsetOf(this.#goal.scope.atoms))
        this.choose(pattern, side, term);
    } else if (pattern.kind === term.kind && operatorOf(pattern) !== "known") {
      const parts = subtermsOf(term);
      subtermsOf(pattern).forEach((part, position) => this.term(part, parts[position] as Term, side));
    }
  }

  /** A shared list that the pattern looks into. */
  formNeeded(pattern: Term, term: Term): void {
    if (term.kind === "variable" && term.type.kind === "list" && isValue(pattern) && !isAtom(pattern))
      this.request ??= { kind: "cases", variable: term };
    else if (pattern.kind === term.kind && isValue(term) && term.kind !== "lam") {
      const parts = subtermsOf(term);
      subtermsOf(pattern).forEach((part, position) => this.formNeeded(part, parts[position] as Term));
    }
  }

  /** The address of a cell may be a variable, which the contents of another decide. */
  cells({ cells }: Clause): void {
    for (let waiting = cells, before = Infinity; waiting.length < before;) {
      before = waiting.length;
      waiting = waiting.filter(({ side, address, contents }) => {
        const owned = ownedCell(this.#goal, side, this.#found[side].get(address) ?? address);
        if (owned !== undefined) this.term(contents, owned.contents, side);
        return owned === undefined;
      });
    }
  }

  /** Reads `x = e` and `if φ then x = e else x = e′` as definitions of `x`. */
  definitions(fact: Term): void {
    for (let before = -1; this.#found.left.size > before;) {
      before = this.#found.left.size;
      for (const conjunct of conjunctsOf(fact)) this.#define(conjunct);
    }
  }

  #define(formula: Term): void {
    const open = atomSet(this.#variables.filter((x) => !this.#found.left.has(x)));
    if (avoids(formula, open)) return;
    const filled = (term: Term): Term =>
      new Substitution(this.#found.left as Map<Variable, Term>).expression(term);
    if (formula.kind === "test") {
      for (const [x, value] of [
        [formula.left, formula.right],
        [formula.right, formula.left],
      ] as const)
        if (isAtom(x) && open.has(x) && avoids(value, open)) this.choose(x, "left", valueOf(filled(value)));
    } else if (formula.kind === "if" && avoids(formula.condition, open)) {
      const condition = filled(formula.condition);
      const holds = this.#decide(condition);
      if (holds === undefined) this.request ??= { kind: "split", formula: condition };
      else for (const part of conjunctsOf(holds ? formula.whenTrue : formula.whenFalse)) this.#define(part);
    }
  }

  /** A value that only one side shows is taken with its partner, or else with itself. */
  values(defaults: Target["defaults"]): Sides[] | undefined {
    const values = this.#variables.map((x): Sides | undefined => {
      const [left, right] = BOTH.map((side) => this.#valuesFor(x, side).get(x));
      if (left !== undefined && right !== undefined) return { left, right };
      const only = left ?? right ?? defaults?.get(x);
      const side = left === undefined ? "right" : "left";
      return only && (relatedTo(this.#goal, side, only) ?? onBothSides(only));
    });
    return values.includes(undefined) ? undefined : (values as Sides[]);
  }
}

/** `variables` are the clause's, after any others that it mentions. `decide` says whether the facts settle a formula. */
export function matchClause(
  goal: Sequent<Running>,
  variables: readonly Variable[],
  clause: Clause,
  { terms = {}, states = [], defaults }: Target,
  decide: (formula: Term) => boolean | undefined,
): Matched | undefined {
  const matcher = new Matcher(goal, variables, decide);
  const compared = (instance: Clause): (readonly [Term, Term | undefined])[] => [
    ...BOTH.flatMap((side) => (terms[side] ? [[instance[side], terms[side]] as const] : [])),
    ...instance.cells.map(
      ({ side, address, contents }) => [contents, ownedCell(goal, side, address)?.contents] as const,
    ),
    ...instance.states.flatMap((state, at) =>
      state.map((part, index) => [valueOf(part), states[at]?.[index] && valueOf(states[at][index])] as const),
    ),
  ];
  for (const side of BOTH) if (terms[side]) matcher.term(clause[side], terms[side], side);
  matcher.cells(clause);
  for (const [pattern, found] of compared(clause)) {
    if (found === undefined) continue;
    if (isScalar(pattern.type) && isAtom(pattern)) matcher.term(pattern, found, "left");
    matcher.formNeeded(pattern, found);
  }
  matcher.definitions(clause.fact);
  if (matcher.request !== undefined) return matcher.request;
  const values = matcher.values(defaults);
  if (values === undefined) return undefined;
  const instance = new Instance(variables, values).clause(clause);
  const equations = compared(instance).map(([pattern, found]) => found && equationsBetween(found, pattern));
  if (equations.includes(undefined)) return undefined;
  return { kind: "values", values, formulas: [instance.fact, ...(equations as Term[][]).flat()] };
}
