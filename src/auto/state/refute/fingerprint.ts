// A hash of all that the rest of a play depends on, up to the names of cells, callbacks and inputs.
import type { Type } from "../../../kernel/index.ts";
import type { Position } from "./position.ts";
import { bearingOn, Sum, type Int } from "./symbols.ts";
import { Callback, Cell, Closure, Recursive, Tuple, valueIn } from "./values.ts";
import type { Environment, Frame, Value } from "./values.ts";

const TAGS = {
  plain: 1,
  int: 2,
  again: 3,
  tuple: 4,
  closure: 5,
  fix: 6,
  cell: 7,
  callback: 8,
  sum: 9,
  end: 10,
};
const OPERATIONS = { input: 11, mul: 12, div: 13, mod: 14, "≥": 15, "=": 16, "≠": 17 };

function wordOf(value: bigint): number {
  return Number(BigInt.asIntN(32, value) === value ? value : value % 2_147_483_629n);
}

function wordOfType({ kind, parts }: Type): number {
  const own = kind.length + 16 * kind.charCodeAt(0);
  return parts.reduce((word, part) => (Math.imul(word, 131) + wordOfType(part)) | 0, own);
}

export class Fingerprint {
  /** Small facts about the position, such as that a cell holds 3. One that is new makes the position interesting. */
  readonly features: number[] = [];
  /** The number of words hashed. */
  size = 0;
  #high = 0x1234567;
  #low = 0x7654321;
  readonly #inputs = new Map<number, number>();
  readonly #callbacks = new Map<number, number>();

  constructor({ stores, functions, cells, pending, path, parting, trail }: Position) {
    const mode = parting === undefined ? 0 : 1 + parting.side + (parting.other === "runs" ? 2 : 0);
    this.features.push(trail ^ mode);
    this.#mix(mode, functions.length, cells.length, pending?.depth ?? 0);
    for (const { type } of [...functions, ...cells]) this.#mix(wordOfType(type));
    for (const [side, store] of stores.entries()) {
      const waiting: Value[] = [...functions, ...cells].map(({ values }) => values[side] as Value);
      for (let call = pending; call !== undefined; call = call.outer) {
        this.#mix(wordOfType(call.callback.type.to), wordOfType(call.result));
        this.#frames(call.frames[side], waiting);
      }
      this.#values(waiting, store, mode);
    }
    for (const { sum, relation } of bearingOn(new Set(this.#inputs.keys()), path)) {
      this.#mix(OPERATIONS[relation]);
      this.#int(sum);
    }
    if (this.#inputs.size > 0) this.size += path?.count ?? 0;
  }

  /** 53 bits, so that two of a search's positions are very unlikely to share one. */
  get hash(): number {
    return (this.#high >>> 11) * 2 ** 32 + (this.#low >>> 0);
  }

  #mix(...words: number[]): void {
    for (const word of words) {
      this.#low = Math.imul(this.#low ^ word, 0x9e3779b1);
      this.#low ^= this.#low >>> 15;
      this.#high = Math.imul(this.#high + word + 1, 0x85ebca6b);
      this.#high ^= this.#high >>> 13;
    }
    this.size++;
  }

  #frames(top: Frame | undefined, waiting: Value[]): void {
    for (let frame = top; frame !== undefined; frame = frame.outer) {
      this.#mix(frame.code.id, Number(frame.first === undefined));
      if (frame.first === undefined) addCaptured(frame.code.freeLater, frame.environment, waiting);
      else waiting.push(frame.first);
    }
    this.#mix(TAGS.end);
  }

  #values(waiting: Value[], store: readonly Value[], mode: number): void {
    const visited = new Map<Value, number>();
    for (const value of waiting) {
      if (typeof value === "bigint" || value instanceof Sum) this.#int(value);
      else if (typeof value === "boolean" || value === null)
        this.#mix(TAGS.plain, value === null ? 2 : Number(value));
      else if (value instanceof Callback) this.#mix(TAGS.callback, numberIn(this.#callbacks, value.key));
      else if (visited.has(value)) this.#mix(TAGS.again, numberIn(visited, value));
      else {
        numberIn(visited, value);
        this.#open(value, store, waiting);
        if (value instanceof Cell) this.#note(value.site * 4 + mode, store[value.address] as Value);
      }
    }
  }

  #open(value: Tuple | Closure | Recursive | Cell, store: readonly Value[], waiting: Value[]): void {
    if (value instanceof Closure) {
      this.#mix(TAGS.closure, value.code.id);
      addCaptured(value.code.free, value.environment, waiting);
    } else if (value instanceof Tuple) {
      this.#mix(TAGS.tuple);
      waiting.push(value.left, value.right);
    } else {
      this.#mix(value instanceof Cell ? TAGS.cell : TAGS.fix);
      waiting.push(value instanceof Cell ? (store[value.address] as Value) : value.functional);
    }
  }

  #note(site: number, contents: Value): void {
    let word = 0;
    if (typeof contents === "bigint") word = wordOf(contents);
    else if (contents instanceof Closure) word = contents.code.id;
    else if (contents === true) word = 1;
    else for (let rest: Value = contents; rest instanceof Tuple; rest = rest.right) word++;
    this.features.push((Math.imul(site, 0x9e3779b1) + word) | 0);
  }

  #int(int: Int): void {
    if (typeof int === "bigint") {
      this.#mix(TAGS.int, wordOf(int));
      return;
    }
    this.#mix(TAGS.sum, wordOf(int.constant), int.summands.length);
    for (const [unknown, times] of int.summands) {
      this.#mix(OPERATIONS[unknown.kind], wordOf(times));
      if (unknown.kind === "input") this.#mix(numberIn(this.#inputs, unknown.input));
      else for (const operand of [unknown.left, unknown.right]) this.#int(operand);
    }
  }
}

/** Numbers things in the order they are met. */
function numberIn<T>(numbers: Map<T, number>, thing: T): number {
  if (!numbers.has(thing)) numbers.set(thing, numbers.size);
  return numbers.get(thing) as number;
}

function addCaptured(free: readonly number[], environment: Environment | undefined, waiting: Value[]): void {
  for (const index of free) waiting.push(valueIn(environment, index));
}
