// The steps of the `predicated` extension: choosing a symmetry, and transporting booleans along it.
import { atomSet, BOOL, sameTerm, variable } from "../../kernel/index.ts";
import type { AtomSet, Entry, Name, Predicated, Step, Term } from "../../kernel/index.ts";
import { underSymmetry } from "../../derive/backwards.ts";
import { relateAlike } from "../../derive/relations.ts";
import { step, withSides } from "../../derive/steps.ts";
import { isBinder, leadingNames, substitute, substituteAll, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { isBinding } from "../normalise/bindings.ts";
import { isPlainTest } from "../normalise/conditions.ts";
import { contains, replaceAll, VISIT } from "../normalise/occurrences.ts";
import { failed, failure, via, whenProved, type Attempt, type Effort, type Solver } from "./attempt.ts";
import { distinctTerms } from "./block.ts";
import { byCall, dropBoolean, type Blocks } from "./calls.ts";
import { symmetriesOf } from "./permutations.ts";
import { SpanSearch } from "./spans.ts";

/** The booleans that the left side computes from moved names, and from nothing that it binds itself. */
function movedBooleans({ left }: Predicated, moved: AtomSet<Name>, budget: Budget): Term[] {
  const found: Term[] = [];
  const waiting = [{ term: left, bound: atomSet([]) as AtomSet }];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const { term, bound } = next;
    budget.spend(VISIT);
    if (term.names.isDisjointFrom(moved) || isPlainTest(term)) continue;
    const isClosed = term.variables.isDisjointFrom(bound) && term.names.isDisjointFrom(bound);
    if (isClosed && term.type === BOOL && term.kind !== "if") found.push(term);
    const inner = isBinder(term) ? bound.with(term.binder) : bound;
    for (const part of subtermsOf(term).reverse()) waiting.push({ term: part, bound: inner });
  }
  return distinctTerms(found, budget);
}

/** The images of a boolean under the symmetry, as far as the first that is among `others`. */
function pathToAnother(
  { symmetry }: Predicated,
  start: Term,
  others: readonly Term[],
  budget: Budget,
): Term[] | undefined {
  const path: Term[] = [];
  for (let term = start; ;) {
    const images = term.names.toArray().map((n) => [n, symmetry.rightOf(n)] as const);
    if (images.some(([, image]) => image === undefined)) return undefined;
    budget.spend(term.size + others.length * VISIT);
    const image = substituteAll(term, new Map(images as []));
    if (sameTerm(image, start)) return undefined;
    path.push(image);
    if (others.some((other) => sameTerm(other, image))) return path;
    term = image;
  }
}

function transport(
  solver: Solver,
  goal: Predicated,
  from: Term,
  [to, ...rest]: readonly Term[],
  effort: Effort,
): Attempt {
  if (to === undefined) return solver.solve(goal, effort);
  const b = variable("b", BOOL);
  const term = replaceAll(goal.left, from, b, solver.budget);
  const related = relateAlike(underSymmetry(goal, from, to)) as Step;
  const moved = transport(solver, withSides(goal, substitute(term, b, to), goal.right), to, rest, effort);
  return whenProved(moved, (proof) => ({
    ...step("transport", goal, [related, proof]),
    template: { variable: b, term },
  }));
}

/** Gets rid of booleans that use names which the symmetry moves, since nothing on the right can match them. */
export function byTransport(
  solver: Solver,
  goal: Predicated,
  blocks: Blocks,
  effort: Effort,
): Attempt | undefined {
  const { budget } = solver;
  const moved = atomSet(goal.left.names.toArray().filter((n) => goal.symmetry.rightOf(n) !== n));
  if (moved.size === 0) return undefined;
  const booleans = movedBooleans(goal, moved, budget);
  const isPartOfOne = (call: Term): boolean =>
    booleans.some((whole) => !isBinding(whole) && contains(whole, call, budget));
  // Transport spoils the symmetry that the rest of a `let` must have, so the other calls are matched before it.
  const plain = blocks.left.calls.find(
    ({ term, ready }) =>
      ready &&
      term.type !== BOOL &&
      term.names.isSubsetOf(goal.span.leftNames.minus(moved)) &&
      !isPartOfOne(term),
  );
  if (plain !== undefined) return byCall(solver, goal, blocks, { side: "left", call: plain.term }, effort);

  for (const start of booleans) {
    const path = pathToAnother(goal, start, booleans, budget);
    if (path !== undefined) return transport(solver, goal, start, path, effort);
  }
  for (const lone of booleans) {
    const dropped = dropBoolean(solver, goal, "left", lone, effort);
    if (dropped !== undefined) return via(goal, { left: dropped }, (rest) => solver.solve(rest, effort));
  }
  return undefined;
}

/** Opens the local names under each symmetry in turn. Gives `undefined` if there is none to try. */
export function bySymmetry(
  solver: Solver,
  goal: Predicated,
  blocks: Blocks,
  effort: Effort,
): Attempt | undefined {
  let wanted: Entry[] | undefined;
  for (const moves of symmetriesOf(goal.left, [...new Set(blocks.left.names)], false, solver.budget)) {
    const required = { left: [...leadingNames(goal.left), ...moves.keys()], right: leadingNames(goal.right) };
    const attempt = new SpanSearch(solver, goal, required, moves).run(effort, (opened) =>
      solver.solve(opened, effort),
    );
    if (!failed(attempt)) return attempt;
    wanted = [...(wanted ?? []), ...attempt.wanted];
  }
  return wanted && failure(goal, wanted);
}
