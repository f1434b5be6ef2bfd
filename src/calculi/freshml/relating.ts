// Whether one value is below another, by Corollary 4.6. Each side has generated atoms of its own. Pairing two of them
// renames the right side, which equations (1) and (2) allow.
import { composed, IDENTITY, renamed, transposition, type Renaming } from "../shared/renaming.ts";
import { FUNCTION, type Type } from "../shared/simple-types.ts";
import { resolved } from "../shared/types.ts";
import type { Case } from "./cases.ts";
import { correspondingVariables } from "./expressions.ts";
import { commonType, formOfType, isNameless, isRecursive } from "./types.ts";
import { capturedAt, formOf, imageOf, permuted, unpermuted } from "./values.ts";
import type { Form, Unknown, Value } from "./values.ts";

/**
 * The type is that of both values. Without it they may differ in type, since a definition may be used at two: that
 * goes for what two functions of one text captured, and for their arguments.
 */
export type Pair = readonly [left: Value, right: Value, type: Type | undefined];

/** What a value is sure to be, from itself and the type of its pair. What it is compared with says nothing of it. */
function certainForm(value: Value, common: Type | undefined): Form | "function" | undefined {
  const core = unpermuted(value);
  if (core.kind !== "unknown") return formOf(value) ?? "function";
  const type = core.type ?? common;
  return type && (resolved(type).former === FUNCTION ? "function" : formOfType(type));
}

/** The type of two functions, if they are known to have one. */
export function typeOfBoth(left: Value, right: Value): Type | undefined {
  const [one, other] = [unpermuted(left), unpermuted(right)];
  if (one.kind === "unknown" && one === other) return one.type;
  const typeOf = (fn: Value): Type | undefined =>
    fn.kind === "closure" ? fn.code.type : fn.kind === "unknown" ? fn.type : undefined;
  return commonType(typeOf(one), typeOf(other));
}

export class Relation {
  /** Takes the right side's atoms to the left side's. */
  renaming: Renaming = IDENTITY;
  /** The generated atoms of each side that can still be paired. */
  left = new Set<number>();
  right = new Set<number>();
  /** Whether it has related two functions that are not written alike. */
  isLoose = false;
  readonly #case: Case;
  readonly #functionsBelow: (pair: Pair) => boolean;

  /** `functionsBelow` is given two functions whose atoms are all fixed. */
  constructor(where: Case, functionsBelow: (pair: Pair) => boolean) {
    this.#case = where;
    this.#functionsBelow = functionsBelow;
  }

  /** The relation with what it takes to put each left value below its right one, or nothing if that is not found. */
  with(pairs: readonly Pair[]): Relation | undefined {
    let relation = this.#copy();
    const [functions, unlike]: [Pair[], Pair[]] = [[], []];
    const putOff = (pair: Pair): boolean => {
      functions.push(pair);
      return true;
    };
    if (!relation.#relate([...pairs], putOff)) return undefined;
    for (const pair of functions) {
      const extended = relation.alike(pair);
      if (extended === undefined) unlike.push(pair);
      else relation = extended;
    }
    return unlike.length === 0 || relation.#extensionally(unlike) ? relation : undefined;
  }

  #copy(): Relation {
    this.#case.steps.step(2 + this.left.size + this.right.size);
    const copy = new Relation(this.#case, this.#functionsBelow);
    return Object.assign(copy, {
      renaming: this.renaming,
      left: new Set(this.left),
      right: new Set(this.right),
    });
  }

  #pairs(left: number, unrenamed: number): boolean {
    const right = renamed(this.renaming, unrenamed);
    if (left === right) return true;
    if (!this.left.has(left) || !this.right.has(right)) return false;
    this.left.delete(left);
    this.right.delete(right);
    this.renaming = composed(transposition(left, right), this.renaming);
    return true;
  }

  /** Parts (i) to (v). `onFunctions` is given what is left, and may add to `pending`. */
  #relate(pending: Pair[], onFunctions: (pair: Pair) => boolean): boolean {
    const where = this.#case;
    pending.reverse();
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      where.steps.step();
      if (next[0] === next[1] && this.renaming.size + this.left.size === 0) continue;
      const [left, right] = [where.known(next[0]), where.known(next[1])];
      const [one, other] = [unpermuted(left), unpermuted(right)];
      const type = next[2];
      if (one.kind === "unknown" && other.kind === "unknown") {
        const ownType = one.type ?? type;
        if (one === other && this.#agreeOn(one, left, right, ownType)) continue;
        // Splitting two unknowns of a recursive type would never end.
        if (ownType !== undefined && isRecursive(ownType)) return false;
      }
      const form = certainForm(left, type);
      if (form === undefined || form !== certainForm(right, type)) return false;
      const fits =
        form === "function"
          ? onFunctions([left, right, type])
          : this.#takeApart(where.inspect(left, form), where.inspect(right, form), type, pending);
      if (!fits) return false;
    }
    return true;
  }

  /** Two permutations of one value are the same if they agree on each atom that it may hold. */
  #agreeOn(core: Unknown, left: Value, right: Value, type: Type | undefined): boolean {
    if (type !== undefined && isNameless(type)) return true;
    return this.#case.atomsIn(core).every((atom) => this.#pairs(imageOf(left, atom), imageOf(right, atom)));
  }

  #takeApart(left: Value, right: Value, type: Type | undefined, pending: Pair[]): boolean {
    const [first, second] = type === undefined ? [] : resolved(type).parts;
    if (left.kind === "atom" && right.kind === "atom") return this.#pairs(left.name, right.name);
    if (left.kind === "data" && right.kind === "data" && left.tag === right.tag)
      pending.push([left.body, right.body, left.tag.argument]);
    else if (left.kind === "pair" && right.kind === "pair")
      pending.push([left.second, right.second, second], [left.first, right.first, first]);
    else if (left.kind === "abstraction" && right.kind === "abstraction") {
      const where = this.#case;
      const name = where.newAtom();
      const opened = ({ first: binder, second: body }: typeof left): Value =>
        permuted(
          transposition((where.inspect(binder, "atom") as { name: number }).name, name),
          body,
          where.steps,
        );
      pending.push([opened(left), opened(right), first]);
    } else return left.kind === "unit" && right.kind === "unit";
    return true;
  }

  /** As `with`, for values in which any two functions are the same text, with like values for its free variables. */
  alike(values: Pair): Relation | undefined {
    const { steps } = this.#case;
    const [relation, pending] = [this.#copy(), [values]];
    const areAlike = relation.#relate(pending, ([left, right]) => {
      const [one, other] = [unpermuted(left), unpermuted(right)];
      if (one.kind !== "closure" || other.kind !== "closure") return false;
      const variables = correspondingVariables(one.code, other.code, steps);
      for (const [mine, theirs] of variables ?? [])
        pending.push([capturedAt(left, mine, steps), capturedAt(right, theirs, steps), undefined]);
      return variables !== undefined;
    });
    return areAlike ? relation : undefined;
  }

  /** Part (vi) is about closed values, so the atoms in the functions are paired before any argument is seen. */
  #extensionally(functions: readonly Pair[]): boolean {
    const where = this.#case;
    const onRight = (value: Value): Value => permuted(this.renaming, value, where.steps);
    const partners = where.survey(functions.map(([, right]) => right)).atoms;
    for (const atom of where.survey(functions.map(([left]) => left)).atoms) {
      if (!this.left.has(atom)) continue;
      const partner = where.choose([...partners.filter((each) => this.right.has(each)), undefined], true);
      if (partner !== undefined) this.#pairs(atom, partner);
      this.left.delete(atom);
    }
    for (const atom of partners) this.right.delete(atom);
    this.isLoose = true;
    return functions.every(([left, right, type]) =>
      this.#functionsBelow([left, onRight(right), type ?? typeOfBoth(left, right)]),
    );
  }
}
