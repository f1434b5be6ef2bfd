// Reads the language of the peers' `.bils` files, and writes the same claim as a judgement of `calculus state`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Comments do not nest, and a hint in braces is for another tool. */
const TOKEN =
  /\s+|#.*|\(\*[^]*?\*\)|\{[^}]*\}|(\d+|[A-Za-z_][\w']*|\|\|\|_?|==>|->|:=|::|==|<>|!=|<=|>=|&&|\|\||[-+*/=<>!,;|()[\]])/y;

const KEYWORDS = new Set(
  "let rec in ref fun if then else match with begin end not fst snd mod true false _bot_".split(" "),
);

/** Words that are identifiers there, and mean something here. */
const RESERVED = new Set(
  "while do done diverge def theorem import extension calculus type eval by nu new fn lambda and or forall".split(
    " ",
  ),
);

/** From loose to tight, each with its spelling here. */
const LEVELS: readonly { readonly operators: Readonly<Record<string, string>>; readonly right?: true }[] = [
  { operators: { "==>": "⇒" }, right: true },
  { operators: { "||": "∨" }, right: true },
  { operators: { "&&": "∧" }, right: true },
  { operators: { "=": "=", "==": "=", "<>": "≠", "!=": "≠", "<": "<", ">": ">", "<=": "≤", ">=": "≥" } },
  { operators: { "::": "::" }, right: true },
  { operators: { "+": "+", "-": "-" } },
  { operators: { "*": "*", "/": "/", mod: "mod" } },
];

const TYPE_WORDS: Readonly<Record<string, string>> = {
  bool: "o",
  int: "int",
  unit: "unit",
  list: "list",
  "->": "→",
  "*": "×",
};

interface Token {
  readonly text: string;
  readonly offset: number;
}

/** Translated code. `open` code reaches as far right as it can; `pure` code ends, and neither calls nor writes. */
interface Code {
  readonly text: string;
  readonly shape: "atom" | "closed" | "open";
  readonly pure: boolean;
}

const atom = (text: string, pure: boolean = true): Code => ({ text, shape: "atom", pure });
const open = (text: string): Code => ({ text, shape: "open", pure: false });
const closed = (text: string, pure: boolean = false): Code => ({ text, shape: "closed", pure });
const operand = ({ text, shape }: Code): string => (shape === "atom" ? text : `(${text})`);
const limited = ({ text, shape }: Code): string => (shape === "open" ? `(${text})` : text);

function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]/.test(text) && !KEYWORDS.has(text);
}

function failure(source: string, offset: number, message: string): Error {
  const lines = source.slice(0, offset).split("\n");
  return new Error(`line ${lines.length}, column ${(lines.at(-1) as string).length + 1}: ${message}`);
}

function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < source.length; offset = TOKEN.lastIndex) {
    TOKEN.lastIndex = offset;
    const found = TOKEN.exec(source);
    if (found === null) throw failure(source, offset, `"${source.charAt(offset)}" starts no token`);
    if (found[1] !== undefined) tokens.push({ text: found[1], offset });
  }
  return tokens;
}

class Reader {
  readonly #source: string;
  readonly #tokens: readonly Token[];
  readonly #words: ReadonlySet<string>;
  /** The identifiers that stand somewhere for a value. A cell of the same name needs another. */
  readonly #values: ReadonlySet<string>;
  #at = 0;

  constructor(source: string) {
    this.#source = source;
    this.#tokens = tokensOf(source);
    const texts = this.#tokens.map(({ text }) => text);
    this.#words = new Set(texts);
    const isCell = (at: number): boolean =>
      texts[at - 1] === "ref" || texts[at - 1] === "!" || texts[at + 1] === ":=";
    this.#values = new Set(texts.filter((_, at) => !isCell(at)));
  }

  judgement(): string {
    const left = this.#sequence();
    const type = this.#takes("|||_") ? this.#type() : this.#expect("|||");
    const right = this.#sequence();
    if (this.#peek() !== "") throw this.#unexpected("the end of the file");
    return `(${left.text}${type === undefined ? "" : ` : ${type}`}) ≈ (${right.text})`;
  }

  #peek(ahead: number = 0): string {
    return this.#tokens[this.#at + ahead]?.text ?? "";
  }

  #next(): string {
    return this.#tokens[this.#at++]?.text ?? "";
  }

  #takes(text: string): boolean {
    const isThere = this.#peek() === text;
    if (isThere) this.#at++;
    return isThere;
  }

  #expect(text: string): undefined {
    if (!this.#takes(text)) throw this.#unexpected(`"${text}"`);
  }

  #unexpected(wanted: string): Error {
    const offset = this.#tokens[this.#at]?.offset ?? this.#source.length;
    return failure(this.#source, offset, `expected ${wanted}, and found "${this.#peek()}"`);
  }

  #unused(label: string): string {
    return this.#words.has(label) || RESERVED.has(label) ? this.#unused(`${label}_`) : label;
  }

  #identifier(): string {
    if (!isIdentifier(this.#peek())) throw this.#unexpected("an identifier");
    const word = this.#next();
    return RESERVED.has(word) ? this.#unused(word) : word;
  }

  #cell(): string {
    const isAlsoValue = this.#values.has(this.#peek());
    const word = this.#identifier();
    return isAlsoValue ? this.#unused(`${word}_cell`) : word;
  }

  /** The two languages agree on the precedence in types. A bracket after a whole type starts the second program. */
  #type(): string {
    let text = "";
    do {
      if (text !== "") text += ` ${TYPE_WORDS[this.#next()] as string} `;
      if (this.#takes("(")) text += `(${this.#type()}${this.#expect(")") ?? ")"}`;
      else if (["bool", "int", "unit"].includes(this.#peek())) text += TYPE_WORDS[this.#next()] as string;
      else throw this.#unexpected("a type");
      while (this.#takes("list")) text += " list";
    } while (this.#peek() === "->" || this.#peek() === "*");
    return text;
  }

  #pattern(): string {
    if (!this.#takes("(")) return this.#identifier();
    if (this.#takes(")")) return "()";
    const pattern = this.#patterns();
    this.#expect(")");
    return pattern;
  }

  #patterns(): string {
    const parts = [this.#pattern()];
    while (this.#takes(",")) parts.push(this.#pattern());
    return parts.length === 1 ? (parts[0] as string) : `(${parts.join(", ")})`;
  }

  #parameters(end: string): string[] {
    const parameters: string[] = [];
    while (!this.#takes(end)) parameters.push(this.#pattern());
    return parameters;
  }

  #sequence(): Code {
    const first = this.#statement();
    if (!this.#takes(";") || [")", "end", "in", "|||", "|||_", ""].includes(this.#peek())) return first;
    return open(`${limited(first)}; ${this.#sequence().text}`);
  }

  #statement(): Code {
    if (this.#peek(1) === ":=" && isIdentifier(this.#peek())) {
      const cell = this.#cell();
      this.#expect(":=");
      return closed(`${cell} := ${operand(this.#statement())}`);
    }
    const parts = [this.#operation(0)];
    while (this.#takes(",")) parts.push(this.#operation(0));
    if (parts.length === 1) return parts[0] as Code;
    return atom(`(${parts.map(limited).join(", ")})`, false);
  }

  #operation(level: number): Code {
    const { operators, right: toTheRight } = LEVELS[level] ?? {};
    if (operators === undefined) return this.#prefixed();
    let left = this.#operation(level + 1);
    while (Object.hasOwn(operators, this.#peek())) {
      const operator = operators[this.#next()] as string;
      left = this.#combined(left, operator, this.#operation(toTheRight ? level : level + 1));
    }
    return left;
  }

  #combined(left: Code, operator: string, right: Code): Code {
    // A connective there evaluates both operands, and here only if it must.
    if ("∧∨⇒".includes(operator) && !right.pure) {
      const [a, b] = [this.#unused("first"), this.#unused("second")];
      const result = this.#combined(atom(a), operator, atom(b));
      return open(`let (${a}, ${b}) = (${limited(left)}, ${limited(right)}) in ${result.text}`);
    }
    const start = operator === "⇒" ? `(¬${operand(left)}) ∨` : `${operand(left)} ${operator}`;
    return closed(`${start} ${operand(right)}`, left.pure && right.pure);
  }

  #prefixed(): Code {
    if (this.#takes("let")) return this.#let();
    if (this.#takes("fun")) return this.#function();
    if (this.#takes("if")) return this.#conditional();
    if (this.#takes("match")) return this.#match();
    if (this.#takes("ref")) {
      const cell = this.#cell();
      this.#expect("=");
      return this.#body(`let ${cell} = ref ${operand(this.#sequence())}`);
    }
    const operator = ["-", "not", "fst", "snd"].find((word) => this.#takes(word));
    if (operator === undefined) return this.#application();
    const inner = this.#prefixed();
    if (operator === "-" || operator === "not")
      return closed(`${operator === "-" ? "-" : "¬"}${operand(inner)}`, inner.pure);
    return closed(`(${inner.text}).${operator === "fst" ? 1 : 2}`, inner.pure);
  }

  #body(binding: string): Code {
    this.#expect("in");
    return open(`${binding} in ${this.#sequence().text}`);
  }

  #let(): Code {
    const start = this.#takes("rec") ? "let rec" : "let";
    const head = [this.#patterns(), ...this.#parameters("=")].join(" ");
    return this.#body(`${start} ${head} = ${this.#sequence().text}`);
  }

  #function(): Code {
    const [first, second, ...others] = this.#parameters("->");
    if (first === undefined || others.length > 0) throw this.#unexpected("a function of one parameter");
    const { text } = this.#sequence();
    return open(
      second === undefined ? `λ${first}. ${text}` : `let rec ${first} ${second} = ${text} in ${first}`,
    );
  }

  #conditional(): Code {
    const condition = this.#sequence();
    this.#expect("then");
    const start = `if ${limited(condition)} then ${operand(this.#statement())}`;
    return closed(this.#takes("else") ? `${start} else ${limited(this.#statement())}` : start);
  }

  #match(): Code {
    const list = this.#sequence();
    this.#expect("with");
    this.#takes("|");
    for (const text of ["[", "]", "->"]) this.#expect(text);
    const whenEmpty = this.#sequence();
    this.#expect("|");
    const head = this.#pattern();
    this.#expect("::");
    const tail = this.#pattern();
    this.#expect("->");
    return open(
      `match ${limited(list)} with [] → ${operand(whenEmpty)} | ${head} :: ${tail} → ${this.#sequence().text}`,
    );
  }

  #startsAtom(): boolean {
    const text = this.#peek();
    return (
      /^\d/.test(text) ||
      isIdentifier(text) ||
      ["(", "[", "!", "begin", "true", "false", "_bot_"].includes(text)
    );
  }

  #application(): Code {
    const parts = [this.#indexed()];
    while (this.#startsAtom()) parts.push(this.#indexed());
    return parts.length === 1 ? (parts[0] as Code) : closed(parts.map(operand).join(" "));
  }

  /** `M[i/n]` and `M[i/n := N]`. Tuples nest to the right, so a pattern can stop after part `i`. */
  #indexed(): Code {
    let whole = this.#atom();
    while (this.#peek() === "[" && this.#peek(2) === "/") {
      const [, index, , size] = [this.#next(), Number(this.#next()), this.#next(), Number(this.#next())];
      if (!(index < size)) throw this.#unexpected("a part of the tuple before this");
      const isLast = index === size - 1;
      if (this.#takes(":=")) {
        const before = Array.from({ length: index }, (_, at) => this.#unused(`p${at}`));
        const after = isLast ? [] : [this.#unused("rest")];
        const tuple = (part: string): string => `(${[...before, part, ...after].join(", ")})`;
        whole = open(`let ${tuple("_")} = ${whole.text} in ${tuple(limited(this.#statement()))}`);
      } else whole = closed(`(${whole.text})${".2".repeat(index)}${isLast ? "" : ".1"}`, whole.pure);
      this.#expect("]");
    }
    return whole;
  }

  #atom(): Code {
    if (!this.#startsAtom()) throw this.#unexpected("a term");
    if (isIdentifier(this.#peek())) return atom(this.#identifier());
    const text = this.#next();
    if (text === "!") return closed(`!${this.#cell()}`, true);
    if (text === "_bot_") return atom("⊥", false);
    if (text === "[") return this.#expect("]") ?? atom("[]");
    if (text !== "(" && text !== "begin") return atom(text);
    const end = text === "(" ? ")" : "end";
    if (this.#takes(end)) return atom("()");
    const inner = this.#sequence();
    this.#expect(end);
    return inner;
  }
}

/** The judgement `M ≈ N` for the text of a file. Throws an error with a line and a column if it cannot be read. */
export function judgementOfBils(source: string): string {
  return new Reader(source).judgement();
}

export interface PeerFile {
  /** Its path within the folder. */
  readonly file: string;
  readonly source: string;
}

/** Every `.bils` file in a folder or below it, in order. */
export function bilsFilesIn(folder: string): PeerFile[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".bils"))
    .sort()
    .map((file) => ({ file: file.replaceAll("\\", "/"), source: readFileSync(join(folder, file), "utf8") }));
}
