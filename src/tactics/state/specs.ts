// From what `induction` says to a spec of the kernel: the calls in focus, with variables for whatever changes.
import { islandOwning, reachableCells } from "../../auto/state/prove/cells.ts";
import type { Bound } from "../../derive/patterns.ts";
import { subtermsOf } from "../../derive/terms.ts";
import { isValue, NAME, occursFree, pair, UNIT_VALUE, variable } from "../../kernel/index.ts";
import type { Atom, Term, Type, Variable } from "../../kernel/index.ts";
import { all, BOTH, equationsBetween, Instance } from "../../kernel/state/index.ts";
import { isOperation, isScalar, onBothSides, redexOf, replaceFocus } from "../../kernel/state/index.ts";
import type { Cell, Clause, Island, Outcome, Side, Sides, Spec } from "../../kernel/state/index.ts";
import { fail } from "../../syntax/problem.ts";
import type { RecursiveCall } from "./calls.ts";
import { ClauseBuilder, type Assertion } from "./clauses.ts";
import type { TermsGoal } from "./driving.ts";
import type { Moment, Vocabulary } from "./formulas.ts";
import { anyState, reopened } from "./kept.ts";
import { atomsIn, handleOf, labelsIn, ownedCell } from "./naming.ts";
import type { StatedSpec } from "./syntax.ts";

export type Calls = Partial<Record<Side, RecursiveCall>>;

export interface Generalised {
  readonly spec: Spec;
  readonly measure: Term | undefined;
  /** The first values of the auxiliary variables. */
  readonly defaults: ReadonlyMap<Variable, Term>;
}

/** Whether some code does more with a cell than read it. */
function mayAssign(code: Term, cell: Atom): boolean {
  if (!occursFree(cell, code) || (isOperation(code, "get") && code.arg === cell)) return false;
  return code === cell || subtermsOf(code).some((part) => mayAssign(part, cell));
}

/** An outcome for a side that has ended already. A use of the spec leaves that side alone, so the outcome must say what it is. */
function endedIn(outcome: Outcome, side: Side, value: Term): Outcome {
  const result = outcome[side];
  const x = outcome.variables.find((each) => each === result && !isScalar(each.type));
  if (x !== undefined) return new Instance([x], [{ ...onBothSides(x), [side]: value }]).clause(outcome);
  const equations = equationsBetween(value, result) ?? [];
  return { ...outcome, fact: all([outcome.fact, ...equations]) };
}

/** The items speak of a cell of this island, which must be opened first. */
export class Closed extends Error {
  readonly island: Island;

  constructor(island: Island) {
    super("an island is closed");
    this.island = island;
  }
}

/** What a result is called: with a prime on the right, if both sides have one. */
function resultWord(side: Side, sides: readonly Side[]): string {
  return side === "right" && sides.length > 1 ? "result'" : "result";
}

class Generalisation {
  readonly #stated: StatedSpec;
  readonly #goal: TermsGoal;
  readonly #calls: Calls;
  readonly #sides: readonly Side[];
  readonly #labels: ReadonlyMap<Atom, string>;
  readonly #before = new ClauseBuilder();
  #vocabulary: Vocabulary;
  /** For the atom of each parameter and auxiliary value: what it is in the goal, and in the spec. */
  readonly #actual = new Map<Term, Term>();
  readonly #general = new Map<Term, Term>();
  readonly #defaults = new Map<Variable, Term>();
  /** What each cell holds before the calls, if it may change. */
  readonly #varying = new Map<Cell, Term>();
  readonly #reachable: readonly Cell[];
  readonly #mentioned = new Set<Cell>();
  readonly #terms = { left: UNIT_VALUE as Term, right: UNIT_VALUE as Term };

  constructor(stated: StatedSpec, goal: TermsGoal, calls: Calls, vocabulary: Vocabulary) {
    this.#stated = stated;
    this.#goal = goal;
    this.#calls = calls;
    this.#sides = BOTH.filter((side) => calls[side] !== undefined);
    this.#labels = labelsIn(goal);
    this.#vocabulary = vocabulary;
    const listed = new Set(stated.varying.map(({ text }) => text));
    const parameters = new Map<string, Atom>();
    for (const side of this.#sides) {
      const call = calls[side] as RecursiveCall;
      const values = call.parameters.map(({ bound, value, changes }) =>
        this.#parameter(bound, value, parameters, (label) => changes || listed.has(label)),
      );
      this.#terms[side] = call.at(values);
    }
    this.#reachable = this.#sides.flatMap((side) => reachableCells(goal, side, [this.#terms[side]]));
    for (const cell of goal.claim.cells) {
      const code = [
        this.#terms[cell.side],
        ...this.#reachable.filter(({ side }) => side === cell.side).map(({ contents }) => contents),
      ];
      const varies =
        listed.has(this.#labelOf(cell)) || code.some((term) => mayAssign(term, cell.address as Atom));
      if (varies && cell.address.type !== NAME)
        this.#varying.set(cell, this.#anyContents(this.#before, cell));
    }
    for (const word of stated.varying)
      if (!parameters.has(word.text) && !goal.claim.cells.some((cell) => this.#labelOf(cell) === word.text))
        fail(
          "unknown-identifier",
          `\`${word.text}\` is no parameter of the call, and no cell of the goal`,
          word,
          "Leave it out.",
        );
    this.#vocabulary = vocabulary.with(parameters);
    for (const { word, type, start } of stated.auxiliaries) {
      const x = this.#before.variable(word.text, vocabulary.type(type));
      if (start !== undefined) this.#defaults.set(x, this.#vocabulary.value(start, this.#inGoal(), x.type));
      this.#vocabulary = this.#vocabulary.with([[word.text, x]]);
    }
  }

  #labelOf(cell: Cell): string {
    return this.#labels.get(handleOf(cell, this.#goal) as Atom) ?? "c";
  }

  #anyContents(builder: ClauseBuilder, cell: Cell): Term {
    return builder.anyValue(`${this.#labelOf(cell)}0`, cell.contents.type);
  }

  #parameter(bound: Bound, value: Term, named: Map<string, Atom>, varies: (label: string) => boolean): Term {
    if (!("kind" in bound)) {
      if (bound.length === 0 || value.kind !== "pair") return value;
      return pair(
        this.#parameter(bound[0], value.left, named, varies),
        this.#parameter(bound[1], value.right, named, varies),
      );
    }
    const { binder } = bound;
    const clashes =
      named.has(binder.label) || this.#goal.claim.cells.some((cell) => this.#labelOf(cell) === binder.label);
    const label = clashes ? `${binder.label}'` : binder.label;
    const atom = variable(label, binder.type);
    const general = varies(label) ? this.#before.anyValue(label, binder.type) : value;
    named.set(label, atom);
    this.#actual.set(atom, value);
    this.#general.set(atom, general);
    return general;
  }

  #moment(
    contents: ReadonlyMap<Cell, Term>,
    meaningOf: (atom: Atom) => Term | undefined,
    old?: Moment,
  ): Moment {
    const contentsOf = (handle: Term): Term | undefined => {
      const cell = ownedCell(this.#goal, handle);
      const closed = BOTH.map((side) => islandOwning(this.#goal, side, handle)).find(
        (each) => each && each.status !== "open",
      );
      if (cell !== undefined) this.#mentioned.add(cell);
      else if (closed !== undefined) throw new Closed(closed);
      return cell && (contents.get(cell) ?? cell.contents);
    };
    return { contentsOf, meaningOf, old };
  }

  #inGoal(): Moment {
    return this.#moment(new Map(), (atom) => this.#actual.get(atom));
  }

  #beforeCall(): Moment {
    return this.#moment(this.#varying, (atom) => this.#general.get(atom), this.#inGoal());
  }

  #islandOf({ side, address }: Cell): Island | undefined {
    return islandOwning(this.#goal, side, address);
  }

  /** Asserts something of results. `results` gives each side's, and `old` what `old result` is. */
  #ensure(
    builder: ClauseBuilder,
    assertions: readonly Assertion[],
    results: Sides,
    contents: ReadonlyMap<Cell, Term>,
    old?: Sides,
  ): void {
    const atoms = new Map<Atom, Side>(
      this.#sides.map((side) => [variable(resultWord(side, this.#sides), results[side].type), side]),
    );
    const vocabulary = this.#vocabulary.with([...atoms.keys()].map((atom) => [atom.label, atom]));
    const among =
      (values: Sides | undefined) =>
      (atom: Atom): Term | undefined => {
        const side = atoms.get(atom);
        if (side === undefined) return this.#general.get(atom);
        return (
          values?.[side] ??
          fail("not-a-formula", "there is no result before the call", this.#stated, "Take it out of `old`.")
        );
      };
    const now = this.#moment(contents, among(results), this.#moment(this.#varying, among(old)));
    for (const assertion of assertions) builder.assert(assertion, vocabulary, now);
  }

  #resultsIn(builder: ClauseBuilder, typeOf: (side: Side) => Type, sides: readonly Side[]): Sides {
    const on = (side: Side): Term =>
      sides.includes(side) ? builder.anyValue(resultWord(side, this.#sides), typeOf(side)) : UNIT_VALUE;
    return { left: on("left"), right: on("right") };
  }

  /** The spec of all that one side goes on to do with its result. */
  #also({ side, ensures }: NonNullable<StatedSpec["also"]>, results: Sides): Spec {
    const [call, { claim }] = [this.#calls[side], this.#goal];
    if (call === undefined)
      fail(
        "wrong-goal",
        `the ${side} side takes no part in this induction`,
        this.#stated,
        "Leave out `also`.",
      );
    const builder = new ClauseBuilder();
    const last = this.#resultsIn(builder, () => claim[side].type, [side]);
    this.#ensure(builder, ensures, { ...results, [side]: last[side] }, new Map(), results);
    const rest = { ...onBothSides(UNIT_VALUE), [side]: replaceFocus(claim[side], call.depth, results[side]) };
    if (isValue(rest[side]))
      fail(
        "wrong-goal",
        `the ${side} side has nothing more to do after its call`,
        this.#stated,
        "Leave out `also`.",
      );
    return { kept: [], before: new ClauseBuilder().clause([], rest), after: [builder.clause([], last)] };
  }

  /** The outcome that `ensures` states, once the cells and the states of the spec are known. */
  #outcome(ensures: readonly Assertion[]): (cells: readonly Cell[], kept: readonly Island[]) => Outcome {
    const builder = new ClauseBuilder();
    const results = this.#resultsIn(builder, (side) => this.#terms[side].type, this.#sides);
    const contents = new Map(
      [...this.#varying.keys()].map((cell) => [cell, this.#anyContents(builder, cell)]),
    );
    this.#ensure(builder, ensures, results, contents);
    const also = this.#stated.also && this.#also(this.#stated.also, results);
    return (cells, kept) => {
      for (const [cell, value] of contents) if (!cells.includes(cell)) builder.drop(value);
      const after = cells.map((cell) => ({ ...cell, contents: contents.get(cell) ?? cell.contents }));
      const states = this.#statesOf(kept, after, builder);
      return { ...builder.clause(after, results, states), also: also && builder.settlement().spec(also) };
    };
  }

  /** Whether the calls may give the caller control, and so close and open an island on their way. */
  #callsOut(): boolean {
    const code = [this.#terms.left, this.#terms.right, ...this.#reachable.map(({ contents }) => contents)];
    const holdsFunctions = (type: Type): boolean => type.kind === "arrow" || type.parts.some(holdsFunctions);
    return atomsIn(code).some(({ type }) => holdsFunctions(type));
  }

  #statesOf(kept: readonly Island[], cells: readonly Cell[], builder: ClauseBuilder): Clause["states"] {
    return kept.map((island) => (this.#callsOut() ? anyState(island, cells, builder) : island.state));
  }

  finish(): Generalised {
    const { requires, ensures, measure: measureTree } = this.#stated;
    const { claim, islands } = this.#goal;
    for (const assertion of requires) this.#before.assert(assertion, this.#vocabulary, this.#beforeCall());
    const measure = measureTree && this.#vocabulary.integer(measureTree, this.#beforeCall());
    const outcome = ensures && this.#outcome(ensures);

    // An island stays open if it is spoken of, or must be open at the end. The others are closed for each call.
    const owed = outcome
      ? []
      : claim.kept.flatMap((name) => islands.filter((island) => island.name === name));
    const spoken = islands.filter(
      (island) =>
        !owed.includes(island) && [...this.#mentioned].some((cell) => this.#islandOf(cell) === island),
    );
    const kept = [...owed, ...spoken];
    const cells = claim.cells.filter((cell) => {
      const island = this.#islandOf(cell);
      if (island !== undefined) return kept.includes(island);
      return outcome === undefined || this.#mentioned.has(cell) || this.#reachable.includes(cell);
    });
    for (const [cell, value] of this.#varying) if (!cells.includes(cell)) this.#before.drop(value);

    const whole = (side: Side): Term => {
      const call = this.#calls[side];
      return call === undefined ? claim[side] : replaceFocus(claim[side], call.depth, this.#terms[side]);
    };
    const terms = outcome ? this.#terms : { left: whole("left"), right: whole("right") };
    const general = cells.map((cell) => ({ ...cell, contents: this.#varying.get(cell) ?? cell.contents }));
    const before = this.#before.clause(general, terms, this.#statesOf(kept, general, this.#before));
    const ended = BOTH.find((side) => isValue(claim[side]));
    // Against `⊥`, what is to be shown is that the other side never ends.
    const ends = BOTH.some((side) => isOperation(redexOf(claim[side]), "diverge")) ? [] : claim.outcomes;
    const after = outcome
      ? [outcome(cells, kept)]
      : spoken.reduce(
          (sofar, island) => reopened(sofar, island, this.#callsOut()),
          ends.map((each) => (ended ? endedIn(each, ended, claim[ended]) : each)),
        );
    const settlement = this.#before.settlement();
    return {
      spec: {
        kept: kept.map(({ name }) => name),
        before,
        after: after.map((each) => settlement.clause(each)),
      },
      measure: measure && settlement.left.expression(measure),
      defaults: this.#defaults,
    };
  }
}

/** Without `ensures` the spec is about all that both sides have still to do, and with it about the calls alone. */
export function generalised(
  stated: StatedSpec,
  goal: TermsGoal,
  calls: Calls,
  vocabulary: Vocabulary,
): Generalised {
  return new Generalisation(stated, goal, calls, vocabulary).finish();
}
