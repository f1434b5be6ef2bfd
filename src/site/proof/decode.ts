// Rebuilds from a proof's tables only the judgements that a reader opens.
import { metavariable, newName, styledVariable } from "../../derive/atoms.ts";
import { connected, negation } from "../../derive/connectives.ts";
import { meaningOf } from "../../derive/meanings.ts";
import { abbreviated, composite, type Abbreviation, type WrittenType } from "../../derive/written-types.ts";
import type { ShownGoal } from "../../editor/goals.ts";
import { app, atomSet, BOOL, conditional, FALSE, lam, NAME, name, NO_ATOMS, nu } from "../../kernel/index.ts";
import { pair, projection, Span, test, TRUE, typeVariable, UNIT, UNIT_VALUE } from "../../kernel/index.ts";
import type { Atom, AtomSet, Judgement, Name, Term, TypeVariable, Variable } from "../../kernel/index.ts";
import { abridgedJudgement, abridgedTerm } from "./abridge.ts";
import { KINDS, NONE } from "./format.ts";
import type { AtomRow, JudgementRow, Kind, ProofData, Reader, StepOutline } from "./format.ts";

function rowAt<Row>(rows: readonly Row[], index: number): Row {
  return rows[index] as Row;
}

/** Builds an entry after its parts, once, and without recursion: a chain of parts may be very long. */
function onDemand<T>(
  built: Map<number, T>,
  partsOf: (index: number) => readonly number[],
  build: (index: number, parts: T[]) => T,
): (index: number) => T {
  return (root) => {
    const waiting = [root];
    for (let index = waiting.at(-1); index !== undefined; index = waiting.at(-1)) {
      if (built.has(index)) {
        waiting.pop();
        continue;
      }
      const parts = partsOf(index);
      const missing = parts.filter((part) => !built.has(part));
      if (missing.length > 0) waiting.push(...missing);
      else
        built.set(
          index,
          build(
            index,
            parts.map((part) => built.get(part) as T),
          ),
        );
    }
    return built.get(root) as T;
  };
}

const GROUND_TYPES = new Map([
  ["o", BOOL],
  ["ν", NAME],
  ["unit", UNIT],
]);

/** Enters in `folded` each abbreviation that is shown by its name. */
function typesOf(data: ProofData, folded: Map<Term | Abbreviation, string>): WrittenType[] {
  const types: WrittenType[] = [];
  const typeAt = (index: number): WrittenType => rowAt(types, index);
  function abbreviationAt(index: number): Abbreviation {
    const [name, isShown, body, ...rest] = rowAt(data.abbreviations, index);
    const parameters = rest.map(typeAt) as TypeVariable[];
    const abbreviation: Abbreviation = { kind: "abbreviation", name, parameters, body: typeAt(body) };
    if (isShown) folded.set(abbreviation, name);
    return abbreviation;
  }
  for (const row of data.types) {
    if (typeof row === "string") types.push(GROUND_TYPES.get(row) ?? typeVariable(row));
    else if (row[0] !== "abbreviated") types.push(composite(row[0], typeAt(row[1]), typeAt(row[2])));
    else types.push(abbreviated(abbreviationAt(row[1]), (row.slice(2) as number[]).map(typeAt)));
  }
  return types;
}

function atomOf(kind: Kind, [, label, , arity, style]: AtomRow, type: WrittenType): Atom {
  if (kind === "name") return style?.sugared === true ? newName().binder : name(label);
  return arity === NONE ? styledVariable(label, type, style) : metavariable(label, type, arity);
}

function compound(kind: Kind, parts: readonly Term[]): Term {
  const [first, second, third] = parts as [Term, Term, Term];
  switch (kind) {
    case "app":
      return app(first, second);
    case "lam":
      return lam(first as Variable, second);
    case "nu":
      return nu(first as Name, second);
    case "test":
      return test(first, second);
    case "if":
      return conditional(first, second, third);
    case "pair":
      return pair(first, second);
    case "fst":
    case "snd":
      return projection(kind, first);
    case "unit":
      return UNIT_VALUE;
    case "¬":
      return negation(first);
    case "∧":
    case "∨":
    case "⇔":
    case "≠":
      return connected(kind, first, second);
    default:
      return kind === "true" ? TRUE : FALSE;
  }
}

export class ProofReader implements Reader {
  readonly meaningOf = meaningOf;
  readonly data: ProofData;
  readonly #folded = new Map<Term | Abbreviation, string>();
  readonly #term: (index: number) => Term;
  readonly #set: (index: number) => AtomSet;
  readonly #span: (index: number) => Span;

  constructor(data: ProofData) {
    this.data = data;
    const types = typesOf(data, this.#folded);
    const definitions = new Map(data.definitions);
    const kindAt = (index: number): Kind => rowAt(KINDS, rowAt(data.terms, index)[0]);
    const terms = new Map<number, Term>(
      data.atoms.map((row) => [row[0], atomOf(kindAt(row[0]), row, rowAt(types, row[2]))]),
    );
    const atomsAt = (indices: readonly number[]): AtomSet =>
      atomSet(indices.map((index) => terms.get(index) as Atom));
    this.#term = onDemand(
      terms,
      (index) =>
        rowAt(data.terms, index)
          .slice(1)
          .map((distance) => index - distance),
      (index, parts) => {
        const [term, definition] = [compound(kindAt(index), parts), definitions.get(index)];
        if (definition !== undefined) this.#folded.set(term, definition);
        return term;
      },
    );
    this.#set = onDemand(
      new Map<number, AtomSet>([[NONE, NO_ATOMS]]),
      (index) => [rowAt(data.sets, index)[0]],
      (index, [base = NO_ATOMS]) => {
        const [, added, removed] = rowAt(data.sets, index);
        return base.union(atomsAt(added)).minus(atomsAt(removed));
      },
    );
    this.#span = onDemand(
      new Map([[NONE, Span.EMPTY]]),
      (index) => [rowAt(data.spans, index)[0]],
      (index, [previous = Span.EMPTY]) => {
        const [, left, right] = rowAt(data.spans, index);
        return previous.with(terms.get(left) as Name | undefined, terms.get(right) as Name | undefined);
      },
    );
  }

  step(index: number): StepOutline {
    const [rule, , , , ...premises] = rowAt(this.data.steps, index);
    return {
      rule: rowAt(this.data.rules, rule),
      premises: premises.map((distance) => index + distance),
      lemma: this.data.lemmas[index],
    };
  }

  conclusion(index: number, nodes: number): string {
    const [, setting, left, right] = rowAt(this.data.steps, index);
    return this.#print([setting, left, right], nodes, []);
  }

  context(index: number, nodes: number): string | undefined {
    const term = this.data.contexts[index];
    if (term === undefined) return undefined;
    return abridgedTerm(this.#term(term), nodes, { folding: (part) => this.#folded.get(part) });
  }

  goal(index: number, nodes: number): ShownGoal {
    const { judgement, label, written, unfolded = [] } = rowAt(this.data.goals, index);
    return { label, text: written ?? this.#print(judgement, nodes, unfolded) };
  }

  #print([setting, left, right]: JudgementRow, nodes: number, unfolded: readonly string[]): string {
    const [relation, variables, names, symmetry, ...assumed] = rowAt(this.data.settings, setting);
    const judgement = {
      relation,
      variables: this.#set(variables),
      hypotheses: assumed.map((index) => {
        const row = rowAt(this.data.hypotheses, index);
        return { ...row, left: this.#term(row.left), right: this.#term(row.right) };
      }),
      left: this.#term(left),
      right: this.#term(left + right),
      ...(relation === "related" || relation === "predicated"
        ? { span: this.#span(names), symmetry: this.#span(symmetry) }
        : { names: this.#set(names) }),
    } as Judgement;
    return abridgedJudgement(judgement, nodes, (term) => {
      const definition = this.#folded.get(term);
      return term.kind !== "abbreviation" && unfolded.includes(definition ?? "") ? undefined : definition;
    });
  }
}
