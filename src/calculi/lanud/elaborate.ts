// Type checking (Figures 2 and 10), which also expands the derived forms.
import type { Scope } from "../../script/calculus.ts";
import { count, fail, limitProblem, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct } from "../shared/bindings.ts";
import { expectType, printType, PRODUCT, unknownType } from "../shared/simple-types.ts";
import { componentOf, resolved } from "../shared/types.ts";
import type { Type } from "../shared/simple-types.ts";
import { IN_A_MESSAGE } from "../shared/text.ts";
import {
  labelOf,
  wordsOf,
  type ContextTree,
  type PatternTree,
  type TypeTree,
} from "../shared/typed-grammar.ts";
import { resultOf, type Typed } from "../shared/typing.ts";
import { Identifiers, type Wrapper } from "./identifiers.ts";
import { clausesOf } from "./recursion.ts";
import { apply, local, type Term } from "./terms.ts";
import type { Tree } from "./tree.ts";
import { abstraction, arrow, BOOL, LAM, NAME, NAT, product, SIGNATURE, UNIT } from "./types.ts";

/** Reads terms in one context. */
export class Elaborator {
  readonly #identifiers: Identifiers;

  constructor(scope: Scope, context: ContextTree) {
    this.#identifiers = new Identifiers(scope, context);
  }

  type(tree: TypeTree): Type {
    return this.#identifiers.type(tree);
  }

  check(tree: Tree, wanted: Type, role: string, ...advice: string[]): Term {
    const { term, type } = this.infer(tree);
    expectType(type, wanted, tree, role, ...advice);
    return term;
  }

  infer(tree: Tree): Typed<Term> {
    switch (tree.kind) {
      case "identifier":
        return this.#identifiers.identifier(tree);
      case "True":
      case "False":
      case "Anon":
        return { term: { kind: tree.kind }, type: tree.kind === "Anon" ? NAME : BOOL };
      case "number":
        if (!Number.isSafeInteger(Number(tree.text))) throw limitProblem("this numeral is too large", tree);
        return { term: { kind: "numeral", amount: Number(tree.text) }, type: NAT };
      case "ν":
      case "α":
        return this.#nameBinder(tree.kind, tree.name, tree.body);
      case "abstract":
        return this.#abstract(tree.name, tree.body);
      case "concrete":
        return this.#concrete(tree.body, tree.name);
      case "swap": {
        const [one, other] = [this.#identifiers.name(tree.one), this.#identifiers.name(tree.other)];
        const { term: body, type } = this.infer(tree.body);
        return { term: { kind: "swap", one, other, body }, type };
      }
      case "λ": {
        const from = unknownType();
        const { term, type } = this.#function(tree.pattern, from, tree.body);
        return { term, type: arrow(from, type) };
      }
      case "let":
        return this.#let(tree.pattern, tree.value, tree.body);
      case "project":
        return this.#project(tree.index, tree.body, tree);
      case "data": {
        const [from, type] = SIGNATURE[tree.tag];
        const body = this.check(tree.body, from, `the argument of \`${tree.tag}\``);
        return { term: { kind: "data", tag: tree.tag, body }, type };
      }
      case "typed": {
        const type = this.type(tree.type);
        return { term: this.check(tree.body, type, "this term"), type };
      }
      case "apply":
        return this.#apply(tree.left, tree.right);
      case "equal": {
        const advice = "`=` compares names. To claim that two terms are convertible, write `≡` or `==`.";
        const side = (part: Tree): Term => this.check(part, NAME, "this side of `=`", advice);
        return { term: { kind: "equal", subject: side(tree.left), others: [side(tree.right)] }, type: BOOL };
      }
      case "if": {
        const subject = this.check(tree.parts[0], BOOL, "the condition");
        const { term, type } = this.infer(tree.parts[1]);
        const whenFalse = this.check(tree.parts[2], type, "this branch", "Give both branches the same type.");
        return { term: { kind: "if", subject, others: [term, whenFalse] }, type };
      }
      case "tuple": {
        const parts = tree.parts.map((part) => this.infer(part));
        const type = product(parts.map((part) => part.type));
        return { term: { kind: "tuple", parts: parts.map((part) => part.term) }, type };
      }
      case "lrec":
      case "nrec":
        return this.#recursor(tree.kind, tree.parts);
      case "rec":
        return this.#recursion(tree);
    }
  }

  #nameBinder(kind: "ν" | "α", name: Word, inner: Tree): Typed<Term> {
    const leave = this.#identifiers.mark();
    this.#identifiers.bindName(name);
    const { term: body, type } = this.infer(inner);
    leave();
    if (kind === "α") return { term: { kind, label: name.text, body }, type: abstraction(type) };
    const isAnon = body.kind === "local" && body.index === 0;
    return { term: isAnon ? { kind: "Anon" } : { kind, label: name.text, body }, type };
  }

  /** (13) */
  #abstract(name: Word, inner: Tree): Typed<Term> {
    const leave = this.#identifiers.mark();
    this.#identifiers.slot();
    const one = this.#identifiers.name(name);
    const { term: body, type } = this.infer(inner);
    leave();
    const swapped: Term = { kind: "swap", one, other: 0, body };
    return { term: { kind: "α", label: name.text, body: swapped }, type: abstraction(type) };
  }

  /** (12) */
  #concrete(inner: Tree, name: Word): Typed<Term> {
    const type = unknownType();
    const subject = this.check(inner, abstraction(type), "the term before `@`");
    const body: Term = { kind: "swap", one: 1, other: this.#identifiers.name(name) + 2, body: local(0) };
    return { term: { kind: "unbind", subject, labels: [name.text, "x"], body }, type };
  }

  #project(index: number, inner: Tree, at: Range): Typed<Term> {
    const { term: subject, type: whole } = this.infer(inner);
    const type = index < 0 ? undefined : componentOf(whole, PRODUCT, index);
    if (type !== undefined) return { term: { kind: "project", subject, index }, type };
    const message = `a term of type \`${printType(whole, IN_A_MESSAGE)}\` has no component ${index + 1}`;
    return fail("type-mismatch", message, at, "Project from a tuple. Its components are counted from 1.");
  }

  #apply(left: Tree, right: Tree): Typed<Term> {
    const result = this.#identifiers.recursiveCall(left, right);
    if (result !== undefined) return result;
    const [fn, arg] = [this.infer(left), this.infer(right)];
    const advice =
      resolved(fn.type) === NAME
        ? "To swap two names, write `(a ≀ b) e`, or in ASCII `(a ~ b) e`."
        : "Only a function takes an argument. Check the parentheses.";
    return { term: apply(fn.term, arg.term), type: resultOf(fn.type, left, arg.type, right, advice) };
  }

  #under(pattern: PatternTree, bind: (wrappers: Wrapper[]) => void, inner: Tree): Typed<Term> {
    ensureDistinct(wordsOf(pattern), "this pattern");
    const [leave, wrappers] = [this.#identifiers.mark(), [] as Wrapper[]];
    bind(wrappers);
    const { term, type } = this.infer(inner);
    leave();
    return { term: wrappers.reduceRight((body, wrap) => wrap(body), term), type };
  }

  /** (14) and (15). The type is that of the body. */
  #function(pattern: PatternTree, from: Type, inner: Tree, recursor?: Word): Typed<Term> {
    const bind = (wrappers: Wrapper[]): void =>
      this.#identifiers.match(pattern, this.#identifiers.slot(), from, wrappers, recursor);
    const { term: body, type } = this.#under(pattern, bind, inner);
    return { term: { kind: "λ", label: labelOf(pattern), body }, type };
  }

  #let(pattern: PatternTree, value: Tree, inner: Tree): Typed<Term> {
    const subject = this.infer(value);
    let bare = pattern;
    for (; bare.kind === "typed"; bare = bare.body)
      expectType(subject.type, this.type(bare.type), value, "this term");
    if (bare.kind === "abstraction") {
      const opened = bare;
      return this.#under(
        bare,
        (wrappers) => this.#identifiers.unbind(opened, subject.term, subject.type, wrappers),
        inner,
      );
    }
    const { term, type } = this.#function(bare, subject.type, inner);
    return { term: apply(term, subject.term), type };
  }

  #recursor(kind: "lrec" | "nrec", parts: readonly Tree[]): Typed<Term> {
    const type = unknownType();
    const cases = kind === "lrec" ? [NAME, product([type, type]), abstraction(type)] : [UNIT, type];
    const terms = parts.map((part, index) => {
      const from = cases[index];
      const wanted = from === undefined ? (kind === "lrec" ? LAM : NAT) : arrow(from, type);
      return this.check(part, wanted, `argument ${index + 1} of \`${kind}\``, takes(kind, parts.length));
    });
    return { term: { kind, others: terms.slice(0, -1), subject: terms.at(-1) as Term }, type };
  }

  /** (45) */
  #recursion(tree: Tree & { kind: "rec" }): Typed<Term> {
    const [result, leave] = [unknownType(), this.#identifiers.mark()];
    const type = arrow(LAM, result);
    if (tree.type !== undefined) expectType(this.type(tree.type), type, tree.name, `\`${tree.name.text}\``);
    this.#identifiers.slot();
    this.#identifiers.bind(tree.name, { role: "recursor", recursor: tree.name });
    const others = clausesOf(tree).map(({ tag, pattern, body }) => {
      const from =
        tag.text === "V" ? NAME : tag.text === "A" ? product([result, result]) : abstraction(result);
      const clause = this.#function(pattern, from, body, tag.text === "V" ? undefined : tree.name);
      expectType(clause.type, result, body, "this clause", "Give all three clauses the same type.");
      return clause.term;
    });
    leave();
    return { term: { kind: "λ", label: "t", body: { kind: "lrec", subject: local(0), others } }, type };
  }
}

function takes(kind: string, arity: number): string {
  return `\`${kind}\` takes ${count(arity - 1, "function")}, one for each constructor, and then the data.`;
}
