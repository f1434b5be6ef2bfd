// A judgement as a proposition of metatheory/Language.v, and a definition as one of its terms or types.
import { builders } from "prettier/doc";
import { declaredType } from "../derive/atoms.ts";
import { writtenTypeOf } from "../derive/definitions.ts";
import type { WrittenType } from "../derive/written-types.ts";
import { hypothesesOf } from "../kernel/index.ts";
import type { Atom, Equation, Hypothesis, Term, TypeVariable, Variable } from "../kernel/index.ts";
import type { Defined } from "../script/bundle.ts";
import { render } from "../syntax/layout/index.ts";
import type { Doc } from "../syntax/layout/items.ts";
import { USUAL_WIDTH } from "../syntax/width.ts";
import { Scope } from "./scope.ts";
import type { NameOf } from "./theorems.ts";
import { typeVariablesIn } from "./type-variables.ts";
import { parametersOf, Writer } from "./writer.ts";

const { align, fill, group, hardline, indent, join, line } = builders;

/** The indentation of a deeper term would be most of the file. */
const DEEPEST_LAID_OUT = 200;

export interface Draft {
  /** The definitions and abbreviations that it uses. */
  readonly mentions: ReadonlySet<object>;
  /** Gives its text, and for each type variable the identifier that the text binds. */
  readonly write: (nameOf: NameOf) => { text: string; typeVariables: ReadonlyMap<TypeVariable, string> };
}

/** How the terms of one logic are written, and the words that its notation takes from identifiers. */
export interface Dialect {
  readonly writer: typeof Writer;
  readonly keywords: readonly string[];
}

export const NU_DIALECT: Dialect = { writer: Writer, keywords: [] };

/** It is composed twice, since its identifiers are chosen to suit the definitions and the labels that it has. */
function draft(
  { writer: DialectWriter, keywords }: Dialect,
  typeVariables: readonly TypeVariable[],
  terms: readonly Term[],
  compose: (writer: Writer, scope: Scope) => Doc,
): Draft {
  const [mentions, trial] = [new Set<object>(), new Scope()];
  const noting: NameOf = (defined) => (mentions.add(defined), "");
  compose(new DialectWriter(trial, noting, typeVariables), trial);
  const width = terms.some(({ depth }) => depth > DEEPEST_LAID_OUT) ? Infinity : USUAL_WIDTH;
  const write: Draft["write"] = (nameOf) => {
    const scope = new Scope([...keywords, ...[...mentions].map(nameOf)], trial.labels);
    const writer = new DialectWriter(scope, nameOf, typeVariables);
    return { text: render(compose(writer, scope), width), typeVariables: writer.typeVariables };
  };
  return { mentions, write };
}

function list(items: readonly Doc[]): Doc {
  return group(["[", align(1, fill(join([";", line], [...items]))), "]"]);
}

function quoted(written: Doc): Doc {
  return ["<{ ", align(3, written), " }>"];
}

function applied(head: Doc, ...parts: readonly Doc[]): Doc {
  return group(indent(join(line, [head, ...parts])));
}

function quantified({ typeVariables }: Writer): string {
  return `${[...typeVariables.values()].join(" ")} : ty`;
}

/** What follows `Definition name`. An alias is another name for what has one already. */
export function coqDefinition(dialect: Dialect, defined: Defined, isAlias: boolean): Draft {
  const isType = defined.kind === "abbreviation";
  return draft(
    dialect,
    isType ? defined.parameters : parametersOf(defined),
    isType ? [] : [defined],
    (writer) => {
      const head = writer.typeVariables.size === 0 ? " :=" : ` (${quantified(writer)}) :=`;
      if (isType) return `${head} <[ ${writer.type(defined.body)} ]>`;
      return [
        head,
        indent([hardline, quoted(isAlias ? writer.term(defined) : group(writer.unfolded(defined)[0]))]),
      ];
    },
  );
}

/** How a logic states the free atoms of a judgement. */
export interface FreeAtoms {
  numberOf(atom: Atom): string;
  /** What stands for the names, and the variables in their order. */
  names(identifiers: readonly string[]): Doc;
  variables(variables: readonly Variable[]): readonly Variable[];
}

/** The atoms in two lists, each with the number of its record. */
export function listedAtoms(numberOf: (atom: Atom) => number): FreeAtoms {
  return { numberOf: (atom) => String(numberOf(atom)), names: list, variables: (variables) => variables };
}

/** What follows `Theorem name :`. */
export function coqStatement(dialect: Dialect, judgement: Equation, atoms: FreeAtoms): Draft {
  const [names, variables] = [judgement.names.toArray(), judgement.variables.toArray()];
  const assumed = hypothesesOf(judgement).flatMap(({ left, right }) => [left, right]);
  const compared = [judgement.left, judgement.right];
  const types = [...variables, judgement.left].map(({ type }) => type);
  return draft(
    dialect,
    typeVariablesIn([...assumed, ...types, ...compared]),
    [...assumed, ...compared],
    (writer, scope) => {
      const free = [...names, ...variables].map(
        (atom) => `let ${scope.declareFree(atom)} : ${atom.kind} := ${atoms.numberOf(atom)} in`,
      );
      const type = (written: WrittenType): string => `<[ ${writer.type(written)} ]>`;
      const sides = ({ left, right }: Equation | Hypothesis): Doc[] =>
        [left, right].map((side) => quoted(writer.term(side)));
      const hypotheses = hypothesesOf(judgement).map((hypothesis) =>
        applied(hypothesis.relation === "equal" ? "AssumeEqual" : "AssumeEquivalent", ...sides(hypothesis)),
      );
      const relation = judgement.relation === "distinct" ? "inequivalent" : "equivalent";
      const setting = applied(
        hypotheses.length === 0 ? relation : "equivalent_given",
        atoms.names(names.map((n) => scope.identifierOf(n))),
        list(atoms.variables(variables).map((x) => `(${scope.identifierOf(x)}, ${type(declaredType(x))})`)),
        ...(hypotheses.length === 0 ? [] : [list(hypotheses)]),
        type(writtenTypeOf(judgement.left)),
      );
      const lines = [
        ...(writer.typeVariables.size === 0 ? [] : [`forall ${quantified(writer)},`]),
        ...(free.length === 0 ? [] : [fill(join(line, free))]),
        [setting, indent(sides(judgement).map((side) => [hardline, side]))],
      ];
      return indent(lines.map((part) => [hardline, part]));
    },
  );
}
