// Small well-typed expressions, for a context to give as arguments. They are drawn from a fixed sequence.
import { extend, valueAt, type Bindings } from "../shared/bindings.ts";
import type { Steps } from "../shared/claims.ts";
import { nth } from "../shared/list.ts";
import { FUNCTION, type Type } from "../shared/simple-types.ts";
import { partOf, resolved } from "../shared/types.ts";
import { expression, numbered, type Expression } from "./expressions.ts";
import { formOfType, heightOf, isInhabited, isNameless, NAME } from "./types.ts";
import type { Form } from "./values.ts";

/** The types of the variables in scope. */
export type Types = Bindings<Type>;

const local = (index: number): Expression => numbered("local", index);

export const OMEGA = expression("apply", [
  expression("fun", [expression("apply", [local(1), local(0)])], ["loop", "u"]),
  expression("unit"),
]);

/** A type variable is taken to be `name`. Nothing, for a function. */
export function formOfInstance(type: Type): Form | undefined {
  return resolved(type).former === undefined ? "atom" : formOfType(type);
}

/** How far back a variable is looked for. */
const REACH = 48;

export class Sampler {
  readonly #steps: Steps;
  #state = 1;

  constructor(steps: Steps) {
    this.#steps = steps;
  }

  below(bound: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }

  /** One of the items, and more often an early one. */
  pick<T>(items: readonly T[]): T {
    return nth(
      items,
      this.below(2) === 0 ? this.below(items.length) : this.below(1 + this.below(items.length)),
    );
  }

  /** An expression that ends, of a type that has values. */
  value(type: Type, scope: Types, size: number): Expression {
    this.#steps.step(4);
    const form = formOfInstance(type);
    const fitting = form === "unit" ? [] : this.#variables(scope, (each) => this.#isSame(each, type));
    if (fitting.length > 0 && this.below(form === "atom" ? 5 : 2) > 0) return local(this.pick(fitting));
    const part = (index: number): Expression => this.value(partOf(type, index), scope, size);
    if (form === undefined) {
      const inner = extend(extend(scope, UNUSABLE), partOf(type, 0));
      return expression(
        "fun",
        [this.#body(partOf(type, 1), inner, [(scope?.depth ?? 0) + 1], size)],
        ["_", "y"],
      );
    }
    if (form === "unit" || form === "atom") return expression(form === "atom" ? "fresh" : form);
    if (form === "pair") return expression(form, [part(0), part(1)]);
    if (form === "abstraction") return expression(form, [this.value(NAME, scope, 0), part(0)]);
    const allowed = form.constructors.filter(({ argument }) =>
      size > 0 ? isInhabited(argument) : heightOf(argument) < heightOf(type),
    );
    const tag = nth(allowed, this.below(allowed.length));
    return expression("data", [this.value(tag.argument, scope, size - 1)], undefined, tag);
  }

  /** The body of a function. It may look at the variables with the levels in `own`, and may diverge. */
  #body(type: Type, scope: Types, own: readonly number[], size: number): Expression {
    this.#steps.step(4);
    const depth = scope?.depth ?? 0;
    // An atom that is made at each call can be shared by the parts of the result.
    if (size > 0 && formOfInstance(type) !== "atom" && !isNameless(type) && this.below(4) === 0)
      return expression(
        "let",
        [expression("fresh"), this.#body(type, extend(scope, NAME), own, size - 1)],
        ["c"],
      );
    const candidates = own
      .map((level) => depth - 1 - level)
      .filter((index) => formOfInstance(valueAt(scope, index)) !== "unit");
    if (size <= 0 || candidates.length === 0 || this.below(size + 2) === 0)
      return !isInhabited(type) || this.below(4) === 0 ? OMEGA : this.value(type, scope, size - 1);
    const index = this.pick(candidates);
    const subject = valueAt(scope, index);
    const form = formOfInstance(subject);
    // Only an atom or a function has more to show the second time.
    const later =
      form === "atom" || form === undefined ? own : own.filter((level) => level !== depth - 1 - index);
    const under = (smaller: number, ...types: readonly Type[]): Expression =>
      this.#body(
        type,
        types.reduce<Types>(extend, scope),
        [...types.map((_, offset) => depth + offset), ...later],
        smaller,
      );
    const rest = size - this.below(2);
    if (form === "pair")
      return expression(
        "split",
        [local(index), under(rest, partOf(subject, 0), partOf(subject, 1))],
        ["p", "q"],
      );
    if (form === "abstraction")
      return expression("unbind", [local(index), under(rest, NAME, partOf(subject, 0))], ["c", "p"]);
    if (typeof form === "object") {
      const branches = form.constructors.map(({ argument }) => under(size - 1, argument));
      return expression(
        "match",
        [local(index), ...branches],
        branches.map(() => "p"),
        form,
      );
    }
    if (form === undefined) {
      if (!isInhabited(partOf(subject, 0))) return under(size - 1);
      const call = expression("apply", [local(index), this.value(partOf(subject, 0), scope, size - 1)]);
      return expression("let", [call, under(size - 1, partOf(subject, 1))], ["p"]);
    }
    const others = this.#variables(scope, (each) => formOfInstance(each) === "atom").filter(
      (each) => each !== index,
    );
    if (others.length === 0) return under(size - 1);
    return expression("if", [local(index), local(this.pick(others)), under(size - 1), under(size - 1)]);
  }

  /** Their indices, innermost first. */
  #variables(scope: Types, test: (type: Type) => boolean): number[] {
    const found: number[] = [];
    for (let [cell, index] = [scope, 0]; cell !== undefined && index < REACH; cell = cell.below, index++)
      if (cell.value !== UNUSABLE && test(cell.value)) found.push(index);
    this.#steps.step(Math.min(REACH, scope?.depth ?? 0) >> 2);
    return found;
  }

  #isSame(one: Type, other: Type): boolean {
    if (one === other) return true;
    if (formOfInstance(one) !== formOfInstance(other)) return false;
    return resolved(one).parts.every((part, index) => {
      this.#steps.step();
      return this.#isSame(part, partOf(other, index));
    });
  }
}

/** The slot of a function's own name. */
const UNUSABLE: Type = { former: FUNCTION, parts: [], ground: true };
