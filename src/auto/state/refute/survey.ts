// Tries every play, the plainest first, and never goes on twice from one position. The caller's integers are
// followed as formulas, so one play stands for all that take the same branches, and the solver finds the others.
import { Fingerprint } from "./fingerprint.ts";
import type { Game } from "./game.ts";
import { isWon, movesUpTo, positionsUpTo, type Manner, type Outcome, type Position } from "./position.ts";
import { giftOf, giftType, moveOfKey, piecesOf, withIntegers, type Move } from "./moves.ts";
import { Solver } from "./solving.ts";
import { negated, type Condition } from "./symbols.ts";

export const LONGEST_LIST = 3;
export const SURVEY_FUEL = 20_000;
const MANNER: Manner = { fuel: SURVEY_FUEL, isSymbolic: true };
const WORDS_PER_STEP = 30;
/** How many of the positions with something new are remembered, for other searches to start from. */
const LANDMARKS = 4000;

/** The moves from a position that are still to be tried, or a branch of one move that is still to be turned. */
type Task = { readonly from: Position; readonly cost: number } & (
  | { readonly kind: "moves"; readonly moves: Iterator<Move, undefined>; readonly tried: number }
  | { readonly kind: "branch"; readonly move: Move; readonly condition: Condition }
);

/** Gives the cheapest task first, and of those the oldest. */
export class Agenda {
  readonly #byCost: ({ tasks: (Task | undefined)[]; taken: number } | undefined)[] = [];
  #lowest = 0;
  size = 0;

  add(task: Task, cost: number): void {
    (this.#byCost[cost] ??= { tasks: [], taken: 0 }).tasks.push(task);
    this.#lowest = Math.min(this.#lowest, cost);
    this.size++;
  }

  /** There must be a task. */
  take(): Task {
    for (; ; this.#lowest++) {
      const level = this.#byCost[this.#lowest];
      const task = level?.tasks[level.taken];
      if (level === undefined || task === undefined) continue;
      level.tasks[level.taken++] = undefined;
      this.size--;
      return task;
    }
  }

  get tasks(): Task[] {
    return this.#byCost.flatMap((level) => level?.tasks.filter((task) => task !== undefined) ?? []);
  }
}

/** What it costs to take the alternative after `count` others. All are reached, and the first ones soonest. */
function surcharge(count: number): number {
  return 32 - Math.clz32(count + 1);
}

export class Survey {
  /** What follows a position with a new feature has an agenda of its own. So a counter is followed far, and fast. */
  readonly agendas = { plain: new Agenda(), novel: new Agenda() };
  readonly landmarks: Position[] = [];
  /** Whether the caller has chosen the length of a list. */
  hasLists = false;
  /** The first play in which no side answered in time. */
  stalled: readonly Move[] | undefined;
  readonly #game: Game;
  readonly #solver = new Solver();
  /** The fewest moves that each position was reached in. */
  readonly #reached = new Map<number, number>();
  readonly #features = new Set<number>();
  /** The fewest moves in a play that was left undecided. */
  #undecided = Infinity;
  #hasOpened = false;
  /** The task in hand counts as not done, in case the budget ends in the middle of it. */
  #current: Task | undefined;

  constructor(game: Game) {
    this.#game = game;
  }

  /** No play of at most so many moves is won. */
  get ruledOut(): number {
    if (!this.#hasOpened) return 0;
    const tasks = [...this.agendas.plain.tasks, ...this.agendas.novel.tasks, this.#current];
    return tasks.reduce((least, task) => Math.min(least, task?.from.length ?? Infinity), this.#undecided - 1);
  }

  /** Each of these gives a position that is won, if it comes to one. */
  start(): Position | undefined {
    const won = this.#note(this.#game.opening, 0, 0);
    this.#hasOpened = !this.#game.opening.isCut;
    return won;
  }

  next(agenda: Agenda): Position | undefined {
    const task = (this.#current = agenda.take());
    const won = task.kind === "moves" ? this.#tryMove(task, agenda) : this.#turn(task, agenda);
    this.#current = undefined;
    return won;
  }

  #tryMove(task: Task & { kind: "moves" }, agenda: Agenda): Position | undefined {
    const { from, cost, moves, tried } = task;
    const move = moves.next().value;
    if (move === undefined) return undefined;
    agenda.add({ ...task, tried: tried + 1 }, cost + surcharge(tried + 1));
    return this.#make(from, move, cost + surcharge(tried), from.path?.count ?? 0, agenda);
  }

  /** The first `settled` conditions of the path have been turned already. */
  #make(from: Position, move: Move, cost: number, settled: number, agenda: Agenda): Position | undefined {
    const outcome = this.#game.play(from, move, MANNER);
    if (outcome?.isExact !== true || outcome.isCut) this.#leave(from);
    if (outcome === undefined) return undefined;
    if (outcome.isCut && outcome.positions.length === 0) this.stalled ??= [...movesUpTo(from), move];
    const features = this.#features.size;
    const won = this.#note(outcome, move.id, cost);
    const isFirstTry = settled === (from.path?.count ?? 0);
    const branches =
      this.#features.size > features ? this.agendas.novel : isFirstTry ? agenda : this.agendas.plain;
    let later = 0;
    for (
      let condition = outcome.path;
      condition !== undefined && condition.count > settled;
      condition = condition.earlier
    ) {
      const price = cost + surcharge(later++);
      branches.add({ kind: "branch", from, move, condition, cost: price }, price);
    }
    return won;
  }

  #leave(from: Position): void {
    this.#undecided = Math.min(this.#undecided, from.length + 1);
  }

  #note({ positions }: Outcome, id: number, cost: number): Position | undefined {
    let won: Position | undefined;
    for (const position of positions) {
      if (isWon(position)) won ??= position;
      else if (this.#visit(position, cost) && position.parting?.id === id)
        won ??= this.#game.finish(position, id + 1, SURVEY_FUEL);
    }
    if (won !== undefined) this.#undecided = Math.min(this.#undecided, won.length);
    return won;
  }

  /** Plans the moves from a position, unless that has been done. */
  #visit(position: Position, cost: number): boolean {
    const { hash, features, size } = new Fingerprint(position);
    this.#game.budget.spend(1 + Math.floor(size / WORDS_PER_STEP));
    const known = this.#features.size;
    for (const feature of features) this.#features.add(feature);
    if ((this.#reached.get(hash) ?? Infinity) <= position.length) return false;
    this.#reached.set(hash, position.length);
    const isNovel = this.#features.size > known;
    if (isNovel && this.landmarks.length < LANDMARKS) this.landmarks.push(position);
    const task: Task = { kind: "moves", from: position, cost, moves: this.#movesFrom(position), tried: 0 };
    this.agendas[isNovel ? "novel" : "plain"].add(task, cost + 1);
    return true;
  }

  /** Plays again, from the first move whose integers must change for the branch to go the other way. */
  #turn({ from, move, condition, cost }: Task & { kind: "branch" }, agenda: Agenda): Position | undefined {
    const positions = positionsUpTo(from);
    const current = new Map<number, bigint>();
    for (const { gift } of [...positions.map((position) => position.move), move])
      for (const piece of piecesOf(gift)) if (piece.kind === "int") current.set(piece.key, piece.value);
    this.#game.budget.spend(Math.floor((positions.length + current.size) / 16));
    const solution = this.#solver.solve(negated(condition), current, this.#game.budget);
    if (solution === "unknown") this.#leave(from);
    if (typeof solution === "string") return undefined;
    const changes = [...solution].filter(([key, value]) => current.get(key) !== value);
    const first = Math.min(move.id, ...changes.map(([key]) => moveOfKey(key)));
    let at = positions[first - 1];
    for (const { move: earlier, parting } of positions.slice(first)) {
      const next = at && this.#game.play(at, withIntegers(earlier, solution), MANNER);
      at = next?.positions.find((position) => position.parting?.side === parting?.side);
    }
    if (at !== undefined) return this.#make(at, withIntegers(move, solution), cost, condition.count, agenda);
    this.#leave(from);
    return undefined;
  }

  /** Every target with its plainest gift, then every target with its next, and so on. */
  *#movesFrom({ functions, cells, pending, length }: Position): Generator<Move, undefined> {
    const id = length + 1;
    const calls = functions.map(({ key, type }) => ({ kind: "call" as const, target: key, type }));
    const isFresh = ({ target }: { target: number }): boolean => moveOfKey(target) === length;
    let options = [
      ...calls.filter(isFresh),
      ...(pending ? [{ kind: "return" as const, target: pending.within, type: pending.callback.type }] : []),
      ...calls.filter((call) => !isFresh(call)),
      ...cells
        .filter(({ type }) => type.kind === "ref")
        .map(({ key, type }) => ({ kind: "write" as const, target: key, type })),
    ].map((option) => ({ ...option, odometer: new Odometer() }));
    this.#game.budget.spend(Math.floor(options.length / 4));
    while (options.length > 0) {
      for (const { kind, target, type, odometer } of options) {
        let count = id;
        const gift = giftOf(giftType(kind, type), id, cells, {
          // Integers that differ from each other show most differences without the solver.
          int: () => BigInt(1 + (count++ % 7)),
          among: (alternatives) => odometer.read(alternatives),
          length: () => {
            this.hasLists = true;
            return odometer.read(LONGEST_LIST + 1);
          },
        });
        yield { id, kind, target, gift };
      }
      options = options.filter(({ odometer }) => odometer.advance());
    }
    return undefined;
  }
}

/** Goes through all the ways to make a series of choices, where a choice may depend on those before it. */
class Odometer {
  readonly #wheels: { value: number; readonly count: number }[] = [];
  #at = 0;

  read(count: number): number {
    return (this.#wheels[this.#at++] ??= { value: 0, count }).value;
  }

  /** Whether there is another way. */
  advance(): boolean {
    this.#at = 0;
    for (let last = this.#wheels.at(-1); last !== undefined; last = this.#wheels.at(-1)) {
      if (++last.value < last.count) return true;
      this.#wheels.pop();
    }
    return false;
  }
}
