// A judgement as a proposition of metatheory/Language.v, in the notation of metatheory/Notation.v.
import { builders } from "prettier/doc";
import { isLet, isNew } from "../derive/atoms.ts";
import { definitionOf } from "../derive/definitions.ts";
import { hypothesesOf } from "../kernel/index.ts";
import type { App, Atom, Equation, Hypothesis, Lam, Nu, Term, Type, TypeVariable } from "../kernel/index.ts";
import { render } from "../syntax/layout/index.ts";
import { printTerm } from "../syntax/printer.ts";
import { USUAL_WIDTH } from "../syntax/width.ts";
import type { Doc } from "../syntax/layout/items.ts";
import { Scope, type Globals } from "./scope.ts";

const { fill, group, hardline, indent, join, line } = builders;

/** How loosely a term binds. */
const [ATOMIC, APPLIED, TESTED, OPEN] = [0, 1, 2, 3];

/** The indentation of a deeper term would be most of the file. */
const DEEPEST_LAID_OUT = 200;

function staysLet(term: Term): term is App & { readonly fn: Lam } {
  return isLet(term) && !isFolded((term as App).fn);
}

function isFolded(term: Term): boolean {
  return definitionOf(term) !== undefined && term.names.size + term.variables.size === 0;
}

function list(items: readonly Doc[]): Doc {
  return group(["[", indent(join([";", line], [...items])), "]"]);
}

class Writer {
  readonly typeVariables = new Map<TypeVariable, string>();
  /** Each comes after those that it uses. */
  readonly definitions = new Map<string, { identifier: string; body: Doc }>();
  readonly #folded = new Map<Term, string>();
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  type(type: Type, within: "arrow" | "product" | "factor" = "arrow"): string {
    switch (type.kind) {
      case "arrow": {
        const text = `${this.type(type.from, "product")} → ${this.type(type.to)}`;
        return within === "arrow" ? text : `(${text})`;
      }
      case "product": {
        const text = `${this.type(type.left, "factor")} × ${this.type(type.right, "product")}`;
        return within === "factor" ? `(${text})` : text;
      }
      case "variable": {
        const identifier =
          this.typeVariables.get(type) ?? this.#scope.declare(type.label.slice(1).toUpperCase());
        this.typeVariables.set(type, identifier);
        return identifier;
      }
      case "bool":
      case "name":
      case "unit":
        return { bool: "o", name: "ν", unit: "unit" }[type.kind];
    }
  }

  term(term: Term, within: number = OPEN): Doc {
    if (isFolded(term)) return this.#defined(term);
    const [written, looseness] = this.#unfolded(term);
    return looseness > within ? ["(", group(written), ")"] : group(written);
  }

  /** Each use of a polymorphic definition is a term of its own, so equal ones are known by their text. */
  #defined(term: Term): string {
    const known = this.#folded.get(term);
    if (known !== undefined) return known;
    const [name, body] = [definitionOf(term)?.name ?? "", group(this.#unfolded(term)[0])];
    const text = `${name} ${render(body, Infinity)}`;
    const definition = this.definitions.get(text) ?? { identifier: this.#scope.declare(name), body };
    this.definitions.set(text, definition);
    this.#folded.set(term, definition.identifier);
    return definition.identifier;
  }

  /** The body of a binder or the end of a chain, which breaks its lines along with what comes before it. */
  #rest(term: Term, continues: boolean): Doc {
    return continues && !isFolded(term) ? this.#unfolded(term)[0] : this.term(term);
  }

  #binder({ binder, body }: Lam | Nu): Doc {
    const bindsAgain = (body.kind === "lam" || body.kind === "nu") && !isNew(body) && !isFolded(body);
    const [x, rest] = this.#scope.binding(binder, body, () => this.#rest(body, bindsAgain));
    const head = binder.kind === "name" ? `ν ${x},` : `λ ${x} : ${this.type(binder.type)},`;
    return bindsAgain ? [head, " ", rest] : [head, indent([line, rest])];
  }

  #unfolded(term: Term): [written: Doc, looseness: number] {
    if (isNew(term)) return ["new", ATOMIC];
    if (staysLet(term)) {
      const { binder, body } = term.fn;
      const [x, rest] = this.#scope.binding(binder, body, () => this.#rest(body, staysLet(body)));
      const value = group([indent([line, this.term(term.arg)]), " in"]);
      return [[`let ${x} : ${this.type(binder.type)} :=`, value, line, rest], OPEN];
    }
    switch (term.kind) {
      case "name":
      case "variable":
        return [this.#scope.identifierOf(term), ATOMIC];
      case "constant":
        return [printTerm(term), ATOMIC];
      case "pair":
        return [["(", indent([this.term(term.left, TESTED), ",", line, this.term(term.right)]), ")"], ATOMIC];
      case "fst":
      case "snd":
        return [[`${term.kind} `, this.term(term.whole, ATOMIC)], APPLIED];
      case "test":
        return [
          [this.term(term.left, APPLIED), " =", indent([line, this.term(term.right, APPLIED)])],
          TESTED,
        ];
      case "if": {
        const { condition, whenTrue, whenFalse } = term;
        const first = [
          "if ",
          this.term(condition, TESTED),
          " then",
          indent([line, this.term(whenTrue, TESTED)]),
        ];
        return [[group(first), line, "else ", this.#rest(whenFalse, whenFalse.kind === "if")], OPEN];
      }
      case "lam":
      case "nu":
        return [this.#binder(term), OPEN];
      case "app":
        return [[this.term(term.fn, APPLIED), group(indent([line, this.term(term.arg, ATOMIC)]))], APPLIED];
    }
  }
}

export interface CoqStatement {
  /** It starts on a new line. */
  readonly proposition: string;
  /** For each type variable, the identifier that the proposition quantifies. */
  readonly typeVariables: ReadonlyMap<TypeVariable, string>;
}

/** A free atom has the number of its record. The atoms of binders are added to `globals`. */
export function coqStatement(
  judgement: Equation,
  globals: Globals,
  numberOf: (atom: Atom) => number,
): CoqStatement {
  const scope = new Scope(globals);
  const [names, variables] = [judgement.names.toArray(), judgement.variables.toArray()];
  const free = [...names, ...variables].map(
    (atom) => `let ${scope.declareFree(atom)} : ${atom.kind} := ${numberOf(atom)} in`,
  );
  const writer = new Writer(scope);
  const type = (written: Type): string => `<[ ${writer.type(written)} ]>`;
  const quoted = (written: Doc): Doc => ["<{ ", builders.align(3, written), " }>"];
  const sides = ({ left, right }: Equation | Hypothesis): Doc[] =>
    [left, right].map((side) => quoted(writer.term(side)));
  const applied = (head: Doc, ...parts: readonly Doc[]): Doc => group(indent(join(line, [head, ...parts])));

  const hypotheses = hypothesesOf(judgement).map((hypothesis) =>
    applied(hypothesis.relation === "equal" ? "AssumeEqual" : "AssumeEquivalent", ...sides(hypothesis)),
  );
  const relation = judgement.relation === "distinct" ? "inequivalent" : "equivalent";
  const setting = applied(
    hypotheses.length === 0 ? relation : "equivalent_given",
    list(names.map((n) => scope.identifierOf(n))),
    list(variables.map((x) => `(${scope.identifierOf(x)}, ${type(x.type)})`)),
    ...(hypotheses.length === 0 ? [] : [list(hypotheses)]),
    type(judgement.left.type),
  );
  const conclusion = [setting, indent(sides(judgement).map((side) => [hardline, side]))];

  const types = [...writer.typeVariables.values()];
  const lines = [
    ...(types.length === 0 ? [] : [`forall ${types.join(" ")} : ty,`]),
    ...(free.length === 0 ? [] : [fill(join(line, free))]),
    ...[...writer.definitions.values()].map(({ identifier, body }) => [
      applied(`let ${identifier} :=`, quoted(body)),
      " in",
    ]),
    conclusion,
  ];
  const width =
    Math.max(judgement.left.depth, judgement.right.depth) > DEEPEST_LAID_OUT ? Infinity : USUAL_WIDTH;
  const proposition = render(indent(lines.map((part) => [hardline, part])), width);
  return { proposition, typeVariables: writer.typeVariables };
}
