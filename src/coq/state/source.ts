// Coq expressions as text. A long one is given a name, once, so that a file stays small and shallow.

/** The characters from which an expression is named. */
const LONG = 120;

/** A word, or something in brackets. */
export type Expression = string;

export function list(items: readonly Expression[]): Expression {
  return `[${items.join("; ")}]`;
}

export function tuple(...items: readonly Expression[]): Expression {
  return `(${items.join(", ")})`;
}

export function option(item: Expression | undefined): Expression {
  return item === undefined ? "None" : `(Some ${item})`;
}

export function integer(value: bigint): Expression {
  return `(${value})%Z`;
}

export class Source {
  readonly #names = new Map<Expression, string>();
  readonly #lines: string[] = [];

  /** A constructor or a function with its arguments. */
  apply(head: string, ...parts: readonly (Expression | number)[]): Expression {
    const whole = parts.length === 0 ? head : `(${head} ${parts.join(" ")})`;
    return whole.length < LONG ? whole : this.name(whole);
  }

  name(expression: Expression): string {
    if (/^\w+$/.test(expression)) return expression;
    let name = this.#names.get(expression);
    if (name === undefined) {
      name = `e${this.#names.size}`;
      this.#names.set(expression, name);
      this.add(`Definition ${name} := ${expression}.`);
    }
    return name;
  }

  add(...sentences: readonly string[]): void {
    this.#lines.push(...sentences);
  }

  get text(): string {
    return `${this.#lines.join("\n")}\n`;
  }
}
