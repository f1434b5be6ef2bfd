// Prints the forms that only `calculus state` has.
import { declaredType, hasStyle, styleOf } from "../derive/atoms.ts";
import { writtenTypeOf } from "../derive/definitions.ts";
import { openPattern, type Bound } from "../derive/patterns.ts";
import {
  INFIX,
  isBottom,
  loopOf,
  matchOf,
  recursionOf,
  type Infix,
  type Match,
} from "../derive/state/sugar.ts";
import { bodyAt } from "../derive/terms.ts";
import type { WrittenType } from "../derive/written-types.ts";
import { app, lam, occursFree, pair, UNIT_VALUE, variable } from "../kernel/index.ts";
import type { App, Arrow, Lam, Product, Term, Variable } from "../kernel/index.ts";
import { isOperation, operatorOf } from "../kernel/state/index.ts";
import { ARGUMENT, ASSIGNMENT, bracketed, COMPARISON, CONS, EQUIVALENCE, OPEN } from "./positions.ts";
import { OPERAND, PRODUCT, SIGNED, STATEMENT, SUM, TAIL } from "./positions.ts";

/** What these forms need of the printer of terms. */
export interface Printing {
  readonly showsWrittenTypes: boolean;
  /** Whether to show the types that the text might not decide. */
  readonly showsAllTypes: boolean;
  print(term: Term, position: number): string;
  /** A term before a keyword. */
  enclosed(term: Term): string;
  type(type: WrittenType): string;
  /** Whether a term is shown by a name. */
  isShort(term: Term): boolean;
  /** Binds the variables of a pattern, until the end of the `scoped` around it. */
  pattern(bound: Bound, taken?: Set<string>): string;
  scoped(print: () => string): string;
  /** `parameters = body` */
  parameters(fn: Lam): string;
}

const SYMBOLS = new Map<string | undefined, Infix>(
  Object.entries(INFIX).map(([symbol, label]) => [label, symbol as Infix]),
);

/** How tightly an operator binds, and the positions to its left and right. */
function positionsOf(symbol: Infix): readonly [number, number, number] {
  if (symbol === ":=") return [ASSIGNMENT, EQUIVALENCE, ASSIGNMENT];
  if (symbol === "::") return [CONS, SUM, CONS];
  if (symbol === "+" || symbol === "-") return [SUM, SUM, PRODUCT];
  return ["*", "/", "mod"].includes(symbol) ? [PRODUCT, PRODUCT, SIGNED] : [COMPARISON, CONS, CONS];
}

/** `[]` and `⊥` do not show their types. */
export function withType(text: string, term: Term, printer: Printing): string {
  return printer.showsAllTypes ? `(${text} : ${printer.type(writtenTypeOf(term))})` : text;
}

function list(term: Term, position: number, printer: Printing): string {
  const heads: Term[] = [];
  let rest = term;
  for (; isOperation(rest, "cons") && rest.arg.kind === "pair"; rest = rest.arg.right) {
    if (rest !== term && printer.isShort(rest)) break;
    heads.push(rest.arg.left);
  }
  if (rest.kind === "constant") return `[${heads.map((head) => printer.print(head, TAIL)).join(", ")}]`;
  const parts = [...heads.map((head) => printer.print(head, SUM)), printer.print(rest, CONS)];
  return bracketed(parts.join(" :: "), CONS, position);
}

/** An arm that a step has made into some other function is shown as a call of it. */
function consArm(otherwise: Term, printer: Printing): (position: number) => string {
  const opened = otherwise.kind === "lam" ? openPattern(otherwise, true) : undefined;
  let [parts, body] = [opened?.bound as readonly Bound[], opened?.body as Term];
  if (opened === undefined || "kind" in opened.bound) {
    const { left, right } = (otherwise.type as Arrow).from as Product;
    const [head, tail] = [variable("x", left), variable("rest", right)];
    body = app(otherwise, pair(head, tail));
    parts = [lam(head, body), lam(tail, body)];
  }
  return (position) =>
    printer.scoped(() => {
      const taken = new Set<string>();
      const pattern = parts.map((part) => printer.pattern(part, taken)).join(" :: ");
      return `${pattern} → ${printer.print(body, matchOf(body) ? position : OPEN)}`;
    });
}

function match({ list: matched, whenEmpty, otherwise }: Match, printer: Printing): string {
  const isPlain = whenEmpty.kind === "lam" && !occursFree(whenEmpty.binder, whenEmpty.body);
  const body = isPlain ? whenEmpty.body : app(whenEmpty, UNIT_VALUE);
  const arms = [
    (position: number) => `[] → ${printer.print(body, matchOf(body) ? position : OPEN)}`,
    consArm(otherwise, printer),
  ];
  if (isPlain && styleOf(whenEmpty.binder).comesLast === true) arms.reverse();
  const subject = printer.enclosed(matched);
  return `match ${subject} with ${arms.map((arm, index) => arm(index === 0 ? STATEMENT : OPEN)).join(" | ")}`;
}

function letRec(self: Variable, fn: Lam, body: Term, printer: Printing): string {
  return printer.scoped(() => {
    const label = printer.pattern(lam(self, pair(fn, body)));
    const isTyped = printer.showsAllTypes || (printer.showsWrittenTypes && styleOf(self).typed === true);
    const hasParameters = !isTyped && (styleOf(fn.binder).parameter === true || !hasStyle(fn.binder));
    const given = hasParameters
      ? printer.parameters(fn)
      : `${isTyped ? `: ${printer.type(declaredType(self))} ` : ""}= ${printer.print(fn, OPEN)}`;
    return `let rec ${label} ${given} in ${printer.print(body, OPEN)}`;
  });
}

/** `let f = value in body` as a `let rec`, if the value is a recursive function of that name. */
export function recursiveLet({ binder, body }: Lam, value: Term, printer: Printing): string | undefined {
  const self = recursionOf(value);
  if (self?.binder.label !== binder.label || body === binder) return undefined;
  if (occursFree(binder, value) || printer.isShort(value)) return undefined;
  return letRec(binder, bodyAt(self, binder) as Lam, body, printer);
}

function prefixed(term: App, position: number, printer: Printing): string | undefined {
  const [label, { arg }] = [operatorOf(term), term];
  if (label === "known") return printer.print(arg, position);
  if (label === "get") return bracketed(`!${printer.print(arg, ARGUMENT)}`, ARGUMENT, position);
  if (label !== "neg") return undefined;
  // `-1` is a literal.
  const operand = arg.kind === "constant" ? `(${printer.print(arg, OPEN)})` : printer.print(arg, OPERAND);
  return bracketed(`-${operand}`, SIGNED, position);
}

/** It gives `undefined` for what is shown as any application is, such as `ref M` and `length l`. */
export function printOperation(term: App, position: number, printer: Printing): string | undefined {
  const turn = printer.isShort(term.fn) ? undefined : loopOf(term);
  if (turn !== undefined) {
    const text = `while ${printer.enclosed(turn.condition)} do ${printer.print(turn.body, OPEN)} done`;
    return bracketed(text, ASSIGNMENT, position);
  }
  if (term.fn.kind !== "constant") return undefined;
  if (isBottom(term)) return withType("⊥", term, printer);
  const [self, arms] = [recursionOf(term), matchOf(term)];
  if (self !== undefined)
    return bracketed(letRec(self.binder, self.body, self.binder, printer), TAIL, position);
  if (arms !== undefined) return bracketed(match(arms, printer), TAIL, position);
  const symbol = SYMBOLS.get(operatorOf(term));
  if (symbol === undefined || term.arg.kind !== "pair") return prefixed(term, position, printer);
  if (symbol === "::") return list(term, position, printer);
  const [tightness, before, after] = positionsOf(symbol);
  const text = `${printer.print(term.arg.left, before)} ${symbol} ${printer.print(term.arg.right, after)}`;
  return bracketed(text, tightness, position);
}
