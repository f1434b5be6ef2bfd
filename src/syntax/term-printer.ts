// Prints terms so that they parse back, and as they were written where they still have that form.
import { annotationOf } from "../derive/annotations.ts";
import { arityOf, declaredType, encodedArity, hasStyle, isLet, isNew, styleOf } from "../derive/atoms.ts";
import { operationOf, type Operation } from "../derive/connectives.ts";
import { definitionOf, writtenTypeOf } from "../derive/definitions.ts";
import { openPattern, type Bound } from "../derive/patterns.ts";
import { lacksElse, matchOf, recursionOf } from "../derive/state/sugar.ts";
import { spine, subtermsOf } from "../derive/terms.ts";
import type { WrittenType } from "../derive/written-types.ts";
import { FEATURES, isAtom, isValue, occursFree, TRUE } from "../kernel/index.ts";
import type { App, Constant, If, Lam, Nu, Term, Variable } from "../kernel/index.ts";
import { Naming } from "./naming.ts";
import { ARGUMENT, ASSIGNMENT, bracketed, COMPARISON, CONJUNCTION, CONS, DISJUNCTION } from "./positions.ts";
import { EQUIVALENCE, NEGATION, OPEN, OPERAND, SELECTED, SIGNED, STATEMENT, TAIL } from "./positions.ts";
import { printOperation, recursiveLet, withType, type Printing } from "./state-printer.ts";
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
  /** Shows the type of each folded definition that has type variables, and of `[]` and `⊥`, since the text may not decide it. */
  readonly typesUses?: boolean;
  /** What the types of the whole text may still take. */
  readonly room?: Room;
}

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
  "≠": [COMPARISON, CONS, CONS],
  "=": [COMPARISON, CONS, CONS],
} as const;

class TermPrinter implements Printing {
  readonly showsWrittenTypes: boolean;
  readonly showsAllTypes: boolean;
  readonly #naming: Naming;
  readonly #options: PrintOptions;
  readonly #schematic: ReadonlySet<Term>;
  /** For each binder that has been entered, what leaves it. */
  readonly #leaves: (() => void)[] = [];
  /** The kernel's rules for state rename binders, so there a binder with no style is known by its structure. */
  readonly #hasState: boolean;
  /** How many `if`s with no `else` have been printed. */
  #unfinished = 0;

  constructor(term: Term, options: PrintOptions) {
    const { naming, schematic } = options;
    this.showsWrittenTypes = options.asWritten === true;
    this.showsAllTypes = options.typesUses === true;
    this.#hasState = (term.features & FEATURES.state) !== 0;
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
        return this.#constant(term, position);
      case "app":
        return this.#application(term, position);
      case "test":
        return this.#binary("=", term.left, term.right, position);
      case "if": {
        const operation = operationOf(term);
        return operation ? this.#operation(operation, position) : this.#conditional(term, position);
      }
      case "pair":
        return this.#tuple(term);
      case "fst":
      case "snd":
        return `${this.print(term.whole, SELECTED)}.${term.kind === "fst" ? 1 : 2}`;
      case "lam":
        return bracketed(this.#function(term, false), TAIL, position);
      case "nu":
        return bracketed(this.#names(term), TAIL, position);
    }
  }

  #constant(term: Constant, position: number): string {
    const { label } = term;
    if (typeof label === "bigint")
      return label < 0n ? bracketed(String(label), SIGNED, position) : String(label);
    return label === "unit" ? "()" : label === "nil" ? withType("[]", term, this) : label;
  }

  #isLet(term: Term): boolean {
    return (
      isLet(term) ||
      (this.#hasState && term.kind === "app" && term.fn.kind === "lam" && !hasStyle(term.fn.binder))
    );
  }

  #application(term: App, position: number): string {
    if (this.#isLet(term) && (isLet(term) || !this.isShort(term.fn))) {
      const { binder, body } = term.fn as Lam;
      const isSequence = styleOf(binder).sequenced ?? (binder.label === "_" && !hasStyle(binder));
      return isSequence && !occursFree(binder, body)
        ? bracketed(`${this.print(term.arg, STATEMENT)}; ${this.print(body, OPEN)}`, OPEN, position)
        : bracketed(this.#let(term.fn as Lam, term.arg), TAIL, position);
    }
    return (
      (this.#hasState ? printOperation(term, position, this) : undefined) ??
      bracketed(`${this.print(term.fn, OPERAND)} ${this.print(term.arg, ARGUMENT)}`, OPERAND, position)
    );
  }

  #conditional(term: If, position: number): string {
    const head = `if ${this.enclosed(term.condition)} then`;
    if (lacksElse(term)) {
      this.#unfinished++;
      return bracketed(`${head} ${this.print(term.whenTrue, ASSIGNMENT)}`, STATEMENT, position);
    }
    const before = this.#unfinished;
    const branch = this.enclosed(term.whenTrue);
    // An `if` at the end of a binder's body would take this `else`.
    const whenTrue = this.#unfinished > before && /^[λν]/.test(branch) ? `(${branch})` : branch;
    const whenFalse = this.print(term.whenFalse, position === STATEMENT ? STATEMENT : TAIL);
    return bracketed(`${head} ${whenTrue} else ${whenFalse}`, STATEMENT, position);
  }

  isShort(term: Term): boolean {
    return term.kind !== "constant" && !isAtom(term) && this.#folded(term) !== undefined;
  }

  type(type: WrittenType): string {
    return printType(type, this.#options.folding, this.#options.room);
  }

  /** A definition's name is of use if nothing hides it, and the declared names in it are shown as themselves. */
  #folded(term: Term): string | undefined {
    const { folding, typesUses } = this.#options;
    const name = folding?.(term);
    if (name === undefined || this.#naming.atomCalled(name) !== undefined) return undefined;
    if (!term.names.toArray().every((n) => this.#naming.isListedAsItself(n))) return undefined;
    return typesUses === true && definitionOf(term)?.body.type.generic === true
      ? `(${name} : ${this.type(writtenTypeOf(term))})`
      : name;
  }

  /** ` : type`, or nothing. */
  #annotation(term: Term, isResult: boolean): string {
    const written = this.#options.asWritten === true ? annotationOf(term) : undefined;
    return written?.isResult === isResult ? ` : ${this.type(written.type)}` : "";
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
  enclosed(term: Term): string {
    const isLong =
      term.kind === "if" || this.#isLet(term) || (matchOf(term) ?? recursionOf(term)) !== undefined;
    return this.print(term, isLong ? ASSIGNMENT : OPEN);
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

  scoped(print: () => string): string {
    const outer = this.#leaves.length;
    const text = print();
    while (this.#leaves.length > outer) this.#leaves.pop()?.();
    return text;
  }

  parameters(fn: Lam): string {
    return this.#function(fn, true);
  }

  /** A pattern binds each identifier once, but for `_`. */
  pattern(bound: Bound, taken?: Set<string>): string {
    if ("kind" in bound) {
      const label = this.#enter(bound, bound.binder.label === "_" || taken?.has(bound.binder.label) !== true);
      taken?.add(label);
      return label;
    }
    const [parts, labels] = [[] as string[], taken ?? new Set<string>()];
    let rest: Bound = bound;
    for (; !("kind" in rest) && rest.length === 2; rest = rest[1]) parts.push(this.pattern(rest[0], labels));
    return parts.length === 0 ? "()" : `(${parts.join(", ")}, ${this.pattern(rest, labels)})`;
  }

  /** `λbinders. body`, or for a `let`, `parameters = body`. */
  #function(term: Lam, isLocal: boolean): string {
    const outer = this.#leaves.length;
    const listed: Listed[] = [];
    let rest: Term = term;
    do {
      const { bound, body } = openPattern(rest, this.#hasState);
      listed.push({ binder: rest.binder, pattern: this.pattern(bound) });
      rest = body;
    } while (rest.kind === "lam" && styleOf(rest.binder).joins && this.#short(rest) === undefined);
    const binders = printBinders(listed, this.#options, isLocal);
    return `${isLocal ? `${binders}${this.#annotation(rest, true)} =` : `λ${binders}.`} ${this.#body(rest, outer)}`;
  }

  #let(term: Lam, value: Term): string {
    const recursive = recursiveLet(term, value, this);
    if (recursive !== undefined) return recursive;
    const { bound, body } = openPattern(term, this.#hasState);
    const hasParameters =
      bound === term &&
      value.kind === "lam" &&
      styleOf(value.binder).parameter &&
      this.#short(value) === undefined;
    const given = hasParameters ? this.#function(value, true) : `= ${this.enclosed(value)}`;
    const outer = this.#leaves.length;
    const { asWritten } = this.#options;
    const type = asWritten && styleOf(term.binder).typed ? ` : ${this.type(declaredType(term.binder))}` : "";
    return `let ${this.pattern(bound)}${type} ${given} in ${this.#body(body, outer)}`;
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

/** A printed term as the argument of a tactic, where a `;` would end the tactic. */
export function asArgument(text: string): string {
  return text.includes(";") ? `(${text})` : text;
}
