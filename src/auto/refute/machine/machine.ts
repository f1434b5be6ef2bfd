// An untrusted evaluator for the search. Unlike the kernel's, it can call a function that is not written yet,
// and it notes which branches a run takes, which names it compares and which call made each name.
import type { App, Atom, Nu, Term } from "../../../kernel/index.ts";
import type { Budget } from "../../budget.ts";
import { Compiler, type Code } from "./code.ts";
import { Closure, LocalName, Tuple, type Frame, type Value } from "./values.ts";

/** Nodes evaluated for one step of the budget. */
const WORK_PER_STEP = 64;
const DEEPEST_NESTING = 10_000;

/** A run was given up because it took more than its share. */
export class RunTooLong extends Error {}

/** Is told when a call returns, if the function was not written in the term that called it. */
type Watcher = (site: App, result: Value) => void;

export class Machine {
  /** How many names and closures have been made. */
  time = 0;
  epoch = 0;
  maker: object | undefined;
  /** The branches taken since this was last emptied, each once. */
  readonly branches: number[] = [];
  readonly #budget: Budget;
  readonly #compiler = new Compiler();
  readonly #taken: boolean[] = [];
  #onReturn: Watcher | undefined;
  #firstWatched = Infinity;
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

  /**
   * Starts a run, which may take as long as `runs` usual ones. After 2ⁿ runs were given up, one may take 2ⁿ times as
   * long, so slow terms get their turn.
   */
  begin(runs: number = 1): void {
    this.#nesting = 0;
    this.maker = undefined;
    const turn = this.#givenUp + 1;
    this.#limit = this.#work + runs * this.#share * (turn & -turn);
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

  newName(label?: string): LocalName {
    return new LocalName(label, ++this.time, this.epoch, this.maker);
  }

  /** The value of a term without free variables. Only the last term to be loaded may have a watcher. */
  load(term: Term, names: ReadonlyMap<Atom, LocalName>, watcher?: Watcher): Value {
    this.charge(8 * term.size);
    this.#share += 16 * term.size;
    this.#onReturn = watcher;
    this.#firstWatched = this.#compiler.functions;
    const code = this.#compiler.compile(term, [...names.keys()], watcher !== undefined);
    while (this.#taken.length < this.#compiler.branches) this.#taken.push(false);
    return this.#run(code, { values: [...names.values()], outer: undefined });
  }

  apply(fn: Value, argument: Value): Value {
    if (typeof fn === "function") return fn(argument);
    const { lam, frame } = fn as Closure;
    return this.#run(lam.first, { values: [argument], outer: frame });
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
          result = new Closure(next, frame, ++this.time);
          break;
        case "test": {
          const left = this.#run(next.first, frame) as LocalName;
          const right = this.#run(next.second, frame) as LocalName;
          result = left === right;
          this.#note(result ? next.index : next.index + 1);
          if (result) break;
          left.watcher?.(right);
          right.watcher?.(left);
          break;
        }
        case "nu":
          frame.values[next.index] = this.newName((next.source as Nu).binder.label);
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
            next = fn.lam.first;
          } else result = this.apply(fn, argument);
          break;
        }
        case "watched": {
          const fn = this.#run(next.first, frame) as Closure;
          result = this.apply(fn, this.#run(next.second, frame));
          if (fn.lam.index < this.#firstWatched) this.#onReturn?.(next.source as App, result);
          break;
        }
        case "unit":
          result = new Tuple([]);
          break;
        case "pair":
          result = new Tuple([this.#run(next.first, frame), this.#run(next.second, frame)]);
          break;
        case "fst":
        case "snd":
          result = (this.#run(next.first, frame) as Tuple<Value>).parts[next.index];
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
