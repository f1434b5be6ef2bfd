// Short names for what is too large to repeat in a tree. Each is numbered, and explained, where it first appears.
import { box, type Box } from "./box.ts";

/** Bold, so that no identifier looks like one. */
const LETTERS = {
  names: "s",
  context: "\\Gamma",
  hypotheses: "H",
  type: "T",
  span: "R",
  term: "M",
  lemma: "L",
};

export type Sort = keyof typeof LETTERS;

/** What a name stands for, in lines of at most this many ems. */
export type Meaning = (width: number) => readonly Box[];

export interface Entry {
  readonly name: Box;
  readonly meaning: Meaning;
}

const WIDTH = 1.9;
/** Stands for a name until its number is known. No escaped text has this character. */
const PENDING = /§(\d+)§/g;

export class Legend {
  readonly #indices = new Map<string, number>();
  readonly #entries: { readonly sort: Sort; readonly meaning: Meaning; tex?: string }[] = [];
  readonly #counts = new Map<Sort, number>();
  readonly #unexplained: Entry[] = [];

  /** Things of one sort with the same `key` share their name. */
  name(sort: Sort, key: string, meaning: Meaning): Box {
    const index = this.#indices.get(`${sort} ${key}`) ?? this.#entries.push({ sort, meaning }) - 1;
    this.#indices.set(`${sort} ${key}`, index);
    return box(`§${index}§`, WIDTH);
  }

  /** Gives their numbers to the names in a piece of TeX, which is next on the page. */
  numbered(tex: string): string {
    return tex.replace(PENDING, (pending, index: string) => {
      const entry = this.#entries[Number(index)];
      if (entry === undefined) return pending;
      if (entry.tex === undefined) {
        const number = (this.#counts.get(entry.sort) ?? 0) + 1;
        this.#counts.set(entry.sort, number);
        entry.tex = `{\\nuName{${LETTERS[entry.sort]}}{${number}}}`;
        this.#unexplained.push({ name: box(entry.tex, WIDTH), meaning: entry.meaning });
      }
      return entry.tex;
    });
  }

  /** The next name that has been numbered and not yet explained. */
  next(): Entry | undefined {
    return this.#unexplained.shift();
  }
}
