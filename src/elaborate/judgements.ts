// From the surface tree to the kernel's contexts, spans and judgements.
import { metavariable } from "../derive/atoms.ts";
import { EMPTY_CONTEXT } from "../derive/steps.ts";
import { arrow, atomSet, BOOL, name, Span, variable } from "../kernel/index.ts";
import type { Atom, Context, Judgement, Name, Term, Variable } from "../kernel/index.ts";
import { didYouMean, fail, type Word } from "../syntax/problem.ts";
import type {
  ContextTree,
  EntryTree,
  JudgementTree,
  SpanTree,
  TermTree,
  VariableTree,
} from "../syntax/tree.ts";
import { elaborateTerms, type Definitions, type Scoped } from "./terms.ts";

/** Identifiers, and the atoms they stand for. */
export type Atoms = ReadonlyMap<string, Atom>;

function listedTwice(word: Word): never {
  return fail(
    "listed-twice",
    `\`${word.text}\` is listed twice`,
    word,
    "A context lists each identifier once, and a span each name once on each side. Rename or remove one.",
  );
}

function declaredVariable({ word, parameters, type }: VariableTree): Variable {
  if (parameters === undefined) return variable(word.text, type);
  const encoded = (parameters.length === 0 ? [BOOL] : parameters).reduceRight(
    (to, from) => arrow(from, to),
    type,
  );
  return metavariable(word.text, encoded, parameters.length);
}

export function elaborateContext(
  tree: ContextTree | undefined,
  definitions: Definitions,
): { context: Context; atoms: Atoms } {
  const atoms = new Map<string, Atom>();
  if (tree === undefined) return { context: EMPTY_CONTEXT, atoms };
  const declare = <A extends Atom>(word: Word, atom: A): A => {
    if (atoms.has(word.text)) listedTwice(word);
    atoms.set(word.text, atom);
    definitions.observe?.(word, atom);
    return atom;
  };
  const names = atomSet((tree.names ?? []).map((word) => declare(word, name(word.text))));
  const variables = atomSet(tree.variables.map((listed) => declare(listed.word, declaredVariable(listed))));
  return { context: { names, variables }, atoms };
}

/** `start`, and then the entries, with `resolve` giving the name for a word on one side. */
export function elaborateEntries(
  entries: readonly EntryTree[],
  resolve: (word: Word, side: "left" | "right") => Name,
  start: Span = Span.EMPTY,
): Span {
  return entries.reduce((span, entry) => {
    const left = entry.left && resolve(entry.left, "left");
    const right = entry.right && resolve(entry.right, "right");
    if (left !== undefined && span.leftNames.has(left)) listedTwice(entry.left as Word);
    if (right !== undefined && span.rightNames.has(right)) listedTwice(entry.right as Word);
    return span.with(left, right);
  }, start);
}

/** Adds to `start` a symmetry of the left names in `names`. It must list each of them on both its sides. */
export function elaborateSymmetry(
  tree: SpanTree,
  names: ReadonlyMap<string, Name>,
  span: Span,
  start?: Span,
): Span {
  const resolve = (word: Word): Name =>
    names.get(word.text) ??
    fail(
      "symmetry",
      `\`${word.text}\` is not one of the left names listed before \`|\``,
      word,
      ...didYouMean(word.text, names.keys()),
      "A symmetry moves only the left names that are introduced together with it.",
    );
  const symmetry = elaborateEntries(tree.symmetry ?? [], resolve, start);
  for (const [text, n] of names) {
    if (!symmetry.leftNames.has(n) || !symmetry.rightNames.has(n)) {
      fail(
        "symmetry",
        `the symmetry must list \`${text}\` on both its sides`,
        tree,
        `Add \`^${text}\` after \`|\` to leave it fixed.`,
      );
    }
    if (span.rightOf(n) !== undefined && symmetry.rightOf(n) !== n) {
      fail(
        "symmetry",
        `the symmetry moves \`${text}\`, which is public`,
        tree,
        `A name that is paired before \`|\` must be listed as \`^${text}\` after it.`,
      );
    }
  }
  return symmetry;
}

/** The two sides of a relational judgement, each with its own names. */
export function scopedSides(
  left: TermTree,
  right: TermTree,
  atoms: Readonly<Record<"left" | "right", Atoms>>,
): Scoped[] {
  const elsewhere = (other: "left" | "right") => (text: string) =>
    atoms[other].has(text)
      ? [`The span has \`${text}\` on the ${other} only. Each side has its own names.`]
      : [];
  return [
    { tree: left, atoms: atoms.left, explainUnknown: elsewhere("right") },
    { tree: right, atoms: atoms.right, explainUnknown: elsewhere("left") },
  ];
}

function relational(tree: JudgementTree, spanTree: SpanTree, definitions: Definitions): Judgement {
  if (tree.context?.names !== undefined) {
    fail(
      "names-with-span",
      "a relational judgement lists its names in the span",
      tree.context.names[0] ?? tree,
      "Remove the `{…}`, and write `^a` in the span for a public name `a`.",
    );
  }
  const { context, atoms: variables } = elaborateContext(tree.context, definitions);
  const names = { left: new Map<string, Name>(), right: new Map<string, Name>() };
  const span = elaborateEntries(spanTree.entries, (word, side) => {
    if (variables.has(word.text)) listedTwice(word);
    const n = names.left.get(word.text) ?? names.right.get(word.text) ?? name(word.text);
    names[side].set(word.text, n);
    return n;
  });
  const symmetry = spanTree.symmetry && elaborateSymmetry(spanTree, names.left, span);
  const atoms = {
    left: new Map([...variables, ...names.left]),
    right: new Map([...variables, ...names.right]),
  };
  const [left, right] = elaborateTerms(scopedSides(tree.left, tree.right, atoms), definitions) as [
    Term,
    Term,
  ];
  const related = { span, variables: context.variables, left, right };
  return symmetry === undefined
    ? { relation: "related", ...related }
    : { relation: "predicated", symmetry, ...related };
}

/** A judgement that stands alone: it mentions only what its context and span list, and definitions. */
export function elaborateJudgement(tree: JudgementTree, definitions: Definitions): Judgement {
  const { relation, span } = tree.relation;
  if (relation === "related" || relation === "predicated")
    return relational(tree, span as SpanTree, definitions);
  const { context, atoms } = elaborateContext(tree.context, definitions);
  const sides = [tree.left, tree.right].map((side) => ({ tree: side, atoms }));
  const [left, right] = elaborateTerms(sides, definitions) as [Term, Term];
  if (relation === "distinct") {
    const generic = [left, right, ...context.variables.toArray()].some((part) => part.generic);
    if (generic || tree.context?.variables.some(({ parameters }) => parameters !== undefined) === true) {
      const advice =
        "A refutation is about particular terms. Choose types and terms for which the sides differ.";
      fail("schematic-refutation", "`≉` takes no type variables or metavariables", tree.relation, advice);
    }
  }
  return { relation, names: context.names, variables: context.variables, left, right };
}
