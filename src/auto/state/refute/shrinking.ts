// Makes a winning play shorter, flatter and plainer, for as long as it still wins.
import type { Game } from "./game.ts";
import { isWon, movesUpTo, plainReturn, positionsUpTo, type Position } from "./position.ts";
import { changed, moveOfKey, piecesOf, withIntegers, type Gift, type Move } from "./moves.ts";

/** In a play with more moves, or more integers, the changes that take quadratic time are left out. */
const [LONG, FEW] = [40, 6];
/** A play is not cut into more pieces than this, to see which can go. */
const PIECES = 16;

/** Whether the side that lost was only given up, so that it must be proved never to end. */
export function isDoubtful({ parting }: Position): boolean {
  return parting?.other === "runs";
}

/** Makes those of the moves that still can be made, with plain returns wherever one is missing. */
export function replay(game: Game, moves: readonly Move[], fuel: number): Position | undefined {
  let spare = moves.reduce((most, { id }) => Math.max(most, id), 0) + 1;
  const manner = { fuel, isSymbolic: false };
  function from(start: Position, index: number): Position | undefined {
    let at = start;
    for (let next = index; next < moves.length && !isWon(at);) {
      const [wanted, { pending }] = [moves[next] as Move, at];
      let call = wanted.kind === "return" ? pending : undefined;
      while (call !== undefined && call.within !== wanted.target) call = call.outer;
      const move =
        pending !== undefined && call !== undefined && call !== pending
          ? plainReturn(pending, spare++)
          : wanted;
      if (move === wanted) next++;
      if (spare > limit) return undefined;
      const [one, other] = game.play(at, move, manner)?.positions ?? [at];
      if (one === undefined) return undefined;
      if (other !== undefined) return shorter(from(one, next), from(other, next));
      at = one;
    }
    return game.finish(at, spare, fuel);
  }
  const limit = spare + moves.length + 100;
  const [one, other] = game.opening.positions.map((start) => from(start, 0));
  return shorter(one, other);
}

function shorter(one: Position | undefined, other: Position | undefined): Position | undefined {
  return one === undefined || (other !== undefined && other.length < one.length) ? other : one;
}

function magnitude(value: bigint): number {
  return value < 0n ? 1 - 2 * Number(value) : 2 * Number(value);
}

/** What makes a play hard to read, with what matters most first. */
function burdenOf(won: Position): number[] {
  const positions = positionsUpTo(won);
  const pieces = positions.flatMap(({ move }) => piecesOf(move.gift));
  const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);
  return [
    Number(isDoubtful(won)),
    won.length,
    total(positions.map(({ pending }) => pending?.depth ?? 0)),
    pieces.length,
    total(
      pieces.map((piece) =>
        piece.kind === "int" ? magnitude(piece.value) : Number(piece.kind === "plain" && piece.value),
      ),
    ),
  ];
}

/** Values nearer to 0, the boldest first. */
function smallerThan(value: bigint): bigint[] {
  const values = [0n, 1n, -value];
  for (let step = value / 2n; step !== 0n; step /= 2n) values.push(value - step);
  return [...new Set(values)].filter((smaller) => magnitude(smaller) < magnitude(value));
}

function plainerThan(piece: Gift): Gift[] {
  if (piece.kind === "int") return smallerThan(piece.value).map((value) => ({ ...piece, value }));
  if (piece.kind === "plain") return piece.value === true ? [{ ...piece, value: false }] : [];
  if (piece.kind !== "list") return [];
  return piece.parts.map((_, at) => ({ ...piece, parts: piece.parts.filter((__, other) => other !== at) }));
}

/** Moves have the same gist if they give the same to the same, and nothing later needs either. */
function gistsOf(moves: readonly Move[]): string[] {
  const needed = new Set<number>();
  for (const { kind, target, gift } of moves) {
    if (kind !== "return") needed.add(moveOfKey(target));
    for (const piece of piecesOf(gift)) if (piece.kind === "known") needed.add(moveOfKey(piece.key));
  }
  return moves.map(({ id, kind, target, gift }) => {
    const values = piecesOf(gift).map((piece) => ("value" in piece ? String(piece.value) : piece.kind));
    return needed.has(id) ? String(id) : [kind === "return" ? kind : target, ...values].join();
  });
}

export class Shrinker {
  /** The best play so far. It can be read even if the budget ends. */
  best: Position;
  readonly #game: Game;
  readonly #fuel: number;
  #moves: readonly Move[];
  #burden: readonly number[];

  constructor(game: Game, won: Position, fuel: number) {
    this.#game = game;
    this.#fuel = fuel;
    this.best = won;
    this.#moves = movesUpTo(won);
    this.#burden = burdenOf(won);
  }

  run(): void {
    for (let before; before !== this.best;) {
      before = this.best;
      for (let size = this.#moves.length >> 1; size > 4; size >>= 1) {
        this.#removeRuns(size, size);
        if (this.#moves.length > PIECES * size) break;
      }
      this.#equalIntegers();
      this.#flatten();
      for (const size of [1, 2, 3, 4]) this.#removeRuns(size, 1);
      this.#returnEarlier();
      this.#plainerGifts();
      this.#pairsOfIntegers();
    }
  }

  #adopts(moves: readonly Move[]): boolean {
    this.#game.budget.spend(1 + (moves.length >> 4));
    const won = replay(this.#game, moves, this.#fuel);
    if (won === undefined) return false;
    const burden = burdenOf(won);
    const at = burden.findIndex((part, index) => part !== this.#burden[index]);
    if (at < 0 || (burden[at] as number) > (this.#burden[at] as number)) return false;
    [this.best, this.#moves, this.#burden] = [won, movesUpTo(won), burden];
    return true;
  }

  /** Within a stretch of like moves, taking out one run is as good as taking out the next. */
  #removeRuns(size: number, stride: number): void {
    let gists = gistsOf(this.#moves);
    for (let start = 0; start + size <= this.#moves.length;) {
      const moves = this.#moves;
      const isRepeat = stride === 1 && moves.length > LONG && gists[start - 1] === gists[start + size - 1];
      if (isRepeat || !this.#adopts([...moves.slice(0, start), ...moves.slice(start + size)]))
        start += stride;
      else gists = gistsOf(this.#moves);
    }
  }

  /** Lets as many of the first calls as possible return before the next is made. */
  #flatten(): void {
    const moves = this.#moves;
    const returns = new Map<number, Move[]>();
    for (const move of moves.filter(({ kind }) => kind === "return"))
      returns.set(move.target, [...(returns.get(move.target) ?? []), move]);
    const others = moves.filter(({ kind }) => kind !== "return");
    for (let [low, high] = [0, returns.size > 0 ? others.length : 0]; low < high;) {
      const count = Math.ceil((low + high) / 2);
      const flat = new Set(others.slice(0, count).flatMap((move) => [move, ...(returns.get(move.id) ?? [])]));
      const candidate = [...flat, ...moves.filter((move) => !flat.has(move))];
      if (candidate.every((move, at) => move === moves[at]) || this.#adopts(candidate)) low = count;
      else high = count - 1;
    }
  }

  /** Moves a return to before the calls that the callback made. */
  #returnEarlier(): void {
    for (let at = 0; at < this.#moves.length && this.#moves.length <= LONG; at++) {
      const [moves, move] = [this.#moves, this.#moves[at] as Move];
      if (move.kind !== "return") continue;
      const opened = moves
        .slice(0, at)
        .findLastIndex(({ id, kind, target }) => (kind === "return" ? target : id) === move.target);
      for (let place = opened + 1; place < at; place++)
        if (this.#adopts([...moves.slice(0, place), move, ...moves.slice(place, at), ...moves.slice(at + 1)]))
          break;
    }
  }

  #integers(): (Gift & { kind: "int" })[] {
    return this.#moves.flatMap(({ gift }) => piecesOf(gift).filter((piece) => piece.kind === "int"));
  }

  #adoptsIntegers(values: readonly (readonly [key: number, value: bigint])[]): boolean {
    const inputs = new Map(values);
    return this.#adopts(this.#moves.map((move) => withIntegers(move, inputs)));
  }

  /** All the integers at once, and then all those of one value. */
  #equalIntegers(): void {
    const integers = this.#integers();
    if (
      integers.length < 2 ||
      [0n, 1n].some((value) => this.#adoptsIntegers(integers.map(({ key }) => [key, value])))
    )
      return;
    for (const shared of new Set(integers.map(({ value }) => value))) {
      const equal = integers.filter(({ value }) => value === shared);
      if (equal.length > 1)
        smallerThan(shared).some((value) => this.#adoptsIntegers(equal.map(({ key }) => [key, value])));
    }
  }

  /** Two integers, of which only the difference or the sum may matter. */
  #pairsOfIntegers(): void {
    const integers = this.#integers().filter(({ value }) => value !== 0n);
    if (integers.length > FEW) return;
    for (const a of integers)
      for (const b of integers.filter((other) => other !== a))
        if (
          [b.value - a.value, b.value + a.value].some((value) =>
            this.#adoptsIntegers([
              [a.key, 0n],
              [b.key, value],
            ]),
          )
        )
          return;
  }

  #plainerGifts(): void {
    for (let at = 0; at < this.#moves.length; at++)
      for (let index = 0; ; index++) {
        const [moves, move] = [this.#moves, this.#moves[at]];
        const piece = move && piecesOf(move.gift)[index];
        if (move === undefined || piece === undefined) break;
        const withPiece = (plainer: Gift): Move[] => {
          const gift = changed(move.gift, (part) => (part === piece ? plainer : undefined));
          return moves.map((other) => (other === move ? { ...move, gift } : other));
        };
        if (plainerThan(piece).some((plainer) => this.#adopts(withPiece(plainer)))) index--;
      }
  }
}
