// A caller that plays at random, to check verdicts about state. It shares no code with the search or with the kernel's
// machine: it has an interpreter of its own, and writes down all that it sees of one side.
import { abstracted, TRUE, type Atom, type Term, type Type } from "../../src/kernel/index.ts";
import type { Statement } from "../../src/kernel/state/index.ts";

/** A pair, or a list that is not empty, is an array of two. `null` is `()` and `[]`. A name is a cell. */
type Value = bigint | boolean | null | Value[] | Cell | Fn;
type Fn = (argument: Value) => Value;
type Scope = { readonly atom: Atom; readonly value: Value; readonly outer: Scope } | undefined;

class Cell {
  contents: Value;

  constructor(contents: Value) {
    this.contents = contents;
  }
}

/** These are thrown often, so they are no errors, which would each record the stack. */
const [DIVERGES, TOO_LONG] = [Symbol("diverges"), Symbol("too long")];
const FUEL = 30_000;

/** Numbers below a bound, the same for the same seed. */
export function seeded(seed: number): (bound: number) => number {
  let state = (Math.imul(seed + 1, 2654435761) >>> 1) % 2147483646 || 1;
  return (bound) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound);
}

function floored(a: bigint, b: bigint): bigint {
  return b === 0n ? 0n : (a - (((a % b) + b) % b)) / b;
}

const OF_TWO: Record<string, (a: bigint, b: bigint) => Value> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => (BigInt.asIntN(4096, a * b) === a * b ? a * b : giveUp()),
  div: floored,
  mod: (a, b) => a - b * floored(a, b),
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

function giveUp(): never {
  throw TOO_LONG;
}

function operate(operator: string, argument: Value): Value {
  if (operator === "diverge") throw DIVERGES;
  if (operator === "cons") return argument;
  if (operator === "ref") return new Cell(argument);
  if (operator === "get") return (argument as Cell).contents;
  if (operator === "neg") return -(argument as bigint);
  if (operator === "fix") {
    const self: Fn = (x) => ((argument as Fn)(self) as Fn)(x);
    return self;
  }
  const [a, b] = argument as Value[];
  if (operator === "match") return (b as Fn[])[a === null ? 0 : 1](a);
  if (operator !== "set") return OF_TWO[operator](a as bigint, b as bigint);
  (a as Cell).contents = b;
  return null;
}

class Play {
  readonly log: string[] = [];
  readonly #below: (bound: number) => number;
  readonly #functions: { readonly fn: Fn; readonly type: Type }[] = [];
  readonly #cells: { readonly cell: Cell; readonly type: Type }[] = [];
  /** How large its integers are, and how often in ten a callback makes another move. */
  readonly #range: number;
  readonly #zeal: number;
  #moves: number;
  #fuel = FUEL;

  constructor(seed: number) {
    const below = (this.#below = seeded(seed));
    this.#range = [2, 5, 14, 120][below(4)];
    this.#zeal = [0, 3, 6][below(3)];
    this.#moves = [4, 10, 30, 90][below(4)];
  }

  run(goal: Statement, side: Term): void {
    let scope: Scope;
    for (const atom of goal.names.toArray()) scope = { atom, value: this.#newCell(atom.type), outer: scope };
    const program = abstracted(goal, side);
    this.#see(this.#evaluate(program, scope), program.type);
    while (this.#moves > 0 && this.#functions.length > 0) this.#move();
  }

  #evaluate(term: Term, scope: Scope): Value {
    if (this.#fuel-- < 0) giveUp();
    switch (term.kind) {
      case "name":
      case "variable": {
        let link = scope!;
        while (link.atom !== term) link = link.outer!;
        return link.value;
      }
      case "constant":
        return typeof term.label === "bigint" ? term.label : term.type.kind === "bool" ? term === TRUE : null;
      case "lam":
        return (value) => this.#evaluate(term.body, { atom: term.binder, value, outer: scope });
      case "nu":
        return this.#evaluate(term.body, { atom: term.binder, value: new Cell(null), outer: scope });
      case "app":
        if (term.fn.kind === "constant")
          return operate(String(term.fn.label), this.#evaluate(term.arg, scope));
        return (this.#evaluate(term.fn, scope) as Fn)(this.#evaluate(term.arg, scope));
      case "test":
        return this.#evaluate(term.left, scope) === this.#evaluate(term.right, scope);
      case "pair":
        return [this.#evaluate(term.left, scope), this.#evaluate(term.right, scope)];
      case "if":
        return this.#evaluate(this.#evaluate(term.condition, scope) ? term.whenTrue : term.whenFalse, scope);
      case "fst":
      case "snd":
        return (this.#evaluate(term.whole, scope) as Value[])[term.kind === "fst" ? 0 : 1];
    }
  }

  #pick<T>(items: readonly T[]): T {
    const newest = this.#below(2) === 0 ? Math.min(2, items.length) : items.length;
    return items[items.length - 1 - this.#below(newest)];
  }

  #move(): void {
    this.#moves--;
    const cells = this.#cells.filter(({ type }) => type.kind === "ref");
    if (cells.length > 0 && this.#below(5) === 0) {
      const { cell, type } = this.#pick(cells);
      cell.contents = this.#make(type.parts[0]);
    } else if (this.#functions.length > 0) {
      const { fn, type } = this.#pick(this.#functions);
      this.#see(fn(this.#make(type.parts[0])), type.parts[1]);
    }
  }

  /** A value that the side gives, and then the cells. A function in a cell is taken only now and then. */
  #see(value: Value, type: Type): void {
    this.log.push(this.#describe(value, type, true));
    for (const { cell, type: cellType } of this.#cells)
      if (cellType.kind === "ref")
        this.log.push(this.#describe(cell.contents, cellType.parts[0], this.#below(4) === 0));
  }

  #describe(value: Value, type: Type, keeps: boolean): string {
    if (this.#fuel-- < 0) giveUp();
    if (Array.isArray(value)) {
      const rest = type.kind === "list" ? type : type.parts[1];
      return `(${this.#describe(value[0], type.parts[0], keeps)} ${this.#describe(value[1], rest, keeps)})`;
    }
    if (value instanceof Cell) {
      const known = this.#cells.findIndex(({ cell }) => cell === value);
      return `#${known >= 0 ? known : this.#cells.push({ cell: value, type }) - 1}`;
    }
    if (typeof value !== "function") return String(value);
    if (keeps) this.#functions.push({ fn: value, type });
    return "λ";
  }

  #newCell(type: Type): Cell {
    const cell = new Cell(type.kind === "ref" ? this.#make(type.parts[0]) : null);
    this.#cells.push({ cell, type });
    return cell;
  }

  /** A type variable stands for `int`. */
  #make(type: Type): Value {
    const below = this.#below;
    switch (type.kind) {
      case "unit":
        return null;
      case "bool":
        return below(2) === 0;
      case "int":
      case "variable":
        return BigInt(below(this.#range + 1) * (below(5) === 0 ? -1 : 1));
      case "product":
        return type.parts.map((part) => this.#make(part));
      case "list":
        return below(3) === 0 ? null : [this.#make(type.parts[0]), this.#make(type)];
      case "name":
      case "ref": {
        const known = this.#cells.filter((entry) => entry.type === type);
        return known.length > 0 && below(2) === 0 ? this.#pick(known).cell : this.#newCell(type);
      }
      case "arrow": {
        const known = this.#functions.filter((entry) => entry.type === type);
        if (known.length > 0 && below(4) === 0) return this.#pick(known).fn;
        const label = `called ${this.log.push("made")}`;
        return (argument) => {
          this.log.push(label);
          this.#see(argument, type.from);
          while (this.#moves > 0 && below(10) < this.#zeal) this.#move();
          return this.#make(type.to);
        };
      }
    }
  }
}

/** All that a caller sees of one side, or nothing if the run was given up. */
function transcript(goal: Statement, side: Term, seed: number): string | undefined {
  const play = new Play(seed);
  try {
    play.run(goal, side);
    return play.log.join("\n");
  } catch (error) {
    if (error === DIVERGES) return "⊥";
    if (error === TOO_LONG || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Plays so many callers, and stops at one that tells the sides apart. `finished` counts those that both sides answered. */
export function playCallers(
  goal: Statement,
  count: number,
): { noticedBy: number | undefined; finished: number } {
  let finished = 0;
  for (let seed = 0; seed < count; seed++) {
    const left = transcript(goal, goal.left, seed);
    const right = left === undefined ? undefined : transcript(goal, goal.right, seed);
    if (right === undefined) continue;
    if (left !== right) return { noticedBy: seed, finished };
    finished++;
  }
  return { noticedBy: undefined, finished };
}
