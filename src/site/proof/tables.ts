// Stores judgements so that each type, term, context and span is written once.
import { arityOf, declaredType, styleOf } from "../../derive/atoms.ts";
import { operationOf } from "../../derive/connectives.ts";
import { isBinder, subtermsOf } from "../../derive/terms.ts";
import { meaningOf, partsOfType, type Abbreviation, type WrittenType } from "../../derive/written-types.ts";
import { hypothesesOf, isAtom, isRelational, NO_ATOMS } from "../../kernel/index.ts";
import type { Atom, AtomSet, Entry, Hypothesis, Judgement, Span, Term } from "../../kernel/index.ts";
import { printType, type Folding } from "../../syntax/printer.ts";
import { KINDS, NONE } from "./format.ts";
import type { AtomRow, JudgementRow, Kind, SettingRow, Tables, TypeRow } from "./format.ts";

/** More distinct nodes than a browser should be asked to load. */
const MOST_TERMS = 3_000_000;

export class TooLarge extends Error {}

function remembered<K>(known: Map<K, number>, key: K, add: () => number): number {
  let index = known.get(key);
  if (index === undefined) known.set(key, (index = add()));
  return index;
}

/** A term's kind and parts, as it was written. */
function shapeOf(term: Term): [Kind, Term[]] {
  if (term.kind === "constant") return [term.label as "true" | "false" | "unit", []];
  if (isBinder(term)) return [term.kind, [term.binder, term.body]];
  const operation = term.kind === "if" ? operationOf(term) : undefined;
  if (operation === undefined) return [term.kind, subtermsOf(term)];
  return [
    operation.operator,
    "operand" in operation ? [operation.operand] : [operation.left, operation.right],
  ];
}

export class TableWriter {
  readonly #tables: Omit<Tables, "atoms"> = {
    types: [],
    abbreviations: [],
    terms: [],
    definitions: [],
    sets: [],
    spans: [],
    hypotheses: [],
    settings: [],
  };
  readonly #folding: Folding;
  readonly #atoms: Atom[] = [];
  readonly #terms = new Map<Term, number>();
  /** Types, sets and spans by identity; and a span by its last entry too, which no other span ends in. */
  readonly #objects = new Map<WrittenType | Abbreviation | AtomSet | Span | Entry, number>([
    [NO_ATOMS, NONE],
  ]);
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
      ...hypothesesOf(judgement).map((hypothesis) => this.#hypothesis(hypothesis)),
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
      const [kind, parts] = shapeOf(term);
      const missing = parts.filter((part) => !known.has(part));
      if (missing.length > 0) waiting.push(...missing);
      else
        known.set(
          term,
          this.#node(
            term,
            KINDS.indexOf(kind),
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
      .map((atom): AtomRow => {
        const row = [
          this.term(atom),
          atom.label,
          this.#type(declaredType(atom)),
          arityOf(atom) ?? NONE,
        ] as const;
        const style = { ...styleOf(atom), type: undefined };
        return Object.values(style).some(Boolean) ? [...row, style] : row;
      });
    return { ...this.#tables, atoms };
  }

  #node(term: Term, kind: number, parts: readonly number[]): number {
    const { terms, definitions } = this.#tables;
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

  #hypothesis({ relation, label, quantified, left, right }: Hypothesis): number {
    const row = { relation, label, quantified, left: this.term(left), right: this.term(right) };
    return remembered(this.#rows, JSON.stringify(row), () => this.#tables.hypotheses.push(row) - 1);
  }

  #type(type: WrittenType): number {
    return remembered(this.#objects, type, () => {
      const row = this.#typeRow(type);
      return remembered(this.#rows, `type ${String(row)}`, () => this.#tables.types.push(row) - 1);
    });
  }

  #typeRow(type: WrittenType): TypeRow {
    if (type.kind === "abbreviated")
      return [
        "abbreviated",
        this.#abbreviation(type.abbreviation),
        ...type.args.map((arg) => this.#type(arg)),
      ];
    const parts = partsOfType(type);
    if (parts === undefined) return printType(type);
    return [
      meaningOf(type).kind === "arrow" ? "arrow" : "product",
      this.#type(parts[0]),
      this.#type(parts[1]),
    ];
  }

  #abbreviation(abbreviation: Abbreviation): number {
    return remembered(this.#objects, abbreviation, () => {
      const { name, body, parameters } = abbreviation;
      const isShown = this.#folding(abbreviation) === name;
      const row = [name, isShown, this.#type(body), ...parameters.map((a) => this.#type(a))] as const;
      return this.#tables.abbreviations.push(row) - 1;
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
