// The shape of some terms and cells: what is left when their integers, booleans, lists and newer atoms are taken out.
// Goals of one shape are instances of one clause.
import { freeAtoms, mapParts, subtermsOf } from "../../../derive/terms.ts";
import {
  BOOL,
  FALSE,
  INT,
  integer,
  isAtom,
  isValue,
  sameTerm,
  TRUE,
  UNIT_VALUE,
  variable,
} from "../../../kernel/index.ts";
import type { Atom, AtomSet, Term, Variable } from "../../../kernel/index.ts";
import {
  all,
  binary,
  BOTH,
  equationsBetween,
  expressionOf,
  Instance,
  isOperation,
  isScalar,
  onBothSides,
  opposite,
  valueOf,
} from "../../../kernel/state/index.ts";
import type { Cell, Clause, Side, Sides } from "../../../kernel/state/index.ts";
import type { Model } from "../arithmetic/index.ts";
import { isShared, ownedCell, relatedTo } from "./cells.ts";
import type { TermsGoal } from "./sides.ts";

/** Whether the facts of a goal settle a formula. */
export type Decide = (formula: Term) => boolean | undefined;

/** What a shape is taken of. */
export interface Subject {
  readonly terms?: Partial<Record<Side, Term | undefined>>;
  /** Owned cells. Only their addresses are read. */
  readonly cells: readonly Cell[];
  readonly states?: readonly (readonly Term[])[];
  /** The atoms that are the same in every instance. */
  readonly fixed: AtomSet;
  readonly decide: Decide;
  /** Variables that are bound outside the clause, with their values. */
  readonly given?: readonly Hole[];
}

/** An integer or a boolean that was taken out. */
interface Leaf {
  readonly value: Term;
  readonly label: string;
  /** Whether it is in one of the subject's cells, under nothing but pairs. Every shape of those cells then has it. */
  readonly isDirect: boolean;
}

/** Anything else that was taken out. */
interface Hole extends Sides {
  readonly variable: Variable;
  readonly isShared: boolean;
}

function suffixesOf(list: Term): Term[] {
  const suffixes = [list];
  for (let rest = list; isOperation(rest, "cons") && rest.arg.kind === "pair";)
    suffixes.push((rest = rest.arg.right));
  return suffixes;
}

function listsIn(term: Term): Term[] {
  return term.type.kind === "list" && isValue(term) ? suffixesOf(term) : subtermsOf(term).flatMap(listsIn);
}

/** One look at a goal. */
export class Survey {
  readonly leaves: Leaf[] = [];
  readonly holes: Hole[] = [];
  /** Equal for two surveys just when they have one shape. */
  readonly key: string;
  /** With a variable for each leaf and hole. It is made only if asked for. */
  readonly template: Omit<Clause, "variables" | "fact" | "shared">;
  readonly placeholders: Variable[] = [];
  readonly #goal: TermsGoal;
  readonly #fixed: AtomSet;
  readonly #builds: boolean;
  readonly #decide: Decide;
  readonly #words: (string | number)[] = [];
  readonly #bound: Atom[] = [];
  readonly #lists: Record<Side, Term[]>;
  readonly #cells: Pick<Cell, "side" | "address">[];
  #label = "x";

  constructor(
    goal: TermsGoal,
    { terms = {}, cells, states = [], fixed, decide, given = [] }: Subject,
    builds: boolean = false,
  ) {
    [this.#goal, this.#fixed, this.#builds, this.#cells] = [goal, fixed, builds, [...cells]];
    this.#decide = decide;
    this.holes.push(...given);
    const contentsOf = ({ side, address }: Pick<Cell, "side" | "address">): Term =>
      ownedCell(goal, side, address)?.contents ?? UNIT_VALUE;
    const lists = (side: Side): Term[] =>
      [terms[side] ?? UNIT_VALUE, ...cells.filter((cell) => cell.side === side).map(contentsOf)].flatMap(
        listsIn,
      );
    this.#lists = { left: lists("left"), right: lists("right") };
    const [left, right] = BOTH.map((side) => this.#visit(terms[side] ?? UNIT_VALUE, side, false)) as [
      Term,
      Term,
    ];
    const patterns: Cell[] = [];
    // The list grows with each newer cell that is found.
    for (const [index, { side, address }] of this.#cells.entries()) {
      this.#label = (address as Atom).label;
      const contents = this.#visit(contentsOf({ side, address }), side, index < cells.length);
      patterns.push({ side, address: this.#visit(address, side, false), contents });
    }
    this.#label = "z";
    const marks = states.map((state) => state.map((part) => this.#visit(valueOf(part), "left", false)));
    this.template = { left, right, cells: patterns, states: marks };
    this.key = this.#words.join(" ");
    this.holes.splice(0, given.length);
  }

  #visit(term: Term, side: Side, isDirect: boolean): Term {
    const level = isAtom(term) ? this.#bound.lastIndexOf(term) : -1;
    if (level >= 0) return this.#word(`b${level}`, term);
    if (isScalar(term.type) && isValue(term)) return this.#leaf(term, isDirect);
    const isLiteral = this.#bound.length > 0 && term.kind === "constant";
    if (!isLiteral && this.#isCommonList(term, side)) return this.#hole(onBothSides(term), true);
    if (isAtom(term))
      return this.#fixed.has(term) ? this.#word(`a${term.id}`, term) : this.#newer(term, side);
    if (term.kind === "constant") return this.#word(String(term.label), term);
    this.#words.push(term.kind);
    const isBinder = term.kind === "lam" || term.kind === "nu";
    if (isBinder) this.#bound.push(term.binder);
    const visit = (part: Term): Term => this.#visit(part, side, isDirect && term.kind === "pair");
    const result = this.#builds ? mapParts(term, visit) : (subtermsOf(term).forEach(visit), term);
    if (isBinder) this.#bound.pop();
    return result;
  }

  #word(word: string, term: Term): Term {
    this.#words.push(word);
    return term;
  }

  #leaf(value: Term, isDirect: boolean): Term {
    this.leaves.push({ value, isDirect, label: this.#label });
    if (this.#builds) this.placeholders.push(variable(this.#label, value.type));
    return this.#word(value.type === INT ? "int" : "bool", this.placeholders.at(-1) ?? value);
  }

  /** A list of public values that the other side has too, or that no list there could be compared with. */
  #isCommonList(term: Term, side: Side): boolean {
    if (term.type.kind !== "list" || !isValue(term)) return false;
    const others = this.#lists[opposite(side)].filter(({ type }) => type === term.type);
    const isPublic = freeAtoms(term)
      .toArray()
      .every(
        (atom) => this.#goal.scope.atoms.has(atom) && (isScalar(atom.type) || isShared(this.#goal, atom)),
      );
    return isPublic && (others.length === 0 || others.some((other) => this.#isSame(other, term)));
  }

  #isSame(one: Term, other: Term): boolean {
    const equations = equationsBetween(one, other);
    return equations !== undefined && (equations.length === 0 || this.#decide(all(equations)) === true);
  }

  #hole({ left, right }: Sides, shared: boolean): Term {
    let index = this.holes.findIndex(
      (hole) => this.#isSame(hole.left, left) && this.#isSame(hole.right, right),
    );
    if (index < 0)
      index =
        this.holes.push({
          left,
          right,
          isShared: shared,
          variable: variable(isAtom(left) ? left.label : "l", left.type),
        }) - 1;
    return this.#word(`${shared ? "s" : "p"}${index}`, (this.holes[index] as Hole).variable);
  }

  #newer(atom: Atom, side: Side): Term {
    const pair = relatedTo(this.#goal, side, atom);
    const isListed = this.#cells.some((cell) => cell.side === side && cell.address === atom);
    if (pair === undefined && !isListed && ownedCell(this.#goal, side, atom))
      this.#cells.push({ side, address: atom });
    return this.#hole(pair ?? onBothSides(atom), pair !== undefined);
  }
}

/** A boolean is held as an integer that is 0 or 1, so that one kind of guess serves both. */
export function flagOf(z: Term): Term {
  return binary("lt", integer(0n), z);
}

/** The integer for a leaf. For a boolean that is neither a literal nor a flag, the formula to decide first. */
export function integerFor(value: Term, decide: Decide): Term {
  const expression = expressionOf(value);
  if (value.type === INT) return expression;
  const z =
    isOperation(expression, "lt") && expression.arg.kind === "pair" ? expression.arg.right : undefined;
  if (z?.kind === "variable" && FLAGS.has(z) && sameTerm(flagOf(z), expression)) return z;
  const holds = value === TRUE || value === FALSE ? value === TRUE : decide(expression);
  return holds === undefined ? expression : integer(holds ? 1n : 0n);
}

/** The variables that stand for booleans, in guesses and in the goals that assume those. */
export const FLAGS = new WeakSet<Term>();

/** Where a leaf goes in a clause. */
export interface Slot {
  readonly variable: Variable;
  /** Its value in every instance so far, if that was one and the same. */
  constant: Term | undefined;
}

export function newSlot({ label, value }: Pick<Leaf, "label" | "value">, constant?: Term): Slot {
  const z = variable(label, INT);
  if (value.type === BOOL) FLAGS.add(z);
  return { variable: z, constant };
}

/** All the instances of one shape that have been met. */
export class Shape {
  readonly key: string;
  readonly slots: readonly Slot[];
  readonly samples: Model[] = [];
  readonly #first: Survey;

  /** `direct` are the slots for the direct leaves, if other shapes share them. */
  constructor(goal: TermsGoal, subject: Subject, direct?: readonly Slot[]) {
    this.#first = new Survey(goal, subject, true);
    this.key = this.#first.key;
    const shared = [...(direct ?? [])];
    this.slots = this.#first.leaves.map((leaf) => {
      const isFixed = freeAtoms(leaf.value).isSubsetOf(subject.fixed);
      return (leaf.isDirect ? shared.shift() : undefined) ?? newSlot(leaf, isFixed ? leaf.value : undefined);
    });
  }

  get varying(): Variable[] {
    return this.slots.flatMap((slot) => (slot.constant === undefined ? [slot.variable] : []));
  }

  get holes(): Variable[] {
    return this.#first.holes.map((hole) => hole.variable);
  }

  get shared(): Variable[] {
    return this.#first.holes.flatMap((hole) => (hole.isShared ? [hole.variable] : []));
  }

  /** The slots that cannot stay constant, in view of another instance. */
  outgrown({ leaves }: Survey): Slot[] {
    return this.slots.filter(
      ({ constant }, index) => constant && !sameTerm(constant, (leaves[index] as Leaf).value),
    );
  }

  /** The clause, whose variables are these integers and then the holes. */
  clause(integers: readonly Variable[], fact: Term): Clause {
    const { template, placeholders } = this.#first;
    const values = this.slots.map(({ variable: z, constant }) =>
      onBothSides(constant ?? (FLAGS.has(z) ? valueOf(flagOf(z)) : z)),
    );
    const shared = this.shared.map(onBothSides);
    return new Instance(placeholders, values).clause({
      ...template,
      variables: [...integers, ...this.holes],
      fact,
      shared,
    });
  }
}
