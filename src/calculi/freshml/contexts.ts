// Looks for a context that ends with one side in its hole, and runs for ever with the other. The language has no
// state, so a context can keep all that it has learnt: it takes each result apart, and calls the functions in it.
import { bindingsOf, extend, valueAt } from "../shared/bindings.ts";
import { withinShare, type Steps } from "../shared/claims.ts";
import { nth } from "../shared/list.ts";
import { transposition } from "../shared/renaming.ts";
import type { Type } from "../shared/simple-types.ts";
import { partOf, resolved } from "../shared/types.ts";
import type { Case } from "./cases.ts";
import { expression, numbered, type Expression } from "./expressions.ts";
import { Machine } from "./machine.ts";
import type { Sides } from "./preorder.ts";
import { formOfInstance, OMEGA, type Sampler, type Types } from "./samples.ts";
import { isInhabited, NAME } from "./types.ts";
import { exposed, permuted, type Environment, type Value } from "./values.ts";
import type { Move, Plan } from "./plans.ts";

/** What a value is with the left side in the hole, and with the right. */
type Both<T> = readonly [T, T];

/** The most variables that one context has. */
const SLOTS = 2_000;

/** One context, as it grows. Its variables are known by their levels, and the first are the atoms in braces. */
export class Trial {
  /** Whether some run was given up. */
  wasCut = false;
  /** Whether a second trial could do anything else. */
  hadChoice = false;
  readonly #sides: Sides;
  readonly #sampler: Sampler;
  readonly #steps: Steps;
  readonly #perRun: number;
  readonly #needsLeft: boolean;
  readonly #hint: Case | undefined;
  readonly #moves: Move[] = [];
  #types: Types;
  #environments: Both<Environment> = [undefined, undefined];
  /** The first variable that holds each atom. */
  readonly #holders: Both<Map<number, number>> = [new Map(), new Map()];
  readonly #functions: number[] = [];
  /** The variable for each atom of the hint. */
  readonly #hinted = new Map<number, number>();
  #atoms: number;

  /** With `needsLeft`, the left side must be the one that ends. `hint` is a case in which the sides may differ. */
  constructor(sides: Sides, needsLeft: boolean, sampler: Sampler, steps: Steps, perRun: number, hint?: Case) {
    [this.#sides, this.#needsLeft, this.#sampler] = [sides, needsLeft, sampler];
    [this.#steps, this.#perRun, this.#hint] = [steps, perRun, hint];
    this.#atoms = sides.atoms;
    for (let name = 1; name <= sides.atoms; name++) this.#hinted.set(name, this.#bindAtom(name));
  }

  attempt(size: number, calls: number): Plan | undefined {
    const { atoms, variables, left, right, type } = this.#sides;
    this.hadChoice = variables.length > 0;
    if (!variables.every(isInhabited)) return undefined;
    for (let count = this.hadChoice ? 1 + this.#sampler.below(2) : 0; count > 0; count--) this.#newName();
    const given: number[] = [];
    for (const [index, each] of variables.entries()) {
      const code = this.#argument(each, this.#hint?.subjects[index], size);
      const values = this.#runBoth([code, code], this.#environments);
      if (values?.[0] === undefined || values[1] === undefined) return undefined;
      const level = this.#bind({ kind: "let", code, variable: index }, [[values[0], values[1], each]]);
      if (values[0].kind === "atom") this.#compare(level);
      given.push(level);
    }
    const slots = [...Array(atoms).keys(), ...given];
    const inHole = this.#both((side) => bindingsOf(slots.map((level) => this.#valueAt(level, side))));
    let plan = this.#observe({ kind: "hole" }, this.#runBoth([left, right], inHole), type);
    this.hadChoice ||= this.#functions.length > 0;
    if (this.#functions.length > 0) this.#newName();
    for (let made = 0; plan === undefined && made < calls && this.#functions.length > 0; made++)
      plan = this.#call(made, size);
    return plan;
  }

  get #depth(): number {
    return this.#types?.depth ?? 0;
  }

  #both<T>(make: (side: 0 | 1) => T): Both<T> {
    return [make(0), make(1)];
  }

  #local(level: number): Expression {
    return numbered("local", this.#depth - 1 - level);
  }

  #typeAt(level: number): Type {
    return valueAt(this.#types, this.#depth - 1 - level);
  }

  #valueAt(level: number, side: 0 | 1): Value {
    return exposed(valueAt(this.#environments[side], this.#depth - 1 - level), this.#steps);
  }

  /** Gives the level of the first variable that the move binds. */
  #bind(move: Move["action"] | undefined, bound: readonly (readonly [Value, Value, Type])[]): number {
    const level = this.#depth;
    if (move !== undefined) this.#moves.push({ action: move, level });
    for (const [left, right, type] of bound) {
      this.#steps.step(8);
      this.#types = extend(this.#types, type);
      this.#environments = [extend(this.#environments[0], left), extend(this.#environments[1], right)];
    }
    return level;
  }

  #bindAtom(name: number, move?: Move["action"]): number {
    const atom: Value = { kind: "atom", name };
    const level = this.#bind(move, [[atom, atom, NAME]]);
    this.#compare(level);
    return level;
  }

  #newName(): number {
    return this.#bindAtom(++this.#atoms, { kind: "let", code: expression("fresh") });
  }

  /** A side that diverges has no value. Nothing at all, if a run takes too long. */
  #runBoth(codes: Both<Expression>, environments: Both<Environment>): Both<Value | undefined> | undefined {
    const values = withinShare(this.#steps, this.#perRun, (steps) =>
      this.#both((side) => new Machine(steps, () => ++this.#atoms).run(codes[side], environments[side])),
    );
    this.wasCut ||= values === undefined;
    return values;
  }

  #argument(type: Type, sketch: Value | undefined, size: number): Expression {
    const hint = this.#hint;
    if (hint === undefined || sketch === undefined) return this.#sampler.value(type, this.#types, size);
    // The atoms are given variables first, since an expression counts its variables from the last.
    const outline = (part: Value, partType: Type): (() => Expression) => {
      this.#steps.step(4);
      const value = hint.known(part);
      if (value.kind === "atom") {
        const level = this.#hinted.get(value.name) ?? this.#someName();
        this.#hinted.set(value.name, level);
        return () => this.#local(level);
      }
      if (value.kind === "data") {
        const body = outline(value.body, value.tag.argument);
        return () => expression("data", [body()], undefined, value.tag);
      }
      if (value.kind !== "pair" && value.kind !== "abstraction")
        return () => this.#sampler.value(partType, this.#types, size);
      const types =
        value.kind === "pair" ? [partOf(partType, 0), partOf(partType, 1)] : [NAME, partOf(partType, 0)];
      const parts = [value.first, value.second].map((each, index) => outline(each, nth(types, index)));
      return () =>
        expression(
          value.kind,
          parts.map((make) => make()),
        );
    };
    return outline(sketch, type)();
  }

  /** A new atom. After the hole, it may as well be one that a side has shown. */
  #someName(): number {
    const isNew = this.#functions.length === 0 || this.#sampler.below(2) === 0;
    return isNew ? this.#newName() : this.#sampler.pick([...this.#holders[0].values()].reverse());
  }

  #call(made: number, size: number): Plan | undefined {
    const sampler = this.#sampler;
    const fn = sampler.pick(this.#functions.toReversed());
    const [from, to] = [partOf(this.#typeAt(fn), 0), partOf(this.#typeAt(fn), 1)];
    if (!isInhabited(from)) return undefined;
    const sketches = this.#hint?.subjects
      .slice(this.#sides.variables.length + made)
      .filter(({ type }) => type && resolved(type) === from);
    const argument = this.#argument(from, sketches?.[0], sampler.below(size + 1));
    const depth = this.#depth;
    const call = expression("apply", [this.#local(fn), argument]);
    const environments = this.#environments;
    // A second call shows whether the atoms of the result are made anew.
    for (let count = 1 + sampler.below(2); count > 0; count--) {
      const plan = this.#observe(
        { kind: "let", code: call, depth },
        this.#runBoth([call, call], environments),
        to,
      );
      if (plan !== undefined) return plan;
    }
    return undefined;
  }

  #observe(
    action: Move["action"],
    values: Both<Value | undefined> | undefined,
    type: Type,
  ): Plan | undefined {
    const [left, right] = values ?? [];
    if (left === undefined || right === undefined) {
      if (left === right || (this.#needsLeft && left === undefined)) return undefined;
      return {
        moves: [...this.#moves, { action, level: this.#depth }],
        test: undefined,
        ends: left ? "left" : "right",
      };
    }
    for (
      let level = this.#bind(action, [[left, right, type]]);
      level < this.#depth && level < SLOTS;
      level++
    ) {
      const code = this.#takeApart(level);
      if (code !== undefined) return { moves: this.#moves, test: { code, depth: this.#depth }, ends: "left" };
    }
    return undefined;
  }

  /** Gives a test that only the left side passes, or else binds the parts of a variable. */
  #takeApart(level: number): Expression | undefined {
    const [type, [left, right]] = [this.#typeAt(level), this.#both((side) => this.#valueAt(level, side))];
    if (formOfInstance(type) === undefined) this.#functions.push(level);
    else if (left.kind === "atom") return this.#compare(level);
    else if (left.kind === "data" && right.kind === "data") {
      const { tag } = left;
      if (tag === right.tag)
        this.#bind({ kind: "match", subject: level, tag }, [[left.body, right.body, tag.argument]]);
      else {
        const branches = tag.datatype.constructors.map((each) => (each === tag ? expression("unit") : OMEGA));
        return expression(
          "match",
          [this.#local(level), ...branches],
          branches.map(() => "p"),
          tag.datatype,
        );
      }
    } else if (left.kind === "pair" && right.kind === "pair")
      this.#bind({ kind: "split", subject: level }, [
        [left.first, right.first, partOf(type, 0)],
        [left.second, right.second, partOf(type, 1)],
      ]);
    else if (left.kind === "abstraction" && right.kind === "abstraction") {
      const atom = { kind: "atom", name: ++this.#atoms } as const;
      const opened = ({ first, second }: typeof left): Value =>
        permuted(transposition((first as typeof atom).name, atom.name), second, this.#steps);
      this.#bind({ kind: "unbind", subject: level }, [
        [atom, atom, NAME],
        [opened(left), opened(right), partOf(type, 0)],
      ]);
    }
    return undefined;
  }

  #compare(level: number): Expression | undefined {
    const names = this.#both((side) => (this.#valueAt(level, side) as { name: number }).name);
    const [left, right] = this.#both((side) => this.#holders[side].get(names[side]));
    if (left === undefined && right === undefined)
      this.#both((side) => this.#holders[side].set(names[side], level));
    if (left === right) return undefined;
    const branches = left === undefined ? [OMEGA, expression("unit")] : [expression("unit"), OMEGA];
    return expression("if", [this.#local(level), this.#local(left ?? (right as number)), ...branches]);
  }
}
