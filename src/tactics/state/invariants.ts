// From an invariant as a person states it to the kernel's, which has a state of integers.
import { tidyExpression } from "../../auto/state/arithmetic/index.ts";
import { islandOwning } from "../../auto/state/prove/cells.ts";
import { subtermsOf } from "../../derive/terms.ts";
import { BOOL, conditional, FALSE, INT, integer, NAME, test, TRUE, UNIT_VALUE } from "../../kernel/index.ts";
import { variable, type Atom, type Term, type Type, type Variable } from "../../kernel/index.ts";
import {
  all,
  any,
  expressionOf,
  formulaAt,
  implies,
  not,
  transition,
  valueOf,
} from "../../kernel/state/index.ts";
import type { Cell, Invariant, Running, Sequent } from "../../kernel/state/index.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import { ClauseBuilder } from "./clauses.ts";
import type { Moment, Vocabulary } from "./formulas.ts";
import { labelsIn, ownedCell } from "./naming.ts";
import type { Auxiliary, Relation, StatedInvariant } from "./syntax.ts";

/** One integer of the state: the contents of a cell, with 1 for `true`, or an auxiliary value. */
interface Component {
  readonly old: Variable;
  readonly next: Variable;
  /** What it is at the start. For a boolean cell, a formula. */
  readonly start: Term;
}

const [ZERO, ONE] = [integer(0n), integer(1n)];
const MOST_SAMPLES = 500;

const cellsOfStates = new WeakMap<Variable, Term>();

/** The cell whose contents an integer of a stated invariant's state stands for. */
export function cellOfState(z: Variable): Term | undefined {
  return cellsOfStates.get(z);
}

/** The contents of the goal's own cells. */
export function presentMoment(goal: Sequent): Moment {
  return { contentsOf: (cell) => ownedCell(goal, cell)?.contents };
}

function literalsIn(term: Term): bigint[] {
  return term.kind === "constant" && typeof term.label === "bigint"
    ? [term.label]
    : subtermsOf(term).flatMap(literalsIn);
}

/**
 * That no return leads to a doomed state. This tries each integer at what it was and around the formulas' literals,
 * which is exact for booleans and for integers that only count phases. The kernel checks the result.
 */
function safeStates(invariant: Invariant, components: readonly Component[]): Term {
  if (invariant.doomed === FALSE) return TRUE;
  const literals = [invariant.later, invariant.returns].flatMap(literalsIn);
  const around = [...new Set(literals.flatMap((n) => [n - 1n, n, n + 1n]))].map(integer);
  let samples: Term[][] = [[]];
  for (const { old, start } of components) {
    const tried = start.type === BOOL ? [ZERO, ONE] : [old, ...around];
    samples = samples.flatMap((state) => tried.map((value) => [...state, value])).slice(0, MOST_SAMPLES);
  }
  const dooms = samples.map((to) =>
    all([formulaAt(invariant, "doomed", to), transition(invariant, "returns", invariant.state, to)]),
  );
  return tidyExpression(not(any([invariant.doomed, ...dooms])));
}

export interface Established {
  readonly invariant: Invariant;
  /** An expression for each integer of the state, or a formula for one that stands for a boolean. */
  readonly start: readonly Term[];
}

/** It owns the cells and names that it mentions. */
export function invariantOf(
  stated: StatedInvariant,
  goal: Sequent<Running>,
  identifiers: Vocabulary,
): Established {
  const labels = labelsIn(goal);
  const present = presentMoment(goal);
  const auxiliaries = new Map<Term, Auxiliary>(
    stated.auxiliaries.map((each) => [variable(each.word.text, identifiers.type(each.type)), each]),
  );
  const vocabulary = identifiers.with([...auxiliaries].map(([x, { word }]) => [word.text, x as Atom]));
  const labelOf = (key: Term): string => `${labels.get(key as Atom) ?? ""}0`;

  const mentioned = new Set<Cell>();
  const owned = (address: Term): Cell | undefined => {
    const cell = ownedCell(goal, address);
    if (cell !== undefined && islandOwning(goal, cell.side, cell.address) !== undefined) {
      const message = `\`${labels.get(address as Atom) ?? ""}\` is the caller's, or belongs to an invariant already`;
      fail("not-private", message, stated, "A cell has one invariant. Say all about it where it is made.");
    }
    if (cell !== undefined) mentioned.add(cell);
    return cell;
  };

  const components = new Map<Term, Component>();
  const component = (key: Term, label: string, start: Term): Component => {
    const made = components.get(key) ?? { old: variable(label, INT), next: variable(label, INT), start };
    components.set(key, made);
    if (!auxiliaries.has(key)) cellsOfStates.set(made.old, key);
    return made;
  };
  for (const [x, { word, start }] of auxiliaries)
    if (start !== undefined && x.type !== INT)
      fail("not-a-formula", "only an integer has a first value", word, "Number the cases.");
    else if (start !== undefined) component(x, word.text, identifiers.integer(start, present));

  const stateAt = (time: "old" | "next", at: Range, old?: Moment): Moment => ({
    old,
    contentsOf(address) {
      const contents = owned(address)?.contents;
      if (contents === undefined) return undefined;
      if (contents.type !== INT && contents.type !== BOOL) {
        const advice = "Give each case a number with `some k := 0`, and speak of `k` here.";
        fail("not-a-formula", "a relation reads only cells that hold an integer or a boolean", at, advice);
      }
      const x = component(address, labelOf(address), expressionOf(contents))[time];
      return contents.type === INT ? x : valueOf(test(x, ONE));
    },
    meaningOf(atom) {
      const word = auxiliaries.get(atom)?.word.text;
      if (word !== undefined && !components.has(atom))
        fail("not-a-formula", `\`${word}\` has no first value`, at, `Give it one: \`some ${word} := 0\`.`);
      return word === undefined ? undefined : components.get(atom)?.[time];
    },
  });
  const relation = (which: Relation): Term[] =>
    stated.relations
      .filter(([name]) => name === which)
      .map(([, tree]) => {
        const old = stateAt("old", tree);
        return vocabulary.formula(
          tree,
          which === "doomed" || which === "safe" ? old : stateAt("next", tree, old),
        );
      });
  const [later, returns, doomed, safe] = [
    all(relation("later")),
    all(relation("returns")),
    any(relation("doomed")),
    relation("safe"),
  ];

  const unfinished = stated.cases.map((assertions) => {
    const builder = new ClauseBuilder();
    const values = new Map<Term, Term>();
    const anyFor = (key: Term, label: string, type: Type): Term => {
      const state = components.get(key)?.old;
      let value = values.get(key);
      if (value !== undefined) return value;
      value = state !== undefined && type === INT ? state : builder.anyValue(label, type);
      if (state !== undefined && type === BOOL)
        builder.facts.push(conditional(value, test(state, ONE), test(state, ZERO)));
      values.set(key, value);
      return value;
    };
    const contentsOf = ({ address, contents }: Cell): Term =>
      address.type === NAME ? UNIT_VALUE : anyFor(address, labelOf(address), contents.type);
    const now: Moment = {
      contentsOf(address) {
        const cell = owned(address);
        return cell && contentsOf(cell);
      },
      meaningOf: (atom) => (auxiliaries.has(atom) ? anyFor(atom, atom.label, atom.type) : undefined),
    };
    for (const assertion of assertions) builder.assert(assertion, vocabulary, now);
    return () =>
      builder.clause(
        [...mentioned].map((cell) => {
          if (!values.has(cell.address)) builder.leaveOpen(contentsOf(cell));
          return { ...cell, contents: contentsOf(cell) };
        }),
      );
  });

  const parts = [...components.values()];
  const [state, next] = [parts.map(({ old }) => old), parts.map((part) => part.next)];
  const plain = {
    state,
    next,
    cases: unfinished.map((finish) => finish()),
    later,
    returns,
    doomed,
    safe: TRUE,
  };
  const staysDoomed = doomed === FALSE ? TRUE : implies(doomed, formulaAt(plain, "doomed", next));
  const invariant = { ...plain, later: all([later, staysDoomed]) };
  return {
    invariant: { ...invariant, safe: safe.length > 0 ? all(safe) : safeStates(invariant, parts) },
    start: parts.map(({ start }) => start),
  };
}
