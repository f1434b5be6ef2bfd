// The surface tree of the nu-calculus and of `calculus state`: what was written, and where.
import type { Style } from "../derive/atoms.ts";
import type { Connective } from "../derive/connectives.ts";
import type { Infix } from "../derive/state/sugar.ts";
import type { Judgement, Type } from "../kernel/index.ts";
import type { Range, Word } from "./problem.ts";

export type TypeTree = Range &
  (
    | { readonly kind: "basic"; readonly type: Type }
    | { readonly kind: "abbreviated"; readonly head: Word; readonly args: readonly TypeTree[] }
    | { readonly kind: "arrow" | "product"; readonly left: TypeTree; readonly right: TypeTree }
    | { readonly kind: "ref" | "list"; readonly element: TypeTree }
  );

/** The range leaves out the type. */
export type PatternTree = Range & { readonly type?: TypeTree | undefined } & (
    | { readonly kind: "identifier"; readonly text: string }
    | { readonly kind: "unit" }
    | { readonly kind: "pair"; readonly left: PatternTree; readonly right: PatternTree }
  );

/** One of the things that a `λ`, a `∀` or a list of parameters binds. */
export interface BinderTree {
  readonly pattern: PatternTree;
  readonly style?: Style | undefined;
}

export type BinaryKind = "test" | "pair" | Connective | Infix | ";";

/** Several binders, parameters and longer tuples are nested nodes here. */
export type TermTree = Range &
  (
    | { readonly kind: "identifier"; readonly text: string }
    | { readonly kind: "schematic"; readonly head: Word; readonly args: readonly TermTree[] }
    | { readonly kind: "true" | "false" | "new" | "unit" }
    | ({ readonly kind: "lam"; readonly body: TermTree } & BinderTree)
    | { readonly kind: "nu"; readonly binder: Word; readonly body: TermTree }
    | {
        readonly kind: "let";
        readonly pattern: PatternTree;
        readonly value: TermTree;
        readonly body: TermTree;
      }
    | {
        readonly kind: "if";
        readonly condition: TermTree;
        readonly whenTrue: TermTree;
        readonly whenFalse: TermTree;
      }
    | { readonly kind: "app"; readonly fn: TermTree; readonly arg: TermTree }
    | { readonly kind: BinaryKind; readonly left: TermTree; readonly right: TermTree }
    | { readonly kind: "¬" | "negative" | "ref" | "!"; readonly operand: TermTree }
    | { readonly kind: "fst" | "snd"; readonly whole: TermTree }
    | {
        readonly kind: "annotated";
        readonly term: TermTree;
        readonly type: TypeTree;
        readonly isResult: boolean;
      }
    | { readonly kind: "integer"; readonly value: bigint }
    | { readonly kind: "⊥" }
    | { readonly kind: "list"; readonly items: readonly TermTree[] }
    // An `if` with no `else`.
    | { readonly kind: "when"; readonly condition: TermTree; readonly whenTrue: TermTree }
    | { readonly kind: "while"; readonly condition: TermTree; readonly repeated: TermTree }
    | {
        readonly kind: "rec";
        readonly pattern: PatternTree;
        readonly value: TermTree;
        readonly body: TermTree;
      }
    | {
        readonly kind: "match";
        readonly list: TermTree;
        readonly whenEmpty: TermTree;
        /** The head and the tail, as a pair. */
        readonly pattern: PatternTree;
        readonly otherwise: TermTree;
      }
  );

/** What stands before a term and reaches as far right as it can. These are read in a loop, not by recursion. */
export type Prefix = (body: TermTree) => TermTree;

/** `.1` or `.2` */
export interface Selector extends Range {
  readonly kind: "selector";
  readonly part: "fst" | "snd";
}

/** `x : type`, or for a metavariable `M[parameters] : type`. */
export interface VariableTree {
  readonly word: Word;
  readonly parameters: readonly TypeTree[] | undefined;
  readonly type: TypeTree;
}

/** `(label : ∀binders. left relation right)` */
export interface HypothesisTree extends Range {
  readonly label: Word;
  readonly binders: readonly BinderTree[];
  readonly left: TermTree;
  readonly relation: RelationTree;
  readonly right: TermTree;
}

export interface ContextTree {
  readonly names: readonly Word[] | undefined;
  readonly variables: readonly VariableTree[];
  readonly hypotheses: readonly HypothesisTree[];
}

/** `def name = body`. Its parameters are the first `λ`s of the body, and its result type is an annotation. */
export interface DefinitionTree {
  readonly name: Word;
  readonly parameters: number;
  readonly result: TypeTree | undefined;
  readonly body: TermTree;
}

/** `type name parameters = body` */
export interface AbbreviationTree {
  readonly name: Word;
  readonly parameters: readonly Word[];
  readonly body: TypeTree;
}

export interface EntryTree {
  readonly left: Word | undefined;
  readonly right: Word | undefined;
}

export interface SpanTree extends Range {
  readonly entries: readonly EntryTree[];
  readonly symmetry: readonly EntryTree[] | undefined;
}

export interface RelationTree extends Range {
  readonly relation: Judgement["relation"];
  readonly span: SpanTree | undefined;
}

export interface JudgementTree extends Range {
  /** `undefined` when no `⊢` was written. */
  readonly context: ContextTree | undefined;
  readonly left: TermTree;
  readonly relation: RelationTree;
  readonly right: TermTree;
}
