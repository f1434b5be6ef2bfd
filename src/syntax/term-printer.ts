// Prints terms so that they parse back, and as they were written where they still have that form.
import { annotationOf } from "../derive/annotations.ts";
import { arityOf, declaredType, encodedArity, isLet, isNew, styleOf } from "../derive/atoms.ts";
import { operationOf, type Operation } from "../derive/connectives.ts";
import { definitionOf, writtenTypeOf } from "../derive/definitions.ts";
import { openPattern, type Bound } from "../derive/patterns.ts";
import { spine, subtermsOf } from "../derive/terms.ts";
import type { WrittenType } from "../derive/written-types.ts";
import { isAtom, isValue, TRUE } from "../kernel/index.ts";
import type { Lam, Nu, Term, Variable } from "../kernel/index.ts";
import { Naming } from "./naming.ts";
import { AS_DECLARED, printType, roomForTypes, type Folding, type Room } from "./type-printer.ts";

/** Shows every definition by its name too. */
export const BY_OWN_NAME: Folding = (item) => AS_DECLARED(item) ?? definitionOf(item)?.name;

export interface PrintOptions {
  /** The identifiers of the free atoms. Without it they are named after their labels. */
  readonly naming?: Naming;
  readonly folding?: Folding | undefined;
  /** The metavariables to show as such. Without it, those that the term uses as such throughout. */
  readonly schematic?: ReadonlySet<Variable>;
  /** Shows the types that were written, and not those that were inferred. The text may then say less than the term. */
  readonly asWritten?: boolean;
  /** Shows the type of each folded definition that has type variables, since the text may not decide it. */
  readonly typesUses?: boolean;
  /** What the types of the whole text may still take. */
  readonly room?: Room;
}

/** How tightly a position binds: anything may stand at `OPEN`, and only an atom at `ARGUMENT`. */
const [OPEN, EQUIVALENCE, DISJUNCTION, CONJUNCTION, NEGATION, COMPARISON, OPERAND, ARGUMENT] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];

function bracketed(text: string, tightness: number, position: number): string {
  return position > tightness ? `(${text})` : text;
}

const SPELLINGS: Partial<Record<string, string>> = { unit: "()", nil: "[]" };

/** The metavariables among `variables` that are given values for all their parameters wherever they occur. */
export function schematicIn(variables: readonly Variable[], terms: readonly Term[]): Set<Variable> {
  const schematic = new Set(variables.filter((m) => arityOf(m) !== undefined));
  const waiting = schematic.size === 0 ? [] : [...terms];
  for (let term = waiting.pop(); term !== undefined; term = waiting.pop()) {
    const { head, args } = spine(term);
    if (head.kind === "variable" && schematic.has(head)) {
      const given = args.slice(0, encodedArity(head));
      const fits =
        arityOf(head) === 0 ? given[0] === TRUE : given.length === encodedArity(head) && given.every(isValue);
      if (!fits) schematic.delete(head);
    }
    if (head.kind === "lam") schematic.delete(head.binder);
    waiting.push(...args, ...subtermsOf(head));
  }
  return schematic;
}

/** A binder as it is printed. */
export interface Listed {
  readonly binder: Variable;
  readonly pattern: string;
}

/** Binders with their types. Parameters always stand in parentheses, since a type after them is the result's. */
export function printBinders(
  listed: readonly Listed[],
  { folding, room, asWritten = false }: PrintOptions,
  areParameters: boolean = false,
): string {
  const types = listed.map(({ binder, pattern }) =>
    pattern === "()" || (asWritten && styleOf(binder).typed === false)
      ? ""
      : printType(declaredType(binder), folding, room),
  );
  const isBare = listed.every(({ binder }, index) => !styleOf(binder).bracketed && types[index] === types[0]);
  if (isBare && !areParameters && types[0] !== "")
    return `${listed.map(({ pattern }) => pattern).join(" ")}:${types[0] ?? ""}`;
  const isShared = (index: number): boolean =>
    types[index] === types[index - 1] && styleOf((listed[index] as Listed).binder).joins === "group";
  return listed
    .map(({ pattern }, index) =>
      types[index] === ""
        ? pattern
        : `${isShared(index) ? "" : "("}${pattern}${isShared(index + 1) ? "" : `${areParameters ? " : " : ":"}${types[index] ?? ""})`}`,
    )
    .join(" ");
}

/** For each operator: how tightly it binds, and the positions to its left and right. */
const CONNECTIVES = {
  "⇔": [EQUIVALENCE, EQUIVALENCE, DISJUNCTION],
  "∨": [DISJUNCTION, CONJUNCTION, DISJUNCTION],
  "∧": [CONJUNCTION, NEGATION, CONJUNCTION],
  "≠": [COMPARISON, OPERAND, OPERAND],
  "=": [COMPARISON, OPERAND, OPERAND],
} as const;

class TermPrinter {
  readonly #naming: Naming;
  readonly #options: PrintOptions;
  readonly #schematic: ReadonlySet<Term>;
  /** For each binder that has been entered, what leaves it. */
  readonly #leaves: (() => void)[] = [];

  constructor(term: Term, options: PrintOptions) {
    const { naming, schematic } = options;
    this.#naming = naming ?? new Naming(term);
    this.#options = options.room ? options : { ...options, room: roomForTypes() };
    this.#schematic = schematic ?? schematicIn(term.variables.toArray(), [term]);
  }

  print(term: Term, position: number): string {
    const type = this.#annotation(term, false);
    return type === "" ? this.#plain(term, position) : `(${this.#plain(term, OPEN)}${type})`;
  }

  #plain(term: Term, position: number): string {
    const short = this.#short(term);
    if (short !== undefined) return short;
    switch (term.kind) {
      case "name":
      case "variable":
        return this.#naming.labelOf(term);
      case "constant":
        return SPELLINGS[String(term.label)] ?? String(term.label);
      case "app":
        return isLet(term)
          ? bracketed(this.#let(term.fn as Lam, term.arg), OPEN, position)
          : bracketed(`${this.print(term.fn, OPERAND)} ${this.print(term.arg, ARGUMENT)}`, OPERAND, position);
      case "test":
        return this.#binary("=", term.left, term.right, position);
      case "if": {
        const operation = operationOf(term);
        if (operation !== undefined) return this.#operation(operation, position);
        const text = `if ${this.#enclosed(term.condition)} then ${this.#enclosed(term.whenTrue)} else ${this.print(term.whenFalse, OPEN)}`;
        return bracketed(text, OPEN, position);
      }
      case "pair":
        return this.#tuple(term);
      case "fst":
      case "snd":
        return `${this.print(term.whole, ARGUMENT)}.${term.kind === "fst" ? 1 : 2}`;
      case "lam":
        return bracketed(this.#function(term, false), OPEN, position);
      case "nu":
        return bracketed(this.#names(term), OPEN, position);
    }
  }

  #type(type: WrittenType): string {
    return printType(type, this.#options.folding, this.#options.room);
  }

  /** A definition's name is of use if nothing hides it, and the declared names in it are shown as themselves. */
  #folded(term: Term): string | undefined {
    const { folding, typesUses } = this.#options;
    const name = folding?.(term);
    if (name === undefined || this.#naming.atomCalled(name) !== undefined) return undefined;
    if (!term.names.toArray().every((n) => this.#naming.isListedAsItself(n))) return undefined;
    return typesUses === true && definitionOf(term)?.body.type.generic === true
      ? `(${name} : ${this.#type(writtenTypeOf(term))})`
      : name;
  }

  /** ` : type`, or nothing. */
  #annotation(term: Term, isResult: boolean): string {
    const written = this.#options.asWritten === true ? annotationOf(term) : undefined;
    return written?.isResult === isResult ? ` : ${this.#type(written.type)}` : "";
  }

  /** A shorter way to write the term, which never needs parentheses. */
  #short(term: Term): string | undefined {
    if (isAtom(term) || term.kind === "constant") return undefined;
    const folded = this.#folded(term);
    if (folded !== undefined) return folded;
    if (isNew(term)) return "new";
    if (term.kind !== "app" || this.#schematic.size === 0) return undefined;
    const { head, args } = spine(term);
    if (head.kind !== "variable" || !this.#schematic.has(head) || args.length !== encodedArity(head))
      return undefined;
    const label = this.#naming.labelOf(head);
    return arityOf(head) === 0 ? label : `${label}[${args.map((arg) => this.print(arg, OPEN)).join(", ")}]`;
  }

  #binary(operator: keyof typeof CONNECTIVES, left: Term, right: Term, position: number): string {
    const [tightness, before, after] = CONNECTIVES[operator];
    return bracketed(
      `${this.print(left, before)} ${operator} ${this.print(right, after)}`,
      tightness,
      position,
    );
  }

  #operation(operation: Operation, position: number): string {
    if (operation.operator !== "¬")
      return this.#binary(operation.operator, operation.left, operation.right, position);
    // `¬x = y` would parse back, but reads as `(¬x) = y`.
    const { operand } = operation;
    const isNegation = operand.kind === "if" && operationOf(operand)?.operator === "¬";
    return bracketed(`¬${this.print(operand, isNegation ? NEGATION : OPERAND)}`, NEGATION, position);
  }

  #tuple(term: Term): string {
    const parts: string[] = [];
    let rest = term;
    for (; rest.kind === "pair" && (rest === term || this.#short(rest) === undefined); rest = rest.right)
      parts.push(this.print(rest.left, OPEN));
    return `(${parts.join(", ")}, ${this.print(rest, OPEN)})`;
  }

  /** An inner `if` or `let` needs no parentheses before a keyword, but reads better with them. */
  #enclosed(term: Term): string {
    return this.print(term, term.kind === "if" || isLet(term) ? EQUIVALENCE : OPEN);
  }

  #enter(term: Lam | Nu, mayShadow?: boolean): string {
    this.#leaves.push(this.#naming.enter(term, mayShadow));
    return this.#naming.labelOf(term.binder);
  }

  /** Prints a body, and leaves the binders that were entered since there were `outer` of them. */
  #body(body: Term, outer: number): string {
    const text = this.print(body, OPEN);
    while (this.#leaves.length > outer) this.#leaves.pop()?.();
    return text;
  }

  /** A pattern binds each identifier once, but for `_`. */
  #pattern(bound: Bound, taken?: Set<string>): string {
    if ("kind" in bound) {
      const label = this.#enter(bound, bound.binder.label === "_" || taken?.has(bound.binder.label) !== true);
      taken?.add(label);
      return label;
    }
    const [parts, labels] = [[] as string[], taken ?? new Set<string>()];
    let rest: Bound = bound;
    for (; !("kind" in rest) && rest.length === 2; rest = rest[1]) parts.push(this.#pattern(rest[0], labels));
    return parts.length === 0 ? "()" : `(${parts.join(", ")}, ${this.#pattern(rest, labels)})`;
  }

  /** `λbinders. body`, or for a `let`, `parameters = body`. */
  #function(term: Lam, isLocal: boolean): string {
    const outer = this.#leaves.length;
    const listed: Listed[] = [];
    let rest: Term = term;
    do {
      const { bound, body } = openPattern(rest);
      listed.push({ binder: rest.binder, pattern: this.#pattern(bound) });
      rest = body;
    } while (rest.kind === "lam" && styleOf(rest.binder).joins && this.#short(rest) === undefined);
    const binders = printBinders(listed, this.#options, isLocal);
    return `${isLocal ? `${binders}${this.#annotation(rest, true)} =` : `λ${binders}.`} ${this.#body(rest, outer)}`;
  }

  #let(term: Lam, value: Term): string {
    const { bound, body } = openPattern(term);
    const hasParameters =
      bound === term &&
      value.kind === "lam" &&
      styleOf(value.binder).parameter &&
      this.#short(value) === undefined;
    const given = hasParameters ? this.#function(value, true) : `= ${this.#enclosed(value)}`;
    const outer = this.#leaves.length;
    const { asWritten } = this.#options;
    const type = asWritten && styleOf(term.binder).typed ? ` : ${this.#type(declaredType(term.binder))}` : "";
    return `let ${this.#pattern(bound)}${type} ${given} in ${this.#body(body, outer)}`;
  }

  #names(term: Nu): string {
    const outer = this.#leaves.length;
    const labels: string[] = [];
    let rest: Term = term;
    do {
      labels.push(this.#enter(rest));
      rest = rest.body;
    } while (rest.kind === "nu" && this.#short(rest) === undefined);
    return `ν${labels.join(" ")}. ${this.#body(rest, outer)}`;
  }
}

export function printTerm(term: Term, options: PrintOptions = {}): string {
  return new TermPrinter(term, options).print(term, OPEN);
}
