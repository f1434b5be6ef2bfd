// Moving and dropping the `ν`s that a term starts with: one at a time if that is short, and otherwise in one step.
import { nu, spend, type Context, type Name, type Nu, type Term } from "../kernel/index.ts";
import { freshLike } from "./atoms.ts";
import { axiom, nuDrop, nuSwap } from "./axioms.ts";
import { Calculation } from "./calculation.ts";
import { refl, type EquationProof } from "./equations.ts";
import { closeAll, leadingNames, substituteAll } from "./terms.ts";

/** Up to this many uses of `nu_swap` or `nu_drop` are spelt out. */
const FEW_MOVES = 200;

/** What lies under the first `count` of the `ν`s that a term starts with. */
export function bodyUnder(term: Term, count: number): Term {
  let body = term;
  for (let left = count; left > 0; left--) body = (body as Nu).body;
  return body;
}

/** For each place in turn, how many `ν`s lie before it once the earlier ones have gone. Nothing if they are many. */
function distances(places: readonly number[]): number[] | undefined {
  const passed: number[] = [];
  let reached = 0;
  let total = 0;
  const found: number[] = [];
  for (const place of places) {
    for (; reached <= place; reached++) passed.push(reached);
    const distance = passed.indexOf(place);
    if ((total += distance) > FEW_MOVES) return undefined;
    passed.splice(distance, 1);
    found.push(distance);
  }
  return found;
}

function swapForward(context: Context, term: Term, distance: number): EquationProof {
  const calculation = new Calculation(context, term);
  while (calculation.depth < distance - 1) calculation.enter();
  for (let swaps = 0; swaps < distance; swaps++) {
    if (swaps > 0) calculation.leave();
    calculation.advance(nuSwap(calculation.context, calculation.term));
  }
  return calculation.finish();
}

/** Moves the leading `ν`s at these places, counted from 0, to the front in this order. The rest keep their order. */
export function toFront(context: Context, term: Term, places: readonly number[]): EquationProof {
  spend(places.length);
  const moves = distances(places);
  if (moves === undefined) {
    const binders = leadingNames(term);
    // A binder that a later one hides must not capture anything when it moves.
    const lastPlace = new Map(binders.map((n, place) => [n, place]));
    const distinct = binders.map((n, place) => (lastPlace.get(n) === place ? n : freshLike(n)));
    const order = [...new Set([...places, ...binders.keys()])].map((place) => distinct[place] as Name);
    return axiom("nu_reorder", context, term, closeAll(order, bodyUnder(term, binders.length)));
  }
  const calculation = new Calculation(context, term);
  for (const distance of moves.slice(0, moves.findLastIndex((each) => each > 0) + 1)) {
    if (distance > 0) calculation.advance(swapForward(calculation.context, calculation.term, distance));
    calculation.enter();
  }
  return calculation.finish();
}

/** The same term, with these names for its first `ν`s. They then open at no cost, after one pass over the body. */
export function withBinders(term: Term, names: readonly Name[]): Term {
  const binders = leadingNames(term).slice(0, names.length);
  if (binders.every((n, place) => n === names[place])) return term;
  const renaming = new Map(binders.map((n, place) => [n, names[place] as Name]));
  return closeAll(names, substituteAll(bodyUnder(term, names.length), renaming));
}

/** Binds those of the names that `body` uses, the first outermost. */
export function closeUsed(names: readonly Name[], body: Term): Term {
  return names.reduceRight((inner, n) => (inner.names.has(n) ? nu(n, inner) : inner), body);
}

/** Drops, from the `ν`s that a term starts with, those whose name is not used. */
export function dropUnusedNames(context: Context, term: Term): EquationProof {
  const binders = leadingNames(term);
  if (binders.length > FEW_MOVES) {
    const smaller = closeUsed(binders, bodyUnder(term, binders.length));
    return smaller.size === term.size ? refl(context, term) : axiom("nu_reorder", context, term, smaller);
  }
  const calculation = new Calculation(context, term);
  while (calculation.term.kind === "nu") calculation.enter();
  while (calculation.depth > 0) {
    calculation.leave();
    calculation.advance(nuDrop(calculation.context, calculation.term));
  }
  return calculation.finish();
}
