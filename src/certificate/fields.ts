// Reads a certificate field by field. A reference can only point upwards, so no record can depend on itself.
import { spend, stayWithin, withinBits } from "../kernel/index.ts";
import { Refusal, SIGNATURE, VERSIONS, type Version } from "./format.ts";
import { quoted } from "./labels.ts";

const NUMBER = /^(?:0|[1-9][0-9]{0,8})$/;
const INTEGER = /^(?:0|-?[1-9][0-9]*)$/;

/** Editors and mail change line ends and white space. None of that has a meaning here. */
function tidied(text: string): string {
  // eslint-disable-next-line no-control-regex
  const whole = text.replace(/^\uFEFF+|\u001A$/g, "").trimEnd();
  return /[\r\t\u00A0]/.test(whole) ? whole.replace(/\r\r?\n?/g, "\n").replace(/[\t\u00A0]/g, " ") : whole;
}

/** `Sorts` maps each sort of record to what it is built into. */
export class Fields<Sorts> {
  /** The line being read. */
  line = 0;
  readonly #text: string;
  #nextLine = 0;
  #content = "";
  #fieldStart = 0;
  #nextField = 0;
  /** For each record so far: itself, its sort, its line, and whether a later one refers to it. */
  readonly #records: unknown[] = [];
  readonly #sorts: (keyof Sorts)[] = [];
  readonly #lines: number[] = [];
  readonly #used: boolean[] = [];

  constructor(text: string) {
    this.#text = tidied(text);
  }

  /** Refuses the certificate, at the field that was read last. */
  refuse(code: string, message: string): never {
    const before = this.#content.slice(0, this.#fieldStart);
    let column = 1;
    for (let at = 0; at < before.length; column++) at += (before.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    throw new Refusal(code, message, this.line, column);
  }

  get atEnd(): boolean {
    return this.#nextLine >= this.#text.length;
  }

  readHeader(): Version {
    if (!this.#text.trimStart().startsWith(`${SIGNATURE} `)) {
      throw new Refusal("not-a-certificate", `a certificate starts with \`${SIGNATURE}\` and a version`, 1);
    }
    this.startLine();
    for (const word of SIGNATURE.split(" ")) this.expect(word);
    const word = this.word("a version");
    const version = VERSIONS.find((known) => String(known) === word);
    if (version === undefined) {
      const known = `1 to ${VERSIONS.length}`;
      this.refuse("unknown-version", `the format is version ${quoted(word)}, and only ${known} are known`);
    }
    this.finishLine();
    return version;
  }

  /** Goes to the next line that is not blank. */
  startLine(): void {
    do {
      spend(1);
      this.line++;
      this.#fieldStart = this.#nextField = 0;
      if (this.atEnd) this.refuse("truncated", "the certificate stops before its `end` line");
      const found = this.#text.indexOf("\n", this.#nextLine);
      const end = found < 0 ? this.#text.length : found;
      this.#content = this.#text.slice(this.#nextLine, end);
      this.#nextLine = end + 1;
      this.#skipSpaces();
    } while (this.peek() === undefined);
  }

  #skipSpaces(): void {
    while (this.#content[this.#nextField] === " ") this.#nextField++;
  }

  /** Keeps what this line defines. Some later line must refer to it, unless it stands for itself. */
  define<S extends keyof Sorts>(sort: S, record: Sorts[S], standsAlone: boolean = false): void {
    this.#records.push(record);
    this.#sorts.push(sort);
    this.#lines.push(this.line);
    this.#used.push(standsAlone);
  }

  finishLine(): void {
    if (this.peek() !== undefined) {
      this.refuse("unknown-field", `${quoted(this.word("the end of the line"))} is one field too many`);
    }
  }

  /** The first line that nothing refers to. */
  unusedLine(): number | undefined {
    return this.#lines[this.#used.indexOf(false)];
  }

  /** The first character of the next field, if the line has another. */
  peek(): string | undefined {
    return this.#content[this.#nextField];
  }

  word(expected: string): string {
    spend(1);
    this.#fieldStart = Math.min(this.#nextField, this.#content.length);
    const space = this.#content.indexOf(" ", this.#fieldStart);
    const end = space < 0 ? this.#content.length : space;
    if (end === this.#fieldStart) this.refuse("missing-field", `expected ${expected} here`);
    this.#nextField = end + 1;
    this.#skipSpaces();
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

  integer(): bigint {
    const word = this.word("an integer");
    if (!INTEGER.test(word)) this.refuse("not-a-number", `expected an integer, but found ${quoted(word)}`);
    // Reading one takes more than linear time, and a digit is worth more than three bits.
    stayWithin("bits", 3 * word.length);
    spend(word.length);
    return withinBits(BigInt(word));
  }

  oneOf<Word extends string>(words: readonly Word[], expected: string): Word {
    const found = this.word(expected);
    return (
      words.find((word) => word === found) ??
      this.refuse("unknown-field", `expected ${expected}, but found ${quoted(found)}`)
    );
  }

  /** The record so many records up. */
  reference<S extends keyof Sorts & string>(sort: S, word?: string): Sorts[S] {
    const distance = this.number(`a reference to a ${sort}`, word);
    if (distance === 0) this.refuse("cycle", "this record refers to itself");
    const index = this.#records.length - distance;
    if (index < 0) this.refuse("bad-index", `there are fewer than ${distance} records above this one`);
    const found = this.#sorts[index];
    if (found !== sort) {
      this.refuse(
        "bad-index",
        `expected a ${sort}, but line ${String(this.#lines[index])} holds a ${String(found)}`,
      );
    }
    this.#used[index] = true;
    return this.#records[index] as Sorts[S];
  }

  /** Items up to the next `;` or the end of the line. */
  list<T>(item: () => T): T[] {
    const items: T[] = [];
    while (this.peek() !== undefined && this.peek() !== ";") items.push(item());
    // A copy has no spare capacity, which matters for millions of short lists.
    return items.slice();
  }
}
