// Terms in the notation of metatheory/State/Notation.v.
import { builders } from "prettier/doc";
import { isLet } from "../../derive/atoms.ts";
import { occursFree, UNIT_VALUE, type App, type Constant, type Lam, type Term } from "../../kernel/index.ts";
import { operatorOf, type Operation } from "../../kernel/state/index.ts";
import type { Doc } from "../../syntax/layout/items.ts";
import { APPLIED, ATOMIC, isFolded, OPEN, READ, TESTED, Writer } from "../writer.ts";
import { operationNamed } from "./programs.ts";

const { group, indent, line } = builders;

type Written = [written: Doc, looseness: number];

const [MULTIPLIED, ADDED, JOINED, ASSIGNED] = [APPLIED + 1, APPLIED + 2, APPLIED + 3, TESTED + 1];

/** Each with its own looseness, and the most that it allows on its left and on its right. */
const INFIX = new Map<
  string | undefined,
  readonly [symbol: string, own: number, left: number, right: number]
>([
  ["mul", ["*", MULTIPLIED, MULTIPLIED, APPLIED]],
  ["div", ["/", MULTIPLIED, MULTIPLIED, APPLIED]],
  ["mod", ["mod", MULTIPLIED, MULTIPLIED, APPLIED]],
  ["add", ["+", ADDED, ADDED, MULTIPLIED]],
  ["sub", ["-", ADDED, ADDED, MULTIPLIED]],
  ["cons", ["::", JOINED, ADDED, JOINED]],
  ["test", ["=", TESTED, JOINED, JOINED]],
  ["lt", ["<", TESTED, JOINED, JOINED]],
  ["le", ["≤", TESTED, JOINED, JOINED]],
  ["gt", [">", TESTED, JOINED, JOINED]],
  ["ge", ["≥", TESTED, JOINED, JOINED]],
  ["set", [":=", ASSIGNED, TESTED, TESTED]],
]);

function ignoresArgument(term: Term): term is Lam {
  return term.kind === "lam" && !isFolded(term) && !occursFree(term.binder, term.body);
}

function isSequence(term: Term): term is App & { readonly fn: Lam } {
  return term.kind === "app" && isLet(term) && ignoresArgument(term.fn) && term.fn.binder.label === "_";
}

function literal({ label, type }: Constant): string {
  if (typeof label === "bigint") return label < 0n ? `⟨Int (${label})⟩` : String(label);
  return type.kind === "unit" ? "()" : label;
}

export class StateWriter extends Writer {
  override unfolded(term: Term): Written {
    if (term.kind === "constant") return [literal(term), ATOMIC];
    if (term.kind === "test") return this.#infix("test", term) as Written;
    if (isSequence(term)) {
      const rest = term.fn.body;
      const next = isLet(rest) && !isFolded(rest) ? this.unfolded(rest)[0] : this.term(rest);
      return [[this.term(term.arg, ASSIGNED), ";", line, next], OPEN];
    }
    return operatorOf(term) === undefined ? super.unfolded(term) : this.#operation(term as Operation);
  }

  /** In a script, `if` stops at `;`. */
  protected override lastBranch(term: Term): Doc {
    return isSequence(term) ? this.term(term, TESTED) : super.lastBranch(term);
  }

  protected override branch(term: Term): Doc {
    return this.term(term, ASSIGNED);
  }

  #infix(label: string | undefined, operands: Term): Written | undefined {
    const infix = INFIX.get(label);
    if (infix === undefined || (operands.kind !== "pair" && label !== "test")) return undefined;
    const [symbol, own, onLeft, onRight] = infix;
    const { left, right } = operands as Term & { readonly kind: "pair" | "test" };
    return [[this.term(left, onLeft), ` ${symbol}`, indent([line, this.term(right, onRight)])], own];
  }

  #match(operands: Term): Written | undefined {
    if (operands.kind !== "pair" || operands.right.kind !== "pair") return undefined;
    const { left: whenEmpty, right: otherwise } = operands.right;
    if (!ignoresArgument(whenEmpty) || otherwise.kind !== "lam") return undefined;
    const arm = (head: string, body: Doc): Doc => [line, group([head, " →", indent([line, body])])];
    const [parts, body] = this.scope.binding(otherwise.binder, otherwise.body, () =>
      this.term(otherwise.body),
    );
    const arms = [arm("nil", this.term(whenEmpty.body)), arm(`| cons ${parts}`, body)];
    return [["match ", this.term(operands.left, ASSIGNED), " with", ...arms, line, "end"], ATOMIC];
  }

  #operation(term: Operation): Written {
    const [label, { arg }] = [operatorOf(term), term];
    if (label === "diverge" && arg === UNIT_VALUE) return ["⊥", ATOMIC];
    if (label === "get") return [["!", this.term(arg, ATOMIC)], READ];
    if (label === "neg") return [["- ", this.term(arg, APPLIED)], MULTIPLIED];
    const written = label === "match" ? this.#match(arg) : this.#infix(label, arg);
    if (written !== undefined) return written;
    const word = label === "ref" || label === "fix" ? label : `⟪${operationNamed(label) as string}⟫`;
    return [[`${word} `, this.term(arg, READ)], APPLIED];
  }
}
