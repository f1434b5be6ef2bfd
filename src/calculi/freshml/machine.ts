// The frame-stack machine of Appendix B, with environments in place of substitution.
import { bindingsOf, extend, valueAt } from "../shared/bindings.ts";
import type { Steps } from "../shared/claims.ts";
import { inverse, transposition, type Renaming } from "../shared/renaming.ts";
import {
  expression,
  freeIn,
  partOf,
  type Constructor,
  type Datatype,
  type Expression,
} from "./expressions.ts";
import { LoopWatch } from "./loops.ts";
import { exposed, permuted, UNIT, unpermuted } from "./values.ts";
import type { Environment, Form, Outside, Unknown, Value } from "./values.ts";

/** An expression with a hole after the parts that are already values. */
export interface Frame {
  readonly code: Expression;
  readonly environment: Environment;
  first: Value | undefined;
  second: Value | undefined;
}

/** How many of its parts an expression evaluates, from left to right, before it does anything else. */
export function strictParts({ kind }: Expression): number {
  if (kind === "swap") return 3;
  return kind === "pair" || kind === "abstraction" || kind === "if" || kind === "apply" ? 2 : 1;
}

/** The index of the part that a frame waits for. */
export function holeOf({ first, second }: Frame): number {
  return first === undefined ? 0 : second === undefined ? 1 : 2;
}

function illTyped(): never {
  throw new Error("an expression of Mini-FreshML went wrong after it was type checked");
}

export interface Run {
  readonly value: Value;
  /** The atoms up to this one existed before the run. Those after it are generated, in order. */
  readonly given: number;
  /** What the script called each generated atom. */
  readonly generated: readonly string[];
}

/** What a run with unknown values asks. */
export interface Oracle {
  readonly outside: Outside;
  /** Whether a recursive function should be left as a call, rather than look inside an unknown or call it. */
  isTooDeep(subject: Unknown, argument?: Value): boolean;
  /** The result of a call that is not followed. Without one, the run stops. */
  call(fn: Value, argument: Value): Value | undefined;
}

export class Machine {
  /** A renaming waits for the result of a permuted function. */
  readonly stack: (Frame | Renaming)[] = [];
  /** What is being evaluated, unless a value is being returned. */
  code: Expression = expression("unit");
  environment: Environment;
  value: Value | undefined;
  #hasStopped = false;
  readonly #budget: Steps;
  readonly #newAtom: (label: string) => number;
  readonly #oracle: Oracle | undefined;
  readonly #loops: LoopWatch;
  /** With an oracle: the calls of recursive functions that have not returned, and the frames that wait for each. */
  readonly #recursions: { readonly fn: Value; readonly argument: Value; readonly height: number }[] = [];

  constructor(budget: Steps, newAtom: (label: string) => number, oracle?: Oracle) {
    this.#budget = budget;
    this.#newAtom = newAtom;
    this.#oracle = oracle;
    this.#loops = new LoopWatch(oracle?.outside);
  }

  /** Nothing, if the run repeats itself or the oracle stops it. */
  run(code: Expression, environment: Environment): Value | undefined {
    this.#next(code, environment);
    while (this.step());
    return this.value;
  }

  /** False once the run is over. */
  step(): boolean {
    this.#budget.step();
    const { value, stack } = this;
    if (value === undefined) this.value = this.#descend(this.code, this.environment);
    else {
      const frame = stack.pop();
      if (frame === undefined) return false;
      this.#loops.returnTo(stack.length);
      while ((this.#recursions.at(-1)?.height ?? 0) > stack.length) this.#recursions.pop();
      this.value = "code" in frame ? this.#fill(frame, value) : permuted(frame, value, this.#budget);
    }
    return !this.#hasStopped;
  }

  /** Goes on with an expression. Like the parts below, it gives no value unless there is one. */
  #next(code: Expression, environment: Environment): undefined {
    this.code = code;
    this.environment = environment;
  }

  #fresh(label = "c"): Value {
    return { kind: "atom", name: this.#newAtom(label) };
  }

  #inspect(value: Value, form: Form): Value {
    return this.#oracle === undefined
      ? exposed(value, this.#budget)
      : this.#oracle.outside.inspect(value, form);
  }

  #nameOf(value: Value | undefined): number {
    const atom = this.#inspect(value ?? illTyped(), "atom");
    return atom.kind === "atom" ? atom.name : illTyped();
  }

  /** Part 2: by the structure of the expression. */
  #descend(code: Expression, environment: Environment): Value | undefined {
    switch (code.kind) {
      case "local":
        return valueAt(environment, code.detail as number);
      case "unit":
        return UNIT;
      case "fresh":
        return this.#fresh(code.labels[0]);
      case "fun":
        return { kind: "closure", code, environment };
      case "defined":
        this.#next(partOf(code, 0), undefined);
        return undefined;
      default:
        this.stack.push({ code, environment, first: undefined, second: undefined });
        this.#next(partOf(code, 0), environment);
        return undefined;
    }
  }

  /** Part 1: by the frame that a value returns to. */
  #fill(frame: Frame, value: Value): Value | undefined {
    const { code, environment, first, second } = frame;
    const done = holeOf(frame) + 1;
    if (done < strictParts(code)) {
      if (done === 1) frame.first = value;
      else frame.second = value;
      this.stack.push(frame);
      this.#next(partOf(code, done), environment);
      return undefined;
    }
    switch (code.kind) {
      case "data":
        return { kind: "data", tag: code.detail as Constructor, body: value };
      case "pair":
      case "abstraction":
        return { kind: code.kind, first: first ?? illTyped(), second: value };
      case "swap":
        return permuted(transposition(this.#nameOf(first), this.#nameOf(second)), value, this.#budget);
      case "if":
        this.#next(partOf(code, this.#nameOf(first) === this.#nameOf(value) ? 2 : 3), environment);
        break;
      case "apply":
        return this.#call(first ?? illTyped(), value);
      case "let":
        this.#next(partOf(code, 1), extend(environment, value));
        break;
      default:
        return this.#takeApart(code, environment, value);
    }
    return undefined;
  }

  #takeApart(code: Expression, environment: Environment, subject: Value): Value | undefined {
    const core = unpermuted(subject);
    if (
      code.kind === "match" &&
      core.kind === "unknown" &&
      this.#recursions.length > 0 &&
      this.#oracle?.isTooDeep(core) === true
    )
      return this.#leaveRecursion();
    const form =
      code.kind === "match" ? (code.detail as Datatype) : code.kind === "split" ? "pair" : "abstraction";
    const value = this.#inspect(subject, form);
    if (value.kind === "data") this.#next(partOf(code, value.tag.index + 1), extend(environment, value.body));
    else if (value.kind === "pair")
      this.#next(partOf(code, 1), extend(extend(environment, value.first), value.second));
    else if (value.kind === "abstraction") {
      this.#budget.step(2);
      const fresh = this.#fresh(code.labels[0]);
      const body = permuted(
        transposition(this.#nameOf(value.first), this.#nameOf(fresh)),
        value.second,
        this.#budget,
      );
      this.#next(partOf(code, 1), extend(extend(environment, fresh), body));
    } else illTyped();
    return undefined;
  }

  /** Evaluation commutes with permutations, so `(π · f) v` gives `π · (f (π⁻¹ · v))`. */
  #call(fn: Value, argument: Value): Value | undefined {
    const core = unpermuted(fn);
    if (core.kind === "unknown") {
      const isTooDeep = this.#recursions.length > 0 && this.#oracle?.isTooDeep(core, argument) === true;
      return isTooDeep ? this.#leaveRecursion() : this.#ask(fn, argument);
    }
    if (fn.kind === "permuted") {
      this.stack.push(fn.renaming);
      return this.#call(fn.body, permuted(inverse(fn.renaming), argument, this.#budget));
    }
    if (fn.kind !== "closure") return illTyped();
    const height = this.stack.length;
    this.#hasStopped = this.#loops.repeats(fn, argument, height);
    if (this.#oracle !== undefined && fn.self === undefined && freeIn(fn.code).isRecursive) {
      if (this.#recursions.at(-1)?.height === height) this.#recursions.pop();
      this.#recursions.push({ fn, argument, height });
    }
    this.#next(partOf(fn.code, 0), extend(extend(fn.environment, fn.self ?? fn), argument));
    return undefined;
  }

  /** Goes back to the innermost call of a recursive function, and asks for its result. */
  #leaveRecursion(): Value | undefined {
    const { fn, argument, height } = this.#recursions.pop() ?? illTyped();
    this.stack.length = height;
    return this.#ask(fn, argument);
  }

  #ask(fn: Value, argument: Value): Value | undefined {
    const result = this.#oracle?.call(fn, argument);
    this.#hasStopped = result === undefined;
    return result;
  }
}

/** The atoms in braces are numbered from 1. */
export function firstAtoms(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

export function atomSlots(atoms: readonly number[]): Environment {
  return bindingsOf(atoms.map((name): Value => ({ kind: "atom", name })));
}

/** Numbers new atoms from `given + 1`, and notes in `labels` what the script called each. */
export function atomsAfter(given: number, labels: string[]): (label: string) => number {
  return (label) => {
    labels.push(label);
    return given + labels.length;
  };
}

/** Runs an expression whose outermost slots hold these atoms. It gives nothing if the run returns to an earlier state. */
export function run(code: Expression, atoms: readonly number[], budget: Steps): Run | undefined {
  const given = atoms.reduce((most, name) => Math.max(most, name), 0);
  const generated: string[] = [];
  const value = new Machine(budget, atomsAfter(given, generated)).run(code, atomSlots(atoms));
  return value && { value, given, generated };
}
