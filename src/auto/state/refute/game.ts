// The caller makes each move against both sides. Once they have answered differently, it goes on with one of them,
// and wins if it can bring that side to an end: the context can then tell which side it has.
import { abstracted, NAME, type Type } from "../../../kernel/index.ts";
import type { Statement } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { Code, Compiler } from "./code.ts";
import { Machine } from "./machine.ts";
import { keysFor, type Move } from "./moves.ts";
import { isWon, plainReturn, type Manner, type Outcome, type Position } from "./position.ts";
import { Reckoner } from "./symbols.ts";
import { Turn } from "./turn.ts";
import { Closure, type Environment } from "./values.ts";

/** The programs themselves run only once, so they may take long. */
const OPENING_FUEL = 2_000_000;
/** How many more returns than calls are pending it may take to finish a play. */
const SPARE_RETURNS = 60;

export class Game {
  readonly claim: Statement;
  /** The integers that the programs mention. */
  readonly literals: readonly bigint[];
  readonly opening: Outcome;
  budget: Budget;

  constructor(claim: Statement, budget: Budget) {
    this.claim = claim;
    this.budget = budget;
    const names = claim.names.toArray();
    const compiler = new Compiler(names, budget);
    const machine = new Machine([], new Reckoner(undefined));
    const nextKey = keysFor(0, "made");
    const cells = names.map(() => machine.allocate(null, 0));
    const environment = cells.reduce<Environment | undefined>(
      (outer, value) => ({ value, outer }),
      undefined,
    );
    const programs = [claim.left, claim.right].map((side) => abstracted(claim, side));
    // The play opens with a call of each program, as a function of nothing.
    const values = programs.map((program) => {
      const first = compiler.compile(program, names.length + 1);
      return new Closure(Object.assign(new Code("lam", 0), { first }), environment);
    });
    this.literals = [...compiler.literals];
    const move: Move = { id: 0, kind: "call", target: -1, gift: { kind: "plain", value: null } };
    const start: Position = {
      previous: undefined,
      move,
      length: -1,
      sight: undefined,
      parting: undefined,
      stores: [machine.store, machine.store],
      functions: [],
      cells: cells.map((cell) => ({ key: nextKey(), type: NAME, values: [cell, cell] })),
      pending: undefined,
      path: undefined,
      trail: 0,
      transitions: 0,
    };
    const turn = new Turn(start, move, { fuel: OPENING_FUEL, isSymbolic: false });
    this.opening = this.#paidFor(turn, turn.call(values, [null, null], programs[0]?.type as Type));
  }

  /** Nothing if the move mentions what the caller does not have. */
  play(position: Position, move: Move, manner: Manner): Outcome | undefined {
    const turn = new Turn(position, move, manner);
    return this.#paidFor(turn, turn.outcome());
  }

  /** Returns plain values until no call is pending. Gives the position if that wins. `id` is above all ids so far. */
  finish(start: Position, id: number, fuel: number): Position | undefined {
    const last = id + 3 * (start.pending?.depth ?? 0) + SPARE_RETURNS;
    const from = (position: Position, next: number): Position | undefined => {
      for (let at = position, free = next; free < last; free++) {
        if (at.pending === undefined) return isWon(at) ? at : undefined;
        const [one, other] =
          this.play(at, plainReturn(at.pending, free), { fuel, isSymbolic: false })?.positions ?? [];
        if (one === undefined) break;
        if (other !== undefined) return from(one, free + 1) ?? from(other, free + 1);
        at = one;
      }
      return undefined;
    };
    return from(start, id);
  }

  #paidFor<T>(turn: Turn, outcome: T): T {
    this.budget.spend(Math.ceil(turn.cost));
    return outcome;
  }
}
