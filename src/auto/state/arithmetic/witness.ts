// Writes out a refutation for the kernel, with only the lines that it needs.
import { integer, type Term } from "../../../kernel/index.ts";
import { binary, type Deduction, type Witness } from "../../../kernel/state/index.ts";
import type { Elimination, Line, Multiple, Refutation } from "./lines.ts";
import { termOf } from "./vocabulary.ts";

/** The multiples of a line that is no more than a linear combination of others. */
function combinationIn({ origin }: Line): readonly Multiple[] | undefined {
  if (origin.by !== "sum" || origin.divisor !== 1n) return undefined;
  const isLinear = origin.multiples.every(
    ({ factor, lines }) => typeof factor === "bigint" && lines.length === 1,
  );
  return isLinear ? origin.multiples : undefined;
}

/** The same total, in terms of lines that are not combinations themselves. */
function flattened(multiples: readonly Multiple[]): Multiple[] {
  const [order, weights] = [[] as Line[], new Map<Line, bigint>()];
  const visit = (line: Line): void => {
    if (weights.has(line)) return;
    weights.set(line, 0n);
    for (const { lines } of combinationIn(line) ?? []) lines.forEach(visit);
    order.push(line);
  };
  const result: Multiple[] = [];
  const add = (multiple: Multiple, times: bigint): void => {
    const [line, other] = multiple.lines;
    if (typeof multiple.factor !== "bigint" || line === undefined || other !== undefined)
      result.push(multiple);
    else {
      visit(line);
      weights.set(line, (weights.get(line) ?? 0n) + times * multiple.factor);
    }
  };
  for (const multiple of multiples) add(multiple, 1n);
  for (const line of order.reverse()) {
    const [factor, parts] = [weights.get(line) ?? 0n, combinationIn(line)];
    if (parts !== undefined) for (const part of parts) add(part, factor);
    else if (factor !== 0n) result.push({ factor, lines: [line] });
  }
  return result;
}

/** The deductions in one case. */
class Writer {
  readonly #outer: Writer | undefined;
  readonly #numbers = new Map<Line | Elimination, number>();
  readonly #deductions: Deduction[] = [];
  #count: number;

  constructor(count: number, outer?: Writer) {
    this.#count = count;
    this.#outer = outer;
  }

  #found(key: Line | Elimination): number | undefined {
    return this.#numbers.get(key) ?? (this.#outer === undefined ? undefined : this.#outer.#found(key));
  }

  /** Gives the number of the first line that it adds. */
  #add(deduction: Deduction, lines: number = 1): number {
    this.#deductions.push(deduction);
    return (this.#count += lines) - lines;
  }

  #number(line: Line): number {
    const number = this.#found(line) ?? this.#deduced(line);
    this.#numbers.set(line, number);
    return number;
  }

  #deduced({ origin }: Line): number {
    switch (origin.by) {
      case "fact":
        return origin.index;
      case "assumption":
        throw new Error("a refutation rests on a case that it is not in");
      case "reading":
        return this.#number(origin.line);
      case "sum": {
        const summands = flattened(origin.multiples).map(({ factor, lines }) => ({
          factor: typeof factor === "bigint" ? integer(factor) : termOf(factor),
          lines: lines.map((line) => this.#number(line)),
        }));
        return this.#add({ by: "sum", summands, divisor: origin.divisor });
      }
      case "squeeze":
      case "clash":
        return this.#add({
          by: origin.by,
          line: this.#number(origin.line),
          opposite: this.#number(origin.opposite),
        });
      case "law":
        return this.#add(origin);
      case "either": {
        const formula: Term = binary("le", integer(0n), termOf(origin.sum));
        return this.#add({ by: "law", law: "either", terms: [formula] });
      }
      case "elimination":
        return (this.#found(origin.step) ?? this.#eliminated(origin.step)) + origin.position;
    }
  }

  #eliminated(step: Elimination): number {
    const line = this.#number(step.line);
    const otherwise = step.absurdAt === 1 ? [] : [repeated(this.#count)];
    const number = this.#add({ by: "cases", line, first: step.first, otherwise }, 2);
    this.#numbers.set(step, number);
    return number;
  }

  #assume(lines: readonly Line[]): this {
    for (const line of lines) this.#numbers.set(line, this.#count++);
    return this;
  }

  write(refutation: Refutation): Witness {
    while (refutation.kind === "cases") {
      const line = this.#number(refutation.line);
      // To carry on with the case that has more cases keeps the witness shallow.
      const [one, other] = refutation.cases;
      const first = other.refutation.kind === "absurd";
      const [kept, nested] = first ? [one, other] : [other, one];
      const otherwise = new Writer(this.#count, this).#assume(nested.assumed).write(nested.refutation);
      this.#add({ by: "cases", line, first, otherwise }, 0);
      this.#assume(kept.assumed);
      refutation = kept.refutation;
    }
    const last = this.#number(refutation.line);
    if (last !== this.#count - 1) this.#add(repeated(last));
    return this.#deductions;
  }
}

function repeated(line: number): Deduction {
  return { by: "sum", summands: [{ factor: integer(1n), lines: [line] }], divisor: 1n };
}

export function witnessOf(refutation: Refutation, facts: number): Witness {
  return new Writer(facts).write(refutation);
}
