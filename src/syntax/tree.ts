// The surface tree of the nu-calculus: what was written, and where.
import type { Judgement, Type } from "../kernel/index.ts";
import type { Range, Word } from "./problem.ts";

export type TermTree = Range &
  (
    | { readonly kind: "identifier"; readonly text: string }
    | { readonly kind: "schematic"; readonly head: Word; readonly args: readonly TermTree[] }
    | { readonly kind: "true" | "false" | "new" }
    | { readonly kind: "lam"; readonly binder: Word; readonly type: Type; readonly body: TermTree }
    | { readonly kind: "nu"; readonly binder: Word; readonly body: TermTree }
    | { readonly kind: "let"; readonly binder: Word; readonly value: TermTree; readonly body: TermTree }
    | {
        readonly kind: "if";
        readonly condition: TermTree;
        readonly whenTrue: TermTree;
        readonly whenFalse: TermTree;
      }
    | { readonly kind: "app"; readonly fn: TermTree; readonly arg: TermTree }
    | { readonly kind: "test"; readonly left: TermTree; readonly right: TermTree }
  );

/** `x : type`, or for a metavariable `M[parameters] : type`. */
export interface VariableTree {
  readonly word: Word;
  readonly parameters: readonly Type[] | undefined;
  readonly type: Type;
}

export interface ContextTree {
  readonly names: readonly Word[] | undefined;
  readonly variables: readonly VariableTree[];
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
