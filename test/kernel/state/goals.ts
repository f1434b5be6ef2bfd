// Goals of the logic for state, reached by moves from a statement, and examples of what a move does to one.
import { refined } from "../../../src/derive/state/steps.ts";
import { NO_DEFINITIONS, withState } from "../../../src/elaborate/scope.ts";
import { elaborateTerm } from "../../../src/elaborate/terms.ts";
import {
  FALSE,
  TRUE,
  UNIT_VALUE,
  variable,
  type Atom,
  type Term,
  type Type,
} from "../../../src/kernel/index.ts";
import type { Variable } from "../../../src/kernel/index.ts";
import {
  BOTH,
  isOperation,
  machineFor,
  premisesOf,
  redexOf,
  valueOf,
} from "../../../src/kernel/state/index.ts";
import type {
  Cell,
  Clause,
  Invariant,
  Move,
  Outcome,
  Running,
  Sequent,
} from "../../../src/kernel/state/index.ts";
import type { Side, Sides, StateJudgement, StateRule, Supply } from "../../../src/kernel/state/index.ts";
import { parse } from "../../../src/syntax/combinators.ts";
import { STATE_LEXER, term as termGrammar } from "../../../src/syntax/grammar.ts";
import { printTerm } from "../../../src/syntax/printer.ts";
import { readStatement } from "../../state/reading.ts";
import { ACCEPTED, refusalOf, type Example } from "../example.ts";

export interface StateExample extends Example {
  /** The rule that it is an instance of, and whether that applies. */
  readonly instance?: { readonly rule: StateRule; readonly applies: boolean };
}

function labelled(labels: readonly string[]): Supply {
  const waiting = [...labels];
  return (label, type) => variable(waiting.shift() ?? label, type);
}

/** What it claims, after the facts that `before` lacks. */
function summaryOf(goal: StateJudgement, before: StateJudgement): string {
  const sides = ({ left, right }: Sides, symbol: string) =>
    `${printTerm(left)} ${symbol} ${printTerm(right)}`;
  if (goal.relation !== "sequent") return sides(goal, "≈");
  const facts = goal.facts
    .slice(before.relation === "sequent" ? before.facts.length : 0)
    .map((fact) => printTerm(fact));
  const assumed = facts.length === 0 ? "" : `${facts.join(", ")} ⊢ `;
  const { claim } = goal;
  if (claim.kind === "fact") return assumed + printTerm(claim.formula);
  if (claim.kind === "spec") return `${assumed}spec ${sides(claim.spec.before, "~")}`;
  if (claim.kind === "values") return `${assumed}values ${sides(claim, "~")}`;
  const cells = claim.cells.map(
    ({ side, address, contents }) => `${side} ${printTerm(address)} ↦ ${printTerm(contents)}`,
  );
  return assumed + sides(claim, "~") + (cells.length === 0 ? "" : ` [${cells.join(", ")}]`);
}

export class Goal {
  readonly judgement: StateJudgement;
  readonly #extra: readonly Atom[];

  constructor(judgement: StateJudgement, extra: readonly Atom[] = []) {
    this.judgement = judgement;
    this.#extra = extra;
  }

  get sequent(): Sequent<Running> {
    return this.judgement as Sequent<Running>;
  }

  /** The same goal, where text may mention these too. */
  knowing(...atoms: Atom[]): Goal {
    return new Goal(this.judgement, [...this.#extra, ...atoms]);
  }

  term(text: string, type?: Type): Term {
    const goal = this.judgement;
    const inScope = goal.relation === "sequent" ? [goal.scope.atoms] : [goal.names, goal.variables];
    const atoms = [...inScope.flatMap((set): Atom[] => set.toArray()), ...this.#extra];
    const tree = parse(termGrammar, STATE_LEXER, text);
    return elaborateTerm(
      { tree, atoms: new Map(atoms.map((x) => [x.label, x])) },
      withState(NO_DEFINITIONS),
      type,
    );
  }

  atom(label: string): Variable {
    return this.term(label) as Variable;
  }

  /** The value of an expression. */
  value(text: string): Term {
    return valueOf(this.term(text));
  }

  sides(left: string, right: string = left): Sides {
    return { left: this.term(left), right: this.term(right) };
  }

  cell(side: Side, address: string, contents: string): Cell {
    return { side, address: this.term(address), contents: this.term(contents) };
  }

  /** A premise of a move, whose new variables get the labels. */
  premise(index: number, move: Move, ...labels: string[]): Goal {
    return new Goal(refined(this.judgement, move, labelled(labels)).premises.at(index)!, this.#extra);
  }

  after(move: Move, ...labels: string[]): Goal {
    return this.premise(-1, move, ...labels);
  }

  /** With each side run as far as it goes. What it makes gets the labels. */
  ran(...labels: string[]): Goal {
    for (const side of BOTH) {
      const machine = machineFor(this.sequent, side);
      machine.run(100);
      if (machine.steps > 0) return this.after({ rule: "run", side, steps: machine.steps }).ran(...labels);
      const redex = redexOf(this.sequent.claim[side]);
      if (redex.kind === "nu" || isOperation(redex, "ref"))
        return this.after({ rule: "allocate", side }, ...labels.slice(0, 1)).ran(...labels.slice(1));
    }
    return this;
  }

  /** `premises` are summed up as `summaryOf` does it. */
  gives(move: Move, ...premises: string[]): StateExample {
    const outcome = () => {
      let found: readonly StateJudgement[] = [];
      const refusal = refusalOf(() => (found = premisesOf(this.judgement, { ...move })));
      if (refusal !== ACCEPTED) return refusal;
      return `gives ${found.map((premise) => summaryOf(premise, this.judgement)).join(" | ")}`;
    };
    const instance = { rule: move.rule, applies: true };
    return { title: this.#title(move), expected: `gives ${premises.join(" | ")}`, outcome, instance };
  }

  refuses(expected: string, move: Move, supply?: Supply): StateExample {
    const outcome = () => refusalOf(() => premisesOf(this.judgement, { ...move }, supply));
    return { title: this.#title(move), expected, outcome, instance: { rule: move.rule, applies: false } };
  }

  #title({ rule }: Move): string {
    return `${rule} on ${summaryOf(this.judgement, this.judgement)}`;
  }
}

export function stated(text: string): Goal {
  return new Goal(readStatement(text));
}

/** The sequent for a statement. */
export function related(text: string): Goal {
  return stated(text).after({ rule: "relate" });
}

/** The goal that the two sides of a statement, which are values, are related. */
export function values(text: string): Goal {
  const goal = related(text);
  const { left, right } = goal.sequent.claim;
  return goal.after({ rule: "exit", choice: 0, values: [{ left, right }] });
}

export function clause(parts: Partial<Outcome> = {}): Clause {
  return {
    variables: [],
    fact: TRUE,
    shared: [],
    cells: [],
    states: [],
    left: UNIT_VALUE,
    right: UNIT_VALUE,
    ...parts,
  };
}

export function invariant(parts: Partial<Invariant> = {}): Invariant {
  return {
    state: [],
    next: [],
    cases: [clause()],
    later: TRUE,
    returns: TRUE,
    doomed: FALSE,
    safe: TRUE,
    ...parts,
  };
}
