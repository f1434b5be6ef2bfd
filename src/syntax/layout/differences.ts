// Where the two sides of a judgement differ, when they nearly agree. Bound identifiers may be renamed.
import { parse } from "../combinators.ts";
import { judgement } from "../grammar.ts";
import { isStackOverflow, Problem, type Range } from "../problem.ts";
import type { PatternTree, TermTree } from "../tree.ts";
import { lexerShownBy } from "./dialect.ts";
import { tokenItems, type Items } from "./items.ts";

/** Between them the sides have at least this many tokens, and differ in at most this share and this many places. */
const [FEWEST_TOKENS, LARGEST_SHARE, MOST_PLACES] = [30, 1 / 4, 12];
const MOST_STEPS = 3;
const LONGEST_TEXT = 20_000;

/** The identifiers that are bound at some place, the innermost first. */
type Bound = { readonly text: string; readonly outer: Bound } | undefined;

function boundBy(pattern: PatternTree, outer: Bound): Bound {
  if (pattern.kind === "pair") return boundBy(pattern.right, boundBy(pattern.left, outer));
  return pattern.kind === "identifier" ? { text: pattern.text, outer } : outer;
}

function partsOf(tree: TermTree, bound: Bound): (readonly [TermTree, Bound])[] {
  const plain = (...parts: readonly TermTree[]): (readonly [TermTree, Bound])[] =>
    parts.map((part) => [part, bound]);
  if (tree.kind === "lam") return [[tree.body, boundBy(tree.pattern, bound)]];
  if (tree.kind === "nu") return [[tree.body, { text: tree.binder.text, outer: bound }]];
  if (tree.kind === "let") return [...plain(tree.value), [tree.body, boundBy(tree.pattern, bound)]];
  if (tree.kind === "if") return plain(tree.condition, tree.whenTrue, tree.whenFalse);
  if (tree.kind === "app") return plain(tree.fn, tree.arg);
  if (tree.kind === "schematic") return plain(...tree.args);
  if ("operand" in tree) return plain(tree.operand);
  if (tree.kind === "list") return plain(...tree.items);
  if (tree.kind === "when") return plain(tree.condition, tree.whenTrue);
  if (tree.kind === "while") return plain(tree.condition, tree.repeated);
  if (tree.kind === "rec") return [tree.value, tree.body].map((part) => [part, boundBy(tree.pattern, bound)]);
  if (tree.kind === "match")
    return [...plain(tree.list, tree.whenEmpty), [tree.otherwise, boundBy(tree.pattern, bound)]];
  if (tree.kind === "annotated") return plain(tree.term);
  return "whole" in tree ? plain(tree.whole) : "left" in tree ? plain(tree.left, tree.right) : [];
}

function isStep(tree: TermTree): tree is TermTree & { readonly kind: "let" | "nu" } {
  return tree.kind === "let" || tree.kind === "nu";
}

function shapeOf(pattern: PatternTree): string {
  return pattern.kind === "pair" ? `(${shapeOf(pattern.left)} ${shapeOf(pattern.right)})` : pattern.kind;
}

/** All of a node but its parts. */
function labelOf(tree: TermTree, bound: Bound, text: string): string {
  if (tree.kind === "schematic") return `${tree.head.text}[${tree.args.length}]`;
  if (tree.kind === "integer") return String(tree.value);
  if (tree.kind === "list") return `[${tree.items.length}]`;
  if ("pattern" in tree) {
    const { start = 0, end = 0 } = tree.pattern.type ?? {};
    return `${tree.kind} ${shapeOf(tree.pattern)} ${text.slice(start, end).replace(/\s/g, "")}`;
  }
  if (tree.kind !== "identifier") return tree.kind;
  for (let [binder, distance] = [bound, 0]; binder !== undefined; binder = binder.outer, distance++)
    if (binder.text === tree.text) return `bound ${distance}`;
  return `free ${tree.text}`;
}

/** Tokens by their indices. */
type Run = readonly [from: number, to: number];

function lengthOf(runs: readonly Run[]): number {
  return runs.reduce((sum, [from, to]) => sum + to - from, 0);
}

function differingRuns(
  text: string,
  tokens: Items,
  sides: readonly [TermTree, TermTree],
): { runs: Run[]; total: number } {
  const starts = new Map(tokens.map(({ start }, index) => [start, index]));
  const ends = new Map(tokens.map(({ end }, index) => [end, index + 1]));
  const runOf = ({ start, end }: Range): Run => [starts.get(start) ?? 0, ends.get(end) ?? 0];

  /** Two subterms, less the tokens that they both start or end with. */
  function trimmed(one: TermTree, other: TermTree): Run[] {
    let [[from, to], [otherFrom, otherTo]] = [runOf(one), runOf(other)];
    const agree = (at: number, otherAt: number): boolean =>
      from < to && otherFrom < otherTo && tokens[at]?.text === tokens[otherAt]?.text;
    while (agree(to - 1, otherTo - 1)) [to, otherTo] = [to - 1, otherTo - 1];
    while (agree(from, otherFrom)) [from, otherFrom] = [from + 1, otherFrom + 1];
    const runs: Run[] = [
      [from, to],
      [otherFrom, otherTo],
    ];
    return runs.filter(([start, end]) => start < end);
  }

  /** The `let`s and `ν`s that `one` has before it comes to the step that `other` starts with, if they are few. */
  function extraSteps(one: TermTree, other: TermTree): { run: Run; rest: TermTree } | undefined {
    const stepOf = (tree: TermTree): string =>
      tokens
        .slice(runOf(tree)[0], isStep(tree) ? runOf(tree.body)[0] : runOf(tree)[0] + 1)
        .map((token) => token.text)
        .join(" ");
    if (!isStep(one)) return undefined;
    const wanted = stepOf(other);
    if (stepOf(one) === wanted) return undefined;
    for (let [rest, count]: [TermTree, number] = [one, 0]; isStep(rest) && count < MOST_STEPS; count++) {
      rest = rest.body;
      if (stepOf(rest) === wanted) return { run: [runOf(one)[0], runOf(rest)[0]], rest };
    }
    return undefined;
  }

  function compare(
    [one, bound]: readonly [TermTree, Bound],
    [other, otherBound]: readonly [TermTree, Bound],
  ): Run[] {
    // One word may stand for different things on the two sides.
    const whole = (): Run[] => {
      const runs = trimmed(one, other);
      return runs.length > 0 ? runs : [runOf(one), runOf(other)];
    };
    const [extra, otherExtra] = [extraSteps(one, other), extraSteps(other, one)];
    if (extra && !otherExtra) return [extra.run, ...compare([extra.rest, bound], [other, otherBound])];
    if (otherExtra && !extra)
      return [otherExtra.run, ...compare([one, bound], [otherExtra.rest, otherBound])];
    if (labelOf(one, bound, text) !== labelOf(other, otherBound, text)) return whole();
    const others = partsOf(other, otherBound);
    const inside = partsOf(one, bound).flatMap((part, index) => compare(part, others[index] ?? part));
    // Where one side has a step more, comparing part with part finds everything after it different.
    const outside = inside.length > 2 ? whole() : inside;
    return lengthOf(outside) < lengthOf(inside) ? outside : inside;
  }

  return { runs: compare([sides[0], undefined], [sides[1], undefined]), total: lengthOf(sides.map(runOf)) };
}

/**
 * The places to mark in a judgement, in order, however it is laid out. There are none if the sides are short or far
 * apart, or if the text is no judgement.
 */
export function differencesIn(text: string): Range[] {
  if (text.length > LONGEST_TEXT) return [];
  const lexer = lexerShownBy(text);
  const tokens = tokenItems(text, lexer);
  if (tokens.length < FEWEST_TOKENS) return [];
  try {
    const { left, right } = parse(judgement, lexer, text);
    const { runs, total } = differingRuns(text, tokens, [left, right]);
    if (total < FEWEST_TOKENS || runs.length > MOST_PLACES || lengthOf(runs) > LARGEST_SHARE * total)
      return [];
    return runs
      .map(([from, to]) => ({ start: tokens[from]?.start ?? 0, end: tokens[to - 1]?.end ?? 0 }))
      .sort((one, other) => one.start - other.start);
  } catch (error) {
    if (error instanceof Problem || isStackOverflow(error)) return [];
    throw error;
  }
}
