// An untrusted evaluator for the search. Unlike the kernel's, it can call a function that is not written yet,
// and it notes which branches a run takes and which call made each name.
import { TRUE, type Atom, type Term } from "../../kernel/index.ts";
import type { Budget } from "../budget.ts";

/** Nodes evaluated for one step of the budget. */
const WORK_PER_STEP = 64;
const DEEPEST_NESTING = 10_000;

export class LocalName {
  /** How many top-level calls had been started when it was made. */
  readonly epoch: number;
  /** Stands for the innermost call that was running when it was made. */
  readonly maker: object | undefined;

  constructor(epoch: number, maker: object | undefined) {
    this.epoch = epoch;
    this.maker = maker;
  }
}

class Closure {
  readonly body: Code;
  readonly frame: Frame;

  constructor(body: Code, frame: Frame) {
    this.body = body;
    this.frame = frame;
  }
}

export type Value = boolean | LocalName | Closure | ((argument: Value) => Value);

/** What one call of a `λ` binds: its argument, then the `let`s and `ν`s of its body, each of which runs once. */
interface Frame {
  readonly values: Value[];
  readonly outer: Frame | undefined;
}

interface Code {
  readonly kind: "atom" | "bool" | "lam" | "nu" | "let" | "app" | "test" | "if";
  /** A place in a frame; for `if` and `=` the number of its first branch, and for a boolean 1 or 0. */
  readonly index: number;
  /** For an atom, how many frames out it is bound. */
  readonly hops: number;
  readonly first: Code;
  readonly second: Code;
  readonly third: Code;
}

function code(
  kind: Code["kind"],
  index: number,
  hops: number,
  first?: Code,
  second?: Code,
  third?: Code,
): Code {
  return { kind, index, hops, first, second, third } as Code;
}

/** A run was given up because it took more than its share. */
export class RunTooLong extends Error {}

export class Machine {
  epoch = 0;
  maker: object | undefined;
  /** The branches taken since this was last emptied, each once. */
  readonly branches: number[] = [];
  readonly #budget: Budget;
  readonly #taken: boolean[] = [];
  #nesting = 0;
  #work = 0;
  #paid = 0;
  #limit = Infinity;
  #checkpoint = 0;
  #share = 20_000;
  #givenUp = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Starts a run. After 2ⁿ runs were given up, one may take 2ⁿ times as long, so slow terms get their turn. */
  begin(): void {
    this.#nesting = 0;
    this.maker = undefined;
    const turn = this.#givenUp + 1;
    this.#limit = this.#work + this.#share * (turn & -turn);
    for (const branch of this.branches) this.#taken[branch] = false;
    this.branches.length = 0;
  }

  charge(work: number): void {
    if ((this.#work += work) < this.#checkpoint) return;
    const due = Math.ceil(this.#work / WORK_PER_STEP) - this.#paid;
    this.#paid += due;
    this.#checkpoint = this.#work + 8 * WORK_PER_STEP;
    this.#budget.spend(due);
    if (this.#work <= this.#limit) return;
    this.#givenUp++;
    throw new RunTooLong();
  }

  /** A callback starts. It takes about as much stack as ten levels of a term. */
  enter(): void {
    if ((this.#nesting += 10) > DEEPEST_NESTING) throw new RunTooLong();
  }

  leave(): void {
    this.#nesting -= 10;
  }

  newName(): LocalName {
    return new LocalName(this.epoch, this.maker);
  }

  /** The value of a term without free variables. */
  load(term: Term, names: ReadonlyMap<Atom, LocalName>): Value {
    this.charge(8 * term.size);
    this.#share += 16 * term.size;
    return this.#run(this.#compile(term, [...names.keys()]), {
      values: [...names.values()],
      outer: undefined,
    });
  }

  apply(fn: Value, argument: Value): Value {
    if (typeof fn === "function") return fn(argument);
    const { body, frame } = fn as Closure;
    return this.#run(body, { values: [argument], outer: frame });
  }

  #compile(whole: Term, free: readonly Atom[]): Code {
    const places = new Map<Atom, { level: number; index: number } | undefined>();
    free.forEach((atom, index) => places.set(atom, { level: 0, index }));

    const under = (binder: Atom, body: Term, level: number, index: number): Code => {
      const shadowed = places.get(binder);
      places.set(binder, { level, index });
      const result = visit(body, level);
      places.set(binder, shadowed);
      return result;
    };
    // A closure may outlive the `let` it was made in, so no place in a frame is used twice.
    const used = [free.length];
    const nextPlace = (level: number): number => (used[level] = (used[level] as number) + 1) - 1;
    const visit = (term: Term, level: number): Code => {
      switch (term.kind) {
        case "name":
        case "variable": {
          const place = places.get(term) as { level: number; index: number };
          return code("atom", place.index, level - place.level);
        }
        case "bool":
          return code("bool", term === TRUE ? 1 : 0, 0);
        case "lam":
          used[level + 1] = 1;
          return code("lam", 0, 0, under(term.binder, term.body, level + 1, 0));
        case "nu": {
          const index = nextPlace(level);
          return code("nu", index, 0, under(term.binder, term.body, level, index));
        }
        case "test":
          return code(
            "test",
            this.#taken.push(false, false) - 2,
            0,
            visit(term.left, level),
            visit(term.right, level),
          );
        case "if": {
          const index = this.#taken.push(false, false) - 2;
          const condition = visit(term.condition, level);
          return code("if", index, 0, condition, visit(term.whenTrue, level), visit(term.whenFalse, level));
        }
        case "app": {
          const { fn, arg } = term;
          if (fn.kind !== "lam") return code("app", 0, 0, visit(fn, level), visit(arg, level));
          const value = visit(arg, level);
          const index = nextPlace(level);
          return code("let", index, 0, value, under(fn.binder, fn.body, level, index));
        }
      }
    };
    return visit(whole, 0);
  }

  #run(start: Code, startFrame: Frame): Value {
    if (++this.#nesting > DEEPEST_NESTING) throw new RunTooLong();
    let next = start;
    let frame = startFrame;
    let result: Value | undefined;
    while (result === undefined) {
      this.charge(1 + (next.hops >> 2));
      switch (next.kind) {
        case "atom": {
          for (let hops = next.hops; hops > 0; hops--) frame = frame.outer as Frame;
          result = frame.values[next.index];
          break;
        }
        case "bool":
          result = next.index === 1;
          break;
        case "lam":
          result = new Closure(next.first, frame);
          break;
        case "test":
          result = this.#run(next.first, frame) === this.#run(next.second, frame);
          this.#note(result ? next.index : next.index + 1);
          break;
        case "nu":
          frame.values[next.index] = this.newName();
          next = next.first;
          break;
        case "let":
          frame.values[next.index] = this.#run(next.first, frame);
          next = next.second;
          break;
        case "if": {
          const holds = this.#run(next.first, frame) === true;
          this.#note(holds ? next.index : next.index + 1);
          next = holds ? next.second : next.third;
          break;
        }
        case "app": {
          const fn = this.#run(next.first, frame);
          const argument = this.#run(next.second, frame);
          if (fn instanceof Closure) {
            frame = { values: [argument], outer: fn.frame };
            next = fn.body;
          } else result = this.apply(fn, argument);
        }
      }
    }
    this.#nesting--;
    return result;
  }

  #note(branch: number): void {
    if (this.#taken[branch] === true) return;
    this.#taken[branch] = true;
    this.branches.push(branch);
  }
}
