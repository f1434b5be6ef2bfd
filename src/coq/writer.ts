// Types and terms in the notation of metatheory/Notation.v.
import { builders } from "prettier/doc";
import { declaredType, isLet, isNew } from "../derive/atoms.ts";
import { definitionOf, type Definition } from "../derive/definitions.ts";
import { elementOf, expansionOf, meaningOf, partsOfType, type WrittenType } from "../derive/written-types.ts";
import type { App, Lam, Nu, Term, Type, TypeVariable } from "../kernel/index.ts";
import type { Doc } from "../syntax/layout/items.ts";
import { printTerm } from "../syntax/printer.ts";
import type { Scope } from "./scope.ts";
import type { NameOf } from "./theorems.ts";
import { typesAt, typeVariablesIn } from "./type-variables.ts";

const { group, indent, line } = builders;

/** How loosely a term binds. A product binds like a test. The gaps are for the operators of `calculus state`. */
export const [ATOMIC, READ, APPLIED, TESTED, OPEN] = [0, 1, 2, 6, 8];

function staysLet(term: Term): term is App & { readonly fn: Lam } {
  return isLet(term) && !isFolded((term as App).fn);
}

export function isFolded(term: Term): boolean {
  return definitionOf(term) !== undefined && term.names.size + term.variables.size === 0;
}

/** What a definition is abstracted over. */
export function parametersOf(body: Term): TypeVariable[] {
  return typeVariablesIn([body.type, body]);
}

export class Writer {
  readonly typeVariables: ReadonlyMap<TypeVariable, string>;
  protected readonly scope: Scope;
  readonly #nameOf: NameOf;
  readonly #types = new Map<WrittenType, [written: string, looseness: number]>();

  constructor(scope: Scope, nameOf: NameOf, typeVariables: readonly TypeVariable[]) {
    this.scope = scope;
    this.#nameOf = nameOf;
    this.typeVariables = new Map(typeVariables.map((type) => [type, scope.declareType(type)]));
  }

  type(type: WrittenType, within: number = OPEN): string {
    const known = this.#types.get(type) ?? this.#newType(type);
    this.#types.set(type, known);
    const [written, looseness] = known;
    return looseness > within ? `(${written})` : written;
  }

  #newType(type: WrittenType): [written: string, looseness: number] {
    if (type.kind === "abbreviated") {
      const { abbreviation, args } = type;
      // An argument that the abbreviation drops may have a type variable that is nowhere else.
      if (abbreviation.parameters.length > typeVariablesIn([meaningOf(abbreviation.body)]).length)
        return this.#newType(expansionOf(type));
      const words = [this.#nameOf(abbreviation), ...args.map((arg) => this.type(arg, ATOMIC))];
      return [words.join(" "), args.length === 0 ? ATOMIC : APPLIED];
    }
    const meaning = meaningOf(type);
    const [left, right] = partsOfType(type) ?? [type, type];
    switch (meaning.kind) {
      case "arrow":
        return [`${this.type(left, TESTED)} → ${this.type(right)}`, OPEN];
      case "product":
        return [`${this.type(left, APPLIED)} × ${this.type(right, TESTED)}`, TESTED];
      case "variable":
        return [this.typeVariables.get(meaning) as string, ATOMIC];
      case "ref":
      case "list":
        return [`${this.type(elementOf(type) as WrittenType, APPLIED)} ${meaning.kind}`, APPLIED];
      case "int":
      case "bool":
      case "name":
      case "unit":
        return [{ bool: "o", name: "ν", unit: "unit", int: "int" }[meaning.kind], ATOMIC];
    }
  }

  term(term: Term, within: number = OPEN): Doc {
    if (isFolded(term)) return this.#defined(term);
    const [written, looseness] = this.unfolded(term);
    return looseness > within ? ["(", group(written), ")"] : group(written);
  }

  #defined(term: Term): string {
    // A definition may only give another one a second name, or a narrower type.
    const bodyOf = (use: Term): Term => (definitionOf(use) as Definition).body;
    let body = term;
    while (bodyOf(body) !== body) body = bodyOf(body);
    const types = typesAt(body, term);
    const given = parametersOf(body).map((parameter) => `[${this.type(types.get(parameter) as Type)}]`);
    return this.#nameOf(body) + given.join("");
  }

  /** The body of a binder or the end of a chain, which breaks its lines along with what comes before it. */
  #rest(term: Term, continues: boolean): Doc {
    return continues && !isFolded(term) ? this.unfolded(term)[0] : this.term(term);
  }

  #binder({ binder, body }: Lam | Nu): Doc {
    const bindsAgain = (body.kind === "lam" || body.kind === "nu") && !isNew(body) && !isFolded(body);
    const [x, rest] = this.scope.binding(binder, body, () => this.#rest(body, bindsAgain));
    const head = binder.kind === "name" ? `ν ${x},` : `λ ${x} : ${this.type(declaredType(binder))},`;
    return bindsAgain ? [head, " ", rest] : [head, indent([line, rest])];
  }

  protected branch(term: Term): Doc {
    return this.term(term, TESTED);
  }

  protected lastBranch(term: Term): Doc {
    return this.#rest(term, term.kind === "if");
  }

  unfolded(term: Term): [written: Doc, looseness: number] {
    if (isNew(term)) return ["new", ATOMIC];
    if (staysLet(term)) {
      const { binder, body } = term.fn;
      const [x, rest] = this.scope.binding(binder, body, () => this.#rest(body, staysLet(body)));
      const value = group([indent([line, this.term(term.arg)]), " in"]);
      return [[`let ${x} : ${this.type(declaredType(binder))} :=`, value, line, rest], OPEN];
    }
    switch (term.kind) {
      case "name":
      case "variable":
        return [this.scope.identifierOf(term), ATOMIC];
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
        const first = ["if ", this.term(condition, TESTED), " then", indent([line, this.branch(whenTrue)])];
        return [[group(first), line, "else ", this.lastBranch(whenFalse)], OPEN];
      }
      case "lam":
      case "nu":
        return [this.#binder(term), OPEN];
      case "app":
        return [[this.term(term.fn, APPLIED), group(indent([line, this.term(term.arg, READ)]))], APPLIED];
    }
  }
}
