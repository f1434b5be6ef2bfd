// Types, programs and statements, as metatheory/State/Programs.v has them.
import type { Atom, Term, Type, TypeVariable, Variable } from "../../kernel/index.ts";
import { operatorOf, type Operation, type Statement } from "../../kernel/state/index.ts";
import { integer, list, Source, tuple, type Expression } from "./source.ts";

const TYPE_FORMERS = {
  bool: "TBool",
  name: "TName",
  int: "TInt",
  unit: "TUnit",
  arrow: "TArrow",
  product: "TProd",
  ref: "TRef",
  list: "TList",
};

export const ARITHMETIC = { add: "Add", sub: "Sub", mul: "Mul", div: "Div", mod: "Mod" };
export const RELATIONS = { lt: "Lt", le: "Le", gt: "Gt", ge: "Ge" };

const OPERATIONS = new Map<string | undefined, Expression>([
  ...Object.entries(ARITHMETIC).map(([label, name]) => [label, `(Arith ${name})`] as const),
  ...Object.entries(RELATIONS).map(([label, name]) => [label, `(Compare ${name})`] as const),
  ...Object.entries({ neg: "Neg", ref: "Ref", get: "Get", set: "Assign", cons: "Cons" }),
  ...Object.entries({ match: "Match", fix: "Fix", diverge: "Diverge" }),
]);

export function operationNamed(label: string | undefined): Expression | undefined {
  return OPERATIONS.get(label);
}

/** What the kernel refuses as ill formed may have no spelling in Coq. */
export class Unwritable extends Error {}

export function unwritable(what: string): never {
  throw new Unwritable(`${what} cannot be written in Coq`);
}

/** A term of any of the forms that programs and code share. Their constructors differ only in the first letter. */
export function compound(
  source: Source,
  letter: "E" | "K",
  term: Term,
  write: (part: Term) => Expression,
): Expression {
  const form = (head: string, ...parts: readonly Term[]): Expression =>
    source.apply(letter + head, ...parts.map(write));
  const operation = (name: Expression, argument: Expression): Expression =>
    source.apply(`${letter}Op`, name, argument);
  switch (term.kind) {
    case "pair":
      return form("Pair", term.left, term.right);
    case "if":
      return form("If", term.condition, term.whenTrue, term.whenFalse);
    case "test":
      return operation("(Compare Eq)", form("Pair", term.left, term.right));
    case "fst":
    case "snd":
      return operation(term.kind === "fst" ? "Fst" : "Snd", write(term.whole));
    case "app": {
      const name = operationNamed(operatorOf(term));
      return name === undefined ? form("App", term.fn, term.arg) : operation(name, write(term.arg));
    }
    case "constant":
    case "name":
    case "variable":
    case "lam":
    case "nu":
      return unwritable("an operator without its argument");
  }
}

export class Programs {
  readonly source: Source = new Source();
  readonly #numbers = new Map<Atom | TypeVariable, number>();
  readonly #written = new Map<Term | Type, Expression>();

  numberOf(item: Atom | TypeVariable): number {
    if (!this.#numbers.has(item)) this.#numbers.set(item, this.#numbers.size + 1);
    return this.#numbers.get(item) as number;
  }

  atom(item: Atom | TypeVariable): Expression {
    return `${this.numberOf(item)}%positive`;
  }

  #once(item: Term | Type, write: () => Expression): Expression {
    const written = this.#written.get(item) ?? write();
    this.#written.set(item, written);
    return written;
  }

  type(type: Type): Expression {
    return this.#once(type, () =>
      type.kind === "variable"
        ? this.source.apply("TVar", this.atom(type))
        : this.source.apply(TYPE_FORMERS[type.kind], ...type.parts.map((part) => this.type(part))),
    );
  }

  program(term: Term): Expression {
    return this.#once(term, () => this.#program(term));
  }

  #program(term: Term): Expression {
    const { source } = this;
    if (term.kind === "name" || term.kind === "variable") return source.apply("EVar", this.atom(term));
    if (term.kind === "nu") return source.apply("ENu", this.atom(term.binder), this.program(term.body));
    if (term.kind === "lam")
      return source.apply(
        "ELam",
        this.atom(term.binder),
        this.type(term.binder.type),
        this.program(term.body),
      );
    if (term.kind === "constant") {
      const { label, type } = term;
      if (typeof label === "bigint") return source.apply("EInt", integer(label));
      if (type.kind === "bool") return source.apply("EBool", label);
      if (type.kind === "unit") return "EUnit";
      if (type.kind === "list") return source.apply("ENil", this.type(type.parts[0]));
    }
    if (operatorOf(term) === "diverge")
      return source.apply("EDiverge", this.type(term.type), this.program((term as Operation).arg));
    return compound(source, "E", term, (part) => this.program(part));
  }

  /** Coq has the newest first. */
  variables(variables: readonly Variable[]): Expression {
    return list(variables.map((x) => tuple(this.atom(x), this.type(x.type))).reverse());
  }

  statement({ names, variables, left, right }: Statement): Expression {
    const context = [list(names.toArray().map((n) => this.atom(n))), this.variables(variables.toArray())];
    return this.source.apply("Statement", ...context, this.program(left), this.program(right));
  }
}
