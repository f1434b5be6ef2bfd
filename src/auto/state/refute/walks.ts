// Long plays at random. Each has tastes of its own, and repeats what it does, often as many times as a number in the
// programs says. That reaches what lies too deep for the survey.
import { Random } from "../../refute/sampling/random.ts";
import type { Game } from "./game.ts";
import { isWon, type Held, type Position } from "./position.ts";
import { giftOf, giftType, moveOfKey, type Chooser, type Move } from "./moves.ts";
import { concrete, type Int } from "./symbols.ts";

const [SHORTEST, LONGEST] = [12, 6000];
/** A walk may take so many steps, and this share of what all before it took. */
const ALLOWANCE = { steps: 200, share: 1 / 12 };
const LONGEST_LIST = 300;
const [LEAST_FUEL, MOST_FUEL] = [4000, 1_000_000];

/** A move that can be made again in another position. The same seed gives the same choices. */
interface Intent {
  readonly kind: Move["kind"];
  /** The place of the target: from the oldest, or if negative from the newest. */
  readonly place: number;
  readonly seed: number;
  /** Whether a call is followed by returns, until it has returned itself. */
  readonly completes: boolean;
}

export interface Found {
  readonly won: Position;
  /** Enough for each run of the play. */
  readonly fuel: number;
}

export class Walks {
  count = 0;
  longest = 0;
  #spent = 0;
  readonly #game: Game;
  readonly #landmarks: readonly Position[];

  constructor(game: Game, landmarks: readonly Position[]) {
    this.#game = game;
    this.#landmarks = landmarks;
  }

  next(): Found | undefined {
    const random = new Random(this.count++);
    this.#game.budget.spend();
    const starts =
      this.#landmarks.length > 0 && random.chance(0.3) ? this.#landmarks : this.#game.opening.positions;
    if (starts.length === 0) return undefined;
    const before = this.#game.budget.remaining;
    const walk = new Walk(
      this.#game,
      random.pick(starts),
      random,
      ALLOWANCE.steps + ALLOWANCE.share * this.#spent,
    );
    const won = walk.run();
    this.#spent += before - this.#game.budget.remaining;
    this.longest = Math.max(this.longest, walk.position.length);
    return won && { won, fuel: walk.fuel };
  }
}

/** Each doubling is less than half as likely, so the small sizes get most of the time. */
function scale(random: Random, least: number, most: number): number {
  let size = least;
  while (size < most && random.chance(0.45)) size *= 2;
  return size;
}

class Walk {
  position: Position;
  readonly fuel: number;
  readonly #game: Game;
  readonly #random: Random;
  readonly #tastes: Readonly<Record<"returning" | "writing" | "repeating" | "completing" | "small", number>>;
  /** Integers that were given or seen. */
  readonly #met: bigint[] = [];
  /** What remains of the budget when the walk must stop. */
  readonly #end: number;
  #movesLeft: number;
  /** How many more moves may lead nowhere, and be taken back. */
  #patience = 4;
  #hasOverrun = false;

  constructor(game: Game, start: Position, random: Random, steps: number) {
    this.#end = game.budget.remaining - steps;
    this.#game = game;
    this.#random = random;
    this.position = start;
    this.fuel = scale(random, LEAST_FUEL, MOST_FUEL);
    this.#movesLeft = scale(random, SHORTEST, LONGEST);
    this.#tastes = {
      returning: random.pick([0.2, 0.5, 0.5, 0.8]),
      writing: random.pick([0, 0.15, 0.4]),
      repeating: random.pick([0, 0.1, 0.4]),
      completing: random.pick([0, 0.3, 0.8]),
      small: random.pick([0.1, 0.5, 0.9]),
    };
  }

  get #goesOn(): boolean {
    return (
      this.#movesLeft > 0 &&
      this.#patience > 0 &&
      this.#game.budget.remaining > this.#end &&
      !isWon(this.position)
    );
  }

  run(): Position | undefined {
    const [random, made] = [this.#random, [] as Intent[]];
    while (this.#goesOn) {
      made.push(this.#intent());
      this.#follow(made.at(-1) as Intent);
      if (random.chance(this.#tastes.repeating))
        this.#repeat(made.slice(-random.pick([1, 1, 1, 2, 2, 3, 4])));
    }
    return this.#game.finish(this.position, this.position.length + 1, this.fuel);
  }

  #repeat(intents: readonly Intent[]): void {
    const random = this.#random;
    const counts = this.#game.literals.filter((literal) => literal > 2 && literal <= 4 * this.#movesLeft);
    const isCounted = counts.length > 0 && random.chance(0.6);
    const times = isCounted
      ? Number(random.pick(counts)) + random.below(4) - 2
      : random.below(this.#movesLeft / 2);
    const varies = random.chance(0.3);
    const after = Math.max(this.#movesLeft - times * intents.length, SHORTEST / 2);
    this.#movesLeft = 4 * times * intents.length;
    for (let round = 0; round < times && this.#goesOn; round++)
      for (const intent of intents)
        this.#follow(varies ? { ...intent, seed: random.below(2 ** 30) } : intent);
    // Only one repetition may outlast the walk.
    this.#movesLeft = this.#hasOverrun && after === SHORTEST / 2 ? 0 : after;
    this.#hasOverrun ||= after === SHORTEST / 2;
  }

  #intent(): Intent {
    const [random, { functions, pending, length }] = [this.#random, this.position];
    const intent = (kind: Move["kind"], place: number): Intent => {
      return { kind, place, seed: random.below(2 ** 30), completes: random.chance(this.#tastes.completing) };
    };
    const among = (count: number): number => {
      const place = random.below(random.chance(0.5) ? count : Math.min(count, 4));
      return random.chance(0.5) ? place : -1 - place;
    };
    const fresh = functions.filter(({ key }) => moveOfKey(key) === length).length;
    if (fresh > 0 && random.chance(0.6)) return intent("call", -1 - random.below(fresh));
    const writable = this.#writable().length;
    if (writable > 0 && random.chance(this.#tastes.writing)) return intent("write", among(writable));
    if (pending !== undefined && (functions.length === 0 || random.chance(this.#tastes.returning)))
      return intent("return", 0);
    return intent("call", among(functions.length));
  }

  #writable(): Held[] {
    return this.position.cells.filter(({ type }) => type.kind === "ref");
  }

  #follow({ kind, place, seed, completes }: Intent): void {
    const [random, depth] = [new Random(seed), this.position.pending?.depth ?? 0];
    this.#move(kind, place, random);
    while (completes && kind === "call" && this.#goesOn && (this.position.pending?.depth ?? 0) > depth)
      this.#move("return", 0, random);
  }

  #move(kind: Move["kind"], place: number, random: Random): void {
    if (isWon(this.position)) return;
    const { functions, pending, cells, length } = this.position;
    const target =
      kind === "return"
        ? pending && { key: pending.within, type: pending.callback.type }
        : (kind === "call" ? functions : this.#writable()).at(place);
    this.#movesLeft--;
    if (target === undefined) return;
    const id = length + 1;
    const gift = giftOf(giftType(kind, target.type), id, cells, this.#chooser(random));
    const manner = { fuel: this.fuel, isSymbolic: false };
    const positions =
      this.#game.play(this.position, { id, kind, target: target.key, gift }, manner)?.positions ?? [];
    if (positions.length === 0) this.#patience--;
    else this.#arrive(this.#random.pick(positions));
  }

  #arrive(position: Position): void {
    const isParting = position.parting !== this.position.parting;
    this.position =
      (isParting ? this.#game.finish(position, position.length + 1, this.fuel) : undefined) ?? position;
    const seen = position.sight?.seen;
    for (const { type, value } of seen === undefined ? [] : [seen, ...seen.parts])
      if (type.kind === "int") this.#met.push(concrete(value as Int));
  }

  #chooser(random: Random): Chooser {
    const { literals } = this.#game;
    const near = (values: readonly bigint[]): bigint =>
      random.pick(values) + random.pick([0n, 0n, 1n, -1n, 2n]);
    const int = (): bigint => {
      if (random.chance(this.#tastes.small)) return BigInt(random.below(7) - 1);
      if (literals.length > 0 && random.chance(0.35))
        return random.chance(0.85) ? near(literals) : -near(literals);
      if (this.#met.length > 0 && random.chance(0.3)) return near(this.#met.slice(-8));
      return BigInt(random.below(scale(random, 12, 2000)) * (random.chance(0.8) ? 1 : -1));
    };
    return {
      int: () => this.#met[this.#met.push(int()) - 1] as bigint,
      among: (count, what) =>
        what === "cell" && random.chance(0.3)
          ? 0
          : random.below(random.chance(0.5) ? count : Math.min(count, 3)),
      length: () => {
        const wish = literals.length > 0 && random.chance(0.03) ? Number(near(literals)) : -1;
        return wish >= 0 && wish <= LONGEST_LIST ? wish : random.below(scale(random, 4, 64));
      },
    };
  }
}
