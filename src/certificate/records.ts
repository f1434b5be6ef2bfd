// The records of a certificate being written. Equal records are one record, however their objects were shared.
import type { Atom } from "../kernel/index.ts";
import { END, SIGNATURE, versionOf } from "./format.ts";

/** A record's number, in the order of first mention. */
export type Ref = number;

/** A reference within the text of a record, until the lines are laid out. No label contains `#`. */
export function ref(record: Ref): string {
  return `#${record}`;
}

const REFERENCE = /#(\d+)/;

export class Records {
  readonly #texts: string[] = [];
  readonly #known = new Map<string, Ref>();
  readonly #atoms = new Map<Ref, Atom>();

  /** The record with this text. */
  shared(text: string): Ref {
    let record = this.#known.get(text);
    if (record === undefined) this.#known.set(text, (record = this.add(text)));
    return record;
  }

  add(text: string): Ref {
    return this.#texts.push(text) - 1;
  }

  addAtom(atom: Atom, text: string): Ref {
    const record = this.add(text);
    this.#atoms.set(record, atom);
    return record;
  }

  /** Ends the writing. Each record stands where it is first needed, but an atom brings all the older ones of its kind before it. */
  layOut(): { text: string; lineOf: Int32Array } {
    this.#known.clear();
    // The oldest version that can hold the records, so that older releases read all they can.
    const version = this.#texts.reduce(
      (needed, text) => Math.max(needed, versionOf(...(text.split(" ", 2) as [string, string?]))),
      1,
    );
    const lines = [`${SIGNATURE} ${version}`];
    const lineOf = new Int32Array(this.#texts.length);
    const youngestFirst = [...this.#atoms].sort(([, one], [, other]) => other.id - one.id);
    const waiting = (kind: Atom["kind"]): Ref[] =>
      youngestFirst.flatMap(([record, atom]) => (atom.kind === kind ? [record] : []));
    const queues = { name: waiting("name"), variable: waiting("variable") };

    const write = (record: Ref): void => {
      // The references stand at the odd places.
      const parts: (string | number)[] = (this.#texts[record] as string).split(REFERENCE);
      for (let at = 1; at < parts.length; at += 2) {
        // Only the type of a variable that was brought forward can be missing.
        if (lineOf[Number(parts[at])] === 0) write(Number(parts[at]));
      }
      const line = lines.length + 1;
      for (let at = 1; at < parts.length; at += 2) parts[at] = line - (lineOf[Number(parts[at])] as number);
      lineOf[record] = lines.push(parts.join(""));
    };

    for (let record = 0; record < this.#texts.length; record++) {
      const kind = this.#atoms.get(record)?.kind;
      while (lineOf[record] === 0) write(kind === undefined ? record : (queues[kind].pop() as Ref));
    }
    lines.push(END, "");
    return { text: lines.join("\n"), lineOf };
  }
}
