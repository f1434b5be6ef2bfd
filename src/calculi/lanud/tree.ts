// A term of λανδ as it was written, and how its pieces group.
import { count, fail, type Range, type Word } from "../../syntax/problem.ts";
import type { PatternTree, TypeTree } from "../shared/typed-grammar.ts";
import type { Constructor } from "./terms.ts";

/** One line of a `rec`. */
export interface Clause extends Range {
  readonly recursor: Word;
  readonly tag: Word;
  readonly pattern: PatternTree;
  readonly body: Tree;
}

export type Shape =
  | { readonly kind: "identifier" | "number"; readonly text: string }
  | { readonly kind: "True" | "False" | "Anon" }
  | { readonly kind: "ν" | "α" | "abstract" | "concrete"; readonly name: Word; readonly body: Tree }
  | { readonly kind: "swap"; readonly one: Word; readonly other: Word; readonly body: Tree }
  | { readonly kind: "λ"; readonly pattern: PatternTree; readonly body: Tree }
  | { readonly kind: "let"; readonly pattern: PatternTree; readonly value: Tree; readonly body: Tree }
  | { readonly kind: "project"; readonly index: number; readonly body: Tree }
  | { readonly kind: "data"; readonly tag: Constructor; readonly body: Tree }
  | { readonly kind: "typed"; readonly type: TypeTree; readonly body: Tree }
  | { readonly kind: "apply" | "equal"; readonly left: Tree; readonly right: Tree }
  | { readonly kind: "if"; readonly parts: readonly [Tree, Tree, Tree] }
  | { readonly kind: "tuple" | "lrec" | "nrec"; readonly parts: readonly Tree[] }
  | {
      readonly kind: "rec";
      readonly name: Word;
      readonly type: TypeTree | undefined;
      readonly clauses: Clause[];
    };

export type Tree = Range & Shape;

export function located(shape: Shape, start: number, end: number): Tree {
  return Object.assign(shape, { start, end });
}

/** What takes the next `arity` terms of an application. */
export interface Operator extends Range {
  readonly kind: "operator";
  readonly arity: number;
  readonly make: (last: Tree, all: Tree[]) => Shape;
}

export type Piece =
  | Tree
  | Operator
  /** It reaches as far right as it can, and is the last argument of an application before it. */
  | { readonly kind: "binder"; readonly bind: (body: Tree) => Tree }
  | (Range & { readonly kind: "=" })
  | { readonly kind: "@"; readonly name: Word };

/** Groups from the right: operators first, then application, `@`, `=` and binders. A term follows each binder and `=`. */
export function assemble(pieces: readonly Piece[]): Tree {
  // These hold what stands to the right of the current piece, the nearest last.
  const terms: Tree[] = [];
  const concretions: Word[] = [];
  let right: Tree | undefined;
  const operand = (): Tree =>
    concretions.splice(0).reduceRight<Tree>(
      (body, name) => ({ kind: "concrete", name, body, start: body.start, end: name.end }),
      terms
        .splice(0)
        .reduceRight((left, arg) => ({ kind: "apply", left, right: arg, start: left.start, end: arg.end })),
    );
  const phrase = (): Tree => {
    const left = operand();
    const whole: Tree = right ? { kind: "equal", left, right, start: left.start, end: right.end } : left;
    right = undefined;
    return whole;
  };
  for (const piece of pieces.toReversed()) {
    if (piece.kind === "binder") terms.push(piece.bind(phrase()));
    else if (piece.kind === "=") {
      if (right !== undefined)
        fail("syntax", "`=` does not chain", piece, "It compares two names, and gives a `Bool`.");
      right = operand();
    } else if (piece.kind === "@") {
      const argument = terms.at(-1);
      if (argument !== undefined)
        fail("syntax", "a concretion is applied without parentheses", argument, "Write `(e @ a) e'`.");
      concretions.push(piece.name);
    } else terms.push(piece.kind === "operator" ? withArguments(piece, terms) : piece);
  }
  return phrase();
}

function withArguments(operator: Operator, terms: Tree[]): Tree {
  const last = terms.at(-operator.arity);
  if (last === undefined) {
    const advice = "It is not a function by itself. Write its arguments after it, under a `λ` if need be.";
    fail("syntax", `this needs ${count(operator.arity, "argument")}`, operator, advice);
  }
  return located(operator.make(last, terms.splice(-operator.arity).reverse()), operator.start, last.end);
}
