// Stores judgements so that each type, term, context and span is written once.
import { arityOf, isSugared } from "../../derive/atoms.ts";
import { isBinder, subtermsOf } from "../../derive/terms.ts";
import { isAtom, isRelational, NO_ATOMS, TRUE } from "../../kernel/index.ts";
import type { Atom, AtomSet, Entry, Judgement, Span, Term, Type } from "../../kernel/index.ts";
import { printType, type Folding } from "../../syntax/printer.ts";
import { KINDS, NONE, type AtomRow, type JudgementRow, type SettingRow, type Tables } from "./format.ts";

/** More distinct nodes than a browser should be asked to load. */
const MOST_TERMS = 3_000_000;

export class TooLarge extends Error {}

function remembered<K>(known: Map<K, number>, key: K, add: () => number): number {
  let index = known.get(key);
  if (index === undefined) known.set(key, (index = add()));
  return index;
}

export class TableWriter {
  readonly #tables: Omit<Tables, "atoms"> = {
    types: [],
    terms: [],
    definitions: [],
    sets: [],
    spans: [],
    settings: [],
  };
  readonly #folding: Folding;
  readonly #atoms: Atom[] = [];
  readonly #terms = new Map<Term, number>();
  /** Types, sets and spans by identity; and a span by its last entry too, which no other span ends in. */
  readonly #objects = new Map<Type | AtomSet | Span | Entry, number>([[NO_ATOMS, NONE]]);
  /** Rows by their contents. */
  readonly #rows = new Map<string, number>();

  constructor(folding: Folding) {
    this.#folding = folding;
  }

  /** A context is stored as its difference from that of `near`, a judgement that is stored already. */
  judgement(judgement: Judgement, near?: Judgement): JudgementRow {
    const row: SettingRow = [
      judgement.relation,
      this.#set(judgement.variables, near?.variables),
      isRelational(judgement)
        ? this.#span(judgement.span)
        : this.#set(judgement.names, near && (isRelational(near) ? undefined : near.names)),
      judgement.relation === "predicated" ? this.#span(judgement.symmetry) : NONE,
    ];
    const setting = remembered(this.#rows, row.join(), () => this.#tables.settings.push(row) - 1);
    const left = this.term(judgement.left);
    return [setting, left, this.term(judgement.right) - left];
  }

  term(root: Term): number {
    const known = this.#terms;
    const waiting = [root];
    for (let term = waiting.at(-1); term !== undefined; term = waiting.at(-1)) {
      if (known.has(term)) {
        waiting.pop();
        continue;
      }
      const parts = isBinder(term) ? [term.binder, term.body] : subtermsOf(term);
      const missing = parts.filter((part) => !known.has(part));
      if (missing.length > 0) waiting.push(...missing);
      else
        known.set(
          term,
          this.#node(
            term,
            parts.map((part) => known.get(part) as number),
          ),
        );
      if (known.size > MOST_TERMS) throw new TooLarge();
    }
    return known.get(root) as number;
  }

  finish(): Tables {
    const atoms = this.#atoms
      .sort((one, other) => one.id - other.id)
      .map((atom): AtomRow => [
        this.term(atom),
        atom.label,
        this.#type(atom.type),
        isSugared(atom) ? 1 : 0,
        arityOf(atom) ?? NONE,
      ]);
    return { ...this.#tables, atoms };
  }

  #node(term: Term, parts: readonly number[]): number {
    const { terms, definitions } = this.#tables;
    const kind = KINDS.indexOf(term.kind === "bool" ? (term === TRUE ? "true" : "false") : term.kind);
    if (isAtom(term)) {
      this.#atoms.push(term);
      return terms.push([kind]) - 1;
    }
    const name = this.#folding(term);
    return remembered(this.#rows, `${kind} ${parts.join()} ${name ?? ""}`, () => {
      if (name !== undefined) definitions.push([terms.length, name]);
      return terms.push([kind, ...parts.map((part) => terms.length - part)]) - 1;
    });
  }

  #type(type: Type): number {
    return remembered(this.#objects, type, () => {
      const row =
        type.kind === "arrow" ? ([this.#type(type.from), this.#type(type.to)] as const) : printType(type);
      return this.#tables.types.push(row) - 1;
    });
  }

  #set(set: AtomSet, base: AtomSet = NO_ATOMS): number {
    return remembered(this.#objects, set, () => {
      const indices = (atoms: AtomSet): number[] => atoms.toArray().map((atom) => this.term(atom));
      const from = base.size > 2 * set.size ? NO_ATOMS : base;
      const row = [this.#set(from), indices(set.minus(from)), indices(from.minus(set))] as const;
      if (row[1].length + row[2].length === 0) return row[0];
      return remembered(this.#rows, `set ${row.join(" ")}`, () => this.#tables.sets.push(row) - 1);
    });
  }

  #span(span: Span): number {
    return remembered(this.#objects, span, () => {
      const entries = span.entries();
      const shared = entries.findLastIndex((entry) => this.#objects.has(entry));
      let index = shared < 0 ? NONE : (this.#objects.get(entries[shared] as Entry) as number);
      for (const entry of entries.slice(shared + 1)) {
        const { left, right } = entry;
        const row = [index, left ? this.term(left) : NONE, right ? this.term(right) : NONE] as const;
        index = remembered(this.#rows, `span ${row.join()}`, () => this.#tables.spans.push(row) - 1);
        this.#objects.set(entry, index);
      }
      return index;
    });
  }
}
