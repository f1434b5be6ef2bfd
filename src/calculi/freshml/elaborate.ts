// Type checking (Appendix A), which also expands nested patterns into `let`s.
import { spend } from "../../kernel/index.ts";
import type { Namespace, Scope } from "../../script/calculus.ts";
import { fail, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct, SlottedLocals } from "../shared/bindings.ts";
import { unrecorded } from "../shared/declaring.ts";
import { nth } from "../shared/list.ts";
import { expectType, FUNCTION, instanceOf, unknownType, type Type } from "../shared/simple-types.ts";
import { formed } from "../shared/types.ts";
import type { ContextTree, PatternTree, TypeTree } from "../shared/typed-grammar.ts";
import { readType, resultOf, unknownIdentifier, type Typed, type TypeLanguage } from "../shared/typing.ts";
import { expression, numbered, type Constructor, type Expression } from "./expressions.ts";
import type { Tree } from "./grammar.ts";
import { casesOf, labelFor, readPattern, type Checked, type Place, type Variable } from "./patterns.ts";
import { abstraction, CONSTRUCTORS, NAME, tupleType, typeLanguage } from "./types.ts";

export const DEFINITIONS: Namespace<Typed<Expression>> = { noun: "definition" };

type Bound = readonly (readonly [Variable, number])[];

const SAME_TYPE = "Give every branch the same type.";

/** Reads expressions in one context, whose atoms and then variables are the outermost slots. */
export class Elaborator {
  /** The types of the context's variables. */
  readonly variables: readonly Type[];
  #scope: Scope;
  readonly #locals = new SlottedLocals<{ readonly level: number; readonly type: Type }>();
  readonly #language: TypeLanguage;

  /** With `variable`, it says what each type variable stands for. */
  constructor(scope: Scope, { names, variables }: ContextTree, variable?: TypeLanguage["variable"]) {
    this.#scope = scope;
    this.#language = { ...typeLanguage(scope), ...(variable && { variable }) };
    ensureDistinct([...names, ...variables.map(({ word }) => word)], "this context");
    for (const name of names) this.#bind(name, this.#locals.slot(), NAME);
    this.variables = variables.map(({ type }) => this.type(type));
    for (const [index, { word }] of variables.entries())
      this.#bind(word, this.#locals.slot(), nth(this.variables, index));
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
    spend(64);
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
      const advice = `Choose another identifier, or give it an argument, as in \`${word.text}(x)\` or \`${word.text}()\`.`;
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

  #read(pattern: PatternTree, type: Type): Checked {
    return readPattern(pattern, type, {
      type: (tree) => this.type(tree),
      constructorNamed: (word) => this.#scope.get(CONSTRUCTORS, word),
    });
  }

  /** `inner`, where a slot or a subject has been taken apart by one pattern. */
  #under(pattern: Checked, subject: Place, inner: Tree, at: Range): Typed<Expression> {
    let type = NAME;
    const body = (_branch: number, bound: Bound): Expression => {
      const inside = this.#with(bound, inner);
      type = inside.type;
      return inside.term;
    };
    if (pattern.form === undefined)
      return this.#with(pattern.variable ? [[pattern.variable, subject as number]] : [], inner);
    return { term: casesOf(subject, [pattern], this.#locals, body, at).code, type };
  }

  #with(bound: Bound, inner: Tree): Typed<Expression> {
    const leave = this.#locals.mark();
    for (const [{ word, type }, level] of bound) this.#bind(word, level, type);
    const body = this.infer(inner);
    leave();
    return body;
  }

  #function(name: Word, written: PatternTree, inner: Tree): Typed<Expression> {
    const [from, to, leave] = [unknownType(), unknownType(), this.#locals.mark()];
    const type = formed(FUNCTION, from, to);
    this.#bind(name, this.#locals.slot(), type);
    const pattern = this.#read(written, from);
    const body = this.#under(pattern, this.#locals.slot(), inner, written);
    leave();
    expectType(
      body.type,
      to,
      inner,
      `the body of \`${name.text}\``,
      "Check how the function uses its own result.",
    );
    return { term: { ...expression("fun", [body.term], [name.text, labelFor(pattern)]), type }, type };
  }

  #let(written: PatternTree, value: Tree, inner: Tree): Typed<Expression> {
    const { term, type } = this.infer(value);
    const pattern = this.#read(written, type);
    if (pattern.form !== undefined) return this.#under(pattern, term, inner, written);
    const [leave, labels] = [this.#locals.mark(), [labelFor(pattern)]];
    const body = this.#under(pattern, this.#locals.slot(), inner, written);
    leave();
    const subject = term.kind === "fresh" ? expression("fresh", [], labels) : term;
    return { term: expression("let", [subject, body.term], labels), type: body.type };
  }

  #match({ start, subject: value, branches }: Tree & { kind: "match" }): Typed<Expression> {
    const [subject, type, leave] = [this.infer(value), unknownType(), this.#locals.mark()];
    const patterns = branches.map(({ pattern }) => this.#read(pattern, subject.type));
    const whole = patterns.find(
      ({ form, variable }, index) => form === undefined && (index === 0 || variable?.word.text !== "_"),
    );
    const place = whole === undefined ? subject.term : this.#locals.slot();
    // A branch that is reached in several ways is read again for each way that has other slots.
    const copies = branches.map(() => new Map<string, Expression>());
    const body = (branch: number, all: Bound): Expression => {
      const bound = all.filter(([, level]) => typeof level === "number");
      const [known, scope, { body: tree }] = [nth(copies, branch), this.#scope, nth(branches, branch)];
      // Two ways may put the branch's variables in the same slots, but in another order.
      const slots = bound.map(([{ word }, level]) => `${word.start}:${level}`);
      const key = [this.#locals.indexOf(0), ...slots].join();
      const copy = known.get(key);
      if (copy !== undefined) return copy;
      if (known.size > 0) this.#scope = unrecorded(scope);
      const inside = this.#with(bound, tree);
      this.#scope = scope;
      expectType(inside.type, type, tree, "this branch", SAME_TYPE);
      known.set(key, inside.term);
      return inside.term;
    };
    const { code, unused } = casesOf(place, patterns, this.#locals, body, { start, end: value.end });
    if (unused === branches.length - 1 && nth(patterns, unused).variable?.word.text === "_") body(unused, []);
    else if (unused !== undefined)
      fail(
        "bad-match",
        "earlier branches cover this one",
        nth(branches, unused).pattern,
        "Delete it, or move it up.",
      );
    leave();
    return {
      term: whole === undefined ? code : expression("let", [subject.term, code], [labelFor(whole)]),
      type,
    };
  }
}
