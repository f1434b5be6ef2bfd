// From the surface tree to the kernel's contexts, spans and judgements.
import { metavariable, styledVariable } from "../derive/atoms.ts";
import { EMPTY_CONTEXT, equation } from "../derive/steps.ts";
import { closeAll } from "../derive/terms.ts";
import { composite } from "../derive/written-types.ts";
import { atomSet, BOOL, name, Span } from "../kernel/index.ts";
import type {
  Atom,
  AtomSet,
  Context,
  Equation,
  Hypothesis,
  Judgement,
  Name,
  Term,
  Variable,
} from "../kernel/index.ts";
import { statement, type Statement } from "../kernel/state/index.ts";
import { didYouMean, fail, type Range, type Word } from "../syntax/problem.ts";
import type { ContextTree, EntryTree, HypothesisTree, JudgementTree } from "../syntax/tree.ts";
import type { SpanTree, TermTree, VariableTree } from "../syntax/tree.ts";
import { withState, type Definitions, type Scoped } from "./scope.ts";
import { elaborateStatement, type Compared } from "./terms.ts";
import { elaborateType } from "./types.ts";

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

function declaredVariable({ word, parameters, type }: VariableTree, definitions: Definitions): Variable {
  const listed = parameters?.map((parameter) => elaborateType(parameter, definitions));
  const result = elaborateType(type, definitions);
  if (listed === undefined) return styledVariable(word.text, result);
  const encoded = (listed.length === 0 ? [BOOL] : listed).reduceRight(
    (to, from) => composite("arrow", from, to),
    result,
  );
  return metavariable(word.text, encoded, listed.length);
}

/** A name that is listed in `{…}` or in a span is the declared one, if there is one. */
function listedName(word: Word, definitions: Definitions): Name {
  return definitions.declaredName?.(word) ?? name(word.text);
}

/** The names that the parts of a claim mention, those of its hypotheses included. */
function namesIn({ hypotheses = [] }: Claim, ...sides: readonly Term[]): AtomSet<Name> {
  return [...sides, ...hypotheses.flatMap(({ left, right }) => [left, right])].reduce(
    (names, part) => names.union(part.names),
    atomSet<Name>([]),
  );
}

type Claim = Pick<Judgement, "left" | "right" | "hypotheses">;

interface Declared {
  readonly context: Context;
  readonly atoms: Atoms;
  /** Where each atom got its type. */
  readonly places: ReadonlyMap<Atom, Range>;
}

/** The names and the variables. The hypotheses are read with the two sides, since they share their types. */
export function elaborateContext(tree: ContextTree | undefined, definitions: Definitions): Declared {
  const [atoms, places] = [new Map<string, Atom>(), new Map<Atom, Range>()];
  if (tree === undefined) return { context: EMPTY_CONTEXT, atoms, places };
  const declare = <A extends Atom>(word: Word, atom: A, { end }: Range = word): A => {
    if (atoms.has(word.text)) listedTwice(word);
    atoms.set(word.text, atom);
    places.set(atom, { start: word.start, end });
    definitions.observe?.(word, atom);
    return atom;
  };
  const names = atomSet((tree.names ?? []).map((word) => declare(word, listedName(word, definitions))));
  const variables = atomSet(
    tree.variables.map((listed) => declare(listed.word, declaredVariable(listed, definitions), listed.type)),
  );
  return { context: { names, variables }, atoms, places };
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

function ensureAllowed(hypotheses: readonly HypothesisTree[], conclusion: Judgement["relation"]): void {
  const labels = new Set<string>();
  for (const hypothesis of hypotheses) {
    const { label, relation } = hypothesis;
    if (conclusion === "distinct") {
      const advice =
        "A refutation is about particular terms. Put terms that satisfy it in place of the variables.";
      fail("hypothesis", "`≉` takes no hypotheses", hypothesis, advice);
    }
    if (relation.relation !== "equal" && relation.relation !== "equivalent") {
      const advice = "To assume that two names differ, write `(h : x ≠ y ≡ true)`.";
      fail("hypothesis", "a hypothesis is an `≡` or an `≈`", relation, advice);
    }
    if (labels.has(label.text)) listedTwice(label);
    labels.add(label.text);
  }
}

/** The two sides and the hypotheses. `assumed` says what the hypotheses may mention. */
function claim(
  tree: JudgementTree,
  sides: readonly Scoped[],
  assumed: Omit<Scoped, "tree">,
  places: Declared["places"],
  definitions: Definitions,
): Claim {
  const written = tree.context?.hypotheses ?? [];
  ensureAllowed(written, tree.relation.relation);
  const comparisons = [
    ...written.map(({ binders, left, right }) => ({
      binders,
      sides: [left, right].map((side) => ({ ...assumed, tree: side, takesNames: true })),
    })),
    { sides: sides.map((side) => ({ ...side, takesNames: true })) },
  ];
  const isConcrete = tree.relation.relation === "distinct";
  const compared = elaborateStatement(
    { comparisons, places, isConcrete, isSchematic: !isConcrete },
    definitions,
  );
  const closed = ({ bound, sides: terms }: Compared): Record<"left" | "right", Term> => ({
    left: closeAll(bound, terms[0] as Term),
    right: closeAll(bound, terms[1] as Term),
  });
  const hypotheses = written.map(({ label, relation }, index): Hypothesis => {
    const each = compared[index] as Compared;
    const kind = relation.relation as Hypothesis["relation"];
    return { relation: kind, ...closed(each), label: label.text, quantified: each.bound.length };
  });
  const stated = closed(compared.at(-1) as Compared);
  return hypotheses.length > 0 ? { ...stated, hypotheses } : stated;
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
  const { context, atoms: variables, places } = elaborateContext(tree.context, definitions);
  const names = { left: new Map<string, Name>(), right: new Map<string, Name>() };
  const span = elaborateEntries(spanTree.entries, (word, side) => {
    if (variables.has(word.text)) listedTwice(word);
    const n = names.left.get(word.text) ?? names.right.get(word.text) ?? listedName(word, definitions);
    names[side].set(word.text, n);
    return n;
  });
  const symmetry = spanTree.symmetry && elaborateSymmetry(spanTree, names.left, span);
  const atoms = {
    left: new Map([...variables, ...names.left]),
    right: new Map([...variables, ...names.right]),
  };
  const shared = [...names.left].filter(([, n]) => span.rightOf(n) === n);
  const assumed = {
    atoms: new Map([...variables, ...shared]),
    explainUnknown: (text: string) =>
      names.left.has(text) || names.right.has(text)
        ? [
            `A hypothesis speaks of both sides, so it can mention \`${text}\` only if the span has \`^${text}\`.`,
          ]
        : [],
  };
  const sides = scopedSides(tree.left, tree.right, atoms);
  const stated = claim(tree, sides, assumed, places, definitions);
  const unlisted = namesIn(stated, stated.left, stated.right).minus(span.leftNames).minus(span.rightNames);
  const withPublic = (start: Span): Span => unlisted.toArray().reduce((sofar, n) => sofar.with(n, n), start);
  const related = { span: withPublic(span), variables: context.variables, ...stated };
  ensureInSpan(related, spanTree);
  return symmetry === undefined
    ? { relation: "related", ...related }
    : { relation: "predicated", symmetry: withPublic(symmetry), ...related };
}

/** A declared name that the span lists is on the sides that it says, whatever mentions it. */
function ensureInSpan(stated: Claim & { readonly span: Span }, at: Range): void {
  const { span, left, right } = stated;
  const [misplaced] = [
    ...left.names.minus(span.leftNames).toArray(),
    ...right.names.minus(span.rightNames).toArray(),
    ...namesIn(stated)
      .toArray()
      .filter((n) => span.rightOf(n) !== n),
  ];
  if (misplaced === undefined) return;
  const message = `the declared name \`${misplaced.label}\` is used where this span does not have it`;
  fail("unknown-identifier", message, at, `Leave it out of the span, or write \`^${misplaced.label}\`.`);
}

function refuseSchematic({ context, relation }: JudgementTree, parts: readonly Term[]): void {
  const schematic = context?.variables.find(({ parameters }) => parameters !== undefined);
  if (schematic === undefined && !parts.some((part) => part.generic)) return;
  const { text = "" } = schematic?.word ?? {};
  const [declared, used] =
    schematic?.parameters?.length === 0 ? ["o → σ", `${text} true`] : ["σ → τ", `${text} x`];
  const advice =
    schematic === undefined
      ? "Choose types for which the sides differ."
      : `Make \`${text}\` a variable of function type, which the program may choose: declare \`${text} : ${declared}\`, and write \`${used}\`.`;
  const message = "`≉` takes no type variables or metavariables";
  fail("schematic-refutation", message, relation, `A refutation is about particular terms. ${advice}`);
}

/** A judgement that stands alone: it mentions only what its context and span list, and definitions. */
export function elaborateJudgement(tree: JudgementTree, definitions: Definitions): Judgement {
  if (definitions.hasState === true) return elaborateStateStatement(tree, definitions);
  const { relation, span } = tree.relation;
  return relation === "related" || relation === "predicated"
    ? relational(tree, span as SpanTree, definitions)
    : equational(tree, relation, definitions);
}

/** A statement of `calculus state`, from a tree that `STATE_LEXER` has read. */
export function elaborateStateStatement(tree: JudgementTree, definitions: Definitions): Statement {
  const { relation } = tree.relation;
  if (relation !== "equivalent" && relation !== "distinct") {
    const advice =
      "Write `≈` (`~~`) or `≉` (`!~`). `≡` and `~[…]` belong to the nu-calculus; inside a term, compare with `=`.";
    fail("wrong-relation", "`calculus state` has only the relations `≈` and `≉`", tree.relation, advice);
  }
  const [hypothesis] = tree.context?.hypotheses ?? [];
  if (hypothesis !== undefined) {
    const advice = "Put the assumption into both sides, as in `if B then M else ⊥ ≈ if B then N else ⊥`.";
    fail("hypothesis", "a statement of `calculus state` has no hypotheses", hypothesis, advice);
  }
  const stated = equational(tree, relation, withState(definitions));
  return statement(relation, stated, stated.left, stated.right);
}

function equational(tree: JudgementTree, relation: Equation["relation"], definitions: Definitions): Equation {
  const { context, atoms, places } = elaborateContext(tree.context, definitions);
  const sides = [tree.left, tree.right].map((side) => ({ tree: side, atoms }));
  const stated = claim(tree, sides, { atoms }, places, definitions);
  if (relation === "distinct")
    refuseSchematic(tree, [stated.left, stated.right, ...context.variables.toArray()]);
  const names = context.names.union(namesIn(stated, stated.left, stated.right));
  const plain = equation({ names, variables: context.variables }, stated.left, stated.right, relation);
  return stated.hypotheses === undefined ? plain : { ...plain, ...stated };
}
