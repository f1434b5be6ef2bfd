// From derivations to text. Nothing here is trusted: a mistake gives a certificate that is refused.
import {
  hypothesesOf,
  isAtom,
  isCompound,
  isRelational,
  NO_ATOMS,
  partAt,
  partCount,
} from "../kernel/index.ts";
import type {
  Atom,
  AtomSet,
  Entry,
  Hypothesis,
  Judgement,
  Span,
  Step,
  Term,
  Theorem,
  Type,
} from "../kernel/index.ts";
import type { Move, StateStep } from "../kernel/state/index.ts";
import type { Notation } from "./format.ts";
import { isIdentifier } from "./labels.ts";
import { MOVE, type Writer } from "./moves.ts";
import { Records, ref, type Ref } from "./records.ts";
import { suppliedIn } from "./replay.ts";

export interface Certified {
  readonly name: string;
  readonly theorem: Theorem;
  readonly derivation: Step;
}

export interface CertifiedWithState {
  readonly name: string;
  readonly theorem: Theorem;
  readonly derivation: StateStep;
}

interface WrittenSet {
  readonly set: AtomSet;
  readonly record: Ref;
  /** The same for equal sets, and computed from a neighbour by looking at the difference alone. */
  readonly hash: number;
}

function mixed(record: Ref): number {
  const spread = Math.imul(record + 1, 0x9e3779b1);
  return Math.imul(spread ^ (spread >>> 15), 0x85ebca6b) >>> 2;
}

class Encoder {
  readonly records = new Records();
  readonly #notation: Pick<Notation, "hintOf"> | undefined;
  readonly #written = new Map<Type | Term | Span | Entry | Step | Theorem, Ref>();
  readonly #sets = new Map<AtomSet, WrittenSet>();
  readonly #setsByHash = new Map<number, WrittenSet[]>();
  readonly #lastSet: Partial<Record<Atom["kind"], WrittenSet>> = {};

  constructor(notation: Pick<Notation, "hintOf"> | undefined) {
    this.#notation = notation;
  }

  theorem({ name, theorem, derivation }: Certified): void {
    const path = [{ step: derivation, next: 0 }];
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      const premise = top.step.premises[top.next++];
      if (premise === undefined) {
        this.#keep(top.step, this.#stepText(top.step));
        path.pop();
      } else if (!this.#written.has(premise)) path.push({ step: premise, next: 0 });
    }
    this.#keep(theorem, `theorem ${name} ${this.#earlier(derivation)}`);
  }

  /** Its moves are a tree, so each is a record of its own even if another is like it. */
  stateTheorem({ name, theorem, derivation }: CertifiedWithState): void {
    const term = (part: Term): string => this.#term(part);
    const writer: Writer = {
      term,
      variable: term,
      type: (type) => this.#type(type),
      lemma: (used) => this.#earlier(used),
    };
    const { statement } = theorem;
    const stated = `${this.#setting(statement)} ${term(statement.left)} ${term(statement.right)}`;
    const root: string[] = [];
    const path = [{ step: derivation, premises: [] as string[] }];
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      const { step, premises } = top;
      const premise = step.premises[premises.length];
      if (premise !== undefined) {
        path.push({ step: premise, premises: [] });
        continue;
      }
      const fields = [
        MOVE.write(step.move as Move, writer),
        ";",
        ...suppliedIn(step).map(term),
        ";",
        ...premises,
      ];
      path.pop();
      (path.at(-1)?.premises ?? root).push(ref(this.records.add(`move ${fields.join(" ")}`)));
    }
    this.#keep(theorem, `state_theorem ${name} ${stated} ${root.join("")}`);
  }

  recordOf(part: Type | Term | Theorem): Ref {
    return this.#written.get(part) as Ref;
  }

  #keep(key: Type | Term | Span | Entry | Step | Theorem, text: string): Ref {
    const record = this.records.shared(text);
    this.#written.set(key, record);
    return record;
  }

  #earlier(key: Step | Theorem | undefined): string {
    const record = key && this.#written.get(key);
    if (record === undefined) throw new Error("a lemma must be written before the theorems that use it");
    return ref(record);
  }

  #type(type: Type): string {
    const text = (): string => {
      if (type.parts.length > 0) return [type.kind, ...type.parts.map((part) => this.#type(part))].join(" ");
      return `type ${type.kind === "variable" ? type.label : type.kind}`;
    };
    return ref(this.#written.get(type) ?? this.#keep(type, text()));
  }

  #atom(atom: Atom): Ref {
    let record = this.#written.get(atom);
    if (record !== undefined) return record;
    const isName = atom.kind === "name";
    const label = isIdentifier(atom.label) ? atom.label : isName ? "n" : "x";
    const hint = this.#notation?.hintOf(atom);
    const sugar = hint === undefined ? "" : hint !== "sugared" ? ` meta ${hint}` : isName ? " new" : " let";
    record = this.records.addAtom(
      atom,
      (isName ? `name ${label}` : `var ${label} ${this.#type(atom.type)}`) + sugar,
    );
    this.#written.set(atom, record);
    return record;
  }

  #term(term: Term): string {
    if (isAtom(term)) return ref(this.#atom(term));
    const known = this.#written.get(term);
    if (known !== undefined) return ref(known);
    return ref(this.#keep(term, this.#termText(term)));
  }

  #termText(term: Exclude<Term, Atom>): string {
    if (term.kind === "constant") {
      const { label, type } = term;
      if (typeof label === "bigint") return `integer ${label}`;
      return type.parts.length === 0 ? label : `constant ${label} ${this.#type(type)}`;
    }
    let text: string = term.kind;
    if (!isCompound(term)) return `${text} ${this.#term(term.binder)} ${this.#term(term.body)}`;
    for (let at = 0; at < partCount(term); at++) text += ` ${this.#term(partAt(term, at))}`;
    return text;
  }

  #set(set: AtomSet, kind: Atom["kind"]): string {
    const written = this.#sets.get(set) ?? this.#newSet(set, this.#lastSet[kind]);
    // Keeping this very object, and not an equal one, keeps the next difference cheap.
    this.#sets.set(set, written);
    this.#lastSet[kind] = written;
    return ref(written.record);
  }

  /** A set is written as its difference from the one before, if that is shorter. */
  #newSet(set: AtomSet, last: WrittenSet | undefined): WrittenSet {
    const base = last !== undefined && 2 * last.set.minus(set).size < last.set.size ? last : undefined;
    const from = base?.set ?? NO_ATOMS;
    const records = (atoms: AtomSet): Ref[] => atoms.toArray().map((atom) => this.#atom(atom));
    const [added, removed] = [records(set.minus(from)), records(from.minus(set))];
    const hash = [...added, ...removed].reduce((sofar, record) => sofar ^ mixed(record), base?.hash ?? 0);
    const rivals = this.#setsByHash.get(hash) ?? [];
    const equal = rivals.find((rival) => rival.set.equals(set));
    if (equal !== undefined) return { ...equal, set };
    const changes = [...added.map((atom) => `+${ref(atom)}`), ...removed.map((atom) => `-${ref(atom)}`)];
    const record = this.records.add(["set", ...(base ? [ref(base.record)] : []), ...changes].join(" "));
    this.#setsByHash.set(hash, [...rivals, { set, record, hash }]);
    return { set, record, hash };
  }

  #span(span: Span): string {
    const known = this.#written.get(span);
    if (known !== undefined) return ref(known);
    // Spans that share a beginning share its entries, so an entry stands for the span that ends with it.
    const entries = span.entries();
    const done = entries.findLastIndex((entry) => this.#written.has(entry));
    let record = this.#written.get(entries[done] as Entry) ?? this.records.shared("span");
    for (const entry of entries.slice(done + 1)) {
      const sides = [entry.left, entry.right].map((side) => (side === undefined ? "-" : this.#term(side)));
      record = this.#keep(entry, `span ${ref(record)} ${sides.join(" ")}`);
    }
    this.#written.set(span, record);
    return ref(record);
  }

  #setting(judgement: Judgement): string {
    let text = `${judgement.relation} ${this.#set(judgement.variables, "variable")} `;
    text += isRelational(judgement) ? this.#span(judgement.span) : this.#set(judgement.names, "name");
    if (judgement.relation === "predicated") text += ` ${this.#span(judgement.symmetry)}`;
    const plain = ref(this.records.shared(text));
    const hypotheses = hypothesesOf(judgement).map((hypothesis) => this.#hypothesis(hypothesis));
    return hypotheses.length === 0
      ? plain
      : ref(this.records.shared(["assuming", plain, ...hypotheses].join(" ")));
  }

  #hypothesis({ label, relation, left, right, quantified }: Hypothesis): string {
    const fields = [
      isIdentifier(label) ? label : "h",
      relation,
      this.#term(left),
      this.#term(right),
      quantified,
    ];
    return ref(this.records.shared(`hypothesis ${fields.join(" ")}`));
  }

  #stepText(step: Step): string {
    const { rule, conclusion, premises } = step;
    const head = [rule, this.#setting(conclusion), this.#term(conclusion.left), this.#term(conclusion.right)];
    const details = this.#details(step).flatMap((group) => [";", ...group]);
    return head
      .concat(
        premises.map((premise) => this.#earlier(premise)),
        details,
      )
      .join(" ");
  }

  #details({ rule, theorem, context, renaming, values, instance, opened, template }: Step): string[][] {
    const terms = (list: readonly (Term | undefined)[] = []): string[] =>
      list.flatMap((term) => (term === undefined ? [] : [this.#term(term)]));
    switch (rule) {
      case "lemma":
        return [[this.#earlier(theorem)]];
      case "distinguish":
        return [terms([context])];
      case "rename":
        return [terms(renaming?.left.flat()), terms(renaming?.right.flat())];
      case "substitute":
        return [terms(values?.flatMap(({ variable, left, right }) => [variable, left, right]))];
      case "instantiate":
        return [
          (instance?.types.flat() ?? []).map((type) => this.#type(type)),
          terms(instance?.variables.flat()),
        ];
      case "pred_nu":
        return [terms(opened?.left), terms(opened?.right)];
      case "transport":
        return [terms([template?.variable, template?.term])];
      default:
        return [];
    }
  }
}

export interface Encoded {
  readonly text: string;
  /** The line of something that the theorems mention. */
  readonly lineOf: (part: Type | Term | Theorem) => number;
}

/** The theorems have distinct names, and each comes after the lemmas it uses. */
export function encodeWithLines(
  theorems: readonly (Certified | CertifiedWithState)[],
  notation?: Pick<Notation, "hintOf">,
): Encoded {
  const encoder = new Encoder(notation);
  for (const certified of theorems) {
    if (certified.theorem.logic === "state") encoder.stateTheorem(certified as CertifiedWithState);
    else encoder.theorem(certified as Certified);
  }
  const { text, lineOf } = encoder.records.layOut();
  return { text, lineOf: (part) => lineOf[encoder.recordOf(part)] as number };
}

export function encodeCertificate(
  theorems: readonly (Certified | CertifiedWithState)[],
  notation?: Pick<Notation, "hintOf">,
): string {
  return encodeWithLines(theorems, notation).text;
}
