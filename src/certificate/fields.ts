// Reads a certificate field by field. A reference can only point upwards, so no record can depend on itself.
import { spend } from "../kernel/index.ts";
import { Refusal, SIGNATURE, VERSION } from "./format.ts";
import { quoted } from "./labels.ts";

const NUMBER = /^(?:0|[1-9][0-9]{0,8})$/;

/** `Sorts` maps each sort of record to what it is built into. */
export class Fields<Sorts> {
  /** The line being read. */
  line = 0;
  readonly #text: string;
  #nextLine = 0;
  #content = "";
  #fieldStart = 0;
  #nextField = 0;
  /** By line: the record there, its sort, and whether a later line refers to it. */
  readonly #records: unknown[] = [undefined];
  readonly #sorts: (keyof Sorts | undefined)[] = [undefined];
  readonly #used: boolean[] = [true];

  constructor(text: string) {
    this.#text = text.startsWith("\uFEFF") ? text.slice(1) : text;
  }

  /** Refuses the certificate, at the field that was read last. */
  refuse(code: string, message: string): never {
    const before = this.#content.slice(0, this.#fieldStart);
    let column = 1;
    for (let at = 0; at < before.length; column++) at += (before.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    throw new Refusal(code, message, this.line, column);
  }

  get atEnd(): boolean {
    return this.#nextLine === this.#text.length;
  }

  readHeader(): void {
    if (!this.#text.startsWith(`${SIGNATURE} `)) {
      throw new Refusal("not-a-certificate", `a certificate starts with \`${SIGNATURE} ${VERSION}\``, 1);
    }
    this.startLine();
    for (const word of SIGNATURE.split(" ")) this.expect(word);
    const version = this.word("a version");
    if (version !== String(VERSION)) {
      this.refuse(
        "unknown-version",
        `the format is version ${quoted(version)}, and only ${VERSION} is known`,
      );
    }
    this.finishLine();
  }

  startLine(): void {
    const end = this.#text.indexOf("\n", this.#nextLine);
    this.line++;
    this.#fieldStart = this.#nextField = 0;
    if (end < 0) this.refuse("truncated", "the certificate stops before its `end` line is complete");
    this.#content = this.#text.slice(this.#nextLine, this.#text[end - 1] === "\r" ? end - 1 : end);
    this.#nextLine = end + 1;
    this.#records.push(undefined);
    this.#sorts.push(undefined);
    this.#used.push(true);
  }

  /** Keeps what this line defines. Some later line must refer to it, unless it stands for itself. */
  define<S extends keyof Sorts>(sort: S, record: Sorts[S], standsAlone: boolean = false): void {
    this.#records[this.line] = record;
    this.#sorts[this.line] = sort;
    this.#used[this.line] = standsAlone;
  }

  finishLine(): void {
    if (this.peek() !== undefined) {
      this.refuse("unknown-field", `${quoted(this.word("the end of the line"))} is one field too many`);
    }
  }

  /** The first line that nothing refers to. */
  unusedLine(): number | undefined {
    const line = this.#used.indexOf(false);
    return line < 0 ? undefined : line;
  }

  /** The first character of the next field, if the line has another. */
  peek(): string | undefined {
    return this.#nextField > this.#content.length ? undefined : this.#content.charAt(this.#nextField);
  }

  word(expected: string): string {
    spend(1);
    this.#fieldStart = Math.min(this.#nextField, this.#content.length);
    const space = this.#content.indexOf(" ", this.#fieldStart);
    const end = space < 0 ? this.#content.length : space;
    if (end === this.#fieldStart) this.refuse("missing-field", `expected ${expected} here`);
    this.#nextField = end + 1;
    return this.#content.slice(this.#fieldStart, end);
  }

  /** Reads `symbol` if it starts the next field. */
  accept(symbol: string): boolean {
    if (this.peek() !== symbol) return false;
    this.expect(symbol);
    return true;
  }

  expect(symbol: string): void {
    const word = this.word(`\`${symbol}\``);
    if (word !== symbol) this.refuse("unknown-field", `expected \`${symbol}\`, but found ${quoted(word)}`);
  }

  number(expected: string, word: string = this.word(expected)): number {
    if (!NUMBER.test(word)) this.refuse("not-a-number", `expected ${expected}, but found ${quoted(word)}`);
    return Number(word);
  }

  /** The record so many lines up. */
  reference<S extends keyof Sorts & string>(sort: S, word?: string): Sorts[S] {
    const distance = this.number(`a reference to a ${sort}`, word);
    if (distance === 0) this.refuse("cycle", "this record refers to itself");
    const line = this.line - distance;
    if (line < 2) this.refuse("bad-index", `there is no record ${distance} lines above this one`);
    const found = this.#sorts[line];
    if (found !== sort) {
      this.refuse("bad-index", `expected a ${sort}, but line ${line} holds a ${String(found)}`);
    }
    this.#used[line] = true;
    return this.#records[line] as Sorts[S];
  }

  /** Items up to the next `;` or the end of the line. */
  list<T>(item: () => T): T[] {
    const items: T[] = [];
    while (this.peek() !== undefined && this.peek() !== ";") items.push(item());
    // A copy has no spare capacity, which matters for millions of short lists.
    return items.slice();
  }
}
