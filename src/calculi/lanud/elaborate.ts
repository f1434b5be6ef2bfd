// Type checking (Figures 2 and 10), which also expands the derived forms.
import type { Namespace, Scope } from "../../script/calculus.ts";
import { count, fail, limitProblem, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct, Locals } from "../shared/bindings.ts";
import {
  componentOf,
  expectType,
  instanceOf,
  printType,
  resolved,
  unknownType,
} from "../shared/simple-types.ts";
import type { Type } from "../shared/simple-types.ts";
import { IN_A_MESSAGE } from "../shared/traversal.ts";
import {
  labelOf,
  wordsOf,
  type ContextTree,
  type PatternTree,
  type TypeTree,
} from "../shared/typed-grammar.ts";
import { readType, resultOf, unknownIdentifier, type Typed } from "../shared/typing.ts";
import { refuseProjection } from "./grammar.ts";
import { clausesOf } from "./recursion.ts";
import { apply, local, type Term } from "./terms.ts";
import type { Tree } from "./tree.ts";
import { abstraction, arrow, BOOL, LAM, NAME, NAT, product, SIGNATURE, typeLanguage, UNIT } from "./types.ts";

export const DEFINITIONS: Namespace<Typed<Term>> = { noun: "definition" };

/** A slot, or by (15) a component of one. */
interface Place {
  readonly level: number;
  readonly path: readonly number[];
}

/** In a clause of `rec f`, a subterm `y` is a "part": its slot holds `f y`, and `y` itself is gone. */
type Entry =
  | { readonly role: "name" | "variable"; readonly place: Place; readonly type: Type }
  | { readonly role: "part"; readonly place: Place; readonly type: Type; readonly recursor: Word }
  | { readonly role: "recursor"; readonly recursor: Word };

type Wrapper = (body: Term) => Term;

const ITERATION =
  "`rec` only iterates: a clause sees the results `f y` for the parts `y`, and not the parts.";

/** Reads terms in one context, whose names and then variables are the outermost slots. */
export class Elaborator {
  readonly #scope: Scope;
  readonly #locals = new Locals<Entry>();
  readonly #language = typeLanguage();

  constructor(scope: Scope, { names, variables }: ContextTree) {
    this.#scope = scope;
    ensureDistinct([...names, ...variables.map(({ word }) => word)], "this context");
    for (const name of names) this.#bindName(name);
    for (const { word, type } of variables)
      this.#bind(word, { role: "variable", place: this.#slot(), type: this.type(type) });
  }

  type(tree: TypeTree): Type {
    return readType(tree, this.#language);
  }

  check(tree: Tree, wanted: Type, role: string, ...advice: string[]): Term {
    const { term, type } = this.infer(tree);
    expectType(type, wanted, tree, role, ...advice);
    return term;
  }

  infer(tree: Tree): Typed<Term> {
    switch (tree.kind) {
      case "identifier":
        return this.#identifier(tree);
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
        const [one, other] = [this.#name(tree.one), this.#name(tree.other)];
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

  #slot(): Place {
    return { level: this.#locals.slot(), path: [] };
  }

  #termAt({ level, path }: Place): Term {
    const whole = local(this.#locals.indexOf(level));
    return path.reduce<Term>((subject, index) => ({ kind: "project", subject, index }), whole);
  }

  #bind(word: Word, entry: Entry): void {
    refuseProjection(word);
    this.#locals.bind(word.text, entry);
  }

  #bindName(word: Word): void {
    this.#bind(word, { role: "name", place: this.#slot(), type: NAME });
  }

  #identifier(word: Word): Typed<Term> {
    const entry = this.#locals.get(word.text);
    if (entry?.role === "recursor")
      fail(
        "bad-recursion",
        `\`${word.text}\` may only be applied to a part of its argument`,
        word,
        ITERATION,
      );
    if (entry?.role === "part") {
      const message = `\`${word.text}\` may only occur as \`${entry.recursor.text} ${word.text}\``;
      fail(
        "bad-recursion",
        message,
        word,
        ITERATION,
        "To keep a part, rebuild it beside the result, in a pair.",
      );
    }
    if (entry !== undefined) return { term: this.#termAt(entry.place), type: entry.type };
    const { term: body, type } = this.#scope.find(DEFINITIONS, word) ?? this.#unknown(word);
    return { term: { kind: "defined", body }, type: instanceOf(type) };
  }

  #unknown(word: Word): never {
    const candidates = [...this.#locals.names(), ...this.#scope.names(DEFINITIONS)];
    const advice = `Bind it, or \`def\` it earlier. A claim lists what is free, as in \`{a, b}, x : Lam ⊢ …\`.`;
    return unknownIdentifier(word, [...candidates, "True", "False", "Anon", "lrec", "nrec"], advice);
  }

  /** The index of an atomic name, where no other term may stand. */
  #name(word: Word): number {
    const entry = this.#locals.get(word.text);
    if (entry?.role === "name") return this.#locals.indexOf(entry.place.level);
    if (entry === undefined && this.#scope.find(DEFINITIONS, word) === undefined) this.#unknown(word);
    const advice = "Only an atomic name may stand here: one bound by `ν`, `α` or `⟨a⟩x`, or listed in `{…}`.";
    return fail("not-a-name", `\`${word.text}\` is not an atomic name`, word, advice);
  }

  #nameBinder(kind: "ν" | "α", name: Word, inner: Tree): Typed<Term> {
    const leave = this.#locals.mark();
    this.#bindName(name);
    const { term: body, type } = this.infer(inner);
    leave();
    if (kind === "α") return { term: { kind, label: name.text, body }, type: abstraction(type) };
    const isAnon = body.kind === "local" && body.index === 0;
    return { term: isAnon ? { kind: "Anon" } : { kind, label: name.text, body }, type };
  }

  /** (13) */
  #abstract(name: Word, inner: Tree): Typed<Term> {
    const leave = this.#locals.mark();
    this.#slot();
    const one = this.#name(name);
    const { term: body, type } = this.infer(inner);
    leave();
    const swapped: Term = { kind: "swap", one, other: 0, body };
    return { term: { kind: "α", label: name.text, body: swapped }, type: abstraction(type) };
  }

  /** (12) */
  #concrete(inner: Tree, name: Word): Typed<Term> {
    const type = unknownType();
    const subject = this.check(inner, abstraction(type), "the term before `@`");
    const body: Term = { kind: "swap", one: 1, other: this.#name(name) + 2, body: local(0) };
    return { term: { kind: "unbind", subject, labels: [name.text, "x"], body }, type };
  }

  #project(index: number, inner: Tree, at: Range): Typed<Term> {
    const { term: subject, type: whole } = this.infer(inner);
    const type = index < 0 ? undefined : componentOf(whole, index);
    if (type !== undefined) return { term: { kind: "project", subject, index }, type };
    const message = `a term of type \`${printType(whole, IN_A_MESSAGE)}\` has no component ${index + 1}`;
    return fail("type-mismatch", message, at, "Project from a tuple. Its components are counted from 1.");
  }

  #apply(left: Tree, right: Tree): Typed<Term> {
    const [head, part] = [left, right].map((tree) =>
      tree.kind === "identifier" ? this.#locals.get(tree.text) : undefined,
    );
    if (head?.role === "recursor" && part?.role === "part" && part.recursor === head.recursor)
      return { term: this.#termAt(part.place), type: part.type };
    const [fn, arg] = [this.infer(left), this.infer(right)];
    const advice =
      resolved(fn.type) === NAME
        ? "To swap two names, write `(a ≀ b) e`, or in ASCII `(a ~ b) e`."
        : "Only a function takes an argument. Check the parentheses.";
    return { term: apply(fn.term, arg.term), type: resultOf(fn.type, left, arg.type, right, advice) };
  }

  /** Binds a pattern to a place. What it must unbind on the way is added to `wrappers`, outermost first. */
  #match(pattern: PatternTree, place: Place, type: Type, wrappers: Wrapper[], recursor?: Word): void {
    if (pattern.kind === "variable") {
      this.#bind(
        pattern.word,
        recursor ? { role: "part", place, type, recursor } : { role: "variable", place, type },
      );
    } else if (pattern.kind === "typed") {
      expectType(this.type(pattern.type), type, pattern, "this pattern");
      this.#match(pattern.body, place, type, wrappers);
    } else if (pattern.kind === "tuple") {
      const parts = pattern.parts.map((part) => [part, unknownType()] as const);
      expectType(product(parts.map(([, factor]) => factor)), type, pattern, "this pattern");
      for (const [index, [part, factor]] of parts.entries())
        this.#match(part, { level: place.level, path: [...place.path, index] }, factor, wrappers, recursor);
    } else this.#unbind(pattern, this.#termAt(place), type, wrappers, recursor);
  }

  #unbind(
    pattern: PatternTree & { kind: "abstraction" },
    subject: Term,
    type: Type,
    wrappers: Wrapper[],
    recursor?: Word,
  ): void {
    const inner = unknownType();
    expectType(abstraction(inner), type, pattern, "this pattern");
    wrappers.push((body) => ({
      kind: "unbind",
      subject,
      labels: [pattern.name.text, labelOf(pattern.body)],
      body,
    }));
    this.#bindName(pattern.name);
    this.#match(pattern.body, this.#slot(), inner, wrappers, recursor);
  }

  #under(pattern: PatternTree, bind: (wrappers: Wrapper[]) => void, inner: Tree): Typed<Term> {
    ensureDistinct(wordsOf(pattern), "this pattern");
    const [leave, wrappers] = [this.#locals.mark(), [] as Wrapper[]];
    bind(wrappers);
    const { term, type } = this.infer(inner);
    leave();
    return { term: wrappers.reduceRight((body, wrap) => wrap(body), term), type };
  }

  /** (14) and (15). The type is that of the body. */
  #function(pattern: PatternTree, from: Type, inner: Tree, recursor?: Word): Typed<Term> {
    const bind = (wrappers: Wrapper[]): void => this.#match(pattern, this.#slot(), from, wrappers, recursor);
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
        (wrappers) => this.#unbind(opened, subject.term, subject.type, wrappers),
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
    const [result, leave] = [unknownType(), this.#locals.mark()];
    const type = arrow(LAM, result);
    if (tree.type !== undefined) expectType(this.type(tree.type), type, tree.name, `\`${tree.name.text}\``);
    this.#slot();
    this.#bind(tree.name, { role: "recursor", recursor: tree.name });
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
