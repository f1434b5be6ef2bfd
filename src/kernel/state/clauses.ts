// What the rules share: new variables, substitution in a sequent, and the two uses of a clause.
import type { AtomSet } from "../atom-set.ts";
import { ALLOCATION, spend } from "../limits.ts";
import { ensure } from "../rejection.ts";
import { isAtom, isAtomOf, isValue, test, TRUE, UNIT_VALUE, type Term, type Variable } from "../terms.ts";
import { BOOL, INT, NAME, UNIT, type Type } from "../types.ts";
import { equationsBetween } from "./comparing.ts";
import type { Supply } from "./moves.ts";
import { BOTH, type Cell, type Claim, type Clause, type Guarded, type Invariant } from "./sequents.ts";
import type { Outcome, Scope, Sequent, Side, Sides, Spec, StateJudgement } from "./sequents.ts";
import { all, ensureCode, ensureExpression, ensureValue, isScalar, Substitution, valueOf } from "./terms.ts";

export function asSequent(goal: StateJudgement): Sequent {
  ensure(goal.relation === "sequent", "wrong-judgement");
  return goal;
}

export function claiming<Kind extends Claim["kind"]>(
  kind: Kind,
  goal: StateJudgement,
): Sequent<Claim & { kind: Kind }> {
  ensure(asSequent(goal).claim.kind === kind, "wrong-judgement");
  return goal as Sequent<Claim & { kind: Kind }>;
}

export function ensureSide(side: Side): Side {
  ensure(BOTH.includes(side), "not-a-side");
  return side;
}

export function itemAt<T>(items: readonly T[], index: number): T {
  ensure(Number.isInteger(index) && index >= 0 && index < items.length, "no-such-item");
  return items[index] as T;
}

export function onBothSides(term: Term): Sides {
  return { left: term, right: term };
}

/** What there is to assume of variables that stand for related values. An integer or a boolean is the same anyway. */
export function sharing(variables: readonly Term[]): Sides[] {
  return variables.filter(({ type }) => !isScalar(type)).map(onBothSides);
}

/** The goal with a new variable for each of these. */
export function introduce<S extends Sequent>(
  goal: S,
  wanted: readonly { readonly label: string; readonly type: Type }[],
  supply: Supply,
): [S, Variable[]] {
  let { atoms, reserved, order } = goal.scope;
  const fresh = wanted.map(({ label, type }) => {
    const atom = supply(label, type);
    ensure(isAtomOf("variable", atom) && atom.type === type, "variable-type");
    ensure(!reserved.has(atom), "not-new");
    [atoms, reserved, order] = [atoms.with(atom), reserved.with(atom), { atom, earlier: order }];
    return atom;
  });
  return [{ ...goal, scope: { atoms, reserved, order } }, fresh];
}

/** Pays for a copy of a goal's lists, of which one move may make many. */
function payForCopy({ facts, related, islands, specs, claim }: Sequent): void {
  const cells = claim.kind === "terms" ? claim.cells.length : 0;
  spend(facts.length + related.length + islands.length + specs.length + cells);
}

export function withFacts<S extends Sequent>(goal: S, ...facts: readonly Term[]): S {
  payForCopy(goal);
  return { ...goal, facts: [...goal.facts, ...facts.filter((fact) => fact !== TRUE)] };
}

export function withRelated<S extends Sequent>(
  goal: S,
  pairs: readonly Sides[],
  waits: readonly Side[] = [],
): S {
  return { ...goal, related: [...goal.related, ...pairs.map(({ left, right }) => ({ left, right, waits }))] };
}

export function withClaim<C extends Claim>(goal: Sequent, claim: C): Sequent<C> {
  return { ...goal, claim };
}

export function factGoal(goal: Sequent, formulas: readonly Term[]): Sequent {
  return withClaim(goal, { kind: "fact", formula: all(formulas) });
}

export function valuesGoal(goal: Sequent, { left, right }: Sides): Sequent {
  return withClaim(goal, { kind: "values", left, right });
}

/** The goal once these sides have taken a step. */
export function afterStep<S extends Sequent>(goal: S, sides: readonly Side[]): S {
  payForCopy(goal);
  const released = <G extends Guarded>(item: G): G =>
    item.waits.length === 0 ? item : { ...item, waits: item.waits.filter((side) => !sides.includes(side)) };
  return { ...goal, related: goal.related.map(released), specs: goal.specs.map(released) };
}

export function isAvailable({ waits }: Guarded, { directions }: Sequent): boolean {
  return !waits.some((side) => directions.includes(side));
}

/** A value on each side for each of some variables. Expressions read those on the left. */
export class Instance {
  readonly left: Substitution;
  readonly right: Substitution;

  constructor(variables: readonly Variable[], values: readonly Sides[]) {
    const on = (side: Side): Map<Variable, Term> =>
      new Map(variables.map((x, index) => [x, (values[index] as Sides)[side]]));
    this.left = new Substitution(on("left"));
    this.right = new Substitution(on("right"), this.left);
  }

  /** Integer expressions for the variables of a state. */
  static ofExpressions(variables: readonly Variable[], expressions: readonly Term[]): Instance {
    return new Instance(
      variables,
      expressions.map((expression) => onBothSides(valueOf(expression))),
    );
  }

  /** Values that a move gives. */
  static given(variables: readonly Variable[], values: readonly Sides[], { atoms }: Scope): Instance {
    ensure(values.length === variables.length, "value-count");
    const checked = variables.map(({ type }, index) => {
      const { left, right } = values[index] as Sides;
      ensure(ensureValue(left, atoms).type === type && ensureValue(right, atoms).type === type, "value-type");
      return isScalar(type) ? onBothSides(left) : { left, right };
    });
    return new Instance(variables, checked);
  }

  expressions(terms: readonly Term[]): Term[] {
    spend(terms.length);
    return terms.map((term) => this.left.expression(term));
  }

  sides<S extends Sides>(sides: S): S {
    return { ...sides, left: this.left.code(sides.left), right: this.right.code(sides.right) };
  }

  cells(cells: readonly Cell[]): Cell[] {
    return cells.map(({ side, address, contents }) => ({
      side,
      address: this[side].code(address),
      contents: this[side].code(contents),
    }));
  }

  /** Its own variables are reserved, so no value mentions them and nothing is captured. */
  clause(clause: Outcome): Outcome {
    spend(ALLOCATION * (1 + clause.shared.length + clause.cells.length + clause.states.length));
    return {
      ...this.sides(clause),
      fact: this.left.expression(clause.fact),
      shared: clause.shared.map((sides) => this.sides(sides)),
      cells: this.cells(clause.cells),
      states: clause.states.map((state) => this.expressions(state)),
      also: clause.also && this.spec(clause.also),
    };
  }

  spec({ kept, before, after }: Spec): Spec {
    return { kept, before: this.clause(before), after: after.map((outcome) => this.clause(outcome)) };
  }

  invariant({ state, next, cases, later, returns, doomed, safe }: Invariant): Invariant {
    const formula = (term: Term): Term => this.left.expression(term);
    const relations = {
      later: formula(later),
      returns: formula(returns),
      doomed: formula(doomed),
      safe: formula(safe),
    };
    return { state, next, cases: cases.map((clause) => this.clause(clause)), ...relations };
  }

  claim(claim: Claim): Claim {
    switch (claim.kind) {
      case "fact":
        return { ...claim, formula: this.left.expression(claim.formula) };
      case "values":
        return this.sides(claim);
      case "spec":
        return { ...claim, spec: this.spec(claim.spec) };
      case "terms": {
        const outcomes = claim.outcomes.map((outcome) => this.clause(outcome));
        return { ...this.sides(claim), cells: this.cells(claim.cells), outcomes };
      }
    }
  }

  sequent(goal: Sequent): Sequent {
    payForCopy(goal);
    return {
      ...goal,
      facts: this.expressions(goal.facts),
      related: goal.related.map((sides) => this.sides(sides)),
      islands: goal.islands.map((island) => ({
        ...island,
        invariant: this.invariant(island.invariant),
        pair: island.pair && this.sides(island.pair),
        state: this.expressions(island.state),
        entry: island.entry && this.expressions(island.entry),
      })),
      specs: goal.specs.map((assumed) => ({ ...assumed, spec: this.spec(assumed.spec) })),
      claim: this.claim(goal.claim),
    };
  }
}

/** The goal with new variables for those of a clause, its fact, and its shared values. The rest is the caller's to use. */
export function assume<S extends Sequent>(
  goal: S,
  clause: Outcome,
  supply: Supply,
  waits: readonly Side[] = [],
): [S, Outcome, Instance] {
  const [extended, fresh] = introduce(goal, clause.variables, supply);
  const instance = new Instance(clause.variables, fresh.map(onBothSides));
  const assumed = instance.clause(clause);
  return [withRelated(withFacts(extended, assumed.fact), assumed.shared, waits), assumed, instance];
}

export function ensureAlike(found: Term, wanted: Term, condition: string): Term[] {
  const equations = equationsBetween(found, wanted);
  ensure(equations !== undefined, condition);
  return equations;
}

/** The owned cells without those that are wanted, and the equations under which these hold what they should. */
export function takeCells(
  owned: readonly Cell[],
  wanted: readonly Cell[],
): [rest: Cell[], equations: Term[]] {
  const rest = [...owned];
  const equations = wanted.flatMap(({ side, address, contents }) => {
    spend(rest.length);
    const index = rest.findIndex((cell) => cell.side === side && cell.address === address);
    ensure(index >= 0, "cell-not-owned");
    return ensureAlike((rest.splice(index, 1)[0] as Cell).contents, contents, "contents-differ");
  });
  return [rest, equations];
}

export function sameState(one: readonly Term[], other: readonly Term[]): Term[] {
  ensure(one.length === other.length, "state-size");
  return one.map((expression, index) => test(expression, other[index] as Term));
}

/** Copies what a move gives, so that it cannot change later, and checks that it is well formed. */
export class Reader {
  #reserved: AtomSet;

  constructor({ reserved }: Scope) {
    this.#reserved = reserved;
  }

  /** The goal, in which the variables of all that has been read can no longer be new. */
  reserveIn<S extends Sequent>(goal: S): S {
    return { ...goal, scope: { ...goal.scope, reserved: this.#reserved } };
  }

  binders(variables: readonly Variable[], outer: AtomSet): [Variable[], AtomSet] {
    let inner = outer;
    const copy = Array.from(variables, (x) => {
      ensure(isAtomOf("variable", x), "not-a-variable");
      ensure(!inner.has(x), "not-new");
      [inner, this.#reserved] = [inner.with(x), this.#reserved.with(x)];
      return x;
    });
    return [copy, inner];
  }

  #cell({ side, address, contents }: Cell, scope: AtomSet): Cell {
    const { type } = ensureValue(address, scope);
    const held = type === NAME ? UNIT : type.kind === "ref" ? type.parts[0] : undefined;
    ensure(isAtom(address) && ensureValue(contents, scope).type === held, "not-a-cell");
    return { side: ensureSide(side), address, contents };
  }

  #clause(clause: Clause, outer: AtomSet, keptCount: number): [Clause, AtomSet] {
    const [variables, scope] = this.binders(clause.variables, outer);
    const shared = Array.from(clause.shared, ({ left, right }) => {
      ensure(ensureValue(left, scope).type === ensureValue(right, scope).type, "sides-differ-in-type");
      return { left, right };
    });
    const states = Array.from(clause.states, (state) =>
      Array.from(state, (term) => ensureExpression(term, INT, scope)),
    );
    ensure(states.length === keptCount, "state-size");
    const cells = Array.from(clause.cells, (cell) => this.#cell(cell, scope));
    const [left, right] = [ensureCode(clause.left, scope), ensureCode(clause.right, scope)];
    return [
      { variables, fact: ensureExpression(clause.fact, BOOL, scope), shared, cells, states, left, right },
      scope,
    ];
  }

  spec(spec: Spec, outer: AtomSet): Spec {
    const kept = Array.from(spec.kept);
    ensure(new Set(kept).size === kept.length, "island-kept-twice");
    // A name that is still to be made could be that of one island in the spec's proof, and of another at its use.
    for (const name of kept) ensure(isAtomOf("variable", name) && outer.has(name), "no-such-island");
    const [before, scope] = this.#clause(spec.before, outer, kept.length);
    const after = Array.from(spec.after, ({ also, ...given }) => {
      const [outcome, inner] = this.#clause(given, scope, kept.length);
      for (const side of BOTH)
        ensure(isValue(outcome[side]) && outcome[side].type === before[side].type, "not-a-result");
      return { ...outcome, also: also && this.spec(also, inner) };
    });
    return { kept, before, after };
  }

  invariant(invariant: Invariant, outer: AtomSet): Invariant {
    const [state, now] = this.binders(invariant.state, outer);
    const [next, both] = this.binders(invariant.next, now);
    ensure(state.length === next.length, "state-size");
    ensure(
      [...state, ...next].every(({ type }) => type === INT),
      "variable-type",
    );
    const cases = Array.from(
      invariant.cases,
      (clause) => this.#clause({ ...clause, ...onBothSides(UNIT_VALUE) }, now, 0)[0],
    );
    return {
      state,
      next,
      cases,
      later: ensureExpression(invariant.later, BOOL, both),
      returns: ensureExpression(invariant.returns, BOOL, both),
      doomed: ensureExpression(invariant.doomed, BOOL, now),
      safe: ensureExpression(invariant.safe, BOOL, now),
    };
  }
}
