import type { Scope } from "../../script/calculus.ts";
import { bracketedIf, doing, Labels, render, type Piece } from "../shared/text.ts";
import { partOf, type Constructor, type Datatype, type Expression } from "./expressions.ts";
import type { Result } from "./results.ts";
import { CONSTRUCTORS } from "./types.ts";

/** What may stand in a place without parentheses. Each level allows those after it. */
const LEVEL = { prefix: 0, application: 1, simple: 2 };

/** The generated atoms that occur in a result, from left to right. */
function generatedIn({ value, given }: Result): Set<number> {
  const [found, pending] = [new Set<number>(), [value]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind === "atom" && (next.detail as number) > given) found.add(next.detail as number);
    for (const part of next.parts.toReversed()) pending.push(part);
  }
  return found;
}

/** Prints one result. No identifier that it chooses is a constructor or hides another. */
export class ResultPrinter {
  readonly #result: Result;
  readonly #labels: Labels;
  readonly #atoms = new Map<number, string>();
  readonly #occurring: readonly string[];

  /** `given` are the identifiers of the atoms that existed before the run. It chooses none that is `reserved`. */
  constructor(result: Result, given: readonly string[], reserved: ReadonlySet<string>) {
    this.#result = result;
    this.#labels = new Labels(given, (label) => reserved.has(label));
    for (const [index, label] of given.entries()) this.#atoms.set(index + 1, label);
    this.#occurring = [...generatedIn(result)].map((atom) => this.atom(atom));
  }

  value(maxLength = Infinity): string {
    return this.print(this.#result.value, maxLength);
  }

  /** Another closed expression of the same run. */
  print(code: Expression, maxLength: number): string {
    const printer = new Printer(
      this.#labels,
      (atom) => this.atom(atom),
      () => "",
    );
    return render(() => printer.expand(code, LEVEL.prefix), maxLength);
  }

  /** The value after a `let` for each generated atom in it. */
  restricted(maxLength: number): string {
    const lets = this.#occurring.slice(0, 20).map((label) => `let ${label} = fresh in `);
    return `${lets.join("")}${lets.length < this.#occurring.length ? "… " : ""}${this.value(maxLength)}`;
  }

  /** Every atom that the run generated, in order. */
  generated(): string[] {
    const { given, generated } = this.#result;
    return generated.map((_, index) => this.atom(given + index + 1));
  }

  atom(atom: number): string {
    const { given, generated } = this.#result;
    const label = this.#atoms.get(atom) ?? this.#labels.take(generated[atom - given - 1] ?? "c");
    this.#atoms.set(atom, label);
    return label;
  }
}

export function printerFor(result: Result, given: readonly string[], scope: Scope): ResultPrinter {
  return new ResultPrinter(result, given, new Set(scope.names(CONSTRUCTORS)));
}

/** An expression without atoms. `free` gives the identifier of the variable with each index. */
export function printExpression(code: Expression, free: (index: number) => string, labels: Labels): string {
  return render(() => new Printer(labels, () => "", free).expand(code, LEVEL.prefix));
}

class Printer {
  readonly #labels: Labels;
  readonly #atom: (atom: number) => string;
  readonly #free: (index: number) => string;
  readonly #variables: string[] = [];

  constructor(labels: Labels, atom: (atom: number) => string, free: (index: number) => string) {
    this.#labels = labels;
    this.#atom = atom;
    this.#free = free;
  }

  /** The identifiers for some binders, and `body` in their scope. Nothing between the two sees them. */
  #binding(wishes: readonly string[], body: Piece): readonly [string[], ...Piece[]] {
    const chosen = wishes.map((wish) => this.#labels.take(wish));
    const enter = (): void => void this.#variables.push(...chosen);
    const leave = (): void => {
      this.#variables.length -= chosen.length;
      this.#labels.release(chosen.length);
    };
    return [chosen, doing(enter), body, doing(leave)];
  }

  expand(code: Expression, level: number): readonly Piece[] {
    const at =
      (index: number, inner = LEVEL.prefix): Piece =>
      () =>
        this.expand(partOf(code, index), inner);
    const prefix = (...pieces: Piece[]): readonly Piece[] => bracketedIf(level > LEVEL.prefix, pieces);
    switch (code.kind) {
      case "local":
        return [
          this.#variables.at(-1 - (code.detail as number)) ??
            this.#free((code.detail as number) - this.#variables.length),
        ];
      case "atom":
        return [this.#atom(code.detail as number)];
      case "defined":
        return [code.labels[0] ?? at(0, level)];
      case "unit":
        return ["()"];
      case "fresh":
        return ["fresh"];
      case "pair":
        return ["(", at(0), ", ", at(1), ")"];
      case "data": {
        const { kind } = partOf(code, 0);
        const argument = bracketedIf(kind !== "unit" && kind !== "pair", [at(0)]);
        return bracketedIf(level > LEVEL.application, [(code.detail as Constructor).name, ...argument]);
      }
      case "apply":
        return bracketedIf(level > LEVEL.application, [at(0, LEVEL.application), " ", at(1, LEVEL.simple)]);
      case "abstraction":
        return prefix("<<", at(0, LEVEL.application), ">>", at(1));
      case "swap":
        return prefix("swap ", at(0, LEVEL.application), ", ", at(1, LEVEL.application), " in ", at(2));
      case "if":
        return prefix(
          "if ",
          at(0, LEVEL.application),
          " = ",
          at(1, LEVEL.application),
          " then ",
          at(2),
          " else ",
          at(3),
        );
      case "fun": {
        const [[name, parameter], ...body] = this.#binding(code.labels, at(0));
        return prefix(`fun ${name ?? ""}(${parameter ?? ""}) = `, ...body);
      }
      case "match":
        return bracketedIf(level > LEVEL.prefix, ["match ", at(0), " with (", ...this.#branches(code), ")"]);
      default: {
        const [[one = "", other = ""], ...body] = this.#binding(code.labels, at(1));
        const pattern = { let: one, split: `(${one}, ${other})`, unbind: `<<${one}>>${other}` }[code.kind];
        return prefix(`let ${pattern} = `, at(0), " in ", ...body);
      }
    }
  }

  /** From the last, since identifiers are given back in the reverse order. */
  #branches(code: Expression): Piece[] {
    const branches = (code.detail as Datatype).constructors.toReversed().map(({ name, index }) => {
      const branch: Piece = () => this.expand(partOf(code, index + 1), LEVEL.prefix);
      const [chosen, ...body] = this.#binding(code.labels.slice(index, index + 1), branch);
      return [`${index > 0 ? " | " : ""}${name}(${chosen.join()}) → `, ...body];
    });
    return branches.reverse().flat();
  }
}
