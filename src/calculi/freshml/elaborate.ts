// Type checking (Appendix A), which also expands nested patterns into `let`s.
import type { Namespace, Scope } from "../../script/calculus.ts";
import { fail, type Word } from "../../syntax/problem.ts";
import { ensureDistinct, Locals } from "../shared/bindings.ts";
import { expectType, FUNCTION, instanceOf, unknownType, type Type } from "../shared/simple-types.ts";
import { formed } from "../shared/types.ts";
import {
  labelOf,
  wordsOf,
  type ContextTree,
  type PatternTree,
  type TypeTree,
} from "../shared/typed-grammar.ts";
import { readType, resultOf, unknownIdentifier, type Typed, type TypeLanguage } from "../shared/typing.ts";
import { expression, numbered, type Constructor, type Expression } from "./expressions.ts";
import type { Tree } from "./grammar.ts";
import { abstraction, CONSTRUCTORS, NAME, tupleType, typeLanguage } from "./types.ts";

export const DEFINITIONS: Namespace<Typed<Expression>> = { noun: "definition" };

type Wrapper = (body: Expression) => Expression;

const SAME_TYPE = "Give every branch the same type.";

/** Reads expressions in one context, whose atoms and then variables are the outermost slots. */
export class Elaborator {
  readonly #scope: Scope;
  readonly #locals = new Locals<{ readonly level: number; readonly type: Type }>();
  readonly #language: TypeLanguage;

  constructor(scope: Scope, { names, variables }: ContextTree) {
    this.#scope = scope;
    this.#language = typeLanguage(scope);
    ensureDistinct([...names, ...variables.map(({ word }) => word)], "this context");
    for (const name of names) this.#bind(name, this.#locals.slot(), NAME);
    for (const { word, type } of variables) this.#bind(word, this.#locals.slot(), this.type(type));
  }

  type(tree: TypeTree): Type {
    return readType(tree, this.#language);
  }

  check(tree: Tree, wanted: Type, role: string, ...advice: string[]): Expression {
    const { term, type } = this.infer(tree);
    expectType(type, wanted, tree, role, ...advice);
    return term;
  }

  infer(tree: Tree): Typed<Expression> {
    switch (tree.kind) {
      case "identifier":
        return this.#identifier(tree);
      case "fresh":
        return { term: expression("fresh"), type: NAME };
      case "tuple": {
        const parts = tree.parts.map((part) => this.infer(part));
        const term = expression(
          parts.length === 0 ? "unit" : "pair",
          parts.map((part) => part.term),
        );
        return {
          term,
          type: tupleType(
            parts.map((part) => part.type),
            tree,
          ),
        };
      }
      case "application":
        return this.#application(tree.items);
      case "typed": {
        const type = this.type(tree.type);
        return { term: this.check(tree.body, type, "this expression"), type };
      }
      case "abstraction": {
        const name = this.check(tree.name, NAME, "what is abstracted here");
        const { term, type } = this.infer(tree.body);
        return { term: expression("abstraction", [name, term]), type: abstraction(type) };
      }
      case "swap": {
        const names = tree.names.map((name) => this.check(name, NAME, "what is swapped here"));
        const { term, type } = this.infer(tree.body);
        return { term: expression("swap", [...names, term]), type };
      }
      case "if": {
        const advice = "`if` compares two names. For other data, use `match`.";
        const names = tree.names.map((name) => this.check(name, NAME, "this side of `=`", advice));
        const { term, type } = this.infer(tree.same);
        return {
          term: expression("if", [...names, term, this.check(tree.body, type, "this branch", SAME_TYPE)]),
          type,
        };
      }
      case "fun":
        return this.#function(tree.name, tree.pattern, tree.body);
      case "let":
        return this.#let(tree.pattern, tree.value, tree.body);
      case "match":
        return this.#match(tree);
    }
  }

  #bind(word: Word, level: number, type: Type): void {
    if (this.#scope.find(CONSTRUCTORS, word) !== undefined) {
      const advice =
        "Choose another identifier. To look inside a constructor's argument, use another `match`.";
      fail("duplicate-name", `\`${word.text}\` is a constructor, and cannot be bound`, word, advice);
    }
    this.#locals.bind(word.text, { level, type });
  }

  #constructorCalled(tree: Tree): Constructor | undefined {
    if (tree.kind !== "identifier" || this.#locals.get(tree.text) !== undefined) return undefined;
    const found = this.#scope.find(CONSTRUCTORS, tree);
    if (found !== undefined && this.#scope.find(DEFINITIONS, tree) !== undefined)
      fail(
        "ambiguous",
        `\`${tree.text}\` is both a constructor and a definition`,
        tree,
        "Rename one of them.",
      );
    return found;
  }

  #identifier(word: Tree & Word): Typed<Expression> {
    const entry = this.#locals.get(word.text);
    if (entry !== undefined)
      return { term: numbered("local", this.#locals.indexOf(entry.level)), type: entry.type };
    if (this.#constructorCalled(word) !== undefined) {
      const advice = `Write it in parentheses, as in \`${word.text}(e)\`, or \`${word.text}()\` for the unit.`;
      fail("syntax", `the constructor \`${word.text}\` needs an argument`, word, advice);
    }
    const definition = this.#scope.find(DEFINITIONS, word);
    if (definition !== undefined)
      return { term: expression("defined", [definition.term]), type: instanceOf(definition.type) };
    return unknownIdentifier(
      word,
      [
        ...this.#locals.names(),
        ...this.#scope.names(DEFINITIONS),
        ...this.#scope.names(CONSTRUCTORS),
        "fresh",
      ],
      "Bind it, or declare it earlier. A claim lists its atoms, as in `{a, b} ⊢ …`.",
    );
  }

  /** A constructor takes the item after it, and what results is applied from the left. */
  #application(items: readonly Tree[]): Typed<Expression> {
    let result: Typed<Expression> | undefined;
    const tags: (readonly [Tree, Constructor])[] = [];
    const applicand = { start: items[0]?.start ?? 0, end: 0 };
    for (const [index, item] of items.entries()) {
      const tag = index + 1 < items.length ? this.#constructorCalled(item) : undefined;
      if (tag !== undefined) {
        tags.push([item, tag]);
        continue;
      }
      let { term, type } = this.infer(item);
      const at = { start: item.start, end: item.end };
      for (const [{ start }, constructor] of tags.splice(0).reverse()) {
        expectType(type, constructor.argument, at, `the argument of \`${constructor.name}\``);
        [term, type, at.start] = [
          expression("data", [term], [], constructor),
          formed(constructor.datatype),
          start,
        ];
      }
      if (result !== undefined) {
        type = resultOf(
          result.type,
          applicand,
          type,
          at,
          "Only a function takes an argument. Check the parentheses.",
        );
        term = expression("apply", [result.term, term]);
      }
      [result, applicand.end] = [{ term, type }, item.end];
    }
    return result as Typed<Expression>;
  }

  /** Binds a pattern to a slot. The `let`s that take it apart are added to `wrappers`, outermost first. */
  #bindPattern(pattern: PatternTree, level: number, type: Type, wrappers: Wrapper[]): void {
    const bare = this.#withoutTypes(pattern, type);
    if (bare.kind === "variable") this.#bind(bare.word, level, type);
    else if (bare.kind === "tuple" && bare.parts.length === 0)
      expectType(tupleType([], bare), type, bare, "this pattern");
    else this.#takeApart(bare, numbered("local", this.#locals.indexOf(level)), type, wrappers);
  }

  #withoutTypes(
    pattern: PatternTree,
    type: Type,
  ): PatternTree & { kind: "variable" | "tuple" | "abstraction" } {
    if (pattern.kind !== "typed") return pattern;
    expectType(this.type(pattern.type), type, pattern, "this pattern");
    return this.#withoutTypes(pattern.body, type);
  }

  #takeApart(
    pattern: PatternTree & { kind: "tuple" | "abstraction" },
    subject: Expression,
    type: Type,
    wrappers: Wrapper[],
  ): void {
    const isPair = pattern.kind === "tuple";
    const patterns = isPair ? pattern.parts : [variable(pattern.name), pattern.body];
    const parts = patterns.map((part, index) => ({
      part,
      level: this.#locals.slot(),
      type: isPair || index > 0 ? unknownType() : NAME,
    }));
    const types = parts.map((part) => part.type);
    expectType(
      isPair ? tupleType(types, pattern) : abstraction(types[1] as Type),
      type,
      pattern,
      "this pattern",
    );
    wrappers.push((body) => expression(isPair ? "split" : "unbind", [subject, body], patterns.map(labelOf)));
    for (const { part, level, type: partType } of parts) this.#bindPattern(part, level, partType, wrappers);
  }

  /** `inner` under a pattern. The pattern takes one new slot, unless it takes apart `subject` itself. */
  #under(pattern: PatternTree, type: Type, inner: Tree, subject?: Expression): Typed<Expression> {
    ensureDistinct(wordsOf(pattern), "this pattern");
    const [leave, wrappers] = [this.#locals.mark(), [] as Wrapper[]];
    if (subject !== undefined && (pattern.kind === "tuple" || pattern.kind === "abstraction"))
      this.#takeApart(pattern, subject, type, wrappers);
    else this.#bindPattern(pattern, this.#locals.slot(), type, wrappers);
    const body = this.infer(inner);
    leave();
    return { term: wrappers.reduceRight((term, wrap) => wrap(term), body.term), type: body.type };
  }

  #function(name: Word, pattern: PatternTree, inner: Tree): Typed<Expression> {
    const [from, to, leave] = [unknownType(), unknownType(), this.#locals.mark()];
    const type = formed(FUNCTION, from, to);
    this.#bind(name, this.#locals.slot(), type);
    const body = this.#under(pattern, from, inner);
    leave();
    expectType(
      body.type,
      to,
      inner,
      `the body of \`${name.text}\``,
      "Check how the function uses its own result.",
    );
    return { term: expression("fun", [body.term], [name.text, labelOf(pattern)]), type };
  }

  #let(pattern: PatternTree, value: Tree, inner: Tree): Typed<Expression> {
    const { term, type } = this.infer(value);
    const bare = this.#withoutTypes(pattern, type);
    if (bare.kind === "abstraction" || (bare.kind === "tuple" && bare.parts.length > 0))
      return this.#under(bare, type, inner, term);
    const [body, labels] = [this.#under(bare, type, inner), [labelOf(bare)]];
    const subject = term.kind === "fresh" ? expression("fresh", [], labels) : term;
    return { term: expression("let", [subject, body.term], labels), type: body.type };
  }

  #match(tree: Tree & { kind: "match" }): Typed<Expression> {
    const [subject, type] = [this.infer(tree.subject), unknownType()];
    const found = new Map<Constructor, { readonly label: string; readonly term: Expression }>();
    for (const { tag, pattern, body } of tree.branches) {
      const constructor = this.#scope.get(CONSTRUCTORS, tag);
      const advice = "The branches name the constructors of the type that is matched.";
      expectType(formed(constructor.datatype), subject.type, tag, `what \`${tag.text}\` makes`, advice);
      if (found.has(constructor))
        fail(
          "bad-match",
          `this is a second branch for \`${tag.text}\``,
          tag,
          "Keep one branch for each constructor.",
        );
      const branch = this.#under(pattern, constructor.argument, body);
      expectType(branch.type, type, body, "this branch", SAME_TYPE);
      found.set(constructor, { label: labelOf(pattern), term: branch.term });
    }
    const { datatype } = found.keys().next().value as Constructor;
    const branches = datatype.constructors.map(
      (constructor) =>
        found.get(constructor) ??
        fail(
          "bad-match",
          `this \`match\` has no branch for \`${constructor.name}\``,
          { start: tree.start, end: tree.subject.end },
          `Add \`| ${constructor.name}(x) → …\`.`,
        ),
    );
    const [terms, labels] = [branches.map(({ term }) => term), branches.map(({ label }) => label)];
    return { term: expression("match", [subject.term, ...terms], labels, datatype), type };
  }
}

function variable(word: Word): PatternTree {
  return { kind: "variable", word, start: word.start, end: word.end };
}
