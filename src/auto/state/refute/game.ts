// The caller makes each move against both sides. Once they have answered differently, it goes on with one of them,
// and wins if it can bring that side to an end: the context can then tell which side it has.
import { abstracted, NAME, type Arrow, type Type } from "../../../kernel/index.ts";
import type { Statement } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";
import { Code, Compiler } from "./code.ts";
import { applyingTo, Machine } from "./machine.ts";
import { giftOf, giftType, keysFor, partType, PLAINEST, type Gift, type Move, type Typed } from "./moves.ts";
import { differenceBetween, responseOf, type Both, type Response, type Seen, type Sight } from "./sights.ts";
import { input, Reckoner, type Condition } from "./symbols.ts";
import {
  Callback,
  Closure,
  sameValue,
  Tuple,
  type Cell,
  type Environment,
  type Frame,
  type Value,
} from "./values.ts";

/** A function, a cell or a name that the caller has. Lists like `values` have an entry for each side still in play. */
export interface Held extends Typed {
  readonly values: readonly Value[];
}

/** A call of the caller's function that has not returned. It was made within the call `within`, of type `result`. */
export interface Pending {
  readonly callback: Callback;
  readonly within: number;
  readonly result: Type;
  readonly frames: readonly (Frame | undefined)[];
  readonly outer: Pending | undefined;
  readonly depth: number;
}

export interface Parting {
  /** The id of the move that the sides answered differently. */
  readonly id: number;
  /** The side that plays on: 0 for the left. */
  readonly side: number;
  /** What the other side did. */
  readonly other: Response;
  /** The values that differ, with that of `side` first, unless the sides did different things. */
  readonly values: Both<Seen> | undefined;
}

export interface Position {
  readonly previous: Position | undefined;
  readonly move: Move;
  /** The number of moves so far. */
  readonly length: number;
  /** What the move led to. A write leads to nothing. */
  readonly sight: Sight | undefined;
  readonly parting: Parting | undefined;
  readonly stores: readonly (readonly Value[])[];
  readonly functions: readonly Held[];
  readonly cells: readonly Held[];
  readonly pending: Pending | undefined;
  readonly path: Condition | undefined;
  /** A hash of the branches that the last move took. */
  readonly trail: number;
  /** The transitions that it took, on both sides together. */
  readonly transitions: number;
}

/** What a move leads to: one position, or one for each side that can go on after they part. */
export interface Outcome {
  readonly positions: readonly Position[];
  readonly path: Condition | undefined;
  /** Whether `path` has all the conditions for this outcome. */
  readonly isExact: boolean;
  /** Whether a run was given up. */
  readonly isCut: boolean;
}

export interface Manner {
  /** The most transitions that a side may make in answer to a move. */
  readonly fuel: number;
  /** Whether the caller's integers are followed as formulas. */
  readonly isSymbolic: boolean;
}

/** What one step of the budget pays for. */
const PER_STEP = { transitions: 100, summands: 8, things: 24, cellsCopied: 1000 };
/** The programs themselves run only once, so they may take long. */
const OPENING_FUEL = 2_000_000;
/** How many more returns than calls are pending it may take to finish a play. */
const SPARE_RETURNS = 60;

export function isWon({ parting, pending }: Position): boolean {
  return parting !== undefined && pending === undefined;
}

/** The positions of a play, from the one that the programs open with. */
export function positionsUpTo(last: Position): Position[] {
  const positions = [];
  for (let at: Position | undefined = last; at?.previous !== undefined; at = at.previous) positions.push(at);
  return positions.reverse();
}

export function movesUpTo(last: Position): Move[] {
  return positionsUpTo(last)
    .slice(1)
    .map(({ move }) => move);
}

/** The return with the plainest value. */
export function plainReturn({ within, callback }: Pending, id: number): Move {
  return { id, kind: "return", target: within, gift: giftOf(callback.type.to, id, [], PLAINEST) };
}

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
      ...{ previous: undefined, move, length: -1, sight: undefined, parting: undefined },
      stores: [machine.store, machine.store],
      functions: [],
      cells: cells.map((cell) => ({ key: nextKey(), type: NAME, values: [cell, cell] })),
      ...{ pending: undefined, path: undefined, trail: 0, transitions: 0 },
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

/** One move, made against each side that is in play. */
class Turn {
  readonly #from: Position;
  readonly #move: Move;
  readonly #manner: Manner;
  readonly #reckoner: Reckoner;
  readonly #machines: readonly Machine[];
  #cells: readonly Held[];
  #things = 0;

  constructor(from: Position, move: Move, manner: Manner) {
    this.#from = from;
    this.#move = move;
    this.#manner = manner;
    this.#reckoner = new Reckoner(from.path);
    this.#machines = from.stores.map((store) => new Machine(store, this.#reckoner));
    this.#cells = from.cells;
  }

  get cost(): number {
    const things = this.#things + this.#cells.length + this.#from.functions.length / 4;
    return this.#machines.reduce(
      (cost, { transitions, store }) =>
        cost + transitions / PER_STEP.transitions + store.length / PER_STEP.cellsCopied,
      things / PER_STEP.things + this.#reckoner.work / PER_STEP.summands,
    );
  }

  outcome(): Outcome | undefined {
    const [{ kind, target, gift }, { pending, functions, cells }] = [this.#move, this.#from];
    if (kind === "return") {
      if (pending?.within !== target) return undefined;
      const values = this.#made(gift, pending.callback.type.to);
      return values && this.#run(values, pending.frames, pending);
    }
    const held = (kind === "call" ? functions : cells).find(({ key }) => key === target);
    if (held === undefined || held.type === NAME) return undefined;
    const values = this.#made(gift, giftType(kind, held.type));
    if (values === undefined) return undefined;
    if (kind === "call") return this.call(held.values, values, (held.type as Arrow).to);
    this.#machines.forEach((machine, at) =>
      machine.write((held.values[at] as Cell).address, values[at] as Value),
    );
    const stores = this.#machines.map(({ store }) => store);
    const position = {
      ...this.#from,
      ...this.#moved(),
      stores,
      cells: this.#cells,
      sight: undefined,
      trail: 0,
      transitions: 0,
    };
    return { positions: [position], path: position.path, isExact: true, isCut: false };
  }

  call(functions: readonly Value[], values: readonly Value[], result: Type): Outcome {
    const frames = values.map((value) => applyingTo(value));
    return this.#run(functions, frames, { within: this.#move.id, result, outer: this.#from.pending });
  }

  #moved(): Pick<Position, "previous" | "move" | "length"> {
    return { previous: this.#from, move: this.#move, length: this.#from.length + 1 };
  }

  /** The gift as a value of each side, unless it does not fit. */
  #made(gift: Gift, type: Type): readonly Value[] | undefined {
    const each = (value: Value): Value[] => this.#machines.map(() => value);
    this.#things++;
    if (gift.kind === "plain")
      return type.kind === (gift.value === null ? "unit" : "bool") ? each(gift.value) : undefined;
    if (gift.kind === "known")
      return this.#cells.find((cell) => cell.key === gift.key && cell.type === type)?.values;
    if (gift.kind === "function")
      return type.kind === "arrow" ? each(new Callback(gift.key, type)) : undefined;
    if (gift.kind === "int")
      return type.kind === "int"
        ? each(this.#manner.isSymbolic ? input(gift.key, gift.value) : gift.value)
        : undefined;
    const former = { pair: "product", list: "list", new: gift.parts.length === 0 ? "name" : "ref" }[
      gift.kind
    ];
    if (type.kind !== former) return undefined;
    const parts = gift.parts.map((part, at) => this.#made(part, partType(type, at)));
    if (parts.includes(undefined)) return undefined;
    const values = this.#machines.map((machine, side) => {
      const own = parts.map((part) => part?.[side] as Value);
      if (gift.kind === "new") return machine.allocate(own[0] ?? null, 0);
      return (gift.kind === "list" ? [...own, null] : own).reduceRight(
        (rest, first) => new Tuple(first, rest),
      );
    });
    if (gift.kind === "new") this.#cells = [...this.#cells, { key: gift.key, type, values }];
    return values;
  }

  #run(
    values: readonly Value[],
    frames: Pending["frames"],
    { within, result, outer }: Pick<Pending, "within" | "result" | "outer">,
  ): Outcome {
    const { id } = this.#move;
    const halts = this.#machines.map((machine, at) =>
      machine.run(values[at] as Value, frames[at], this.#manner.fuel),
    );
    const responses = halts.map((halt, at) => {
      const cells = this.#cells.map(({ key, type, values: both }) => ({
        key,
        type,
        value: both[at] as Value,
      }));
      const response = responseOf(halt, result, id, cells, this.#machines[at]?.store ?? []);
      if (typeof response !== "string") this.#things += response.size;
      return response;
    });
    const goingOn = (sides: readonly number[], parting: Parting | undefined): Position => {
      const calls = sides.map((side) => halts[side]).filter((halt) => halt?.kind === "calls");
      const [callback, depth] = [calls[0]?.callback, (outer?.depth ?? 0) + 1];
      const pending = callback && {
        callback,
        within,
        result,
        frames: calls.map(({ frame }) => frame),
        outer,
        depth,
      };
      return this.#position(
        sides,
        sides.map((side) => responses[side] as Sight),
        pending ?? outer,
        parting,
      );
    };
    const [one, other] = responses as [Response, Response | undefined];
    const actAlike = typeof one === "object" && typeof other === "object" && one.callback === other.callback;
    const differing = actAlike ? differenceBetween(one, other, this.#reckoner) : undefined;
    const positions = [];
    if (actAlike && differing === undefined) positions.push(goingOn([0, 1], undefined));
    else
      for (const [side, response] of responses.entries()) {
        if (typeof response === "string") continue;
        const values = differing && side === 1 ? ([differing[1], differing[0]] as const) : differing;
        positions.push(
          goingOn([side], this.#from.parting ?? { id, side, other: responses[1 - side] as Response, values }),
        );
      }
    return {
      positions,
      path: this.#reckoner.path,
      isExact: this.#reckoner.isExact,
      isCut: responses.includes("runs"),
    };
  }

  #position(
    sides: readonly number[],
    sights: readonly Sight[],
    pending: Pending | undefined,
    parting: Parting | undefined,
  ): Position {
    const isNarrowed = sides.length < this.#machines.length;
    const own = <T>(all: readonly T[]): readonly T[] => sides.map((side) => all[side] as T);
    const kept = (all: readonly Held[]): readonly Held[] =>
      isNarrowed ? all.map((held) => ({ ...held, values: own(held.values) })) : all;
    const sight = sights[0] as Sight;
    const gained = (kind: "newFunctions" | "newCells"): Held[] =>
      sight[kind].map(({ key, type }, at) => ({
        key,
        type,
        values: sights.map((each) => each[kind][at]?.value as Value),
      }));
    let functions = kept(this.#from.functions);
    for (const held of gained("newFunctions")) {
      this.#things += functions.length / 2;
      if (isNews(held, functions)) functions = [...functions, held];
    }
    const { previous, move, length } = this.#moved();
    const machines = own(this.#machines);
    return {
      previous,
      move,
      length,
      sight,
      parting,
      stores: machines.map(({ store }) => store),
      functions,
      cells: sight.newCells.length === 0 ? kept(this.#cells) : [...kept(this.#cells), ...gained("newCells")],
      pending: isNarrowed ? narrowed(pending, sides[0] as number) : pending,
      path: this.#reckoner.path,
      trail: machines.reduce((hash, { trail }) => (Math.imul(hash, 8191) + trail) | 0, 0),
      transitions: this.#machines.reduce((total, { transitions }) => total + transitions, 0),
    };
  }
}

/** The pending calls, with the frames of one side alone. */
function narrowed(top: Pending | undefined, side: number): Pending | undefined {
  const calls = [];
  for (let call = top; call !== undefined; call = call.outer) calls.push(call);
  return calls.reduceRight<Pending | undefined>(
    (outer, call) => ({
      ...call,
      outer,
      frames: call.frames.length === 1 ? call.frames : [call.frames[side]],
    }),
    undefined,
  );
}

/** The caller gains nothing by a function that it has already, or by one of its own. */
function isNews({ values }: Held, functions: readonly Held[]): boolean {
  if (values.every((value) => value instanceof Callback && value === values[0])) return false;
  return !functions.some((held) => held.values.every((value, at) => sameValue(value, values[at] as Value)));
}
