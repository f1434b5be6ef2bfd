// The parts of type checking that λανδ and Mini-FreshML share.
import type { Namespace, Scope } from "../../script/calculus.ts";
import { didYouMean, fail, type Range, type Word } from "../../syntax/problem.ts";
import { expectType, FUNCTION, instanceOf, printType, unknownType } from "./simple-types.ts";
import { formed, resolved } from "./types.ts";
import type { Head, Type } from "./simple-types.ts";
import { IN_A_MESSAGE } from "./text.ts";
import type { TypeTree } from "./typed-grammar.ts";

export interface Typed<Term> {
  readonly term: Term;
  readonly type: Type;
}

/** What the types of a calculus are made of. */
export interface TypeLanguage {
  readonly abstraction: Head;
  named(word: Word): Type;
  product(factors: readonly Type[], at: Range): Type;
  variable(word: Word): Type;
}

export function readType(tree: TypeTree, language: TypeLanguage): Type {
  const read = (part: TypeTree): Type => readType(part, language);
  switch (tree.kind) {
    case "word":
      return language.named(tree.word);
    case "variable":
      return language.variable(tree.word);
    case "function":
      return formed(FUNCTION, read(tree.from), read(tree.to));
    case "abstraction":
      return formed(language.abstraction, read(tree.body));
    case "product":
      return language.product(tree.factors.map(read), tree);
  }
}

/** The type variables of one declaration: the same label is the same variable throughout. */
export function typeVariables(): (word: Word) => Type {
  const known = new Map<string, Type>();
  return ({ text }) => {
    const type = known.get(text) ?? unknownType(text);
    known.set(text, type);
    return type;
  };
}

/** The type of an application. */
export function resultOf(fn: Type, fnAt: Range, arg: Type, argAt: Range, advice: string): Type {
  const known = resolved(fn);
  const [from = unknownType(), to = unknownType()] = known.former === FUNCTION ? known.parts : [];
  if (known.former !== FUNCTION)
    expectType(fn, formed(FUNCTION, from, to), fnAt, "what is applied here", advice);
  expectType(arg, from, argAt, "this argument");
  return to;
}

/** Declares a closed term. Each use of it takes its own instance of the type. */
export function defineTerm<Term>(
  scope: Scope,
  space: Namespace<Typed<Term>>,
  name: Word,
  { term, type }: Typed<Term>,
): void {
  const scheme = instanceOf(type);
  scope.define(space, name, { term, type: scheme }, () => printType(scheme, IN_A_MESSAGE));
}

/** So that a trace can show a definition by its name, unless that is `hidden`. */
export function namesOfBodies<Term>(
  scope: Scope,
  space: Namespace<Typed<Term>>,
  hidden: ReadonlySet<string>,
): Map<Term, string> {
  return new Map(
    scope.names(space).flatMap((name) => {
      const definition = hidden.has(name) ? undefined : scope.peek(space, name);
      return definition === undefined ? [] : [[definition.term, name] as const];
    }),
  );
}

export function unknownIdentifier(word: Word, candidates: Iterable<string>, advice: string): never {
  const near = didYouMean(word.text, candidates);
  return fail("unknown-identifier", `\`${word.text}\` is not in scope`, word, ...near, advice);
}
