// Guesses and obstacles, in words and in the user's own identifiers.
import { mapParts } from "../../../derive/terms.ts";
import {
  BOOL,
  FALSE,
  isAtom,
  TRUE,
  UNIT_VALUE,
  variable,
  type Atom,
  type Term,
} from "../../../kernel/index.ts";
import {
  all,
  any,
  BOTH,
  isScalar,
  not,
  type Cell,
  type Clause,
  type Invariant,
} from "../../../kernel/state/index.ts";
import { printTerm } from "../../../syntax/printer.ts";
import { Budget } from "../../budget.ts";
import { findModel, tidyExpression } from "../arithmetic/index.ts";
import type { InvariantGuess } from "./invariants.ts";
import type { LoopGuess } from "./loops.ts";
import { conjunctsOf } from "./matching.ts";
import { valueIn } from "./points.ts";
import type { Stuck } from "./reasoner.ts";
import { FLAGS } from "./shapes.ts";

/** The steps for shortening one formula. */
const SHORTENING = 20_000;

function disjunctsOf(formula: Term): Term[] {
  const isDisjunction = formula.kind === "if" && formula.whenTrue === TRUE && formula.whenFalse !== FALSE;
  return isDisjunction ? [formula.condition, ...disjunctsOf(formula.whenFalse)] : [formula];
}

/** The formula without the conjuncts that follow from the others. */
function shortened(formula: Term): Term {
  const shorten = (conjunction: Term, budget: Budget): Term => {
    let kept = conjunctsOf(conjunction);
    for (let index = kept.length - 1; index >= 0; index--) {
      const others = kept.toSpliced(index, 1);
      if (findModel([...others, not(kept[index] as Term)], budget).kind === "refuted") kept = others;
    }
    return all(kept);
  };
  const result = new Budget(SHORTENING).lend(SHORTENING / 2, (budget) =>
    any(disjunctsOf(formula).map((part) => shorten(part, budget))),
  );
  return result === "exhausted" ? formula : result;
}

/** Prints formulas and code with other labels for some variables, and with flags as booleans. */
class Describer {
  readonly #labels: ReadonlyMap<Term, string>;
  readonly #shown = new Map<string, Term>();

  constructor(labels: ReadonlyMap<Term, string>) {
    this.#labels = labels;
  }

  #atom(atom: Atom, asFlag: boolean): Term {
    const key = `${atom.id} ${String(asFlag)}`;
    const shown =
      this.#shown.get(key) ?? variable(this.#labels.get(atom) ?? atom.label, asFlag ? BOOL : atom.type);
    this.#shown.set(key, shown);
    return shown;
  }

  #relabelled(term: Term): Term {
    if (isAtom(term)) return this.#labels.has(term) ? this.#atom(term, false) : term;
    const [z, another] = term.variables.toArray();
    if (z === undefined || another !== undefined || !FLAGS.has(z) || term.type !== BOOL || term.kind === "if")
      return mapParts(term, (part) => this.#relabelled(part));
    const formula = term.kind === "app" && term.arg.type === BOOL ? term.arg : term;
    const [whenClear, whenSet] = [0n, 1n].map((value) => valueIn(new Map([[z, value]]), formula));
    if (whenClear === whenSet) return whenSet === true ? TRUE : FALSE;
    return whenSet === true ? this.#atom(z, true) : not(this.#atom(z, true));
  }

  code(term: Term): string {
    return printTerm(this.#relabelled(term));
  }

  formula(term: Term): string {
    const distinct = (part: Term): Term =>
      all([...new Map(conjunctsOf(part).map((each) => [printTerm(each), each])).values()]);
    return printTerm(any(disjunctsOf(this.#relabelled(tidyExpression(term))).map(distinct)));
  }
}

function cellLabel({ side, address }: Cell, cells: readonly Cell[]): string {
  const { label } = address as Atom;
  const isAmbiguous = cells.some((other) => other.side !== side && (other.address as Atom).label === label);
  return isAmbiguous ? `${side}.${label}` : label;
}

/** A variable that is all that a cell holds is called after the cell. */
function labelsIn({ cells, variables }: Clause, state: readonly Term[] = []): Map<Term, string> {
  const labels = new Map<Term, string>();
  for (const cell of cells) {
    const [only] = cell.contents.variables.toArray();
    const isOwn = only !== undefined && (variables.includes(only) || state.includes(only));
    if (isOwn && isScalar(cell.contents.type)) labels.set(only, `!${cellLabel(cell, cells)}`);
  }
  return labels;
}

function describeClause({ cells, fact }: Clause, labels: ReadonlyMap<Term, string>): string {
  const describer = new Describer(labels);
  const others = cells.flatMap((cell) => {
    const label = `!${cellLabel(cell, cells)}`;
    const isSaid = cell.contents === UNIT_VALUE || [...labels.values()].includes(label);
    return isSaid ? [] : `${label} is ${describer.code(cell.contents)}`;
  });
  const formula = shortened(fact);
  return [...others, ...(formula === TRUE && others.length > 0 ? [] : [describer.formula(formula)])].join(
    ", and ",
  );
}

function describeRelations(invariant: Invariant, labels: ReadonlyMap<Term, string>): string[] {
  const { state, next, cases } = invariant;
  const primed = next.map((z, index) => [z, `${labels.get(state[index] as Term) ?? z.label}'`] as const);
  const describer = new Describer(new Map([...labels, ...primed]));
  const tag = state.at(-1) as Atom;
  return (["later", "returns"] as const).flatMap((which) => {
    const known =
      which === "later" ? [] : conjunctsOf(invariant.later).map((part) => describer.formula(part));
    const parts = conjunctsOf(invariant[which])
      .filter((part) => part !== TRUE && (cases.length > 1 || !part.variables.has(tag)))
      .map((part) => describer.formula(part))
      .filter((text) => !known.includes(text));
    return parts.length === 0
      ? []
      : `${which === "later" ? "over time" : "over a call"}: ${parts.join(", ")}`;
  });
}

export function describeInvariant({ invariant }: InvariantGuess): string {
  const labels = invariant.cases.map((clause) => labelsIn(clause, invariant.state));
  const cases = invariant.cases.map((clause, index) => {
    // The first conjunct of each case only numbers it.
    const { fact } = clause;
    const unnumbered = fact.kind === "if" && fact.whenFalse === FALSE ? fact.whenTrue : TRUE;
    return describeClause({ ...clause, fact: unnumbered }, labels[index] ?? new Map());
  });
  return [`invariant: ${cases.join("; or ")}`, ...describeRelations(invariant, labels[0] ?? new Map())].join(
    "; ",
  );
}

export function describeSpec({ spec: { before, after }, sides, measure }: LoopGuess): string {
  const where = sides.length === BOTH.length ? "loops in step" : `loop on the ${sides.join()}`;
  const labels = labelsIn(before);
  const old = [...labels].map(([z, label]) => [z, `old ${label}`] as const);
  const ends = after.map((outcome) => {
    const results = BOTH.flatMap((side) =>
      outcome.variables.includes(outcome[side] as never) ? [[outcome[side], `${side} result`] as const] : [],
    );
    return describeClause(outcome, new Map([...old, ...results, ...labelsIn(outcome)]));
  });
  return [
    `${where}: at each call, ${describeClause(before, labels)}`,
    ends.length === 0 ? "it never ends" : `at the end, ${ends.join("; or ")}`,
    ...(measure === undefined ? [] : [`${new Describer(labels).formula(measure)} falls`]),
  ].join("; ");
}

export function describeFailure({ goal: { claim }, obstacle, guesses }: Stuck): string[] {
  const tried = guesses.map((describe) => `It was tried with ${describe()}.`);
  switch (obstacle.kind) {
    case "fact":
      return [
        `This remained to be shown: ${new Describer(new Map()).formula(claim.kind === "fact" ? claim.formula : FALSE)}.`,
        ...tried,
      ];
    case "mismatch":
      return [`On one path, ${obstacle.reason}.`, ...tried];
    case "invariant":
      return [
        `No invariant was found for ${obstacle.cells.map((cell) => `\`${cellLabel(cell, obstacle.cells)}\``).join(", ")}.`,
        ...tried,
      ];
    case "recursion":
    case "control":
    case "budget":
      return ["No spec was found for a loop or a recursive call.", ...tried];
  }
}
