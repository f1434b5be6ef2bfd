// Runs one side until the caller has control. Unlike the kernel's machine, it follows the caller's integers as
// formulas, and can go on any number of times from where it stopped.
import { isComparison, type Arithmetic } from "../../../kernel/state/index.ts";
import { Code } from "./code.ts";
import { concrete, Sum, type Int, type Reckoner } from "./symbols.ts";
import { Callback, Cell, Closure, Recursive, Tuple, valueIn } from "./values.ts";
import type { Environment, Frame, Value } from "./values.ts";

/** `runs` is a run that was given up. It may still end. */
export type Halt =
  | { readonly kind: "returns"; readonly value: Value }
  | {
      readonly kind: "calls";
      readonly value: Value;
      readonly callback: Callback;
      readonly frame: Frame | undefined;
    }
  | { readonly kind: "diverges" }
  | { readonly kind: "runs" };

const ARGUMENT = new Code("argument", 0);
/** A run that multiplies beyond this is given up. */
const HUGE = 1n << 2048n;
/** Only so many branches of a run count towards its trail, so that a loop has few trails. */
const TRAIL_LENGTH = 24;

/** The frame that calls the function it is given. */
export function applyingTo(argument: Value, outer?: Frame): Frame {
  return { code: ARGUMENT, environment: undefined, first: argument, outer };
}

export class Machine {
  /** The contents of each cell, by address. It is copied before the first change. */
  store: readonly Value[];
  transitions = 0;
  /** A hash of the branches taken. */
  trail = 0;
  readonly #reckoner: Reckoner;
  #ownsStore = false;
  #branches = 0;

  constructor(store: readonly Value[], reckoner: Reckoner) {
    this.store = store;
    this.#reckoner = reckoner;
  }

  write(address: number, contents: Value): void {
    if (!this.#ownsStore) this.store = this.store.slice();
    this.#ownsStore = true;
    (this.store as Value[])[address] = contents;
  }

  allocate(contents: Value, site: number): Cell {
    const cell = new Cell(this.store.length, site);
    this.write(cell.address, contents);
    return cell;
  }

  /** Gives a value to a frame, and makes at most `fuel` transitions. */
  run(given: Value, waiting: Frame | undefined, fuel: number): Halt {
    let [value, frame] = [given, waiting];
    /** While there is code, it is being run. Otherwise `value` is on its way to the frame. */
    let code: Code | undefined;
    let environment: Environment | undefined;
    while (this.transitions++ < fuel) {
      if (code !== undefined) {
        const { form, first } = code;
        if (form === "variable") value = valueIn(environment, code.index);
        else if (form === "constant") value = code.value;
        else if (form === "lam") value = new Closure(code, environment);
        else if (form === "nu") environment = { value: this.allocate(null, code.id), outer: environment };
        else frame = { code, environment, first: undefined, outer: frame };
        code = form === "lam" ? undefined : first;
        continue;
      }
      if (frame === undefined) return { kind: "returns", value };
      const { code: whole, first } = frame;
      environment = frame.environment;
      frame = frame.outer;
      if (whole.form === "let") {
        environment = { value, outer: environment };
        code = whole.second;
      } else if (whole.form === "if") code = this.#took(whole, value === true) ? whole.second : whole.third;
      else if (whole.form === "fst") value = (value as Tuple).left;
      else if (whole.form === "snd") value = (value as Tuple).right;
      else if (whole.operator === "diverge") return { kind: "diverges" };
      else if (whole.operator === "match") {
        const { left: list, right: branches } = value as Tuple;
        frame = applyingTo(list, frame);
        value = this.#took(whole, list === null) ? (branches as Tuple).left : (branches as Tuple).right;
      } else if (whole.form === "operation") {
        value = this.#operate(whole, value);
        if (whole.operator === "mul" && isHuge(concrete(value as Int))) break;
      } else if (first === undefined) {
        frame = { code: whole, environment, first: value, outer: frame };
        code = whole.second;
      } else if (whole.form === "pair") value = new Tuple(first, value);
      else if (whole.form === "test") value = this.#equal(first, value);
      else {
        const fn = whole === ARGUMENT ? value : first;
        const argument = whole === ARGUMENT ? first : value;
        if (fn instanceof Callback) return { kind: "calls", value: argument, callback: fn, frame };
        if (fn instanceof Closure) {
          environment = { value: argument, outer: fn.environment };
          code = fn.code.first;
        } else {
          frame = applyingTo(fn, applyingTo(argument, frame));
          value = (fn as Recursive).functional;
        }
      }
    }
    return { kind: "runs" };
  }

  #took({ id }: Code, isFirst: boolean): boolean {
    if (this.#branches++ < TRAIL_LENGTH)
      this.trail = (Math.imul(this.trail, 31) + 2 * id + Number(isFirst)) | 0;
    return isFirst;
  }

  #equal(a: Value, b: Value): boolean {
    return typeof a === "bigint" || a instanceof Sum ? this.#reckoner.equal(a, b as Int) : a === b;
  }

  #operate({ operator, id }: Code, argument: Value): Value {
    if (operator === "get") return this.store[(argument as Cell).address] as Value;
    if (operator === "ref") return this.allocate(argument, id);
    if (operator === "cons") return argument;
    if (operator === "fix") return new Recursive(argument);
    if (operator === "neg") return this.#reckoner.calculate("sub", 0n, argument as Int);
    const { left, right } = argument as Tuple;
    if (operator === "set") {
      this.write((left as Cell).address, right);
      return null;
    }
    if (isComparison(operator)) return this.#reckoner.compare(operator, left as Int, right as Int);
    return this.#reckoner.calculate(operator as Arithmetic, left as Int, right as Int);
  }
}

function isHuge(value: bigint): boolean {
  return value > HUGE || -value > HUGE;
}
