// Unknown values, and the division of a claim about them into cases.
import type { Steps } from "../shared/claims.ts";
import { nth } from "../shared/list.ts";
import type { Type } from "../shared/simple-types.ts";
import { resolved } from "../shared/types.ts";
import type { Datatype } from "./expressions.ts";
import { formOfType, isInhabited } from "./types.ts";
import { capturedValues, exposed, formOf, imageOf, permuted, unpermuted, UNIT } from "./values.ts";
import type { Form, Outside, Unknown, Value } from "./values.ts";

interface Choice {
  index: number;
  readonly count: number;
  /** One way is enough. Otherwise each is a case that must hold. */
  readonly isFree: boolean;
}

/** Ends a case that no values are in. One object serves every time, since making an error is slow. */
const NO_VALUES = new Error("a type has no values");
/** Ends a case, as not shown, in which the two sides use one value at different types. */
const TWO_TYPES = new Error("a value is used at two types");

/** What one case knows. It is found by running from the start, with the choices that lead to it. */
export class Case implements Outside {
  readonly steps: Steps;
  /** The variables and arguments that it is about. */
  readonly subjects: Unknown[];
  readonly #atoms: { last: number };
  /** The atoms that no run here generated. Any unknown may hold them. */
  readonly #outer: number[];
  readonly #values: Map<Unknown, Value>;
  readonly #choices: Choice[];
  #made = 0;

  constructor(steps: Steps, from: Case | number, choices: Choice[] = []) {
    const isFirst = typeof from === "number";
    this.steps = steps;
    this.subjects = isFirst ? [] : [...from.subjects];
    this.#atoms = isFirst ? { last: from } : from.#atoms;
    this.#outer = isFirst ? Array.from({ length: from }, (_, index) => index + 1) : [...from.#outer];
    this.#values = new Map(isFirst ? [] : from.#values);
    this.#choices = choices;
    steps.step(8 + this.#values.size + this.#outer.length);
  }

  /** Whether the test passes in every case that it makes of this one, for some way of making its free choices. */
  always(test: (inner: Case) => boolean): boolean {
    const choices: Choice[] = [];
    for (;;) {
      let holds: boolean;
      try {
        holds = test(new Case(this.steps, this, choices));
      } catch (error) {
        if (error !== NO_VALUES && error !== TWO_TYPES) throw error;
        holds = error === NO_VALUES;
      }
      // After a success the next case must be tried, and after a failure the next way of a free choice.
      const open = choices.findLastIndex(({ isFree, index, count }) => isFree !== holds && index + 1 < count);
      if (open < 0) return holds;
      choices.length = open + 1;
      nth(choices, open).index++;
    }
  }

  choose<T>(options: readonly T[], isFree: boolean): T {
    if (options.length === 0) throw NO_VALUES;
    if (options.length === 1) return options[0] as T;
    const { index } = (this.#choices[this.#made++] ??= { index: 0, count: options.length, isFree });
    return options[index] as T;
  }

  newAtom(): number {
    return ++this.#atoms.last;
  }

  unknown(type: Type | undefined, atoms: readonly number[], depth: number): Unknown {
    this.steps.step(2);
    if (type !== undefined && !isInhabited(type)) throw NO_VALUES;
    return { kind: "unknown", type, atoms, depth };
  }

  /** Adds a subject that has this value. */
  assume(value: Value): void {
    const subject = this.unknown(undefined, [], 0);
    this.subjects.push(subject);
    this.#values.set(subject, value);
  }

  atomsIn({ atoms }: Unknown): number[] {
    this.steps.step(this.#outer.length + atoms.length);
    return [...this.#outer, ...atoms];
  }

  known(value: Value): Value {
    const core = unpermuted(value);
    const found = core.kind === "unknown" ? this.#values.get(core) : undefined;
    if (found === undefined) return exposed(value, this.steps);
    return exposed(
      value.kind === "permuted" ? permuted(value.renaming, found, this.steps) : found,
      this.steps,
    );
  }

  /** The value, with its outermost form showing. If it is unknown, there is a case for each form. */
  inspect(value: Value, form: Form): Value {
    const shown = this.known(value);
    const core = unpermuted(shown);
    const ownForm = core.kind !== "unknown" ? formOf(shown) : core.type ? formOfType(core.type) : form;
    if (ownForm !== form) throw TWO_TYPES;
    if (core.kind !== "unknown") return shown;
    this.#values.set(core, this.#withForm(core, form));
    return this.known(value);
  }

  #withForm(whole: Unknown, form: Form): Value {
    const { atoms, depth } = whole;
    const [first, second] = whole.type === undefined ? [] : resolved(whole.type).parts;
    switch (form) {
      case "unit":
        return UNIT;
      case "pair":
        return {
          kind: form,
          first: this.unknown(first, atoms, depth),
          second: this.unknown(second, atoms, depth),
        };
      case "atom": {
        const name = this.choose([undefined, ...this.atomsIn(whole)], false);
        if (name !== undefined) return { kind: form, name };
        const another = this.newAtom();
        this.#outer.push(another);
        return { kind: form, name: another };
      }
      case "abstraction": {
        // By Corollary 4.6 (v), every abstraction is equivalent to one of an atom that occurs nowhere else.
        const name = this.newAtom();
        return {
          kind: form,
          first: { kind: "atom", name },
          second: this.unknown(first, [...atoms, name], depth),
        };
      }
      default:
        return this.#dataOf(whole, form);
    }
  }

  #dataOf({ atoms, depth }: Unknown, { constructors }: Datatype): Value {
    const tag = this.choose(
      constructors.filter(({ argument }) => isInhabited(argument)),
      false,
    );
    return { kind: "data", tag, body: this.unknown(tag.argument, atoms, depth + 1) };
  }

  /** The generated atoms that may be free in some values, and the unknowns in them, each from left to right. */
  survey(values: readonly Value[]): { atoms: number[]; unknowns: Value[] } {
    const [atoms, unknowns] = [new Set<number>(), [] as Value[]];
    const pending = values.toReversed().map((value) => [value, [] as readonly number[]] as const);
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [value, bound] = [this.known(next[0]), next[1]];
      this.steps.step(1 + bound.length);
      const core = unpermuted(value);
      let [free, parts, inside]: [number[], readonly Value[], readonly number[]] = [[], [], bound];
      if (core.kind === "atom") free = [core.name];
      else if (core.kind === "unknown") {
        free = this.atomsIn(core).map((atom) => imageOf(value, atom));
        unknowns.push(value);
      } else if (core.kind === "closure") parts = capturedValues(value, this.steps);
      else if (core.kind === "data") parts = [core.body];
      else if (core.kind !== "unit") {
        const binder = core.kind === "abstraction" ? this.known(core.first) : undefined;
        if (binder?.kind === "atom") inside = [...bound, binder.name];
        parts = [core.first, core.second];
      }
      for (const atom of free) if (!bound.includes(atom)) atoms.add(atom);
      for (const part of parts.toReversed()) pending.push([part, inside]);
    }
    for (const atom of this.#outer) atoms.delete(atom);
    return { atoms: [...atoms], unknowns };
  }
}
