// The frame-stack machine of Appendix B, with environments in place of substitution.
import { bindingsOf, extend, valueAt } from "../shared/bindings.ts";
import type { Budget } from "../shared/claims.ts";
import { inverse, transposition, type Renaming } from "../shared/renaming.ts";
import { partOf, type Constructor, type Expression } from "./expressions.ts";
import { exposed, permuted, type Environment, type Value } from "./values.ts";

/** An expression with a hole after the parts that are already values. */
interface Frame {
  readonly code: Expression;
  readonly environment: Environment;
  first: Value | undefined;
  second: Value | undefined;
}

/** How many of its parts an expression evaluates, from left to right, before it does anything else. */
function strictParts({ kind }: Expression): number {
  if (kind === "swap") return 3;
  return kind === "pair" || kind === "abstraction" || kind === "if" || kind === "apply" ? 2 : 1;
}

const UNIT: Value = { kind: "unit" };

function illTyped(): never {
  throw new Error("an expression of Mini-FreshML went wrong after it was type checked");
}

function nameOf(value: Value | undefined): number {
  return value?.kind === "atom" ? value.name : illTyped();
}

export interface Run {
  readonly value: Value;
  /** The atoms up to this one existed before the run. Those after it are generated, in order. */
  readonly given: number;
  /** What the script called each generated atom. */
  readonly generated: readonly string[];
}

class Machine {
  readonly generated: string[] = [];
  readonly #given: number;
  readonly #budget: Budget;
  /** A renaming waits for the result of a permuted function. */
  readonly #stack: (Frame | Renaming)[] = [];
  #code: Expression;
  #environment: Environment;

  constructor(code: Expression, environment: Environment, given: number, budget: Budget) {
    this.#code = code;
    this.#environment = environment;
    this.#given = given;
    this.#budget = budget;
  }

  run(): Value {
    for (let value: Value | undefined; ;) {
      this.#budget.step();
      if (value === undefined) value = this.#descend(this.#code, this.#environment);
      else {
        const frame = this.#stack.pop();
        if (frame === undefined) return value;
        value = "code" in frame ? this.#fill(frame, value) : permuted(frame, value, this.#budget);
      }
    }
  }

  /** Goes on with an expression. Like the two parts below, it gives no value unless there is one. */
  #next(code: Expression, environment: Environment): undefined {
    this.#code = code;
    this.#environment = environment;
  }

  #fresh(label = "c"): Value {
    return { kind: "atom", name: this.#given + this.generated.push(label) };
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
        this.#stack.push({ code, environment, first: undefined, second: undefined });
        this.#next(partOf(code, 0), environment);
        return undefined;
    }
  }

  /** Part 1: by the frame that a value returns to. */
  #fill(frame: Frame, value: Value): Value | undefined {
    const { code, environment, first, second } = frame;
    const done = first === undefined ? 1 : second === undefined ? 2 : 3;
    if (done < strictParts(code)) {
      if (done === 1) frame.first = value;
      else frame.second = value;
      this.#stack.push(frame);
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
        return permuted(transposition(nameOf(first), nameOf(second)), value, this.#budget);
      case "if":
        this.#next(partOf(code, nameOf(first) === nameOf(value) ? 2 : 3), environment);
        break;
      case "apply":
        this.#call(first ?? illTyped(), value);
        break;
      case "let":
        this.#next(partOf(code, 1), extend(environment, value));
        break;
      default:
        this.#takeApart(code, environment, exposed(value, this.#budget));
    }
    return undefined;
  }

  #takeApart(code: Expression, environment: Environment, value: Value): void {
    if (value.kind === "data") this.#next(partOf(code, value.tag.index + 1), extend(environment, value.body));
    else if (value.kind === "pair")
      this.#next(partOf(code, 1), extend(extend(environment, value.first), value.second));
    else if (value.kind === "abstraction") {
      this.#budget.step(2);
      const fresh = this.#fresh(code.labels[0]);
      const body = permuted(transposition(nameOf(value.first), nameOf(fresh)), value.second, this.#budget);
      this.#next(partOf(code, 1), extend(extend(environment, fresh), body));
    } else illTyped();
  }

  /** Evaluation commutes with permutations, so `(π · f) v` gives `π · (f (π⁻¹ · v))`. */
  #call(fn: Value, argument: Value): void {
    if (fn.kind === "permuted") {
      this.#stack.push(fn.renaming);
      this.#call(fn.body, permuted(inverse(fn.renaming), argument, this.#budget));
    } else if (fn.kind === "closure")
      this.#next(partOf(fn.code, 0), extend(extend(fn.environment, fn), argument));
    else illTyped();
  }
}

/** Runs an expression whose outermost slots hold these atoms. */
export function run(code: Expression, atoms: readonly number[], budget: Budget): Run {
  const given = atoms.reduce((most, name) => Math.max(most, name), 0);
  const environment = bindingsOf(atoms.map((name): Value => ({ kind: "atom", name })));
  const machine = new Machine(code, environment, given, budget);
  return { value: machine.run(), given, generated: machine.generated };
}
