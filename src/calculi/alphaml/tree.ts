// αML as it is written.
import type { Range, Word } from "../../syntax/problem.ts";
import { companionLexer } from "../shared/grammar.ts";

export const LEXER = companionLexer({
  reserved: "names data relation and of let in fun case if then else fresh unbind as true false".split(" "),
  symbols: "λ ∃ ∨ & # ⟨ ⟩ [ ] { } | ⇒ → * ⊢ <:".split(" "),
  aliases: {
    "\\": "λ",
    exists: "∃",
    "\\/": "∨",
    "||": "∨",
    "<": "⟨",
    ">": "⟩",
    "=>": "⇒",
    "->": "→",
    "×": "*",
    "|-": "⊢",
  },
});

export type TypeTree = Range &
  (
    | { readonly kind: "named"; readonly text: string }
    | { readonly kind: "*" | "→" | "[]"; readonly parts: readonly TypeTree[] }
  );

export type PatternTree = Range &
  /** A variable, `_`, or a constructor and perhaps the pattern for its argument. */
  (
    | {
        readonly kind: "word";
        readonly head: Word;
        readonly argument?: PatternTree | undefined;
        readonly isConstructor?: boolean;
      }
    | { readonly kind: "tuple"; readonly parts: readonly PatternTree[] }
    | { readonly kind: "typed"; readonly inner: PatternTree; readonly type: TypeTree }
  );

export interface VariableTree {
  readonly name: Word;
  readonly type: TypeTree | undefined;
}

export interface BranchTree {
  readonly pattern: PatternTree;
  readonly body: Tree;
}

export type FunctionTree = Range & {
  readonly kind: "fun";
  readonly self: Word | undefined;
  readonly pattern: PatternTree;
  readonly body: Tree;
};

export type Tree =
  | FunctionTree
  | (Range &
      (
        | { readonly kind: "identifier"; readonly text: string }
        | { readonly kind: "true" | "false" | "fresh" }
        | { readonly kind: "tuple" | "&" | "∨"; readonly parts: readonly Tree[] }
        | { readonly kind: "apply" | "abstraction" | "=" | "#"; readonly left: Tree; readonly right: Tree }
        | { readonly kind: "project"; readonly inner: Tree; readonly index: Word }
        | { readonly kind: "typed"; readonly inner: Tree; readonly type: TypeTree }
        | { readonly kind: "let"; readonly pattern: PatternTree; readonly value: Tree; readonly body: Tree }
        | { readonly kind: "∃"; readonly variables: readonly VariableTree[]; readonly body: Tree }
        | { readonly kind: "case"; readonly subject: Tree; readonly branches: readonly BranchTree[] }
        | {
            readonly kind: "unbind";
            readonly value: Tree;
            readonly name: Word;
            readonly pattern: PatternTree;
            readonly body: Tree;
          }
      ));

/** What stands before `⊢`. */
export interface ContextTree {
  readonly distinct: readonly VariableTree[];
  readonly variables: readonly VariableTree[];
  readonly assumptions: readonly Tree[];
}

export interface DataTree {
  readonly name: Word;
  readonly constructors: readonly VariableTree[];
}

export interface RelationTree {
  readonly name: Word;
  readonly arity: TypeTree;
  readonly rules: readonly { readonly premises: Tree | undefined; readonly conclusion: Tree }[];
}
