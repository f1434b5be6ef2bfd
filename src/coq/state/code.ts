// The parts of a sequent, as metatheory/State/Sequents.v has them.
// Variables are written by their levels, which stay the same throughout a proof, and Replay.v turns those into indices.
import type { Atom, Term } from "../../kernel/index.ts";
import { isArithmetic, isComparison, isOperation, operatorOf } from "../../kernel/state/index.ts";
import type {
  Cell,
  Clause,
  Invariant,
  Operation,
  Outcome,
  Scope,
  Side,
  Sides,
  Spec,
} from "../../kernel/state/index.ts";
import { ARITHMETIC, compound, RELATIONS, unwritable, type Programs } from "./programs.ts";
import { integer, list, option, tuple, type Expression, type Source } from "./source.ts";

export function side(which: Side): Expression {
  return which === "left" ? "Left" : "Right";
}

function operandsOf(term: Term): readonly [Term, Term] {
  const operands = term.kind === "test" ? term : (term as Operation).arg;
  if (operands.kind !== "test" && operands.kind !== "pair") return unwritable("that expression");
  return [operands.left, operands.right];
}

/** Writes what lies in one scope. */
export class Coder {
  readonly #programs: Programs;
  readonly #source: Source;
  /** The oldest first. */
  readonly #atoms: readonly Atom[];

  private constructor(programs: Programs, atoms: readonly Atom[]) {
    this.#programs = programs;
    this.#source = programs.source;
    this.#atoms = atoms;
  }

  static of(programs: Programs, { order }: Scope): Coder {
    const atoms: Atom[] = [];
    for (let at = order; at !== undefined; at = at.earlier) atoms.push(at.atom);
    return new Coder(programs, atoms.reverse());
  }

  under(variables: readonly Atom[]): Coder {
    return new Coder(this.#programs, [...this.#atoms, ...variables]);
  }

  #level(atom: Term): number {
    const level = this.#atoms.lastIndexOf(atom as Atom);
    return level < 0 ? unwritable("an atom that is out of scope") : level;
  }

  index(atom: Atom): number {
    return this.#atoms.length - 1 - this.#level(atom);
  }

  #number(term: Term): Expression {
    const label = operatorOf(term);
    if (term.kind === "constant" && typeof term.label === "bigint")
      return this.#source.apply("NLit", integer(term.label));
    if (isOperation(term, "length")) return this.#source.apply("NLength", this.#level(term.arg));
    if (!isArithmetic(label)) return this.#source.apply("NVar", this.#level(term));
    return this.#source.apply(
      "NBin",
      ARITHMETIC[label],
      ...operandsOf(term).map((part) => this.#number(part)),
    );
  }

  #formula(term: Term): Expression {
    const formulas = (head: string, parts: readonly Term[]): Expression =>
      this.#source.apply(head, ...parts.map((part) => this.#formula(part)));
    const label = operatorOf(term);
    if (term.type.kind !== "bool") return unwritable("that formula");
    if (term.kind === "constant") return this.#source.apply("PLit", String(term.label));
    if (term.kind === "if") return formulas("PCond", [term.condition, term.whenTrue, term.whenFalse]);
    if (term.kind === "test" && term.left.type.kind === "bool") return formulas("PSame", operandsOf(term));
    if (term.kind !== "test" && !isComparison(label)) return this.#source.apply("PVar", this.#level(term));
    const relation = isComparison(label) ? RELATIONS[label] : "Eq";
    return this.#source.apply("PCompare", relation, ...operandsOf(term).map((part) => this.#number(part)));
  }

  /** `binders` has those that have been passed, the innermost last. */
  #code(term: Term, binders: Atom[]): Expression {
    const source = this.#source;
    const isAtom = term.kind === "name" || term.kind === "variable";
    if (isAtom && binders.includes(term))
      return source.apply("KBound", binders.length - 1 - binders.lastIndexOf(term));
    const expression = isOperation(term, "known")
      ? term.arg
      : isAtom || term.kind === "constant"
        ? term
        : undefined;
    if (expression?.type.kind === "int") return source.apply("KNum", this.#number(expression));
    if (expression?.type.kind === "bool") return source.apply("KProp", this.#formula(expression));
    if (isAtom) return source.apply("KVar", this.#level(term));
    if (term.kind === "constant" && term.type.kind !== "arrow")
      return term.type.kind === "unit" ? "KUnit" : "KNil";
    if (term.kind !== "lam" && term.kind !== "nu")
      return compound(source, "K", term, (part) => this.#code(part, binders));
    binders.push(term.binder);
    const body = this.#code(term.body, binders);
    binders.pop();
    return source.apply(term.kind === "lam" ? "KLam" : "KNu", body);
  }

  number(term: Term): Expression {
    return this.#source.apply("num_in", this.#atoms.length, this.#number(term));
  }

  formula(term: Term): Expression {
    return this.#source.apply("prop_in", this.#atoms.length, this.#formula(term));
  }

  code(term: Term): Expression {
    return this.#source.apply("code_in", this.#atoms.length, this.#code(term, []));
  }

  sides({ left, right }: Sides): Expression {
    if (left === right) return this.#source.apply("twice", this.code(left));
    return tuple(this.code(left), this.code(right));
  }

  link(sides: Sides): Expression {
    if (sides.left.type !== sides.right.type) return unwritable("a pair of values of two types");
    return tuple(this.#programs.type(sides.left.type), this.sides(sides));
  }

  /** Coq has the newest variable first, here and in a state. */
  values(values: readonly Sides[]): Expression {
    return list(values.map((sides) => this.sides(sides)).reverse());
  }

  state(state: readonly Term[]): Expression {
    return list(state.map((term) => this.number(term)).reverse());
  }

  kept(names: readonly Atom[]): Expression {
    return list(names.map((name) => this.number(name)));
  }

  cells(cells: readonly Cell[]): Expression {
    return list(
      cells.map((cell) => tuple(side(cell.side), this.code(cell.address), this.code(cell.contents))),
    );
  }

  #clause(clause: Clause, hasTerms: boolean): Expression {
    const inside = this.under(clause.variables);
    return this.#source.apply(
      "Clause",
      clause.variables.length,
      inside.formula(clause.fact),
      list(clause.shared.map((sides) => inside.link(sides))),
      inside.cells(clause.cells),
      list(clause.states.map((state) => inside.state(state))),
      hasTerms ? inside.sides(clause) : "(twice KUnit)",
    );
  }

  outcomes(outcomes: readonly Outcome[]): Expression {
    const also = ({ variables, also }: Outcome): Expression =>
      option(also && this.under(variables).spec(also));
    return list(outcomes.map((outcome) => tuple(this.#clause(outcome, true), also(outcome))));
  }

  spec({ kept, before, after }: Spec): Expression {
    const outcomes = this.under(before.variables).outcomes(after);
    return this.#source.apply("Spec", this.kept(kept), this.#clause(before, true), outcomes);
  }

  invariant({ state, next, cases, later, returns, doomed, safe }: Invariant): Expression {
    if (state.length !== next.length) return unwritable("a state that changes its size");
    const now = this.under(state);
    const both = now.under(next);
    const formulas = [both.formula(later), both.formula(returns), now.formula(doomed), now.formula(safe)];
    const choices = list(cases.map((clause) => now.#clause(clause, false)));
    return this.#source.apply("Invariant", state.length, choices, ...formulas);
  }
}
