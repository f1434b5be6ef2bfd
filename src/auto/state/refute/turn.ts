// One move, made against each side that is in play.
import { NAME, type Arrow, type Type } from "../../../kernel/index.ts";
import { applyingTo, Machine } from "./machine.ts";
import { giftType, partType, type Gift, type Move } from "./moves.ts";
import type { Held, Manner, Outcome, Parting, Pending, Position } from "./position.ts";
import { differenceBetween, responseOf, type Response, type Sight } from "./sights.ts";
import { input, Reckoner } from "./symbols.ts";
import { Callback, sameValue, Tuple, type Cell, type Value } from "./values.ts";

/** What one step of the budget pays for. */
const PER_STEP = { transitions: 100, summands: 8, things: 24, cellsCopied: 1000 };

export class Turn {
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
