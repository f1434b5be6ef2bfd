// The ∇-calculus as it is written.
import type { Range, Word } from "../../syntax/problem.ts";
import { companionLexer } from "../shared/grammar.ts";

export const LEXER = companionLexer({
  reserved: "signature type rec case of let in lambda fst snd pop empty".split(" "),
  symbols: "λ ε ∇ ν ⟨ ⟩ { } | ↦ · ∘ → ⇒ ⋆ □ ∈ ⊢".split(" "),
  aliases: {
    "\\": "λ",
    eps: "ε",
    ϵ: "ε",
    nabla: "∇",
    nu: "ν",
    fix: "rec",
    "<": "⟨",
    ">": "⟩",
    "|->": "↦",
    "|-": "⊢",
    "@": "·",
    "⋅": "·",
    "<*>": "∘",
    "->": "→",
    "=>": "⇒",
    "*": "⋆",
    box: "□",
  },
});

/** A type of either level. */
export type TypeTree = Range &
  (
    | { readonly kind: "named"; readonly text: string }
    | { readonly kind: "→" | "⟨⟩" | "⇒" | "⋆" | "□"; readonly parts: readonly TypeTree[] }
  );

export type ObjectTree = Range &
  (
    | { readonly kind: "identifier"; readonly text: string }
    | {
        readonly kind: "λ";
        readonly name: Word;
        readonly type: TypeTree | undefined;
        readonly body: ObjectTree;
      }
    | { readonly kind: "apply"; readonly head: ObjectTree; readonly args: readonly ObjectTree[] }
  );

export type BinderTree = Range & {
  readonly kind: "ε" | "∇" | "ν" | "rec" | "lambda";
  readonly name: Word;
  readonly type: TypeTree | undefined;
  readonly body: Tree;
};

export type Tree =
  | BinderTree
  | (Range &
      (
        | { readonly kind: "identifier"; readonly text: string }
        | { readonly kind: "empty" }
        | { readonly kind: "inject"; readonly object: ObjectTree }
        | { readonly kind: "↦" | "·" | "∘" | "pair" | "case"; readonly left: Tree; readonly right: Tree }
        | { readonly kind: "|"; readonly options: readonly Tree[] }
        | { readonly kind: "fst" | "snd" | "pop"; readonly inner: Tree }
        | { readonly kind: "typed"; readonly inner: Tree; readonly type: TypeTree }
      ));

/** What stands before `⊢`: the outermost scope `(Γ; Φ)`. */
export type ContextTree = readonly { readonly name: Word; readonly type: TypeTree }[];

/** `a : type`, where `type` is unset, or `c : A`. */
export interface EntryTree {
  readonly name: Word;
  readonly type: TypeTree | undefined;
}
