// Prints types, terms and judgements so that they parse back.
import { arityOf, isSugared } from "../derive/atoms.ts";
import { spine, subtermsOf } from "../derive/terms.ts";
import { isRelational, isValue, TRUE } from "../kernel/index.ts";
import type { App, Entry, Judgement, Lam, Nu, Span, Term, Type, Variable } from "../kernel/index.ts";
import { Naming } from "./naming.ts";

/** The name of the definition that a term is, if it should be shown folded. */
export type Folding = (term: Term) => string | undefined;

export interface PrintOptions {
  /** The identifiers of the free atoms. Without it they are named after their labels. */
  readonly naming?: Naming;
  readonly folding?: Folding | undefined;
  /** The metavariables to show as such. Without it, those that the term uses as such throughout. */
  readonly schematic?: ReadonlySet<Variable>;
}

export function printType(type: Type): string {
  let text = "";
  let rest = type;
  for (; rest.kind === "arrow"; rest = rest.to) {
    text += rest.from.kind === "arrow" ? `(${printType(rest.from)}) → ` : `${printType(rest.from)} → `;
  }
  return text + (rest.kind === "variable" ? rest.label : rest.kind === "bool" ? "o" : "ν");
}

/** How many arguments the encoding of a metavariable takes. */
function encodedArity(m: Variable): number {
  return Math.max(1, arityOf(m) ?? 0);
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

/** How tightly a position binds: any term may stand at `OPEN`, and only an atom at `ARGUMENT`. */
const [OPEN, OPERAND, ARGUMENT] = [0, 1, 2];

class TermPrinter {
  readonly #naming: Naming;
  readonly #folding: Folding | undefined;
  readonly #schematic: ReadonlySet<Term>;

  constructor(term: Term, { naming, folding, schematic }: PrintOptions) {
    this.#naming = naming ?? new Naming(term);
    this.#folding = folding;
    this.#schematic = schematic ?? schematicIn(term.variables.toArray(), [term]);
  }

  print(term: Term, position: number): string {
    const short = this.#short(term);
    if (short !== undefined) return short;
    const isOperand = term.kind === "app" && !isLet(term);
    const text = isOperand ? this.#application(term) : this.#open(term);
    return position > (isOperand ? OPERAND : OPEN) ? `(${text})` : text;
  }

  /** The forms that never need parentheses. */
  #short(term: Term): string | undefined {
    if (term.kind === "name" || term.kind === "variable") return this.#naming.labelOf(term);
    if (term.kind === "bool") return term === TRUE ? "true" : "false";
    const folded = this.#folding?.(term);
    if (folded !== undefined && this.#naming.atomCalled(folded) === undefined) return folded;
    if (term.kind === "nu" && term.body === term.binder && isSugared(term.binder)) return "new";
    if (term.kind !== "app" || this.#schematic.size === 0) return undefined;
    const { head, args } = spine(term);
    if (head.kind !== "variable" || !this.#schematic.has(head) || args.length !== encodedArity(head))
      return undefined;
    const label = this.#naming.labelOf(head);
    return arityOf(head) === 0 ? label : `${label}[${args.map((arg) => this.print(arg, OPEN)).join(", ")}]`;
  }

  #application({ fn, arg }: App): string {
    return `${this.print(fn, OPERAND)} ${this.print(arg, ARGUMENT)}`;
  }

  /** An inner `if` or binder needs no parentheses before a keyword, but reads better with them. */
  #enclosed(term: Term): string {
    return this.print(term, term.kind === "if" || (term.kind === "app" && isLet(term)) ? OPERAND : OPEN);
  }

  #open(term: Term): string {
    switch (term.kind) {
      case "test":
        return `${this.print(term.left, OPERAND)} = ${this.print(term.right, OPERAND)}`;
      case "if":
        return `if ${this.#enclosed(term.condition)} then ${this.#enclosed(term.whenTrue)} else ${this.print(term.whenFalse, OPEN)}`;
      case "app":
        return this.#bound(term.fn as Lam, this.#enclosed(term.arg));
      case "lam":
        return this.#bound(term, undefined);
      default:
        return this.#names(term as Nu);
    }
  }

  #bound(term: Lam, value: string | undefined): string {
    const leave = this.#naming.enter(term);
    const label = this.#naming.labelOf(term.binder);
    const head =
      value === undefined ? `λ${label}:${printType(term.binder.type)}.` : `let ${label} = ${value} in`;
    const text = `${head} ${this.print(term.body, OPEN)}`;
    leave();
    return text;
  }

  #names(term: Nu): string {
    const labels: string[] = [];
    const leaves: (() => void)[] = [];
    let rest: Term = term;
    do {
      leaves.push(this.#naming.enter(rest));
      labels.push(this.#naming.labelOf(rest.binder));
      rest = rest.body;
    } while (rest.kind === "nu" && this.#short(rest) === undefined);
    const text = `ν${labels.join(" ")}. ${this.print(rest, OPEN)}`;
    for (const leave of leaves.reverse()) leave();
    return text;
  }
}

function isLet({ fn }: App): boolean {
  return fn.kind === "lam" && isSugared(fn.binder);
}

export function printTerm(term: Term, options: PrintOptions = {}): string {
  return new TermPrinter(term, options).print(term, OPEN);
}

export function entryText(left: string | undefined, right: string | undefined): string {
  if (left === undefined) return `>${right ?? ""}`;
  return right === undefined ? `<${left}` : left === right ? `^${left}` : `${left}^${right}`;
}

export function printEntry({ left, right }: Entry, onLeft: Naming, onRight: Naming): string {
  return entryText(left && onLeft.labelOf(left), right && onRight.labelOf(right));
}

function printSpan(span: Span, onLeft: Naming, onRight: Naming): string {
  return span
    .entries()
    .map((entry) => printEntry(entry, onLeft, onRight))
    .join(", ");
}

function printVariable(x: Variable, naming: Naming, schematic: ReadonlySet<Variable>): string {
  if (!schematic.has(x)) return `${naming.labelOf(x)} : ${printType(x.type)}`;
  const parameters: Type[] = [];
  let result = x.type;
  for (; parameters.length < encodedArity(x) && result.kind === "arrow"; result = result.to)
    parameters.push(result.from);
  const listed = arityOf(x) === 0 ? "" : parameters.map(printType).join(", ");
  return `${naming.labelOf(x)}[${listed}] : ${printType(result)}`;
}

const SYMBOLS = { equal: "≡", equivalent: "≈", distinct: "≉" };

/** The four parts of a printed judgement. `context` ends in `⊢`. */
export function judgementParts(
  judgement: Judgement,
  folding?: Folding,
): Record<"context" | "left" | "relation" | "right", string> {
  const { left, right } = Naming.ofSides(judgement);
  const variables = judgement.variables.toArray();
  const schematic = schematicIn(variables, [judgement.left, judgement.right]);
  const listed = variables.map((x) => printVariable(x, left, schematic));
  let relation: string;
  if (isRelational(judgement)) {
    const spans = [printSpan(judgement.span, left, right)];
    if (judgement.relation === "predicated") spans.push(printSpan(judgement.symmetry, left, left));
    relation = `~[${spans.join(" | ").trim()}]`;
  } else {
    relation = SYMBOLS[judgement.relation];
    const names = judgement.names.toArray().map((n) => left.labelOf(n));
    if (names.length > 0) listed.unshift(`{${names.join(", ")}}`);
  }
  return {
    context: listed.length === 0 ? "⊢" : `${listed.join(", ")} ⊢`,
    left: printTerm(judgement.left, { naming: left, folding, schematic }),
    relation,
    right: printTerm(judgement.right, { naming: right, folding, schematic }),
  };
}

export function printJudgement(judgement: Judgement, folding?: Folding): string {
  const { context, left, relation, right } = judgementParts(judgement, folding);
  return `${context} ${left} ${relation} ${right}`;
}
